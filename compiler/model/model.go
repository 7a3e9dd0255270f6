// Package model is the algebraic form of a study: a mixed-integer linear
// model held in flat arrays, and the interfaces of what writes and solves it.
// It knows nothing of the language and can be used without it.
package model

import (
	"math"
	"slices"
	"strconv"
)

// Var is the position of a variable in Model.Vars.
type Var int32

// Origin is the line of script that a variable or a row comes from.
type Origin struct {
	File string
	Line int
}

// Label names a variable or a row. The members of a family, such as one for
// each hour, share a Name and differ in Index, so that no string is built for
// them until a file is written.
type Label struct {
	Name   string  // any text; writers make it legal and unique
	Index  int     // position in the family from 1, or 0 for one of a kind
	Origin *Origin // nil where there is no script
}

// String joins the name and the index: "heat.12".
func (l Label) String() string {
	if l.Index == 0 {
		return l.Name
	}
	return l.Name + "." + strconv.Itoa(l.Index)
}

// Variable is one column. A missing bound is an infinity.
type Variable struct {
	Label
	Lower, Upper float64
	Cost         float64
	Integer      bool
	// Implied marks an integer that is settled once the unmarked integers
	// are. It is a hint on branching order, which a solver may ignore.
	Implied bool
}

// Row is one constraint: Lower ≤ the sum of its terms ≤ Upper.
type Row struct {
	Label
	Lower, Upper float64
}

// Term is a coefficient times a variable.
type Term struct {
	Var  Var
	Coef float64
}

// Model minimises, or maximises, Constant + Σ Cost × variable subject to its
// rows. The zero value is an empty model, ready for AddVar and AddRow.
type Model struct {
	Name     string
	Maximize bool
	Constant float64
	Vars     []Variable
	Rows     []Row // grown by AddRow only
	// Parts tells which variables form a model of their own, such as one
	// building of a stock, apart from a few coupling rows. It holds the number
	// of each variable's part, from 1, or 0 for a shared variable. Variables
	// beyond its end are shared. It is a hint, which a solver may ignore.
	Parts []int32

	terms []Term
	ends  []int32 // ends[i] is where the terms of row i end
}

// AddVar adds a variable and returns its position.
func (m *Model) AddVar(v Variable) Var {
	m.Vars = append(m.Vars, v)
	return Var(len(m.Vars) - 1)
}

// AddRow adds a constraint. The terms are copied and sorted by variable;
// those of one variable are summed, and zeros are dropped.
func (m *Model) AddRow(row Row, terms ...Term) {
	start := len(m.terms)
	m.terms = append(m.terms, terms...)
	m.terms = m.terms[:start+len(combine(m.terms[start:]))]
	m.Rows = append(m.Rows, row)
	m.ends = append(m.ends, int32(len(m.terms)))
}

// combine sorts and sums terms in place.
func combine(terms []Term) []Term {
	slices.SortStableFunc(terms, func(a, b Term) int { return int(a.Var - b.Var) })
	kept := terms[:0]
	for i := 0; i < len(terms); {
		sum := terms[i]
		for i++; i < len(terms) && terms[i].Var == sum.Var; i++ {
			sum.Coef += terms[i].Coef
		}
		if sum.Coef != 0 {
			kept = append(kept, sum)
		}
	}
	return kept
}

// Grow makes room for that many more variables, rows and terms.
func (m *Model) Grow(vars, rows, terms int) {
	m.Vars = slices.Grow(m.Vars, vars)
	m.Rows = slices.Grow(m.Rows, rows)
	m.ends = slices.Grow(m.ends, rows)
	m.terms = slices.Grow(m.terms, terms)
}

// Terms returns the terms of a row, sorted by variable. The caller must not
// change them.
func (m *Model) Terms(row int) []Term {
	start := int32(0)
	if row > 0 {
		start = m.ends[row-1]
	}
	return m.terms[start:m.ends[row]:m.ends[row]]
}

// NumTerms counts the nonzero coefficients of all rows.
func (m *Model) NumTerms() int { return len(m.terms) }

// Clone returns a copy that can be changed and added to on its own.
func (m *Model) Clone() *Model {
	clone := *m
	clone.Vars = slices.Clone(m.Vars)
	clone.Rows = slices.Clone(m.Rows)
	clone.Parts = slices.Clone(m.Parts)
	// Terms never change, so they are shared until the copy adds a row.
	clone.terms = slices.Clip(m.terms)
	clone.ends = slices.Clip(m.ends)
	return &clone
}

// Objective returns the objective at a value for each variable.
func (m *Model) Objective(values []float64) float64 {
	sum := m.Constant
	for j := range m.Vars {
		sum += m.Vars[j].Cost * values[j]
	}
	return sum
}

// Inf is the bound that is none: Upper: Inf(), Lower: -Inf().
func Inf() float64 { return math.Inf(1) }
