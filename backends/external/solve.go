package external

import (
	"context"
	"fmt"
	"math"

	"lccc/backends/internal/solution"
	"lccc/compiler/model"
)

// answer is what a program says of the file that it was given, which always
// minimises and may have one more column than the model.
type answer struct {
	status    model.Status
	values    []float64 // nil where it found none
	objective float64
	proved    bool // optimal with no gap left
}

func solve(ctx context.Context, p program, m *model.Model, options model.Options) (*model.Solution, error) {
	s, err := solveOnce(ctx, p, m, options)
	if err != nil {
		return nil, err
	}
	switch {
	case s.Status == model.Optimal || s.Status == model.Stopped:
		return s, nil
	case solution.MayBeUnbounded(m):
		return withoutOptimum(ctx, p, m, s.Status)
	case s.Status == model.Unbounded:
		return nil, p.errorf("says that the model is unbounded, which its bounds rule out")
	}
	return solution.Without(m, model.Infeasible), nil
}

// withoutOptimum tells infeasible from unbounded, by solving without costs.
// Both programs say "unbounded" before they know that there is any solution.
func withoutOptimum(ctx context.Context, p program, m *model.Model, claimed model.Status) (*model.Solution, error) {
	costless := m.Clone()
	for j := range costless.Vars {
		costless.Vars[j].Cost = 0
	}
	s, err := solve(ctx, p, costless, model.Options{})
	switch {
	case err != nil:
		return nil, err
	case s.Status != model.Optimal:
		return solution.Without(m, s.Status), nil
	case claimed == model.Infeasible:
		return nil, p.errorf("says that the model is infeasible, yet solves it without its costs; try another solver")
	}
	return solution.Without(m, model.Unbounded), nil
}

func solveOnce(ctx context.Context, p program, m *model.Model, options model.Options) (*model.Solution, error) {
	r := newRun(p, m, options)
	a, err := r.execute(ctx)
	if err != nil {
		return nil, err
	}
	// Cut short, CBC may claim proofs that it lacks.
	if ended(ctx) {
		a.status, a.proved = model.Stopped, false
	}
	s, err := a.check(m)
	if err != nil && a.status == model.Stopped {
		s, err = solution.Without(m, model.Stopped), nil // a step on the way, and no plan
	}
	if err != nil {
		return nil, p.errorf("gave an answer that does not hold: %v", err)
	}
	sign := solution.Sign(m)
	switch {
	case a.proved:
		s.Bound = s.Objective
	case a.status == model.Optimal:
		solution.Tighten(m, s, s.Objective-sign*options.Gap*math.Abs(s.Objective))
		solution.Tighten(m, s, sign*r.bound)
	case a.status == model.Stopped:
		solution.Tighten(m, s, sign*r.bound)
	}
	return s, nil
}

func (a answer) check(m *model.Model) (*model.Solution, error) {
	if a.values == nil && a.status != model.Optimal {
		return solution.Without(m, a.status), nil
	}
	if extra := len(a.values) - len(m.Vars); extra != 0 && extra != 1 {
		return nil, fmt.Errorf("there are %d values for %d variables", len(a.values), len(m.Vars))
	}
	values := a.values[:len(m.Vars)]
	if err := solution.CheckObjective(m, values, solution.FullDigits, solution.Sign(m)*a.objective); err != nil {
		return nil, err
	}
	return solution.Accept(m, a.status, values, solution.FullDigits)
}
