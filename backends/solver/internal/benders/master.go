package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
)

// layout says where each column of the problem has gone.
type layout struct {
	problem *milp.Problem
	parts   *partition.Partition
	goal    goal
	place   []int32 // in its block, or in the master
}

// buildMaster makes the master problem, and gives each block its columns, its
// rows and its shares.
func (d *Decomposition) buildMaster() {
	p := d.problem
	d.Master = milp.New(0, 0, 0)
	d.Master.Offset = p.Offset
	d.place = make([]int32, p.NumColumns())
	for j := range p.NumColumns() {
		if k := d.parts.Column[j]; k == partition.Master {
			d.place[j] = d.Master.AddColumn(p.Cost[j], p.Lower[j], p.Upper[j], p.Kind[j])
			d.columns = append(d.columns, j)
		} else {
			b := d.blocks[k]
			d.place[j], b.columns = int32(len(b.columns)), append(b.columns, j)
		}
	}
	for i := range p.NumRows() {
		if k := d.parts.Row[i]; k >= 0 {
			d.blocks[k].rows = append(d.blocks[k].rows, i)
		} else if i != d.goal.row {
			d.addMasterRow(i)
		}
	}
	d.addEstimates()
	if d.goal.row != noRow {
		d.addGoalRow()
	}
}

// addEstimates gives the master a column for the cost of each block.
func (d *Decomposition) addEstimates() {
	p := d.problem
	var all mean
	for _, b := range d.blocks {
		var cost extent
		for _, j := range b.columns {
			cost.add(d.goal.cost[j], p.Lower[j], p.Upper[j])
		}
		b.costUnit = cost.unit()
		b.estimate = d.Master.AddColumn(b.costUnit, cost.least/b.costUnit, math.Inf(1), milp.Continuous)
		all.merge(cost.mean)
	}
	d.meanCost = all.value()
}

// addMasterRow copies a row, with one column for each block's share of it.
func (d *Decomposition) addMasterRow(i int32) {
	p := d.problem
	var extents []extent
	if d.parts.Row[i] == partition.Shared {
		extents = make([]extent, len(d.blocks))
	}
	for _, e := range p.Rows.Line(i) {
		if k := d.parts.Column[e.Index]; k == partition.Master {
			d.Master.Rows.Add(d.place[e.Index], e.Value)
		} else {
			extents[k].add(e.Value, p.Lower[e.Index], p.Upper[e.Index])
		}
	}
	if extents != nil {
		d.addShares(i, extents)
	}
	d.Master.EndRow(p.RowLower[i], p.RowUpper[i])
}

// addShares gives the master a column for each block's part of a coupling row.
func (d *Decomposition) addShares(i int32, extents []extent) {
	const shortRow = 100
	c := &coupling{row: d.Master.NumRows()}
	var all mean
	for k, sum := range extents {
		if sum.count == 0 {
			continue
		}
		s := &share{coupling: c, block: d.blocks[k], row: i, unit: sum.unit()}
		s.least, s.most = priceRange(d.problem.RowLower[i], d.problem.RowUpper[i])
		s.column = d.Master.AddColumn(0, sum.least/s.unit, sum.most/s.unit, milp.Continuous)
		d.Master.Rows.Add(s.column, s.unit)
		c.shares, s.block.shares = append(c.shares, s), append(s.block.shares, s)
		all.merge(sum.mean)
	}
	c.unit, c.isShort = all.value(), all.count < shortRow
	c.isLimit = len(c.shares) > 1 && milp.Finite(d.problem.RowLower[i]) != milp.Finite(d.problem.RowUpper[i])
	d.couplings = append(d.couplings, c)
}

// extent is the range of a sum of terms.
type extent struct {
	mean        // of the coefficients
	least, most float64
}

func (e *extent) add(coef, lower, upper float64) {
	if coef != 0 {
		e.least += min(coef*lower, coef*upper)
		e.most += max(coef*lower, coef*upper)
		e.mean.add(coef)
	}
}

// unit is a power of two near what the sum changes by when all its columns
// change by 1. In that unit it is as large as the master's other columns.
func (e *extent) unit() float64 {
	_, exponent := math.Frexp(e.sum)
	return math.Ldexp(1, exponent-1)
}
