// Package explore solves a study, and the variants of it that explain the
// answer: the baseline, the runners-up, what was passed over, what conflicts,
// and how all that moves with the inputs.
package explore

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// Explorer holds the means of solving.
type Explorer struct {
	Solver  model.Solver
	Options model.Options
	// Builtin finds the caps on open sizes, so that a study has the same
	// model whichever solver is asked for.
	Builtin model.Solver
}

// Result is the outcome of a solve. Where there is a plan, it has been audited.
type Result struct {
	Status       plan.Status
	*audit.Audit // nil if there is no plan
	Bound        float64
}

// ErrFault is wrapped by every error that is lccc's own fault.
var ErrFault = errors.New("internal fault")

func fault(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrFault, fmt.Sprintf(format, args...))
}

// Tolerances of the audit: for a solver's own values, and for those that have
// been through a text file with as few as six digits.
const (
	exact   = 1e-6
	printed = 3e-5
)

// manySwitches is where it pays to try first without the binaries that forbid
// wasting heat, since a plan seldom wants to.
const manySwitches = 100

// Best returns the plan with the least LCC.
func (e Explorer) Best(ctx context.Context, s *study.Study) (Result, error) {
	r, err := e.solve(ctx, s)
	return withoutIdlePlant(s, r), err
}

func (e Explorer) solve(ctx context.Context, s *study.Study) (Result, error) {
	c := &capping{Explorer: e, study: s}
	lowered, err := c.lower(ctx)
	var r Result
	if noModel := (*NoModel)(nil); errors.As(err, &noModel) {
		r, err = Result{Status: noModel.Status}, nil
	} else if err == nil {
		r, err = e.solveModel(ctx, s, lowered, c.options)
	}
	// A plan that was found on the way to the caps is better than none.
	if err == nil && r.Status == plan.Stopped && c.first != nil && (r.Audit == nil || c.first.Objective < r.LCC) {
		first := model.Solution{Status: model.Stopped, Values: c.first.Values, Bound: math.Inf(-1)}
		if r.Audit != nil {
			first.Bound = r.Bound
		}
		return e.accept(ctx, s, c.firstModel, &first, exact)
	}
	return r, err
}

func (e Explorer) solveModel(ctx context.Context, s *study.Study, lowered *lower.Lowered, options lower.Options) (Result, error) {
	if lowered.Switches > manySwitches {
		options.Convex = true
		relaxed, problems := lower.Lower(s, options)
		if problems != nil {
			return Result{}, problems
		}
		solution, err := e.Solver.Solve(ctx, relaxed.Model, e.Options)
		if err != nil {
			return Result{}, err
		}
		wasteful := solution.Status == model.Optimal && relaxed.WithoutWaste(solution.Values) != nil
		if !wasteful && solution.Status != model.Unbounded {
			return e.accept(ctx, s, relaxed, solution, exact)
		}
	}
	solution, err := e.Solver.Solve(ctx, lowered.Model, e.Options)
	if err != nil {
		return Result{}, err
	}
	return e.accept(ctx, s, lowered, solution, exact)
}

// Adopt audits a solution that was found elsewhere for a study's model.
func (e Explorer) Adopt(ctx context.Context, s *study.Study, lowered *lower.Lowered, solution *model.Solution) (Result, error) {
	r, err := e.accept(ctx, s, lowered, solution, printed)
	return withoutIdlePlant(s, r), err
}

// accept turns a solution into a result, if the audit agrees with it.
func (e Explorer) accept(ctx context.Context, s *study.Study, lowered *lower.Lowered, solution *model.Solution, tolerance float64) (Result, error) {
	r := Result{Status: plan.Status(solution.Status), Bound: solution.Bound}
	if solution.Values == nil || r.Status == plan.Infeasible || r.Status == plan.Unbounded {
		return r, nil
	}
	values := solution.Values
	if fixed := lowered.WithoutWaste(values); fixed != nil {
		// This is quick, and must be done even for a plan that was interrupted.
		again, err := e.Builtin.Solve(context.WithoutCancel(ctx), fixed, e.quietly(e.Options.Gap))
		if err != nil {
			return r, err
		}
		if again.Values == nil {
			return r, fault("the plan is %s once it supplies no more heat than is needed", again.Status)
		}
		values = again.Values
	}
	var err error
	if r.Audit, err = audit.Check(s, lowered.Decide(values), tolerance); err != nil {
		return Result{}, fault("the solver's plan fails its check: %v", err)
	}
	// The model may overstate a plan's cost, by a peak that it holds too high,
	// but never understate it. Nor can a plan cost less than the bound.
	claimed, slack := lowered.Model.Objective(values), tolerance*r.Turnover()
	if r.Status == plan.Optimal {
		claimed = min(claimed, solution.Objective+e.Options.Gap*math.Abs(solution.Objective))
	}
	if r.LCC > claimed+slack || r.LCC < r.Bound-slack && !math.IsInf(r.Bound, 0) {
		return Result{}, fault("the plan costs %.2f when priced again, but the model says from %.2f to %.2f", r.LCC, r.Bound, claimed)
	}
	return r, nil
}

func (e Explorer) quietly(gap float64) model.Options {
	return model.Options{Gap: gap, Threads: e.Options.Threads}
}

// noSize is less than any real plant, in kW or kWh.
const noSize = 1e-6

// withoutIdlePlant takes plant of no size out of a plan, wherever the study
// allows that and it costs no more.
func withoutIdlePlant(s *study.Study, r Result) Result {
	for _, p := range s.Plants {
		if r.Audit == nil || p.Always || !r.Decision.Has(p.Chosen) || r.Decision.Values[p.Size] > noSize {
			continue
		}
		d := *r.Decision
		d.Values = maps.Clone(d.Values)
		d.Values[p.Chosen], d.Values[p.Size] = 0, 0
		if without, err := audit.Check(s, &d, printed); err == nil && without.LCC <= r.LCC+1e-9*r.Turnover() {
			r.Audit = without
		}
	}
	return r
}

// Gap returns how much lower the LCC could yet be, or nil if that is unknown.
func (r Result) Gap() *float64 {
	if math.IsInf(r.Bound, 0) || math.IsNaN(r.Bound) {
		return nil
	}
	gap := max(0, r.LCC-r.Bound) / max(1, math.Abs(r.LCC))
	if gap < 1e-12 {
		gap = 0
	}
	return &gap
}

// Outcome is the result in brief.
func (r Result) Outcome() plan.Outcome {
	if r.Audit == nil {
		return plan.Outcome{Status: r.Status}
	}
	lcc := r.LCC
	return plan.Outcome{Status: r.Status, LCC: &lcc, Chosen: r.Chosen}
}

// SideBySide returns the explorer for solves that share the cores.
func (e Explorer) SideBySide() Explorer {
	e.Options.Threads, e.Options.Progress = 1, nil
	return e
}

// Within returns the explorer with a gap of at most so much.
func (e Explorer) Within(gap float64) Explorer {
	e.Options.Gap = min(e.Options.Gap, gap)
	return e
}
