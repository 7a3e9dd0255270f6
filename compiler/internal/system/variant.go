package system

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
)

// A variant is a system with something changed, which is solved to explain a
// plan. The unknowns of an asset that a variant leaves out are 0.

// WithFutures returns the system with a changed copy of each future.
func (s *System) WithFutures(change func(*Future)) *System {
	variant := *s
	variant.Futures = copies(s.Futures, func(f *Future) bool {
		change(f)
		return true
	})
	return &variant
}

// WithSites returns the system with a changed copy of each site.
func (s *System) WithSites(change func(*Site)) *System {
	return s.WithFutures(func(f *Future) {
		f.Sites = copies(f.Sites, func(site *Site) bool {
			change(site)
			return true
		})
	})
}

// WithPlants returns the system with a copy of each plant, which keep may
// change, or leave out by returning false.
func (s *System) WithPlants(keep func(*Plant) bool) *System {
	return s.WithSites(func(site *Site) { site.Plants = copies(site.Plants, keep) })
}

// WithOptions is like WithPlants, for options.
func (s *System) WithOptions(keep func(*Option) bool) *System {
	return s.WithSites(func(site *Site) { site.Options = copies(site.Options, keep) })
}

// WithAssets is like WithPlants, for options and plants alike.
func (s *System) WithAssets(keep func(*Asset) bool) *System {
	return s.WithOptions(func(o *Option) bool { return keep(&o.Asset) }).WithPlants(func(p *Plant) bool { return keep(&p.Asset) })
}

// WithRules is like WithPlants, for the rules of all sites and futures.
func (s *System) WithRules(keep func(*Rule) bool) *System {
	ofSites := s.WithSites(func(site *Site) { site.Rules = copies(site.Rules, keep) })
	return ofSites.WithFutures(func(f *Future) { f.Rules = copies(f.Rules, keep) })
}

// With returns the system with more rules, which hold in every future.
func (s *System) With(rules ...*Rule) *System {
	return s.WithFutures(func(f *Future) { f.Rules = slices.Concat(f.Rules, rules) })
}

// Excluding returns the system in which a plan may not buy just these assets.
func (s *System) Excluding(ids []string) *System {
	variant := *s
	variant.Excluded = append(slices.Clip(s.Excluded), ids)
	return &variant
}

// Buying returns the system in which a plan buys each of some assets. One future
// is enough, since a plan counts as buying all that it buys in any of them.
func (s *System) Buying(ids ...string) *System {
	variant := *s
	variant.Required = slices.Concat(s.Required, ids)
	return &variant
}

// Only returns the system in which one future is certain.
func (s *System) Only(future int) *System {
	variant, certain := *s, *s.Futures[future]
	certain.Probability = 1
	variant.Futures = []*Future{&certain}
	return &variant
}

func copies[T any](all []*T, keep func(*T) bool) []*T {
	kept := make([]*T, 0, len(all))
	for _, old := range all {
		if changed := *old; keep(&changed) {
			kept = append(kept, &changed)
		}
	}
	return kept
}

// AsItStands returns the system of doing nothing: no option, and today's plant
// kept to the horizon. Rules that limit the plan, such as a budget or a carbon
// cap, do not bind it. Those that give a var its meaning do, and so do those on
// the size of today's plant alone, as its min and max would.
func (s *System) AsItStands() *System {
	existing := map[string]bool{}
	variant := s.WithOptions(func(*Option) bool { return false }).WithPlants(func(p *Plant) bool {
		p.Always, p.Until, existing[p.ID] = true, Never, p.Existing
		return p.Existing
	})
	otherTerm := func(t formula.Term) bool { return t.Quantity.Kind != formula.Size || !existing[t.Quantity.Name] }
	otherLimit := func(l *Limit) bool { return l != nil && (l.When != nil || slices.ContainsFunc(l.Sum.Terms, otherTerm)) }
	variant.Excluded, variant.Required = nil, nil
	return variant.WithRules(func(r *Rule) bool { return r.Uses(formula.Variable) || !slices.ContainsFunc(r.Limits, otherLimit) })
}

// Holding returns the system with the choice made: just these assets, each at
// its best time and size. It reports whether the system offers them all.
func (s *System) Holding(ids []string) (*System, bool) {
	possible := true
	variant := s.WithPlants(func(p *Plant) bool {
		possible = possible && (!p.Always || slices.Contains(ids, p.ID))
		return true
	}).WithAssets(func(a *Asset) bool { return slices.Contains(ids, a.ID) })
	return variant.Buying(ids...), possible && len(slices.Collect(variant.Assets())) == len(ids)
}

// Fixing returns the system with all that must be settled before the future is
// known taken from a plan for one future: the vars, and the assets that stand in
// the first stages, with their sizes. It reports whether every future allows
// those sizes.
func (s *System) Fixing(future int, d *Decision) (*System, bool) {
	design, plants, possible := d.Futures[0].Design, s.Futures[future].Plants(), true
	var rules []*Rule
	for asset := range s.Assets() {
		rules = append(rules, s.standsAs(asset.ID, design[asset.ID]))
	}
	variant := s.With(rules...).WithPlants(func(p *Plant) bool {
		if placed, ever := design[p.ID]; ever && placed.From < s.Known {
			planned := placed.Size * plants[p.ID].SizeFactor(p)
			size := min(max(planned, p.Min), p.Max)
			possible = possible && math.Abs(size-planned) <= 1e-6*max(1, size)
			p.Min, p.Max = size, size
		}
		return true
	})
	variant.Variables = copies(s.Variables, func(v *Variable) bool {
		v.Min, v.Max = d.Variables[v.ID], d.Variables[v.ID]
		return true
	})
	return variant, possible
}

// standsAs is the rule that an asset stands as it is placed, until the future is known.
func (s *System) standsAs(id string, placed Placement) *Rule {
	installed := &formula.Quantity{Kind: formula.Installed, Name: id, Whole: true}
	rule := &Rule{Equal: true, EveryYear: true, Limits: make(Yearly[*Limit], s.Horizon)}
	for stage := range s.Known {
		stands := 0.0
		if placed.Covers(stage) {
			stands = 1
		}
		rule.Limits[s.Begin(stage)] = AtMost(installed, stands).Limits[0]
	}
	return rule
}
