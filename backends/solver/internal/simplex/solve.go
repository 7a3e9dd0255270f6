package simplex

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// Limits end a solve early.
type Limits struct {
	// Cutoff ends it, as infeasible, once the objective is sure to be higher.
	Cutoff float64
	// Pivots ends it, as unfinished, after that many. Zero is no limit.
	Pivots int
}

// Unlimited lets a solve run to its end.
func Unlimited() Limits { return Limits{Cutoff: math.Inf(1)} }

// Solve optimises from the present basis. After the status Infeasible,
// Objective is a lower bound: infinite, or above the cutoff.
func (s *LP) Solve(limits Limits) milp.Status {
	status := s.solve(limits)
	if status == milp.Failed {
		// The slacks lead to the optimum by another, perhaps sounder, way.
		s.resetBasis()
		status = s.solve(limits)
	}
	return status
}

func (s *LP) resetBasis() {
	for j := range s.n + s.m {
		if s.state[j], s.weight[j] = basic, 1; j < s.n {
			s.state[j] = atLower
		}
	}
	s.factored, s.priced = false, false
}

func (s *LP) solve(limits Limits) milp.Status {
	const mostRounds = 50
	s.begin(limits)
	defer s.restoreRows()
	for round := range mostRounds {
		// Rounding error in the reduced costs can set the two methods at odds.
		if round == 5 || round == 10 {
			s.dualTolerance *= 10
		}
		s.refresh()
		status := s.dual()
		if status == milp.Optimal && s.shifted {
			s.restoreCosts()
			status = s.primal()
			if status == milp.Optimal && s.unchecked > 0 {
				s.priced = false
				continue
			}
		}
		if status == milp.Optimal && !milp.Finite(s.Objective()) {
			break // a number has overflowed
		}
		if status != milp.Optimal || s.trusted() {
			return status
		}
		s.priced = false
	}
	return milp.Failed
}

// trustedPivots is how many well-behaved pivots may pass before the values
// that they have updated must be computed afresh.
const trustedPivots = 50

func (s *LP) trusted() bool { return s.unchecked < trustedPivots }

func (s *LP) begin(limits Limits) {
	limits.Cutoff = (limits.Cutoff - s.offset) / s.costUnit
	s.limits, s.spent, s.dualTolerance = limits, 0, dualTolerance
	if s.columns.Len() != int(s.n) || len(s.basis) != int(s.m) || !s.factored {
		s.fitWorkspace()
	}
	if s.shifted {
		copy(s.cost, s.trueCost)
		s.shifted, s.priced = false, false
	}
	if s.toleranceWidened {
		for j := range s.n + s.m {
			s.tolerance[j] = s.usualTolerance(j)
		}
		s.toleranceWidened = false
	}
}

func (s *LP) fitWorkspace() {
	if s.columns.Len() != int(s.n) {
		s.columns.Transpose(&s.rows, int(s.n))
	}
	s.basis = sparse.Resized(s.basis, int(s.m))
	s.inverseRow.Reset(int(s.m))
	s.column.Reset(int(s.m))
	s.scratch.Reset(int(s.m))
	s.pivotRow.Reset(int(s.n + s.m))
}

// interrupted says why no more pivots may be made, if that is so.
func (s *LP) interrupted() (milp.Status, bool) {
	switch {
	case s.limits.Pivots > 0 && s.spent >= s.limits.Pivots:
		return milp.Unfinished, true
	case s.spent > 10_000+100*int(s.n+s.m):
		return milp.Failed, true
	case s.spent%32 == 0 && s.settings.Interrupt.Raised():
		return milp.Stopped, true
	}
	return milp.Optimal, false
}

// refresh makes the basis dual feasible and computes its values.
func (s *LP) refresh() {
	if !s.factored {
		s.factor()
	}
	if !s.priced {
		s.computeReducedCosts()
	}
	s.placeNonbasics()
	s.computeValues()
}

func (s *LP) factor() {
	basis := s.basis[:0]
	for j, st := range s.state {
		if st == basic {
			basis = append(basis, int32(j))
		}
	}
	if dropped := s.factors.Factor(&s.columns, basis); len(dropped) > 0 {
		for _, j := range dropped {
			s.state[j] = atLower
			s.placeAtBound(j, s.x[j]-s.lower[j] > s.upper[j]-s.x[j])
		}
		for _, j := range basis {
			s.state[j], s.weight[j] = basic, 1
		}
	}
	s.factored, s.priced = true, false
}

