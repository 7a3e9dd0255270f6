package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

var compass = []string{"north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"}

func (c *checker) checkClimate() {
	r := c.only("climate")
	if r == nil {
		return
	}
	c.Climate.Decl = r.decl()
	switch {
	case r.has("weather") && r.has("temperature"):
		r.fail("temperature", "the weather file gives the temperature, so the climate cannot state it too")
	case r.has("weather"):
		c.readWeather(r)
	default:
		for _, name := range []string{"temperature", "design"} {
			if !r.has(name) {
				r.lacks(name)
			}
		}
		c.Climate.Temperature = r.series("temperature")
	}
	c.Climate.Design = r.numberOr("design", c.Climate.Design)
	if hours := int(r.number("cold_hours")); hours > 0 && !r.failed {
		c.addColdHours(r, hours)
	}
	c.sound["climate"] = !r.failed
	if coldest := c.Climate.Temperature.Min(); !r.failed && !c.Climate.Temperature.IsHourly() && c.Climate.Design > coldest {
		c.problems.AddWarning(r.span("design"), fmt.Sprintf("the design temperature, %s °C, is above the coldest month's mean of %s °C",
			Figure(c.Climate.Design), Figure(coldest))).WithHint("is a minus sign missing?")
	}
}

func (c *checker) readWeather(r *reader) {
	b, _ := r.bound("weather")
	path := c.Eval(b, eval.Context{})
	if path.Type != eval.Text {
		r.failed = true
		if path.Type != eval.Bad {
			r.fail("weather", "weather takes the name of an EPW file, in quotes")
		}
		return
	}
	year, err := c.script().Files.Weather(c.Resolve(b, nil).Scope.Locate(path.Text))
	if err != nil {
		r.fail("weather", err.Error())
		return
	}
	for _, warning := range year.Warnings {
		c.problems.AddWarning(r.span("weather"), warning)
	}
	c.weather = year
	c.Climate.Temperature, c.Climate.Design = series.Of(year.Temperature), year.Design
	r.describe(r.item.Kind.Attribute("temperature"), c.Climate.Temperature, path.Text+": "+year.Summary)
}

// addColdHours puts hours at the design temperature into the coldest month,
// and warms its other hours so that its mean holds.
func (c *checker) addColdHours(r *reader, hours int) {
	monthly := c.Climate.Temperature
	if monthly.IsHourly() {
		r.fail("cold_hours", "cold_hours is for monthly temperatures, and these are hourly").WithHint("leave it out: the cold hours are in the data")
		return
	}
	mean := monthly.Min()
	first, _ := monthly.Find(func(t float64) bool { return t == mean })
	month := series.Month(series.MonthOf(first))
	spell := series.Period{Start: month.Start + 14*24, End: month.Start + 14*24 + hours}
	if spell.End > month.End {
		r.fail("cold_hours", fmt.Sprintf("the coldest month has only %d hours from its 15th on", month.End-spell.Start))
		return
	}
	rest := (mean*float64(month.Hours()) - c.Climate.Design*float64(hours)) / float64(month.Hours()-hours)
	kindOfDay := func(day int) int {
		if 24*day >= spell.Start && 24*day < spell.End {
			return series.Months + day - spell.Start/24
		}
		return series.MonthOf(24 * day)
	}
	c.Climate.Temperature = series.Daily(series.Months+month.Days(), kindOfDay, func(hour int) float64 {
		switch {
		case hour >= spell.Start && hour < spell.End:
			return c.Climate.Design
		case hour >= month.Start && hour < month.End:
			return rest
		}
		return monthly.At(hour)
	})
}

// outdoor gives that word its meaning in levels, amounts and fees.
func (c *checker) outdoor(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
	if name.Text != "outdoor" {
		return eval.Value{}, false
	}
	_, checked := c.sound["climate"]
	switch {
	case c.sound["climate"]:
		return eval.Quantity(c.Climate.Temperature, unit.Temperature), true
	case checked || c.mayLack("climate"):
	case c.Climate.Item != nil:
		c.Fail(name.Span(), "the outdoor temperature cannot be defined by itself")
	default:
		c.Fail(name.Span(), "outdoor needs a climate, and the script has none").
			WithHint(`add one, such as: use "std/climate/linkoping"`)
	}
	return eval.Value{}, true
}

// orientation reads facing and tilt, which need a weather file.
func (r *reader) orientation() (facing, tilt float64, ok bool) {
	if r.weather == nil {
		r.failed = true
		if sound, checked := r.sound["climate"]; sound || !checked && !r.mayLack("climate") {
			r.fail("facing", "facing needs the sun of a weather file").WithHint(`give the climate one: climate site weather "place.epw"`)
		}
		return 0, 0, false
	}
	if err := r.weather.SunErr; err != nil {
		r.fail("facing", "facing needs the sun, and "+err.Error())
	}
	facing = r.numberIn("facing", eval.Context{
		Words: func() []string { return compass },
		Lookup: func(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
			at := slices.Index(compass, name.Text)
			if at < 0 {
				return eval.Value{}, false
			}
			return eval.Number(45 * float64(at)), true
		},
	})
	return facing, r.number("tilt"), !r.failed
}

// onlyWithFacing reports the attributes that mean nothing without facing.
func (r *reader) onlyWithFacing(names ...string) {
	for _, name := range names {
		if r.has(name) && !slices.Contains(r.item.Misspelt, "facing") {
			r.fail(name, name+" has no effect without facing").WithHint("add facing, such as: facing south")
		}
	}
}
