package lang

import (
	"errors"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lccc/lang/diag"
)

// The grammar of a declaration. Comments and the line ends that continue a line
// are gone by now, and one token decides every choice. An Expr is read by
// exprParser, because precedence is easier to follow in code than in rules.
type (
	declarationRule struct {
		Param   *settingRule `parser:"  'param' @@"`
		Use     *useRule     `parser:"| 'use' @@"`
		Require *requireRule `parser:"| 'require' @@"`
		Item    *itemRule    `parser:"| @@"`
	}
	useRule struct {
		Path lexer.Token    `parser:"@String"`
		As   *nameRule      `parser:"( 'as' @@"`
		For  lexer.Token    `parser:"| 'for' @String )?"`
		With []*settingRule `parser:"( 'with' @@ (',' @@)* )?"`
	}
	requireRule struct {
		Condition Expr `parser:"@@"`
		When      Expr `parser:"( 'when' @@ )?"`
	}
	itemRule struct {
		Kind    lexer.Token   `parser:"( @Nameless | @Word"`
		Name    *nameRule     `parser:"@@ )"`
		Members []*memberRule `parser:"@@* ( '{' (@@ | Break)* '}' )?"`
	}
	memberRule struct {
		With  []*settingRule `parser:"  With @@ (',' @@)*"`
		Name  lexer.Token    `parser:"| @Flag | @Word"`
		Value Expr           `parser:"@@"`
	}
	settingRule struct {
		Name  *nameRule `parser:"@@ '='"`
		Value Expr      `parser:"@@"`
	}
	// No word is reserved, so a name may be any of them.
	nameRule struct {
		Word lexer.Token `parser:"@(Word | Flag | With)"`
	}
)

var grammar = participle.MustBuild[declarationRule](
	participle.Lexer(terminals{}),
	participle.UseLookahead(0),
	participle.ParseTypeWith(parseValue),
)

func parseValue(tokens *lexer.PeekingLexer) (Expr, error) {
	p := exprParser{tokens: tokens}
	x := p.expression()
	if p.failure != nil {
		return nil, p.failure
	}
	return x, nil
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
	rule, err := grammar.ParseFromLexer(peeker(tokens, v))
	if err == nil {
		return rule.build(between(tokens[0].start, tokens[len(tokens)-1].end())), nil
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

func (r *declarationRule) build(whole At) Decl {
	switch {
	case r.Param != nil:
		return &Param{At: whole, Name: r.Param.Name.build(), Value: r.Param.Value}
	case r.Use != nil:
		return r.Use.build(whole)
	case r.Require != nil:
		return &Require{At: whole, Condition: r.Require.Condition, When: r.Require.When}
	}
	return r.Item.build(whole)
}

func (r *useRule) build(whole At) *Use {
	use := &Use{At: whole, Path: newString(fromLexer(&r.Path)), As: r.As.build(), With: buildSettings(r.With)}
	if r.For.Value != "" {
		use.For = newString(fromLexer(&r.For))
	}
	return use
}

func (r *itemRule) build(whole At) *Item {
	item := &Item{At: whole, Kind: newName(fromLexer(&r.Kind)), Name: r.Name.build()}
	for _, member := range r.Members {
		if member.With != nil {
			item.With = append(item.With, buildSettings(member.With)...)
			continue
		}
		name := newName(fromLexer(&member.Name))
		attr := &Attr{At: name.At, Name: name, Value: member.Value}
		if attr.Value != nil {
			attr.At = across(name, attr.Value)
		}
		item.Attrs = append(item.Attrs, attr)
	}
	return item
}

func buildSettings(rules []*settingRule) []*Param {
	var params []*Param
	for _, r := range rules {
		params = append(params, newParam(r.Name.build(), r.Value))
	}
	return params
}

func (r *nameRule) build() *Name {
	if r == nil {
		return nil
	}
	return newName(fromLexer(&r.Word))
}

func newParam(name *Name, value Expr) *Param {
	return &Param{At: across(name, value), Name: name, Value: value}
}

func newName(t token) *Name { return &Name{At: t.at(), Text: t.word()} }

func newString(t token) *String { return &String{At: t.at(), Value: unquote(t.text)} }

func (t token) at() At { return between(t.start, t.end()) }

func between(start, end int) At { return At{diag.Span{Start: start, End: end}} }

func across(first, last Node) At { return At{first.Span().To(last.Span())} }
