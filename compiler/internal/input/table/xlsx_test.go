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
	want := []string{"name|x"}
	for i, c := range []struct {
		value        any
		format, want string
	}{
		{1.234, "", "1.234"}, {"1,5", "", "1.5"}, {"1.234", "", "1234"}, {true, "", "true"}, {0.07, "0.0%", "7%"},
		{1500, `#,##0 "days";[Red]-#,##0`, "1500"}, {12, `0\ \k\W\h`, "12"}, {45000, "[$-41D]d mmm yy", "2023-03-15"},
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
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/>` +
			`<Relationship Id="b" Type="x/sharedStrings" Target="t.xml"/><Relationship Id="c" Type="x/styles" Target="u.xml"/></Relationships>`,
		"xl/s.xml": "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/t.xml": "<sst><si><t>" + shared + "</t><rPh><t>reading</t></rPh></si></sst>",
		"xl/u.xml": `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="9"/></cellXfs></styleSheet>`,
	} {
		create, header := archive.CreateHeader, &zip.FileHeader{Name: name}
		if name == "xl/s.xml" && size != 0 {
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

func TestWorkbookLimits(t *testing.T) {
	for want, data := range map[string][]byte{
		"more than 256 MiB":    pack(t, sampleRows, "a", 1<<40),
		"the workbook holds":   pack(t, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 200), strings.Repeat("x", 1<<20), 0),
		"a cell is longer":     pack(t, "", strings.Repeat("x", 5<<20), 0),
		"more than 16384":      pack(t, `<row><c r="ZZZ1"><v>1</v></c></row>`, "", 0),
		"points to no text":    pack(t, `<row><c t="s"><v>7</v></c></row>`, "", 0),
		"workbook is damaged ": pack(t, `<row><c`, "", 0),
	} {
		_, err := Read("f.xlsx", data)
		checkError(t, err, want)
	}
}
