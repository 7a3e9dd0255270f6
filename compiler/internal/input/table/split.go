package table

import (
	"slices"
	"strings"
)

// dialect is how a text's rows are cut into cells.
type dialect struct {
	separator byte // 0 for a single column; ' ' for any run of spaces
	joinClock bool // with ' ': whether a time of day belongs to the date before it
}

// split cuts a whole text into a sheet.
func split(name, text string) (*Sheet, error) {
	d, start := sniff(text)
	s := &Sheet{file: name, text: text, Separator: d.separator}
	lines := strings.Count(text, "\n") + 1
	cells := strings.Count(text, string(rune(d.separator)))
	s.rows = make([]row, 0, min(lines, maxRows))
	s.bounds = make([]uint32, 0, min(cells+2*lines, maxCells))
	line := 1 + countBreaks(text[:start])
	for start < len(text) {
		var breaks int
		before := s.Rows()
		start, breaks = s.appendRow(d, start, line)
		line += breaks
		if s.Rows() > before {
			if err := s.checkSize(); err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

// unwrap splits a sheet again if it has each row of a table in one cell, as a
// spreadsheet leaves a file whose separator it did not expect.
func unwrap(s *Sheet) *Sheet {
	middle := s.Cell(s.Rows()/2, 0)
	if IsNumber(middle) || !strings.ContainsAny(middle, ",;\t") || slices.ContainsFunc(s.rows, func(r row) bool { return r.width > 1 }) {
		return s
	}
	var text strings.Builder
	for row := range s.Rows() {
		text.WriteString(s.Cell(row, 0))
		text.WriteByte('\n')
	}
	inner, err := split(s.file, text.String())
	if err != nil || inner.Rows() != s.Rows() || inner.Separator == 0 {
		return s
	}
	for i, r := range s.rows {
		inner.rows[i].line = r.line
	}
	inner.Name = s.Name
	return inner
}

// appendRow adds the row that starts at the given byte of the sheet's text,
// unless it is blank. It returns where the next row starts, and how many
// lines further down that is.
func (s *Sheet) appendRow(d dialect, at, line int) (next, breaks int) {
	text, first := s.text, len(s.bounds)
	s.bounds = append(s.bounds, uint32(at))
	for {
		for at < len(text) && text[at] == ' ' {
			at++
		}
		if at < len(text) && text[at] == '"' {
			end := d.quotedEnd(text, at)
			breaks += countBreaks(text[at:end])
			at = end
		}
		at = d.cellEnd(text, at)
		if len(s.bounds)-first <= maxColumns+1 {
			s.bounds = append(s.bounds, uint32(at+1))
		}
		if at == len(text) || isBreak(text[at]) {
			break
		}
		at++
	}
	s.rows = append(s.rows, row{line: int32(line), first: uint32(first), width: uint32(len(s.bounds) - first - 1)})
	if s.isBlank(s.Rows() - 1) {
		s.rows, s.bounds = s.rows[:s.Rows()-1], s.bounds[:first]
	}
	return afterBreak(text, at), breaks + 1
}

func (s *Sheet) isBlank(row int) bool {
	for column := range s.Width(row) {
		if s.Cell(row, column) != "" {
			return false
		}
	}
	return true
}

// cellEnd returns the next separator or line end.
func (d dialect) cellEnd(text string, at int) int {
	for ; at < len(text); at++ {
		c := text[at]
		if isBreak(c) || c == d.separator && (!d.joinClock || !startsWithClock(text[at+1:])) {
			break
		}
	}
	return at
}

func startsWithClock(text string) bool {
	return len(text) > 2 && isDigit(text[0]) && (text[1] == ':' || text[2] == ':')
}

// quotedEnd returns the end of the quoted cell that opens at the given byte.
// A quote that does not close at a cell's end is plain text, so that one
// stray quote cannot swallow the rows below it.
func (d dialect) quotedEnd(text string, open int) int {
	at := open + 1
	for {
		n := strings.IndexByte(text[at:], '"')
		if n < 0 {
			return open
		}
		at += n + 1
		if at < len(text) && text[at] == '"' {
			at++
			continue
		}
		rest := text[at:]
		if d.separator != ' ' {
			rest = strings.TrimLeft(rest, " ")
		}
		if rest == "" || rest[0] == d.separator || isBreak(rest[0]) {
			return at
		}
		return open
	}
}

// clean trims a cell and takes its quotes off.
func clean(raw string) string {
	raw = trim(raw)
	if len(raw) < 2 || raw[len(raw)-1] != '"' {
		return raw
	}
	// Exports write ="007" to keep a spreadsheet from changing the text.
	inner, quoted := strings.CutPrefix(strings.TrimPrefix(raw[:len(raw)-1], "="), `"`)
	if !quoted {
		return raw
	}
	return trim(strings.ReplaceAll(inner, `""`, `"`))
}

func isBreak(c byte) bool { return c == '\n' || c == '\r' }

// afterBreak steps over one line end: LF, CR, CRLF, or the CRCRLF of a CRLF
// that was translated twice.
func afterBreak(text string, at int) int {
	switch rest := text[at:]; {
	case strings.HasPrefix(rest, "\r\n"):
		return at + 2
	case strings.HasPrefix(rest, "\r\r\n"):
		return at + 3
	}
	return min(at+1, len(text))
}

func countBreaks(text string) int {
	if n := strings.Count(text, "\n"); n > 0 {
		return n
	}
	return strings.Count(text, "\r")
}
