package lang

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"

	"lccc/lang/diag"
)

// The levels of precedence, loosest first. Looser than all is if … else.
const (
	notBinary = iota
	levelOr
	levelAnd
	levelNot
	levelComparison
	levelSum
	levelProduct
	levelSign
	levelPower
)

func binaryLevel(t token) int {
	if t.kind != tOperator {
		return notBinary
	}
	switch t.plain() {
	case "or":
		return levelOr
	case "and":
		return levelAnd
	case "<", "<=", ">", ">=", "==", "!=", "in", "not": // after a value, "not" starts "not in"
		return levelComparison
	case "+", "-":
		return levelSum
	case "*", "/":
		return levelProduct
	case "^":
		return levelPower
	}
	return notBinary
}

// An exprParser reads one expression. After its first failure it sees only the
// end of the input, so that every rule returns at once, with a tree to discard.
type exprParser struct {
	tokens  *lexer.PeekingLexer
	last    token
	nesting int
	failure *syntaxError
}

func (p *exprParser) peek() token {
	if p.failure != nil {
		return token{}
	}
	return fromLexer(p.tokens.Peek())
}

func (p *exprParser) next() token {
	p.last = fromLexer(p.tokens.Next())
	return p.last
}

func (p *exprParser) accept(text string) bool {
	if p.peek().plain() != text {
		return false
	}
	p.next()
	return true
}

func (p *exprParser) expect(text string) {
	if !p.accept(text) {
		p.fail(p.peek(), "", "")
	}
}

func (p *exprParser) fail(t token, message, hint string) Expr {
	return p.failAt(t.at().Place, message, hint)
}

func (p *exprParser) failAt(place diag.Span, message, hint string) Expr {
	if p.failure == nil {
		p.failure = &syntaxError{place.Start, place.End, message, hint}
	}
	return &Name{}
}

// since returns the place from first to the last token read.
func (p *exprParser) since(first int) At { return between(first, p.last.end()) }

func (p *exprParser) enter() {
	if p.nesting++; p.nesting > maxNesting {
		message := fmt.Sprintf("this expression is nested more than %d deep", maxNesting)
		p.fail(p.peek(), message, splitHint)
	}
}

func (p *exprParser) leave() { p.nesting-- }

const splitHint = "split it up, and name the parts with param"

func (p *exprParser) expression() Expr {
	p.enter()
	defer p.leave()
	then := p.binary(levelOr)
	if !p.accept("if") {
		return then
	}
	keyword := p.last
	condition := p.binary(levelOr)
	if !p.accept("else") {
		return p.lacksElse(keyword)
	}
	otherwise := p.expression()
	return &If{At: across(then, otherwise), Then: then, Condition: condition, Else: otherwise}
}

func (p *exprParser) lacksElse(keyword token) Expr {
	t := p.peek()
	if t.kind == tEnd || t.kind == tBreak || t.closes() || t.is("}", "if") {
		return p.fail(keyword, `this "if" has no "else"`,
			`write A if CONDITION else B; to go on in the next line, end this one with "else"`)
	}
	return p.fail(t, "", "")
}

// binary reads operands joined by operators of the given level or tighter.
func (p *exprParser) binary(lowest int) Expr {
	x := p.unary(lowest)
	for {
		level := binaryLevel(p.peek())
		if level < lowest {
			return x
		}
		switch op := p.next(); level {
		case levelComparison:
			x = p.comparison(x, op)
		case levelPower:
			x = newBinary(x, op, p.operand(levelSign))
		default:
			x = newBinary(x, op, p.binary(level+1))
		}
	}
}

// operand reads what follows a prefix or "^", where the parser recurses without a bracket.
func (p *exprParser) operand(level int) Expr {
	p.enter()
	defer p.leave()
	return p.binary(level)
}

func newBinary(x Expr, op token, y Expr) Expr {
	return &Binary{At: across(x, y), Op: op.plain(), OpSpan: op.at().Place, X: x, Y: y}
}

func (p *exprParser) comparison(x Expr, op token) Expr {
	switch op.text {
	case "in":
		x = newBinary(x, op, p.set())
	case "not":
		p.expect("in")
		keyword := p.last
		x = newBinary(x, keyword, p.set())
		x = &Unary{At: At{x.Span()}, Op: "not", X: x}
	default:
		x = newBinary(x, op, p.binary(levelSum))
	}
	if t := p.peek(); binaryLevel(t) == levelComparison {
		message := fmt.Sprintf("comparisons cannot be chained: %s follows %s", quote(t.text), quote(op.text))
		return p.fail(t, message, "write a < b and b < c; for limits, write one require for each")
	}
	return x
}

func (p *exprParser) unary(lowest int) Expr {
	t, level := p.peek(), levelSign
	switch {
	case t.is("not") && lowest <= levelNot:
		level = levelNot
	case !t.is("-", "+"):
		return p.withUnit(p.primary())
	}
	p.next()
	x := p.operand(level)
	return &Unary{At: p.since(t.start), Op: t.plain(), X: x}
}
