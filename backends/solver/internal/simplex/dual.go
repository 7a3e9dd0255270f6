package simplex

import (
	"math"

	"lccc/backends/solver/internal/milp"
)

// dual runs the dual simplex method from a dual feasible basis, with
// steepest-edge pricing.
func (s *LP) dual() milp.Status {
	s.listInfeasibleRows()
	stalled, failures := 0, 0
	for {
		if s.objective > s.limits.Cutoff && s.confirmCutoff() {
			return milp.Infeasible
		}
		i := s.pending.best(s.searchLength(), s.rowMerit)
		if i < 0 {
			return milp.Optimal
		}
		if status, stop := s.interrupted(); stop {
			return status
		}
		before := s.objective
		switch s.dualStep(i) {
		case proved:
			s.objective = math.Inf(1)
			return milp.Infeasible
		case unsound:
			if failures++; failures > 100+s.spent/4 {
				return milp.Failed
			}
			s.recoverFrom(i)
		case moved:
			if s.factors.RefactorDue() {
				s.restartDual()
			}
		}
		if stalled++; s.objective > before+1e-12*math.Abs(before) {
			stalled = 0
		} else if stalled > s.stallLimit() {
			s.perturbCosts()
			stalled = 0
		}
	}
}

// stallLimit is how many pivots in a row may gain nothing before the problem is
// perturbed.
func (s *LP) stallLimit() int { return 40 + int(s.m)/16 }

// outcome is how one step ended.
type outcome uint8

const (
	moved   outcome = iota
	proved          // that the problem is infeasible, or unbounded
	unsound         // the numbers cannot be relied on
)

func (s *LP) restartDual() {
	s.factored = false
	s.refresh()
	s.listInfeasibleRows()
}

// recoverFrom factors afresh after a failure in row i or, if the factors are
// fresh, puts that row off.
func (s *LP) recoverFrom(i int32) {
	if s.factors.Updates() > 0 {
		s.restartDual()
		return
	}
	s.weight[s.basis[i]] *= 1e6
	s.perturbCosts()
}

// confirmCutoff reports whether the objective is above the cutoff at the true
// costs too. If not, the solve goes on to its end.
func (s *LP) confirmCutoff() bool {
	if !s.shifted && s.trusted() {
		return true
	}
	copy(s.cost, s.trueCost)
	s.shifted, s.priced = false, false
	s.refresh()
	if !s.shifted && s.objective > s.limits.Cutoff {
		return true
	}
	s.limits.Cutoff = math.Inf(1)
	s.listInfeasibleRows()
	return false
}

func (s *LP) perturbCosts() {
	for j := range s.n + s.m {
		if sign := s.sign(j); sign != 0 {
			s.shiftCost(j, sign*s.perturbation(j))
		}
	}
	s.computeObjective()
}

// violation is how far a variable is outside its bounds: positive above,
// negative below, and zero within the tolerance.
func (s *LP) violation(j int32) float64 {
	x := s.x[j]
	tolerance := s.tolerance[j] + 1e-13*math.Abs(x)
	if below := x - s.lower[j]; below < -tolerance {
		return below
	}
	if above := x - s.upper[j]; above > tolerance {
		return above
	}
	return 0
}

func (s *LP) rowMerit(i int32) float64 {
	j := s.basis[i]
	violation := s.violation(j)
	return s.priority[j] * violation * violation / s.weight[j]
}

func (s *LP) listInfeasibleRows() {
	s.pending.reset(s.m)
	for i, j := range s.basis {
		if s.violation(j) != 0 {
			s.pending.add(int32(i))
		}
	}
}

