package explore

import (
	"context"
	"maps"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
)

// chainFuture is the site in one future, in the year of the comparison.
type chainFuture struct {
	probability float64
	year        *system.System
	today       system.Design
	finished    system.Design
	duties      map[string]*system.Rule // the least heat that each new source gives
}

func newChainFuture(best, baseline *audit.Audit, future, site, year int) *chainFuture {
	s, design := best.System, best.Decision.Futures[future].Design
	f := &chainFuture{
		probability: s.Futures[future].Probability, year: yearOf(s, future, site, year, design),
		today: system.Design{}, finished: system.Design{}, duties: duties(best, future, site, year),
	}
	for _, asset := range s.Futures[future].Sites[site].Assets() {
		if placed, kept := baseline.Decision.Futures[future].Design[asset.ID]; kept {
			f.today[asset.ID] = placed
		}
		if design[asset.ID].Covers(s.StageOf(year)) {
			f.finished[asset.ID] = design[asset.ID]
		}
	}
	return f
}

// duties returns, for each new source at a site, the rule that it gives the heat
// that it gives in a plan. With no rule on a year's operation, sources are run
// at least cost anyway.
func duties(best *audit.Audit, future, site, year int) map[string]*system.Rule {
	f, rules := best.System.Futures[future], map[string]*system.Rule{}
	ofOperation := func(r *system.Rule) bool {
		return slices.ContainsFunc([]formula.Kind{formula.CO2, formula.Primary, formula.Heat, formula.Bought}, r.Uses)
	}
	if !slices.ContainsFunc(f.Rules, ofOperation) && !slices.ContainsFunc(f.Sites[site].Rules, ofOperation) {
		return nil
	}
	for _, p := range f.Sites[site].Plants {
		heat := formula.Linear{Terms: []formula.Term{{Quantity: &formula.Quantity{Kind: formula.Heat, Name: p.ID}, Coef: 1}}}
		if given := best.Value(future, year, heat); p.Converter != nil && !p.Existing && given > 0 {
			shortfall := heat.Scale(-1)
			shortfall.Constant = given * (1 - 1e-7)
			rules[p.ID] = &system.Rule{EveryYear: true, Limits: system.Yearly[*system.Limit]{{Sum: shortfall}}}
		}
	}
	return rules
}

// adding returns the designs to try for one more measure, the preferred first.
func (f *chainFuture) adding(now system.Design, id string) []system.Design {
	placed, stands := f.finished[id]
	if !stands {
		return []system.Design{now}
	}
	next := maps.Clone(now)
	next[id] = placed
	awaited := slices.DeleteFunc(slices.Clone(f.year.Futures[0].Sites[0].Plants), func(p *system.Plant) bool {
		return p.Converter == nil || !has(f.finished, p.ID) || has(now, p.ID)
	})
	if len(awaited) != 1 || awaited[0].ID != id {
		return []system.Design{next}
	}
	replaced := maps.Clone(next)
	maps.DeleteFunc(replaced, func(id string, _ system.Placement) bool { return !has(f.finished, id) })
	return []system.Design{replaced, next}
}

func has(design system.Design, id string) bool {
	_, installed := design[id]
	return installed
}

// firstThatRuns tries the designs as they are. A measure such as new lamps can
// raise the need for heat beyond today's plant, so last of all that may grow,
// and the new sources are freed of their duties.
func (f *chainFuture) firstThatRuns(ctx context.Context, e Explorer, designs []system.Design) (system.Design, *audit.Audit, error) {
	for _, design := range designs {
		var rules []*system.Rule
		for _, id := range slices.Sorted(maps.Keys(f.duties)) {
			if has(design, id) {
				rules = append(rules, f.duties[id])
			}
		}
		if r, err := e.solveVariant(ctx, withDesign(f.year, design, nil).With(rules...)); r.Audit != nil || err != nil {
			return design, r.Audit, err
		}
	}
	design := designs[len(designs)-1]
	r, err := e.solveVariant(ctx, withDesign(f.year, design, f.today))
	return design, r.Audit, err
}
