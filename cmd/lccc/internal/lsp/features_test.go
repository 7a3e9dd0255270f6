package lsp

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/compiler"
	"lccc/lang"
	"lccc/lang/diag"
	"lccc/stdlib"
)

type hover struct {
	Contents protocol.MarkupContent
	Range    protocol.Range
}

func TestCompletionHoverAndDefinitionCountInUTF16(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.lcc")
	c.open(uri, "# 🏠\r\nparam 𝛼 = 1; tariff 𝛽nät energy 𝛼\r\nboiler 𝛾 tariff 𝛽n\r\n")

	items := call[struct {
		Items []struct{ TextEdit protocol.TextEdit }
	}](c, "textDocument/completion", at(uri, 2, 99)).Items
	if len(items) == 0 || items[0].TextEdit.NewText != "𝛽nät" {
		t.Fatalf("got %+v", items)
	}
	c.wantRange(items[0].TextEdit.Range, "2:17-2:20")

	got := call[hover](c, "textDocument/hover", at(uri, 1, 35)) // between the halves of 𝛼
	c.wantRange(got.Range, "1:34-1:36")
	if want := (protocol.MarkupContent{Kind: "markdown", Value: "```lcc\nparam 𝛼 = 1\n```\n\n🏠"}); got.Contents != want {
		t.Errorf("got %+v", got.Contents)
	}
	c.wantRange(call[protocol.Location](c, "textDocument/definition", at(uri, 1, 34)).Range, "1:6-1:8")
}

func TestHoverInPlainText(t *testing.T) {
	c := connect(t, nil)
	c.request("initialize", "{}")
	c.open("untitled:1", "measure m saves 1")
	want := protocol.MarkupContent{Kind: "plaintext", Value: "saves\n\nWhat it takes off ua.\n\nValue: number\n\nUnit: W/K\n\nRange: at least 0\n\nDefault: 0"}
	if diff := cmp.Diff(want, call[hover](c, "textDocument/hover", at("untitled:1", 0, 10)).Contents); diff != "" {
		t.Error(diff)
	}
}

func TestDefinitionInOtherFiles(t *testing.T) {
	c := start(t, nil)
	uri := c.uri("a.lcc")
	c.write("nät.lcc", "\uFEFFtariff el energy 1")
	c.open(uri, "use \"nät.lcc\"\nboiler b tariff el\nuse \"std/tariffs/flat\"")
	saved := call[protocol.Location](c, "textDocument/definition", at(uri, 1, 16))
	c.wantRange(saved.Range, "0:7-0:9")

	spelt := strings.Replace(c.uri("nät.lcc"), "%C3%A4", "%c3%a4", 1)
	c.open(spelt, "# not saved yet\ntariff el energy 1")
	unsaved := call[protocol.Location](c, "textDocument/definition", at(uri, 1, 16))
	c.wantRange(unsaved.Range, "1:7-1:9")
	if saved.URI != c.uri("nät.lcc") || unsaved.URI != spelt {
		t.Errorf("got %s, and then %s", saved.URI, unsaved.URI)
	}

	want, _ := stdlib.Read("std/tariffs/flat")
	for range 2 { // the second time, the copy has been tampered with
		path := pathOf(call[protocol.Location](c, "textDocument/definition", at(uri, 2, 8)).URI, onWindows)
		if text, err := os.ReadFile(path); err != nil || string(text) != want {
			t.Fatalf("%s holds %q, %v", path, text, err)
		}
		c.must(os.Remove(path))
		c.must(os.WriteFile(path, []byte("old"), 0o444))
	}
}

// units returns a text's lines in UTF-16, with their ends, as an editor holds them.
func units(text string) [][]uint16 {
	var lines [][]uint16
	for _, line := range strings.SplitAfter(text, "\n") {
		lines = append(lines, utf16.Encode([]rune(line)))
	}
	return lines
}

func apply(text string, edit protocol.TextEdit) string {
	lines, whole := units(text), utf16.Encode([]rune(text))
	index := func(p protocol.Position) int {
		n := int(p.Character)
		for _, line := range lines[:p.Line] {
			n += len(line)
		}
		return n
	}
	return string(utf16.Decode(whole[:index(edit.Range.Start)])) + edit.NewText + string(utf16.Decode(whole[index(edit.Range.End):]))
}

func TestFormatting(t *testing.T) {
	c := start(t, nil)
	for _, script := range []string{
		"# 🏠\n\nparam   𝛼=1\n\n# end\n", "param 𝛼=1 # 🏠", "\n\n\nparam a = 1\n", "param a = 1\n\n\n\n", "param a = 1\n\n\n\nparam b = 1\n", "\n",
	} {
		want, _ := lang.Format(&diag.Source{Text: script}, compiler.Vocabulary())
		for _, end := range []string{"\n", "\r\n"} {
			text := strings.ReplaceAll(script, "\n", end)
			if strings.Contains(text, "\r") {
				want = strings.ReplaceAll(want, "\n", end)
			}
			c.open("untitled:1", text)
			edits := call[[]protocol.TextEdit](c, "textDocument/formatting", at("untitled:1", 0, 0))
			if len(edits) != 1 || apply(text, edits[0]) != want {
				t.Errorf("%q: got %+v, want %q", text, edits, want)
			}
		}
	}
	for _, script := range []string{"param a = 1\r\n", "param   a = (\n"} {
		c.open("untitled:1", script)
		if edits := call[[]protocol.TextEdit](c, "textDocument/formatting", at("untitled:1", 0, 0)); len(edits) > 0 {
			t.Errorf("%q: got %+v", script, edits)
		}
	}
}

func TestSemanticTokens(t *testing.T) {
	const script = "param 𝛼 = \"🏠\" # ö\r\n\r\n  tariff nät energy max(52 öre/kWh\r\n"
	c := start(t, nil)
	c.open("untitled:1", script)
	var got []string
	var line, column uint32
	for data := call[protocol.SemanticTokens](c, "textDocument/semanticTokens/full", at("untitled:1", 0, 0)).Data; len(data) > 0; data = data[5:] {
		if data[0] > 0 {
			column = 0
		}
		line, column = line+data[0], column+data[1]
		got = append(got, fmt.Sprint(legend().TokenTypes[data[3]], " ", string(utf16.Decode(units(script)[line][column:column+data[2]]))))
	}
	want := []string{
		"keyword param", "variable 𝛼", "operator =", `string "🏠"`, "comment # ö",
		"type tariff", "variable nät", "property energy", "function max", "operator (", "number 52", "enumMember öre/kWh",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