// dualStep takes the variable of row i to the bound that it breaks.
func (s *LP) dualStep(i int32) outcome {
	leaving := s.basis[i]
	violation := s.violation(leaving)
	s.direction = math.Copysign(1, violation)
	s.computePivotRow(i)
	entering, flips := s.chooseEntering(math.Abs(violation)-s.tolerance[leaving], pivotTolerance)
	if entering < 0 {
		if result, settled := s.judgeDualRay(leaving); settled {
			return result
		}
		entering, flips = s.chooseEntering(math.Abs(violation)-s.tolerance[leaving], roundingError)
		if entering < 0 {
			return unsound
		}
	}
	// So tiny a pivot may be only what is left of two rows that should be parallel.
	if math.Abs(s.pivotRow.Value[entering]) < 1e-6 && s.ease(math.Abs(violation)) {
		return moved
	}
	s.computeColumn(entering)
	if !s.pivotIsSound(i, entering) {
		return unsound
	}
	s.updateWeights(i, entering)
	s.flip(flips)
	if d := s.reduced[entering]; d*s.direction*s.pivotRow.Value[entering] < 0 {
		// The ratio test lets a sign be slightly wrong, but the step must not
		// go backwards.
		s.cost[entering] -= d
		s.reduced[entering] = 0
		s.shifted = true
	}
	target := s.lower[leaving]
	if violation > 0 {
		target = s.upper[leaving]
	}
	step := (s.x[leaving] - target) / s.column.Value[i]
	s.moveBasics(s.column.Index, s.column.Value, step)
	s.x[entering] += step
	s.objective += step * s.reduced[entering]
	s.updateReducedCosts(leaving, entering)
	s.exchange(i, entering, violation > 0)
	s.pending.add(i)
	return moved
}

// moveBasics subtracts a multiple of a solved column from the basic variables.
func (s *LP) moveBasics(rows []int32, column []float64, step float64) {
	for _, i := range rows {
		j := s.basis[i]
		x := s.x[j] - step*column[i]
		s.x[j] = x
		if x < s.lower[j] || x > s.upper[j] {
			s.pending.add(i)
		}
	}
}

// flip moves variables to their other bound.
func (s *LP) flip(flips []breakpoint) {
	if len(flips) == 0 {
		return
	}
	v := &s.scratch
	v.Clear()
	for _, b := range flips {
		j, from := b.variable, s.x[b.variable]
		s.placeAtBound(j, s.state[j] == atLower)
		s.objective += (s.x[j] - from) * s.reduced[j]
		s.addColumn(v, j, s.x[j]-from)
	}
	s.factors.Solve(v)
	s.moveBasics(v.Index, v.Value, 1)
}

// leastWeight keeps rounding error from making a weight zero or negative.
const leastWeight = 1e-4

// updateWeights follows a pivot with the weights of the basic variables.
func (s *LP) updateWeights(row, entering int32) {
	weight, inverse := 0.0, 1/s.column.Value[row]
	for _, i := range s.inverseRow.Index {
		weight += s.inverseRow.Value[i] * s.inverseRow.Value[i]
	}
	if s.settings.Devex {
		s.estimateWeights(weight, inverse)
	} else {
		s.computeWeights(weight, inverse)
	}
	s.weight[entering] = max(leastWeight, weight*inverse*inverse)
}

// estimateWeights is Harris's update, from the weight of the leaving row and
// the inverse of the pivot.
func (s *LP) estimateWeights(weight, inverse float64) {
	for _, i := range s.column.Index {
		j, ratio := s.basis[i], s.column.Value[i]*inverse
		if estimate := ratio * ratio * weight; estimate > s.weight[j] {
			s.weight[j] = estimate
		}
	}
}

// computeWeights is Forrest and Goldfarb's exact update.
func (s *LP) computeWeights(weight, inverse float64) {
	v := &s.scratch
	v.Clear()
	for _, i := range s.inverseRow.Index {
		v.Set(i, s.inverseRow.Value[i])
	}
	s.factors.Solve(v)
	for _, i := range s.column.Index {
		j, ratio := s.basis[i], s.column.Value[i]*inverse
		updated := s.weight[j] + ratio*(ratio*weight-2*v.Value[i])
		if updated < leastWeight {
			updated = leastWeight
		}
		s.weight[j] = updated
	}
}
