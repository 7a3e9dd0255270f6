package lsp

import (
	"encoding/json"
	"slices"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func (s *server) initialize(params json.RawMessage) protocol.InitializeResult {
	var editor struct {
		Capabilities struct {
			TextDocument struct {
				Hover struct{ ContentFormat []string }
			}
		}
	}
	// Editors written in Lua send [] for {}. What cannot be read is not supported.
	_ = json.Unmarshal(params, &editor)
	s.markdown = slices.Contains(editor.Capabilities.TextDocument.Hover.ContentFormat, "markdown")
	s.phase = running

	return protocol.InitializeResult{
		ServerInfo: &protocol.InitializeResultServerInfo{Name: "lccc", Version: &s.Version},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:           protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: true},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{`"`, "/", ".", "@"}},
			HoverProvider:              true,
			DefinitionProvider:         true,
			DocumentFormattingProvider: true,
			SemanticTokensProvider:     protocol.SemanticTokensOptions{Legend: legend(), Full: true},
		},
	}
}
