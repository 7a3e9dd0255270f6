package meter

import (
	"fmt"
	"sync"
)

// setIntervals gives rows that are less than a day apart their intervals. The
// times are those of the slots.
func (s *schedule) setIntervals(times []int32, line *timeline, t Timing) {
	s.checkStandardTime(times, line, t)
	s.clockChanges = changesOf(s.slots, line, t)
	steps := localSteps(times, min(s.step, hour))
	s.settleEdge(line, t, int32(steps[0]))
	s.spans = make([]period, len(times))
	for i, slot := range s.slots {
		start, length := slot.at, int32(steps[min(i, len(steps)-1)])
		if s.edge == EndEdge {
			length = int32(steps[max(i-1, 0)])
			start = s.startBefore(times, i, length)
		}
		s.spans[i] = period{row: slot.row, start: start, end: start + length}
	}
	if s.statesEnds && s.edge == StartEdge {
		s.keepLongRows(line)
		s.checkShortRows(line.clock)
	}
	phase := s.commonPhase()
	s.moveToSite(line, t)
	if phase == 0 || s.commonPhase() == 0 { // half past in UTC may be on the hour at the site
		return
	}
	if step := min(s.step, hour); s.edge == EndEdge && phase == step-1 { // 00:59 ends the first hour
		phase -= step
	}
	for i := range s.spans {
		s.spans[i].start -= phase
		s.spans[i].end -= phase
	}
}

// keepLongRows lets a row cover what looks like a gap after it, if its own end
// says so. A meter that was out of reach may give those hours as one sum.
func (s *schedule) keepLongRows(line *timeline) {
	ends := sync.OnceValue(func() map[int32]int32 {
		ends, _ := line.ends() // without ends that can be read, the gaps stay gaps
		return ends
	})
	for i := range s.spans[1:] {
		p, next := &s.spans[i], s.spans[i+1]
		if gap := next.start - p.end; gap > 0 && (gap != hour || s.step > hour || !s.skipsHour(p.end)) && ends()[p.row] == next.start {
			p.end = next.start
		}
	}
	if last := &s.spans[len(s.spans)-1]; s.step > hour && ends()[last.row] == last.start+s.step {
		last.end = last.start + s.step
	}
}

// checkShortRows points out rows whose own end comes well before the next row,
// since the time between them is not seen as a gap.
func (s *schedule) checkShortRows(c *clock) {
	const slack = 2 // minutes, since an hour may be written 00:01 to 00:59
	for _, p := range s.spans {
		end, ok := c.endTime(int(p.row))
		if stated := timeOfDay(end - p.start); ok && stated > 0 && stated+slack < min(p.end-p.start, hour) {
			s.warnOfPeriods(p.row, fmt.Sprintf("the row covers only %s, but it is taken for %s, as is any other like it; "+
				"if the rows between are missing, an amount is too low, so export the file with all its intervals", duration(stated), duration(p.end-p.start)))
			return
		}
	}
}

// startBefore returns the start of the interval that times[i] ends. One that
// ends as the clock changes began on the clock as it was before.
func (s *schedule) startBefore(times []int32, i int, length int32) int32 {
	end := times[i]
	if i == 0 || end%hour != 0 || end-times[i-1] == length {
		return end - length
	}
	changed := s.slots[i].offset != s.slots[i-1].offset
	// Within an hour the neighbours show which clock a stamp is on. With whole
	// hours and no offsets, only the usual hour of the change can.
	switch jump := end - times[i-1] - length; {
	case jump == day && typicalDay(end-length) < 0: // 29 February has been taken out
		return times[i-1]
	case jump == hour && s.skipsHour(end-hour) && (changed || length < hour || timeOfDay(end) <= 3*hour):
		return times[i-1]
	case jump == -length && s.repeatsHour(end) && length < hour && i+2 < len(times) && times[i+1] == times[i+2]:
		return end + hour - length
	case jump == -hour && s.repeatsHour(end) && (changed || timeOfDay(end) <= usualDoubledHour(end)):
		return end
	}
	return end - length
}

// localSteps returns the length of the interval between each two of the sorted
// times. A longer distance holds a gap, unless it keeps coming: then the file
// has changed its interval, as spot prices did from hours to quarters.
func localSteps(times []int32, usual int32) []int16 {
	const settled = 8 // equal distances in a row
	steps := make([]int16, len(times)-1)
	current, known := usual, 0
	assign := func(end int, next int32) {
		for ; known < end; known++ {
			distance := times[known+1] - times[known]
			if distance == next || distance > 0 && 2*distance < 3*current {
				steps[known] = int16(distance)
			} else {
				steps[known] = int16(current)
			}
		}
	}
	for i, runStart := 0, 0; i < len(steps); i++ {
		distance := times[i+1] - times[i]
		if distance != times[runStart+1]-times[runStart] {
			runStart = i
		}
		if i-runStart+1 == settled && distance > 0 && distance <= hour {
			if known == 0 {
				current = distance
			}
			assign(runStart, distance)
			current = distance
			assign(i+1, distance)
		}
	}
	assign(len(steps), current)
	return steps
}

// commonPhase returns how far past the step nearly all intervals start: a
// reading at ten past each hour stands for that hour.
func (s *schedule) commonPhase() int32 {
	step := min(s.step, hour)
	phase := timeOfDay(s.spans[len(s.spans)/2].start) % step
	if phase == 0 || hour%step != 0 {
		return 0
	}
	same := 0
	for _, p := range s.spans {
		if timeOfDay(p.start)%step == phase {
			same++
		}
	}
	if 10*same < 9*len(s.spans) {
		return 0
	}
	return phase
}
