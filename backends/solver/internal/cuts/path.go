package cuts

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// path builds the fixed-charge path inequalities of Van Roy and Wolsey, which
// hold for any chain of rows, such as the balances of a store.
//
// Each partial sum of the chain says that some supplies, all of them distances
// from a bound, must cover a demand, and only sums that raise the demand count.
// A supply may have a switch: an integer that is zero only if the supply is.
// The cut says that the last demand is covered, where each supply counts either
// with its largest coefficient, or as its switch times the rises in demand that
// it could serve. It is valid because the supplies of the first kind must alone
// cover the last sum in which every switch is zero, and each later rise is paid
// for by a switch.
type path struct {
	demand float64
	// Both are by supply: 2j is the distance of variable j from its lower
	// bound, and 2j+1 that from its upper.
	weight, served sparse.Vector
	supplies       []sparse.Entry // of the present sum
}

// fromPaths follows a path each way from each tight row.
func (s *separator) fromPaths() {
	s.path.weight.Reset(2 * len(s.x))
	s.path.served.Reset(2 * len(s.x))
	for first := range s.problem.NumRows() {
		if s.slack(first) <= 1e-6 {
			s.followPath(first, 1)
			s.followPath(first, -1)
		}
	}
}

func (s *separator) followPath(first int32, sign float64) {
	const longest = 12
	s.path.demand = 0
	s.path.weight.Clear()
	s.path.served.Clear()
	s.startChain()
	for next, factor := first, sign; next >= 0 && len(s.links) < longest; next, factor = s.nextLink(s.outflow) {
		if !s.extendChain(next, factor) {
			return
		}
		if s.addDemand() && len(s.links) > 1 && s.cutFromPath() {
			return
		}
	}
}

// outflow is how much a path loses by leaving out a column of the chain.
func (s *separator) outflow(j int32, coef float64) float64 {
	if t, _ := s.nearestBound(j, false); coef*t.sign < 0 {
		return math.Abs(coef) * t.distance
	}
	return 0
}

// addDemand adds the chain's present sum to the path, if it raises the demand.
func (s *separator) addDemand() bool {
	p := &s.path
	p.supplies = p.supplies[:0]
	demand, size := 0.0, 1.0
	for _, e := range s.entries {
		j := e.Index
		t, bounded := s.nearestBound(j, false)
		if !bounded {
			return false
		}
		if e.Value > 0 && s.switchOf(2*j).slope != 0 {
			t.sign, t.origin.constant = 1, s.lower[j]
		}
		demand -= e.Value * t.origin.constant
		size += math.Abs(e.Value * t.origin.constant)
		if e.Value*t.sign > 0 && s.lower[j] < s.upper[j] {
			p.supplies = append(p.supplies, sparse.Entry{Index: 2*j + int32(1-t.sign)/2, Value: math.Abs(e.Value)})
		}
	}
	rise := demand - p.demand
	if rise <= 1e-5*size {
		return false
	}
	for _, e := range p.supplies {
		p.weight.Add(e.Index, max(0, e.Value-p.weight.Value[e.Index]))
		p.served.Add(e.Index, rise)
	}
	p.demand = demand
	return true
}

// size returns a supply in terms of its variable.
func (s *separator) size(supply int32) limit {
	j := supply / 2
	if supply%2 == 1 {
		return limit{s.upper[j], -1, j}
	}
	return limit{-s.lower[j], 1, j}
}

// switchOf returns the switch of a supply, whose slope is zero if there is none.
func (s *separator) switchOf(supply int32) limit {
	j, size := supply/2, s.size(supply)
	switch {
	case !milp.Finite(size.constant):
		return limit{}
	case s.isInteger(j):
		return size
	case j >= s.columns || supply%2 == 1:
		return limit{}
	}
	if bound := s.variableUpper[j]; bound.slope > 0 && bound.constant == s.lower[j] && s.lower[bound.column] == 0 {
		return limit{0, 1, bound.column}
	}
	return limit{}
}

// cutFromPath counts each supply in the way that is least at the LP's solution.
func (s *separator) cutFromPath() bool {
	p := &s.path
	s.sum.Clear()
	most, covered := -p.demand, 0.0
	for _, supply := range p.weight.Index {
		amount, coef := s.size(supply), p.weight.Value[supply]
		if on, served := s.switchOf(supply), p.served.Value[supply]; on.slope != 0 && served*on.at(s.x) <= coef*amount.at(s.x) {
			amount, coef = on, served
		}
		most += coef * amount.constant
		covered += coef * amount.at(s.x)
		s.addToSum(amount.column, -coef*amount.slope)
	}
	// The sum may cancel to mere rounding error, which only the supplies show.
	return covered < 0.999*p.demand && s.keep(&s.sum, most)
}
