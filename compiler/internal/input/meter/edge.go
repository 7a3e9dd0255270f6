package meter

import "lccc/compiler/internal/input/table"

// statedEdge returns the edge that the form of the stamps, the script or the
// header settles, in that order.
func (line *timeline) statedEdge(t Timing) Edge {
	switch {
	case line.clock.edge != UnknownEdge:
		return line.clock.edge
	case line.edge == StartEdge:
		return StartEdge
	case t.Stamps != UnknownEdge:
		return t.Stamps
	case line.edge == EndEdge:
		return EndEdge
	}
	return edgeNamed(line.clock.title())
}

func edgeNamed(title string) Edge {
	switch start, end := namesStart(title), namesEnd(title); {
	case start && !end:
		return StartEdge
	case end && !start:
		return EndEdge
	}
	return UnknownEdge
}

// settleEdge decides which end of their intervals the stamps mark, and says how it knows.
func (s *schedule) settleEdge(line *timeline, t Timing, firstStep int32) {
	first, last := s.slots[0], s.slots[len(s.slots)-1]
	reason := ""
	if s.edge = line.statedEdge(t); s.edge == UnknownEdge {
		s.edge, reason = s.edgeByOtherColumns(line.clock, firstStep)
	}
	guessed := s.edge == UnknownEdge
	if guessed {
		s.edge, reason = max(StartEdge, edgeByMidnight(first.at, last.at, firstStep)), ", as a guess from the first and the last of them"
	}
	verb, other := "start", "end"
	if s.edge == EndEdge {
		verb, other = other, verb
	}
	s.notes = append(s.notes, "stamps "+verb+" their intervals"+reason)
	// Stamps that run from a midnight to just before one, on any clock, leave little doubt.
	wholeDays := s.edge == StartEdge && (timeOfDay(first.at) < firstStep || timeOfDay(last.at+firstStep) == timeOfDay(first.at) && line.zoned(t))
	if guessed && !wholeDays {
		s.warnOfClock("nothing says whether a stamp starts or ends its interval, and they are taken to %s them; if that is wrong, every value is %s off; add stamps = %q or stamps = %q to csv(…)",
			verb, duration(firstStep), verb, other)
	}
}

// edgeByMidnight knows the stamps of whole days, which start at a midnight or end at one.
func edgeByMidnight(first, last, step int32) Edge {
	switch {
	case timeOfDay(first) == 0 && timeOfDay(last) != 0:
		return StartEdge
	case timeOfDay(first) == step && timeOfDay(last) == 0:
		return EndEdge
	}
	return UnknownEdge
}

// edgeByOtherColumns looks at the same times on another clock, such as UTC
// beside local time, and then for an opening row that has a reading but no use.
func (s *schedule) edgeByOtherColumns(own *clock, step int32) (Edge, string) {
	first, last := s.slots[0], s.slots[len(s.slots)-1]
	if edgeByMidnight(first.at, last.at, step) == StartEdge {
		return UnknownEdge, ""
	}
	for _, c := range s.clocks() {
		if c.title() == own.title() {
			continue
		}
		if line, err := c.timeline(); err == nil && len(line.at) == len(s.slots) {
			a, b := line.at[0], line.at[len(line.at)-1]
			if edge := edgeByMidnight(min(a, b), max(a, b), step); edge != UnknownEdge {
				return edge, ", as " + table.Quote(c.title()) + " shows"
			}
		}
	}
	for column, c := range s.contents {
		isEmptyAtFirst := c == number && table.IsMissing(s.sheet.Cell(int(first.row), column)) && table.IsNumber(s.sheet.Cell(int(last.row), column))
		if isEmptyAtFirst && timeOfDay(first.at) == 0 && timeOfDay(last.at) == 0 && table.IsNumber(s.sheet.Cell(int(s.slots[1].row), column)) {
			return EndEdge, ", since the first has no value"
		}
	}
	return UnknownEdge, ""
}

func (s *schedule) warnOfClock(format string, args ...any) {
	s.clockWarnings = append(s.clockWarnings, s.sheet.Errorf(int(s.slots[0].row), format, args...).Error())
}
