package colgen

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/internal/parallel"
)

// The steps of an annealing for each swap, while prices are sought and afterwards.
const lightEffort, heavyEffort = 100, 600

// combine looks among the known plans for one of each part that together are a
// better solution than the best. It returns its finished searches.
func (d *decomposition) combine(g *generation, surcharges []float64, effort int) []*annealing {
	const mostSwaps = 400 // that add to the effort
	k, all := g.newKnapsack(surcharges), schedules()
	searches := make([]*annealing, len(all))
	parallel.Each(d.settings.Threads, len(all), func(n int) {
		searches[n] = k.newAnnealing(uint64(n))
		if !d.settings.Interrupt.Raised() {
			searches[n].run(all[n], effort*min(k.count, mostSwaps))
		}
	})
	for _, a := range searches {
		if a.bestCost < d.best.Objective {
			d.offer(d.point(g.mix.shared, k.plans(a.best)))
		}
	}
	return searches
}

// improve searches the known plans at length. Other continuous values may then
// fill or mend what whole plans cannot, so each search's best and last picks are
// given those.
func (d *decomposition) improve(g *generation) {
	for _, a := range d.combine(g, g.scale, heavyEffort) {
		for _, taken := range [...][]*swap{a.best, a.taken} {
			if taken != nil && !d.isProved() {
				d.optimiseContinuous(g, d.point(g.mix.shared, a.plans(taken)))
			}
		}
	}
	d.polish(g)
}

// seekSolution combines the known plans, and tries again while there is no
// solution. Plans that are best at the master's prices may all crowd the same
// rows. So it puts a growing surcharge on the rows that the last pick broke, and
// has the parts find plans that avoid them.
func (d *decomposition) seekSolution(g *generation, tries int) {
	surcharges, prices := slices.Clone(g.scale), slices.Clone(g.mix.prices)
	for try := 0; ; try++ {
		searches := d.combine(g, surcharges, lightEffort)
		if d.best.X != nil || try == tries {
			return
		}
		for n, usage := range searches[0].usage {
			row := searches[0].rows[n]
			if over := usage - min(max(usage, row.lower), row.upper); over != 0 {
				surcharges[n] *= 2
				prices[n] = row.price - math.Copysign(surcharges[n], over)
			}
		}
		if _, status := g.price(1, prices, loosestGap); status != milp.Optimal {
			return
		}
	}
}

// offer takes a point if it is a solution, and the best so far.
func (d *decomposition) offer(x []float64) {
	if objective := d.problem.Objective(x); objective < d.best.Objective && d.problem.Accept(x) {
		d.best.X, d.best.Objective, d.polished = x, objective, false
		d.report()
	}
}
