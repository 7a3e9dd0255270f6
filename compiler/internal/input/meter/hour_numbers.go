package meter

import (
	"math"
	"slices"

	"lccc/compiler/internal/input/table"
)

// readTime reads a row's time of day from its own column. A bare number is
// kept aside, since only the whole column shows what it counts.
func (c *clock) readTime(row int, s *stamp, a *attempt) bool {
	cell := c.sheet.Cell(row, c.time)
	if c.holds(c.time) == number {
		value, ok := table.Float(cell)
		minute, _ := table.Float(c.minuteCell(row))
		if !ok || value < 0 || value > hoursInYear+24 || minute < 0 || minute > hour {
			return false
		}
		s.clockTime = clockTime{seconds: int32(60 * minute)}
		a.numbers = append(a.numbers, value)
		return true
	}
	if withDate, ok := parseStamp(cell); ok && withDate.count == 3 && withDate.timed && withDate.yearAt >= 0 {
		s.clockTime = withDate.clockTime // a spreadsheet's time of day on its day zero
		return true
	}
	var ok bool
	s.clockTime, ok = parseClock(cell)
	return ok
}

func (c *clock) minuteCell(row int) string {
	if c.minute == none {
		return ""
	}
	return c.sheet.Cell(row, c.minute)
}

// addHourNumbers adds to each date the time that its number stands for.
func (c *clock) addHourNumbers(a *attempt) error {
	low, high := slices.Min(a.numbers), slices.Max(a.numbers)
	whole := !slices.ContainsFunc(a.numbers, func(n float64) bool { return n != math.Trunc(n) })
	switch {
	case c.date == none && c.month == none:
		a.addHoursOfYear(low, high)
	case high <= 1:
		a.addScaled(func(n float64) float64 { return n * day })
	case !whole && high <= 24 && !slices.ContainsFunc(a.numbers, isNotHourDotMinute):
		a.addScaled(func(n float64) float64 { return hourAndMinute(math.Round(100 * n)) })
	case high <= 24 && (!whole || low == 0):
		a.addScaled(func(n float64) float64 { return n * hour })
	case whole && high >= 2300 && high <= 2400:
		a.addScaled(hourAndMinute)
	case whole && high <= 25 && c.minute != none:
		a.addPeriods(hour, low)
		a.edge = UnknownEdge // minutes may run 0…45 or 15…60
	case whole && high <= 25:
		a.addPeriods(hour, low)
	case whole && high >= 47 && high <= 50:
		a.addPeriods(hour/2, low)
	case whole && high >= 95 && high <= 100:
		a.addPeriods(hour/4, low)
	default:
		row := a.rows[slices.Index(a.numbers, high)]
		return c.sheet.Errorf(int(row), "%v in column %s is not an hour of the day; number the hours 0 to 23 or 1 to 24, or write them like 13:00",
			high, table.Quote(c.name(c.time)))
	}
	return nil
}

// isNotHourDotMinute tells 13.5 and 13.75 hours from the times 13.30 and 13.45.
func isNotHourDotMinute(n float64) bool {
	minutes := int(math.Round(100*n)) % 100
	return minutes%15 != 0 || minutes >= hour
}

// hourAndMinute returns the minutes since midnight of 1330.
func hourAndMinute(n float64) float64 { return hour*math.Floor(n/100) + math.Mod(n, 100) }

func (a *attempt) addScaled(minutes func(float64) float64) {
	for i, n := range a.numbers {
		a.at[i] += int32(math.Round(minutes(n)))
	}
}

func (a *attempt) addHoursOfYear(low, high float64) {
	first := min(math.Floor(low), 1)
	year := int32(someYear)
	if high-first >= hoursInYear+1 {
		year = someLeapYear
	}
	start, _ := midnight(year, 1, 1)
	for i, n := range a.numbers {
		a.at[i] = start + int32(math.Round((n-first)*hour))
	}
	a.edge = StartEdge
}

// addPeriods places periods that are numbered through each day. Markets number
// on through a clock change, so that its day has an hour's periods more or fewer.
func (a *attempt) addPeriods(length int32, low float64) {
	first := int32(min(low, 1))
	ends := map[int32]int32{} // of each date's last period
	for i, n := range a.numbers {
		date := dateOf(a.at[i])
		ends[date] = max(ends[date], (int32(n)-first+1)*length)
	}
	for i, n := range a.numbers {
		date, start := dateOf(a.at[i]), (int32(n)-first)*length
		switch end := ends[date]; {
		case a.undated:
		case end == day+hour && start >= 3*hour && fallsBack(date):
			start -= hour
		case end == day-hour && start >= 2*hour && springsForward(date):
			start += hour
		}
		a.at[i] += start
	}
	a.edge = StartEdge
}
