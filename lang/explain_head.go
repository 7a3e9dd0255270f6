package lang

import (
	"fmt"
	"slices"
	"strings"

	"lccc/lang/diag"
)

const nameHint = "a name starts with a letter, and holds letters, digits and underscores"

// unknownKind explains a failed declaration whose first word starts none. What
// comes after such a word cannot be judged.
func (s stumble) unknownKind() *syntaxError {
	first := s.line[0]
	switch {
	case s.bare || first.kind == tBad || first.kind == tWord && s.vocabulary.isStarter(first.text):
		return nil
	case first.is("{"):
		return problemAt(first, `"{" stands apart from its declaration`, "put it after the declaration's name")
	case first.kind != tWord:
		return problemAt(first, "a declaration cannot start with "+quote(first.text), `write KIND NAME attribute value …; a comment starts with "#"`)
	case s.line.at(1).is("="):
		return problemAt(first, quote(first.text)+` is given a value without "param"`, "write param "+shorten(first.text)+" = …")
	}
	hint := "a declaration starts with one of: " + strings.Join(s.vocabulary.Kinds, ", ") + ", " + strings.Join(keywords, ", ")
	if kind, ok := diag.Closest(first.text, s.vocabulary.starters()); ok {
		hint = "did you mean " + quote(kind) + "?"
	}
	return problemAt(first, quote(first.text)+" is not a kind of declaration", hint)
}

// explainStrayLine recognises a line that was meant to go on with the
// declaration before it, or returns nil.
func (p *parser) explainStrayLine(st statement) *syntaxError {
	if len(p.decls) == 0 {
		return nil
	}
	first, owner := st.tokens[0], p.decls[len(p.decls)-1]
	if first.kind == tOperator {
		return leadingOperator(first)
	}
	if p.goesOnWith(owner, first) {
		return problemAt(first, "a line cannot start with "+quote(first.text), "move it to the end of the line before")
	}
	item, ok := owner.(*Item)
	if !ok || first.kind != tWord || p.vocabulary.isStarter(first.text) || !p.mayBeAttribute(st, item) {
		return nil
	}
	head := item.Kind.Text
	if item.Name != nil {
		head += " " + item.Name.Text
	}
	return problemAt(first, fmt.Sprintf("%s stands outside the declaration %s, which has ended", quote(first.text), quote(head)),
		"to write attributes on several lines, put them in braces: "+shorten(head)+" { … }")
}

// goesOnWith reports whether a word is a keyword that the declaration could have had next.
func (p *parser) goesOnWith(owner Decl, word token) bool {
	switch owner := owner.(type) {
	case *Use:
		return word.is("as", "for", "with")
	case *Require:
		return word.is("when")
	case *Item:
		return word.is("with") && p.vocabulary.isSetter(owner.Kind.Text)
	}
	return false
}

func (p *parser) mayBeAttribute(st statement, owner *Item) bool {
	first, second := st.tokens[0], st.tokens.at(1)
	if p.vocabulary.isAttribute(first.text) {
		return true
	}
	if _, misspelt := diag.Closest(first.text, p.vocabulary.starters()); misspelt || second.is("=") {
		return false
	}
	indented := p.indent(first) > p.indent(token{start: owner.Place.Start})
	return indented || p.vocabulary.Attributes == nil && second.startsValue() && !second.isName()
}

// lacksName reports whether an item's second word is its first attribute.
func (p *parser) lacksName(tokens tokenList) bool {
	second, third := tokens.at(1), tokens.at(2)
	if !p.vocabulary.isKind(tokens[0].text) || second.kind != tWord {
		return false
	}
	if p.vocabulary.Attributes != nil {
		attributesFollow := third.is("{") || p.vocabulary.isAttribute(third.text) || third.kind == tWord && tokens.at(3).kind == tNumber
		return p.vocabulary.isAttribute(second.text) && !attributesFollow
	}
	isCall := third.kind == tWord && third.touches(tokens.at(3)) && tokens.at(3).is("(")
	isValue := third.startsValue() && !third.isName() || third.is("-") && !third.touches(tokens.at(3)) || isCall
	return isValue || third.is("-") && tokens.at(3).kind == tNumber && !second.touches(third)
}

// badHead explains what is wrong before a declaration's first value.
func (s stumble) badHead() *syntaxError {
	kind, name := s.line[0], s.line.at(1)
	switch {
	case s.bare || s.i == 0 || kind.is("use"):
		return nil
	case kind.is("require"):
		return s.badRequire()
	case s.vocabulary.isNameless(kind.text):
		return s.needlessName()
	case s.lacksName(s.line):
		return problemAt(name, fmt.Sprintf("%s needs a name before %s", quote(kind.text), quote(name.text)),
			fmt.Sprintf("write %s NAME %s …", kind.text, shorten(name.text)))
	case s.i == 1:
		return s.badName()
	case s.i > 2:
		return nil
	case name.touches(s.tok) && s.tok.is("-"):
		return problemOver(name, s.next, quote(s.text(name, s.next))+" cannot be a name: it has a hyphen", "write an underscore instead")
	case kind.is("param"):
		return problemAt(name, `"=" is missing after `+quote(name.text), "write param "+shorten(name.text)+" = VALUE; "+nameHint)
	case s.tok.kind == tBad && !s.tok.is(":"):
		return nil
	}
	return problemAt(s.tok, fmt.Sprintf("an attribute must follow %s, not %s", quote(s.text(kind, name)), describe(s.tok)),
		"write "+s.text(kind, name)+" attribute value …")
}

