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
		"With":     lexer.TokenType(tWith),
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
	case t.kind != tWord:
	case f.next == 0 && f.vocabulary.isNameless(t.text):
		t.kind = tNameless
	case f.next > 0 && f.vocabulary.isFlag(t.text):
		t.kind = tFlag
	case t.is("with") && f.vocabulary.isSetter(f.tokens[0].text):
		t.kind = tWith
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
	case kind == tFlag || kind == tWith || kind == tNameless:
		kind = tWord
	}
	return token{kind, t.Pos.Offset, t.Value}
}

func peeker(tokens tokenList, v *Vocabulary) *lexer.PeekingLexer {
	peeking, _ := lexer.Upgrade(&feed{tokens: tokens, vocabulary: v}) // a feed never fails
	return peeking
}
