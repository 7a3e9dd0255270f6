package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"lccc/backends/report/internal/doc"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func workbookOf(t *testing.T, s subject) *excelize.File {
	t.Helper()
	book := must(excelize.OpenReader(strings.NewReader(s.as(t, XLSX))))
	t.Cleanup(func() {
		if err := book.Close(); err != nil {
			t.Error(err)
		}
	})
	return book
}

// A wantedCell is what a cell holds and shows.
type wantedCell struct {
	sheet, cell string
	number      bool
	raw, shown  string
}

func wantCells(t *testing.T, book *excelize.File, cells []wantedCell) {
	t.Helper()
	for _, want := range cells {
		got := wantedCell{
			sheet: want.sheet, cell: want.cell,
			number: must(book.GetCellType(want.sheet, want.cell)) != excelize.CellTypeInlineString,
			raw:    must(book.GetCellValue(want.sheet, want.cell, excelize.Options{RawCellValue: true})),
			shown:  must(book.GetCellValue(want.sheet, want.cell)),
		}
		if got != want || must(book.GetCellFormula(want.sheet, want.cell)) != "" {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestPlanWorkbook(t *testing.T) {
	book := workbookOf(t, ofPlan(housePlan("hp")))
	sheets := []string{"Summary", "Plan", "Before and after", "Savings", "Returns", "Life-cycle cost", "Cash flow", "Heat balance", "Heat supply", "Bill grid", "Alternatives", "Why not", "Inputs"}
	if diff := cmp.Diff(sheets, book.GetSheetList()); diff != "" {
		t.Fatal(diff)
	}
	wantCells(t, book, []wantedCell{
		{"Summary", "B10", true, "490400", "490,400"},
		{"Plan", "E1", false, "Paid now (SEK)", "Paid now (SEK)"},
		{"Plan", "B2", true, "145.2", "145.2"},
		{"Cash flow", "B12", true, "50000", "50,000"},
		{"Bill grid", "F14", true, "19800", "19,800.00"},
		{"Why not", "D3", true, "-48000", "-48,000"},
		{"Inputs", "B2", true, "0.05", "5%"},
		{"Inputs", "B3", false, "60000 + 7000*Q", "60000 + 7000*Q"},
	})
	if width := must(book.GetColWidth("Plan", "A")); width < 56 || width > 65 {
		t.Errorf("56 characters got a width of %v", width)
	}
}

func TestSweepWorkbookKeepsTextAsText(t *testing.T) {
	wantCells(t, workbookOf(t, ofSweep(rowSweep(hostile))), []wantedCell{
		{"Points", "A2", false, doc.Printable(hostile), doc.Printable(hostile)},
		{"Points", "B2", true, "-18", "-18"},
		{"Points", "C2", true, "1234567.891", "1,234,568"},
		{"Points", "A3", false, "007", "007"},
		{"Points", "B3", true, "-0.05", "-5%"},
		{"Points", "C3", true, "0", "0"},
		{"Points", "B4", false, "-18 degC", "-18 degC"},
	})
}

func TestWorkbookHoldsEveryPoint(t *testing.T) {
	if rows := must(workbookOf(t, ofSweep(gridSweep(30, 10))).GetRows("Points")); len(rows) != 301 {
		t.Errorf("got %d rows", len(rows))
	}
}

func TestEveryWorkbookOpens(t *testing.T) {
	for name, s := range subjects() {
		book := workbookOf(t, s)
		sheets := book.GetSheetList()
		for i, sheet := range sheets {
			// GetRows refuses a name that Excel would.
			if rows, err := book.GetRows(sheet); err != nil || len(rows) < 2 || slices.Index(sheets, sheet) != i {
				t.Errorf("%s: sheet %q has %d rows: %v", name, sheet, len(rows), err)
			}
		}
	}
}
