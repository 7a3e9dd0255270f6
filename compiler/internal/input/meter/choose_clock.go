package meter

import (
	"regexp"
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
)

// chooseClock returns the clock that has the named column, or the only one;
// nil for a table without stamps.
func (l *layout) chooseClock(name string) (*clock, error) {
	clocks := l.clocks()
	start := pairUp(clocks)
	switch {
	case name != "":
		return l.namedClock(name, clocks)
	case len(clocks) == 0:
		return nil, l.checkUnreadStamps()
	case start != nil:
		return start, nil
	case len(clocks) == 1 || l.agree(clocks):
		return clocks[0], nil
	}
	var names []string
	for _, c := range clocks {
		names = append(names, l.name(max(c.time, c.columns()[0])))
	}
	return nil, l.sheet.Errorf(l.headerRow(), "several columns tell the time: %s; name the one in local time as the third argument of csv", quoteAll(names))
}

// pairUp joins the clock that ends the periods to the one that starts them, and
// returns the latter. It returns nil unless there is just one such pair. A third
// date, such as that of an invoice, is left alone.
func pairUp(clocks []*clock) *clock {
	var starts, ends, others []*clock
	for _, c := range clocks {
		switch edgeNamed(c.title()) {
		case StartEdge:
			starts = append(starts, c)
		case EndEdge:
			ends = append(ends, c)
		case UnknownEdge:
			others = append(others, c)
		}
	}
	if len(starts) == 0 && len(clocks) == 2 && len(ends) == 1 && ends[0] == clocks[1] {
		starts = others
	}
	if len(ends) == 0 && len(others) == 1 && namesReadDate(others[0].title()) { // beside "Previous read date"
		ends = others
	}
	if len(starts) != 1 || len(ends) != 1 {
		return nil
	}
	starts[0].edge, ends[0].edge, starts[0].until = StartEdge, EndEdge, ends[0]
	return starts[0]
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

var weekOrQuarter = regexp.MustCompile(`^\d{4}[-/ ]?[WwQq]\d\d?$`)

// checkUnreadStamps keeps rows from being taken in their order when they have
// stamps in a spelling that we do not know.
func (l *layout) checkUnreadStamps() error {
	for column, c := range l.contents {
		cell := l.sheet.Cell(l.samples[0], column)
		header := l.header(column)
		if weekOrQuarter.MatchString(cell) && !l.isConstant(column) && (len(l.rows) < fewRows || l.movesOn(column)) {
			return l.sheet.Errorf(l.samples[0], "%s names a week or a quarter, which cannot be read as a date; write the date on which it starts, like 2024-01-29", table.Quote(cell))
		}
		if c == stamps && len(l.rows) < fewRows && l.role(column) == timeOnly {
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
