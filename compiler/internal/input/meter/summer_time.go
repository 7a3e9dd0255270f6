package meter

import (
	"fmt"
	"math"
)

// The typical year has 24 hours in every day, but a clock with summer time
// skips one hour in spring and passes another twice in autumn.

// evenOutClockChanges fills the skipped hour of a level from its neighbours. Of
// an amount, the doubled hour has been given its mean, and what that leaves
// over is put where it raises no peak.
func (f *filler) evenOutClockChanges() {
	skipped, doubled := "set to 0", "averaged, and the rest of its amount moved to other hours"
	switch {
	case f.kind == Level:
		skipped, doubled = "set to its neighbours' mean", "averaged"
		f.bridgeSkippedHour()
	case f.doubledAt != none && f.width == hour:
		skipped = "filled from autumn's"
		f.placeSurplus()
	}
	if f.skippedAt != none {
		f.notes = append(f.notes, "spring's missing hour "+skipped)
	}
	if f.doubledAt != none {
		f.notes = append(f.notes, "autumn's doubled hour "+doubled)
	}
}

func (f *filler) bridgeSkippedHour() {
	if f.skippedAt == none {
		return
	}
	mean := (f.cell(f.skippedAt-1) + f.cell(f.skippedAt+hour)) / 2
	for at := f.skippedAt; at < f.skippedAt+hour; at += f.width {
		if cell := at % wholeYear / f.width; f.minutes[cell] == 0 {
			f.cells[cell] = mean
		}
	}
}

// placeSurplus fills spring's empty hour up to its higher neighbour. What is
// left goes to the same hour of the month's other days, then to the month, then
// to the year, in each case up to the highest hour that is there.
func (f *filler) placeSurplus() {
	rest := f.surplus
	if f.skippedAt != none {
		empty := &f.cells[f.skippedAt%wholeYear/hour]
		room := max(0, max(f.cell(f.skippedAt-1), f.cell(f.skippedAt+hour))-*empty)
		*empty += min(rest, room)
		rest -= min(rest, room)
	}
	month := 0
	for daysBefore[month+1]*day <= f.doubledAt {
		month++
	}
	hours := f.cells[24*daysBefore[month] : 24*daysBefore[month+1]]
	rest = topUp(hours[f.doubledAt%day/hour:], 24, rest)
	rest = topUp(hours, 1, rest)
	rest = topUp(f.cells, 1, rest)
	for i := 0; i < len(f.cells) && rest != 0; i++ { // only a load that is the same all year has no room
		f.cells[i] += rest / hoursInYear
	}
}

// topUp shares an amount among every stride-th value by its room below the
// highest of them, and returns what does not fit.
func topUp(values []float64, stride int, amount float64) float64 {
	if amount <= 0 {
		return amount
	}
	highest, room := math.Inf(-1), 0.0
	for i := 0; i < len(values); i += stride {
		highest = max(highest, values[i])
	}
	for i := 0; i < len(values); i += stride {
		room += highest - values[i]
	}
	for i := 0; i < len(values) && room > 0; i += stride {
		values[i] += (highest - values[i]) * min(1, amount/room)
	}
	return max(0, amount-room)
}

// summerTimeWarning points out stamps that are taken for the site's own but do not follow its clock changes.
func (f *filler) summerTimeWarning() []string {
	if f.takenFor == nil || f.skippedAt != none || f.doubledAt != none || f.step > hour {
		return nil
	}
	if low, high := offsetRange(f.takenFor, f.periods[0].start); low != high {
		return []string{fmt.Sprintf("%s the stamps skip no hour in spring, so they may be in standard time or UTC, and then the values are at the wrong hour; add zone = %q to csv(…) if they are in standard time, or zone = %q if they follow the site's clock",
			f.sheet.Place(int(f.periods[0].row)), offsetName(low), f.takenFor.String())}
	}
	return nil
}