func (s stumble) badRequire() *syntaxError {
	switch {
	case len(s.line) == 1:
		return problemAt(s.prev, `"require" needs a condition`, "write require A <= B")
	case s.opener >= 0:
	case s.atEnd() && s.line.isWhen(s.i-1):
		return problemAt(s.prev, `"when" needs a condition`, "write require A <= B when year >= 2035")
	case s.line.isWhen(s.i):
		return problemAt(s.tok, `a rule has only one "when"`, `join the conditions with "and"`)
	}
	return nil
}

// needlessName knows "study main rate 5%", in which "main" is read as an attribute.
func (s stumble) needlessName() *syntaxError {
	kind, name, third := s.line[0], s.line.at(1), s.line.at(2)
	attributesFollow := s.i == 2 && third.is("{") || s.i == 3 && third.kind == tWord && s.tok.startsValue()
	isName := name.kind == tWord && !s.vocabulary.isAttribute(name.text) && attributesFollow
	if !isName && (s.i > 1 || name.kind != tString) {
		return nil
	}
	return problemAt(name, quote(kind.text)+" takes no name", "leave out "+quote(name.text))
}

// badName explains the token that stands where a name should.
func (s stumble) badName() *syntaxError {
	switch {
	case s.atEnd() || s.tok.is("{", "="):
		return problemAt(s.prev, quote(s.prev.text)+" needs a name", "write "+shorten(s.prev.text)+" NAME …")
	case isOperatorWord(s.tok.text):
		return problemAt(s.tok, quote(s.tok.text)+" is a word of the language, and cannot be a name", "choose another name")
	case s.tok.kind == tString:
		return problemAt(s.tok, "the name "+quote(s.tok.text)+" cannot stand in quotes", nameHint)
	case s.tok.touches(s.next) && s.next.kind != tBreak:
		return problemOver(s.tok, s.next, quote(s.text(s.tok, s.next))+" cannot be a name", nameHint)
	}
	return problemAt(s.tok, quote(s.tok.text)+" cannot be a name", nameHint)
}

// badUse explains what is wrong in a use, before its params.
func (s stumble) badUse() *syntaxError {
	const form = `write use "PATH" as NAME with PARAM = VALUE, PARAM = VALUE; or for "TABLE" in the place of as NAME`
	if s.bare || !s.line[0].is("use") || s.opener >= 0 || s.tok.kind == tBad && !s.tok.is(":") {
		return nil
	}
	named := s.line.at(2).is("as", "for")
	switch {
	case s.i == 1 || s.i == 3 && s.prev.is("for"):
		return problemAt(s.prev, quote(s.prev.text)+" needs a path in double quotes", form)
	case s.i == 3 && s.prev.is("as"):
		return s.badName()
	case s.i == 4 && named && s.tok.is("as", "for"):
		return problemAt(s.tok, `a use has either "as" or "for", once`, `with "for", the table's column "name" names each site`)
	case s.i == 2 || s.i == 4 && named:
		return problemAt(s.tok, describe(s.tok)+" cannot follow "+quote(s.prev.text), form)
	case s.tok.is("as", "for") && s.prev.endsValue():
		return problemAt(s.tok, quote(s.tok.text)+` must come before "with"`, form)
	}
	return nil
}

// badSetting explains what is wrong after "with", outside the values.
func (s stumble) badSetting() *syntaxError {
	const form = "write with PARAM = VALUE, PARAM = VALUE"
	afterWith := slices.ContainsFunc(s.line[:s.i], func(t token) bool { return t.is("with") })
	if s.bare || !afterWith || s.opener >= 0 || s.tok.kind == tBad && !s.tok.is(":") {
		return nil
	}
	before := s.line.at(s.i - 2)
	switch {
	case !s.vocabulary.setsParams(s.line[0].text):
		if before.is("with") && s.tok.is("=") {
			return problemAt(before, quote(s.line[0].text)+" cannot set params", `"with" belongs to `+strings.Join(append([]string{"use"}, s.vocabulary.Setters...), " and "))
		}
	case s.prev.is("with") || s.prev.is(",") && s.tok.kind != tNumber:
		return problemAt(s.prev, "a param's name must follow "+quote(s.prev.text), form)
	case s.prev.kind == tWord && before.is("with", ","):
		return problemAt(s.prev, `"=" is missing after `+quote(s.prev.text), form)
	case s.tok.kind == tWord && s.next.is("="):
		return problemAt(s.tok, "a comma is missing before "+quote(s.tok.text), form)
	case s.tok.is("=") && s.isAttributeAt(s.i-1) && !s.vocabulary.isAttribute(s.prev.text):
		return problemAt(s.prev, "a comma is missing before "+quote(s.prev.text), form)
	}
	return nil
}

func (s stumble) closestFlag(word string) (string, bool) {
	if s.vocabulary.isAttribute(word) {
		return "", false
	}
	return diag.Closest(word, s.vocabulary.Flags)
}

// swallowedHint is for a word that took the next attribute's name as its value.
func (s stumble) swallowedHint(word token) string {
	if flag, ok := s.closestFlag(word.text); ok {
		return "did you mean " + quote(flag) + "?"
	}
	if s.i-2 == s.vocabulary.headLength(s.line) && !s.vocabulary.isAttribute(word.text) {
		return "give it one; or, if it is part of the name, join the words with an underscore"
	}
	return "give it one; or, if " + quote(s.prev.text) + " is its value, add an operator after that"
}
