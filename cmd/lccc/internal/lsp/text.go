package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"lccc/lang/diag"
)

// A text converts between a source's offsets, in bytes, and the protocol's
// positions, in lines and UTF-16 code units.
type text struct {
	source *diag.Source
	lines  []int // where each starts
	astral []int // the offsets of the characters that take two code units
}

func newText(source *diag.Source) *text {
	t := &text{source: source, lines: []int{0}}
	for offset, r := range source.Text {
		if r == '\n' {
			t.lines = append(t.lines, offset+1)
		} else if utf16.RuneLen(r) == 2 {
			t.astral = append(t.astral, offset)
		}
	}
	return t
}

// normalized returns an editor's text as lang.Decode would, but with every
// position kept: a byte order mark becomes a space of no width.
func normalized(content string) string {
	if rest, found := strings.CutPrefix(content, "\uFEFF"); found {
		content = "\u200B" + rest
	}
	return strings.ReplaceAll(strings.ReplaceAll(content, "\r\n", "\n"), "\r", "\n")
}

func (t *text) position(offset int) protocol.Position {
	line, column := diag.Span{Source: t.source, Start: offset, End: offset}.Position()
	first, _ := slices.BinarySearch(t.astral, t.lines[line-1])
	next, _ := slices.BinarySearch(t.astral, offset)
	return protocol.Position{Line: uint32(line - 1), Character: uint32(column - 1 + next - first)}
}

func (t *text) rangeOf(span diag.Span) protocol.Range {
	return protocol.Range{Start: t.position(span.Start), End: t.position(max(span.Start, span.End))}
}

// offset takes a position past the end of a line, or of the text, for that end.
func (t *text) offset(p protocol.Position) int {
	if int64(p.Line) >= int64(len(t.lines)) {
		return len(t.source.Text)
	}
	start, left := t.lines[p.Line], int64(p.Character)
	for i, r := range t.source.Text[start:] {
		if left -= int64(utf16.RuneLen(r)); left < 0 || r == '\n' {
			return start + i
		}
	}
	return len(t.source.Text)
}
