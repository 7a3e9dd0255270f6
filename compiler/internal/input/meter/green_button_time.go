package meter

import (
	"strconv"
	"strings"
	"time"
)

// localTime is a Green Button feed's own clock. The zero localTime is UTC.
type localTime struct {
	Offset      int32  `xml:"tzOffset"` // in seconds, as is the next
	SummerShift int32  `xml:"dstOffset"`
	SummerStart string `xml:"dstStartRule"`
	SummerEnd   string `xml:"dstEndRule"`
}

// format writes a Unix time on this clock, with its offset.
func (c localTime) format(unix int64) string {
	offset := int64(c.Offset)
	standard := time.Unix(unix+offset, 0).UTC()
	start, hasStart := ruleTime(c.SummerStart, standard.Year())
	end, hasEnd := ruleTime(c.SummerEnd, standard.Year())
	if hasStart && hasEnd {
		end = end.Add(-time.Duration(c.SummerShift) * time.Second) // it is given in summer time
		afterStart, beforeEnd := !standard.Before(start), standard.Before(end)
		if afterStart && beforeEnd || end.Before(start) && (afterStart || beforeEnd) {
			offset += int64(c.SummerShift)
		}
	}
	return time.Unix(unix, 0).In(time.FixedZone("", int(offset))).Format("2006-01-02 15:04-07:00")
}

// ruleTime returns the time on the clock at which a rule changes it in some
// year. A rule is 32 bits in hexadecimal. From the highest, they hold the month
// (4 bits), how to find the day (3), a day of the month (5), a weekday (3), the
// hour (5) and the second (12). FFFFFFFF means that there is no summer time.
func ruleTime(rule string, year int) (time.Time, bool) {
	bits, err := strconv.ParseUint(strings.TrimSpace(rule), 16, 32)
	field := func(shift, size int) int { return int(bits >> shift & (1<<size - 1)) }
	month, method, date, weekday := field(28, 4), field(25, 3), field(20, 5), time.Weekday(field(17, 3)%7)
	if err != nil || month < 1 || month > 12 {
		return time.Time{}, false
	}
	const onTheDate, onOrAfterTheDate, firstInMonth, lastInMonth = 0, 1, 2, 7
	switch method {
	case onTheDate, onOrAfterTheDate:
	case lastInMonth:
		month, date = month+1, -6
	default:
		date = 1 + 7*(method-firstInMonth)
	}
	at := time.Date(year, time.Month(month), date, field(12, 5), 0, field(0, 12), 0, time.UTC)
	if method != onTheDate {
		at = at.AddDate(0, 0, int(weekday-at.Weekday()+7)%7)
	}
	return at, true
}
