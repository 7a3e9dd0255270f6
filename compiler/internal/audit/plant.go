package audit

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
)

func (a *Audit) plant(p *study.Plant) {
	size, run, built := a.Decision.Values[p.Size], a.Decision.Operation[p.Chosen], a.Decision.Has(p.Chosen)
	switch {
	case !built && (p.Always || a.exceeds(size, 0, 0)):
		a.fail("it does not build %s, whose size is %v", p.Title(), size)
	case built && (a.exceeds(size, p.Max, 0) || a.exceeds(p.Min, size, 0)):
		a.fail("it gives %s the size %v, outside its limits", p.Title(), size)
	case p.Role == study.Source && a.exceeds(run.In.Max(), size, 0):
		a.fail("%s buys %v kW, and is rated at %v", p.Title(), run.In.Max(), size)
	case a.exceeds(run.Level.Max(), size, 0):
		a.fail("%s holds %v kWh, and has room for %v", p.Title(), run.Level.Max(), size)
	case p.Role == study.Battery:
		a.checkBattery(p, run, size)
	}
	if !built {
		return
	}
	read := func(*formula.Quantity) reading { return reading{value: size, free: true} }
	it := item{plant: p, price: a.cheapest(p.Cost, 0, read)}
	if p.Schedule.First == 0 {
		it.investment = it.price
	}
	it.present = a.buy(plan.Plant, p.Name, it.price, p.Schedule)
	it.present += a.payYearly(plan.Upkeep, p.Name, a.cheapest(p.Upkeep, 0, read), nil)
	a.choose(p.Chosen, it)
}

func (a *Audit) checkBattery(p *study.Plant, run study.Operation, size float64) {
	held := run.Level.At(series.Hours - 1)
	for hour := range series.Hours {
		in, out := run.In.At(hour), run.Out.At(hour)
		held += in*p.Efficiency.At(hour) - out
		if a.exceeds(math.Abs(held-run.Level.At(hour)), 0, size) || a.exceeds((in+out)*p.Duration, size, p.Duration) {
			a.fail("on %s, %s takes %v kWh and gives %v, which its content or its power does not allow", series.Stamp(hour), p.Title(), in, out)
			return
		}
		held = run.Level.At(hour)
	}
}

// PriceOf returns what one purchase of a chosen option or plant costs.
func (a *Audit) PriceOf(chosen *formula.Quantity) float64 {
	for _, it := range a.items {
		if it.option != nil && it.option.Chosen == chosen || it.plant != nil && it.plant.Chosen == chosen {
			return it.price
		}
	}
	return 0
}
