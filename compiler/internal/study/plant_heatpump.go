package study

import (
	"fmt"
	"math"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
	"lccc/lang"
)

// heatingRatedAt is the outdoor temperature at which a heat pump's Q is rated, in °C.
const heatingRatedAt = 7

func (r *reader) heatPump(p *system.Plant) {
	cop, serves := r.compressor(p, heatingRatedAt), r.serves()
	c, forHotWater := p.Converter, cop
	if r.has("hot_water_cop") {
		if forHotWater = r.series("hot_water_cop"); !serves.Has(system.HotWater) {
			r.fail("hot_water_cop", "hot_water_cop has no effect, since "+p.Title()+" serves only heating")
		}
	}
	switch {
	case serves == system.HotWater:
		c.Modes = []system.Mode{{Serves: serves, Efficiency: forHotWater}}
	case serves == system.Heating || forHotWater.Equal(cop):
		c.Modes = []system.Mode{{Serves: serves, Efficiency: cop}}
	default:
		c.Modes = []system.Mode{{Serves: system.Heating, Efficiency: cop}, {Serves: system.HotWater, Efficiency: forHotWater}}
	}
	if r.has("cooling_cop") {
		c.Modes = append(c.Modes, system.Mode{Serves: system.Cold, Efficiency: r.series("cooling_cop")})
	}
	if r.failed || !r.sound["climate"] || !serves.Has(system.Heating) {
		return
	}
	if c.AtDesign = r.levelAt("cop", r.Climate.Design); c.AtDesign > 0 && r.has("capacity") {
		c.AtDesign = r.levelAt("capacity", r.Climate.Design) * c.Rated
	}
}

// compressor builds a converter, as yet without modes, whose cop and capacity
// may follow the outdoor temperature. It returns the cop.
func (r *reader) compressor(p *system.Plant, ratedAt float64) series.Series {
	cop, capacity := r.series("cop"), r.series("capacity")
	c := &system.Converter{Available: series.Constant(1), Rated: 1}
	if !r.failed {
		if c.Rated = r.levelAt("cop", ratedAt); c.Rated == 0 {
			r.fail("cop", fmt.Sprintf("cop is 0 at %+g °C, where the %s is rated", ratedAt, p.Noun))
			c.Rated = 1
		}
	}
	if r.has("capacity") {
		c.Available = series.Zip(capacity, cop, func(capacity, cop float64) float64 {
			if cop == 0 {
				return capacity // for its other uses
			}
			return capacity * c.Rated / cop
		})
	}
	p.Converter, p.Meter = c, r.meterNamed(r)
	return cop
}

// levelAt works out an attribute at an outdoor temperature. Where it follows
// the calendar or a file, it is that of the hour nearest in temperature.
func (r *reader) levelAt(name string, temperature float64) float64 {
	v := r.OverYear(r.value(name, eval.Context{Lookup: func(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
		if name.Text != "outdoor" {
			return eval.Value{}, false
		}
		return eval.Quantity(series.Constant(temperature), unit.Temperature), true
	}}), r.span(name))
	level, single := v.Constant()
	if !single {
		distance := r.Climate.Temperature.Map(func(t float64) float64 { return math.Abs(t - temperature) })
		least := distance.Min()
		nearest, _ := distance.Find(func(d float64) bool { return d == least })
		level = v.Numbers.At(nearest)
	}
	if v.Type == eval.Bad || !r.allowed(r.item.Kind.Attribute(name), level, " at "+figure.Exact(temperature)+" °C") {
		return 1
	}
	return level
}
