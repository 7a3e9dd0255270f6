package presolve

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// build writes out what is left, or returns nil if a row cannot be kept.
func (s *presolver) build() *Reduced {
	p := s.original
	r := &Reduced{
		Problem: milp.New(len(p.Cost), len(p.RowLower), len(p.Rows.Entries)),
		Place:   make([]int32, len(p.Cost)),
		value:   s.lower,

		original: p, singletons: s.singletons,
	}
	r.Offset = s.offset
	for j, cost := range s.cost {
		if s.lower[j] == s.upper[j] {
			r.Place[j] = Gone
			r.Offset += cost * s.lower[j]
		} else {
			r.Place[j] = r.AddColumn(cost, s.lower[j], s.upper[j], p.Kind[j])
		}
	}
	for i := range p.NumRows() {
		if s.isLive(i) && !s.buildRow(r, i) {
			return nil
		}
	}
	return r
}

func (s *presolver) buildRow(r *Reduced, i int32) bool {
	p := s.original
	start, fixed, integers := len(r.Rows.Entries), 0.0, 0
	largest := p.RowSize[i]
	for _, e := range p.Rows.Line(i) {
		if r.Place[e.Index] == Gone {
			fixed += e.Value * s.lower[e.Index]
			largest = milp.Larger(largest, e.Value*s.lower[e.Index])
			continue
		}
		r.Rows.Add(e.Index, e.Value)
		if p.Kind[e.Index] != milp.Continuous {
			integers++
		}
	}
	row := r.Rows.Entries[start:]
	lower, upper := s.rowLower[i]-fixed, s.rowUpper[i]-fixed
	if integers == len(row) {
		lower, upper = roundToDivisor(row, lower, upper, largest)
	}
	if integers > 0 && !milp.Finite(lower) {
		upper = s.strengthen(row, 1, upper, largest)
	} else if integers > 0 && !milp.Finite(upper) {
		lower = -s.strengthen(row, -1, -lower, largest)
	}
	for k := range row {
		row[k].Index = r.Place[row[k].Index]
	}
	r.EndRow(lower, upper)
	r.RowOrigin = append(r.RowOrigin, i)
	r.RowSize[r.NumRows()-1] = largest
	return lower <= upper
}

// roundToDivisor rounds the bounds of a row of integers to multiples of its
// coefficients' greatest common divisor.
func roundToDivisor(row []sparse.Entry, lower, upper, size float64) (float64, float64) {
	divisor := 0.0
	for _, e := range row {
		if divisor = milp.CommonDivisor(divisor, e.Value); divisor == 0 {
			break
		}
	}
	if divisor == 0 {
		return lower, upper
	}
	slack := 1e-6 + milp.Leeway*size
	return divisor * math.Ceil(lower/divisor-slack), divisor * math.Floor(upper/divisor+slack)
}

// strengthen shrinks, in sign × row ≤ limit, each integer's coefficient that
// is larger than it needs to be to make the row idle: a big M. It returns the
// new limit.
func (s *presolver) strengthen(row []sparse.Entry, sign, limit, rowSize float64) float64 {
	most, size := 0.0, math.Abs(limit)+rowSize
	for _, e := range row {
		term := sign * e.Value * s.worstValue(e, sign)
		most += term
		size += math.Abs(term)
	}
	// Any larger excess is valid too, so rounding error is covered by a margin.
	excess := most - limit
	if excess != math.Round(excess) {
		excess += 1e-12 * size
	}
	if !milp.Finite(most) || excess <= 1e-6*(1+size) {
		return limit
	}
	for k, e := range row {
		coef := sign * e.Value
		if s.original.Kind[e.Index] == milp.Continuous || math.Abs(coef) <= 1.001*excess {
			continue
		}
		smaller := math.Copysign(excess, coef)
		limit -= (coef - smaller) * s.worstValue(e, sign)
		row[k].Value = sign * smaller
	}
	return limit
}

// worstValue is the bound at which a term of sign × row is largest.
func (s *presolver) worstValue(e sparse.Entry, sign float64) float64 {
	j := e.Index
	lower, upper := s.lower[j], s.upper[j]
	if s.original.Kind[j] == milp.Continuous {
		lower, upper = max(lower, s.implied.Lower[j]), min(upper, s.implied.Upper[j])
	}
	if sign*e.Value > 0 {
		return upper
	}
	return lower
}
