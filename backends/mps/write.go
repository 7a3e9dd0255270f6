package mps

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"

	"lccc/backends/internal/names"
	"lccc/backends/internal/portable"
	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
	"lccc/internal/parallel"
)

// What readers make of MPS, beyond what package portable deals with:
//
//	quirk                                             what we write
//	GLPK refuses OBJSENSE and CBC ignores it          negated costs, and a comment
//	CBC guesses free or fixed, line by line           FREE at the end of the NAME line
//	an integer without bounds is binary, or is not    both bounds of every integer
//	a negative UP may or may not remove the lower 0   the lower bound too
//	a column exists only through its entries          a zero cost where it has no other
//	CBC needs the RHS section                         its header, even if it is empty
//	a range is a width, which rounding can change     two rows where it would

type writer struct {
	*textfile.Writer
	m          *portable.Model
	vars, rows *names.List
	fixed      bool
	pending    string // the header of a section that has no line yet
	recent     [256]spelling
}

func write(to io.Writer, m *model.Model, fixed bool) error {
	p, err := portable.New(m, exactRange)
	if err != nil {
		return err
	}
	w := &writer{Writer: textfile.NewWriter(to), m: p, fixed: fixed}
	var columns matrix
	inParallel(m, func() { w.rows = p.RowNames() }, func() { w.vars, columns = p.VarNames(), transpose(p) })
	sign := 1.0
	if m.Maximize {
		sign = -1
		w.Line(negatedNote)
	}
	w.vars = w.legend("* column ", w.vars, p.VarLabel)
	w.rows = w.legend("* row ", w.rows, p.RowLabel)
	w.title(names.Title(m.Name))

	// The last part of the file is made in memory while the first is written.
	var tail bytes.Buffer
	rest := &writer{Writer: textfile.NewWriter(&tail), m: p, vars: w.vars, rows: w.rows, fixed: fixed}
	split := columns.split()
	inParallel(m, func() {
		w.rowTypes()
		w.Line("COLUMNS")
		w.columns(columns, sign, 0, split)
	}, func() {
		tail.Grow(bytesPerLine * (m.NumTerms()/2 + len(m.Vars)))
		rest.columns(columns, sign, split, p.NumVars())
		rest.rightSides()
		rest.bounds()
		rest.Line("ENDATA")
	})
	if err := errors.Join(w.Flush(), rest.Flush()); err != nil {
		return err
	}
	_, err = tail.WriteTo(to)
	return err
}

// bytesPerLine is a generous guess.
const bytesPerLine = 40

// inParallel does two jobs side by side, if the model is large enough to gain.
func inParallel(m *model.Model, jobs ...func()) {
	threads := 1
	if m.NumTerms() > 20_000 {
		threads = 2
	}
	parallel.Each(threads, len(jobs), func(k int) { jobs[k]() })
}

// legend returns the names to use, and explains those that need it.
func (w *writer) legend(prefix string, long *names.List, label func(int) *model.Label) *names.List {
	if !w.fixed {
		for _, i := range long.Respelt {
			w.Legend(prefix, long.At(i), label(i).String())
		}
		return long
	}
	short := names.Short(long)
	for i := range short.Len() {
		if full := label(i).String(); full != string(short.At(i)) {
			w.Legend(prefix, short.At(i), full)
		}
	}
	return short
}

func (w *writer) title(name string) {
	if w.fixed {
		w.Line("NAME          " + name[:min(len(name), names.ShortWidth)])
	} else {
		w.Line("NAME " + name + " FREE")
	}
}

func (w *writer) objective() []byte { return w.rows.At(w.m.NumRows()) }

// sense states a row's bounds as MPS does. A range hangs from the bound
// nearer zero, which a wide range would otherwise swamp.
func sense(lower, upper float64) (kind string, rightSide float64) {
	switch {
	case portable.Free(lower, upper):
		return "N", 0
	case lower == upper:
		return "E", lower
	case math.Abs(lower) <= math.Abs(upper):
		return "G", lower
	}
	return "L", upper
}

