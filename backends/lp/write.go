// Package lp writes and reads models in the CPLEX LP format.
package lp

import (
	"io"
	"math"

	"lccc/backends/internal/names"
	"lccc/backends/internal/portable"
	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
)

// Format is the CPLEX LP format, which is not that of lp_solve.
type Format struct{}

// What readers make of LP, beyond what package portable deals with:
//
//	quirk                                          what we write
//	columns are numbered as they first appear      all of them in the objective, zero costs too
//	GLPK has no row with two bounds                two rows
//	there is no row without bounds                 nothing
//	a row needs a term                             zero times the first column
//	a negative upper bound may keep the lower 0    both bounds
//	old readers take 255 characters to a line      lines wrapped between terms

// wrapAt is the length after which a line gets no further term.
const wrapAt = 80

type writer struct {
	*textfile.Writer
	m          *portable.Model
	vars, rows *names.List
}

// Write writes a model as LP.
func (Format) Write(to io.Writer, m *model.Model) error {
	p, err := portable.New(m, portable.NoRange)
	if err != nil {
		return err
	}
	w := &writer{Writer: textfile.NewWriter(to), m: p}
	w.vars, w.rows = p.VarNames(), p.RowNames()
	w.Line(titleNote + names.Title(m.Name))
	for _, j := range w.vars.Respelt {
		w.Legend(`\ column `, w.vars.At(j), p.VarLabel(j).String())
	}
	for _, i := range w.rows.Respelt {
		w.Legend(`\ row `, w.rows.At(i), p.RowLabel(i).String())
	}
	w.objective(m.Maximize)
	w.Line("Subject To")
	for i := range p.NumRows() {
		w.row(i)
	}
	w.section("Bounds", w.bounded, w.bounds)
	w.section("Generals", func(j int) bool { return p.Var(j).Integer }, w.name)
	w.Line("End")
	return w.Flush()
}

func (w *writer) objective(maximize bool) {
	if maximize {
		w.Line("Maximize")
	} else {
		w.Line("Minimize")
	}
	costs := make([]model.Term, w.m.NumVars())
	for j := range costs {
		costs[j] = model.Term{Var: model.Var(j), Coef: w.m.Var(j).Cost}
	}
	w.sum(w.rows.At(w.m.NumRows()), costs)
	w.Line("")
}

func (w *writer) row(i int) {
	lower, upper := w.m.RowBounds(i)
	if portable.Free(lower, upper) {
		return
	}
	terms := w.m.Terms(i)
	if len(terms) == 0 {
		terms = []model.Term{{Var: 0, Coef: 0}}
	}
	w.sum(w.rows.At(i), terms)
	w.limit(lower, upper)
	w.Line("")
}

// limit writes the one bound that there is, or the value of both.
func (w *writer) limit(lower, upper float64) {
	switch {
	case lower == upper:
		w.number(" = ", lower)
	case math.IsInf(upper, 1):
		w.number(" >= ", lower)
	default:
		w.number(" <= ", upper)
	}
}

func (w *writer) sum(name []byte, terms []model.Term) {
	start := len(w.Text)
	w.Text = append(append(append(w.Text, ' '), name...), ':')
	for _, t := range terms {
		if len(w.Text)-start > wrapAt {
			w.Line("")
			start = len(w.Text)
			w.Text = append(w.Text, "  "...)
		}
		sign := " +"
		if t.Coef < 0 {
			sign = " -"
		}
		w.Text = append(w.Text, sign...)
		if size := math.Abs(t.Coef); size != 1 {
			w.number(" ", size)
		}
		w.name(int(t.Var))
	}
}

func (w *writer) number(before string, x float64) {
	w.Text = append(w.Text, before...)
	switch {
	case math.IsInf(x, 1):
		w.Text = append(w.Text, "+inf"...)
	case math.IsInf(x, -1):
		w.Text = append(w.Text, "-inf"...)
	default:
		w.Text = textfile.AppendNumber(w.Text, x)
	}
}

func (w *writer) name(j int) { w.Text = append(append(w.Text, ' '), w.vars.At(j)...) }

// section writes a line for each column that belongs, and nothing if none does.
func (w *writer) section(header string, belongs func(j int) bool, line func(j int)) {
	for j := range w.m.NumVars() {
		if !belongs(j) {
			continue
		}
		if header != "" {
			w.Line(header)
			header = ""
		}
		line(j)
		w.Line("")
	}
}

func (w *writer) bounded(j int) bool {
	lower, upper := w.m.VarBounds(j)
	return lower != 0 || !math.IsInf(upper, 1) || w.m.Var(j).Integer
}

func (w *writer) bounds(j int) {
	switch lower, upper := w.m.VarBounds(j); {
	case portable.Free(lower, upper):
		w.name(j)
		w.Text = append(w.Text, " free"...)
	case lower == upper || math.IsInf(upper, 1) && !w.m.Var(j).Integer:
		w.name(j)
		w.limit(lower, upper)
	default:
		w.number(" ", lower)
		w.Text = append(w.Text, " <="...)
		w.name(j)
		w.number(" <= ", upper)
	}
}
