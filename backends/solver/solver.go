// Package solver is the built-in solver of mixed-integer linear models.
//
// It presolves a model and searches it by branch and bound on the dual simplex
// method. A large model that falls into blocks once a few columns are set is
// solved by Benders decomposition. Every answer is checked against the model
// as it was given.
package solver

import (
	"context"
	"errors"
	"fmt"
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/compiler/model"
)

// Solver is the built-in model.Solver. The zero value is ready for use.
type Solver struct{}

var errArithmetic = errors.New("the built-in solver cannot vouch for an answer: " +
	"the model's numbers differ too much in size, or its integers lack bounds; try another solver")

// Solve finds the optimum of a model. The answer is the same on every run and
// for any number of threads, unless the context ends first.
func (Solver) Solve(ctx context.Context, m *model.Model, options model.Options) (*model.Solution, error) {
	return solveModel(ctx, m, options, nil)
}

// solveModel is Solve, with the memory of a session if there is one.
func solveModel(ctx context.Context, m *model.Model, options model.Options, remembered *memory) (*model.Solution, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if options.Gap < 0 || !milp.Finite(options.Gap) {
		return nil, fmt.Errorf("the gap is %v, but must be zero or more", options.Gap)
	}
	p, consistent := convert(m)
	if !consistent {
		return solution(m, milp.Without(milp.Infeasible)), nil
	}
	for _, method := range methods() {
		r := newRun(ctx, m, options, method)
		var result milp.Result
		var prices map[int]float64
		if len(m.Parts) > 0 {
			result, prices = r.solveParts(p, m.Parts)
		} else {
			result = r.solveBelow(p, cutoff(m, options), remembered)
		}
		if result.Status == milp.Unbounded {
			result = r.confirmUnbounded(p)
		}
		if result.Status != milp.Failed && (result.X == nil || m.Check(result.X, 2*milp.Accuracy) == nil) {
			return withPrices(solution(m, result), prices, sense(m)), nil
		}
	}
	return nil, errArithmetic
}

// cutoff is the objective, as one to minimise, that a solution must be below.
func cutoff(m *model.Model, options model.Options) float64 {
	if options.Cutoff == nil || !milp.Finite(*options.Cutoff) {
		return math.Inf(1)
	}
	return sense(m) * *options.Cutoff
}

// solveBelow finds the optimum of a problem, or calls the problem infeasible if
// that is not below a cutoff.
func (r run) solveBelow(p *milp.Problem, cutoff float64, remembered *memory) milp.Result {
	r.memory = remembered
	result := r.improve(p, cutoff)
	if result.Status == milp.Optimal && result.X == nil {
		result.Status = milp.Infeasible
	}
	return result
}

// sense is the factor that makes a model's objective one to minimise.
func sense(m *model.Model) float64 {
	if m.Maximize {
		return -1
	}
	return 1
}

// convert returns the model as a problem, and whether no bounds cross.
func convert(m *model.Model) (p *milp.Problem, consistent bool) {
	p = milp.New(len(m.Vars), len(m.Rows), m.NumTerms())
	p.Offset = sense(m) * m.Constant
	for j := range m.Vars {
		v := &m.Vars[j]
		lower, upper := bounds(v.Lower, v.Upper)
		kind := milp.Continuous
		if v.Integer {
			lower, upper, kind = math.Ceil(lower-1e-9), math.Floor(upper+1e-9), milp.Integer
			if v.Implied {
				kind = milp.Implied
			}
		}
		if lower > upper {
			return nil, false
		}
		p.AddColumn(sense(m)*v.Cost, lower, upper, kind)
	}
	for i := range m.Rows {
		lower, upper := bounds(m.Rows[i].Lower, m.Rows[i].Upper)
		if lower > upper {
			return nil, false
		}
		for _, t := range m.Terms(i) {
			p.Rows.Add(int32(t.Var), t.Coef)
		}
		p.EndRow(lower, upper)
	}
	return p, true
}

// bounds reads a bound of 1e20 or beyond as none, as solvers and their files do.
func bounds(lower, upper float64) (float64, float64) {
	const none = 1e20
	if lower <= -none {
		lower = math.Inf(-1)
	}
	if upper >= none {
		upper = math.Inf(1)
	}
	return lower, upper
}

func solution(m *model.Model, result milp.Result) *model.Solution {
	s := &model.Solution{Values: result.X, Bound: sense(m) * result.Bound}
	switch result.Status {
	case milp.Optimal:
		s.Status = model.Optimal
	case milp.Infeasible:
		s.Status = model.Infeasible
	case milp.Unbounded:
		s.Status = model.Unbounded
	default:
		s.Status = model.Stopped
	}
	if result.X == nil {
		s.Objective = sense(m) * math.Inf(1)
		return s
	}
	for j, x := range s.Values {
		if x == 0 {
			s.Values[j] = 0 // not −0
		}
	}
	s.Objective = m.Objective(s.Values)
	if sense(m)*s.Bound > sense(m)*s.Objective {
		s.Bound = s.Objective
	}
	return s
}
