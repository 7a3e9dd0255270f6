package lang_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"lccc/lang"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestDecode(t *testing.T) {
	const text = "param a = 1\nparam ö = 2 # € 🏠\n"
	for name, c := range map[string]struct{ data, want, problem string }{
		"empty":             {"", "", ""},
		"UTF-8":             {text, text, ""},
		"UTF-8 with a mark": {"\uFEFF" + text, text, ""},
		"line ends":         {"a\r\nb\rc\n", "a\nb\nc\n", ""},
		"UTF-16LE":          {inUTF16(binary.LittleEndian, "\uFEFF"+text), text, ""},
		"UTF-16BE":          {inUTF16(binary.BigEndian, "\uFEFF"+text), text, ""},
		"unmarked UTF-16LE": {inUTF16(binary.LittleEndian, text), text, ""},
		"unmarked UTF-16BE": {inUTF16(binary.BigEndian, text), text, ""},
		"Windows-1252":      {"a\r\nf\xf6n \x80", "a\nfön €", "s:2:2: warning: the file is not UTF-8"},
		"mixed":             {"ö \xf6", "ö ö", "s:1:3: warning"},
		"cut UTF-16":        {"\xff\xfea\x00b", "", "binary"},
		"UTF-32":            {"\xff\xfe\x00\x00a\x00\x00\x00", "", "binary"},
		"a zip file":        {"PK\x03\x04\x14\x00\x06\x00\x08\x00\x00\x00!", "", "binary"},
		"control codes":     {"\x01\x02\x03\x04abc", "", "binary"},
		"too large":         {strings.Repeat("#", lang.MaxScriptBytes+1), "", "limit of 4 MiB"},
	} {
		src, problems := lang.Decode("s", []byte(c.data))
		got := problems.Render(false)
		if src.Text != c.want || !strings.Contains(got, c.problem) || c.problem == "" && got != "" {
			t.Errorf("%s: got %q and %q, want %q and %q", name, src.Text, got, c.want, c.problem)
		}
	}
}
