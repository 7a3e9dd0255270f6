package outline

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"lccc/lang"
	"lccc/lang/diag"
	"lccc/stdlib"
)

// Complete returns what may be written at an offset, and the text that it
// would replace. It puts a stand-in for the word being typed, so that there is
// a token there whose class tells what is due.
func Complete(source *diag.Source, offset int, files Files) ([]Entry, diag.Span) {
	typed := diag.Span{Source: source, Start: wordStart(source.Text[:offset]), End: offset}
	s := Load(replaced(typed, "x"), files)
	st, i := s.main.tokenAt(typed.Start)
	if st == nil {
		return nil, typed
	}
	switch t := st.at(i); {
	case st.kind == "use" && i == 1:
		return s.completePath(t, typed)
	case t.Span.Start != typed.Start || startsWithDigit(typed.Text()) || st.awaitsUnit(i):
		return nil, typed
	}
	taken := s.taken(st, i, typed)
	owner := norm.NFC.String(typed.Text())
	owner = owner[:strings.LastIndexAny(owner, ".@")+1]
	s.assumeRow(owner)
	seen := map[string]bool{}
	return slices.DeleteFunc(s.choices(st, i), func(e Entry) bool {
		unwanted := seen[e.Name] || slices.Contains(taken, e.Name) || !strings.HasPrefix(e.Name, owner)
		seen[e.Name] = true
		return unwanted
	}), typed
}

// replaced returns the source with the word at a span replaced, to its end.
func replaced(span diag.Span, with string) *diag.Source {
	text := span.Source.Text
	rest := strings.TrimLeftFunc(text[span.End:], isWordPart)
	return &diag.Source{Name: span.Source.Name, Text: text[:span.Start] + with + rest}
}

// wordStart returns where the name that ends a text starts, with its "@" or dot.
func wordStart(text string) int {
	start := len(strings.TrimRightFunc(text, func(r rune) bool { return isWordPart(r) || r == '.' || r == '@' }))
	if at := strings.LastIndex(text[start:], ".."); at >= 0 {
		return start + at + len("..")
	}
	return start
}

func isWordPart(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// awaitsUnit reports whether a token is joined to a value, as in "5 SEK/x", so
// that no name is meant.
func (st *statement) awaitsUnit(i int) bool {
	before := st.at(i - 1)
	if before.Span.End != st.at(i).Span.Start {
		return false
	}
	return endsValue(before) || isOneOf(before, "/") && st.at(i-2).Class == lang.ClassUnit
}

// taken returns what may stand only once and is there already, if the token at
// i is of such a sort: an attribute, or a param after "with".
func (s *Script) taken(st *statement, i int, typed diag.Span) []string {
	var all []string
	if bindings := st.bindings(); slices.Contains(bindings, i) {
		for _, other := range bindings {
			if other != i {
				all = append(all, word(st.at(other)))
			}
		}
	}
	if st.at(i).Class != lang.ClassAttribute {
		return all
	}
	// The stand-in may have taken the next attribute for its value.
	tokens := st.tokens
	if bare := s.scan(replaced(typed, "")).statementAt(st.span().Start); bare != nil {
		tokens = slices.Concat(tokens, bare.tokens)
	}
	for _, t := range tokens {
		if t.Class == lang.ClassAttribute {
			all = append(all, word(t))
		}
	}
	return all
}

// completePath offers the library's paths in the place of a use's path, which
// may lack its closing quote or both.
func (s *Script) completePath(path lang.Token, typed diag.Span) ([]Entry, diag.Span) {
	opening, closing := `"`, `"`
	if path.Class == lang.ClassString {
		if path.Span.End <= typed.Start {
			return nil, typed
		}
		_, size := utf8.DecodeRuneInString(path.Span.Text())
		opening, typed.Start = "", min(path.Span.Start+size, typed.End)
		line, _, _ := strings.Cut(typed.Source.Text[typed.End:], "\n")
		if at := strings.IndexAny(line, quotes); at >= 0 {
			closing, typed.End = "", typed.End+at
		}
	}
	var all []Entry
	for _, path := range stdlib.Paths() {
		e := fileEntry(s.open(path))
		e.Name = opening + path + closing
		all = append(all, e)
	}
	return all, typed
}
