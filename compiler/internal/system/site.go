package system

import (
	"slices"

	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
)

// Site is one building with all that could be done to it.
type Site struct {
	Name     string // "" for the one building of a study without sites
	Climate  Climate
	Building Building
	Parts    []*Part
	Options  []*Option // those of each part in turn, and then those of no part
	Plants   []*Plant
	Meters   []*Meter
	Algebra
}

// Qualify returns a name of the site's as results write it: "school.pump".
func (s *Site) Qualify(name string) string {
	if s.Name == "" {
		return name
	}
	return s.Name + "." + name
}

// Assets lists the options, and then the plants.
func (s *Site) Assets() []*Asset {
	all := make([]*Asset, 0, len(s.Options)+len(s.Plants))
	for _, option := range s.Options {
		all = append(all, &option.Asset)
	}
	for _, plant := range s.Plants {
		all = append(all, &plant.Asset)
	}
	return all
}

// OptionsFor lists the options of a part, of which a plan takes at most one.
func (s *Site) OptionsFor(part *Part) []*Option {
	return slices.DeleteFunc(slices.Clone(s.Options), func(o *Option) bool { return o.Part != part })
}

// PlantsOn lists the plants behind a meter.
func (s *Site) PlantsOn(meter *Meter) []*Plant {
	return slices.DeleteFunc(slices.Clone(s.Plants), func(p *Plant) bool { return p.Meter != meter })
}

// Climate is the outdoor temperature, in °C.
type Climate struct {
	Decl
	Temperature series.Series
	Design      float64
}

// Exists reports whether the script has a climate. Without one there is no
// design load.
func (c Climate) Exists() bool { return c.Kind != "" }

// Building is the building as it is today.
type Building struct {
	Decl
	UA float64 // W/K, as the design load sees it
	// Usage is the factor on the heat loss in every hour that fits it to the
	// heat that is really used. It is 1 unless the script gives both.
	Usage    float64
	Area     float64 // m² of floor, or 0 if unknown
	Capacity float64 // Wh/K of the whole building's mass, or 0 for none

	Indoor series.Series // °C that it is heated to
	Upper  series.Series // °C above which it is cooled, or else aired
	Cooled bool
	Airing float64 // W/K, used before cooling

	HotWater, Gains series.Series
	Electricity     series.Series // negative in hours when its own panels send power out
	Meter           *Meter        // or nil
}

// Part is a piece of the envelope that is there today.
type Part struct {
	Decl
	Area, U  float64
	Factor   float64         // the share of the temperature difference that it sees
	Sun      series.Series   // kWh let in per m²
	Renewal  Yearly[float64] // the price of renewing the whole part
	Schedule money.Schedule  // of its renewals
}

// Bus is a set of carriers that are balanced together.
type Bus uint8

// The carriers. Room heat and hot water share the bus Heat unless some device
// tells them apart.
const (
	Heating Bus = 1 << iota
	HotWater
	Cold
	Electricity

	Heat = Heating | HotWater
)

// Has reports whether the bus carries all that another does.
func (b Bus) Has(other Bus) bool { return b&other == other }

// Buses lists the buses on which the building needs heat or cold.
func (s *Site) Buses() []Bus {
	buses := []Bus{Heat}
	if slices.ContainsFunc(s.Plants, (*Plant).partsHeat) {
		buses = []Bus{Heating, HotWater}
	}
	if s.Building.Cooled {
		buses = append(buses, Cold)
	}
	return buses
}
