package meter

import (
	"strings"
	"unicode/utf8"

	"lccc/compiler/internal/input/table"
)

// clockTime is a time of day.
type clockTime struct {
	seconds   int32 // up to 24:00
	offset    int16 // minutes ahead of UTC
	timed     bool  // whether there is a time at all
	hasOffset bool
	label     bool // whether an end follows, as in "00:00 - 01:00"
}

// parseClock reads a time of day, with its zone and the end of its interval.
func parseClock(cell string) (clockTime, bool) {
	sc := scanner{cell}
	hours, seconds, ok := sc.clock()
	if !ok {
		return clockTime{}, false
	}
	sc.skip(" \u00a0\u202f")
	if half := sc.halfOfDay(); half != 0 {
		if hours > 12 {
			return clockTime{}, false
		}
		if hours %= 12; half == 'p' {
			hours += 12
		}
	}
	c := clockTime{seconds: 3600*hours + seconds, timed: true}
	return c, c.seconds <= 24*3600 && sc.zoneAndEnd(&c)
}

// clock reads 13:00, 13.00, 13h00, 13:00:00.000, 1300, 130000 or 13.
func (sc *scanner) clock() (hours, seconds int32, ok bool) {
	var fields [3]int32
	switch length := sc.digits(); length {
	case 4, 6:
		for i := range length / 2 {
			fields[i] = sc.take(2)
		}
	case 1, 2:
		fields[0] = sc.take(length)
		for i := 1; i < 3 && len(sc.rest) > 2 && strings.IndexByte(":.h", sc.rest[0]) >= 0; i++ {
			if sc.rest = sc.rest[1:]; sc.digits() != 2 {
				return 0, 0, false
			}
			fields[i] = sc.take(2)
		}
	default:
		return 0, 0, false
	}
	if len(sc.rest) > 1 && (sc.rest[0] == '.' || sc.rest[0] == ',') {
		sc.rest = strings.TrimLeft(sc.rest[1:], "0123456789")
	}
	return fields[0], 60*fields[1] + fields[2], fields[1] < 60 && fields[2] <= 60
}

// halfOfDay reads AM or PM, and returns 'a', 'p' or 0.
func (sc *scanner) halfOfDay() byte {
	for _, mark := range [...]string{"am", "pm", "a.m.", "p.m.", "a. m.", "p. m."} {
		if len(sc.rest) >= len(mark) && strings.EqualFold(sc.rest[:len(mark)], mark) {
			sc.rest = sc.rest[len(mark):]
			return mark[0]
		}
	}
	return 0
}

// zoneAndEnd reads what may follow a time: Z, +01:00, (CET), Uhr, " - 14:00".
// In "04:00-05:00" it finds both an offset and an end; the other rows tell which.
func (sc *scanner) zoneAndEnd(c *clockTime) bool {
	for sc.skip(" ()[]*"); sc.rest != ""; sc.skip(" ()[]*") {
		if sc.offset(c) {
			continue
		}
		if first, _ := utf8.DecodeRuneInString(sc.rest); strings.ContainsRune("-–—/", first) {
			c.label = true
			return strings.ContainsAny(sc.rest, "0123456789")
		}
		word := sc.word()
		switch lower := strings.ToLower(word); {
		case table.Listed(" to bis till ", lower):
			c.label = true
			return true
		case table.Listed(" z utc gmt ", lower):
			c.hasOffset = true
		case table.Listed(" europe america australia asia africa pacific atlantic ", lower):
			return true
		case lower != "h" && lower != "uhr" && (len(word) < 3 || len(word) > 4 || word != strings.ToUpper(word)):
			return false
		}
	}
	return true
}

func (sc *scanner) offset(c *clockTime) bool {
	sign := sc.rest[0]
	if sign != '+' && sign != '-' {
		return false
	}
	after := scanner{sc.rest[1:]}
	hours, seconds, ok := after.clock()
	minutes := hours*hour + seconds/60
	if !ok || minutes > 14*hour || c.offset != 0 || after.rest != "" && !strings.ContainsAny(after.rest[:1], " /[)") {
		return false
	}
	if length := timeOfDay(minutes - c.seconds/60); sign == '-' && length > 0 && length <= hour {
		c.label = true
	}
	if c.offset, c.hasOffset = int16(minutes), true; sign == '-' {
		c.offset = -c.offset
	}
	*sc = after
	return true
}
