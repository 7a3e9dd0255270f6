package eval

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/unit"
	"lccc/lang/diag"
)

// InUnit returns a numeric value in its attribute's own unit, and an amount as
// kWh, or the like, in each hour.
func (e *Evaluator) InUnit(v Value, spec *kinds.Attribute, span diag.Span) Value {
	if v = (&run{Evaluator: e}).expect(Numeric, v, span); v.Type == Bad {
		return v
	}
	if spec.Form == kinds.Amount {
		return e.hourly(e.OverYear(v, span), spec, span)
	}
	if spec.Dim == unit.PerHour && v.hasUnit && !v.Fits(spec.Dim) {
		return e.lossPerHour(v, spec, span)
	}
	// A price may leave out what it is for: "cost 3500 SEK" for a window.
	fits := v.Fits(spec.Dim) || spec.Dim.Money == 1 && v.Fits(unit.Money)
	switch {
	case !v.hasUnit || spec.AnyUnit:
		return v
	case !fits:
		return e.wrongUnit(v, spec, span)
	case spec.Unit == "minutes":
		return v.Scale(60)
	}
	return v.Scale(1 / spec.Dim.Customary())
}

// lossPerHour returns the loss in an hour that compounds to a loss in a day, a
// month or a year.
func (e *Evaluator) lossPerHour(v Value, spec *kinds.Attribute, span diag.Span) Value {
	for period, hours := range map[string]float64{"day": 24, "month": series.Hours / series.Months, "year": series.Hours} {
		if dim, _ := unit.Period(period); !v.Fits(unit.Dim{}.Times(dim, -1)) {
			continue
		}
		if share, single := v.Constant(); single && !(share >= 0 && share < 1) {
			e.Fail(span, spec.Name+" must be at least 0 and below 100% in a "+period).WithHint("write it in per cent, such as: 4%/" + period)
			return Value{}
		}
		return v.apply(func(share float64) float64 { return 1 - math.Pow(1-share, 1/hours) })
	}
	return e.wrongUnit(v, spec, span)
}

func (e *Evaluator) wrongUnit(v Value, spec *kinds.Attribute, span diag.Span) Value {
	want := "in " + spec.UnitIn(e.Money.Name())
	if spec.Unit == "" {
		want = "a plain number"
	}
	written := ""
	if text := span.Text(); len(text) < 40 && !strings.Contains(text, "\n") {
		written = text
	}
	e.Fail(span, fmt.Sprintf("%s is %s, but %s is in %s", spec.Name, want, cmp.Or(written, "this"), v.Unit(e.Money.Name()))).
		WithHint(cmp.Or(volumeHint(v, spec), "mend the unit, or leave it out: a bare number is "+want))
	return Value{}
}

// volumeHint says how to turn a volume of fuel into energy, or a price for a
// volume into one for energy. It is "" for any other mismatch. To leave such a
// unit out would give a figure that is wrong by a factor of ten or more.
func volumeHint(v Value, spec *kinds.Attribute) string {
	_, _, isAmount := periodOf(Value{Measure: exactly(v.dim.Times(unit.Volume, -1).Times(unit.Energy, 1))}, spec)
	switch {
	case spec.Dim == unit.Energy && isAmount:
		return "multiply by the fuel's energy content, such as * 10.5 kWh/m3 for natural gas or * 10 kWh/litre for oil"
	case v.Fits(spec.Dim.Times(unit.Energy, 1).Times(unit.Volume, -1)):
		return "divide by the fuel's energy content, such as / (10.5 kWh/m3) for natural gas or / (10 kWh/litre) for oil"
	}
	return ""
}
