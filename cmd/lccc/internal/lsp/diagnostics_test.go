package lsp

import (
	"os"
	"strings"
	"testing"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/lang/diag"
)

func TestDiagnosticsFollowTheText(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.lcc")
	c.open(uri, "\uFEFFparam 𝛼 = 1; tariff nät energy 𝛼 monthyl 2\r\n")
	d := c.only()
	c.wantRange(d.Range, "0:36-0:43")
	if *d.Severity != protocol.DiagnosticSeverityError || !strings.HasSuffix(d.Message, "\nhint: did you mean monthly?") {
		t.Errorf("got %+v", d)
	}

	c.change(uri, 2, "# 🏠\r\ntariff nät energy 1\r\rtariff 𝛼 energy 1; tariff nät energy 2")
	d = c.only()
	c.wantRange(d.Range, "3:20-3:30")
	if len(d.RelatedInformation) != 1 || d.RelatedInformation[0].Location.URI != uri {
		t.Fatalf("got %+v", d)
	}
	c.wantRange(d.RelatedInformation[0].Location.Range, "1:0-1:10")

	c.change(uri, 3, "tariff gratis")
	if d = c.only(); *d.Severity != protocol.DiagnosticSeverityWarning {
		t.Errorf("got %+v, want a warning", d)
	}
	c.change(uri, 4, "tariff t energy 1")
	if got := c.published(); len(got.Diagnostics) > 0 || *got.Version != 4 || got.URI != uri {
		t.Errorf("got %+v", got)
	}
	c.change(uri, 5, "\x00")
	c.wantRange(c.only().Range, "0:0-0:0")
	c.notify("textDocument/didClose", at(uri, 0, 0))
	if got := c.published(); len(got.Diagnostics) > 0 {
		t.Errorf("a closed document has %+v", got)
	}
}

func TestFaultInUsedFileIsShownAtItsUse(t *testing.T) {
	c := start(t, nil)
	c.write("lib/mid.lcc", `use "../djup ö.lcc"`)
	c.write("djup ö.lcc", "# 🏠\r\ntariff 𝛼 energy okänd\r\n")
	c.open(c.uri("a.lcc"), "use \"std/tariffs/flat\"\nuse \"lib/mid.lcc\"\n")
	d := c.only()
	c.wantRange(d.Range, "1:4-1:17")
	if !strings.HasPrefix(d.Message, "in djup ö.lcc:2:17: unknown name okänd") || d.RelatedInformation[0].Location.URI != c.uri("djup ö.lcc") {
		t.Errorf("got %+v", d)
	}
	c.wantRange(d.RelatedInformation[0].Location.Range, "1:17-1:22")

	c.write("djup ö.lcc", "tariff t energy 1")
	c.notify("textDocument/didSave", at(c.uri("djup ö.lcc"), 0, 0))
	if got := c.published(); len(got.Diagnostics) > 0 {
		t.Errorf("after the mend was saved: %+v", got)
	}
}

func TestFaultIsShownAtTheUseThatCausesIt(t *testing.T) {
	c := start(t, nil)
	c.write("s.lcc", "param p = 1\nrequire p > 0\ntariff t energy p")
	c.open(c.uri("a.lcc"), "use \"s.lcc\" as a with p = 2\nuse \"s.lcc\" as b with p = -2\n")
	c.wantRange(c.only().Range, "1:4-1:11")
}

func TestNoteInTheLibraryCanBeOpened(t *testing.T) {
	c := start(t, nil)
	c.open("untitled:1", "use \"std/tariffs/flat\"\ntariff flat energy 1")
	note := c.only().RelatedInformation[0].Location
	text, err := os.ReadFile(pathOf(note.URI, onWindows))
	c.must(err)
	if line := strings.Split(string(text), "\n")[note.Range.Start.Line]; !strings.HasPrefix(line, "tariff flat") {
		t.Errorf("the note is at %q", line)
	}
}

func TestSlowCheckBlocksNothing(t *testing.T) {
	started, release := make(chan string, 10), make(chan bool)
	c := start(t, func(s *server) {
		s.check = func(source *diag.Source) diag.List {
			if started <- source.Text; source.Text == "boiler slow" {
				<-release
			}
			return nil
		}
	})
	uri := c.uri("a.lcc")
	c.open(uri, "boiler slow")
	receive(t, started)
	c.change(uri, 2, "boiler passed_over")
	c.change(uri, 3, "boiler last")
	if hover := call[*protocol.Hover](c, "textDocument/hover", at(uri, 0, 0)); hover == nil {
		t.Error("there is no hover during a check")
	}
	c.open(c.uri("b.lcc"), "boiler other")
	if text, got := receive(t, started), c.published(); got.URI != c.uri("b.lcc") {
		t.Errorf("checked %q and published %+v", text, got)
	}
	close(release)
	if text, got := receive(t, started), c.published(); text != "boiler last" || *got.Version != 3 {
		t.Errorf("checked %q and published version %d", text, *got.Version)
	}
}

func TestChecksWaitForAPause(t *testing.T) {
	c := start(t, func(s *server) { s.pause = time.Hour })
	c.open(c.uri("a.lcc"), "tariff t energy 1")
	c.published()
	c.change(c.uri("a.lcc"), 2, "tariff t energy")
	select {
	case m := <-c.notices:
		t.Errorf("got %s before the pause was over", m.Params)
	case <-time.After(100 * time.Millisecond):
	}
}

func TestPanicInACheckIsReported(t *testing.T) {
	c := start(t, func(s *server) {
		check := s.check
		s.check = func(source *diag.Source) diag.List {
			if source.Text == "boom" {
				panic("out of range")
			}
			return check(source)
		}
	})
	c.open(c.uri("a.lcc"), "boom")
	if d := c.only(); !strings.Contains(d.Message, "out of range") || !strings.Contains(d.Message, "fault in lccc") {
		t.Errorf("got %+v", d)
	}
	c.change(c.uri("a.lcc"), 2, "tariff t energy 1")
	if got := c.published(); len(got.Diagnostics) > 0 {
		t.Errorf("after the panic: %+v", got)
	}
}
