package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/sparse"
)

// goal is what the blocks minimise. That is their cost, if they have any. If
// not, and a long row limits a sum over them, as a budget does, it is that sum:
// their estimates then stand in that row of the master, not in its objective.
type goal struct {
	cost   []float64 // by column of the problem
	row    int32     // of the problem, or noRow
	sign   float64   // that makes it an upper limit
	weight float64   // in the objective, of going 1 over the limit

	masterRow int32
	terms     []sparse.Entry // the master's own in that row, with the sign
	limit     float64
}

const noRow = -1

func findGoal(p *milp.Problem, parts *partition.Partition) goal {
	g := goal{cost: p.Cost, row: noRow, weight: 1}
	for j, cost := range p.Cost {
		if cost != 0 && parts.Column[j] != partition.Master {
			return g
		}
	}
	for i := range p.NumRows() {
		oneSided := milp.Finite(p.RowLower[i]) != milp.Finite(p.RowUpper[i])
		if parts.Row[i] == partition.Shared && oneSided && (g.row == noRow || len(p.Rows.Line(i)) > len(p.Rows.Line(g.row))) {
			g.row = i
		}
	}
	if g.row == noRow {
		return g
	}
	if g.sign, g.limit = 1, p.RowUpper[g.row]; !milp.Finite(g.limit) {
		g.sign, g.limit = -1, -p.RowLower[g.row]
	}
	g.cost = make([]float64, len(p.Cost))
	for _, e := range p.Rows.Line(g.row) {
		g.cost[e.Index] = g.sign * e.Value
	}
	return g
}

// addGoalRow limits the estimates in the master.
func (d *Decomposition) addGoalRow() {
	g := &d.goal
	for k, j := range d.columns {
		if g.cost[j] != 0 {
			g.terms = append(g.terms, sparse.Entry{Index: int32(k), Value: g.cost[j]})
			d.Master.Rows.Add(int32(k), g.cost[j])
		}
	}
	for _, b := range d.blocks {
		d.Master.Cost[b.estimate] = 0
		d.Master.Rows.Add(b.estimate, b.costUnit)
	}
	g.masterRow = d.Master.NumRows()
	d.Master.EndRow(math.Inf(-1), g.limit)
}

// worth is what 1 of the blocks' goal costs in the solved master.
func (d *Decomposition) worth() float64 {
	if d.goal.row == noRow {
		return 1
	}
	return -d.LP.ReducedCost(d.pool.columns + d.goal.masterRow)
}

// weighGoal makes going over the limit dearer than the master finds it worth.
func (d *Decomposition) weighGoal() {
	if g := &d.goal; g.row != noRow {
		g.weight = max(2*d.worth(), 1/(1+math.Abs(g.limit)))
	}
}

// value is the objective at a point, in two parts.
type value struct {
	own    float64 // of the master's columns
	blocks float64 // their goal, less any limit on it; infinite if one is infeasible
}

// merit is the objective, with a penalty for going over the limit.
func (g *goal) merit(v value) float64 {
	if g.row != noRow && !g.exceeded(v) {
		return v.own
	}
	return v.own + g.weight*v.blocks
}

func (g *goal) exceeded(v value) bool {
	return g.row != noRow && v.blocks > 1e-9+1e-12*math.Abs(g.limit)
}
