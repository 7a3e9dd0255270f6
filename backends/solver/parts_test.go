package solver

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"lccc/backends/solver/internal/milp"
	"lccc/compiler/model"
)

// join puts models side by side as the parts of one.
func join(parts ...*model.Model) *model.Model {
	m := new(model.Model)
	for k, part := range parts {
		first := model.Var(len(m.Vars))
		for _, v := range part.Vars {
			m.AddVar(v)
			m.Parts = append(m.Parts, int32(k+1))
		}
		for i, row := range part.Rows {
			terms := slices.Clone(part.Terms(i))
			for n := range terms {
				terms[n].Var += first
			}
			m.AddRow(row, terms...)
		}
		m.Constant += part.Constant
	}
	return m
}

// coupled draws parts of any kind, a few shared variables, and coupling rows
// near a solution of the parts.
func (d dice) coupled(t *testing.T) *model.Model {
	parts := make([]*model.Model, 2+d.IntN(4))
	for k := range parts {
		parts[k] = d.model(shape{vars: 8, rows: 6, integers: 0.7, open: 0.05, careless: 0.01})
	}
	m := join(parts...)
	m.Maximize = d.chance(0.3)
	for range d.IntN(3) {
		m.AddVar(model.Variable{Cost: d.whole(0, 20), Upper: []float64{2, model.Inf()}[d.IntN(2)], Integer: d.chance(0.3)})
	}
	other := m.Clone()
	for j := range other.Vars {
		other.Vars[j].Cost = d.whole(-1, 9)
	}
	point := solveWhole(t, other).Values
	for k := d.IntN(6); k > 0 && point != nil; k-- {
		d.addRow(m, point, shape{careless: 0.2})
	}
	return m
}

// solveWhole solves a model without the hint of its parts.
func solveWhole(t *testing.T, m *model.Model) *model.Solution {
	t.Helper()
	whole := m.Clone()
	whole.Parts = nil
	return solve(t, whole, model.Options{})
}

// expectWithin fails unless a solution and its bound enclose the optimum.
func expectWithin(t *testing.T, m *model.Model, got, want *model.Solution) {
	t.Helper()
	if got.Status != want.Status {
		t.Errorf("%s: got %s, want %s", m.Name, got.Status, want.Status)
	} else if slack := 1e-7 * max(1, math.Abs(want.Objective)); got.Status == model.Optimal &&
		(sense(m)*(got.Bound-want.Objective) > slack || sense(m)*(want.Objective-got.Objective) > slack) {
		t.Errorf("%s: the optimum %v is not between %v and %v", m.Name, want.Objective, got.Bound, got.Objective)
	}
}

func TestPartsAgreeWithTheWhole(t *testing.T) {
	t.Parallel()
	seen, priced := map[model.Status]int{}, 0
	for seed := range 600 * *effort {
		d := newDice(seed)
		m := d.coupled(t)
		m.Name = fmt.Sprint("seed ", seed)
		want := solveWhole(t, m)
		seen[want.Status]++
		for _, gap := range []float64{0, 0.05} {
			got := solve(t, m, model.Options{Gap: gap})
			expectWithin(t, m, got, want)
			priced += min(1, len(got.Prices))
		}
		scaled := d.badlyScaled(m, 2)
		scaled.Name, scaled.Parts = m.Name+" badly scaled", m.Parts
		expectWithin(t, scaled, solve(t, scaled, model.Options{}), want)
	}
	if len(seen) != 3 || priced < 200 {
		t.Errorf("the models should end in every way, and many be priced: %v, %d", seen, priced)
	}
}

