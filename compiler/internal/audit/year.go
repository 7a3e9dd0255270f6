package audit

import (
	"math"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// describe adds the period's heat balance to a plan, and its hours if they are
// asked for.
func (p *period) describe(to *plan.Plan, hourly bool) {
	to.Heat = p.heatTable(hourly)
	if hourly {
		to.Hours = p.hours()
	}
}

func (p *period) heatTable(hourly bool) *plan.Heat {
	b, today := p.building, p.site.Building
	if b.need(system.Heat).IsZero() && b.designLoad == 0 && b.cooling.IsZero() {
		return nil
	}
	h := &plan.Heat{UA: b.ua, DesignLoad: b.designLoad, Months: b.months(), Cooled: today.Cooled}
	for _, month := range series.EachMonth() {
		h.MonthlyMeans = h.MonthlyMeans || p.site.Climate.Temperature.SteadyIn(month)
	}
	if today.Usage != 1 {
		h.Usage = today.Usage
	}
	for _, d := range p.devices {
		supply := func(given series.Series) plan.Supply {
			s := plan.Supply{Name: d.ID, Store: d.Store != nil, Months: eachMonth(given.SumIn)}
			if hourly {
				s.Hours = given.Hours()
			}
			return s
		}
		if serves(d.Plant, system.Heat) {
			h.Supply = append(h.Supply, supply(d.heat()))
		}
		if p.cools(d) {
			h.Cold = append(h.Cold, supply(d.gives[system.Cold]))
		}
	}
	return h
}

func (p *period) cools(d *device) bool { return p.site.Building.Cooled && serves(d.Plant, system.Cold) }

func (b *building) months() []plan.HeatMonth {
	outdoor, overheated := b.site.Climate.Temperature, b.overheated()
	loss := series.Zip(b.site.Building.Indoor, outdoor, func(in, out float64) float64 { return positive(b.conductance() * (in - out)) })
	var months []plan.HeatMonth
	for _, month := range series.EachMonth() {
		m := plan.HeatMonth{
			Temperature: outdoor.SumIn(month) / float64(month.Hours()),
			Loss:        loss.SumIn(month), Gains: b.gains.SumIn(month), Sun: b.sun.SumIn(month), HotWater: b.hotWater.SumIn(month),
			Cooling: b.cooling.SumIn(month), Overheating: b.overheating.SumIn(month), OverheatingHours: int(overheated.SumIn(month)),
		}
		heating := b.heating.SumIn(month)
		m.Need = heating + m.HotWater
		// With mass this can be negative, when heat is carried over from the month before.
		if unused := heating - (m.Loss - m.Gains - m.Sun); math.Abs(unused) > 1e-9*(m.Gains+m.Sun+m.Need) {
			m.Unused = unused
		}
		months = append(months, m)
	}
	return months
}

// columns collects the hourly series of one site.
type columns struct {
	site *system.Site
	all  []plan.Column
}

func (c *columns) add(name, unit string, s series.Series) {
	c.all = append(c.all, plan.Column{Name: name, Unit: unit, Values: s.Hours()})
}

// ofSite adds an amount of the building or of a meter.
func (c *columns) ofSite(name string, s series.Series) { c.add(c.site.Qualify(name), "kWh", s) }

func (c *columns) ofDevice(d *device, flow string, s series.Series) { c.add(d.ID+"."+flow, "kWh", s) }

// hours lists the period's flows. Programs read them by position, so a column
// that is added to lccc goes after all that were there before it.
func (p *period) hours() []plan.Column {
	b, c := p.building, &columns{site: p.site.Site}
	if p.site.Climate.Exists() {
		c.add(p.site.Qualify("outdoor"), "°C", p.site.Climate.Temperature)
	}
	c.ofSite("need", b.need(system.Heat))
	c.ofSite("electricity", b.electricity)
	for _, d := range p.devices {
		c.addDevice(d)
	}
	sells := func(d *device) bool { return d.Generator != nil || d.IsBattery() && d.Store.Sells }
	for _, m := range p.meters {
		c.ofSite("tariff."+m.Name()+".bought", m.bought)
		if m.Building && (slices.ContainsFunc(p.devices, sells) || !b.sentOut.IsZero()) {
			c.ofSite("tariff."+m.Name()+".solar", p.operation.Used)
			c.ofSite("tariff."+m.Name()+".sold", m.sold)
		}
	}
	p.addComfort(c)
	p.addOtherFlows(c)
	return c.all
}

func (c *columns) addDevice(d *device) {
	if serves(d.Plant, system.Heat) {
		c.ofDevice(d, "heat", d.heat())
	}
	switch {
	case d.Converter != nil:
		c.ofDevice(d, "bought", d.bought)
	case d.Generator != nil:
		c.ofDevice(d, "output", d.Generator.Yield.Scale(d.size))
	case d.IsBattery():
		c.ofDevice(d, "charged", d.Charged)
		c.ofDevice(d, "discharged", d.Discharged)
	}
	if d.Store != nil {
		c.ofDevice(d, "content", d.content)
	}
}

func (p *period) addComfort(c *columns) {
	b := p.building
	if p.site.Climate.Exists() {
		c.add(p.site.Qualify("indoor"), "°C", b.temperature())
	}
	if p.site.Building.Cooled {
		c.ofSite("cooling", b.cooling)
	} else if p.site.Climate.Exists() {
		c.ofSite("overheating", b.overheating)
	}
}

// addOtherFlows adds the flows that only some studies have.
func (p *period) addOtherFlows(c *columns) {
	apart := slices.Contains(p.site.Buses(), system.HotWater)
	if apart {
		c.ofSite("hot_water", p.building.hotWater)
	}
	if !p.building.sentOut.IsZero() {
		c.ofSite("own_output", p.building.sentOut)
	}
	for _, d := range p.devices {
		if apart && serves(d.Plant, system.HotWater) {
			c.ofDevice(d, "hot_water", d.gives[system.HotWater])
		}
		if p.cools(d) {
			c.ofDevice(d, "cold", d.gives[system.Cold])
		}
		if d.IsBattery() && d.Store.Sells {
			c.ofDevice(d, "exported", d.Exported)
		}
	}
}
