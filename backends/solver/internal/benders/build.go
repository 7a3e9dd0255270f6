package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/sparse"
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
	var all extent
	for _, b := range d.blocks {
		var cost extent
		for _, j := range b.columns {
			cost.add(d.goal.cost[j], p.Lower[j], p.Upper[j])
		}
		b.costUnit = cost.unit()
		b.estimate = d.Master.AddColumn(b.costUnit, cost.least/b.costUnit, math.Inf(1), milp.Continuous)
		all.size, all.count = all.size+cost.size, all.count+cost.count
	}
	if d.meanCost = 1; all.count > 0 {
		d.meanCost = all.size / all.count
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
	if extents != nil {
		d.addMarket(i, extents)
	}
	d.Master.EndRow(p.RowLower[i], p.RowUpper[i])
}

func (d *Decomposition) addMarket(i int32, extents []extent) {
	m := &market{row: d.Master.NumRows()}
	var all extent
	for k, sum := range extents {
		if sum.count == 0 {
			continue
		}
		s := &share{market: m, block: d.blocks[k], row: i, unit: sum.unit()}
		s.column = d.Master.AddColumn(0, sum.least/s.unit, sum.most/s.unit, milp.Continuous)
		d.Master.Rows.Add(s.column, s.unit)
		m.shares, s.block.shares = append(m.shares, s), append(s.block.shares, s)
		all.size, all.count = all.size+sum.size, all.count+sum.count
	}
	m.size = all.size / all.count
	d.markets = append(d.markets, m)
}

// extent is the range of a sum of terms.
type extent struct{ least, most, size, count float64 }

func (e *extent) add(coef, lower, upper float64) {
	if coef != 0 {
		e.least += min(coef*lower, coef*upper)
		e.most += max(coef*lower, coef*upper)
		e.size += math.Abs(coef)
		e.count++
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
	for _, j := range b.columns {
		m.own.AddColumn(l.goal.cost[j], p.Lower[j], p.Upper[j], milp.Continuous)
	}
	variables := int32(len(b.columns) + 2*len(b.shares))
	for _, i := range b.rows {
		m.addRow(i, variables)
	}
	for _, s := range b.shares {
		m.addShare(s, number, variables)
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
		m.block.tightens = append(m.block.tightens, false)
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
// master grants it, and two columns by which it may trade.
func (m *blockBuilder) addShare(s *share, number, firstSlack int32) {
	p, b := m.problem, m.block
	for _, e := range p.Rows.Line(s.row) {
		if m.parts.Column[e.Index] == number {
			m.own.Rows.Add(m.place[e.Index], e.Value)
		}
	}
	s.buy = m.own.AddColumn(0, 0, math.Inf(1), milp.Continuous)
	s.sell = m.own.AddColumn(0, 0, math.Inf(1), milp.Continuous)
	m.own.Rows.Add(s.buy, -s.market.size)
	m.own.Rows.Add(s.sell, s.market.size)
	t := tie{variable: firstSlack + m.own.NumRows(), lower: math.Inf(-1), upper: math.Inf(1)}
	s.slack = t.variable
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
	for _, e := range b.slopes.Line(t.line) {
		if (e.Value > 0 && milp.Finite(t.lower)) || (e.Value < 0 && milp.Finite(t.upper)) {
			b.tightens[e.Index] = true
		}
	}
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
