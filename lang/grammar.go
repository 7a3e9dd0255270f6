package lang

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"lccc/lang/diag"
)

// The grammar of one declaration. Comments and the line ends that continue a
// line are gone by now, and one token decides every choice.
type (
	declarationRule struct {
		Param   *bindingRule `parser:"  'param' @@"`
		Use     *useRule     `parser:"| 'use' @@"`
		Require *valueRule   `parser:"| 'require' @@"`
		Item    *itemRule    `parser:"| @@"`
	}
	bindingRule struct {
		Name  lexer.Token `parser:"@(Word | Flag) '='"`
		Value valueRule   `parser:"@@"`
	}
	useRule struct {
		Path lexer.Token    `parser:"@String"`
		As   *lexer.Token   `parser:"('as' @Word)?"`
		With []*bindingRule `parser:"('with' @@ (',' @@)*)?"`
	}
	itemRule struct {
		Name  *lexer.Token     `parser:"(Nameless | Word @(Word | Flag))"`
		Attrs []*attributeRule `parser:"@@* ('{' (@@ | Break)* '}')?"`
	}
	attributeRule struct {
		Name  lexer.Token `parser:"@Flag | @Word"`
		Value valueRule   `parser:"@@"` // belongs to the second choice only
	}
)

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

var grammar = sync.OnceValue(func() *participle.Parser[declarationRule] {
	return participle.MustBuild[declarationRule](participle.Lexer(terminals{}), participle.UseLookahead(0))
})

// terminals names the kinds of token for the grammar.
type terminals struct{}

func (terminals) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"Word":     lexer.TokenType(tWord),
		"Flag":     lexer.TokenType(tFlag),
		"Nameless": lexer.TokenType(tNameless),
		"String":   lexer.TokenType(tString),
		"Break":    lexer.TokenType(tBreak),
	}
}

func (terminals) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("the grammar reads tokens, not text")
}

// A feed hands one declaration's tokens to participle.
type feed struct {
	tokens     tokenList
	next       int
	vocabulary *Vocabulary
}

func (f *feed) Next() (lexer.Token, error) {
	t := f.tokens.at(f.next)
	place := lexer.Position{Offset: t.start}
	switch {
	case t.kind == tEnd:
		return lexer.EOFToken(place), nil
	case t.kind == tWord && f.next == 0 && f.vocabulary.isNameless(t.text):
		t.kind = tNameless
	case t.kind == tWord && f.next > 0 && f.vocabulary.isFlag(t.text):
		t.kind = tFlag
	}
	f.next++
	return lexer.Token{Type: lexer.TokenType(t.kind), Value: t.text, Pos: place}, nil
}

// fromLexer undoes what a feed does.
func fromLexer(t *lexer.Token) token {
	kind := tokenKind(t.Type)
	switch {
	case t.EOF():
		kind = tEnd
	case kind == tFlag || kind == tNameless:
		kind = tWord
	}
	return token{kind, t.Pos.Offset, t.Value}
}

func peeker(tokens tokenList, v *Vocabulary) *lexer.PeekingLexer {
	peeking, _ := lexer.Upgrade(&feed{tokens: tokens, vocabulary: v}) // a feed never fails
	return peeking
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
	rule, err := grammar().ParseFromLexer(peeker(tokens, v))
	if err == nil {
		return rule.build(tokens), nil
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

func (r *declarationRule) build(tokens tokenList) Decl {
	whole := between(tokens[0].start, tokens[len(tokens)-1].end())
	switch {
	case r.Param != nil:
		param := r.Param.build()
		param.At = whole
		return param
	case r.Use != nil:
		use := &Use{At: whole, Path: newString(fromLexer(&r.Use.Path)), As: optionalName(r.Use.As)}
		for _, binding := range r.Use.With {
			use.With = append(use.With, binding.build())
		}
		return use
	case r.Require != nil:
		return &Require{At: whole, Condition: r.Require.expr}
	}
	item := &Item{At: whole, Kind: newName(tokens[0]), Name: optionalName(r.Item.Name)}
	for _, attribute := range r.Item.Attrs {
		item.Attrs = append(item.Attrs, attribute.build())
	}
	return item
}

func (r *bindingRule) build() *Param {
	name := newName(fromLexer(&r.Name))
	return &Param{At: across(name, r.Value.expr), Name: name, Value: r.Value.expr}
}

func (r *attributeRule) build() *Attr {
	name := newName(fromLexer(&r.Name))
	if r.Value.expr == nil {
		return &Attr{At: name.At, Name: name}
	}
	return &Attr{At: across(name, r.Value.expr), Name: name, Value: r.Value.expr}
}

func optionalName(t *lexer.Token) *Name {
	if t == nil {
		return nil
	}
	return newName(fromLexer(t))
}

func newName(t token) *Name { return &Name{At: t.at(), Text: t.word()} }

func newString(t token) *String { return &String{At: t.at(), Value: unquote(t.text)} }

func (t token) at() At { return between(t.start, t.end()) }

func between(start, end int) At { return At{diag.Span{Start: start, End: end}} }

func across(first, last Node) At { return At{first.Span().To(last.Span())} }
