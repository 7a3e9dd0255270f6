package lang

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"lccc/lang/diag"
)

const saveHint = "save the script as plain text, in UTF-8"

// Decode turns a file's bytes into UTF-8 text whose lines end in "\n". It reads
// UTF-8 and UTF-16, with or without a byte order mark, and anything else as
// Windows-1252, with a warning. After an error the source is empty, never nil.
func Decode(name string, data []byte) (*diag.Source, diag.List) {
	src := &diag.Source{Name: name}
	if len(data) > MaxScriptBytes {
		return src, tooLarge(name)
	}
	var problems diag.List
	text, ok := unicodeText(data)
	if !ok || isBinary(text) {
		problems.AddError(diag.Span{Source: src}, "this is not a script: the file holds binary data, not text").WithHint(saveHint)
		return src, problems
	}
	text = strings.TrimPrefix(text, "\uFEFF")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	text, first := mendWindows1252(text)
	if len(text) > MaxScriptBytes {
		return src, tooLarge(name)
	}
	src.Text = text
	if first >= 0 {
		_, size := utf8.DecodeRuneInString(text[first:])
		span := diag.Span{Source: src, Start: first, End: first + size}
		problems.AddWarning(span, "the file is not UTF-8, so it is read as Windows-1252").WithHint(saveHint)
	}
	return src, problems
}

// unicodeText undoes UTF-16, and leaves other bytes as they are.
func unicodeText(data []byte) (text string, ok bool) {
	order := utf16Order(data)
	if order == nil {
		return string(data), true
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units)), len(data)%2 == 0
}

// utf16Order returns nil unless the data is UTF-16. Without a byte order mark,
// that shows in a script's many ASCII characters, whose high bytes are zero.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch half := len(data) / 4; {
	case zeros[1] > half:
		return binary.LittleEndian
	case zeros[0] > half:
		return binary.BigEndian
	}
	return nil
}

// isBinary lets a few stray control characters pass, for the parser to point at.
func isBinary(text string) bool {
	controls := 0
	for i := range len(text) {
		switch b := text[i]; {
		case b == 0:
			return true
		case b < '\t' || b > '\r' && b < ' ':
			controls++
		}
	}
	return controls > 2+len(text)/50
}

// mendWindows1252 reads each byte that is not UTF-8 as Windows-1252, so that a
// file pasted together from both keeps its names. It also returns the offset
// of the first such byte, or -1.
func mendWindows1252(text string) (mended string, first int) {
	first = -1
	if utf8.ValidString(text) {
		return text, first
	}
	var out strings.Builder
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[i])
			if first < 0 {
				first = i
			}
		}
		out.WriteRune(r)
		i += size
	}
	return out.String(), first
}
