package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
)

// Rescue is a relaxation for a search that was stopped before it had a solution.
// It spends a few more rounds on finding any solution at all.
type Rescue struct {
	d      *Decomposition
	rounds int // that are left
}

// Rescue prepares for that search, which cannot be interrupted. It returns nil
// if the work had hardly begun, since a solution is then far off.
func (d *Decomposition) Rescue() *Rescue {
	const mostRounds = 20
	if d.rounds == 0 {
		return nil
	}
	d.setInterrupt(nil)
	d.ResetBounds()
	return &Rescue{d, mostRounds}
}

// Solve solves the master with the cuts that there are.
func (r *Rescue) Solve(float64) milp.Status { return r.d.solveBounded() }

// Bookmark is the master's, since the rounds of a rescue may retire cuts too.
func (r *Rescue) Bookmark() (restore func()) { return r.d.Bookmark() }

// Complete returns the first solution that it finds with the integers of a point.
// It always ends the search, unless those integers allow none.
func (r *Rescue) Complete(point []float64, _ float64) milp.Result {
	d := r.d
	defer d.fixIntegers(point)()
	c := d.newDescent(math.Inf(1), nearGap)
	d.penaliseLimits()
	for margin := 0.02; r.rounds > 0; margin += 0.01 {
		r.rounds--
		restore := d.tightenCouplings(margin)
		status := c.round()
		restore()
		if status == milp.Infeasible {
			return milp.Without(milp.Infeasible)
		}
		if status != milp.Unfinished && status != milp.Optimal {
			break
		}
		var last snapshot
		last.take(d, d.evaluated)
		if x := d.repair(last); x != nil {
			return milp.Result{Status: milp.Stopped, X: x, Objective: d.problem.Objective(x)}
		}
	}
	return milp.Without(milp.Stopped)
}

// penaliseLimits makes the blocks do all that they can to keep the limits that
// span several of them.
func (d *Decomposition) penaliseLimits() {
	const heavy = 30
	for _, c := range d.couplings {
		if c.isLimit {
			c.penalty = heavy*d.meanCost + math.Abs(c.price)
			c.leastPenalty, c.side = c.penalty, math.Copysign(1, c.shares[0].least+c.shares[0].most)
			c.post()
		}
	}
}

// tightenCouplings leaves a margin in the limits that span several blocks, so
// that they are kept although the blocks deviate from their shares.
func (d *Decomposition) tightenCouplings(margin float64) (restore func()) {
	set := func(margin float64) {
		for _, c := range d.couplings {
			lower, upper := d.Master.RowLower[c.row], d.Master.RowUpper[c.row]
			if c.isLimit && milp.Finite(upper) {
				upper -= margin * math.Abs(upper)
			} else if c.isLimit {
				lower += margin * math.Abs(lower)
			}
			d.LP.SetBounds(d.pool.columns+c.row, lower, upper)
		}
	}
	set(margin)
	return func() { set(0) }
}
