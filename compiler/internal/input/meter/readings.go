package meter

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// isRunningTotal reports whether amounts are a meter's readings, which never
// fall, rather than the use in each period. A few falls are allowed for a meter
// that was changed. With few rows, use could rise by chance, so the header must agree.
func (h *history) isRunningTotal(values []float64) bool {
	rises, falls, previous := 0, 0, math.NaN()
	for _, v := range values {
		if v > previous {
			rises++
		} else if v < previous {
			falls++
		}
		if falls > 2+len(values)/1000 {
			return false
		}
		if !math.IsNaN(v) {
			previous = v
		}
	}
	switch {
	case h.undated && len(values) < fewRows:
		return false
	case namesReading(h.header(h.column)):
		// A register that stands still is a total too, but a "read value" that never changes is not.
		return 8*falls <= rises && (rises > 0 || !hasWord(h.header(h.column), readWords))
	case len(values) <= 12:
		if falls == 0 && rises > 2 && rises == len(values)-1 {
			h.warn(h.stampedRows[0], "%s only rises, like a meter's running total, but each row is counted as the use in its own period; if it is a total, name the column \"reading\"", h.title())
		}
		return false
	}
	return 20*falls <= rises && rises >= 10 && rises > min(len(values)/10, 366)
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
	for _, i := range h.passingOrder() {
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
		case math.IsNaN(current.value), end <= start && current.value >= previous.value:
			continue
		case current.value == 0 && previous.value > 0 && resumes(values, i, previous.value):
			continue // a logger writes 0 while it cannot reach the meter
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

// resumes reports whether the first reading above 0 after row i carries on from an earlier total.
func resumes(values []float64, i int, earlier float64) bool {
	const farthest = 1000 // rows
	rest := values[i:min(i+farthest, len(values))]
	next := slices.IndexFunc(rest, func(v float64) bool { return v > 0 })
	return next >= 0 && rest[next] >= earlier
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
