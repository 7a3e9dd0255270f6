package meter

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"lccc/compiler/internal/input/table"
)

const (
	openers = "([{（"
	closers = ")]}）"

	longestName = 300 // bytes in which a unit is looked for

	perWords = " per pro pr pr. par por / "
)

// Units are those that a file states for a column, spelt as in scripts where
// they can be: "EUR/MWh", "kW" or "°C".
type Units struct {
	Own string // in its header or its cells, or ""
	// Around holds those in a column of units or in the title, if it has none
	// of its own. They may be meant for another column.
	Around []string
	// Unread is what looks like a unit of energy or power in the header, but is none that is known.
	Unread string
	Power  bool // the header names a power
}

// UnitsOf returns the units of the requested column. An error is left for Read to report.
func UnitsOf(f *File, r Request) Units {
	l, column, err := f.find(r)
	if err != nil {
		return Units{}
	}
	if unit := l.ownUnit(column); unit != "" {
		return Units{Own: respell(unit)}
	}
	var around []string
	for _, unit := range l.unitsAround(column) {
		if unit = respell(unit); !slices.Contains(around, unit) {
			around = append(around, unit)
		}
	}
	units := Units{Around: around, Power: namesPower(l.header(column))}
	if _, inside, ok := cutBrackets(l.header(column)); ok && likeEnergyUnit.MatchString(inside) {
		units.Unread = inside
	}
	return units
}

// likeEnergyUnit finds "kWel", "1000 kWh", "kBtu/hr" and "Megawattstunden".
var likeEnergyUnit = regexp.MustCompile(`(?i)watt|joule|btu|ton.?h|вт|\b[kmg]w|^[aj]$`)

// ownUnit looks for a column's unit in its name, in a row of units and in its cells.
func (l *layout) ownUnit(column int) string {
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
			if isStatedUnit(last) || table.Listed(perWords, last) {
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
			" cent ct cents snt ¢ ", " pence p ", " öre ore ", " therm therms thm ", " m2 m^2 ", " PLN zł ", " CZK kč ", " kr kr. ",
			" litre l liter liters litres ltr ", " gallon gal gallons ", " CCF ccf hcf ", " m3 m^3 cbm cubicmeters cubicmetres ",
			" gram g gco2 gco2e gco2eq ", " kg kgco2 kgco2e ", " tonne t tco2 ", " kW kwp kilowatts ", " kWh kilowatthours kilowatt-hours ", " W watt watts ",
		} {
			if table.Listed(spellings, lower) {
				parts[i] = strings.Fields(spellings)[0]
			}
		}
		for name := range strings.FieldsSeq("W kW MW Wh kWh MWh GWh kJ MJ GJ Btu kBtu MMBtu öre øre EUR USD GBP SEK NOK DKK CHF PLN CZK") {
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
