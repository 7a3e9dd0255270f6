package study

import (
	"math"
	"slices"

	"lccc/compiler/internal/input/weather"
	"lccc/compiler/internal/series"
)

func (r *reader) sun() series.Series {
	if !r.has("facing") {
		r.onlyWithFacing("tilt", "g")
		return r.series("sun")
	}
	if r.has("sun") {
		r.fail("sun", "a glazing states either sun or facing, not both")
	}
	if !r.has("g") {
		r.lacks("g")
	}
	g := r.number("g")
	facing, tilt, ok := r.orientation()
	if !ok {
		return series.Series{}
	}
	sun := series.Of(r.weather.ThroughGlazing(facing, tilt, g))
	r.describe(r.item.Kind.Attribute("sun"), sun, "from the weather file")
	if building := r.only("building"); building != nil && building.has("cooling") {
		r.warnOfSummerTime()
	}
	return sun
}

func (r *reader) yield() series.Series {
	if !r.has("facing") {
		r.onlyWithFacing("tilt")
		if !r.has("yield") && !r.failed {
			r.lacks("yield")
		}
		return r.byDaylight(r.series("yield"))
	}
	if r.has("yield") {
		r.fail("yield", "panels state either yield or facing, not both")
	}
	if !r.has("tilt") {
		r.lacks("tilt")
	}
	facing, tilt, ok := r.orientation()
	if !ok {
		return series.Series{}
	}
	yield := series.Of(r.weather.PanelYield(facing, tilt))
	r.describe(r.item.Kind.Attribute("yield"), yield, "from the weather file")
	r.warnOfSummerTime()
	return yield
}

// byDaylight spreads a yield that is given by the year, the month or the day
// over the hours in which the sun is up.
func (r *reader) byDaylight(yield series.Series) series.Series {
	periods := steadyPeriods(yield)
	if periods == nil || yield.IsZero() || r.failed {
		return yield
	}
	climate := r.only("climate")
	if climate != nil && !r.sound["climate"] {
		return yield
	}
	if r.weather != nil {
		if _, known := r.weather.Latitude(); known {
			r.warnOfSummerTime()
			return spread(yield, periods, r.weather.SunHeights())
		}
	}
	if climate != nil && climate.has("latitude") {
		return spread(yield, periods, weather.SunHeights(climate.number("latitude"), r.siteClock()))
	}
	hint := "give the climate a latitude, such as: latitude 52"
	if climate == nil {
		hint = "add a climate with a latitude, such as: climate site temperature 10 design -12 latitude 52"
	}
	r.problems.AddWarning(r.span("yield"), "without a latitude, "+r.item.Title()+" gives as much power at night as by day, which overstates the saving").WithHint(hint)
	return yield
}

// steadyPeriods returns the year, the months or the days, whichever are the
// longest that a series is steady in, or nil if it changes within a day.
func steadyPeriods(s series.Series) []series.Period {
	if s.IsConstant() {
		return series.WholeYear()
	}
	for _, periods := range [][]series.Period{series.EachMonth(), series.EachDay()} {
		if !slices.ContainsFunc(periods, func(p series.Period) bool { return !s.SteadyIn(p) }) {
			return periods
		}
	}
	return nil
}

// spread shares each period's amount among its hours by the sun's height.
// In a polar night, what little there is comes at noon.
func spread(amount series.Series, periods []series.Period, heights []float64) series.Series {
	hours := make([]float64, series.Hours)
	for _, p := range periods {
		total, sunshine := amount.At(p.Start)*float64(p.Hours()), 0.0
		for _, height := range heights[p.Start:p.End] {
			sunshine += height
		}
		for hour := p.Start; hour < p.End; hour++ {
			if sunshine > 0 {
				hours[hour] = total * heights[hour] / sunshine
			} else if hour%24 == 12 {
				hours[hour] = total / float64(p.Days())
			}
		}
	}
	return series.Of(hours)
}

// warnOfSummerTime warns that a sun which meets the building's use or prices
// in summer is in standard time, while those follow a clock that is not stated.
func (r *reader) warnOfSummerTime() {
	const tropics = 20 // degrees; nearer the equator no clock has summer time
	if latitude, _ := r.weather.Latitude(); r.Zone != nil || math.Abs(latitude) < tropics || !r.electricityFollowsClock() {
		return
	}
	r.problems.AddWarning(r.only("climate").span("weather"), "the weather file is in standard time, so if the site has summer time, the sun comes "+
		"an hour too early for the electricity's use and prices, which changes what panels save and what cooling costs").
		WithHint(`give the study the site's time zone, such as: zone "Europe/Berlin"`)
}

// electricityFollowsClock reports whether the building's electricity, or any price, changes within a day.
func (r *reader) electricityFollowsClock() bool {
	all := []series.Series{r.Building.Electricity}
	for _, t := range r.allTariffs {
		if len(t.Prices) > 0 {
			all = append(all, t.Prices[0].Energy, t.Prices[0].Export)
		}
	}
	return slices.ContainsFunc(all, func(s series.Series) bool { return steadyPeriods(s) == nil })
}
