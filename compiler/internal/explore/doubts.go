package explore

import (
	"context"
	"fmt"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// Doubts warns of a plan that is best only on paper. The baseline may be nil.
func (e Explorer) Doubts(ctx context.Context, best Result, baseline *audit.Audit) (diag.List, error) {
	var doubts diag.List
	for f, future := range best.System.Futures {
		design := best.Decision.Futures[f].Design
		for _, site := range future.Sites {
			for _, p := range site.Plants {
				// Each declaration is warned of once, however many sites and futures have it.
				placed, stands := design[p.ID]
				if !stands || slices.ContainsFunc(doubts, func(d *diag.Diagnostic) bool { return d.Span == p.Span }) {
					continue
				}
				if placed.Size <= noSize && !p.Existing {
					doubts.AddWarning(p.Span, p.Kind+" "+p.ID+" is installed at size 0, so the plan counts on something that cannot be bought: "+
						"add min, with the smallest size on offer")
				} else if baseline != nil && p.Existing && p.Remaining > 0 {
					warnOfGrowth(&doubts, p, placed.Size, baseline.Decision.Futures[f].Design[p.ID].Size)
				}
			}
		}
	}
	return doubts, e.warnOfLifeLeft(ctx, best, &doubts)
}

func warnOfGrowth(doubts *diag.List, p *system.Plant, size, today float64) {
	if size > 1.01*today+noSize {
		doubts.AddWarning(p.Span, fmt.Sprintf("%s %s is kept at %s %s, but has %s in the building as it stands, and nothing is paid now for the difference: "+
			"add size, with the size that it has today", p.Kind, p.ID, figure.Rough(size*p.PerSize), p.SizeUnit(), figure.Rough(today*p.PerSize)))
	}
}

// warnOfLifeLeft finds parts that the plan replaces only because what is new is
// credited with the life that it has left at the horizon, and what is there
// today is not.
func (e Explorer) warnOfLifeLeft(ctx context.Context, best Result, doubts *diag.List) error {
	s := best.System
	if best.Status != plan.Optimal || IsLargeStock(s) {
		return nil
	}
	e.Options.Progress = nil
	for i, site := range s.Futures[0].Sites {
		for j, part := range site.Parts {
			var ids []string
			for _, o := range site.OptionsFor(part) {
				ids = append(ids, o.ID)
			}
			credit := lifeLeft(s, i, j)
			if credit <= 0 || len(without(ids, best.Bought())) == len(ids) {
				continue
			}
			kept, err := e.Best(ctx, s.WithOptions(func(o *system.Option) bool { return !slices.Contains(ids, o.ID) }))
			if err != nil {
				return err
			}
			if kept.Audit != nil && kept.LCC-credit < best.LCC {
				doubts.AddWarning(part.At("remaining"), fmt.Sprintf("%s would outlast the horizon, but only new work is credited with the life that it has left then; "+
					"with the same credit, %s %s, it would be cheaper to leave %s alone: make the horizon at least %s years",
					part.Title(), figure.Rough(credit), s.Currency, site.Qualify(part.Name), figure.Exact(part.Schedule.First)))
			}
		}
	}
	return nil
}

// lifeLeft returns what a part that outlasts the horizon is expected to be worth
// then, as a present value. Its price and its life may differ between futures.
func lifeLeft(s *system.System, site, index int) (credit float64) {
	for _, f := range s.Futures {
		part := f.Sites[site].Parts[index]
		left := min(1, (part.Schedule.First-float64(s.Horizon))/part.Schedule.Life)
		credit += f.Probability * max(0, left) * part.Renewal.In(s.Horizon)
	}
	return credit * s.Discount(float64(s.Horizon))
}

// Notes gives advice that is no warning.
func Notes(s *system.System) []string {
	if len(s.Stages) > 1 {
		return nil
	}
	later := func(time float64) bool { return time >= 1 && time < float64(s.Horizon) }
	for _, site := range s.Futures[0].Sites {
		name, due := "", 0.0
		offersPlant := slices.ContainsFunc(site.Plants, func(p *system.Plant) bool { return !p.Existing && p.Converter != nil })
		for _, p := range site.Plants {
			if p.Existing && p.Converter != nil && later(p.Remaining) && offersPlant {
				name, due = p.ID, p.Remaining
			}
		}
		for _, part := range slices.Backward(site.Parts) {
			if later(part.Schedule.First) && part.Renewal.In(0) > 0 && len(site.OptionsFor(part)) > 0 {
				name, due = site.Qualify(part.Name), part.Schedule.First
			}
		}
		if name != "" {
			return []string{fmt.Sprintf("This study buys everything now or never, though the renewal of %s is due only in year %d. "+
				"Adding \"stages due\" to the study may find a cheaper plan.", name, s.Start+int(due))}
		}
	}
	return nil
}
