package compiler_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lccc/backends"
	"lccc/compiler"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
	"lccc/testdata/testenv"
)

// referenceCase is a script with "# expect" lines in its head, whose answers
// were computed apart from lccc:
//
//	# expect lcc X             the optimum
//	# expect within R          its relative tolerance, if that is not 2e-6
//	# expect chosen A B        the plan, in any order
//	# expect years A=5 B=0..8  when each is installed, and when it goes if it does
//	# expect warning WORD...   one warning has all these words
//	# expect error N,M WORD... the errors name these lines and have these words
//	# expect conflict N,M      there is no plan, and these lines are named
type referenceCase struct {
	path   string
	text   []byte
	expect map[string][]string
}

// smallCases are those that any solver proves at once.
var smallCases = []string{"core/*", "retrofit/*", "tariffs/*", "stages/[bcder]*", "futures/cold-winter"}

// eachCase passes over the scripts that expect nothing, which others use.
func eachCase(t *testing.T, patterns []string, test func(t *testing.T, c referenceCase)) {
	for _, pattern := range patterns {
		paths, err := filepath.Glob("../testdata/cases/" + pattern + ".lcc")
		if err != nil || len(paths) == 0 {
			t.Fatalf("no cases match %s: %v", pattern, err)
		}
		for _, path := range paths {
			if c := readCase(t, path); len(c.expect) > 0 {
				t.Run(filepath.Base(path), func(t *testing.T) { test(t, c) })
			}
		}
	}
}

func readCase(t *testing.T, path string) referenceCase {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	c := referenceCase{path: path, text: text, expect: map[string][]string{}}
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, "# expect "); ok {
			words := strings.Fields(rest)
			if !slices.Contains(strings.Fields("lcc within chosen years warning error conflict"), words[0]) {
				t.Fatalf("%s: no test reads the line %q", path, line)
			}
			c.expect[words[0]] = words[1:]
		}
	}
	return c
}

func (c referenceCase) number(t *testing.T, name string) float64 {
	want, err := strconv.ParseFloat(c.expect[name][0], 64)
	if err != nil {
		t.Fatal(err)
	}
	return want
}

// hasLCC allows for the expected value's rounding to hundredths.
func (c referenceCase) hasLCC(t *testing.T, got float64) bool {
	want, tolerance := c.number(t, "lcc"), 2e-6
	if c.expect["within"] != nil {
		tolerance = c.number(t, "within")
	}
	return near(got, want, tolerance) || math.Abs(got-want) <= 0.01
}

func (c referenceCase) check(t *testing.T, p *plan.Plan) {
	if want, ok := c.expect["lcc"]; ok && !c.hasLCC(t, p.LCC) {
		t.Errorf("LCC %.2f, want %s", p.LCC, want)
	}
	var years []string
	for _, item := range p.Items {
		when := fmt.Sprintf("%s=%d", item.Name, item.Year)
		if item.Retired != 0 {
			when += fmt.Sprint("..", item.Retired)
		}
		years = append(years, when)
	}
	slices.Sort(years)
	for name, got := range map[string][]string{"chosen": p.Chosen, "years": years} {
		if want, ok := c.expect[name]; ok && !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
	words := c.expect["warning"]
	hasAllWords := func(warning string) bool {
		warning = strings.ReplaceAll(warning, filepath.Base(c.path), "")
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(warning, word) })
	}
	if words != nil && !slices.ContainsFunc(p.Warnings, hasAllWords) {
		t.Errorf("no warning has the words %q in %q", words, p.Warnings)
	}
}

func TestCasesReachTheirOptimum(t *testing.T) {
	eachCase(t, []string{"[^e]*/*"}, func(t *testing.T, c referenceCase) {
		p, err := compileFile(t, c.besideItsMeterFile(t)).Solve(t.Context(), compiler.SolveOptions{Gap: 1e-6})
		if err != nil {
			t.Fatal(err)
		}
		c.check(t, p)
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

// A study must not pay for features that it does not use. The sizes on record
// are those of the release at commit 9f03d83.
func TestModelsAreNoLargerThanTheReleasedOnes(t *testing.T) {
	text, err := os.ReadFile("../testdata/cases/released-sizes.csv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Fields(string(text))[1:] {
		var name string
		var rows, terms int
		if _, err := fmt.Sscan(strings.ReplaceAll(line, ",", " "), &name, &rows, &terms); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		m, err := compileFile(t, "../testdata/cases/"+name).Model(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if len(m.Rows) > rows || m.NumTerms() > terms {
			t.Errorf("%s has %d rows and %d coefficients, where it had %d and %d", name, len(m.Rows), m.NumTerms(), rows, terms)
		}
	}
}

func TestOutsideSolversAgreeOnCases(t *testing.T) {
	for _, name := range []string{"cbc", "glpsol"} {
		t.Run(name, func(t *testing.T) {
			testenv.Need(t, name)
			outside, _ := backends.Solver(name)
			eachCase(t, smallCases, func(t *testing.T, c referenceCase) {
				p, err := compileFile(t, c.path).Solve(t.Context(), compiler.SolveOptions{Solver: outside})
				if err != nil {
					t.Fatal(err)
				}
				if !c.hasLCC(t, p.LCC) {
					t.Errorf("LCC %.2f, want %.2f", p.LCC, c.number(t, "lcc"))
				}
			})
		})
	}
}

func TestCasesSurviveEveryFormat(t *testing.T) {
	builtin, _ := backends.Solver("builtin")
	eachCase(t, smallCases, func(t *testing.T, c referenceCase) {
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
			if err != nil || !c.hasLCC(t, solution.Objective) {
				t.Errorf("%s gives %+v, %v; want %.2f", format, solution, err, c.number(t, "lcc"))
			}
		}
	})
}

func TestCasesAreRefusedWithPlaceAndCause(t *testing.T) {
	eachCase(t, []string{"errors/*"}, func(t *testing.T, c referenceCase) {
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
