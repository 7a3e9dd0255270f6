package meter

import (
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
)

// none stands for a column that a clock does not have.
const none = -1

// fewRows is more rows than some years of months have, and fewer than a week of hours.
const fewRows = 150

// clock is a set of columns that together tell each row's time.
type clock struct {
	*layout
	date             int // a date, with or without its time; none where it comes in parts
	year, month, day int
	time, minute     int    // a time of day or an hour's number, and the minute within that hour
	numeric          bool   // whether date holds serials, Unix times or compact dates
	edge             Edge   // known from a pair of columns
	until            *clock // tells the ends of the periods that this one starts, or nil
}

func (l *layout) newClock(date int) *clock {
	return &clock{layout: l, date: date, year: none, month: none, day: none, time: none, minute: none,
		numeric: date != none && l.holds(date) == number}
}

func (c *clock) columns() []int {
	return slices.DeleteFunc([]int{c.date, c.year, c.month, c.day, c.time, c.minute}, func(column int) bool { return column == none })
}

// title joins the names of the clock's columns.
func (c *clock) title() string {
	var names []string
	for _, column := range c.columns() {
		names = append(names, c.name(column))
	}
	return strings.Join(names, " ")
}

// clocks returns every way in which the table tells the time, in its finest kind.
func (l *layout) clocks() []*clock {
	var whole, dates []*clock
	var times []int
	for column := range l.contents {
		switch l.role(column) {
		case noRole:
		case dateAndTime:
			whole = append(whole, l.newClock(column))
		case dateOnly:
			dates = append(dates, l.newClock(column))
		case timeOnly:
			times = append(times, column)
		}
	}
	isNumeric := func(c *clock) bool { return c.numeric }
	whole, dates = avoid(whole, isNumeric), avoid(dates, func(c *clock) bool { return l.namesMonths(c.date) })
	dates = avoid(dates, isNumeric)
	// A month's name beside a year's or a day's number is a part, not a date.
	if c := l.clockInParts(); c != nil && (len(dates) == 0 || l.namesMonths(dates[0].date)) {
		dates = []*clock{c}
	}
	if c := l.clockByValues(); c != nil && len(whole)+len(dates) == 0 {
		return []*clock{c}
	}
	if len(times) == 0 && l.part(hourPart) != none {
		times = []int{l.part(hourPart)}
	}
	if len(l.rows) < fewRows { // beside months, "Hours" are those that each month has
		times = slices.DeleteFunc(times, func(column int) bool { return l.holds(column) == number })
	}
	if len(whole) == 0 && len(dates) == 0 && len(times) == 1 && l.countsHours(times[0]) {
		dates = []*clock{l.newClock(none)}
	}
	// The time at which a day's rows were last revised stands still while their own time moves on.
	isRevision := len(dates) > 0 && slices.ContainsFunc(times, l.movesOn) && !slices.ContainsFunc(whole, func(c *clock) bool { return l.movesOn(c.date) })
	if len(whole) > 0 && !isRevision {
		return whole
	}
	return l.withTimes(dates, times)
}

// movesOn reports whether a column, as a rule, changes from one row to the next.
func (l *layout) movesOn(column int) bool {
	changes := 0
	for _, row := range l.samples {
		if row > 0 && l.sheet.Cell(row, column) != l.sheet.Cell(row-1, column) {
			changes++
		}
	}
	return 4*changes > len(l.samples)
}

// avoid drops the lesser clocks, unless there are no others.
func avoid(clocks []*clock, isLesser func(*clock) bool) []*clock {
	if better := slices.DeleteFunc(slices.Clone(clocks), isLesser); len(better) > 0 {
		return better
	}
	return clocks
}

// namesMonths reports whether a column holds nothing but months' names.
func (l *layout) namesMonths(column int) bool {
	s, ok := parseStamp(l.sheet.Cell(l.samples[0], column))
	return ok && s.count == 1
}

// withTimes pairs dates with times of day: the first with the first, or each
// time with the only date.
func (l *layout) withTimes(dates []*clock, times []int) []*clock {
	if len(dates) == 0 || len(times) == 0 {
		return dates
	}
	clocks := make([]*clock, len(times))
	for i, column := range times {
		c := *dates[min(i, len(dates)-1)]
		c.time = column
		if l.holds(column) == number && l.holdsMinutes(column+1) {
			c.minute = column + 1
		}
		clocks[i] = &c
	}
	return clocks
}

// holdsMinutes tells a column "Min" of minutes from one of least values.
func (l *layout) holdsMinutes(column int) bool {
	return partOf(l.header(column)) == minutePart && l.holdsWhole(column, 0, hour)
}

// holdsWhole reports whether a column's samples are whole numbers within a range.
func (l *layout) holdsWhole(column int, low, high float64) bool {
	return l.holds(column) == number && !slices.ContainsFunc(l.samples, func(row int) bool {
		value, ok := table.Float(l.sheet.Cell(row, column))
		return ok && (value < low || value > high || value != math.Trunc(value))
	})
}

// clockByValues knows columns of month, day and hour, side by side, by their
// numbers, whatever they are named. It returns nil if there are none.
func (l *layout) clockByValues() *clock {
	spans := func(column int, low, reached, high float64) bool {
		return l.holdsWhole(column, low, high) && l.highest(column) >= reached
	}
	for month := range l.contents {
		if len(l.rows) < fewRows || !spans(month, 1, 12, 12) || !spans(month+1, 1, 25, 31) || !spans(month+2, 0, 13, 24) {
			continue
		}
		c := l.newClock(none)
		c.month, c.day, c.time = month, month+1, month+2
		if month > 0 && l.holdsWhole(month-1, firstYear, lastYear) {
			c.year = month - 1
		}
		sameHour := func(row int) bool { return row > 0 && l.sheet.Cell(row, c.time) == l.sheet.Cell(row-1, c.time) }
		if spans(month+3, 0, hour/2, hour) && slices.ContainsFunc(l.probeRows(), sameHour) {
			c.minute = month + 3
		}
		return c
	}
	return nil
}

// clockInParts returns a clock of year, month and day columns, or nil.
func (l *layout) clockInParts() *clock {
	c := l.newClock(none)
	c.year, c.month, c.day = l.part(yearPart), l.part(monthPart), l.part(dayPart)
	if c.month == none || l.highest(c.month) > 12 || c.day == none && len(l.rows) > 1000 {
		return nil
	}
	return c
}

// part returns the first column that is named for a part of a stamp.
func (l *layout) part(p part) int {
	for column, c := range l.contents {
		if (c == number || c == stamps && p == monthPart && l.namesMonths(column)) && partOf(l.header(column)) == p {
			return column
		}
	}
	return none
}

// highest returns the largest number among a column's samples.
func (l *layout) highest(column int) float64 {
	highest := math.Inf(-1)
	for _, row := range l.samples {
		if value, ok := table.Float(l.sheet.Cell(row, column)); ok {
			highest = max(highest, value)
		}
	}
	return highest
}

// countsHours reports whether a column numbers the hours of the whole year.
func (l *layout) countsHours(column int) bool {
	highest := l.highest(column)
	return highest > 2400 && highest <= hoursInYear+24
}
