package meter

import (
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/series/table"
)

// none stands for a column that a clock does not have.
const none = -1

// clock is a set of columns that together tell each row's time.
type clock struct {
	*layout
	date             int // a date, with or without its time; none where it comes in parts
	year, month, day int
	time, minute     int  // a time of day or an hour's number, and the minute within that hour
	numeric          bool // whether date holds serials, Unix times or compact dates
	edge             edge
}

// edge says which end of its interval a stamp marks.
type edge byte

const (
	unknownEdge edge = iota
	startEdge
	endEdge
)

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
		case dateAndTime:
			whole = append(whole, l.newClock(column))
		case dateOnly:
			dates = append(dates, l.newClock(column))
		case timeOnly:
			times = append(times, column)
		}
	}
	whole, dates = preferSpelt(whole), preferSpelt(dates)
	// A month's name beside a day's number is a part, not a date.
	if c := l.clockInParts(); c != nil && (len(dates) == 0 || c.day != none && dates[0].date == c.month) {
		dates = []*clock{c}
	}
	if len(times) == 0 && l.part(hourPart) != none {
		times = []int{l.part(hourPart)}
	}
	if len(whole) == 0 && len(dates) == 0 && len(times) == 1 && l.countsHours(times[0]) {
		dates = []*clock{l.newClock(none)}
	}
	if len(whole) > 0 {
		return whole
	}
	return l.withTimes(dates, times)
}

// preferSpelt drops numbers that could be stamps where other columns surely are.
func preferSpelt(clocks []*clock) []*clock {
	isNumeric := func(c *clock) bool { return c.numeric }
	if spelt := slices.DeleteFunc(slices.Clone(clocks), isNumeric); len(spelt) > 0 {
		return spelt
	}
	return clocks
}

// withTimes pairs dates with times of day: the first with the first, or each
// time with the only date.
func (l *layout) withTimes(dates []*clock, times []int) []*clock {
	if len(dates) == 0 || len(times) == 0 {
		return dates
	}
	clocks, minute := make([]*clock, len(times)), l.part(minutePart)
	for i, column := range times {
		c := *dates[min(i, len(dates)-1)]
		c.time = column
		if l.holds(column) == number {
			c.minute = minute
		}
		clocks[i] = &c
	}
	return clocks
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
		if (c == number || c == stamps && p == monthPart) && partOf(l.header(column)) == p {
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

// chooseClock returns the clock that has the named column, or the only one;
// nil for a table without stamps.
func (l *layout) chooseClock(name string) (*clock, error) {
	clocks := l.clocks()
	if len(clocks) == 2 && namesEnd(clocks[0].title()) && namesStart(clocks[1].title()) && !namesStart(clocks[0].title()) {
		slices.Reverse(clocks)
	}
	isPair := len(clocks) == 2 && namesEnd(clocks[1].title()) && !namesEnd(clocks[0].title())
	if isPair {
		clocks[0].edge, clocks[1].edge = startEdge, endEdge
	}
	switch {
	case name != "":
		return l.namedClock(name, clocks)
	case len(clocks) == 0:
		return nil, l.checkUnreadStamps()
	case len(clocks) == 1 || isPair || l.agree(clocks):
		return clocks[0], nil
	}
	var names []string
	for _, c := range clocks {
		names = append(names, l.name(max(c.time, c.columns()[0])))
	}
	return nil, l.sheet.Errorf(l.headerRow(), "several columns tell the time: %s; name the one in local time as the third argument of csv", quoteAll(names))
}

func (l *layout) namedClock(name string, clocks []*clock) (*clock, error) {
	columns := l.match(name)
	if len(columns) == 0 {
		return nil, errNoColumn([]*layout{l}, name)
	} else if len(columns) > 1 {
		return nil, l.errSeveral(name, columns)
	}
	for _, c := range clocks {
		if slices.Contains(c.columns(), columns[0]) {
			return c, nil
		}
	}
	// A date with its time beside it, passed over for a column that has both.
	c := l.newClock(columns[0])
	if next := c.date + 1; next < len(l.contents) && l.role(c.date) == dateOnly && l.role(next) == timeOnly {
		c.time = next
	}
	if cell := l.sheet.Cell(l.samples[0], c.date); !c.isStamp(cell) {
		return nil, l.errNoStamp(l.samples[0], cell)
	}
	return c, nil
}

func (c *clock) isStamp(cell string) bool {
	_, ok := c.readDate(cell)
	return ok
}

// agree reports whether clocks are spellings of the same times.
func (l *layout) agree(clocks []*clock) bool {
	var first []int32
	for _, c := range clocks {
		line, err := c.timeline()
		if err != nil || first != nil && !slices.Equal(first, line.at) {
			return false
		}
		first = line.at
	}
	return true
}

// checkUnreadStamps keeps rows from being taken in their order when they have
// stamps in a spelling that we do not know.
func (l *layout) checkUnreadStamps() error {
	for column, c := range l.contents {
		cell := l.sheet.Cell(l.samples[0], column)
		header := l.header(column)
		if c == stamps && len(l.rows) < 100 && l.role(column) == timeOnly {
			return l.sheet.Errorf(l.samples[0], "%s is a time of day, and the table has only %s; a whole year is needed", table.Quote(cell), count(len(l.rows), "row"))
		}
		isTime := namesTime(header) || strings.Count(cell, ":")+strings.Count(cell, "/")+strings.Count(cell, "-") > 1
		if c == words && isTime && len(l.rows) > 24 && strings.ContainsAny(cell, "0123456789") && !l.isConstant(column) {
			return l.errNoStamp(l.samples[0], cell)
		}
	}
	return nil
}

func (l *layout) errNoStamp(row int, cell string) error {
	return l.sheet.Errorf(row, "%s is not a date and time that can be read; write it like 2024-01-31 13:00", table.Quote(cell))
}
