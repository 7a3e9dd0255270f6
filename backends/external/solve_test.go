package external

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lccc/backends/internal/modeltest"
	"lccc/backends/internal/solution"
	"lccc/compiler/model"
	"lccc/testdata/testenv"
)

func eachSolver(t *testing.T, test func(*testing.T, model.Solver)) {
	for name, solver := range map[string]model.Solver{"cbc": CBC{}, "glpsol": GLPSOL{}} {
		t.Run(name, func(t *testing.T) {
			testenv.Need(t, name)
			test(t, solver)
		})
	}
}

func TestOutcomes(t *testing.T) {
	inf := model.Inf()
	// The relaxation is unbounded, but 2n = 1 has no solution.
	odd := modeltest.New(modeltest.Int("n", 0, 9, 0), modeltest.Var("x", 0, inf, -1)).Row("r", 1, 1, 2).Model
	cases := append(modeltest.Awkward(), modeltest.Case{Name: "unbounded relaxation", Model: odd, Status: model.Infeasible})
	eachSolver(t, func(t *testing.T, solver model.Solver) {
		for _, c := range cases {
			s, err := solver.Solve(t.Context(), c.Model, model.Options{})
			switch {
			case err != nil || s.Status != c.Status:
				t.Errorf("%s: got %+v, %v, want %s", c.Name, s, err, c.Status)
			case c.Status != model.Optimal && s.Values != nil:
				t.Errorf("%s: values without a solution", c.Name)
			case c.Status == model.Optimal && (!modeltest.Near(s.Objective, c.Optimum, 1e-13) || s.Bound != s.Objective || s.Values == nil):
				t.Errorf("%s: got %+v, want %v", c.Name, s, c.Optimum)
			}
		}
	})
}

func TestSolversAgree(t *testing.T) {
	testenv.Need(t, "cbc")
	testenv.Need(t, "glpsol")
	number := rapid.Map(rapid.IntRange(-12, 12), func(n int) float64 { return float64(n) / 2 })
	modeltest.Property(t, func(t *rapid.T) {
		m := modeltest.Random(t, number)
		for j := range m.Vars {
			if v := &m.Vars[j]; v.Integer { // or the search may never end
				v.Lower, v.Upper = max(v.Lower, -9), min(v.Upper, 9)
			}
		}
		a, errA := CBC{}.Solve(t.Context(), m, model.Options{})
		b, errB := GLPSOL{}.Solve(t.Context(), m, model.Options{})
		if errA != nil || errB != nil || a.Status != b.Status || a.Status == model.Optimal && !modeltest.Near(a.Objective, b.Objective, 1e-6) {
			t.Fatalf("cbc: %+v, %v\nglpsol: %+v, %v", a, errA, b, errB)
		}
	})
}

// marketSplit is easy to satisfy and far too hard to prove. It maximises 1000
// less the misses of six sums, and one choice misses none.
func marketSplit() *model.Model {
	const sums, choices = 6, 50
	b, random := modeltest.New().Max().Plus(1000), rand.New(rand.NewPCG(1, 2))
	for range choices {
		b.AddVar(modeltest.Int("x", 0, 1, 0))
	}
	for i := range sums {
		b.AddVar(modeltest.Var("over", 0, model.Inf(), -1))
		b.AddVar(modeltest.Var("under", 0, model.Inf(), -1))
		coefs, target := make([]float64, choices+2*i), 0.0
		for j := range choices {
			coefs[j] = float64(random.IntN(100))
			target += coefs[j] * float64(j%2)
		}
		b.Row("sum", target, target, append(coefs, -1, 1)...)
	}
	return b.Model
}

func holdsPlan(t *testing.T, m *model.Model, s *model.Solution, err error, want model.Status) {
	t.Helper()
	if err != nil || s.Status != want {
		t.Fatalf("got %+v, %v, want %s", s, err, want)
	}
	if err := m.Check(s.Values, 1e-6); err != nil {
		t.Error(err)
	}
	if s.Objective >= 1000 || s.Bound < 1000 || s.Bound > 1000.01 {
		t.Errorf("objective %v and bound %v, where the optimum is 1000", s.Objective, s.Bound)
	}
}

// patient returns a program that is never killed for being slow.
func patient(p program) program {
	p.grace, p.greetingLimit = time.Hour, time.Hour
	return p
}

// No time is enough to prove the optimum, and how much it takes to find a plan
// depends on the machine. So the limit doubles until the log has shown one.
func TestDeadlineKeepsTheBestPlan(t *testing.T) {
	for _, p := range []program{cbcProgram(), glpsolProgram()} {
		t.Run(p.name, func(t *testing.T) {
			testenv.Need(t, p.name)
			for limit := time.Second; ; limit *= 2 {
				ctx, cancel := context.WithTimeout(t.Context(), limit)
				m, last := marketSplit(), model.Progress{}
				s, err := solve(ctx, patient(p), m, model.Options{Progress: func(now model.Progress) { last = now }})
				cancel()
				if err == nil && s.Status == model.Stopped && last.Best <= 0 && limit < 2*time.Minute {
					continue
				}
				holdsPlan(t, m, s, err, model.Stopped)
				if !modeltest.Near(last.Bound, 1000, 1e-3) || last.Best > s.Objective+1e-6 || last.Best <= 0 {
					t.Errorf("progress ends at %+v", last)
				}
				return
			}
		})
	}
}

func TestGap(t *testing.T) {
	eachSolver(t, func(t *testing.T, solver model.Solver) {
		m := marketSplit()
		s, err := solver.Solve(t.Context(), m, model.Options{Gap: 0.2})
		holdsPlan(t, m, s, err, model.Optimal)
	})
}

func TestEndedContext(t *testing.T) {
	eachSolver(t, func(t *testing.T, solver model.Solver) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		m := marketSplit()
		s, err := solver.Solve(ctx, m, model.Options{})
		if err != nil || s.Status != model.Stopped || s.Values != nil || !math.IsInf(solution.Sign(m)*s.Bound, -1) {
			t.Errorf("got %+v, %v", s, err)
		}
	})
}
