package lang

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	gap = "  " // between cells, and before a comment

	// maxPadding is how far widths may differ from the first of a column. Beyond
	// it a gap is harder to read across than a ragged edge.
	maxPadding = 24
)

// A cell is a declaration's head, or one attribute with its value.
type cell struct {
	label string // the attribute's name
	text  string
	width int // in columns, with any padding
}

// A line is one line of the formatted script.
type line struct {
	indent      int
	cells       []cell
	width       int // of the indent and the cells
	comment     string
	kind        string // of an item that is all on this line
	spaced      bool   // a blank line comes before it
	opensBraces bool
}

// nextColumn returns where another cell would start.
func (l *line) nextColumn() int {
	if len(l.cells) == 0 {
		return l.indent
	}
	return l.width + len(gap)
}

func (l *line) add(label, text string) {
	c := cell{label, text, uniseg.StringWidth(text)}
	l.width = l.nextColumn() + c.width
	l.cells = append(l.cells, c)
}

func (l *line) openBraces() {
	l.cells[0].text += " {"
	l.width += len(" {")
	l.opensBraces = true
}

// pad widens a cell.
func (l *line) pad(i, width int) {
	l.width += width - l.cells[i].width
	l.cells[i].text += strings.Repeat(" ", width-l.cells[i].width)
	l.cells[i].width = width
}

func layOut(lines []*line) string {
	for i, l := range lines {
		// No blank line starts a script, or the inside of braces.
		l.spaced = l.spaced && i > 0 && !lines[i-1].opensBraces
	}
	for _, run := range runs(lines, sameKind) {
		alignCells(run, 0)
	}
	var out strings.Builder
	for _, run := range runs(lines, bothCommented) {
		column := 0
		for _, l := range run {
			column = max(column, l.width)
		}
		for _, l := range run {
			if l.spaced {
				out.WriteByte('\n')
			}
			l.print(&out, column)
		}
	}
	return out.String()
}

func (l *line) print(out *strings.Builder, commentColumn int) {
	out.WriteString(strings.Repeat(" ", l.indent))
	for i, c := range l.cells {
		if i > 0 {
			out.WriteString(gap)
		}
		out.WriteString(c.text)
	}
	if l.comment != "" && len(l.cells) > 0 {
		out.WriteString(strings.Repeat(" ", commentColumn-l.width) + gap)
	}
	out.WriteString(l.comment + "\n")
}

// runs cuts lines into stretches in which each belongs with the first.
func runs(lines []*line, together func(first, l *line) bool) [][]*line {
	var all [][]*line
	for len(lines) > 0 {
		n := 1
		for n < len(lines) && together(lines[0], lines[n]) {
			n++
		}
		all, lines = append(all, lines[:n]), lines[n:]
	}
	return all
}

func sameKind(first, l *line) bool { return l.kind != "" && l.kind == first.kind && !l.spaced }

func bothCommented(first, l *line) bool {
	trailing := func(l *line) bool { return l.comment != "" && len(l.cells) > 0 && !l.opensBraces }
	return trailing(first) && trailing(l) && !l.spaced && isNear(first.width, l.width)
}

func isNear(a, b int) bool { return max(a-b, b-a) <= maxPadding }

// alignCells pads cell i of lines that are aligned up to it, so that the next
// attribute starts in one column, and goes on to the right. A line that ends
// sooner does not part its neighbours.
func alignCells(lines []*line, i int) {
	lines = slices.DeleteFunc(slices.Clone(lines), func(l *line) bool { return len(l.cells) <= i+1 })
	for _, group := range runs(lines, func(first, l *line) bool { return linesUp(first.cells[i], l.cells[i]) }) {
		if len(group) > 1 {
			padCells(group, i)
			alignCells(group, i+1)
		}
	}
}

func linesUp(a, b cell) bool { return a.label == b.label && isNear(a.width, b.width) }

func padCells(lines []*line, i int) {
	widest := 0
	for _, l := range lines {
		widest = max(widest, l.cells[i].width)
	}
	for _, l := range lines {
		l.pad(i, widest)
	}
}
