package lu

import (
	"math"

	"lccc/backends/solver/internal/sparse"
)

const (
	// pivotShare is the least share of its column's largest entry that a
	// pivot must have.
	pivotShare = 0.1
	// searchLength is how many rows and columns are tried for each pivot.
	searchLength = 4
	// negligible is the size below which a computed entry is dropped.
	negligible = 1e-14
)

// kernel is the part of the basis still to be eliminated. The values are in
// the columns; the rows only say where they are.
type kernel struct {
	columns, rows             lists
	columnBuckets, rowBuckets buckets
	multiplier                []float64 // by row, of the pivot's column
	seen                      []bool    // by row
	largest                   []float64 // by slot: the size of its largest entry, or 0 if not known
}

func (f *Factors) eliminateKernel(columns *sparse.Matrix) {
	f.loadKernel(columns)
	for len(f.upper.order) < len(f.upper.position) {
		best := f.workspace.kernel.choosePivot()
		if best.row == none {
			return
		}
		f.eliminate(best.row, best.slot)
	}
}

func (f *Factors) loadKernel(columns *sparse.Matrix) {
	w, position := &f.workspace, f.upper.position
	k, m := &w.kernel, len(position)
	size := m - len(f.upper.order)
	k.columns.reset(len(w.variables))
	k.rows.reset(m)
	k.columnBuckets.reset(len(w.variables), size)
	k.rowBuckets.reset(m, size)
	k.multiplier = sparse.Zeroed(k.multiplier, m)
	k.seen = sparse.Zeroed(k.seen, m)
	k.largest = sparse.Zeroed(k.largest, len(w.variables))
	for slot := range int32(len(w.variables)) {
		if w.rowOf[slot] != none {
			continue
		}
		k.columns.reserve(slot, w.active[slot]+2)
		for _, e := range columns.Line(w.variables[slot]) {
			if position[e.Index] == none {
				k.columns.put(slot, e.Index, e.Value)
				k.rows.add(e.Index, slot, 0)
			} else {
				w.upper = append(w.upper, triplet{e.Index, slot, e.Value})
			}
		}
		k.columnBuckets.insert(slot, k.columns.count(slot))
	}
	for i := range int32(m) {
		if position[i] == none {
			k.rowBuckets.insert(i, k.rows.count(i))
		}
	}
}

// choice is a pivot with the most fill that it can cause.
type choice struct {
	row, slot int32
	fill      int
	share     float64 // of its column's largest entry
}

// choosePivot looks through the shortest columns and rows for a stable pivot
// that causes little fill.
func (k *kernel) choosePivot() choice {
	best := choice{row: none, slot: none, fill: math.MaxInt}
	tried := 0
	enough := func(count int) bool {
		tried++
		return best.row != none && (tried >= searchLength || best.fill <= (count-1)*(count-1))
	}
	for count := 1; count < len(k.columnBuckets.first); count++ {
		for slot := k.columnBuckets.first[count]; slot != none; slot = k.columnBuckets.next[slot] {
			k.tryColumn(slot, none, &best)
			if enough(count) {
				return best
			}
		}
		for i := k.rowBuckets.first[count]; i != none; i = k.rowBuckets.next[i] {
			for _, e := range k.rows.line(i) {
				k.tryColumn(e.Index, i, &best)
			}
			if enough(count) {
				return best
			}
		}
	}
	return best
}

// tryColumn improves on best with an entry of a column: that of the given
// row, or any if the row is none.
func (k *kernel) tryColumn(slot, row int32, best *choice) {
	column := k.columns.line(slot)
	if row != none && (len(column)-1)*int(k.rows.count(row)-1) > best.fill {
		return
	}
	largest := k.largestOf(slot)
	least := max(smallestPivot, pivotShare*largest)
	for _, e := range column {
		if (row != none && e.Index != row) || math.Abs(e.Value) < least {
			continue
		}
		fill, share := (len(column)-1)*int(k.rows.count(e.Index)-1), math.Abs(e.Value)/largest
		if fill < best.fill || (fill == best.fill && share > best.share) {
			*best = choice{e.Index, slot, fill, share}
		}
	}
}

func (k *kernel) largestOf(slot int32) float64 {
	largest := k.largest[slot]
	if largest == 0 {
		for _, e := range k.columns.line(slot) {
			if size := math.Abs(e.Value); size > largest {
				largest = size
			}
		}
		k.largest[slot] = largest
	}
	return largest
}

// eliminate does one step of Gaussian elimination.
func (f *Factors) eliminate(row, slot int32) {
	w := &f.workspace
	k := &w.kernel
	k.columnBuckets.remove(slot, k.columns.count(slot))
	k.rowBuckets.remove(row, k.rows.count(row))
	pivot := k.columns.remove(slot, row)
	k.rows.remove(row, slot)
	f.pivot(row, pivot)
	w.rowOf[slot] = row

	first := len(w.lower)
	for _, e := range k.columns.line(slot) {
		k.rowBuckets.remove(e.Index, k.rows.count(e.Index))
		k.rows.remove(e.Index, slot)
		k.multiplier[e.Index] = e.Value / pivot
		w.lower = append(w.lower, triplet{e.Index, row, e.Value / pivot})
	}
	below := w.lower[first:]
	for _, e := range k.rows.line(row) {
		other := e.Index
		k.columnBuckets.remove(other, k.columns.count(other))
		value := k.columns.remove(other, row)
		k.largest[other] = 0
		w.upper = append(w.upper, triplet{row, other, value})
		if len(below) > 0 {
			k.subtract(other, value, below)
		}
		k.columnBuckets.insert(other, k.columns.count(other))
	}
	for _, t := range below {
		k.multiplier[t.row] = 0
		k.rowBuckets.insert(t.row, k.rows.count(t.row))
	}
}

// subtract takes a multiple of the pivot's column from another column.
func (k *kernel) subtract(slot int32, factor float64, below []triplet) {
	column := k.columns.line(slot)
	kept := column[:0]
	for _, e := range column {
		if multiplier := k.multiplier[e.Index]; multiplier != 0 {
			k.seen[e.Index] = true
			if e.Value -= factor * multiplier; math.Abs(e.Value) < negligible {
				k.rows.remove(e.Index, slot)
				continue
			}
		}
		kept = append(kept, e)
	}
	k.columns.spans[slot].end -= int32(len(column) - len(kept))
	for _, t := range below {
		if k.seen[t.row] {
			k.seen[t.row] = false
		} else if fill := -factor * t.value; math.Abs(fill) >= negligible {
			k.columns.add(slot, t.row, fill)
			k.rows.add(t.row, slot, 0)
		}
	}
}
