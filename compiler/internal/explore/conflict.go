package explore

import (
	"context"
	"math"
	"slices"
	"sort"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// limit is something that the script insists on. It is the same limit in every
// future. With none of rule, asset and variable, it is the need of a building.
type limit struct {
	limitKey
	site     *system.Site // or nil for a var, or a rule over all sites
	rule     *system.Rule
	asset    *system.Asset
	plant    *system.Plant // the asset, if it is one
	variable *system.Variable
	scenario string // in which it is strictest
}

type limitKey struct {
	owner     string // the ID of an asset or a var, or else the name of a site
	attribute string // of the asset or the var
	rule      diag.Span
}

func (l limit) isNeed() bool { return l.rule == nil && l.attribute == "" }

// limitsOf lists the limits of all futures, each as it is where it is strictest.
func limitsOf(s *system.System) (all []limit) {
	places := map[limitKey]int{}
	for _, future := range s.Futures {
		for _, l := range limitsIn(s, future) {
			l.scenario = future.Name
			if at, known := places[l.limitKey]; !known {
				places[l.limitKey], all = len(all), append(all, l)
			} else if l.isStricter(all[at]) {
				all[at] = l
			}
		}
	}
	return all
}

func (l limit) boundsSize() bool {
	return l.plant != nil && (l.attribute == "min" || l.attribute == "max")
}

func (l limit) isStricter(other limit) bool {
	if !l.boundsSize() {
		return false
	}
	factor := l.plant.SizeFactor(other.plant)
	return l.attribute == "min" && factor*l.plant.Min > other.plant.Min || l.attribute == "max" && factor*l.plant.Max < other.plant.Max
}

func limitsIn(s *system.System, future *system.Future) (all []limit) {
	for _, site := range future.Sites {
		all = append(all, limit{limitKey: limitKey{owner: site.Name}, site: site})
	}
	for _, v := range s.Variables {
		for _, attribute := range stated(map[string]bool{"min": true, "max": !math.IsInf(v.Max, 1)}) {
			all = append(all, limit{limitKey: limitKey{owner: v.ID, attribute: attribute}, variable: v})
		}
	}
	for _, site := range future.Sites {
		for _, rule := range site.Rules {
			all = append(all, limit{limitKey: limitKey{owner: site.Name, rule: rule.Span}, site: site, rule: rule})
		}
		all = append(all, limitsOfAssets(site)...)
	}
	for _, rule := range future.Rules {
		all = append(all, limit{limitKey: limitKey{rule: rule.Span}, rule: rule})
	}
	return all
}

// stated lists the attributes that are marked, in the order in which they are lifted.
func stated(marked map[string]bool) []string {
	return slices.DeleteFunc([]string{"always", "min", "max", "until", "earliest", "latest"}, func(name string) bool { return !marked[name] })
}

func limitsOfAssets(site *system.Site) (all []limit) {
	add := func(a *system.Asset, p *system.Plant, marked map[string]bool) {
		marked["earliest"], marked["latest"] = a.Earliest > 0, a.Latest != system.Never
		for _, attribute := range stated(marked) {
			all = append(all, limit{limitKey: limitKey{owner: a.ID, attribute: attribute}, site: site, asset: a, plant: p})
		}
	}
	for _, o := range site.Options {
		add(&o.Asset, nil, map[string]bool{})
	}
	for _, p := range site.Plants {
		add(&p.Asset, p, map[string]bool{"always": p.Always, "min": p.Min > 0, "max": !math.IsInf(p.Max, 1), "until": p.Until != system.Never})
	}
	return all
}

// onlyWith returns the system with all other limits lifted.
func onlyWith(s *system.System, limits []limit) *system.System {
	kept := map[limitKey]bool{}
	for _, l := range limits {
		kept[l.limitKey] = true
	}
	keptRules := func(owner string, rules []*system.Rule) []*system.Rule {
		return slices.DeleteFunc(slices.Clone(rules), func(r *system.Rule) bool { return !kept[limitKey{owner: owner, rule: r.Span}] })
	}
	variant := s.WithPlants(func(p *system.Plant) bool {
		lift(kept, p.ID, "always", &p.Always, false)
		lift(kept, p.ID, "min", &p.Min, 0)
		lift(kept, p.ID, "max", &p.Max, math.Inf(1))
		lift(kept, p.ID, "until", &p.Until, system.Never)
		return true
	}).WithAssets(func(a *system.Asset) bool {
		lift(kept, a.ID, "earliest", &a.Earliest, 0)
		lift(kept, a.ID, "latest", &a.Latest, system.Never)
		return true
	}).WithSites(func(site *system.Site) {
		if site.Rules = keptRules(site.Name, site.Rules); !kept[limitKey{owner: site.Name}] {
			liftNeed(site)
		}
	}).WithFutures(func(f *system.Future) { f.Rules = keptRules("", f.Rules) })
	variant.Variables = nil
	for _, old := range s.Variables {
		v := *old
		lift(kept, v.ID, "min", &v.Min, math.Inf(-1))
		lift(kept, v.ID, "max", &v.Max, math.Inf(1))
		variant.Variables = append(variant.Variables, &v)
	}
	return variant
}

func lift[T any](kept map[limitKey]bool, owner, attribute string, value *T, lifted T) {
	if !kept[limitKey{owner: owner, attribute: attribute}] {
		*value = lifted
	}
}

// liftNeed makes a site, whose options are its own copies, need no heat or cold.
func liftNeed(site *system.Site) {
	b := &site.Building
	b.Usage, b.Capacity, b.Cooled, b.HotWater, site.Climate.Decl = 0, 0, false, series.Series{}, system.Decl{}
	for _, o := range site.Options {
		o.HotWater, o.Gains = series.Series{}, series.Series{}
	}
}

// hasNoPlan reports whether a system is proved to have none. One that has no
// model at all is not.
func (e Explorer) hasNoPlan(ctx context.Context, s *system.System) bool {
	solution, err := e.Least(ctx, s, formula.Linear{})
	return err == nil && solution.Status == model.Infeasible
}

// fewLimits is how many limits can each be given a solve of its own.
const fewLimits = 32

// conflict returns limits that no plan can keep together, though one can if
// any of them is lifted. It lifts each in turn, for good if that does not help.
// Of many limits it lifts long runs first. If a stock needs very many to make
// its conflict, it stops short, and some of those returned may be spare.
func (e Explorer) conflict(ctx context.Context, s *system.System) []limit {
	limits := limitsOf(s)
	for run := 2 * len(limits); run > 1 && len(limits) <= fewLimits*run/2; {
		if run /= 2; len(limits) <= fewLimits {
			run = 1
		}
		for i := 0; i < len(limits) && ctx.Err() == nil; {
			if rest := slices.Delete(slices.Clone(limits), i, min(i+run, len(limits))); e.hasNoPlan(ctx, onlyWith(s, rest)) {
				limits = rest
			} else {
				i += run
			}
		}
	}
	return limits
}

// before returns the system with one rule holding only before some year.
func before(s *system.System, rule diag.Span, end int) *system.System {
	return s.WithRules(func(r *system.Rule) bool {
		if r.Span == rule {
			limits := make(system.Yearly[*system.Limit], end+1)
			for year := range end {
				limits[year] = r.Limits.In(year)
			}
			r.Limits = limits
		}
		return true
	})
}

// firstYearBroken returns the first year up to which a rule cannot hold.
func (e Explorer) firstYearBroken(ctx context.Context, s *system.System, rule *system.Rule) int {
	return sort.Search(rule.Years(s.Horizon)-1, func(year int) bool { return e.hasNoPlan(ctx, before(s, rule.Span, year+1)) })
}
