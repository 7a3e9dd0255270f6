package eval

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

// History works out an expression that reads a data file, such as
// csv("gas.csv", "use") m3 * 10.5 kWh/m3, for each of the file's own periods.
// An amount comes in kWh for the period, and a level in the attribute's unit.
// After an error, which it reports, it returns false.
func (e *Evaluator) History(b script.Bound, spec *kinds.Attribute) (meter.History, bool) {
	var h meter.History
	e.history = &h
	v := e.Eval(b, Context{Spec: spec})
	e.history = nil
	span := b.Expr.Span()
	if v.Type != Bad && (len(h.Periods) == 0 || len(v.List) != len(h.Periods)) {
		e.Fail(span, spec.Name+" needs a column of a data file with dates").WithHint(csvHint)
		return h, false
	}
	var hours float64 // that a rate is for
	switch {
	case spec.Form != kinds.Amount:
		v = e.InUnit(v, spec, span)
	case v.Fits(unit.Power):
		hours = 1
	case v.Fits(unit.Energy.Times(unit.PerDay, 1)):
		hours = 24
	case v.hasUnit && !v.Fits(unit.Energy):
		v = e.wrongUnit(v, spec, span)
	}
	for i, x := range v.List {
		p := &h.Periods[i]
		if p.Value = x; hours > 0 {
			p.Value *= p.End.Sub(p.Start).Hours() / hours
		}
		if !(math.Abs(p.Value) <= kinds.Huge) {
			e.Fail(span, fmt.Sprintf("%s has no finite value on %s", spec.Name, p.Start.Format("2006-01-02")))
			return h, false
		}
	}
	return h, v.Type != Bad
}

// datedColumn returns a column as a list with a value for each of its periods.
func (r *run) datedColumn(call *lang.Call, path string, request meter.Request) Value {
	h, err := r.Script.Files.History(path, request)
	if err != nil {
		return r.bad(call.Span(), err.Error(), "")
	}
	sameTime := func(a, b meter.Period) bool { return a.Start.Equal(b.Start) && a.End.Equal(b.End) }
	if r.history.Periods == nil {
		*r.history = *h
	} else if !slices.EqualFunc(r.history.Periods, h.Periods, sameTime) {
		return r.bad(call.Span(), "this column does not have values for the same periods as the one before it", "join them into one column of the file")
	}
	for _, warning := range h.Warnings {
		r.Diagnostics.AddWarning(call.Span(), warning)
	}
	r.warnOfOtherUnit(call, path, request, int(h.Periods[0].End.Sub(h.Periods[0].Start).Minutes()))
	v := Value{Type: Numeric, List: make([]float64, len(h.Periods))}
	for i, p := range h.Periods {
		v.List[i] = p.Value
	}
	return v
}
