// Package tree is branch and bound. It plunges from the open node of the best
// bound, propagates bounds at every node, and branches by pseudocosts.
package tree

import (
	"math"

	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
)

// Relaxation is what the search needs beside the LP whose bounds it sets.
type Relaxation interface {
	// Solve solves the LP at its present bounds, and may add rows to it.
	Solve(cutoff float64) milp.Status
	// Complete returns the best solution whose integers are those of x, the
	// LP's nearly whole solution. It may leave out one that is no better
	// than the cutoff. The first time that it meets those integers it may
	// also stop short, as unfinished.
	Complete(x []float64, cutoff float64) milp.Result
	// Bookmark returns a function that takes the LP back to its present basis.
	// It must bring back any rows that have been removed in the meantime.
	Bookmark() (restore func())
}

// Settings tune one search.
type Settings struct {
	Gap       float64
	Interrupt milp.Interrupt
	// Known is the objective of a solution known from elsewhere, or +∞.
	Known float64
	// NodeLimit ends the search as unfinished. Zero is no limit.
	NodeLimit int
	// Thorough spends more on choosing branches, which pays in a large tree.
	Thorough bool
	// Restarts ends the search as unfinished once most integers are ruled out.
	Restarts bool
	// Frugal completes a solution only at the node of the best bound, which
	// pays where completing is the main work.
	Frugal bool
	// Subsearch, if set, looks briefly through a part of the problem for a
	// solution that is better than a known objective.
	Subsearch func(part *milp.Problem, known float64) milp.Result
	// Report, if set, is told the state, and how many nodes are new.
	Report func(best, bound float64, nodes int)
}

// Search is the state of branch and bound.
type Search struct {
	problem    *milp.Problem
	lp         *simplex.LP
	relaxation Relaxation
	settings   Settings
	domain     *domain.Domain
	integers   []int32
	step       float64 // objectives differ by multiples of this, if it is not zero

	x      []float64 // the LP's solution at the present node
	best   milp.Result
	closed float64 // the least bound of the nodes that were given up
	open   frontier
	// completedAt is the count of nodes when a solution was last completed.
	nodes, completedAt int
	neighbourhoodAt    int // the count of nodes at which the next such search is due
	root               root

	history    history
	candidates []candidate
}

// New prepares a search. The LP must be the problem's relaxation.
func New(p *milp.Problem, lp *simplex.LP, relaxation Relaxation, settings Settings) *Search {
	s := &Search{
		problem: p, lp: lp, relaxation: relaxation, settings: settings,
		domain: domain.New(p), step: objectiveStep(p),
		integers: make([]int32, 0, p.NumColumns()),
		x:        make([]float64, p.NumColumns()),
		best:     milp.Result{Objective: settings.Known}, closed: math.Inf(1),
		open:    frontier{capacity: 1 << 20},
		history: history{records: make([][2]record, p.NumColumns())},
	}
	for j, kind := range p.Kind {
		if kind != milp.Continuous {
			s.integers = append(s.integers, int32(j))
		}
	}
	return s
}

func objectiveStep(p *milp.Problem) float64 {
	step := 0.0
	for j, cost := range p.Cost {
		if cost == 0 {
			continue
		}
		if step = milp.CommonDivisor(step, cost); step == 0 || p.Kind[j] == milp.Continuous {
			return 0
		}
	}
	return step
}

// Run searches to the end. The result has a solution only if that is better
// than the known one; its objective and bound count the known one too.
func (s *Search) Run() milp.Result {
	s.open.push(&node{bound: math.Inf(-1)})
	for s.open.size() > 0 {
		n := s.open.pop()
		if n.bound > s.cutoff() {
			s.close(n.bound)
			continue
		}
		if !s.load(n) {
			continue
		}
		if status := s.plunge(n); status != milp.Optimal {
			return s.result(status)
		}
	}
	if math.IsInf(s.best.Objective, 1) {
		return s.result(milp.Infeasible)
	}
	return s.result(milp.Optimal)
}

func (s *Search) result(status milp.Status) milp.Result {
	result := s.best
	result.Status, result.Bound = status, s.bound()
	return result
}

// bound is the least objective that is possible outside the present node.
func (s *Search) bound() float64 {
	return min(s.best.Objective, s.closed, s.open.bound())
}

// cutoff is the objective above which a solution is of no interest.
func (s *Search) cutoff() float64 {
	best := s.best.Objective
	if math.IsInf(best, 1) {
		return best
	}
	return min(best-milp.Allowance(best, s.settings.Gap), s.nextBetter())
}

// nextBetter is a little above the highest objective that a better solution can
// have. A known objective need not be a whole number of steps, since presolve
// may have taken away the columns that made it differ.
func (s *Search) nextBetter() float64 {
	best, offset := s.best.Objective, s.problem.Offset
	if s.step == 0 || math.IsInf(best, 1) {
		return math.Inf(1)
	}
	return offset + s.step*(math.Floor((best-milp.Allowance(best, 0)-offset)/s.step)+1e-4)
}

// close gives up a part of the tree in which nothing is better than bound.
func (s *Search) close(bound float64) {
	if bound < s.nextBetter() {
		s.closed = min(s.closed, bound)
	}
}

// plunge follows one path down from a loaded node. It returns Optimal if the
// search is to go on.
func (s *Search) plunge(n *node) milp.Status {
	for n != nil {
		status := s.mayVisit(n)
		var child *node
		if status == milp.Optimal {
			child, status = s.visit(n)
		}
		if status != milp.Optimal {
			s.open.push(n)
			return status
		}
		n = child
	}
	return milp.Optimal
}

// mayVisit counts a node, and returns Optimal unless the search must end.
func (s *Search) mayVisit(n *node) milp.Status {
	// Only integers without bounds can take a search this deep.
	deepest := 5_000 + 100*len(s.integers)
	switch {
	case s.settings.Interrupt.Raised():
		return milp.Stopped
	case s.settings.NodeLimit > 0 && s.nodes >= s.settings.NodeLimit, s.settings.Restarts && s.root.shrunk:
		return milp.Unfinished
	case n.depth > deepest:
		return milp.Failed
	}
	s.nodes++
	if s.settings.Report != nil {
		s.settings.Report(s.best.Objective, min(n.bound, s.bound()), 1)
	}
	return milp.Optimal
}
