package colgen

import (
	"cmp"
	"slices"

	"lccc/backends/solver/internal/sparse"
)

// knapsack is the problem of picking one plan for each part. It is stated as
// swaps from a first pick, which need not keep the coupling rows.
type knapsack struct {
	rows  []limit
	main  []*plan // the first pick
	first state
	swaps [][]swap // for each part that has any, by rising excess
}

// limit is a coupling row.
type limit struct {
	lower, upper float64
	price        float64
	fine         float64 // for each unit by which the row is broken
}

// swap is what changes if a part takes another plan.
type swap struct {
	part   int
	plan   *plan
	cost   float64
	excess float64 // the change of the priced cost
	usage  []float64
}

// state is a pick of one plan for each part.
type state struct {
	cost, excess float64
	usage        []float64
	taken        *trail
}

// plans returns the pick, given the first.
func (s state) plans(main []*plan) []*plan {
	picked := slices.Clone(main)
	for t := s.taken; t != nil; t = t.before {
		picked[t.swap.part] = t.swap.plan
	}
	return picked
}

// trail lists the swaps that have been made.
type trail struct {
	swap   *swap
	before *trail
}

// candidate is a state and a swap that may follow it.
type candidate struct {
	rank float64
	from *state
	swap *swap
}

// beam is a beam search that goes through the parts, and keeps the states that
// rank best. A pick that keeps the rows costs a constant, plus its excess, plus
// the worth of what it leaves unused. The rank counts only a share of the last,
// and of the fines, since later parts can still make up for them.
type beam struct {
	*knapsack
	width int
	share float64

	best       state // the cheapest that keeps the rows; at first only a cost to beat
	last       state // that ranks best at the end
	candidates []candidate
	worst      float64 // no candidate of this rank or higher is kept
}

// beams returns a few searches that differ in their share. Each is as wide as the
// given number of arithmetic steps allows.
func (k *knapsack) beams(work int, toBeat float64) []beam {
	const fewestSteps = 6000 // that one state is taken to cost
	steps := 0
	for _, own := range k.swaps {
		steps += len(own) * (4 + len(k.rows))
	}
	var all []beam
	for _, share := range [...]float64{0.02, 0.06, 0.2, 0.6} {
		all = append(all, beam{knapsack: k, width: max(4, work/max(fewestSteps, steps)), share: share, best: state{cost: toBeat}})
	}
	return all
}

func (b *beam) search() {
	states := []state{b.first}
	stay := &swap{usage: make([]float64, len(b.rows))}
	b.try(&b.first, stay)
	for _, swaps := range b.swaps {
		b.candidates, b.worst = b.candidates[:0], infinity
		for i := range states {
			b.try(&states[i], stay)
		}
		for i := range states {
			for n := 0; n < len(swaps) && states[i].excess+swaps[n].excess < b.worst; n++ {
				b.try(&states[i], &swaps[n])
			}
		}
		b.trim()
		states = make([]state, len(b.candidates))
		room := make([]float64, len(states)*len(b.rows))
		for i, c := range b.candidates {
			states[i] = c.state(room[i*len(b.rows):][:len(b.rows)])
		}
	}
	b.last = states[0]
}

func (b *beam) try(from *state, s *swap) {
	loss, kept := 0.0, true
	for i := range b.rows {
		row, usage := &b.rows[i], from.usage[i]+s.usage[i]
		switch {
		case usage > row.upper:
			loss, kept = loss+row.fine*(usage-row.upper), false
		case usage < row.lower:
			loss, kept = loss+row.fine*(row.lower-usage), false
		case row.price < 0:
			loss += row.price * (usage - row.upper)
		case row.price > 0:
			loss += row.price * (usage - row.lower)
		}
	}
	c := candidate{from.excess + s.excess + b.share*loss, from, s}
	if kept && from.cost+s.cost < b.best.cost {
		b.best = c.state(make([]float64, len(b.rows)))
	}
	if c.rank < b.worst {
		if b.candidates = append(b.candidates, c); len(b.candidates) >= 2*b.width {
			b.trim()
		}
	}
}

// trim keeps the best candidates. Those of equal rank are taken to be alike, as
// they are where parts are.
func (b *beam) trim() {
	slices.SortFunc(b.candidates, func(p, q candidate) int { return cmp.Compare(p.rank, q.rank) })
	b.candidates = slices.CompactFunc(b.candidates, func(p, q candidate) bool { return p.rank == q.rank })
	if len(b.candidates) >= b.width {
		b.candidates = b.candidates[:b.width]
		b.worst = b.candidates[b.width-1].rank
	}
}

// state makes the swap, and writes the new usage into the given room.
func (c candidate) state(usage []float64) state {
	for i := range usage {
		usage[i] = c.from.usage[i] + c.swap.usage[i]
	}
	next := state{c.from.cost + c.swap.cost, c.from.excess + c.swap.excess, usage, c.from.taken}
	if c.swap.plan != nil {
		next.taken = &trail{c.swap, c.from.taken}
	}
	return next
}

func addScaled(dense []float64, line []sparse.Entry, factor float64) {
	for _, e := range line {
		dense[e.Index] += factor * e.Value
	}
}
