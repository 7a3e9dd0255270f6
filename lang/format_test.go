package lang_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/lang"
)

func TestFormatLayout(t *testing.T) {
	scripts := readScripts(t, "testdata/format/*")
	for path, text := range scripts {
		if name, ok := strings.CutSuffix(path, ".lcc"); ok {
			if diff := cmp.Diff(scripts[name+".golden"], checkFormat(t, text)); diff != "" {
				t.Errorf("%s (-want +got):\n%s", path, diff)
			}
		}
	}
}

func TestFormatReferenceCases(t *testing.T) {
	for path, text := range referenceScripts(t) {
		if !hasSyntaxErrors(path) {
			checkFormat(t, text)
		}
	}
}

func TestFormatLeavesBrokenScripts(t *testing.T) {
	const text = "window   W u 1,2"
	if got, problems := lang.Format(source(text), vocabulary); got != text || !problems.HasErrors() {
		t.Errorf("got %q, %v", got, problems)
	}
}

type fataler interface{ Fatalf(string, ...any) }

// checkFormat formats a valid script, and checks what must hold for all of them.
func checkFormat(t fataler, text string) string {
	formatted, problems := lang.Format(source(text), vocabulary)
	if problems.HasErrors() {
		t.Fatalf("%s\ndoes not parse: %v", text, problems)
	}
	before, _ := lang.Parse(source(text), vocabulary)
	after, problems := lang.Parse(source(formatted), vocabulary)
	if tree(before) != tree(after) {
		t.Fatalf("the tree changed:\n%s\n---\n%s\n%v", text, formatted, problems)
	}
	if !slices.Equal(comments(text), comments(formatted)) {
		t.Fatalf("the comments changed:\n%s\n---\n%s", text, formatted)
	}
	if again, _ := lang.Format(source(formatted), vocabulary); again != formatted {
		t.Fatalf("a second pass changed it:\n%s\n---\n%s\n---\n%s", text, formatted, again)
	}
	if strings.Contains(formatted, " \n") || strings.Contains(formatted, "\n\n\n") {
		t.Fatalf("needless space:\n%q", formatted)
	}
	return formatted
}

func comments(text string) []string {
	var all []string
	for _, token := range lang.Tokens(source(text), vocabulary) {
		if token.Class == lang.ClassComment {
			all = append(all, token.Span.Text())
		}
	}
	return all
}
