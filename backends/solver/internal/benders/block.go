package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// block is a part of the hours. Its LP has bounds that depend on a few of the
// master's columns, which are its links.
type block struct {
	columns, rows []int32 // of the problem
	shares        []*share
	estimate      int32   // the master's column for the block's cost
	costUnit      float64 // of that column
	subproblem

	// The last evaluation.
	current bool // it still holds, if the links have not moved
	status  milp.Status
	value   float64 // the cost
	charged float64 // the part of it that is for deviations from the shares
	pivots  int     // that it took, plus half of what this was before
	cuts    []cut   // that it has found, and that are not yet pooled
}

// subproblem is the part of a block that does not depend on its costs.
type subproblem struct {
	lp         *simplex.LP
	numColumns int32 // of the LP
	links      []link
	demand     mean // of the equations' constants: the size of a typical flow
	moving     variableBounds
	lazy       []lazyRow
	lazyTerms  sparse.Matrix
	bases      bases
	solved     bool // at least once

	// By link.
	asked       []float64 // the point of the last evaluation
	at          []float64 // where the LP was last solved
	gradient    []float64 // of the value there
	next, sizes []float64 // room to work in

	proof []sparse.Entry
}

// link is a column of the master as one block sees it.
type link struct {
	column   int32
	tightens bool // its growth may tighten a bound
	slope    mean // at which it moves the bounds
}

// mean is the mean size of some numbers, leaving out the zeros.
type mean struct{ sum, count float64 }

func (m *mean) add(x float64) {
	if x != 0 {
		m.sum, m.count = m.sum+math.Abs(x), m.count+1
	}
}

func (m *mean) merge(other mean) { m.sum, m.count = m.sum+other.sum, m.count+other.count }

// value is the mean, or 1 if there were no numbers.
func (m *mean) value() float64 {
	if m.count == 0 {
		return 1
	}
	return m.sum / m.count
}

// lazyRow is a row that is left out of the LP until a solution breaks it.
type lazyRow struct {
	terms int32 // its line of lazyTerms
	bound variableBound
}

// evaluate solves the block at a point of the master. It may stop once the cost
// is sure to be above a limit, with the status Unfinished. The value is then a
// lower bound, and the cut is still valid.
func (b *block) evaluate(point []float64, limit float64) {
	for k, l := range b.links {
		b.next[k] = point[l.column]
	}
	if b.current && slices.Equal(b.asked, b.next) && (b.status != milp.Unfinished || b.value > limit) {
		return
	}
	copy(b.asked, b.next)
	b.moveTo(b.asked)
	b.current, b.solved, b.pivots = true, true, b.pivots/2
	if b.solve(limit); b.status == milp.Infeasible {
		b.seekFeasibility(limit)
	}
}

// seekFeasibility enlarges the capacities, for this block alone, until it is
// feasible. One feasibility cut tells of only one cold hour, and that seldom the
// worst, so the master would otherwise need a round for each.
func (b *block) seekFeasibility(limit float64) {
	const mostSteps = 12
	for step := 0; step < mostSteps && b.status == milp.Infeasible && b.enlarge(); step++ {
		b.solve(limit)
	}
	if b.status == milp.Optimal || b.status == milp.Unfinished {
		b.status = milp.Infeasible
	}
}

// enlarge moves the capacities just past the last feasibility cut, the larger
// ones the most. It reports whether any of them helps.
func (b *block) enlarge() bool {
	relief := 0.0
	for k, l := range b.links {
		if b.next[k] = 0; !l.tightens && b.gradient[k] < 0 {
			b.next[k] = math.Abs(b.at[k]) + 0.01*b.demand.value()/l.slope.value()
			relief -= b.gradient[k] * b.next[k]
		}
	}
	if relief == 0 {
		return false
	}
	for k, direction := range b.next {
		b.at[k] += direction * (b.value/relief + 1e-7)
	}
	return true
}

// solve finds the block's status and value where its links now are, and makes
// a cut of them. The value of an infeasible block is how far it is from feasible.
func (b *block) solve(limit float64) {
	for again := true; again; again = b.status == milp.Optimal && b.addBrokenRows() {
		if crossed, by := b.moving.apply(b.lp, b.at); by > 0 {
			b.status, b.value = milp.Infeasible, by
			clear(b.moving.values)
			b.moving.weigh(&crossed, 1)
			b.moving.weigh(&crossed, -1)
			b.addCut()
			return
		}
		b.status = b.lp.Solve(simplex.Limits{Cutoff: limit})
		b.pivots += b.lp.Pivots()
	}
	if b.status == milp.Infeasible && milp.Finite(b.lp.Objective()) {
		b.status = milp.Unfinished
	}
	clear(b.moving.values)
	switch b.status {
	case milp.Optimal, milp.Unfinished:
		b.readPrices()
	case milp.Infeasible:
		b.readProof()
	default:
		return
	}
	b.addCut()
}

// addBrokenRows gives the LP the lazy rows that its solution breaks, and reports
// whether there were any.
func (b *block) addBrokenRows() bool {
	before := len(b.lazy)
	b.lazy = slices.DeleteFunc(b.lazy, func(row lazyRow) bool {
		terms, sum := b.lazyTerms.Line(row.terms), 0.0
		for _, e := range terms {
			sum += e.Value * b.lp.Value(e.Index)
		}
		if sum <= row.bound.upper+b.moving.values[row.bound.shift]+1e-9*max(1, sum) {
			return false
		}
		row.bound.variable = b.numColumns + b.lp.NumRows()
		b.lp.AddRow(terms, math.Inf(-1), math.Inf(1))
		b.moving.addRow(row.bound)
		return true
	})
	return len(b.lazy) < before
}

// readPrices finds how the cost changes with the links.
func (b *block) readPrices() {
	b.value, b.charged = b.lp.Objective(), 0
	for _, s := range b.shares {
		b.charged += s.read()
	}
	for k := range b.moving.variables {
		x := &b.moving.variables[k]
		if price := b.lp.Price(x.variable); price != 0 {
			b.moving.weigh(x, price)
		}
	}
}

// readProof finds how the links must change to escape the proof that the block
// is infeasible.
func (b *block) readProof() {
	b.proof = b.lp.Proof(b.proof)
	b.value = 0
	for _, e := range b.proof {
		bound, upper := b.lp.Bounds(e.Index)
		if e.Value < 0 {
			bound = upper
		}
		if !milp.Finite(bound) {
			continue // the entry is rounding error
		}
		b.value += e.Value * bound
		if x := b.moving.find(e.Index); x != nil {
			b.moving.weigh(x, e.Value)
		}
	}
}

// addCut turns the value and the weighed bounds into a row for the master.
func (b *block) addCut() {
	b.moving.gradient(b.gradient, b.sizes)
	c := cut{entries: make([]sparse.Entry, 0, len(b.links)+1), lower: b.value, separates: b.status == milp.Infeasible}
	for k, g := range b.gradient {
		if g != 0 {
			c.entries = append(c.entries, sparse.Entry{Index: b.links[k].column, Value: -g})
			c.lower -= g * b.at[k]
		}
	}
	if !c.separates {
		c.entries = append(c.entries, sparse.Entry{Index: b.estimate, Value: b.costUnit})
	}
	b.cuts = append(b.cuts, c)
}
