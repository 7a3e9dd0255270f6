package study

import (
	"slices"

	"lccc/compiler/internal/formula"
)

// A variant shares its unknowns with the study that it comes from. Those of
// an option or a plant that it leaves out are 0.

// With returns the study with more rules.
func (s *Study) With(rules ...Rule) *Study {
	variant := *s
	variant.Rules = slices.Concat(s.Rules, rules)
	return &variant
}

// WithPlants returns the study with a copy of each plant, which keep may
// change, or leave out by returning false.
func (s *Study) WithPlants(keep func(*Plant) bool) *Study {
	variant := *s
	variant.Meters, variant.Plants = nil, nil
	meters := map[*Meter]*Meter{}
	for _, old := range s.Meters {
		meters[old] = &Meter{Tariffs: old.Tariffs, Building: old.Building, Connected: old.Connected}
	}
	for _, old := range s.Plants {
		plant := *old
		if !keep(&plant) {
			continue
		}
		if plant.Meter = meters[old.Meter]; plant.Meter != nil {
			plant.Meter.Plants = append(plant.Meter.Plants, &plant)
		}
		variant.Plants = append(variant.Plants, &plant)
	}
	for _, old := range s.Meters {
		if m := meters[old]; m.Building || len(m.Plants) > 0 {
			variant.Meters = append(variant.Meters, m)
		}
	}
	variant.Building.Meter = meters[s.Building.Meter]
	return &variant
}

// WithOptions is like WithPlants, for options.
func (s *Study) WithOptions(keep func(*Option) bool) *Study {
	variant := *s
	variant.Parts, variant.Options = nil, nil
	parts := map[*Part]*Part{}
	for _, old := range s.Parts {
		part := *old
		part.Options = nil
		variant.Parts, parts[old] = append(variant.Parts, &part), &part
	}
	for _, old := range s.Options {
		option := *old
		if !keep(&option) {
			continue
		}
		if option.Part = parts[old.Part]; option.Part != nil {
			option.Part.Options = append(option.Part.Options, &option)
		}
		variant.Options = append(variant.Options, &option)
	}
	return &variant
}

// AsItStands returns the study of doing nothing: no option, and just the plant
// that is there today. Rules that limit the plan, such as a budget or a carbon
// cap, do not bind it. Those that give a var its meaning do.
func (s *Study) AsItStands() *Study {
	variant := s.WithOptions(func(*Option) bool { return false }).WithPlants(func(p *Plant) bool {
		p.Always = true
		return p.Existing
	})
	variant.Rules = slices.DeleteFunc(slices.Clone(s.Rules), func(r Rule) bool { return !r.Sum.Uses(formula.Variable) })
	return variant
}

// Holding returns the study with the choice made: just these options and
// plants, by their names in results. It reports whether it has them all.
func (s *Study) Holding(chosen []string) (*Study, bool) {
	var rules []Rule
	take := func(q *formula.Quantity) bool {
		if !slices.Contains(chosen, q.Name) {
			return false
		}
		rules = append(rules, Force(q))
		return true
	}
	mayDrop := true
	variant := s.WithOptions(func(o *Option) bool { return take(o.Chosen) }).WithPlants(func(p *Plant) bool {
		taken := take(p.Chosen)
		mayDrop = mayDrop && (taken || !p.Always)
		return taken
	})
	return variant.With(rules...), mayDrop && len(rules) == len(chosen)
}

// Force is the rule that an option or a plant is in the plan.
func Force(chosen *formula.Quantity) Rule {
	return Rule{Sum: formula.Linear{Constant: -1, Terms: []formula.Term{{Quantity: chosen, Coef: 1}}}, Equal: true}
}

// Limit is the rule that an unknown is at most some value.
func Limit(q *formula.Quantity, most float64) Rule {
	return Rule{Sum: formula.Linear{Constant: -most, Terms: []formula.Term{{Quantity: q, Coef: 1}}}}
}

// OnEachTariff returns the study with the building's electricity bought once
// on each tariff that no other includes, as if by plant of some rating.
func (s *Study) OnEachTariff(rating float64) *Study {
	variant := *s
	variant.Meters = nil
	for _, t := range s.Tariffs {
		if slices.ContainsFunc(s.Tariffs, func(other *Tariff) bool { return slices.Contains(other.Includes, t) }) {
			continue
		}
		variant.Meters = append(variant.Meters, &Meter{Tariffs: t.onMeter, Building: true, Rating: rating})
	}
	return &variant
}
