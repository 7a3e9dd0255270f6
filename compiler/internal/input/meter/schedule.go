package meter

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// schedule gives the rows that have stamps their periods.
type schedule struct {
	*layout
	slots       []slot   // in the order of the file's clock
	stampedRows []int32  // of the slots
	spans       []period // of the slots, without values
	unstamped   []int32  // rows that were left out

	step        int32 // the usual time from one row to the next
	edge        Edge
	undated     bool
	newestFirst bool
	statesEnds  bool // each row has both ends of its period
	monthly     bool // the periods are calendar months
	monthEnds   bool // every date is the last of its month
	clockChanges

	takenFor                             *time.Location // the site's zone, if the stamps state none and are taken to be in it
	description                          string         // of the rows, for the summary
	zoneName                             string         // of the periods, if the file states one and the site none
	notes, periodWarnings, clockWarnings []string
}

// slot is a row's stamp.
type slot struct {
	row    int32
	at     int32 // on the file's clock
	offset int16 // minutes ahead of UTC, if the stamps have offsets
}

// schedule returns nil for a table without stamps.
func (f *File) schedule(l *layout, t Timing) (*schedule, error) {
	type key struct {
		layout *layout
		timing Timing
	}
	return cached(f, key{l, t}, func() (*schedule, error) {
		c, err := l.chooseClock(t.TimeColumn)
		if c == nil {
			return nil, err
		}
		line, err := c.timeline()
		if err != nil {
			return nil, err
		}
		return newSchedule(line, t)
	})
}

func newSchedule(line *timeline, t Timing) (*schedule, error) {
	s := &schedule{layout: line.clock.layout, undated: line.undated, unstamped: line.skipped}
	s.statesEnds = line.labelled || line.clock.until != nil
	s.listSlots(line)
	times := make([]int32, len(s.slots))
	for i, slot := range s.slots {
		times[i] = slot.at
	}
	s.step = usualStep(times)
	if err := s.checkStep(times); err != nil {
		return nil, err
	}
	if !s.wholeDays() {
		s.setIntervals(times, line, t)
	} else if err := s.setDays(line, t); err != nil {
		return nil, err
	}
	s.description = s.describe()
	if len(line.skipped) > 0 {
		s.notes = append(s.notes, count(len(line.skipped), "row")+" without a stamp left out")
	}
	return s, nil
}

// wholeDays reports whether the rows are days, bills or months. A day is only
// 23 hours long when the clock changes.
func (s *schedule) wholeDays() bool { return s.step >= day-hour || s.step == 0 }

// listSlots sorts the rows by time, and keeps those of a doubled hour in the order in which they passed.
func (s *schedule) listSlots(line *timeline) {
	s.slots = make([]slot, len(line.rows))
	back, forward := 0, 0
	for i, row := range line.rows {
		s.slots[i] = slot{row: row, at: line.at[i]}
		if line.offsets != nil {
			s.slots[i].offset = line.offsets[i]
		}
		if i > 0 && line.at[i] < line.at[i-1] {
			back++
		} else if i > 0 && line.at[i] > line.at[i-1] {
			forward++
		}
	}
	s.stampedRows = line.rows
	if back == 0 {
		return
	}
	s.newestFirst = back > 9*forward
	slices.SortFunc(s.slots, func(a, b slot) int {
		if a.at != b.at {
			return cmp.Compare(a.at, b.at)
		}
		return s.comparePassing(a, b)
	})
	s.stampedRows = make([]int32, len(s.slots))
	for i, slot := range s.slots {
		s.stampedRows[i] = slot.row
	}
}

// usualStep returns the median distance between sorted times that differ, or 0.
func usualStep(times []int32) int32 {
	var steps []int32
	for i := 1; i < len(times); i += 1 + len(times)/499 {
		j := i
		for j < min(i+hour, len(times)-1) && times[j] == times[j-1] {
			j++
		}
		if times[j] > times[j-1] {
			steps = append(steps, times[j]-times[j-1])
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}

// checkStep refuses rows whose stamps are too coarse to tell them apart.
func (s *schedule) checkStep(times []int32) error {
	first, last := s.slots[0], s.slots[len(s.slots)-1]
	span := fmt.Sprintf("from %s to %s", s.format(first.at), s.format(last.at))
	const fewestHours = 20 // rows a day that are more likely hours than meters
	switch days := int(last.at/day-first.at/day) + 1; {
	case s.step == 0 && !s.statesEnds:
		return s.sheet.Errorf(int(first.row), "the rows run only %s; a whole year is needed", span)
	case s.step > 0 && s.step%day == 0 && len(times) > fewestHours*days:
		return s.sheet.Errorf(int(first.row), "the rows %s have dates but no time of day; add it to the dates, or in a column named \"hour\"", span)
	case s.step == 1 && 2*len(times) > 3*int(last.at-first.at+1):
		return s.sheet.Errorf(int(first.row), "the rows are less than a minute apart; export them at intervals of a minute or more")
	}
	return nil
}

// format writes a time for a message.
func (s *schedule) format(at int32) string {
	dated, undated := "2006-01-02 15:04", "2 January 15:04"
	if s.monthly {
		dated, undated = "January 2006", "January"
	} else if s.wholeDays() {
		dated, undated = time.DateOnly, "2 January"
	}
	if s.undated {
		return toTime(at).Format(undated)
	}
	return toTime(at).Format(dated)
}

// describe sums the rows up.
func (s *schedule) describe() string {
	first, last := s.spans[0], s.spans[len(s.spans)-1]
	rows, end := count(len(s.spans), "row"), last.end
	if s.wholeDays() {
		end -= day // as on a bill, the last day is named
	}
	span := fmt.Sprintf("%s to %s", s.format(first.start), s.format(end))
	switch {
	case s.monthly:
		rows += " of a month each"
	case s.step > day+hour || s.step == 0:
		rows += ", each spread evenly over its own days"
	case s.wholeDays():
		rows += " of a day each"
	case first.end-first.start != last.end-last.start:
		rows += fmt.Sprintf(" of %s at first and %s at last", duration(first.end-first.start), duration(last.end-last.start))
	case s.step > hour:
		rows += ", " + duration(s.step) + " apart"
	default:
		rows += " of " + duration(s.step)
	}
	if s.newestFirst {
		span += ", newest first"
	}
	return rows + ", " + span
}
