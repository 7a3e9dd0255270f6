// Package domain tightens the bounds of columns by what the rows imply, and
// can undo it.
package domain

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// Bounds are the bounds of one column.
type Bounds struct {
	Column       int32
	Lower, Upper float64
}

// Domain holds bounds that every solution keeps. Those derived for continuous
// columns are a little loose, to allow for rounding.
type Domain struct {
	Lower, Upper []float64

	problem *milp.Problem
	columns *sparse.Matrix
	trail   []Bounds // as they were before each change
	queue   []int32  // rows to look at
	queued  []bool
	work    int
}

// New returns the problem's own bounds.
func New(p *milp.Problem) *Domain {
	return &Domain{
		Lower: slices.Clone(p.Lower), Upper: slices.Clone(p.Upper),
		problem: p, columns: p.Columns(),
		trail: make([]Bounds, 0, p.NumColumns()),
		queue: make([]int32, 0, p.NumRows()), queued: make([]bool, p.NumRows()),
	}
}

// Mark names the present state, for Since and Undo.
func (d *Domain) Mark() int { return len(d.trail) }

// Since lists the changes after a mark, each with the bounds that it replaced.
func (d *Domain) Since(mark int) []Bounds { return d.trail[mark:] }

// Undo takes back the changes after a mark.
func (d *Domain) Undo(mark int) {
	for _, old := range slices.Backward(d.trail[mark:]) {
		d.Lower[old.Column], d.Upper[old.Column] = old.Lower, old.Upper
	}
	d.trail = d.trail[:mark]
	d.clearQueue(0)
}

// Tighten narrows a column's bounds, and reports whether any value is left.
func (d *Domain) Tighten(b Bounds) bool {
	j := b.Column
	lower, upper := max(b.Lower, d.Lower[j]), min(b.Upper, d.Upper[j])
	if lower > upper {
		return false
	}
	raised, lowered := lower > d.Lower[j], upper < d.Upper[j]
	if !raised && !lowered {
		return true
	}
	d.trail = append(d.trail, Bounds{j, d.Lower[j], d.Upper[j]})
	d.Lower[j], d.Upper[j] = lower, upper
	for _, e := range d.columns.Line(j) {
		if d.queued[e.Index] {
			continue
		}
		leastRose, mostFell := raised, lowered
		if e.Value < 0 {
			leastRose, mostFell = lowered, raised
		}
		if (leastRose && milp.Finite(d.problem.RowUpper[e.Index])) || (mostFell && milp.Finite(d.problem.RowLower[e.Index])) {
			d.enqueue(e.Index)
		}
	}
	return true
}

// Settled returns the bounds of a column that may be given to a solver as
// exact: an integer's, and a continuous column's own unless it is held at one
// of them.
func (d *Domain) Settled(j int32) (lower, upper float64) {
	p := d.problem
	lower, upper = d.Lower[j], d.Upper[j]
	if p.Kind[j] != milp.Continuous || upper == p.Lower[j] || lower == p.Upper[j] {
		return lower, upper
	}
	return p.Lower[j], p.Upper[j]
}

// Problem returns the problem within the settled bounds.
func (d *Domain) Problem() *milp.Problem {
	lower, upper := make([]float64, len(d.Lower)), make([]float64, len(d.Lower))
	for j := range lower {
		lower[j], upper[j] = d.Settled(int32(j))
	}
	return d.problem.Within(lower, upper)
}

// Work counts the entries that propagation has looked at.
func (d *Domain) Work() int { return d.work }

func (d *Domain) enqueue(i int32) {
	d.queued[i] = true
	d.queue = append(d.queue, i)
}

func (d *Domain) clearQueue(from int) {
	for _, i := range d.queue[from:] {
		d.queued[i] = false
	}
	d.queue = d.queue[:0]
}

// PropagateAll is Propagate from every row.
func (d *Domain) PropagateAll() bool {
	for i := range d.problem.NumRows() {
		if !d.queued[i] {
			d.enqueue(i)
		}
	}
	return d.Propagate()
}

