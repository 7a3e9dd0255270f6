package lp

import (
	"io"
	"strings"

	"lccc/backends/internal/textfile"
	"lccc/compiler/model"
)

// Where programs read LP differently:
//
//	case                                   how we read it
//	a constant in the objective            kept, also from the comment in which GLPK puts it
//	a constant left of a row's relation    moved to the right
//	1 <= x + y <= 2                        a row with two bounds
//	a variable twice in a row              the sum
//	a negative upper bound                 the lower bound stays 0
//	a binary with bounds                   those, within 0 to 1
//	a variable named like a section        a variable, if indented and seen before
//	an empty section that we lack          ignored: HiGHS always writes "semi"

const (
	titleNote    = `\ Problem name: `
	constantNote = `\* constant term = `
)

type section int

const (
	noSection section = iota
	minimize
	maximize
	constraints
	bounds
	generals
	binaries
	semiContinuous
	orderedSets
	lazyRows
	generalRows
	end
)

type reader struct {
	*textfile.File
	scanner
	token, ahead token

	m        *model.Model
	varNamed map[string]model.Var
	rowNamed map[string]bool
	binaries []model.Var
	terms    []model.Term // reused from row to row
}

// Read reads a model in LP.
func (Format) Read(from io.Reader, name string) (*model.Model, error) {
	file, err := textfile.Read(from, name)
	if err != nil {
		return nil, err
	}
	r := &reader{
		File: file, scanner: scanner{file: file}, m: &model.Model{},
		varNamed: map[string]model.Var{}, rowNamed: map[string]bool{},
	}
	r.advance()
	r.advance()
	if err := r.objective(); err != nil {
		return nil, err
	}
	if err := r.sections(); err != nil {
		return nil, err
	}
	for _, j := range r.binaries {
		v := &r.m.Vars[j]
		v.Lower, v.Upper = max(v.Lower, 0), min(v.Upper, 1)
	}
	return r.m, nil
}

// advance moves on, and returns the token that it leaves.
func (r *reader) advance() token {
	left := r.token
	r.token, r.ahead = r.ahead, r.next()
	return left
}

func (r *reader) expected(what string) error {
	switch {
	case r.token.kind != other:
		return r.Errorf(r.token.At, "expected %s, found %s", what, r.token)
	case r.token.Text == "->":
		return r.Errorf(r.token.At, "indicator constraints are not supported")
	}
	return r.Errorf(r.token.At, "quadratic terms are not supported, and a linear one has no %s", r.token)
}

// header returns the section that starts here, and its length in tokens.
func (r *reader) header() (section, int) {
	if r.token.kind != word || !r.token.opensLine || r.ahead.kind == colon && !r.ahead.opensLine {
		return noSection, 0
	}
	if _, isVar := r.varNamed[r.token.Text]; isVar && r.Text[r.token.At-1] != '\n' {
		return noSection, 0
	}
	first := strings.ToLower(r.token.Text)
	switch first + " " + strings.ToLower(r.ahead.Text) {
	case "subject to", "such that":
		return constraints, 2
	case "lazy constraints", "user cuts":
		return lazyRows, 2
	case "general constraints":
		return generalRows, 2
	case "semi -":
		return semiContinuous, 3
	}
	return sectionNamed(first), 1
}

func sectionNamed(word string) section {
	switch word {
	case "min", "minimize", "minimise", "minimum":
		return minimize
	case "max", "maximize", "maximise", "maximum":
		return maximize
	case "st", "st.", "s.t.":
		return constraints
	case "bound", "bounds":
		return bounds
	case "gen", "general", "generals", "int", "integer", "integers":
		return generals
	case "bin", "binary", "binaries":
		return binaries
	case "semi", "semis":
		return semiContinuous
	case "sos":
		return orderedSets
	case "pwlobj":
		return generalRows
	case "end":
		return end
	}
	return noSection
}

// inSection reports whether the current section has more.
func (r *reader) inSection() bool {
	next, _ := r.header()
	return next == noSection && r.token.kind != endOfFile
}

func (r *reader) objective() error {
	sense := sectionNamed(strings.ToLower(r.token.Text))
	if sense != minimize && sense != maximize {
		return r.expected("Minimize or Maximize, with which a CPLEX LP file starts")
	}
	if r.ahead.kind == colon {
		return r.Errorf(r.ahead.At, "expected CPLEX LP, which has no colon here; lp_solve's own LP format is not supported")
	}
	if _, title, found := strings.Cut(r.Text[:r.token.At], titleNote); found {
		title, _, _ = strings.Cut(title, "\n")
		r.m.Name = strings.Clone(strings.TrimSpace(title))
	}
	r.m.Maximize = sense == maximize
	start := r.advance().At
	r.label()
	constant, err := r.sum()
	if err != nil {
		return err
	}
	for _, t := range r.terms {
		r.m.Vars[t.Var].Cost += t.Coef
	}
	if r.inSection() {
		return r.expected("+, - or Subject To")
	}
	noted, err := r.notedConstant(start, r.token.At)
	r.m.Constant = constant + noted
	return err
}

// notedConstant reads the comment in which GLPK leaves the constant.
func (r *reader) notedConstant(from, to int) (float64, error) {
	_, rest, found := strings.Cut(r.Text[from:to], constantNote)
	if !found {
		return 0, nil
	}
	text, _, _ := strings.Cut(rest, " ")
	return r.Number(textfile.Span{Text: text, At: to - len(rest)})
}

func (r *reader) sections() error {
	for {
		current, length := r.header()
		if current == noSection {
			return r.expected("End")
		}
		at := r.token.At
		for range length {
			r.advance()
		}
		switch current {
		case minimize, maximize:
			return r.Errorf(at, "a second objective is not supported")
		case end:
			if r.token.kind != endOfFile {
				return r.expected("nothing after End")
			}
			return nil
		default:
			// Any other section holds statements.
		}
		for r.inSection() {
			if err := r.statement(current, at); err != nil {
				return err
			}
			if err := r.WithinLimit(r.token.At, max(len(r.m.Rows), len(r.m.Vars))); err != nil {
				return err
			}
		}
	}
}

// statement reads one item of the section whose header is at a place.
func (r *reader) statement(current section, at int) error {
	switch current {
	case constraints:
		return r.row()
	case bounds:
		return r.bound()
	case semiContinuous:
		return r.Errorf(at, "semi-continuous variables are not supported")
	case orderedSets:
		return r.Errorf(at, "special ordered sets are not supported")
	case lazyRows:
		return r.Errorf(at, "lazy constraints and cuts are not supported")
	case generalRows:
		return r.Errorf(at, "general constraints and piecewise objectives are not supported")
	default:
		// The remaining sections list variables.
	}
	if r.token.kind != word {
		return r.expected("a variable")
	}
	j := r.variable()
	r.m.Vars[j].Integer = true
	if current == binaries {
		r.binaries = append(r.binaries, j)
	}
	return nil
}
