package outline

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lccc/lang"
	"lccc/lang/diag"
)

// A statement is the tokens of one declaration, without its comments.
type statement struct {
	kind   string // its first word: a kind, param, use or require
	tokens []lang.Token
	remark string // the comment after its last token, on the same line
}

// split cuts a script's tokens where a declaration starts.
func split(tokens []lang.Token) []*statement {
	var all []*statement
	var last *statement
	for _, t := range tokens {
		switch {
		case t.Class == lang.ClassKind || isKeyword(t, "param", "use", "require"):
			last = &statement{kind: word(t), tokens: []lang.Token{t}}
			all = append(all, last)
		case last == nil || isOneOf(t, ";"):
		case t.Class != lang.ClassComment:
			last.tokens, last.remark = append(last.tokens, t), ""
		case !strings.Contains(t.Span.Source.Text[last.span().End:t.Span.Start], "\n"):
			last.remark = uncomment(t.Span.Text())
		}
	}
	return all
}

// word returns a token's text in the form in which names are compared.
func word(t lang.Token) string { return norm.NFC.String(t.Span.Text()) }

func isOneOf(t lang.Token, texts ...string) bool { return slices.Contains(texts, t.Span.Text()) }

func isKeyword(t lang.Token, words ...string) bool {
	return t.Class == lang.ClassKeyword && isOneOf(t, words...)
}

func endsValue(t lang.Token) bool {
	switch t.Class {
	case lang.ClassName, lang.ClassNumber, lang.ClassUnit, lang.ClassString:
		return true
	default:
		return isOneOf(t, ")", "]")
	}
}

func uncomment(line string) string { return strings.TrimSpace(strings.TrimLeft(line, "# \t")) }

// at returns a token, or the zero token past either end.
func (st *statement) at(i int) lang.Token {
	if i < 0 || i >= len(st.tokens) {
		return lang.Token{}
	}
	return st.tokens[i]
}

func (st *statement) span() diag.Span { return st.tokens[0].Span.To(st.tokens[len(st.tokens)-1].Span) }

// nameIndex returns the index of the name that the statement declares, or -1.
func (st *statement) nameIndex() int {
	i := 1
	switch st.kind {
	case "require":
		return -1
	case "use":
		if i = 3; !isOneOf(st.at(2), "as") {
			return -1
		}
	}
	if st.at(i).Class != lang.ClassName {
		return -1
	}
	return i
}

// attributeAt returns the attribute that a token is, or is in the value of.
// After "with" it returns that word.
func (st *statement) attributeAt(i int) string {
	for ; i > 0; i-- {
		if t := st.tokens[i]; t.Class == lang.ClassAttribute || isKeyword(t, "with") {
			return word(st.tokens[i])
		}
	}
	return ""
}

// value returns the tokens of an attribute's value.
func (st *statement) value(attribute string) []lang.Token {
	var tokens []lang.Token
	inside := false
	for _, t := range st.tokens {
		if t.Class == lang.ClassAttribute {
			inside = word(t) == attribute
		} else if inside {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// bindings returns the indexes of the params that are set after "with".
func (st *statement) bindings() []int {
	var all []int
	depth := 0
	for i, t := range st.tokens {
		switch {
		case isOneOf(t, "(", "["):
			depth++
		case isOneOf(t, ")", "]"):
			depth--
		case depth <= 0 && (isOneOf(t, ",") && all != nil || isKeyword(t, "with")):
			all = append(all, i+1)
		}
	}
	return all
}

// fieldAt returns the word before "in" if a token is a member of the set after
// it: "month" for the last word of "month in [jan, nov..dec".
func (st *statement) fieldAt(i int) string {
	inList := false // a comma has been passed, so a "[" is due
	for i--; i > 0; i-- {
		switch t := st.tokens[i]; {
		case isOneOf(t, "in") && !inList:
			return word(st.at(i - 1))
		case isOneOf(t, ",", "["):
			inList = isOneOf(t, ",")
		case t.Class != lang.ClassName && t.Class != lang.ClassNumber && !isOneOf(t, "..", "("):
			return ""
		}
	}
	return ""
}

// calleeAt returns the function that a token starts a further argument of, or "".
func (st *statement) calleeAt(i int) string {
	if !isOneOf(st.at(i-1), ",") {
		return ""
	}
	for depth := 0; i > 1; {
		switch i--; {
		case isOneOf(st.tokens[i], ")", "]"):
			depth++
		case isOneOf(st.tokens[i], "(", "["):
			if depth--; depth < 0 {
				return word(st.tokens[i-1])
			}
		}
	}
	return ""
}

// inCondition reports whether a token stands between an "if" and its "else", or after "when".
func (st *statement) inCondition(i int) bool {
	for i--; i > 0 && st.tokens[i].Class != lang.ClassAttribute; i-- {
		if isKeyword(st.tokens[i], "if", "else", "when") {
			return !isOneOf(st.tokens[i], "else")
		}
	}
	return false
}

// comment returns what is said of the statement, above it and after it.
func (st *statement) comment() string {
	span := st.span()
	lines := []string{st.remark}
	above, startsLine := strings.CutSuffix(strings.TrimRight(span.Source.Text[:span.Start], " \t"), "\n")
	for startsLine {
		start := strings.LastIndexByte(above, '\n') + 1
		line := strings.TrimSpace(above[start:])
		if !strings.HasPrefix(line, "#") {
			break
		}
		lines = append(lines, uncomment(line))
		above, startsLine = strings.CutSuffix(above[:start], "\n")
	}
	slices.Reverse(lines)
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// excerpt returns the statement's text, cut short if it is long.
func (st *statement) excerpt() string {
	const longest = 1000
	text := st.span().Text()
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + " …"
	}
	return text
}
