package colgen

import (
	"cmp"
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
)

// The work that one beam search may do, while prices are sought and afterwards.
const lightWork, heavyWork = 3_000_000, 20_000_000

// combine looks among the known plans for one of each part that together are a
// better solution than the best. It starts from the master's best mix, and counts
// a surcharge, beyond twice its price, for each unit by which a row is broken. It
// returns the picks at which its searches ended, which may break rows a little.
func (d *decomposition) combine(g *generation, surcharges []float64, work int) []pick {
	k := d.newKnapsack(g, surcharges)
	beams := k.beams(work, d.best.Objective)
	milp.Each(d.settings.Threads, len(beams), func(n int) { beams[n].search() })
	var ends []pick
	for _, b := range beams {
		if b.best.cost < d.best.Objective {
			d.offer(d.point(g.mix.shared, b.best.plans(k.main)))
		}
		ends = append(ends, pick{b.last.plans(k.main), b.last.usage})
	}
	return ends
}

// improve searches the known plans widely. Other continuous values may then fill
// or mend what whole plans cannot, so the searches' last picks are tried too.
func (d *decomposition) improve(g *generation) {
	for _, end := range d.combine(g, g.scale, heavyWork) {
		if !d.isProved() {
			d.optimiseContinuous(g, d.point(g.mix.shared, end.plans))
		}
	}
	d.polish(g)
}

// pick is a plan for each part, and what the coupling rows then come to.
type pick struct {
	plans []*plan
	usage []float64
}

// seekSolution looks for a first solution. Plans that are best at the master's
// prices may all crowd the same rows. So it puts a growing surcharge on the rows
// that the last pick broke, and has the parts find plans that avoid them.
func (d *decomposition) seekSolution(g *generation, tries int) {
	surcharges, prices := slices.Clone(g.scale), slices.Clone(g.mix.prices)
	for try := 0; ; try++ {
		ends := d.combine(g, surcharges, lightWork)
		if d.best.X != nil || try == tries {
			return
		}
		for n, usage := range ends[len(ends)-1].usage {
			i := d.coupling[n]
			if over := usage - min(max(usage, d.problem.RowLower[i]), d.problem.RowUpper[i]); over != 0 {
				surcharges[n] *= 2
				prices[n] = g.mix.prices[n] - math.Copysign(surcharges[n], over)
			}
		}
		if _, status := g.price(1, prices, loosestGap); status != milp.Optimal {
			return
		}
	}
}

func (d *decomposition) newKnapsack(g *generation, surcharges []float64) *knapsack {
	main := g.mix.mainPlans()
	k := &knapsack{main: main, first: state{cost: d.problem.Offset, usage: make([]float64, len(d.coupling))}}
	for n, i := range d.coupling {
		lower, upper, price := d.problem.RowLower[i], d.problem.RowUpper[i], g.mix.prices[n]
		leeway := func(bound float64) float64 { return milp.Leeway / 100 * min(abs(bound), 1e20) }
		k.rows = append(k.rows, limit{lower - leeway(lower), upper + leeway(upper), price, 2 * (abs(price) + surcharges[n])})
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
