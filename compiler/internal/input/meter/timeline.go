package meter

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"lccc/compiler/internal/input/table"
)

// timeline is the rows that have stamps, in the file's order.
type timeline struct {
	clock   *clock
	order   order
	rows    []int32
	at      []int32
	offsets []int16        // from UTC; nil unless every stamp has one
	zone    *time.Location // that the header or the form of the stamps states, or nil
	skipped []int32        // rows that have no stamp

	edge     Edge // that the form of the stamps shows
	labelled bool // the stamps name both ends of their intervals
	mixed    bool // some stamps have offsets, which are passed over since others have none
	timed    bool // some stamp has a time of day
	undated  bool // the stamps have no year
	dayless  bool // the stamps name months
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
	mattered bool // whether any row depended on the order
	labels   int  // stamps that name their interval's end too
	late     int  // stamps in the last second of a day
	numbers  []float64
}

// timeline reads the stamps. Where their numbers can stand in several orders,
// the right one is that in which all are dates, and follow each other most closely.
func (c *clock) timeline() (*timeline, error) {
	var best, furthest *attempt
	var failure error
	for o := dayFirst; o <= yearFirst; o++ {
		a := &attempt{timeline: timeline{clock: c, order: o}}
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

// roughness is the distance that the stamps travel. Bills beat everything,
// since 01/01, 01/02 … 01/12 would otherwise be twelve days in a row.
func (a *attempt) roughness() int64 {
	var total int64
	if areBillDates(a.at) {
		for _, at := range a.at {
			total += 2 * (int64(min(toTime(at).Day(), 2)) - 3)
		}
		if isInOrder(a.at) { // which tells 23-01-15, 23-02-17 from the years 2015 and 2017
			total--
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
	a.zone, a.dayless = c.zone(), c.date == none && c.month != none && c.day == none
	a.rows, a.at = make([]int32, 0, len(c.rows)), make([]int32, 0, len(c.rows))
	dated := none // the last row that had a date
	for _, row := range c.rows {
		s, ok := c.stampOf(int(row))
		if ok {
			dated = int(row)
		} else if dated != none && c.takesDateAbove(int(row)) {
			s, ok = c.stampOf(dated)
		}
		if !ok {
			if err := c.checkSkipped(int(row)); err != nil {
				return err
			}
			a.skipped = append(a.skipped, row)
			continue
		}
		at, ok := a.resolve(s, c.time != none)
		if !ok {
			return c.errNoDate(int(row), a.mattered)
		}
		if c.time != none && !c.readTime(int(row), &s, a) {
			if c.sheet.Cell(int(row), c.time) == "" || table.IsTotal(c.sheet.Cell(int(row), c.time)) {
				a.skipped = append(a.skipped, row)
				continue
			}
			return c.sheet.Errorf(int(row), "%s is not a time of day; write it like 13:00", table.Quote(c.sheet.Cell(int(row), c.time)))
		}
		a.add(row, at, s.clockTime)
	}
	return nil
}

// takesDateAbove reports whether a row has a time of day beside an empty date.
func (c *clock) takesDateAbove(row int) bool {
	return c.date != none && c.time != none && c.sheet.Cell(row, c.date) == "" && contentOf(c.sheet.Cell(row, c.time)) >= number
}

func (a *attempt) add(row, date int32, c clockTime) {
	// Beside a date, the midnight that ends a day is often written 00:00.
	if last := len(a.at) - 1; c.seconds == 0 && a.clock.time != none && last >= 0 && a.at[last] >= date+day-hour && a.at[last] < date+day {
		c.seconds = 24 * 3600
	}
	a.rows, a.at = append(a.rows, row), append(a.at, date+(c.seconds+30)/60)
	a.timed = a.timed || c.timed
	if c.hasOffset {
		a.offsets = append(a.offsets, c.offset)
	}
	if c.label {
		a.labels++
	}
	if c.seconds == 24*3600-1 {
		a.late++
	}
	if c.seconds == 24*3600 {
		a.edge = EndEdge
	}
}

// zone returns the zone that a clock's name or its cells state, or UTC for Unix time, or nil.
func (c *clock) zone() *time.Location {
	if zone := zoneNamed(c.title()); zone != nil {
		return zone
	}
	if c.numeric && isUnixTime(c.sheet.Cell(c.samples[0], c.date)) {
		return time.UTC
	}
	var cells []string
	for _, column := range c.columns() {
		for _, row := range c.samples {
			cells = append(cells, c.sheet.Cell(row, column))
		}
	}
	return regionNamed(strings.Join(cells, " "))
}

// ends returns, by row, the ends of the periods where the file states them, or else nil.
func (line *timeline) ends() (map[int32]int32, error) {
	ends := map[int32]int32{}
	if until := line.clock.until; until != nil {
		other, err := until.timeline()
		if err != nil {
			return nil, err
		}
		for i, row := range other.rows {
			ends[row] = other.at[i]
		}
	} else if line.labelled && line.clock.date != none {
		a := attempt{timeline: *line}
		for _, row := range line.rows {
			if s, ok := parseStamp(afterLabelMark(line.clock.sheet.Cell(int(row), line.clock.date))); ok && s.count == 3 {
				if date, ok := a.resolve(s, false); ok {
					ends[row] = date + (s.seconds+30)/60
				}
			}
		}
	}
	if len(ends) == 0 {
		return nil, nil
	}
	for _, row := range line.rows {
		if _, ok := ends[row]; !ok {
			return nil, line.clock.sheet.Errorf(int(row), "the row has no date on which its period ends; write one like 2024-01-31")
		}
	}
	return ends, nil
}

// endTime returns the time of day at which a row says that its interval ends.
func (c *clock) endTime(row int) (int32, bool) {
	teller := cmp.Or(c.until, c)
	column := teller.time
	if column == none {
		column = teller.date
	}
	if column == none || teller.holds(column) == number { // a number may count periods
		return 0, false
	}
	cell := c.sheet.Cell(row, column)
	if c.until == nil {
		cell = cmp.Or(afterLabelMark(cell), cell[strings.LastIndexByte(cell, '-')+1:])
	}
	if s, ok := parseStamp(cell); ok && s.timed {
		return (s.seconds + 30) / 60, true
	}
	end, ok := parseClock(cell)
	return (end.seconds + 30) / 60, ok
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

// finish settles what only the whole column shows.
func (c *clock) finish(a *attempt) error {
	if len(a.numbers) > 0 {
		if err := c.addHourNumbers(a); err != nil {
			return err
		}
	}
	if a.labelled = 10*a.labels > 9*len(a.rows); a.labelled {
		a.edge = StartEdge
	} else if a.late == len(a.rows) {
		a.edge = EndEdge
	}
	a.mixed = !a.labelled && len(a.offsets) > 0 && len(a.offsets) < len(a.rows)
	if len(a.offsets) != len(a.rows) || a.labelled && len(a.offsets) > 0 && slices.Min(a.offsets) < slices.Max(a.offsets)-hour {
		a.offsets = nil
	}
	// Without years, the midnight that ends the year reads as the one that starts it.
	if last := len(a.at) - 1; a.undated && last > 0 && a.at[last-1]-a.at[last] > 365*day && a.at[0] > a.at[last] {
		a.at[last] += 366 * day
	}
	return nil
}

// areBillDates reports whether some times are, as a rule, from a month to half a
// year apart. Many such times must also be in order: a year of days like 31.12.23
// would otherwise pass for 31 years of months.
func areBillDates(times []int32) bool {
	const few, most = 60, 12 * 200
	if len(times) < 2 || len(times) > most {
		return false
	}
	sorted := slices.Sorted(slices.Values(times))
	step := usualStep(sorted)
	return step >= 26*day && step <= 190*day && (len(times) <= few || isInOrder(times))
}

func isInOrder(times []int32) bool {
	return slices.IsSorted(times) || slices.IsSortedFunc(times, func(a, b int32) int { return cmp.Compare(b, a) })
}
