package lang

import "fmt"

// A stumble is the token at which the grammar gave up, with its surroundings.
type stumble struct {
	*parser
	line            tokenList // the declaration
	i               int
	prev, tok, next token
	opener          int // index of the innermost open bracket, or -1
}

// explain words a failure for the person who wrote the script. The grammar
// knows only where it stopped; the cause is the first slip that fits the
// tokens around that place.
func (p *parser) explain(tokens tokenList, failure *syntaxError) *syntaxError {
	i := tokens.indexAt(failure.start)
	s := stumble{p, tokens, i, tokens.at(i - 1), tokens.at(i), tokens.at(i + 1), innermostOpener(tokens[:i])}
	if unknown := s.unknownKind(); unknown != nil {
		return unknown
	}
	if failure.message != "" {
		if s.tok.is("if") && s.opener < 0 && tokens[0].is("require") {
			failure.hint = `for a rule that holds only at times, write "when" in the place of "if"; ` + failure.hint
		}
		return failure
	}
	slips := []func() *syntaxError{
		s.badHead, s.badUse, s.badSetting, s.numberSlip, s.unitSlip, s.equalsSign,
		s.badToken, s.bracketSlip, s.separatorSlip, s.missingValue, s.missingOperator,
	}
	for _, slip := range slips {
		if found := slip(); found != nil {
			return found
		}
	}
	return problemAt(s.tok, describe(s.tok)+" is not expected after "+describe(s.prev), "")
}

