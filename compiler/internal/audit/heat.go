package audit

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
)

// heatBalance is the building with the chosen envelope.
type heatBalance struct {
	ua, designLoad float64
	sun, need      series.Series // kWh in each hour
}

// item is something chosen, with what it costs.
type item struct {
	option     *study.Option
	plant      *study.Plant
	u          float64 // of the option's part, with it
	price      float64 // of one purchase
	investment float64
	present    float64
}

func (a *Audit) envelope() {
	a.heat.ua = a.Study.Building.UA
	for _, part := range a.Study.Parts {
		var chosen *study.Option
		for _, option := range part.Options {
			if a.Decision.Has(option.Chosen) && chosen != nil {
				a.fail("it takes both %s and %s", chosen.Chosen.Name, option.Chosen.Name)
			} else if a.Decision.Has(option.Chosen) {
				chosen = option
			}
		}
		sunlit := part.Area
		if chosen == nil {
			a.buy(plan.Envelope, part.Name+", renewals", part.Area*part.Renewal, part.Schedule)
		} else if a.improve(part, chosen); chosen.Kind == "window" {
			sunlit *= chosen.Solar
		}
		a.heat.sun = a.heat.sun.Plus(sunlit, part.Sun)
	}
	for _, option := range a.Study.Options {
		if option.Part == nil && a.Decision.Has(option.Chosen) {
			a.heat.ua -= option.Saves
			present := a.buy(plan.Envelope, option.Name, option.Price, money.Schedule{Life: option.Life})
			a.choose(option.Chosen, item{option: option, price: option.Price, investment: option.Price, present: present})
		}
	}
}

func (a *Audit) improve(part *study.Part, option *study.Option) {
	it := item{option: option, u: option.U, price: option.Price * part.Area}
	it.investment = it.price
	it.present = a.buy(plan.Envelope, option.Chosen.Name, it.price, money.Schedule{Life: option.Life})
	if option.Kind == "insulation" {
		it.u = part.U * option.Conductivity / (option.Conductivity + part.U*option.Thickness)
		it.investment += part.Area * part.Renewal
		it.present += a.buy(plan.Envelope, option.Chosen.Name, part.Area*part.Renewal, money.Schedule{Life: part.Schedule.Life})
	}
	a.heat.ua -= part.Area * (part.U - it.u)
	a.choose(option.Chosen, it)
}

func (a *Audit) choose(chosen *formula.Quantity, it item) {
	a.Chosen, a.items = append(a.Chosen, chosen.Name), append(a.items, it)
}

// loss is the kWh that the building loses in an hour; negative in a hot one.
func (a *Audit) loss(hour int) float64 {
	return a.heat.ua * (a.Study.Building.Indoor.At(hour) - a.Study.Climate.Temperature.At(hour)) / 1000
}

// heatFrom is what a source gives in each hour, or a store gives less what it
// takes.
func (a *Audit) heatFrom(p *study.Plant) series.Series {
	run := a.Decision.Operation[p.Chosen]
	switch p.Role {
	case study.Source:
		return series.Zip(run.In, p.Efficiency, func(bought, efficiency float64) float64 { return bought * efficiency })
	case study.Store:
		return series.Hourly(func(hour int) float64 {
			held := run.Level.At((hour + series.Hours - 1) % series.Hours)
			return held - p.Loss*held - run.Level.At(hour)
		})
	}
	return series.Series{}
}

func (a *Audit) checkHeat() {
	b, climate := a.Study.Building, a.Study.Climate
	a.heat.need = series.Derive(func(hour int) float64 {
		return math.Max(0, a.loss(hour)-b.Gains.At(hour)-a.heat.sun.At(hour)) + b.HotWater.At(hour)
	}, b.Indoor, climate.Temperature, b.Gains, a.heat.sun, b.HotWater)

	var supply series.Series
	capacity, size := 0.0, a.heat.need.Max()
	for _, p := range a.Study.Plants {
		supply = supply.Plus(1, a.heatFrom(p))
		capacity += p.AtDesign * a.Decision.Values[p.Size]
		if p.Role == study.Store {
			size = max(size, a.Decision.Values[p.Size])
		}
	}
	if hour, found := supply.Plus(-1, a.heat.need).Find(func(spare float64) bool { return a.exceeds(math.Abs(spare), 0, size) }); found {
		a.fail("on %s it supplies %v kWh of heat, and the need is %v", series.Stamp(hour), supply.At(hour), a.heat.need.At(hour))
	}
	if climate.Item != nil {
		a.heat.designLoad = math.Max(0, a.heat.ua*(b.Indoor.Max()-climate.Design)/1000)
	}
	if a.exceeds(a.heat.designLoad, capacity, 0) {
		a.fail("its sources give %v kW at the design temperature, and the load is %v", capacity, a.heat.designLoad)
	}
}
