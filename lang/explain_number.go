package lang

import "strings"

// numberSlip knows numbers written as they are in a letter or a spreadsheet.
func (s stumble) numberSlip() *syntaxError {
	comma := s.i
	if s.prev.is(",") { // in a use, the comma itself was in order
		comma--
	}
	whole, separator, part := s.line.at(comma-1), s.line.at(comma), s.line.at(comma+1)
	if separator.is(",", "'", "’") && isBetweenDigits(whole, separator, part) {
		return s.separatedNumber(whole, separator, part)
	}
	if s.prev.kind == tNumber && s.tok.kind == tNumber && isThousands(s.tok) && s.line.at(s.opener).text != "[" {
		return problemOver(s.prev, s.tok, quote(s.text(s.prev, s.tok))+" has a space inside the number",
			"group digits with an underscore, or not at all: "+shorten(s.prev.text+"_"+s.tok.text))
	}
	return nil
}

func (s stumble) separatedNumber(whole, separator, part token) *syntaxError {
	written := quote(s.text(whole, part))
	decimal, grouped := shorten(whole.text+"."+part.text), shorten(whole.text+"_"+part.text)
	switch {
	case !separator.is(","):
		return problemOver(whole, part, written+" has an apostrophe inside the number", "write "+grouped)
	case isThousands(part) && whole.text != "0" || strings.Contains(whole.text+part.text, "."):
		return problemOver(whole, part, written+" has a comma, but numbers take neither a decimal comma nor one between thousands",
			"write decimals with a point, and group thousands with an underscore: 1.5, 55_000")
	}
	return problemOver(whole, part, written+" has a decimal comma", "write a decimal point: "+decimal)
}

func isBetweenDigits(before, t, after token) bool {
	return before.kind == tNumber && after.kind == tNumber && before.touches(t) && t.touches(after)
}

func isThousands(t token) bool { return lengthWhile(t.text, isDigit) == 3 }
