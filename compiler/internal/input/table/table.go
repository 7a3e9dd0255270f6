// Package table turns the bytes of a data file into cells and numbers. It knows
// nothing of what the cells mean.
//
// Text is first decoded to UTF-8 (text.go). A sample of its lines shows the
// separator (sniff.go), and it is then cut into a Sheet, which keeps the text
// and where each cell starts (split.go). A workbook is measured, read with
// excelize and copied into Sheets of the same form (xlsx.go), with dates
// written out as text. Whether 1,234 has a decimal comma cannot be told from
// one cell, so numbers are read a column at a time (column.go).
//
// Records reads a table of any length a row at a time, in constant memory.
package table

import (
	"fmt"
	"strings"
)

// The limits of a data file. A year of one-minute rows is a tenth of them.
const (
	MaxBytes    = 128 << 20 // the file itself
	maxUnpacked = 256 << 20 // a workbook
	maxRows     = 5_000_000
	maxCells    = 30_000_000
	maxSheets   = 1000
	maxColumns  = 16_384
)

// Table is the content of a data file. It is read-only and safe for
// concurrent use.
type Table struct {
	Name   string
	Sheets []*Sheet // one for text; a workbook's visible sheets that are not empty
}

// Sheet is a grid of cells, without its blank rows. Rows and columns count
// from 0.
type Sheet struct {
	Name      string // "" for text
	Separator byte   // 0 for a workbook, and for text with a single column
	Date1904  bool   // whether date serials count from 1904

	file   string
	tagged bool // it was made by a Builder
	// Cell i is text[bounds[i]:bounds[i+1]-1], so that a cell costs four bytes.
	// Each row has one bound more than it has cells.
	text   string
	bounds []uint32
	rows   []row
}

type row struct {
	line         int32
	first, width uint32 // the row's cells in bounds
}

// Read reads delimited text or a workbook, whichever the content is.
func Read(name string, data []byte) (*Table, error) {
	if isZip(data) {
		return readWorkbook(name, data)
	}
	text, err := Text(name, data)
	if err != nil {
		return nil, err
	}
	sheet, err := split(name, text)
	if err != nil {
		return nil, err
	}
	if sheet.Rows() == 0 {
		return nil, errEmpty(name)
	}
	return &Table{Name: name, Sheets: []*Sheet{unwrap(sheet)}}, nil
}

func errEmpty(name string) error { return fmt.Errorf("%s: the file is empty", name) }

func errTooBig(name string) error {
	return fmt.Errorf("%s: the file is larger than %d MiB, the limit for a data file; keep only the year and the columns in use",
		name, MaxBytes>>20)
}

// Rows returns the number of rows.
func (s *Sheet) Rows() int { return len(s.rows) }

// IsWorkbook reports whether the sheet is one of a workbook.
func (s *Sheet) IsWorkbook() bool { return s.Name != "" }

// Width returns the number of cells in a row, empty ones included.
func (s *Sheet) Width(row int) int { return int(s.rows[row].width) }

// Line returns the number that an editor or a spreadsheet shows for a row.
func (s *Sheet) Line(row int) int { return int(s.rows[row].line) }

// Cell returns a cell's text, unquoted and trimmed; "" beyond the row's end.
// A workbook's dates and times are given in ISO form.
func (s *Sheet) Cell(row, column int) string {
	raw := s.raw(row, column)
	if s.tagged && raw != "" {
		return raw[1:]
	}
	return clean(raw)
}

// Cells returns the cells of a row.
func (s *Sheet) Cells(row int) []string {
	cells := make([]string, s.Width(row))
	for column := range cells {
		cells[column] = s.Cell(row, column)
	}
	return cells
}

func (s *Sheet) raw(row, column int) string {
	r := s.rows[row]
	if column >= int(r.width) {
		return ""
	}
	i := int(r.first) + column
	return s.text[s.bounds[i] : s.bounds[i+1]-1]
}

// typed reports whether the file stores the cell as a number.
func (s *Sheet) typed(row, column int) bool {
	return s.tagged && strings.HasPrefix(s.raw(row, column), numberTag)
}

// Errorf returns an error that starts with the file and the row's line.
func (s *Sheet) Errorf(row int, format string, args ...any) error {
	return fmt.Errorf("%s %s", s.Place(row), fmt.Sprintf(format, args...))
}

// Place returns the start of a message about a row: "file.csv:12:".
func (s *Sheet) Place(row int) string {
	if s.Name != "" {
		return fmt.Sprintf("%s:%d: sheet %s:", s.file, s.Line(row), Quote(s.Name))
	}
	return fmt.Sprintf("%s:%d:", s.file, s.Line(row))
}

// Quote returns a cell's text as a message shows it: quoted, and cut if long.
func Quote(text string) string {
	const longest = 60
	count := 0
	for i := range text {
		if count++; count > longest {
			return fmt.Sprintf("%q", text[:i]+"…")
		}
	}
	return fmt.Sprintf("%q", text)
}

// checkSize refuses a sheet whose latest row took it past a limit.
func (s *Sheet) checkSize() error {
	last := s.Rows() - 1
	switch {
	case s.Width(last) > maxColumns:
		return s.Errorf(last, "the row has more than %d cells, the limit for a data file", maxColumns)
	case len(s.rows) > maxRows || len(s.bounds)-len(s.rows) > maxCells:
		return s.Errorf(last, "the file has more than %d million rows or %d million cells, the limit for a data file; keep only the year and the columns in use",
			maxRows/1_000_000, maxCells/1_000_000)
	}
	return nil
}
