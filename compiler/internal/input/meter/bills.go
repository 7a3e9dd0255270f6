package meter

import (
	"math"
	"slices"
	"time"

	"lccc/compiler/internal/input/table"
)

// longestBill bounds a period, so that a slip in a year's digits is caught.
const longestBill = 3 * 366 * day

// setDays gives rows that are a day or more apart their periods of whole days.
func (s *schedule) setDays(line *timeline, t Timing) error {
	s.spans = make([]period, len(s.slots))
	timed := line.timed && !s.allDates(func(at int32) bool { return timeOfDay(at) == day-1 })
	for i := range s.slots {
		s.slots[i].at = line.dateMeant(s.slots[i], t)
		s.spans[i].row = s.slots[i].row
	}
	s.monthEnds = s.allDates(func(date int32) bool { return isFirstOfMonth(date + day) })
	s.edge = line.statedEdge(t)
	if s.edge == UnknownEdge && namesReadDate(line.clock.title()) {
		s.edge = EndEdge
	}
	ends, err := line.ends()
	if err != nil {
		return err
	}
	switch lengths := s.dayCounts(); {
	case ends != nil:
		err = s.betweenDates(func(slot slot) int32 {
			slot.at = ends[slot.row]
			return line.dateMeant(slot, t)
		})
	case s.step == 0:
		err = s.sheet.Errorf(int(s.slots[0].row), "the rows run only from %s; a whole year is needed", s.format(s.slots[0].at))
	case lengths != nil:
		s.byLengths(lengths)
	case s.datesNameMonths(line):
		for i, slot := range s.slots {
			s.spans[i].start = firstOfMonth(slot.at)
			s.spans[i].end = addMonths(s.spans[i].start, 1)
		}
	default:
		s.fromDateToDate(timed)
	}
	s.monthly = !slices.ContainsFunc(s.spans, func(p period) bool { return !isMonth(p) })
	return err
}

// dateMeant returns the date that a stamp stands for. A local midnight that is
// written in UTC may fall on the evening before.
func (line *timeline) dateMeant(s slot, t Timing) int32 {
	at := s.at
	inUTC := line.offsets != nil && s.offset == 0 || line.offsets == nil && line.zoneOf(t) == time.UTC
	if !inUTC || timeOfDay(at) == 0 || timeOfDay(at) == day-1 {
		return dateOf(at)
	}
	if t.Site != nil {
		return dateOf(at + offsetAt(t.Site, at) + 3*hour) // which allows for a file that ignores summer time
	}
	return dateOf(at + day/2 - 1)
}

func (s *schedule) allDates(test func(date int32) bool) bool {
	return !slices.ContainsFunc(s.slots, func(x slot) bool { return !test(x.at) })
}

// betweenDates takes the periods from the rows' own first and last dates. The
// last date belongs to the period, unless the next period starts on it.
func (s *schedule) betweenDates(lastDate func(slot) int32) error {
	shared := 0
	for i, slot := range s.slots {
		end := lastDate(slot)
		if end < slot.at || end > slot.at+longestBill {
			return s.sheet.Errorf(int(slot.row), "a period cannot run from %s to %s; correct the dates", s.format(slot.at), s.format(end))
		}
		s.spans[i].start, s.spans[i].end = slot.at, end
		if i > 0 && slot.at == s.spans[i-1].end {
			shared++
		}
	}
	first := s.spans[0]
	usuallyShared := 2*shared >= len(s.spans)-1 && (shared > 0 || toTime(first.start).Day() == toTime(first.end).Day())
	for i, p := range s.spans {
		isShared := usuallyShared
		if i+1 < len(s.spans) && (s.spans[i+1].start == p.end || s.spans[i+1].start == p.end+day) {
			isShared = s.spans[i+1].start == p.end
		}
		if !isShared || p.start == p.end {
			s.spans[i].end += day
		}
	}
	return nil
}

