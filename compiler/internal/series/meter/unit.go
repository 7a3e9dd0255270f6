package meter

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lccc/compiler/internal/series/table"
)

const (
	openers = "([{（"
	closers = ")]}）"
)

// unit looks for a column's unit in its name, in a row of units, in its cells
// and, for a table's only column of numbers, under a label such as "Unit".
func (l *layout) unit(column int) string {
	if _, unit := cutUnit(l.header(column)); unit != "" {
		return unit
	}
	for i, row := range l.headers {
		if unit := unbracket(l.sheet.Cell(row, column)); isStatedUnit(unit) && (i == 0 || row > l.headers[0] || l.isUnitRow(row)) {
			return unit
		}
	}
	rows := make([]int32, len(l.samples))
	for i, row := range l.samples {
		rows[i] = int32(row)
	}
	if numbers, err := l.sheet.Numbers(column, rows); err == nil && numbers.Unit != "" && numbers.Unit != "%" {
		return numbers.Unit
	}
	if slices.Equal(l.valueColumns(""), []int{column}) {
		return l.labelledUnit()
	}
	return ""
}

// labelledUnit finds a unit below or beside its label, in the preamble or as a column of its own.
func (l *layout) labelledUnit() string {
	for row := range min(int(l.rows[0]), 100) {
		for column, cell := range l.sheet.Cells(row) {
			if !table.Listed(" unit units uom unite unité enhet enhed einheit eenheid yksikkö unidad unità ", letters(cell)) {
				continue
			}
			for _, unit := range []string{l.sheet.Cell(row+1, column), l.sheet.Cell(row, column+1)} {
				if isStatedUnit(unit) {
					return unit
				}
			}
		}
	}
	return ""
}

// isStatedUnit leaves out the words that are units only next to a number:
// the h of "G(h)" is no hour.
func isStatedUnit(text string) bool {
	return table.IsUnit(text) && !table.Listed(" h s t g l m j p c f k hours day month year years ", text) && text != "T"
}

// cutUnit splits "Price [EUR/MWh]", "Load, kW", "Heat in kWh" and "load_kw".
func cutUnit(header string) (name, unit string) {
	for rest := header; ; {
		before, inside, ok := cutBrackets(rest)
		if !ok {
			break
		}
		if isStatedUnit(inside) {
			return before, inside
		}
		rest = before
	}
	for at, r := range header {
		if at == 0 || !strings.ContainsRune(" _,\n/", r) || r == '/' && table.IsUnit(header[:at]) {
			continue
		}
		if unit := strings.TrimSpace(header[at+1:]); isStatedUnit(unit) && utf8.RuneCountInString(unit) > 1 || unit == "W" {
			name = strings.TrimSuffix(strings.TrimSuffix(header[:at], " in"), " i")
			name = strings.TrimRight(name, " _,/")
			if last := name[strings.LastIndexAny(name, " _")+1:]; r == '_' && isStatedUnit(last) || last == "per" {
				return header, "" // price_eur_mwh is not in MWh
			}
			return name, unit
		}
	}
	return header, ""
}

// cutBrackets splits a text that ends in brackets.
func cutBrackets(text string) (before, inside string, ok bool) {
	last, size := utf8.DecodeLastRuneInString(text)
	open := strings.LastIndexAny(text, openers)
	if !strings.ContainsRune(closers, last) || open < 0 {
		return text, "", false
	}
	_, width := utf8.DecodeRuneInString(text[open:])
	return strings.TrimSpace(text[:open]), strings.TrimSpace(text[open+width : len(text)-size]), true
}

// withoutUnit also drops brackets whose content is no unit that we know.
func withoutUnit(header string) string {
	if name, unit := cutUnit(header); unit != "" {
		return name
	}
	name, _, _ := cutBrackets(header)
	return name
}

// unbracket returns "kWh" for "[kWh]".
func unbracket(cell string) string {
	if before, inside, ok := cutBrackets(cell); ok && before == "" {
		return inside
	}
	return cell
}