// Propagate draws the consequences of the changes so far, and reports whether
// a solution may remain.
func (d *Domain) Propagate() bool {
	p := d.problem
	// Bounds can creep for ever, so the work is limited.
	budget := d.work + 1000 + 6*len(p.Rows.Entries)
	next, feasible := 0, true
	for ; next < len(d.queue) && feasible && d.work < budget; next++ {
		i := d.queue[next]
		feasible = d.limit(i, 1, p.RowUpper[i]) && d.limit(i, -1, -p.RowLower[i])
		d.queued[i] = false
		d.work += len(p.Rows.Line(i))
	}
	d.clearQueue(next)
	return feasible
}

// activity describes the least that a row can come to.
type activity struct {
	least     float64 // of the terms that have a least
	size      float64 // the sum of their sizes, which governs rounding error
	widest    float64 // the most that one term can vary
	unbounded int     // how many terms have no least
}

func (d *Domain) leastActivity(row []sparse.Entry, sign float64) activity {
	var a activity
	for _, e := range row {
		coef := sign * e.Value
		least, most := coef*d.Lower[e.Index], coef*d.Upper[e.Index]
		if coef < 0 {
			least, most = most, least
		}
		if most-least > a.widest {
			a.widest = most - least
		}
		if least < -math.MaxFloat64 {
			a.unbounded++
			continue
		}
		a.least += least
		a.size += math.Abs(least)
	}
	return a
}

// limit tightens bounds from sign × row ≤ limit.
func (d *Domain) limit(i int32, sign, limit float64) bool {
	if !milp.Finite(limit) {
		return true
	}
	row := d.problem.Rows.Line(i)
	a := d.leastActivity(row, sign)
	slack := limit - a.least
	size := a.size + math.Abs(limit) + d.problem.RowSize[i]
	if a.unbounded == 0 && slack < -milp.Accuracy*(1+size) {
		return false
	}
	if a.unbounded > 1 || slack >= a.widest {
		return true
	}
	if a.unbounded == 0 {
		slack = max(slack, 0)
	}
	for _, e := range row {
		j, coef := e.Index, sign*e.Value
		// In terms of ±x, so that the coefficient is positive.
		from, to := d.Lower[j], d.Upper[j]
		if coef < 0 {
			from, to = -to, -from
		}
		if (a.unbounded == 1) == milp.Finite(from) || math.Abs(coef)*(to-from) <= slack {
			continue
		}
		bound, better := d.impliedBound(j, from, to, slack/math.Abs(coef), size/math.Abs(coef))
		if !better {
			continue
		}
		tighter := Bounds{j, math.Inf(-1), bound}
		if coef < 0 {
			tighter = Bounds{j, -bound, math.Inf(1)}
		}
		if !d.Tighten(tighter) {
			return false
		}
	}
	return true
}

// impliedBound is the upper bound of a column that has only so much room
// above its lower bound, and whether it is worth recording.
func (d *Domain) impliedBound(j int32, from, to, room, size float64) (bound float64, better bool) {
	const huge = 1e12
	bound = room + 1e-9 + milp.Accuracy*size
	if milp.Finite(from) {
		bound += from
	}
	switch {
	case math.Abs(bound) > huge:
		return to, false
	case d.problem.Kind[j] != milp.Continuous:
		return math.Floor(bound), math.Floor(bound) < to
	case room == 0 && size < 1e6 && d.isOwnBound(j, from):
		return from, true
	case !milp.Finite(to):
		return bound, true
	}
	return bound, to-bound > 1e-6+0.05*min(to-from, 1+math.Abs(to))
}

// isOwnBound reports whether ±bound is one of the problem's, and so exact.
func (d *Domain) isOwnBound(j int32, bound float64) bool {
	return milp.Finite(bound) && (bound == d.problem.Lower[j] || -bound == d.problem.Upper[j])
}
