package meter

import "time"

// Times are minutes on the file's own clock, since 1 January 1970. A minute
// of the typical year counts from its 1 January.
const (
	hour        = 60
	day         = 24 * hour
	hoursInYear = 8760
	wholeYear   = hoursInYear * hour
)

// Stand-ins for the year of stamps that have none.
const (
	someYear     = 2001
	someLeapYear = 2004
)

// The years that stamps may have.
const (
	firstYear = 1800
	lastYear  = 2200
)

var daysBefore = [13]int32{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

func isLeap(year int32) bool { return year%4 == 0 && (year%100 != 0 || year%400 == 0) }

// midnight returns the start of a date, if there is such a date.
func midnight(year, month, date int32) (int32, bool) {
	if year < firstYear || year > lastYear || month < 1 || month > 12 || date < 1 {
		return 0, false
	}
	days, length := daysBefore[month-1]+date-1, daysBefore[month]-daysBefore[month-1]
	if isLeap(year) && month > 2 {
		days++
	} else if isLeap(year) && month == 2 {
		length++
	}
	const leapDaysBefore1970 = 477
	past := year - 1
	days += 365*(year-1970) + past/4 - past/100 + past/400 - leapDaysBefore1970
	return days * day, date <= length
}

func toTime(at int32) time.Time { return time.Unix(int64(at)*60, 0).UTC() }

// timeOfDay is also right before 1970.
func timeOfDay(at int32) int32 { return (at%day + day) % day }

func dateOf(at int32) int32 { return at - timeOfDay(at) }

// typicalDay returns a time's day in the typical year, from 0; -1 for 29 February.
func typicalDay(at int32) int32 {
	_, month, date := toTime(at).Date()
	if month == time.February && date == 29 {
		return -1
	}
	return daysBefore[month-1] + int32(date) - 1
}

func firstOfMonth(at int32) int32 { return dateOf(at) - int32(toTime(at).Day()-1)*day }

func isFirstOfMonth(at int32) bool { return at == firstOfMonth(at) }

func addMonths(at int32, months int) int32 {
	return int32(toTime(at).AddDate(0, months, 0).Unix() / 60)
}

func isMonth(p period) bool { return isFirstOfMonth(p.start) && p.end == addMonths(p.start, 1) }
