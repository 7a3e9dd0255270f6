package meter

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"
)

// valueAt is the test files' value in an hour of the typical year. No two
// neighbours are alike, so that a shift shows.
func valueAt(h int) float64 { return float64((h*37)%1009)/4 - 20 }

func hourOfYear(at time.Time) int {
	return 24*(time.Date(2023, at.Month(), at.Day(), 0, 0, 0, 0, time.UTC).YearDay()-1) + at.Hour()
}

func cleanYear() []float64 {
	values := make([]float64, hoursInYear)
	for h := range values {
		values[h] = valueAt(h)
	}
	return values
}

func date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// rowsOf writes a row for each step in a year from start.
func rowsOf(start time.Time, step time.Duration, row func(at time.Time, value string) string) []string {
	var rows []string
	for at := start; at.Before(start.AddDate(1, 0, 0)); at = at.Add(step) {
		rows = append(rows, row(at, fmt.Sprint(valueAt(hourOfYear(at)))))
	}
	return rows
}

func hourly(row func(at time.Time, value string) string) []string {
	return rowsOf(date(2023, 1, 1), time.Hour, row)
}

const iso = "2006-01-02 15:04"

func isoRow(at time.Time, value string) string { return at.Format(iso) + "," + value }

func file(header string, rows []string) string {
	return header + "\n" + strings.Join(rows, "\n") + "\n"
}

func read(text string, r Request) (*Column, error) {
	t, err := Open("f.csv", []byte(text))
	if err != nil {
		return nil, err
	}
	return Read(t, r)
}

func mustRead(t *testing.T, text string, r Request) *Column {
	t.Helper()
	c, err := read(text, r)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func checkValues(t *testing.T, got, want []float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d values, want %d", len(got), len(want))
	}
	for i := range want {
		if !(math.Abs(got[i]-want[i]) <= 1e-9) {
			t.Fatalf("value %d (day %d, hour %d) is %v, want %v", i, i/24+1, i%24, got[i], want[i])
		}
	}
}

// checkClean wants the clean year, and no warning.
func checkClean(t *testing.T, text string, r Request) *Column {
	t.Helper()
	c := mustRead(t, text, r)
	checkValues(t, c.Values, cleanYear())
	if len(c.Warnings) > 0 {
		t.Errorf("warnings: %q", c.Warnings)
	}
	return c
}

func checkText(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in: %s", want, got)
		}
	}
}

func checkError(t *testing.T, text string, r Request, wants ...string) {
	t.Helper()
	c, err := read(text, r)
	if err == nil {
		t.Fatalf("no error; read as: %s", c.Summary)
	}
	checkText(t, err.Error(), wants...)
}

// unitsOf joins the units that a file states for a column, wherever they stand.
func unitsOf(f *File, column string) string {
	units := UnitsOf(f, Request{Column: column})
	return units.Own + strings.Join(units.Around, " ")
}

func sum(values []float64) float64 {
	var total float64
	for _, v := range values {
		total += v
	}
	return total
}

func checkSum(t *testing.T, values []float64, want float64) {
	t.Helper()
	if got := sum(values); !(math.Abs(got-want) <= 1e-9*math.Abs(want)) {
		t.Errorf("the year's sum is %v, want %v", got, want)
	}
}
