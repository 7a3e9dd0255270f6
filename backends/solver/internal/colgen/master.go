package colgen

import (
	"cmp"
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// mix is the cheapest way to keep the coupling rows if each part may mix its
// known plans.
type mix struct {
	cost   float64
	prices []float64
	shared []float64 // the values of the shared columns, with integers rounded
	shares [][]share // by part
}

type share struct {
	plan   *plan
	weight float64
}

// mainPlans returns the plan with the largest weight in each part.
func (m *mix) mainPlans() []*plan {
	main := make([]*plan, len(m.shares))
	for k, shares := range m.shares {
		main[k] = slices.MaxFunc(shares, func(a, b share) int { return cmp.Compare(a.weight, b.weight) }).plan
	}
	return main
}

// masterProblem has the coupling rows, and a row for each part that makes its
// weights add up to 1. Its columns are the shared ones, the weights, and the box:
// a pair for each coupling row, which trade it at the box's two prices.
func (g *generation) masterProblem() *milp.Problem {
	m := &milp.Problem{Offset: g.problem.Offset}
	addRow := func(lower, upper, size float64) {
		m.RowLower, m.RowUpper, m.RowSize = append(m.RowLower, lower), append(m.RowUpper, upper), append(m.RowSize, size)
	}
	for _, i := range g.coupling {
		addRow(g.problem.RowLower[i], g.problem.RowUpper[i], g.problem.RowSize[i])
	}
	columns, shared := g.shared.usage.Clone(), g.shared.problem
	for j, cost := range shared.Cost {
		m.AddColumn(cost, shared.Lower[j], shared.Upper[j], milp.Continuous)
	}
	for _, p := range g.parts {
		for _, known := range p.plans {
			m.AddColumn(known.cost, 0, infinity, milp.Continuous)
			columns.Add(m.NumRows(), 1)
			columns.AddLine(known.usage)
		}
		addRow(1, 1, 0)
	}
	for i, price := range g.proved.prices {
		for _, sign := range [...]float64{1, -1} {
			m.AddColumn(sign*price+g.width[i], 0, infinity, milp.Continuous)
			columns.AddLine([]sparse.Entry{{Index: int32(i), Value: sign}})
		}
	}
	m.Rows.Transpose(&columns, int(m.NumRows()))
	return m
}

// solveMaster finds the best prices within the box, and then, without the box,
// the best mix if there is any.
func (g *generation) solveMaster() milp.Status {
	m := g.masterProblem()
	lp := simplex.New(m, simplex.Settings{Interrupt: g.settings.Interrupt})
	defer lp.Release()
	if status := lp.Solve(simplex.Unlimited()); status != milp.Optimal {
		return status
	}
	g.next = g.readPrices(m, lp)
	g.withinBox = lp.Objective()
	for j := m.NumColumns() - int32(2*len(g.coupling)); j < m.NumColumns(); j++ {
		lp.SetBounds(j, 0, 0)
	}
	status := lp.Solve(simplex.Unlimited())
	if status == milp.Infeasible {
		return milp.Optimal
	} else if status != milp.Optimal {
		return status
	}
	g.mix = g.readMix(m, lp)
	if g.withinBox-g.proved.bound < 0.1*(g.mix.cost-g.proved.bound) {
		g.next = g.mix.prices // the box has little more to give
	}
	return milp.Optimal
}

// readPrices returns the prices of the coupling rows, each with a sign that its
// row's bounds allow.
func (g *generation) readPrices(m *milp.Problem, lp *simplex.LP) []float64 {
	prices := make([]float64, len(g.coupling))
	for i := range prices {
		price := lp.ReducedCost(m.NumColumns() + int32(i))
		if (price > 0 && !math.IsInf(m.RowLower[i], -1)) || (price < 0 && !math.IsInf(m.RowUpper[i], 1)) {
			prices[i] = price
		}
	}
	return prices
}

func (g *generation) readMix(m *milp.Problem, lp *simplex.LP) *mix {
	lp.Refine()
	found := &mix{cost: lp.Objective(), prices: g.readPrices(m, lp), shared: make([]float64, len(g.shared.columns))}
	lp.Values(found.shared)
	g.shared.problem.Round(found.shared)
	j := int32(len(found.shared))
	for _, p := range g.parts {
		var shares []share
		for _, known := range p.plans {
			if weight := lp.Value(j); weight > 1e-12 {
				shares = append(shares, share{known, weight})
			}
			j++
		}
		found.shares = append(found.shares, shares)
	}
	return found
}
