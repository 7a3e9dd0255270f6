package eval

import (
	"fmt"

	"lccc/lang/diag"
)

// Now is the year that expressions are being worked out for.
type Now struct {
	Start, Year int  // as the script numbers them
	Read        bool // an expression has used it
}

// IsCalendarYear tells a year of the calendar from one that counts from 0.
func IsCalendarYear(year int) bool { return year >= 1000 }

// NumberingHint says how the years of a study are numbered.
func NumberingHint(start int) string {
	if IsCalendarYear(start) {
		return fmt.Sprintf("years are numbered from the study's start: five years from now is %d", start+5)
	}
	return "to use the years of the calendar, give the study its start, such as: start 2027"
}

func (r *run) year() Value {
	r.Now.Read = true
	v := Number(float64(r.Now.Year))
	v.isYear = true
	return v
}

// warnOfOtherNumbering points out where year meets a year that is numbered in
// the other way, such as 2035 in a study that starts at 0.
func (r *run) warnOfOtherNumbering(year, other Value, span diag.Span) {
	if !year.isYear || other.Type != Numeric || other.Formula != nil || r.Now.Year != r.Now.Start {
		return
	}
	const lastCalendarYear = 3000
	if x := other.lowest(); x > 0 && x < lastCalendarYear && IsCalendarYear(int(x)) != IsCalendarYear(r.Now.Start) {
		r.Diagnostics.AddWarning(span, fmt.Sprintf("year counts from %d in this study, so it is never near %v", r.Now.Start, x)).WithHint(NumberingHint(r.Now.Start))
	}
}
