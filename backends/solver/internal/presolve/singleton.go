package presolve

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// singleton is a continuous column that was removed from its only row, which
// comes to a known total in every optimum.
type singleton struct {
	column, row  int32
	coef, total  float64 // the row comes to the total
	lower, upper float64
}

// solve gives the column the value that its row asks for.
func (s singleton) solve(p *milp.Problem, x []float64) {
	x[s.column] = 0
	value := (s.total - sparse.Dot(p.Rows.Line(s.row), x)) / s.coef
	x[s.column] = min(max(value, s.lower), s.upper)
}

// removeSingletons removes column singletons, and passes their costs on to the
// other columns of their rows. An equation loses one only if it can go too, since
// it would otherwise become a row with two sides.
func (s *presolver) removeSingletons() {
	p := s.original
	for j := range p.NumColumns() {
		column := p.Columns().Line(j)
		if len(column) != 1 || p.Kind[j] != milp.Continuous || s.lower[j] == s.upper[j] {
			continue
		}
		i, coef := column[0].Index, column[0].Value
		found := singleton{j, i, coef, s.rowLower[i], s.lower[j], s.upper[j]}
		if s.rowLower[i] == s.rowUpper[i] {
			if s.isImpliedFree(found) && s.isSafeDivisor(found) {
				s.remove(found)
				s.drop(i)
			}
			continue
		}
		// A column that gains without end moves until its row stops it.
		if s.cost[j]*coef < 0 {
			found.total = s.rowUpper[i]
		}
		endless := (s.cost[j] < 0 && !milp.Finite(found.upper)) || (s.cost[j] > 0 && !milp.Finite(found.lower))
		if endless && milp.Finite(found.total) && s.isSafeDivisor(found) {
			s.remove(found)
		}
	}
}

// isSafeDivisor reports whether the singleton's coefficient is not far below the
// others in its row.
func (s *presolver) isSafeDivisor(c singleton) bool {
	const widestRange = 1e3
	return !slices.ContainsFunc(s.original.Rows.Line(c.row), func(e sparse.Entry) bool {
		return math.Abs(e.Value) > widestRange*math.Abs(c.coef)
	})
}

// isImpliedFree reports whether the bounds of the row's other columns keep the
// singleton within its own.
func (s *presolver) isImpliedFree(c singleton) bool {
	least, most := c.total/c.coef, c.total/c.coef
	for _, e := range s.original.Rows.Line(c.row) {
		if e.Index == c.column {
			continue
		}
		rate := -e.Value / c.coef
		least += min(rate*s.lower[e.Index], rate*s.upper[e.Index])
		most += max(rate*s.lower[e.Index], rate*s.upper[e.Index])
	}
	return least >= c.lower && most <= c.upper
}

func (s *presolver) remove(c singleton) {
	price := s.cost[c.column] / c.coef
	s.offset += price * c.total
	for _, e := range s.original.Rows.Line(c.row) {
		shift := price * e.Value
		if s.cost[e.Index] -= shift; math.Abs(s.cost[e.Index]) <= 1e-14*math.Abs(shift) {
			s.cost[e.Index] = 0
		}
	}
	// The column counts as fixed from here on, but the implied bounds, which
	// still know its row, must not learn that.
	s.cost[c.column], s.lower[c.column], s.upper[c.column] = 0, 0, 0
	s.rowLower[c.row] = c.total - max(c.coef*c.lower, c.coef*c.upper)
	s.rowUpper[c.row] = c.total - min(c.coef*c.lower, c.coef*c.upper)
	s.singletons, s.fixedAny = append(s.singletons, c), true
}
