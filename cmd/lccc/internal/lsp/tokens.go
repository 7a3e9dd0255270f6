package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/rpc"
	"lccc/compiler"
	"lccc/lang"
)

// legend holds only types that the protocol itself names, which every theme colours.
func legend() protocol.SemanticTokensLegend {
	return protocol.SemanticTokensLegend{
		TokenTypes:     []string{"comment", "keyword", "type", "variable", "function", "property", "number", "enumMember", "string", "operator"},
		TokenModifiers: []string{},
	}
}

func tokenType(t lang.Token) string {
	switch t.Class {
	case lang.ClassKind:
		return "type"
	case lang.ClassAttribute:
		return "property"
	case lang.ClassUnit:
		return "enumMember"
	case lang.ClassName:
		if strings.HasPrefix(t.Span.Source.Text[t.Span.End:], "(") {
			return "function"
		}
		return "variable"
	default:
		return string(t.Class)
	}
}

// semanticTokens gives five numbers for each token: its line and column counted
// from the token before, its length, its type and its modifiers.
func semanticTokens(doc *document, _ int) (any, *rpc.Error) {
	types, data := legend().TokenTypes, []uint32{}
	var last protocol.Position
	for _, t := range lang.Tokens(doc.source, compiler.Vocabulary()) {
		at := doc.rangeOf(t.Span)
		if at.Start.Line != last.Line {
			last.Character = 0
		}
		data = append(data, at.Start.Line-last.Line, at.Start.Character-last.Character,
			at.End.Character-at.Start.Character, uint32(slices.Index(types, tokenType(t))), 0)
		last = at.Start
	}
	return protocol.SemanticTokens{Data: data}, nil
}
