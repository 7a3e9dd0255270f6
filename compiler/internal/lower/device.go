package lower

import (
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// device is how a plant is run in a period.
type device struct {
	*plant
	label        model.Label
	stands, size model.Var
	ports        []port

	charged, discharged, exported family // of a battery
}

// port is a device on one bus: what a converter buys for it, or what a store
// holds for it at the end of each hour.
type port struct {
	bus        system.Bus
	flow       family
	efficiency series.Series
}

func (p *period) newDevice(plant *plant) *device {
	d := &device{plant: plant, label: p.inStage(p.label(plant.ID, plant.Decl), p.stage), stands: plant.installed[p.stage], size: plant.sizes[p.stage]}
	switch {
	case d.Converter != nil:
		p.convert(d)
	case d.IsBattery():
		p.hold(d, []system.Bus{system.Electricity})
		p.cycle(d)
	case d.Store != nil:
		p.hold(d, p.buses)
	}
	return d
}

// flowName names a device's flow, with its bus where the site has several.
func (p *period) flowName(d *device, verb string, bus system.Bus) model.Label {
	if len(p.buses) == 1 || bus == system.Electricity {
		return named(d.label, verb)
	}
	return named(d.label, verb+"."+busNames[bus])
}

// convert lets a converter buy, for all its buses together, what its size allows.
func (p *period) convert(d *device) {
	for _, bus := range p.buses {
		if efficiency, serves := d.Converter.EfficiencyOn(bus); serves {
			d.ports = append(d.ports, port{bus, p.perStep(p.flowName(d, ".buys", bus)), efficiency})
		}
	}
	name := named(d.label, ".rating")
	for i, step := range p.time.Steps {
		bought := p.sum()
		for _, port := range d.ports {
			if d.mostBought(port, i) == 0 {
				p.Model.Vars[port.flow.at(i)].Upper = 0
			} else {
				bought.in(1, port.flow, i)
			}
		}
		if bought.isEmpty() {
			bought.release()
			continue
		}
		bought.plus(-d.Converter.Available.At(step.First), d.size).atMostZero(nth(name, i))
	}
}

// mostBought bounds what a converter buys for a bus in a step.
func (d *device) mostBought(port port, step int) float64 {
	hour := d.site.time.Steps[step].First
	efficiency, available := port.efficiency.At(hour), d.Converter.Available.At(hour)
	if efficiency == 0 || available == 0 {
		return 0
	}
	return min(available*d.cap, d.site.mostTaken(port.bus, step)/efficiency)
}

// mostTaken bounds what a bus takes in a step: its need, and all that fills its stores.
func (s *site) mostTaken(bus system.Bus, step int) float64 {
	if bus == system.Cold {
		return s.needs.on(bus, step).High
	}
	return s.needs.on(bus, step).High + s.stored
}

// hold gives a store a content for each bus that it serves, within its size.
func (p *period) hold(d *device, buses []system.Bus) {
	for _, bus := range buses {
		if d.Store.Serves.Has(bus) {
			d.ports = append(d.ports, port{bus: bus, flow: p.perStep(p.flowName(d, ".holds", bus))})
		}
	}
	name := named(d.label, ".full")
	for step := range p.time.Steps {
		content := p.sum()
		for _, port := range d.ports {
			content.in(1, port.flow, step)
		}
		content.plus(-1, d.size).atMostZero(nth(name, step))
	}
}

// addSupply adds what a device gives a bus in a step to a sum. For a store that
// is what is left from the hour before, less what it holds now.
func (d *device) addSupply(supply *sum, bus system.Bus, step int) {
	steps := d.site.time.Steps
	for _, port := range d.ports {
		switch {
		case port.bus != bus:
		case d.Converter != nil:
			supply.in(port.efficiency.At(steps[step].First), port.flow, step)
		default:
			before := (step + len(steps) - 1) % len(steps) // the year repeats
			supply.in(1-d.Store.Loss, port.flow, before).in(-1, port.flow, step)
		}
	}
}

// cycle lets a battery take and give within its power. It loses on charging.
func (p *period) cycle(d *device) {
	d.charged, d.discharged = p.perStep(named(d.label, ".takes")), p.perStep(named(d.label, ".gives"))
	if d.Store.Sells && d.Meter.PaysForExport() {
		d.exported = p.perStep(named(d.label, ".sells"))
	}
	from, end := p.years()
	wear := 0.0
	for year, worth := range p.Yearly(nil, end)[from:] {
		wear += worth * d.Store.Wear.In(from+year)
	}
	balance, power, given := named(d.label, ".balance"), named(d.label, ".power"), p.sum()
	for i := range p.time.Steps {
		change := p.sum().in(d.Store.Efficiency, d.charged, i).in(-1, d.discharged, i).in(-1, d.exported, i)
		d.addSupply(change, system.Electricity, i)
		change.isZero(nth(balance, i))
		p.sum().in(1, d.charged, i).in(1, d.discharged, i).in(1, d.exported, i).plus(-1/d.Store.Duration, d.size).atMostZero(nth(power, i))
		given.in(wear, d.discharged, i).in(wear, d.exported, i)
		if d.exported.exists && exportIsDearer(d.Meter, i, from, end) {
			p.Model.Vars[d.exported.at(i)].Upper = 0
		}
	}
	p.payLinear(1, given.linear())
}

// exportIsDearer reports whether, in any of some years, an hour's export price
// is above its energy price. A battery could then earn by buying and selling at once.
func exportIsDearer(m *system.Meter, hour, from, end int) bool {
	for year := from; year < end; year++ {
		export, energy, varies := 0.0, 0.0, false
		for _, t := range m.Tariffs {
			prices := t.Prices.In(year)
			export, energy, varies = export+prices.Export.At(hour), energy+prices.Energy.At(hour), varies || len(t.Prices) > 1
		}
		if export > energy || !varies {
			return export > energy
		}
	}
	return false
}
