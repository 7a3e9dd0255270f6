package meter

import "slices"

// setIntervals gives each slot, in the order of time, its length and its true
// start. It reports whether the stamps end their intervals.
func (s *schedule) setIntervals(times []int32, edge edge) (ends bool) {
	steps := localSteps(times, min(s.step, hour))
	last := len(s.slots) - 1
	ends = edge == endEdge || edge == unknownEdge && timeOfDay(times[0]) == int32(steps[0]) && timeOfDay(times[last]) == 0
	phase := commonPhase(times, s.step)
	for i := range s.slots {
		if i > 0 && s.slots[i].offset != s.slots[i-1].offset {
			s.changes = append(s.changes, dateOf(times[i-1]), dateOf(times[i]))
		}
		if ends {
			s.slots[i].length = steps[max(i-1, 0)]
			s.slots[i].at = s.startBefore(times, i) - phase
		} else {
			s.slots[i].length = steps[min(i, last-1)]
			s.slots[i].at -= phase
		}
	}
	return ends
}

// startBefore returns the start of the interval that times[i] ends. One that
// ends as the clock changes began on the clock as it was before.
func (s *schedule) startBefore(times []int32, i int) int32 {
	end, length := times[i], int32(s.slots[i].length)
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

// commonPhase returns how far past the step nearly all stamps are: a reading
// at ten past each hour stands for that hour.
func commonPhase(times []int32, step int32) int32 {
	step = min(step, hour)
	phase := timeOfDay(times[len(times)/2]) % step
	if phase == 0 || hour%step != 0 {
		return 0
	}
	same := 0
	for _, at := range times {
		if timeOfDay(at)%step == phase {
			same++
		}
	}
	if 10*same < 9*len(times) {
		return 0
	}
	return phase
}

// skipsHour reports whether the clock may jump over the hour that starts at a time.
func (s *schedule) skipsHour(at int32) bool { return s.changesAt(at, springsForward) }

// repeatsHour reports whether the clock may pass a time twice.
func (s *schedule) repeatsHour(at int32) bool { return s.changesAt(at, fallsBack) }

func (s *schedule) changesAt(at int32, rule func(int32) bool) bool {
	if s.zoned {
		return slices.Contains(s.changes, dateOf(at))
	}
	return !s.undated && timeOfDay(at) < lastChangeHour+hour && rule(at)
}
