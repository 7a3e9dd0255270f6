package lower

import (
	"cmp"
	"slices"
)

// The first round of a search lists so many promising combinations in a period.
// Each later round lists three times as many as the last, up to a limit.
const (
	firstBatch   = 12
	largestBatch = 250
)

// ListAround lists the combinations in a solution of the relaxed model, those
// that differ from them in one group, and a batch of those that look cheapest.
func (l *Lowered) ListAround(values []float64) {
	search := l.futures[0].options.Search
	search.batch = min(max(firstBatch, 3*search.batch), largestBatch)
	var periods []*period
	for p := range l.periods {
		if p.relaxed {
			periods = append(periods, p)
		}
	}
	if len(periods) == 1 {
		// What is listed already has been tried, and no other period can make use of it.
		periods[0].needs.mass.forgetListed()
	}
	for _, p := range periods {
		e := p.envelope
		e.listNeighbours(slices.MaxFunc(e.simulated, func(a, b weighted) int { return cmp.Compare(values[a.v], values[b.v]) }).combination)
		e.listCheapest(search.batch / len(periods))
	}
}

func (e *envelope) listNeighbours(combination int) {
	m, place := e.needs.mass, 1
	for _, g := range m.groups {
		ways := len(g.choices) + 1
		for digit := range ways {
			m.list(combination + (digit-combination/place%ways)*place)
		}
		place *= ways
	}
}

// listCheapest goes by what a combination's options cost in the period, and what
// its need costs at the search's prices.
func (e *envelope) listCheapest(count int) {
	m, prices := e.needs.mass, e.options.Search.Prices.hours[e.Site][e.stage]
	perUA, perFree := 0.0, make([]float64, len(m.groups))
	for i, rooms := range m.fit.rooms {
		perUA += dot(prices[i], rooms.perUA)
		for j, members := range m.fit.sunlit {
			for _, member := range members {
				perFree[member] += dot(prices[i], rooms.perFree[j])
			}
		}
	}
	costs := map[int]float64{}
	var open []int
	for _, w := range e.simulated {
		if m.wasListed(w.combination) {
			continue
		}
		cost := e.Model.Vars[w.v].Cost
		for i, c := range m.picks(w.combination) {
			if c.Option != nil {
				cost += e.Model.Vars[e.stands(c.Option)].Cost + perUA*c.ua + perFree[i]*c.free
			}
		}
		costs[w.combination], open = cost, append(open, w.combination)
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(costs[a], costs[b]) })
	for _, combination := range open[:min(count, len(open))] {
		m.list(combination)
	}
}
