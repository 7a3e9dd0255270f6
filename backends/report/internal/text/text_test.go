package text

import (
	"math/rand/v2"
	"strings"
	"testing"

	"lccc/backends/report/internal/doc"
)

func TestColumnsAlignByDisplayWidth(t *testing.T) {
	table := doc.Table{Columns: []doc.Column{{Name: "Name"}, {Name: "Size"}}}
	table.Add(doc.Text("熱泵"), doc.Count(5))
	table.Add(doc.Text("o\u0308l"), doc.Count(1200))
	var p printer
	p.table(&table)
	if want := "  Name   Size\n  熱泵      5\n  o\u0308l    1,200\n"; p.String() != want {
		t.Errorf("got\n%swant\n%s", p.String(), want)
	}
}

// The first column may be repeated, so what is counted stands in the others.
func TestAnyTableFitsAndLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	words := func(letter string) string {
		var s string
		for range random.IntN(4) {
			s += strings.Repeat(letter, random.IntN(70)) + " "
		}
		return s
	}
	for range 300 {
		table := doc.Table{Columns: make([]doc.Column, 1+random.IntN(14))}
		letters := 0
		for range 3 {
			cells := []doc.Cell{doc.Text(words("a"))}
			for len(cells) < len(table.Columns) {
				cell := []doc.Cell{doc.Text(words("熱")), doc.Count(1234567)}[random.IntN(2)]
				cells, letters = append(cells, cell), letters+strings.Count(cell.Text, "熱")
			}
			table.AddAs(doc.Role(random.IntN(4)), cells...)
		}
		var p printer
		p.table(&table)
		got := p.String()
		if strings.Count(got, "熱") != letters || strings.Count(got, "1,234,567") != strings.Count(got, "1") {
			t.Fatalf("something was lost or a number broken:\n%s", got)
		}
		for line := range strings.SplitSeq(got, "\n") {
			if doc.Width(line) > lineWidth {
				t.Fatalf("too wide:\n%s", got)
			}
		}
	}
}
