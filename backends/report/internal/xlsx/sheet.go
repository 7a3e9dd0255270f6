package xlsx

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"

	"lccc/backends/report/internal/doc"
)

// A column is as wide as what it holds, within these bounds, in characters.
const (
	narrowest = 8
	widest    = 80
)

type sheetWriter struct {
	out    *bufio.Writer
	styles *styleSheet
}

// table writes the head in row 1, where programs look for it, and freezes it.
func (s sheetWriter) table(t *doc.Table) {
	put(s.out, `<worksheet xmlns="`, mainSchema, `"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`,
		`<sheetViews><sheetView workbookViewId="0">`,
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	letters := make([]string, len(t.Columns))
	numeric := make([]bool, len(t.Columns))
	for c := range t.Columns {
		letters[c], numeric[c] = doc.Letters(c), t.Numeric(c)
		put(s.out, fmt.Sprintf(`<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, c+1, columnWidth(t, c)))
	}
	afterNumbers := func(c int) bool { return c > 0 && numeric[c-1] && !numeric[c] }
	put(s.out, `</cols><sheetData><row r="1">`)
	for c, column := range t.Columns {
		s.cell(letters[c]+"1", doc.Text(column.String()), style{head: true, bold: true, right: numeric[c], indent: afterNumbers(c)})
	}
	put(s.out, `</row>`)
	for r, row := range t.Rows {
		number := strconv.Itoa(r + 2)
		put(s.out, `<row r="`, number, `"`, height(row), `>`)
		for c, cell := range row.Cells {
			s.cell(letters[c]+number, cell, style{
				bold:   row.Role == doc.Group || row.Role == doc.Total,
				indent: row.Role == doc.Member && c == 0 || afterNumbers(c),
				right:  numeric[c],
				wrap:   doc.Width(cell.Text) > widest,
			})
		}
		put(s.out, `</row>`)
	}
	if t.Note != "" {
		number := strconv.Itoa(len(t.Rows) + 3)
		put(s.out, `<row r="`, number, `">`)
		s.cell("A"+number, doc.Text(t.Note), style{})
		put(s.out, `</row>`)
	}
	put(s.out, `</sheetData><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`)
}

// height makes room for wrapped text, which not every spreadsheet does by itself.
func height(row doc.Row) string {
	const perLine, linePoints, mostPoints = widest - 10, 15, 409
	longest := 0
	for _, cell := range row.Cells {
		longest = max(longest, doc.Width(cell.Text))
	}
	if longest <= widest {
		return ""
	}
	return fmt.Sprintf(` ht="%d" customHeight="1"`, min((1+longest/perLine)*linePoints, mostPoints))
}

func columnWidth(t *doc.Table, c int) int {
	const margin = 3
	width := doc.Width(t.Columns[c].String())
	for _, row := range t.Rows {
		width = max(width, doc.Width(row.Cells[c].String()))
	}
	return min(max(width, narrowest), widest) + margin
}

func (s sheetWriter) cell(reference string, cell doc.Cell, look style) {
	if cell.Kind == doc.Words && cell.Text == "" && !look.head {
		return
	}
	look.kind, look.decimals = cell.Kind, cell.Decimals
	look.grouped = cell.Kind == doc.Quantity && cell.Text == ""
	put(s.out, `<c r="`, reference, `" s="`, strconv.Itoa(s.styles.index(look)))
	if cell.Kind == doc.Words {
		put(s.out, `" t="inlineStr"><is><t xml:space="preserve">`, escaped(fitted(cell.Text)), `</t></is></c>`)
		return
	}
	// Some spreadsheets would show a trace below zero as -0.
	if cell.Value <= 0 && cell.IsNothing() || cell.Value == 0 {
		cell.Value = 0
	}
	put(s.out, `"><v>`, strconv.FormatFloat(cell.Value, 'f', -1, 64), `</v></c>`)
}

// fitted cuts a text that no cell can hold, and shows that it did.
func fitted(s string) string {
	if len(clipped(s, maxCellLength)) == len(s) {
		return s
	}
	return clipped(s, maxCellLength-1) + "…"
}

// escaped returns s as the format's ST_Xstring, where _xHHHH_ stands for a
// character that XML cannot hold, and so must not appear by chance.
func escaped(s string) string {
	var out strings.Builder
	for i, r := range s {
		switch {
		case r == '&' || r == '<' || r == '>' || r == '"':
			fmt.Fprintf(&out, "&#%d;", r)
		case r < ' ' && r != '\n' && r != '\t', r == 0xFFFE, r == 0xFFFF, r == '_' && startsWithEscape(s[i:]):
			fmt.Fprintf(&out, "_x%04X_", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func startsWithEscape(s string) bool {
	return len(s) >= len("_xHHHH_") && s[1] == 'x' && s[6] == '_' && strings.Trim(s[2:6], "0123456789abcdefABCDEF") == ""
}
