// Package explore solves a system, and the variants of it that explain the
// answer: the baseline, the runners-up, what was passed over, and what conflicts.
//
// One solve goes like this. The system is lowered, after finding caps for any
// sizes that its figures leave open (caps.go). The solver's values are read as a
// decision, which the audit checks and prices again; a plan is accepted only if
// the two agree on its cost (accept.go). Last, sizes that the solver was free to
// pick are brought down to what the plan needs (tidy.go).
//
// Every explanation is the same solve on a changed copy of the system.
package explore

import (
	"context"
	"errors"
	"fmt"
	"math"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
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
	// Prices holds what one unit more on the limit of a shared rule changes the
	// LCC by, by the rule's place, if the solver priced the rules of a stock.
	Prices map[diag.Span]float64
}

// ErrFault is wrapped by every error that is lccc's own fault.
var ErrFault = errors.New("internal fault")

func fault(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrFault, fmt.Sprintf(format, args...))
}

// manySwitches is where it pays to try first without the binaries that forbid
// wasting heat, since a plan seldom wants to.
const manySwitches = 100

// Best returns the plan with the least LCC.
func (e Explorer) Best(ctx context.Context, s *system.System) (Result, error) {
	r, err := e.solve(ctx, s)
	return tidy(r), err
}

func (e Explorer) solve(ctx context.Context, s *system.System) (Result, error) {
	if search := lower.NewSearch(s); search != nil {
		return e.solveWithMass(ctx, s, search)
	}
	return e.solveAs(ctx, s, lower.Options{})
}

func (e Explorer) solveAs(ctx context.Context, s *system.System, options lower.Options) (Result, error) {
	c := &capping{Explorer: e, system: s, options: options}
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
		return e.accept(ctx, s, c.firstModel, &first)
	}
	return r, err
}

func (e Explorer) solveModel(ctx context.Context, s *system.System, lowered *lower.Lowered, options lower.Options) (Result, error) {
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
		wasteful := solution.Status == model.Optimal && relaxed.WithoutWaste(relaxed.Model, solution.Values) != nil
		if !wasteful && solution.Status != model.Unbounded {
			return e.accept(ctx, s, relaxed, solution)
		}
	}
	solution, err := e.Solver.Solve(ctx, lowered.Model, e.Options)
	if err != nil {
		return Result{}, err
	}
	return e.accept(ctx, s, lowered, solution)
}

func (e Explorer) quietly(gap float64) model.Options {
	return model.Options{Gap: gap, Threads: e.Options.Threads}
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

// Outcome is the result in brief. It has no room for each future's own plan, so
// it names all that is bought in any.
func (r Result) Outcome() plan.Outcome {
	if r.Audit == nil {
		return plan.Outcome{Status: r.Status}
	}
	lcc := r.LCC
	installed, retired := r.Years()
	return plan.Outcome{Status: r.Status, LCC: &lcc, Chosen: r.Bought(), Years: installed, Retired: retired}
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
