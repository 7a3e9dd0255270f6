package eval

import (
	"cmp"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/series"
	"lccc/lang"
	"lccc/lang/diag"
)

// A study counts whole hours, but a condition such as time in 23:30..05:30
// changes within them. An expression is therefore worked out once for each part
// of the hour in which nothing changes, and the results are averaged by the
// parts' lengths. Within one part every condition is plainly true or false.

// Interval is the same stretch of every hour, in minutes past the hour. The
// zero Interval is the whole hour.
type Interval struct{ Start, End int }

func (i Interval) end() int { return cmp.Or(i.End, 60) }

// Minutes is the interval's length.
func (i Interval) Minutes() int { return i.end() - i.Start }

// of picks the interval's values from a column that has one for every such interval.
func (i Interval) of(values []float64) series.Series {
	perHour := len(values) / series.Hours
	if perHour <= 1 {
		return series.Of(values)
	}
	return series.Hourly(func(hour int) float64 { return values[hour*perHour+i.Start/i.Minutes()] })
}

// Clock is what an Evaluator knows of the time within the hour and the day.
type Clock struct {
	// Interval narrows every value to its mean over a part of each hour.
	Interval Interval
	// UsesTimeOfDay says that some condition has asked for the time of day.
	UsesTimeOfDay bool

	part    Interval       // being worked out; a condition that changes within it shortens it
	history *meter.History // takes the periods of a file that is not to be folded into the year
}

// overHour works out an expression's mean over the Interval of each hour.
func (r *run) overHour(expr lang.Expr) Value {
	defer func(outer Interval) { r.part = outer }(r.part)
	var mean Value
	for at := r.Interval.Start; at < r.Interval.end(); at = r.part.End {
		r.part = Interval{at, r.Interval.end()}
		fresh := *r
		fresh.results = nil // params may differ from part to part
		v := fresh.eval(expr)
		if r.part.Minutes() == r.Interval.Minutes() || v.Type == Bad || v.Type == Text {
			return v
		}
		v = v.Scale(float64(r.part.Minutes()) / float64(r.Interval.Minutes()))
		if at > r.Interval.Start {
			v = r.addPart(mean, v, expr.Span())
		}
		mean = v
	}
	return mean
}

func (r *run) addPart(sum, part Value, span diag.Span) Value {
	total := r.combine(formula.Add, sum, part, span, func(a, b float64) float64 { return a + b })
	if total.Type != Bad {
		total.Type, total.fahrenheit = part.Type, part.fahrenheit
	}
	return total
}

// argument works out an argument of a function such as E or peak, to which a
// condition gives the share of each hour in which it holds.
func (r *run) argument(call *lang.Call, arg lang.Expr) Value {
	v := r.overHour(arg)
	if v.Type != Condition || v.Formula != nil || call.Func.Text == "E" {
		return v
	}
	if _, partly := v.Numbers.Find(func(share float64) bool { return share > 0 && !formula.Tie(share, 1) }); partly {
		r.Diagnostics.AddWarning(arg.Span(), "an hour that is partly inside this time counts by its share, so a peak in that hour is billed too low").
			WithHint("to count the full power of such an hour, widen the range to whole hours")
	}
	return v
}
