package lsp

import (
	"path/filepath"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/outline"
	"lccc/cmd/lccc/internal/lsp/rpc"
	"lccc/lang/diag"
)

// A document is one version of a script in the editor. It never changes.
type document struct {
	*text
	uri     string
	version int32
	crlf    bool
}

// A buffer is a script that is open in the editor.
type buffer struct {
	current *document
	// doubtful is set when a message has been lost, which may have been a
	// change. Edits made for the old text would then ruin the new.
	doubtful bool
	changed  chan struct{} // wakes its checker, and is closed with the buffer
}

func newDocument(uri string, version int32, content string) *document {
	path := pathOf(uri, onWindows)
	if path == "" {
		path, _ = filepath.Abs("untitled") // so that its uses start from the working folder
	}
	return &document{newText(&diag.Source{Name: path, Text: normalized(content)}), uri, version, strings.Contains(content, "\r\n")}
}

// notice acts on a notification. Those that are not known are ignored.
func (s *server) notice(m rpc.Message) *rpc.Error {
	var params struct {
		TextDocument   protocol.TextDocumentItem
		ContentChanges []protocol.TextDocumentContentChangeEvent
	}
	if !strings.HasPrefix(m.Method, "textDocument/did") {
		return nil
	}
	if failure := decode(m.Params, &params); failure != nil {
		return failure
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch item := params.TextDocument; m.Method {
	case "textDocument/didOpen":
		s.didOpen(item)
	case "textDocument/didChange":
		return s.didChange(item, params.ContentChanges)
	case "textDocument/didSave":
		for _, b := range s.open { // any of them may use the file
			b.wake()
		}
	case "textDocument/didClose":
		s.close(item.URI)
		s.publish(protocol.PublishDiagnosticsParams{URI: item.URI})
	}
	return nil
}

func (s *server) didOpen(item protocol.TextDocumentItem) {
	s.close(item.URI)
	b := &buffer{current: newDocument(item.URI, item.Version, item.Text), changed: make(chan struct{}, 1)}
	s.open[item.URI] = b
	go s.watch(b, b.current)
}

func (s *server) didChange(item protocol.TextDocumentItem, changes []protocol.TextDocumentContentChangeEvent) *rpc.Error {
	b := s.open[item.URI]
	if b == nil {
		return notOpen(item.URI)
	}
	if len(changes) == 0 {
		return nil
	}
	last := changes[len(changes)-1]
	if last.Range != nil {
		return rpc.Errorf(rpc.InvalidParams, "a change must hold the whole text, not a range")
	}
	b.current, b.doubtful = newDocument(item.URI, item.Version, last.Text), false
	b.wake()
	return nil
}

func (b *buffer) wake() {
	select {
	case b.changed <- struct{}{}:
	default: // it has been woken already
	}
}

// close forgets a buffer. The caller holds the mutex.
func (s *server) close(uri string) {
	if b := s.open[uri]; b != nil {
		close(b.changed)
		delete(s.open, uri)
	}
}

func (s *server) closeAll() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for uri := range s.open {
		s.close(uri)
	}
}

func (s *server) doubtAll() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, b := range s.open {
		b.doubtful = true
	}
}

func (s *server) isDoubtful(doc *document) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.open[doc.uri].doubtful
}

// document returns the latest version of an open document, or nil.
func (s *server) document(uri string) *document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if b := s.open[uri]; b != nil {
		return b.current
	}
	return nil
}

// documentAt returns the open document with a path, or nil.
func (s *server) documentAt(path string) *document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, b := range s.open {
		if name := b.current.source.Name; name == path || onWindows && strings.EqualFold(name, path) {
			return b.current
		}
	}
	return nil
}

func (s *server) files() outline.Files { return outline.Files{Buffer: s.sourceAt, Root: s.Root} }

func (s *server) sourceAt(path string) *diag.Source {
	if doc := s.documentAt(path); doc != nil {
		return doc.source
	}
	return nil
}
