package benders

import (
	"math"
	"slices"
)

// Penalties for a deviation, relative to the mean cost of the blocks' columns.
// Beyond the highest, a coupling row becomes rigid.
const lowPenalty, shortRowPenalty, highestPenalty = 0.02, 1, 1e3

// follow moves the price to the master's dual value, and reports whether it did.
// A dual value at one of the two slopes only says that the true price lies
// further that way, so the penalty grows until the slopes enclose it.
func (c *coupling) follow(dual float64) bool {
	const mostReductions = 10
	c.drifting = false
	move := dual - c.price
	distance := math.Abs(move) / c.penalty
	switch {
	case distance > 1.25:
	case distance > 0.75 && c.volume() == 0:
		return false
	case distance > 0.75 && move*c.direction > 0:
		c.penalty *= c.growth()
		c.drifting = true
	case distance > 0.75 && c.direction == 0:
		c.drifting = true
	case (c.reductions < mostReductions || !c.enforced) && c.penalty > c.leastPenalty:
		c.penalty = max(c.leastPenalty, c.penalty/2)
		c.reductions++
	case distance <= 0.75:
		return false
	}
	c.price, c.direction = dual, move
	return true
}

// growth is the factor by which a penalty grows. The price of a short row can be
// very high, where a step of a fee holds a peak down.
func (c *coupling) growth() float64 {
	if c.isShort {
		return 4
	}
	return 2
}

// dualValue is the price of a coupling row in the solved master.
func (d *Decomposition) dualValue(c *coupling) float64 {
	worth := d.worth()
	if worth < 1e-12 {
		return c.price
	}
	return -d.LP.ReducedCost(d.pool.columns+c.row) * c.unit / worth
}

// resetCouplings starts a descent with low penalties, since a block then meets
// its share in fewer pivots. A short row gets a higher one after the first
// descent: steep cuts tell the search sooner which peaks cannot be reached.
func (d *Decomposition) resetCouplings() {
	for _, c := range d.couplings {
		c.direction, c.reductions, c.drifting, c.atCentre = 0, 0, false, imbalance{}
		c.leastPenalty = lowPenalty * d.meanCost
		penalty, enforced := c.leastPenalty, !c.isLimit || d.goal.row != noRow
		if c.isShort && (d.rounds > 0 || d.resumed) {
			c.leastPenalty = shortRowPenalty * d.meanCost
			penalty = max(c.leastPenalty, math.Abs(c.price)/2)
		}
		if c.isLimit {
			penalty = max(penalty, math.Abs(c.price)/5)
		}
		if c.penalty != penalty || c.enforced != enforced {
			c.penalty, c.rigid, c.enforced = penalty, false, enforced
			c.post()
		}
	}
}

// enforceCouplings holds the blocks to the rows that were only priced.
func (d *Decomposition) enforceCouplings() {
	for _, c := range d.couplings {
		if !c.enforced {
			c.enforced, c.reductions, c.leastPenalty, c.penalty = true, 0, c.leastPenalty/10, c.penalty/2
			c.post()
		}
	}
}

// recordDeviations makes those of the last evaluation the centre's. It moves
// the centre's shares to what the blocks have used, where they are arbitrary: at
// the start, and in a row that several blocks share.
func (d *Decomposition) recordDeviations() {
	for _, c := range d.couplings {
		c.atCentre = c.last
		for _, s := range c.shares {
			if len(c.shares) > 1 || (d.rounds <= 2 && !d.resumed) {
				d.centre[s.column] += s.deviation * c.unit / s.unit
			}
		}
	}
}

// deviates reports whether the blocks deviate at the centre.
func (d *Decomposition) deviates() bool {
	return slices.ContainsFunc(d.couplings, func(c *coupling) bool { return c.volume() > 0 })
}

// charges is what the deviations cost on the present terms: those of the last
// evaluation, and those of the centre.
func (d *Decomposition) charges() (last, centre float64) {
	for _, c := range d.couplings {
		last, centre = last+c.charge(c.last), centre+c.charge(c.atCentre)
	}
	return last, centre
}

// uncertainty is how much the centre's objective may be off through deviations.
func (d *Decomposition) uncertainty() float64 {
	sum := 0.0
	for _, c := range d.couplings {
		sum += c.volume() * (c.penalty + math.Abs(d.dualValue(c)-c.price))
	}
	return sum * d.goal.weight
}

// updatePrices changes the terms where the centre deviates, or the master's dual
// value has left the two slopes, and reports whether it changed any. To force an
// end to the deviations, it raises their penalties.
func (d *Decomposition) updatePrices(force bool) (changed bool) {
	for _, c := range d.couplings {
		if c.rigid {
			continue
		}
		moved := c.follow(d.dualValue(c))
		if force && c.volume() > 0 {
			c.penalty *= 4
		} else if !moved {
			continue
		}
		if c.penalty+math.Abs(c.price) > highestPenalty*d.meanCost {
			c.price, c.penalty, c.rigid, c.enforced = 0, 0, true, true
		}
		c.post()
		changed = true
	}
	return changed
}

// pricesDrift reports whether the price of a row that spans several blocks is still
// on its way. The objective then says little about the true one.
func (d *Decomposition) pricesDrift() bool {
	return slices.ContainsFunc(d.couplings, func(c *coupling) bool { return c.drifting && len(c.shares) > 1 })
}
