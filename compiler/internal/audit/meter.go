package audit

import (
	"math"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// meter is what passes a meter in one period.
type meter struct {
	*system.Meter
	bought, sold series.Series
	least        series.Series // that could be bought, however the plant were run
	rating       float64
	hasPlant     bool // some plant stands behind it, so the plan could move its load
	maySell      bool // something that is on offer could sell on it
}

// readMeters finds what is bought and sold on each meter that is in use.
func (p *period) readMeters() {
	for _, declared := range p.site.Meters {
		m := &meter{Meter: declared, rating: declared.Rating}
		if m.Building {
			m.bought = p.building.electricity
		}
		m.least = m.bought
		for _, d := range p.devices {
			if d.Meter != declared {
				continue
			}
			m.hasPlant, m.bought = true, m.bought.Plus(1, d.bought)
			if d.Converter != nil {
				m.rating += d.size
			}
		}
		if m.Building {
			p.balanceElectricity(m)
		}
		if m.Building || m.hasPlant {
			p.meters = append(p.meters, m)
		}
	}
}

// output returns what the generators and the building's own panels give.
func (p *period) output() series.Series {
	sum := p.building.sentOut
	for _, d := range p.devices {
		if d.Generator != nil {
			sum = sum.Plus(d.size, d.Generator.Yield)
		}
	}
	return sum
}

// balanceElectricity takes the generators and batteries into the building's
// meter, which so far holds the load of the building and its converters.
func (p *period) balanceElectricity(m *meter) {
	var none, charged, discharged, exported series.Series
	for _, d := range p.devices {
		if d.IsBattery() {
			charged, discharged, exported = charged.Plus(1, d.Charged), discharged.Plus(1, d.Discharged), exported.Plus(1, d.Exported)
		}
	}
	load, output, used, sold := m.bought, p.output(), p.operation.Used, p.operation.Sold
	size := max(load.Max(), output.Max(), charged.Max(), exported.Max())
	m.bought, m.sold = load.Plus(1, charged).Plus(-1, discharged).Plus(-1, used), sold.Plus(1, exported)

	limit := func(amount, most series.Series, fault string) {
		if hour, broken := p.atMost(amount, most, size); broken {
			p.fail("on %s %s", series.Stamp(hour), fault)
		}
	}
	limit(none, used, "it uses less than nothing from the panels")
	limit(none, sold, "it sells less than nothing from the panels")
	limit(used.Plus(1, sold), output, "it uses or sells more than the panels give")
	limit(discharged, load, "the batteries give more than the load can take")
	limit(none, m.bought, "it takes more from the panels and batteries than it has use for")
	if !m.PaysForExport() {
		limit(m.sold, none, "it sells on tariff "+m.Name()+", which pays for no export")
	}
	if !exported.IsZero() {
		calendar := p.site.audit.System.Calendar
		for year := calendar.Begin(p.stage); year < calendar.Begin(p.stage+1); year++ {
			limit(times(exported, m.exportIsDearer(year)), none, "a battery exports while the export price is above the energy price")
		}
	}

	if m.bought.Min() < 0 {
		m.bought = m.bought.Map(positive)
	}
	p.noteSupplies(m)
}

// noteSupplies records what the supplies on offer behind the building's meter
// make possible, whether or not they are installed.
func (p *period) noteSupplies(m *meter) {
	ownPanels := !p.building.sentOut.IsZero()
	supplies := func(p *system.Plant) bool { return p.Generator != nil || p.IsBattery() }
	sells := func(p *system.Plant) bool { return p.Generator != nil || p.IsBattery() && p.Store.Sells }
	if ownPanels || slices.ContainsFunc(p.site.Plants, supplies) {
		m.least = series.Series{}
	}
	m.maySell = ownPanels || slices.ContainsFunc(p.site.Plants, sells)
}

// exportIsDearer is 1 in the hours of a year in which a kWh sells for more than
// it costs, and otherwise 0.
func (m *meter) exportIsDearer(year int) series.Series {
	var energy, export series.Series
	for _, t := range m.Tariffs {
		energy, export = energy.Plus(1, t.Prices.In(year).Energy), export.Plus(1, t.Prices.In(year).Export)
	}
	return series.Zip(energy, export, func(energy, export float64) float64 {
		if export-energy > 1e-9*math.Abs(energy) {
			return 1
		}
		return 0
	})
}

// withSurge returns a load as a tariff on the meter sees it in its peaks.
func (m *meter) withSurge(load series.Series, t *system.Tariff) series.Series {
	if !m.Building {
		return load
	}
	return load.Plus(1, t.Surge)
}

// meter returns what passes a meter, or nil if it is not in use.
func (p *period) meter(declared *system.Meter) *meter {
	if at := slices.IndexFunc(p.meters, func(m *meter) bool { return m.Meter == declared }); at >= 0 {
		return p.meters[at]
	}
	return nil
}

// soldWhileBuying returns the kWh that the panels sell in hours in which the
// building buys, if that is enough to matter.
func (p *period) soldWhileBuying() float64 {
	m, sold := p.meter(p.site.Building.Meter), p.operation.Sold
	if m == nil || sold.IsZero() {
		return 0
	}
	if both := series.Zip(m.bought, sold, math.Min).Sum(); both > 1e-3*sold.Sum()+1 {
		return both
	}
	return 0
}
