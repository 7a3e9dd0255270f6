package lu

import (
	"slices"

	"lccc/backends/solver/internal/sparse"
)

// Update replaces the column of row i. SolveLeaving and SolveEntering must
// have been called for it, and pivot is entry i of the latter's result.
func (f *Factors) Update(i int32, pivot float64) {
	u := &f.upper
	for _, e := range u.columns.line(i) {
		u.rows.remove(e.Index, i)
	}
	for _, e := range u.rows.line(i) {
		u.columns.remove(e.Index, i)
	}
	u.rows.empty(i)
	u.columns.empty(i)
	u.columns.reserve(i, int32(len(f.spike)))
	for _, e := range f.spike {
		if e.Index != i {
			u.columns.put(i, e.Index, e.Value)
			u.rows.add(e.Index, i, e.Value)
		}
	}
	f.pivot(i, u.diagonal[i]*pivot)
	f.fitMarks()
	if len(f.pivotRow) > 0 {
		f.etas.add(i, f.pivotRow)
	}
	f.updates++
	f.spikes += len(f.spike)
	// The share of U that a solve visits is guessed from the density of the spike.
	f.slowing += 8 * f.spikes * len(f.spike) / len(u.position)
}

// AddRow adds a row whose slack is basic. Its entries are listed by the pivot
// rows of their columns. The slack becomes the first pivot, so that the row
// belongs to U alone.
func (f *Factors) AddRow(entries []sparse.Entry) {
	u := &f.upper
	i := int32(len(u.position))
	for k := range u.position {
		u.position[k]++
	}
	u.position, u.diagonal = append(u.position, 0), append(u.diagonal, -1)
	u.order = slices.Insert(u.order, 0, i)
	f.fitMarks()
	f.lower.position = append(f.lower.position, none)
	for _, l := range [...]*lists{&u.rows, &u.columns, &f.etas.readers} {
		l.spans = append(l.spans, span{})
	}
	for _, e := range entries {
		u.rows.add(i, e.Index, e.Value)
		u.columns.add(e.Index, i, e.Value)
	}
	f.size += 1 + len(entries)
}

func (f *Factors) fitMarks() {
	if len(f.upper.order) > 64*len(f.marks) {
		f.marks = append(f.marks, 0)
	}
}

// Updates counts the updates since Factor.
func (f *Factors) Updates() int { return f.updates }

// RefactorDue reports whether factoring afresh is due: when the updates have slowed
// the solves by about what it costs, or may have let errors build up.
func (f *Factors) RefactorDue() bool {
	const factorCost, fewestUpdates, mostUpdates = 60, 20, 100
	if f.updates < fewestUpdates {
		return false
	}
	return f.etas.work+f.slowing > factorCost*f.size || f.updates >= mostUpdates+len(f.upper.position)/4
}
