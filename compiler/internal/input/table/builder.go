package table

import (
	"fmt"
	"strings"
)

// In a built sheet's text, each cell starts with a tag for its type.
const (
	numberTag = "n"
	textTag   = "t"
)

// Content is what a cell holds.
type Content struct {
	Text string
	// Typed says that the file stores a number, so that a point in the text is
	// a decimal point whatever the cells around it look like.
	Typed bool
}

// Texts returns cells that hold texts.
func Texts(texts ...string) []Content {
	cells := make([]Content, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Content returns a cell with its type.
func (s *Sheet) Content(row, column int) Content {
	return Content{s.Cell(row, column), s.typed(row, column)}
}

// Builder makes a sheet from cells that were not cut out of delimited text:
// those of a workbook, or of a file that is being rearranged.
type Builder struct {
	sheet Sheet
	text  strings.Builder
}

// NewBuilder starts a sheet whose messages name a file.
func NewBuilder(file string) *Builder { return &Builder{sheet: Sheet{file: file, tagged: true}} }

// Rebuild starts an empty sheet with the name and the conventions of this one.
func (s *Sheet) Rebuild() *Builder {
	b := NewBuilder(s.file)
	b.sheet.Name, b.sheet.Separator, b.sheet.Date1904 = s.Name, s.Separator, s.Date1904
	return b
}

// Append adds a row that stands for a line of the file, unless the row is blank.
func (b *Builder) Append(line int, cells ...Content) error {
	for len(cells) > 0 && cells[len(cells)-1].Text == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return nil
	}
	s := &b.sheet
	s.rows = append(s.rows, row{line: int32(line), first: uint32(len(s.bounds)), width: uint32(len(cells))})
	s.bounds = append(s.bounds, uint32(b.text.Len()))
	for _, cell := range cells {
		if b.text.Len()+len(cell.Text) > MaxBytes {
			return fmt.Errorf("%s: the cells hold more than %d MiB, the limit for a data file; keep only the year and the columns in use", s.file, MaxBytes>>20)
		}
		if cell.Typed {
			b.text.WriteString(numberTag)
		} else if cell.Text != "" {
			b.text.WriteString(textTag)
		}
		b.text.WriteString(cell.Text)
		b.text.WriteByte('\t')
		s.bounds = append(s.bounds, uint32(b.text.Len()))
	}
	return s.checkSize()
}

// Sheet returns the rows that have been added.
func (b *Builder) Sheet() *Sheet {
	b.sheet.text = b.text.String()
	return &b.sheet
}

// Select returns a sheet with some of the rows of this one.
func (s *Sheet) Select(keep func(row int) bool) *Sheet {
	selected := *s
	selected.rows = nil
	for i, r := range s.rows {
		if keep(i) {
			selected.rows = append(selected.rows, r)
		}
	}
	return &selected
}
