package solver

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"lccc/compiler/model"
)

// enumerate tries every point of a model of bounded integers.
func enumerate(m *model.Model) (model.Status, float64) {
	best, x := math.Inf(1), make([]float64, len(m.Vars))
	var try func(j int)
	try = func(j int) {
		if j < len(x) {
			for x[j] = m.Vars[j].Lower; x[j] <= m.Vars[j].Upper; x[j]++ {
				try(j + 1)
			}
		} else if objective := sense(m) * m.Objective(x); objective < best && m.Check(x, 1e-9) == nil {
			best = objective
		}
	}
	if try(0); math.IsInf(best, 1) {
		return model.Infeasible, 0
	}
	return model.Optimal, sense(m) * best
}

func TestAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range 1500 * *effort {
		d := newDice(seed)
		m := d.model(shape{vars: 7, rows: 7, integers: 1, careless: 0.2})
		m.Name = fmt.Sprint("seed ", seed)
		status, objective := enumerate(m)
		expect(t, m.Name, solve(t, m, model.Options{}), status, objective)
		expect(t, m.Name+" badly scaled", solve(t, d.badlyScaled(m, 4), model.Options{}), status, objective)
	}
}

// plantedLP draws a point and prices, and then the costs that make them optimal.
func (d dice) plantedLP(vars, rows int) (*model.Model, float64) {
	m, point := new(model.Model), make([]float64, vars)
	for j := range point {
		point[j] = d.between(-5, 5)
		v := model.Variable{Lower: -model.Inf(), Upper: model.Inf()}
		if d.chance(0.6) {
			v.Lower, v.Cost = point[j], max(0, d.between(-1, 3))
		}
		m.AddVar(v)
	}
	for range rows {
		var terms []model.Term
		sum, price, slack := 0.0, max(0, d.between(-1, 2)), 0.0
		for range 2 + d.IntN(4) {
			t := term(model.Var(d.IntN(vars)), d.between(-3, 3))
			terms, sum = append(terms, t), sum+t.Coef*point[t.Var]
			m.Vars[t.Var].Cost -= price * t.Coef
		}
		if price == 0 {
			slack = max(0, d.between(-1, 1))
		}
		atMost(m, sum+slack, terms...)
	}
	return m, m.Objective(point)
}

func TestFindsPlantedOptima(t *testing.T) {
	t.Parallel()
	for seed := range 150 * *effort {
		d := newDice(seed)
		m, objective := d.plantedLP(5+d.IntN(150), 5+d.IntN(200))
		m.Name = fmt.Sprint("seed ", seed)
		expect(t, m.Name, solve(t, m, model.Options{}), model.Optimal, objective)
		expect(t, m.Name+" badly scaled", solve(t, d.badlyScaled(m, 3), model.Options{}), model.Optimal, objective)
	}
}

// estate draws groups of options under a budget, and finds the most that they
// can save by dynamic programming.
func (d dice) estate(groups, options int) (*model.Model, float64) {
	m, budget := &model.Model{Maximize: true}, 20*groups
	saved := make([]float64, budget+1)
	var spent []model.Term
	for range groups {
		var choice []model.Term
		before := slices.Clone(saved)
		for range options {
			price := d.whole(5, 90)
			saving := price * d.between(0.9, 1.1)
			v := yesOrNo(m, saving)
			choice, spent = append(choice, term(v, 1)), append(spent, term(v, price))
			for b := int(price); b <= budget; b++ {
				saved[b] = max(saved[b], before[b-int(price)]+saving)
			}
		}
		atMost(m, 1, choice...)
	}
	atMost(m, float64(budget), spent...)
	return m, saved[budget]
}

func TestAgreesWithDynamicProgramming(t *testing.T) {
	t.Parallel()
	for seed := range 20 * *effort {
		d := newDice(seed)
		m, saved := d.estate(10+d.IntN(150), 7)
		m.Name = fmt.Sprint("seed ", seed)
		expect(t, m.Name, solve(t, m, model.Options{}), model.Optimal, saved)

		const gap = 0.01
		rough := solve(t, m, model.Options{Gap: gap})
		if rough.Bound < saved-1e-6 || rough.Objective < saved/(1+gap) {
			t.Errorf("%s: %v with the bound %v, but the optimum is %v", m.Name, rough.Objective, rough.Bound, saved)
		}
	}
}

func BenchmarkEstate(b *testing.B) {
	for _, groups := range []int{80, 800} {
		b.Run(fmt.Sprint(groups), func(b *testing.B) {
			m, _ := newDice(1).estate(groups, 7)
			for b.Loop() {
				solve(b, m, model.Options{Gap: 1e-6})
			}
		})
	}
}

// rounded returns a model with its numbers changed in about the tenth digit.
func (d dice) rounded(m *model.Model) *model.Model {
	blur := func(x float64) float64 { return x * (1 + d.between(-1e-10, 1e-10)) }
	blurred := &model.Model{Name: m.Name + " rounded", Maximize: m.Maximize, Constant: m.Constant}
	for _, v := range m.Vars {
		if factor := blur(1); !v.Integer {
			v.Lower, v.Upper = factor*v.Lower, factor*v.Upper
		}
		blurred.AddVar(v)
	}
	for i, row := range m.Rows {
		terms := slices.Clone(m.Terms(i))
		for k := range terms {
			terms[k].Coef = blur(terms[k].Coef)
		}
		factor := blur(1)
		between(blurred, factor*row.Lower, factor*row.Upper, terms...)
	}
	return blurred
}

// snug draws a study in which a source's big M is exactly the highest need.
func (d dice) snug(steps int) *model.Model {
	m := new(model.Model)
	need, supply := make([]float64, steps), make([][]model.Term, steps)
	scale := math.Pow(10, d.between(0, 4))
	for k := range need {
		need[k] = scale * d.between(0.1, 1)
	}
	for range 1 + d.IntN(2) {
		measure, share := yesOrNo(m, scale*d.between(0, 90)), d.between(0.05, 0.4)
		for k := range need {
			supply[k] = append(supply[k], term(measure, share*need[k]))
		}
	}
	for range 1 + d.IntN(3) {
		efficiency, price := d.between(0.7, 4), d.between(10, 50)/float64(steps)
		size := continuous(m, d.between(0, 9), model.Inf())
		atMost(m, 0, term(size, 1), term(yesOrNo(m, scale*d.between(0, 30)), -slices.Max(need)/efficiency))
		for k := range need {
			bought := continuous(m, price, model.Inf())
			atMost(m, 0, term(bought, 1), term(size, -1))
			supply[k] = append(supply[k], term(bought, efficiency))
		}
	}
	for k, terms := range supply {
		between(m, need[k], need[k], terms...)
	}
	return m
}

func TestRoundedNumbersKeepTheOptimum(t *testing.T) {
	t.Parallel()
	for seed := range 1200 * *effort {
		d := newDice(seed)
		var m *model.Model
		switch {
		case seed%200 == 0:
			m = d.snug(1600) // is decomposed
		case seed%2 == 0:
			m = d.snug(12)
		default:
			m = d.model(shape{vars: 20, rows: 20, integers: 0.5})
		}
		m.Name = fmt.Sprint("seed ", seed)
		want, blurred := solve(t, m, model.Options{}), d.rounded(m)
		got := solve(t, blurred, model.Options{})
		if got.Status != want.Status || model.Gap(want.Objective, got.Objective) > 1e-5 {
			t.Errorf("%s: got %s %v, want %s %v", blurred.Name, got.Status, got.Objective, want.Status, want.Objective)
		}
	}
}
