package benders

import (
	"math"

	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
)

// region is a trust region: a box around the centre in which the master proposes.
// Left to itself the master's solution jumps about, which teaches little and
// costs the blocks many pivots.
type region struct {
	centre  []float64
	limits  []*moveLimit
	limitOf []*moveLimit // by column of the master
}

// moveLimit is how far one link may move from the centre.
type moveLimit struct {
	column       int32
	scale        float64 // a move that shifts the blocks' bounds by a typical flow
	radius       float64
	lastMove     float64
	lower, upper float64 // its bounds in the LP, without the trust region
}

// findLimits gives a move limit to each continuous linking column.
func (d *Decomposition) findLimits() {
	all, demand := make([]link, d.Master.NumColumns()), mean{}
	for _, b := range d.blocks {
		demand.merge(b.demand)
		for _, l := range b.links {
			sum := &all[l.column]
			sum.slope.merge(l.slope)
		}
	}
	d.limitOf = make([]*moveLimit, len(all))
	for j, l := range all {
		if l.slope.count > 0 && d.Master.Kind[j] == milp.Continuous {
			scale := demand.value() / l.slope.value()
			d.limitOf[j] = &moveLimit{column: int32(j), scale: scale, radius: scale / 2}
			d.limits = append(d.limits, d.limitOf[j])
		}
	}
}

// resetRegion starts a descent from the last centre, moved to where the master's
// present bounds allow it.
func (d *Decomposition) resetRegion() {
	const afterBranching, afterResuming = 0.15, 0.01 // of the link's value
	implied := domain.New(d.Master)
	for j := range d.Master.NumColumns() {
		lower, upper := d.LP.Bounds(j)
		implied.Tighten(domain.Bounds{Column: j, Lower: lower, Upper: upper})
	}
	implied.PropagateAll()
	for _, m := range d.limits {
		j := m.column
		m.lower, m.upper = d.LP.Bounds(j)
		d.centre[j] = min(max(d.centre[j], implied.Lower[j]), implied.Upper[j])
		m.lastMove = 0
		switch size := max(m.scale/2, math.Abs(d.centre[j])); {
		case d.rounds > 0:
			m.radius = afterBranching * size
		case d.resumed:
			m.radius = afterResuming * size
		}
	}
}

// confine gives the LP the bounds of the trust region for one column.
func (d *Decomposition) confine(m *moveLimit) {
	centre := d.centre[m.column]
	lower := min(max(m.lower, centre-m.radius), m.upper)
	d.LP.SetBounds(m.column, lower, max(lower, min(m.upper, centre+m.radius)))
}

// solveInRegion solves the master within the trust region, which it widens
// where it must to hold a solution. It reports whether the region mattered.
func (d *Decomposition) solveInRegion() (status milp.Status, confined bool) {
	const mostWidenings = 60
	for _, m := range d.limits {
		d.confine(m)
	}
	status = d.solveBounded()
	for tries := 0; status == milp.Infeasible && tries < mostWidenings && d.widenByProof(); tries++ {
		status = d.solveBounded()
	}
	confined = status != milp.Optimal || d.boxed
	for _, m := range d.limits {
		x := d.proposal[m.column]
		confined = confined || (d.LP.Price(m.column) != 0 && x != m.lower && x != m.upper)
		d.LP.SetBounds(m.column, m.lower, m.upper)
	}
	return status, confined
}

// widenByProof widens the limits that the master's proof of infeasibility rests
// on, and reports whether there were any.
func (d *Decomposition) widenByProof() bool {
	widened := false
	for _, e := range d.LP.Proof(nil) {
		if e.Index >= d.Master.NumColumns() || d.limitOf[e.Index] == nil {
			continue
		}
		m := d.limitOf[e.Index]
		if lower, upper := d.LP.Bounds(m.column); (e.Value > 0 && lower > m.lower) || (e.Value < 0 && upper < m.upper) {
			m.radius, widened = 2*max(m.radius, 0.01*m.scale), true
			d.confine(m)
		}
	}
	return widened
}

// adaptLimits widens the limit of a column that keeps moving the same way as far
// as it may, and narrows that of one which turns back.
func (d *Decomposition) adaptLimits(improved bool) {
	for _, m := range d.limits {
		move := d.proposal[m.column] - d.centre[m.column]
		switch {
		case move*m.lastMove < 0:
			m.radius = max(m.radius/2, 1e-6*m.scale)
		case improved && math.Abs(move) > 0.99*m.radius:
			m.radius *= 2
		}
		if move != 0 {
			m.lastMove = move
		}
	}
}

// widenTowards widens the limits that keep the centre from the proposal.
func (d *Decomposition) widenTowards() {
	for _, m := range d.limits {
		if math.Abs(d.proposal[m.column]-d.centre[m.column]) > m.radius {
			m.radius *= 2
		}
	}
}
