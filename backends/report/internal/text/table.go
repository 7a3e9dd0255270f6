package text

import (
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
)

const (
	indent = 2 // of a table, and of a member under its group
	gutter = 2
	// Words are wrapped to no less than wrapWidth columns. A word is broken only
	// if it is longer than longWord, so that names can be searched for and copied.
	wrapWidth = 14
	longWord  = 32
)

// A column is a table's column as strings, with the room that it is given.
type column struct {
	name, unit string
	cells      []string
	right      bool
	width      int
	least      int // the width to which it may be wrapped
}

// table writes t within the line's width. It wraps the widest columns and, if
// that is not enough, goes on in a second block that repeats the first column.
func (p *printer) table(t *doc.Table) {
	columns := make([]column, len(t.Columns))
	for c := range columns {
		columns[c] = measure(t, c)
	}
	first, rest := columns[0], columns[1:]
	for {
		block := []column{first}
		room := lineWidth - indent - first.least
		for len(rest) > 0 && (len(block) == 1 || gutter+rest[0].least <= room) {
			room -= gutter + rest[0].least
			block, rest = append(block, rest[0]), rest[1:]
		}
		squeeze(block)
		p.block(block, t.Rows)
		if len(rest) == 0 {
			return
		}
		p.blankLine()
	}
}

func measure(t *doc.Table, c int) column {
	col := column{
		name:  doc.Printable(t.Columns[c].Name),
		unit:  doc.Printable(t.Columns[c].Unit),
		cells: make([]string, len(t.Rows)),
		right: t.Numeric(c),
	}
	col.makeRoom(col.name)
	col.makeRoom(col.unit)
	for r, row := range t.Rows {
		cell := doc.Printable(row.Cells[c].String())
		if c == 0 && row.Role == doc.Member {
			cell = strings.Repeat(" ", indent) + cell
		}
		col.cells[r] = cell
		col.makeRoom(cell)
	}
	if !col.right {
		col.least = max(col.least, min(col.width, wrapWidth))
	}
	return col
}

func (c *column) makeRoom(s string) {
	width := doc.Width(s)
	c.width = max(c.width, width)
	if width <= c.least {
		return
	}
	margin := len(s) - len(strings.TrimLeft(s, " "))
	for word := range strings.SplitSeq(s, " ") {
		c.least = max(c.least, min(margin+doc.Width(word), longWord))
	}
}

// squeeze narrows the columns with most to spare until the block fits.
func squeeze(block []column) {
	excess := span(block) - (lineWidth - indent)
	for ; excess > 0; excess-- {
		widest := &block[0]
		for i := range block {
			if c := &block[i]; c.width-c.least > widest.width-widest.least {
				widest = c
			}
		}
		widest.width--
	}
}

func span(block []column) int {
	width := gutter * (len(block) - 1)
	for _, c := range block {
		width += c.width
	}
	return width
}

func (p *printer) block(block []column, rows []doc.Row) {
	cells := make([]string, len(block))
	line := func(pick func(*column) string) {
		for c := range block {
			cells[c] = pick(&block[c])
		}
		p.row(block, cells)
	}
	line(func(c *column) string { return c.name })
	line(func(c *column) string { return c.unit })
	for r, row := range rows {
		if row.Role == doc.Total {
			line(func(c *column) string { return strings.Repeat("-", c.width) })
		}
		line(func(c *column) string { return c.cells[r] })
	}
}

// row writes as many lines as its cells need, and uses the cells up.
func (p *printer) row(block []column, cells []string) {
	for slices.ContainsFunc(cells, func(s string) bool { return s != "" }) {
		p.repeat(' ', indent)
		for c := range block {
			var line string
			line, cells[c] = cutLine(cells[c], block[c].width)
			if member := strings.HasPrefix(line, " "); c == 0 && member && cells[c] != "" && block[c].width >= wrapWidth {
				cells[c] = strings.Repeat(" ", 2*indent) + cells[c]
			}
			padding := block[c].width - doc.Width(line)
			if block[c].right {
				p.repeat(' ', padding)
				padding = 0
			}
			p.WriteString(line)
			p.repeat(' ', padding+gutter)
		}
		p.endLine()
	}
}
