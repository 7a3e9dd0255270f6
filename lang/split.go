package lang

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lccc/lang/diag"
)

// A script is a scanned source, to be cut into declarations.
type script struct {
	src        *diag.Source
	vocabulary *Vocabulary
	tokens     tokenList
	declared   map[string]string // names, to the first word of their declarations; see declarer
}

// newScript scans a source, or says why it is too large to.
func newScript(src *diag.Source, v *Vocabulary) (*script, diag.List) {
	if len(src.Text) > MaxScriptBytes {
		return nil, tooLarge(src.Name)
	}
	s := &script{src: src, vocabulary: v, tokens: scan(src.Text, v, nil)}
	// Only the tokens can tell that "EUR/litre" divides by a param called litre.
	params := slices.DeleteFunc(slices.Clone(v.Yielding), func(word string) bool { return s.declarer(word) != "param" })
	if len(params) > 0 {
		s.tokens = scan(src.Text, v, params)
	}
	if len(s.tokens) > maxScriptTokens {
		return nil, tooManyTokens(src.Name)
	}
	return s, nil
}

// A statement is the extent of one declaration.
type statement struct {
	first, next int       // in the script's tokens; next is the first that is not part of it
	tokens      tokenList // without comments, and without the line ends that continue a line
}

// hasOpenBrace reports whether the statement has a brace that is never closed.
func (st statement) hasOpenBrace() bool {
	has := func(brace string) bool {
		return slices.ContainsFunc(st.tokens, func(t token) bool { return t.text == brace })
	}
	return has("{") && !has("}")
}

// skipBlanks returns the first token from i on that is not a break or a comment.
func (s *script) skipBlanks(i int) int {
	for i < len(s.tokens) && (s.tokens[i].kind == tBreak || s.tokens[i].kind == tComment) {
		i++
	}
	return i
}

// lastCode returns the last token before i that is not a break or a comment.
func (s *script) lastCode(i int) int {
	for i--; i > 0 && (s.tokens[i].kind == tBreak || s.tokens[i].kind == tComment); {
		i--
	}
	return i
}

// statementAt cuts out the declaration that starts at a token. It never runs
// on into what is plainly another, whatever has been left open.
func (s *script) statementAt(first int, buffer tokenList) statement {
	st := statement{first: first, tokens: buffer[:0]}
	depth, braced := 0, false
	for st.next = first; st.next < len(s.tokens); st.next++ {
		switch t := s.tokens[st.next]; {
		case t.kind == tComment:
			continue
		case t.kind == tBreak:
			continues := depth > 0 || t.text == "\n" && s.continuesLine(st.tokens)
			if !braced && s.endsAt(st.next, continues, depth) {
				return st
			}
			if t.text == "\n" && (continues || !braced) {
				continue
			}
		case t.opens():
			depth++
		case t.closes():
			depth = max(depth-1, 0)
		case t.is("{"):
			braced = s.braceCloses(st.next)
		case t.is("}"):
			depth, braced = 0, false
		}
		st.tokens = append(st.tokens, s.tokens[st.next])
	}
	return st
}

func (s *script) continuesLine(tokens tokenList) bool {
	first, last := tokens.at(0), tokens.at(len(tokens)-1)
	if first.is("require") && tokens.isWhen(len(tokens)-1) {
		return true
	}
	return last.kind == tOperator || s.vocabulary.setsParams(first.text) && last.is(",", "with")
}

// isWhen reports whether the token at i of a require is the keyword "when". A
// name that is spelt so stands where a value is due.
func (l tokenList) isWhen(i int) bool {
	return i > 1 && l.at(i).is("when") && l[i-1].endsValue() && !l.isWhen(i-1)
}

