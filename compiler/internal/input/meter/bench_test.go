package meter

import (
	"os"
	"testing"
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
