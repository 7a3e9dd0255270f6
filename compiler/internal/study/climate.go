package study

import (
	"fmt"
	"math"
	"slices"
	"time"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/input/weather"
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
	c.checkLatitude(r)
	if hours := int(r.number("cold_hours")); hours > 0 && !r.failed {
		c.addColdHours(r, hours)
	}
	c.sound["climate"] = !r.failed
	if !r.failed {
		c.doubtDesign(r)
	}
}

// doubtDesign warns of a design temperature that does not suit the other temperatures.
func (c *checker) doubtDesign(r *reader) {
	const farBelow = 10 // K; a typical year's coldest hour is within a few of the design temperature
	temperature, design := c.Climate.Temperature, c.Climate.Design
	switch coldest := temperature.Min(); {
	case !temperature.IsHourly() && design > coldest:
		c.problems.AddWarning(r.span("design"), fmt.Sprintf("the design temperature, %s °C, is above the coldest month's mean of %s °C",
			figure.Exact(design), figure.Exact(coldest))).WithHint("is a minus sign missing?")
	case design < coldest-farBelow && steadyPeriods(temperature) == nil:
		whose, at := "the design temperature", r.span("design")
		if !r.has("design") {
			whose, at = "the design temperature in the weather file's header", r.span("weather")
		}
		c.problems.AddWarning(at, fmt.Sprintf("%s, %s °C, is far below the year's coldest hour of %s °C, so the plant may be sized for a cold that never comes",
			whose, figure.Exact(design), figure.Rough(coldest))).WithHint("check that both are of the same place and in °C, and give the climate the right one as design")
	}
}

// checkLatitude compares a stated latitude with that of the weather file.
func (c *checker) checkLatitude(r *reader) {
	stated := r.number("latitude")
	if c.weather == nil || !r.has("latitude") || r.failed {
		return
	}
	if latitude, known := c.weather.Latitude(); known && math.Abs(latitude-stated) > 1 {
		c.problems.AddWarning(r.span("latitude"), fmt.Sprintf("the latitude is %s, but the sun is taken from the weather file, which is for latitude %s",
			figure.Exact(stated), figure.Exact(latitude))).WithHint("leave latitude out, or use a weather file of the site")
	}
}

// siteClock returns the clock of the study's zone, or nil if it states none.
// The clock changes on certain Sundays, so a year with the study's weekdays is used.
func (c *checker) siteClock() weather.Clock {
	if c.Zone == nil {
		return nil
	}
	year := c.Year
	if year == 0 {
		const firstOfMarch = 59
		year = 2021
		for time.Date(year, time.March, 1, 0, 0, 0, 0, time.UTC).Weekday() != c.Weekdays()[firstOfMarch] {
			year++
		}
	}
	return weather.ClockIn(c.Zone, year)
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
	if clock := c.siteClock(); clock != nil {
		if apart := math.Abs(math.Remainder(clock.Standard()-year.Standard, 24)); apart > 2 {
			c.problems.AddWarning(r.span("weather"), fmt.Sprintf("the weather file is for UTC%+g and the study's zone is UTC%+g, so the sun and the temperature are moved by %g hours",
				year.Standard, clock.Standard(), apart)).WithHint("zone is the clock at the site; check that the weather file is of the same place")
		}
		year = year.On(clock)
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
	case c.Climate.Exists():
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
	if doubt := r.weather.SunDoubt; doubt != "" {
		r.problems.AddWarning(r.only("climate").span("weather"), doubt)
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
