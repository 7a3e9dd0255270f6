package meter

import (
	"strings"
	"unicode/utf8"

	"lccc/compiler/internal/input/table"
)

// stamp is a date as one cell spells it. Which of its numbers is the day may
// only show in other rows.
type stamp struct {
	parts   [3]int32
	count   int8 // of parts
	yearAt  int8 // the part that has four digits, or -1
	monthAt int8 // the part that was a month's name, or -1
	clockTime
}

// parseStamp reads a date, with or without a time of day.
func parseStamp(cell string) (stamp, bool) {
	if s, ok := parseISO(cell); ok {
		return s, true
	}
	s := stamp{yearAt: -1, monthAt: -1}
	sc := scanner{cell}
	if len(cell) > 100 || !sc.compactDate(&s) && !sc.date(&s) {
		return s, false
	}
	if s.count == 1 && (s.monthAt < 0 || sc.rest != "") {
		return s, false
	}
	if s.label = sc.label(); sc.rest == "" {
		return s, true
	} else if s.count < 3 && s.yearAt >= 0 {
		return s, false
	}
	sc.skip(" ,;:_-.@T")
	if before := sc; !table.Listed(" kl klo um at à om ", strings.ToLower(sc.word())) {
		sc = before
	}
	if sc.skip(" ."); sc.rest == "" {
		return s, true
	}
	var ok bool
	s.clockTime, ok = parseClock(sc.rest)
	return s, ok
}

// parseISO is the fast path for "2024-01-31 13:00", with or without ":00".
func parseISO(cell string) (stamp, bool) {
	if len(cell) != 16 && (len(cell) != 19 || cell[16:] != ":00") ||
		cell[4] != '-' || cell[7] != '-' || cell[13] != ':' || cell[10] != ' ' && cell[10] != 'T' {
		return stamp{}, false
	}
	var n [6]int32
	for i, at := range [...]int{0, 2, 5, 8, 11, 14} {
		tens, ones := cell[at]-'0', cell[at+1]-'0'
		if tens > 9 || ones > 9 {
			return stamp{}, false
		}
		n[i] = int32(10*tens + ones)
	}
	return stamp{
		parts: [3]int32{100*n[0] + n[1], n[2], n[3]}, count: 3, monthAt: -1,
		clockTime: clockTime{seconds: 3600*n[4] + 60*n[5], timed: true},
	}, n[4] < 24 && n[5] < 60
}

// compactDate reads the start of 20240131, 2024013113 or 20240131T1300, or all of 202401.
func (sc *scanner) compactDate(s *stamp) bool {
	length := sc.digits()
	if length < 8 && (length != 6 || len(sc.rest) != 6) {
		return false
	}
	s.parts[0], s.parts[1], s.count, s.yearAt = sc.take(4), sc.take(2), 2, 0
	if length >= 8 {
		s.parts[2], s.count = sc.take(2), 3
	}
	return true
}

// date reads up to three numbers and month names, and stops before a time of day.
func (sc *scanner) date(s *stamp) bool {
	sc.skipWeekday()
	for s.count < 3 {
		before := *sc
		if s.count > 0 {
			if probe := *sc; probe.label() {
				break
			}
			sc.skipDateFiller()
		}
		if !sc.datePart(s) {
			*sc = before
			break
		}
		s.count++
	}
	if sc.rest = strings.TrimLeft(sc.rest, "日月"); sc.rest == "." {
		sc.rest = ""
	}
	return s.count > 0
}

func (sc *scanner) datePart(s *stamp) bool {
	switch length := sc.digits(); {
	case length == 4 && s.yearAt < 0:
		s.parts[s.count], s.yearAt = sc.take(4), s.count
		return true
	case length == 1 || length == 2:
		s.parts[s.count] = sc.take(length)
		return !strings.HasPrefix(sc.rest, ":")
	case length == 0 && s.monthAt < 0:
		if month := lookUp(sc.word()).month; month != 0 {
			s.parts[s.count], s.monthAt = month, s.count
			return true
		}
	}
	return false
}

// skipWeekday drops a leading day's name. "Mar" is one only if a whole date follows.
func (sc *scanner) skipWeekday() {
	after := *sc
	word := after.word()
	if word == "" || !lookUp(word).weekday {
		return
	}
	after.skip(" ,.")
	if lookUp(word).month != 0 {
		probe, s := after, stamp{yearAt: -1, monthAt: -1}
		if probe.date(&s); s.count < 3 || s.monthAt < 0 && strings.IndexAny(after.rest, " ,") < strings.IndexAny(after.rest+"/", "/.-") {
			return
		}
	}
	*sc = after
}

// skipDateFiller steps over what stands between a date's parts: marks, "1st of", "de", the M of 2024M01.
func (sc *scanner) skipDateFiller() {
	for {
		sc.skip(" ,./-'年月")
		after := *sc
		if !table.Listed(" st nd rd th er of de del m ", strings.ToLower(after.word())) {
			return
		}
		*sc = after
	}
}

// labelMarks stand between the two ends of a period.
var labelMarks = [...]string{"- ", "–", "—", "to ", "bis ", "till ", "til ", "au ", "t/m ", "/ "}

// afterLabelMark returns the end of a period such as "1.1.2024 - 31.1.2024", or "".
func afterLabelMark(cell string) string {
	for _, mark := range labelMarks {
		if _, end, ok := strings.Cut(cell, mark); ok {
			return strings.TrimSpace(end)
		}
	}
	return ""
}

// label reports whether the end of an interval follows, and if so drops it.
func (sc *scanner) label() bool {
	rest := strings.TrimLeft(sc.rest, " ")
	if len(rest) == len(sc.rest) && (rest == "" || rest[0] < utf8.RuneSelf) {
		return false
	}
	for _, mark := range labelMarks {
		if strings.HasPrefix(rest, mark) && strings.ContainsAny(rest, "0123456789") && !startsWithClock(rest[len(mark):]) {
			sc.rest = ""
			return true
		}
	}
	return false
}

// startsWithClock tells the time in "31.01.2024 - 13:00" from the end of an interval of days.
func startsWithClock(text string) bool {
	sc := scanner{strings.TrimLeft(text, " ")}
	length := sc.digits()
	return length >= 1 && length <= 2 && strings.HasPrefix(sc.rest[length:], ":")
}
