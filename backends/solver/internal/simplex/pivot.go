package simplex

import (
	"math"

	"lccc/backends/solver/internal/sparse"
)

// computePivotRow finds row i of B⁻¹[A −I].
func (s *LP) computePivotRow(i int32) {
	s.factors.SolveLeaving(i, &s.inverseRow)
	row := &s.pivotRow
	row.Clear()
	for _, k := range s.inverseRow.Index {
		if multiple := s.inverseRow.Value[k]; math.Abs(multiple) > 1e-50 {
			row.AddScaled(s.rows.Line(k), multiple)
			row.Set(s.n+k, -multiple)
		}
	}
}

// addColumn adds a multiple of a variable's column to v.
func (s *LP) addColumn(v *sparse.Vector, j int32, factor float64) {
	if j < s.n {
		v.AddScaled(s.columns.Line(j), factor)
	} else {
		v.AddScaled([]sparse.Entry{{Index: j - s.n, Value: -1}}, factor)
	}
}

// computeColumn finds B⁻¹ times the column of the entering variable.
func (s *LP) computeColumn(j int32) {
	s.column.Clear()
	s.addColumn(&s.column, j, 1)
	s.factors.SolveEntering(&s.column)
}

// pivotIsSound compares the pivot as the row and as the column have it. Fresh
// factors are believed unless the two disagree altogether.
func (s *LP) pivotIsSound(i, entering int32) bool {
	byColumn, byRow := s.column.Value[i], s.pivotRow.Value[entering]
	difference := math.Abs(byColumn-byRow) / math.Abs(byRow)
	if difference > 1e-11 || math.Abs(byRow) < 1e-4 {
		s.unchecked += trustedPivots
	}
	if s.factors.Updates() == 0 {
		return difference < 0.1
	}
	return difference < 1e-8 && math.Abs(byRow) > 1e-7
}

// updateReducedCosts makes that of the entering variable zero.
func (s *LP) updateReducedCosts(leaving, entering int32) {
	step := s.reduced[entering] / s.pivotRow.Value[entering]
	if step != 0 {
		for _, j := range s.pivotRow.Index {
			if s.state[j] != basic {
				s.reduced[j] -= step * s.pivotRow.Value[j]
			}
		}
	}
	s.reduced[entering], s.reduced[leaving] = 0, -step
}

// exchange makes the entering variable the basic one of row i.
func (s *LP) exchange(i, entering int32, toUpper bool) {
	s.placeAtBound(s.basis[i], toUpper)
	s.basis[i], s.state[entering] = entering, basic
	s.factors.Update(i, s.column.Value[i])
	s.spent++
	s.unchecked++
}

// worklist holds the rows, or the variables, that may be worth a pivot.
type worklist struct {
	items  []int32
	listed []bool
	next   int // where the last search left off
}

func (w *worklist) reset(size int32) {
	w.items, w.next = w.items[:0], 0
	w.listed = sparse.Zeroed(w.listed, int(size))
}

func (w *worklist) add(i int32) {
	if !w.listed[i] {
		w.listed[i] = true
		w.items = append(w.items, i)
	}
}

// best returns the item of highest merit among the next few that have any,
// or −1 if none has. Those without merit leave the list.
func (w *worklist) best(few int, merit func(int32) float64) int32 {
	best, highest := int32(-1), 0.0
	for left := len(w.items); left > 0 && few > 0; left-- {
		if w.next <= 0 {
			w.next = len(w.items)
		}
		w.next--
		item := w.items[w.next]
		value := merit(item)
		if value == 0 {
			last := len(w.items) - 1
			w.items[w.next], w.listed[item] = w.items[last], false
			w.items = w.items[:last]
			continue
		}
		few--
		if value > highest {
			best, highest = item, value
		}
	}
	if few > 0 {
		w.next = 0 // so that a whole search always starts at the end
	}
	return best
}

// searchLength keeps the choice of a pivot about as cheap as the last pivot
// was, which matters where each one touches only a handful of entries.
func (s *LP) searchLength() int {
	return 24 + (len(s.column.Index)+len(s.pivotRow.Index))/2
}

// TableauRow returns a combination of the rows that has a 1 for the given
// basic column and nothing for the other basic variables. It sums to zero
// over all variables, slacks included.
func (s *LP) TableauRow(j int32, into []sparse.Entry) []sparse.Entry {
	for i, v := range s.basis {
		if v == j {
			s.computePivotRow(int32(i))
		}
	}
	return s.unscaledPivotRow(s.unit[j], into)
}

// Proof returns, after a solve has found no feasible point, a combination of
// the rows that must sum to zero, but is positive everywhere within the bounds.
func (s *LP) Proof(into []sparse.Entry) []sparse.Entry {
	return s.unscaledPivotRow(-s.direction, into)
}

func (s *LP) unscaledPivotRow(factor float64, into []sparse.Entry) []sparse.Entry {
	into = into[:0]
	for _, j := range s.pivotRow.Index {
		if value := s.pivotRow.Value[j]; math.Abs(value) > roundingError {
			into = append(into, sparse.Entry{Index: j, Value: factor * value / s.unit[j]})
		}
	}
	return into
}

// roundingError is the size up to which an entry of the pivot row is taken to
// be zero.
const roundingError = 1e-13
