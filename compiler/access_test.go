package compiler_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"lccc/compiler"
)

const flatTariff = "tariff flat energy 0.2\n"

func ExampleOptions_fs() {
	files := fstest.MapFS{"jobs/prices.lcc": {Data: []byte(flatTariff)}}
	for _, text := range []string{`use "prices.lcc"`, `use "../../prices.lcc"`} {
		findings := compiler.Check("jobs/house.lcc", []byte(text), compiler.Options{FS: files})
		fmt.Println(findings.Diagnostics.HasErrors())
	}
	// Output:
	// false
	// true
}

// firstProblem checks a script, and returns its first diagnostic or "".
func firstProblem(name, text string, options compiler.Options) string {
	if problems := compiler.Check(name, []byte(text), options).Diagnostics; len(problems) > 0 {
		return problems[0].Message
	}
	return ""
}

func TestAFileSystemReplacesTheDisk(t *testing.T) {
	files := fstest.MapFS{
		"a/prices.lcc": {Data: []byte(flatTariff)},
		"a/loop.lcc":   {Data: []byte(`use "../a/./main.lcc"`)},
		"b/prices.lcc": {Data: []byte(flatTariff)},
	}
	for _, c := range []struct{ text, root, want string }{
		{`use "../b/prices.lcc"`, "", ""},
		{`use "std/tariffs/flat"`, "a", ""},
		{`use "prices.lcc"`, "a", ""},
		{`use "../b/prices.lcc"`, "a", "leads outside a"},
		{`use "../access_test.go"`, "", "does not exist"},
		{`use "/a/prices.lcc"`, "", "outside"},
		{`use "loop.lcc"`, "", "cycle"},
	} {
		got := firstProblem("a/main.lcc", c.text, compiler.Options{FS: files, Root: c.root})
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestRootConfinesAScript(t *testing.T) {
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, name) }
	if err := os.CopyFS(dir, fstest.MapFS{"job/prices.lcc": {Data: []byte(flatTariff)}, "job2/private.lcc": {Data: []byte(flatTariff)}}); err != nil {
		t.Fatal(err)
	}
	links := map[string]string{
		"job/near.lcc": "prices.lcc", "job/far.lcc": "../job2/private.lcc", "job/up": "..",
		"job/dangling.lcc": "../job2/none.lcc", "alias": "job",
	}
	for name, target := range links {
		if err := os.Symlink(target, at(name)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	const outside = "leads outside"
	for text, want := range map[string]string{
		`use "prices.lcc"`:                     "",
		`use "near.lcc"`:                       "",
		`use "` + at("job/prices.lcc") + `"`:   "",
		`use "none.lcc"`:                       "no such file",
		`use "../job2/private.lcc"`:            outside,
		`use "../job2/none.lcc"`:               outside,
		`use "far.lcc"`:                        outside,
		`use "dangling.lcc"`:                   outside,
		`use "up/job2/private.lcc"`:            outside,
		`use "` + at("job2/private.lcc") + `"`: outside,
		`tariff t energy csv("far.lcc", "a")`:  outside,
		`climate c weather "far.lcc"`:          outside,
	} {
		for _, root := range []string{"job", "alias"} {
			got := firstProblem(at("job/main.lcc"), text, compiler.Options{Root: at(root)})
			if !strings.Contains(got, want) || want == "" && got != "" {
				t.Errorf("%s, in %s: got %q, want %q", text, root, got, want)
			}
		}
	}
}

func TestAParamMayBeCalledLikeANewerUnit(t *testing.T) {
	const text = "param litre = 10\nparam price = 1.2 EUR/litre\ntariff oil energy price / (1 kWh)"
	for _, set := range [][]string{nil, {"price=1.5 EUR/litre"}} {
		if got := firstProblem("a.lcc", text, compiler.Options{Set: set}); got != "" {
			t.Errorf("with %q: %s", set, got)
		}
	}
}
