package textfile

import (
	"strings"
	"testing"
)

func TestEncodings(t *testing.T) {
	for _, text := range []string{"ö\nb", "\uFEFFö\r\nb", "ö\rb", "\xFF\xFE\xF6\x00\r\x00\n\x00b\x00", "\xFE\xFF\x00\xF6\x00\n\x00b"} {
		if f, err := Read(strings.NewReader(text), "f"); err != nil || f.Text != "ö\nb" {
			t.Errorf("%q gives %v, %v", text, f, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"a\nö\x00":                   "f:2:2: this is not a text file",
		strings.Repeat("a", 1<<20+1): "f:1: the file holds more than the limit of 1 MiB of text",
	} {
		if _, err := read(strings.NewReader(text), "f", 1<<20); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
