// Package lu factors a simplex basis and keeps the factors up to date.
//
// Columns that have one entry left are pivoted first, which is all that most
// bases need; the kernel that remains is eliminated by Markowitz's rule. A
// change of basis is a Forrest–Tomlin update. Each basic column is known by
// the row of its pivot, so vectors need no permuting.
package lu

import (
	"math"

	"lccc/backends/solver/internal/sparse"
)

// Factors are the factors of a basis of the matrix [A −I]. The zero value is
// ready for Factor.
type Factors struct {
	lower, upper triangle
	hasLower     bool

	etas    etas
	updates int
	size    int // entries when last factored
	spikes  int // entries added to U since
	slowing int // an estimate of the work that those have added to the solves

	marks     []uint64       // which pivots a solve has yet to visit
	spike     []sparse.Entry // the entering column, before U was applied
	pivotRow  []sparse.Entry // the leaving row, after only U was applied
	workspace workspace
}

// triangle is a matrix that is triangular when its rows are taken in order.
type triangle struct {
	columns, rows lists
	diagonal      []float64
	position      []int32 // of each row in the order
	order         []int32
	first         int32 // pivots before this position have no part in it
}

type triplet struct {
	row, column int32
	value       float64
}

// workspace is what Factor needs only while it runs. A slot is a place in the
// list of the structural columns of the basis.
type workspace struct {
	variables    []int32 // by slot
	rowOf        []int32 // by slot: its pivot's row, or none
	active       []int32 // by slot: entries in rows without a pivot
	slots        lists   // by row
	singletons   []int32
	lower, upper []triplet // the columns of upper are slots
	kernel       kernel
}

// smallestPivot is the size below which a column counts as dependent.
const smallestPivot = 1e-11

// Factor factors the basis whose variables are listed in basis: those from
// columns.Len() on are slacks. It reorders the list so that basis[i] has its
// pivot in row i. Dependent columns are replaced by slacks and returned.
func (f *Factors) Factor(columns *sparse.Matrix, basis []int32) (dropped []int32) {
	w := &f.workspace
	n := int32(columns.Len())
	f.reset(len(basis))
	for _, v := range basis {
		if v >= n {
			f.pivot(v-n, -1)
		} else {
			w.variables = append(w.variables, v)
		}
	}
	f.pivotSingletons(columns)
	f.lower.first = int32(len(f.upper.order))
	if len(f.upper.order) < len(basis) {
		f.eliminateKernel(columns)
	}
	for i := range int32(len(basis)) {
		basis[i] = n + i
		if f.upper.position[i] == none {
			f.pivot(i, -1)
		}
	}
	for slot, v := range w.variables {
		if i := w.rowOf[slot]; i == none {
			dropped = append(dropped, v)
		} else {
			basis[i] = v
		}
	}
	f.assemble()
	return dropped
}

func (f *Factors) reset(m int) {
	u, w := &f.upper, &f.workspace
	u.diagonal = sparse.Resized(u.diagonal, m)
	u.position = sparse.Resized(u.position, m)
	u.order = sparse.Resized(u.order, m)[:0]
	for i := range u.position {
		u.position[i] = none
	}
	f.etas.reset(m)
	f.updates, f.spikes, f.slowing = 0, 0, 0
	f.marks = sparse.Zeroed(f.marks, m/64+1)
	w.variables, w.lower, w.upper = w.variables[:0], w.lower[:0], w.upper[:0]
}

// pivot makes row i the next in the order.
func (f *Factors) pivot(i int32, value float64) {
	u := &f.upper
	u.position[i] = int32(len(u.order))
	u.order = append(u.order, i)
	u.diagonal[i] = value
}

// pivotSingletons pivots on columns with one active entry until none is left.
func (f *Factors) pivotSingletons(columns *sparse.Matrix) {
	w, position := &f.workspace, f.upper.position
	f.listActiveEntries(columns)
	for next := 0; next < len(w.singletons); next++ {
		slot := w.singletons[next]
		column := columns.Line(w.variables[slot])
		var pivot sparse.Entry
		for _, e := range column {
			if position[e.Index] == none {
				pivot = e
				break
			}
		}
		if math.Abs(pivot.Value) < smallestPivot {
			continue
		}
		for _, e := range column {
			if e.Index != pivot.Index {
				w.upper = append(w.upper, triplet{e.Index, slot, e.Value})
			}
		}
		f.pivot(pivot.Index, pivot.Value)
		w.rowOf[slot] = pivot.Index
		for _, e := range w.slots.line(pivot.Index) {
			if w.active[e.Index]--; w.active[e.Index] == 1 {
				w.singletons = append(w.singletons, e.Index)
			}
		}
	}
}

// listActiveEntries indexes by row the entries that the slacks leave active.
func (f *Factors) listActiveEntries(columns *sparse.Matrix) {
	w, position := &f.workspace, f.upper.position
	w.rowOf = sparse.Resized(w.rowOf, len(w.variables))
	w.active = sparse.Zeroed(w.active, len(w.variables))
	w.singletons = w.singletons[:0]
	w.slots.reset(len(position))
	for slot, v := range w.variables {
		w.rowOf[slot] = none
		for _, e := range columns.Line(v) {
			if position[e.Index] == none {
				w.slots.expect(e.Index)
				w.active[slot]++
			}
		}
		if w.active[slot] == 1 {
			w.singletons = append(w.singletons, int32(slot))
		}
	}
	w.slots.layOut()
	for slot, v := range w.variables {
		for _, e := range columns.Line(v) {
			if position[e.Index] == none {
				w.slots.put(e.Index, int32(slot), e.Value)
			}
		}
	}
}

// assemble builds the two triangles from the entries collected.
func (f *Factors) assemble() {
	w, l, u := &f.workspace, &f.lower, &f.upper
	m := len(u.position)
	kept := w.upper[:0]
	for _, t := range w.upper {
		if t.column = w.rowOf[t.column]; t.column != none {
			kept = append(kept, t)
		}
	}
	u.fill(m, kept)
	f.size = m + len(kept) + len(w.lower)
	if f.hasLower = len(w.lower) > 0; !f.hasLower {
		return
	}
	l.fill(m, w.lower)
	l.position = append(l.position[:0], u.position...)
	l.order = append(l.order[:0], u.order...)
	for len(l.diagonal) < m {
		l.diagonal = append(l.diagonal, 1)
	}
}

func (t *triangle) fill(m int, entries []triplet) {
	t.columns.reset(m)
	t.rows.reset(m)
	for _, e := range entries {
		t.columns.expect(e.column)
		t.rows.expect(e.row)
	}
	t.columns.layOut()
	t.rows.layOut()
	for _, e := range entries {
		t.columns.put(e.column, e.row, e.value)
		t.rows.put(e.row, e.column, e.value)
	}
}
