package meter

import (
	"regexp"
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
)

// mostNotes is how many rows above and below the data are searched for a unit.
const mostNotes = 100

// unitsAround returns the units among the words of a column's name, else the one
// in a column of units, else the one under a label such as "Unit", else those
// that the title or a footnote mentions.
func (l *layout) unitsAround(column int) []string {
	if units := unitsAmong(wordsOfNote(joinedUnit.ReplaceAllString(l.header(column), "$1 $2"))); len(units) > 0 {
		return units
	}
	if beside := l.unitColumn(column); beside != none {
		return []string{l.unitIn(l.samples[0], beside)}
	}
	if next := column + 1; l.holds(next) == words && len(wordsOf(l.header(next))) == 1 && isUnitLabel(l.header(next)) && l.isConstant(next) {
		return []string{l.sheet.Cell(l.samples[0], next)} // a unit that is not known, which the caller can refuse
	}
	top := min(int(l.rows[0]), mostNotes)
	for row := range top {
		for at, cell := range l.sheet.Cells(row) {
			for _, unit := range []string{l.sheet.Cell(row, at+1), l.sheet.Cell(row+1, at)} {
				if isUnitLabel(cell) && isStatedUnit(unit) {
					return []string{unit}
				}
			}
		}
	}
	return l.unitsInNotes(column, top)
}

// joinedUnit finds the unit at the end of "ImportWh".
var joinedUnit = regexp.MustCompile(`([a-jl-z])([kKM]?Wh|[kM]W)$`)

func isUnitLabel(cell string) bool {
	return hasWord(cell, " unit units uom unite unité unidad unidade unità jednostka ") ||
		hasStem(cell, "einheit", "enhet", "enhed", "eenheid", "yksikkö")
}

// isPlainUnit knows the units that cannot be taken for another word or for a flag.
func isPlainUnit(text string) bool {
	lower := strings.ToLower(strings.ReplaceAll(text, " ", ""))
	return isStatedUnit(text) && (strings.Contains(lower, "wh") || strings.Contains(lower, "w/m") || table.Listed(
		" kw mw kvarh mj gj gcal btu kbtu mmbtu therm therms dth ccf mcf m3 m³ nm3 nm³ smc litres liters gallons °c °f celsius fahrenheit ", lower))
}

// unitIn returns the unit that a cell of text is, or ends in, or "".
func (l *layout) unitIn(row, column int) string {
	cell := unbracket(l.sheet.Cell(row, column))
	if unit, _, _ := cutBrackets(cell); isPlainUnit(unit) || isStatedUnit(unit) && isUnitLabel(l.header(column)) {
		return unit // as in "ccf (hundred cubic feet)"
	}
	if _, unit := cutUnit(cell); isPlainUnit(unit) || unit == "W" && strings.HasSuffix(cell, "(W)") {
		return unit
	}
	return ""
}

// unitColumn returns the column of units that goes with a column of values, or
// none. Units follow their values, unless the table has one before any value.
func (l *layout) unitColumn(column int) int {
	var before, after []int
	for at, c := range l.contents {
		if c != words || l.unitIn(l.samples[0], at) == "" {
			continue
		}
		if at < column {
			before = append(before, at)
		} else {
			after = append(after, at)
		}
	}
	switch {
	case len(before) > 0 && (len(after) == 0 || !slices.ContainsFunc(l.valueColumns(""), func(at int) bool { return at < before[0] && !l.isConstant(at) })):
		return before[len(before)-1]
	case len(after) > 0:
		return after[0]
	}
	return none
}

// checkOneUnit refuses a column whose unit changes from row to row.
func (h *history) checkOneUnit() error {
	beside := h.unitColumn(h.column)
	if beside == none || h.ownUnit(h.column) != "" {
		return nil
	}
	first := h.samples[0]
	cell, unit := h.sheet.Cell(first, beside), h.unitIn(first, beside)
	for _, p := range h.periods {
		if h.sheet.Cell(int(p.row), beside) == cell {
			continue
		}
		if other := h.unitIn(int(p.row), beside); other != "" && respell(other) != respell(unit) {
			return h.sheet.Errorf(int(p.row), "this row is in %s, but row %d is in %s; use one unit in the column", other, h.sheet.Line(first), unit)
		}
	}
	return nil
}

// unitsInNotes returns the first unit after the column's name in a title or a
// footnote, or else all units in the title.
func (l *layout) unitsInNotes(column, top int) []string {
	var inTitle []string
	name := wordsOfNote(withoutUnit(l.header(column)))
	footer := l.sheet.Rows()
	for footer > max(top, l.sheet.Rows()-mostNotes) && !l.fits(footer-1) {
		footer--
	}
	for row := 0; row < l.sheet.Rows(); row++ {
		if row == top {
			if row = footer; row == l.sheet.Rows() {
				break
			}
		}
		if len(l.headers) > 0 && row == l.headers[0] || slices.ContainsFunc(l.sheet.Cells(row), table.IsNumber) {
			continue
		}
		note := wordsOfNote(strings.Join(l.sheet.Cells(row), " "))
		if rest, ok := wordsAfter(note, name); ok && len(unitsAmong(rest)) > 0 {
			return unitsAmong(rest)[:1]
		}
		if isUnitRow := row > l.headerRow() || l.sheet.Cell(row, 0) == ""; row < top && !isUnitRow { // such a row is for other columns
			inTitle = append(inTitle, unitsAmong(note)...)
		}
	}
	return inTitle
}

func wordsOfNote(note string) []string {
	return strings.FieldsFunc(note, func(r rune) bool { return strings.ContainsRune(" \t\n\u00a0,;:=_"+openers+closers, r) })
}

// wordsAfter returns what follows a name in a note.
func wordsAfter(note, name []string) ([]string, bool) {
	for at := 0; len(name) > 0 && at+len(name) <= len(note); at++ {
		if slices.EqualFunc(note[at:at+len(name)], name, strings.EqualFold) {
			return note[at+len(name):], true
		}
	}
	return nil, false
}

// AnyCurrency stands in a price's unit where the file says only what it is per.
const AnyCurrency = "¤"

var perInterval = regexp.MustCompile(`/\d+(min)?$`)

// unitsAmong finds units such as "kWh", "Wh/15min" and "EUR per MWh". It leaves
// out one that belongs to a figure, as in "Fuse: 25 kW".
func unitsAmong(note []string) []string {
	var units []string
	word := func(i int) string {
		if i < 0 || i >= len(note) {
			return ""
		}
		return strings.TrimSuffix(note[i], ".")
	}
	for i := range note {
		unit, before := perInterval.ReplaceAllString(word(i), ""), i-1
		isPer := table.Listed(perWords, strings.ToLower(word(before)))
		if isPer {
			before--
		}
		switch isEnergy := strings.HasSuffix(strings.ToLower(unit), "wh") && !strings.Contains(unit, "/"); {
		case !isPlainUnit(unit) || isFigure(word(i-1)) || isFigure(word(i+1)):
		case isEnergy && (table.IsCurrency(word(before)) || isPer && isStatedUnit(word(before))):
			units = append(units, word(before)+"/"+unit)
		case isEnergy && isPer:
			units = append(units, AnyCurrency+"/"+unit)
		case !isPer:
			units = append(units, unit)
		}
	}
	return units
}

// isFigure reports whether a word is a number other than a year.
func isFigure(word string) bool {
	value, ok := table.Float(word)
	return ok && (len(word) != 4 || value < 1990 || value > 2100)
}
