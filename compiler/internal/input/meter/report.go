package meter

import (
	"fmt"
	"strings"

	"lccc/compiler/internal/input/table"
)

// report notes what was filled in, and warns of the gaps.
func (f *filler) report() {
	missing, doubled := "set to 0", "summed"
	if f.kind == Level {
		missing, doubled = "set to its neighbours' mean", "averaged"
	}
	if f.skipped {
		f.notes = append(f.notes, "spring's missing hour "+missing)
	}
	if f.doubled > 0 {
		f.notes = append(f.notes, "autumn's doubled hour "+doubled)
	}
	if len(f.gaps) == 0 {
		return
	}
	const shown = 3
	var places []string
	for _, g := range f.gaps[:min(len(f.gaps), shown)] {
		places = append(places, fmt.Sprintf("%s (row %d)", f.span(g), f.sheet.Line(f.rowOf(g))))
	}
	if len(f.gaps) > shown {
		places = append(places, fmt.Sprintf("and %d more", len(f.gaps)-shown))
	}
	filled := fmt.Sprintf("%s in %s interpolated", duration(f.filled()), count(len(f.gaps), "gap"))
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
