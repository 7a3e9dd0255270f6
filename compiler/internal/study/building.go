package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/series"
)

func (c *checker) checkBuilding() {
	r := c.only("building")
	if r == nil {
		if !c.script().Library && !c.mayLack("building") {
			c.Fail(c.whole(), "the script describes a climate or an envelope, but no building").
				WithHint("add one, such as: building house ua 200 W/K hot_water 4000 kWh")
		}
		return
	}
	b := &c.Building
	b.Decl = r.decl()
	b.Indoor, b.HotWater = r.series("indoor"), r.series("hot_water")
	b.Gains, b.Electricity = r.series("gains"), r.series("electricity")
	c.readLoss(r)
	if b.UA > 0 && c.Climate.Item == nil && !c.mayLack("climate") {
		c.needsClimate(r)
	}
	if r.has("tariff") {
		if b.Meter = c.meterNamed(r); b.Meter != nil {
			b.Meter.Building, b.Meter.Connected = true, true
		}
	} else if !b.Electricity.IsZero() && !c.script().Library && !slices.Contains(r.item.Misspelt, "tariff") {
		r.fail("electricity", "the building uses electricity, but names no tariff to buy it on").WithHint("add: tariff NAME")
	}
	c.sound["building"] = !r.failed
	if !r.failed && c.sound["climate"] && b.UA > 0 && c.Climate.Design >= b.Indoor.Max() {
		c.problems.AddWarning(c.Climate.At("design"), "the design temperature is not below the indoor one, so there is no design load")
	}
}

func (c *checker) needsClimate(r *reader) {
	r.failed = true
	c.Fail(r.item.Span, "the building loses heat, so the script needs a climate").
		WithHint(`add one: use "std/climate/linkoping", or climate site weather "place.epw"`)
}

// readLoss sets UA from the one of its three attributes that is stated.
func (c *checker) readLoss(r *reader) {
	ways := []string{"ua", "ventilation", "heat_use"}
	stated := slices.DeleteFunc(slices.Clone(ways), func(name string) bool { return !r.has(name) })
	switch {
	case len(stated) > 1:
		r.fail(stated[1], "a building states only one of ua, ventilation and heat_use").WithNote(r.span(stated[0]), stated[0]+" is stated here")
		return
	case len(stated) == 0:
		r.failed = true
		if !slices.ContainsFunc(ways, func(name string) bool { return slices.Contains(r.item.Misspelt, name) }) {
			c.Fail(r.item.Span, r.item.Title()+" needs ua, ventilation or heat_use").
				WithHint("ua is its whole heat loss in W/K; if you do not know that, give heat_use, the kWh of heat that it takes in a year")
		}
		return
	}
	c.Building.UA = r.number(stated[0])
	switch stated[0] {
	case "ventilation":
		for _, part := range c.Parts {
			c.Building.UA += part.Area * part.U
		}
		return
	case "heat_use":
		c.fitLoss(r, c.Building.UA)
	}
	if !r.failed {
		c.checkPartsFit(r, stated[0])
	}
}

// fitLoss finds the UA at which today's need sums to the heat used.
func (c *checker) fitLoss(r *reader, use float64) {
	b := &c.Building
	b.UA = 0
	heating := use - b.HotWater.Sum()
	switch {
	case r.failed || !c.sound["parts"]:
		r.failed = true
	case heating < -1e-9*use:
		r.fail("heat_use", fmt.Sprintf("heat_use is %s kWh, which is less than the %s kWh of hot water that it includes", Rough(use), Rough(b.HotWater.Sum())))
	case heating <= 1e-9*use:
	case c.Climate.Item == nil && !c.mayLack("climate"):
		c.needsClimate(r)
	case !c.sound["climate"]:
		r.failed = true
	default:
		if b.UA = c.lossFor(heating); b.UA == 0 {
			r.fail("heat_use", "it is never colder outdoors than indoors, so no heat loss can explain heat_use")
		}
	}
}

// lossFor inverts the yearly need. That is convex and piecewise linear in UA,
// so Newton's method, once above the answer, comes down to it exactly.
func (c *checker) lossFor(heating float64) float64 {
	b, free := &c.Building, c.Building.Gains
	for _, part := range c.Parts {
		free = free.Plus(part.Area, part.Sun)
	}
	const everyColdHour = 1e18
	ua := everyColdHour
	for {
		degreeHours, covered := 0.0, 0.0
		for hour, length := range series.Runs(free, b.Indoor, c.Climate.Temperature) {
			if degrees := b.Indoor.At(hour) - c.Climate.Temperature.At(hour); ua/1000*degrees > free.At(hour) {
				degreeHours += degrees * float64(length)
				covered += free.At(hour) * float64(length)
			}
		}
		if degreeHours == 0 {
			return 0
		}
		next := 1000 * (heating + covered) / degreeHours
		if next >= ua {
			return ua
		}
		ua = next
	}
}

// checkPartsFit reports the part that takes the parts' loss beyond the whole.
func (c *checker) checkPartsFit(r *reader, stated string) {
	sum := 0.0
	var over *Part
	for _, part := range c.Parts {
		if sum += part.Area * part.U; over == nil && sum > c.Building.UA*(1+1e-9) {
			over = part
		}
	}
	if over == nil {
		return
	}
	r.failed = true
	message := fmt.Sprintf("with %s, the glazings and surfaces lose %s W/K, which is more than the building's whole ua of %s W/K",
		over.Title(), Rough(sum), Rough(c.Building.UA))
	c.Fail(over.Span, message).WithNote(r.span(stated), "ua comes from here").
		WithHint("check the areas and U-values, or state ventilation in place of " + stated + " to have ua added up")
}
