package colgen

import (
	"cmp"
	"slices"

	"lccc/backends/solver/internal/milp"
)

// combine looks among the known plans for one of each part that together are a
// better solution than the best. It starts from the master's best mix, and the
// work limits the arithmetic of each of its searches.
func (d *decomposition) combine(g *generation, work int) {
	shares := [...]float64{0.02, 0.06, 0.2, 0.6}
	main := g.mix.mainPlans()
	k := d.newKnapsack(g, main)
	swaps := 1
	for _, own := range k.swaps {
		swaps += len(own)
	}
	var beams [len(shares)]beam
	var last [len(shares)]state
	milp.Each(d.settings.Threads, len(beams), func(n int) {
		width := max(4, work/max(6000, swaps*(4+len(k.rows))))
		beams[n] = beam{knapsack: k, width: width, share: shares[n], best: state{cost: d.best.Objective}}
		last[n] = beams[n].search()
	})
	pointOf := func(s state) []float64 {
		picked := slices.Clone(main)
		for t := s.taken; t != nil; t = t.before {
			picked[t.swap.part] = t.swap.plan
		}
		return d.point(g.mix.shared, picked)
	}
	for _, b := range beams {
		if b.found && b.best.cost < d.best.Objective {
			d.offer(pointOf(b.best))
		}
	}
	if d.best.X == nil && g.distance() < 1e-3 {
		// Continuous values may mend what whole plans cannot, such as an equation.
		d.optimiseContinuous(g, pointOf(last[len(last)-1]))
	}
}

func (d *decomposition) newKnapsack(g *generation, main []*plan) *knapsack {
	k := &knapsack{first: state{cost: d.problem.Offset, usage: make([]float64, len(d.coupling))}}
	for n, i := range d.coupling {
		lower, upper, price := d.problem.RowLower[i], d.problem.RowUpper[i], g.mix.prices[n]
		leeway := func(bound float64) float64 { return milp.Leeway / 100 * min(abs(bound), 1e20) }
		k.rows = append(k.rows, limit{lower - leeway(lower), upper + leeway(upper), price, 2 * (abs(price) + g.scale[n])})
	}
	for _, p := range append(slices.Clip(main), d.shared.newPlan(g.mix.shared, len(d.coupling))) {
		k.first.cost += p.cost
		addScaled(k.first.usage, p.usage, 1)
	}
	byPart := make([][]swap, len(d.parts))
	for _, s := range d.cheapestSwaps(g, main) {
		s.usage = make([]float64, len(d.coupling))
		addScaled(s.usage, s.plan.usage, 1)
		addScaled(s.usage, main[s.part].usage, -1)
		byPart[s.part] = append(byPart[s.part], s)
	}
	k.swaps = slices.DeleteFunc(byPart, func(own []swap) bool { return own == nil })
	// The small parts come last, where they can fill what the large ones leave.
	size := func(own []swap) float64 { return abs(main[own[0].part].cost) }
	slices.SortStableFunc(k.swaps, func(a, b []swap) int { return cmp.Compare(size(b), size(a)) })
	return k
}

// cheapestSwaps lists the swaps of least excess, in order and without their usage.
func (d *decomposition) cheapestSwaps(g *generation, main []*plan) []swap {
	const most = 2000
	var swaps []swap
	for k, p := range d.parts {
		for _, other := range p.plans {
			excess := other.priced(1, g.mix.prices) - main[k].priced(1, g.mix.prices)
			if other != main[k] && excess < d.best.Objective-g.best.bound {
				swaps = append(swaps, swap{part: k, plan: other, cost: other.cost - main[k].cost, excess: excess})
			}
		}
	}
	slices.SortStableFunc(swaps, func(a, b swap) int { return cmp.Compare(a.excess, b.excess) })
	return swaps[:min(len(swaps), most)]
}

// offer takes a point if it is a solution, and the best so far.
func (d *decomposition) offer(x []float64) {
	if objective := d.problem.Objective(x); objective < d.best.Objective && d.problem.Accept(x) {
		d.best.X, d.best.Objective, d.polished = x, objective, false
		d.report()
	}
}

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
	g := held.newGeneration(root.best.prices)
	g.scale, g.width = root.scale, slices.Clone(root.width)
	for status := milp.Optimal; status == milp.Optimal && g.distance() > target && g.rounds < mostRounds; {
		status = g.round(target)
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