func TestStocksAgreeWithTheWhole(t *testing.T) {
	t.Parallel()
	seen := map[model.Status]int{}
	for seed := range 16 * *effort {
		d := newDice(seed)
		m := d.stock(stockShape{2 + d.IntN(3), 1 + d.IntN(3), 3, d.between(1500, 7000), d.between(300, 1500)})
		m.Name = fmt.Sprint("seed ", seed)
		want := solveWhole(t, m)
		seen[want.Status]++
		for _, gap := range []float64{0, 1e-3} {
			expectWithin(t, m, solve(t, m, model.Options{Gap: gap}), want)
		}
	}
	if len(seen) != 2 {
		t.Errorf("the stocks should be feasible and infeasible by turns: %v", seen)
	}
}

func largeStock(co2 float64) *model.Model { return newDice(1).stock(stockShape{50, 4, 3, 3500, co2}) }

// The whole of this model is beyond branch and bound.
func TestLargeStockIsProvedAlikeOnAnyThreads(t *testing.T) {
	t.Parallel()
	m := largeStock(450)
	one := solve(t, m, model.Options{Gap: 1e-3, Threads: 1})
	if one.Status != model.Optimal || !reflect.DeepEqual(one, solve(t, m, model.Options{Gap: 1e-3, Threads: 3})) {
		t.Errorf("one thread gives %s %v, and three should give the same", one.Status, one.Objective)
	}
}

func TestLargeStockIsProvedInfeasible(t *testing.T) {
	t.Parallel()
	expect(t, "too low a cap", solve(t, largeStock(150), model.Options{Gap: 1e-3}), model.Infeasible, 0)
}

func TestStoppedStockKeepsItsPlan(t *testing.T) {
	t.Parallel()
	m := largeStock(450)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	r := newRun(ctx, m, model.Options{}, method{})
	r.report = func(best, bound float64, _ int) {
		if milp.Finite(best) && milp.Finite(bound) {
			cancel()
		}
	}
	p, _ := convert(m)
	got, _ := r.solveParts(p, m.Parts)
	if got.Status != milp.Stopped || m.Check(got.X, milp.Accuracy) != nil || model.Gap(got.Objective, got.Bound) > 0.05 {
		t.Errorf("got status %d with %v and the bound %v", got.Status, got.Objective, got.Bound)
	}
}

func TestPartsWithoutCouplingCostTheirSum(t *testing.T) {
	t.Parallel()
	d := newDice(1)
	parts := []*model.Model{d.year(study{days: 150, sources: 2, windows: 1, store: true}), d.fixedCharges(5, 3), d.deliveries(8, true)}
	sum := 0.0
	for _, part := range parts {
		sum += solve(t, part, model.Options{}).Objective
	}
	expect(t, "side by side", solve(t, join(parts...), model.Options{}), model.Optimal, sum)
}

// Three measures save 30, 20 and 10 for a price of 10 each. A budget of 15 buys
// the first and half of the second, so one more unit of it saves 2.
func TestPriceOfACouplingRow(t *testing.T) {
	for _, sense := range []float64{1, -1} {
		m := &model.Model{Maximize: sense < 0, Parts: []int32{1, 2, 3}}
		var spending []model.Term
		for _, saving := range []float64{30, 20, 10} {
			spending = append(spending, term(continuous(m, -sense*saving, 1), 10))
		}
		atMost(m, 1000, spending...)
		atMost(m, 15, spending...)
		if prices := solve(t, m, model.Options{}).Prices; math.Abs(prices[1]+2*sense) > 1e-6 || prices[0] != 0 {
			t.Errorf("the prices are %v, want 0 and %v", prices, -2*sense)
		}
	}
}

// Presolve fixes the continuous variable, which leaves only whole objectives.
func TestKnownObjectiveBetweenSteps(t *testing.T) {
	m := new(model.Model)
	continuous(m, 1, 1)
	between(m, 3, model.Inf(), term(yesOrNo(m, 4), 2), term(yesOrNo(m, 6), 2), term(yesOrNo(m, 8), 3.5), term(yesOrNo(m, 2), 1.5))
	p, _ := convert(m)
	if got := newRun(context.Background(), m, model.Options{}, method{}).improve(p, 6.5); got.Objective != 6 {
		t.Errorf("got %v, want 6", got.Objective)
	}
}
