package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// solveMaster solves the master with all the cuts known.
func (d *Decomposition) solveMaster(cutoff float64) milp.Status {
	return d.solveRoughly(cutoff, 0)
}

// solveRoughly leaves out cuts that, all together, could raise the master's
// objective neither by some share of it nor past the cutoff.
func (d *Decomposition) solveRoughly(cutoff, share float64) milp.Status {
	for {
		status := d.LP.Solve(simplex.Limits{Cutoff: cutoff})
		if status != milp.Optimal {
			return status
		}
		d.LP.Refine()
		d.LP.Values(d.proposal)
		room := min(cutoff-d.LP.Objective(), share*math.Abs(d.LP.Objective()))
		if d.goal.row != noRow {
			room = 0 // the estimates are then not part of the objective
		}
		if !d.pool.loadViolated(d.proposal, max(0, room)/float64(len(d.blocks))) {
			return status
		}
	}
}

// widestBox is the radius beyond which a problem is left to the simplex method.
const widestBox = 1e10

// solveBounded solves the master. While that is unbounded for want of cuts, it
// finds a proposal by giving bounds to the columns that lack them.
func (d *Decomposition) solveBounded() milp.Status {
	for try := 0; d.boxRadius < widestBox; try++ {
		// A solve in the box loads cuts, which may be what leaves no solution.
		status := d.solveMaster(math.Inf(1))
		if d.boxed = status == milp.Unbounded; !d.boxed {
			return status
		}
		if try > 0 {
			d.boxRadius *= 10
		}
		if status = d.solveWithin(d.boxRadius); status != milp.Infeasible {
			return status
		}
	}
	return milp.Failed
}

func (d *Decomposition) solveWithin(radius float64) milp.Status {
	for j := range d.Master.NumColumns() {
		lower, upper := d.LP.Bounds(j)
		defer d.LP.SetBounds(j, lower, upper)
		if !milp.Finite(lower) {
			lower = min(0, upper) - radius
		}
		if !milp.Finite(upper) {
			upper = max(0, lower) + radius
		}
		d.LP.SetBounds(j, lower, upper)
	}
	return d.solveMaster(math.Inf(1))
}

// evaluate solves the blocks at the master's proposal and pools their cuts. If
// the objective there proves to be more than so much above the master's, it may
// stop short, and the blocks' part of the value is then infinite.
func (d *Decomposition) evaluate(enough float64) (value, milp.Status) {
	point := d.proposal
	d.evaluated = append(d.evaluated[:0], point...)
	for _, c := range d.couplings {
		c.chooseSide()
	}
	d.solveBlocks(enough)
	for _, c := range d.couplings {
		c.measure(d.Master, point)
	}
	d.idle, d.rounds = 0, d.rounds+1
	if d.settings.Tick != nil {
		d.settings.Tick()
	}
	return d.collect(point)
}

// collect sums the objective over the solved blocks, and pools their cuts.
func (d *Decomposition) collect(point []float64) (value, milp.Status) {
	objective := value{d.Master.Offset, sparse.Dot(d.goal.terms, point) - d.goal.limit}
	for j := range d.columns {
		objective.own += d.Master.Cost[j] * point[j]
	}
	for k, b := range d.blocks {
		switch b.status {
		case milp.Optimal:
			objective.blocks += b.value - b.charged
		case milp.Infeasible, milp.Unfinished:
			objective.blocks = math.Inf(1)
		case milp.Stopped:
			return objective, milp.Stopped
		default:
			return objective, milp.Failed
		}
		for _, c := range b.cuts {
			d.pool.add(k, c)
		}
		b.cuts = b.cuts[:0]
	}
	return objective, milp.Optimal
}

// solveBlocks solves each block until its cost is above the master's estimate by
// its part of what is enough. What some fall short of is asked of the others.
func (d *Decomposition) solveBlocks(enough float64) {
	const limitedPasses, sufficient = 2, 0.8
	limits := make([]float64, len(d.blocks))
	for k, b := range d.blocks {
		limits[k] = b.costUnit*d.proposal[b.estimate] + enough/float64(len(d.blocks))
	}
	for pass := 1; ; pass++ {
		d.eachBlock(func(k int, b *block) { b.evaluate(d.proposal, limits[k]) })
		lacking, unfinished := sufficient*enough, 0.0
		for _, b := range d.blocks {
			lacking -= b.value - b.costUnit*d.proposal[b.estimate]
			if b.status == milp.Unfinished {
				unfinished++
			} else if b.status != milp.Optimal {
				return
			}
		}
		if unfinished == 0 || lacking <= 0 {
			return
		}
		for k, b := range d.blocks {
			if limits[k] = b.value + (lacking+(1-sufficient)*enough)/unfinished; pass >= limitedPasses {
				limits[k] = math.Inf(1)
			}
		}
	}
}
