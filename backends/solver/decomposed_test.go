package solver

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/presolve"
	"lccc/compiler/model"
)

// study draws a short year, which the simplex method can still solve whole.
func (d dice) study() study {
	s := study{
		days: 12 + d.IntN(24), sources: 1 + d.IntN(4), windows: 1 + d.IntN(4),
		store: d.chance(0.5), panels: d.chance(0.3), battery: d.chance(0.3), topThree: d.chance(0.3),
		blocks: d.chance(0.15), minimumBill: d.chance(0.3), exactNeed: d.chance(0.3), flat: d.chance(0.2),
	}
	if d.chance(0.3) {
		s.carbonCap = d.between(0.001, 0.3)
	}
	if d.chance(0.3) {
		s.largest = d.between(10, 40)
	}
	s.steps = d.chance(0.2) && !s.blocks
	return s
}

// solveBy solves a model by one method, with none to fall back on.
func solveBy(t *testing.T, m *model.Model, how method) *model.Solution {
	t.Helper()
	p, _ := convert(m)
	r := newRun(context.Background(), m, model.Options{}, how)
	result := r.solve(p)
	if result.Status == milp.Unbounded {
		result = r.confirmUnbounded(p)
	}
	if result.Status == milp.Failed {
		t.Errorf("%s: the method %+v failed", m.Name, how)
	}
	if result.X != nil {
		if err := m.Check(result.X, milp.Accuracy); err != nil {
			t.Errorf("%s: %v", m.Name, err)
		}
	}
	return solution(m, result)
}

func TestDecompositionAgreesWithSimplex(t *testing.T) {
	t.Parallel()
	decomposed, seeds := 0, 12**effort
	for seed := range seeds {
		d := newDice(seed)
		s := d.study()
		s.blocks = s.blocks && !s.store && !s.battery // too slow to solve whole
		m := d.year(s)
		m.Name = fmt.Sprintf("seed %d %+v", seed, s)
		p, _ := convert(m)
		if reduced := presolve.Reduce(p); reduced == nil || partition.Find(reduced.Problem) == nil {
			continue
		}
		decomposed++
		whole := solveBy(t, m, method{plain: true})
		expect(t, m.Name, solveBy(t, m, method{}), whole.Status, whole.Objective)
	}
	if 2*decomposed < seeds {
		t.Errorf("only %d of %d studies were decomposed", decomposed, seeds)
	}
}

// asBudget turns a model's objective into a row, and maximises one variable.
func asBudget(m *model.Model, budget float64, largest model.Var) *model.Model {
	turned := m.Clone()
	var cost []model.Term
	for j := range turned.Vars {
		v := &turned.Vars[j]
		cost, v.Cost, v.Integer = append(cost, term(model.Var(j), v.Cost)), 0, false
	}
	atMost(turned, budget-m.Constant, cost...)
	turned.Constant, turned.Maximize, turned.Vars[largest].Cost = 0, true, 1
	return turned
}

func TestBlocksWithoutCosts(t *testing.T) {
	t.Parallel()
	for seed := range 2 * *effort {
		d := newDice(seed)
		m := d.year(study{days: 14, sources: 3, windows: 1, store: d.chance(0.5), minimumBill: d.chance(0.5)})
		const firstSize = 2
		for _, share := range []float64{0.7, 1.01} {
			turned := asBudget(m, share*solve(t, m, model.Options{}).Objective, firstSize)
			turned.Name = fmt.Sprint("seed ", seed, " budget ", share)
			whole := solveBy(t, turned, method{plain: true})
			expect(t, turned.Name, solveBy(t, turned, method{}), whole.Status, whole.Objective)
		}
	}
}

func TestHoursThatEarnWithoutEnd(t *testing.T) {
	for _, c := range []struct {
		price  float64 // of a size that can earn 1 in each of 2,000 hours
		status model.Status
	}{{1999, model.Unbounded}, {2001, model.Optimal}} {
		m := new(model.Model)
		size := continuous(m, c.price, model.Inf())
		for range 2000 {
			atMost(m, 0, term(continuous(m, -1, model.Inf()), 1), term(size, -1))
		}
		p, _ := convert(m)
		if partition.Find(p) == nil {
			t.Fatal("the model is not decomposed")
		}
		expect(t, fmt.Sprint("price ", c.price), solveBy(t, m, method{}), c.status, 0)
	}
}

func TestUnbuiltPlantIsExactlyZero(t *testing.T) {
	m := newDice(2).year(study{days: 30, sources: 6, windows: 2, store: true})
	s := solve(t, m, model.Options{Gap: 1e-4})
	for j, x := range s.Values {
		if x != 0 && math.Abs(x) < 1e-7 {
			t.Fatalf("%s is %v", m.Vars[j].Label, x)
		}
	}
}

func TestThreadsDoNotChangeTheAnswer(t *testing.T) {
	m := newDice(1).year(study{days: 24, sources: 3, windows: 2, store: true, battery: true, carbonCap: 0.1})
	alone := solve(t, m, model.Options{Threads: 1})
	for _, threads := range []int{2, 7} {
		if s := solve(t, m, model.Options{Threads: threads}); !slices.Equal(s.Values, alone.Values) || s.Bound != alone.Bound {
			t.Errorf("%d threads give another answer than one", threads)
		}
	}
}

func BenchmarkYear(b *testing.B) {
	all := studies()
	for _, name := range slices.Sorted(maps.Keys(all)) {
		b.Run(name, func(b *testing.B) {
			m := newDice(1).year(all[name])
			for b.Loop() {
				solve(b, m, model.Options{Gap: 1e-6})
			}
		})
	}
}

func TestAnEarlyStopLeavesAPlan(t *testing.T) {
	m := newDice(1).year(study{days: 24, sources: 3, windows: 1, store: true, blocks: true})
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	r, steps := newRun(ctx, m, model.Options{}, method{}), 0
	r.report = func(best, _ float64, _ int) {
		if steps++; steps == 14 {
			cancel()
		}
		if milp.Finite(best) {
			t.Error("the search was not stopped before its first solution")
		}
	}
	p, _ := convert(m)
	result := r.solve(p)
	if err := m.Check(result.X, milp.Accuracy); err != nil || result.Status != milp.Stopped {
		t.Errorf("status %v: %v", result.Status, err)
	}
}
