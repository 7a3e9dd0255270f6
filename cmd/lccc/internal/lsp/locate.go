package lsp

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/outline"
	"lccc/cmd/lccc/internal/output"
	"lccc/lang/diag"
)

// A locator turns spans, in a document or the files that it uses, into places
// that an editor can open.
type locator struct {
	server *server
	home   *document
	others map[*diag.Source]*document
}

func (s *server) locator(home *document) *locator {
	return &locator{s, home, map[*diag.Source]*document{}}
}

func (l *locator) locate(span diag.Span) (protocol.Location, error) {
	doc, err := l.documentOf(span.Source)
	if err != nil {
		return protocol.Location{}, err
	}
	if doc != l.home && outline.IsRecord(span.Source.Name) {
		return protocol.Location{URI: doc.uri}, nil
	}
	return protocol.Location{URI: doc.uri, Range: doc.rangeOf(span)}, nil
}

func (l *locator) documentOf(source *diag.Source) (doc *document, err error) {
	switch {
	case source == nil:
		return nil, errors.New("it has no place")
	case source.Name == l.home.source.Name:
		return l.home, nil
	case l.others[source] != nil:
		return l.others[source], nil
	}
	path := source.Name
	if outline.InLibrary(path) {
		if path, err = unpack(source); err != nil {
			return nil, fmt.Errorf("cannot make a copy of %s to show: %w", source.Name, err)
		}
	}
	doc = &document{text: newText(source), uri: uriOf(path, onWindows)}
	if open := l.server.documentAt(path); open != nil {
		doc.uri = open.uri // as the editor spells it
	}
	l.others[source] = doc
	return doc, nil
}

// unpacking keeps the checks of two documents from writing one copy at once.
var unpacking sync.Mutex

// unpack returns the path of a read-only copy of a snippet, in the user's cache.
// The library is inside the binary, and editors open only files.
func unpack(snippet *diag.Source) (string, error) {
	unpacking.Lock()
	defer unpacking.Unlock()
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	path := filepath.Join(cache, "lccc", filepath.FromSlash(strings.TrimSuffix(snippet.Name, ".lcc")+".lcc"))
	if copied, err := os.ReadFile(path); err == nil && string(copied) == snippet.Text {
		return path, nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	_ = os.Remove(path) // a read-only file cannot be replaced, and mostly there is none
	err = output.Write(path, nil, func(w io.Writer) error {
		_, err := io.WriteString(w, snippet.Text)
		return err
	})
	if err != nil {
		return "", err
	}
	return path, os.Chmod(path, 0o444)
}
