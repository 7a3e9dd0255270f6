package mps

import (
	"math"
	"strings"

	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
)

// row is what the file has said of a row so far.
type row struct {
	name            textfile.Span
	kind            string
	terms           []model.Term
	side, width     float64
	sideAt, widthAt int // 0 until stated
}

// column is what the file has said of a column's bounds.
type column struct {
	bounded, hasLower bool
}

func (r *row) bounds() (lower, upper float64) {
	width := model.Inf()
	if r.widthAt != 0 {
		width = math.Abs(r.width)
	}
	switch {
	case r.kind == "N":
		return -model.Inf(), model.Inf()
	case r.kind == "G" && math.IsInf(width, 1):
		return r.side, model.Inf()
	case r.kind == "L" && math.IsInf(width, 1):
		return -model.Inf(), r.side
	case r.kind == "G" || r.kind == "E" && r.width > 0:
		return r.side, r.side + width
	case r.kind == "L" || r.kind == "E" && r.width < 0:
		return r.side - width, r.side
	}
	return r.side, r.side
}

func (r *reader) data(words []textfile.Span) error {
	switch r.section {
	case "ROWS":
		return r.rowLine(words)
	case "COLUMNS":
		return r.columnLine(words)
	case "BOUNDS":
		return r.boundLine(words)
	}
	return r.sideLine(words)
}

func (r *reader) rowLine(words []textfile.Span) error {
	if len(words) != 2 {
		return r.Errorf(words[0].At, "expected a row's type and its name")
	}
	kind, name := strings.ToUpper(words[0].Text), words[1]
	if kind != "N" && kind != "L" && kind != "G" && kind != "E" {
		return r.Errorf(words[0].At, "expected a row type (N, L, G or E), found %s", words[0])
	}
	if _, taken := r.rowNamed[name.Text]; taken {
		return r.Errorf(name.At, "a second row named %s", name)
	}
	if kind == "N" && r.objective < 0 && (r.objectiveName.Text == "" || r.objectiveName.Text == name.Text) {
		r.objective = len(r.rows)
	}
	r.rowNamed[name.Text] = len(r.rows)
	r.rows = append(r.rows, row{name: name, kind: kind})
	return nil
}

func (r *reader) findRow(name textfile.Span) (int, error) {
	i, found := r.rowNamed[name.Text]
	if !found {
		return 0, r.Errorf(name.At, "there is no row %s in ROWS", name)
	}
	return i, nil
}

