package meter

import (
	"fmt"
	"strings"
)

// The limits on what is filled in.
const (
	longestInterpolation = 6 * hour
	longestGap           = 14 * day // that is filled from like days
	mostFromLikeDays     = 60 * day // in all gaps together
	farthestLikeDay      = 35       // days
)

// gap is the time between two pieces.
type gap struct {
	before, after piece
	length        int32
}

// closeGaps walks round the year, and fills each gap that the clock does not explain.
func (f *filler) closeGaps(w window) error {
	var short, long []gap
	for _, g := range f.findGaps() {
		switch {
		case g.length == hour && f.skippedAt == none && f.skipsHour(g.before.at+g.before.length):
			f.skippedAt = g.before.end()
		case g.length <= longestInterpolation:
			short = append(short, g)
		default:
			long = append(long, g)
		}
	}
	if err := f.checkGaps(short, long, w); err != nil {
		return err
	}
	for _, g := range short {
		f.interpolate(g)
	}
	// All are worked out before any is added, so that no filled day serves as a like day.
	var filled []piece
	for _, g := range long {
		for at, end := g.before.end(), g.before.end()+g.length; at < end; at += f.width - at%f.width {
			mean, ok := f.onLikeDays(at % wholeYear)
			if !ok {
				return f.errGap(g, w, "and no like day near it has a value", "fill the gap, or export the whole year")
			}
			filled = append(filled, piece{start: at, length: min(end-at, f.width-at%f.width), mean: mean})
		}
	}
	for _, p := range filled {
		f.add(p.start, p.length, p.mean)
	}
	f.reportGaps(short, w, "interpolated")
	f.reportGaps(long, w, "filled from the same weekdays before and after")
	return nil
}

func (f *filler) findGaps() []gap {
	var gaps []gap
	reach := f.pieces[0]
	for _, p := range f.pieces[1:] {
		if p.start > reach.end() {
			gaps = append(gaps, gap{reach, p, p.start - reach.end()})
		}
		if p.end() >= reach.end() {
			reach = p
		}
	}
	if length := f.pieces[0].start + wholeYear - reach.end(); length > 0 {
		gaps = append(gaps, gap{reach, f.pieces[0], length})
	}
	return gaps
}

func totalLength(gaps []gap) int32 {
	var total int32
	for _, g := range gaps {
		total += g.length
	}
	return total
}

// checkGaps refuses a year of which too much would be made up.
func (f *filler) checkGaps(short, long []gap, w window) error {
	mend := "fill the gap, or export the whole year"
	if f.step > hour && !f.wholeDays() {
		mend = "rows that are " + duration(f.step) + " apart cannot stand for hours, so export hourly values"
	}
	first, last := f.spans[0].start, f.spans[len(f.spans)-1].end
	for _, g := range long {
		if from, to := f.dates(g, w); g.length > f.shortfall() && addMonths(first, 12)-last > f.shortfall() && (from < first || to > last) {
			return f.errGap(g, w, "since the file has less than a year", "export a whole year")
		}
		if g.length > longestGap {
			return f.errGap(g, w, "and only gaps of up to two weeks are filled", mend)
		}
	}
	if total := totalLength(long); total > mostFromLikeDays {
		return f.errGap(long[0], w, fmt.Sprintf("nor in %.0f%% of the year, and at most 60 days are filled", 100*float64(total)/wholeYear), mend)
	}
	// Such amounts are more likely those of longer intervals, and filling in would multiply them.
	if total := totalLength(short); f.kind == Amount && total > wholeYear/3 {
		return f.errGap(short[0], w, fmt.Sprintf("nor in %.0f%% of the year, so it does not give the amount in each hour", 100*float64(total)/wholeYear),
			"export a value for every interval")
	}
	return nil
}

// interpolate fills a gap with the straight line between its neighbours' middles.
func (f *filler) interpolate(g gap) {
	span := float64(g.length) + float64(g.before.length+g.after.length)/2
	for done := int32(0); done < g.length; {
		at := g.before.end() + done
		part := min(g.length-done, f.width-at%f.width)
		share := (float64(done) + float64(g.before.length+part)/2) / span
		f.add(at, part, g.before.mean+(g.after.mean-g.before.mean)*share)
		done += part
	}
}

// onLikeDays returns the mean at the same time of day on the nearest days
// before and after that have the same weekday and a value.
func (f *filler) onLikeDays(minute int32) (mean float64, ok bool) {
	found := 0
	for _, direction := range []int32{-1, 1} {
		for distance := int32(1); distance <= farthestLikeDay; distance++ {
			other := (minute + direction*distance*day + wholeYear) % wholeYear
			if cell := other / f.width; f.weekdays[other/day] == f.weekdays[minute/day] && f.minutes[cell] == f.width {
				mean, found = mean+f.cells[cell], found+1
				break
			}
		}
	}
	return mean / float64(found), found > 0
}

// dates returns a gap's ends on the site's clock. One that starts with a new
// year, or at the window's end, is named as lying before the file's first row.
func (f *filler) dates(g gap, w window) (from, to int32) {
	from, to = g.before.at+g.before.length, g.after.at
	if to > from && to-from <= g.length+day {
		return from, to
	}
	if g.before.end() == wholeYear || from >= w.end && w.start < to {
		if earlier := addMonths(from, -12); earlier < to && to-earlier <= g.length+day {
			return earlier, to
		}
		return to - g.length, to
	}
	if later := addMonths(to, 12); later > from && later-from <= g.length+day {
		return from, later
	}
	return from, from + g.length
}

// place returns a gap's first empty row, or else the row next to it, and its dates.
func (f *filler) place(g gap, w window) (row int, span string) {
	from, to := f.dates(g, w)
	if f.wholeDays() {
		to -= day // the last day is named
	}
	return f.rowAt(from), fmt.Sprintf("from %s to %s", f.format(from), f.format(to))
}

func (f *filler) errGap(g gap, w window, cause, mend string) error {
	row, span := f.place(g, w)
	from, to := f.dates(g, w)
	return f.sheet.Errorf(row, "%s has no value %s (%s), %s; %s", f.title(), span, duration(to-from), cause, mend)
}

func (f *filler) reportGaps(gaps []gap, w window, how string) {
	if len(gaps) == 0 {
		return
	}
	const shown = 3
	var places []string
	for _, g := range gaps[:min(len(gaps), shown)] {
		row, span := f.place(g, w)
		places = append(places, fmt.Sprintf("%s (row %d)", span, f.sheet.Line(row)))
	}
	if len(gaps) > shown {
		places = append(places, fmt.Sprintf("and %d more", len(gaps)-shown))
	}
	filled := fmt.Sprintf("%s in %s %s", duration(totalLength(gaps)), count(len(gaps), "gap"), how)
	f.notes = append(f.notes, filled)
	row, _ := f.place(gaps[0], w)
	f.warn(int32(row), "%s has no value %s: %s; if those times were unusual, put their values into the file", f.title(), strings.Join(places, ", "), filled)
}
