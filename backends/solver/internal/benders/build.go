package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/sparse"
)

// share is a block's part of a long row. A column of the master stands for it.
type share struct {
	row, column int32
	unit        float64 // what 1 of that column is worth in the row
}

// layout says where each column of the problem has gone.
type layout struct {
	problem *milp.Problem
	parts   *partition.Partition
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
		} else {
			d.addMasterRow(i)
		}
	}
	for _, b := range d.blocks {
		var cost extent
		for _, j := range b.columns {
			cost.add(p.Cost[j], p.Lower[j], p.Upper[j])
		}
		b.costUnit = cost.unit()
		b.estimate = d.Master.AddColumn(b.costUnit, cost.least/b.costUnit, math.Inf(1), milp.Continuous)
	}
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
	for k, sum := range extents {
		if sum.size > 0 {
			unit := sum.unit()
			column := d.Master.AddColumn(0, sum.least/unit, sum.most/unit, milp.Continuous)
			d.Master.Rows.Add(column, unit)
			d.blocks[k].shares = append(d.blocks[k].shares, share{i, column, unit})
		}
	}
	d.Master.EndRow(p.RowLower[i], p.RowUpper[i])
}

// extent is the range of a sum of terms.
type extent struct{ least, most, size float64 }

func (e *extent) add(coef, lower, upper float64) {
	if coef != 0 {
		e.least += min(coef*lower, coef*upper)
		e.most += max(coef*lower, coef*upper)
		e.size += math.Abs(coef)
	}
}

// unit is a power of two near what the sum changes by when all its columns
// change by 1. In that unit it is as large as the master's other columns.
func (e *extent) unit() float64 {
	_, exponent := math.Frexp(e.size)
	return math.Ldexp(1, exponent-1)
}

// blockBuilder makes the LP of one block.
type blockBuilder struct {
	layout
	block  *block
	own    *milp.Problem
	linkOf map[int32]int32 // the master's columns as the block numbers them
}

func (b *block) build(l layout, number int32) *milp.Problem {
	p, entries := l.problem, 0
	for _, i := range b.rows {
		entries += len(p.Rows.Line(i))
	}
	m := blockBuilder{layout: l, block: b, linkOf: map[int32]int32{}}
	m.own = milp.New(len(b.columns)+2*len(b.shares), len(b.rows)+len(b.shares), entries)
	b.ties, b.slopes = make([]tie, 0, len(b.rows)+len(b.shares)), sparse.NewMatrix(len(b.rows), entries/2)
	dearest := 0.0
	for _, j := range b.columns {
		m.own.AddColumn(p.Cost[j], p.Lower[j], p.Upper[j], milp.Continuous)
		dearest = max(dearest, math.Abs(p.Cost[j]))
	}
	variables := int32(len(b.columns) + 2*len(b.shares))
	for _, i := range b.rows {
		m.addRow(i, variables)
	}
	for _, s := range b.shares {
		m.addShare(s, number, variables, dearest)
	}
	b.lower = append(append(make([]float64, 0, variables+m.own.NumRows()), m.own.Lower...), m.own.RowLower...)
	b.upper = append(append(make([]float64, 0, variables+m.own.NumRows()), m.own.Upper...), m.own.RowUpper...)
	b.sortTies()
	return m.own
}

func (m *blockBuilder) link(column int32) int32 {
	link, known := m.linkOf[column]
	if !known {
		link = int32(len(m.block.links))
		m.linkOf[column], m.block.links = link, append(m.block.links, column)
	}
	return link
}

// addRow adds a row of the problem. One with a single column of the block is
// only a bound on it, which is what makes a block quick to solve.
func (m *blockBuilder) addRow(i, firstSlack int32) {
	p, b := m.problem, m.block
	start := len(m.own.Rows.Entries)
	for _, e := range p.Rows.Line(i) {
		if m.parts.Column[e.Index] != partition.Master {
			m.own.Rows.Add(m.place[e.Index], e.Value)
		}
	}
	own := m.own.Rows.Entries[start:]
	t, coef := tie{variable: firstSlack + m.own.NumRows(), lower: p.RowLower[i], upper: p.RowUpper[i]}, 1.0
	switch len(own) {
	case 1:
		t.variable, coef = own[0].Index, own[0].Value
		if t.lower, t.upper = t.lower/coef, t.upper/coef; coef < 0 {
			t.lower, t.upper = t.upper, t.lower
		}
		m.own.Rows.Entries = m.own.Rows.Entries[:start]
	case len(p.Rows.Line(i)):
		m.own.EndRow(t.lower, t.upper)
		return
	default:
		m.own.EndRow(math.Inf(-1), math.Inf(1))
	}
	for _, e := range p.Rows.Line(i) {
		if m.parts.Column[e.Index] == partition.Master {
			b.slopes.Add(m.link(m.place[e.Index]), -e.Value/coef)
		}
	}
	b.endTie(t)
}

// addShare adds the row that holds the block's part of a long row to what the
// master grants it, and two columns by which it may miss that, at a price.
func (m *blockBuilder) addShare(s share, number, firstSlack int32, dearest float64) {
	p, b := m.problem, m.block
	size, count := 0.0, 0.0
	for _, e := range p.Rows.Line(s.row) {
		if m.parts.Column[e.Index] == number {
			m.own.Rows.Add(m.place[e.Index], e.Value)
			size, count = size+math.Abs(e.Value), count+1
		}
	}
	for _, sign := range [...]float64{1, -1} {
		miss := m.own.AddColumn(firstPenalty*max(dearest, 1e-3), 0, math.Inf(1), milp.Continuous)
		m.own.Rows.Add(miss, sign*size/count)
	}
	b.penalty = firstPenalty * max(dearest, 1e-3)
	t := tie{variable: firstSlack + m.own.NumRows(), lower: math.Inf(-1), upper: math.Inf(1)}
	m.own.EndRow(t.lower, t.upper)
	if milp.Finite(p.RowLower[s.row]) {
		t.lower = 0
	}
	if milp.Finite(p.RowUpper[s.row]) {
		t.upper = 0
	}
	b.slopes.Add(m.link(s.column), s.unit)
	b.endTie(t)
}

func (b *block) endTie(t tie) {
	t.line = int32(len(b.ties))
	b.ties = append(b.ties, t)
	b.slopes.EndLine()
}

// sortTies brings each variable's ties together.
func (b *block) sortTies() {
	next := make([]int32, len(b.lower)+1)
	for _, t := range b.ties {
		next[t.variable+1]++
	}
	for j := range b.lower {
		if next[j+1] > 0 {
			b.tied = append(b.tied, tied{variable: int32(j), end: next[j] + next[j+1]})
		}
		next[j+1] += next[j]
	}
	sorted := make([]tie, len(b.ties))
	for _, t := range b.ties {
		sorted[next[t.variable]] = t
		next[t.variable]++
	}
	b.ties = sorted
}
