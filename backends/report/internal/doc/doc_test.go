package doc

import (
	"math"
	"testing"
)

func TestCellString(t *testing.T) {
	for _, test := range []struct {
		cell Cell
		want string
	}{
		{Whole(999), "999"},
		{Whole(999.6), "1,000"},
		{Whole(-123456), "-123,456"},
		{Number(1234567.891, 2), "1,234,567.89"},
		{Whole(-0.4), "0"},
		{Number(-0.004, 2), "0.00"},
		{Percent(-0.0004, 1), "0.0%"},
		{Percent(0.0854, 1), "8.5%"},
		{Significant(0.44664123456, 5), "0.44664"},
		{Significant(2.5, 5), "2.5"},
		{Significant(9.9996, 3), "10"},
		{Significant(123456.7, 3), "123,457"},
		{Whole(math.NaN()), "n/a"},
		{Percent(math.Inf(1), 0), "n/a"},
	} {
		if got := test.cell.String(); got != test.want {
			t.Errorf("%+v shows as %q, want %q", test.cell, got, test.want)
		}
	}
}

func TestWidth(t *testing.T) {
	for s, want := range map[string]int{"oil": 3, "fönster": 7, "fo\u0308nster": 7, "熱泵": 4, "m²": 2} {
		if got := Width(s); got != want {
			t.Errorf("Width(%q) = %d, want %d", s, got, want)
		}
	}
}

func TestLetters(t *testing.T) {
	for n, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 701: "ZZ", 702: "AAA", 16383: "XFD"} {
		if got := Letters(n); got != want {
			t.Errorf("Letters(%d) = %s, want %s", n, got, want)
		}
	}
}
