package doc

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// Width returns the number of columns that s takes on a terminal.
func Width(s string) int { return uniseg.StringWidth(s) }

// Printable returns s as one line of valid UTF-8, without the characters that
// steer a terminal or turn the text around them backwards.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~':
			return r
		case r == '\t' || r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
