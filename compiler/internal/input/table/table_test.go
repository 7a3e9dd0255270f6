package table

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func mustRead(t *testing.T, text string) *Sheet {
	t.Helper()
	table, err := Read("f.csv", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return table.Sheets[0]
}

func grid(s *Sheet) [][]string {
	var rows [][]string
	for row := range s.Rows() {
		rows = append(rows, s.Cells(row))
	}
	return rows
}

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestEncodings(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		text, err := e.NewEncoder().String("månad;€/m²\r\nå;1\r\n")
		if err != nil {
			t.Fatal(err)
		}
		want := [][]string{{"månad", "€/m²"}, {"å", "1"}}
		if diff := cmp.Diff(want, grid(mustRead(t, text))); diff != "" {
			t.Errorf("%v: %s", e, diff)
		}
		checkRecords(t, text, "månad|€/m²", "2: å|1")
	}
}

func TestSplitting(t *testing.T) {
	for text, want := range map[string][][]string{
		"a,b\n1,2":                        {{"a", "b"}, {"1", "2"}},
		"a;b\r1,5;2,5\r\x1a":              {{"a", "b"}, {"1,5", "2,5"}},
		"a, x\tb\n1,5\t2\n":               {{"a, x", "b"}, {"1,5", "2"}},
		"a|b\n\n|\n1|2\n":                 {{"a", "b"}, {"1", "2"}},
		"sep=:\na:b,c\n":                  {{"a", "b,c"}},
		"a,b\n\"x;y\", \"1,5\" \n":        {{"a", "b"}, {"x;y", "1,5"}},
		"a,b\n\"two\nlines\",\"5\"\" x\"": {{"a", "b"}, {"two\nlines", `5" x`}},
		"a,b\n\"open,1\n\"shut\",2\n":     {{"a", "b"}, {`"open`, "1"}, {"shut", "2"}},
		"a,b\n=\"007\",\u00a01\u00a0\n":   {{"a", "b"}, {"007", "1"}},
		"a\n1,5\n2,5\n":                   {{"a"}, {"1,5"}, {"2,5"}},
		"1,5\n2\n":                        {{"1,5"}, {"2"}},
		"Air, °C\n1,5\n-2,5\n":            {{"Air, °C"}, {"1,5"}, {"-2,5"}},
		"a\n1 234,5\n2 000\n":             {{"a"}, {"1 234,5"}, {"2 000"}},
		"a   b\n 1  2.5\n10  3\n":         {{"a", "b"}, {"1", "2.5"}, {"10", "3"}},
		"name\nOak House\nElm House\n":    {{"name"}, {"Oak House"}, {"Elm House"}},
	} {
		if diff := cmp.Diff(want, grid(mustRead(t, text))); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
	if line := mustRead(t, "sep=,\r\na,b\r\n\r\n\"x\r\ny\",1\r\r\nz,2").Line(2); line != 6 {
		t.Errorf("the last row is on line %d, want 6", line)
	}
}

// numbersOf reads the first column of a text whose rows are kept apart by "|".
func numbersOf(t *testing.T, rows string) (Numbers, error) {
	t.Helper()
	s := mustRead(t, strings.ReplaceAll(rows, "|", "\n"))
	all := make([]int32, s.Rows())
	for i := range all {
		all[i] = int32(i)
	}
	return s.Numbers(0, all)
}

func TestNumbers(t *testing.T) {
	for rows, want := range map[string][]float64{
		"1.5;a|-2;a|+3;a|.5;a|5.;a|1e3;a|1.250E-02;a":   {1.5, -2, 3, 0.5, 5, 1000, 0.0125},
		"−1,5;a|(2,5);a|3,5-;a|４，５;a|5 %;a":             {-1.5, -2.5, -3.5, 4.5, 0.05},
		"1 234,5;a|1\u00a0234;a|1'234;a|1.234.567;a":    {1234.5, 1234, 1234, 1234567},
		"1.234;a|1.234,5;a|2,125;a":                     {1234, 1234.5, 2.125},
		`"1,234",a|2.5,a|3.125,a`:                       {1234, 2.5, 3.125},
		"1.234;0,5|987;1":                               {1234, 987},
		"1.234;0.5|987;1":                               {1.234, 987},
		"1.234,a|9,a":                                   {1.234, 9},
		"1,234\ta|0,234\ta":                             {1.234, 0.234},
		"$-1.50;a|-$2;a|$1,200.00;a":                    {-1.5, -2, 1200},
		"3,5 kWh;a|4kwh;a":                              {3.5, 4},
		"0.1234567890123456789;a|123456789012.345678;a": {0.1234567890123456789, 123456789012.345678},
	} {
		got, err := numbersOf(t, rows)
		if diff := cmp.Diff(want, got.Values); diff != "" || err != nil || got.Warning != "" {
			t.Errorf("%s: %v %s %s", rows, err, got.Warning, diff)
		}
	}
	for rows, want := range map[string]string{
		`5,a|"1,234",a`:       `f.csv:2: "1,234" can mean 1234 or 1.234`,
		"5;a|1.234;a":         `f.csv:2: "1.234" can mean 1234 or 1.234`,
		"1,5;a|1.5;a|1.234;a": `f.csv:3: "1.234" can mean`,
		"1;a|inf;a":           `f.csv:2: "inf" is not a number`,
		"1;a|0x10;a":          `"0x10" is not a number`,
		"1;a|1,23,4;a":        `"1,23,4" is not a number`,
		"1;a|<0.5;a":          `"<0.5" is not a number`,
		"1;a|1e999;a":         `"1e999" is too large`,
		"1 kWh;a|1 MWh;a":     "is in MWh, but other rows are in kWh",
	} {
		_, err := numbersOf(t, rows)
		checkError(t, err, want)
	}
	got, err := numbersOf(t, "4.167\ta|n/a\ta")
	if err != nil || got.Values[0] != 4.167 || !math.IsNaN(got.Values[1]) || !strings.Contains(got.Warning, "read as a decimal point") {
		t.Errorf("%v, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "f.csv: the file is empty",
		" \n,,\n":                          "the file is empty",
		"\xd0\xcf\x11\xe0\xa1":             ".xls workbook",
		"\x1f\x8b\x08":                     "unpack it",
		"<!DOCTYPE html>":                  "web page",
		`{"records": []}`:                  "JSON",
		"PK\x03\x04 cut short":             "damaged",
		"a,b\n1,\x00\x00\x002":             "f.csv:2: the file holds binary data",
		strings.Repeat("1,", maxColumns+9): "more than 16384 cells",
		strings.Repeat("1\n", maxRows+1):   "more than 5 million rows",
	} {
		_, err := Read("f.csv", []byte(text))
		checkError(t, err, want)
	}
	_, err := Read("f.csv", make([]byte, MaxBytes+1))
	checkError(t, err, "larger than 128 MiB")
}

func TestUnprovedDecimalCommaAmongFewRows(t *testing.T) {
	for rows, warns := range map[int]bool{12: true, 8760: false} {
		got, err := numbersOf(t, strings.Repeat("41,250;a|", rows))
		if err != nil || got.Values[0] != 41.25 || strings.Contains(got.Warning, "decimal comma") != warns {
			t.Errorf("%d rows: %v, %q", rows, err, got.Warning)
		}
	}
}

func TestDecimalMarkFromOtherColumns(t *testing.T) {
	for rows, want := range map[string]struct {
		value   float64
		warning string
	}{
		"1,250;13.00|1,500;13.15":     {1.25, "is read as a decimal comma"},
		"1,250;07.2023|1,500;08.2023": {1.25, "is read as a decimal comma"},
		"1,250;2.1|1,500;2.1":         {1250, `"1,250" is read as 1250`},
	} {
		got, err := numbersOf(t, rows)
		if err != nil || got.Values[0] != want.value || !strings.Contains(got.Warning, want.warning) {
			t.Errorf("%s: got %v and %v, want %v", rows, got, err, want)
		}
	}
}

func TestPointThatMayMarkThousands(t *testing.T) {
	for rows, warns := range map[string]bool{
		"1.200,a|950,a": true, "950,2.5|0,2.5|1.200,2.5|-9999,2.5": true,
		"1.200,a|950,a|1.25,a": false, "1.200,a|950,a|1100,a": false, "812.125,a|950,a": false, "1.200,a|2.400,a": false,
	} {
		got, err := numbersOf(t, rows)
		if err != nil || strings.Contains(got.Warning, "1000 times too little") != warns {
			t.Errorf("%s: %v, %q", rows, err, got.Warning)
		}
	}
}
