package meter

import (
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
)

// timeline is the rows that have stamps, in the file's order.
type timeline struct {
	sheet   *table.Sheet
	rows    []int32
	at      []int32
	offsets []int16 // from UTC; nil unless every stamp has one
	edge    edge
	undated bool    // the stamps have no year
	utc     bool    // the column is named for UTC
	skipped []int32 // rows that have no stamp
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
	a.sheet, a.edge, a.utc = c.sheet, c.edge, hasWord(c.title(), " utc gmt ") && !strings.ContainsAny(c.title(), "+-")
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
