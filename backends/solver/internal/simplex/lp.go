// Package simplex solves linear programs whose bounds and rows change between
// solves, each time from the last basis.
//
// Row i has a slack, variable n+i, that equals the row's activity and bears
// its bounds. A solve shifts costs until the basis is dual feasible, and runs
// the dual simplex method to a feasible point or a proof that there is none.
// It then restores the costs and, if need be, finishes with the primal method.
// All of this is done on a scaled copy; what goes in and out is unscaled.
package simplex

import (
	"math"
	"sync"

	"lccc/backends/solver/internal/lu"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// Tolerances, in scaled units.
const (
	primalTolerance = 1e-9
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-9
)

// state says where a variable stands.
type state uint8

const (
	basic state = iota
	atLower
	atUpper
	fixed
	free // nonbasic at zero, with no bounds
)

// Settings are fixed for the life of an LP.
type Settings struct {
	Interrupt milp.Interrupt
	// Strict tightens the primal tolerance, and Unscaled leaves the matrix as
	// it is. Both serve for another try at a problem that has failed.
	Strict, Unscaled bool
	// Devex only estimates the steepest-edge weights, which spares each pivot a
	// solve. Where the bases are nearly those of a network, it takes no more pivots.
	Devex bool
}

// LP is a linear program with a basis.
type LP struct {
	settings      Settings
	n, m          int32
	rows, columns sparse.Matrix
	offset        float64
	costUnit      float64 // the true cost of a scaled cost of 1

	// By variable.
	unit         []float64 // the true value of a scaled value of 1
	lower, upper []float64
	tolerance    []float64
	trueCost     []float64
	cost         []float64 // with shifts
	x, reduced   []float64
	weight       []float64 // the squared norm of a basic variable's row of B⁻¹
	rowSize      []float64 // for a slack: see milp.Problem
	easedBy      []float64 // in this solve, for a slack
	priority     []float64 // in the choice of the leaving variable
	state        []state

	basis   []int32 // by row
	factors lu.Factors

	factored         bool
	priced           bool    // reduced is up to date
	shifted          bool    // cost differs from trueCost
	toleranceWidened bool    // some tolerance has been widened
	dualTolerance    float64 // of this solve
	objective        float64
	unchecked        int // pivots since x and reduced were computed afresh
	limits           Limits
	spent            int // pivots of this solve
	random           uint64

	inverseRow, column, scratch sparse.Vector // by row
	pivotRow                    sparse.Vector // by variable
	direction                   float64       // +1 if the leaving variable is too high, else −1
	pending                     worklist
	breakpoints                 []breakpoint
	devex                       []float64
	widened, eased              []widening
}

// Small problems are solved by the thousand, so their memory is reused.
var pool = sync.Pool{New: func() any { return new(LP) }}

// New returns the relaxation of a problem, with the slacks as its basis.
func New(p *milp.Problem, settings Settings) *LP {
	s := pool.Get().(*LP)
	s.settings, s.offset = settings, p.Offset
	s.n, s.m = p.NumColumns(), p.NumRows()
	s.shifted, s.toleranceWidened, s.random = false, false, 0
	s.resize()
	s.rows.Clear()
	s.rows.Entries = sparse.Resized(s.rows.Entries, len(p.Rows.Entries))[:0]
	for i := range s.m {
		s.rows.AddLine(p.Rows.Line(i))
	}
	s.scale(p.Cost)
	for j := range s.n {
		s.define(j, p.Cost[j], p.Lower[j], p.Upper[j])
		s.state[j] = atLower
	}
	for i := range s.m {
		s.define(s.n+i, 0, p.RowLower[i], p.RowUpper[i])
		s.rowSize[s.n+i] = p.RowSize[i]
	}
	s.rowsChanged()
	return s
}

// Release gives up the LP, which must not be used again.
func (s *LP) Release() {
	const largestKept = 1 << 12
	if s.n+s.m <= largestKept {
		s.settings = Settings{}
		pool.Put(s)
	}
}

// resize fits the arrays by variable to n and m.
func (s *LP) resize() {
	size := int(s.n + s.m)
	for _, array := range s.arrays() {
		*array = sparse.Resized(*array, size)
	}
	s.state = sparse.Resized(s.state, size)
}

func (s *LP) arrays() [12]*[]float64 {
	return [...]*[]float64{
		&s.unit, &s.lower, &s.upper, &s.tolerance, &s.trueCost, &s.cost,
		&s.x, &s.reduced, &s.weight, &s.priority, &s.easedBy, &s.rowSize,
	}
}

// define sets up a basic variable whose unit is known.
func (s *LP) define(j int32, cost, lower, upper float64) {
	s.trueCost[j] = cost * s.unit[j] / s.costUnit
	s.cost[j] = s.trueCost[j]
	s.tolerance[j] = s.usualTolerance(j)
	s.x[j], s.reduced[j], s.easedBy[j], s.rowSize[j] = 0, 0, 0, 0
	s.weight[j], s.priority[j], s.state[j] = 1, 1, basic
	s.SetBounds(j, lower, upper)
}

// usualTolerance holds a variable to the primal tolerance in true units too,
// as far as the arithmetic allows.
func (s *LP) usualTolerance(j int32) float64 {
	tolerance := primalTolerance
	if s.settings.Strict {
		tolerance /= 100
	}
	if s.unit[j] > 1 {
		tolerance /= min(s.unit[j], 100)
	}
	return tolerance
}

func (s *LP) rowsChanged() {
	s.factored, s.priced = false, false
	s.columns.Clear()
}

// SetBounds sets the bounds of a variable: column j, or row j − n.
func (s *LP) SetBounds(j int32, lower, upper float64) {
	s.lower[j], s.upper[j] = lower/s.unit[j], upper/s.unit[j]
}

// Postpone lets a variable leave the basis only when no other needs to. That
// suits one without which the pivots would be dense.
func (s *LP) Postpone(j int32) { s.priority[j] = 1e-30 }

// SetCost sets the cost of a column.
func (s *LP) SetCost(j int32, cost float64) {
	s.trueCost[j] = cost * s.unit[j] / s.costUnit
	s.cost[j], s.priced = s.trueCost[j], false
}

// Bounds returns the bounds of a variable.
func (s *LP) Bounds(j int32) (lower, upper float64) {
	return s.lower[j] * s.unit[j], s.upper[j] * s.unit[j]
}

// AddRow adds a row, with its slack in the basis.
func (s *LP) AddRow(entries []sparse.Entry, lower, upper float64) {
	largest := 0.0
	for _, e := range entries {
		largest = max(largest, math.Abs(e.Value)*s.unit[e.Index])
	}
	unit := powerOfTwo(largest)
	for _, e := range entries {
		s.rows.Add(e.Index, e.Value*s.unit[e.Index]/unit)
	}
	s.rows.EndLine()
	s.m++
	s.resize()
	s.unit[s.n+s.m-1] = unit
	s.define(s.n+s.m-1, 0, lower, upper)
	s.columns.Clear()
	if s.factored {
		s.extendFactors()
	}
}

// extendFactors gives the factors the last row. Its slack is basic, so the
// reduced costs stay as they are.
func (s *LP) extendFactors() {
	row := &s.pivotRow
	row.Clear()
	row.AddScaled(s.rows.Line(s.m-1), 1)
	var entries []sparse.Entry
	for i, j := range s.basis {
		if j < s.n && row.Value[j] != 0 {
			entries = append(entries, sparse.Entry{Index: int32(i), Value: row.Value[j]})
		}
	}
	s.factors.AddRow(entries)
	s.basis = append(s.basis, s.n+s.m-1)
}

// KeepRows removes the rows for which keep is false. Their slacks must be
// basic, unless a basis is restored next.
func (s *LP) KeepRows(keep []bool) {
	s.rows.Keep(keep)
	to := s.n
	for i, kept := range keep {
		if !kept {
			continue
		}
		from := s.n + int32(i)
		for _, array := range s.arrays() {
			(*array)[to] = (*array)[from]
		}
		s.state[to] = s.state[from]
		to++
	}
	s.m = to - s.n
	s.resize()
	s.rowsChanged()
}

// Unit is the size of a variable that counts as 1 in the scaled problem.
func (s *LP) Unit(j int32) float64 { return s.unit[j] }

// NumRows counts the rows.
func (s *LP) NumRows() int32 { return s.m }

// Pivots counts those of the last solve.
func (s *LP) Pivots() int { return s.spent }

// Objective returns the objective that the last solve reached.
func (s *LP) Objective() float64 { return s.offset + s.objective*s.costUnit }

// Value returns the value of a variable.
func (s *LP) Value(j int32) float64 { return s.x[j] * s.unit[j] }

// Values fills x with the values of the first variables.
func (s *LP) Values(x []float64) {
	for j := range x {
		x[j] = s.x[j] * s.unit[j]
	}
}

// ReducedCost returns the rate at which the objective rises with a variable.
// A slack's is its row's dual value.
func (s *LP) ReducedCost(j int32) float64 { return s.reduced[j] * s.costUnit / s.unit[j] }

// Price is the reduced cost, but zero where that is within the tolerance.
func (s *LP) Price(j int32) float64 {
	if math.Abs(s.reduced[j]) <= s.dualTolerance {
		return 0
	}
	return s.ReducedCost(j)
}

// IsBasic reports whether a variable is in the basis.
func (s *LP) IsBasic(j int32) bool { return s.state[j] == basic }
