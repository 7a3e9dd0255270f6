package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A comparison is one row of a group's table: a figure of lccc's, and the one
// that it is held against.
type comparison struct {
	subject, against string
	own, other       figure
	unit             func(float64) string
}

func timeAgainst(subject string, own, other *job) comparison {
	return comparison{subject, other.name, own.time(), other.time(), seconds}
}

func memoryAgainst(subject string, own, other *job) comparison {
	return comparison{subject + ", memory", other.name, own.memory(), other.memory(), megabytes}
}

func memoryWithin(subject string, own *job, limit float64) comparison {
	return comparison{subject + ", memory", "a fixed limit", own.memory(), exactly(limit * megabyte), megabytes}
}

func (c comparison) ratio() figure { return c.own.over(c.other) }

// worst returns the comparison in which lccc's ratio may be the highest.
func worst(all []comparison) comparison {
	highest := func(c comparison) float64 {
		if c.ratio().absent != "" {
			return math.Inf(1)
		}
		return c.ratio().high
	}
	return slices.MaxFunc(all, func(a, b comparison) int { return cmp.Compare(highest(a), highest(b)) })
}

// faster adds a row in which lccc should be some times faster than the other.
func (b *bench) faster(c comparison, target float64) {
	ratio := c.other.over(c.own)
	b.addRow(c, ratio.format(func(x float64) string { return times(x) + " faster" }), fmt.Sprintf("at least %g×", target), ratio.atLeast(target))
}

// atMost adds a row in which lccc should take at most some times as much as the other.
func (b *bench) atMost(c comparison, target float64) {
	b.addRow(c, c.ratio().format(asMuch), fmt.Sprintf("at most %g×", target), c.ratio().atMost(target))
}

func asMuch(x float64) string { return times(x) + " as much" }

func (b *bench) addRow(c comparison, ratio, target string, v verdict) {
	b.rows = append(b.rows, []string{c.subject, c.own.format(c.unit), c.against, c.other.format(c.unit), ratio, target})
	if v == met {
		b.met++
	} else {
		b.unmet = append(b.unmet, fmt.Sprintf("%s: %s, against %s", v, c.subject, c.against))
	}
}

func markdown(rows [][]string) string {
	text := "| what | lccc | against | which takes | ratio | target |\n|---|---|---|---|---|---|\n"
	for _, row := range rows {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	return text
}
