package table

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"testing"
)

func checkAnyInput(t *testing.T, data []byte) {
	if table, err := Read("f", data); err == nil {
		for _, s := range table.Sheets {
			for row := range s.Rows() {
				numbers, err := s.Numbers(s.Width(row)-1, []int32{0, int32(row)})
				if err == nil && math.IsInf(numbers.Values[1], 0) {
					t.Errorf("%q is infinite", s.Cells(row))
				}
			}
		}
	} else if !strings.HasPrefix(err.Error(), "f:") {
		t.Errorf("the error has no place: %v", err)
	}
	header, rows, err := Records("f", bytes.NewReader(data))
	if err != nil {
		return
	}
	for r := range rows {
		if len(r.Cells) != len(header) {
			t.Errorf("%q stands under %q", r.Cells, header)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		"a,b\n1,\"2,000.5\"\n", "sep=;\r\na;b\r\n1.234,5;(5 %)\r\nTotal;1", "\xff\xfea\x00\t\x00b\x00\n\x001\x00",
		"# c\n\n\"a\"\"\n\"|\xe5\n1e5|$-3\n", "t x\n2023-01-01 00:00 1\n2023-01-01 01:00 2\n",
	} {
		f.Add([]byte(seed))
	}
	f.Add(pack(f, sampleRows, "a", 0))
	f.Fuzz(checkAnyInput)
}

// FuzzSheet works inside the archive, which changed bytes would only break.
func FuzzSheet(f *testing.F) {
	f.Add(sampleRows, "a")
	f.Add(`<row><c s="2"><v>0.5</v></c><c t="b"><v>1</v></c></row>`, "")
	f.Fuzz(func(t *testing.T, rows, shared string) { checkAnyInput(t, pack(t, rows, shared, 0)) })
}

// FuzzNumber holds the fast path against the general one and the standard library.
func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"-1.5", "1,234", "0.123", "123456789.12345", ",5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		got, _, doubtful, ok := parseShort(cell)
		if !ok {
			return
		}
		n, ok := parseNumeral(cell)
		want, err := strconv.ParseFloat(n.plain, 64)
		if !ok || err != nil || got != want || doubtful != (n.doubt != 0) {
			t.Errorf("%q is %v by the fast path, and otherwise %+v", cell, got, n)
		}
	})
}
