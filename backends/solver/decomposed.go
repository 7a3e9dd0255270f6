package solver

import (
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
	d := benders.New(p, parts, settings)
	return tree.New(d.Master, d.LP, &decomposed{d, r, p, parts}, r.treeSettings(math.Inf(1))).Run()
}

// decomposed is the relaxation that knows the blocks only by their cuts.
type decomposed struct {
	*benders.Decomposition
	run     run
	problem *milp.Problem
	parts   *partition.Partition
}

// Complete settles the integers inside the blocks, which the decomposition
// relaxes. If its solution does not suit them, the blocks are solved again.
func (d *decomposed) Complete(point []float64, cutoff float64) milp.Result {
	p := d.problem
	result := d.Decomposition.Complete(point, cutoff)
	if result.X == nil {
		return result
	}
	p.Snap(result.X)
	hasImplied := d.settleImplied(result.X)
	objective := p.Objective(result.X)
	if p.Satisfies(result.X) && objective-result.Objective <= milp.Allowance(objective, 0) {
		result.Objective = objective
		return result
	}
	if result.Status == milp.Stopped {
		return milp.Without(milp.Stopped)
	}
	if !hasImplied {
		return milp.Without(milp.Failed)
	}
	return d.run.solveFixed(p, result.X, func(j int) bool { return d.parts.Column[j] == partition.Master })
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