// endsAt reports whether a break outside braces ends the declaration.
func (s *script) endsAt(i int, continues bool, depth int) bool {
	if !continues {
		return s.tokens[i].text == ";" || !s.tokens.at(i+1).is("{")
	}
	// After an operator, "pv life 20" may be a name and the next attribute.
	word := s.tokens.at(i + 1).word()
	return s.startsDeclaration(i+1) && (depth > 0 || s.declarer(word) == "" && !s.vocabulary.yields(word))
}

// braceCloses reports whether the next brace after the one at i is a closing one.
func (s *script) braceCloses(i int) bool {
	for _, t := range s.tokens[i+1:] {
		if t.kind == tPunct && t.is("{", "}") {
			return t.is("}")
		}
	}
	return false
}

// startsDeclaration reports whether the tokens from i on read KIND NAME, or
// what answers to that in the other declarations.
func (s *script) startsDeclaration(i int) bool {
	first, second := s.tokens.at(i), s.tokens.at(i+1)
	switch {
	case first.kind != tWord:
		return false
	case first.is("use", "require"):
		return second.startsValue() && (!first.touches(second) || second.kind == tString)
	case s.vocabulary.isNameless(first.text) && second.is("{"):
		return true
	}
	return second.kind == tWord && s.vocabulary.isStarter(first.text)
}

// resume returns where to go on after a declaration with an error: at the next
// line that starts with KIND NAME, or with a kind misspelt. A line such as
// "tariff grid" may be an attribute of the broken declaration instead, and is
// passed over where it looks like one.
func (s *script) resume(st statement, owner token) int {
	unclosed := st.hasOpenBrace()
	indent := s.indent(owner)
	for i := st.next; i < len(s.tokens); i++ {
		if s.tokens[i-1].kind != tBreak || !s.mayStartDeclaration(i) {
			continue
		}
		if !s.looksLikeAttribute(i, indent, unclosed) {
			return i
		}
	}
	return len(s.tokens)
}

func (s *script) mayStartDeclaration(i int) bool {
	first := s.tokens[i]
	if first.kind != tWord {
		return false
	}
	if s.vocabulary.isStarter(first.text) {
		return s.startsDeclaration(i) || s.indent(first) == 0 && s.tokens[i-1].text == "\n"
	}
	if s.tokens.at(i+1).kind != tWord || s.vocabulary.isAttribute(first.text) {
		return false
	}
	_, misspelt := diag.Closest(first.text, s.vocabulary.starters())
	return misspelt
}

func (s *script) looksLikeAttribute(i, ownerIndent int, inBraces bool) bool {
	first, third := s.tokens[i], s.tokens.at(i+2)
	known := s.vocabulary.Attributes != nil
	if first.is(keywords...) || known && !s.vocabulary.isAttribute(first.text) || third.is("{") {
		return false
	}
	indented := s.indent(first) > ownerIndent
	alone := third.kind == tBreak || third.kind == tComment || third.kind == tEnd || third.is("}")
	return indented || inBraces && alone
}

// indent returns the number of spaces and tabs before a token that starts its line, or else 0.
func (s *script) indent(t token) int {
	before := s.src.Text[:t.start]
	rest := strings.TrimRightFunc(before, isSpace)
	if rest != "" && !strings.HasSuffix(rest, "\n") {
		return 0
	}
	return utf8.RuneCountInString(strings.TrimLeft(before[len(rest):], "\uFEFF"))
}

// declarer returns the first word of the declaration that gives a name, or "".
// It looks at tokens alone, so that it can serve while the script is parsed.
func (s *script) declarer(name string) string {
	if s.declared == nil {
		s.declared = map[string]string{}
		for _, param := range s.vocabulary.Params {
			s.declared[param] = "param"
		}
		for i, t := range s.tokens {
			next := s.tokens.at(i + 1)
			declares := t.kind == tWord && next.kind == tWord && (t.is("as") || s.vocabulary.isStarter(t.text))
			if declares && !t.is("require") && s.declared[next.word()] != "param" {
				s.declared[next.word()] = t.text
			}
		}
	}
	return s.declared[name]
}
