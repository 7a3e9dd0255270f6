package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
)

// descent is the search for the optimum within the master's present bounds. It
// ranks points by their merit: the objective, plus what is charged for breaking
// a coupling row. The point of the best merit so far is the centre.
type descent struct {
	*Decomposition
	cutoff    float64
	tolerance float64   // the gap to stop at; zero to go on to the optimal vertex
	snapshot  *snapshot // of the centre, if one is wanted

	atCentre  value
	bound     float64
	predicted float64 // the master's objective at the proposal

	misses    int // rounds since the centre moved
	taken     int // rounds so far
	polishing int // rounds since the gap closed
	stalled   int // rounds since the gap was other than lastGap
	lastGap   float64
}

func (d *Decomposition) newDescent(cutoff, tolerance float64) *descent {
	d.resetCouplings()
	d.resetRegion()
	return &descent{
		Decomposition: d, cutoff: cutoff, tolerance: tolerance,
		bound: math.Inf(-1), atCentre: value{blocks: math.Inf(1)},
	}
}

// stallPatience is how many rounds without progress the trust region is given.
const stallPatience = 5

// Relative gaps: that which counts as none, and that which will do if rounding
// error allows no better.
const closed, tolerable = 1e-10, 1e-8

// best is the merit of the centre, which is infinite while there is none.
func (c *descent) best() float64 {
	_, charge := c.charges()
	return c.goal.merit(value{c.atCentre.own, c.atCentre.blocks + charge})
}

// merit is that of the point last evaluated.
func (c *descent) merit(v value) float64 {
	charge, _ := c.charges()
	return c.goal.merit(value{v.own, v.blocks + charge})
}

// feasible reports whether the centre is a true solution.
func (c *descent) feasible() bool {
	return milp.Finite(c.atCentre.blocks) && !c.deviates() && !c.goal.exceeded(c.atCentre)
}

// gapTo is how far an objective is below the centre's, as a share of it.
func (c *descent) gapTo(objective float64) float64 {
	return (c.best() - objective) / max(1, math.Abs(objective))
}

// run descends until the gap is within the tolerance, and leaves the master
// solved.
func (c *descent) run() milp.Status {
	const mostRounds = 3000
	for range mostRounds {
		if status := c.round(); status != milp.Unfinished {
			return status
		}
	}
	return milp.Failed
}

// round solves the master and then the blocks. It returns Unfinished unless the
// descent is over.
func (c *descent) round() milp.Status {
	confined, status := c.propose()
	if status != milp.Optimal {
		return status
	}
	c.reviseTerms()
	if c.tolerance > 0 && !confined && c.gapTo(c.bound) <= c.tolerance && !c.pricesDrift() {
		return milp.Optimal
	}
	c.noteProgress()
	c.pool.retire(1)
	objective, status := c.step()
	if status != milp.Optimal {
		return status
	}
	excess := (c.merit(objective) - c.predicted) / max(1, math.Abs(c.predicted))
	if c.boxed {
		return c.widenBox(excess)
	}
	return c.conclude(objective, !confined && excess <= closed)
}

// reviseTerms updates the prices of the coupling rows once they, rather than the
// cuts, are what is most in doubt. Near the end it enforces all those rows.
func (c *descent) reviseTerms() {
	const endGap, mostMisses, mostPricedRounds = 1e-4, 3, 40
	c.weighGoal()
	promised, doubt := c.gapTo(c.predicted), c.uncertainty()
	if promised <= c.tolerance || !milp.Finite(promised) || (doubt > 0 && c.best()-c.predicted < doubt/2) {
		c.adjust(false)
	}
	if c.misses > mostMisses || c.taken > mostPricedRounds || (c.tolerance == 0 && c.gapTo(c.predicted) < endGap) {
		c.enforceCouplings()
	}
}

// noteProgress counts the rounds in which the gap has not moved, and those since
// it closed. From then on the master's own optimum is evaluated, because that is
// a vertex and has exact zeros.
func (c *descent) noteProgress() {
	c.taken++
	gap := c.gapTo(c.predicted)
	if c.stalled++; !milp.Finite(gap) || math.Abs(gap-c.lastGap) > 0.001*gap {
		c.stalled, c.lastGap = 0, gap
	}
	if gap = c.gapTo(c.bound); gap <= 10*closed || (c.stalled > stallPatience && gap <= tolerable) {
		c.polishing++
	}
}

// enough is by how much the blocks must cost more than the master expects to
// rule the proposal out with a margin, as worse than the best solution known.
func (c *descent) enough() float64 {
	const factor, margin = 1.8, 0.02
	if c.goal.row != noRow || c.boxed || c.tolerance == 0 {
		return math.Inf(1)
	}
	return factor*max(0, c.incumbent-c.predicted) + margin*math.Abs(c.incumbent)
}

// step evaluates the proposal, and makes it the centre if it is better.
func (c *descent) step() (value, milp.Status) {
	objective, status := c.evaluate(c.enough())
	if status != milp.Optimal {
		return objective, status
	}
	merit, best := c.merit(objective), c.best()
	if milp.Finite(best) {
		c.adaptLimits(merit < best)
	}
	if c.misses++; merit < best {
		c.misses = 0
		c.recentre(objective)
	} else if !milp.Finite(best) {
		copy(c.centre, c.proposal)
	}
	return objective, status
}

// widenBox makes room once the master is right about what is in the box. A
// problem that outgrows any box is left to the simplex method.
func (c *descent) widenBox(excess float64) milp.Status {
	if excess <= 0.1 {
		c.boxRadius *= 10
	}
	if c.boxRadius > widestBox {
		return milp.Failed
	}
	return milp.Unfinished
}

// conclude ends an exact descent when the master's solution has turned out to
// cost what it promised, or rounding error keeps it from that.
func (c *descent) conclude(objective value, asPromised bool) milp.Status {
	const mostPolishing, mostStalled = 20, 200
	if c.stalled > mostStalled {
		return milp.Failed
	}
	if c.tolerance > 0 || (!asPromised && c.polishing <= mostPolishing) {
		return milp.Unfinished
	}
	if asPromised {
		c.recentre(objective)
	}
	if c.feasible() {
		return milp.Optimal
	}
	c.adjust(true)
	return milp.Unfinished
}

// recentre makes the point last evaluated the centre.
func (c *descent) recentre(objective value) {
	c.atCentre = objective
	copy(c.centre, c.proposal)
	c.recordDeviations()
	if c.snapshot != nil {
		c.snapshot.take(c.Decomposition, c.proposal)
	}
}

func (c *descent) adjust(force bool) {
	if c.updatePrices(force) {
		c.polishing, c.stalled = 0, 0
	}
}