// placeAtBound makes a variable nonbasic, at its upper bound if that is preferred
// and possible.
func (s *LP) placeAtBound(j int32, preferUpper bool) {
	lower, upper := s.lower[j], s.upper[j]
	switch {
	case lower == upper:
		s.state[j], s.x[j] = fixed, lower
	case upper <= math.MaxFloat64 && (preferUpper || lower < -math.MaxFloat64):
		s.state[j], s.x[j] = atUpper, upper
	case lower >= -math.MaxFloat64:
		s.state[j], s.x[j] = atLower, lower
	default:
		s.state[j], s.x[j] = free, 0
	}
}

// placeNonbasics puts each nonbasic variable at the bound that its reduced
// cost asks for. Where there is no such bound it shifts the cost.
func (s *LP) placeNonbasics() {
	for k, st := range s.state {
		if st == basic {
			continue
		}
		j, d := int32(k), s.reduced[k]
		s.placeAtBound(j, d < -s.dualTolerance || (st == atUpper && d <= s.dualTolerance))
		if s.dualInfeasibility(j) > s.dualTolerance {
			s.shiftCost(j, -d+s.sign(j)*s.perturbation(j))
		}
	}
}

// sign is the way in which a nonbasic variable can move from its bound.
func (s *LP) sign(j int32) float64 { return signs[s.state[j]&7] }

var signs = [8]float64{atLower: 1, atUpper: -1}

// dualInfeasibility is the rate at which moving a variable lowers the cost.
func (s *LP) dualInfeasibility(j int32) float64 {
	if s.state[j] == free {
		return math.Abs(s.reduced[j])
	}
	return -s.sign(j) * s.reduced[j]
}

func (s *LP) shiftCost(j int32, shift float64) {
	s.cost[j] += shift
	s.reduced[j] += shift
	s.shifted = true
}

// perturbation is a small change of cost, random but the same on every run.
func (s *LP) perturbation(j int32) float64 {
	return 1e-7 * (1 + math.Abs(s.trueCost[j])) * (1 + s.nextRandom())
}

func (s *LP) nextRandom() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return float64(s.random>>11) / (1 << 53)
}

func (s *LP) restoreCosts() {
	copy(s.cost, s.trueCost)
	s.shifted = false
	unchecked := s.unchecked
	s.computeReducedCosts()
	s.unchecked = unchecked
	s.computeObjective()
}

func (s *LP) computeReducedCosts() {
	y := &s.scratch
	y.Clear()
	for i, j := range s.basis {
		if s.cost[j] != 0 {
			y.Set(int32(i), s.cost[j])
		}
	}
	s.factors.SolveTransposed(y)
	reduced := s.reduced
	copy(reduced, s.cost)
	for _, i := range y.Index {
		dual := y.Value[i]
		reduced[s.n+i] += dual
		for _, e := range s.rows.Line(i) {
			reduced[e.Index] -= dual * e.Value
		}
	}
	for _, j := range s.basis {
		reduced[j] = 0
	}
	s.priced, s.unchecked = true, 0
}

// computeValues solves for the basic variables.
func (s *LP) computeValues() {
	for _, j := range s.basis {
		s.x[j] = 0
	}
	s.Refine()
}

// Refine corrects the basic variables for what the rows are off by. After a
// solve, that makes them as accurate as the arithmetic allows.
func (s *LP) Refine() {
	v := &s.scratch
	copy(v.Value, s.x[s.n:])
	for j, x := range s.x[:s.n] {
		if x == 0 {
			continue
		}
		for _, e := range s.columns.Line(int32(j)) {
			v.Value[e.Index] -= x * e.Value
		}
	}
	v.Relist()
	s.factors.Solve(v)
	for _, i := range v.Index {
		s.x[s.basis[i]] += v.Value[i]
	}
	s.computeObjective()
}

func (s *LP) computeObjective() {
	sum := 0.0
	for j, x := range s.x {
		sum += s.cost[j] * x
	}
	s.objective = sum
}
