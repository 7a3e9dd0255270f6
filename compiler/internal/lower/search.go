package lower

import (
	"slices"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// Search finds the best of many combinations of options in buildings with mass.
// It alternates between two models of one system.
//
// The exact model offers only the combinations that have been listed.
//
// The relaxed model offers all the others, and gives a lower bound on them. In
// it an hour's need is the linear part of the fit (fit.go), plus a variable that
// may lie anywhere in the range of the rest. The plan is refunded a price for
// that variable, and is charged the same price for its combination's true rest.
// A true plan pays nothing by this, so the bound holds at any prices. It is
// tight where they are the marginal costs of heat, since the plan then gains
// nothing by misstating its need.
//
// Marginal costs depend on which plant stands. So the relaxed model can be
// narrowed to one choice of plant, which is then left out once it is settled.
type Search struct {
	// Exact says which of the two models Lower writes.
	Exact bool
	// Prices may be replaced between models, by those of PricesAt.
	Prices *Prices

	needs   map[*system.Site]*massNeeds
	only    Plants
	settled []Plants
	batch   int
}

// Plants says which plants stand in which stages.
type Plants []bool

// Prices hold a price for the need in each hour of each period.
type Prices struct {
	// For is the plants whose marginal costs they are, or nil for a first guess.
	For   Plants
	hours map[*system.Site][]hourPrices // by stage
	worth map[*system.Site][][]float64  // by stage, of each combination's rest
}

func newPrices(plants Plants) *Prices {
	return &Prices{plants, map[*system.Site][]hourPrices{}, map[*system.Site][][]float64{}}
}

// NewSearch returns nil if a system has few enough combinations to list them all.
func NewSearch(s *system.System) *Search {
	for _, f := range s.Futures {
		for _, site := range f.Sites {
			if site.Building.Capacity > 0 && countCombinations(groupsOf(site)) > mostUnsearched {
				return &Search{Prices: newPrices(nil), needs: map[*system.Site]*massNeeds{}}
			}
		}
	}
	return nil
}

func (s *Search) needsOf(site *system.Site) *massNeeds {
	if s == nil {
		return nil
	}
	return s.needs[site]
}

// prepare sets the ranges of a site's needs for the next model.
func (s *Search) prepare(site *site) {
	m := site.needs.mass
	if s.needs[site.Site] = m; s.Exact {
		m.spanListed()
		return
	}
	if site.relaxed = true; m.fit == nil {
		m.fit = newFit(m)
	}
	if s.Prices.hours[site.Site] == nil {
		for stage := range site.Stages {
			s.Prices.hours[site.Site] = append(s.Prices.hours[site.Site], (&period{site: site, stage: stage}).marginalCosts(nil))
		}
	}
	if s.Prices.worth[site.Site] == nil {
		s.Prices.worth[site.Site] = m.survey(s.Prices.hours[site.Site])
	}
	m.spanAll()
}

// offerAll gives a variable to every combination, and charges it for its rest.
func (e *envelope) offerAll() {
	all := make([]int, e.needs.mass.count)
	for i := range all {
		all[i] = i
	}
	e.offerCombinations(all)
	worth := e.options.Search.Prices.worth[e.Site][e.stage]
	for _, w := range e.simulated {
		e.Model.Vars[w.v].Cost += worth[w.combination]
	}
	for _, members := range e.needs.mass.fit.sunlit {
		sun := e.needs.mass.groups[members[0]].free
		var added linear
		if at := slices.IndexFunc(e.freeAdded, func(f freeHeat) bool { return f.series.Equal(sun) }); at >= 0 {
			added = e.freeAdded[at].added
		}
		e.fitted = append(e.fitted, added)
	}
}

// addFitted adds the relaxed need of an hour. Even an hour that needs nothing may
// have a rest, which every combination is charged for, and so must be refunded.
func (e *envelope) addFitted(to *sum, factor float64, r *rooms, hour int) {
	i := slices.Index(e.needs.allRooms(), r)
	f, price := e.needs.mass.fit.rooms[i], e.options.Search.Prices.hours[e.Site][e.stage][i][hour]
	if f.need[hour].High == 0 && f.rest[hour] == (pwl.Range{}) {
		return
	}
	rest := e.column(model.Variable{Label: nth(e.name(r.name, e.Building.Decl), hour), Lower: f.rest[hour].Low, Upper: f.rest[hour].High, Cost: -price})
	to.plus(factor, rest).add(factor*f.perUA[hour], e.uaAdded)
	for j, added := range e.fitted {
		to.add(factor*f.perFree[j][hour], added)
	}
}

// leaveOutSearched keeps the relaxed model to the plans that are still open.
func (l *lowering) leaveOutSearched() {
	search := l.options.Search
	if search == nil || search.Exact {
		return
	}
	unlisted := l.sum().shift(-1)
	for p := range l.periods {
		if !p.relaxed {
			continue
		}
		unlisted.shift(1)
		for _, w := range p.envelope.simulated {
			if p.needs.mass.wasListed(w.combination) {
				unlisted.plus(-1, w.v)
			}
		}
	}
	unlisted.atLeastZero(model.Label{Name: "unlisted"})
	standing := l.standing()
	for i, stands := range search.only {
		l.differences(standing[i:i+1], Plants{stands}).isZero(nth(model.Label{Name: "narrowed"}, i))
	}
	for i, plants := range search.settled {
		l.differences(standing, plants).shift(-1).atLeastZero(nth(model.Label{Name: "settled"}, i))
	}
}

// differences counts the plants and stages in which a plan is unlike some Plants.
func (l *lowering) differences(standing []model.Var, plants Plants) *sum {
	count := l.sum()
	for i, v := range standing {
		if plants[i] {
			count.shift(1).plus(-1, v)
		} else {
			count.plus(1, v)
		}
	}
	return count
}

func (l *Lowered) standing() (all []model.Var) {
	for p := range l.periods {
		for _, d := range p.devices {
			all = append(all, d.stands)
		}
	}
	return all
}

// PlantsAt returns the plants that stand in a solution.
func (l *Lowered) PlantsAt(values []float64) (plants Plants) {
	for _, v := range l.standing() {
		plants = append(plants, values[v] > 0.5)
	}
	return plants
}

// PricesAt returns the marginal costs in a solution of the relaxed model.
func (l *Lowered) PricesAt(values []float64) *Prices {
	prices := newPrices(l.PlantsAt(values))
	for p := range l.periods {
		if p.relaxed {
			prices.hours[p.Site] = append(prices.hours[p.Site], p.marginalCosts(values))
		}
	}
	// Where the prices have not changed, neither has what they make the rests worth.
	old := l.futures[0].options.Search.Prices
	samePrices := func(a, b hourPrices) bool { return slices.EqualFunc(a, b, slices.Equal) }
	for site, hours := range prices.hours {
		if slices.EqualFunc(hours, old.hours[site], samePrices) {
			prices.worth[site] = old.worth[site]
		}
	}
	return prices
}

// Narrow keeps the relaxed model to one choice of plant.
func (s *Search) Narrow(plants Plants) { s.only = plants }

// IsNarrowed reports whether the relaxed model is kept to one choice of plant.
func (s *Search) IsNarrowed() bool { return s.only != nil }

// Settle leaves the choice of plant that the search was narrowed to out for good.
func (s *Search) Settle() { s.settled, s.only = append(s.settled, s.only), nil }
