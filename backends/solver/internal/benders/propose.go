package benders

import "lccc/backends/solver/internal/milp"

// propose finds the next point to evaluate, and reports whether it is other
// than the master's optimum. It solves the master outside the trust region only
// when that might end the descent.
func (c *descent) propose() (confined bool, status milp.Status) {
	const mostWidenings = 8
	if c.polishing > 0 || c.stalled > stallPatience {
		return c.solveFreely()
	}
	for range mostWidenings {
		if status, confined = c.solveInRegion(); status != milp.Optimal {
			return c.solveFreely()
		}
		c.predicted = c.LP.Objective()
		if !confined {
			return false, c.raiseBound()
		}
		promised := c.gapTo(c.predicted)
		if c.boxed || (c.predicted < c.cutoff && promised > max(c.tolerance/2, 10*closed)) {
			return true, milp.Optimal
		}
		if confined, status = c.solveFreely(); status != milp.Optimal || confined || c.gapTo(c.bound) <= max(c.tolerance, 10*closed) {
			return confined, status
		}
		c.widenTowards()
	}
	return false, milp.Optimal
}

// solveFreely solves the master without the trust region.
func (c *descent) solveFreely() (confined bool, status milp.Status) {
	c.boxed = false
	if status = c.solveMaster(c.cutoff); status == milp.Unbounded {
		status = c.solveBounded()
	}
	c.predicted = c.LP.Objective()
	if status == milp.Infeasible {
		c.bound = max(c.bound, c.predicted)
	}
	if status != milp.Optimal || c.boxed {
		return c.boxed, status
	}
	return false, c.raiseBound()
}

// raiseBound takes the master's optimum as a bound.
func (c *descent) raiseBound() milp.Status {
	if c.bound = max(c.bound, c.predicted); c.bound > c.cutoff {
		return milp.Infeasible
	}
	return milp.Optimal
}
