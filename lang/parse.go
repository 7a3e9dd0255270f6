package lang

import (
	"fmt"
	"slices"

	"lccc/lang/diag"
)

// Parse reads a script. Each declaration is parsed on its own, so the list
// holds every independent error, and the file, which is never nil, holds a
// *Broken in the place of each declaration that has one.
func Parse(src *diag.Source, v *Vocabulary) (*File, diag.List) {
	s, refusal := newScript(src, v)
	if refusal != nil {
		return &File{Source: src}, refusal
	}
	p := parser{script: s}
	file := p.file()
	return file, p.problems
}

// ParseExpr reads a source that holds one expression. After an error it returns nil.
func ParseExpr(src *diag.Source, v *Vocabulary) (Expr, diag.List) {
	s, refusal := newScript(src, v)
	if refusal != nil {
		return nil, refusal
	}
	p := parser{script: s, bare: true}
	tokens := slices.DeleteFunc(slices.Clone(p.tokens), func(t token) bool { return t.kind == tComment || t.text == "\n" })
	if len(tokens) == 0 {
		p.problems.AddError(diag.Span{Source: src}, "the value is missing")
		return nil, p.problems
	}
	node, failure := p.parse(tokens)
	if failure != nil {
		p.report(failure)
		return nil, p.problems
	}
	p.warn(tokens)
	return node.(Expr), p.problems
}

type parser struct {
	*script
	bare     bool // the source is an expression, not declarations
	decls    []Decl
	problems diag.List
	errors   int
}

func (p *parser) file() *File {
	var st statement
	for i := p.skipBlanks(0); i < len(p.tokens); {
		if p.errors >= maxErrors {
			p.report(problemAt(p.tokens[i], "there are too many errors, so the script is not read from here on", ""))
			break
		}
		st = p.statementAt(i, st.tokens)
		i = p.skipBlanks(p.declaration(st))
	}
	return &File{Source: p.src, Decls: p.decls}
}

// declaration parses a statement, and returns the token to go on from.
func (p *parser) declaration(st statement) int {
	node, failure := p.parse(st.tokens)
	// A stray line such as "cost price" has the shape of a declaration.
	if failure != nil || p.vocabulary.isAttribute(st.tokens[0].text) {
		if stray := p.explainStrayLine(st); stray != nil {
			p.report(stray)
			return p.broken(p.withdrawLast(st), st)
		}
	}
	if failure != nil {
		if !p.reportEachLine(st.tokens) {
			p.report(failure)
		}
		return p.broken(st.tokens, st)
	}
	p.warn(st.tokens)
	p.decls = append(p.decls, node.(Decl))
	return st.next
}

// withdrawLast takes back the declaration that a stray line belongs to, lest
// the checker miss in it what that line holds, and returns the tokens of both.
func (p *parser) withdrawLast(stray statement) tokenList {
	last := len(p.decls) - 1
	first := p.tokens.indexAt(p.decls[last].Span().Start)
	p.decls = p.decls[:last]
	return p.tokens[first:stray.next]
}

// parse reads the tokens of one declaration, or of a bare expression.
func (p *parser) parse(tokens tokenList) (Node, *syntaxError) {
	if failure := checkExtent(tokens); failure != nil {
		return nil, failure
	}
	node, failure := p.applyGrammar(tokens)
	if failure != nil {
		return nil, p.explain(tokens, failure)
	}
	if failure := p.checkDivisors(tokens); failure != nil {
		return nil, failure
	}
	if !attach(node, p.src, maxDepth) {
		message := fmt.Sprintf("an expression here has more than about %d terms in a row", maxDepth)
		return nil, problemAt(tokens[0], message, splitHint)
	}
	return node, nil
}

func (p *parser) applyGrammar(tokens tokenList) (Node, *syntaxError) {
	if !p.bare {
		return parseDeclaration(tokens, p.vocabulary)
	}
	values := exprParser{tokens: peeker(tokens, p.vocabulary)}
	x := values.expression()
	if rest := values.peek(); rest.kind != tEnd {
		values.fail(rest, "", "")
	}
	return x, values.failure
}

// reportEachLine parses each line between a failed declaration's braces on its
// own, since their errors are independent. It reports whether it found any.
func (p *parser) reportEachLine(tokens tokenList) bool {
	opener := slices.IndexFunc(tokens, func(t token) bool { return t.is("{") })
	last := len(tokens) - 1
	if opener < 0 || !tokens[last].is("}") || len(tokens) > maxTokens {
		return false
	}
	if _, failure := p.parse(slices.Concat(tokens[:opener+1], tokens[last:])); failure != nil {
		return false
	}
	head := slices.Concat(tokens[:min(opener, p.vocabulary.headLength(tokens))], tokens[opener:opener+1])
	found, failed := false, false
	for _, line := range splitLines(tokens[opener+1:]) {
		if failed && line[0].kind == tOperator {
			continue // the rest of the line before
		}
		end := len(line) - 1
		closer := token{tPunct, line[end].start, "}"} // in the place of the line's end
		_, failure := p.parse(slices.Concat(head, line[:end], tokenList{closer}))
		if failed = failure != nil; failed {
			p.report(failure)
			found = true
		}
	}
	return found
}

// splitLines cuts a body after each break outside brackets, and after its closing brace.
func splitLines(body tokenList) []tokenList {
	var lines []tokenList
	start, depth := 0, 0
	for i, t := range body {
		switch {
		case t.opens():
			depth++
		case t.closes():
			depth = max(depth-1, 0)
		case t.kind == tBreak && depth == 0 || i == len(body)-1:
			if i > start {
				lines = append(lines, body[start:i+1])
			}
			start = i + 1
		}
	}
	return lines
}

// broken records a failed declaration, which starts with the given tokens and
// failed in st, and returns the token to go on from.
func (p *parser) broken(tokens tokenList, st statement) int {
	next := p.resume(st, tokens[0])
	last := p.lastCode(next)
	decl := &Broken{At: At{p.span(tokens[0].start, p.tokens[last].end())}, Name: p.declaredName(tokens)}
	if tokens[0].kind == tWord {
		decl.Kind = tokens[0].word()
	}
	p.decls = append(p.decls, decl)
	return next
}

func (p *parser) declaredName(tokens tokenList) string {
	name := tokens.at(1)
	switch first := tokens[0]; {
	case first.kind != tWord || first.is("require") || p.vocabulary.isNameless(first.text):
		return ""
	case first.is("use") && tokens.at(2).is("as"):
		name = tokens.at(3)
	case first.is("use") || p.lacksName(tokens):
		return ""
	case name.is("=") && !p.vocabulary.isStarter(first.text):
		name = first
	}
	if name.kind != tWord {
		return ""
	}
	return name.word()
}

func (p *parser) span(start, end int) diag.Span {
	return diag.Span{Source: p.src, Start: start, End: end}
}

func (p *parser) report(e *syntaxError) {
	p.errors++
	p.problems.AddError(p.span(e.start, e.end), e.message).WithHint(e.hint)
}
