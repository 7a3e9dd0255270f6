package explore

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/system"
)

// yearOf returns a system that is one year of one site in one future, so that
// its running costs are those of that year. Of the rules it keeps those that
// give a var its meaning, and it has no design load. The design tells when each
// asset is first bought, which its upkeep may depend on.
func yearOf(s *system.System, future, site, year int, design system.Design) *system.System {
	one := s.Only(future).WithFutures(func(f *system.Future) { f.Sites, f.Algebra = f.Sites[site:site+1], system.Algebra{} })
	one.Calendar = system.Calendar{Terms: money.Terms{Horizon: 1}, Start: s.Start + year, Stages: []int{0}, Known: 1}
	one.Excluded, one.Required = nil, nil

	meters := map[*system.Meter]*system.Meter{}
	one = one.WithSites(func(site *system.Site) {
		site.Meters = slices.Clone(site.Meters)
		for i, m := range site.Meters {
			meters[m] = meterIn(*m, year)
			site.Meters[i] = meters[m]
		}
		site.Building.Meter, site.Climate.Design = meters[site.Building.Meter], site.Building.Indoor.Max()
		site.Algebra = algebraIn(site.Algebra, year)
	})
	settle := func(a *system.Asset, bought int) {
		a.Price, a.Upkeep, a.Grant = only(a.Price, bought), only(a.Upkeep, year), nil
		a.Earliest, a.Latest = 0, system.Never
	}
	return one.WithOptions(func(o *system.Option) bool {
		settle(&o.Asset, s.Begin(design[o.ID].From))
		return true
	}).WithPlants(func(p *system.Plant) bool {
		settle(&p.Asset, max(s.Begin(design[p.ID].From), int(min(p.Remaining, system.Never))))
		p.Meter, p.Existing, p.Remaining, p.Until, p.Always = meters[p.Meter], true, 1, system.Never, true
		if p.Store != nil {
			store := *p.Store
			store.Wear, p.Store = only(store.Wear, year), &store
		}
		return true
	})
}

// only returns the value of one year as that of every year.
func only[T any](y system.Yearly[T], year int) system.Yearly[T] {
	if len(y) == 0 {
		return nil
	}
	return system.Yearly[T]{y.In(year)}
}

// risenBy returns all the rises up to the end of a year, as one.
func risenBy(rises money.Escalation, year int) money.Escalation {
	factor := 1.0
	for y := range year + 1 {
		factor *= 1 + rises.In(y+1)
	}
	return money.Escalation{factor - 1}
}

func meterIn(m system.Meter, year int) *system.Meter {
	m.Connected, m.Tariffs = true, slices.Clone(m.Tariffs)
	for i, old := range m.Tariffs {
		t := *old
		t.Prices, t.Escalation = only(t.Prices, year), risenBy(t.Escalation, year)
		m.Tariffs[i] = &t
	}
	return &m
}

func algebraIn(all system.Algebra, year int) system.Algebra {
	var kept system.Algebra
	for _, e := range all.Expenses {
		if len(e.Annual) > 0 {
			kept.Expenses = append(kept.Expenses, &system.Expense{Decl: e.Decl, Annual: only(e.Annual, year), Escalation: risenBy(e.Escalation, year)})
		}
	}
	for _, old := range all.Rules {
		if rule := *old; rule.Uses(formula.Variable) && rule.Limits.In(year) != nil {
			rule.Limits = only(rule.Limits, year)
			kept.Rules = append(kept.Rules, &rule)
		}
	}
	return kept
}

// withDesign returns a system of one year in which just the assets of a design
// stand, in their sizes. The converters of another design may be larger.
func withDesign(year *system.System, design, mayGrow system.Design) *system.System {
	var forced []*system.Rule
	variant := year.WithPlants(func(p *system.Plant) bool {
		p.Min, p.Max = design[p.ID].Size, design[p.ID].Size
		if p.Converter != nil && has(mayGrow, p.ID) {
			p.Max = math.Inf(1)
		}
		return has(design, p.ID)
	}).WithOptions(func(o *system.Option) bool {
		if has(design, o.ID) {
			forced = append(forced, system.Force(o.ID))
		}
		return has(design, o.ID)
	})
	return variant.With(forced...)
}
