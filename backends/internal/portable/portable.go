// Package portable restates a model in the terms on which all solvers agree,
// without copying it. The model's own rows and columns keep their positions.
//
//	in the model                what goes wrong                   in the file
//	objective constant          GLPK and CBC differ on its sign   a column fixed at 1
//	no columns, or no rows      GLPK refuses the file             that column, and a row on it
//	bounds that cross           refused, not found infeasible     the upper bound as a row
//	integer, fractional bounds  GLPK refuses to solve             bounds rounded inwards
//	a range the format lacks    refused, or changed by rounding   the upper bound as a second row
package portable

import (
	"math"

	"lccc/backends/internal/names"
	"lccc/compiler/model"
)

// Model is a model with what must be added to it.
type Model struct {
	source *model.Model
	added  []model.Variable
	extra  []extraRow
	// keepsRange reports whether the format can state both bounds of a row.
	keepsRange func(lower, upper float64) bool
}

type extraRow struct {
	model.Row
	terms []model.Term
}

// New restates a model for a format, which says what ranges it can hold.
func New(m *model.Model, keepsRange func(lower, upper float64) bool) (*Model, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	p := &Model{source: m, keepsRange: keepsRange}
	constrained := false
	for i := range m.Rows {
		row := &m.Rows[i]
		constrained = constrained || !Free(row.Lower, row.Upper)
		if p.splits(row) {
			p.addUpper(row.Label, row.Upper, m.Terms(i))
		}
	}
	for j := range m.Vars {
		if lower, upper := tight(&m.Vars[j]); lower > upper {
			p.addUpper(m.Vars[j].Label, upper, []model.Term{{Var: model.Var(j), Coef: 1}})
		}
	}
	if m.Constant != 0 || len(m.Vars) == 0 || !constrained {
		p.added = []model.Variable{Constant(m)}
	}
	if !constrained {
		row := model.Row{Label: p.added[0].Label, Lower: 1, Upper: 1}
		p.extra = append(p.extra, extraRow{row, []model.Term{{Var: model.Var(len(m.Vars)), Coef: 1}}})
	}
	return p, nil
}

// NoRange is for a format that has no row with two bounds.
func NoRange(_, _ float64) bool { return false }

// Constant is the column that carries the objective's constant. Where a file
// has it, it is the last.
func Constant(m *model.Model) model.Variable {
	return model.Variable{Label: model.Label{Name: "constant"}, Lower: 1, Upper: 1, Cost: m.Constant}
}

// Free reports whether both bounds are missing.
func Free(lower, upper float64) bool { return math.IsInf(lower, -1) && math.IsInf(upper, 1) }

// Ranged reports whether there are two bounds, and they differ.
func Ranged(lower, upper float64) bool {
	return lower != upper && !math.IsInf(lower, -1) && !math.IsInf(upper, 1)
}

func (p *Model) splits(row *model.Row) bool {
	return Ranged(row.Lower, row.Upper) && (row.Lower > row.Upper || !p.keepsRange(row.Lower, row.Upper))
}

func (p *Model) addUpper(label model.Label, upper float64, terms []model.Term) {
	label.Name += ".upper"
	p.extra = append(p.extra, extraRow{model.Row{Label: label, Lower: -model.Inf(), Upper: upper}, terms})
}

// tight returns the bounds, as whole numbers for an integer.
func tight(v *model.Variable) (lower, upper float64) {
	if !v.Integer {
		return v.Lower, v.Upper
	}
	const roundoff = 1e-9
	return math.Ceil(v.Lower - roundoff), math.Floor(v.Upper + roundoff)
}

// NumVars counts the columns, of which there is at least one.
func (p *Model) NumVars() int { return len(p.source.Vars) + len(p.added) }

// NumRows counts the rows, of which at least one has a bound.
func (p *Model) NumRows() int { return len(p.source.Rows) + len(p.extra) }

// Var returns a column. Its bounds are to be had from VarBounds.
func (p *Model) Var(j int) *model.Variable {
	if own := len(p.source.Vars); j >= own {
		return &p.added[j-own]
	}
	return &p.source.Vars[j]
}

// VarBounds returns a column's bounds, which do not cross.
func (p *Model) VarBounds(j int) (lower, upper float64) {
	lower, upper = tight(p.Var(j))
	if lower > upper {
		return lower, model.Inf()
	}
	return lower, upper
}

func (p *Model) row(i int) *model.Row {
	if own := len(p.source.Rows); i >= own {
		return &p.extra[i-own].Row
	}
	return &p.source.Rows[i]
}

// RowBounds returns a row's bounds, which the format can hold.
func (p *Model) RowBounds(i int) (lower, upper float64) {
	row := p.row(i)
	if p.splits(row) {
		return row.Lower, model.Inf()
	}
	return row.Lower, row.Upper
}

// Terms returns a row's terms.
func (p *Model) Terms(i int) []model.Term {
	if own := len(p.source.Rows); i >= own {
		return p.extra[i-own].terms
	}
	return p.source.Terms(i)
}

// VarLabel returns a column's label.
func (p *Model) VarLabel(j int) *model.Label { return &p.Var(j).Label }

// RowLabel returns a row's label. The objective's follows the last row's.
func (p *Model) RowLabel(i int) *model.Label {
	if i == p.NumRows() {
		return &model.Label{Name: "obj"}
	}
	return &p.row(i).Label
}

// VarNames returns the names of the variables.
func (p *Model) VarNames() *names.List { return names.Long(p.NumVars(), p.VarLabel) }

// RowNames returns the names of the rows, and last that of the objective.
func (p *Model) RowNames() *names.List { return names.Long(p.NumRows()+1, p.RowLabel) }
