package partition

import (
	"cmp"
	"slices"
)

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

// reaches returns, for each tie, the size of the pieces that it touches.
func (f *finder) reaches(pieces []piece) []int32 {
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
	return reach
}

// blockSize is the size to aim at: a month of one year of operation, of which a
// model has one for each stage and scenario. A year is the longest chain of a
// store if there is one, and otherwise all that one column of the master bears on.
func (f *finder) blockSize(pieces []piece) int {
	const longChain = 20_000
	total := totalSize(pieces)
	longest := slices.MaxFunc(pieces, func(a, b piece) int { return a.size() - b.size() }).size()
	year := longest
	if longest < longChain {
		year = max(longChain, int(slices.Max(f.reaches(pieces)[:f.problem.NumColumns()])))
	}
	years := max(1, (total+year/2)/year)
	// Half months of a chain take fewer and cheaper pivots. That pays unless they
	// would divide a month's row, or the master is large already.
	if longest >= longChain && years == 1 && !slices.Contains(f.Row, Shared) {
		return total / (2 * blocksInYear)
	}
	return total / (years * blocksInYear)
}

// families names each piece by the widest of its ties that is still local, such
// as its month's peak, or by −1 if it has none.
func (f *finder) families(pieces []piece, widest int) []int32 {
	reach := f.reaches(pieces)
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
func (f *finder) pack(pieces []piece, aim int) {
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
