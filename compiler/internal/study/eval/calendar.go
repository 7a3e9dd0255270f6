package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/script"
	"lccc/lang"
)

var (
	monthNames = []string{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}
	dayNames   = []string{"sun", "mon", "tue", "wed", "thu", "fri", "sat"}
)

// leapDay is the place of 29 February among the 366 dates that can be named.
const leapDay = 59

func (r *run) membership(expr *lang.Binary) Value {
	field := ""
	if name, ok := expr.X.(*lang.Name); ok {
		field = name.Text
	}
	switch field {
	case "month":
		return calendar(r.members(expr.Y, series.Months, r.month), func(in []bool) Value {
			return Value{Type: Condition, Numbers: series.Monthly(func(month int) float64 { return truth(in[month]) })}
		})
	case "day":
		return calendar(r.members(expr.Y, len(dayNames), r.weekday), func(in []bool) Value {
			return r.onDays(func(d time.Weekday) bool { return in[d] })
		})
	case "date":
		return calendar(r.members(expr.Y, series.Days+1, r.date), func(in []bool) Value {
			in = slices.Delete(in, leapDay, leapDay+1)
			return onDates(func(day int) bool { return in[day] })
		})
	case "time":
		return calendar(r.hours(expr.Y), func(in []bool) Value {
			everyDay := func(int) int { return 0 }
			return Value{Type: Condition, Numbers: series.Daily(1, everyDay, func(hour int) float64 { return truth(in[hour%24]) })}
		})
	}
	return r.among(expr)
}

func calendar(members []bool, condition func([]bool) Value) Value {
	if members == nil {
		return Value{}
	}
	return condition(members)
}

func onDates(test func(day int) bool) Value {
	key := func(day int) int { return int(truth(test(day))) }
	return Value{Type: Condition, Numbers: series.Daily(2, key, func(hour int) float64 { return truth(test(hour / 24)) })}
}

func (r *run) onDays(test func(time.Weekday) bool) Value {
	days := r.Weekdays()
	return onDates(func(day int) bool { return test(days[day]) })
}

// ranges returns the first and last of each member of what follows "in".
func ranges(set lang.Expr) [][2]lang.Expr {
	switch set := set.(type) {
	case *lang.Range:
		return [][2]lang.Expr{{set.From, set.To}}
	case *lang.Paren:
		return ranges(set.X)
	case *lang.List:
		var all [][2]lang.Expr
		for _, item := range set.Items {
			all = append(all, ranges(item)...)
		}
		return all
	}
	return [][2]lang.Expr{{set, set}}
}

// members marks the places on a ring that a set names, or returns nil after
// an error. A place is negative after an error.
func (r *run) members(set lang.Expr, size int, place func(lang.Expr) int) []bool {
	in := make([]bool, size)
	for _, ends := range ranges(set) {
		from, to := place(ends[0]), place(ends[1])
		if from < 0 || to < 0 {
			return nil
		}
		for i := range (to-from+size)%size + 1 {
			in[(from+i)%size] = true
		}
	}
	return in
}

func (r *run) month(expr lang.Expr) int   { return r.oneOf(expr, "month", monthNames) }
func (r *run) weekday(expr lang.Expr) int { return r.oneOf(expr, "day", dayNames) }

func (r *run) oneOf(expr lang.Expr, what string, names []string) int {
	word := expr.Span().Text()
	at := slices.Index(names, word)
	if at < 0 {
		start := strings.ToLower(word[:min(3, len(word))])
		hint := cmp.Or(script.DidYouMean(start, names), "write one of "+strings.Join(names, ", "))
		r.bad(expr.Span(), word+" is not the name of a "+what, hint)
	}
	return at
}

func (r *run) date(expr lang.Expr) int {
	date, ok := expr.(*lang.Date)
	if !ok {
		r.bad(expr.Span(), expr.Span().Text()+" is not a date", "write a month and a day, as in: dec 24")
		return -1
	}
	month := r.month(date.Month)
	if month < 0 {
		return -1
	}
	day := time.Date(2000, time.Month(month+1), date.Day, 0, 0, 0, 0, time.UTC) // a leap year
	if day.Day() != date.Day {
		r.bad(expr.Span(), fmt.Sprintf("%s has no day %d", date.Month.Text, date.Day), "")
		return -1
	}
	return day.YearDay() - 1
}

// hours marks the hours of the day in which a set of times holds during the
// part of the hour that is being worked out. Unlike the other ranges, one of
// times leaves out its end.
func (r *run) hours(set lang.Expr) []bool {
	const day = 24 * 60
	r.UsesTimeOfDay = true
	in := make([]bool, 24)
	for _, ends := range ranges(set) {
		from, to := r.minute(ends[0]), r.minute(ends[1])
		if from < 0 || to < 0 {
			return nil
		}
		if from == to || from == day && to == 0 {
			r.bad(ends[0].Span().To(ends[1].Span()), "this holds no time", "a range runs up to but not its end: 06:00..07:00 is one hour, 00:00..24:00 all day")
			return nil
		}
		length := (to-from+day-1)%day + 1
		for hour := range in {
			in[hour] = in[hour] || (60*hour+r.part.Start-from+day)%day < length
		}
	}
	return in
}

// minute returns a time of day in minutes, and ends the current part of the hour there.
func (r *run) minute(expr lang.Expr) int {
	clock, ok := expr.(*lang.Clock)
	if !ok {
		r.bad(expr.Span(), expr.Span().Text()+" is not a time of day", "write hours and minutes, as in: time in 06:00..22:00")
		return -1
	}
	if past := clock.Minutes % 60; past > r.part.Start && past < r.part.End {
		r.part.End = past
	}
	return clock.Minutes
}

// among is "x in [a, b..c]" for what is no part of the calendar.
func (r *run) among(expr *lang.Binary) Value {
	if name, ok := expr.X.(*lang.Name); ok && r.scope.Params[name.Text] == nil {
		if hint := script.DidYouMean(name.Text, []string{"month", "day", "time", "date"}); hint != "" {
			return r.bad(name.Span(), "unknown name "+name.Text, hint)
		}
	}
	x, result := r.eval(expr.X), holds(false)
	for _, ends := range ranges(expr.Y) {
		if x.Type == Bad {
			return x
		}
		from := r.eval(ends[0])
		if from.List != nil {
			return r.bad(ends[0].Span(), "write the list out after in", "")
		}
		if ends[0] == ends[1] {
			result = either(result, r.compare("==", x, from, expr.Span()))
			continue
		}
		within := both(r.compare(">=", x, from, expr.Span()), r.compare("<=", x, r.eval(ends[1]), expr.Span()))
		result = either(result, within)
	}
	return result
}
