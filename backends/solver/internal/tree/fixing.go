package tree

import (
	"cmp"
	"math"
	"slices"

	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
)

// root is what the root's LP showed, which fixes more columns each time the
// cutoff falls.
type root struct {
	mark      int // of the domain that all nodes share
	objective float64
	prices    []price
	outdated  bool // the cutoff has fallen
	shrunk    bool // most integers are fixed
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

func (s *Search) listPrices(prices []price) []price {
	for _, j := range s.integers {
		if p, ok := s.priceOf(j); ok {
			prices = append(prices, p)
		}
	}
	return prices
}

func (s *Search) recordRoot() {
	s.root.objective, s.root.prices = s.lp.Objective(), s.listPrices(s.root.prices[:0])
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
		r.shrunk = !r.exhausted && s.mostlyFixed()
	}
	return !r.exhausted
}

// mostlyFixed reports whether the root has so many integers fixed that it is
// worth starting again without them.
func (s *Search) mostlyFixed() bool {
	const few = 20
	fixed := 0
	for _, j := range s.integers {
		if s.domain.Lower[j] == s.domain.Upper[j] {
			fixed++
		}
	}
	return fixed > few && 5*fixed > 2*len(s.integers)
}

// Remaining returns, after an unfinished search, the problem that holds every
// solution still of interest, or nil if there is none. The result has the best
// solution, and a bound for what that problem leaves out.
func (s *Search) Remaining() (*milp.Problem, milp.Result) {
	s.undo(s.root.mark)
	anyLeft := s.tightenRoot()
	result := s.best
	result.Bound = s.closed
	if !anyLeft {
		return nil, result
	}
	return s.domain.Problem(), result
}

// Core returns the problem with its integers held where the last LP has them,
// but for those without a price and so many of the cheapest to move. It returns
// nil if that would not hold most of them.
func (s *Search) Core(size int) *milp.Problem {
	prices := s.listPrices(nil)
	for _, p := range s.root.prices {
		if s.domain.Lower[p.column] == p.value && s.domain.Upper[p.column] == p.value {
			prices = append(prices, p)
		}
	}
	if len(prices) < 3*size {
		return nil
	}
	slices.SortStableFunc(prices, func(a, b price) int { return cmp.Compare(math.Abs(a.rate), math.Abs(b.rate)) })
	lower, upper := slices.Clone(s.problem.Lower), slices.Clone(s.problem.Upper)
	for _, p := range prices[size:] {
		lower[p.column], upper[p.column] = p.value, p.value
	}
	return s.problem.Within(lower, upper)
}
