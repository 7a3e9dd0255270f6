package meter

import (
	"fmt"
	"math"
	"strings"
	"time"

	"lccc/compiler/internal/series/table"
)

// filler spreads one column's values over the hours.
type filler struct {
	*schedule
	name   string
	kind   Kind
	values []float64 // of the slots; NaN where missing

	sums    []float64 // of each hour
	minutes []uint8   // of each hour that have a value; levels only
	skipped []int32   // where the hours start that the clock jumps over
	doubled int32     // minutes that the clock passes twice
	gaps    []gap     // that were interpolated

	notes, warnings []string
}

// gap is the time between two slots that have values.
type gap struct {
	before, after int
	length        int32
}

// hours walks round the year from value to value.
func (f *filler) hours() ([]float64, error) {
	f.sums = make([]float64, hoursInYear)
	if f.kind == Level {
		f.minutes = make([]uint8, hoursInYear)
	}
	first, previous, doubledAt := -1, -1, int32(-1)
	for i, slot := range f.slots {
		if math.IsNaN(f.values[i]) {
			continue
		}
		if previous < 0 {
			first = i
		} else if length := slot.start - f.slots[previous].end(); length > 0 {
			if err := f.bridge(gap{previous, i, length}); err != nil {
				return nil, err
			}
		} else if length < 0 && (slot.start == f.slots[previous].start || slot.at-f.slots[previous].at != slot.start-f.slots[previous].start) {
			f.doubled += int32(slot.length)
			if slot.at != f.slots[previous].at || slot.at == doubledAt || f.doubled > hour || !f.repeatsHour(slot.at) {
				return nil, f.errTwice(previous, i)
			}
			doubledAt = slot.at
		}
		f.add(slot.start, int32(slot.length), f.values[i])
		previous = i
	}
	if length := f.slots[first].start + wholeYear - f.slots[previous].end(); length > 0 {
		if err := f.bridge(gap{previous, first, length}); err != nil {
			return nil, err
		}
	}
	if f.kind == Amount && f.step > hour {
		return nil, f.sheet.Errorf(int(f.slots[first].row), "the rows from %s on are %s apart, so %s does not give the amount in each hour; export hourly values",
			f.format(f.slots[first].at), duration(f.step), table.Quote(f.name))
	}
	f.average()
	f.report()
	return f.sums, nil
}

// add gives an interval's value to the hours that it touches.
func (f *filler) add(start, length int32, value float64) {
	for at, end := start, start+length; at < end; {
		part := min(end-at, hour-at%hour)
		h := at / hour % hoursInYear
		share := float64(part) / hour
		switch f.kind {
		case Amount:
			share = float64(part) / float64(length)
		case Level:
			f.minutes[h] += uint8(part)
		}
		f.sums[h] += value * share
		at += part
	}
}

// bridge fills a gap with the straight line between its neighbours' middles.
func (f *filler) bridge(g gap) error {
	before, after := f.slots[g.before], f.slots[g.after]
	if g.length == hour && len(f.skipped) == 0 && f.skipsHour(before.at+int32(before.length)) {
		f.skipped = append(f.skipped, before.end())
		return nil
	}
	if g.length > longestGap {
		return f.errGap(g)
	}
	f.gaps = append(f.gaps, g)
	from, to := f.values[g.before], f.values[g.after]
	if f.kind == Amount { // by the minute, since the intervals may differ
		from, to = from/float64(before.length), to/float64(after.length)
	}
	span := float64(g.length) + float64(before.length+after.length)/2
	for done := int32(0); done < g.length; {
		at := before.end() + done
		part := min(g.length-done, hour-at%hour)
		value := from + (to-from)*(float64(done)+float64(int32(before.length)+part)/2)/span
		if f.kind == Amount {
			value *= float64(part)
		}
		f.add(at, part, value)
		done += part
	}
	return nil
}

// average turns a level's sums into means, and gives the hour that the clock
// skips the mean of its neighbours.
func (f *filler) average() {
	for h, minutes := range f.minutes {
		if minutes != hour && minutes != 0 {
			f.sums[h] *= hour / float64(minutes)
		}
	}
	for h, minutes := range f.minutes {
		if minutes == 0 {
			f.sums[h] = (f.sums[(h+hoursInYear-1)%hoursInYear] + f.sums[(h+1)%hoursInYear]) / 2
		}
	}
}

