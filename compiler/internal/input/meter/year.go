package meter

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// window is the twelve months of a file that make the typical year.
type window struct{ start, end int32 }

// typicalYear folds the periods into twelve months or into hours.
func (h *history) typicalYear(r Request) (*Column, error) {
	w, err := h.pickWindow(r.Year)
	if err != nil {
		return nil, err
	}
	periods := h.periods
	if isOutside := func(p period) bool { return p.end <= w.start || p.start >= w.end }; slices.ContainsFunc(periods, isOutside) {
		periods = slices.DeleteFunc(slices.Clone(periods), isOutside)
	}
	if err := h.checkOverlaps(periods); err != nil {
		return nil, err
	}
	c := &Column{Minutes: int(cmp.Or(h.step, wholeYear)), Clock: h.zoneName}
	first, last := periods[0], periods[len(periods)-1]
	c.Coarsest = max(c.Minutes, int(first.end-first.start), int(last.end-last.start))
	if !slices.ContainsFunc(periods, func(p period) bool { return !isMonth(p) }) {
		c.Values, err = h.months(periods)
		return c, err
	}
	f := newFiller(h, int32(cmp.Or(r.Minutes, hour)))
	if c.Values, err = f.fill(periods, w); err != nil {
		return nil, err
	}
	if !h.undated && h.step > 0 && h.step <= day+hour {
		c.Weekdays = f.weekdays[:]
	}
	c.ClockWarnings, c.PeakWarnings = slices.Concat(h.clockWarnings, f.summerTimeWarning()), f.peakWarnings()
	return c, nil
}

// shortfall is by how much the rows may miss a whole year. Bills seldom add up
// to one, and some portals give 52 weeks.
func (h *history) shortfall() int32 {
	if h.step > day+hour || h.step == 0 {
		return longestGap
	}
	return 2 * day
}

// pickWindow chooses twelve months of a file that has more: the study's year if
// the file has it, else a whole calendar year, else the latest twelve months.
func (h *history) pickWindow(year int) (window, error) {
	all := window{h.periods[0].start, h.periods[len(h.periods)-1].end}
	if h.undated || all.end <= addMonths(all.start, 12) {
		return all, nil
	}
	if h.isStitched(all) {
		h.notes = append(h.notes, "with months from "+all.years())
		return all, nil
	}
	w := calendarYear(year)
	covers := func(w window, slack int32) bool { return max(0, all.start-w.start)+max(0, w.end-all.end) <= slack }
	severalYears := all.end > addMonths(all.start, 24)-longestGap
	switch last := calendarYear(toTime(all.end).Year() - 1); {
	case year != 0 && covers(w, h.shortfall()):
	case severalYears && year == 0:
		return w, h.sheet.Errorf(h.rowAt(addMonths(all.start, 12)), "%s is the same time of the year as %s in row %d, since the file holds %s; pick one with `study year`, or keep twelve months of the file",
			h.format(addMonths(all.start, 12)), h.format(all.start), h.sheet.Line(int(h.periods[0].row)), all.years())
	case severalYears:
		return w, h.sheet.Errorf(int(h.periods[0].row), "the file holds %s, from %s to %s, and not all of the study's year %d; set `study year` to a year that it has whole",
			all.years(), h.format(all.start), h.format(all.end), year)
	case covers(last, 0):
		w = last
	default:
		w = window{addMonths(all.end, -12), all.end}
	}
	used := fmt.Sprintf("the twelve months from %s", h.format(w.start))
	h.notes = append(h.notes, used+" used")
	if left := all.end - all.start - (w.end - w.start); w != calendarYear(year) && left > 62*day {
		h.warn(h.periods[0].row, "%s covers more than a year, and only %s count; to use other months, delete the rest, or name a calendar year with `study year`", h.title(), used)
	}
	first, _ := slices.BinarySearchFunc(h.periods, w.start, func(p period, at int32) int { return cmp.Compare(p.end, at+1) })
	if first == len(h.periods) || h.periods[first].start >= w.end {
		return w, h.sheet.Errorf(h.rowAt(w.start), "%s has no value in %s; set `study year` to a year that it has whole", h.title(), used)
	}
	return w, nil
}

// calendarYear returns an empty window for a year that no stamp can have.
func calendarYear(year int) window {
	start, ok := midnight(int32(year), 1, 1)
	if !ok {
		return window{}
	}
	return window{start, addMonths(start, 12)}
}

func (w window) years() string {
	return fmt.Sprintf("the years %d to %d", toTime(w.start).Year(), toTime(w.end-1).Year())
}

// isStitched reports whether the file takes its months from different years, as
// a typical weather year does: it has one year's worth of values, far apart.
func (h *history) isStitched(all window) bool {
	var covered int64
	for _, p := range h.periods {
		covered += int64(max(p.end-p.start, min(h.step, longestInterpolation)))
	}
	return covered <= wholeYear+2*day && all.end-all.start > wholeYear+4*longestGap
}

// rowAt returns the first row from a time on, with or without a value, or else the last row.
func (h *history) rowAt(at int32) int {
	if i := slices.IndexFunc(h.spans, func(p period) bool { return p.start >= at }); i >= 0 {
		return int(h.spans[i].row)
	}
	return int(h.spans[len(h.spans)-1].row)
}

// months needs each month once.
func (h *history) months(periods []period) ([]float64, error) {
	values, rows := make([]float64, 12), map[time.Month]int32{}
	for _, p := range periods {
		month := toTime(p.start).Month()
		if row, twice := rows[month]; twice {
			return nil, h.sheet.Errorf(int(p.row), "%s comes twice, here and in row %d; keep twelve months of the file", month, h.sheet.Line(int(row)))
		}
		values[month-1], rows[month] = p.value, p.row
	}
	for i := range 12 {
		start := addMonths(periods[0].start, i)
		if _, found := rows[toTime(start).Month()]; found {
			continue
		}
		row, mend := h.rowAt(start), "all twelve months are needed"
		if h.runningTotal {
			mend = "twelve months need thirteen readings"
		} else if len(h.spans) < 12 && len(h.unstamped) > 0 {
			row, mend = int(h.unstamped[0]), "if this row is that month, write it like 2024-01 or Jan"
		}
		return nil, h.sheet.Errorf(row, "%s has no value for %s; %s", h.title(), toTime(start).Month(), mend)
	}
	return values, nil
}
