package audit

import (
	"math"

	"lccc/compiler/internal/series"
)

// The constants of the model of mass, as docs/model.md states it.
const (
	couplingPerArea = 9.2 // W/K between the air and the mass, for each m² of floor
	shareToMass     = 0.8 // of free heat; the rest warms the air at once
	shareOfSun      = 0.9 // that stays in the building
)

// withMass follows the temperature of the mass through a year that ends as it
// began.
func (b *building) withMass() (heating, surplus, indoor series.Series) {
	today := b.site.Building
	outdoor, lower, upper := b.site.Climate.Temperature.Hours(), today.Indoor.Hours(), today.Upper.Hours()
	freeHeat := b.gains.Plus(shareOfSun, b.sun).Scale(1000).Hours()
	ua, c, h := 1000*b.conductance(), today.Capacity, couplingPerArea*today.Area
	a := h / (c + h)
	k := ua + a*c

	balance, inside := make([]float64, series.Hours), make([]float64, series.Hours)
	settle(lower[0], func(mass float64) float64 {
		for hour, g := range freeHeat {
			free := (ua*outdoor[hour] + (1-shareToMass+shareToMass*a)*g + a*c*mass) / k
			t := min(max(free, lower[hour]), upper[hour])
			balance[hour], inside[hour] = k*(t-free)/1000, t
			mass = (c*mass + shareToMass*g + h*t) / (c + h)
		}
		return mass
	})
	net := series.Of(balance)
	return net.Map(positive), net.Scale(-1).Map(positive), series.Of(inside)
}

// settle runs a year again until it ends at the temperature that it started
// from. A real building forgets its start within weeks, so two or three runs
// do. For one that does not, the start is bracketed by ever longer strides and
// then bisected, which works because a start that is too cold ends warmer.
func settle(start float64, year func(start float64) float64) {
	const kelvin, plainRuns, mostRuns = 1e-10, 4, 200
	low, high := math.Inf(-1), math.Inf(1)
	for run := range mostRuns {
		drift := year(start) - start
		switch {
		case math.Abs(drift) <= kelvin:
			return
		case drift > 0:
			low = start
		default:
			high = start
		}
		switch {
		case run < plainRuns:
			start += drift
		case math.IsInf(high-low, 0):
			start += math.Ldexp(drift, run)
		default:
			start = (low + high) / 2
		}
	}
}
