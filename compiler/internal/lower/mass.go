package lower

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/thermal"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// With mass, an hour's need depends on the hours before it, and is neither
// linear nor convex in the options. So each combination of options is simulated,
// and has a variable that brings in its own need. That is exact, but takes a
// coefficient for each combination in each hour. Where the combinations are
// many, a Search lists only the promising ones (search.go).

// Limits on the combinations of options in a building with mass.
const (
	MaxCombinations = 250_000
	// mostWritten limits the combinations that one model lists, over all periods.
	mostWritten = 2_500
	// mostUnsearched is how many are quicker to list than to search.
	mostUnsearched = 32
)

// massNeeds is the needs of a building with mass, for any combination of options.
// A combination is a number, whose digits are the choices in the groups, with 0
// for none.
type massNeeds struct {
	*needs
	groups []*group // those that change the rooms' needs
	count  int
	zone   *thermal.Zone
	today  []float64   // the free heat with no option
	free   [][]float64 // by group: the free heat that one unit of a choice adds

	listed []int
	years  map[int]*thermal.Needs // of the listed ones; nil for those that once were
	fit    *fit                   // or nil
}

// newMassNeeds returns nil after reporting too many combinations.
func newMassNeeds(n *needs, problems *diag.List) *massNeeds {
	m := &massNeeds{needs: n, zone: thermal.NewZone(n.Building, n.Climate.Temperature), years: map[int]*thermal.Needs{}}
	count, sun := countCombinations(n.groups), series.Series{}
	for _, g := range n.groups {
		if g.part != nil {
			sun = sun.Plus(g.part.Area, g.free)
		}
		if g.changesRooms() {
			m.groups = append(m.groups, g)
		}
	}
	if count > MaxCombinations {
		problems.AddError(n.Building.At("mass"), fmt.Sprintf("with mass each combination of options is simulated, and the limit is %s of them; this building has %s",
			figure.Rough(MaxCombinations), figure.Rough(count))).WithHint("offer fewer thicknesses or windows, or join parts that would be done together")
		return nil
	}
	m.count, m.today = int(count), thermal.FreeHeat(n.Building.Gains, sun).Hours()
	for _, g := range m.groups {
		switch {
		case !g.changesFreeHeat():
			m.free = append(m.free, nil)
		case g.part != nil:
			m.free = append(m.free, thermal.FreeHeat(series.Series{}, g.free).Hours())
		default:
			m.free = append(m.free, g.free.Hours())
		}
	}
	return m
}

// picks returns a combination's choice in each group.
func (m *massNeeds) picks(combination int) []choice {
	picks := make([]choice, len(m.groups))
	for i, g := range m.groups {
		ways := len(g.choices) + 1
		if digit := combination % ways; digit > 0 {
			picks[i] = g.choices[digit-1]
		}
		combination /= ways
	}
	return picks
}

// freeHeat returns the free heat in each hour under some choices.
func (m *massNeeds) freeHeat(picks []choice) []float64 {
	free := slices.Clone(m.today)
	for i, c := range picks {
		for hour, added := range m.free[i] {
			free[hour] += c.free * added
		}
	}
	return free
}

func uaAddedBy(picks []choice) (ua float64) {
	for _, c := range picks {
		ua += c.ua
	}
	return ua
}

func (m *massNeeds) run(uaAdded float64, free []float64, year *thermal.Needs) *thermal.Needs {
	m.zone.Run(m.Building.Usage*(m.Building.UA+uaAdded), free, year)
	return year
}

// list simulates a combination, and has exact models offer it.
func (m *massNeeds) list(combination int) {
	if !m.wasListed(combination) {
		picks := m.picks(combination)
		m.listed, m.years[combination] = append(m.listed, combination), m.run(uaAddedBy(picks), m.freeHeat(picks), &thermal.Needs{})
	}
}

func (m *massNeeds) wasListed(combination int) bool {
	_, was := m.years[combination]
	return was
}

// forgetListed keeps the combinations listed so far out of later exact models.
func (m *massNeeds) forgetListed() {
	for _, combination := range m.listed {
		m.years[combination] = nil
	}
	m.listed = nil
}

// of returns the rooms' need in each hour of a simulated year.
func (r *rooms) of(year *thermal.Needs) *[series.Hours]float64 {
	if r.perFree > 0 {
		return &year.Cooling
	}
	return &year.Heating
}

// allRooms lists the heating, and the cooling if there is any.
func (n *needs) allRooms() []*rooms {
	if n.cooling == nil {
		return []*rooms{n.heating}
	}
	return []*rooms{n.heating, n.cooling}
}

func emptyRanges() []pwl.Range {
	return slices.Repeat([]pwl.Range{{Low: math.Inf(1), High: math.Inf(-1)}}, series.Hours)
}

// widen makes each hour's range hold that hour's value.
func widen(ranges []pwl.Range, values []float64) {
	for hour, x := range values[:len(ranges)] {
		r := &ranges[hour]
		if x < r.Low {
			r.Low = x
		}
		if x > r.High {
			r.High = x
		}
	}
}

// spanListed sets the range of each hour's need to that of the listed combinations.
func (m *massNeeds) spanListed() {
	for _, r := range m.allRooms() {
		r.balance = emptyRanges()
		for _, combination := range m.listed {
			widen(r.balance, r.of(m.years[combination])[:])
		}
	}
}

// simulate prepares the needs of a site with mass for the model that is asked for.
func (s *site) simulate() {
	search := s.options.Search
	if known := search.needsOf(s.Site); known != nil {
		s.needs = known.needs
	} else if s.needs.mass = newMassNeeds(s.needs, &s.problems); s.needs.mass == nil {
		return
	}
	m := s.needs.mass
	if search != nil && m.count > mostUnsearched {
		search.prepare(s)
		return
	}
	if most := max(mostUnsearched, mostWritten/(len(s.Stages)*len(s.Futures)*len(s.Sites))); m.count > most {
		s.problems.AddError(s.Building.At("mass"), fmt.Sprintf("with mass, one model can hold at most %d combinations of options, and this building has %d", most, m.count)).
			WithHint("lccc can still solve the study, but it cannot write it as a file or take a solution of one")
		return
	}
	for combination := range m.count {
		m.list(combination)
	}
	m.spanListed()
}

// weighted is a combination with the variable that is 1 if the options make it.
type weighted struct {
	combination int
	v           model.Var
}

// offerCombinations gives a variable to each of some combinations whose options
// can stand by now. The options must make one of them.
func (e *envelope) offerCombinations(combinations []int) {
	m, name := e.needs.mass, e.name("combination", e.Building.Decl)
	var all []combination
	for _, number := range combinations {
		picks := m.picks(number)
		if !slices.ContainsFunc(picks, func(c choice) bool { return c.Option != nil && e.stands(c.Option) == none }) {
			v := e.continuous(nth(name, number), 0, 1)
			e.simulated, all = append(e.simulated, weighted{number, v}), append(all, combination{v, picks})
		}
	}
	e.tieToOptions(all).isZero(name)
}

// addSimulated adds the exact need of each listed combination.
func (e *envelope) addSimulated(to *sum, factor float64, r *rooms, hour int) {
	// Just one of them is taken, so the least of their needs is sure.
	least := r.balance[hour].Low
	to.shift(factor * least)
	for _, w := range e.simulated {
		to.plus(factor*(r.of(e.needs.mass.years[w.combination])[hour]-least), w.v)
	}
}
