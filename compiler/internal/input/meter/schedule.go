package meter

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"lccc/compiler/internal/input/table"
)

// longestGap is the longest time without a value that is interpolated.
const longestGap = 6 * hour

// schedule gives rows their intervals, in the order of the typical year.
type schedule struct {
	sheet     *table.Sheet
	slots     []slot
	rows      []int32 // of the slots
	monthly   bool
	undated   bool
	step      int32   // the usual time from one row to the next
	changes   []int32 // dates on which the stamps' offset changes
	zoned     bool    // the stamps have offsets, so that changes holds every clock change
	utc       bool
	unstamped []int32 // rows that were left out
	weekdays  []time.Weekday
	notes     []string
}

// slot is a row's interval.
type slot struct {
	row    int32
	at     int32 // its start on the file's clock
	start  int32 // its start in the typical year
	length int16
	offset int16
}

func (s slot) end() int32 { return s.start + int32(s.length) }

// newSchedule places the rows of a timeline, or those of one of its years.
func newSchedule(line *timeline, year int) (*schedule, error) {
	s := &schedule{sheet: line.sheet, undated: line.undated, zoned: line.offsets != nil, monthly: isMonthly(line.at)}
	s.slots = make([]slot, len(line.rows))
	for i, row := range line.rows {
		s.slots[i] = slot{row: row, at: line.at[i]}
		if s.zoned {
			s.slots[i].offset = line.offsets[i]
		}
	}
	times := line.at
	newestFirst := s.sortByTime()
	if !slices.IsSorted(times) {
		times = slices.Sorted(slices.Values(times))
	}
	s.step = usualStep(times)
	ends := false
	if !s.monthly {
		if err := s.checkStep(times); err != nil {
			return nil, err
		}
		ends = s.setIntervals(times, line.edge)
	}
	s.describe(ends, newestFirst)
	s.utc = !s.monthly && (line.utc && !s.zoned || s.zoned && len(s.changes) == 0 && s.slots[0].offset == 0)
	if s.unstamped = line.skipped; len(line.skipped) > 0 {
		s.notes = append(s.notes, count(len(line.skipped), "row")+" without a stamp left out")
	}
	s.placeInYear()
	if err := s.pickYear(year); err != nil {
		return nil, err
	}
	if len(s.slots) == 0 {
		return nil, s.sheet.Errorf(int(line.rows[0]), "all rows are on 29 February; a whole year is needed")
	}
	s.listRowsAndWeekdays()
	return s, nil
}

// sortByTime keeps the rows of a doubled hour in the order in which they passed.
func (s *schedule) sortByTime() (newestFirst bool) {
	byTime := func(a, b slot) int { return cmp.Compare(a.at, b.at) }
	if slices.IsSortedFunc(s.slots, byTime) {
		return false
	}
	back := 0
	for i := 1; i < len(s.slots); i++ {
		if s.slots[i].at < s.slots[i-1].at {
			back++
		}
	}
	newestFirst = 10*back > 9*(len(s.slots)-1)
	slices.SortFunc(s.slots, func(a, b slot) int {
		if a.at != b.at {
			return byTime(a, b)
		}
		if newestFirst {
			a.row, b.row = b.row, a.row
		}
		return cmp.Or(cmp.Compare(b.offset, a.offset), cmp.Compare(a.row, b.row))
	})
	return newestFirst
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

// checkStep refuses rows that are too far apart to say anything about hours.
func (s *schedule) checkStep(times []int32) error {
	first, last := s.slots[0], s.slots[len(s.slots)-1]
	span := fmt.Sprintf("from %s to %s", s.format(first.at), s.format(last.at))
	switch {
	case s.step == 0:
		return s.sheet.Errorf(int(first.row), "the rows run only %s; a whole year is needed", span)
	case s.step%day == 0 && len(times) > 2*int(times[len(times)-1]/day-times[0]/day+1):
		return s.sheet.Errorf(int(first.row), "the rows %s have dates but no time of day; add it to the dates, or in a column named \"hour\"", span)
	case s.step == day:
		return s.sheet.Errorf(int(first.row), "there is one row a day, %s, and daily values cannot stand for hours; export hourly values, or give the twelve months", span)
	case s.step > day:
		return s.sheet.Errorf(int(first.row), "the rows are %s apart, %s, and cannot stand for hours; export hourly values, or give the twelve months", duration(s.step), span)
	case s.step == 1 && 2*len(times) > 3*int(times[len(times)-1]-times[0]+1):
		return s.sheet.Errorf(int(first.row), "the rows are less than a minute apart; export them at intervals of a minute to an hour")
	}
	return nil
}

// placeInYear drops 29 February and sorts the slots by month, day and time.
func (s *schedule) placeInYear() {
	kept := s.slots[:0]
	date, start := int32(1), int32(0)
	for _, slot := range s.slots {
		if slot.at < date || slot.at >= date+day || date == 1 {
			date, start = dateOf(slot.at), typicalDay(slot.at)*day
		}
		slot.start = start + slot.at - date
		if s.monthly {
			slot.start, slot.length = int32(toTime(slot.at).Month()-1), 1
		}
		if slot.start >= 0 {
			kept = append(kept, slot)
		}
	}
	if len(kept) < len(s.slots) {
		s.notes = append(s.notes, "29 February dropped")
	}
	s.slots = kept
	inYear := func(a, b slot) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.row, b.row))
	}
	if !slices.IsSortedFunc(kept, inYear) {
		slices.SortFunc(kept, inYear)
	}
}

