package lang_test

import (
	"slices"
	"testing"
	"unicode/utf8"

	"lccc/lang"
)

func FuzzScript(f *testing.F) {
	for _, text := range readScripts(f, "testdata/*/*.lcc") {
		for line := range slices.Chunk([]byte(text), 300) {
			f.Add(line)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		src, _ := lang.Decode("fuzz.lcc", data)
		if !utf8.ValidString(src.Text) {
			t.Fatalf("decoded to %q", src.Text)
		}
		checkAnyText(t, src.Text)
	})
}

// checkAnyText checks what must hold whether or not a text is a script.
func checkAnyText(t fataler, text string) {
	src := source(text)
	file, problems := lang.Parse(src, vocabulary)
	broken := slices.ContainsFunc(file.Decls, func(d lang.Decl) bool {
		_, ok := d.(*lang.Broken)
		return ok
	})
	if broken != problems.HasErrors() {
		t.Fatalf("%q gives %s, with\n%v", text, tree(file), problems)
	}
	checkSpans(t, file)
	x, more := lang.ParseExpr(src, vocabulary)
	if (x == nil) != more.HasErrors() {
		t.Fatalf("%q gives the expression %v, with\n%v", text, x, more)
	}
	for _, d := range slices.Concat(problems, more) {
		if d.Message == "" || d.Span.Source != src || d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(text) {
			t.Fatalf("%q gives the diagnostic %+v", text, *d)
		}
	}
	if rendered := problems.Render(false); !utf8.ValidString(rendered) {
		t.Fatalf("%q renders as %q", text, rendered)
	}
	end := 0
	for _, token := range lang.Tokens(src, vocabulary) {
		if token.Span.Start < end || token.Span.Text() == "" {
			t.Fatalf("%q has a token out of place: %+v", text, token)
		}
		end = token.Span.End
	}
	if !broken {
		checkFormat(t, text)
	}
}

// checkSpans checks that children lie in order inside their parent.
func checkSpans(t fataler, parent lang.Node) {
	whole := parent.Span()
	end := whole.Start
	lang.Inspect(parent, func(child lang.Node) bool {
		if child == parent {
			return true
		}
		span := child.Span()
		if span.Source != whole.Source || span.Start < end || span.End > whole.End || span.End <= span.Start {
			t.Fatalf("in %q, %s is out of place", whole.Text(), tree(child))
		}
		end = span.End
		checkSpans(t, child)
		return false
	})
}
