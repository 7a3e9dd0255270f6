package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
)

// Cuts alone creep up on the feasible points from outside, a cold spell at a
// time. So until a descent has a centre it is generous: it asks the master for
// rather more of each capacity than any proposal has had.

// capacity is a column of the master that only loosens the blocks as it grows,
// such as a size or a peak.
type capacity struct {
	column      int32
	least, most float64 // that a generous proposal may have
}

// findCapacities lists the continuous links that never tighten a bound.
func (d *Decomposition) findCapacities() {
	linked, tightens := d.linked(), make([]bool, d.Master.NumColumns())
	for _, b := range d.blocks {
		for k, j := range b.links {
			tightens[j] = tightens[j] || b.tightens[k]
		}
	}
	for j := range int32(len(d.columns)) {
		if linked[j] && !tightens[j] && d.Master.Kind[j] == milp.Continuous {
			d.capacities = append(d.capacities, capacity{column: j})
		}
	}
}

// resetCapacities finds how large each may be within the master's bounds.
func (d *Decomposition) resetCapacities() {
	implied := domain.New(d.Master)
	for j := range d.Master.NumColumns() {
		lower, upper := d.LP.Bounds(j)
		implied.Tighten(domain.Bounds{Column: j, Lower: lower, Upper: upper})
	}
	implied.PropagateAll()
	for k := range d.capacities {
		c := &d.capacities[k]
		c.least, c.most = 0, 0.999*implied.Upper[c.column]
	}
}

// proposeGenerously replaces the proposal by one with that share more of each
// capacity, if the master allows it.
func (d *Decomposition) proposeGenerously(extra float64) {
	for k := range d.capacities {
		c := &d.capacities[k]
		if c.least = min(c.most, max(c.least, (1+extra)*d.proposal[c.column])); c.least > 1e-6 {
			lower, upper := d.LP.Bounds(c.column)
			defer d.LP.SetBounds(c.column, lower, upper)
			d.LP.SetBounds(c.column, min(max(lower, c.least), upper), upper)
		}
	}
	plain := slices.Clone(d.proposal)
	status := d.solveMaster(math.Inf(1))
	if status == milp.Unbounded {
		status = d.solveWithin(d.radius)
	}
	if status != milp.Optimal {
		copy(d.proposal, plain)
	}
}
