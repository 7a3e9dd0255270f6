package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// variableBounds are the bounds of a block's variables that move with the
// linking columns, as "bought ≤ size" does.
//
// Each is a constant plus a shift, which is a linear function of the linking
// columns. The hours mostly share their shifts, so each is computed once.
type variableBounds struct {
	shifts    sparse.Matrix // a line for each shift, indexed by link
	values    []float64     // by shift: its value, or its weight in a gradient
	bounds    []variableBound
	variables []boundedVariable // in the order of the LP
}

// variableBound holds a variable between lower + shift and upper + shift.
type variableBound struct {
	variable, shift int32
	lower, upper    float64
}

// boundedVariable is a variable that has variable bounds.
type boundedVariable struct {
	variable, end    int32   // its bounds end at that position
	byLower, byUpper int32   // the shifts that now bound it, or constant
	lower, upper     float64 // its own bounds
}

// constant stands for the shift of a bound that does not move.
const constant = -1

// endShift ends the shift being built and returns its number, which is that of
// the one before if the two are the same.
func (v *variableBounds) endShift(entries []sparse.Entry) int32 {
	last := int32(v.shifts.Len() - 1)
	if last >= 0 && slices.Equal(v.shifts.Line(last), entries) {
		return last
	}
	v.shifts.AddLine(entries)
	return last + 1
}

// group brings the bounds of each variable together. The problem gives the
// variables' own bounds.
func (v *variableBounds) group(p *milp.Problem) {
	n := p.NumColumns()
	next, count := make([]int32, n+p.NumRows()+1), 0
	for _, b := range v.bounds {
		if next[b.variable+1]++; next[b.variable+1] == 1 {
			count++
		}
	}
	v.variables = make([]boundedVariable, 0, count)
	for j := range n + p.NumRows() {
		if next[j+1] > 0 {
			bounded := boundedVariable{variable: j, end: next[j] + next[j+1], lower: math.Inf(-1), upper: math.Inf(1)}
			if j < n {
				bounded.lower, bounded.upper = p.Lower[j], p.Upper[j]
			}
			v.variables = append(v.variables, bounded)
		}
		next[j+1] += next[j]
	}
	sorted := make([]variableBound, len(v.bounds))
	for _, b := range v.bounds {
		sorted[next[b.variable]] = b
		next[b.variable]++
	}
	v.bounds, v.values = sorted, make([]float64, v.shifts.Len())
}

// addRow adds the bound of a row that has just been added to the LP.
func (v *variableBounds) addRow(b variableBound) {
	v.bounds = append(v.bounds, b)
	v.variables = append(v.variables, boundedVariable{
		variable: b.variable, end: int32(len(v.bounds)), lower: math.Inf(-1), upper: math.Inf(1),
	})
}

// apply gives the LP its bounds for some values of the links. It returns the
// variable whose bounds cross the most, if any do by more than rounding error.
func (v *variableBounds) apply(lp *simplex.LP, links []float64) (crossed boundedVariable, by float64) {
	for k := range v.values {
		v.values[k] = sparse.Dot(v.shifts.Line(int32(k)), links)
	}
	start := int32(0)
	for k := range v.variables {
		x := &v.variables[k]
		lower, upper := x.lower, x.upper
		x.byLower, x.byUpper = constant, constant
		for _, b := range v.bounds[start:x.end] {
			shift := v.values[b.shift]
			if b.lower+shift > lower {
				lower, x.byLower = b.lower+shift, b.shift
			}
			if b.upper+shift < upper {
				upper, x.byUpper = b.upper+shift, b.shift
			}
		}
		start = x.end
		if lower > upper {
			if lower-upper > max(by, 1e-9+milp.Leeway*math.Abs(lower)) {
				crossed, by = *x, lower-upper
			}
			if x.byLower == constant {
				upper = lower
			}
			lower = upper
		}
		lp.SetBounds(x.variable, lower, upper)
	}
	return crossed, by
}

// weigh counts towards a gradient the bound at which rate × the variable is
// least. The values must have been cleared before the first call.
func (v *variableBounds) weigh(x *boundedVariable, rate float64) {
	shift := x.byLower
	if rate < 0 {
		shift = x.byUpper
	}
	if shift != constant {
		v.values[shift] += rate
	}
}

// gradient sums the weighed shifts by link. A sum that is only what is left of
// terms which cancel becomes zero. The sizes are room to work in.
func (v *variableBounds) gradient(gradient, sizes []float64) {
	clear(gradient)
	clear(sizes)
	for k, weight := range v.values {
		if weight == 0 {
			continue
		}
		for _, e := range v.shifts.Line(int32(k)) {
			gradient[e.Index] += weight * e.Value
			sizes[e.Index] += math.Abs(weight * e.Value)
		}
	}
	for k, g := range gradient {
		if math.Abs(g) <= 1e-12*sizes[k] {
			gradient[k] = 0
		}
	}
}

// find returns the entry of a variable, or nil if its bounds do not move.
func (v *variableBounds) find(variable int32) *boundedVariable {
	k, found := slices.BinarySearchFunc(v.variables, variable, func(x boundedVariable, j int32) int { return int(x.variable - j) })
	if !found {
		return nil
	}
	return &v.variables[k]
}
