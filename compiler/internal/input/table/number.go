package table

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// numeral is a number as a cell spells it.
type numeral struct {
	plain   string // with a decimal point and no thousands marks
	decimal byte   // the decimal mark that the spelling proves, or 0
	doubt   byte   // the mark in 1,234 or 1.234, which plain takes for a decimal mark; or 0
	unit    string // written before or after it
}

// in returns the plain form in a file that has the given decimal mark.
func (n numeral) in(decimal byte) string {
	if n.doubt != 0 && n.doubt != decimal {
		return strings.Replace(n.plain, ".", "", 1)
	}
	return n.plain
}

// IsNumber reports whether a cell is a number in any convention.
func IsNumber(cell string) bool {
	if _, _, _, ok := parseShort(cell); ok {
		return true
	}
	_, ok := parseNumeral(cell)
	return ok
}

// Float reads a number that has no thousands marks and no unit.
func Float(cell string) (float64, bool) {
	if value, _, _, ok := parseShort(cell); ok {
		return value, true
	}
	n, ok := parseNumeral(cell)
	if !ok || n.unit != "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(n.plain, 64)
	return value, err == nil
}

// parseShort is the fast path for what nearly every cell is: up to 15 digits,
// with at most a minus and one mark. The result is correctly rounded, since
// both the digits and the power of ten are exact.
func parseShort(cell string) (value float64, mark byte, doubtful, ok bool) {
	text := strings.TrimPrefix(cell, "-")
	if text == "" || len(text) > 15 {
		return 0, 0, false, false
	}
	digits, markAt := int64(0), -1
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			digits = 10*digits + int64(c-'0')
		case (c == '.' || c == ',') && markAt < 0 && i+1 < len(text):
			mark, markAt = c, i
		default:
			return 0, 0, false, false
		}
	}
	if len(text) < len(cell) {
		digits = -digits
	}
	if markAt < 0 {
		return float64(digits), 0, false, true
	}
	return float64(digits) / math.Pow10(len(text)-markAt-1), mark, mayGroup(text, markAt), true
}

// mayGroup reports whether the only mark among digits could be a thousands mark.
func mayGroup(text string, markAt int) bool {
	return markAt >= 1 && markAt <= 3 && text[0] != '0' && len(text)-markAt == 4
}

// parseNumeral reads every spelling: signs, brackets, groups, exponents, units.
func parseNumeral(cell string) (numeral, bool) {
	if len(cell) > 80 {
		return numeral{}, false
	}
	text, negative := cutSign(trim(strings.Map(plainRune, cell)))
	start := strings.IndexAny(text, "0123456789")
	if start < 0 {
		return numeral{}, false
	}
	if start > 0 && (text[start-1] == '.' || text[start-1] == ',') {
		start--
	}
	end := strings.LastIndexFunc(text[:figuresEnd(text, start)], func(r rune) bool { return r != ' ' }) + 1
	exponent := text[end : end+exponentLength(text[end:])]
	n, ok := parseFigures(text[start:end])
	before, minusInside := strings.CutSuffix(trim(text[:start]), "-") // $-5
	before, after := trim(before), trim(text[end+len(exponent):])
	n.unit = before + after
	switch {
	case !ok, negative && minusInside, before != "" && (after != "" || !IsCurrency(before)), after != "" && !IsUnit(after):
		return numeral{}, false
	case exponent != "" && n.doubt != 0:
		n.decimal, n.doubt = n.doubt, 0
	}
	n.plain += exponent
	if negative || minusInside {
		n.plain = "-" + n.plain
	}
	return n, true
}

// plainRune maps typographic and full-width signs to their ASCII twins.
func plainRune(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case r == '−' || r == '–':
		return '-'
	case r == '\u00a0' || r == '\u202f' || r == '\u2009':
		return ' '
	case r == '’':
		return '\''
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	}
	return r
}

// cutSign takes off a sign: -5, +5, and the accountant's 5- and (5).
func cutSign(text string) (rest string, negative bool) {
	switch last := len(text) - 1; {
	case last < 1:
		return text, false
	case text[0] == '-':
		return text[1:], true
	case text[last] == '-':
		return text[:last], true
	case text[0] == '(' && text[last] == ')':
		return text[1:last], true
	}
	return strings.TrimPrefix(text, "+"), false
}

func figuresEnd(text string, at int) int {
	for at < len(text) && (isDigit(text[at]) || strings.IndexByte(".,' ", text[at]) >= 0) {
		at++
	}
	return at
}

func exponentLength(text string) int {
	if len(text) < 2 || text[0] != 'e' && text[0] != 'E' {
		return 0
	}
	digits := text[1:]
	if digits[0] == '+' || digits[0] == '-' {
		digits = digits[1:]
	}
	rest := strings.TrimLeft(digits, "0123456789")
	if len(rest) == len(digits) {
		return 0
	}
	return len(text) - len(rest)
}

// parseFigures reads digits with their marks. The last point or comma is the
// decimal mark unless it comes more than once.
func parseFigures(text string) (numeral, bool) {
	var n numeral
	whole, fraction := text, ""
	if at := strings.LastIndexAny(text, ".,"); at >= 0 {
		mark := text[at]
		if strings.IndexByte(text, mark) < at {
			n.decimal = otherMark(mark)
		} else {
			whole, fraction, n.decimal = text[:at], text[at+1:], mark
			if allDigits(whole) && mayGroup(text, at) {
				n.decimal, n.doubt = 0, mark
			}
		}
	}
	whole, ok := ungroup(whole)
	n.plain = whole
	if whole == "" {
		n.plain = "0"
	}
	if fraction != "" {
		n.plain += "." + fraction
	}
	return n, ok && allDigits(fraction)
}

func otherMark(mark byte) byte {
	if mark == '.' {
		return ','
	}
	return '.'
}

// ungroup takes the thousands marks out of a whole number.
func ungroup(text string) (string, bool) {
	at := strings.IndexAny(text, ".,' ")
	if at < 0 {
		return text, true
	}
	groups := strings.Split(text, text[at:at+1])
	for _, group := range groups[1:] {
		if len(group) != 3 {
			return "", false
		}
	}
	digits := strings.Join(groups, "")
	return digits, at >= 1 && at <= 3 && text[0] != '0' && allDigits(digits)
}

func allDigits(text string) bool { return strings.TrimLeft(text, "0123456789") == "" }
