// Package xlsx writes a document as an Office Open XML workbook: a summary,
// and then a sheet for each table. Numbers are numbers, and text is never a formula.
package xlsx

import (
	"archive/zip"
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf16"

	"lccc/backends/report/internal/doc"
)

// Excel's limits. Lengths count UTF-16 code units.
const (
	maxRows       = 1 << 20
	maxColumns    = 1 << 14
	maxCellLength = 1<<15 - 1
	maxNameLength = 31
)

const (
	declaration   = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas       = "http://schemas.openxmlformats.org/"
	mainSchema    = schemas + "spreadsheetml/2006/main"
	relations     = schemas + "officeDocument/2006/relationships"
	contentPrefix = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// Write writes the workbook.
func Write(w io.Writer, d *doc.Document) error {
	tables, err := sheetsOf(d)
	if err != nil {
		return err
	}
	a := archive{zip: zip.NewWriter(w)}
	a.addText("[Content_Types].xml", contentTypes(len(tables)))
	a.addText("_rels/.rels", relationships(relationship("book", "officeDocument", "xl/workbook.xml")))
	a.addText("xl/workbook.xml", workbook(tables))
	a.addText("xl/_rels/workbook.xml.rels", workbookRelationships(len(tables)))
	var styles styleSheet
	for i := range tables {
		a.add("xl/"+sheetPath(i), func(out *bufio.Writer) { sheetWriter{out, &styles}.table(&tables[i]) })
	}
	a.addText("xl/styles.xml", styles.xml())
	if a.err != nil {
		return a.err
	}
	return a.zip.Close()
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
	say(doc.Plain, d.Detail)
	t.Add()
	for _, f := range d.Figures {
		t.Add(doc.Text(f.Label), f.Value, doc.Text(f.Unit))
	}
	t.Add()
	for _, warning := range d.Warnings {
		say(doc.Group, "Warning: "+warning)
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

// An archive keeps its first error.
type archive struct {
	zip *zip.Writer
	err error
}

func (a *archive) add(path string, write func(*bufio.Writer)) {
	if a.err != nil {
		return
	}
	// The earliest date of the format, since today's would change the bytes.
	epoch := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)
	var part io.Writer
	if part, a.err = a.zip.CreateHeader(&zip.FileHeader{Name: path, Method: zip.Deflate, Modified: epoch}); a.err != nil {
		return
	}
	out := bufio.NewWriter(part)
	put(out, declaration)
	write(out)
	a.err = out.Flush()
}

func (a *archive) addText(path, xml string) {
	a.add(path, func(out *bufio.Writer) { put(out, xml) })
}

// put leaves errors to Flush, which returns the first.
func put(out *bufio.Writer, pieces ...string) {
	for _, piece := range pieces {
		_, _ = out.WriteString(piece)
	}
}

func sheetPath(i int) string { return fmt.Sprintf("worksheets/sheet%d.xml", i+1) }

func contentTypes(sheets int) string {
	override := func(path, kind string) string {
		return `<Override PartName="/xl/` + path + `" ContentType="` + contentPrefix + kind + `+xml"/>`
	}
	var overrides strings.Builder
	for i := range sheets {
		overrides.WriteString(override(sheetPath(i), "worksheet"))
	}
	return `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		override("workbook.xml", "sheet.main") + override("styles.xml", "styles") + overrides.String() + `</Types>`
}

func workbook(tables []doc.Table) string {
	var sheets strings.Builder
	for i, t := range tables {
		fmt.Fprintf(&sheets, `<sheet name="%s" sheetId="%d" r:id="sheet%[2]d"/>`, escaped(t.Name), i+1)
	}
	return `<workbook xmlns="` + mainSchema + `" xmlns:r="` + relations + `">` +
		`<bookViews><workbookView/></bookViews><sheets>` + sheets.String() + `</sheets></workbook>`
}

func workbookRelationships(sheets int) string {
	all := []string{relationship("styles", "styles", "styles.xml")}
	for i := range sheets {
		all = append(all, relationship(fmt.Sprintf("sheet%d", i+1), "worksheet", sheetPath(i)))
	}
	return relationships(all...)
}

func relationships(all ...string) string {
	return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + strings.Join(all, "") + `</Relationships>`
}

func relationship(id, kind, target string) string {
	return `<Relationship Id="` + id + `" Type="` + relations + "/" + kind + `" Target="` + target + `"/>`
}
