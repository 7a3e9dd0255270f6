package explore

import (
	"context"
	"errors"
	"slices"

	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// Baseline measures a plan against the building as it stands. Where that has
// no plan, it returns the reason instead.
func (e Explorer) Baseline(ctx context.Context, best Result) (baseline *plan.Baseline, whyNone string, err error) {
	s := best.Study.AsItStands()
	e.Options.Progress = nil
	r := best // where there is nothing to decide, the plan is the baseline
	if len(best.Study.Decisions())+len(best.Study.Variables) > 0 {
		r, err = e.solve(ctx, s)
	}
	if problems := diag.List(nil); errors.As(err, &problems) {
		return nil, "The building as it stands cannot be priced: " + problems[0].Message + ".", nil
	}
	switch {
	case err != nil:
		return nil, "", err
	case r.Status == plan.Stopped:
		return nil, "The work was stopped before the building as it stands was priced.", nil
	case r.Audit == nil && !slices.ContainsFunc(s.Plants, func(p *study.Plant) bool { return p.Role == study.Source }):
		return nil, "No heat source states remaining, so the building as it stands cannot be heated, and there is no baseline to compare with.", nil
	case r.Audit == nil:
		return nil, "With no option and only the plant that states remaining, the study is " + string(r.Status) + ", so there is no baseline to compare with.", nil
	}
	gain := s.Compare(best.Flow, r.Flow)
	return &plan.Baseline{
		LCC: r.LCC, Chosen: r.Chosen, Investment: r.Investment, Energy: r.Energy, CO2: r.CO2,
		Parts: r.Parts(), CashFlow: r.CashFlow(),
		NetSavings: r.LCC - best.LCC, ExtraInvestment: best.Investment - r.Investment,
		RunningSavings: gain.RunningSavings, ExtraCapital: gain.ExtraCapital,
		SIR: gain.SIR, AIRR: gain.AIRR, SimplePayback: gain.SimplePayback, DiscountedPayback: gain.DiscountedPayback,
		EnergySaved: r.Energy - best.Energy, CO2Saved: r.CO2 - best.CO2,
	}, "", nil
}
