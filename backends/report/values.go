package report

import (
	"strconv"
	"strings"
	"unicode"

	"lccc/backends/report/internal/doc"
)

// parseValue reads a value that is one number, perhaps with a unit: "55_000",
// "3%", "52 öre/kWh". Anything else, such as a list or a sum, is not ok.
func parseValue(s string) (number float64, unit string, ok bool) {
	s = strings.TrimSpace(s)
	end := len(s) - len(strings.TrimLeft(s, "0123456789_+-.eE"))
	// A unit may start with what looks like an exponent: "5EUR".
	digits := strings.TrimRight(s[:end], "eE")
	unit = strings.TrimSpace(s[len(digits):])
	number, err := strconv.ParseFloat(strings.ReplaceAll(digits, "_", ""), 64)
	if err != nil || strings.HasPrefix(digits, "_") || !isUnit(unit) {
		return 0, "", false
	}
	return number, unit, true
}

func isUnit(s string) bool {
	if s == "%" {
		return true
	}
	afterLetter := false
	for _, r := range s {
		letter := unicode.IsLetter(r) || r == '°'
		if !letter && r != '/' && (!afterLetter || !unicode.IsNumber(r)) {
			return false
		}
		afterLetter = letter
	}
	return true
}

// written returns a cell that reads as the user wrote it, and is a number to a
// spreadsheet if nothing is lost by that: "007" and "52 öre/kWh" stay text.
func written(s string) doc.Cell {
	number, unit, ok := parseValue(s)
	digits := strings.TrimLeft(s, "+-")
	padded := len(digits) > 1 && digits[0] == '0' && digits[1] >= '0' && digits[1] <= '9'
	const exactDigits = 15
	serial := len(digits) > exactDigits && !strings.Contains(digits, ".")
	if !ok || padded || serial || unit != "" && unit != "%" {
		return doc.Text(s)
	}
	cell := doc.Significant(number, exactDigits)
	if unit == "%" {
		cell = doc.Percent(number/100, cell.Decimals)
	}
	cell.Text = s
	return cell
}

// wholes returns a cell without decimals for each value.
func wholes(values ...float64) []doc.Cell { return mapped(values, doc.Whole) }

// unlessZero returns a cell without decimals, or a blank in place of 0.
func unlessZero(v float64) doc.Cell {
	if cell := doc.Whole(v); !cell.IsNothing() {
		return cell
	}
	return doc.Cell{}
}
