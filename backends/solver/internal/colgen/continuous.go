package colgen

import (
	"slices"

	"lccc/backends/solver/internal/milp"
)

// polish gives the best solution the best continuous values for its integers.
func (d *decomposition) polish(root *generation) {
	if !d.polished && d.best.X != nil {
		d.optimiseContinuous(root, d.best.X)
		d.polished = true
	}
}

// optimiseContinuous offers the best solution that has the integers of a point.
// It generates columns for parts that hold those, and any mix of these is a plan.
func (d *decomposition) optimiseContinuous(root *generation, point []float64) {
	const mostRounds = 60
	target := tightestGap
	if d.hasLargePart() {
		target = max(target, d.settings.Gap/10)
	}
	held := *d
	held.shared, held.parts = d.shared.holding(d.shared.within(point)), nil
	for _, p := range d.parts {
		x := p.within(point)
		p.add(x, len(d.coupling))
		held.parts = append(held.parts, p.holding(x))
	}
	g := held.newGeneration(root.proved.prices)
	g.scale, g.width = root.scale, slices.Clone(root.width)
	for range mostRounds {
		if g.round(target) != milp.Optimal || g.distance() <= target || g.proved.bound >= d.best.Objective {
			break
		}
	}
	if g.mix != nil {
		d.offer(d.blend(g.mix))
	}
}

// point puts together the shared values and a plan for each part.
func (d *decomposition) point(shared []float64, plans []*plan) []float64 {
	x := make([]float64, d.problem.NumColumns())
	for i, j := range d.shared.columns {
		x[j] = shared[i]
	}
	for k, p := range plans {
		for i, j := range d.parts[k].columns {
			x[j] = p.x[i]
		}
	}
	return x
}

// blend returns the point of a mix. Starting from the main plans keeps exact the
// values that all of a part's plans share.
func (d *decomposition) blend(m *mix) []float64 {
	main := m.mainPlans()
	x := d.point(m.shared, main)
	for k, shares := range m.shares {
		for _, s := range shares {
			for i, j := range d.parts[k].columns {
				x[j] += s.weight * (s.plan.x[i] - main[k].x[i])
			}
		}
	}
	d.problem.Round(x)
	return x
}
