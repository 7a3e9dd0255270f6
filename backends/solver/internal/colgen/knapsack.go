package colgen

import (
	"cmp"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// knapsack is the problem of picking one known plan for each part. It is stated
// as swaps from the main plans of a mix, which need not keep the coupling rows.
type knapsack struct {
	rows []limit
	main []*plan
	// The cost and the usage are those of the main plans and the shared columns.
	cost  float64
	usage []float64

	swaps [][]swap // for each part that has any: its main plan, then by rising excess
	count int      // of the swaps
	worth float64  // of what a typical swap moves between the rows
}

// limit is a coupling row.
type limit struct {
	lower, upper float64
	price        float64
	fine         float64 // for each unit by which the row is broken
}

// swap is what changes if a part takes another plan than its main one.
type swap struct {
	part   int
	plan   *plan
	cost   float64
	excess float64 // the change of the priced cost
	usage  []float64
}

// newKnapsack starts from the best mix. Each row's fine is twice its price and
// its surcharge together.
func (g *generation) newKnapsack(surcharges []float64) *knapsack {
	k := &knapsack{main: g.mix.mainPlans(), cost: g.problem.Offset, usage: make([]float64, len(g.coupling))}
	leeway := func(bound float64) float64 { return milp.Leeway / 100 * abs(bound) }
	for n, i := range g.coupling {
		lower, upper, price := g.problem.RowLower[i], g.problem.RowUpper[i], g.mix.prices[n]
		k.rows = append(k.rows, limit{lower - leeway(lower), upper + leeway(upper), price, 2 * (abs(price) + surcharges[n])})
	}
	for _, p := range append(slices.Clip(k.main), g.shared.newPlan(g.mix.shared, len(g.coupling))) {
		k.cost += p.cost
		addScaled(k.usage, p.usage, 1)
	}
	k.addSwaps(g.cheapestSwaps(k.main))
	return k
}

// cheapestSwaps lists the swaps of least excess, in order and without their usage.
func (g *generation) cheapestSwaps(main []*plan) []swap {
	const most = 2000
	var swaps []swap
	for k, p := range g.parts {
		for _, other := range p.plans {
			excess := other.priced(1, g.mix.prices) - main[k].priced(1, g.mix.prices)
			if other != main[k] && excess < g.best.Objective-g.proved.bound {
				swaps = append(swaps, swap{part: k, plan: other, cost: other.cost - main[k].cost, excess: excess})
			}
		}
	}
	slices.SortStableFunc(swaps, func(a, b swap) int { return cmp.Compare(a.excess, b.excess) })
	return swaps[:min(len(swaps), most)]
}

func (k *knapsack) addSwaps(swaps []swap) {
	byPart, none := make([][]swap, len(k.main)), make([]float64, len(k.rows))
	for _, s := range swaps {
		s.usage = make([]float64, len(k.rows))
		addScaled(s.usage, s.plan.usage, 1)
		addScaled(s.usage, k.main[s.part].usage, -1)
		for i, usage := range s.usage {
			k.worth += abs(usage) * k.rows[i].fine / 2 / float64(len(swaps))
		}
		if byPart[s.part] == nil {
			byPart[s.part] = []swap{{part: s.part, plan: k.main[s.part], usage: none}}
		}
		byPart[s.part] = append(byPart[s.part], s)
	}
	k.swaps, k.count = slices.DeleteFunc(byPart, func(own []swap) bool { return own == nil }), len(swaps)
	k.worth = max(k.worth, 1e-9)
}

// plans returns the plan of each part after some swaps.
func (k *knapsack) plans(taken []*swap) []*plan {
	picked := slices.Clone(k.main)
	for _, s := range taken {
		picked[s.part] = s.plan
	}
	return picked
}

func addScaled(dense []float64, line []sparse.Entry, factor float64) {
	for _, e := range line {
		dense[e.Index] += factor * e.Value
	}
}
