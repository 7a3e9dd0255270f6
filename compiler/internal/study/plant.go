package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

// ratingTemperature is where a heat pump's Q is rated, in °C.
const ratingTemperature = 7

func (c *checker) checkPlants() {
	for _, item := range c.script().OfKind("boiler", "district", "heatpump", "storage", "pv", "battery") {
		r := c.read(item)
		p := &Plant{
			Decl:     r.decl(),
			Chosen:   &formula.Quantity{Kind: formula.Chosen, Name: item.Name, Whole: true},
			Size:     &formula.Quantity{Kind: formula.Size, Name: item.Name},
			Heat:     &formula.Quantity{Kind: formula.Heat, Name: item.Name},
			Schedule: r.schedule(), Existing: r.has("remaining"), Always: r.flag("always"),
		}
		switch p.Kind {
		case "storage":
			p.Role, p.Loss = Store, r.number("loss")
		case "pv":
			p.Role, p.Yield, p.Meter = Panels, r.yield(), r.buildingsMeter()
		case "battery":
			p.Role, p.Duration, p.Meter = Battery, r.number("duration"), r.buildingsMeter()
			p.Efficiency = series.Constant(r.number("efficiency"))
		default:
			r.readEfficiency(p)
			p.Meter = c.meterNamed(r)
		}
		r.readSizing(p)
		if p.Meter != nil {
			p.Meter.Plants = append(p.Meter.Plants, p)
			p.Meter.Connected = p.Meter.Connected || p.Existing
		}
		c.Plants = append(c.Plants, p)
	}
}

func (r *reader) readEfficiency(p *Plant) {
	if p.Kind != "heatpump" {
		p.Rated = r.number("efficiency")
		p.Efficiency, p.AtDesign = series.Constant(p.Rated), p.Rated
		return
	}
	if p.Efficiency = r.series("cop"); r.failed {
		p.Rated = 1
		return
	}
	p.Rated = r.copAt(ratingTemperature)
	if r.sound["climate"] {
		p.AtDesign = r.copAt(r.Climate.Design)
	}
	if p.Rated == 0 && !r.failed {
		r.fail("cop", "cop is 0 at +7 °C, where the heat pump is rated")
	}
	p.Rated = max(p.Rated, math.SmallestNonzeroFloat64)
}

// copAt works out the COP at an outdoor temperature. Where the COP follows
// the calendar or a file, it is that of the hour nearest in temperature.
func (r *reader) copAt(temperature float64) float64 {
	v := r.value("cop", eval.Context{Lookup: func(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
		if name.Text != "outdoor" {
			return eval.Value{}, false
		}
		return eval.Quantity(series.Constant(temperature), unit.Temperature), true
	}})
	distance := r.Climate.Temperature.Map(func(t float64) float64 { return math.Abs(t - temperature) })
	least := distance.Min()
	nearest, _ := distance.Find(func(d float64) bool { return d == least })
	cop := r.OverYear(v, r.span("cop")).Numbers.At(nearest)
	if v.Type == eval.Bad || !r.allowed(r.item.Kind.Attribute("cop"), cop, " at "+Figure(temperature)+" °C") {
		return 1
	}
	return cop
}

func (r *reader) buildingsMeter() *Meter {
	if r.Building.Meter == nil && r.sound["building"] {
		r.failed = true
		r.Fail(r.item.Span, r.item.Title()+" sits behind the building's meter, but the building names no tariff").
			WithNote(r.Building.Span, "add tariff NAME to the building")
	}
	return r.Building.Meter
}

// Letters lists what a plant's size can be written in.
func (p *Plant) Letters() []string {
	return [...][]string{Source: {"P", "Q"}, Store: {"S"}, Panels: {"P"}, Battery: {"S"}}[p.Role]
}

// sizeIn returns the plant's size, written in one of its letters.
func (p *Plant) sizeIn(letter string) eval.Value {
	switch letter {
	case "Q":
		return eval.Unknown(formula.Of(p.Size).Scale(p.Rated), unit.Power)
	case "S":
		return eval.Unknown(formula.Of(p.Size), unit.Energy)
	}
	return eval.Unknown(formula.Of(p.Size), unit.Power)
}

// readSizing reads the cost, the upkeep and the limits on size.
func (r *reader) readSizing(p *Plant) {
	var used []string
	context := eval.Context{Words: p.Letters, Lookup: func(name *lang.Name, _ *script.Scope) (eval.Value, bool) {
		if !slices.Contains([]string{"P", "Q", "S"}, name.Text) {
			return eval.Value{}, false
		}
		if !slices.Contains(p.Letters(), name.Text) {
			r.Fail(name.Span(), name.Text+" has no meaning here").WithHint("write the size of " + p.Title() + " as " + strings.Join(p.Letters(), " or "))
			return eval.Value{}, true
		}
		if !slices.Contains(used, name.Text) {
			used = append(used, name.Text)
		}
		return p.sizeIn(name.Text), true
	}}
	p.Cost = r.formula("cost", context, series.WholeYear)
	if len(used) > 1 {
		r.fail("cost", "a cost is written in P or in Q, not in both").WithHint("Q is P times the efficiency")
	}
	p.Letter, p.PerSize = append(used, p.Letters()...)[0], 1
	if p.Letter == "Q" {
		p.PerSize = p.Rated
	}
	p.Upkeep = r.formula("upkeep", context, series.WholeYear)

	least, most := r.number("min"), r.numberOr("max", math.Inf(1))
	if least > most && !r.failed {
		r.fail("min", fmt.Sprintf("min is %s, which is above the max of %s", Figure(least), Figure(most))).WithNote(r.span("max"), "max is stated here")
	}
	p.Min, p.Max = least/p.PerSize, most/p.PerSize
}
