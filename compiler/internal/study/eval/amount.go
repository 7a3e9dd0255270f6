package eval

import (
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/unit"
	"lccc/lang/diag"
)

// An amount is for some period: the one in its unit, or else the one that its
// shape implies. Amounts for different periods meet as amounts in each hour.

// impliedPeriods holds the period of each Shape, or "" if it implies none.
var impliedPeriods = [...]string{Single: "year", Twelve: "month", Switched: "", Measured: "h"}

// periodOf returns the period that an amount is for, whether its unit states
// that, and whether it is an amount at all. Sun and yield may leave out what
// they are per.
func periodOf(v Value, spec *kinds.Attribute) (period string, stated, ok bool) {
	for _, dim := range []unit.Dim{spec.Dim, unit.Energy} {
		if !v.hasUnit || v.Fits(dim) {
			return impliedPeriods[v.Shape], false, true
		}
		for _, period := range unit.Periods() {
			if per, _ := unit.Period(period); v.Fits(dim.Times(per, -1)) {
				return period, true, true
			}
		}
	}
	return "", false, false
}

// perHour spreads an amount over the hours of its period.
func perHour(amounts series.Series, period string) series.Series {
	switch period {
	case "h":
		return amounts
	case "month":
		hours := series.Monthly(func(month int) float64 { return float64(series.Month(month).Hours()) })
		return series.Zip(amounts, hours, func(amount, hours float64) float64 { return amount / hours })
	case "day":
		return amounts.Map(func(amount float64) float64 { return amount / 24 })
	}
	return amounts.Map(func(amount float64) float64 { return amount / series.Hours })
}

// hourly returns an attribute's amount in each hour.
func (e *Evaluator) hourly(v Value, spec *kinds.Attribute, span diag.Span) Value {
	if v.Type == Bad || v.Formula != nil {
		return v
	}
	period, _, ok := periodOf(v, spec)
	if !ok {
		return e.wrongUnit(v, spec, span)
	}
	if period == "" {
		e.Fail(span, spec.Name+" changes with a condition, so its numbers need a unit that says what time they are for").
			WithHint("write, for example: 5 kW if weekday else 2 kW, or 3000 kWh/month if month in oct..apr else 0")
		return Value{}
	}
	v.Numbers = perHour(v.Numbers, period)
	return v
}

func isZero(v Value) bool {
	x, single := v.Constant()
	return single && x == 0
}

// alignAmounts brings amounts that are to be added or compared to one period.
// It reports a number that could be for more than one.
func (r *run) alignAmounts(values []Value, span diag.Span) bool {
	if !r.mixesPeriods(values) {
		return true
	}
	measured := slices.ContainsFunc(values, func(v Value) bool { return v.Shape == Measured })
	for i, v := range values {
		if v = r.OverYear(v, span); v.Type == Bad {
			return false
		}
		period, stated, _ := periodOf(v, r.Spec)
		certain := stated || isZero(v) || v.Shape == Measured || v.hasUnit && (v.Shape == Twelve || v.Shape == Single && !measured)
		if !certain {
			r.Fail(span, "it is unclear what time each of these amounts is for").
				WithHint("give each number a unit that says, such as 2 kW, 300 kWh/month or 4 MWh/year")
			return false
		}
		v.Numbers, v.Measure = perHour(v.Numbers, period), exactly(r.Spec.Dim.Times(unit.Hours, -1))
		values[i] = v
	}
	return true
}

// mixesPeriods reports whether values are amounts, of which some has a unit,
// and would not mean the same if they took one another's.
func (r *run) mixesPeriods(values []Value) bool {
	if r.Spec == nil || r.Spec.Form != kinds.Amount || !slices.ContainsFunc(values, func(v Value) bool { return v.hasUnit }) {
		return false
	}
	var periods []string
	for _, v := range values {
		period, stated, ok := periodOf(v, r.Spec)
		if !ok || v.pure {
			return false
		}
		if !stated && v.Shape != Measured {
			period = "" // numbers and lists add up place by place
		} else if !stated && v.hasUnit {
			period = "row" // a data file's kWh are for an hour, yet their unit is not that of kW
		}
		if !isZero(v) && !slices.Contains(periods, period) {
			periods = append(periods, period)
		}
	}
	return len(periods) > 1
}
