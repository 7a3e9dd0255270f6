package doc

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Width returns the number of columns that s takes on a terminal.
func Width(s string) int {
	columns := 0
	for _, r := range s {
		columns += RuneWidth(r)
	}
	return columns
}

// RuneWidth returns the number of columns that r takes on a terminal.
func RuneWidth(r rune) int {
	const firstCombining = 0x300
	if r < firstCombining {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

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
