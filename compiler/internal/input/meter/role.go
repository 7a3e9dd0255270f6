package meter

import (
	"slices"
	"strings"
)

// role is what a column tells of the time.
type role int

const (
	noRole role = iota
	dateAndTime
	dateOnly
	timeOnly
)

// role returns what a column tells of the time. One that never changes, such
// as the date of the export, tells nothing.
func (l *layout) role(column int) role {
	if l.contents[column] < number || l.isConstant(column) {
		return noRole
	}
	if l.contents[column] == number {
		return l.numericRole(column)
	}
	var votes [timeOnly + 1]int
	first := int32(-1)
	for _, row := range l.probeRows() {
		cell := l.sheet.Cell(row, column)
		s, isDate := parseStamp(cell)
		_, isClock := parseClock(cell)
		twoNumbers := s.count == 2 && s.monthAt < 0 && s.yearAt < 0 && !s.timed
		switch {
		case isClock && (!isDate || isHourLabel(cell) || twoNumbers && !l.isDayAndMonth(column)):
			votes[timeOnly]++
		case isDate && first >= 0 && s.seconds != first:
			return dateAndTime
		case isDate:
			first = s.seconds
			votes[dateOnly]++
		}
	}
	return role(slices.Index(votes[:], slices.Max(votes[:])))
}

// isHourLabel knows "00-01", "00 - 01" and "00.00-01.00" from dates.
func isHourLabel(cell string) bool {
	from, to, ok := strings.Cut(cell, "-")
	return ok && len(from) == len(to) && len(from) > 2 && len(from) <= 6 && !strings.Contains(to, "-")
}

// isDayAndMonth tells a column of dates like "01-31" from one of hours like "00-01":
// it stays the same from row to row, or the rows are few enough to be months.
func (l *layout) isDayAndMonth(column int) bool {
	row := l.samples[0]
	cell := l.sheet.Cell(row, column)
	next := l.sheet.Cell(min(row+1, l.sheet.Rows()-1), column)
	return (cell == next || len(l.rows) < fewRows) && !strings.HasPrefix(cell, "00") && !strings.Contains(cell, ":")
}

// probeRows adds neighbours to the samples, whose even stride may always hit the same time of day.
func (l *layout) probeRows() []int {
	rows := slices.Clone(l.samples)
	for row := l.samples[0] + 1; row < min(l.samples[0]+4, l.samples[len(l.samples)-1]); row++ {
		rows = append(rows, row)
	}
	return rows
}

func (l *layout) isConstant(column int) bool {
	first := l.sheet.Cell(l.samples[0], column)
	return len(l.samples) > 2 && !slices.ContainsFunc(l.probeRows(), func(row int) bool { return l.sheet.Cell(row, column) != first })
}

// numericRole takes numbers for stamps if their name says so, or if they step like stamps.
func (l *layout) numericRole(column int) role {
	header := l.header(column)
	if _, unit := cutUnit(header); unit != "" {
		return noRole
	}
	named := namesTime(header) || partOf(header) == monthPart || len(wordsOf(header)) == 1 && (namesStart(header) || namesEnd(header))
	var times []int32
	for _, row := range l.probeRows() {
		at, ok := numericStamp(l.sheet.Cell(row, column), l.sheet.Date1904)
		if ok {
			times = append(times, at)
		} else if len(times) == 0 {
			break
		}
	}
	switch {
	case 2*len(times) <= len(l.samples) && namesTime(header) && len(wordsOf(withoutUnit(header))) == 1 && l.highest(column) <= hoursInYear+24:
		return timeOnly
	case 2*len(times) <= len(l.samples) || len(times) < 3, !named && !stepsLikeStamps(times[len(times)-3:]):
		return noRole
	case slices.ContainsFunc(times, func(at int32) bool { return timeOfDay(at) != timeOfDay(times[0]) }):
		return dateAndTime
	}
	return dateOnly
}

func stepsLikeStamps(times []int32) bool {
	step := times[1] - times[0]
	return step == times[2]-times[1] && slices.Contains([]int32{5, 10, 15, 30, hour}, max(step, -step))
}
