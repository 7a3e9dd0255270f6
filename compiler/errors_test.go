package compiler_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"lccc/backends/report"
	"lccc/compiler"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

func TestDiagnosticsStandOnTheirLines(t *testing.T) {
	text, err := os.ReadFile("testdata/errors.lcc")
	if err != nil {
		t.Fatal(err)
	}
	for script := range strings.SplitSeq(string(text), "\n---\n") {
		left := compiler.Check("test.lcc", []byte(script), compiler.Options{}).Diagnostics
		for i, line := range strings.Split(script, "\n") {
			for _, want := range strings.Split(line, " ## ")[1:] {
				severity, words, _ := strings.Cut(strings.TrimSpace(want), ": ")
				at := slices.IndexFunc(left, func(d *diag.Diagnostic) bool {
					number, _ := d.Span.Position()
					return number == i+1 && string(d.Severity) == severity && strings.Contains(d.Message+d.Hint, words)
				})
				if at < 0 {
					t.Errorf("missing for: %s", line)
				} else {
					left = slices.Delete(left, at, at+1)
				}
			}
		}
		if len(left) > 0 {
			t.Errorf("not expected:\n%v", left)
		}
	}
}

func TestLimitsAreRefusedClearly(t *testing.T) {
	dir := t.TempDir()
	lines := func(count int, line func(i int) string) string {
		var text strings.Builder
		for i := range count {
			text.WriteString(line(i) + "\n")
		}
		return text.String()
	}
	for i := range 40 {
		write(t, dir, fmt.Sprintf("deep%d.lcc", i), fmt.Sprintf("use \"deep%d.lcc\"", i+1))
		write(t, dir, fmt.Sprintf("wide%d.lcc", i), strings.Repeat(fmt.Sprintf("use \"wide%d.lcc\"\n", i+1), 10))
	}
	write(t, dir, "wide12.lcc", "")
	write(t, dir, "ring.lcc", `use "./main.lcc"`)
	for want, script := range map[string]string{
		"nested more than 32 deep": `use "deep0.lcc"`,
		"more than 2000 uses":      `use "wide0.lcc"`,
		"form a cycle":             `use "ring.lcc"`,
		"not an ordinary file":     `use "."`,
		"from 1 to 200":            "study rate 5% horizon 1e9 currency SEK",
		"more than 200 deep":       site + "param p300 = 1\n" + lines(300, func(i int) string { return fmt.Sprintf("param p%d = p%d", i, i+1) }),
		"more than 20000 parts": site + "boiler oil cost p0\nparam p60 = P\n" +
			lines(60, func(i int) string { return fmt.Sprintf("param p%d = max(p%d, 2*p%[2]d)", i, i+1) }),
		"the limit is 5000000": site + "storage s cost S max 5\n" + lines(400, func(i int) string { return fmt.Sprintf("boiler b%d cost P tariff oil", i) }),
		"more than 200000 options": oneYear + "building b ua 0\n" +
			lines(500, func(i int) string { return fmt.Sprintf("glazing g%d area 1 u 3; window w%[1]d cost 1 u 1", i) }),
		"more than 50000 declarations": strings.Repeat("require 1 <= 2\n", 50_001),
		"beyond ±1e15":                 site + "boiler oil cost 1e300*P",
	} {
		problems := compiler.Check(write(t, dir, "main.lcc", script), []byte(script), compiler.Options{}).Diagnostics
		if !slices.ContainsFunc(problems, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error && strings.Contains(d.Message, want) }) {
			t.Errorf("want %q, got:\n%.600v", want, problems)
		}
	}
}

func TestNoPlanIsExplained(t *testing.T) {
	const start = 6 // the first line after site
	for _, c := range []struct {
		script string
		status plan.Status
		lines  []int // all that are named from start on
		says   string
	}{
		{"", plan.Infeasible, nil, "has no source"},
		{"boiler oil cost P max 20\nboiler b2 cost Q max 30 tariff oil\nrequire oil.P <= 500", plan.Infeasible, []int{6, 7},
			"the design load is 76 kW; oil can give 18 kW and b2 can give 30 kW at most"},
		{"boiler oil cost 1000 + 90*P max 900\nrequire oil <= 1\nrequire investment <= 5000", plan.Infeasible, []int{8},
			"the investment must be at most 5,000 SEK, but can be no lower than 8,600 SEK"},
		{"boiler oil cost P\nwindow W cost 1 u 1\nrequire W@g >= 1\nrequire oil.P <= 500\nrequire W@g + oil <= 1", plan.Infeasible, []int{8, 10}, "missed by 1"},
		{"boiler oil cost P min 200 always\nrequire oil.Q <= 90", plan.Infeasible, []int{6, 7}, "oil.Q must be at most 90 kW, but can be no lower than 180 kW"},
		{"boiler oil cost P\nvar x\nexpense e cost -x", plan.Unbounded, []int{7, 8}, "as var x grows"},
		{"boiler oil cost -P", plan.Unbounded, []int{6}, "boiler oil earns more than it costs"},
	} {
		_, err := compile(t, site+c.script).Solve(t.Context(), compiler.SolveOptions{})
		noPlan := asNoPlan(t, err)
		var lines []int
		d := noPlan.Diagnostics[0]
		for _, note := range append(d.Notes, diag.Note{Span: d.Span}) {
			if line, _ := note.Span.Position(); line >= start {
				lines = append(lines, line)
			}
		}
		slices.Sort(lines)
		if noPlan.Status != c.status || !slices.Equal(slices.Compact(lines), c.lines) || !strings.Contains(d.Message, c.says) {
			t.Errorf("got %s at %v, want %s at %v saying %q:\n%v", noPlan.Status, lines, c.status, c.lines, c.says, err)
		}
	}
}

// FuzzScriptToPlan runs scripts all the way. Whatever they are, the outcome is
// a plan that its own audit accepts, or an error that is not our fault.
func FuzzScriptToPlan(f *testing.F) {
	paths, _ := filepath.Glob("../testdata/cases/[cert]*/*.lcc")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text []byte) {
		s, err := compiler.Compile("fuzz.lcc", text, compiler.Options{Dir: dir})
		if err != nil {
			if err.Error() == "" {
				t.Fatal("an error with no words")
			}
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancel()
		p, err := s.Solve(ctx, compiler.SolveOptions{Gap: 1e-6})
		if errors.Is(err, compiler.ErrFault) {
			t.Fatal(err)
		}
		if err == nil {
			if err := report.Plan(io.Discard, report.JSON, p); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func asNoPlan(t *testing.T, err error) *compiler.NoPlanError {
	t.Helper()
	var noPlan *compiler.NoPlanError
	if !errors.As(err, &noPlan) {
		t.Fatalf("got %v, want no plan", err)
	}
	return noPlan
}