// pickYear keeps one calendar year, but only of a file that has a time of the year twice.
func (s *schedule) pickYear(year int) error {
	for i := 1; i < len(s.slots) && year != 0; i++ {
		if a, b := s.slots[i-1], s.slots[i]; b.start >= a.end() || toTime(a.at).Year() == toTime(b.at).Year() {
			continue
		}
		row, years := int(s.slots[i].row), s.years()
		s.slots = slices.DeleteFunc(s.slots, func(x slot) bool { return toTime(x.at).Year() != year })
		if len(s.slots) == 0 {
			return s.sheet.Errorf(row, "the file holds %s, but the study's year is %d; set `study year` to one of the file's", years, year)
		}
		s.notes = append(s.notes, fmt.Sprintf("the %s of %d used", count(len(s.slots), "row"), year))
		break
	}
	return nil
}

// years names the years of the slots.
func (s *schedule) years() string {
	byTime := func(a, b slot) int { return cmp.Compare(a.at, b.at) }
	return fmt.Sprintf("the years %d to %d", toTime(slices.MinFunc(s.slots, byTime).at).Year(), toTime(slices.MaxFunc(s.slots, byTime).at).Year())
}

func (s *schedule) listRowsAndWeekdays() {
	s.rows = make([]int32, len(s.slots))
	for i, slot := range s.slots {
		s.rows[i] = slot.row
	}
	if s.undated || s.monthly {
		return
	}
	// A day on which the file starts and ends has two dates: that of its noon counts.
	s.weekdays = make([]time.Weekday, 365)
	for d := range s.weekdays {
		i, _ := slices.BinarySearchFunc(s.slots, int32(d*day+day/2), func(x slot, noon int32) int { return cmp.Compare(x.start, noon) })
		s.weekdays[d] = toTime(s.slots[min(i, len(s.slots)-1)].at).Weekday()
	}
}

// format writes a time on the file's clock.
func (s *schedule) format(at int32) string {
	switch {
	case s.monthly && s.undated:
		return toTime(at).Format("January")
	case s.monthly:
		return toTime(at).Format("January 2006")
	case s.undated:
		return toTime(at).Format("2 January 15:04")
	}
	return toTime(at).Format("2006-01-02 15:04")
}

// describe sums the rows up, while they are in the order of time.
func (s *schedule) describe(ends, newestFirst bool) {
	first, last := s.slots[0], s.slots[len(s.slots)-1]
	rows, span := count(len(s.slots), "row"), fmt.Sprintf("%s to %s", s.format(first.at), s.format(last.at+int32(last.length)))
	if years := toTime(last.at).Year() - toTime(first.at).Year(); years > 1 && len(s.slots)*int(s.step) <= wholeYear+2*day && !s.monthly {
		span = "with months from " + s.years()
	}
	switch {
	case s.monthly:
		s.notes = append(s.notes, fmt.Sprintf("%s of a month each, %s", rows, span))
		return
	case first.length != last.length:
		rows += fmt.Sprintf(" of %s at first and %s at last", duration(int32(first.length)), duration(int32(last.length)))
	case s.step > hour:
		rows += ", " + duration(s.step) + " apart"
	default:
		rows += " of " + duration(s.step)
	}
	if newestFirst {
		span += ", newest first"
	}
	s.notes = append(s.notes, rows+", "+span, "stamps start their intervals")
	if ends {
		s.notes[1] = "stamps end their intervals"
	}
}
