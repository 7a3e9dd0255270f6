package colgen

import (
	"math"
	"math/rand/v2"
	"slices"
)

// schedule is how the temperatures of an annealing fall, as shares of the worth
// of a typical swap. The excess and the loss each have their own at first, so
// that a search can keep to cheap plans while it is still lax about the rows.
type schedule struct{ excess, loss, end float64 }

// schedules suit few large parts at one end, and many small ones at the other.
func schedules() []schedule {
	return []schedule{{0.3, 0.3, 0.01}, {0.1, 0.5, 0.06}, {0.03, 0.3, 0.01}, {0.01, 0.2, 0.003}}
}

// annealing is a search by simulated annealing for the cheapest pick that keeps
// the rows. Such a pick costs a constant, plus its excess, plus its loss.
type annealing struct {
	*knapsack
	random *rand.Rand

	taken      []*swap // for each part that has swaps
	usage      []float64
	cost, loss float64
	trial      []float64 // the usage after the moves being tried

	best     []*swap // the cheapest pick that keeps the rows, if any has
	bestCost float64
}

// move gives one part another swap.
type move struct {
	part int // in the knapsack's list
	to   *swap
}

func (k *knapsack) newAnnealing(seed uint64) *annealing {
	a := &annealing{
		knapsack: k, random: rand.New(rand.NewPCG(seed, uint64(k.count))),
		usage: slices.Clone(k.usage), trial: slices.Clone(k.usage), cost: k.cost, bestCost: infinity,
	}
	for _, own := range k.swaps {
		a.taken = append(a.taken, &own[0])
	}
	a.loss = a.judge(a.cost)
	return a
}

// run makes that many steps. A step tries one move, and if that is refused, tries
// it together with a few others, one of which may make room for it.
func (a *annealing) run(s schedule, steps int) {
	const partners, stepsPerTemperature = 8, 256
	var excessHeat, lossHeat float64
	for step := 0; step < steps && len(a.swaps) > 0; step++ {
		if step%stepsPerTemperature == 0 {
			done := float64(step) / float64(steps)
			excessHeat = a.worth * s.excess * math.Pow(s.end/s.excess, done)
			lossHeat = a.worth * s.loss * math.Pow(s.end/s.loss, done)
		}
		allowed := a.random.ExpFloat64()
		try := func(moves ...move) bool {
			excess := 0.0
			for _, m := range moves {
				excess += m.to.excess - a.taken[m.part].excess
			}
			return a.try(moves, a.loss+(allowed-excess/excessHeat)*lossHeat)
		}
		first := a.draw()
		if first.to == a.taken[first.part] || try(first) {
			continue
		}
		for range partners {
			if second := a.draw(); second.part != first.part && try(first, second) {
				break
			}
		}
	}
}

// draw picks a move, and favours those of little excess.
func (a *annealing) draw() move {
	part := a.random.IntN(len(a.swaps))
	own, f := a.swaps[part], a.random.Float64()
	return move{part, &own[int(f*f*float64(len(own)))]}
}

// try makes some moves if the loss then stays below a limit.
func (a *annealing) try(moves []move, limit float64) bool {
	if limit <= 0 {
		return false
	}
	cost := a.cost
	copy(a.trial, a.usage)
	for _, m := range moves {
		from := a.taken[m.part]
		cost += m.to.cost - from.cost
		for i, usage := range m.to.usage {
			a.trial[i] += usage - from.usage[i]
		}
	}
	loss := a.judge(cost, moves...)
	if loss >= limit {
		return false
	}
	for _, m := range moves {
		a.taken[m.part] = m.to
	}
	a.usage, a.trial, a.cost, a.loss = a.trial, a.usage, cost, loss
	return true
}

// judge returns the loss of the trial: the worth of what it leaves unused, and
// the fines for what it breaks. It notes the trial if that is the best pick.
func (a *annealing) judge(cost float64, moves ...move) float64 {
	loss, kept := 0.0, true
	for i, usage := range a.trial {
		switch row := &a.rows[i]; {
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
	if kept && cost < a.bestCost {
		a.best, a.bestCost = append(a.best[:0], a.taken...), cost
		for _, m := range moves {
			a.best[m.part] = m.to
		}
	}
	return loss
}
