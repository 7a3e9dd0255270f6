package compiler_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lccc/backends/report"
	"lccc/compiler"
)

func TestReleasedExamplesKeepTheirAnswers(t *testing.T) {
	t.Chdir("../testdata/released")
	scripts, err := filepath.Glob("*.lcc")
	if err != nil || len(scripts) == 0 {
		t.Fatalf("no released examples: %v", err)
	}
	for _, script := range scripts {
		t.Run(script, func(t *testing.T) {
			p, err := compileFile(t, script).Solve(t.Context(), compiler.SolveOptions{Alternatives: 2, WhyNot: true})
			if err != nil {
				t.Fatal(err)
			}
			var asJSON, asCSV bytes.Buffer
			if err := errors.Join(report.Plan(&asJSON, report.JSON, p), report.Plan(&asCSV, report.CSV, p)); err != nil {
				t.Fatal(err)
			}
			name := strings.TrimSuffix(script, ".lcc")
			keepsFields(t, openReleased(t, name+".json"), &asJSON)
			keepsColumns(t, openReleased(t, name+".csv"), &asCSV)
		})
	}
}

func TestReleasedTableKeepsItsAnswers(t *testing.T) {
	t.Chdir("../testdata/released")
	sweep, err := compileFile(t, "house.lcc").Sweep(t.Context(), compiler.SweepOptions{
		TableName: "stock.csv",
		Table:     func() (io.ReadCloser, error) { return os.Open("stock.csv") },
	})
	if err != nil {
		t.Fatal(err)
	}
	var asCSV bytes.Buffer
	if err := report.Sweep(&asCSV, report.CSV, sweep); err != nil {
		t.Fatal(err)
	}
	keepsColumns(t, openReleased(t, "stock-sweep.csv"), &asCSV)
}

// The examples that were released have since gained comments, and nothing that changes their plans.
func TestTodaysExamplesAnswerAsTheReleasedOnes(t *testing.T) {
	for _, name := range []string{"carbon-cap.lcc", "flats.lcc", "house.lcc", "paper.lcc", "paper-as-printed.lcc"} {
		then, err := compileFile(t, "../testdata/released/"+name).Solve(t.Context(), compiler.SolveOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if now := solveExample(t, "../examples/"+name); !near(now.LCC, then.LCC, 1e-9) || !slices.Equal(now.Chosen, then.Chosen) {
			t.Errorf("%s gives %v with %q, and gave %v with %q", name, now.LCC, now.Chosen, then.LCC, then.Chosen)
		}
	}
}

func openReleased(t *testing.T, name string) io.Reader {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.NewReader(text)
}

// sameAsReleased allows numbers the tolerance of the search for a break-even price.
func sameAsReleased(then, now string) bool {
	x, errThen := strconv.ParseFloat(then, 64)
	y, errNow := strconv.ParseFloat(now, 64)
	return then == now || errThen == nil && errNow == nil && near(y, x, 1e-5)
}

// keepsColumns checks that each row starts with the cells that it had.
func keepsColumns(t *testing.T, released, today io.Reader) {
	t.Helper()
	then, errThen := csv.NewReader(released).ReadAll()
	now, errNow := csv.NewReader(today).ReadAll()
	if err := errors.Join(errThen, errNow); err != nil || len(now) != len(then) {
		t.Fatalf("the CSV has %d rows, and had %d: %v", len(now), len(then), err)
	}
	for i, row := range then {
		if len(now[i]) < len(row) || !slices.EqualFunc(row, now[i][:len(row)], sameAsReleased) {
			t.Errorf("a row is %q, and was %q", now[i], row)
		}
	}
}

// keepsFields checks that each released field is there, with its value and in
// its order. New fields may stand between them.
func keepsFields(t *testing.T, released, today io.Reader) {
	t.Helper()
	now := jsonLeaves(t, json.NewDecoder(today), "")
	for _, then := range jsonLeaves(t, json.NewDecoder(released), "") {
		i := slices.IndexFunc(now, func(l jsonLeaf) bool { return l.path == then.path })
		switch {
		case i < 0:
			t.Fatalf("%s is missing, or out of order", then.path)
		case !sameAsReleased(then.value, now[i].value) && !mayChange(then.path):
			t.Errorf("%s is %s, and was %s", then.path, now[i].value, then.value)
		}
		now = now[i+1:]
	}
}

// mayChange is true of the warnings and the inputs. A script may get a new
// warning, and a file in the library a new param.
func mayChange(path string) bool {
	return strings.HasPrefix(path, ".warnings") || strings.HasPrefix(path, ".inputs")
}

// jsonLeaf is one value of a document, or the length of one of its lists.
type jsonLeaf struct{ path, value string }

// jsonLeaves reads one JSON value, and keeps the order that a map would lose.
func jsonLeaves(t *testing.T, d *json.Decoder, path string) (leaves []jsonLeaf) {
	next := func() json.Token {
		token, err := d.Token()
		if err != nil {
			t.Fatal(err)
		}
		return token
	}
	switch token := next(); token {
	case json.Delim('{'):
		for d.More() {
			leaves = append(leaves, jsonLeaves(t, d, fmt.Sprint(path, ".", next()))...)
		}
	case json.Delim('['):
		length := 0
		for ; d.More(); length++ {
			leaves = append(leaves, jsonLeaves(t, d, fmt.Sprintf("%s[%d]", path, length))...)
		}
		leaves = append(leaves, jsonLeaf{path + ".length", strconv.Itoa(length)})
	default:
		return []jsonLeaf{{path, fmt.Sprint(token)}}
	}
	next() // the closing bracket
	return leaves
}
