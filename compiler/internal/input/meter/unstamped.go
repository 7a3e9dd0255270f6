package meter

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/input/table"
)

// scheduleInOrder takes rows without stamps in their order, from 1 January.
func (l *layout) scheduleInOrder(column int) (*schedule, error) {
	rows := l.plainRows(column)
	numbers, err := l.numbers(column, rows)
	if err != nil {
		return nil, err
	}
	var notes []string
	if last := len(rows) - 1; !isYear(len(rows)) && isYear(last) && isSum(numbers.Values[:last], numbers.Values[last]) {
		rows = rows[:last]
		notes = append(notes, "a last row with their sum left out")
	}
	// In a single column, a missing value is a blank line.
	first, last := int(rows[0]), int(rows[len(rows)-1])
	top := l.sheet.Line(first)
	if first > 0 && !isYear(len(rows)) && !isYear(l.sheet.Line(last)-top+1) {
		top = l.sheet.Line(first-1) + 1
	}
	lines := l.sheet.Line(last) - top + 1
	size, byLine := len(rows), lines != len(rows) && lines != 12 && isYear(lines) && last-first+1 == len(rows)
	switch {
	case byLine && isYear(size):
		return nil, l.sheet.Errorf(first, "there are %s with the blank ones and %s without, and either could be a year; delete the blank rows, or add time stamps",
			count(lines, "row"), count(size, "row"))
	case byLine:
		size = lines
	case !isYear(size):
		return nil, l.errRowCount(column, rows)
	}
	place := func(i int) int { return i }
	if byLine {
		place = func(i int) int { return l.sheet.Line(int(rows[i])) - top }
	}
	s, err := newSchedule(l.inOrder(rows, size, place), Timing{})
	if err != nil {
		return nil, err
	}
	s.description, s.notes = describeInOrder(size), notes
	if size == 12 {
		s.checkMonthLabels(column, rows)
	}
	return s, nil
}

// checkMonthLabels points out a first column that may put twelve rows in another
// order than from January: names that are not known, or numbers from 1 to 12.
func (s *schedule) checkMonthLabels(column int, rows []int32) {
	first := s.sheet.Cell(int(rows[0]), 0)
	isRotated := s.holdsWhole(0, 1, 12) && first != "1" && slices.ContainsFunc(rows, func(row int32) bool { return s.sheet.Cell(int(row), 0) == "1" })
	if date, ok := parseStamp(first); ok && date.count == 2 && date.yearAt == 1 { // 07.2023 is also a number
		isRotated = date.parts[0] > 1 && date.parts[0] <= 12 && date.parts[1] >= 1990 && date.parts[1] <= lastYear
	}
	if column > 0 && !s.isConstant(0) && (s.holds(0) == words || isRotated) {
		s.warnOfPeriods(rows[0], "the rows are taken as January to December, since "+table.Quote(first)+" is not known as a month; "+
			"if they start in another month, the seasons are wrong; write the months like Jan or 2024-01")
	}
}

// plainRows leaves out totals, comments, repeated headers and the footer.
func (l *layout) plainRows(column int) []int32 {
	rows := slices.DeleteFunc(slices.Clone(l.rows), func(row int32) bool {
		first := l.sheet.Cell(int(row), 0)
		if table.IsNumber(first) {
			return false
		}
		isComment := first != "" && first[0] == '#' && !table.IsMissing(first)
		isHeader := l.header(column) != "" && l.sheet.Cell(int(row), column) == l.header(column)
		return isComment || isHeader || slices.ContainsFunc(l.sheet.Cells(int(row))[:min(column+1, l.sheet.Width(int(row)))], table.IsTotal)
	})
	for len(rows) > 1 && !isYear(len(rows)) {
		last := int(rows[len(rows)-1])
		if l.fits(last) || table.IsNumber(l.sheet.Cell(last, column)) {
			break
		}
		rows = rows[:len(rows)-1]
	}
	return rows
}

// isYear reports whether so many rows are the months, the days, the hours or
// equal parts of the hours of a common or a leap year.
func isYear(rows int) bool { return rows == 12 || minutesPerRow(rows) != 0 }

func minutesPerRow(rows int) int32 {
	for _, days := range []int{365, 366} {
		if hours := 24 * days; rows == days || rows > 0 && rows%hours == 0 && hour%(rows/hours) == 0 {
			return int32(days * day / rows)
		}
	}
	return 0
}

// isSum allows for a total of values that are shown rounded.
func isSum(values []float64, total float64) bool {
	var sum float64
	for _, v := range values {
		sum += v
	}
	return total != 0 && math.Abs(sum-total) <= 1e-3*math.Abs(total)
}

func (l *layout) errRowCount(column int, rows []int32) error {
	// A first row that is no number has been taken for a part of the header.
	if above := rows[0] - 1; len(l.headers) > 1 && isYear(len(rows)+1) && !l.isUnitRow(int(above)) {
		if _, err := l.sheet.Numbers(column, []int32{above}); err != nil {
			return err
		}
	}
	return l.sheet.Errorf(int(rows[len(rows)-1]), "%s has %s, the last of them here; without time stamps there must be 12, one for each day, or a whole number for each hour; "+
		"for weeks or other periods, add a column of dates like 2024-01-31",
		table.Quote(l.name(column)), count(len(rows), "row"))
}

// inOrder gives rows the stamps of a year that has size of them.
func (l *layout) inOrder(rows []int32, size int, placeOf func(i int) int) *timeline {
	line := &timeline{clock: l.newClock(none), rows: rows, at: make([]int32, len(rows)), edge: StartEdge, undated: true, dayless: size == 12}
	start, _ := midnight(someLeapYear, 1, 1)
	if size%365 == 0 {
		start, _ = midnight(someYear, 1, 1)
	}
	for i := range rows {
		place := placeOf(i)
		if size == 12 {
			line.at[i], _ = midnight(someYear, int32(place+1), 1)
		} else {
			line.at[i] = start + int32(place)*minutesPerRow(size)
		}
	}
	return line
}

func describeInOrder(size int) string {
	if size == 12 {
		return "12 rows without stamps, taken as January to December"
	}
	return fmt.Sprintf("%s without stamps, taken as %s each from 1 January", count(size, "row"), duration(minutesPerRow(size)))
}
