package simplex

import (
	"math"

	"lccc/backends/solver/internal/milp"
)

// judgeDualRay decides what it means that no variable can enter. The pivot row
// is a combination of the rows whatever errors the factors have, so the bounds
// alone tell whether it proves infeasibility.
//
// A shortfall that the last digits of the model's numbers can explain is no
// proof: the rows are eased by it, for the rest of the solve. One that is only
// the solver's own rounding error widens the tolerance.
func (s *LP) judgeDualRay(leaving int32) (result outcome, settled bool) {
	shortfall, noise := s.shortfall()
	violation := math.Abs(s.violation(leaving))
	if shortfall > s.tolerance[leaving]/2 && s.ease(shortfall) {
		return moved, true
	}
	if shortfall > noise {
		return proved, true
	}
	excess := max(shortfall, 0)
	if violation <= 2*noise {
		excess = violation
	}
	if 2*excess > s.tolerance[leaving] {
		s.tolerance[leaving], s.toleranceWidened = 3*excess, true
		return moved, true
	}
	return unsound, s.factors.Updates() > 0
}

// shortfall is how far the pivot row must stay from zero within the bounds, and
// noise how much of that may be rounding error. However strict the tolerances,
// nothing below the usual one is a proof.
func (s *LP) shortfall() (shortfall, noise float64) {
	const largestIgnored, cancellation = 1e-10, 1e-11
	noise = primalTolerance
	for _, j := range s.pivotRow.Index {
		value := -s.direction * s.pivotRow.Value[j]
		bound := s.lower[j]
		if value < 0 {
			bound = s.upper[j]
		}
		term := math.Abs(value) * (1 + math.Abs(s.x[j]))
		if math.Abs(value) <= roundingError || (!milp.Finite(bound) && math.Abs(value) <= largestIgnored) {
			noise += 10 * term
			continue
		}
		shortfall += value * bound
		noise += cancellation * term
	}
	return shortfall, noise
}

// rowLeeway is how much further a row's bounds may be eased.
func (s *LP) rowLeeway(i int32) float64 {
	slack := s.n + i
	unit := s.unit[slack]
	largest := milp.Larger(s.rowSize[slack], s.x[slack]*unit)
	for _, e := range s.rows.Line(i) {
		largest = milp.Larger(largest, e.Value*s.x[e.Index]*unit)
	}
	return max(0, milp.Leeway*largest/unit-s.easedBy[slack])
}

// leeway is how much the rows can give towards the shortfall.
func (s *LP) leeway() float64 {
	sum := 0.0
	for _, i := range s.inverseRow.Index {
		sum += math.Abs(s.inverseRow.Value[i]) * s.rowLeeway(i)
	}
	return sum
}

// ease widens the rows of the pivot row to make up a shortfall, if they can.
func (s *LP) ease(shortfall float64) bool {
	leeway := s.leeway()
	if shortfall >= 0.9*leeway {
		return false
	}
	share := min(1, 1.5*shortfall/leeway)
	for _, i := range s.inverseRow.Index {
		j, by := s.n+i, share*s.rowLeeway(i)
		s.eased = append(s.eased, widening{j, s.lower[j], s.upper[j]})
		s.lower[j] -= by
		s.upper[j] += by
		s.easedBy[j] += by
	}
	s.refresh()
	s.listInfeasibleRows()
	return true
}

func (s *LP) restoreRows() {
	for _, w := range s.eased {
		s.easedBy[w.variable] = 0
	}
	s.eased = s.restore(s.eased)
}
