// Package benders solves a problem that falls into blocks, by Benders
// decomposition.
//
// In an hourly study the blocks are the months. Once the sizes of the plant, the
// peaks and the stores' levels between the months are set, each month can be
// operated by itself. Those columns are the links.
//
// The master problem holds the integers, the links, and an estimate of each
// block's cost (master.go). It proposes values for them. Each block is then a
// small LP whose bounds depend on the links, and which starts from its last basis
// (subproblem.go, block.go). Its dual values give a cut: a plane that its cost
// never goes below or, if it is infeasible, one that separates the proposal from
// the feasible points. The cuts go to the master (pool.go), which proposes again.
// One such exchange is a round (round.go).
//
// A descent is a series of rounds that ends when the master's objective, which is
// a lower bound, meets the cost of the best proposal (descent.go). It keeps the
// proposals in a trust region, since a block's pivots grow with the distance that
// the links move (region.go). A row that spans many hours, such as a cap on
// emissions, is divided into shares that the master allots (coupling.go).
//
// Cuts hold for any values of the integers. So branch and bound runs on the
// master alone, and most of its nodes never touch a block.
package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/simplex"
	"lccc/internal/parallel"
)

// Settings tune a decomposition.
type Settings struct {
	Interrupt milp.Interrupt
	Threads   int
	// SolveSmall returns some good solution of a small problem, or nil.
	SolveSmall func(*milp.Problem) []float64
	// Tick, if set, is called after each round.
	Tick func()
}

// Decomposition is a problem as a master and its blocks.
type Decomposition struct {
	// Master is the master problem without its cuts, and LP its relaxation with
	// them. The caller sets the LP's bounds.
	Master *milp.Problem
	LP     *simplex.LP

	layout
	settings  Settings
	columns   []int32 // of the problem, that are the first of the master's
	blocks    []*block
	pool      pool
	couplings []*coupling
	meanCost  float64 // of the blocks' columns that have one
	region

	proposal  []float64 // the master's solution
	evaluated []float64 // the proposal that the blocks were last solved at
	boxed     bool      // the master is unbounded, and the proposal is from a box
	boxRadius float64

	rounds       int
	idle         int       // calls of Solve since the last round
	incumbent    float64   // the objective that the search has to beat
	recentBounds []float64 // of the last nodes
	record       record
	started      bool // the master has cuts for all blocks
	resumed      bool // it goes on from another problem
}

// The relative gaps to which a descent is taken: at the root of the search, at
// another node, and for a choice of integers that may not be the best.
const rootGap, nodeGap, nearGap = 5e-3, 3e-3, 1e-3

// New decomposes a problem.
func New(p *milp.Problem, parts *partition.Partition, settings Settings) *Decomposition {
	d := newMaster(p, parts, settings)
	d.eachBlock(d.buildBlock)
	d.findLimits()
	return d
}

// newMaster returns a decomposition whose blocks have no LPs yet.
func newMaster(p *milp.Problem, parts *partition.Partition, settings Settings) *Decomposition {
	d := &Decomposition{
		layout: layout{problem: p, parts: parts, goal: findGoal(p, parts)}, settings: settings,
		boxRadius: 100, incumbent: math.Inf(1), record: record{objective: math.Inf(1)},
	}
	for range parts.Blocks {
		d.blocks = append(d.blocks, new(block))
	}
	d.buildMaster()
	// The master must be the stricter, or it might not see what a block objects to.
	d.LP = simplex.New(d.Master, simplex.Settings{Interrupt: settings.Interrupt, Strict: true})
	columns := d.Master.NumColumns()
	d.pool = pool{lp: d.LP, columns: columns, firstRow: d.Master.NumRows(), byBlock: make([][]*cut, parts.Blocks)}
	d.proposal, d.centre = make([]float64, columns), make([]float64, columns)
	return d
}

func (d *Decomposition) buildBlock(k int, b *block) {
	b.build(d.layout, int32(k), d.Master.NumColumns(), simplex.Settings{Interrupt: d.settings.Interrupt, Devex: true})
}

