package lang_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lccc/lang"
	"lccc/lang/diag"
)

// An expectation stands on the line of its error: the marked text, then the
// words, parted by "…", that the message or the hint must hold.
var expectation = regexp.MustCompile(`# (error|warning) «(.*)» (.*)$`)

func readScripts(t testing.TB, pattern string) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	scripts := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		scripts[path] = strings.ReplaceAll(string(data), "\r\n", "\n")
	}
	return scripts
}

func TestErrors(t *testing.T) {
	for path, text := range readScripts(t, "testdata/errors/*.lcc") {
		// The expectations are cut short, so that no message can pass by echoing one.
		script := regexp.MustCompile(` «.*`).ReplaceAllString(text, "")
		_, problems := lang.Parse(source(script), vocabulary)
		byLine := map[int]diag.List{}
		for _, d := range problems {
			line, _ := d.Span.Position()
			byLine[line] = append(byLine[line], d)
		}
		for i, line := range strings.Split(text, "\n") {
			if got := byLine[i+1]; !meets(got, expectation.FindStringSubmatch(line)) {
				t.Errorf("%s:%d: %s\ngot: %v", path, i+1, line, got)
			}
		}
	}
}

func meets(got diag.List, want []string) bool {
	if want == nil || len(got) != 1 {
		return want == nil && len(got) == 0
	}
	d := got[0]
	for _, words := range strings.Split(want[3], " … ") {
		if !strings.Contains(d.Message+"\n"+d.Hint, words) {
			return false
		}
	}
	return string(d.Severity) == want[1] && d.Span.Text() == want[2]
}

func TestCommonSlipsNeedNoListOfAttributes(t *testing.T) {
	plain := *vocabulary
	plain.Attributes = nil
	for _, c := range [][2]string{
		{"boiler cost 5000", "needs a name"},
		{"boiler b\n  cost 5000\n  tariff grid\n  life 3", "stands outside"},
		{"boiler b\ncost 5000", "stands outside"},
		{"building b gains 42 mwh ua 3", `"mwh" is not a unit`},
		{"window C cost 3000 u", `"u" has no value`},
		{"study main rate 5%", "takes no name"},
	} {
		_, problems := lang.Parse(source(c[0]), &plain)
		if len(problems) != 1 || !strings.Contains(problems[0].Message, c[1]) {
			t.Errorf("%s: got %v, want %q", c[0], problems, c[1])
		}
	}
}

func TestInvisibleCharacterIsNamed(t *testing.T) {
	_, problems := lang.Parse(source("param x = 1\u202e0"), vocabulary)
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "U+202E") {
		t.Errorf("got %v", problems)
	}
}
