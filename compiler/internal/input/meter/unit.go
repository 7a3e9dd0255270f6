package meter

import (
	"slices"
	"strings"
	"unicode/utf8"

	"lccc/compiler/internal/input/table"
)

const (
	openers = "([{（"
	closers = ")]}）"

	longestName = 300 // bytes in which a unit is looked for
)

// unit looks for a column's unit in its name, in a row of units, in its cells
// and, for a table's only column of numbers, under a label such as "Unit".
func (l *layout) unit(column int) string {
	if name, unit := cutUnit(l.header(column)); unit != "" {
		if strings.EqualFold(unit, "W") && len(l.match(name+" E"))+len(l.match(name+" S")) > 0 {
			return "" // sun_w beside sun_s faces west
		}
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
	if len(text) == 1 {
		return strings.Contains("CFKW%$", text)
	}
	return table.IsUnit(text) && !table.Listed(" hours day month year years ", strings.ToLower(text))
}

// cutUnit splits "Price [EUR/MWh]", "Load, kW", "Heat in kWh" and "load_kw".
func cutUnit(header string) (name, unit string) {
	if len(header) > longestName {
		return header, ""
	}
	for at, r := range header {
		if before, inside, ok := cutBrackets(header[:min(at+utf8.RuneLen(r), len(header))]); ok && isStatedUnit(inside) {
			return before, inside
		}
	}
	for at, r := range header {
		if at == 0 || !strings.ContainsRune(" _,\n", r) {
			continue
		}
		if unit := strings.TrimSpace(header[at+1:]); isStatedUnit(unit) && len(unit) > 1 || strings.EqualFold(unit, "W") {
			name = strings.TrimRight(header[:at], " _,/")
			last := strings.ToLower(name[strings.LastIndexAny(name, " _")+1:])
			if isStatedUnit(last) || table.Listed(" per pro pr pr. par por ", last) {
				return header, "" // neither price_eur_mwh nor "Price per MWh" is in MWh
			}
			return strings.TrimSuffix(strings.TrimSuffix(name, " in"), " i"), unit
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

// respell writes a unit as scripts do: "kwh" as kWh, "deg F" as °F, "€/MWh" as EUR/MWh.
func respell(unit string) string {
	parts := strings.Split(strings.ReplaceAll(unit, " ", ""), "/")
	for i, part := range parts {
		lower := strings.ToLower(part)
		lower = strings.TrimPrefix(strings.TrimPrefix(lower, "degrees"), "degree")
		for _, spellings := range []string{
			" °C c °c ºc ℃ degc celsius ", " °F f °f ºf ℉ degf fahrenheit ", " EUR € euro ", " GBP £ ",
			" cent ct cents snt ", " pence p ", " öre ore ", " therm therms ", " m2 m^2 ",
		} {
			if table.Listed(spellings, lower) {
				parts[i] = strings.Fields(spellings)[0]
			}
		}
		for name := range strings.FieldsSeq("W kW MW Wh kWh MWh GWh MJ GJ Btu kBtu MMBtu öre øre EUR USD GBP SEK NOK DKK CHF PLN CZK") {
			if strings.EqualFold(name, part) {
				parts[i] = name
			}
		}
		if lower == "c" && i == 0 && len(parts) > 1 {
			parts[i] = "cent"
		}
	}
	return strings.Join(parts, "/")
}
