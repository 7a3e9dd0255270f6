package meter

import (
	"math"
	"time"

	"lccc/compiler/internal/input/table"
)

// filler spreads one column's values over the hours.
type filler struct {
	*schedule
	name   string
	kind   Kind
	width  int32     // of each value, in minutes
	values []float64 // of the slots; NaN where missing

	sums      []float64 // of each hour
	minutes   []uint8   // of each hour that have a value; levels only
	skipped   bool      // whether the clock jumps over an hour
	doubled   int32     // minutes that the clock passes twice
	doubledAt int32     // the start of the last of them
	gaps      []gap     // that were interpolated

	notes, warnings []string
}

// gap is the time between two slots that have values.
type gap struct {
	before, after int
	length        int32
}

// hours walks round the year from value to value.
func (f *filler) hours() ([]float64, error) {
	f.sums = make([]float64, wholeYear/f.width)
	if f.kind == Level {
		f.minutes = make([]uint8, wholeYear/f.width)
	}
	first, previous := -1, -1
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
		} else if length < 0 {
			if err := f.overlap(previous, i); err != nil {
				return nil, err
			}
		}
		f.add(slot.start, int32(slot.length), f.values[i])
		previous = i
	}
	if length := f.slots[first].start + wholeYear - f.slots[previous].end(); length > 0 {
		if err := f.bridge(gap{previous, first, length}); err != nil {
			return nil, err
		}
	}
	// Such amounts are more likely those of longer intervals, and filling in would multiply them.
	if f.kind == Amount && f.filled() > wholeYear/3 {
		return nil, f.sheet.Errorf(f.rowOf(f.gaps[0]), "%s has no value %s, nor in %.0f%% of the year, so it does not give the amount in each hour; export a value for every interval",
			table.Quote(f.name), f.span(f.gaps[0]), 100*float64(f.filled())/wholeYear)
	}
	f.average()
	f.report()
	return f.sums, nil
}

// overlap allows only the hour that the clock passes twice, and the slack of uneven stamps.
func (f *filler) overlap(previous, i int) error {
	a, b := f.slots[previous], f.slots[i]
	if a.at != b.at && b.at-a.at == b.start-a.start {
		return nil
	}
	thrice := f.doubled > 0 && b.at == f.doubledAt
	f.doubled, f.doubledAt = f.doubled+int32(b.length), b.at
	if a.at != b.at || thrice || f.doubled > hour || !f.repeatsHour(b.at) {
		return f.errTwice(previous, i)
	}
	return nil
}

// add gives an interval's value to the hours that it touches.
func (f *filler) add(start, length int32, value float64) {
	if f.width == hour && length == hour && start%hour == 0 && start < wholeYear { // the usual row, without the divisions
		f.sums[start/hour] += value
		if f.kind == Level {
			f.minutes[start/hour] += hour
		}
		return
	}
	for at, end := start, start+length; at < end; {
		part := min(end-at, f.width-at%f.width)
		h := at % wholeYear / f.width
		share := float64(part) / float64(f.width)
		switch f.kind {
		case Amount:
			share *= hour / float64(length)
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
	if g.length == hour && !f.skipped && f.skipsHour(before.at+int32(before.length)) {
		f.skipped = true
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
		if minutes != 0 && int32(minutes) != f.width {
			f.sums[h] *= float64(f.width) / float64(minutes)
		}
	}
	for h, minutes := range f.minutes {
		if minutes == 0 {
			f.sums[h] = (f.sums[(h+len(f.sums)-1)%len(f.sums)] + f.sums[(h+1)%len(f.sums)]) / 2
		}
	}
}

// filled returns the minutes that were interpolated.
func (f *filler) filled() int32 {
	var total int32
	for _, g := range f.gaps {
		total += g.length
	}
	return total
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
		mend := "all twelve months are needed"
		if len(f.slots) < 12 && len(f.unstamped) > 0 {
			row, mend = f.unstamped[0], "if this row is that month, write it like 2024-01 or Jan"
		}
		return nil, f.sheet.Errorf(int(row), "%s has no value for %s; %s", table.Quote(f.name), time.Month(len(months)+1), mend)
	}
	return months, nil
}
