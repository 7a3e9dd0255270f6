package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// snapshot is what the blocks did at a point of the master.
type snapshot struct {
	point []float64 // with the shares that the blocks used, not those allotted
	x     []float64 // by column of the problem
}

// take records the last evaluation, unless some block has no solution there.
func (s *snapshot) take(d *Decomposition, point []float64) {
	if len(point) == 0 || slices.ContainsFunc(d.blocks, func(b *block) bool { return b.status != milp.Optimal }) {
		return
	}
	s.point, s.x = append(s.point[:0], point...), sparse.Resized(s.x, len(d.problem.Cost))
	for k, j := range d.columns {
		s.x[j] = point[k]
	}
	for _, b := range d.blocks {
		for k, j := range b.columns {
			s.x[j] = b.lp.Value(int32(k))
		}
		for _, share := range b.shares {
			s.point[share.column] += share.deviation * share.coupling.unit / share.unit
		}
		s.point[b.estimate] = 0
	}
}

// repair makes a true solution of a snapshot, or returns nil. It solves again
// for the master's columns that depend on the shares, and holds the rest.
func (d *Decomposition) repair(s snapshot) []float64 {
	if s.x == nil || d.goal.row != noRow {
		return nil
	}
	for j, kind := range d.Master.Kind {
		if kind != milp.Continuous {
			s.point[j] = math.Round(s.point[j])
		}
	}
	lower, upper := slices.Clone(s.point), slices.Clone(s.point)
	for _, j := range d.dependents() {
		lower[j], upper[j] = d.Master.Lower[j], d.Master.Upper[j]
	}
	point := d.settings.SolveSmall(d.Master.Within(lower, upper))
	if point == nil {
		return nil
	}
	for k, j := range d.columns {
		s.x[j] = point[k]
	}
	return s.x
}

// linked tells which of the master's columns the blocks depend on.
func (d *Decomposition) linked() []bool {
	linked := make([]bool, d.Master.NumColumns())
	for _, b := range d.blocks {
		for _, l := range b.links {
			linked[l.column] = true
		}
	}
	return linked
}

// dependents lists the master's columns that a chain of rows ties to a long
// row without passing through a link, such as the bands of a fee.
func (d *Decomposition) dependents() []int32 {
	seen := d.linked()
	var found []int32
	visit := func(i int32) {
		for _, e := range d.Master.Rows.Line(i) {
			if !seen[e.Index] {
				seen[e.Index], found = true, append(found, e.Index)
			}
		}
	}
	for _, c := range d.couplings {
		visit(c.row)
	}
	for next := 0; next < len(found); next++ {
		for _, e := range d.Master.Columns().Line(found[next]) {
			visit(e.Index)
		}
	}
	return found
}
