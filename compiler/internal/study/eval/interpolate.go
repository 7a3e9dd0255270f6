package eval

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/lang"
)

const interpolateHint = "write, for example: interpolate(year, [2027, 2045], [0.35, 0.05])"

// interpolate draws straight lines between points, and stays level beyond the ends.
func (r *run) interpolate(call *lang.Call) Value {
	if len(call.Args) != 3 {
		return r.bad(call.Span(), "interpolate takes a value, a list of points, and a list of the results at those points", interpolateHint)
	}
	// What is looked up is a level, even where the result is an amount.
	outer := r.reading
	r.reading = reading{}
	x, points := r.number(call.Args[0]), r.table(call.Args[1])
	r.reading = outer
	results := r.table(call.Args[2])
	if x.Formula != nil {
		return r.bad(call.Args[0].Span(), "interpolate needs a known value, and this is for the plan to decide", "bend a cost or a fee with max, min or if")
	}
	r.warnOfOtherNumbering(x, points, call.Span())
	sides := []Value{x, points}
	if results.Type == Bad || !r.unify(sides, call.Args[0].Span().To(call.Args[1].Span())) {
		return Value{}
	}
	x, xs, ys := sides[0], sides[1].List, results.List
	if len(xs) != len(ys) {
		return r.bad(call.Span(), fmt.Sprintf("interpolate has %d points, but %d results", len(xs), len(ys)), "give one result for each point")
	}
	for i := 1; i < len(xs); i++ {
		if !(xs[i] > xs[i-1]) {
			message := fmt.Sprintf("the points must rise, but %s follows %s", figure.Exact(xs[i]), figure.Exact(xs[i-1]))
			return r.bad(call.Args[1].Span(), message, "list them from the lowest to the highest; for a step, use if")
		}
	}
	v := x.apply(func(x float64) float64 { return between(x, xs, ys) })
	v.Measure, v.fahrenheit, v.isYear = results.Measure, results.fahrenheit, false
	return v
}

// table works out one of the lists of interpolate.
func (r *run) table(expr lang.Expr) Value {
	v := r.number(expr)
	if v.Type != Bad && len(v.List) < 2 {
		return r.bad(expr.Span(), "interpolate needs a list of two numbers or more here", interpolateHint)
	}
	return v
}

func between(x float64, xs, ys []float64) float64 {
	above, exact := slices.BinarySearch(xs, x)
	switch {
	case math.IsNaN(x):
		return x
	case exact || above == 0:
		return ys[above]
	case above == len(xs):
		return ys[above-1]
	}
	below := above - 1
	return ys[below] + (ys[above]-ys[below])*(x-xs[below])/(xs[above]-xs[below])
}
