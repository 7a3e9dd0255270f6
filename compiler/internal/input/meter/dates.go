package meter

import (
	"math"
	"strings"

	"lccc/compiler/internal/input/table"
)

// stampOf reads a row's date, from one column or from several.
func (c *clock) stampOf(row int) (stamp, bool) {
	if c.date != none {
		return c.readDate(c.sheet.Cell(row, c.date))
	}
	parts := [3]int32{0, 1, 1}
	if c.month == none { // hours of the year
		return stamp{parts: [3]int32{1, 1}, count: 2, yearAt: -1}, table.IsNumber(c.sheet.Cell(row, c.time))
	}
	for i, column := range [...]int{c.year, c.month, c.day} {
		if column == none {
			continue
		}
		cell := c.sheet.Cell(row, column)
		value, ok := table.Float(cell)
		if !ok && column == c.month {
			value = float64(lookUp(strings.TrimSuffix(cell, ".")).month)
			ok = value != 0
		}
		if !ok || value != math.Trunc(value) || math.Abs(value) > lastYear {
			return stamp{}, false
		}
		parts[i] = int32(value)
	}
	if c.year == none && c.day == none {
		return stamp{parts: [3]int32{parts[1]}, count: 1, yearAt: -1}, true
	} else if c.year == none {
		return stamp{parts: [3]int32{parts[1], parts[2]}, count: 2, yearAt: -1, clockTime: clockTime{timed: true}}, true
	}
	return stamp{parts: parts, count: 3, monthAt: -1}, true
}

func (c *clock) readDate(cell string) (stamp, bool) {
	// In a workbook, some cells of a column may show as dates and others as serials.
	if !c.numeric || !table.IsNumber(cell) {
		if s, ok := parseStamp(cell); ok || !c.sheet.IsWorkbook() {
			return s, ok
		}
	}
	at, ok := numericStamp(cell, c.sheet.Date1904)
	year, month, date := toTime(at).Date()
	s := stamp{parts: [3]int32{int32(year), int32(month), int32(date)}, count: 3, monthAt: -1}
	s.seconds, s.timed = 60*timeOfDay(at), timeOfDay(at) != 0 || isUnixTime(cell)
	return s, ok
}

// numericStamp reads a compact date, a spreadsheet's serial, or Unix time in seconds or milliseconds.
func numericStamp(cell string, date1904 bool) (int32, bool) {
	value, ok := table.Float(cell)
	if !ok || value < 1e4 {
		return 0, false
	}
	if at, ok := compactStamp(cell); ok && value > 1e5 {
		return at, true
	}
	switch {
	case value > 1.8e4 && value < 8e4: // from 1949 to 2119
		return int32((table.SerialTime(value, date1904).Unix() + 30) / 60), true
	case value > 3e8 && value < 5e9:
		return int32(math.Round(value / 60)), true
	case value > 3e11 && value < 5e12:
		return int32(math.Round(value / 60e3)), true
	}
	return 0, false
}

// compactStamp reads 202401, 20240131 or 202401311300.
func compactStamp(cell string) (int32, bool) {
	s, ok := parseStamp(strings.TrimSuffix(cell, ".0"))
	if !ok || s.yearAt != 0 || s.parts[0] < 1900 {
		return 0, false
	}
	at, ok := midnight(s.parts[0], s.parts[1], max(s.parts[2], int32(3-s.count)))
	return at + (s.seconds+30)/60, ok
}

func isUnixTime(cell string) bool {
	value, _ := table.Float(cell)
	_, compact := compactStamp(cell)
	return value > 3e8 && !compact
}

// resolve returns the start of a stamp's date in the attempt's order.
func (a *attempt) resolve(s stamp, timed bool) (int32, bool) {
	p := s.parts
	var year, month, date int32
	switch {
	case s.count == 3 && s.yearAt == 0:
		year, month, date = p[0], p[1], p[2]
	case s.count == 3:
		year, month, date = a.resolveThree(s)
	case s.count == 2 && s.yearAt >= 0:
		year, month, date, a.dayless = p[s.yearAt], p[1-s.yearAt], 1, true
	case s.count == 2 && s.monthAt >= 0 && !s.timed && !timed: // Jan-24
		year, month, date, a.dayless = p[1-s.monthAt], p[s.monthAt], 1, true
	case s.count == 2 && s.monthAt >= 0:
		year, month, date, a.undated = someLeapYear, p[s.monthAt], p[1-s.monthAt], true
	case s.count == 2 && !s.timed && !timed: // 01/24 or 24-01
		a.mattered, a.dayless = true, true
		if year, month, date = p[1], p[0], 1; a.order == yearFirst {
			year, month = month, year
		}
	case s.count == 2:
		a.mattered = true
		if year, month, date = someLeapYear, p[0], p[1]; a.order == dayFirst {
			month, date = date, month
		}
		a.undated = true
	default:
		year, month, date, a.undated, a.dayless = someYear, p[0], 1, true, true
	}
	if year < 70 {
		year += 2000
	} else if year < 100 {
		year += 1900
	}
	return midnight(year, month, date)
}

// resolveThree returns zeros where the stamp cannot be in the attempt's order.
func (a *attempt) resolveThree(s stamp) (year, month, date int32) {
	p := s.parts
	switch {
	case s.yearAt == 1 || s.monthAt == 2:
		return 0, 0, 0
	case s.monthAt == 0:
		return p[2], p[0], p[1]
	case s.monthAt == 1 && s.yearAt == 2:
		return p[2], p[1], p[0]
	}
	a.mattered = true
	switch {
	case a.order == dayFirst:
		return p[2], p[1], p[0]
	case a.order == monthFirst && s.monthAt < 0:
		return p[2], p[0], p[1]
	case a.order == yearFirst && s.yearAt < 0:
		return p[0], p[1], p[2]
	}
	return 0, 0, 0
}
