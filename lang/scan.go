package lang

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	doubleQuotes = `"“”„`
	singleQuotes = "'‘’`"
	unitSigns    = "°²³" // these occur in units, but not in names
)

// scan cuts a text into tokens, comments and line ends included. It cannot
// fail: what is not a token becomes a tBad. It stops just past maxScriptTokens.
// A slash before one of the given names is a division, and not part of a unit.
func scan(text string, v *Vocabulary, names []string) tokenList {
	tokens := make(tokenList, 0, len(text)/4+1)
	var last token
	at := lengthWhile(text, isSpace)
	for at < len(text) && len(tokens) <= maxScriptTokens {
		rest := text[at:]
		kind, size := tUnit, 0
		if last.takesUnit() {
			size = unitLength(rest, v, names)
		}
		if size == 0 {
			kind, size = scanToken(rest)
		}
		last = token{kind, at, rest[:size]}
		tokens = append(tokens, last)
		at += size + lengthWhile(rest[size:], isSpace)
	}
	return tokens
}

func scanToken(s string) (tokenKind, int) {
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case r == '\n' || r == ';':
		return tBreak, 1
	case isDigit(r) || r == '.' && startsWith(s[1:], isDigit):
		return scanNumber(s)
	case isLetter(r) || r == '°':
		return scanWord(s)
	case strings.ContainsRune("()[]{},", r):
		return tPunct, 1
	case r == '#':
		return tComment, lineLength(s)
	case isDoubleQuote(r):
		return scanString(s, size)
	}
	return scanSymbol(s, r, size)
}

func scanSymbol(s string, r rune, size int) (tokenKind, int) {
	switch s[:min(2, len(s))] {
	case "//", "/*":
		return tBad, lineLength(s)
	case "**", "&&", "||", "<>", "=<", "=>":
		return tBad, 2
	case "<=", ">=", "==", "!=", "..":
		return tOperator, 2
	}
	if strings.ContainsRune("+-*/^<>=−×÷≤≥≠", r) {
		return tOperator, size
	}
	return tBad, size
}

// scanString reads a text, in which no character is special. One that opens
// with a straight quote may hold curly ones.
func scanString(s string, opening int) (tokenKind, int) {
	closers := doubleQuotes
	if s[0] == '"' {
		closers = `"`
	}
	end := strings.IndexAny(s[opening:], closers+"\n")
	if end < 0 || s[opening+end] == '\n' {
		return tBad, lineLength(s)
	}
	_, closing := utf8.DecodeRuneInString(s[opening+end:])
	return tString, opening + end + closing
}

// unquote returns what stands between a string's quotes.
func unquote(text string) string {
	_, opening := utf8.DecodeRuneInString(text)
	_, closing := utf8.DecodeLastRuneInString(text)
	return text[opening : len(text)-closing]
}

// scanWord reads a word, or words joined by dots, of which one may have
// @NAME or @NAME:NUMBER after it.
func scanWord(s string) (tokenKind, int) {
	plain := lengthWhile(s, isWordPart)
	n := plain + fieldsLength(s[plain:])
	if at := partLength(s[n:], "@", isLetter, isWordPart); at > 0 {
		n += at
		n += partLength(s[n:], ":", isDigit, isDigit)
		n += partLength(s[n:], ".", isDigit, isDigit)
		n += fieldsLength(s[n:])
	}
	switch {
	case strings.ContainsFunc(s[:n], isUnitSign):
		return tBad, n
	case n > plain:
		return tQualified, n
	case isOperatorWord(s[:n]):
		return tOperator, n
	}
	return tWord, n
}

// fieldsLength measures the run of ".NAME" that s starts with.
func fieldsLength(s string) int {
	for n := 0; ; {
		field := partLength(s[n:], ".", isLetter, isWordPart)
		if field == 0 {
			return n
		}
		n += field
	}
}

// partLength measures a separator and the run of characters after it, if s starts so.
func partLength(s, separator string, first, others func(rune) bool) int {
	rest, ok := strings.CutPrefix(s, separator)
	if !ok || !startsWith(rest, first) {
		return 0
	}
	return len(separator) + lengthWhile(rest, others)
}

// unitLength measures the longest run of known words joined by "/" that s
// starts with. A period may come first, with its slash: "/month". The first
// word may be one that is a unit only together with the second: "g/kWh".
func unitLength(s string, v *Vocabulary, names []string) int {
	previous, n := unitWord(s)
	length := 0
	if n > 0 && v.isUnit(previous) {
		length = n
	}
	for strings.HasPrefix(s[n:], "/") {
		word, size := unitWord(s[n+1:])
		follows := length == n && (v.isPeriod(word) || n > 0 && v.isUnit(word))
		pairs := n > 0 && size > 0 && v.isUnit(previous+"/"+word)
		if !follows && !pairs || slices.Contains(names, word) {
			break
		}
		previous, n = word, n+1+size
		length = n
	}
	return length
}

func unitWord(s string) (word string, size int) {
	if !startsWith(s, isLetter) && !strings.HasPrefix(s, "°") {
		return "", 0
	}
	_, size = scanWord(s)
	return norm.NFC.String(s[:size]), size
}

func lineLength(s string) int {
	line, _, _ := strings.Cut(s, "\n")
	return len(strings.TrimRightFunc(line, isSpace))
}

func lengthWhile(s string, accept func(rune) bool) int {
	for i, r := range s {
		if !accept(r) {
			return i
		}
	}
	return len(s)
}

func startsWith(s string, accept func(rune) bool) bool {
	r, size := utf8.DecodeRuneInString(s)
	return size > 0 && accept(r)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isDoubleQuote(r rune) bool { return strings.ContainsRune(doubleQuotes, r) }

func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func isUnitSign(r rune) bool { return r >= utf8.RuneSelf && strings.ContainsRune(unitSigns, r) }

func isWordPart(r rune) bool {
	return isLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r) || isUnitSign(r)
}

// isSpace includes the spaces of no width, which come along with pasted text.
func isSpace(r rune) bool {
	return r != '\n' && unicode.IsSpace(r) || r == '\u200B' || r == '\u2060' || r == '\uFEFF'
}
