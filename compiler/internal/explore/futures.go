package explore

import (
	"context"

	"lccc/compiler/plan"
)

// Futures works out, for each scenario of a plan, what it would cost if that
// future were certain, and what is to be expected from planning as if it were.
// From the first follows what knowing the future today would be worth.
func (e Explorer) Futures(ctx context.Context, best Result, p *plan.Plan) error {
	if len(p.Scenarios) < 2 {
		return nil
	}
	futures := make([]int, len(p.Scenarios))
	for i := range futures {
		futures[i] = i
	}
	e = e.SideBySide()
	scenarios, err := eachOnAllCores(ctx, futures, func(ctx context.Context, future int) (plan.Scenario, error) {
		return e.planFor(ctx, best, future, p.Scenarios[future])
	})
	if err != nil {
		return err
	}
	p.Scenarios = scenarios
	foresight := 0.0
	for _, s := range scenarios {
		if s.Certain == nil {
			return nil
		}
		foresight += s.Probability * (s.LCC - *s.Certain)
	}
	p.Foresight = new(best.beyondNoise(foresight))
	return nil
}

func (e Explorer) planFor(ctx context.Context, best Result, future int, described plan.Scenario) (plan.Scenario, error) {
	s := best.System
	certain, err := e.solveVariant(ctx, s.Only(future))
	if err != nil || certain.Audit == nil {
		return described, err
	}
	// The best plan is a plan for this future too, and within the solver's gap
	// it may be the cheaper one.
	described.Certain = new(min(certain.LCC, described.LCC))
	planned := Result{Status: plan.Infeasible}
	if started, possible := s.Fixing(future, certain.Decision); possible {
		planned, err = e.solveVariant(ctx, started)
	}
	if planned.Status != plan.Invalid {
		described.PlannedFor = new(planned.Outcome())
	}
	return described, err
}

// beyondNoise returns a saving on the result's LCC, or 0 if it is no more than
// the rounding of the sums.
func (r Result) beyondNoise(saving float64) float64 {
	if saving <= 1e-7*r.Turnover() {
		return 0
	}
	return saving
}
