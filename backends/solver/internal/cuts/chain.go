package cuts

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// findCaps finds for each continuous column the tightest row that bounds it
// from above by one integer, as size ≤ M × built does.
func (s *separator) findCaps() {
	p := s.problem
	s.caps = sparse.Zeroed(s.caps, int(s.columns))
	value := func(l limit) float64 { return l.constant + l.slope*s.x[l.column] }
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
		found, old := limit{side / own.Value, -other.Value / own.Value, other.Index}, s.caps[own.Index]
		if milp.Finite(side) && (old.slope == 0 || value(found) < value(old)) {
			s.caps[own.Index] = found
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
	const longest, widest = 5, 300
	for first := range s.problem.NumRows() {
		if s.slack(first) > 1e-6 || len(s.rows.Line(first)) < 3 {
			continue
		}
		s.chain.Clear()
		links := make([]sparse.Entry, 0, longest) // the slacks of its rows
		for next, factor := first, 1.0; next >= 0 && len(links) < longest; next, factor = s.nextLink(links) {
			if len(s.chain.Index)+len(s.rows.Line(next)) > widest {
				break
			}
			s.chain.AddScaled(s.rows.Line(next), factor)
			links = append(links, sparse.Entry{Index: s.columns + next, Value: -factor})
			if s.cutFromChain(links) {
				break
			}
		}
	}
}

func (s *separator) cutFromChain(links []sparse.Entry) bool {
	s.entries = append(s.entries[:0], links...)
	for _, j := range s.chain.Index {
		if coef := s.chain.Value[j]; math.Abs(coef) > 1e-50 {
			s.entries = append(s.entries, sparse.Entry{Index: j, Value: coef})
		}
	}
	if !s.measure(s.entries, true) {
		return false
	}
	factor := s.base.bestFactor()
	return factor != 0 && s.round(factor)
}

// nextLink returns a tight row, and the multiple of it that takes out of the
// chain the continuous column furthest from its bounds; or −1.
func (s *separator) nextLink(links []sparse.Entry) (row int32, factor float64) {
	const dense = 50
	row, furthest := -1, 1e-6
	for _, j := range s.chain.Index {
		coef := s.chain.Value[j]
		t, _ := s.nearestBound(j, true)
		column := s.problem.Columns().Line(j)
		if t.whole || len(column) > dense || math.Abs(coef) < 1e-9 || t.distance <= furthest {
			continue
		}
		for _, e := range column {
			used := slices.ContainsFunc(links, func(l sparse.Entry) bool { return l.Index == s.columns+e.Index })
			if !used && s.slack(e.Index) <= 1e-6 {
				row, factor, furthest = e.Index, -coef/e.Value, t.distance
				break
			}
		}
	}
	return row, factor
}
