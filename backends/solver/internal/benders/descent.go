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
	cutoff        float64
	keepsSolution bool

	bound    float64
	best     float64 // the objective at the centre; infinite while there is none
	centre   []float64
	query    []float64
	stride   float64 // the share of the way to go
	untraded float64 // the same without the cost of trade
	trading  bool    // the centre trades, so it is no true solution
	solution []float64
}

func (d *Decomposition) newDescent(cutoff float64) *descent {
	d.openMarkets()
	d.resetCapacities()
	return &descent{
		Decomposition: d, cutoff: cutoff, bound: math.Inf(-1), best: math.Inf(1), untraded: math.Inf(1), stride: 0.5,
		centre: make([]float64, len(d.proposal)), query: make([]float64, len(d.proposal)),
	}
}

// exact is the relative gap at which the optimum counts as reached.
const exact = 1e-10

func (c *descent) gap() float64 { return (c.best - c.bound) / max(1, math.Abs(c.bound)) }

// run descends until the gap is within the tolerance, and leaves the master
// solved. With no tolerance it goes on to the optimal vertex itself.
func (c *descent) run(tolerance float64) milp.Status {
	const mostRounds, mostPolishing = 3000, 30
	polishing := 0
	for round := range mostRounds {
		boxed, status := c.propose()
		if status != milp.Optimal {
			return status
		}
		if !milp.Finite(c.best) || (c.trading && c.best-c.bound < c.tradeDoubt()/2) {
			c.adjust(false)
			polishing = 0
		}
		if tolerance > 0 && !boxed && c.gap() <= tolerance {
			return milp.Optimal
		}
		stride := c.stride
		if c.gap() <= exact {
			polishing++
		}
		if polishing > 0 || math.IsInf(c.best, 1) {
			stride = 1
		}
		proposed := c.LP.Objective()
		c.pool.retire()
		generous := !milp.Finite(c.untraded) && round > 0 && round < 20
		if generous {
			extra := 0.5
			if c.keepsSolution {
				extra = min(0.5, 0.02*float64(round*round))
			}
			c.proposeGenerously(extra)
		}
		objective, status := c.step(stride)
		if status != milp.Optimal {
			return status
		}
		reached := stride == 1 && !generous && objective-proposed <= exact*max(1, math.Abs(proposed))
		switch {
		case boxed:
			if objective-proposed <= 0.1*math.Abs(proposed) {
				c.radius *= 10
			}
			if c.radius > 1e10 {
				return milp.Failed
			}
		case tolerance > 0:
		case reached && !c.trades():
			c.recentre(objective)
			return milp.Optimal
		case polishing > mostPolishing && !c.trading:
			return milp.Optimal
		case reached || polishing > mostPolishing:
			if reached {
				c.recentre(objective)
			}
			c.adjust(true)
			polishing = 0
		}
	}
	return milp.Failed
}

// propose solves the master, and reports whether that took a box.
func (c *descent) propose() (boxed bool, status milp.Status) {
	status = c.solveMaster(c.cutoff)
	if status == milp.Unbounded {
		if status = c.solveBoxed(); status == milp.Unbounded {
			status = milp.Failed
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

// step evaluates a point that share of the way to the proposal. The next
// stride is longer if the objective was still falling there.
func (c *descent) step(stride float64) (float64, milp.Status) {
	for j, to := range c.proposal {
		c.query[j] = to + (1-stride)*(c.centre[j]-to)
	}
	objective, status := c.evaluate(c.query)
	if status != milp.Optimal {
		return objective, status
	}
	if milp.Finite(c.best) {
		if milp.Finite(objective) && c.slope(c.centre, c.proposal) < 0 {
			c.stride = min(1, 1.5*c.stride)
		} else {
			c.stride = max(0.1, 0.8*c.stride)
		}
	}
	if objective < c.best {
		c.recentre(objective)
	}
	return objective, status
}

// recentre makes the point last evaluated the centre.
func (c *descent) recentre(objective float64) {
	c.recordTrade()
	c.best, c.untraded, c.trading = objective, objective-c.tradeCost(), c.trades()
	copy(c.centre, c.query)
	if c.keepsSolution && !c.trading {
		if c.solution == nil {
			c.solution = make([]float64, c.problem.NumColumns())
		}
		c.gather(c.query, c.solution)
	}
}

// adjust changes the terms of trade, and prices the centre on the new ones.
func (c *descent) adjust(force bool) {
	c.adjustMarkets(force)
	c.best = c.untraded + c.tradeCost()
}