// dayCounts returns the lengths of the periods from a column such as "Number of
// days", or nil. Most of them must agree with the dates, which degree days do
// not. They also show whether a date starts or ends its period.
func (s *schedule) dayCounts() []int32 {
	for column, c := range s.contents {
		if c != number || !namesDays(s.header(column)) {
			continue
		}
		lengths := make([]int32, len(s.slots))
		for i, slot := range s.slots {
			if days, ok := table.Float(s.sheet.Cell(int(slot.row), column)); ok && days == math.Trunc(days) && days > 0 && days <= longestBill/day {
				lengths[i] = int32(days) * day
			}
		}
		asStarts, asEnds := 0, 0
		for i := 1; i < len(lengths); i++ {
			distance := s.slots[i].at - s.slots[i-1].at
			if lengths[i-1] == distance {
				asStarts++
			}
			if lengths[i] == distance {
				asEnds++
			}
		}
		if slices.Contains(lengths, 0) || 2*max(asStarts, asEnds) < len(lengths) {
			continue
		}
		if asStarts > asEnds {
			s.edge = StartEdge
		} else if asEnds > asStarts || s.edge == UnknownEdge {
			s.edge = EndEdge
		}
		return lengths
	}
	return nil
}

func (s *schedule) byLengths(lengths []int32) {
	for i, slot := range s.slots {
		start := slot.at
		if s.edge == EndEdge {
			start -= lengths[i]
			if s.monthEnds {
				start += day
			}
		}
		s.spans[i].start, s.spans[i].end = start, start+lengths[i]
	}
}

// datesNameMonths reports whether each date only names the month that it is in.
func (s *schedule) datesNameMonths(line *timeline) bool {
	if s.step < 26*day || s.step > 35*day {
		return false
	}
	if line.dayless || s.monthEnds && s.edge != StartEdge {
		return true
	}
	for i := 1; i < len(s.slots); i++ {
		if a, b := s.slots[i-1].at, s.slots[i].at; a != b && firstOfMonth(a) == firstOfMonth(b) {
			return false
		}
	}
	onFirsts := s.allDates(isFirstOfMonth)
	if s.edge == UnknownEdge && !onFirsts {
		s.warnOfPeriods(s.slots[0].row, "each row is taken for the calendar month of its date; if the meter was read on those dates, the use is counted up to a month too late; "+
			`add stamps = "end" to csv(…), or write just the months`)
	}
	return s.edge == UnknownEdge || s.edge == StartEdge && onFirsts
}

// fromDateToDate lets each period reach to the date before or after it.
func (s *schedule) fromDateToDate(timed bool) {
	const week = 7 * day
	if s.edge == UnknownEdge {
		s.edge = StartEdge
		if s.step > week && !s.allDates(isFirstOfMonth) {
			s.edge = EndEdge
			s.warnOfPeriods(s.slots[0].row, "each date is taken to end its period; if it starts it, the use is counted a period too early; "+
				`add stamps = "end" or stamps = "start" to csv(…)`)
		}
	}
	// A date without a time, as in "week ending", or with 23:59, means the end of that day.
	var shift int32
	if s.edge == EndEdge && !timed && (s.step <= week || s.monthEnds) {
		shift = day
	}
	dates := make([]int32, len(s.slots))
	for i, slot := range s.slots {
		dates[i] = slot.at + shift
	}
	bounds := s.withOuterBound(slices.Compact(slices.Clone(dates)))
	for i, date := range dates {
		at, _ := slices.BinarySearch(bounds, date)
		if s.edge == EndEdge {
			at--
		}
		p := &s.spans[i]
		p.start, p.end = bounds[at], bounds[at+1]
		// Among days and weeks, a longer distance is a gap.
		if usual := dateOf(s.step + day/2); s.step <= week && s.edge == EndEdge {
			p.start = max(p.start, p.end-usual)
		} else if s.step <= week {
			p.end = min(p.end, p.start+usual)
		} else if 10*int64(p.end-p.start) > 17*int64(usual) {
			s.warnOfPeriods(p.row, "this row is taken to cover "+duration(p.end-p.start)+", much longer than the others; if a bill is missing, the year's use is too low, so add it")
		}
	}
}

// withOuterBound adds the one bound that the dates leave open. It completes a
// year, if that gives a period of about the usual length.
func (s *schedule) withOuterBound(dates []int32) []int32 {
	first, last := dates[0], dates[len(dates)-1]
	length := dateOf(s.step + day/2)
	rest := addMonths(first, 12) - last
	if s.edge == EndEdge {
		rest = first - addMonths(last, -12)
	}
	if 4*rest >= 3*length && 4*rest <= 5*length {
		length = rest
	}
	if s.edge == EndEdge {
		return slices.Insert(dates, 0, first-length)
	}
	return append(dates, last+length)
}

// warnOfPeriods warns of a guess at the periods, which does not concern a running total.
func (s *schedule) warnOfPeriods(row int32, text string) {
	if len(s.periodWarnings) < 3 {
		s.periodWarnings = append(s.periodWarnings, s.sheet.Place(int(row))+" "+text)
	}
}
