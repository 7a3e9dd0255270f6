package xlsx

import (
	"errors"
	"strconv"

	"github.com/xuri/excelize/v2"

	"lccc/backends/report/internal/doc"
)

// A column is as wide as what it holds, within these bounds, in characters.
const (
	narrowest = 8
	widest    = 80
)

// A sheetWriter keeps its first error.
type sheetWriter struct {
	book    workbook
	stream  *excelize.StreamWriter
	numeric []bool // by column
	err     error
}

// addSheet writes the head in row 1, where programs look for it, and freezes it.
func (b workbook) addSheet(t *doc.Table) error {
	_, err := b.NewSheet(t.Name)
	err = errors.Join(err,
		b.SetSheetProps(t.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(t.Name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}))
	if err != nil {
		return err
	}
	s := sheetWriter{book: b}
	if s.stream, err = b.NewStreamWriter(t.Name); err != nil {
		return err
	}
	s.check(s.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	var head doc.Row
	for c, column := range t.Columns {
		s.check(s.stream.SetColWidth(c+1, c+1, float64(columnWidth(t, c))))
		s.numeric = append(s.numeric, t.Numeric(c))
		head.Cells = append(head.Cells, doc.Text(column.String()))
	}
	s.row(1, head, true)
	for r, row := range t.Rows {
		s.row(r+2, row, false)
	}
	if t.Note != "" {
		s.check(s.stream.SetRow("A"+strconv.Itoa(len(t.Rows)+3), []any{s.cell(doc.Text(t.Note), style{})}))
	}
	s.check(s.stream.Flush())
	return s.err
}

func (s *sheetWriter) check(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *sheetWriter) row(number int, row doc.Row, head bool) {
	cells := make([]any, len(row.Cells))
	for c, cell := range row.Cells {
		if cell.Kind == doc.Words && cell.Text == "" && !head {
			continue
		}
		afterNumbers := c > 0 && s.numeric[c-1] && !s.numeric[c]
		cells[c] = s.cell(cell, style{
			head:   head,
			bold:   head || row.Role == doc.Group || row.Role == doc.Total,
			indent: row.Role == doc.Member && c == 0 || afterNumbers,
			right:  s.numeric[c],
			wrap:   doc.Width(cell.Text) > widest,
		})
	}
	s.check(s.stream.SetRow("A"+strconv.Itoa(number), cells, excelize.RowOpts{Height: height(row)}))
}

func (s *sheetWriter) cell(cell doc.Cell, look style) excelize.Cell {
	look.kind, look.decimals = cell.Kind, cell.Decimals
	look.grouped = cell.Kind == doc.Quantity && cell.Text == ""
	id, err := s.book.styleID(look)
	s.check(err)
	if cell.Kind == doc.Words {
		return excelize.Cell{StyleID: id, Value: fitted(doc.Printable(cell.Text))}
	}
	// Some spreadsheets would show a trace below zero as -0.
	if cell.Value <= 0 && cell.IsNothing() || cell.Value == 0 {
		cell.Value = 0
	}
	return excelize.Cell{StyleID: id, Value: cell.Value}
}

// height makes room for wrapped text, which not every spreadsheet does by
// itself. It is in points, and 0 for a row of one line.
func height(row doc.Row) float64 {
	const perLine, linePoints = widest - 10, 15
	longest := 0
	for _, cell := range row.Cells {
		longest = max(longest, doc.Width(cell.Text))
	}
	if longest <= widest {
		return 0
	}
	return float64(min((1+longest/perLine)*linePoints, excelize.MaxRowHeight))
}

func columnWidth(t *doc.Table, c int) int {
	const margin = 3
	width := doc.Width(t.Columns[c].String())
	for _, row := range t.Rows {
		width = max(width, doc.Width(row.Cells[c].String()))
	}
	return min(max(width, narrowest), widest) + margin
}

// fitted cuts a text that no cell can hold, and shows that it did.
func fitted(s string) string {
	if len(clipped(s, maxCellLength)) == len(s) {
		return s
	}
	return clipped(s, maxCellLength-1) + "…"
}
