package presolve

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// singleton is a continuous column that was removed together with its only row,
// an equation which keeps it within its bounds whatever the other columns are.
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

// removeSingletons removes the implied free column singletons, and passes their
// costs on to the other columns of their rows.
func (s *presolver) removeSingletons() {
	p := s.original
	for j := range p.NumColumns() {
		column := p.Columns().Line(j)
		if len(column) != 1 || p.Kind[j] != milp.Continuous || s.lower[j] == s.upper[j] {
			continue
		}
		i := column[0].Index
		found := singleton{j, i, column[0].Value, s.rowLower[i], s.lower[j], s.upper[j]}
		if s.rowLower[i] == s.rowUpper[i] && s.isImpliedFree(found) {
			s.remove(found)
		}
	}
}

// isImpliedFree reports whether the bounds of the row's other columns keep the
// singleton within its own, and its coefficient is large enough to divide by.
func (s *presolver) isImpliedFree(c singleton) bool {
	const widestRange = 1e3
	least, most := c.total/c.coef, c.total/c.coef
	for _, e := range s.original.Rows.Line(c.row) {
		if e.Index == c.column {
			continue
		}
		rate := -e.Value / c.coef
		least += min(rate*s.lower[e.Index], rate*s.upper[e.Index])
		most += max(rate*s.lower[e.Index], rate*s.upper[e.Index])
		if math.Abs(rate) > widestRange {
			return false
		}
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
	s.drop(c.row)
	s.singletons, s.fixedAny = append(s.singletons, c), true
}
