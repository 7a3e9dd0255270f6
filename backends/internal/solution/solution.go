// Package solution reads the solution files of outside solvers, and accepts
// what they say only where it holds for the model.
package solution

import (
	"errors"
	"fmt"
	"math"

	"lccc/compiler/model"
)

// Undecided is the status of a solver that knows only that there is no
// optimum. It never leaves the backends.
const Undecided model.Status = "infeasible or unbounded"

// tolerance is the loosest default among solvers: Gurobi's for integers.
const tolerance = 1e-5

// FullDigits is how many digits of a float64 survive any decimal text.
const FullDigits = 15

// Without returns a solution that has a status and no values.
func Without(m *model.Model, status model.Status) *model.Solution {
	worst := Sign(m) * model.Inf()
	return &model.Solution{Status: status, Objective: worst, Bound: -worst}
}

// Sign turns the model's objective into one to minimise, and back.
func Sign(m *model.Model) float64 {
	if m.Maximize {
		return -1
	}
	return 1
}

// MayBeUnbounded reports whether the variables' own bounds leave the objective
// room to improve for ever.
func MayBeUnbounded(m *model.Model) bool {
	for j := range m.Vars {
		v := &m.Vars[j]
		if cost := Sign(m) * v.Cost; cost < 0 && math.IsInf(v.Upper, 1) || cost > 0 && math.IsInf(v.Lower, -1) {
			return true
		}
	}
	return false
}

// Tighten sets the bound of a solution, though never beyond its objective.
func Tighten(m *model.Model, s *model.Solution, bound float64) {
	sign := Sign(m)
	s.Bound = sign * min(max(sign*s.Bound, sign*bound), sign*s.Objective)
}

// rounding is the relative error of a number printed to so many digits.
func rounding(digits int) float64 { return 5 * math.Pow10(-digits) }

// CheckObjective reports whether an objective that a solver states is the one
// at its values.
func CheckObjective(m *model.Model, values []float64, digits int, stated float64) error {
	actual, size := m.Objective(values), 1+math.Abs(m.Constant)
	for j := range m.Vars {
		size += math.Abs(m.Vars[j].Cost * values[j])
	}
	// Fixed MPS rounds the costs, and solvers clean values after summing them.
	const drift = 1e-7
	if !(math.Abs(actual-stated) <= size*(drift+rounding(digits))) {
		return fmt.Errorf("the objective is given as %.12g, but at these values it is %.12g", stated, actual)
	}
	return nil
}

// Accept makes a solution of values printed to so many digits, if they fit the
// model. It rounds the integers first, so that a switch that is almost off
// cannot let anything through.
func Accept(m *model.Model, status model.Status, values []float64, digits int) (*model.Solution, error) {
	for j, x := range values {
		values[j] = snap(&m.Vars[j], x, rounding(digits))
	}
	if err := excuseRounding(m, values, rounding(digits)).Check(values, tolerance); err != nil {
		return nil, err
	}
	s := Without(m, status)
	s.Values, s.Objective = values, m.Objective(values)
	if math.IsInf(s.Objective, 0) || math.IsNaN(s.Objective) {
		return nil, errors.New("the objective overflows")
	}
	return s, nil
}

// snap returns the whole number or the bound for which x stands, or else x.
func snap(v *model.Variable, x, relative float64) float64 {
	if v.Integer && math.Abs(x-math.Round(x)) <= tolerance {
		x = math.Round(x)
	}
	const noise = 1e-11
	for _, bound := range [...]float64{v.Lower, v.Upper} {
		if !v.Integer && math.Abs(x-bound) <= relative*math.Abs(x)+noise {
			x = bound
		}
	}
	return x + 0 // not -0
}

// excuseRounding returns the model without the rows that the unrounded values
// may well satisfy. In a long row the errors add up to more than Check allows.
func excuseRounding(m *model.Model, values []float64, relative float64) *model.Model {
	excused := m.Clone()
	for i := range excused.Rows {
		sum, slack := 0.0, 0.0
		for _, t := range m.Terms(i) {
			sum += t.Coef * values[t.Var]
			slack += math.Abs(t.Coef*values[t.Var]) * relative
		}
		if row := &excused.Rows[i]; row.Lower-slack <= sum && sum <= row.Upper+slack {
			row.Lower, row.Upper = -model.Inf(), model.Inf()
		}
	}
	return excused
}
