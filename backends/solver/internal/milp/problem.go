// Package milp is the form in which the solver's parts hand each other a
// problem and its outcome.
package milp

import (
	"math"

	"lccc/backends/solver/internal/sparse"
)

// Kind says whether a column must be whole.
type Kind uint8

// The kinds of column.
const (
	Continuous Kind = iota
	Implied         // an integer that the other integers settle
	Integer
)

// Problem minimises Offset + Cost·x, with Lower ≤ x ≤ Upper and
// RowLower ≤ Rows·x ≤ RowUpper.
type Problem struct {
	Offset             float64
	Cost, Lower, Upper []float64
	Kind               []Kind
	Rows               sparse.Matrix
	RowLower, RowUpper []float64
	// RowSize is the largest term that has been moved into a row's bounds. The
	// row is no more exact than that term was.
	RowSize []float64

	columns sparse.Matrix
}

// New returns an empty problem with room for that many columns, rows and
// entries.
func New(columns, rows, entries int) *Problem {
	room := make([]float64, 3*columns+3*rows)
	take := func(n int) []float64 {
		part := room[:0:n]
		room = room[n:]
		return part
	}
	return &Problem{
		Cost: take(columns), Lower: take(columns), Upper: take(columns),
		Kind:     make([]Kind, 0, columns),
		Rows:     sparse.NewMatrix(rows, entries),
		RowLower: take(rows), RowUpper: take(rows), RowSize: take(rows),
	}
}

// AddColumn adds a column and returns its index.
func (p *Problem) AddColumn(cost, lower, upper float64, kind Kind) int32 {
	p.Cost = append(p.Cost, cost)
	p.Lower = append(p.Lower, lower)
	p.Upper = append(p.Upper, upper)
	p.Kind = append(p.Kind, kind)
	return int32(len(p.Cost) - 1)
}

// EndRow makes a row of the entries added to Rows since the last one.
func (p *Problem) EndRow(lower, upper float64) {
	p.Rows.EndLine()
	p.RowLower = append(p.RowLower, lower)
	p.RowUpper = append(p.RowUpper, upper)
	p.RowSize = append(p.RowSize, 0)
}

// NumColumns counts the columns.
func (p *Problem) NumColumns() int32 { return int32(len(p.Cost)) }

// NumRows counts the rows.
func (p *Problem) NumRows() int32 { return int32(len(p.RowLower)) }

// Columns returns the matrix by columns. Once it has been called, no rows or
// columns may be added.
func (p *Problem) Columns() *sparse.Matrix {
	if p.columns.Len() != len(p.Cost) {
		p.columns.Transpose(&p.Rows, len(p.Cost))
	}
	return &p.columns
}

// Within returns the same problem with other bounds on its columns.
func (p *Problem) Within(lower, upper []float64) *Problem {
	q := *p
	q.Lower, q.Upper = lower, upper
	return &q
}

// Objective returns the objective at x.
func (p *Problem) Objective(x []float64) float64 {
	sum := p.Offset
	for j, cost := range p.Cost {
		sum += cost * x[j]
	}
	return sum
}

// Round makes the integers of x whole, and moves every value inside its bounds.
func (p *Problem) Round(x []float64) {
	for j, value := range x {
		if p.Kind[j] != Continuous {
			value = math.Round(value)
		}
		x[j] = min(max(value, p.Lower[j]), p.Upper[j])
	}
}

// Accept reports whether x keeps every row. It first moves to their bounds the
// values that are only rounding error away, unless that breaks a row.
func (p *Problem) Accept(x []float64) bool {
	var moved []sparse.Entry
	for j, value := range x {
		near := 1e-10 + 1e-12*math.Abs(value)
		for _, bound := range [...]float64{p.Lower[j], p.Upper[j]} {
			if value != bound && math.Abs(value-bound) <= near {
				x[j], moved = bound, append(moved, sparse.Entry{Index: int32(j), Value: value})
			}
		}
	}
	if p.satisfies(x) {
		return true
	}
	for _, e := range moved {
		x[e.Index] = e.Value
	}
	return len(moved) > 0 && p.satisfies(x)
}

// Accuracy is how far a solution may break a row: relative to the row's
// largest term, and absolute below 1.
const Accuracy = 1e-8

// Leeway is the share of its largest term by which a row must be broken before
// that proves anything. Models come with rounded numbers, and with bounds that
// only just suffice.
const Leeway = Accuracy / 2

// Larger is the larger of a size and that of a term. A large whole term does not
// count: a big M has not been rounded, and says nothing of the other terms.
func Larger(size, term float64) float64 {
	if term = math.Abs(term); term <= size || (term >= 1e6 && term == math.Trunc(term)) {
		return size
	}
	return term
}

func (p *Problem) satisfies(x []float64) bool {
	for i := range p.NumRows() {
		sum, largest := 0.0, max(1, p.RowSize[i])
		for _, e := range p.Rows.Line(i) {
			term := e.Value * x[e.Index]
			sum += term
			if size := math.Abs(term); size > largest {
				largest = size
			}
		}
		slack := Accuracy * largest
		if kept := sum >= p.RowLower[i]-slack && sum <= p.RowUpper[i]+slack; !kept {
			return false
		}
	}
	return true
}

// Finite reports whether a bound is one.
func Finite(bound float64) bool { return math.Abs(bound) <= math.MaxFloat64 }

// CommonDivisor is the greatest common divisor of a and b, or zero if b is not
// a whole number of moderate size. Start from a = 0.
func CommonDivisor(a, b float64) float64 {
	if b != math.Trunc(b) || math.Abs(b) > 1e9 {
		return 0
	}
	x, y := int64(math.Abs(b)), int64(a)
	for y != 0 {
		x, y = y, x%y
	}
	return float64(x)
}

// NearlyWhole reports whether a value is too near a whole number to be worth
// branching on, unless rounding it turns out to matter.
func NearlyWhole(x float64) bool { return math.Abs(x-math.RoundToEven(x)) <= 1e-7 }
