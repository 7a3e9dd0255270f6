package simplex

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// widening records the true bounds of a variable whose bounds were relaxed.
type widening struct {
	variable     int32
	lower, upper float64
}

// primal runs the primal simplex method from a feasible basis, with Devex
// pricing. Bounds may be widened on the way, so after any pivot the caller
// must check feasibility again.
func (s *LP) primal() milp.Status {
	if s.listImprovingVariables(); len(s.pending.items) == 0 {
		return milp.Optimal
	}
	defer s.restoreBounds()
	s.resetDevex()
	s.unchecked++
	stalled, failures := 0, 0
	for {
		j := s.pending.best(4*s.searchLength(), s.variableMerit)
		if j < 0 {
			return milp.Optimal
		}
		if status, stop := s.interrupted(); stop {
			return status
		}
		before := s.objective
		result := s.primalStep(j)
		if result == proved {
			return milp.Unbounded
		}
		if result == unsound {
			if failures++; failures > 100+s.spent/4 {
				return milp.Failed
			}
			s.devex[j] *= 1e6
		}
		if result == unsound || s.factors.RefactorDue() {
			s.restartPrimal()
		}
		if stalled++; s.objective < before-1e-12*math.Abs(before) {
			stalled = 0
		} else if stalled > s.stallLimit() {
			s.perturbBounds()
			stalled = 0
		}
	}
}

func (s *LP) restartPrimal() {
	s.factor()
	s.computeReducedCosts()
	s.computeValues()
	s.listImprovingVariables()
	s.unchecked++
}

func (s *LP) resetDevex() {
	s.devex = sparse.Resized(s.devex, int(s.n+s.m))
	for j := range s.devex {
		s.devex[j] = 1
	}
}

func (s *LP) variableMerit(j int32) float64 {
	if gain := s.dualInfeasibility(j); gain > s.dualTolerance {
		return gain * gain / s.devex[j]
	}
	return 0
}

func (s *LP) listImprovingVariables() {
	s.pending.reset(s.n + s.m)
	for j := range s.n + s.m {
		if s.dualInfeasibility(j) > s.dualTolerance {
			s.pending.add(j)
		}
	}
}

// primalStep moves a variable in the direction that lowers the cost.
func (s *LP) primalStep(entering int32) outcome {
	direction := -math.Copysign(1, s.reduced[entering])
	s.computeColumn(entering)
	span := s.upper[entering] - s.lower[entering]
	i, step := s.chooseLeaving(direction, span, pivotTolerance)
	if i < 0 && !milp.Finite(span) {
		if s.factors.Updates() > 0 {
			return unsound
		}
		if s.absorbFalseRay(entering, direction) {
			return moved
		}
		if i, step = s.chooseLeaving(direction, span, 1e-11); i < 0 {
			return proved
		}
	}
	if i < 0 {
		s.advance(entering, direction*span)
		s.placeAtBound(entering, direction > 0)
		return moved
	}
	s.computePivotRow(i)
	if !s.pivotIsSound(i, entering) {
		return unsound
	}
	leaving, toUpper := s.basis[i], direction*s.column.Value[i] < 0
	s.advance(entering, direction*step)
	if x := s.x[leaving]; step == 0 && (x < s.lower[leaving] || x > s.upper[leaving]) {
		s.widen(leaving, min(x, s.lower[leaving]), max(x, s.upper[leaving]))
	}
	s.updateReducedCosts(leaving, entering)
	s.exchange(i, entering, toUpper)
	s.updateDevex(leaving, entering)
	return moved
}

// absorbFalseRay deals with a ray along which the cost falls only by rounding
// error: it writes the error into the cost, and reports that it did.
func (s *LP) absorbFalseRay(entering int32, direction float64) bool {
	const cancellation = 1e-10
	rate, size := s.cost[entering], math.Abs(s.cost[entering])
	for _, i := range s.column.Index {
		term := s.cost[s.basis[i]] * s.column.Value[i]
		rate -= term
		size += math.Abs(term)
	}
	if direction*rate < -s.dualTolerance-cancellation*size {
		return false
	}
	s.trueCost[entering] -= s.reduced[entering]
	s.cost[entering], s.reduced[entering] = s.trueCost[entering], 0
	return true
}

func (s *LP) advance(entering int32, step float64) {
	for _, i := range s.column.Index {
		s.x[s.basis[i]] -= step * s.column.Value[i]
	}
	s.x[entering] += step
	s.objective += step * s.reduced[entering]
}

// chooseLeaving is Harris's ratio test. It returns −1 if the entering variable
// can cross its whole span.
func (s *LP) chooseLeaving(direction, span, smallestPivot float64) (row int32, step float64) {
	blocking := s.breakpoints[:0]
	limit := span
	for _, i := range s.column.Index {
		j, rate := s.basis[i], -direction*s.column.Value[i]
		room := s.upper[j] - s.x[j]
		if rate < 0 {
			rate, room = -rate, s.x[j]-s.lower[j]
		}
		if rate > smallestPivot && room < limit*rate {
			limit = min(limit, max(0, room+s.tolerance[j]/2)/rate)
			blocking = append(blocking, breakpoint{max(0, room) / rate, rate, i})
		}
	}
	s.breakpoints = blocking
	best := breakpoint{variable: -1}
	for _, b := range blocking {
		if b.step <= limit && b.pivot > best.pivot {
			best = b
		}
	}
	return best.variable, best.step
}

// updateDevex updates the reference weights, and lists the variables that the
// pivot has made attractive.
func (s *LP) updateDevex(leaving, entering int32) {
	const heaviest = 1e8
	pivot := s.pivotRow.Value[entering]
	weight := s.devex[entering] / (pivot * pivot)
	for _, j := range s.pivotRow.Index {
		value := s.pivotRow.Value[j]
		s.devex[j] = max(s.devex[j], value*value*weight)
		if s.dualInfeasibility(j) > s.dualTolerance {
			s.pending.add(j)
		}
	}
	s.devex[leaving] = max(1, weight)
	if weight > heaviest {
		s.resetDevex()
	}
}

// perturbBounds gives the basic variables a little room, against stalling.
func (s *LP) perturbBounds() {
	for _, j := range s.basis {
		x := s.x[j]
		room := 1e-7 * (1 + math.Abs(x)) * (1 + s.nextRandom())
		if x-room < s.lower[j] || x+room > s.upper[j] {
			s.widen(j, min(x-room, s.lower[j]), max(x+room, s.upper[j]))
		}
	}
}

func (s *LP) widen(j int32, lower, upper float64) {
	s.widened = append(s.widened, widening{j, s.lower[j], s.upper[j]})
	s.lower[j], s.upper[j] = lower, upper
}

func (s *LP) restoreBounds() { s.widened = s.restore(s.widened) }

// restore takes back a list of widenings, and returns it empty.
func (s *LP) restore(list []widening) []widening {
	for _, w := range slices.Backward(list) {
		s.lower[w.variable], s.upper[w.variable] = w.lower, w.upper
	}
	return list[:0]
}
