// Package lsp is a language server for .lcc scripts. It answers requests in
// turn, from a script's tokens alone, while the compiler checks each document
// in the background.
package lsp

import (
	"encoding/json"
	"errors"
	"io"
	"runtime/debug"
	"sync"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/rpc"
	"lccc/compiler"
	"lccc/lang/diag"
)

// typingPause is how long a document must be left alone before it is checked.
const typingPause = 150 * time.Millisecond

type phase int

const (
	starting phase = iota
	running
	shutDown
)

// Options are the server's settings.
type Options struct {
	Version string
	Root    string // the only folder that scripts may read, or ""
	// OnPanic, if set, is deferred in each goroutine. It sees only panics in the
	// server itself: one in a request or a check is shown in the editor.
	OnPanic func()
}

type server struct {
	Options
	conn  *rpc.Conn
	check func(source *diag.Source) diag.List
	pause time.Duration

	phase    phase
	markdown bool // the editor shows it

	mutex sync.Mutex         // guards what follows, which the checks use too
	open  map[string]*buffer // by URI
}

// Serve talks to an editor until it says exit or closes the input. That is an
// error unless it has asked the server to shut down first.
func Serve(in io.Reader, out io.Writer, options Options) error {
	return newServer(in, out, options).serve()
}

func newServer(in io.Reader, out io.Writer, options Options) *server {
	check := func(source *diag.Source) diag.List {
		return compiler.Check(source.Name, []byte(source.Text), compiler.Options{Root: options.Root}).Diagnostics
	}
	return &server{Options: options, conn: rpc.NewConn(in, out), check: check, pause: typingPause, open: map[string]*buffer{}}
}

func (s *server) serve() error {
	defer s.closeAll()
	for {
		m, err := s.conn.Read()
		var lost *rpc.Error
		switch {
		case errors.As(err, &lost):
			s.doubtAll()
			err = s.conn.Refuse(m.ID, lost)
		case errors.Is(err, io.EOF) || m.Method == "exit":
			if s.phase != shutDown {
				return errors.New("the editor left without a shutdown request")
			}
			return nil
		case err != nil:
			// There is no telling where the next message starts.
			_ = s.conn.Refuse(nil, rpc.Errorf(rpc.ParseError, "%v", err))
		case m.Method != "":
			err = s.handle(m)
		}
		if err != nil {
			return err
		}
	}
}

// handle acts on a message. It fails only if the editor cannot be written to.
func (s *server) handle(m rpc.Message) error {
	result, failure := s.dispatch(m)
	switch {
	case m.ID != nil && failure != nil:
		return s.conn.Refuse(m.ID, failure)
	case m.ID != nil:
		return s.conn.Reply(m.ID, result)
	case failure != nil:
		s.doubtAll()
		return s.conn.Notify("window/logMessage", protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: m.Method + ": " + failure.Message})
	}
	return nil
}

func (s *server) dispatch(m rpc.Message) (result any, failure *rpc.Error) {
	defer func() {
		if cause := recover(); cause != nil {
			failure = rpc.Errorf(rpc.InternalError, "internal fault: %v\n%s", cause, debug.Stack())
		}
	}()
	switch {
	case m.ID == nil && s.phase == running:
		return nil, s.notice(m)
	case m.ID == nil:
		return nil, nil
	case s.phase == starting && m.Method == "initialize":
		return s.initialize(m.Params), nil
	case s.phase == starting:
		return nil, rpc.Errorf(rpc.NotInitialized, "the first request must be initialize")
	case s.phase == shutDown:
		return nil, rpc.Errorf(rpc.InvalidRequest, "the server has been shut down")
	}
	return s.answer(m)
}

func (s *server) answer(m rpc.Message) (any, *rpc.Error) {
	var feature func(*document, int) (any, *rpc.Error)
	switch m.Method {
	case "initialize":
		return nil, rpc.Errorf(rpc.InvalidRequest, "the server is initialized already")
	case "shutdown":
		s.phase = shutDown
		s.closeAll()
		return nil, nil
	case "textDocument/completion":
		feature = s.complete
	case "textDocument/hover":
		feature = s.hover
	case "textDocument/definition":
		feature = s.define
	case "textDocument/formatting":
		feature = s.format
	case "textDocument/semanticTokens/full":
		feature = semanticTokens
	default:
		return nil, rpc.Errorf(rpc.MethodNotFound, "there is no method %.100s", m.Method)
	}
	var params protocol.TextDocumentPositionParams
	if failure := decode(m.Params, &params); failure != nil {
		return nil, failure
	}
	doc := s.document(params.TextDocument.URI)
	if doc == nil {
		return nil, notOpen(params.TextDocument.URI)
	}
	return feature(doc, doc.offset(params.Position))
}

func decode[T any](params json.RawMessage, into *T) *rpc.Error {
	if err := json.Unmarshal(params, into); err != nil {
		return rpc.Errorf(rpc.InvalidParams, "the params cannot be read: %v", err)
	}
	return nil
}

func notOpen(uri string) *rpc.Error {
	return rpc.Errorf(rpc.InvalidParams, "the document %.500q is not open", uri)
}
