package compiler_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lccc/backends"
	"lccc/compiler"
	"lccc/compiler/model"
	"lccc/lang/diag"
	"lccc/testdata/testenv"
)

// referenceCase is a script with "# expect" lines in its head, whose answers
// were computed apart from lccc.
type referenceCase struct {
	path   string
	text   []byte
	expect map[string][]string
}

func eachCase(t *testing.T, pattern string, test func(t *testing.T, c referenceCase)) {
	paths, err := filepath.Glob("../testdata/cases/" + pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases match %s: %v", pattern, err)
	}
	for _, path := range paths {
		c := referenceCase{path: path, expect: map[string][]string{}}
		if c.text, err = os.ReadFile(path); err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(c.text)) {
			if rest, ok := strings.CutPrefix(line, "# expect "); ok {
				c.expect[strings.Fields(rest)[0]] = strings.Fields(rest)[1:]
			}
		}
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, c) })
	}
}

func (c referenceCase) lcc(t *testing.T) float64 {
	want, err := strconv.ParseFloat(c.expect["lcc"][0], 64)
	if err != nil {
		t.Fatal(err)
	}
	return want
}

func TestCasesReachTheirOptimum(t *testing.T) {
	eachCase(t, "[chrt]*/*.lcc", func(t *testing.T, c referenceCase) {
		p, err := compileFile(t, c.path).Solve(t.Context(), compiler.SolveOptions{Gap: 1e-6})
		if err != nil {
			t.Fatal(err)
		}
		if !near(p.LCC, c.lcc(t), 2e-6) {
			t.Errorf("LCC %.2f, want %.2f", p.LCC, c.lcc(t))
		}
		if want, ok := c.expect["chosen"]; ok && !slices.Equal(p.Chosen, slices.Sorted(slices.Values(want))) {
			t.Errorf("chose %v, want %v", p.Chosen, want)
		}
		parts, flow := 0.0, 0.0
		for _, part := range p.Parts {
			parts += part.Cost
		}
		for _, year := range p.CashFlow {
			flow += year.Discounted
		}
		if !near(parts, p.LCC, 1e-9) || !near(flow, p.LCC, 1e-9) {
			t.Errorf("the parts sum to %v and the cash flow to %v, want %v", parts, flow, p.LCC)
		}
	})
}

func TestOutsideSolversAgreeOnCases(t *testing.T) {
	for _, name := range []string{"cbc", "glpsol"} {
		t.Run(name, func(t *testing.T) {
			testenv.Need(t, name)
			outside, _ := backends.Solver(name)
			eachCase(t, "[crt]*/*.lcc", func(t *testing.T, c referenceCase) {
				p, err := compileFile(t, c.path).Solve(t.Context(), compiler.SolveOptions{Solver: outside})
				if err != nil {
					t.Fatal(err)
				}
				if !near(p.LCC, c.lcc(t), 2e-6) {
					t.Errorf("LCC %.2f, want %.2f", p.LCC, c.lcc(t))
				}
			})
		})
	}
}

func TestCasesSurviveEveryFormat(t *testing.T) {
	builtin, _ := backends.Solver("builtin")
	eachCase(t, "[crt]*/*.lcc", func(t *testing.T, c referenceCase) {
		m, err := compileFile(t, c.path).Model(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for format, name := range map[string]string{"mps": "m.mps", "fixed-mps": "m.mps", "lp": "m.lp"} {
			var file strings.Builder
			writer, _ := backends.Writer(format)
			if err := writer.Write(&file, m); err != nil {
				t.Fatal(err)
			}
			again, err := backends.ReadModel(strings.NewReader(file.String()), name)
			if err != nil {
				t.Fatal(err)
			}
			solution, err := builtin.Solve(t.Context(), again, model.Options{})
			if err != nil || !near(solution.Objective, c.lcc(t), 2e-6) {
				t.Errorf("%s gives %+v, %v; want %.2f", format, solution, err, c.lcc(t))
			}
		}
	})
}

func TestCasesAreRefusedWithPlaceAndCause(t *testing.T) {
	eachCase(t, "errors/*.lcc", func(t *testing.T, c referenceCase) {
		var problems diag.List
		s, err := compiler.Compile(c.path, c.text, compiler.Options{})
		want := c.expect["error"]
		if conflict, ok := c.expect["conflict"]; ok && err == nil {
			var noPlan *compiler.NoPlanError
			if _, err = s.Solve(t.Context(), compiler.SolveOptions{}); errors.As(err, &noPlan) {
				problems, want = noPlan.Diagnostics, conflict
			}
		} else if !errors.As(err, &problems) {
			t.Fatalf("got %v, want diagnostics", err)
		}
		if problems == nil {
			t.Fatalf("got %v, want a conflict", err)
		}
		for line := range strings.SplitSeq(want[0], ",") {
			if !strings.Contains(problems.Error(), fmt.Sprintf("%s:%s:", c.path, line)) {
				t.Errorf("line %s is not named in:\n%v", line, problems)
			}
		}
		for _, word := range want[1:] {
			if !slices.ContainsFunc(problems, func(d *diag.Diagnostic) bool { return strings.Contains(d.Message+d.Hint, word) }) {
				t.Errorf("%q is not said in:\n%v", word, problems)
			}
		}
	})
}
