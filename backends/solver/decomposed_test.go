package solver

import (
	"context"
	"fmt"
	"maps"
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
	return s
}

// solveBy solves a model by one method, with none to fall back on.
func solveBy(t *testing.T, m *model.Model, how method) *model.Solution {
	t.Helper()
	p, _ := convert(m)
	result := newRun(context.Background(), m, model.Options{}, how).solve(p)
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
	decomposed, seeds := 0, 8**effort
	for seed := range seeds {
		d := newDice(seed)
		s := d.study()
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

func TestThreadsDoNotChangeTheAnswer(t *testing.T) {
	m := newDice(1).year(study{days: 60, sources: 3, windows: 2, store: true, battery: true, carbonCap: 0.1})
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
