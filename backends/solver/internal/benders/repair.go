package benders

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// snapshot is what the blocks did at a point of the master.
type snapshot struct {
	point []float64 // with the shares that the blocks used, not those granted
	x     []float64 // by column of the problem
}

// take records the last evaluation, unless an integer that the blocks depend on
// was fractional.
func (s *snapshot) take(d *Decomposition, point []float64) {
	for _, b := range d.blocks {
		for _, j := range b.links {
			if d.Master.Kind[j] != milp.Continuous && !milp.NearlyWhole(point[j]) {
				return
			}
		}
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
			s.point[share.column] += share.trade() * share.market.size / share.unit
		}
		s.point[b.estimate] = 0
	}
}

// repair makes a true solution of a snapshot, or returns nil. It solves again
// for some of the master's columns, and holds the rest.
func (d *Decomposition) repair(s snapshot, free []int32) []float64 {
	if s.x == nil || d.goal.row != noRow {
		return nil
	}
	for j, kind := range d.Master.Kind {
		if kind != milp.Continuous {
			s.point[j] = math.Round(s.point[j])
		}
	}
	lower, upper := slices.Clone(s.point), slices.Clone(s.point)
	for _, j := range free {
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

// Salvage makes a solution of the best that the first descent saw, for a search
// that was stopped before it had one. It may return nil.
func (d *Decomposition) Salvage() []float64 {
	var free []int32
	for j, linked := range d.linked()[:len(d.columns)] {
		if !linked {
			free = append(free, int32(j))
		}
	}
	return d.repair(d.first, free)
}

// linked tells which of the master's columns the blocks depend on.
func (d *Decomposition) linked() []bool {
	linked := make([]bool, d.Master.NumColumns())
	for _, b := range d.blocks {
		for _, j := range b.links {
			linked[j] = true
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
	for _, m := range d.markets {
		visit(m.row)
	}
	for next := 0; next < len(found); next++ {
		for _, e := range d.Master.Columns().Line(found[next]) {
			visit(e.Index)
		}
	}
	return found
}
