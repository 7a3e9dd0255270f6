package lsp

import (
	"fmt"
	"path/filepath"
	"sync"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/outline"
	"lccc/lang/diag"
)

// watch checks a buffer as it is opened and after each pause in its changes,
// until it is closed. The findings for a text that has changed since are dropped.
func (s *server) watch(b *buffer, doc *document) {
	if s.OnPanic != nil {
		defer s.OnPanic()
	}
	for ; doc != nil; doc = s.nextVersion(b) {
		found := s.diagnose(doc)
		s.mutex.Lock()
		if s.open[doc.uri] == b && b.current == doc {
			s.publish(protocol.PublishDiagnosticsParams{URI: doc.uri, Version: new(uint32(max(doc.version, 0))), Diagnostics: found})
		}
		s.mutex.Unlock()
	}
}

// nextVersion waits for changes and then for a pause in them. It returns nil
// when the buffer is closed.
func (s *server) nextVersion(b *buffer) *document {
	var paused <-chan time.Time
	for {
		select {
		case _, open := <-b.changed:
			if !open {
				return nil
			}
			paused = time.After(s.pause)
		case <-paused:
			s.mutex.Lock()
			defer s.mutex.Unlock()
			return b.current
		}
	}
}

func (s *server) publish(params protocol.PublishDiagnosticsParams) {
	if params.Diagnostics == nil {
		params.Diagnostics = []protocol.Diagnostic{} // null would not clear them
	}
	// If the editor is gone, the loop that reads from it finds out.
	_ = s.conn.Notify("textDocument/publishDiagnostics", params)
}

func (s *server) diagnose(doc *document) (found []protocol.Diagnostic) {
	defer func() {
		if cause := recover(); cause != nil {
			message := fmt.Sprintf("the script could not be checked: %v\nThis is a fault in lccc, not in your study. Please report it with the script.", cause)
			found = []protocol.Diagnostic{{Severity: new(protocol.DiagnosticSeverityError), Source: new("lccc"), Message: message}}
		}
	}()
	script := sync.OnceValue(func() *outline.Script { return outline.Load(doc.source, s.files()) })
	places := s.locator(doc)
	for _, d := range s.check(doc.source).Sorted() {
		shown := *d
		if source := d.Span.Source; source != nil && source.Name != doc.source.Name {
			shown.Span = script().Origin(d)
			shown.Message = "in " + placeName(d.Span) + ": " + d.Message
			shown.Notes = append([]diag.Note{{Span: d.Span, Message: d.Message}}, d.Notes...)
		}
		found = append(found, convert(shown, places))
	}
	return found
}

// placeName is a short name for a place in another file.
func placeName(span diag.Span) string {
	name := span.Source.Name
	if !outline.InLibrary(name) {
		name = filepath.Base(name)
	}
	if outline.IsRecord(name) {
		return name
	}
	line, column := span.Position()
	return fmt.Sprintf("%s:%d:%d", name, line, column)
}

// convert turns a diagnostic in the locator's own document into the protocol's.
func convert(d diag.Diagnostic, places *locator) protocol.Diagnostic {
	severity := protocol.DiagnosticSeverityError
	if d.Severity == diag.Warning {
		severity = protocol.DiagnosticSeverityWarning
	}
	converted := protocol.Diagnostic{Range: places.home.rangeOf(d.Span), Severity: &severity, Source: new("lccc"), Message: d.Message}
	if d.Hint != "" {
		converted.Message += "\nhint: " + d.Hint
	}
	for _, note := range d.Notes {
		location, err := places.locate(note.Span)
		if err != nil {
			location = protocol.Location{URI: places.home.uri, Range: converted.Range}
		}
		converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{Location: location, Message: note.Message})
	}
	return converted
}
