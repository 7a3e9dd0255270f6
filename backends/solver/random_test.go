package solver

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"lccc/compiler/model"
)

var effort = flag.Int("effort", 1, "multiplies the number of random models")

// dice draws the parts of random models from a seed.
type dice struct{ *rand.Rand }

func newDice(seed int) dice { return dice{rand.New(rand.NewPCG(uint64(seed), 1))} }

// whole draws a whole number from low to high.
func (d dice) whole(low, high int) float64 { return float64(low + d.IntN(high-low+1)) }

func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }

func (d dice) chance(p float64) bool { return d.Float64() < p }

// shape says what kind of random model to draw.
type shape struct {
	vars, rows int     // at most
	integers   float64 // their share
	open       float64 // the chance that a continuous variable lacks a bound
	careless   float64 // the chance that a row ignores the planted point
}

// model draws a model with small whole coefficients, whose rows are often tight
// at one planted point. That makes it degenerate.
func (d dice) model(s shape) *model.Model {
	m := &model.Model{Maximize: d.chance(0.3), Constant: d.whole(-5, 5)}
	point := make([]float64, 1+d.IntN(s.vars))
	for j := range point {
		v := model.Variable{Label: model.Label{Name: "x", Index: j + 1}, Cost: d.whole(-9, 9), Integer: d.chance(s.integers)}
		v.Lower = d.whole(-2, 1)
		v.Upper = v.Lower + d.whole(0, 3)
		point[j] = d.whole(int(v.Lower), int(v.Upper))
		if !v.Integer && d.chance(s.open) {
			v.Upper = model.Inf()
		}
		if !v.Integer && d.chance(s.open/2) {
			v.Lower = -model.Inf()
		}
		v.Implied = v.Integer && d.chance(0.2)
		m.AddVar(v)
	}
	for range d.IntN(s.rows + 1) {
		d.addRow(m, point, s)
	}
	return m
}

func (d dice) addRow(m *model.Model, point []float64, s shape) {
	var terms []model.Term
	sum := 0.0
	for range 1 + d.IntN(min(len(point)+1, 8)) {
		t := model.Term{Var: model.Var(d.IntN(len(point))), Coef: d.whole(-7, 7)}
		terms = append(terms, t)
		sum += t.Coef * point[t.Var]
	}
	if d.chance(s.careless) {
		sum += d.whole(-9, 9) / 2
	}
	row := model.Row{Label: model.Label{Name: "r", Index: len(m.Rows) + 1}}
	row.Lower, row.Upper = sum-max(0, d.whole(-4, 9))/2, sum+max(0, d.whole(-4, 9))/2
	switch side := d.IntN(10); {
	case side < 4:
		row.Lower = -model.Inf()
	case side < 8:
		row.Upper = model.Inf()
	}
	m.AddRow(row, terms...)
}

// badlyScaled returns the same model with its rows and continuous variables in
// units up to that many powers of ten apart, either way.
func (d dice) badlyScaled(m *model.Model, powers float64) *model.Model {
	scaled := &model.Model{Maximize: m.Maximize, Constant: m.Constant}
	units := make([]float64, len(m.Vars))
	for j, v := range m.Vars {
		if units[j] = 1; !v.Integer {
			units[j] = math.Pow(10, d.between(-powers, powers))
		}
		v.Lower, v.Upper, v.Cost = v.Lower/units[j], v.Upper/units[j], v.Cost*units[j]
		scaled.AddVar(v)
	}
	for i, row := range m.Rows {
		factor := math.Pow(10, d.between(-powers, powers))
		var terms []model.Term
		for _, t := range m.Terms(i) {
			terms = append(terms, model.Term{Var: t.Var, Coef: t.Coef * units[t.Var] * factor})
		}
		row.Lower, row.Upper = row.Lower*factor, row.Upper*factor
		scaled.AddRow(row, terms...)
	}
	return scaled
}

// solve solves a model and checks what every solution must satisfy.
func solve(t testing.TB, m *model.Model, options model.Options) *model.Solution {
	t.Helper()
	s, err := Solver{}.Solve(context.Background(), m, options)
	if err != nil {
		t.Fatalf("%s: %v", m.Name, err)
	}
	if s.Status != model.Optimal {
		if s.Values != nil {
			t.Fatalf("%s: %s, yet with values", m.Name, s.Status)
		}
		return s
	}
	if err := m.Check(s.Values, 2e-8); err != nil {
		t.Fatalf("%s: %v", m.Name, err)
	}
	for j, x := range s.Values {
		if v := m.Vars[j]; x < v.Lower || x > v.Upper || (v.Integer && x != math.Round(x)) {
			t.Fatalf("%s: %s is %v", m.Name, v.Label, x)
		}
	}
	if gap := model.Gap(s.Objective, s.Bound); gap > 1.001*max(options.Gap, 1e-8) {
		t.Fatalf("%s: optimal at %v with the bound %v", m.Name, s.Objective, s.Bound)
	}
	return s
}

// expect fails unless a solution has the given status and, if optimal, objective.
func expect(t testing.TB, name string, got *model.Solution, status model.Status, objective float64) {
	t.Helper()
	if got.Status != status || (status == model.Optimal && model.Gap(objective, got.Objective) > 1e-7) {
		t.Errorf("%s: got %s %v, want %s %v", name, got.Status, got.Objective, status, objective)
	}
}
