package benders

import (
	"math"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// blockBuilder makes the LP of one block.
type blockBuilder struct {
	layout
	block  *block
	own    *milp.Problem
	linkOf []int32 // by column of the master: its link, counted from 1

	terms, linked []sparse.Entry // of the row at hand: the block's, and the links'
	shift         []sparse.Entry
}

// build gives a block its LP. The block already has its columns, rows and shares.
func (b *block) build(l layout, number, masterColumns int32, settings simplex.Settings) {
	p := l.problem
	m := blockBuilder{layout: l, block: b, linkOf: make([]int32, masterColumns)}
	b.numColumns = int32(len(b.columns) + 2*len(b.shares))
	m.own = milp.New(int(b.numColumns), len(b.rows)+len(b.shares), (2+len(b.shares)/2)*len(b.columns))
	b.moving.bounds = make([]variableBound, 0, len(b.rows)+len(b.shares))
	for _, j := range b.columns {
		m.own.AddColumn(l.goal.cost[j], p.Lower[j], p.Upper[j], milp.Continuous)
	}
	for _, i := range b.rows {
		m.addRow(i)
	}
	for _, s := range b.shares {
		m.addShare(s, number)
	}
	b.moving.group(m.own)
	b.lp = simplex.New(m.own, settings)
	for _, s := range b.shares {
		b.lp.Postpone(s.over)
		b.lp.Postpone(s.under)
		b.lp.Postpone(s.slack)
	}
	links := len(b.links)
	b.asked, b.next = make([]float64, links), make([]float64, links)
	b.at, b.gradient, b.sizes = make([]float64, links), make([]float64, links), make([]float64, links)
}

func (m *blockBuilder) link(column int32) int32 {
	if m.linkOf[column] == 0 {
		m.block.links = append(m.block.links, link{column: column})
		m.linkOf[column] = int32(len(m.block.links))
	}
	return m.linkOf[column] - 1
}

// addRow adds a row of the problem. Where it can, it makes bounds of the row,
// since those cost the simplex method next to nothing.
func (m *blockBuilder) addRow(i int32) {
	p, b := m.problem, m.block
	m.terms, m.linked = m.terms[:0], m.linked[:0]
	for _, e := range p.Rows.Line(i) {
		if m.parts.Column[e.Index] == partition.Master {
			m.linked = append(m.linked, sparse.Entry{Index: m.link(m.place[e.Index]), Value: e.Value})
		} else {
			m.terms = append(m.terms, sparse.Entry{Index: m.place[e.Index], Value: e.Value})
		}
	}
	lower, upper := p.RowLower[i], p.RowUpper[i]
	if lower == upper {
		b.demand.add(lower)
	}
	switch sign := m.capacitySign(lower, upper); {
	case len(m.terms) == 1:
		m.bound(m.terms[0], lower, upper)
	case len(m.linked) == 0:
		m.endRow(lower, upper)
	case sign != 0:
		m.addLazily(sign, lower, upper)
	default:
		m.bound(sparse.Entry{Index: b.numColumns + m.own.NumRows(), Value: 1}, lower, upper)
		m.endRow(math.Inf(-1), math.Inf(1))
	}
}

func (m *blockBuilder) endRow(lower, upper float64) {
	m.own.Rows.Entries = append(m.own.Rows.Entries, m.terms...)
	m.own.EndRow(lower, upper)
}

// capacitySign recognises a row in which some flows share a capacity, such as
// charged + discharged ≤ power. It returns the sign of their coefficients, or 0
// for any other row.
func (m *blockBuilder) capacitySign(lower, upper float64) float64 {
	if milp.Finite(lower) == milp.Finite(upper) {
		return 0
	}
	sign := 1.0
	if milp.Finite(lower) {
		sign = -1
	}
	for _, e := range m.terms {
		if sign*e.Value < 0 || m.own.Lower[e.Index] != 0 {
			return 0
		}
	}
	return sign
}

// addLazily bounds each flow by the whole of a shared capacity. The row itself
// is needed only in an hour in which several of them run at once.
func (m *blockBuilder) addLazily(sign, lower, upper float64) {
	b := m.block
	for _, e := range m.terms {
		if sign > 0 {
			m.bound(e, math.Inf(-1), upper)
		} else {
			m.bound(e, lower, math.Inf(1))
		}
		b.lazyTerms.Add(e.Index, sign*e.Value)
	}
	b.lazy = append(b.lazy, lazyRow{int32(b.lazyTerms.Len()), m.divided(sparse.Entry{Value: sign}, lower, upper)})
	b.lazyTerms.EndLine()
}

// bound holds a term plus the row's linked terms between two constants.
func (m *blockBuilder) bound(term sparse.Entry, lower, upper float64) {
	m.block.moving.bounds = append(m.block.moving.bounds, m.divided(term, lower, upper))
}

// divided solves lower ≤ term + the linked terms ≤ upper for the term's variable.
func (m *blockBuilder) divided(term sparse.Entry, lower, upper float64) variableBound {
	if lower, upper = lower/term.Value, upper/term.Value; term.Value < 0 {
		lower, upper = upper, lower
	}
	m.shift = m.shift[:0]
	for _, e := range m.linked {
		slope, l := -e.Value/term.Value, &m.block.links[e.Index]
		m.shift = append(m.shift, sparse.Entry{Index: e.Index, Value: slope})
		l.tightens = l.tightens || (slope > 0 && milp.Finite(lower)) || (slope < 0 && milp.Finite(upper))
		l.slope.add(slope)
	}
	return variableBound{term.Index, m.block.moving.endShift(m.shift), lower, upper}
}

// addShare adds the row that holds the block's part of a coupling row to what
// the master allots it, and the two elastic columns by which it may differ.
func (m *blockBuilder) addShare(s *share, number int32) {
	p := m.problem
	m.terms = m.terms[:0]
	for _, e := range p.Rows.Line(s.row) {
		if m.parts.Column[e.Index] == number {
			m.terms = append(m.terms, sparse.Entry{Index: m.place[e.Index], Value: e.Value})
		}
	}
	s.over = m.own.AddColumn(0, 0, math.Inf(1), milp.Continuous)
	s.under = m.own.AddColumn(0, 0, math.Inf(1), milp.Continuous)
	m.terms = append(m.terms, sparse.Entry{Index: s.over, Value: -s.coupling.unit}, sparse.Entry{Index: s.under, Value: s.coupling.unit})
	lower, upper := math.Inf(-1), math.Inf(1)
	if milp.Finite(p.RowLower[s.row]) {
		lower = 0
	}
	if milp.Finite(p.RowUpper[s.row]) {
		upper = 0
	}
	l := m.link(s.column)
	s.slack = m.block.numColumns + m.own.NumRows()
	m.linked = append(m.linked[:0], sparse.Entry{Index: l, Value: -s.unit})
	m.bound(sparse.Entry{Index: s.slack, Value: 1}, lower, upper)
	m.endRow(math.Inf(-1), math.Inf(1))
	// The share's unit already makes it as large as one hour's flow.
	m.block.links[l].slope = mean{1, 1}
}
