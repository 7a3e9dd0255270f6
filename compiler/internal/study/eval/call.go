package eval

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/script"
	"lccc/lang"
)

func (r *run) call(call *lang.Call) Value {
	if len(call.Named) > 0 && call.Func.Text != "csv" {
		return r.bad(call.Named[0].Span(), "only csv takes values by name", "")
	}
	switch call.Func.Text {
	case "interpolate":
		return r.interpolate(call)
	case "max":
		return r.extreme(call, formula.Max, math.Max)
	case "min":
		return r.extreme(call, formula.Min, math.Min)
	case "abs":
		if len(call.Args) != 1 {
			return r.bad(call.Span(), "abs takes one value", "")
		}
		x := r.number(call.Args[0])
		if x.Type == Bad {
			return x
		}
		return r.combine(formula.Max, x, x.Scale(-1), call.Span(), math.Max)
	case "csv":
		return r.csv(call)
	}
	if v, known := r.callOfContext(call); known {
		return v
	}
	name := call.Func.Text
	if place := placeOf(name); place != "" {
		return r.bad(call.Func.Span(), name+"(…) has no meaning here", place)
	}
	known := []string{"max", "min", "abs", "interpolate", "csv", "E", "peak", "peak_year", "peak_last", "peak_day", "top"}
	return r.bad(call.Func.Span(), "unknown function "+name, script.DidYouMean(name, known))
}

func (r *run) callOfContext(call *lang.Call) (Value, bool) {
	if r.Call == nil {
		return Value{}, false
	}
	args := make([]Value, len(call.Args))
	for i, arg := range call.Args {
		args[i] = r.OverYear(r.argument(call, arg), arg.Span())
	}
	if slices.ContainsFunc(args, func(v Value) bool { return v.Type == Bad }) {
		return Value{}, true
	}
	return r.Call(call, args)
}

func (r *run) extreme(call *lang.Call, op formula.Op, better func(a, b float64) float64) Value {
	args := r.numbers(call.Args)
	if len(args) == 1 && args[0].List != nil {
		best := args[0].List[0]
		for _, x := range args[0].List {
			best = better(best, x)
		}
		v := Number(best)
		v.Measure = args[0].Measure
		return v
	}
	if len(args) < 2 {
		return r.bad(call.Span(), call.Func.Text+" takes two values or more, or one list", "")
	}
	if !r.unify(args, call.Span()) {
		return Value{}
	}
	best := args[0]
	for _, arg := range args[1:] {
		if best = r.combine(op, best, arg, call.Span(), better); best.Type == Bad {
			break
		}
	}
	return best
}