// eachBlock works on all blocks, in parallel. They share nothing that changes,
// so the outcome does not depend on the number of threads. The slowest begin,
// or one thread would be left alone with December.
func (d *Decomposition) eachBlock(work func(k int, b *block)) {
	order := make([]int, len(d.blocks))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return d.blocks[b].pivots - d.blocks[a].pivots })
	parallel.Each(d.settings.Threads, len(order), func(turn int) { work(order[turn], d.blocks[order[turn]]) })
}

// Solve solves the master at its present bounds. The first time it gathers cuts
// until the master is accurate there, and later it gathers a few now and then.
func (d *Decomposition) Solve(cutoff float64) milp.Status {
	const patience, roundsAtNode = 40, 2
	d.incumbent = cutoff
	if !d.started {
		d.started = true
		return d.newDescent(cutoff, rootGap).run()
	}
	d.idle++
	d.pool.retire(4)
	status := d.solveRoughly(cutoff, nodeGap)
	if status == milp.Unbounded {
		return d.newDescent(cutoff, nodeGap).run()
	}
	if status != milp.Optimal || !d.isAmongLowest(d.LP.Objective()) || d.idle < patience {
		return status
	}
	d.idle = 0
	// This is only for the cuts, so it does not matter how it ends.
	c := d.newDescent(min(cutoff, Far(d.LP.Objective(), 0)), nodeGap)
	for range roundsAtNode {
		if c.round() != milp.Unfinished {
			break
		}
	}
	return d.Solve(cutoff)
}

// Bookmark returns a function that takes the master back to its present basis.
func (d *Decomposition) Bookmark() (restore func()) { return d.pool.bookmark() }

// isAmongLowest records the bound of a node, and reports whether it is near the
// lowest of late. A dive can go far above that, where cuts are dear and of no use.
func (d *Decomposition) isAmongLowest(bound float64) bool {
	const remembered, near = 30, 0.005
	d.recentBounds = append(d.recentBounds[max(0, len(d.recentBounds)-remembered):], bound)
	return bound <= slices.Min(d.recentBounds)+near*math.Abs(bound)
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
	defer d.fixIntegers(point)()
	c := d.newDescent(cutoff, nearGap)
	if c.snapshot = new(snapshot); exact {
		c.tolerance = 0
	}
	result := milp.Without(c.run())
	result.Bound = c.bound
	x := c.snapshot.x
	if !c.feasible() {
		x = d.repair(*c.snapshot)
	}
	if x != nil && result.Status != milp.Failed {
		result.X, result.Objective = x, d.problem.Objective(x)
	}
	if result.Status == milp.Optimal && exact {
		d.keepIfBest(result.Objective)
	} else if result.Status == milp.Optimal {
		result.Status = milp.Unfinished
	}
	return result
}

// fixIntegers holds the master's integers at those of a point.
func (d *Decomposition) fixIntegers(point []float64) (restore func()) {
	var before []domain.Bounds
	for j := range d.Master.NumColumns() {
		if d.Master.Kind[j] != milp.Continuous {
			lower, upper := d.LP.Bounds(j)
			before = append(before, domain.Bounds{Column: j, Lower: lower, Upper: upper})
			d.LP.SetBounds(j, math.Round(point[j]), math.Round(point[j]))
		}
	}
	return func() {
		for _, b := range before {
			d.LP.SetBounds(b.Column, b.Lower, b.Upper)
		}
	}
}

// ResetBounds gives the master's LP the bounds of the master problem.
func (d *Decomposition) ResetBounds() {
	for j := range d.Master.NumColumns() {
		d.LP.SetBounds(j, d.Master.Lower[j], d.Master.Upper[j])
	}
}

// PointOf returns the master's columns of a solution.
func (d *Decomposition) PointOf(x []float64) []float64 {
	point := make([]float64, d.Master.NumColumns())
	for k, j := range d.columns {
		point[k] = x[j]
	}
	return point
}
