package lower

import (
	"math"

	"lccc/compiler/model"
)

// linear is a constant plus terms. Its methods append to the receiver's terms
// and return the result, so a sum that is kept must not be added to: start
// from linear{} or from l.blank().
type linear struct {
	constant float64
	terms    []model.Term
}

func number(x float64) linear { return linear{constant: x} }

func variable(v model.Var) linear { return linear{}.plus(1, v) }

// plus adds coef × a variable.
func (e linear) plus(coef float64, v model.Var) linear {
	if coef != 0 {
		e.terms = append(e.terms, model.Term{Var: v, Coef: coef})
	}
	return e
}

// add adds factor × another sum.
func (e linear) add(factor float64, other linear) linear {
	if factor == 0 {
		return e
	}
	e.constant += factor * other.constant
	for _, t := range other.terms {
		e = e.plus(factor*t.Coef, t.Var)
	}
	return e
}

// shift adds a constant.
func (e linear) shift(x float64) linear {
	e.constant += x
	return e
}

func (e linear) value(values []float64) float64 {
	sum := e.constant
	for _, t := range e.terms {
		sum += t.Coef * values[t.Var]
	}
	return sum
}

// blank starts a sum in shared room, for a row that is added before the next
// is begun. The hourly rows would otherwise make most of the garbage.
func (l *lowering) blank() linear {
	if l.scratch == nil {
		l.scratch = make([]model.Term, 0, 64)
	}
	return linear{terms: l.scratch}
}

// atMostZero adds the row e ≤ 0.
func (l *lowering) atMostZero(label model.Label, e linear) {
	l.Model.AddRow(model.Row{Label: label, Lower: math.Inf(-1), Upper: 0 - e.constant}, e.terms...)
}

// atLeastZero adds the row e ≥ 0.
func (l *lowering) atLeastZero(label model.Label, e linear) {
	l.Model.AddRow(model.Row{Label: label, Lower: 0 - e.constant, Upper: math.Inf(1)}, e.terms...)
}

// isZero adds the row e = 0.
func (l *lowering) isZero(label model.Label, e linear) {
	l.Model.AddRow(model.Row{Label: label, Lower: 0 - e.constant, Upper: 0 - e.constant}, e.terms...)
}

// minimise adds a sum to the objective.
func (l *lowering) minimise(e linear) {
	l.Model.Constant += e.constant
	for _, t := range e.terms {
		l.Model.Vars[t.Var].Cost += t.Coef
	}
}
