package external

import (
	"context"
	"fmt"
	"math"

	"lccc/backends/internal/solution"
	"lccc/compiler/model"
)

// noise is what rounding may make of zero.
const noise = 1e-9

// answer is what a program says of the file that it was given, which always
// minimises and may have one more column than the model.
type answer struct {
	status    model.Status
	values    []float64 // nil where it found none
	objective float64
	proved    bool // optimal with no gap left
}

func solve(ctx context.Context, p program, m *model.Model, options model.Options) (*model.Solution, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	for i := range m.Rows {
		// On a row that has no terms and excludes 0, CBC may give up and GLPK err.
		if row := &m.Rows[i]; len(m.Terms(i)) == 0 && (row.Lower > noise || row.Upper < -noise) {
			return solution.Without(m, model.Infeasible), nil
		}
	}
	s, err := solveOrRetry(ctx, p, m, options)
	if err != nil {
		return nil, err
	}
	switch {
	case s.Status == model.Optimal || s.Status == model.Stopped:
		return s, nil
	case solution.MayBeUnbounded(m):
		return withoutOptimum(ctx, p, m)
	case s.Status == model.Unbounded:
		return nil, p.errorf("says that the model is unbounded, which its bounds rule out")
	}
	return solution.Without(m, model.Infeasible), nil
}

// withoutOptimum tells infeasible from unbounded, as each program may say one
// for the other. An unbounded model has a solution, and a direction in which
// it improves for ever.
func withoutOptimum(ctx context.Context, p program, m *model.Model) (*model.Solution, error) {
	costless := m.Clone()
	for j := range costless.Vars {
		costless.Vars[j].Cost = 0
	}
	s, err := solve(ctx, p, costless, model.Options{})
	if err != nil {
		return nil, err
	}
	if s.Status != model.Optimal {
		return solution.Without(m, s.Status), nil
	}
	ray, err := solve(ctx, p, directions(m), model.Options{})
	switch {
	case err != nil:
		return nil, err
	case ray.Status == model.Stopped:
		return solution.Without(m, model.Stopped), nil
	case solution.Sign(m)*ray.Objective < -noise:
		return solution.Without(m, model.Unbounded), nil
	}
	return nil, p.errorf("finds no optimum, though the model is neither infeasible nor unbounded; try another solver")
}

// directions returns a model of the steps, up to 1 in each variable, that can
// be repeated for ever without meeting a bound.
func directions(m *model.Model) *model.Model {
	step := func(bound, room float64) float64 {
		if math.IsInf(bound, 0) {
			return math.Copysign(room, bound)
		}
		return 0
	}
	d := m.Clone()
	d.Constant = 0
	for j := range d.Vars {
		v := &d.Vars[j]
		v.Lower, v.Upper, v.Integer = step(v.Lower, 1), step(v.Upper, 1), false
	}
	for i := range d.Rows {
		row := &d.Rows[i]
		row.Lower, row.Upper = step(row.Lower, model.Inf()), step(row.Upper, model.Inf())
	}
	return d
}

// solveOrRetry gives a program that fails a second chance without its
// presolve, which is where both crash and err on some small models.
func solveOrRetry(ctx context.Context, p program, m *model.Model, options model.Options) (*model.Solution, error) {
	s, err := solveOnce(ctx, newRun(p, m, options))
	if err == nil || ended(ctx) {
		return s, err
	}
	second := newRun(p, m, options)
	second.presolve = false
	if s, again := solveOnce(ctx, second); again == nil {
		return s, nil
	}
	return nil, err
}

func solveOnce(ctx context.Context, r *run) (*model.Solution, error) {
	m := r.m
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
		return nil, r.errorf("gave an answer that does not hold: %v", err)
	}
	sign := solution.Sign(m)
	switch {
	case a.proved:
		s.Bound = s.Objective
	case a.status == model.Optimal:
		solution.Tighten(m, s, s.Objective-sign*r.options.Gap*math.Abs(s.Objective))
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
