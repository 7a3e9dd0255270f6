package meter

import (
	"cmp"
	"slices"
	"time"
)

// filler spreads periods over the cells of the typical year. A cell is an hour,
// or an equal part of one. It holds a mean: of a level, or of an amount per hour.
type filler struct {
	*history
	width    int32 // of a cell, in minutes
	pieces   []piece
	weekdays [365]time.Weekday

	cells   []float64
	minutes []int32   // of each cell that have a value
	leapDay []float64 // the cells of 29 February, or nil

	skippedAt int32   // the start of the hour that the clock jumps over, or none
	doubledAt int32   // a minute in the hour that the clock passes twice, or none
	surplus   float64 // the amount that taking the mean of that hour leaves over
}

// piece is the part of a period that lies within one day.
type piece struct {
	at     int32 // its start on the site's clock
	start  int32 // its start in the typical year
	length int32
	mean   float64
}

func (p piece) end() int32 { return p.start + p.length }

func newFiller(h *history, width int32) *filler {
	size := wholeYear / width
	return &filler{history: h, width: width, cells: make([]float64, size), minutes: make([]int32, size), skippedAt: none, doubledAt: none}
}

func (f *filler) fill(periods []period, w window) ([]float64, error) {
	f.cut(periods, w)
	if len(f.pieces) == 0 {
		return nil, f.sheet.Errorf(int(periods[0].row), "all rows are on 29 February; a whole year is needed")
	}
	f.setWeekdays()
	for _, p := range f.pieces {
		f.add(p.start, p.length, p.mean)
	}
	if err := f.closeGaps(w); err != nil {
		return nil, err
	}
	f.takeMeans()
	f.evenOutClockChanges()
	return f.cells, nil
}

// takeMeans divides the cells that are covered twice, and a level's that are covered only in part.
func (f *filler) takeMeans() {
	for i, minutes := range f.minutes {
		if minutes == 0 || minutes == f.width || minutes < f.width && f.kind != Level {
			continue
		}
		mean := f.cells[i] * float64(f.width) / float64(minutes)
		if at := int32(i) * f.width; minutes > f.width && f.repeatsHour(f.onClock(at)) {
			f.doubledAt, f.surplus = at, f.surplus+f.cells[i]-mean
		}
		f.cells[i] = mean
	}
}

// cut parts the periods at each midnight, drops what lies outside the window
// or on 29 February, and sorts the rest by month, day and time.
func (f *filler) cut(periods []period, w window) {
	f.pieces = make([]piece, 0, len(periods))
	date := dateOf(w.start)
	typical := typicalDay(date)
	for _, p := range periods {
		mean := p.value
		if f.kind == Amount {
			mean *= hour / float64(p.end-p.start)
		}
		for at, end := max(p.start, w.start), min(p.end, w.end); at < end; at = date + day {
			if at < date || at >= date+day {
				date, typical = dateOf(at), typicalDay(at)
			}
			part := piece{at: at, start: typical*day + at - date, length: min(end, date+day) - at, mean: mean}
			if typical >= 0 {
				f.pieces = append(f.pieces, part)
			} else {
				f.addToLeapDay(part)
			}
		}
	}
	if f.leapDay != nil {
		f.notes = append(f.notes, "29 February dropped")
	}
	inYear := func(a, b piece) int { return cmp.Compare(a.start, b.start) }
	if !slices.IsSortedFunc(f.pieces, inYear) {
		slices.SortStableFunc(f.pieces, inYear)
	}
}

func (f *filler) addToLeapDay(p piece) {
	if f.leapDay == nil {
		f.leapDay = make([]float64, day/f.width)
	}
	for at := timeOfDay(p.at); at < timeOfDay(p.at)+p.length; at++ {
		f.leapDay[at/f.width] += p.mean / float64(f.width)
	}
}

// setWeekdays gives each day the weekday of its noon, since the day on which a
// file starts and ends has two dates.
func (f *filler) setWeekdays() {
	for d := range f.weekdays {
		f.weekdays[d] = toTime(f.onClock(int32(d*day + day/2))).Weekday()
	}
}

// onClock returns the time on the site's clock of a minute in the typical year.
// One in a gap is counted on from the last piece before it.
func (f *filler) onClock(minute int32) int32 {
	after, _ := slices.BinarySearchFunc(f.pieces, minute+1, func(p piece, at int32) int { return cmp.Compare(p.start, at) })
	p := f.pieces[max(0, after-1)]
	at := p.at + minute - p.start
	if minute > p.start && minute < wholeYear && typicalDay(at) != minute/day { // the gap holds 29 February
		at += day
	}
	return at
}

// add gives a mean to the cells that some minutes touch.
func (f *filler) add(start, length int32, mean float64) {
	for at, end := start, start+length; at < end; {
		part := min(end-at, f.width-at%f.width)
		cell := at % wholeYear / f.width
		f.cells[cell] += mean * (float64(part) / float64(f.width))
		f.minutes[cell] += part
		at += part
	}
}

// cell returns the cell that holds a minute, which may lie just outside the year.
func (f *filler) cell(minute int32) float64 { return f.cells[(minute+wholeYear)%wholeYear/f.width] }

// peakWarnings says where the typical year has lower peaks than the site has had.
func (f *filler) peakWarnings() []string {
	const february, march = 31 * day, 59 * day
	switch {
	case f.kind == Level:
	case f.wholeDays():
		return []string{f.sheet.Place(int(f.periods[0].row)) + " " + f.title() +
			" is spread evenly over whole days, so its peaks, and the fees on them, come out too low; give the load hour by hour"}
	case f.leapDay != nil && slices.Max(f.leapDay) > (1+1e-9)*slices.Max(f.cells[february/f.width:march/f.width]):
		return []string{f.sheet.Place(f.rowAt(f.onClock(march-1)+1)) + " February's highest value of " + f.title() +
			" is on 29 February, which the typical year leaves out, so a fee on that peak comes out too low; to count it, swap that day's values with those of another day"}
	}
	return nil
}
