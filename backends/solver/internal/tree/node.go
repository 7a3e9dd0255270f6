package tree

import (
	"math"

	"lccc/backends/solver/internal/domain"
)

// node is a part of the search space.
type node struct {
	parent  *node
	changes []domain.Bounds // to the parent's bounds; the branch comes first
	bound   float64
	depth   int
	restore func() // gives the LP the basis to start from, while the node is open

	// How far, and which way, the branch moved its column. The distance is
	// zero once the pseudocosts have learnt from it.
	distance float64
	side     side
	first    [1]domain.Bounds // room for changes
}

// load gives the domain and the LP the bounds of a node, and reports whether
// it may hold a solution.
func (s *Search) load(n *node) bool {
	s.undo(s.root.mark)
	if !s.tightenRoot() {
		return false
	}
	if n.restore != nil {
		n.restore()
		n.restore = nil
	}
	mark := s.domain.Mark()
	for a := n; a.parent != nil; a = a.parent {
		for _, change := range a.changes {
			if !s.domain.Tighten(change) {
				return false
			}
		}
	}
	return s.propagate(mark)
}

// impose adds one change to the present bounds, and reports whether a solution
// may remain.
func (s *Search) impose(change domain.Bounds) bool {
	mark := s.domain.Mark()
	return s.domain.Tighten(change) && s.propagate(mark)
}

// propagate draws the consequences of the changes since a mark, and passes
// them all to the LP.
func (s *Search) propagate(mark int) bool {
	if !s.domain.Propagate() {
		return false
	}
	s.passToLP(s.domain.Since(mark))
	return true
}

func (s *Search) undo(mark int) {
	changes := s.domain.Since(mark)
	s.domain.Undo(mark)
	s.passToLP(changes)
}

func (s *Search) passToLP(changes []domain.Bounds) {
	for _, change := range changes {
		lower, upper := s.domain.Settled(change.Column)
		s.lp.SetBounds(change.Column, lower, upper)
	}
}

// branch splits a node, and returns the child to go on with, or nil if the
// search had better go on elsewhere.
func (s *Search) branch(n *node, c candidate) *node {
	if n.depth == 0 {
		s.root.mark = s.domain.Mark()
	}
	near, far := s.child(n, c, c.preferred), s.child(n, c, c.preferred.other())
	s.enqueue(far)
	if least := s.bound(); n.bound > least+s.plungeRoom(least) {
		s.enqueue(near)
		return nil
	}
	if !s.impose(near.changes[0]) {
		return nil
	}
	return near
}

// plungeRoom is how far above the least bound a plunge may go. A frugal search
// has no use for solutions far above it.
func (s *Search) plungeRoom(least float64) float64 {
	room := (s.cutoff() - least) / 2
	if s.isFrugal() {
		return min(room, 0.002*math.Abs(least))
	}
	return room
}

func (s *Search) child(n *node, c candidate, to side) *node {
	child := &node{parent: n, bound: n.bound, depth: n.depth + 1, distance: c.distance(to), side: to}
	child.changes = append(child.first[:0], c.change(to))
	return child
}

// enqueue opens a node, with the present basis while memory allows.
func (s *Search) enqueue(n *node) {
	const mostBytes = 64 << 20
	if s.open.size()*(len(s.x)+5*int(s.lp.NumRows())) < mostBytes {
		n.restore = s.relaxation.Bookmark()
	}
	s.open.push(n)
}

// branchOnWhole splits a node whose LP solution seems whole, yet promises more
// than its integers give. A big M can hide behind the tolerance like that.
func (s *Search) branchOnWhole(n *node) *node {
	chosen, furthest := int32(-1), -1.0
	for _, j := range s.integers {
		off := math.Abs(s.x[j] - math.Round(s.x[j]))
		if s.domain.Lower[j] < s.domain.Upper[j] && off > furthest {
			chosen, furthest = j, off
		}
	}
	if chosen < 0 {
		return nil
	}
	whole := math.Round(s.x[chosen])
	c := candidate{column: chosen, value: whole + 0.5, preferred: down}
	if whole >= s.domain.Upper[chosen] || (s.x[chosen] < whole && whole > s.domain.Lower[chosen]) {
		c = candidate{column: chosen, value: whole - 0.5, preferred: up}
	}
	return s.branch(n, c)
}
