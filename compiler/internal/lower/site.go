package lower

import (
	"slices"
	"strconv"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// site is the model of one building in one future.
type site struct {
	*future
	*system.Site
	number  int32 // from 1 in a stock, and otherwise 0
	time    *series.Timeline
	buses   []system.Bus
	needs   *needs
	rewards rewards
	relaxed bool    // a Search has its needs written by their fit
	stored  float64 // kWh that the heat stores can hold at most

	plants  []*plant
	ledger  ledger
	periods []*period // by stage
}

func (f *future) newSite(declared *system.Site, index int) *site {
	s := &site{future: f, Site: declared, buses: declared.Buses(), time: timeline(declared)}
	if f.IsStock() {
		s.number = int32(index + 1)
	}
	s.rewards = rewardsOf(&declared.Algebra, nil).or(f.rewards)
	s.needs = newNeeds(declared, s.time)
	for _, p := range declared.Plants {
		s.plants = append(s.plants, &plant{Plant: p})
	}
	if declared.Building.Capacity > 0 {
		s.simulate()
	}
	return s
}

func (s *site) write() {
	s.investInOptions()
	for _, p := range s.plants {
		s.investIn(p)
	}
	for stage := range s.Stages {
		s.periods = append(s.periods, s.operate(stage))
	}
	for i := range s.Meters {
		s.connect(i)
	}
	s.algebra(&s.Algebra, &s.ledger, s.Name)
}

// own names something of the site's.
func (s *site) own(name string, from system.Decl) model.Label { return s.label(s.Qualify(name), from) }

// inStage names a stage by its first year, if there are several.
func (l *lowering) inStage(base model.Label, stage int) model.Label {
	if len(l.Stages) == 1 {
		return base
	}
	return named(base, ".y"+strconv.Itoa(l.Start+l.Begin(stage)))
}

// extent estimates how many variables and rows the site needs.
func (s *site) extent() (vars, rows int) {
	vars, rows = len(s.buses), 2*len(s.buses) // in each step
	for _, p := range s.Plants {
		vars, rows = vars+1, rows+1
		if p.IsBattery() || p.Generator != nil {
			vars, rows = vars+2, rows+2
		}
	}
	for _, m := range s.Meters {
		if isControlled(s.Site, m) {
			for _, q := range loadQuantities(m) {
				if q.IsPeak() {
					rows++
				}
			}
		}
	}
	stages, steps := len(s.Stages), len(s.time.Steps)
	fixed := len(s.Options) + (stages+2)*len(s.Plants) + 4*series.Months
	if s.relaxed {
		fixed += s.needs.mass.count / 2
	}
	return stages * (steps*vars + fixed), stages * (steps*rows + fixed)
}

// hasStore reports whether energy can be kept from one hour to the next.
func hasStore(s *system.Site) bool {
	return slices.ContainsFunc(s.Plants, func(p *system.Plant) bool { return p.Store != nil })
}

// shareDesign gives all futures the same design until the future is known.
func (l *lowering) shareDesign() {
	for _, f := range l.futures[1:] {
		for declared := range l.Assets() {
			first, own := l.futures[0].assets[declared.ID], f.assets[declared.ID]
			for stage := range l.Known {
				if v := own.installed[stage]; v != none && (stage == 0 || v != own.installed[stage-1]) {
					l.Model.Vars[v].Integer = false // the first future's is
					l.same(v, 1, first.installed[stage])
					if own.sizes != nil {
						l.same(own.sizes[stage], first.plant.SizeFactor(own.plant.Plant), first.sizes[stage])
					}
				}
			}
		}
	}
}

func (l *lowering) same(v model.Var, factor float64, as model.Var) {
	l.sum().plus(1, v).plus(-factor, as).isZero(named(l.Model.Vars[v].Label, ".same"))
}
