package lp

import (
	"math"
	"strconv"
	"strings"

	"lccc/compiler/model"
)

// variable consumes a word, which declares a variable when first seen.
func (r *reader) variable() model.Var {
	name := r.advance().Text
	j, found := r.varNamed[name]
	if !found {
		j = r.m.AddVar(model.Variable{Label: model.Label{Name: strings.Clone(name)}, Upper: model.Inf()})
		r.varNamed[name] = j
	}
	return j
}

func (r *reader) atLabel() bool {
	return (r.token.kind == word || r.token.kind == number) && r.ahead.kind == colon
}

func (r *reader) atVariable() bool { return r.token.kind == word && !r.atLabel() && r.inSection() }

// label consumes "name:" if it is there.
func (r *reader) label() (name token, found bool) {
	if !r.atLabel() {
		return r.token, false
	}
	name = r.advance()
	r.advance()
	return name, true
}

// signs consumes any + and -, and returns their product.
func (r *reader) signs() float64 {
	product := 1.0
	for r.token.kind == sign {
		if r.advance().Text == "-" {
			product = -product
		}
	}
	return product
}

// sum reads terms into r.terms, and returns the constant among them.
func (r *reader) sum() (constant float64, err error) {
	r.terms = r.terms[:0]
	for more := r.token.kind == sign || r.token.kind == number || r.atVariable(); more; more = r.token.kind == sign {
		if err := r.WithinLimit(r.token.At, len(r.terms)); err != nil {
			return 0, err
		}
		coef := r.signs()
		if r.token.kind == number {
			size, err := r.Number(r.advance().Span)
			if err != nil {
				return 0, err
			}
			coef *= size
		} else if !r.atVariable() {
			return 0, r.expected("a number or a variable")
		}
		if r.atVariable() {
			r.terms = append(r.terms, model.Term{Var: r.variable(), Coef: coef})
		} else {
			constant += coef
		}
	}
	return constant, nil
}

func isValue(t token) bool {
	return t.kind == number || strings.EqualFold(t.Text, "inf") || strings.EqualFold(t.Text, "infinity")
}

// value reads a signed number, which may be infinite.
func (r *reader) value() (float64, error) {
	direction := r.signs()
	if !isValue(r.token) {
		return 0, r.expected("a number")
	}
	size, err := r.Bound(r.advance().Span)
	return direction*size + 0, err // not -0
}

// atLeftLimit reports whether a number and a relation come next: "-5 <=".
func (r *reader) atLeftLimit() bool {
	if r.token.kind != sign {
		return isValue(r.token) && r.ahead.kind == relation
	}
	further := r.scanner
	return isValue(r.ahead) && further.next().kind == relation
}

// limit is one relation to a number, seen from the variables' side.
type limit struct {
	lower, upper bool // which bounds it sets; neither if it is absent
	value        float64
}

func limitOf(relation string, value float64) limit {
	return limit{lower: !strings.Contains(relation, "<"), upper: !strings.Contains(relation, ">"), value: value}
}

func (l limit) absent() bool { return !l.lower && !l.upper }

func (r *reader) leftLimit() (limit, error) {
	if !r.atLeftLimit() {
		return limit{}, nil
	}
	value, err := r.value()
	l := limitOf(r.advance().Text, value)
	l.lower, l.upper = l.upper, l.lower
	return l, err
}

// limits reads the limit on the right, which a limit on the left makes
// optional, and applies both.
func (r *reader) limits(left limit, lower, upper *float64) error {
	at, right := r.token.At, limit{}
	if r.token.kind == relation {
		relation := r.advance().Text
		value, err := r.value()
		if err != nil {
			return err
		}
		right = limitOf(relation, value)
	} else if left.absent() {
		return r.expected("<=, >= or =")
	}
	if left.lower && right.lower || left.upper && right.upper {
		return r.Errorf(at, "two relations must both be <= or both be >=")
	}
	for _, l := range [...]limit{left, right} {
		if l.lower {
			*lower = l.value
		}
		if l.upper {
			*upper = l.value
		}
	}
	if math.IsInf(*lower, 1) || math.IsInf(*upper, -1) {
		return r.Errorf(at, "nothing can reach an infinite bound")
	}
	return nil
}

func (r *reader) row() error {
	name, named := r.label()
	if !named {
		name.Text = "R" + strconv.Itoa(len(r.m.Rows)+1)
	} else if r.rowNamed[name.Text] {
		return r.Errorf(name.At, "a second row named %s", name)
	} else {
		r.rowNamed[name.Text] = true
	}
	left, err := r.rowLeftLimit()
	if err != nil {
		return err
	}
	constant, err := r.sum()
	if err != nil {
		return err
	}
	row := model.Row{Label: model.Label{Name: strings.Clone(name.Text)}, Lower: -model.Inf(), Upper: model.Inf()}
	if err := r.limits(left, &row.Lower, &row.Upper); err != nil {
		return err
	}
	// Were a row to start here, "x >= 2 y" would pass for "x >= 2".
	if !r.token.opensLine && !r.atLabel() {
		return r.expected("the end of the row, whose right side is one number")
	}
	row.Lower -= constant
	row.Upper -= constant
	r.m.AddRow(row, r.terms...)
	return nil
}

// rowLeftLimit is leftLimit, but for a row without variables, "0 >= 1", whose
// right side must not run on into the next line.
func (r *reader) rowLeftLimit() (limit, error) {
	start := *r
	left, err := r.leftLimit()
	if err != nil || left.absent() {
		return left, err
	}
	further := *r
	if _, err := further.value(); err == nil && further.token.opensLine {
		*r = start
		return limit{}, nil
	}
	return left, nil
}

func (r *reader) bound() error {
	left, err := r.leftLimit()
	if err != nil {
		return err
	}
	if r.token.kind != word {
		return r.expected("a variable")
	}
	j := r.variable()
	v := &r.m.Vars[j]
	if left.absent() && strings.EqualFold(r.token.Text, "free") {
		r.advance()
		v.Lower, v.Upper = -model.Inf(), model.Inf()
		return nil
	}
	return r.limits(left, &v.Lower, &v.Upper)
}
