// Package benders solves a problem that falls into blocks, by Benders
// decomposition.
//
// The master problem holds the integers, the columns that link the blocks, and
// an estimate of each block's cost. At a point of the master, each block is a
// small LP that starts from its last basis, and its prices give a cut: a plane
// that its cost never goes below or, if it is infeasible, one that parts the
// point from the feasible ones. Cuts hold for any integers, so branch and bound
// runs on the master alone and most of its nodes never touch a block.
package benders

import (
	"math"
	"sync"
	"sync/atomic"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// Settings tune a decomposition.
type Settings struct {
	Interrupt milp.Interrupt
	Threads   int
	// SolveSmall returns some good solution of a small problem, or nil.
	SolveSmall func(*milp.Problem) []float64
	// Tick, if set, is called after each round over the blocks.
	Tick func()
}

// Decomposition is a problem as a master and its blocks.
type Decomposition struct {
	// Master is the master problem without its cuts, and LP its relaxation with
	// them. The caller sets the LP's bounds.
	Master *milp.Problem
	LP     *simplex.LP

	layout
	settings   Settings
	columns    []int32 // of the problem, that are the first of the master's
	blocks     []*block
	pool       pool
	capacities []capacity
	markets    []*market
	meanCost   float64 // of the blocks' columns that have one

	proposal []float64 // the master's solution
	radius   float64   // of the box that holds it while it is unbounded
	idle     int       // calls of Solve since the blocks were evaluated
	first    snapshot  // of the first descent
	started  bool
}

// New decomposes a problem.
func New(p *milp.Problem, parts *partition.Partition, settings Settings) *Decomposition {
	d := &Decomposition{layout: layout{problem: p, parts: parts, goal: findGoal(p, parts)}, settings: settings, radius: 100}
	for range parts.Blocks {
		d.blocks = append(d.blocks, new(block))
	}
	d.buildMaster()
	d.eachBlock(func(k int, b *block) {
		b.lp = simplex.New(b.build(d.layout, int32(k)), simplex.Settings{Interrupt: settings.Interrupt})
		for _, s := range b.shares {
			b.lp.Postpone(s.buy)
			b.lp.Postpone(s.sell)
			b.lp.Postpone(s.slack)
		}
		links := len(b.links)
		b.at, b.gradient, b.size = make([]float64, links), make([]float64, links), make([]float64, links)
	})
	d.findCapacities()
	// The master must be the stricter, or it might not see what a block objects to.
	d.LP = simplex.New(d.Master, simplex.Settings{Interrupt: settings.Interrupt, Strict: true})
	d.pool = pool{lp: d.LP, columns: d.Master.NumColumns(), firstRow: d.Master.NumRows(), byBlock: make([][]*cut, parts.Blocks)}
	d.proposal = make([]float64, d.Master.NumColumns())
	return d
}

// eachBlock works on all blocks, in parallel. They share nothing that changes,
// so the outcome does not depend on the number of threads.
func (d *Decomposition) eachBlock(work func(k int, b *block)) {
	var next atomic.Int64
	drain := func() {
		for k := int(next.Add(1)) - 1; k < len(d.blocks); k = int(next.Add(1)) - 1 {
			work(k, d.blocks[k])
		}
	}
	var helpers sync.WaitGroup
	for range min(d.settings.Threads, len(d.blocks)) - 1 {
		helpers.Go(drain)
	}
	drain()
	helpers.Wait()
}

// Solve solves the master at its present bounds. The first time, and now and
// then, it also gathers cuts until the master is a fair picture there.
func (d *Decomposition) Solve(cutoff float64) milp.Status {
	const first, later, patience = 1e-3, 3e-3, 30
	if !d.started {
		d.started = true
		c := d.newDescent(cutoff, first)
		c.snapshot = &d.first
		return c.run()
	}
	d.idle++
	status := d.solveMaster(cutoff)
	if status == milp.Unbounded {
		return d.newDescent(cutoff, later).run()
	}
	if status != milp.Optimal || d.idle < patience {
		return status
	}
	d.idle = 0
	// This is only to learn, so it does not matter how it ends.
	d.newDescent(min(cutoff, Far(d.LP.Objective(), 0)), later).run()
	return d.Solve(cutoff)
}

// Far is an objective so far above a bound that other nodes of a search are
// likely to look better. It is further for each earlier visit.
func Far(bound float64, visits int) float64 {
	return bound + math.Ldexp(0.02*(1+math.Abs(bound)), visits)
}

// Complete solves the problem for the integers of a point of the master. The
// integers inside the blocks are left relaxed. Unless it is asked to be exact,
// it stops as unfinished when it is near.
func (d *Decomposition) Complete(point []float64, cutoff float64, exact bool) milp.Result {
	const near = 1e-3
	for j := range d.Master.NumColumns() {
		if d.Master.Kind[j] != milp.Continuous {
			lower, upper := d.LP.Bounds(j)
			defer d.LP.SetBounds(j, lower, upper)
			d.LP.SetBounds(j, math.Round(point[j]), math.Round(point[j]))
		}
	}
	c := d.newDescent(cutoff, near)
	if c.snapshot = new(snapshot); exact {
		c.tolerance = 0
	}
	result := milp.Without(c.run())
	result.Bound = c.bound
	x := c.snapshot.x
	if !c.sound {
		x = d.repair(*c.snapshot, d.dependents())
	}
	if x != nil && result.Status != milp.Failed {
		result.X, result.Objective = x, d.problem.Objective(x)
	}
	if result.Status == milp.Optimal && !exact {
		result.Status = milp.Unfinished
	}
	return result
}

// PointOf returns the master's columns of a solution.
func (d *Decomposition) PointOf(x []float64) []float64 {
	point := make([]float64, d.Master.NumColumns())
	for k, j := range d.columns {
		point[k] = x[j]
	}
	return point
}

// solveMaster solves the master with all the cuts known.
func (d *Decomposition) solveMaster(cutoff float64) milp.Status {
	for {
		status := d.LP.Solve(simplex.Limits{Cutoff: cutoff})
		if status != milp.Optimal {
			return status
		}
		d.LP.Refine()
		d.LP.Values(d.proposal)
		if !d.pool.loadViolated(d.proposal) {
			return status
		}
	}
}

const widestBox = 1e10

// solveBoxed finds a proposal in a master that is as yet unbounded, by giving
// bounds to the columns that lack them.
func (d *Decomposition) solveBoxed() milp.Status {
	for ; d.radius < widestBox; d.radius *= 10 {
		if status := d.solveWithin(d.radius); status != milp.Infeasible {
			return status
		}
	}
	return d.solveMaster(math.Inf(1))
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

// evaluate solves all blocks at a point and pools their cuts.
func (d *Decomposition) evaluate(point []float64) (value, milp.Status) {
	d.eachBlock(func(_ int, b *block) { b.evaluate(point) })
	d.idle = 0
	if d.settings.Tick != nil {
		d.settings.Tick()
	}
	objective := value{d.Master.Offset, sparse.Dot(d.goal.terms, point) - d.goal.limit}
	for j := range d.columns {
		objective.own += d.Master.Cost[j] * point[j]
	}
	for k, b := range d.blocks {
		switch b.status {
		case milp.Optimal:
			objective.blocks += b.value
		case milp.Infeasible:
			objective.blocks = math.Inf(1)
		case milp.Stopped:
			return objective, milp.Stopped
		default:
			return objective, milp.Failed
		}
		if !b.pooled {
			d.pool.add(k, b.cut())
			b.pooled = true
		}
	}
	return objective, milp.Optimal
}

// slope is the rate at which the objective changes at the point last
// evaluated, on the way from one point to another.
func (d *Decomposition) slope(at value, from, to []float64) float64 {
	slope := value{blocks: sparse.Dot(d.goal.terms, to) - sparse.Dot(d.goal.terms, from)}
	for j := range d.columns {
		slope.own += d.Master.Cost[j] * (to[j] - from[j])
	}
	if d.goal.row != noRow && !d.goal.exceeded(at) {
		return slope.own
	}
	for _, b := range d.blocks {
		for k, j := range b.links {
			slope.blocks += b.gradient[k] * (to[j] - from[j])
		}
	}
	return slope.own + d.goal.weight*slope.blocks
}
