package study

import (
	"time"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
	"lccc/lang/diag"
)

// readClock reads the attributes of the study that place data in time.
func (r *reader) readClock() {
	r.Year = int(r.number("year"))
}

// weekdays are those of the building's dated electricity, else of the study's
// year. The files are looked at ahead of their turn, and report later.
func (c *checker) weekdays() []time.Weekday {
	ahead := eval.Evaluator{Script: c.script(), Settings: c.Study.Settings, Diagnostics: &diag.List{}, Money: c.Money, Year: c.Year}
	ahead.Weekdays = func() []time.Weekday { return series.Weekdays(c.Year) }
	if buildings := c.script().OfKind("building"); len(buildings) > 0 {
		r := &reader{checker: c, item: buildings[0]}
		b, spec := r.bound("electricity")
		ahead.Eval(b, eval.Context{Spec: spec, Lookup: anyOutdoor})
	}
	for _, data := range ahead.Data {
		if data.Weekdays != nil {
			return data.Weekdays
		}
	}
	return ahead.Weekdays()
}

// anyOutdoor gives outdoor some value that varies, where none is at hand.
func anyOutdoor(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
	temperature := series.Monthly(func(month int) float64 { return float64(5*month) - 30.5 })
	return eval.Quantity(temperature, unit.Temperature), name.Text == "outdoor"
}
