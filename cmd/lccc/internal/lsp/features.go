package lsp

import (
	"fmt"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/outline"
	"lccc/cmd/lccc/internal/lsp/rpc"
	"lccc/compiler"
	"lccc/lang"
	"lccc/lang/diag"
)

func (s *server) complete(doc *document, offset int) (any, *rpc.Error) {
	entries, typed := outline.Complete(doc.source, offset, s.files())
	replaced := doc.rangeOf(typed)
	items := make([]protocol.CompletionItem, len(entries))
	for i, e := range entries {
		items[i] = protocol.CompletionItem{
			Label:         strings.Trim(e.Name, `"`),
			Kind:          new(icon(e.Role)),
			Detail:        &e.Detail,
			Documentation: s.explain(e),
			SortText:      new(fmt.Sprintf("%06d", i)), // jan before feb, and cost before always
			TextEdit:      protocol.TextEdit{Range: replaced, NewText: e.Name},
		}
	}
	return protocol.CompletionList{Items: items}, nil
}

func icon(role outline.Role) protocol.CompletionItemKind {
	return [...]protocol.CompletionItemKind{
		outline.Keyword:   protocol.CompletionItemKindKeyword,
		outline.Kind:      protocol.CompletionItemKindClass,
		outline.Attribute: protocol.CompletionItemKindProperty,
		outline.Param:     protocol.CompletionItemKindVariable,
		outline.Item:      protocol.CompletionItemKindReference,
		outline.Word:      protocol.CompletionItemKindConstant,
		outline.Function:  protocol.CompletionItemKindFunction,
		outline.Path:      protocol.CompletionItemKindFile,
	}[role]
}

func (s *server) explain(e outline.Entry) protocol.MarkupContent {
	if !s.markdown {
		return protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.TrimSpace(e.Code + "\n\n" + strings.ReplaceAll(e.Text, "`", ""))}
	}
	return protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: strings.TrimSpace("```lcc\n" + e.Code + "\n```\n\n" + e.Text)}
}

func (s *server) hover(doc *document, offset int) (any, *rpc.Error) {
	e, word, ok := outline.Load(doc.source, s.files()).Describe(offset)
	if !ok {
		return nil, nil
	}
	return protocol.Hover{Contents: s.explain(e), Range: new(doc.rangeOf(word))}, nil
}

func (s *server) define(doc *document, offset int) (any, *rpc.Error) {
	e, _, _ := outline.Load(doc.source, s.files()).Describe(offset)
	if e.Definition.Source == nil {
		return nil, nil
	}
	location, err := s.locator(doc).locate(e.Definition)
	if err != nil {
		return nil, rpc.Errorf(rpc.RequestFailed, "%v", err)
	}
	return location, nil
}

// format replaces the lines from the first that changes to the last, so that
// the editor keeps its marks in the rest. It leaves a script with syntax errors
// alone: they are shown already, and to fail would get in the way of saving.
func (s *server) format(doc *document, _ int) (any, *rpc.Error) {
	if s.isDoubtful(doc) {
		return nil, rpc.Errorf(rpc.RequestFailed, "a message from the editor was lost, so the text may be out of date: change it, and try again")
	}
	before := doc.source.Text
	after, problems := lang.Format(doc.source, compiler.Vocabulary())
	if problems.HasErrors() || after == before {
		return []protocol.TextEdit{}, nil
	}
	head, tail := sharedLines(before, after)
	lines := after[head : len(after)-tail]
	if doc.crlf {
		lines = strings.ReplaceAll(lines, "\n", "\r\n")
	}
	return []protocol.TextEdit{{Range: doc.rangeOf(diag.Span{Start: head, End: len(before) - tail}), NewText: lines}}, nil
}

// sharedLines measures the whole lines that two texts start with, and end with.
func sharedLines(a, b string) (head, tail int) {
	shorter := min(len(a), len(b))
	for n := 0; n < shorter && a[n] == b[n]; n++ {
		if a[n] == '\n' {
			head = n + 1
		}
	}
	for n := 1; n <= shorter-head && a[len(a)-n] == b[len(b)-n]; n++ {
		if a[len(a)-n] == '\n' {
			tail = n - 1
		}
	}
	return head, tail
}
