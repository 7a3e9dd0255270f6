package lower

import (
	"math"
	"slices"

	"lccc/compiler/model"
)

// linear is a constant plus terms in the model's variables. It never changes,
// so it can be kept and shared. A sum builds one.
type linear struct {
	constant float64
	terms    []model.Term
}

func number(x float64) linear { return linear{constant: x} }

func variable(v model.Var) linear { return linear{terms: []model.Term{{Var: v, Coef: 1}}} }

func (e linear) value(values []float64) float64 {
	total := e.constant
	for _, t := range e.terms {
		total += t.Coef * values[t.Var]
	}
	return total
}

// sum is a linear expression under construction. It owns its terms, and copies
// whatever is added to it. It ends as a row, or as a linear; either leaves it
// empty and gives its room back for the next sum, since the rows of an hourly
// year would otherwise make most of the garbage.
type sum struct {
	owner    *lowering
	constant float64
	terms    []model.Term
}

func (l *lowering) sum() *sum {
	s := &sum{owner: l}
	if last := len(l.spare) - 1; last >= 0 {
		s.terms, l.spare = l.spare[last], l.spare[:last]
	}
	return s
}

// plus adds coef × a variable.
func (s *sum) plus(coef float64, v model.Var) *sum {
	if coef != 0 {
		s.terms = append(s.terms, model.Term{Var: v, Coef: coef})
	}
	return s
}

// add adds factor × an expression.
func (s *sum) add(factor float64, e linear) *sum {
	if factor == 0 {
		return s
	}
	s.constant += factor * e.constant
	for _, t := range e.terms {
		s.plus(factor*t.Coef, t.Var)
	}
	return s
}

// shift adds a constant.
func (s *sum) shift(x float64) *sum {
	s.constant += x
	return s
}

func (s *sum) isEmpty() bool { return len(s.terms) == 0 && s.constant == 0 }

func (s *sum) release() {
	s.owner.spare = append(s.owner.spare, s.terms[:0])
	s.constant, s.terms = 0, nil
}

// linear ends the sum as an expression.
func (s *sum) linear() linear {
	defer s.release()
	return linear{s.constant, slices.Clone(s.terms)}
}

func (s *sum) row(label model.Label, lower, upper float64) {
	s.owner.Model.AddRow(model.Row{Label: label, Lower: lower - s.constant, Upper: upper - s.constant}, s.terms...)
	s.release()
}

// atMostZero ends the sum as the row sum ≤ 0.
func (s *sum) atMostZero(label model.Label) { s.row(label, math.Inf(-1), 0) }

// atLeastZero ends the sum as the row sum ≥ 0.
func (s *sum) atLeastZero(label model.Label) { s.row(label, 0, math.Inf(1)) }

// isZero ends the sum as the row sum = 0.
func (s *sum) isZero(label model.Label) { s.row(label, 0, 0) }

// minimise adds factor × an expression to the objective.
func (l *lowering) minimise(factor float64, e linear) {
	l.Model.Constant += factor * e.constant
	for _, t := range e.terms {
		l.Model.Vars[t.Var].Cost += factor * t.Coef
	}
}
