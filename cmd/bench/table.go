package main

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A table is a Markdown table with its heading.
type table struct {
	title string
	rows  [][]string // the first names the columns
}

func newTable(title string, columns ...string) *table {
	return &table{title, [][]string{columns}}
}

func (t *table) add(cells ...string) {
	t.rows = append(t.rows, cells)
}

// String pads the cells, so that the table also reads as plain text.
func (t *table) String() string {
	widths := make([]int, len(t.rows[0]))
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	text := fmt.Appendf(nil, "### %s\n\n", t.title)
	for n, row := range t.rows {
		for i, cell := range row {
			text = fmt.Appendf(text, "| %-*s ", widths[i], cell)
		}
		text = append(text, "|\n"...)
		if n == 0 {
			for _, width := range widths {
				text = append(text, "|"+strings.Repeat("-", width+2)...)
			}
			text = append(text, "|\n"...)
		}
	}
	return string(text)
}

// tally counts a verdict, and returns its cell with the target in front.
func (b *bench) tally(target string, v verdict) string {
	if b.verdicts == nil {
		b.verdicts = map[verdict]int{}
	}
	b.verdicts[v]++
	if v == short || v == failed {
		return target + ": **" + string(v) + "**"
	}
	return target + ": " + string(v)
}

// atLeast returns the cell for a ratio that must reach a target.
func (b *bench) atLeast(ratio figure, target float64) string {
	return b.tally(fmt.Sprintf("≥ %.3g×", target), ratio.atLeast(target))
}

// atMost returns the cell for a ratio that must not pass a target.
func (b *bench) atMost(ratio figure, target float64) string {
	return b.tally(fmt.Sprintf("≤ %.3g×", target), ratio.atMost(target))
}

func (j *job) timeCell() string {
	return j.time().format(seconds)
}

func (j *job) memoryCell() string {
	return j.memory().format(megabytes)
}
