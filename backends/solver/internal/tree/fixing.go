package tree

import (
	"math"

	"lccc/backends/solver/internal/domain"
)

// root is what the root's LP showed, which fixes more columns each time the
// cutoff falls.
type root struct {
	mark      int // of the domain that all nodes share
	objective float64
	prices    []price
	outdated  bool // the cutoff has fallen
	exhausted bool // no better solution exists
}

// price is the reduced cost of an integer that stands at a bound.
type price struct {
	column      int32
	value, rate float64
}

// reach returns the bounds within which the column costs no more than room.
func (p price) reach(room float64) domain.Bounds {
	steps := math.Floor(room/math.Abs(p.rate) + 1e-6)
	if p.rate > 0 {
		return domain.Bounds{Column: p.column, Lower: math.Inf(-1), Upper: p.value + steps}
	}
	return domain.Bounds{Column: p.column, Lower: p.value - steps, Upper: math.Inf(1)}
}

// priceOf returns an integer's price in the LP's solution, if it has one.
func (s *Search) priceOf(j int32) (price, bool) {
	lower, upper := s.domain.Lower[j], s.domain.Upper[j]
	if lower == upper {
		return price{}, false
	}
	p := price{j, s.x[j], s.lp.ReducedCost(j)}
	return p, (p.rate > 0 && p.value == lower) || (p.rate < 0 && p.value == upper)
}

func (s *Search) recordRoot() {
	s.root.objective, s.root.prices = s.lp.Objective(), s.root.prices[:0]
	for _, j := range s.integers {
		if p, ok := s.priceOf(j); ok {
			s.root.prices = append(s.root.prices, p)
		}
	}
}

// narrow takes from a column the values that its price puts above the cutoff.
// It reports whether there were any, and whether any others are left.
func (s *Search) narrow(p price, objective float64) (change domain.Bounds, changed, feasible bool) {
	room := s.cutoff() - objective
	j := p.column
	if change = p.reach(room); change.Lower <= s.domain.Lower[j] && change.Upper >= s.domain.Upper[j] {
		return change, false, true
	}
	s.close(objective + math.Abs(p.rate)*(math.Floor(room/math.Abs(p.rate))+1))
	return change, true, s.domain.Tighten(change)
}

// fixByReducedCost narrows the integers at a solved node, and reports whether
// a solution may remain.
func (s *Search) fixByReducedCost(n *node) bool {
	if math.IsInf(s.cutoff(), 1) {
		return true
	}
	mark, objective := s.domain.Mark(), s.lp.Objective()
	for _, j := range s.integers {
		if p, ok := s.priceOf(j); ok {
			if change, changed, _ := s.narrow(p, objective); changed {
				n.changes = append(n.changes, change)
			}
		}
	}
	return s.propagate(mark)
}

// tightenRoot narrows the bounds that all nodes share, and reports whether a
// solution may remain. The domain must be at the root's mark.
func (s *Search) tightenRoot() bool {
	r := &s.root
	if r.outdated && !r.exhausted {
		r.outdated = false
		for _, p := range r.prices {
			if _, _, feasible := s.narrow(p, min(r.objective, s.cutoff())); !feasible {
				r.exhausted = true
			}
		}
		r.exhausted = r.exhausted || !s.propagate(r.mark)
		r.mark = s.domain.Mark()
	}
	return !r.exhausted
}

// Remaining returns, after an unfinished search, bounds that hold every
// solution still of interest, or false if there is none. The third result is
// a bound on the objective outside them.
func (s *Search) Remaining() (lower, upper []float64, outside float64, ok bool) {
	s.undo(s.root.mark)
	ok = s.tightenRoot()
	lower, upper = make([]float64, len(s.x)), make([]float64, len(s.x))
	for j := range lower {
		lower[j], upper[j] = s.domain.Settled(int32(j))
	}
	return lower, upper, s.closed, ok
}
