package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// largest bounds a value, so that sums and products of values stay finite.
const largest = 1e15

// fewValues is as many as bills, readings or days have, which are often in the thousands.
const fewValues = 400

// Numbers is a column read as numbers.
type Numbers struct {
	Values  []float64 // NaN where a value is missing
	Unit    string    // written in the cells, or ""
	Warning string    // "" unless the decimal mark had to be assumed
}

// evidence records which decimal marks some cells prove.
type evidence struct{ point, comma bool }

func (e *evidence) add(decimal byte) {
	e.point = e.point || decimal == '.'
	e.comma = e.comma || decimal == ','
}

// mark returns the one mark that was proved, or 0.
func (e evidence) mark() byte {
	switch {
	case e.point == e.comma:
		return 0
	case e.point:
		return '.'
	}
	return ','
}

// reading is one cell of a column, with its only mark taken as a decimal mark.
type reading struct {
	value          float64
	decimal, doubt byte
	unit           string
}

// Numbers reads a column in the given rows. Whether 1,234 is about one or
// about a thousand is decided by the column's other cells, then by the other
// columns, then by the separator.
func (s *Sheet) Numbers(column int, rows []int32) (Numbers, error) {
	result := Numbers{Values: make([]float64, len(rows))}
	var proof evidence
	firstDoubt := -1
	for i, row := range rows {
		// Most cells need no trimming and raise no doubt. A workbook's never pass, for their tag.
		if value, mark, doubtful, ok := parseShort(s.raw(int(row), column)); ok && (!doubtful || firstDoubt >= 0) {
			if result.Values[i] = value; !doubtful {
				proof.add(mark)
			}
			continue
		}
		cell, err := s.read(int(row), column)
		if err != nil {
			return Numbers{}, err
		}
		if cell.unit != "" && result.Unit != "" && !strings.EqualFold(cell.unit, result.Unit) {
			if !s.typed(int(row), column) {
				return Numbers{}, s.Errorf(int(row), "%s is in %s, but other rows are in %s; use one unit in the column",
					Quote(s.Cell(int(row), column)), cell.unit, result.Unit)
			}
			// A number format may be a stray one, copied from another cell.
			if result.Warning == "" {
				result.Warning = fmt.Sprintf("%s the cell is formatted as %s and others as %s, but all are counted in one unit; if they differ, the result is wrong, so use one unit in the column",
					s.Place(int(row)), cell.unit, result.Unit)
			}
		} else if cell.unit != "" {
			result.Unit = cell.unit
		}
		if cell.doubt != 0 && firstDoubt < 0 {
			firstDoubt = i
		}
		proof.add(cell.decimal)
		result.Values[i] = cell.value
	}
	if firstDoubt < 0 {
		return result, nil
	}
	if s.Separator == ',' && proof == (evidence{}) {
		result.Warning = s.thousandsWarning(column, rows)
	}
	return result, s.settleDoubts(&result, column, rows, firstDoubt, proof)
}

// thousandsWarning points out 1.200 beside 950 in a column that proves no decimal
// mark. The separator speaks for a decimal point, but the sizes speak against it.
func (s *Sheet) thousandsWarning(column int, rows []int32) string {
	small, hundreds := -1, -1
	for _, row := range rows {
		cell, _ := s.read(int(row), column) // it has been read once without fault
		switch size := math.Abs(cell.value); {
		case cell.value <= -999: // a code for a missing value says nothing
		case cell.doubt == ',', size >= 1000:
			return ""
		case cell.doubt == '.' && size < 100 && small < 0:
			small = int(row)
		case cell.doubt == 0 && size >= 100:
			hundreds = int(row)
		}
	}
	if small < 0 || hundreds < 0 || s.evidence(rows, 0, maxColumns).mark() == ',' {
		return ""
	}
	return fmt.Sprintf("%s the point in %s is read as a decimal point, although the column also has %s; if it marks thousands, such values count 1000 times too little, so save the numbers without it, or else with other than three decimals",
		s.Place(small), Quote(s.Cell(small, column)), Quote(s.Cell(hundreds, column)))
}

