package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/sparse"
)

// record is the best solution that has been solved to the end, as far as the
// master is concerned.
type record struct {
	objective float64
	point     []float64
	prices    []float64 // by coupling row
}

// keepIfBest records the centre of a descent that has just ended on it.
func (d *Decomposition) keepIfBest(objective float64) {
	if objective >= d.record.objective {
		return
	}
	d.record = record{objective: objective, point: slices.Clone(d.centre)}
	for _, c := range d.couplings {
		d.record.prices = append(d.record.prices, c.price)
	}
	for _, b := range d.blocks {
		b.save(&b.bases.best)
	}
}

// Resume decomposes a problem that differs from d's only in its numbers and in
// further rows of the master. It passes on what d has learnt, after which d must
// not be used. It also returns a point of the master to try first, or nil.
//
// A block whose constraints are unchanged keeps its LP, and its cuts as far as
// they still hold. Any other is built again, and keeps only its basis.
func (d *Decomposition) Resume(p *milp.Problem, parts *partition.Partition, settings Settings) (next *Decomposition, start []float64) {
	next = newMaster(p, parts, settings)
	if d.record.point == nil || d.goal.row != noRow || next.goal.row != noRow {
		next.eachBlock(next.buildBlock)
		next.findLimits()
		return next, nil
	}
	next.eachBlock(func(k int, b *block) {
		old := d.blocks[k]
		if next.sameConstraints(d.problem, int32(k)) {
			b.takeOver(old, p.Cost, settings.Interrupt)
			next.pool.byBlock[k] = d.carriedCuts(k, b, p)
		} else if next.buildBlock(k, b); b.lp.NumRows() == old.lp.NumRows() {
			b.lp.Restore(&old.bases.best.basis)
		}
	})
	next.findLimits()
	copy(next.centre, d.record.point)
	for k, c := range next.couplings {
		c.price = d.record.prices[k]
	}
	next.resumed = true
	next.started = !slices.ContainsFunc(next.pool.byBlock, func(cuts []*cut) bool { return len(cuts) == 0 })
	start = slices.Clone(d.record.point)
	next.Master.Round(start)
	return next, start
}

// sameConstraints reports whether a block allows the same operation as it did in
// another problem of the same shape.
func (d *Decomposition) sameConstraints(q *milp.Problem, number int32) bool {
	p, b := d.problem, d.blocks[number]
	for _, j := range b.columns {
		if p.Lower[j] != q.Lower[j] || p.Upper[j] != q.Upper[j] {
			return false
		}
	}
	for _, i := range b.rows {
		if p.RowLower[i] != q.RowLower[i] || p.RowUpper[i] != q.RowUpper[i] || !slices.Equal(p.Rows.Line(i), q.Rows.Line(i)) {
			return false
		}
	}
	same := func(a, b sparse.Entry) bool { return a == b || d.parts.Column[a.Index] < 0 }
	for _, s := range b.shares {
		least, most := priceRange(q.RowLower[s.row], q.RowUpper[s.row])
		if least != s.least || most != s.most || !slices.EqualFunc(p.Rows.Line(s.row), q.Rows.Line(s.row), same) {
			return false
		}
	}
	return true
}

// takeOver gives a block the LP of one with the same constraints.
func (b *block) takeOver(old *block, cost []float64, interrupt milp.Interrupt) {
	b.subproblem, b.current = old.subproblem, false
	for k, s := range b.shares {
		s.over, s.under, s.slack = old.shares[k].over, old.shares[k].under, old.shares[k].slack
	}
	for k, j := range b.columns {
		b.lp.SetCost(int32(k), cost[j])
	}
	b.lp.SetInterrupt(interrupt)
}

// carriedCuts returns the cuts of a block in recent use, weakened so that they
// hold for the costs of another problem, in which the block is b.
func (d *Decomposition) carriedCuts(number int, b *block, p *milp.Problem) []*cut {
	const oldest = 2
	factor, offset := costRelation(d.problem, p, b.columns)
	var carried []*cut
	for _, c := range d.pool.byBlock[number] {
		if c.age++; c.age > oldest {
			continue
		}
		c.loaded = false
		if !c.separates {
			if !milp.Finite(offset) {
				continue
			}
			for k := range c.entries {
				c.entries[k].Value *= factor
			}
			c.entries[len(c.entries)-1].Value, c.lower = b.costUnit, factor*c.lower+offset
		}
		carried = append(carried, c)
	}
	return carried
}

// costRelation returns a positive factor and an offset such that some columns
// never cost less in one problem than factor × their cost in an earlier one, plus
// the offset. That is −∞ if their bounds allow no such statement.
func costRelation(earlier, p *milp.Problem, columns []int32) (factor, offset float64) {
	const leastFactor = 0.5
	factor = math.Inf(1)
	for _, j := range columns {
		if earlier.Cost[j] > 0 {
			factor = min(factor, p.Cost[j]/earlier.Cost[j])
		}
	}
	if factor < leastFactor || !milp.Finite(factor) {
		factor = 1
	}
	for _, j := range columns {
		if rest := p.Cost[j] - factor*earlier.Cost[j]; math.Abs(rest) > 1e-14*math.Abs(p.Cost[j]) {
			offset += min(rest*p.Lower[j], rest*p.Upper[j])
		}
	}
	return factor, offset
}

// setInterrupt replaces the interrupt of all the LPs.
func (d *Decomposition) setInterrupt(interrupt milp.Interrupt) {
	d.LP.SetInterrupt(interrupt)
	for _, b := range d.blocks {
		b.lp.SetInterrupt(interrupt)
	}
}
