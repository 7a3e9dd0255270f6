package meter

import (
	"fmt"
	"os"
	"testing"
	"time"
)

// BenchmarkYear reads what an hourly study reads: one file, and five of its columns.
func BenchmarkYear(b *testing.B) {
	data, err := os.ReadFile("../../../../testdata/cases/hourly/year.csv")
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		t, err := Open("year.csv", data)
		if err != nil {
			b.Fatal(err)
		}
		for _, r := range []Request{
			{Column: "temperature"}, {Column: "price"},
			{Column: "sun", Kind: Amount}, {Column: "hot_water", Kind: Amount}, {Column: "electricity", Kind: Amount},
		} {
			if _, err := Read(t, r); err != nil {
				b.Fatal(err)
			}
		}
	}
}

// BenchmarkQuarterHours picks one year out of several, and moves it from UTC to
// the site's clock. The time and the memory for each row should not grow with the file.
func BenchmarkQuarterHours(b *testing.B) {
	for _, years := range []int{1, 3, 10} {
		data, rows := []byte("time,kWh\n"), 0
		for at := date(2024-years, 1, 1); at.Year() < 2024; at, rows = at.Add(15*time.Minute), rows+1 {
			data = fmt.Appendf(data, "%s,%v\n", at.Format(time.RFC3339), valueAt(rows))
		}
		b.Run(fmt.Sprint(years, " years"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				f, err := Open("f.csv", data)
				if err == nil {
					_, err = Read(f, Request{Kind: Amount, Year: 2023, Timing: Timing{Site: zone(b, "Europe/Berlin")}})
				}
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
		})
	}
}
