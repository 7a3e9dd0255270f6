package solver

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"lccc/backends/external"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/presolve"
	"lccc/compiler/model"
	"lccc/testdata/testenv"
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
	s.cooling, s.batterySells, s.negativePrices, s.annualPeak = d.chance(0.4), d.chance(0.4), d.chance(0.3), d.chance(0.2)
	if d.chance(0.3) {
		s.stages, s.days = 1+d.IntN(2), 12
	}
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

// eachDecomposed visits the random studies that fall into blocks.
func eachDecomposed(t *testing.T, first, count int, visit func(m *model.Model)) {
	t.Helper()
	decomposed := 0
	for seed := first; seed < first+count; seed++ {
		d := newDice(seed)
		s := d.study()
		// These take too long to solve whole.
		s.blocks = s.blocks && !s.store && !s.battery && s.stages == 0
		s.steps = s.steps && s.stages == 0
		m := d.year(s)
		m.Name = fmt.Sprintf("seed %d %+v", seed, s)
		p, _ := convert(m)
		if reduced := presolve.Reduce(p); reduced != nil && partition.Find(reduced.Problem) != nil {
			decomposed++
			visit(m)
		}
	}
	if 2*decomposed < count {
		t.Errorf("only %d of %d studies were decomposed", decomposed, count)
	}
}

func TestDecompositionAgreesWithSimplex(t *testing.T) {
	t.Parallel()
	eachDecomposed(t, 0, 10**effort, func(m *model.Model) {
		whole := solveBy(t, m, method{plain: true})
		expect(t, m.Name, solveBy(t, m, method{}), whole.Status, whole.Objective)
	})
}

func TestDecompositionAgreesWithCBC(t *testing.T) {
	testenv.Need(t, "cbc")
	t.Parallel()
	eachDecomposed(t, 1000, 8**effort, func(m *model.Model) {
		theirs, err := external.CBC{}.Solve(t.Context(), m, model.Options{Threads: 1})
		if err != nil {
			t.Fatalf("%s: %v", m.Name, err)
		}
		expect(t, m.Name, solveBy(t, m, method{}), theirs.Status, theirs.Objective)
	})
}

func TestCutoff(t *testing.T) {
	for name, m := range map[string]*model.Model{
		"whole":      newDice(1).year(study{days: 2, sources: 3, windows: 2}),
		"decomposed": newDice(1).year(study{days: 24, sources: 3, windows: 2, store: true}),
	} {
		least := solve(t, m, model.Options{}).Objective
		above, below := 1.001*least, 0.999*least
		expect(t, name, solve(t, m, model.Options{Cutoff: &above}), model.Optimal, least)
		if s := solve(t, m, model.Options{Cutoff: &below}); s.Status != model.Infeasible || s.Values != nil {
			t.Errorf("%s: a cutoff below the optimum gives the status %s", name, s.Status)
		}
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
	for _, s := range []study{
		{days: 24, sources: 3, windows: 1, store: true, blocks: true},
		{days: 24, sources: 3, windows: 3, battery: true, topThree: true, steps: true, carbonCap: 0.01},
		{days: 12, sources: 2, windows: 3, exactNeed: true, stages: 2},
	} {
		m := newDice(1).year(s)
		ctx, cancel := context.WithCancel(t.Context())
		r, steps := newRun(ctx, m, model.Options{}, method{}), 0
		r.report = func(best, _ float64, _ int) {
			if steps++; steps == 3 {
				cancel()
			}
			if milp.Finite(best) {
				t.Errorf("%+v: the search was not stopped before its first solution", s)
			}
		}
		p, _ := convert(m)
		result := r.solve(p)
		if err := m.Check(result.X, milp.Accuracy); err != nil || result.Status != milp.Stopped {
			t.Errorf("%+v: status %v: %v", s, result.Status, err)
		}
		cancel()
	}
}
