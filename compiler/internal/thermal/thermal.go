// Package thermal works out a building's need for heat and cold, hour by hour,
// when its mass stores heat.
//
// The building is one zone with one mass, which the air warms and is warmed by.
// A thermostat keeps the air between two temperatures, and never preheats.
// docs/model.md gives the equations. The audit has its own copy of them.
package thermal

import (
	"math"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

const (
	coupling = 9.2 // W/K between the air and the mass, for each m² of floor
	toMass   = 0.8 // the share of the free heat that goes straight into the mass
	sunKept  = 0.9 // the share of the sun that stays in the room

	// The year is run again until the mass is this close, in kelvin, to where
	// it was at the same hour of the last run.
	settled  = 1e-11
	mostRuns = 500
)

// Zone is all that does not depend on the envelope.
type Zone struct {
	capacity, coupling, airing float64
	outdoor, indoor, upper     []float64
}

// NewZone returns the zone of a building that has mass.
func NewZone(b system.Building, outdoor series.Series) *Zone {
	return &Zone{
		capacity: b.Capacity, coupling: coupling * b.Area, airing: b.Airing,
		outdoor: outdoor.Hours(), indoor: b.Indoor.Hours(), upper: b.Upper.Hours(),
	}
}

// FreeHeat joins gains and sun into the one series that Run takes.
func FreeHeat(gains, sun series.Series) series.Series { return gains.Plus(sunKept, sun) }

// Needs are the kWh of each hour of a year.
type Needs struct{ Heating, Cooling, mass [series.Hours]float64 }

// Run fills in the needs of a year that ends as it began. The heat loss is in
// W/K, and the free heat in kWh for each hour.
func (z *Zone) Run(ua float64, free []float64, needs *Needs) {
	a := z.coupling / (z.capacity + z.coupling)
	k := ua + a*z.capacity
	fromOutdoor, fromGains, fromMass := ua/k, 1000*(1-toMass+toMass*a)/k, a*z.capacity/k
	massGains := 1000 * toMass / (z.capacity + z.coupling)
	mass := z.indoor[0]
	for run := range mostRuns {
		for hour, gains := range free[:series.Hours] {
			floating := fromOutdoor*z.outdoor[hour] + fromGains*gains + fromMass*mass
			air, heating, cooling := floating, 0.0, 0.0
			if floating < z.indoor[hour] {
				air = z.indoor[hour]
				heating = k * (air - floating) / 1000
			} else if floating > z.upper[hour] {
				air = z.upper[hour]
				cooling = max(0, k*(floating-air)-z.airing*max(0, air-z.outdoor[hour])) / 1000
			}
			mass = (1-a)*mass + massGains*gains + a*air
			needs.Heating[hour], needs.Cooling[hour] = heating, cooling
			if run > 0 && math.Abs(mass-needs.mass[hour]) < settled {
				return
			}
			needs.mass[hour] = mass
		}
	}
}
