package modeltest

import (
	"bytes"
	"flag"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"lccc/compiler/model"
)

// Property checks a property on the same inputs every time, unless
// -rapid.seed asks for others.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Random draws a model that every format holds without adding to it, apart
// from its ranges. Its numbers come from a generator.
func Random(t *rapid.T, number *rapid.Generator[float64]) *model.Model {
	label := func() model.Label {
		name := rapid.OneOf(rapid.SampledFrom(Names()), rapid.String()).Draw(t, "name")
		return model.Label{Name: name, Index: rapid.IntRange(0, 2).Draw(t, "index")}
	}
	m := &model.Model{Maximize: rapid.Bool().Draw(t, "maximize")}
	for range rapid.IntRange(1, 8).Draw(t, "columns") {
		v := model.Variable{Label: label(), Cost: number.Draw(t, "cost"), Integer: rapid.Bool().Draw(t, "integer")}
		v.Lower, v.Upper = randomBounds(t, number)
		if v.Integer {
			v.Lower, v.Upper = math.Floor(v.Lower), math.Ceil(v.Upper)
		}
		m.AddVar(v)
	}
	for range rapid.IntRange(1, 8).Draw(t, "rows") {
		row := model.Row{Label: label()}
		if row.Lower, row.Upper = randomBounds(t, number); math.IsInf(row.Lower, -1) && math.IsInf(row.Upper, 1) {
			row.Upper = 0
		}
		var terms []model.Term
		for j := range m.Vars {
			terms = append(terms, model.Term{Var: model.Var(j), Coef: number.Draw(t, "coef")})
		}
		m.AddRow(row, terms...)
	}
	return m
}

func randomBounds(t *rapid.T, number *rapid.Generator[float64]) (lower, upper float64) {
	a, b, inf := number.Draw(t, "bound"), number.Draw(t, "bound"), model.Inf()
	pair := rapid.SampledFrom([][2]float64{{0, inf}, {a, inf}, {-inf, a}, {min(a, b), max(a, b)}, {a, a}, {-inf, inf}}).Draw(t, "bounds")
	return pair[0], pair[1]
}

// AnyNumber draws zeros, ones and numbers of every size that files can hold.
func AnyNumber() *rapid.Generator[float64] {
	return rapid.OneOf(rapid.SampledFrom([]float64{0, math.Copysign(0, -1), 1, -1}), rapid.Float64Range(-1e29, 1e29))
}

type row struct {
	model.Row
	Terms []model.Term
}

// Diff describes how two models differ.
func Diff(want, got *model.Model, options ...cmp.Option) string {
	flat := cmp.Transformer("flat", func(m *model.Model) []any {
		return []any{m.Maximize, m.Constant, m.Vars, rowsOf(m)}
	})
	return cmp.Diff(want, got, append(options, flat, cmpopts.EquateEmpty())...)
}

func rowsOf(m *model.Model) []row {
	var rows []row
	for i := range m.Rows {
		rows = append(rows, row{m.Rows[i], m.Terms(i)})
	}
	return rows
}

// DiffWritten describes how a model that was written and read differs from
// the original, apart from its names and the ranges that became two rows.
func DiffWritten(original, read *model.Model, options ...cmp.Option) string {
	joined := &model.Model{Maximize: read.Maximize, Constant: read.Constant, Vars: read.Vars}
	rows := rowsOf(read)
	second := len(original.Rows)
	for i, r := range rows[:min(second, len(rows))] {
		if math.IsInf(r.Upper, 1) && !math.IsInf(original.Rows[i].Upper, 1) && second < len(rows) && cmp.Equal(r.Terms, rows[second].Terms) {
			r.Upper = rows[second].Upper
			second++
		}
		joined.AddRow(r.Row, r.Terms...)
	}
	if second != len(rows) {
		return "the number of rows differs"
	}
	return Diff(original, joined, append(options, cmpopts.IgnoreTypes(model.Label{}))...)
}

// Text returns what a writer makes of a model.
func Text(t rapid.TB, w model.Writer, m *model.Model) string {
	t.Helper()
	var text bytes.Buffer
	if err := w.Write(&text, m); err != nil {
		t.Fatalf("writing: %v", err)
	}
	return text.String()
}

// Refuses checks that a reader gives an error with a certain start.
func Refuses(t *testing.T, r model.Reader, text, want string) {
	t.Helper()
	if _, err := r.Read(strings.NewReader(text), "f"); err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("reading\n%s\ngot  %v\nwant %s", text, err, want)
	}
}

// Placed checks that an error about the file "f" starts with a line.
func Placed(t *testing.T, err error) {
	t.Helper()
	if !regexp.MustCompile(`^f:[1-9]\d*:`).MatchString(err.Error()) {
		t.Fatalf("the error has no place: %v", err)
	}
}

// Fuzz checks that a reader gives a placed error, or a valid model that can be
// written and read again.
func Fuzz(f *testing.F, r model.Reader, w model.Writer) {
	for _, c := range Awkward() {
		if len(c.Model.Vars) < 10 {
			f.Add(Text(f, w, c.Model))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := r.Read(strings.NewReader(text), "f")
		if err != nil {
			Placed(t, err)
			return
		}
		if _, err := r.Read(strings.NewReader(Text(t, w, m)), "again"); err != nil {
			t.Fatal(err)
		}
	})
}
