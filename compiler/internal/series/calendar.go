// Package series holds the typical year: its calendar, values that vary over
// its hours, and the merging of hours into steps.
package series

import "time"

// The typical year has no 29 February. Hours, days and months count from 0.
const (
	Hours  = 8760
	Days   = 365
	Months = 12
)

var monthStart = [Months + 1]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// Period is a stretch of the year, in hours: from Start up to but not End.
type Period struct{ Start, End int }

// Year is the whole year.
func Year() Period { return Period{0, Hours} }

// Month is the period of a month.
func Month(month int) Period { return Period{24 * monthStart[month], 24 * monthStart[month+1]} }

// Day is the period of a day of the year.
func Day(day int) Period { return Period{24 * day, 24 * (day + 1)} }

// Hours is the length of the period.
func (p Period) Hours() int { return p.End - p.Start }

// Days is the length of the period in days.
func (p Period) Days() int { return p.Hours() / 24 }

// MonthOf returns the month that an hour is in.
func MonthOf(hour int) int {
	day := hour / 24
	month := day / 31 // never too high, and too low by one at most
	if day >= monthStart[month+1] {
		month++
	}
	return month
}

// Stamp names an hour for a message: "15 Jan 06:00".
func Stamp(hour int) string {
	return time.Date(2001, time.January, 1, hour, 0, 0, 0, time.UTC).Format("2 Jan 15:04")
}

// Weekdays returns the weekday of each of the typical year's days in a given
// year. Year 0 stands for one that starts on a Monday.
func Weekdays(year int) []time.Weekday {
	if year == 0 {
		year = 2001
	}
	days := make([]time.Weekday, 0, Days)
	for month := range Months {
		first := time.Date(year, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC).Weekday()
		for day := range Month(month).Days() {
			days = append(days, (first+time.Weekday(day))%7)
		}
	}
	return days
}

// WholeYear lists the one period of a yearly fee.
func WholeYear() []Period { return []Period{Year()} }

// EachMonth lists the periods of a monthly fee.
func EachMonth() []Period { return periods(Months, Month) }

// EachDay lists the periods of a daily fee.
func EachDay() []Period { return periods(Days, Day) }

func periods(count int, period func(int) Period) []Period {
	all := make([]Period, count)
	for i := range all {
		all[i] = period(i)
	}
	return all
}
