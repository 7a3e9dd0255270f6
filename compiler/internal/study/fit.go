package study

import (
	"fmt"
	"math"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/thermal"
)

// fit is what has been fitted to a building's heat_use.
type fit struct{ use, result float64 }

// fitted fits a figure to heat_use. That is a measurement of the past, so a
// scenario keeps the figure of the script as written, unless it changes heat_use itself.
func (r *reader) fitted(find func(use float64) float64) float64 {
	use := r.heatUse()
	earlier, known := r.written.fits[r.item]
	if known && earlier.use == use {
		return earlier.result
	}
	result := find(use)
	if !known {
		r.written.fits[r.item] = fit{use, result}
	}
	return result
}

// heatUse reads the heat used in a year, as an amount like any other. A plain sum
// for the year may also mix bare numbers and periods, as in 20000 + 500 kWh/month,
// which an amount may not.
func (r *reader) heatUse() float64 {
	reported, failed := len(r.problems), r.failed
	use := r.series("heat_use").Sum()
	if !r.problems[reported:].HasErrors() {
		return use
	}
	yearly, refused := *r.item.Kind.Attribute("heat_use"), len(r.problems)
	yearly.Form, yearly.Per = kinds.Number, "year"
	v := r.valueAs(&yearly, eval.Context{})
	r.problems = r.problems[:refused]
	if sum, single := v.Constant(); single && v.Type != eval.Bad && yearly.Limits.Allow(sum) {
		r.problems, r.failed, use = r.problems[:reported], failed, sum
	}
	return use
}

// fitUsage finds the factor between the heat loss of the drawings and that of the bills.
func (r *reader) fitUsage() {
	const least, most = 0.3, 2 // beyond these, a slip is likelier than people's habits
	b := &r.Building
	usage := r.fitted(func(use float64) float64 { return r.fitLoss(use) / b.UA })
	switch {
	case r.failed:
		return
	case b.UA == 0:
		r.fail("ventilation", "the building loses no heat by ventilation or through any part, so nothing can be fitted to heat_use").WithHint("leave ventilation out")
		return
	case usage == 0:
		r.fail("heat_use", "heat_use is all hot water, which leaves no heating to fit the heat loss to")
		return
	case usage < least || usage > most:
		r.problems.AddWarning(r.span("heat_use"), fmt.Sprintf("heat_use fits only %s times the heat loss of the ventilation and the parts, and every saving is scaled by that", figure.Rough(usage))).
			WithHint("check heat_use and its unit, and the areas and U-values")
	}
	b.Usage = usage
}

// fitLoss finds the heat loss at which today's need sums to the heat used.
func (r *reader) fitLoss(use float64) float64 {
	b := &r.Building
	heating := use - b.HotWater.Sum()
	switch {
	case r.failed || !r.sound["parts"]:
		r.failed = true
	case heating < -1e-9*use:
		r.fail("heat_use", fmt.Sprintf("heat_use is %s kWh, which is less than the %s kWh of hot water that it includes", figure.Rough(use), figure.Rough(b.HotWater.Sum())))
	case heating <= 1e-9*use:
	case !r.Climate.Exists() && !r.mayLack("climate"):
		r.needsClimate(r)
	case !r.sound["climate"]:
		r.failed = true
	default:
		ua := r.lossFor(heating)
		if ua == 0 {
			r.fail("heat_use", "it is never colder outdoors than indoors, so no heat loss can explain heat_use")
		} else if b.Capacity > 0 {
			return r.lossWithMass(heating, ua)
		}
		return ua
	}
	return 0
}

// sunToday is the sun that today's glazing lets in, in kWh in each hour.
func (c *checker) sunToday() series.Series {
	var sun series.Series
	for _, part := range c.Parts {
		sun = sun.Plus(part.Area, part.Sun)
	}
	return sun
}

// lossFor inverts the yearly need. That is convex and piecewise linear in UA,
// so Newton's method, once above the answer, comes down to it exactly.
func (c *checker) lossFor(heating float64) float64 {
	b, free := &c.Building, c.Building.Gains.Plus(1, c.sunToday())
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

// lossWithMass inverts the yearly need of a building with mass. It brackets the
// answer, starting from that without mass, and closes in by the Illinois method.
func (r *reader) lossWithMass(heating, guess float64) float64 {
	const mostSteps = 60
	zone, needs := thermal.NewZone(r.Building, r.Climate.Temperature), &thermal.Needs{}
	free := thermal.FreeHeat(r.Building.Gains, r.sunToday()).Hours()
	excess := func(ua float64) float64 {
		zone.Run(ua, free, needs)
		return series.Of(needs.Heating[:]).Sum() - heating
	}
	a, atA := guess, excess(guess)
	b, atB := a, atA
	for step := 0; atA*atB > 0; step++ {
		if step == 12 {
			r.fail("heat_use", "with this mass and indoor temperature, no heat loss can explain heat_use").WithHint("check heat_use and its unit")
			return 0
		}
		a, atA = b, atB
		b *= math.Pow(2, -math.Copysign(1, atB))
		atB = excess(b)
	}
	for step := 0; step < mostSteps && math.Abs(atB) > 1e-11*heating; step++ {
		next := b - atB*(b-a)/(atB-atA)
		atNext := excess(next)
		if atNext*atB < 0 {
			a, atA = b, atB
		} else {
			atA /= 2
		}
		b, atB = next, atNext
	}
	return b
}
