package pwl

import (
	"math"
	"slices"
	"sort"

	"lccc/compiler/internal/formula"
)

// Line is Slope × x + Intercept.
type Line struct{ Slope, Intercept float64 }

// At returns the line's value at x.
func (l Line) At(x float64) float64 { return l.Slope*x + l.Intercept }

// Curve is a piecewise linear function of one number, which may jump.
type Curve struct {
	Breaks []float64 // rising
	Lines  []Line    // Lines[i] holds just below Breaks[i]; the last holds beyond them all
	Points []float64 // the value exactly at each break
}

func straight(slope, intercept float64) Curve { return Curve{Lines: []Line{{slope, intercept}}} }

// cancel adds two numbers, and gives 0 for what is only rounding.
func cancel(a, b float64) float64 {
	if formula.Tie(a, -b) {
		return 0
	}
	return a + b
}

// after returns the index of the line that holds just above x.
func (c Curve) after(x float64) int {
	return sort.Search(len(c.Breaks), func(i int) bool { return c.Breaks[i] > x && !formula.Tie(c.Breaks[i], x) })
}

// LineAfter returns the line that holds just above x.
func (c Curve) LineAfter(x float64) Line { return c.Lines[c.after(x)] }

// At returns the value at x.
func (c Curve) At(x float64) float64 {
	i := c.after(x)
	if i > 0 && formula.Tie(c.Breaks[i-1], x) {
		return c.Points[i-1]
	}
	return cancel(c.Lines[i].Slope*x, c.Lines[i].Intercept)
}

// Jump returns how much the curve rises at a break, or 0 if it is continuous.
func (c Curve) Jump(i int) float64 { return gap(c.Lines[i], c.Lines[i+1], c.Breaks[i]) }

// gap is how far one line is above another at x, or 0 if only by rounding.
func gap(below, above Line, x float64) float64 {
	size := max(math.Abs(below.Intercept), math.Abs(above.Intercept), math.Abs(below.Slope*x), math.Abs(above.Slope*x))
	if rise := above.At(x) - below.At(x); math.Abs(rise) > 1e-11*size {
		return rise
	}
	return 0
}

// PointJump returns how much the curve rises from exactly x to just above it.
func (c Curve) PointJump(x float64) float64 { return gap(Line{0, c.At(x)}, c.LineAfter(x), x) }

// overlay combines two curves piece by piece.
func overlay(a, b Curve, combine func(p, q Line) Line) Curve {
	breaks := slices.Concat(a.Breaks, b.Breaks)
	slices.Sort(breaks)
	c := Curve{Lines: []Line{combine(a.Lines[0], b.Lines[0])}}
	for _, x := range slices.CompactFunc(breaks, formula.Tie) {
		point := combine(Line{0, a.At(x)}, Line{0, b.At(x)}).Intercept
		c.extend(x, point, combine(a.LineAfter(x), b.LineAfter(x)))
	}
	return c
}

// extend adds a break and the line beyond it, unless nothing changes there.
func (c *Curve) extend(x, point float64, line Line) {
	last := c.Lines[len(c.Lines)-1]
	if formula.Tie(last.Slope, line.Slope) && gap(last, line, x) == 0 && gap(last, Line{0, point}, x) == 0 {
		return
	}
	c.Breaks = append(c.Breaks, x)
	c.Points = append(c.Points, point)
	c.Lines = append(c.Lines, line)
}

// plus returns c + factor × other.
func (c Curve) plus(factor float64, other Curve) Curve {
	return overlay(c, other, func(p, q Line) Line {
		return Line{cancel(p.Slope, factor*q.Slope), cancel(p.Intercept, factor*q.Intercept)}
	})
}

// where returns c where a condition, a curve of ones and zeros, holds, and 0
// elsewhere.
func (c Curve) where(condition Curve) Curve {
	return overlay(c, condition, func(p, q Line) Line {
		return Line{p.Slope * q.Intercept, p.Intercept * q.Intercept}
	})
}

// negative returns the condition c < 0, or c ≤ 0.
func (c Curve) negative(orZero bool) Curve {
	test := func(value float64) float64 {
		if value < 0 || orZero && value == 0 {
			return 1
		}
		return 0
	}
	// The sign of a line just above x, which is that of its slope at its root.
	signAfter := func(l Line, x float64) float64 {
		if l.Slope == 0 {
			return l.Intercept
		}
		if root := -l.Intercept / l.Slope; x < root && !formula.Tie(x, root) {
			return -l.Slope
		}
		return l.Slope
	}
	result := straight(0, test(signAfter(c.Lines[0], math.Inf(-1))))
	for _, x := range c.breaksAndRoots() {
		result.extend(x, test(c.At(x)), Line{0, test(signAfter(c.LineAfter(x), x))})
	}
	return result
}

func (c Curve) breaksAndRoots() []float64 {
	points := slices.Clone(c.Breaks)
	for i, l := range c.Lines {
		if l.Slope == 0 {
			continue
		}
		if root := -l.Intercept / l.Slope; c.after(root) == i {
			points = append(points, root)
		}
	}
	slices.Sort(points)
	return slices.CompactFunc(points, formula.Tie)
}

// upper returns the higher of two curves at every point.
func (c Curve) upper(other Curve) Curve {
	lead := c.plus(-1, other)
	return c.plus(-1, lead.where(lead.negative(false)))
}

// within drops the breaks outside a range. One on its edge stays, since it
// matters which side of a jump applies there.
func (c Curve) within(r Range) Curve {
	from, to := 0, len(c.Breaks)
	for from < to && c.Breaks[from] < r.Low && !formula.Tie(c.Breaks[from], r.Low) {
		from++
	}
	for from < to && c.Breaks[to-1] > r.High && !formula.Tie(c.Breaks[to-1], r.High) {
		to--
	}
	return Curve{Breaks: c.Breaks[from:to], Points: c.Points[from:to], Lines: c.Lines[from : to+1]}
}

// values returns the range of the curve over a range that holds its breaks.
func (c Curve) values(r Range) Range {
	first, last := c.Lines[0], c.Lines[len(c.Breaks)]
	all := point(times(first.Slope, r.Low) + first.Intercept)
	all = all.hull(point(times(last.Slope, r.High) + last.Intercept))
	for i, x := range c.Breaks {
		all = all.hull(point(c.Points[i])).hull(point(c.Lines[i].At(x))).hull(point(c.Lines[i+1].At(x)))
	}
	return all
}

// Slopes returns the range of the slopes, where a jump is an infinite one.
func (c Curve) Slopes() Range {
	all := point(c.Lines[0].Slope)
	for i, x := range c.Breaks {
		all = all.hull(point(c.Lines[i+1].Slope))
		all = all.hull(point(times(gap(c.Lines[i], Line{0, c.Points[i]}, x), math.Inf(1))))
		all = all.hull(point(times(c.PointJump(x), math.Inf(1))))
	}
	return all
}
