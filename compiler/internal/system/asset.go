package system

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
)

// Never is a year beyond any horizon.
const Never = math.MaxInt32

// Asset is something that a plan may buy. Its formulas may hold the unknown
// Size. Grant and Upkeep may hold Price too, and may be empty.
type Asset struct {
	Decl
	ID   string // its name in results, which is unique in a future: "school.triple@south"
	Noun string // what it is, in a sentence: "heat pump", "windows"

	Price  Yearly[*formula.Expr] // of one whole purchase, by the year in which it is made
	Grant  Yearly[*formula.Expr] // with the first purchase; its reader limits it to that price
	Upkeep Yearly[*formula.Expr]
	Life   float64

	// Earliest and Latest bound the first year of the stage in which it is
	// installed. Latest is Never where there is no bound.
	Earliest, Latest int
}

// Option is a yes-or-no change to the building, which stays once it is made.
type Option struct {
	Asset

	Part     *Part   // or nil
	U, Solar float64 // the part's U-value with it, and the share of today's sun that it lets in
	// Thickness is set for a layer that is added to its part. The part is then
	// renewed with it, and again after each of the part's own lives. Any other
	// option takes the place of its part.
	Thickness float64

	Saves                        float64       // W/K
	Gains, HotWater, Electricity series.Series // added to the building's
}

// Plant is a device in a size that the plan decides. Exactly one of Converter,
// Generator and Store is set.
type Plant struct {
	Asset
	Existing  bool    // it is there from the start, or not at all
	Remaining float64 // the time until an existing plant is first bought
	Until     int     // it can stand only in stages that end by this year; or Never
	Always    bool    // it is installed in some stage, and stays for as long as it may

	Min, Max float64 // of its size, which is the kW bought, the kW peak or the kWh stored
	Letter   string  // P, Q or S: what the script states its size in
	PerSize  float64 // the size in Letter is PerSize times the size
	Meter    *Meter  // nil for a store of heat

	Converter *Converter
	Generator *Generator
	Store     *Store
}

// SizeUnit is the unit of the plant's size.
func (p *Plant) SizeUnit() string {
	if p.Store != nil {
		return "kWh"
	}
	return "kW"
}

// SizeFactor returns what turns a size of the plant into that of the same plant in
// another future. Futures share the size that the script states, and a heat pump
// of some Q buys more where its COP is lower. An option is a nil plant here.
func (p *Plant) SizeFactor(other *Plant) float64 {
	if p == nil || p.Letter != other.Letter { // there is no one stated size to share
		return 1
	}
	return p.PerSize / other.PerSize
}

// Converter turns what it buys on its meter into heat or cold.
type Converter struct {
	Modes []Mode // no two serve the same carrier
	// Available is the kW that it can buy in each hour, in all its modes
	// together, for each kW of its size.
	Available series.Series
	Rated     float64 // Q over P
	AtDesign  float64 // kW toward the design load for each kW of its size
}

// Mode is one use of a converter.
type Mode struct {
	Serves     Bus
	Efficiency series.Series // kWh given for each kWh bought; it cannot run where this is 0
}

// EfficiencyOn returns the converter's efficiency on a bus, if it serves it.
func (c *Converter) EfficiencyOn(bus Bus) (series.Series, bool) {
	for _, mode := range c.Modes {
		if mode.Serves.Has(bus) {
			return mode.Efficiency, true
		}
	}
	return series.Series{}, false
}

// Generator gives electricity behind the building's meter.
type Generator struct {
	Yield series.Series // kWh for each kW of its size
}

// Store keeps heat or electricity from one hour to the next. Where it serves
// two buses it keeps their contents apart, within its one size.
type Store struct {
	Serves Bus
	Loss   float64 // the share of its content that it loses in an hour

	// The rest is for a store of electricity. One of heat is filled and
	// emptied at any rate, and loses nothing in that.
	Efficiency float64         // kWh stored for each kWh taken
	Duration   float64         // hours to fill or empty it
	Wear       Yearly[float64] // the cost of each kWh that it gives
	Sells      bool
}

// IsBattery reports whether the plant stores electricity.
func (p *Plant) IsBattery() bool { return p.Store != nil && p.Store.Serves == Electricity }

// partsHeat reports whether the plant treats room heat and hot water differently.
func (p *Plant) partsHeat() bool {
	onlyOne := func(serves Bus) bool { return serves&Heat != 0 && !serves.Has(Heat) }
	if p.Converter != nil {
		return slices.ContainsFunc(p.Converter.Modes, func(m Mode) bool { return onlyOne(m.Serves) })
	}
	return p.Store != nil && onlyOne(p.Store.Serves)
}
