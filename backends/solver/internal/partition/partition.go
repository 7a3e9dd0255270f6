// Package partition finds how a large problem falls into blocks.
//
// A year of hours is held together by a few dense columns (sizes, peaks), a
// few long rows (sums over a month or the year) and the chains of its stores.
// The dense columns and the integers go to a master problem, each chain is cut
// where it is thinnest, and the pieces are packed into about a dozen blocks
// for each year of operation.
// Only the matrix is looked at, never a name.
package partition

import (
	"slices"

	"lccc/backends/solver/internal/milp"
)

// The places of what is in no block.
const (
	Master = -1
	Shared = -2 // a long row, of which each block has a part
)

const (
	fewestRows   = 1500 // a smaller problem is better solved whole
	denseLength  = 100  // of a column that links blocks, or a row that they share
	blocksInYear = 12
	mostLinks    = 400 // for each year
)

// Partition gives each column and row its block, counted from 0. A block's
// rows hold only its own columns and the master's.
type Partition struct {
	Blocks      int
	Column, Row []int32
}

type finder struct {
	problem *milp.Problem
	Partition
}

// Find returns the blocks of a problem, or nil if it has none worth having.
func Find(p *milp.Problem) *Partition {
	if p.NumRows() < fewestRows {
		return nil
	}
	f := finder{p, Partition{Column: make([]int32, p.NumColumns()), Row: make([]int32, p.NumRows())}}
	f.setAsideDense()
	pieces := f.keepRepeated(f.allPieces())
	total := totalSize(pieces)
	if 2*total < int(p.NumRows()+p.NumColumns()) {
		return nil
	}
	aim := f.blockSize(pieces)
	f.pack(f.cutChains(pieces, aim), aim)
	f.placeRemainingRows()
	if f.countLinks() > mostLinks*max(1, f.Blocks/blocksInYear) || !f.pays(total) {
		return nil
	}
	return &f.Partition
}

// pays reports whether the simplex method would do worse on the whole: because
// dense lines would make its pivots dense, or by sheer size. Nothing is gained
// where one block is most of the problem.
func (f *finder) pays(total int) bool {
	const manyRows = 10_000
	p, dense := f.problem, 0
	size := make([]int, f.Blocks)
	for j, block := range f.Column {
		if length := len(p.Columns().Line(int32(j))); length >= denseLength {
			dense += length
		} else if block >= 0 {
			size[block]++
		}
	}
	for i, block := range f.Row {
		if block == Shared {
			dense += len(p.Rows.Line(int32(i)))
		} else if block >= 0 {
			size[block]++
		}
	}
	return 2*slices.Max(size) < total && (10*dense >= len(p.Rows.Entries) || p.NumRows() >= manyRows)
}

func totalSize(pieces []piece) int {
	total := 0
	for _, c := range pieces {
		total += c.size()
	}
	return total
}

// census counts the rows, or the columns, of each length below the dense.
type census [denseLength]int

func (c *census) add(length int) {
	if length < denseLength {
		c[length]++
	}
}

// dense is the length from which a line counts as dense. Shorter lines than
// usual do, as long as they are few: those that span a month's days, but not
// those that span a day's hours.
func (c *census) dense() int {
	const shortest, few = 16, 100
	length, admitted := denseLength, 0
	for length > shortest && admitted+c[length-1] <= few {
		length--
		admitted += c[length]
	}
	return length
}

func (f *finder) setAsideDense() {
	p := f.problem
	var columns, rows census
	for j := range p.NumColumns() {
		if p.Kind[j] != milp.Integer {
			columns.add(len(p.Columns().Line(j)))
		}
	}
	dense := columns.dense()
	for j := range p.NumColumns() {
		if p.Kind[j] == milp.Integer || len(p.Columns().Line(j)) >= dense {
			f.Column[j] = Master
		}
	}
	for i := range p.NumRows() {
		rows.add(f.countUnplaced(i))
	}
	long := rows.dense()
	for i := range p.NumRows() {
		if len(p.Rows.Line(i)) >= long && f.countUnplaced(i) >= long {
			f.Row[i] = Shared
		}
	}
}

// countUnplaced counts the columns of a row that are not the master's.
func (f *finder) countUnplaced(i int32) int {
	count := 0
	for _, e := range f.problem.Rows.Line(i) {
		if f.Column[e.Index] != Master {
			count++
		}
	}
	return count
}

// placeRemainingRows gives the master the rows that have only its columns.
func (f *finder) placeRemainingRows() {
	for i := range f.problem.NumRows() {
		if f.countUnplaced(i) == 0 {
			f.Row[i] = Master
		}
	}
}

// countLinks counts the master's columns that stand in the blocks' rows.
func (f *finder) countLinks() int {
	links := 0
	for j := range f.problem.NumColumns() {
		if f.Column[j] != Master {
			continue
		}
		for _, e := range f.problem.Columns().Line(j) {
			if f.Row[e.Index] >= 0 {
				links++
				break
			}
		}
	}
	return links
}
