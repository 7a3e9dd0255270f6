package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
)

// served returns the needs that some converter can meet.
func (c *checker) served() system.Bus {
	var served system.Bus
	for _, p := range c.Plants {
		if p.Converter != nil {
			for _, mode := range p.Converter.Modes {
				served |= mode.Serves
			}
		}
	}
	return served
}

// checkNeedsAreServed refuses a need that every plan has, and that no plant can meet.
func (c *checker) checkNeedsAreServed() {
	b, served := &c.Building, c.served()
	if b.Cooled && !served.Has(system.Cold) {
		c.problems.AddError(b.At("cooling"), "the building is cooled, but no plant can cool it").
			WithHint("declare a chiller, or give a heat pump a cooling_cop; without cooling, the report shows the overheating")
	}
	if served&system.Heat == 0 || served.Has(system.Heat) {
		return
	}
	loss, hotWater := c.leastLoss(), b.HotWater
	for _, o := range c.Options {
		loss, hotWater = loss-o.Saves, hotWater.Plus(1, reductions(o.HotWater))
	}
	const hint = "add a source for it, or leave serves out of one"
	if served.Has(system.Heating) && hotWater.Max() > 1e-9*b.HotWater.Max() {
		c.problems.AddError(b.At("hot_water"), "the building needs hot water, but every source serves only heating").WithHint(hint)
	}
	if served.Has(system.HotWater) && loss > 1e-9*b.UA && c.Climate.Design < b.Indoor.Max() {
		c.problems.AddError(b.Span, "the building needs heating, but every source serves only hot_water").WithHint(hint)
	}
}

// warnOfCoarseInputs points out inputs that are too coarse for what the study asks.
func (c *checker) warnOfCoarseInputs() {
	if c.Building.UA == 0 || !c.sound["climate"] || c.script().Reference {
		return
	}
	building := c.only("building")
	if building.has("heat_use") && !building.has("gains") {
		c.problems.AddWarning(building.span("heat_use"), "without gains, the heat loss that is fitted to heat_use is too low, and so is the plant for the coldest day").
			WithHint("add the free heat from people and appliances, about 25 to 35 kWh a year for each m² of a home: gains 4000 kWh")
	}
	if !building.has("mass") {
		c.warnOfWastedSun()
	}
	if temperature := c.Climate.Temperature; temperature.IsConstant() || temperature.IsHourly() || c.statesColdHours() {
		return
	}
	if c.Building.Cooled {
		c.problems.AddWarning(c.Building.At("cooling"), "the temperatures are monthly means, which hide the hot hours, so the cooling and its plant come out too small").
			WithHint(`give the climate hourly temperatures, such as: weather "place.epw"`)
	}
	if t := c.tariffOnHeatingPeaks(); t != nil && c.Climate.Design < c.Climate.Temperature.Min() {
		hint := "add a cold spell to the climate, such as cold_hours 48, or use a weather file"
		if script.InLibrary(c.Climate.Span) {
			hint = "add a cold spell where the climate is used: use \"" + c.Climate.Span.Source.Name + "\" with cold_hours = 48"
		}
		c.problems.AddWarning(t.Span, t.Title()+" has a fee on peaks, but the temperatures are monthly means without cold_hours, so the peaks of the heating and their fee come out too low").
			WithNote(c.Climate.Span, "the climate is declared here").WithHint(hint)
	}
}

// statesColdHours reports whether the user has chosen the cold hours, even if as 0.
func (c *checker) statesColdHours() bool {
	b, _ := c.only("climate").bound("cold_hours")
	return b.Expr != nil && !script.InLibrary(c.Resolve(b, nil).Expr.Span())
}

// warnOfWastedSun warns if much of the need for heat could be met by the sun
// of the same day, which a building without mass throws away.
func (c *checker) warnOfWastedSun() {
	const matters = 0.03 // of the yearly need
	b, sun := &c.Building, c.sunToday()
	if steadyPeriods(sun) != nil {
		return
	}
	need, storable := 0.0, 0.0
	for _, day := range series.EachDay() {
		short, spare := 0.0, 0.0
		for hour := day.Start; hour < day.End; hour++ {
			deficit := b.Usage*b.UA/1000*(b.Indoor.At(hour)-c.Climate.Temperature.At(hour)) - b.Gains.At(hour) - sun.At(hour)
			short, spare = short+max(0, deficit), spare+min(sun.At(hour), max(0, -deficit))
		}
		need, storable = need+short, storable+min(short, spare)
	}
	if storable > matters*need {
		c.problems.AddWarning(b.Span, fmt.Sprintf("the sun is hourly, but the building has no mass to keep it for the night, so the need for heat may be up to %.0f%% too high, and sunny windows are undervalued", 100*storable/need)).
			WithHint("add the floor area and the mass, such as: area 140 mass medium")
	}
}

// tariffOnHeatingPeaks returns a tariff with a fee on peaks that a source of heating pays, or nil.
func (c *checker) tariffOnHeatingPeaks() *system.Tariff {
	onPeaks := func(fee system.Fee) bool {
		return slices.ContainsFunc(fee.Expr.Quantities(), (*formula.Quantity).IsPeak)
	}
	for _, p := range c.Plants {
		if p.Converter == nil {
			continue
		}
		_, heats := p.Converter.EfficiencyOn(system.Heating)
		for _, t := range p.Meter.Tariffs {
			if heats && slices.ContainsFunc(t.Fees(), onPeaks) {
				return t
			}
		}
	}
	return nil
}