func (r *reader) columnLine(words []textfile.Span) error {
	if len(words) >= 3 && words[len(words)-2].Text == "'MARKER'" {
		return r.marker(words[len(words)-1])
	}
	if len(words) != 3 && len(words) != 5 {
		return r.Errorf(words[0].At, "expected a column's name, then one or two rows, each with a number")
	}
	if err := r.enterColumn(words[0]); err != nil {
		return err
	}
	for pair := words[1:]; len(pair) > 0; pair = pair[2:] {
		if err := r.coefficient(pair[0], pair[1]); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) marker(word textfile.Span) error {
	switch word.Text {
	case "'INTORG'", "'INTEND'":
		r.integer = word.Text == "'INTORG'"
		return nil
	case "'SOSORG'", "'SOSEND'":
		return r.Errorf(word.At, "special ordered sets are not supported")
	}
	return r.Errorf(word.At, "expected 'INTORG' or 'INTEND', found %s", word)
}

func (r *reader) enterColumn(name textfile.Span) error {
	count := len(r.m.Vars)
	if count > 0 && r.m.Vars[count-1].Name == name.Text {
		return nil
	}
	if _, taken := r.varNamed[name.Text]; taken {
		return r.Errorf(name.At, "column %s comes a second time: its lines must stand together", name)
	}
	r.varNamed[name.Text] = count
	r.columns = append(r.columns, column{})
	r.m.AddVar(model.Variable{Label: model.Label{Name: strings.Clone(name.Text)}, Upper: model.Inf(), Integer: r.integer})
	return nil
}

func (r *reader) coefficient(name, number textfile.Span) error {
	i, err := r.findRow(name)
	if err != nil {
		return err
	}
	coef, err := r.Number(number)
	if err != nil {
		return err
	}
	row, j := &r.rows[i], model.Var(len(r.m.Vars)-1)
	if n := len(row.terms); n > 0 && row.terms[n-1].Var == j {
		return r.Errorf(name.At, "this column already has a coefficient in row %s", name)
	}
	row.terms = append(row.terms, model.Term{Var: j, Coef: coef})
	if i == r.objective {
		r.m.Vars[j].Cost = coef
	}
	return nil
}

func (r *reader) enterSet(name textfile.Span) error {
	if r.set != "" && r.set != name.Text {
		return r.Errorf(name.At, "%s starts a second set of %s, and only one is supported", name, r.section)
	}
	r.set = name.Text
	return nil
}

// sideLine reads a line of RHS or RANGES, whose set need not be named.
func (r *reader) sideLine(words []textfile.Span) error {
	if len(words) < 2 || len(words) > 5 {
		return r.Errorf(words[0].At, "expected a set's name, then one or two rows, each with a number")
	}
	if len(words)%2 == 1 {
		if err := r.enterSet(words[0]); err != nil {
			return err
		}
		words = words[1:]
	}
	for ; len(words) > 0; words = words[2:] {
		if err := r.side(words[0], words[1]); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) side(name, number textfile.Span) error {
	i, err := r.findRow(name)
	if err != nil {
		return err
	}
	value, at := &r.rows[i].side, &r.rows[i].sideAt
	if r.section == "RANGES" {
		value, at = &r.rows[i].width, &r.rows[i].widthAt
	}
	if *at != 0 {
		return r.Errorf(name.At, "row %s already has a value in %s", name, r.section)
	}
	*at = number.At
	if i != r.objective || r.section != "RHS" {
		*value, err = r.Bound(number)
		return err
	}
	r.m.Constant, err = r.Number(number)
	if !r.fromGLPK {
		r.m.Constant = 0 - r.m.Constant
	}
	return err
}

func (r *reader) boundLine(words []textfile.Span) error {
	kind, rest := strings.ToUpper(words[0].Text), words[1:]
	needed := 1 // words after the set's name, which may be left out
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
		needed = 2
	case "FR", "MI", "PL", "BV":
		if len(rest) == 3 || len(rest) == 2 && r.isVar(rest[0]) && !r.isVar(rest[1]) {
			rest = rest[:len(rest)-1] // a number that means nothing
		}
	case "SC", "SI":
		return r.Errorf(words[0].At, "semi-continuous variables are not supported")
	default:
		return r.Errorf(words[0].At, "expected a bound type (UP, LO, FX, FR, MI, PL, BV, LI or UI), found %s", words[0])
	}
	if len(rest) == needed+1 {
		if err := r.enterSet(rest[0]); err != nil {
			return err
		}
		rest = rest[1:]
	}
	if len(rest) != needed {
		return r.Errorf(words[0].At, "expected a bound's type, its set, a column and a number")
	}
	return r.bound(kind, rest)
}

func (r *reader) isVar(name textfile.Span) bool {
	_, found := r.varNamed[name.Text]
	return found
}

// bound applies a bound, given the column and perhaps a number.
func (r *reader) bound(kind string, words []textfile.Span) (err error) {
	value := 0.0
	if len(words) == 2 {
		if value, err = r.Bound(words[1]); err != nil {
			return err
		}
	}
	j, found := r.varNamed[words[0].Text]
	if !found {
		return r.Errorf(words[0].At, "there is no column %s in COLUMNS", words[0])
	}
	v, c := &r.m.Vars[j], &r.columns[j]
	c.apply(v, kind, value)
	if math.IsInf(v.Lower, 1) || math.IsInf(v.Upper, -1) {
		return r.Errorf(words[0].At, "column %s cannot reach an infinite bound", words[0])
	}
	return nil
}

func (c *column) apply(v *model.Variable, kind string, value float64) {
	switch kind {
	case "UP", "UI":
		v.Upper = value
		if value < 0 && !c.hasLower {
			v.Lower = -model.Inf()
		}
	case "PL":
		v.Upper = model.Inf()
	case "LO", "LI":
		v.Lower, c.hasLower = value, true
	case "MI":
		v.Lower, c.hasLower = -model.Inf(), true
	case "FX":
		v.Lower, v.Upper, c.hasLower = value, value, true
	case "FR":
		v.Lower, v.Upper, c.hasLower = -model.Inf(), model.Inf(), true
	case "BV":
		v.Lower, v.Upper, c.hasLower = 0, 1, true
	}
	c.bounded = true
	v.Integer = v.Integer || kind == "BV" || kind == "LI" || kind == "UI"
}
