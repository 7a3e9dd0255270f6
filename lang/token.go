package lang

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	tEnd       tokenKind = iota // past the last token
	tWord                       // a plain name
	tQualified                  // "hp.Q", "W4@east"
	tOperator                   // signs, "..", "=", and the words if, else, and, or, not, in
	tPunct                      // brackets, braces and the comma
	tNumber
	tClock
	tString
	tUnit
	tBreak // a line end or ";"
	tComment
	tBad // text that is no token; explainBad says why

	// Three sorts of word are marked for the grammar, which cannot ask the vocabulary.
	tFlag
	tWith // "with", in a kind that sets params
	tNameless
)

// A token is a stretch of the source, exactly as it was written.
type token struct {
	kind  tokenKind
	start int
	text  string
}

func (t token) end() int { return t.start + len(t.text) }

// is reports whether the token is one of the given symbols or words.
func (t token) is(texts ...string) bool { return slices.Contains(texts, t.plain()) }

// plain returns the text, with a typographic sign spelt as it is typed.
func (t token) plain() string {
	if t.kind != tOperator {
		return t.text
	}
	switch t.text {
	case "−":
		return "-"
	case "×":
		return "*"
	case "÷":
		return "/"
	case "≤":
		return "<="
	case "≥":
		return ">="
	case "≠":
		return "!="
	}
	return t.text
}

// word returns the text in the form in which names are compared.
func (t token) word() string { return norm.NFC.String(t.text) }

// touches reports whether next follows without a space.
func (t token) touches(next token) bool { return t.end() == next.start && next.kind != tEnd }

func (t token) isName() bool { return t.kind == tWord || t.kind == tQualified }

func (t token) opens() bool { return t.kind == tPunct && t.is("(", "[") }

func (t token) closes() bool { return t.kind == tPunct && t.is(")", "]") }

// takesUnit reports whether a unit may follow the token.
func (t token) takesUnit() bool { return t.kind == tNumber || t.closes() }

// endsValue reports whether a value may end with the token.
func (t token) endsValue() bool {
	return t.takesUnit() || t.isName() || t.kind == tUnit || t.kind == tString || t.kind == tClock
}

// startsValue reports whether an operand starts with the token.
func (t token) startsValue() bool {
	return t.opens() || t.isName() || t.kind == tNumber || t.kind == tString || t.kind == tClock
}

func isOperatorWord(word string) bool {
	switch word {
	case "if", "else", "and", "or", "not", "in":
		return true
	}
	return false
}

// A tokenList can be read past both its ends.
type tokenList []token

func (l tokenList) at(i int) token {
	switch {
	case len(l) == 0 || i < 0:
		return token{start: -1}
	case i >= len(l):
		return token{start: l[len(l)-1].end()}
	}
	return l[i]
}

// indexAt returns the index of the first token at or after a byte offset.
func (l tokenList) indexAt(offset int) int {
	i, _ := slices.BinarySearchFunc(l, offset, func(t token, offset int) int { return t.start - offset })
	return i
}

// quote sets a piece of the script off in a message, cut short if it is long.
func quote(text string) string {
	return `"` + strings.Trim(shorten(text), `"`) + `"`
}

func shorten(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		if count++; count > longest {
			return text[:i] + "…"
		}
	}
	return text
}
