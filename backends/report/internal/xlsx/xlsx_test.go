package xlsx

import (
	"io"
	"slices"
	"strings"
	"testing"

	"lccc/backends/report/internal/doc"
)

func TestSheetNames(t *testing.T) {
	var sheets []doc.Table
	long := strings.Repeat("ö", 40)
	for _, test := range [][2]string{
		{"Bill a/b:[c]?'", "Bill a-b--c---"},
		{"Bill Oil", "Bill Oil"},
		{"Bill oil", "Bill oil (2)"},
		{long, strings.Repeat("ö", 31)},
		{long, strings.Repeat("ö", 27) + " (2)"},
		{strings.Repeat("𠀀", 20), strings.Repeat("𠀀", 15)},
	} {
		got := sheetName(test[0], sheets)
		if got != test[1] {
			t.Errorf("%q became %q, want %q", test[0], got, test[1])
		}
		sheets = append(sheets, doc.Table{Name: got})
	}
}

func holding(t doc.Table) *doc.Document {
	return &doc.Document{Sections: []doc.Section{{Tables: []doc.Table{t}}}}
}

func TestExcelsLimits(t *testing.T) {
	sheets, err := sheetsOf(holding(doc.Table{Name: "Points", Rows: make([]doc.Row, maxRows)}))
	if err != nil {
		t.Fatal(err)
	}
	if len(sheets) != 3 || sheets[2].Name != "Points (2)" || len(slices.Concat(sheets[1].Rows, sheets[2].Rows)) != maxRows {
		t.Errorf("a long table became %d sheets", len(sheets)-1)
	}
	if err := Write(io.Discard, holding(doc.Table{Columns: make([]doc.Column, maxColumns+1)})); err == nil {
		t.Error("too many columns were accepted")
	}
	if got := fitted(strings.Repeat("a", 40000)); got != strings.Repeat("a", 32766)+"…" {
		t.Errorf("a long text became %d bytes", len(got))
	}
}
