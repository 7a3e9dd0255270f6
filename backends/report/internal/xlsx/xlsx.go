// Package xlsx writes a document as a workbook, with excelize.
//
// The first sheet is a summary of all that is not in a table, and each table
// then has a sheet. Numbers are numbers, and text is never a formula.
package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"lccc/backends/report/internal/doc"
)

// Excel's limits. Lengths count UTF-16 code units.
const (
	maxRows       = excelize.TotalRows
	maxColumns    = excelize.MaxColumns
	maxCellLength = excelize.TotalCellChars
	maxNameLength = excelize.MaxSheetNameLength
)

type workbook struct {
	*excelize.File
	styles map[style]int
}

// Write writes the workbook.
func Write(w io.Writer, d *doc.Document) (err error) {
	tables, err := sheetsOf(d)
	if err != nil {
		return err
	}
	book := workbook{excelize.NewFile(), map[style]int{}}
	defer func() { err = errors.Join(err, book.Close()) }()
	err = errors.Join(book.SetDocProps(&excelize.DocProperties{Creator: "lccc"}), book.SetSheetName(book.GetSheetName(0), tables[0].Name))
	if err != nil {
		return err
	}
	for i := range tables {
		if err := book.addSheet(&tables[i]); err != nil {
			return err
		}
	}
	archive, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	return copySorted(w, archive.Bytes())
}

// copySorted copies a zip archive with its files in the order of their names.
// excelize writes sheets in any order, and the same report must give the same bytes.
func copySorted(w io.Writer, archive []byte) error {
	in, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return err
	}
	slices.SortFunc(in.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	out := zip.NewWriter(w)
	for _, file := range in.File {
		if err := out.Copy(file); err != nil {
			return err
		}
	}
	return out.Close()
}

// sheetsOf returns a table for each sheet. One that is too long goes on in the next.
func sheetsOf(d *doc.Document) ([]doc.Table, error) {
	const headAndNote = 3
	sheets := []doc.Table{summary(d)}
	for _, section := range d.Sections {
		for _, t := range section.Tables {
			if len(t.Columns) > maxColumns {
				return nil, fmt.Errorf("the table %q has %d columns, and a spreadsheet holds %d: write CSV instead", t.Name, len(t.Columns), maxColumns)
			}
			for rows := range slices.Chunk(t.Rows, maxRows-headAndNote) {
				t.Rows = rows
				t.Name = sheetName(t.Name, sheets)
				sheets = append(sheets, t)
			}
		}
	}
	return sheets, nil
}

// summary holds all that is not in a table.
func summary(d *doc.Document) doc.Table {
	t := doc.Table{Name: "Summary", Columns: []doc.Column{{Name: d.Heading()}, {}, {}}}
	say := func(role doc.Role, s string) {
		if s != "" {
			t.AddAs(role, doc.Text(s))
		}
	}
	say(doc.Group, d.Caveat)
	say(doc.Group, d.Lead)
	for _, item := range d.List {
		say(doc.Plain, "• "+item)
	}
	say(doc.Plain, d.Detail)
	t.Add()
	for _, f := range d.Figures {
		t.Add(doc.Text(f.Label), f.Value, doc.Text(f.Unit))
	}
	t.Add()
	for _, warning := range d.Warnings {
		say(doc.Group, "Warning: "+warning)
	}
	for _, note := range d.Notes {
		say(doc.Plain, "Note: "+note)
	}
	for _, section := range d.Sections {
		if section.Intro != "" {
			say(doc.Plain, section.Title+": "+section.Intro)
		}
	}
	return t
}

// sheetName returns a name that Excel accepts, and no earlier sheet has in any case.
func sheetName(wanted string, earlier []doc.Table) string {
	wanted = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`\/?*[]:'`, r) {
			return '-'
		}
		return r
	}, doc.Printable(wanted))
	name := clipped(wanted, maxNameLength)
	taken := func(t doc.Table) bool { return strings.EqualFold(t.Name, name) }
	for n := 2; name == "" || slices.ContainsFunc(earlier, taken); n++ {
		suffix := fmt.Sprintf(" (%d)", n)
		name = clipped(wanted, maxNameLength-len(suffix)) + suffix
	}
	return name
}

// clipped returns the start of s, of at most so many UTF-16 code units.
func clipped(s string, units int) string {
	for i, r := range s {
		if units -= utf16.RuneLen(r); units < 0 {
			return s[:i]
		}
	}
	return s
}
