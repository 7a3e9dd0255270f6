package solver

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"lccc/backends/lp"
	"lccc/compiler/model"
)

func read(t testing.TB, text string) *model.Model {
	t.Helper()
	m, err := lp.Format{}.Read(strings.NewReader(strings.ReplaceAll(text, ";", "\n")+"\nEnd\n"), "test.lp")
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSmallModels(t *testing.T) {
	for _, c := range []struct {
		name, text string
		status     model.Status
		objective  float64
	}{
		{"maximise", "Maximize; 3x + 2y; st; x + y <= 4; x + 3y <= 6; x <= 3", model.Optimal, 11},
		{"free columns", "Minimize; x + y; st; x - y = 2; x + 2y >= -7; Bounds; x free; y free", model.Optimal, -4},
		{"general integers", "Maximize; x + y; st; 2x + 2y <= 2001; x - y >= 0.5; General; x y", model.Optimal, 1000},
		{"integers without bounds", "Minimize; x; st; 3x - 7y = 1; x >= 6; Bounds; y free; General; x y", model.Optimal, 12},
		{"no whole value", "Minimize; x; st; x + y >= 0; Bounds; 0.2 <= x <= 0.8; General; x", model.Infeasible, 0},
		{"parity", "Minimize; x; st; 2x - 2y = 1; General; x y", model.Infeasible, 0},
		{"parity with a little slack", "Minimize; x; st; 2x - 2y + z = 1; z <= 0.5; General; x y", model.Infeasible, 0},
		{"rows that clash", "Minimize; x; st; x + y >= 2; x + y <= 1.999", model.Infeasible, 0},
		{"a ray", "Maximize; x + y; st; x - y <= 1", model.Unbounded, 0},
		{"a ray of integers", "Maximize; x; st; 2x - 3y = 1; General; x y", model.Unbounded, 0},
		{"a ray but no point", "Maximize; z; st; x + y >= 2; x + y <= 1; z - x >= 0", model.Infeasible, 0},
		{"a ray but no whole point", "Maximize; z; st; 3a + 5b + w = 7; w <= 0.5; z - a >= 0; General; a b", model.Infeasible, 0},
		{"cycling", "Minimize; -0.75a + 150b - 0.02c + 6d; st; 0.25a - 60b - 0.04c + 9d <= 0; 0.5a - 90b - 0.02c + 3d <= 0; c <= 1", model.Optimal, -0.05},
		{"tiny costs", "Minimize; 1e-9x + 2e-9y; st; x + y >= 1e9", model.Optimal, 1},
		{"a bound of 1e30", "Maximize; x; st; x - y <= 0; Bounds; y <= 1e30", model.Unbounded, 0},
	} {
		m := read(t, c.text)
		m.Name = c.name
		expect(t, c.name, solve(t, m, model.Options{}), c.status, c.objective)
	}
}

func TestModelsWithNothingToSolve(t *testing.T) {
	m := &model.Model{Constant: 7, Maximize: true}
	expect(t, "empty", solve(t, m, model.Options{}), model.Optimal, 7)
	x := continuous(m, 2, 3)
	between(m, -model.Inf(), model.Inf(), term(x, 1))
	expect(t, "a free row", solve(t, m, model.Options{}), model.Optimal, 13)

	crossed, emptyRow, crossedRow := m.Clone(), m.Clone(), m.Clone()
	crossed.Vars[x].Lower = 4
	atMost(emptyRow, -1)
	between(crossedRow, 2, 1, term(x, 1))
	for name, m := range map[string]*model.Model{"crossed bounds": crossed, "an empty row": emptyRow, "a crossed row": crossedRow} {
		expect(t, name, solve(t, m, model.Options{}), model.Infeasible, 0)
	}
}

func TestBigMDoesNotLeak(t *testing.T) {
	for _, big := range []float64{1e4, 1e6, 1e9, 1e12, 1e15} {
		for _, need := range []float64{10, 0.1, 1e-3} {
			// To build costs 100 and the other source 50, whatever the need.
			m := read(t, fmt.Sprintf("Minimize; 100b + %gy; st; x + y - s = %g; x + t - %gb <= 0; s - t <= 0; Binary; b", 50/need, need, big))
			m.Name = fmt.Sprint("M ", big, " need ", need)
			s := solve(t, m, model.Options{Gap: 1e-6})
			expect(t, m.Name, s, model.Optimal, 50)
			if x := s.Values[slices.IndexFunc(m.Vars, func(v model.Variable) bool { return v.Name == "x" })]; x != 0 {
				t.Errorf("%s: the unbuilt source gives %v", m.Name, x)
			}
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	m := new(model.Model)
	continuous(m, 1, 1)
	if _, err := (Solver{}).Solve(context.Background(), m, model.Options{Gap: -1}); err == nil {
		t.Error("a negative gap was taken")
	}
	m.Vars[0].Cost = math.NaN()
	if _, err := (Solver{}).Solve(context.Background(), m, model.Options{}); err == nil {
		t.Error("a cost that is no number was taken")
	}
}

// With numbers like these an error is a fair answer, but a panic, an endless
// search or values that break the model are not.
func TestAbsurdNumbers(t *testing.T) {
	for seed := range 500 * *effort {
		d := newDice(seed)
		sane, m := d.model(shape{vars: 8, rows: 8, integers: 0.4, open: 0.4}), new(model.Model)
		absurd := func(x float64) float64 {
			if d.chance(0.15) {
				return x * math.Pow(10, []float64{-300, -30, -12, 12, 18, 30, 300}[d.IntN(7)])
			}
			return x
		}
		for _, v := range sane.Vars {
			v.Cost, v.Upper = absurd(v.Cost), absurd(v.Upper)
			m.AddVar(v)
		}
		for i, row := range sane.Rows {
			terms := slices.Clone(sane.Terms(i))
			for k := range terms {
				terms[k].Coef = absurd(terms[k].Coef)
			}
			between(m, absurd(row.Lower), absurd(row.Upper), terms...)
		}
		ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
		s, err := Solver{}.Solve(ctx, m, model.Options{})
		cancel()
		if err == nil && (s.Status == model.Stopped || (s.Status == model.Optimal && m.Check(s.Values, 1e-7) != nil)) {
			t.Fatalf("seed %d: %+v", seed, s)
		}
	}
}

// marketSplit is far too hard to prove, but easy to find solutions of.
func (d dice) marketSplit() *model.Model {
	m := new(model.Model)
	for range 60 {
		yesOrNo(m, 0)
	}
	for range 7 {
		terms, sum := []model.Term{term(continuous(m, 1, model.Inf()), 1), term(continuous(m, 1, model.Inf()), -1)}, 0.0
		for j := range model.Var(60) {
			terms = append(terms, term(j, d.whole(0, 99)))
			sum += terms[len(terms)-1].Coef
		}
		between(m, math.Floor(sum/2), math.Floor(sum/2), terms...)
	}
	return m
}

func TestStoppingKeepsTheBestSolution(t *testing.T) {
	m := newDice(1).marketSplit()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var last model.Progress
	s, err := Solver{}.Solve(ctx, m, model.Options{Progress: func(p model.Progress) {
		if last = p; !math.IsInf(p.Best, 0) {
			cancel()
		}
	}})
	if err != nil || s.Status != model.Stopped {
		t.Fatalf("got %+v, %v", s, err)
	}
	if err := m.Check(s.Values, 1e-8); err != nil {
		t.Error(err)
	}
	if s.Objective > last.Best+1e-6 || s.Bound < -1e-6 || s.Bound >= s.Objective || last.Nodes == 0 {
		t.Errorf("stopped at %v with the bound %v, after the report %+v", s.Objective, s.Bound, last)
	}
}

// A search is stopped after more and more of its steps, until it ends.
func TestBoundsAreValidWheneverStopped(t *testing.T) {
	t.Parallel()
	knapsack, _ := newDice(3).estate(100, 7)
	for _, m := range []*model.Model{
		knapsack,
		newDice(1).fixedCharges(6, 8),
		newDice(1).year(study{days: 14, sources: 3, windows: 3, store: true, exactNeed: true}),
	} {
		optimum := sense(m) * solve(t, m, model.Options{}).Objective
		slack := 1e-8 * math.Abs(optimum)
		for steps, ended := 1, false; !ended; steps += 1 + steps/2 {
			ctx, cancel := context.WithCancel(context.Background())
			r, left := newRun(ctx, m, model.Options{}, method{}), steps
			r.report = func(_, bound float64, _ int) {
				if bound > optimum+slack {
					t.Errorf("the bound %v was reported, but the optimum is %v", bound, optimum)
				}
				if left--; left == 0 {
					cancel()
				}
			}
			p, _ := convert(m)
			result := r.solve(p)
			cancel()
			if result.Bound > optimum+slack || (result.X != nil && m.Check(result.X, 1e-8) != nil) {
				t.Errorf("after %d steps: the bound is %v, the optimum %v", steps, result.Bound, optimum)
			}
			ended = left > 0
		}
	}
}

func TestSolvesAreIndependent(t *testing.T) {
	m := newDice(1).fixedCharges(4, 6)
	before := m.Clone()
	first := solve(t, m, model.Options{})
	var group sync.WaitGroup
	for seed := range 8 {
		group.Go(func() {
			for _, next := range []*model.Model{newDice(seed).fixedCharges(3, 3), m} {
				s, err := Solver{}.Solve(context.Background(), next, model.Options{})
				if err != nil || (next == m && !reflect.DeepEqual(s, first)) {
					t.Errorf("another answer after other solves: %v", err)
				}
			}
		})
	}
	group.Wait()
	if !slices.Equal(m.Vars, before.Vars) || !slices.Equal(m.Rows, before.Rows) {
		t.Error("the model was changed")
	}
}

func BenchmarkSmall(b *testing.B) {
	m := newDice(1).fixedCharges(2, 3)
	b.ReportAllocs()
	for b.Loop() {
		solve(b, m, model.Options{Gap: 1e-6})
	}
}
