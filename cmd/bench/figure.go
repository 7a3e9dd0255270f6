package main

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// A figure is a measured amount, known to lie between two bounds. They are
// equal unless a process was stopped, which leaves the upper one infinite.
type figure struct {
	low, high float64
	absent    verdict // skipped or failed where nothing was measured
}

func exactly(x float64) figure {
	return figure{low: x, high: x}
}

func orMore(x float64) figure {
	return figure{low: x, high: math.Inf(1)}
}

// over divides f by g.
func (f figure) over(g figure) figure {
	switch {
	case f.absent == failed || g.absent == failed:
		return figure{absent: failed}
	case f.absent == skipped || g.absent == skipped:
		return figure{absent: skipped}
	}
	return figure{low: f.low / g.high, high: f.high / g.low}
}

func (f figure) plus(g figure) figure {
	return figure{low: f.low + g.low, high: f.high + g.high, absent: cmp.Or(f.absent, g.absent)}
}

// A verdict says how a figure stands to its target.
type verdict string

const (
	met     verdict = "met"
	short   verdict = "short"
	open    verdict = "open" // the limit stopped a process too soon to tell
	skipped verdict = "skipped"
	failed  verdict = "failed"
)

func (f figure) atLeast(target float64) verdict {
	return f.judge(f.low >= target, f.high < target)
}

func (f figure) atMost(target float64) verdict {
	return f.judge(f.high <= target, f.low > target)
}

func (f figure) judge(surelyMet, surelyShort bool) verdict {
	switch {
	case f.absent != "":
		return f.absent
	case surelyMet:
		return met
	case surelyShort:
		return short
	}
	return open
}

// format writes the figure with a function such as seconds.
func (f figure) format(unit func(float64) string) string {
	switch {
	case f.absent != "":
		return string(f.absent)
	case f.low == f.high:
		return unit(f.low)
	case f.low > 0:
		return "at least " + unit(f.low)
	case !math.IsInf(f.high, 1):
		return "at most " + unit(f.high)
	}
	return "unknown"
}

func seconds(x float64) string {
	if x < 1 {
		return threeDigits(x*1000) + " ms"
	}
	return threeDigits(x) + " s"
}

const megabyte = 1e6

func megabytes(x float64) string {
	return threeDigits(x/megabyte) + " MB"
}

func times(x float64) string {
	return threeDigits(x) + "×"
}

func threeDigits(x float64) string {
	decimals := 0
	switch {
	case x < 9.995:
		decimals = 2
	case x < 99.95:
		decimals = 1
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// count writes a whole number with commas between the thousands.
func count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return count(n/1000) + "," + strconv.Itoa(1000 + n%1000)[1:]
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	n := len(sorted)
	return (sorted[(n-1)/2] + sorted[n/2]) / 2
}
