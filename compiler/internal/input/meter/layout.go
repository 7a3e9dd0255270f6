package meter

import (
	"slices"

	"lccc/compiler/internal/input/table"
)

// content is what a cell, or most of a column, holds.
type content byte

const (
	nothing content = iota
	words
	number
	stamps
)

func contentOf(cell string) content {
	switch {
	case table.IsNumber(cell):
		return number
	case table.IsMissing(cell):
		return nothing
	}
	if _, ok := parseStamp(cell); ok {
		return stamps
	}
	if _, ok := parseClock(cell); ok {
		return stamps
	}
	return words
}

// layout is where a sheet's table stands among titles, notes and footers.
type layout struct {
	sheet    *table.Sheet
	headers  []int     // rows above the data; the one with the names comes first
	rows     []int32   // from the first row of data to the sheet's end
	samples  []int     // some rows that are surely data
	contents []content // of each column
	overflow error     // a row has numbers beyond the header
}

// run is a stretch of rows that have numbers or stamps.
type run struct{ start, end, size int }

// newLayout returns nil for a sheet without data. The table is the longest run
// of such rows, with any earlier runs of its shape.
func newLayout(sheet *table.Sheet) *layout {
	runs := findRuns(sheet)
	if len(runs) == 0 {
		return nil
	}
	longest := slices.MaxFunc(runs, func(a, b run) int { return a.size - b.size })
	l := &layout{sheet: sheet}
	l.survey(longest)
	first := l.firstRow(runs[slices.IndexFunc(runs, func(r run) bool {
		return r == longest || r.size >= 24 && l.fits(r.end-1) && sheet.Width(r.end-1) == sheet.Width(l.samples[0])
	})])
	l.listRows(first)
	l.findHeaders(first)
	l.checkOverflow()
	return l
}

func (l *layout) listRows(first int) {
	l.rows = make([]int32, l.sheet.Rows()-first)
	for i := range l.rows {
		l.rows[i] = int32(first + i)
	}
}

func findRuns(sheet *table.Sheet) []run {
	var runs []run
	open := false
	for row := range sheet.Rows() {
		switch rowContent(sheet, row) {
		case nothing: // missing values do not end a run
		case words:
			open = false
		case number, stamps:
			if !open {
				runs, open = append(runs, run{start: row}), true
			}
			last := &runs[len(runs)-1]
			last.end, last.size = row+1, last.size+1
		}
	}
	return runs
}

// rowContent starts from the right, where the quickly known numbers are.
func rowContent(sheet *table.Sheet, row int) content {
	for column := sheet.Width(row) - 1; column >= 0; column-- {
		if cell := sheet.Cell(row, column); cell != "" && cell[len(cell)-1]-'0' <= 9 && table.IsNumber(cell) {
			return number
		}
	}
	most := nothing
	for column := range sheet.Width(row) {
		if most = max(most, contentOf(sheet.Cell(row, column))); most >= number {
			break
		}
	}
	return most
}

// survey finds each column's content in rows spread over a run. Its first row
// is left out, since that may be a header with a number in it.
func (l *layout) survey(r run) {
	width := 0
	for row := min(r.start+1, r.end-1); row < r.end; row += 1 + (r.end-r.start)/41 {
		l.samples = append(l.samples, row)
		width = max(width, l.sheet.Width(row))
	}
	l.sampleSparse(r, width)
	l.contents = make([]content, width)
	for column := range l.contents {
		var votes [stamps + 1]int
		for _, row := range l.samples {
			votes[contentOf(l.sheet.Cell(row, column))]++
		}
		votes[nothing] = 0
		l.contents[column] = content(slices.Index(votes[:], slices.Max(votes[:])))
	}
}

// sampleSparse adds rows for the first column that has dates only where they
// change, as under merged cells.
func (l *layout) sampleSparse(r run, width int) {
	for column := range min(width, 3) {
		isFilled := func(row int) bool { return l.sheet.Cell(row, column) != "" }
		if !isFilled(r.start) || slices.ContainsFunc(l.samples[:min(len(l.samples), 2)], isFilled) {
			continue
		}
		for row := r.start + 1; row < min(r.start+1000, r.end); row++ {
			if isFilled(row) {
				l.samples = append(l.samples, row)
			}
		}
		slices.Sort(l.samples)
		return
	}
}

// keyColumn tells data from other rows: the first column of stamps, else of numbers.
func (l *layout) keyColumn() int {
	return max(0, slices.Index(l.contents, slices.Max(l.contents)))
}

func (l *layout) fits(row int) bool {
	key := l.keyColumn()
	if key >= len(l.contents) {
		return false
	}
	cell := l.sheet.Cell(row, key)
	return contentOf(cell) == l.contents[key] || l.sheet.IsWorkbook() && l.isDate(cell) && l.isDate(l.sheet.Cell(l.samples[0], key))
}

// isDate reports whether a cell is a date, whether it shows as one or as a serial.
func (l *layout) isDate(cell string) bool {
	_, isSerial := numericStamp(cell, l.sheet.Date1904)
	return isSerial || contentOf(cell) == stamps
}

// firstRow steps over titles and headers that have numbers in them, and back
// over first rows whose values are missing.
func (l *layout) firstRow(r run) int {
	start := r.start
	for row := start; row < min(start+sampleRows, r.end-1); row++ {
		if !l.fits(row) && (l.looksLikeHeader(row) || row == start && !l.isUnderHeader(row)) {
			start = row + 1
		}
	}
	for start > 1 && rowContent(l.sheet, start-1) == nothing && !l.isUnitRow(start-1) {
		start--
	}
	return start
}

// sampleRows is how far titles with numbers in them are looked for.
const sampleRows = 30

// looksLikeHeader reports whether a row has a time column's name where the stamps belong.
func (l *layout) looksLikeHeader(row int) bool {
	cell := l.sheet.Cell(row, l.keyColumn())
	return contentOf(cell) == words && (namesTime(cell) || partOf(cell) != noPart)
}

// isUnderHeader reports whether the row above names the time and every column
// of numbers, so that this one is data even if its stamp is misspelt.
func (l *layout) isUnderHeader(row int) bool {
	if row == 0 || !l.looksLikeHeader(row-1) || l.isUnitRow(row) {
		return false
	}
	for column, c := range l.contents {
		if c == number && contentOf(l.sheet.Cell(row-1, column)) != words {
			return false
		}
	}
	return true
}
