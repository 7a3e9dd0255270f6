package model

import (
	"fmt"
	"math"
)

// Validate reports the first number or reference that no solver or writer
// could make sense of. Bounds that cross are not among them: such a model is
// merely infeasible.
func (m *Model) Validate() error {
	if len(m.Rows) != len(m.ends) {
		return fmt.Errorf("rows must be added with AddRow")
	}
	if !finite(m.Constant) {
		return fmt.Errorf("the objective's constant is %v", m.Constant)
	}
	for j := range m.Vars {
		v := &m.Vars[j]
		if !finite(v.Cost) || !usableBounds(v.Lower, v.Upper) {
			return fmt.Errorf("variable %s has cost %v and bounds %v to %v", v.Label, v.Cost, v.Lower, v.Upper)
		}
	}
	for i := range m.Rows {
		row := &m.Rows[i]
		if !usableBounds(row.Lower, row.Upper) {
			return fmt.Errorf("row %s has bounds %v to %v", row.Label, row.Lower, row.Upper)
		}
		for _, t := range m.Terms(i) {
			if t.Var < 0 || int(t.Var) >= len(m.Vars) || !finite(t.Coef) {
				return fmt.Errorf("row %s has coefficient %v on variable %d of %d", row.Label, t.Coef, t.Var, len(m.Vars))
			}
		}
	}
	return nil
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func usableBounds(lower, upper float64) bool {
	return lower <= math.MaxFloat64 && upper >= -math.MaxFloat64 // and so neither is NaN
}

// Check reports the first bound, integrality or row that the values break by
// more than the tolerance. The tolerance is relative to the largest number
// involved, and absolute below 1.
func (m *Model) Check(values []float64, tolerance float64) error {
	if len(values) != len(m.Vars) {
		return fmt.Errorf("there are %d values for %d variables", len(values), len(m.Vars))
	}
	for j, x := range values {
		v := &m.Vars[j]
		if !within(x, v.Lower, v.Upper, tolerance*max(1, math.Abs(x))) {
			return fmt.Errorf("%s is %v, outside %v to %v", v.Label, x, v.Lower, v.Upper)
		}
		if v.Integer && math.Abs(x-math.Round(x)) > tolerance {
			return fmt.Errorf("%s is %v, not a whole number", v.Label, x)
		}
	}
	for i := range m.Rows {
		sum, largest := 0.0, 1.0
		for _, t := range m.Terms(i) {
			sum += t.Coef * values[t.Var]
			largest = max(largest, math.Abs(t.Coef*values[t.Var]))
		}
		if row := &m.Rows[i]; !within(sum, row.Lower, row.Upper, tolerance*largest) {
			return fmt.Errorf("row %s comes to %v, outside %v to %v", row.Label, sum, row.Lower, row.Upper)
		}
	}
	return nil
}

func within(x, lower, upper, slack float64) bool {
	return finite(x) && x >= lower-slack && x <= upper+slack
}
