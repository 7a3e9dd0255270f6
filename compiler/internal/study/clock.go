package study

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
	"lccc/lang/diag"
)

// readClock reads the attributes of the study that place data in time.
func (r *reader) readClock() {
	r.Year = int(r.number("year"))
	b, _ := r.bound("zone")
	if b.Expr == nil {
		return
	}
	name := r.Eval(b, eval.Context{})
	zone, err := meter.LoadZone(name.Text)
	switch {
	case name.Type == eval.Bad:
		r.failed = true
	case name.Type != eval.Text:
		r.fail("zone", "zone takes the name of a time zone, in quotes").WithHint(eval.ZoneHint)
	case err != nil:
		r.fail("zone", err.Error()).WithHint(eval.ZoneHint)
	}
	r.Zone = zone
}

// weekdays are those of the dated file that ranks first, else of the study's
// year. The files are looked at ahead of their turn, and report later.
func (c *checker) weekdays() []time.Weekday {
	ahead := eval.Evaluator{
		Script: c.script(), Settings: c.Evaluator.Settings, Diagnostics: &diag.List{},
		Money: c.Money, Year: c.Year, Zone: c.Zone,
	}
	ofYear := series.Weekdays(ahead.Year)
	ahead.Weekdays = func() []time.Weekday { return ofYear }
	for _, item := range c.script().Items {
		r := &reader{checker: c, item: item}
		for _, attribute := range item.Kind.Attributes {
			if b, spec := r.bound(attribute.Name); spec.Form == kinds.Amount || spec.Form == kinds.Level {
				ahead.Eval(b, eval.Context{Spec: spec, Lookup: anyOutdoor})
			}
		}
	}
	if dated := datedColumns(ahead.Data); len(dated) > 0 {
		return dated[0].Weekdays
	}
	return ofYear
}

// weekdayRank orders the attributes whose files may give the weekdays.
type weekdayRank int

const (
	byElectricity weekdayRank = iota
	byOtherAmount
	byPrice
	bySun // which is the same on every day of the week
	givesNoWeekdays
)

func rankOf(column eval.Data) weekdayRank {
	switch spec := column.Attribute; {
	case spec == nil || column.Weekdays == nil || spec.Name == "temperature":
		return givesNoWeekdays
	case spec.Name == "sun" || spec.Name == "yield":
		return bySun
	case spec.Name == "electricity":
		return byElectricity
	case spec.Form == kinds.Amount:
		return byOtherAmount
	}
	return byPrice
}

// datedColumns returns the columns that may give the weekdays, the best first.
func datedColumns(all []eval.Data) []eval.Data {
	dated := slices.DeleteFunc(slices.Clone(all), func(column eval.Data) bool { return rankOf(column) == givesNoWeekdays })
	slices.SortStableFunc(dated, func(a, b eval.Data) int { return cmp.Compare(rankOf(a), rankOf(b)) })
	return dated
}

// anyOutdoor gives outdoor some value that varies, where none is at hand.
func anyOutdoor(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
	if name.Text != "outdoor" {
		return eval.Value{}, false
	}
	temperature := series.Monthly(func(month int) float64 { return float64(5*month) - 30.5 })
	return eval.Quantity(temperature, unit.Temperature), true
}

// checkClock gives the warnings about data files that depend on the whole study.
func (c *checker) checkClock() {
	c.warnOfOtherWeekdays()
	billsPeaks := slices.ContainsFunc(c.quantities, (*formula.Quantity).IsPeak)
	for _, column := range c.Evaluator.Data {
		var warnings []string
		if billsPeaks && column.Attribute != nil && column.Attribute.Name == "electricity" {
			warnings = column.PeakWarnings
		}
		if c.timeOfDayMatters(column) {
			warnings = slices.Concat(warnings, column.ClockWarnings)
		}
		for _, warning := range warnings {
			c.Diagnostics.AddWarning(column.Span, warning)
		}
	}
	c.warnOfOtherZones()
}

// timeOfDayMatters reports whether the study would change if a column were
// moved by some hours: it meets a time condition, the weather, or another file's hours.
func (c *checker) timeOfDayMatters(column eval.Data) bool {
	hasWeather := slices.ContainsFunc(c.script().OfKind("climate"), func(item *script.Item) bool {
		return (&reader{checker: c, item: item}).has("weather") || item.Attr("latitude") != nil
	})
	return c.UsesTimeOfDay || hasWeather || slices.ContainsFunc(c.Evaluator.Data, func(other eval.Data) bool {
		return other.Path != column.Path && other.Minutes < 24*60
	})
}

// warnOfOtherZones points out files that state different zones, where the study has none to move them to.
func (c *checker) warnOfOtherZones() {
	zoned := slices.DeleteFunc(slices.Clone(c.Evaluator.Data), func(column eval.Data) bool { return column.Clock == "" })
	for _, column := range zoned {
		if first := zoned[0]; column.Clock != first.Clock {
			message := fmt.Sprintf("%s is in %s, and %s is in %s, so their hours do not match", column.Name, column.Clock, first.Name, first.Clock)
			c.Diagnostics.AddWarning(column.Span, message).WithHint(`give the study the site's time zone, such as: zone "Europe/Berlin"`)
		}
	}
}

func (c *checker) warnOfOtherWeekdays() {
	const fewDays = 7 // two files of nearly the same twelve months differ at their ends
	dated := datedColumns(c.Evaluator.Data)
	for _, column := range dated {
		differing := 0
		for day, weekday := range column.Weekdays {
			if weekday != dated[0].Weekdays[day] {
				differing++
			}
		}
		if differing > fewDays && rankOf(column) != bySun {
			message := fmt.Sprintf("the files disagree on the weekdays of %d days: the study follows %s, so the weekends of %s fall on other days of the week",
				differing, dated[0].Name, column.Name)
			c.Diagnostics.AddWarning(column.Span, message).WithHint("use files that cover the same twelve months")
		}
	}
}
