package study

import "lccc/compiler/internal/series"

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
	return sun
}

func (r *reader) yield() series.Series {
	if !r.has("facing") {
		r.onlyWithFacing("tilt")
		if !r.has("yield") && !r.failed {
			r.lacks("yield")
		}
		return r.series("yield")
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
	return yield
}
