// Package colgen solves a problem whose parts, such as the buildings of a stock,
// are coupled by a few rows, by Dantzig–Wolfe column generation.
//
// Each round puts a price on every coupling row and solves each part by itself at
// those prices. That gives a plan for each part, and a Lagrangian bound for the
// whole. A master LP, which mixes the known plans, gives the next prices. Its
// best mix splits only a few parts between plans, so that with many parts a
// pick of whole plans, found by simulated annealing, comes close to the bound.
//
// If that is not close enough, each part lists all the choices of its integers
// that could belong to a better solution. Those are tried as plans first. At last
// the whole problem, narrowed to the lists, goes to branch and bound.
// docs/stocks-solver.md lists the steps.
package colgen

import (
	"math"
	"slices"
	"sync"

	"lccc/backends/solver/internal/milp"
	"lccc/internal/parallel"
)

// Settings give the gap, and the means of solving ordinary problems. Each of
// those returns a solution only if it is better than the known objective, and may
// be called from several goroutines at once.
type Settings struct {
	Gap       float64
	Interrupt milp.Interrupt
	Threads   int
	// Report, if set, is told the state now and then, by one goroutine at a time.
	Report func(best, bound float64, nodes int)
	// Solve solves a part.
	Solve func(p *milp.Problem, known, gap float64) milp.Result
	// SolveWhole solves the narrowed problem to the gap.
	SolveWhole func(p *milp.Problem, known float64) milp.Result
}

type decomposition struct {
	problem  *milp.Problem
	settings Settings
	parts    []*part
	shared   *part   // the columns of no part, without rows
	coupling []int32 // the rows of no part

	best     milp.Result
	polished bool // the continuous values of best are the best for its integers
}

// tightestGap is the least gap that sums over many parts can be trusted to prove.
const tightestGap = 1e-8

// loosestGap is the gap to which parts are solved while the prices are far off.
const loosestGap = 1e-3

var infinity = math.Inf(1)

func abs(x float64) float64 { return math.Abs(x) }

// Solve solves a problem whose columns belong to the given parts, or are shared
// where that is 0. It also returns the prices of the coupling rows, by row. The
// status Failed means that the problem had better be solved in another way, and
// comes with what has been found.
func Solve(p *milp.Problem, owner []int32, settings Settings) (milp.Result, map[int32]float64) {
	settings.Gap = max(settings.Gap, tightestGap)
	d := &decomposition{problem: p, settings: settings, shared: &part{problem: new(milp.Problem)}, best: milp.Without(milp.Failed)}
	if d.split(owner); !d.isLooselyCoupled() {
		return d.best, nil
	}
	root := d.newGeneration(make([]float64, len(d.coupling)))
	switch d.best.Status = d.search(root); {
	case d.best.Status == milp.Infeasible && d.best.X == nil:
		return milp.Without(milp.Infeasible), nil
	case d.best.Status != milp.Optimal:
		d.best.Status = failure(d.best.Status)
	}
	if root.distance() > max(settings.Gap, loosestGap) {
		return d.best, nil // the prices are still far off
	}
	prices := map[int32]float64{}
	for k, i := range d.coupling {
		prices[i] = root.proved.prices[k]
	}
	return d.best, prices
}

// isLooselyCoupled reports whether there are several parts, and few coupling rows
// for the size of the problem.
func (d *decomposition) isLooselyCoupled() bool {
	const few = 10
	return len(d.parts) > 1 && len(d.coupling) <= few+int(d.problem.NumRows())/4
}

// hasLargePart reports whether a part is too large for its choices to be listed
// by the simplex method alone, as an hourly model is.
func (d *decomposition) hasLargePart() bool {
	const manyRows = 10_000
	return slices.ContainsFunc(d.parts, func(p *part) bool { return p.problem.NumRows() >= manyRows })
}

func (d *decomposition) isProved() bool { return d.shortfall() <= 0 }

func (d *decomposition) report() {
	if d.settings.Report != nil {
		d.settings.Report(d.best.Objective, d.best.Bound, 0)
	}
}

// eachPart does a job for each part in parallel. It returns Optimal if they all
// do, and otherwise the status of the first part that does not.
func (d *decomposition) eachPart(job func(k int) milp.Status) milp.Status {
	statuses := make([]milp.Status, len(d.parts))
	var reporting sync.Mutex
	parallel.Each(d.settings.Threads, len(d.parts), func(k int) {
		if d.settings.Interrupt.Raised() {
			statuses[k] = milp.Stopped
			return
		}
		statuses[k] = job(k)
		reporting.Lock()
		defer reporting.Unlock()
		d.report()
	})
	if k := slices.IndexFunc(statuses, func(s milp.Status) bool { return s != milp.Optimal }); k >= 0 {
		return statuses[k]
	}
	return milp.Optimal
}
