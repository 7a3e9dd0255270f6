package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
)

// descent is the search for the optimum within the master's present bounds.
//
// The master's own solution leaps about, which teaches little and costs the
// blocks many pivots. So the blocks are asked about a point on the way to it
// from the best point so far: the in-out method of Ben-Ameur and Neto.
type descent struct {
	*Decomposition
	cutoff    float64
	tolerance float64   // the gap to stop at; zero to go on to the optimal vertex
	snapshot  *snapshot // of the centre, if one is wanted

	bound     float64
	query     []float64
	stride    float64 // the share of the way to go
	polishing int     // rounds since the gap closed
	stalled   int     // rounds since the gap was other than lastGap
	lastGap   float64

	centre   []float64
	atCentre value // without the cost of trade
	sound    bool  // the centre is a true solution
}

func (d *Decomposition) newDescent(cutoff, tolerance float64) *descent {
	d.openMarkets()
	d.resetCapacities()
	return &descent{
		Decomposition: d, cutoff: cutoff, tolerance: tolerance,
		bound: math.Inf(-1), stride: 0.5, atCentre: value{blocks: math.Inf(1)},
		centre: make([]float64, len(d.proposal)), query: make([]float64, len(d.proposal)),
	}
}

// Relative gaps: that which counts as none, and that which will do if rounding
// error allows no better.
const closed, tolerable = 1e-10, 1e-8

// best is the merit of the centre, which is infinite while there is none.
func (c *descent) best() float64 {
	return c.goal.merit(value{c.atCentre.own, c.atCentre.blocks + c.tradeCost()})
}

func (c *descent) gap() float64 { return (c.best() - c.bound) / max(1, math.Abs(c.bound)) }

// run descends until the gap is within the tolerance, and leaves the master
// solved.
func (c *descent) run() milp.Status {
	const mostRounds = 3000
	for round := range mostRounds {
		if status := c.round(round); status != milp.Unfinished {
			return status
		}
	}
	return milp.Failed
}

// round solves the master and then the blocks. It returns Unfinished unless the
// descent is over.
func (c *descent) round(number int) milp.Status {
	boxed, status := c.propose()
	if status != milp.Optimal {
		return status
	}
	c.weighGoal()
	if doubt := c.tradeDoubt(); !milp.Finite(c.best()) || (doubt > 0 && c.best()-c.bound < doubt/2) {
		c.adjust(false)
	}
	if c.tolerance > 0 && !boxed && c.gap() <= c.tolerance {
		return milp.Optimal
	}
	proposed, stride := c.LP.Objective(), c.nextStride()
	c.pool.retire()
	generous := c.beGenerous(number)
	objective, status := c.step(stride)
	if status != milp.Optimal {
		return status
	}
	excess := (c.goal.merit(objective) - proposed) / max(1, math.Abs(proposed))
	if boxed {
		return c.widenBox(excess)
	}
	return c.conclude(objective, stride == 1 && !generous && excess <= closed)
}

// propose solves the master, and reports whether that took a box.
func (c *descent) propose() (boxed bool, status milp.Status) {
	status = c.solveMaster(c.cutoff)
	if status == milp.Unbounded {
		if status = c.solveBoxed(); status == milp.Unbounded {
			status = milp.Failed
		}
		if status == milp.Infeasible {
			c.bound = math.Inf(1)
		}
		return true, status
	}
	if status == milp.Optimal || status == milp.Infeasible {
		c.bound = max(c.bound, c.LP.Objective())
	}
	if status == milp.Optimal && c.bound > c.cutoff {
		status = milp.Infeasible
	}
	return false, status
}

// nextStride goes all the way while there is no centre or no progress, and once
// the gap has closed: the master's own solution is a vertex, with exact zeros.
func (c *descent) nextStride() float64 {
	const patience = 5
	gap := c.gap()
	if c.stalled++; !milp.Finite(gap) || math.Abs(gap-c.lastGap) > 0.001*gap {
		c.stalled, c.lastGap = 0, gap
	}
	if gap <= 10*closed || (c.stalled > patience && gap <= tolerable) {
		c.polishing++
	}
	if c.polishing > 0 || c.stalled > patience || !milp.Finite(c.best()) {
		return 1
	}
	return c.stride
}

// beGenerous adds to the proposal's capacities while there is no centre, and
// reports whether it did. Later descents start near their optimum.
func (c *descent) beGenerous(round int) bool {
	const mostRounds, mostExtra = 20, 0.5
	if milp.Finite(c.atCentre.blocks) || round == 0 || round >= mostRounds {
		return false
	}
	extra := mostExtra
	if c.snapshot != &c.first {
		extra = min(mostExtra, 0.02*float64(round*round))
	}
	c.proposeGenerously(extra)
	return true
}

// step evaluates a point that share of the way to the proposal. The next
// stride is longer if the objective was still falling there.
func (c *descent) step(stride float64) (value, milp.Status) {
	for j, to := range c.proposal {
		c.query[j] = to + (1-stride)*(c.centre[j]-to)
	}
	objective, status := c.evaluate(c.query)
	if status != milp.Optimal {
		return objective, status
	}
	merit, best := c.goal.merit(objective), c.best()
	if milp.Finite(best) {
		if milp.Finite(merit) && c.slope(objective, c.centre, c.proposal) < 0 {
			c.stride = min(1, 1.5*c.stride)
		} else {
			c.stride = max(0.1, 0.8*c.stride)
		}
	}
	if merit < best {
		c.recentre(objective)
	}
	return objective, status
}

// widenBox makes room once the master is right about what is in the box. A
// problem that outgrows any box is left to the simplex method.
func (c *descent) widenBox(excess float64) milp.Status {
	if excess <= 0.1 {
		c.radius *= 10
	}
	if c.radius > widestBox {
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
	if c.sound {
		return milp.Optimal
	}
	c.adjust(true)
	return milp.Unfinished
}

// recentre makes the point last evaluated the centre.
func (c *descent) recentre(objective value) {
	c.sound = !c.recordTrade() && !c.goal.exceeded(objective)
	c.atCentre = value{objective.own, objective.blocks - c.tradeCost()}
	copy(c.centre, c.query)
	if c.snapshot != nil {
		c.snapshot.take(c.Decomposition, c.query)
	}
}

func (c *descent) adjust(force bool) {
	c.adjustMarkets(force)
	c.polishing, c.stalled = 0, 0
}
