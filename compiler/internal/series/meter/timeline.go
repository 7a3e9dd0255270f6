package meter

import (
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/series/table"
)

// timeline is the rows that have stamps, in the file's order.
type timeline struct {
	sheet   *table.Sheet
	rows    []int32
	at      []int32
	offsets []int16 // from UTC; nil unless every stamp has one
	edge    edge
	undated bool // the stamps have no year
	skipped int  // rows that have no stamp
}

// order is the order of a date's numbers.
type order int

const (
	dayFirst order = iota
	monthFirst
	yearFirst
)

// attempt is a reading of the stamps in one order.
type attempt struct {
	timeline
	order    order
	mattered bool // whether any row depended on the order
	labels   int  // stamps that name their interval's end too
	numbers  []float64
}

// timeline reads the stamps. Where their numbers can stand in several orders,
// the right one is that in which all are dates, and follow each other most closely.
func (c *clock) timeline() (*timeline, error) {
	var best, furthest *attempt
	var failure error
	for o := dayFirst; o <= yearFirst; o++ {
		a := &attempt{order: o}
		err := c.read(a)
		switch {
		case err != nil && (furthest == nil || len(a.rows) > len(furthest.rows)):
			furthest, failure = a, err
		case err == nil && (best == nil || a.roughness() < best.roughness()):
			best = a
		}
		if !a.mattered {
			break
		}
	}
	if best == nil {
		return nil, failure
	}
	if len(best.rows) == 0 {
		return nil, c.errNoStamp(c.samples[0], c.sheet.Cell(c.samples[0], c.columns()[0]))
	}
	return &best.timeline, c.finish(best)
}

// roughness is the distance that the stamps travel. Months beat everything,
// since 01/01, 01/02 … 01/12 would otherwise be twelve days in a row.
func (a *attempt) roughness() int64 {
	var total int64
	if isMonthly(a.at) {
		for _, at := range a.at {
			total += int64(min(toTime(at).Day(), 2)) - 3
		}
		return total
	}
	for i := 1; i < len(a.at); i++ {
		step := int64(a.at[i]) - int64(a.at[i-1])
		total += max(step, -step)
	}
	return total
}

func (c *clock) read(a *attempt) error {
	a.sheet, a.edge = c.sheet, c.edge
	a.rows, a.at = make([]int32, 0, len(c.rows)), make([]int32, 0, len(c.rows))
	for _, row := range c.rows {
		s, ok := c.stampOf(int(row))
		if !ok {
			if err := c.checkSkipped(int(row)); err != nil {
				return err
			}
			a.skipped++
			continue
		}
		at, ok := a.resolve(s, c.time != none)
		if !ok {
			return c.errNoDate(int(row), a.mattered)
		}
		if c.time != none && !c.readTime(int(row), &s, a) {
			if c.sheet.Cell(int(row), c.time) == "" || table.IsTotal(c.sheet.Cell(int(row), c.time)) {
				a.skipped++
				continue
			}
			return c.sheet.Errorf(int(row), "%s is not a time of day; write it like 13:00", table.Quote(c.sheet.Cell(int(row), c.time)))
		}
		a.add(row, at, s.clockTime)
	}
	return nil
}

func (a *attempt) add(row, date int32, c clockTime) {
	a.rows, a.at = append(a.rows, row), append(a.at, date+(c.seconds+30)/60)
	if c.hasOffset {
		a.offsets = append(a.offsets, c.offset)
	}
	if c.label {
		a.labels++
	}
	if c.seconds == 24*3600 && a.edge == unknownEdge {
		a.edge = endEdge
	}
}

// checkSkipped lets titles, totals and footers pass, but no stamp that is only misspelt.
func (c *clock) checkSkipped(row int) error {
	cell := c.sheet.Cell(row, c.columns()[0])
	if cell == "" || cell[0]-'0' > 9 {
		return nil
	}
	for column, content := range c.contents {
		if content == number && !slices.Contains(c.columns(), column) && table.IsNumber(c.sheet.Cell(row, column)) {
			return c.errNoStamp(row, cell)
		}
	}
	return nil
}

func (c *clock) errNoDate(row int, mixed bool) error {
	var cells []string
	for _, column := range c.columns() {
		cells = append(cells, c.sheet.Cell(row, column))
	}
	cause := "is not a date in the calendar"
	if mixed {
		cause = "is not a date with day and month in the order of the rows above"
	}
	return c.sheet.Errorf(row, "%s %s; correct it, or write all dates like 2024-01-31", table.Quote(strings.Join(cells, " ")), cause)
}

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
	if !c.numeric {
		return parseStamp(cell)
	}
	at, ok := numericStamp(cell, c.sheet.Date1904)
	year, month, date := toTime(at).Date()
	s := stamp{parts: [3]int32{int32(year), int32(month), int32(date)}, count: 3, monthAt: -1}
	s.seconds = 60 * timeOfDay(at)
	return s, ok
}

// numericStamp reads a compact date, a spreadsheet's serial, or Unix time in seconds or milliseconds.
func numericStamp(cell string, date1904 bool) (int32, bool) {
	value, ok := table.Float(cell)
	if !ok || value < 1e4 {
		return 0, false
	}
	if s, ok := parseStamp(strings.TrimSuffix(cell, ".0")); ok && s.yearAt == 0 && s.parts[0] >= 1900 && value > 1e5 {
		if at, ok := midnight(s.parts[0], s.parts[1], max(s.parts[2], int32(3-s.count))); ok {
			return at + (s.seconds+30)/60, true
		}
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
		year, month, date = p[s.yearAt], p[1-s.yearAt], 1
	case s.count == 2 && s.monthAt >= 0 && !s.timed && !timed: // Jan-24
		year, month, date = p[1-s.monthAt], p[s.monthAt], 1
	case s.count == 2 && s.monthAt >= 0:
		year, month, date, a.undated = someLeapYear, p[s.monthAt], p[1-s.monthAt], true
	case s.count == 2:
		a.mattered = true
		if year, month, date = someLeapYear, p[0], p[1]; a.order == dayFirst {
			month, date = date, month
		}
		a.undated = true
	default:
		year, month, date, a.undated = someYear, p[0], 1, true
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

// finish settles what only the whole column shows.
func (c *clock) finish(a *attempt) error {
	if len(a.numbers) > 0 {
		if err := c.addHourNumbers(a); err != nil {
			return err
		}
	}
	labelled := 10*a.labels > 9*len(a.rows)
	if labelled {
		a.edge = startEdge
	}
	if len(a.offsets) != len(a.rows) || labelled && len(a.offsets) > 0 && slices.Min(a.offsets) < slices.Max(a.offsets)-hour {
		a.offsets = nil
	}
	// Without years, the midnight that ends the year reads as the one that starts it.
	if last := len(a.at) - 1; a.undated && last > 0 && a.at[last-1]-a.at[last] > 365*day && a.at[0] > a.at[last] {
		a.at[last] += 366 * day
	}
	return nil
}

// isMonthly reports whether some times are few, and as a rule a month apart.
func isMonthly(times []int32) bool {
	if len(times) < 2 || len(times) > 12*200 {
		return false
	}
	step := usualStep(slices.Sorted(slices.Values(times)))
	return step >= 26*day && step <= 35*day
}
