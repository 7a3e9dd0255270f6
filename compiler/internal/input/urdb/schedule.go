package urdb

import (
	"fmt"
	"slices"
	"strings"
)

// The kinds of day.
const (
	weekdays = iota
	weekends
)

// schedule is a period for each kind of day, month and hour.
type schedule [2][12][24]int

// months and hours are sets, with a bit for each member.
type (
	months uint32
	hours  uint32
)

const (
	allYear months = 1<<12 - 1
	allDay  hours  = 1<<24 - 1
)

func (s months) has(month int) bool { return s>>month&1 == 1 }

func daysIn(month int) int {
	return [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month]
}

// periods returns the periods that apply in some of the months, sorted.
func (s *schedule) periods(in months) []int {
	var periods []int
	for month := range 12 {
		if in.has(month) {
			periods = append(periods, s[weekdays][month][:]...)
			periods = append(periods, s[weekends][month][:]...)
		}
	}
	slices.Sort(periods)
	return slices.Compact(periods)
}

// hoursOf counts a period's hours in each month of a year that starts on a Monday.
func (s *schedule) hoursOf(period int) (counts [12]float64) {
	day := 0
	for month := range 12 {
		for range daysIn(month) {
			kind := weekdays
			if day%7 >= 5 {
				kind = weekends
			}
			for _, p := range s[kind][month] {
				if p == period {
					counts[month]++
				}
			}
			day++
		}
	}
	return counts
}

// weeks returns the hours of the periods, for each month and kind of day.
func (s *schedule) weeks(periods []int) (weeks [12][2]hours) {
	for kind := range s {
		for month := range 12 {
			for hour, p := range s[kind][month] {
				if slices.Contains(periods, p) {
					weeks[month][kind] |= 1 << hour
				}
			}
		}
	}
	return weeks
}

// condition words when one of the periods applies.
func (s *schedule) condition(periods ...int) string {
	var clauses []string
	for _, g := range groupMonths(s.weeks(periods)) {
		week := g.value
		if week[weekdays] == week[weekends] {
			clauses = appendClause(clauses, g.months, "", week[weekdays])
			continue
		}
		clauses = appendClause(clauses, g.months, "weekday", week[weekdays])
		clauses = appendClause(clauses, g.months, "weekend", week[weekends])
	}
	return strings.Join(clauses, " or ")
}

// conditionAfter words when one of the periods applies, in a chain that has
// dealt with the taken ones. Their hours may be let in where that is shorter:
// what is left of a summer is just the summer.
func (s *schedule) conditionAfter(taken, periods []int) string {
	own := s.monthsOf(periods...)
	wider := slices.Clone(periods)
	for _, p := range taken {
		if s.monthsOf(p)&^own == 0 {
			wider = append(wider, p)
		}
	}
	exact, wide := s.condition(periods...), s.condition(wider...)
	if len(wide) < len(exact) {
		return wide
	}
	return exact
}

// monthsOf returns the months in which one of the periods applies.
func (s *schedule) monthsOf(periods ...int) (in months) {
	for month, week := range s.weeks(periods) {
		if week != [2]hours{} {
			in |= 1 << month
		}
	}
	return in
}

func appendClause(clauses []string, in months, days string, at hours) []string {
	if at == 0 {
		return clauses
	}
	var tests []string
	if in != allYear || days == "" && at == allDay {
		tests = append(tests, in.condition())
	}
	if days != "" {
		tests = append(tests, days)
	}
	if at != allDay {
		tests = append(tests, at.condition())
	}
	return append(clauses, strings.Join(tests, " and "))
}

func (s months) condition() string {
	names := [...]string{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}
	return "month in " + runs(uint32(s), 12, func(first, last int) string {
		if first == last {
			return names[first]
		}
		return names[first] + ".." + names[last]
	})
}

func (s hours) condition() string {
	return "time in " + runs(uint32(s), 24, func(first, last int) string {
		return fmt.Sprintf("%02d:00..%02d:00", first, last+1)
	})
}

// runs words each unbroken run of a set whose size members form a ring.
func runs(set uint32, size int, word func(first, last int) string) string {
	if set == 1<<size-1 {
		return word(0, size-1)
	}
	has := func(i int) bool { return set>>(i%size)&1 == 1 }
	var words []string
	for first := range size {
		if !has(first) || has(first+size-1) {
			continue
		}
		last := first
		for has(last + 1) {
			last++
		}
		words = append(words, word(first, last%size))
	}
	if len(words) == 1 && strings.Contains(words[0], "..") {
		return words[0]
	}
	return "[" + strings.Join(words, ", ") + "]"
}

// monthGroup is the months that share a value.
type monthGroup[T comparable] struct {
	value  T
	months months
}

func groupMonths[T comparable](values [12]T) []monthGroup[T] {
	var groups []monthGroup[T]
	for month, value := range values {
		i := slices.IndexFunc(groups, func(g monthGroup[T]) bool { return g.value == value })
		if i < 0 {
			i = len(groups)
			groups = append(groups, monthGroup[T]{value: value})
		}
		groups[i].months |= 1 << month
	}
	return groups
}
