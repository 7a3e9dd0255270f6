package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/system"
)

// airingTemperature is where the windows of a building without cooling are opened, in °C.
const airingTemperature = 26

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
	r.readCooling()
	r.readMass()
	c.readLoss(r)
	if (b.UA > 0 || b.Airing > 0) && !c.Climate.Exists() && !c.mayLack("climate") {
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
	if !r.failed && b.Meter != nil && b.Electricity.Min() < 0 && !b.Meter.PaysForExport() {
		c.problems.AddWarning(r.span("electricity"), "electricity is below 0 in some hours, but tariff "+b.Meter.Name()+" states no export price, so what is sent out earns nothing").
			WithHint("give the tariff its export price, or export 0 if nothing is paid")
	}
}

func (c *checker) needsClimate(r *reader) {
	r.failed = true
	c.Fail(r.item.Span, "the building loses heat, so the script needs a climate").
		WithHint(`add one: use "std/climate/linkoping", or climate site weather "place.epw"`)
}

// massWords are the usual classes of heat capacity, in kJ/m²K.
func massWords() map[string]eval.Value {
	return map[string]eval.Value{"light": eval.Number(110), "medium": eval.Number(165), "heavy": eval.Number(260)}
}

func (r *reader) readMass() {
	const kJPerWh = 3.6
	b := &r.Building
	b.Area = r.number("area")
	mass := r.numberIn("mass", offering(massWords(), eval.Context{}))
	if mass > 0 && !r.has("area") && !slices.Contains(r.item.Misspelt, "area") {
		r.fail("mass", "mass is for each m² of floor, so the building needs its area").WithHint("add the heated floor area, such as: area 140")
	}
	b.Capacity = b.Area * mass / kJPerWh
}

func (r *reader) readCooling() {
	b := &r.Building
	b.Airing, b.Cooled = r.number("airing"), r.has("cooling")
	if !b.Cooled {
		b.Upper = b.Indoor.Map(func(indoor float64) float64 { return max(indoor, airingTemperature) })
		return
	}
	b.Upper = r.series("cooling")
	gap := b.Upper.Plus(-1, b.Indoor)
	if hour, found := gap.Find(func(k float64) bool { return k < -1e-9 }); found && !r.failed {
		r.fail("cooling", fmt.Sprintf("cooling is %s °C%s, which is below the indoor temperature of %s °C",
			figure.Exact(b.Upper.At(hour)), onHour(gap, hour), figure.Exact(b.Indoor.At(hour)))).
			WithHint("the building is heated to indoor, and cooled only above cooling")
	}
}

// readLoss sets UA, and the Usage that fits it to the heat used.
func (c *checker) readLoss(r *reader) {
	b := &c.Building
	b.Usage = 1
	ways := []string{"ua", "ventilation", "heat_use"}
	stated := slices.DeleteFunc(slices.Clone(ways), func(name string) bool { return !r.has(name) })
	switch {
	case len(stated) > 1 && stated[0] == "ua":
		r.fail(stated[1], "a building states only one of ua and "+stated[1]).WithNote(r.span("ua"), "ua is stated here").
			WithHint("state ua, ventilation or heat_use, or the last two together")
	case len(stated) == 0:
		r.failed = true
		if !slices.ContainsFunc(ways, func(name string) bool { return slices.Contains(r.item.Misspelt, name) }) {
			c.Fail(r.item.Span, r.item.Title()+" needs ua, ventilation or heat_use").
				WithHint("ua is its whole heat loss in W/K; if you do not know that, give heat_use, the kWh of heat that it takes in a year")
		}
	case stated[0] == "ventilation":
		b.UA = r.number("ventilation") + c.lossOfParts()
		if r.has("heat_use") {
			r.fitUsage()
		}
	case stated[0] == "ua":
		b.UA = r.number("ua")
		c.checkPartsFit(r, "ua")
	default:
		b.UA = r.fitted(r.fitLoss)
		c.checkPartsFit(r, "heat_use")
	}
}

// lossOf is a part's heat loss with some U-value, in W/K.
func lossOf(part *system.Part, u float64) float64 { return part.Factor * part.Area * u }

func (c *checker) lossOfParts() float64 {
	sum := 0.0
	for _, part := range c.Parts {
		sum += lossOf(part, part.U)
	}
	return sum
}

// checkPartsFit reports the part that takes the parts' loss beyond the whole.
func (c *checker) checkPartsFit(r *reader, stated string) {
	sum := 0.0
	var over *system.Part
	for _, part := range c.Parts {
		if sum += lossOf(part, part.U); over == nil && sum > c.Building.UA*(1+1e-9) {
			over = part
		}
	}
	if over == nil || r.failed {
		return
	}
	r.failed = true
	message := fmt.Sprintf("with %s, the glazings and surfaces lose %s W/K, which is more than the building's whole ua of %s W/K",
		over.Title(), figure.Rough(sum), figure.Rough(c.Building.UA))
	c.Fail(over.Span, message).WithNote(r.span(stated), "ua comes from here").
		WithHint("check the areas and U-values, or state ventilation in place of " + stated + " to have ua added up")
}
