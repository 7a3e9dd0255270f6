package audit

import (
	"math"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// building is a site's building with the options of one stage. Its amounts are
// kWh in each hour.
type building struct {
	site           *system.Site
	ua, designLoad float64 // W/K as the design load sees it, and kW

	gains, sun, hotWater series.Series
	electricity          series.Series // that it uses
	sentOut              series.Series // by its own panels, today

	heating     series.Series // the need for room heat
	cooling     series.Series
	overheating series.Series // the surplus of a building that is not cooled
	indoor      series.Series // °C; it is kept only where the building has mass
}

func newBuilding(site *system.Site, has func(id string) bool) *building {
	today := site.Building
	b := &building{
		site: site, ua: today.UA, gains: today.Gains, hotWater: today.HotWater, electricity: today.Electricity,
	}
	if today.Electricity.Min() < 0 {
		b.electricity, b.sentOut = today.Electricity.Map(positive), today.Electricity.Scale(-1).Map(positive)
	}
	sunlit := map[*system.Part]float64{}
	for _, part := range site.Parts {
		sunlit[part] = part.Area
	}
	for _, option := range site.Options {
		if !has(option.ID) {
			continue
		}
		if part := option.Part; part != nil {
			b.ua -= part.Factor * part.Area * (part.U - option.U)
			sunlit[part] *= option.Solar
		}
		b.ua -= option.Saves
		b.gains, b.hotWater = b.gains.Plus(1, option.Gains), b.hotWater.Plus(1, option.HotWater)
		b.electricity = b.electricity.Plus(1, option.Electricity)
	}
	for _, part := range site.Parts {
		b.sun = b.sun.Plus(sunlit[part], part.Sun)
	}
	if site.Climate.Exists() {
		b.designLoad = positive(b.ua * (today.Indoor.Max() - site.Climate.Design) / 1000)
	}
	b.findNeeds()
	return b
}

func positive(x float64) float64 { return math.Max(0, x) }

// conductance is the kW that the building really loses for each kelvin.
func (b *building) conductance() float64 { return b.site.Building.Usage * b.ua / 1000 }

func (b *building) findNeeds() {
	today, outdoor := b.site.Building, b.site.Climate.Temperature
	var surplus series.Series
	if today.Capacity > 0 {
		b.heating, surplus, b.indoor = b.withMass()
	} else {
		b.heating, surplus = b.withoutMass()
	}
	switch {
	case today.Cooled:
		b.cooling = series.Derive(func(hour int) float64 {
			return positive(surplus.At(hour) - today.Airing/1000*positive(today.Upper.At(hour)-outdoor.At(hour)))
		}, surplus, today.Upper, outdoor)
	case b.site.Climate.Exists():
		b.overheating = surplus
	}
}

// withoutMass balances each hour by itself.
func (b *building) withoutMass() (heating, surplus series.Series) {
	outdoor, free := b.site.Climate.Temperature, b.gains.Plus(1, b.sun)
	deficitAt := func(inside series.Series, sign float64) series.Series {
		return series.Derive(func(hour int) float64 {
			return positive(sign * (b.conductance()*(inside.At(hour)-outdoor.At(hour)) - free.At(hour)))
		}, inside, outdoor, free)
	}
	return deficitAt(b.site.Building.Indoor, 1), deficitAt(b.site.Building.Upper, -1)
}

// need returns what the building needs on a bus.
func (b *building) need(bus system.Bus) series.Series {
	var sum series.Series
	if bus.Has(system.Heating) {
		sum = b.heating
	}
	if bus.Has(system.HotWater) {
		sum = sum.Plus(1, b.hotWater)
	}
	if bus.Has(system.Cold) {
		sum = sum.Plus(1, b.cooling)
	}
	return sum
}

// temperature returns the indoor temperature in each hour.
func (b *building) temperature() series.Series {
	today := b.site.Building
	if today.Capacity > 0 {
		return b.indoor
	}
	return series.Hourly(func(hour int) float64 {
		floating := b.site.Climate.Temperature.At(hour)
		if free := b.gains.At(hour) + b.sun.At(hour); free != 0 {
			floating += free / b.conductance()
		}
		return min(max(floating, today.Indoor.At(hour)), today.Upper.At(hour))
	})
}

// overheated is 1 in the hours in which the windows are opened, and otherwise 0.
func (b *building) overheated() series.Series {
	return b.overheating.Map(func(surplus float64) float64 {
		if surplus > 1e-9 {
			return 1
		}
		return 0
	})
}

// enterNeeds enters what the building needs in the figures of a period's years.
func (s *site) enterNeeds(p *period) {
	b := p.building
	heating, cooling := b.heating.Sum()+b.hotWater.Sum(), b.cooling.Sum()
	overheating, hours := b.overheating.Sum(), b.overheated().Sum()
	for year := range s.audit.yearsOf(p.stage, p.stage+1) {
		f := &s.ledger.years[year]
		f.Heating, f.Cooling, f.Overheating, f.OverheatingHours = heating, cooling, overheating, hours
	}
}
