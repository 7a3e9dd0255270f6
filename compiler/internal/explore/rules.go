package explore

import (
	"context"
	"math"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// easing is the share by which a limit is raised to find what more of it is
// worth. Purchases come in lumps, so a single unit would mostly change nothing.
const easing = 0.01

// MarkRules adds to a plan's rules what takes no solving: whether each binds the
// building as it stands, and its worth if the solver has priced it. A large
// stock is proved too loosely for the difference of two solves to show that.
func MarkRules(best Result, p *plan.Plan) {
	type place struct {
		site string
		span diag.Span
	}
	kept := map[place]bool{}
	for _, f := range best.System.AsItStands().Futures {
		for _, rule := range f.Rules {
			kept[place{"", rule.Span}] = true
		}
		for _, site := range f.Sites {
			for _, rule := range site.Rules {
				kept[place{site.Name, rule.Span}] = true
			}
		}
	}
	for i, r := range best.Requires() {
		p.Rules[i].Baseline = kept[place{r.Owner, r.Forms[0].Span}]
		if price, priced := best.Prices[r.Forms[0].Span]; priced && r.Quantity != "" && r.Owner == "" && IsLargeStock(best.System) {
			limits := r.Forms[0].Limits
			first := limits[slices.IndexFunc(limits, func(l *system.Limit) bool { return l != nil })]
			worth := max(0, -price*first.Sum.Terms[0].Coef)
			p.Rules[i].Worth, p.Rules[i].Binds = &worth, r.Binds || worth > 0
		}
	}
	audit.ShareRules(p)
}

// Rules works out what each of a plan's rules costs, by solving without it, and
// what more of a limit on a total is worth, by solving with that limit eased.
// In a large stock it passes over the rules that a site states for itself.
func (e Explorer) Rules(ctx context.Context, best Result, p *plan.Plan) error {
	requires := best.Requires()
	for i, r := range requires {
		r.Rule = p.Rules[i]
	}
	e = e.SideBySide()
	rules, err := eachOnAllCores(ctx, requires, func(ctx context.Context, r *audit.Require) (plan.Rule, error) {
		if IsLargeStock(best.System) && r.Owner != "" {
			return r.Rule, nil
		}
		return e.weigh(ctx, best, r)
	})
	if err == nil {
		p.Rules = rules
		audit.ShareRules(p)
	}
	return err
}

func (e Explorer) weigh(ctx context.Context, best Result, r *audit.Require) (plan.Rule, error) {
	rule := r.Rule
	free, err := e.solveVariant(ctx, replacing(best.System, r, nil))
	switch {
	case err != nil || free.Status == plan.Invalid:
		return rule, err
	case free.Audit == nil: // the cost has no lower bound without the rule
		rule.Binds = true
	default:
		// Within what is left unproved, the study itself might have a cheaper plan.
		priced := rule.Worth != nil && *rule.Worth > 0
		rule.Cost = new(0.0)
		if rule.Binds = priced || best.beyondNoise(best.Bound-free.LCC) > 0; rule.Binds {
			rule.Cost = new(max(0, best.LCC-free.LCC))
		}
	}
	if rule.Quantity == "" || IsLargeStock(best.System) {
		return rule, nil
	}
	if !rule.Binds {
		rule.Worth = new(0.0)
		return rule, nil
	}
	rule.Worth, err = e.worth(ctx, best, r)
	return rule, err
}

// worth returns the mean saving for each unit by which a limit is eased.
func (e Explorer) worth(ctx context.Context, best Result, r *audit.Require) (*float64, error) {
	least := math.Inf(1)
	for _, limit := range r.Limits {
		least = min(least, math.Abs(limit.Most))
	}
	if math.IsInf(least, 1) {
		return nil, nil
	}
	units := max(1, easing*least)
	eased, err := e.solveVariant(ctx, replacing(best.System, r, func(rule system.Rule) *system.Rule {
		rule.Limits = slices.Clone(rule.Limits)
		for year, limit := range rule.Limits {
			if limit != nil {
				raised := *limit
				raised.Sum.Constant -= units * raised.Sum.Terms[0].Coef
				rule.Limits[year] = &raised
			}
		}
		return &rule
	}))
	if err != nil || eased.Audit == nil {
		return nil, err
	}
	return new(best.beyondNoise(best.LCC-eased.LCC) / units), nil
}

// replacing returns the system with one rule changed in every future, or left
// out if change is nil.
func replacing(s *system.System, r *audit.Require, change func(system.Rule) *system.Rule) *system.System {
	replace := func(rules []*system.Rule) []*system.Rule {
		var all []*system.Rule
		for _, rule := range rules {
			if !slices.Contains(r.Forms, rule) {
				all = append(all, rule)
			} else if change != nil {
				all = append(all, change(*rule))
			}
		}
		return all
	}
	ofSites := s.WithSites(func(site *system.Site) { site.Rules = replace(site.Rules) })
	return ofSites.WithFutures(func(f *system.Future) { f.Rules = replace(f.Rules) })
}
