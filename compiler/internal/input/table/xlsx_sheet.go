package table

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
)

// uncalculated stands for a formula that was saved without its value.
const uncalculated = "=(formula without a value)"

// sheetReader builds a sheet from the elements of its part.
type sheetReader struct {
	book  *workbook
	sheet *Sheet
	text  strings.Builder

	line, column int // of the current cell; the column counts from 1
	kind         string
	style        int
	formula      bool
	rowStarted   bool
}

func (w *workbook) readSheet(name, target string) (*Sheet, error) {
	r := &sheetReader{book: w, sheet: &Sheet{Name: name, Date1904: w.date1904, file: w.name, tagged: true}}
	if err := w.walk(target, r.open, r.done); err != nil {
		return nil, err
	}
	r.sheet.text = r.text.String()
	w.cells += len(r.sheet.bounds)
	w.text += r.text.Len()
	return r.sheet, nil
}

func (r *sheetReader) open(element xml.StartElement) {
	switch element.Name.Local {
	case "row":
		r.line, r.column, r.rowStarted = r.line+1, 0, false
		if line, err := strconv.ParseInt(attribute(element, "r"), 10, 31); err == nil {
			r.line = max(r.line, int(line))
		}
	case "c":
		r.column = max(r.column+1, columnNumber(attribute(element, "r")))
		r.kind, r.style, r.formula = attribute(element, "t"), 0, false
		if style := attribute(element, "s"); style != "" {
			r.style, _ = strconv.Atoi(style) // a bad index means no style
		}
	case "f":
		r.formula = true
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// columnNumber returns 28 for "AB7".
func columnNumber(reference string) int {
	number := 0
	for i := 0; i < min(len(reference), 3) && reference[i] >= 'A' && reference[i] <= 'Z'; i++ {
		number = 26*number + int(reference[i]-'A') + 1
	}
	return number
}

func (r *sheetReader) done(name string, content []byte) (bool, error) {
	if name != "c" {
		return false, nil
	}
	tag, text := textTag, cellText(content)
	switch {
	case text == "" && r.formula && r.kind != "str":
		text = uncalculated
	case text == "":
	case r.kind == "s":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(r.book.strings) {
			return true, fmt.Errorf("row %d points to no text", r.line)
		}
		text = r.book.strings[index]
	case r.kind == "b":
		text = strconv.FormatBool(text == "1")
	case r.kind == "" || r.kind == "n":
		tag, text = numberTag, r.book.show(text, r.style)
	}
	if text == "" {
		return true, nil
	}
	return true, r.add(tag, text)
}

// add appends the current cell, after the empty ones before it.
func (r *sheetReader) add(tag, text string) error {
	s := r.sheet
	if !r.rowStarted {
		r.rowStarted = true
		s.rows = append(s.rows, row{line: int32(r.line), first: uint32(len(s.bounds))})
		s.bounds = append(s.bounds, uint32(r.text.Len()))
	}
	for current := &s.rows[s.Rows()-1]; int(current.width) < r.column; current.width++ {
		if int(current.width) == r.column-1 {
			r.text.WriteString(tag)
			r.text.WriteString(text)
		}
		r.text.WriteByte('\t')
		s.bounds = append(s.bounds, uint32(r.text.Len()))
	}
	if err := s.checkSize(); err != nil {
		return limitError{err}
	}
	if r.book.text+r.text.Len() > MaxBytes || r.book.cells+len(s.bounds) > maxCells {
		return r.book.errTooBig()
	}
	return nil
}
