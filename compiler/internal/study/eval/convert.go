package eval

import (
	"cmp"
	"fmt"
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
	// A price may leave out what it is for: "cost 3500 SEK" for a window.
	fits := v.Fits(spec.Dim) || spec.Dim.Money == 1 && v.Fits(unit.Money)
	switch {
	case !v.hasUnit || spec.AnyUnit:
		return v
	case !fits:
		return e.wrongUnit(v, spec, span)
	}
	return v.Scale(1 / spec.Dim.Customary())
}

func (e *Evaluator) wrongUnit(v Value, spec *kinds.Attribute, span diag.Span) Value {
	want := "in " + strings.ReplaceAll(spec.Unit, "money", e.Money.Name())
	if spec.Unit == "" {
		want = "a plain number"
	}
	written := ""
	if text := span.Text(); len(text) < 40 && !strings.Contains(text, "\n") {
		written = text
	}
	e.Fail(span, fmt.Sprintf("%s is %s, but %s is in %s", spec.Name, want, cmp.Or(written, "this"), v.Unit(e.Money.Name()))).
		WithHint("mend the unit, or leave it out: a bare number is " + want)
	return Value{}
}

// hourly spreads an amount over the hours of the period that it is for.
func (e *Evaluator) hourly(v Value, spec *kinds.Attribute, span diag.Span) Value {
	if v.Type == Bad || v.Formula != nil {
		return v
	}
	period, ok := periodOf(v, spec.Dim)
	if !ok {
		period, ok = periodOf(v, unit.Energy) // sun and yield may leave out what they are for
	}
	switch {
	case !ok:
		return e.wrongUnit(v, spec, span)
	case period == "":
		e.Fail(span, spec.Name+" changes with a condition, so its numbers need a unit that says what time they are for").
			WithHint("write, for example: 5 kW if weekday else 2 kW, or 3000 kWh/month if month in oct..apr else 0")
		return Value{}
	case period == "month":
		hours := series.Monthly(func(month int) float64 { return float64(series.Month(month).Hours()) })
		v.Numbers = series.Zip(v.Numbers, hours, func(amount, hours float64) float64 { return amount / hours })
	case period != "h":
		hours := map[string]float64{"day": 24, "year": series.Hours}[period]
		v.Numbers = v.Numbers.Map(func(amount float64) float64 { return amount / hours })
	}
	return v
}

// periodOf returns the period that an amount is for, or "" if nothing says.
func periodOf(v Value, dim unit.Dim) (string, bool) {
	if !v.hasUnit || v.Fits(dim) {
		return [...]string{Single: "year", Twelve: "month", Switched: "", Measured: "h"}[v.Shape], true
	}
	for _, period := range unit.Periods() {
		if per, _ := unit.Period(period); v.Fits(dim.Times(per, -1)) {
			return period, true
		}
	}
	return "", false
}
