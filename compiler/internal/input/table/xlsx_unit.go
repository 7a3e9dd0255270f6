package table

import (
	"regexp"
	"strings"
)

var (
	// formatToken matches one piece of a format code: quoted text, an escape, a bracket or a sign.
	formatToken = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[+-]|.`)
	// scalingCommas matches the commas after the last digit, each of which shows a number in thousands.
	scalingCommas = regexp.MustCompile(`[0#?](,+)(?:[^0#?,]|$)`)
	// unitRemark matches what follows the unit in "MWh th" and "MWh/a".
	unitRemark = regexp.MustCompile(`(?i)(wh?|j)[ _]?(el|th|/a|p\.a\.)$`)
)

// thousandth gives the unit of a stored number that a format shows in thousands.
var thousandth = map[string]string{"gwh": "MWh", "mwh": "kWh", "kwh": "Wh", "gw": "MW", "mw": "kW", "kw": "W", "gj": "MJ", "mj": "kJ", "mmbtu": "kBtu", "kbtu": "Btu"}

// formatUnit returns the unit of the numbers stored under a format such as 0 "MWh", or "".
func formatUnit(code string) string {
	text, signs := firstSection(code)
	unit := unitRemark.ReplaceAllString(unitText(text), "$1")
	if commas := scalingCommas.FindStringSubmatch(signs); commas != nil {
		for range commas[1] {
			unit = thousandth[strings.ToLower(unit)]
		}
	}
	// Hours and days must stay plain numbers to tell the time, and a price
	// is often formatted as money although it is one for each kWh.
	lower := strings.ToLower(unit)
	if !IsUnit(unit) || IsCurrency(unit) || Listed(currencyWords, lower) || Listed(" % ° deg k m s h t hours day month year years ", lower) {
		return ""
	}
	return unit
}

func unitText(literal string) string { return strings.Trim(literal, " \u00a0()[]") }

// firstSection parts a format's first section into its literal text and its signs for digits.
func firstSection(code string) (text, signs string) {
	for _, token := range formatToken.FindAllString(code, -1) {
		switch {
		case token == ";":
			return text, signs
		case token[0] == '"', token[0] == '\\':
			text += strings.Trim(token, `"\`)
		case strings.HasPrefix(token, "[$"):
			symbol, _, _ := strings.Cut(token[2:len(token)-1], "-")
			text += symbol
		case strings.Contains("0#?.,", token):
			signs += token
		case len(token) == 1 || token[0] > '~':
			text += token
		}
	}
	return text, signs
}
