package lang

import "lccc/lang/diag"

// Class is the part that a token plays, for colouring.
type Class string

// The classes.
const (
	ClassComment   Class = "comment"
	ClassKeyword   Class = "keyword" // param, use, require, as, for, with, when, if, else, and, or, not, in
	ClassKind      Class = "kind"
	ClassName      Class = "name"
	ClassAttribute Class = "attribute"
	ClassNumber    Class = "number" // also a time of day
	ClassUnit      Class = "unit"
	ClassString    Class = "string"
	ClassOperator  Class = "operator" // also brackets, braces, commas and semicolons
)

// Token is a piece of a script. It never runs over a line end.
type Token struct {
	Span  diag.Span
	Class Class
}

// Tokens returns a script's tokens in order, whether or not it parses. It
// leaves out line ends, and characters that mean nothing. A script that is too
// large has none.
func Tokens(src *diag.Source, v *Vocabulary) []Token {
	s, refusal := newScript(src, v)
	if refusal != nil {
		return nil
	}
	roles := s.wordRoles()
	tokens := make([]Token, 0, len(s.tokens))
	for _, t := range s.tokens {
		class, ok := roles[t.start]
		if !ok {
			class = classOf(t)
		}
		if class != "" {
			tokens = append(tokens, Token{diag.Span{Source: src, Start: t.start, End: t.end()}, class})
		}
	}
	return tokens
}

func classOf(t token) Class {
	switch {
	case t.kind == tComment:
		return ClassComment
	case t.isName():
		return ClassName
	case t.kind == tNumber || t.kind == tClock:
		return ClassNumber
	case t.kind == tUnit:
		return ClassUnit
	case t.kind == tString || t.kind == tBad && startsWith(t.text, isDoubleQuote):
		return ClassString
	case t.kind == tBad || t.text == "\n":
		return ""
	case isOperatorWord(t.text):
		return ClassKeyword
	}
	return ClassOperator
}

// wordRoles classes, by offset, the words that are not names. It goes by a
// word's neighbours, not by the tree, which text that is being typed has not.
func (s *script) wordRoles() map[int]Class {
	roles := map[int]Class{}
	var st statement
	var owner token // the first word of the last declaration
	openBrace := -1 // its indent, if its brace is not closed yet
	for i := s.skipBlanks(0); i < len(s.tokens); i = s.skipBlanks(st.next) {
		st = s.statementAt(i, st.tokens)
		first := st.tokens[0]
		if openBrace >= 0 && (!s.startsDeclaration(i) || s.looksLikeAttribute(i, openBrace, true)) {
			s.markAttributes(owner, st.tokens, roles)
			continue
		}
		s.markDeclaration(st.tokens, roles)
		owner, openBrace = first, -1
		if st.hasOpenBrace() {
			openBrace = s.indent(first)
		}
	}
	return roles
}

func (s *script) markDeclaration(tokens tokenList, roles map[int]Class) {
	switch first := tokens[0]; {
	case first.kind != tWord:
	case first.is(keywords...):
		roles[first.start] = ClassKeyword
		for i, t := range tokens {
			inUse := i == 2 && t.is("as", "for", "with") || i == 4 && tokens[2].is("as", "for") && t.is("with")
			if first.is("use") && inUse || first.is("require") && tokens.isWhen(i) {
				roles[t.start] = ClassKeyword
			}
		}
	default:
		roles[first.start] = ClassKind
		s.markAttributes(first, tokens[min(s.vocabulary.headLength(tokens), len(tokens)):], roles)
	}
}

// markAttributes marks each word that stands where no value is due.
func (s *script) markAttributes(kind token, tokens tokenList, roles map[int]Class) {
	depth, valueDue := 0, false
	for _, t := range tokens {
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth = max(depth-1, 0)
		case t.kind == tWord && depth == 0 && !valueDue:
			roles[t.start] = ClassAttribute
			if t.is("with") && s.vocabulary.isSetter(kind.text) {
				roles[t.start] = ClassKeyword
			}
			valueDue = !s.vocabulary.isFlag(t.text)
			continue
		}
		valueDue = t.kind == tOperator || t.is(",")
	}
}
