package cuts

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// findVariableBounds finds for each continuous column the tightest row that bounds it
// from above by one integer, as size ≤ M × built does.
func (s *separator) findVariableBounds() {
	p := s.problem
	s.variableUpper = sparse.Zeroed(s.variableUpper, int(s.columns))
	for i := range p.NumRows() {
		row := p.Rows.Line(i)
		if len(row) != 2 || s.isInteger(row[0].Index) == s.isInteger(row[1].Index) {
			continue
		}
		own, other := row[0], row[1]
		if s.isInteger(own.Index) {
			own, other = other, own
		}
		side := p.RowUpper[i]
		if own.Value < 0 {
			side = p.RowLower[i]
		}
		found, old := limit{side / own.Value, -other.Value / own.Value, other.Index}, s.variableUpper[own.Index]
		if milp.Finite(side) && (old.slope == 0 || found.at(s.x) < old.at(s.x)) {
			s.variableUpper[own.Index] = found
		}
	}
}

// slack is how far a row is from its nearer bound.
func (s *separator) slack(i int32) float64 {
	j := s.columns + i
	return min(s.x[j]-s.lower[j], s.upper[j]-s.x[j])
}

// fromRows starts a chain at each tight row, and adds rows to it that take out
// its continuous columns until it gives a cut.
func (s *separator) fromRows() {
	const longest = 5
	for first := range s.problem.NumRows() {
		if s.slack(first) > 1e-6 || len(s.rows.Line(first)) < 3 {
			continue
		}
		s.startChain()
		for next, factor := first, 1.0; next >= 0 && len(s.links) < longest; next, factor = s.nextLink(s.distance) {
			if !s.extendChain(next, factor) || s.roundChain() {
				break
			}
		}
	}
}

func (s *separator) startChain() {
	s.chain.Clear()
	s.links = s.links[:0]
}

// extendChain adds a multiple of a row to the chain, unless that makes it too
// wide, and lists the sum with its slacks in entries.
func (s *separator) extendChain(row int32, factor float64) bool {
	const widest = 300
	if len(s.chain.Index)+len(s.rows.Line(row)) > widest {
		return false
	}
	s.chain.AddScaled(s.rows.Line(row), factor)
	s.links = append(s.links, sparse.Entry{Index: s.columns + row, Value: -factor})
	s.entries = append(s.entries[:0], s.links...)
	for _, j := range s.chain.Index {
		if coef := s.chain.Value[j]; math.Abs(coef) > 1e-50 {
			s.entries = append(s.entries, sparse.Entry{Index: j, Value: coef})
		}
	}
	return true
}

func (s *separator) roundChain() bool {
	if !s.substituteBounds(s.entries, true) {
		return false
	}
	factor := s.base.bestFactor()
	return factor != 0 && s.round(factor)
}

// distance is how far a column is from its nearest bound, variable or not.
func (s *separator) distance(j int32, _ float64) float64 {
	t, _ := s.nearestBound(j, true)
	return t.distance
}

// nextLink returns a tight row, and the multiple of it that takes out of the
// chain the continuous column that does the most harm; or −1.
func (s *separator) nextLink(harm func(j int32, coef float64) float64) (row int32, factor float64) {
	const dense = 50
	row, most := -1, 1e-6
	for _, j := range s.chain.Index {
		coef, column := s.chain.Value[j], s.problem.Columns().Line(j)
		if s.isInteger(j) || len(column) > dense || math.Abs(coef) < 1e-9 || harm(j, coef) <= most {
			continue
		}
		for _, e := range column {
			used := slices.ContainsFunc(s.links, func(l sparse.Entry) bool { return l.Index == s.columns+e.Index })
			if !used && s.slack(e.Index) <= 1e-6 {
				row, factor, most = e.Index, -coef/e.Value, harm(j, coef)
				break
			}
		}
	}
	return row, factor
}