func (f *filler) report() {
	missing, doubled := "set to 0", "summed"
	if f.kind == Level {
		missing, doubled = "set to its neighbours' mean", "averaged"
	}
	if len(f.skipped) > 0 {
		f.notes = append(f.notes, "spring's missing hour "+missing)
	}
	if f.doubled > 0 {
		f.notes = append(f.notes, "autumn's doubled hour "+doubled)
	}
	if len(f.gaps) == 0 {
		return
	}
	const shown = 3
	var total int32
	var places []string
	for i, g := range f.gaps {
		total += g.length
		if i < shown {
			places = append(places, fmt.Sprintf("%s (row %d)", f.span(g), f.sheet.Line(f.rowOf(g))))
		}
	}
	if len(f.gaps) > shown {
		places = append(places, fmt.Sprintf("and %d more", len(f.gaps)-shown))
	}
	filled := fmt.Sprintf("%s in %s interpolated", duration(total), count(len(f.gaps), "gap"))
	f.notes = append(f.notes, filled)
	f.warnings = append(f.warnings, fmt.Sprintf("%s %s has no value %s: %s",
		f.sheet.Place(f.rowOf(f.gaps[0])), table.Quote(f.name), strings.Join(places, ", "), filled))
}

// rowOf returns a gap's first empty row, or else the row after it.
func (f *filler) rowOf(g gap) int {
	if g.after <= g.before && g.before == len(f.slots)-1 && f.slots[g.before].end() < wholeYear {
		return int(f.slots[g.before].row)
	}
	return int(f.slots[(g.before+1)%len(f.slots)].row)
}

func (f *filler) span(g gap) string {
	before, after := f.slots[g.before], f.slots[g.after]
	from := before.at + int32(before.length)
	to := from + g.length
	if before.end() == wholeYear {
		from, to = after.at-g.length, after.at
	} else if after.at-to == day { // over 29 February
		to = after.at
	}
	return fmt.Sprintf("from %s to %s", f.format(from), f.format(to))
}

func (f *filler) errGap(g gap) error {
	mend := "fill the gap, or export the whole year"
	if f.step > hour {
		mend = "rows that are " + duration(f.step) + " apart cannot stand for hours, so export hourly values"
	}
	return f.sheet.Errorf(f.rowOf(g), "%s has no value %s (%s), and only gaps of up to six hours are interpolated; %s",
		table.Quote(f.name), f.span(g), duration(g.length), mend)
}

func (f *filler) errTwice(previous, i int) error {
	a, b := f.slots[previous], f.slots[i]
	if year := toTime(a.at).Year(); year != toTime(b.at).Year() {
		mend := "pick one with `study year`, or keep twelve months of the file"
		if f.step > hour && !f.monthly {
			mend = "besides, rows that are " + duration(f.step) + " apart cannot stand for hours, so export one year of hourly values"
		}
		return f.sheet.Errorf(int(b.row), "%s is the same time of the year as %s in row %d, since the file holds %s; %s",
			f.format(b.at), f.format(a.at), f.sheet.Line(int(a.row)), f.years(), mend)
	}
	return f.sheet.Errorf(int(b.row), "%s comes twice, here and in row %d; keep one row for each time, of one meter or area",
		f.format(b.at), f.sheet.Line(int(a.row)))
}

// months needs each month once.
func (f *filler) months() ([]float64, error) {
	months := make([]float64, 0, 12)
	previous := 0
	for i, slot := range f.slots {
		if math.IsNaN(f.values[i]) {
			continue
		}
		if int(slot.start) < len(months) {
			return nil, f.errTwice(previous, i)
		} else if int(slot.start) > len(months) {
			break
		}
		months, previous = append(months, f.values[i]), i
	}
	if len(months) < 12 {
		row := f.slots[min(previous+min(len(months), 1), len(f.slots)-1)].row
		return nil, f.sheet.Errorf(int(row), "%s has no value for %s; all twelve months are needed", table.Quote(f.name), time.Month(len(months)+1))
	}
	return months, nil
}

// checkRegister warns of amounts that never fall, as a meter's running total does.
// A file from July to July falls once, where its end meets its start.
func (f *filler) checkRegister() {
	if f.kind == Level || f.monthly {
		return
	}
	rises, falls := 0, 0
	for i := 1; i < len(f.values) && falls < 3; i++ {
		if f.values[i] > f.values[i-1] {
			rises++
		} else if f.values[i] < f.values[i-1] {
			falls++
		}
	}
	if falls < 3 && rises > len(f.values)/10 {
		f.warnings = append(f.warnings, fmt.Sprintf("%s %s only rises, like a meter's running total, but each row is counted as the use in its own interval; if it is a total, give the differences",
			f.sheet.Place(int(f.slots[0].row)), table.Quote(f.name)))
	}
}
