package lp

import (
	"strings"

	"lccc/backends/internal/textfile"
)

type kind int

const (
	endOfFile kind = iota
	word
	number
	sign     // + -
	relation // < <= =< > >= => =
	colon
	other // only what we do not support uses these: [ ] * ^ ->
)

type token struct {
	textfile.Span
	kind      kind
	opensLine bool
}

func (t token) String() string {
	if t.kind == endOfFile {
		return "the end of the file, which may have been cut short"
	}
	return t.Span.String()
}

// scanner cuts the text into tokens. A copy of it looks ahead.
type scanner struct {
	file *textfile.File
	at   int
}

func (s *scanner) next() token {
	t := token{opensLine: s.skipSpace()}
	rest := s.file.Text[s.at:]
	if rest == "" {
		t.At, t.opensLine = s.file.End(), true
		return t
	}
	var length int
	t.kind, length = measure(rest)
	t.Span = textfile.Span{Text: rest[:length], At: s.at}
	s.at += length
	return t
}

// skipSpace passes over spaces and comments, and reports whether a line began.
func (s *scanner) skipSpace() (newLine bool) {
	newLine = s.at == 0
	comment := false
	for text := s.file.Text; s.at < len(text); s.at++ {
		switch c := text[s.at]; {
		case c == '\n':
			newLine, comment = true, false
		case c == '\\':
			comment = true
		case c > ' ' && !comment:
			return newLine
		}
	}
	return newLine
}

// measure returns the kind and the length of the token that starts a text.
func measure(text string) (kind, int) {
	switch text[:min(2, len(text))] {
	case "<=", "=<", ">=", "=>", "==":
		return relation, 2
	case "->":
		return other, 2
	}
	switch text[0] {
	case '<', '>', '=':
		return relation, 1
	case '+', '-':
		return sign, 1
	case ':':
		return colon, 1
	case '[', ']', '*', '^':
		return other, 1
	}
	if length := numberLength(text); length > 0 {
		return number, length
	}
	length := 1
	for length < len(text) && text[length] > ' ' && strings.IndexByte(`<>=+-:*^\`, text[length]) < 0 {
		length++
	}
	return word, length
}

// numberLength takes in stray points and decimal commas too, so that "1.2.3"
// and "1,5" are each one bad number rather than a number and a name.
func numberLength(text string) int {
	if !digitAt(text, 0) && (text[0] != '.' || !digitAt(text, 1)) {
		return 0
	}
	end := len(text) - len(strings.TrimLeft(text, "0123456789.,"))
	if end == len(text) || text[end] != 'e' && text[end] != 'E' {
		return end
	}
	power := end + 1
	if power < len(text) && (text[power] == '+' || text[power] == '-') {
		power++
	}
	if !digitAt(text, power) {
		return end
	}
	return len(text) - len(strings.TrimLeft(text[power:], "0123456789.,"))
}

func digitAt(text string, i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }
