package solver

import (
	"encoding/binary"
	"math"

	"lccc/backends/solver/internal/benders"
	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/tree"
)

// decompose solves a problem by Benders decomposition, and reports whether it has
// blocks for that. It goes on from the last problem of a session if it can.
func (r run) decompose(p *milp.Problem, known float64) (result milp.Result, ok bool) {
	remembered := r.memory
	r.memory = nil // the smaller searches on the way have no part in the session
	settings := benders.Settings{Interrupt: r.interrupt, Threads: r.threads, SolveSmall: r.solveSmall}
	if r.report != nil {
		settings.Tick = func() { r.report(math.Inf(1), math.Inf(-1), 0) }
	}
	if parts := remembered.partitionOf(p); parts != nil {
		last := *remembered
		*remembered = memory{} // in case of a panic
		resumed, start := last.decomposition.Resume(p, parts, settings)
		if result = r.searchDecomposed(p, parts, resumed, start, known); result.Status != milp.Failed {
			*remembered = memory{p, parts, resumed}
			return result, true
		}
	}
	parts := partition.Find(p)
	if parts == nil {
		return result, false
	}
	if remembered != nil {
		*remembered = memory{}
	}
	fresh := benders.New(p, parts, settings)
	if result = r.searchDecomposed(p, parts, fresh, nil, known); remembered != nil && result.Status != milp.Failed {
		*remembered = memory{p, parts, fresh}
	}
	return result, true
}

// searchDecomposed runs branch and bound on the master of a decomposition. If
// there is a point to start from, it first solves for that point's integers.
func (r run) searchDecomposed(p *milp.Problem, parts *partition.Partition, master *benders.Decomposition, start []float64, known float64) milp.Result {
	d := &decomposed{Decomposition: master, run: r, problem: p, parts: parts, met: map[string]progress{}, polished: math.Inf(1)}
	settings := r.treeSettings(known)
	settings.Frugal, settings.Thorough = true, true
	search := tree.New(d.Master, d.LP, d, settings)
	if start != nil {
		search.Offer(d.startFrom(start))
	}
	result := search.Run()
	switch {
	case result.Status == milp.Optimal && result.X != nil && result.Objective < d.polished:
		return d.polish(result)
	case result.Status == milp.Stopped && math.IsInf(result.Objective, 1):
		if x := d.rescue(); x != nil && d.settle(x) {
			result.X, result.Objective = x, p.Objective(x)
		}
	case result.Status == milp.Failed && !r.seekingRay && r.hasRay(p):
		return milp.Without(milp.Unbounded)
	}
	return result
}

// startFrom solves to the end for the integers of a point.
func (d *decomposed) startFrom(point []float64) milp.Result {
	result := d.finish(point, math.Inf(1), true)
	if result.Status == milp.Optimal {
		d.polished, d.met[d.choice(point)] = result.Objective, progress{done: true}
	}
	return result
}

// rescue returns some solution after a search has been stopped without one, or nil.
func (d *decomposed) rescue() []float64 {
	relaxation := d.Rescue()
	if relaxation == nil {
		return nil
	}
	settings := tree.Settings{Known: math.Inf(1), NodeLimit: 100 + int(d.Master.NumColumns())}
	return tree.New(d.Master, d.LP, relaxation, settings).Run().X
}

// solveSmall is brief enough to be done even after an interrupt.
func (r run) solveSmall(p *milp.Problem) []float64 {
	r.interrupt = nil
	return r.searchBriefly(p, math.Inf(1)).X
}

// polish takes a solution that is within the gap to the best for its integers.
func (d *decomposed) polish(result milp.Result) milp.Result {
	d.ResetBounds()
	switch exact := d.finish(d.PointOf(result.X), math.Inf(1), true); exact.Status {
	case milp.Optimal:
		result.X, result.Objective = exact.X, exact.Objective
	case milp.Stopped:
		result.Status = milp.Stopped
	default:
		result.Status = milp.Failed
	}
	return result
}

// decomposed is the relaxation that knows the blocks only by their cuts.
type decomposed struct {
	*benders.Decomposition
	run      run
	problem  *milp.Problem
	parts    *partition.Partition
	met      map[string]progress // by the master's integers
	polished float64             // the best objective that is exact for its integers
}

// progress is how far one choice of the master's integers has been solved.
type progress struct {
	visits int
	near   bool // to its optimum
	done   bool
}

// Complete works on a choice of integers in stages, since most turn out not to
// be the best. It breaks off once the bound has risen far, and again when it is
// near the optimum.
func (d *decomposed) Complete(point []float64, cutoff float64) milp.Result {
	key := d.choice(point)
	past := d.met[key]
	if past.done {
		return milp.Without(milp.Infeasible)
	}
	far := benders.Far(d.LP.Objective(), past.visits)
	if key == "" {
		past.near, far = true, cutoff
	}
	result := d.finish(point, min(cutoff, far), past.near)
	past.near = past.near || result.Status == milp.Unfinished
	switch {
	case result.Status == milp.Optimal:
		d.polished = min(d.polished, result.Objective)
	case result.Status == milp.Infeasible && far < cutoff && result.Bound < cutoff:
		result.Status = milp.Unfinished
	}
	d.met[key] = progress{past.visits + 1, past.near, result.Status != milp.Unfinished}
	return result
}

// choice names the integers of a point of the master.
func (d *decomposed) choice(point []float64) string {
	var key []byte
	for j, kind := range d.Master.Kind {
		if kind != milp.Continuous {
			key = binary.AppendVarint(key, int64(math.Round(point[j])))
		}
	}
	return string(key)
}

// finish also settles the integers inside the blocks, which the decomposition
// relaxes. If its solution does not suit them, the blocks are solved again.
func (d *decomposed) finish(point []float64, cutoff float64, exact bool) milp.Result {
	p := d.problem
	result := d.Decomposition.Complete(point, cutoff, exact)
	if result.X == nil {
		return result
	}
	x := result.X
	if d.settle(x) && p.Objective(x)-result.Objective <= milp.Allowance(result.Objective, 0) {
		result.Objective = p.Objective(x)
		return result
	}
	switch {
	case result.Status != milp.Optimal:
		result.X, result.Objective = nil, math.Inf(1)
		return result
	case !d.hasImplied():
		return milp.Without(milp.Failed)
	}
	return d.run.solveFixed(p, x, func(j int) bool { return d.parts.Column[j] == partition.Master })
}

// hasImplied reports whether there are integers inside the blocks.
func (d *decomposed) hasImplied() bool {
	for j, kind := range d.problem.Kind {
		if kind != milp.Continuous && d.parts.Column[j] != partition.Master {
			return true
		}
	}
	return false
}

// settle rounds x, moves the integers of the blocks to where those of the master
// allow them, and reports whether it is then a solution.
func (d *decomposed) settle(x []float64) bool {
	p := d.problem
	if p.Round(x); !d.hasImplied() {
		return p.Accept(x)
	}
	implied := domain.New(p)
	for j, kind := range p.Kind {
		if kind != milp.Continuous && d.parts.Column[j] == partition.Master {
			implied.Tighten(domain.Bounds{Column: int32(j), Lower: x[j], Upper: x[j]})
		}
	}
	implied.PropagateAll()
	for j, kind := range p.Kind {
		if kind != milp.Continuous {
			x[j] = min(max(x[j], implied.Lower[j]), implied.Upper[j])
		}
	}
	return p.Accept(x)
}
