package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestLSPExitCodes(t *testing.T) {
	const (
		initialize = `{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {}}`
		shutdown   = `{"jsonrpc": "2.0", "id": 2, "method": "shutdown"}`
		exit       = `{"jsonrpc": "2.0", "method": "exit"}`
	)
	for _, c := range []struct {
		args           string
		messages       []string
		code           int
		stdout, stderr string
	}{
		{"lsp", []string{initialize, shutdown, exit}, exitDone, `"id":2,"result":null`, ""},
		{"lsp --stdio", []string{initialize, shutdown}, exitDone, `"version":"` + versionText(), ""},
		{"lsp", []string{initialize, exit}, exitInput, `"hoverProvider":true`, "without a shutdown request"},
		{"lsp house.lcc", nil, exitUsage, "", "takes no file"},
	} {
		var stdin, stdout, stderr strings.Builder
		for _, m := range c.messages {
			fmt.Fprintf(&stdin, "Content-Length: %d\r\n\r\n%s", len(m), m)
		}
		a := &app{stdin: strings.NewReader(stdin.String()), stdout: &stdout, stderr: &stderr}
		code := a.finish(a.dispatch(t.Context(), strings.Fields(c.args)))
		if code != c.code || !strings.Contains(stdout.String(), c.stdout) || !strings.Contains(stderr.String(), c.stderr) {
			t.Errorf("lccc %s after %d messages: exit %d, want %d\n%s\n%s", c.args, len(c.messages), code, c.code, &stdout, &stderr)
		}
	}
}
