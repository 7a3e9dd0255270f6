package colgen

import (
	"slices"

	"lccc/backends/solver/internal/milp"
)

// dual is what one round of pricing has proved.
type dual struct {
	prices []float64 // by coupling row
	least  []float64 // by part: no plan has a lower priced cost
	bound  float64   // no solution costs less
}

// generation is column generation, stabilised by keeping the prices in a box
// around the best so far.
type generation struct {
	*decomposition
	proved dual // by the best prices so far
	mix    *mix // nil until the known plans can keep the coupling rows
	rounds int
	// withinBox is the highest bound that prices within the box could give.
	withinBox float64

	// By coupling row.
	next  []float64 // the prices to try
	scale []float64 // a first guess at their sizes
	width []float64 // of the box, each way
}

func (d *decomposition) newGeneration(prices []float64) *generation {
	return &generation{decomposition: d, next: prices, proved: dual{prices: prices, bound: -infinity}}
}

// distance is how far the bound may still rise, relatively.
func (g *generation) distance() float64 {
	if g.mix == nil {
		return infinity
	}
	return (g.mix.cost - g.proved.bound) / max(1, abs(g.mix.cost))
}

// round prices the parts once, and finds the prices to try next. The parts are
// solved closely enough for the distance to fall below the target in the end.
func (g *generation) round(target float64) milp.Status {
	const farkasAfter = 6
	g.rounds++
	gap := min(loosestGap, g.settings.Gap/2) // enough to end at once if no coupling row binds
	if g.rounds > 1 {
		gap = max(target/2, min(loosestGap, (g.withinBox-g.proved.bound)/max(1, abs(g.withinBox))/10))
	}
	found, status := g.price(1, g.next, gap)
	if status != milp.Optimal {
		return status
	}
	g.moveBox(found)
	status = g.solveMaster()
	for tries := 0; status == milp.Unbounded && tries < 12; tries++ {
		// The shared columns admit no prices within the box.
		for i := range g.width {
			g.width[i] *= 10
		}
		status = g.solveMaster()
	}
	switch {
	case status != milp.Optimal:
		return failure(status)
	case g.mix == nil && g.rounds >= farkasAfter && g.rounds%2 == 0:
		return g.testFeasibility()
	}
	return status
}

// price solves each part at the given prices, with a share of its own costs. The
// gap is relative to the cost of the whole.
func (g *generation) price(share float64, prices []float64, gap float64) (dual, milp.Status) {
	found := dual{prices: prices, least: make([]float64, len(g.parts))}
	turnover := 0.0
	for k, p := range g.parts {
		found.least[k] = p.cheapest(share, prices)
		turnover += max(1, abs(found.least[k]))
	}
	if milp.Finite(turnover + g.proved.bound) {
		gap *= min(1, max(1, abs(g.proved.bound))/turnover)
	}
	status := g.eachPart(func(k int) milp.Status {
		p, known := g.parts[k], found.least[k]
		result := g.settings.Solve(p.priced(share, prices), known, gap)
		if result.X != nil {
			p.add(result.X, len(g.coupling))
		}
		if found.least[k] = min(known, result.Bound); result.Status == milp.Infeasible && milp.Finite(known) {
			return milp.Optimal
		}
		return result.Status
	})
	found.bound = g.sharedBound(share, prices)
	for _, least := range found.least {
		found.bound += least
	}
	return found, status
}

// sharedBound is what the offset, the bounds of the coupling rows and the shared
// columns add to the Lagrangian bound.
func (d *decomposition) sharedBound(share float64, prices []float64) float64 {
	least := func(rate, lower, upper float64) float64 {
		if rate == 0 {
			return 0
		}
		return min(rate*lower, rate*upper)
	}
	bound := share * d.problem.Offset
	for k, i := range d.coupling {
		bound += least(prices[k], d.problem.RowLower[i], d.problem.RowUpper[i])
	}
	shared := d.shared.priced(share, prices)
	for j, rate := range shared.Cost {
		bound += least(rate, shared.Lower[j], shared.Upper[j])
	}
	return bound
}

// testFeasibility prices the parts without their costs. If that gives a bound
// above zero, no mix of plans keeps the coupling rows (Farkas's lemma).
func (g *generation) testFeasibility() milp.Status {
	found, status := g.price(0, g.next, 0)
	size := 0.0
	for _, least := range found.least {
		size += max(1, abs(least))
	}
	if status == milp.Optimal && found.bound > 1e-6*size {
		return milp.Infeasible
	}
	return status
}

// moveBox centres the box on prices that have raised the bound, and widens it
// where it held them back.
func (g *generation) moveBox(found dual) {
	const growth, shrinkage = 2, 0.7
	if g.width == nil {
		g.scale = g.guessPrices()
		g.width = slices.Clone(g.scale)
	}
	better := found.bound > g.proved.bound
	for i, price := range found.prices {
		held := abs(price-g.proved.prices[i]) >= 0.999*g.width[i]
		switch {
		case better && held, !milp.Finite(g.proved.bound) && g.rounds > 1:
			g.width[i] *= growth
		case !better && g.mix != nil:
			g.width[i] *= shrinkage
		}
	}
	if better || g.rounds == 1 {
		g.proved = found
	}
}

// guessPrices guesses the size of each price: that at which the row's turnover
// would come to a small share of the cost.
func (g *generation) guessPrices() []float64 {
	const share = 0.02
	cost, turnover := 1.0, make([]float64, len(g.coupling))
	for _, p := range g.parts {
		cost += abs(p.plans[0].cost)
		for _, e := range p.plans[0].usage {
			turnover[e.Index] += abs(e.Value)
		}
	}
	for k, i := range g.coupling {
		for _, bound := range [...]float64{g.problem.RowLower[i], g.problem.RowUpper[i]} {
			if milp.Finite(bound) {
				turnover[k] = max(turnover[k], abs(bound))
			}
		}
		turnover[k] = share * cost / max(1, turnover[k])
	}
	return turnover
}

// failure is the status of the whole when a step has not reached its optimum.
func failure(status milp.Status) milp.Status {
	if status == milp.Stopped {
		return status
	}
	return milp.Failed
}
