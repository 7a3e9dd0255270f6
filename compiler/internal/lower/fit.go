package lower

import (
	"runtime"
	"slices"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/thermal"
	"lccc/internal/parallel"
)

// fit describes the needs of all the combinations in a building with mass as
//
//	need = perUA × added heat loss + Σ perFree × added free heat + rest
//
// in each hour. The slopes are only chosen to make the rest vary little. Its
// range is found by simulating every combination, so nothing is approximated.
type fit struct {
	sunlit [][]int // the groups, by their index, that share each series of free heat
	rooms  []roomsFit
	ranged bool // the first survey has found the ranges
}

type roomsFit struct {
	perUA      []float64
	perFree    [][]float64
	rest, need []pwl.Range // over all combinations
}

// newFit takes each slope between the two ends of its quantity, with the other
// quantities at their middles.
func newFit(m *massNeeds) *fit {
	f := &fit{rooms: make([]roomsFit, len(m.allRooms()))}
	middle := make([]choice, len(m.groups))
	for i, g := range m.groups {
		r := g.effect(0, 1)
		middle[i].free = (r.Low + r.High) / 2
	}
	slopes := func(low, high *thermal.Needs, width float64, keep func(*roomsFit, []float64)) {
		for i, r := range m.allRooms() {
			slope := make([]float64, series.Hours)
			for hour := range slope {
				if width > 0 {
					slope[hour] = (r.of(high)[hour] - r.of(low)[hour]) / width
				}
			}
			keep(&f.rooms[i], slope)
		}
	}
	at := func(ua float64, picks []choice) *thermal.Needs { return m.run(ua, m.freeHeat(picks), &thermal.Needs{}) }
	slopes(at(m.ua.Low, middle), at(m.ua.High, middle), m.ua.High-m.ua.Low, func(r *roomsFit, slope []float64) { r.perUA = slope })
	for _, same := range byFreeHeat(m.groups) {
		low, high, width := slices.Clone(middle), slices.Clone(middle), 0.0
		var members []int
		for _, g := range same {
			i, r := slices.Index(m.groups, g), g.effect(0, 1)
			low[i].free, high[i].free, width, members = r.Low, r.High, width+r.High-r.Low, append(members, i)
		}
		f.sunlit = append(f.sunlit, members)
		ua := (m.ua.Low + m.ua.High) / 2
		slopes(at(ua, low), at(ua, high), width, func(r *roomsFit, slope []float64) { r.perFree = append(r.perFree, slope) })
	}
	return f
}

// hourPrices holds a price for each hour, for the heating and for any cooling.
type hourPrices [][]float64

// survey simulates every combination. It finds the ranges of the fit, and
// returns what each combination's rest is worth under each of some prices.
func (m *massNeeds) survey(prices []hourPrices) (worth [][]float64) {
	for range prices {
		worth = append(worth, make([]float64, m.count))
	}
	order := m.inOrderOfFreeHeat()
	surveyors := make([]surveyor, runtime.GOMAXPROCS(0))
	parallel.Each(len(surveyors), len(surveyors), func(i int) {
		surveyors[i] = newSurveyor(m)
		for _, combination := range order[len(order)*i/len(surveyors) : len(order)*(i+1)/len(surveyors)] {
			surveyors[i].visit(combination, prices, worth)
		}
	})
	for i := 0; i < len(m.fit.rooms) && !m.fit.ranged; i++ {
		r := &m.fit.rooms[i]
		r.rest, r.need = emptyRanges(), emptyRanges()
		for _, s := range surveyors {
			join(r.rest, s.rooms[i].rest)
			join(r.need, s.rooms[i].need)
		}
	}
	m.fit.ranged = true
	return worth
}

// spanAll sets the range of each hour's need to that of all combinations.
func (m *massNeeds) spanAll() {
	for i, r := range m.allRooms() {
		r.balance = m.fit.rooms[i].need
	}
}

func join(all, some []pwl.Range) {
	for hour, r := range some {
		all[hour] = pwl.Range{Low: min(all[hour].Low, r.Low), High: max(all[hour].High, r.High)}
	}
}

// inOrderOfFreeHeat orders the combinations so that those with the same free heat come
// in a row, and it need be added up only once for them.
func (m *massNeeds) inOrderOfFreeHeat() []int {
	order, keys := make([]int, m.count), make([][]float64, m.count)
	for combination := range order {
		order[combination], keys[combination] = combination, m.freeAdded(m.picks(combination))
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(keys[a], keys[b]) })
	return order
}

// freeAdded returns how much some choices add of each series of free heat.
func (m *massNeeds) freeAdded(picks []choice) []float64 {
	added := make([]float64, 0, len(picks))
	for i, c := range picks {
		if m.free[i] != nil {
			added = append(added, c.free)
		}
	}
	return added
}

// surveyor is one worker's share of a survey.
type surveyor struct {
	*massNeeds
	year     *thermal.Needs
	added    []float64 // the free heat that the last combination added
	freeHeat []float64
	rooms    []surveyed
}

type surveyed struct {
	fromFree, now []float64 // in each hour: the fit's terms for free heat, and the rest
	rest, need    []pwl.Range
}

func newSurveyor(m *massNeeds) surveyor {
	s := surveyor{massNeeds: m, year: &thermal.Needs{}}
	for range m.fit.rooms {
		s.rooms = append(s.rooms, surveyed{make([]float64, series.Hours), make([]float64, series.Hours), emptyRanges(), emptyRanges()})
	}
	return s
}

func (s *surveyor) visit(combination int, prices []hourPrices, worth [][]float64) {
	picks := s.picks(combination)
	if added := s.freeAdded(picks); s.freeHeat == nil || !slices.Equal(added, s.added) {
		s.added = added
		s.changeFreeHeat(picks)
	}
	ua := uaAddedBy(picks)
	s.run(ua, s.freeHeat, s.year)
	for i, r := range s.allRooms() {
		own, perUA := s.rooms[i], s.fit.rooms[i].perUA
		for hour, need := range r.of(s.year) {
			own.now[hour] = need - perUA[hour]*ua - own.fromFree[hour]
		}
		if !s.fit.ranged {
			widen(own.rest, own.now)
			widen(own.need, r.of(s.year)[:])
		}
		for p := range prices {
			worth[p][combination] += dot(prices[p][i], own.now)
		}
	}
}

func (s *surveyor) changeFreeHeat(picks []choice) {
	s.freeHeat = s.massNeeds.freeHeat(picks)
	for i, own := range s.rooms {
		clear(own.fromFree)
		for j, members := range s.fit.sunlit {
			added := 0.0
			for _, member := range members {
				added += picks[member].free
			}
			for hour, slope := range s.fit.rooms[i].perFree[j] {
				own.fromFree[hour] += slope * added
			}
		}
	}
}

// dot keeps four sums, so that no addition has to wait for the one before.
func dot(a, b []float64) float64 {
	var sums [4]float64
	for i := 0; i < series.Hours; i += len(sums) {
		x, y := a[i:i+4], b[i:i+4]
		sums = [4]float64{sums[0] + x[0]*y[0], sums[1] + x[1]*y[1], sums[2] + x[2]*y[2], sums[3] + x[3]*y[3]}
	}
	return sums[0] + sums[1] + sums[2] + sums[3]
}