func exactRange(lower, upper float64) bool {
	width := upper - lower
	if kind, _ := sense(lower, upper); kind == "G" {
		return lower+width == upper
	}
	return upper-width == lower
}

func (w *writer) rowTypes() {
	w.Line("ROWS")
	w.fields("N", w.objective(), nil)
	w.Line("")
	for i := range w.m.NumRows() {
		kind, _ := sense(w.m.RowBounds(i))
		w.fields(kind, w.rows.At(i), nil)
		w.Line("")
	}
}

// matrix holds the terms by column: those of column j end at ends[j].
type matrix struct {
	ends, rows []int32
	coefs      []float64
}

func transpose(m *portable.Model) matrix {
	next := make([]int32, m.NumVars()+1)
	for i := range m.NumRows() {
		for _, t := range m.Terms(i) {
			next[t.Var+1]++
		}
	}
	for j := range m.NumVars() {
		next[j+1] += next[j]
	}
	total := next[m.NumVars()]
	a := matrix{ends: next, rows: make([]int32, total), coefs: make([]float64, total)}
	for i := range m.NumRows() {
		for _, t := range m.Terms(i) {
			a.rows[next[t.Var]], a.coefs[next[t.Var]] = int32(i), t.Coef
			next[t.Var]++
		}
	}
	return a
}

// split returns the column at which three fifths of the terms are done.
func (a matrix) split() int {
	at, _ := slices.BinarySearch(a.ends[:len(a.ends)-1], int32(len(a.rows)/5*3))
	return min(at, max(0, len(a.ends)-2))
}

// columns writes those from first up to but not last.
func (w *writer) columns(a matrix, sign float64, first, last int) {
	k, integer := int32(0), false
	if first > 0 {
		k, integer = a.ends[first-1], w.m.Var(first-1).Integer
	}
	for j := first; j < last; j++ {
		v, name := w.m.Var(j), w.vars.At(j)
		if v.Integer != integer {
			integer = v.Integer
			w.marker(integer)
		}
		if v.Cost != 0 || k == a.ends[j] {
			w.entry("", name, w.objective(), sign*v.Cost)
		}
		for ; k < a.ends[j]; k++ {
			w.entry("", name, w.rows.At(int(a.rows[k])), a.coefs[k])
		}
	}
	if integer && last == w.m.NumVars() {
		w.marker(false)
	}
}

func (w *writer) marker(integer bool) {
	if integer {
		w.Line("    MARKER    'MARKER'                 'INTORG'")
	} else {
		w.Line("    MARKER    'MARKER'                 'INTEND'")
	}
}

func (w *writer) rightSides() {
	w.Line("RHS")
	for i := range w.m.NumRows() {
		if _, side := sense(w.m.RowBounds(i)); side != 0 {
			w.entry("", []byte("RHS"), w.rows.At(i), side)
		}
	}
	w.pending = "RANGES"
	for i := range w.m.NumRows() {
		if lower, upper := w.m.RowBounds(i); portable.Ranged(lower, upper) {
			w.entry("", []byte("RANGES"), w.rows.At(i), upper-lower)
		}
	}
}

func (w *writer) bounds() {
	w.pending = "BOUNDS"
	for j := range w.m.NumVars() {
		lower, upper := w.m.VarBounds(j)
		integer := w.m.Var(j).Integer
		switch {
		case lower == upper:
			w.bound("FX", j, lower)
			continue
		case portable.Free(lower, upper):
			w.bound("FR", j, lower)
			continue
		case math.IsInf(lower, -1):
			w.bound("MI", j, lower)
		case lower != 0 || integer:
			w.bound("LO", j, lower)
		}
		if !math.IsInf(upper, 1) {
			w.bound("UP", j, upper)
		} else if integer {
			w.bound("PL", j, upper)
		}
	}
}

func (w *writer) bound(kind string, j int, value float64) {
	if math.IsInf(value, 0) {
		w.fields(kind, []byte("BOUNDS"), w.vars.At(j))
		w.Line("")
		return
	}
	w.entry(kind, []byte("BOUNDS"), w.vars.At(j), value)
}
