package lang

import (
	"errors"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lccc/lang/diag"
)

// The grammar of the declarations, whose first word picks the rule. Comments
// and the line ends that continue a line are gone by now, and one token decides
// every choice.
//
// The rules capture values alone, and the names are read off the tokens: each
// further field costs more, at every start, than scanning a whole script.
type (
	itemRule struct {
		Values []valueRule `parser:"(Nameless | Word Word) (Word @@ | Flag)* ('{' (Word @@ | Flag | Break)* '}')?"`
	}
	paramRule struct {
		Value valueRule `parser:"'param' Word '=' @@"`
	}
	useRule struct {
		Values []valueRule `parser:"'use' String ('as' Word)? ('with' Word '=' @@ (',' Word '=' @@)*)?"`
	}
	requireRule struct {
		Condition valueRule `parser:"'require' @@"`
	}
)

// Each parser is built when a script first needs it.
var (
	itemParser    = sync.OnceValue(buildParser[itemRule])
	paramParser   = sync.OnceValue(buildParser[paramRule])
	useParser     = sync.OnceValue(buildParser[useRule])
	requireParser = sync.OnceValue(buildParser[requireRule])
)

func buildParser[Rule any]() *participle.Parser[Rule] {
	return participle.MustBuild[Rule](participle.Lexer(terminals{}), participle.UseLookahead(0))
}

// A valueRule is an expression. It parses itself, by precedence climbing: a
// struct for each level of precedence would cost every number ten reflective calls.
type valueRule struct{ expr Expr }

// Parse implements participle.Parseable.
func (v *valueRule) Parse(tokens *lexer.PeekingLexer) error {
	p := exprParser{tokens: tokens}
	if v.expr = p.expression(); p.failure != nil {
		return p.failure
	}
	return nil
}

// A syntaxError says where the tokens stopped making sense. Where the parser
// knows no more than that, its message is empty and explain finds the cause.
type syntaxError struct {
	start, end    int
	message, hint string
}

func (e *syntaxError) Error() string { return e.message }

// parseDeclaration builds a declaration whose spans still lack their source.
func parseDeclaration(tokens tokenList, v *Vocabulary) (Decl, *syntaxError) {
	switch tokens[0].text {
	case "param":
		return apply(paramParser(), tokens, v)
	case "use":
		return apply(useParser(), tokens, v)
	case "require":
		return apply(requireParser(), tokens, v)
	}
	return apply(itemParser(), tokens, v)
}

// A rule makes a declaration of the tokens that it has matched.
type rule interface {
	build(whole At, tokens tokenList, v *Vocabulary) Decl
}

func apply[Rule rule](parser *participle.Parser[Rule], tokens tokenList, v *Vocabulary) (Decl, *syntaxError) {
	matched, err := parser.ParseFromLexer(peeker(tokens, v))
	if err == nil {
		return (*matched).build(between(tokens[0].start, tokens[len(tokens)-1].end()), tokens, v), nil
	}
	if own, ok := errors.AsType[*syntaxError](err); ok {
		return nil, own
	}
	offset := tokens[0].start
	if placed, ok := errors.AsType[participle.Error](err); ok {
		offset = placed.Position().Offset
	}
	return nil, &syntaxError{start: offset}
}

func (r itemRule) build(whole At, tokens tokenList, v *Vocabulary) Decl {
	item := &Item{At: whole, Kind: newName(tokens[0])}
	if !v.isNameless(tokens[0].text) {
		item.Name = newName(tokens[1])
	}
	values, done := r.Values, 0
	for _, t := range tokens[v.headLength(tokens):] {
		if t.kind != tWord || t.start < done {
			continue
		}
		attr := &Attr{At: t.at(), Name: newName(t)}
		if !v.isFlag(t.text) {
			attr.Value, values = values[0].expr, values[1:]
			attr.At = across(attr.Name, attr.Value)
		}
		item.Attrs, done = append(item.Attrs, attr), attr.Place.End
	}
	return item
}

func (r paramRule) build(whole At, tokens tokenList, _ *Vocabulary) Decl {
	return &Param{At: whole, Name: newName(tokens[1]), Value: r.Value.expr}
}

func (r useRule) build(whole At, tokens tokenList, _ *Vocabulary) Decl {
	use := &Use{At: whole, Path: newString(tokens[1])}
	if tokens.at(2).is("as") {
		use.As = newName(tokens[3])
	}
	for _, value := range r.Values {
		equals := tokens.indexAt(value.expr.Span().Start) - 1
		name := newName(tokens[equals-1])
		use.With = append(use.With, &Param{At: across(name, value.expr), Name: name, Value: value.expr})
	}
	return use
}

func (r requireRule) build(whole At, _ tokenList, _ *Vocabulary) Decl {
	return &Require{At: whole, Condition: r.Condition.expr}
}

func newName(t token) *Name { return &Name{At: t.at(), Text: t.word()} }

func newString(t token) *String { return &String{At: t.at(), Value: unquote(t.text)} }

func (t token) at() At { return between(t.start, t.end()) }

func between(start, end int) At { return At{diag.Span{Start: start, End: end}} }

func across(first, last Node) At { return At{first.Span().To(last.Span())} }
