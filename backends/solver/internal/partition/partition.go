// Package partition finds how a large problem falls into blocks.
//
// A year of hours is held together by a few dense columns (sizes, peaks), a
// few long rows (sums over a month or the year) and the chains of its stores.
// The dense columns and the integers go to a master problem, each chain is cut
// where it is thinnest, and the pieces are packed into about a dozen blocks.
// Only the matrix is looked at, never a name.
package partition

import (
	"cmp"
	"slices"

	"lccc/backends/solver/internal/milp"
)

// The places of what is in no block.
const (
	Master = -1
	Shared = -2 // a long row, of which each block has a part
)

const (
	fewestRows  = 1500 // a smaller problem is better solved whole
	denseLength = 100  // of a column that links blocks, or a row that they share
	blocksAimed = 12
	mostLinks   = 400
)

// Partition gives each column and row its block, counted from 0. A block's
// rows hold only its own columns and the master's.
type Partition struct {
	Blocks      int
	Column, Row []int32
}

// piece is a set of columns and short rows that only the master's columns and
// the long rows tie to the rest.
type piece struct {
	rows, columns []int32
}

func (c piece) size() int { return len(c.rows) + len(c.columns) }

type finder struct {
	problem *milp.Problem
	dense   int // the length from which a column is the master's
	Partition
}

// Find returns the blocks of a problem, or nil if it has none worth having.
func Find(p *milp.Problem) *Partition {
	if p.NumRows() < fewestRows {
		return nil
	}
	f := finder{p, denseColumn(p), Partition{Column: make([]int32, p.NumColumns()), Row: make([]int32, p.NumRows())}}
	f.setAsideDense()
	pieces := f.keepRepeated(f.allPieces())
	total := totalSize(pieces)
	if 2*total < int(p.NumRows()+p.NumColumns()) {
		return nil
	}
	f.pack(f.cutChains(pieces, total/blocksAimed))
	f.placeRemainingRows()
	if links := f.countLinks(); f.Blocks < 2 || links > mostLinks {
		return nil
	}
	return &f.Partition
}

func totalSize(pieces []piece) int {
	total := 0
	for _, c := range pieces {
		total += c.size()
	}
	return total
}

// denseColumn is the length from which a column counts as dense. Shorter
// columns than usual do, as long as they are few: a month's threshold for its
// highest days, but not each day's peak.
func denseColumn(p *milp.Problem) int {
	const shortest, few = 16, 100
	var count [denseLength]int
	for j := range p.NumColumns() {
		if length := len(p.Columns().Line(j)); length < denseLength && p.Kind[j] != milp.Integer {
			count[length]++
		}
	}
	length, admitted := denseLength, 0
	for length > shortest && admitted+count[length-1] <= few {
		length--
		admitted += count[length]
	}
	return length
}

func (f *finder) isDense(j int32) bool { return len(f.problem.Columns().Line(j)) >= f.dense }

