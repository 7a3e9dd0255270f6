package partition

import (
	"slices"

	"lccc/backends/solver/internal/milp"
)

// piece is a set of columns and short rows that only the master's columns and
// the long rows tie to the rest.
type piece struct {
	rows, columns []int32
}

func (c piece) size() int { return len(c.rows) + len(c.columns) }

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
		if c.size() >= large || ((repeated || f.isRunOfHours(c)) && !f.servesInteger(c)) {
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

// isRunOfHours reports whether many of a piece's rows have the same column of
// the master, as a day's have a size.
func (f *finder) isRunOfHours(c piece) bool {
	const many = 16
	if len(c.rows) < many {
		return false
	}
	count, most := map[int32]int{}, 0
	f.eachTie(c, func(tie int32) {
		count[tie]++
		most = max(most, count[tie])
	})
	return most >= many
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
