package weather

import "math"

// ThroughGlazing returns the kWh that one m² of glazing lets in, in each hour.
// Facing is in degrees clockwise from north, tilt in degrees from the
// horizontal, and g is the solar transmittance head on.
func (y *Year) ThroughGlazing(facing, tilt, g float64) []float64 {
	gains := make([]float64, hoursInYear)
	window := newPlane(facing, tilt, doubleGlazing.modifier())
	for _, s := range y.skies() {
		_, passed := window.light(s)
		gains[s.hour] = g * passed / 1000
	}
	return y.clock.place(gains, y.site.zone)
}

// The panels and their system, with the loss and inverter defaults of PVWatts version 5.
const (
	powerPerKelvin     = -0.0037 // typical of crystalline silicon, from 25 °C
	systemLosses       = 0.1408  // soiling, shading, mismatch, wiring, ageing by light, rating, outages
	inverterEfficiency = 0.96
)

// PanelYield returns the kWh of alternating current that one kW peak of
// panels gives, in each hour.
func (y *Year) PanelYield(facing, tilt float64) []float64 {
	yields := make([]float64, hoursInYear)
	panel := newPlane(facing, tilt, panelCover.modifier())
	for _, s := range y.skies() {
		incident, passed := panel.light(s)
		cell := cellTemperature(incident, y.air[s.hour], y.wind[s.hour])
		direct := passed / 1000 * (1 + powerPerKelvin*(cell-25))
		yields[s.hour] = max(0, direct*(1-systemLosses)*inverterEfficiency)
	}
	return y.clock.place(yields, y.site.zone)
}

// cellTemperature is Sandia's model (King, Boyson and Kratochvil 2004) for a
// module of glass and polymer on an open rack.
func cellTemperature(irradiance, air, wind float64) float64 {
	return air + irradiance*math.Exp(-3.56-0.075*wind) + 3*irradiance/1000
}

// glass is a stack of equal clear panes.
type glass struct {
	panes      float64
	surfaces   float64 // that reflect, between glass and air
	absorption float64 // of one pane: its extinction coefficient times its thickness
}

var (
	doubleGlazing = glass{panes: 2, surfaces: 4, absorption: 0.0196 * 3.175} // the window of ASHRAE Standard 140
	// A panel's cover is bonded to its cells, so only its front reflects (De Soto, Klein and Beckman 2006).
	panelCover = glass{panes: 1, surfaces: 1, absorption: 4 * 0.002}
)

// modifier returns the transmittance at an angle of incidence, relative to that head on.
func (g glass) modifier() func(cosIncidence float64) float64 {
	headOn := g.transmittance(1)
	return func(cosIncidence float64) float64 { return g.transmittance(cosIncidence) / headOn }
}

// transmittance follows from the laws of Snell, Fresnel and Bouguer, for each
// polarisation, with the light reflected to and fro between the surfaces.
func (g glass) transmittance(cosIncidence float64) float64 {
	const index = 1.526
	cosRefraction := math.Sqrt(1 - (1-cosIncidence*cosIncidence)/(index*index))
	through := func(a, b float64) float64 {
		reflected := (a - b) * (a - b) / ((a + b) * (a + b))
		return (1 - reflected) / (1 + (g.surfaces-1)*reflected)
	}
	unreflected := (through(cosIncidence, index*cosRefraction) + through(index*cosIncidence, cosRefraction)) / 2
	return unreflected * math.Exp(-g.panes*g.absorption/cosRefraction)
}