func innermostOpener(tokens tokenList) int {
	depth := 0
	for i := len(tokens) - 1; i >= 0; i-- {
		if tokens[i].closes() {
			depth++
		} else if tokens[i].opens() {
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return -1
}

func problemAt(t token, message, hint string) *syntaxError { return problemOver(t, t, message, hint) }

func problemOver(first, last token, message, hint string) *syntaxError {
	return &syntaxError{first.start, last.end(), message, hint}
}

func describe(t token) string {
	if t.kind == tEnd || t.text == "\n" {
		return "the end of the line"
	}
	return quote(t.text)
}

func (s stumble) text(first, last token) string { return shorten(s.src.Text[first.start:last.end()]) }

// atEnd reports whether the grammar ran out of tokens on this line.
func (s stumble) atEnd() bool { return s.tok.kind == tEnd || s.tok.kind == tBreak || s.tok.is("}") }

// inItem reports whether attributes are being read.
func (s stumble) inItem() bool { return !s.bare && !s.line[0].is(keywords...) && s.opener < 0 }

// isAttributeAt reports whether the word at i was read as an attribute's name.
func (s stumble) isAttributeAt(i int) bool {
	if !s.inItem() || i < s.vocabulary.headLength(s.line) || s.line.at(i).kind != tWord {
		return false
	}
	// In a run of words, attributes and their values take turns.
	first := i
	for first > s.vocabulary.headLength(s.line) && s.line[first-1].isName() && !s.vocabulary.isFlag(s.line[first-1].text) {
		first--
	}
	startsWithValue := s.line[first-1].kind == tOperator
	return (i-first)%2 == 0 != startsWithValue
}

// followsIn reports whether the token before the stumble starts a member of a set.
func (s stumble) followsIn() bool {
	return s.line.at(s.i-2).is("in", "..") || s.line.at(s.opener-1).is("in")
}

func (s stumble) badToken() *syntaxError {
	if s.tok.kind != tBad {
		return nil
	}
	message, hint := explainBad(s.tok.text)
	return problemAt(s.tok, message, hint)
}

func (s stumble) equalsSign() *syntaxError {
	switch {
	case !s.tok.is("=", ":"):
		return nil
	case s.isAttributeAt(s.i - 1):
		return problemAt(s.tok, fmt.Sprintf("no %s goes between %s and its value", quote(s.tok.text), quote(s.prev.text)),
			"leave it out: "+shorten(s.prev.text)+" VALUE")
	case s.tok.is("=") && s.prev.endsValue():
		return problemAt(s.tok, `"=" does not compare`, `write "==" for equal, or "<=" or ">=" for a limit`)
	}
	return nil
}

func (s stumble) bracketSlip() *syntaxError {
	opener, callee := s.line.at(s.opener), s.line.at(s.opener-1)
	switch {
	case s.tok.is("(") && s.prev.kind == tWord:
		return spacedCall(s.prev, s.tok)
	case s.tok.is(",") && s.prev.endsValue() && opener.is("(") && callee.is("min", "max"):
		return spacedCall(callee, opener)
	case s.tok.is(",") && s.prev.endsValue() && opener.is("("):
		return problemAt(s.tok, `"," cannot stand in round brackets`, "a list has square ones: [a, b]")
	case s.tok.is("[") && s.prev.isName() && s.prev.touches(s.tok):
		return problemAt(s.tok, quote(s.prev.text)+` cannot be followed by "["`, "a call has round brackets: max(a, b)")
	case s.tok.is("{"):
		return problemAt(s.tok, `"{" is not expected here`, "braces go around attributes; a list goes in square brackets, and a long value in round ones")
	case s.prev.is("}"):
		return problemAt(s.tok, describe(s.tok)+` follows the closing "}"`, "move it inside the braces, or start a new line")
	}
	return nil
}

func spacedCall(name, opener token) *syntaxError {
	return problemOver(name, opener, "there is a space between "+quote(name.text)+` and its "("`,
		fmt.Sprintf("a call has no space: %[1]s(…); to multiply, write %[1]s*(…)", shorten(name.text)))
}

func (s stumble) separatorSlip() *syntaxError {
	switch {
	case s.tok.is(";") && s.opener >= 0:
		return problemAt(s.tok, `";" cannot stand in brackets`, "put commas between the items, and write decimals with a point")
	case s.tok.is(",") && s.prev.endsValue() && s.inItem() && s.mayStartAttribute(s.next):
		return problemAt(s.tok, `no "," goes between attributes`, "leave it out; a list goes in square brackets: [a, b]")
	case s.tok.is(",") && s.prev.endsValue():
		return problemAt(s.tok, `"," can only stand in a list or a call`, "a list goes in square brackets: [a, b]")
	case s.tok.is("..") && s.prev.endsValue():
		return problemAt(s.tok, `a range with ".." can only follow "in"`, "write month in nov..mar, or list the values: [a, b, c]")
	case s.tok.is("else") && s.prev.endsValue():
		return problemAt(s.tok, `this "else" has no "if"`, "write A if CONDITION else B")
	case s.tok.is("if") && !s.prev.endsValue() || s.tok.is("if") && s.isAttributeAt(s.i-1):
		return problemAt(s.tok, `a value must come before "if"`, "write A if CONDITION else B")
	case s.tok.kind == tOperator && s.prev.kind == tBreak || s.tok.kind == tOperator && s.prev.is("{"):
		return leadingOperator(s.tok)
	}
	return nil
}

func (s stumble) mayStartAttribute(t token) bool {
	if t.kind == tWord {
		return s.vocabulary.Attributes == nil || s.vocabulary.isAttribute(t.text)
	}
	return t.kind == tEnd || t.kind == tBreak
}

func leadingOperator(t token) *syntaxError {
	return problemAt(t, "a line cannot start with "+quote(t.text),
		"to continue a line, end it with the operator, or put the whole value in round brackets")
}

func (s stumble) missingValue() *syntaxError {
	switch {
	case s.isAttributeAt(s.i-1) && !s.vocabulary.isFlag(s.prev.text):
		return s.attributeWithoutValue()
	case s.prev.is("in") && s.line.at(s.i-2).kind == tNumber:
		return problemAt(s.prev, `a value is missing after "in"`, "the unit of length is written inch")
	case s.prev.is("not") && s.line.at(s.i-2).endsValue() && !s.isAttributeAt(s.i-2):
		return problemAt(s.prev, `"not" cannot follow a value`, `write "and not", "not in" or "!="`)
	case s.tok.is("not") && s.prev.kind == tOperator:
		return problemAt(s.tok, `"not" cannot follow `+quote(s.prev.text), "put it in brackets: (not …)")
	case s.i == 0:
		return problemAt(s.tok, "a value cannot start with "+describe(s.tok), "")
	case s.prev.endsValue() || s.prev.kind == tBreak || s.prev.is("{"):
		return nil
	case s.atEnd():
		return problemAt(s.prev, "a value is missing after "+quote(s.prev.text), "")
	}
	return problemAt(s.tok, fmt.Sprintf("a value is missing between %s and %s", quote(s.prev.text), quote(s.tok.text)), "")
}

func (s stumble) attributeWithoutValue() *syntaxError {
	name, before := s.prev, s.line.at(s.i-2)
	hint := "write " + shorten(name.text) + " VALUE, on one line"
	if before.takesUnit() && !s.vocabulary.isAttribute(name.text) {
		hint += fmt.Sprintf("; or, to multiply, %s*%s", shorten(before.text), shorten(name.text))
	}
	if flag, ok := s.closestFlag(name.text); ok {
		hint = "did you mean " + quote(flag) + "?"
	}
	return problemAt(name, quote(name.text)+" has no value", hint)
}

// missingOperator is left with two values side by side.
func (s stumble) missingOperator() *syntaxError {
	before := s.line.at(s.i - 2)
	pair := quote(s.prev.text) + " and " + describe(s.tok)
	switch {
	case !s.tok.startsValue():
		return nil
	case !s.prev.endsValue():
		return problemAt(s.tok, "an attribute's name is missing before "+describe(s.tok), "")
	case s.prev.kind == tNumber && s.tok.kind == tWord && s.followsIn():
		return problemOver(s.prev, s.tok, quote(s.text(s.prev, s.tok))+" is not a date", "write the month first: dec 24")
	case s.tok.kind == tWord && s.inItem():
		// Any word could have been the next attribute, were an "if" not open.
		return problemAt(s.tok, `"else" is missing before `+describe(s.tok), "write A if CONDITION else B")
	case s.inItem() && s.vocabulary.isFlag(s.prev.text):
		return problemAt(s.tok, quote(s.prev.text)+" takes no value", "write it alone, or leave it out")
	case s.inItem() && s.prev.kind == tWord && before.kind == tOperator:
		return problemOver(before, s.prev, fmt.Sprintf("a value seems to be missing between %s and %s", quote(before.text), quote(s.prev.text)),
			"add the value or remove "+quote(before.text)+"; if "+quote(s.prev.text)+" is the value, an operator must follow it")
	case s.inItem() && s.prev.kind == tWord && s.isAttributeAt(s.i-2):
		return problemAt(before, quote(before.text)+" seems to have no value before "+quote(s.prev.text), s.swallowedHint(before))
	case s.opener >= 0 && (s.line[s.opener].is("[") || s.line.at(s.opener-1).touches(s.line[s.opener])):
		return problemAt(s.tok, "a comma or an operator is missing between "+pair, "")
	case s.inItem():
		return problemAt(s.tok, "an operator or an attribute's name is missing between "+pair, `to multiply, write "*"`)
	}
	return problemAt(s.tok, "an operator is missing between "+pair, `to multiply, write "*"`)
}
