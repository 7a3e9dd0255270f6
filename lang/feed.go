package lang

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2/lexer"
)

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
	attributes int // the first token that may be an attribute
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
	case t.kind == tWord && f.next >= f.attributes && f.vocabulary.isFlag(t.text):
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
	f := &feed{tokens: tokens, attributes: v.headLength(tokens), vocabulary: v}
	if tokens[0].is(keywords...) {
		f.attributes = len(tokens)
	}
	peeking, _ := lexer.Upgrade(f) // a feed never fails
	return peeking
}
