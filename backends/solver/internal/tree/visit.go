package tree

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
)

// visit solves a node and branches. It returns the child to go on with, already
// loaded, or nil.
func (s *Search) visit(n *node) (*node, milp.Status) {
	var completed []float64 // the last point that was completed at this node
	for !s.settings.Interrupt.Raised() {
		if status := s.solve(n); status == milp.Infeasible {
			return nil, milp.Optimal
		} else if status != milp.Optimal {
			return nil, status
		}
		if s.listCandidates(); len(s.candidates) > 0 {
			if s.searchNeighbourhood(); n.bound > s.cutoff() {
				s.close(n.bound)
				return nil, milp.Optimal
			}
			if !s.fixByReducedCost(n) {
				return nil, milp.Optimal
			}
			choice, verdict := s.chooseBranch(n)
			if verdict == tightened {
				continue
			}
			if verdict == dead {
				return nil, milp.Optimal
			}
			return s.branch(n, choice), milp.Optimal
		}
		if s.sameIntegers(completed) {
			if !s.fixByReducedCost(n) {
				return nil, milp.Optimal
			}
			return s.branchOnWhole(n), milp.Optimal
		}
		if s.isFrugal() && n.depth > 0 && s.open.bound() < n.bound {
			s.enqueue(n)
			return nil, milp.Optimal
		}
		if status := s.complete(); status == milp.Unfinished {
			continue
		} else if status != milp.Optimal {
			return nil, status
		}
		if n.bound > s.cutoff() {
			s.close(n.bound)
			return nil, milp.Optimal
		}
		completed = slices.Clone(s.x)
	}
	return nil, milp.Stopped
}

// isFrugal reports whether a solution was completed lately. Even a frugal search
// plunges to one now and then, to have a good one if it is stopped.
func (s *Search) isFrugal() bool {
	const lately = 300
	return s.settings.Frugal && s.completedAt > 0 && s.nodes-s.completedAt < lately
}

// solve finds the node's bound. Infeasible means that the node is closed.
func (s *Search) solve(n *node) milp.Status {
	status := s.relaxation.Solve(s.cutoff())
	if status == milp.Unbounded && n.depth > 0 {
		return milp.Failed
	}
	if status != milp.Optimal && status != milp.Infeasible {
		return status
	}
	objective := s.lp.Objective()
	if n.distance > 0 && milp.Finite(objective) {
		s.history.learn(n.changes[0].Column, n.side, (objective-n.bound)/n.distance)
	}
	n.distance, n.bound = 0, max(n.bound, objective)
	if status == milp.Infeasible || n.bound > s.cutoff() {
		s.close(n.bound)
		return milp.Infeasible
	}
	s.lp.Values(s.x)
	if n.depth == 0 {
		s.recordRoot()
	}
	return milp.Optimal
}

// complete turns the LP's whole solution into a true one, and keeps the best.
func (s *Search) complete() milp.Status {
	s.completedAt = s.nodes
	result := s.relaxation.Complete(s.x, s.cutoff())
	s.Offer(result)
	if result.Status != milp.Optimal && result.Status != milp.Infeasible {
		return result.Status
	}
	s.close(result.Bound)
	return milp.Optimal
}

// Offer takes a solution if it is the best so far.
func (s *Search) Offer(result milp.Result) {
	if result.X != nil && result.Objective < s.best.Objective {
		s.best, s.root.outdated = result, true
	}
}

// Best is the objective of the best solution so far, or +∞.
func (s *Search) Best() float64 { return s.best.Objective }

func (s *Search) sameIntegers(x []float64) bool {
	if x == nil {
		return false
	}
	for _, j := range s.integers {
		if math.Round(x[j]) != math.Round(s.x[j]) {
			return false
		}
	}
	return true
}
