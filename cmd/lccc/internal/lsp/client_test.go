package lsp

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/rpc"
)

// patience only keeps a broken test from hanging.
const patience = time.Minute

// client is an editor in the same process as its server.
type client struct {
	t        *testing.T
	dir      string
	input    *io.PipeWriter
	conn     *rpc.Conn
	replies  chan rpc.Message
	notices  chan rpc.Message
	ended    chan error
	sequence int
}

// connect starts a server, with its cache in a folder of the test's.
func connect(t *testing.T, adjust func(*server)) *client {
	dir := filepath.Join(t.TempDir(), "mitt hus #1 100% ö")
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, filepath.Dir(dir))
	}
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	c := &client{t: t, dir: dir, input: input, conn: rpc.NewConn(output, input)}
	c.replies, c.notices, c.ended = make(chan rpc.Message, 100), make(chan rpc.Message, 100), make(chan error, 1)
	s := newServer(serverIn, serverOut, Options{Version: "1.2.3"})
	s.pause = time.Millisecond
	if adjust != nil {
		adjust(s)
	}
	go func() { c.ended <- s.serve() }()
	go func() {
		for m, err := c.conn.Read(); err == nil; m, err = c.conn.Read() {
			if m.Method == "" {
				c.replies <- m
			} else {
				c.notices <- m
			}
		}
	}()
	t.Cleanup(func() { _, _ = input.Close(), output.Close() })
	return c
}

func start(t *testing.T, adjust func(*server)) *client {
	c := connect(t, adjust)
	call[json.RawMessage](c, "initialize", `{"capabilities": {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}}`)
	c.notify("initialized", "{}")
	return c
}

func receive[T any](t *testing.T, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(patience):
		t.Fatal("nothing came")
	}
	return value
}

func (c *client) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) notify(method, params string) {
	c.t.Helper()
	c.must(c.conn.Write(rpc.Message{Method: method, Params: json.RawMessage(params)}))
}

func (c *client) request(method, params string) rpc.Message {
	c.t.Helper()
	c.sequence++
	id := strconv.Itoa(c.sequence)
	c.must(c.conn.Write(rpc.Message{ID: json.RawMessage(id), Method: method, Params: json.RawMessage(params)}))
	reply := receive(c.t, c.replies)
	if string(reply.ID) != id {
		c.t.Fatalf("request %s got the reply to %s", id, reply.ID)
	}
	return reply
}

func call[T any](c *client, method, params string) (result T) {
	c.t.Helper()
	reply := c.request(method, params)
	if reply.Error != nil {
		c.t.Fatalf("%s: %v", method, reply.Error)
	}
	c.must(json.Unmarshal(reply.Result, &result))
	return result
}

func (c *client) wantError(reply rpc.Message, code int) {
	c.t.Helper()
	if reply.Error == nil || reply.Error.Code != code {
		c.t.Errorf("got %s %+v, want error %d", reply.Result, reply.Error, code)
	}
}

func (c *client) uri(name string) string { return uriOf(filepath.Join(c.dir, name), onWindows) }

func (c *client) write(name, text string) {
	c.must(os.MkdirAll(filepath.Dir(filepath.Join(c.dir, name)), 0o755))
	c.must(os.WriteFile(filepath.Join(c.dir, name), []byte(text), 0o644))
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text) // a string always can be
	return string(encoded)
}

func (c *client) open(uri, text string) {
	c.notify("textDocument/didOpen", fmt.Sprintf(`{"textDocument": {"uri": %q, "version": 1, "text": %s}}`, uri, quoted(text)))
}

func (c *client) change(uri string, version int, text string) {
	c.notify("textDocument/didChange", fmt.Sprintf(`{"textDocument": {"uri": %q, "version": %d}, "contentChanges": [{"text": %s}]}`, uri, version, quoted(text)))
}

func at(uri string, line, character int) string {
	return fmt.Sprintf(`{"textDocument": {"uri": %q}, "position": {"line": %d, "character": %d}}`, uri, line, character)
}

// published waits for the next diagnostics.
func (c *client) published() (params protocol.PublishDiagnosticsParams) {
	c.t.Helper()
	m := receive(c.t, c.notices)
	c.must(json.Unmarshal(m.Params, &params))
	if params.Diagnostics == nil {
		c.t.Fatalf("got %s %s, want a list of diagnostics", m.Method, m.Params)
	}
	return params
}

// only waits for the next diagnostics, which must be one.
func (c *client) only() protocol.Diagnostic {
	c.t.Helper()
	found := c.published().Diagnostics
	if len(found) != 1 {
		c.t.Fatalf("got %+v, want one diagnostic", found)
	}
	return found[0]
}

func (c *client) wantRange(got protocol.Range, want string) {
	c.t.Helper()
	if text := fmt.Sprintf("%d:%d-%d:%d", got.Start.Line, got.Start.Character, got.End.Line, got.End.Character); text != want {
		c.t.Errorf("got the range %s, want %s", text, want)
	}
}
