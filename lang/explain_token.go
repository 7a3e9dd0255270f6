package lang

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// explainBad says what is wrong with the text of a tBad, and what to type.
func explainBad(text string) (message, hint string) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*"):
		return quote(text[:2]) + " does not start a comment", `write "#"`
	case isDoubleQuote(r):
		return "this text has no closing quote", `end it with " on the same line`
	case isDigit(r) && strings.Contains(text, ":"):
		return quote(text) + " is not a time of day", "write hours and minutes, from 00:00 to 24:00"
	case isDigit(r) || r == '.' && size < len(text):
		return quote(text) + " is not a number", "a number has at most one decimal point, with digits after it, and underscores only between digits: 55_000.5"
	case strings.ContainsAny(text, "²³") && !strings.Contains(text, "°"):
		return quote(text) + " has a raised digit, which only a unit may have", `write a power with "^"; a unit follows its number`
	case strings.Contains(text, "°"):
		return quote(text) + " is out of place", "a unit follows its number: 20 °C"
	case unicode.Is(unicode.Sc, r):
		return "the currency sign " + quote(text) + " is not understood", "write the currency's code after the number: 5 " + currencyCode(r)
	case !unicode.IsGraphic(r) || unicode.IsMark(r) || r == utf8.RuneError:
		return fmt.Sprintf("there is an invisible or damaged character here, %U", r), "delete it, or type the line again"
	}
	return quote(text) + " has no meaning here", signHint(text, r)
}

func currencyCode(sign rune) string {
	switch sign {
	case '$':
		return "USD"
	case '£':
		return "GBP"
	case '¥':
		return "JPY"
	case '¢':
		return "cent"
	}
	return "EUR"
}

func signHint(text string, r rune) string {
	switch {
	case unicode.Is(unicode.Pd, r):
		return `type "-" for a minus, or ".." for a range`
	case strings.ContainsRune(singleQuotes+"«»″", r):
		return `put a text in double quotes: "text"`
	}
	switch text {
	case "%":
		return `"%" follows a number directly, as in 5%; a comment starts with "#"`
	case `\`:
		return "to continue a line, end it with an operator or leave a bracket open"
	case "?", ":":
		return "a choice is written A if CONDITION else B, and a time 06:00"
	case "@", ".":
		return "names are joined without spaces: W4@east, hp.Q"
	}
	if sign := typedSign(text); sign != "" {
		return "type " + quote(sign)
	}
	if fullWidth := '！' <= r && r <= '～'; fullWidth {
		return "type " + quote(string(r-'！'+'!'))
	}
	return ""
}

// typedSign returns this language's spelling of another's sign, or "".
func typedSign(text string) string {
	switch text {
	case "**":
		return "^"
	case "&&", "&":
		return "and"
	case "||", "|":
		return "or"
	case "!":
		return "not"
	case "<>":
		return "!="
	case "=<":
		return "<="
	case "=>":
		return ">="
	case "·", "⋅", "∙", "∗", "•":
		return "*"
	case "⁄", "∕":
		return "/"
	case "…":
		return ".."
	case "℃":
		return "°C"
	case "℉":
		return "°F"
	}
	return ""
}
