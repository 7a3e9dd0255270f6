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

// searchDecomposed runs branch and bound on the master of a decomposition.
func (r run) searchDecomposed(p *milp.Problem, parts *partition.Partition) milp.Result {
	settings := benders.Settings{Interrupt: r.interrupt, Threads: r.threads}
	d := &decomposed{Decomposition: benders.New(p, parts, settings), run: r, problem: p, parts: parts, met: map[string]progress{}}
	d.polished = math.Inf(1)
	search := r.treeSettings(math.Inf(1))
	search.Frugal = true
	result := tree.New(d.Master, d.LP, d, search).Run()
	if result.Status == milp.Optimal && result.Objective < d.polished {
		// The best plan is within the gap, but not yet the best for its integers.
		for j := range d.Master.NumColumns() {
			d.LP.SetBounds(j, d.Master.Lower[j], d.Master.Upper[j])
		}
		if exact := d.finish(d.PointOf(result.X), math.Inf(1), true); exact.Status == milp.Optimal {
			result.X, result.Objective = exact.X, exact.Objective
		} else if exact.Status != milp.Stopped {
			result.Status = milp.Failed
		}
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
}

// Complete is exact only for integers that come up again, since most
// turn out not to be the best.
func (d *decomposed) Complete(point []float64, cutoff float64) milp.Result {
	var key []byte
	for j, kind := range d.Master.Kind {
		if kind != milp.Continuous {
			key = binary.AppendVarint(key, int64(math.Round(point[j])))
		}
	}
	past := d.met[string(key)]
	// Nor is it worth going on once the bound has risen far: other integers
	// will then look better. What counts as far grows with each visit.
	bound := d.LP.Objective()
	far := bound + math.Ldexp(0.02*(1+math.Abs(bound)), past.visits)
	if len(key) == 0 {
		past.near, far = true, cutoff
	}
	result := d.finish(point, min(cutoff, far), past.near)
	past.visits++
	past.near = past.near || result.Status == milp.Unfinished
	d.met[string(key)] = past
	if result.Status == milp.Infeasible && result.Bound <= cutoff && far < cutoff {
		result.Status = milp.Unfinished
	}
	if result.Status == milp.Optimal {
		d.polished = min(d.polished, result.Objective)
	}
	return result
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
	p.Snap(x)
	hasImplied := d.settleImplied(x)
	objective := p.Objective(x)
	if p.Satisfies(x) && objective-result.Objective <= milp.Allowance(objective, 0) {
		result.Objective = objective
		return result
	}
	switch {
	case result.Status != milp.Optimal:
		result.X, result.Objective = nil, math.Inf(1)
		return result
	case !hasImplied:
		return milp.Without(milp.Failed)
	}
	return d.run.solveFixed(p, x, func(j int) bool { return d.parts.Column[j] == partition.Master })
}

// settleImplied moves the integers of the blocks to where those of the master
// allow them, and reports whether there are any.
func (d *decomposed) settleImplied(x []float64) bool {
	p := d.problem
	var inBlocks []int
	var inMaster []domain.Bounds
	for j, kind := range p.Kind {
		if kind != milp.Continuous && d.parts.Column[j] == partition.Master {
			inMaster = append(inMaster, domain.Bounds{Column: int32(j), Lower: x[j], Upper: x[j]})
		} else if kind != milp.Continuous {
			inBlocks = append(inBlocks, j)
		}
	}
	if len(inBlocks) == 0 {
		return false
	}
	implied := domain.New(p)
	for _, b := range inMaster {
		implied.Tighten(b)
	}
	implied.PropagateAll()
	for _, j := range inBlocks {
		x[j] = min(max(x[j], implied.Lower[j]), implied.Upper[j])
	}
	return true
}
