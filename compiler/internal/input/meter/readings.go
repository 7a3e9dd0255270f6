package meter

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// trend sums up how values change from row to row.
type trend struct {
	rises, falls  int
	dropouts      int // falls to 0
	risen, fallen float64
}

// trendOf passes over zeros, which a logger writes while it cannot reach the meter.
func trendOf(values []float64) trend {
	var t trend
	previous := math.NaN()
	for i, v := range values {
		switch {
		case math.IsNaN(v):
			continue
		case v == 0 && previous > 0:
			if values[i-1] != 0 {
				t.dropouts++
			}
			continue
		case v > previous:
			t.rises, t.risen = t.rises+1, t.risen+v-previous
		case v < previous:
			t.falls, t.fallen = t.falls+1, t.fallen+previous-v
		}
		previous = v
	}
	return t
}

// isRunningTotal reports whether amounts are a meter's readings, which never
// fall, rather than the use in each period. A few falls are allowed for a meter
// that was changed, and many small ones for a logger that rounds. With few rows,
// use could rise by chance, so the header must agree.
func (h *history) isRunningTotal(values []float64) bool {
	t, rows := trendOf(values), len(values)
	switch {
	case t.falls > 2+rows/1000 && 2*t.fallen > t.risen, t.dropouts > 2+t.rises/8, h.undated && rows < fewRows:
		return false
	case namesReading(h.header(h.column)):
		// A register that stands still is a total too, but a "read value" that never changes is not.
		return 8*t.falls <= t.rises && (t.rises > 0 || !hasWord(h.header(h.column), readWords))
	case rows > 12 && 20*t.falls <= t.rises && t.rises > max(min(rows/2, 9), min(rows/10, 100)):
		return true
	case t.rises >= max(8*t.falls, min(rows/2, 12), 3):
		h.warn(h.stampedRows[0], "%s mostly or only rises, like a meter's running total, but each row is counted as the use in its own period; "+
			`if it is a total, the year's use is far too high, so name the column "reading"`, h.title())
	}
	return false
}

// restartsOften reports whether amounts rise steadily, and fall only to about 0,
// always at about the same time of day.
func (h *history) restartsOften(values []float64) bool {
	rises, restarts, firstAt := 0, 0, int32(0)
	for i := 1; i < len(values); i++ {
		switch previous := values[i-1]; {
		case values[i] > previous:
			rises++
		case values[i] < previous/5 && restarts == 0:
			restarts, firstAt = 1, h.slots[i].at
		case values[i] < previous/5 && timeOfDay(h.slots[i].at-firstAt+hour) <= 2*hour:
			restarts++
		case values[i] < previous:
			return false
		}
	}
	return restarts >= 10 && rises > 5*restarts
}

// takeDifferences makes a period of the time between each two readings.
func (h *history) takeDifferences(values []float64) error {
	previous, atEnd := period{value: math.NaN()}, h.readAtEnd()
	for _, i := range h.withoutStrays(h.passingOrder(), values) {
		current := period{row: h.stampedRows[i], start: h.readAt(i, atEnd), value: values[i]}
		start, end := previous.start, current.start
		if end <= start && !h.wholeDays() && h.repeatsHour(end) { // the clock has been put back
			if atEnd {
				start -= hour
			} else {
				end += hour
			}
		}
		switch {
		case end <= start && current.value >= previous.value:
			continue
		case current.value < previous.value:
			h.warn(current.row, "the running total %s falls here, as when a meter is changed, so the use since the reading before is not known; if the reading is wrong, correct it", h.title())
		case !math.IsNaN(previous.value):
			h.periods = append(h.periods, period{current.row, start, end, current.value - previous.value})
		}
		previous = current
	}
	if len(h.periods) == 0 {
		return h.sheet.Errorf(int(previous.row), "%s is a running total, and needs readings at two different times at least", h.title())
	}
	sortByStart(h.periods)
	h.runningTotal = true
	h.rowsNote = fmt.Sprintf("the differences of %s of a running total, %s to %s",
		count(len(h.periods)+1, "reading"), h.format(h.periods[0].start), h.format(h.periods[len(h.periods)-1].end))
	return nil
}

// withoutStrays leaves out the rows that have no reading, or one that does not
// lie between those before and after it. A misread digit would otherwise be
// taken for a new meter, and the step to or from it for use.
func (h *history) withoutStrays(order []int, values []float64) []int {
	order = slices.DeleteFunc(order, func(i int) bool { return math.IsNaN(values[i]) })
	var kept, strays []int
	next := 0 // the place in the order of the next reading that is not 0
	for at, i := range order {
		for next <= at || next < len(order) && values[order[next]] == 0 {
			next++
		}
		if len(kept) > 0 && next < len(order) {
			before, after := values[kept[len(kept)-1]], values[order[next]]
			if before <= after && (values[i] < before || values[i] > after) {
				if values[i] != 0 { // a logger writes 0 while it cannot reach the meter
					strays = append(strays, i)
				}
				continue
			}
		}
		kept = append(kept, i)
	}
	if len(strays) > 0 {
		h.warn(h.stampedRows[strays[0]], "the running total %s does not lie between the readings before and after it in %s, first here; "+
			"such a reading is left out, and the use is spread over the time around it; correct it if you can", h.title(), count(len(strays), "row"))
	}
	return kept
}

// passingOrder lists the rows as they passed. It differs from the order of the
// clock's times only in the hour that comes twice.
func (h *history) passingOrder() []int {
	order := make([]int, len(h.slots))
	for i := range order {
		order[i] = i
	}
	for i := 1; i < len(order); i++ {
		if h.slots[i].at != h.slots[i-1].at || !h.repeatsHour(h.slots[i].at) {
			continue
		}
		first := i - 1
		for i < len(order) && h.slots[i].at < h.slots[first].at+hour {
			i++
		}
		slices.SortFunc(order[first:i], func(a, b int) int { return h.comparePassing(h.slots[a], h.slots[b]) })
	}
	return order
}

// comparePassing orders two rows of the doubled hour by their offsets, or else as the file has them.
func (s *schedule) comparePassing(a, b slot) int {
	if s.newestFirst {
		a.row, b.row = b.row, a.row
	}
	return cmp.Or(cmp.Compare(b.offset, a.offset), cmp.Compare(a.row, b.row))
}

// readAt returns the time on the site's clock at which a row's reading was taken.
func (h *history) readAt(i int, atEnd bool) int32 {
	switch {
	case h.monthEnds && !h.statesEnds:
		return h.slots[i].at + day
	case atEnd:
		return h.spans[i].end
	case h.wholeDays():
		return h.slots[i].at
	}
	return h.spans[i].start
}

// readAtEnd reports whether a reading is taken at the end of its row's period.
func (h *history) readAtEnd() bool {
	if h.statesEnds {
		return !namesStart(h.header(h.column))
	}
	return h.edge == EndEdge && !h.wholeDays()
}
