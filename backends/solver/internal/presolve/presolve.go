// Package presolve makes a problem smaller and tighter before it is solved.
//
// It fixes columns, drops rows and strengthens coefficients. A column is written
// in terms of others only if it stands in a single row, so the rounding error
// of the way back cannot break any other.
package presolve

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/domain"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// Reduced is a problem with the same optimum as the one it was made from.
type Reduced struct {
	*milp.Problem
	Place     []int32 // of each original column, or Gone
	RowOrigin []int32 // the original of each row

	value      []float64 // of the columns that are gone
	original   *milp.Problem
	singletons []singleton
}

// Gone is the place of a column that has been removed.
const Gone = -1

// Expand turns a solution of the reduced problem into one of the original.
func (r *Reduced) Expand(x []float64) []float64 {
	full := slices.Clone(r.value)
	for j, k := range r.Place {
		if k != Gone {
			full[j] = x[k]
		}
	}
	for _, s := range slices.Backward(r.singletons) {
		s.solve(r.original, full)
	}
	return full
}

type presolver struct {
	original           *milp.Problem
	implied            *domain.Domain
	offset             float64
	cost               []float64
	lower, upper       []float64 // the bounds that the reduced problem will state
	rowLower, rowUpper []float64
	singletons         []singleton
	fixedAny           bool
}

// Reduce presolves a problem whose bounds do not cross and are whole for
// integers. It returns nil if it finds that there is no solution.
func Reduce(p *milp.Problem) *Reduced {
	const mostRounds = 8
	s := presolver{
		original: p, implied: domain.New(p), offset: p.Offset, cost: slices.Clone(p.Cost),
		lower: slices.Clone(p.Lower), upper: slices.Clone(p.Upper),
		rowLower: slices.Clone(p.RowLower), rowUpper: slices.Clone(p.RowUpper),
	}
	if !s.implied.PropagateAll() {
		return nil
	}
	for range mostRounds {
		s.adoptImpliedBounds()
		s.fixedAny = false
		for i := range p.NumRows() {
			if s.isLive(i) && !s.simplifyRow(i) {
				return nil
			}
		}
		s.fixDominatedColumns()
		s.removeSingletons()
		if !s.fixedAny {
			break
		}
		if !s.implied.Propagate() {
			return nil
		}
	}
	return s.build()
}

func (s *presolver) isLive(i int32) bool {
	return milp.Finite(s.rowLower[i]) || milp.Finite(s.rowUpper[i])
}

func (s *presolver) drop(i int32) { s.rowLower[i], s.rowUpper[i] = math.Inf(-1), math.Inf(1) }

func (s *presolver) adoptImpliedBounds() {
	for j := range s.original.NumColumns() {
		lower, upper := s.implied.Settled(j)
		if lower, upper = max(lower, s.lower[j]), min(upper, s.upper[j]); lower <= upper {
			s.lower[j], s.upper[j] = lower, upper
		}
	}
}

func (s *presolver) setBounds(j int32, lower, upper float64) {
	s.lower[j], s.upper[j] = lower, upper
	s.fixedAny = s.fixedAny || lower == upper
	// The implied bounds are only an aid, so it does no harm if they refuse.
	s.implied.Tighten(domain.Bounds{Column: j, Lower: lower, Upper: upper})
}

// rowSummary separates a row's fixed columns from the rest.
type rowSummary struct {
	fixed, largest float64 // the sum of the fixed terms, and the largest of them
	least, most    float64 // of the other terms
	count          int     // of the other terms
	last           sparse.Entry
}

func (s *presolver) summarise(i int32) rowSummary {
	sum := rowSummary{largest: s.original.RowSize[i]}
	for _, e := range s.original.Rows.Line(i) {
		least, most := e.Value*s.lower[e.Index], e.Value*s.upper[e.Index]
		if s.lower[e.Index] == s.upper[e.Index] {
			sum.fixed += least
			sum.largest = milp.Larger(sum.largest, least)
			continue
		}
		if e.Value < 0 {
			least, most = most, least
		}
		sum.least += least
		sum.most += most
		sum.count++
		sum.last = e
	}
	return sum
}

// simplifyRow drops the sides of a row that cannot be broken, and turns a row
// of one column into bounds. It reports whether the row can be kept.
func (s *presolver) simplifyRow(i int32) bool {
	sum := s.summarise(i)
	lower, upper := s.rowLower[i]-sum.fixed, s.rowUpper[i]-sum.fixed
	if sum.count <= 1 {
		s.drop(i)
		tolerance := milp.Leeway*max(1, sum.largest) + 1e-14*math.Abs(sum.fixed)
		if sum.count == 0 {
			return lower <= tolerance && upper >= -tolerance
		}
		return s.boundByRow(sum, lower, upper)
	}
	if sum.least >= lower {
		s.rowLower[i] = math.Inf(-1)
	}
	if sum.most <= upper {
		s.rowUpper[i] = math.Inf(1)
	}
	return true
}

// boundByRow applies lower ≤ the row's one term ≤ upper.
func (s *presolver) boundByRow(sum rowSummary, lower, upper float64) bool {
	j, coef := sum.last.Index, sum.last.Value
	if lower, upper = lower/coef, upper/coef; coef < 0 {
		lower, upper = upper, lower
	}
	tolerance := func(bound float64) float64 {
		size := max(sum.largest/math.Abs(coef), min(1, 1/math.Abs(coef)))
		if milp.Finite(bound) {
			size = max(size, math.Abs(bound))
		}
		return milp.Leeway*size + 1e-14*math.Abs(sum.fixed/coef)
	}
	if s.original.Kind[j] != milp.Continuous {
		lower, upper = math.Ceil(lower-min(0.1, tolerance(lower))), math.Floor(upper+min(0.1, tolerance(upper)))
	}
	if lower > upper || lower > s.upper[j]+tolerance(lower) || upper < s.lower[j]-tolerance(upper) {
		return false
	}
	// A bound that is only the residue of fixed terms gives way to one that is
	// stated, or to zero.
	residue := milp.Leeway / 5 * sum.largest / math.Abs(coef)
	within := func(bound float64) float64 {
		for _, plain := range [...]float64{s.lower[j], s.upper[j], 0} {
			if math.Abs(bound-plain) <= residue && s.original.Kind[j] == milp.Continuous {
				bound = plain
				break
			}
		}
		return min(max(bound, s.lower[j]), s.upper[j])
	}
	s.setBounds(j, within(lower), within(upper))
	return true
}

// fixDominatedColumns fixes each column that neither its cost nor any row
// would have away from one of its bounds.
func (s *presolver) fixDominatedColumns() {
	p := s.original
	for j := range p.NumColumns() {
		if s.lower[j] == s.upper[j] {
			continue
		}
		mayFall := s.cost[j] >= 0 && milp.Finite(s.lower[j])
		mayRise := s.cost[j] <= 0 && milp.Finite(s.upper[j])
		for _, e := range p.Columns().Line(j) {
			if !mayFall && !mayRise {
				break
			}
			below, above := milp.Finite(s.rowLower[e.Index]), milp.Finite(s.rowUpper[e.Index])
			if e.Value < 0 {
				below, above = above, below
			}
			mayFall, mayRise = mayFall && !below, mayRise && !above
		}
		if mayFall {
			s.setBounds(j, s.lower[j], s.lower[j])
		} else if mayRise {
			s.setBounds(j, s.upper[j], s.upper[j])
		}
	}
}
