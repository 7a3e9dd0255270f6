package diag_test

import (
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/lang/diag"
)

// find returns the span of the first occurrence of part.
func find(text, part string) diag.Span {
	start := strings.Index(text, part)
	return diag.Span{Source: &diag.Source{Name: "a.lcc", Text: text}, Start: start, End: start + len(part)}
}

func TestRender(t *testing.T) {
	const text = "boiler oil\n\tx 窓 fo\u0308n 窓b \x1b[2J\n"
	var list diag.List
	list.AddError(find(text, "窓b"), "bad \x1b").WithNote(find(text, "oil\n\tx"), "here too").WithHint("mend\nit")
	list.AddWarning(diag.Span{}, "no place")
	want := strings.Join([]string{
		"a.lcc:2:11: error: bad \uFFFD",
		"   2 |     x 窓 fo\u0308n 窓b \uFFFD[2J",
		"     |              ^^^",
		"a.lcc:1:8: note: here too",
		"   1 | boiler oil",
		"     |        ^^^",
		"hint: mend",
		"  it",
		"lccc: warning: no place",
		"",
	}, "\n")
	if diff := cmp.Diff(want, list.Render(false)); diff != "" {
		t.Error(diff)
	}
	if got := list.Render(true); !strings.Contains(got, "\x1b[1;31merror:\x1b[0m") || strings.Contains(got, "\x1b[2J") {
		t.Errorf("in colour: %q", got)
	}
}

func TestRenderCutsLongLines(t *testing.T) {
	side := strings.Repeat("ö", 5000)
	var list diag.List
	list.AddError(find(side+" X "+side, "X"), "bad")
	lines := strings.Split(list.Render(false), "\n")
	shown := strings.Repeat("ö", 25)
	if want := "   1 | ..." + shown + " X " + shown + "..."; lines[1] != want {
		t.Errorf("got %q, want %q", lines[1], want)
	}
	if want := "     | " + strings.Repeat(" ", 29) + "^"; lines[2] != want {
		t.Errorf("got %q, want %q", lines[2], want)
	}
}

func TestRenderCountsWhatItLeavesOut(t *testing.T) {
	var list diag.List
	for range 60 {
		list.AddWarning(diag.Span{}, "doubtful")
	}
	list.AddError(diag.Span{}, "wrong")
	got := list.Render(false)
	if strings.Count(got, "doubtful") != 49 || !strings.HasSuffix(got, "wrong\nlccc: 11 more warnings not shown\n") {
		t.Errorf("got %s", got)
	}
	for range 50 {
		list.AddError(diag.Span{}, "wrong")
	}
	if got := list.Render(false); !strings.HasSuffix(got, "lccc: 1 more error and 60 more warnings not shown\n") {
		t.Errorf("got %s", got)
	}
}

func TestPosition(t *testing.T) {
	src := &diag.Source{Text: "a\n\n" + strings.Repeat("aö窓", 700) + "\nb\n"}
	var readers sync.WaitGroup
	for range 2 {
		readers.Go(func() {
			line, column := 1, 1
			for offset, r := range src.Text + "$" {
				if l, c := (diag.Span{Source: src, Start: offset}).Position(); l != line || c != column {
					t.Errorf("offset %d is at %d:%d, want %d:%d", offset, l, c, line, column)
				}
				if column++; r == '\n' {
					line, column = line+1, 1
				}
			}
		})
	}
	readers.Wait()
}

func TestClosest(t *testing.T) {
	candidates := []string{"window", "efficiency", "cost", "life", "u", "ua", "W2", "W1", "P", "fönster", "max", "min"}
	for word, want := range map[string]string{
		"windwo": "window", "WINDOW": "window", "efficency": "efficiency", "eficency": "efficiency",
		"cots": "cost", "costs": "cost", "fonster": "fönster", "p": "P", "mix": "max", "uaa": "ua",
		"x": "", "W3": "", "price": "", "": "", strings.Repeat("window", 1000): "",
	} {
		if got, ok := diag.Closest(word, candidates); got != want || ok != (want != "") {
			t.Errorf("Closest(%.20q) = %q, %v; want %q", word, got, ok, want)
		}
	}
}