func (s *Sheet) read(row, column int) (reading, error) {
	text := s.Cell(row, column)
	var cell reading
	if value, mark, doubtful, ok := parseShort(text); ok {
		cell = reading{value: value, decimal: mark}
		if doubtful {
			cell.decimal, cell.doubt = 0, mark
		}
	} else if n, ok := parseNumeral(text); ok {
		cell = reading{decimal: n.decimal, doubt: n.doubt, unit: n.unit}
		cell.value, _ = strconv.ParseFloat(n.plain, 64) // out of range is infinite, and refused below
		if math.Abs(cell.value) > largest {
			return cell, s.Errorf(row, "%s is too large to be a reading; correct it, or empty the cell", Quote(text))
		}
		if n.unit == "%" {
			cell.value /= 100
		}
	} else if IsMissing(text) {
		return reading{value: math.NaN()}, nil
	} else if s.tagged && text == uncalculated {
		return cell, s.Errorf(row, "a formula has no saved value; open the workbook in a spreadsheet and save it again")
	} else {
		return cell, s.Errorf(row, "%s is not a number; correct it, or empty the cell", Quote(text))
	}
	if s.typed(row, column) {
		cell.decimal, cell.doubt = 0, 0
	}
	return cell, nil
}

// settleDoubts decides the decimal mark, and scales the cells whose mark
// turns out to stand for thousands.
func (s *Sheet) settleDoubts(result *Numbers, column int, rows []int32, firstDoubt int, proof evidence) error {
	borrowed := proof == evidence{}
	if borrowed {
		proof = s.evidence(rows, 0, maxColumns)
	}
	// A point that is proved in comma-separated text leaves nothing to scale.
	if proof.mark() == '.' && s.Separator == ',' && !s.tagged && !strings.Contains(s.text, `"`) {
		return nil
	}
	for i := firstDoubt; i < len(rows); i++ {
		row := int(rows[i])
		cell, _ := s.read(row, column) // it has been read once without fault
		if cell.doubt == 0 {
			continue
		}
		decimal, sure := s.decimalMark(proof, cell.doubt)
		if borrowed && decimal != cell.doubt && cell.doubt == s.usualDecimal() && result.Warning == "" {
			result.Warning = fmt.Sprintf("%s %s is read as %.0f, going by the numbers in other columns; if its mark is a decimal one, save the numbers with other than three decimals",
				s.Place(row), Quote(s.Cell(row, column)), cell.value*1000)
		}
		switch {
		case decimal == 0:
			return s.errAmbiguous(row, s.Cell(row, column))
		case decimal != cell.doubt && cell.unit == "%":
			result.Values[i] = math.Round(cell.value*1e5) / 100
		case decimal != cell.doubt:
			result.Values[i] = math.Round(cell.value * 1000)
		case result.Warning == "" && (!sure || proof == evidence{} && decimal == ',' && len(rows) <= fewValues):
			mark := map[byte]string{'.': "point", ',': "comma"}[decimal]
			result.Warning = fmt.Sprintf("%s the %s in %s is read as a decimal %[2]s; if it marks thousands, save the numbers without it",
				s.Place(row), mark, Quote(s.Cell(row, column)))
		}
	}
	return nil
}

// dottedStamp matches 13.00 and 07.2023, whose points say nothing about decimals.
var dottedStamp = regexp.MustCompile(`^([01]\d|2[0-4])\.(00|15|30|45|20\d\d)$`)

// evidence gathers the decimal marks of some columns, in a spread of the given rows.
func (s *Sheet) evidence(rows []int32, fromColumn, toColumn int) evidence {
	var proof evidence
	for i := 0; i < len(rows); i += 1 + len(rows)/500 {
		row := int(rows[i])
		for column := fromColumn; column < min(toColumn, s.Width(row)); column++ {
			cell := s.Cell(row, column)
			if n, ok := parseNumeral(cell); ok && !s.typed(row, column) && !dottedStamp.MatchString(cell) {
				proof.add(n.decimal)
			}
		}
	}
	return proof
}

// usualDecimal returns the decimal mark that goes with the separator, or 0.
// Spreadsheets separate by semicolons where the comma is the decimal mark,
// and by commas where the point is.
func (s *Sheet) usualDecimal() byte {
	switch s.Separator {
	case ';':
		return ','
	case ',':
		return '.'
	}
	return 0
}

// decimalMark decides a doubtful mark; 0 means that it cannot be decided.
func (s *Sheet) decimalMark(proof evidence, doubt byte) (decimal byte, sure bool) {
	switch {
	case proof != evidence{}:
		return proof.mark(), true
	case doubt == s.usualDecimal():
		return doubt, true
	case doubt == '.' && s.Separator != ';':
		return '.', false
	}
	return 0, false
}

func (s *Sheet) errAmbiguous(row int, cell string) error {
	n, _ := parseNumeral(cell)
	return s.Errorf(row, "%s can mean %s or %s, and the file does not show which; save the numbers without thousands marks, or with other than three decimals",
		Quote(cell), n.in(otherMark(n.doubt)), n.in(n.doubt))
}