func (f *finder) setAsideDense() {
	p := f.problem
	for j := range p.NumColumns() {
		if p.Kind[j] == milp.Integer || f.isDense(j) {
			f.Column[j] = Master
		}
	}
	for i := range p.NumRows() {
		if row := p.Rows.Line(i); len(row) >= denseLength && f.countUnplaced(i) >= denseLength {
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

// walker finds connected pieces of what is not set aside.
type walker struct {
	*finder
	rows, columns       []int32
	rowSeen, columnSeen []bool
}

func (f *finder) newWalker(rows, columns int) *walker {
	return &walker{
		finder: f, rows: make([]int32, 0, rows), columns: make([]int32, 0, columns),
		rowSeen: make([]bool, len(f.Row)), columnSeen: make([]bool, len(f.Column)),
	}
}

// walk returns the piece of a column, in breadth-first order from it.
func (w *walker) walk(first int32) piece {
	p, matrix := w.problem, w.problem.Columns()
	firstRow, firstColumn := len(w.rows), len(w.columns)
	w.columnSeen[first], w.columns = true, append(w.columns, first)
	for next := firstColumn; next < len(w.columns); next++ {
		for _, r := range matrix.Line(w.columns[next]) {
			if w.rowSeen[r.Index] || w.Row[r.Index] < 0 {
				continue
			}
			w.rowSeen[r.Index], w.rows = true, append(w.rows, r.Index)
			for _, c := range p.Rows.Line(r.Index) {
				if !w.columnSeen[c.Index] && w.Column[c.Index] != Master {
					w.columnSeen[c.Index], w.columns = true, append(w.columns, c.Index)
				}
			}
		}
	}
	return piece{w.rows[firstRow:], w.columns[firstColumn:]}
}

// split returns the pieces that some columns are in.
func (f *finder) split(columns []int32, rows int) []piece {
	w := f.newWalker(rows, len(columns))
	var pieces []piece
	for _, j := range columns {
		if !w.columnSeen[j] && f.Column[j] != Master {
			pieces = append(pieces, w.walk(j))
		}
	}
	return pieces
}

func (f *finder) allPieces() []piece {
	columns := make([]int32, len(f.Column))
	for j := range columns {
		columns[j] = int32(j)
	}
	return f.split(columns, len(f.Row))
}

// keepRepeated leaves to the master the small pieces that are not hours: those
// of which there are few alike, or that serve an integer, as a fee's bands do.
func (f *finder) keepRepeated(pieces []piece) []piece {
	const large, many = 1000, 50
	type outline struct{ rows, columns int }
	alike := map[outline]int{}
	for _, c := range pieces {
		alike[outline{len(c.rows), len(c.columns)}]++
	}
	return slices.DeleteFunc(pieces, func(c piece) bool {
		repeated := alike[outline{len(c.rows), len(c.columns)}] >= many
		if c.size() >= large || f.isMonth(c) || (repeated && !f.servesInteger(c)) {
			return false
		}
		for _, j := range c.columns {
			f.Column[j] = Master
		}
		for _, i := range c.rows {
			f.Row[i] = Master
		}
		return true
	})
}

// isMonth reports whether a piece is a run of hours, by its many rows with a
// dense column.
func (f *finder) isMonth(c piece) bool {
	if len(c.rows) < denseLength {
		return false
	}
	return !f.servesInteger(c)
}

func (f *finder) servesInteger(c piece) bool {
	for _, i := range c.rows {
		for _, e := range f.problem.Rows.Line(i) {
			if f.problem.Kind[e.Index] == milp.Integer && len(f.problem.Columns().Line(e.Index)) < denseLength {
				return true
			}
		}
	}
	return false
}

// eachTie calls visit for the master's columns and the long rows that a piece
// touches, some of them many times. Rows are numbered after the columns.
func (f *finder) eachTie(c piece, visit func(tie int32)) {
	p := f.problem
	for _, i := range c.rows {
		for _, e := range p.Rows.Line(i) {
			if f.Column[e.Index] == Master {
				visit(e.Index)
			}
		}
	}
	for _, j := range c.columns {
		for _, e := range p.Columns().Line(j) {
			if f.Row[e.Index] == Shared {
				visit(p.NumColumns() + e.Index)
			}
		}
	}
}

// families names each piece by the widest of its ties that is still local, such
// as its month's peak, or by −1 if it has none.
func (f *finder) families(pieces []piece, widest int) []int32 {
	ties := f.problem.NumColumns() + f.problem.NumRows()
	reach, counted := make([]int32, ties), make([]int32, ties)
	for k, c := range pieces {
		f.eachTie(c, func(tie int32) {
			if counted[tie] != int32(k+1) {
				counted[tie] = int32(k + 1)
				reach[tie] += int32(c.size())
			}
		})
	}
	family := make([]int32, len(pieces))
	for k, c := range pieces {
		family[k] = -1
		f.eachTie(c, func(tie int32) {
			if int(reach[tie]) <= widest && (family[k] < 0 || reach[tie] > reach[family[k]]) {
				family[k] = tie
			}
		})
	}
	return family
}

// pack puts the pieces into blocks, keeping each family together.
func (f *finder) pack(pieces []piece) {
	aim := totalSize(pieces) / blocksAimed
	family := f.families(pieces, 2*aim)
	order := make([]int, len(pieces))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(family[a], family[b]) })
	filled, previous := 0, int32(-1)
	for _, k := range order {
		c := pieces[k]
		full := c.size() > aim/2 || (filled >= aim && family[k] < 0)
		if f.Blocks == 0 || (filled > aim/4 && (full || family[k] != previous)) {
			f.Blocks++
			filled = 0
		}
		filled, previous = filled+c.size(), family[k]
		for _, j := range c.columns {
			f.Column[j] = int32(f.Blocks - 1)
		}
		for _, i := range c.rows {
			f.Row[i] = int32(f.Blocks - 1)
		}
	}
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
