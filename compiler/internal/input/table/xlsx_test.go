package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func TestWorkbookFromAnotherWriter(t *testing.T) {
	book := excelize.NewFile()
	_, errHidden := book.NewSheet("Hidden")
	_, errData := book.NewSheet("Data")
	must(t, errHidden, errData,
		book.SetCellValue("Sheet1", "A1", "Notes"), book.SetCellValue("Hidden", "A1", 1), book.SetSheetVisible("Hidden", false),
		book.SetSheetRow("Data", "B2", &[]any{"name", "x"}),
		book.SetCellRichText("Data", "B3", []excelize.RichTextRun{{Text: " a & "}, {Text: "b", Font: &excelize.Font{Bold: true}}}))
	must(t, book.AddChartSheet("Chart", &excelize.Chart{Type: excelize.Line, Series: []excelize.ChartSeries{{Values: "Data!$C$3:$C$4"}}}))
	want := []string{"name|x"}
	for i, c := range []struct {
		value        any
		format, want string
	}{
		{1.234, "", "1.234"}, {"1,5", "", "1.5"}, {"1.234", "", "1234"}, {true, "", "true"}, {0.07, "0.0%", "7%"},
		{1500, `#,##0 "days";[Red]-#,##0`, "1500"}, {12, `0\ \k\W\h`, "12 kWh"}, {45000, "[$-41D]d mmm yy", "2023-03-15"},
		{45000.0416666, "yyyy-mm-dd hh:mm", "2023-03-15 01:00:00"}, {0.5, "h:mm", "12:00:00"}, {1, "[h]:mm", "24:00:00"},
		{time.Date(2024, 2, 29, 23, 15, 0, 0, time.UTC), "", "2024-02-29 23:15:00"},
	} {
		cell := fmt.Sprint("C", i+3)
		must(t, book.SetCellValue("Data", cell, c.value))
		if c.format != "" {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
			must(t, err, book.SetCellStyle("Data", cell, cell, style))
		}
		want = append(want, fmt.Sprintf("%d: |%s", i+3, c.want))
	}
	want[1] = "3: a & b|1.234"
	data, err := book.WriteToBuffer()
	must(t, err)
	checkRecords(t, data.String(), want...)

	table, err := Read("f.xlsx", data.Bytes())
	must(t, err)
	if len(table.Sheets) != 2 || table.Sheets[1].Name != "Data" {
		t.Fatalf("%d sheets", len(table.Sheets))
	}
	numbers, err := table.Sheets[1].Numbers(2, []int32{1, 2, 3, 5})
	if diff := cmp.Diff([]float64{1.234, 1.5, 1234, 0.07}, numbers.Values); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

// pack makes a workbook around a sheet's rows. A size other than 0 is what the sheet claims to unpack to.
func pack(t testing.TB, rows, shared string, size uint64) []byte {
	const main, relations = "http://schemas.openxmlformats.org/spreadsheetml/2006/main", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"_rels/.rels":     `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="w" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook xmlns="` + main + `" xmlns:r="` + relations + `"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="x/worksheet" Target="/xl/worksheets/sheet1.xml"/>` +
			`<Relationship Id="b" Type="x/sharedStrings" Target="sharedStrings.xml"/><Relationship Id="c" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml": `<worksheet xmlns="` + main + `" xmlns:x="` + main + `"><sheetData>` + rows + "</sheetData></worksheet>",
		"xl/sharedStrings.xml":     `<sst xmlns="` + main + `"><si><t>` + shared + "</t><rPh><t>reading</t></rPh></si></sst>",
		"xl/styles.xml":            `<styleSheet xmlns="` + main + `"><numFmts><numFmt numFmtId="164" formatCode="0 &quot;MWh&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
	} {
		create, header := archive.CreateHeader, &zip.FileHeader{Name: name}
		if name == "xl/worksheets/sheet1.xml" && size != 0 {
			create, header.UncompressedSize64 = archive.CreateRaw, size
		}
		part, err := create(header)
		must(t, err)
		_, err = io.WriteString(part, content)
		must(t, err)
	}
	must(t, archive.Close())
	return data.Bytes()
}

const sampleRows = `<x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="inlineStr"><x:is><x:t>b</x:t></x:is></x:c></x:row>` +
	`<row r="5"><c r="A5" s="1"><v>45000.5</v></c><c r="C5"><f>1/10</f><v>0.10000000000000001</v></c><c t="e"><v>#N/A</v></c><c><f>A1</f></c></row>`

func TestWorkbookCells(t *testing.T) {
	s := mustRead(t, string(pack(t, sampleRows, "a", 0)))
	if diff := cmp.Diff([][]string{{"a", "b"}, {"2023-03-15 12:00:00", "", "0.1", "#N/A", uncalculated}}, grid(s)); diff != "" {
		t.Error(diff)
	}
	_, err := s.Numbers(4, []int32{1})
	checkError(t, err, `f.csv:5: sheet "S": a formula has no saved value`)
}

func TestEscapedText(t *testing.T) {
	for stored, want := range map[string]string{"load_x005F_x0041_": "load_x0041_", "a_x0020_b_x000D_": "a b"} {
		if got := mustRead(t, string(pack(t, sampleRows, stored, 0))).Cell(0, 0); got != want {
			t.Errorf("%s is read as %q, want %q", stored, got, want)
		}
	}
}

func TestWorkbookLimits(t *testing.T) {
	for want, data := range map[string][]byte{
		"more than 256 MiB": pack(t, sampleRows, "a", 1<<40),
		"the cells hold":    pack(t, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 200), strings.Repeat("x", 1<<20), 0),

		"5 million cells":      pack(t, strings.Repeat(`<row><c r="XFD1"/></row>`, 400), "", 0),
		"very wide rows":       pack(t, strings.Repeat(`<row><c r="XFD1"/></row>`, 40), "", 0),
		"is damaged (":         pack(t, `<row><c r="ZZZ1"><v>1</v></c></row>`, "", 0),
		"workbook is damaged ": pack(t, `<row><c <`, "", 0),
	} {
		_, err := Read("f.xlsx", data)
		checkError(t, err, want)
	}
}

func TestUnitInNumberFormat(t *testing.T) {
	for code, want := range map[string]string{
		`0 "MWh"`: "MWh", `#,##0.0\ "kW"`: "kW", `General\ \M\W\h`: "MWh", `[Red]0 [$MWh-407]_);-0`: "MWh", `0" MWh/a"`: "MWh",
		`0.0 "€/MWh"`: "€/MWh", `#,##0.0,"MWh"`: "kWh", `0,,"MWh"`: "Wh", `0.00 "€"`: "", `0 "h"`: "", `0 "flats"`: "", `#,##0`: "",
	} {
		if got := formatUnit(code); got != want {
			t.Errorf("%s: got %q, want %q", code, got, want)
		}
	}
	s := mustRead(t, string(pack(t, `<row><c s="3"><v>1.234</v></c></row>`, "a", 0)))
	if got, err := s.Numbers(0, []int32{0}); err != nil || got.Unit != "MWh" || got.Values[0] != 1.234 {
		t.Errorf("%v, %v", got, err)
	}
}
