package compiler

import (
	"context"
	"errors"
	"fmt"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// MaxAlternatives limits SolveOptions.Alternatives.
const MaxAlternatives = 1000

// SolveOptions say how to solve, and how much to explain.
type SolveOptions struct {
	Solver   model.Solver         // by default the built-in one
	Gap      float64              // relative; 0 asks for as tight a proof as the solver can give
	Progress func(model.Progress) // called now and then during a long solve

	Alternatives int  // how many of the best distinct plans to list
	WhyNot       bool // explain each option and plant that is passed over
	Hourly       bool // keep the operation in each hour
	// Explain works out what each measure saves, what each rule costs, and what
	// knowing the future would be worth. That takes more solves, so without it
	// this is done only where they are quick: for at most ten sites, with no
	// hourly data, mass or stores.
	Explain bool

	// Solution, if set, is given the study's model and returns a solution of
	// it that was found elsewhere. The plan is then that one, once checked.
	Solution func(*model.Model) (*model.Solution, error)
}

// Solve returns the plan with the least life-cycle cost, priced again by plain
// arithmetic. If the context ends first it returns the best plan so far, with
// the status Stopped.
func (s *Study) Solve(ctx context.Context, options SolveOptions) (*plan.Plan, error) {
	if options.Alternatives > MaxAlternatives {
		return nil, fmt.Errorf("at most %d alternatives can be listed", MaxAlternatives)
	}
	e := explorer(options)
	best, err := s.best(ctx, e, options)
	if err != nil {
		return nil, s.explained(ctx, e, err)
	}
	if best.Audit == nil {
		return nil, s.noPlan(ctx, e, best.Status)
	}
	p := best.Plan(options.Hourly)
	p.Status, p.Gap = best.Status, best.Gap()
	p.Warnings, p.Inputs = append(warningsOf(s.checked.Warnings), best.Warnings...), inputsOf(s.checked)
	p.Notes, p.Adopted = append(p.Notes, explore.Notes(best.System)...), options.Solution != nil
	if p.Adopted && p.Status == plan.Optimal {
		p.Warnings = append(p.Warnings, "the plan has been checked and priced, but that it is optimal is the solution file's word")
	}
	for _, site := range p.Sites {
		site.Status, site.Adopted = p.Status, p.Adopted
	}
	explore.MarkRules(best, p)
	baseline, err := compare(ctx, e, best, p)
	if err != nil {
		return nil, err
	}
	if options.Explain || explore.IsQuick(best.System) {
		err = weigh(ctx, e, best, baseline, p)
	}
	if errors.Is(err, explore.ErrStopped) {
		p.Notes, err = append(p.Notes, "The work was stopped before all the figures for single measures, rules and scenarios were worked out."), nil
	}
	if err != nil {
		return nil, err
	}
	return p, explain(ctx, e, best, options, p)
}

// weigh works out the figures of single measures, rules and scenarios. The last
// two compare optima, and so need a plan that lccc has proved to be one.
func weigh(ctx context.Context, e explore.Explorer, best explore.Result, baseline *audit.Audit, p *plan.Plan) error {
	if baseline != nil && !explore.IsLargeStock(best.System) {
		if err := e.Measures(ctx, best, baseline, p); err != nil {
			return err
		}
	}
	if p.Status != plan.Optimal || p.Adopted {
		return nil
	}
	if err := e.Rules(ctx, best, p); err != nil {
		return err
	}
	return e.Futures(ctx, best, p)
}

// compare sets a plan against the building as it stands, which it returns.
func compare(ctx context.Context, e explore.Explorer, best explore.Result, p *plan.Plan) (*audit.Audit, error) {
	baseline, whyNone, err := e.AsItStands(ctx, best)
	if err != nil {
		return nil, err
	}
	if p.NoBaseline = whyNone; baseline != nil {
		best.Against(baseline, p)
	}
	doubts, err := e.Doubts(ctx, best, baseline)
	p.Warnings = append(p.Warnings, warningsOf(doubts)...)
	return baseline, err
}

func (s *Study) best(ctx context.Context, e explore.Explorer, options SolveOptions) (explore.Result, error) {
	if options.Solution == nil {
		return e.Best(ctx, s.checked.System)
	}
	lowered, err := e.Model(ctx, s.checked.System)
	if err != nil {
		return explore.Result{}, err
	}
	solution, err := options.Solution(lowered.Model)
	if err != nil {
		return explore.Result{}, err
	}
	if solution.Status == model.Infeasible || solution.Status == model.Unbounded {
		failure := &NoPlanError{Status: plan.Status(solution.Status)}
		failure.Diagnostics.AddError(diag.Span{}, "the solution file says that the study is "+string(solution.Status)).
			WithHint("solve it without the file to see which lines are the cause")
		return explore.Result{}, failure
	}
	if solution.Values == nil {
		return explore.Result{}, fmt.Errorf("the solution holds no plan: its status is %s", solution.Status)
	}
	if err := lowered.Model.Check(solution.Values, 1e-3); err != nil {
		return explore.Result{}, fmt.Errorf("the solution is not one of this study: %w", err)
	}
	return e.Adopt(ctx, s.checked.System, lowered, solution)
}

// explain adds the reasons that cost more solves.
func explain(ctx context.Context, e explore.Explorer, best explore.Result, options SolveOptions, p *plan.Plan) (err error) {
	listed, explained, timed := true, true, true
	if options.Alternatives > 0 {
		if p.Alternatives, listed, err = e.Alternatives(ctx, best, options.Alternatives); err != nil {
			return err
		}
	}
	if options.WhyNot {
		if p.PassedOver, explained, err = e.PassedOver(ctx, best); err != nil {
			return err
		}
		if p.DoneNow, timed, err = e.DoneNow(ctx, best); err != nil {
			return err
		}
	}
	if (!listed || !explained || !timed) && p.Status == plan.Optimal {
		p.Status = plan.Stopped
		p.Warnings = append(p.Warnings, "the plan is proved best, but the work was stopped before all alternatives and reasons were found")
	}
	return nil
}

func warningsOf(warnings diag.List) []string {
	var all []string
	for _, d := range warnings {
		if d.Span.End == 0 { // it is about the script as a whole
			all = append(all, d.Message)
		} else {
			all = append(all, d.Span.String()+": "+d.Message)
		}
	}
	return all
}

func inputsOf(s *study.Study) []plan.Input {
	var all []plan.Input
	for _, in := range s.Inputs() {
		all = append(all, plan.Input{Name: in.Name, Value: in.Text, Source: in.Source()})
	}
	return all
}
