package lu

import (
	"math"
	"math/bits"

	"lccc/backends/solver/internal/sparse"
)

// A solve marks the pivots of its nonzeros in a bit set and visits only
// those, in order. Once the vector proves dense, it visits all that are left.

// Solve replaces v by B⁻¹v.
func (f *Factors) Solve(v *sparse.Vector) {
	f.applyLower(v)
	f.sweepBack(&f.upper, &f.upper.columns, v)
}

// SolveEntering is Solve for the column that the next Update brings in.
func (f *Factors) SolveEntering(v *sparse.Vector) {
	f.applyLower(v)
	spike := f.spike[:0]
	for w, word := range f.marks {
		for ; word != 0; word &= word - 1 {
			i := f.upper.order[w<<6|bits.TrailingZeros64(word)]
			if x := v.Value[i]; math.Abs(x) > negligible {
				spike = append(spike, sparse.Entry{Index: i, Value: x})
			}
		}
	}
	f.spike = spike
	f.sweepBack(&f.upper, &f.upper.columns, v)
}

// applyLower applies L and the updates, and leaves the result marked for U.
func (f *Factors) applyLower(v *sparse.Vector) {
	if f.hasLower && f.markKernel(v) {
		f.sweepForward(&f.lower, &f.lower.columns, v)
	}
	f.etas.apply(v)
	f.markAll(&f.upper, v)
}

// SolveTransposed replaces v by B⁻ᵀv.
func (f *Factors) SolveTransposed(v *sparse.Vector) {
	f.markAll(&f.upper, v)
	f.sweepForward(&f.upper, &f.upper.rows, v)
	f.applyLowerTransposed(v)
}

// SolveLeaving sets v to row i of B⁻¹, the row that the next Update replaces.
func (f *Factors) SolveLeaving(i int32, v *sparse.Vector) {
	v.Clear()
	v.Value[i] = 1
	mark(f.marks, f.upper.position[i])
	f.sweepForward(&f.upper, &f.upper.rows, v)
	row := f.pivotRow[:0]
	for _, k := range v.Index {
		if k != i {
			row = append(row, sparse.Entry{Index: k, Value: -v.Value[k] * f.upper.diagonal[i]})
		}
	}
	f.pivotRow = row
	f.applyLowerTransposed(v)
}

func (f *Factors) applyLowerTransposed(v *sparse.Vector) {
	f.etas.applyTransposed(v)
	if f.hasLower && f.markKernel(v) {
		f.sweepBack(&f.lower, &f.lower.rows, v)
	}
}

func mark(marks []uint64, position int32) { marks[position>>6] |= 1 << (position & 63) }

// markAll moves v's list of nonzeros to the marks.
func (f *Factors) markAll(t *triangle, v *sparse.Vector) {
	for _, i := range v.Index {
		mark(f.marks, t.position[i])
	}
	v.Index = v.Index[:0]
}

// markKernel does the same for the nonzeros that L touches, and reports
// whether there are any.
func (f *Factors) markKernel(v *sparse.Vector) bool {
	all := v.Index
	rest := all[:0]
	for _, i := range all {
		if position := f.lower.position[i]; position >= f.lower.first {
			mark(f.marks, position)
		} else {
			rest = append(rest, i)
		}
	}
	v.Index = rest
	return len(rest) < len(all)
}

// sweepForward substitutes from the first marked pivot to the last.
func (f *Factors) sweepForward(t *triangle, lines *lists, v *sparse.Vector) {
	marks, budget := f.marks, len(t.order)/2
	for w := range marks {
		for marks[w] != 0 {
			at := w<<6 | bits.TrailingZeros64(marks[w])
			if budget < 0 {
				clear(marks)
				t.sweepAll(lines, v, at, len(t.order), 1)
				return
			}
			marks[w] &= marks[w] - 1
			budget -= t.substitute(lines, v, t.order[at], marks)
		}
	}
}

// sweepBack substitutes from the last marked pivot to the first.
func (f *Factors) sweepBack(t *triangle, lines *lists, v *sparse.Vector) {
	marks, budget := f.marks, len(t.order)/2
	for w := len(marks) - 1; w >= 0; w-- {
		for marks[w] != 0 {
			bit := (bits.Len64(marks[w]) - 1) & 63
			if budget < 0 {
				clear(marks)
				t.sweepAll(lines, v, w<<6|bit, int(t.first)-1, -1)
				return
			}
			marks[w] &^= 1 << bit
			budget -= t.substitute(lines, v, t.order[w<<6|bit], marks)
		}
	}
}

// settle finishes entry i of a solution, and reports whether it is nonzero.
func (t *triangle) settle(v *sparse.Vector, i int32) (float64, bool) {
	x := v.Value[i]
	if math.Abs(x) <= negligible {
		v.Value[i] = 0
		return 0, false
	}
	x /= t.diagonal[i]
	v.Set(i, x)
	return x, true
}

// substitute settles entry i and passes it on. It returns how many entries that
// touched.
func (t *triangle) substitute(lines *lists, v *sparse.Vector, i int32, marks []uint64) int {
	x, nonzero := t.settle(v, i)
	if !nonzero {
		return 0
	}
	line, value, position := lines.line(i), v.Value, t.position
	for _, e := range line {
		value[e.Index] -= x * e.Value
		mark(marks, position[e.Index])
	}
	return len(line)
}

// sweepAll visits every pivot from one position on, without marks.
func (t *triangle) sweepAll(lines *lists, v *sparse.Vector, from, end, step int) {
	value := v.Value
	for at := from; at != end; at += step {
		i := t.order[at]
		if value[i] == 0 || int(t.position[i]) != at {
			continue // zero, or moved to the end by an update
		}
		if x, nonzero := t.settle(v, i); nonzero {
			for _, e := range lines.line(i) {
				value[e.Index] -= x * e.Value
			}
		}
	}
}
