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
	missing  bool    // the centre has a block that misses its share
	solution []float64
}

func (d *Decomposition) newDescent(cutoff float64) *descent {
	return &descent{
		Decomposition: d, cutoff: cutoff, bound: math.Inf(-1), best: math.Inf(1), stride: 0.5,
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
	for range mostRounds {
		boxed, status := c.propose()
		if status != milp.Optimal {
			return status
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
		objective, status := c.step(stride)
		if status != milp.Optimal {
			return status
		}
		reached := stride == 1 && objective-proposed <= exact*max(1, math.Abs(proposed))
		switch {
		case boxed:
			if objective-proposed <= 0.1*math.Abs(proposed) {
				c.radius *= 10
			}
			if c.radius > 1e10 {
				return milp.Failed
			}
		case tolerance > 0:
		case reached && !c.misses():
			c.recentre(objective)
			return milp.Optimal
		case polishing > mostPolishing && !c.missing:
			return milp.Optimal
		case reached || polishing > mostPolishing:
			c.raisePenalty()
			c.best, polishing = math.Inf(1), 0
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
	c.best, c.missing = objective, c.misses()
	copy(c.centre, c.query)
	if c.keepsSolution && !c.missing {
		if c.solution == nil {
			c.solution = make([]float64, c.problem.NumColumns())
		}
		c.gather(c.query, c.solution)
	}
}
