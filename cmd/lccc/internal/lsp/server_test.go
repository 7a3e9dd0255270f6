package lsp

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/cmd/lccc/internal/lsp/rpc"
)

func TestLifecycle(t *testing.T) {
	c := connect(t, nil)
	uri := c.uri("a.lcc")
	c.wantError(c.request("textDocument/hover", at(uri, 0, 0)), rpc.NotInitialized)
	c.open(uri, "boiler") // too early, so it is dropped
	if got := call[struct{ ServerInfo struct{ Version string } }](c, "initialize", `{"capabilities": []}`); got.ServerInfo.Version != "1.2.3" {
		t.Errorf("got the version %q", got.ServerInfo.Version)
	}
	c.wantError(c.request("textDocument/hover", at(uri, 0, 0)), rpc.InvalidParams)
	c.wantError(c.request("initialize", "{}"), rpc.InvalidRequest)
	c.wantError(c.request("textDocument/rename", "{}"), rpc.MethodNotFound)
	c.notify("$/cancelRequest", `{"id": 1}`)
	if reply := c.request("shutdown", ""); string(reply.Result) != "null" {
		t.Errorf("shutdown gave %+v", reply)
	}
	c.wantError(c.request("textDocument/hover", at(uri, 0, 0)), rpc.InvalidRequest)
	c.notify("exit", "")
	if err := receive(t, c.ended); err != nil || len(c.notices) > 0 {
		t.Errorf("it ended with %v and %d notifications", err, len(c.notices))
	}
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) send(raw string) {
	_, err := io.WriteString(c.input, raw)
	c.must(err)
}

func TestBadMessagesGetErrors(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.lcc")
	c.open(uri, "tariff  t   energy 1")
	for body, code := range map[string]int{
		"":                                  rpc.ParseError,
		`{"id": 1,`:                         rpc.ParseError,
		strings.Repeat("[", 100_000):        rpc.ParseError,
		`[{"id": 1, "method": "shutdown"}]`: rpc.InvalidRequest,
		`null`:                              rpc.InvalidRequest,
		`{"id": 1}`:                         rpc.InvalidRequest,
		`{"id": 1, "method": 2}`:            rpc.InvalidRequest,
		`{"id": {}, "method": "shutdown"}`:  rpc.InvalidRequest,
		`{"id": "a", "method": "textDocument/hover"}`:                                 rpc.InvalidParams,
		`{"id": 1, "method": "textDocument/hover", "params": ` + at(uri, -1, 0) + `}`: rpc.InvalidParams,
		strings.Repeat(" ", rpc.MaxMessageBytes) + `{"id": 1, "method": "shutdown"}`:  rpc.InvalidRequest,
	} {
		c.send(framed(body))
		c.wantError(receive(t, c.replies), code)
	}
	// One of those might have been a change.
	c.wantError(c.request("textDocument/formatting", at(uri, 0, 0)), rpc.RequestFailed)
	c.change(uri, 2, "tariff  t   energy 2")
	if edits := call[[]protocol.TextEdit](c, "textDocument/formatting", at(uri, 0, 0)); len(edits) != 1 {
		t.Errorf("got %+v, want an edit", edits)
	}
	c.notify("textDocument/didChange", fmt.Sprintf(`{"textDocument": {"uri": %q}, "contentChanges": [{"range": {}, "text": "x"}]}`, uri))
	c.wantError(c.request("textDocument/formatting", at(uri, 0, 0)), rpc.RequestFailed)
	if got := call[json.RawMessage](c, "textDocument/definition", at(uri, 1<<31-1, 1<<31-1)); string(got) != "null" {
		t.Errorf("past the end there is %s", got)
	}
}

func TestBrokenStreamsEndWithAnError(t *testing.T) {
	for input, want := range map[string]string{
		"":                           "without a shutdown",
		framed(`{"method": "exit"}`): "without a shutdown",
		"hello\n":                    "must start with a Content-Length",
		"Content-Type: x\r\n\r\n{}":  "must start with a Content-Length",
		"Content-Length: -1\r\n\r\n": "no number of bytes",
		"Content-Length: 99999999999999999999\r\n\r\n": "no number of bytes",
		"Content-Length: 999999999999999\r\n\r\n{}":    "middle of a message",
		"content-length:5\n\n{}":                       "middle of a message",
		"Content-Le":                                   "middle of a message",
		strings.Repeat("x", 1<<20):                     "too long",
	} {
		var output strings.Builder
		err := Serve(strings.NewReader(input), &output, Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50q: got %v, want %q", input, err, want)
		}
		if want != "without a shutdown" && !strings.Contains(output.String(), `"id":null,"error"`) {
			t.Errorf("%.50q: the editor was told %q", input, output.String())
		}
	}
}

func TestURIs(t *testing.T) {
	for _, c := range []struct {
		uri, path string
		windows   bool
		back      string
	}{
		{"file:///home/a%20b/%C3%B6%231%25.lcc", "/home/a b/ö#1%.lcc", false, "file:///home/a%20b/%C3%B6%231%25.lcc"},
		{"file://localhost/a b/../ö+.lcc", "/ö+.lcc", false, "file:///%C3%B6+.lcc"},
		{"file:///c%3A/My%20Studies/a.lcc", `C:\My Studies\a.lcc`, true, "file:///C:/My%20Studies/a.lcc"},
		{"file:///D:/a.lcc", `D:\a.lcc`, true, "file:///D:/a.lcc"},
		{"file://office/share/a.lcc", `\\office\share\a.lcc`, true, "file://office/share/a.lcc"},
		{"file://office/share/a.lcc", "", false, ""},
		{"untitled:Untitled-1", "", false, ""},
		{"file:///%zz", "", false, ""},
	} {
		if got := pathOf(c.uri, c.windows); got != c.path {
			t.Errorf("%s: got %q, want %q", c.uri, got, c.path)
		}
		if got := uriOf(c.path, c.windows); c.path != "" && got != c.back {
			t.Errorf("%s: got %q, want %q", c.path, got, c.back)
		}
	}
}
