package table

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
)

// Record is a row below a table's header.
type Record struct {
	Line  int
	Cells []string // one for each name in the header
	Err   error    // a fault of this row alone, or the last record's if reading failed
}

// Records returns a table's header and its rows, which can be ranged over
// once. Text is read in constant memory. A number is given in plain form
// ("1234.5", "5%"), and any other cell as its trimmed text. Titles, comments,
// blank rows, columns without name or content, and a last row of totals are
// left out. Of a workbook, the sheet that is most like a table is read.
func Records(name string, r io.Reader) (header []string, rows iter.Seq[Record], err error) {
	source := bufio.NewReader(r)
	if head, _ := source.Peek(4); isZip(head) { // a failure comes again with the first read
		return workbookRecords(name, source)
	}
	s, sample, err := newStream(name, source)
	if err != nil {
		return nil, nil, err
	}
	if sample.Rows() == 0 {
		return nil, nil, errEmpty(name)
	}
	shape := newShape(sample)
	return shape.header, withoutTotals(func(yield func(Record) bool) {
		for {
			sheet, err := s.next()
			if err != nil {
				yield(Record{Line: s.line, Cells: make([]string, len(shape.header)), Err: err})
			}
			if sheet == nil || shape.holds(sheet, 0) && !yield(shape.record(sheet, 0)) {
				return
			}
		}
	}), nil
}

func workbookRecords(name string, source io.Reader) ([]string, iter.Seq[Record], error) {
	data, err := io.ReadAll(io.LimitReader(source, MaxBytes+1))
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	t, err := readWorkbook(name, data)
	if err != nil {
		return nil, nil, err
	}
	sheet := t.Sheets[max(0, slices.IndexFunc(t.Sheets, hasNumbers))]
	shape := newShape(sheet)
	return shape.header, withoutTotals(func(yield func(Record) bool) {
		for row := range sheet.Rows() {
			if shape.holds(sheet, row) && !yield(shape.record(sheet, row)) {
				return
			}
		}
	}), nil
}

// hasNumbers tells a sheet of data from a sheet of notes.
func hasNumbers(s *Sheet) bool {
	for row := range min(s.Rows(), sampleLines) {
		if slices.ContainsFunc(s.Cells(row), IsNumber) {
			return true
		}
	}
	return false
}

// withoutTotals drops the last record if its first filled cell says "Total".
func withoutTotals(records iter.Seq[Record]) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		var held *Record
		for record := range records {
			if held != nil && !yield(*held) {
				return
			}
			held = nil
			label := record.Cells[max(0, slices.IndexFunc(record.Cells, isFilled))]
			if Listed(" total totals totalt totaal totale sum summa summe gesamt ", strings.ToLower(strings.TrimSuffix(label, ":"))) {
				held = &record
			} else if !yield(record) {
				return
			}
		}
	}
}

func isFilled(cell string) bool { return cell != "" }

// shape is what the top of a table says about all its rows.
type shape struct {
	header     []string
	headerLine int
	left       int        // the column of the first name
	proofs     []evidence // of the decimal mark, for each name
}

func newShape(sample *Sheet) shape {
	top := headerRow(sample)
	var body []int32
	for row := top + 1; row < sample.Rows(); row++ {
		body = append(body, int32(row))
	}
	names := sample.Cells(top)
	for names[len(names)-1] == "" {
		names = names[:len(names)-1]
	}
	s := shape{headerLine: sample.Line(top)}
	for names[s.left] == "" && !slices.ContainsFunc(body, func(row int32) bool { return sample.Cell(int(row), s.left) != "" }) {
		s.left++
	}
	s.header = names[s.left:]
	everywhere := sample.evidence(body, 0, maxColumns)
	for i := range s.header {
		proof := sample.evidence(body, s.left+i, s.left+i+1)
		if proof == (evidence{}) {
			proof = everywhere
		}
		s.proofs = append(s.proofs, proof)
	}
	return s
}

// headerRow returns the first row of words that is as full as a usual row.
func headerRow(s *Sheet) int {
	filled := make([]int, min(s.Rows(), sampleLines))
	for row := range filled {
		filled[row] = len(slices.DeleteFunc(s.Cells(row), func(cell string) bool { return cell == "" }))
	}
	sorted := slices.Sorted(slices.Values(filled))
	enough := max(sorted[(len(sorted)-1)/2], min(2, sorted[len(sorted)-1]))
	fallback := -1
	for row, count := range filled {
		if s.isComment(row) {
			continue
		}
		if fallback < 0 {
			fallback = row
		}
		if slices.ContainsFunc(s.Cells(row), IsNumber) {
			if count >= enough && row > fallback {
				break // the data have begun
			}
			continue
		}
		isTitle := count == 1 && row+2 < s.Rows() && s.Line(row+1) > s.Line(row)+1 && !IsNumber(s.Cell(row+1, 0))
		if count >= enough && !isTitle {
			return row
		}
	}
	return max(fallback, 0)
}

// isComment tells "# exported today" from a row whose first cell is "#" or "#12".
func (s *Sheet) isComment(row int) bool {
	first := s.Cell(row, 0)
	return strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "#") && s.Width(row) == 1
}

func (s shape) holds(sheet *Sheet, row int) bool {
	return sheet.Line(row) > s.headerLine && !sheet.isComment(row)
}

func (s shape) record(sheet *Sheet, row int) Record {
	record := Record{Line: sheet.Line(row), Cells: make([]string, len(s.header))}
	for i := range record.Cells {
		var err error
		if record.Cells[i], err = sheet.plain(row, s.left+i, s.proofs[i]); record.Err == nil {
			record.Err = err
		}
	}
	if isUnits(record.Cells) {
		record.Err = sheet.Errorf(row, "the row holds units, not values; delete it, and write a unit after each number that needs one")
	}
	right := s.left + len(s.header)
	for column := range sheet.Width(row) {
		if cell := sheet.Cell(row, column); cell != "" && (column < s.left || column >= right) {
			record.Err = sheet.Errorf(row, "%s stands under no name in the header; remove it, or put quotes around a cell that holds the separator", Quote(cell))
			break
		}
	}
	if !sheet.tagged && sheet.Width(row) < right {
		record.Err = sheet.Errorf(row, "the row has %d of the header's %d cells; write a separator for each empty cell", sheet.Width(row), right)
	}
	return record
}

func isUnits(cells []string) bool {
	isUnit := func(cell string) bool { return IsUnit(strings.Trim(cell, "()[]")) }
	return len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool { return !IsMissing(cell) && !isUnit(cell) }) &&
		slices.ContainsFunc(cells, isUnit)
}

// plain returns a cell with its number, if it is one, in plain form. A
// currency sign is only how a spreadsheet shows the number, and is dropped.
func (s *Sheet) plain(row, column int, proof evidence) (string, error) {
	cell := s.Cell(row, column)
	n, ok := parseNumeral(cell)
	if !ok || s.typed(row, column) || n.plain == cell && n.doubt == 0 {
		return cell, nil
	}
	var decimal byte
	if n.doubt != 0 {
		if decimal, _ = s.decimalMark(proof, n.doubt); decimal == 0 {
			return cell, s.errAmbiguous(row, cell)
		}
	}
	switch number := n.in(decimal); {
	case n.unit == "" || Listed(currencySigns, strings.ToLower(n.unit)):
		return number, nil
	case n.unit == "%":
		return number + "%", nil
	case strings.HasPrefix(cell, number):
		return cell, nil // "12C" may as well be a name
	default:
		return number + " " + n.unit, nil
	}
}
