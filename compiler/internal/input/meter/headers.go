package meter

import (
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
)

// findHeaders takes the rows of words just above the data. The fullest holds
// the names; the others hold units, groups or titles.
func (l *layout) findHeaders(first int) {
	const most = 5
	best, bestScore := 0, 0
	for row := first - 1; row >= max(0, first-most); row-- {
		if len(l.headers) > 0 && rowContent(l.sheet, row) >= number && !l.isUnitRow(row+1) {
			break
		}
		score := 1
		for column := range l.contents {
			if l.sheet.Cell(row, column) != "" && !l.isUnitRow(row) {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = len(l.headers), score
		}
		l.headers = append(l.headers, row)
	}
	if best > 0 {
		names := l.headers[best]
		l.headers = slices.Insert(slices.Delete(l.headers, best, best+1), 0, names)
	}
}

// isUnitRow reports whether a row has only units, or dashes, above the numbers.
func (l *layout) isUnitRow(row int) bool {
	found := false
	for column, c := range l.contents {
		cell := l.sheet.Cell(row, column)
		if c == stamps && cell != "" && namesTime(cell) {
			return false
		}
		if c == number && cell != "" {
			if cell != "-" && !table.IsUnit(unbracket(cell)) && unbracket(cell) == cell {
				return false
			}
			found = true
		}
	}
	return found
}

// checkOverflow looks for numbers that the separator has cut in two, which
// would shift or shorten the values without any other sign.
func (l *layout) checkOverflow() {
	separator := l.sheet.Separator
	if separator != ',' && separator != ' ' {
		return
	}
	width := l.sheet.Width(l.samples[0])
	if len(l.headers) > 0 && l.sheet.Width(l.headers[0]) > 1 {
		width = l.sheet.Width(l.headers[0])
	}
	for _, row := range l.rows {
		if row := int(row); l.sheet.Width(row) > width && l.fits(row) && l.isSplit(row, width) {
			l.overflow = l.sheet.Errorf(row, "the row has %d cells where the table has %d columns; if a number holds the separator %q, put it in quotes or separate the columns by semicolons",
				l.sheet.Width(row), width, string(rune(separator)))
			return
		}
	}
}

// isSplit reports whether a row that is too wide has a cell that could be the tail of a number.
func (l *layout) isSplit(row, width int) bool {
	cells := l.sheet.Cells(row)
	if strings.Join(cells[width:], "") == "" {
		return false
	}
	for i := 1; i < len(cells); i++ {
		if table.IsNumber(cells[i-1]) && table.IsNumber(cells[i]) {
			return true
		}
	}
	return table.IsNumber(cells[width])
}

// headerRow returns the row that messages about the columns point to.
func (l *layout) headerRow() int {
	if len(l.headers) > 0 {
		return l.headers[0]
	}
	return int(l.rows[0])
}
