package lower

import (
	"math"
	"slices"

	"lccc/compiler/internal/system"
)

// loads bound what a meter buys in each step. The ranges of all the unknowns in
// its fees, and so their big-Ms, follow from these.
type loads struct {
	least, most []float64
	unmoved     []float64 // while nothing stands that can move it
}

func (m *meter) boundLoads() {
	steps := len(m.steps.Steps)
	m.loads = loads{make([]float64, steps), make([]float64, steps), make([]float64, steps)}
	charging := 0.0
	for _, d := range m.behind {
		if d.IsBattery() {
			charging += d.cap / d.Store.Duration
		}
	}
	for i, step := range m.steps.Steps {
		own := m.own.in(step.First)
		m.least[i], m.most[i], m.unmoved[i] = own.Low, own.High+charging, m.own.today.At(step.First)
	}
	for _, bus := range m.buses {
		m.addLoadsFor(bus)
	}
	if m.hasSupplyBehind() {
		clear(m.least)
	}
}

// addLoadsFor adds what the meter's converters buy for a bus. It is at most what
// they can buy, and at most what the bus can take, at their worst efficiency. If
// nothing else serves the bus, it is at least the need at their best efficiency.
func (m *meter) addLoadsFor(bus system.Bus) {
	serves := func(d *device) bool { return slices.ContainsFunc(d.ports, func(p port) bool { return p.bus == bus }) }
	if !slices.ContainsFunc(m.behind, serves) {
		return
	}
	alone := !slices.ContainsFunc(m.devices, func(d *device) bool { return serves(d) && d.Meter != m.declared })
	for i, step := range m.steps.Steps {
		most := 0.0
		worst, best := m.efficiencies(bus, step.First, func(d *device, p port) { most += d.mostBought(p, i) })
		if most == 0 {
			continue
		}
		most = min(most, m.mostTaken(bus, i)/worst)
		if m.most[i] += most; alone {
			m.least[i] += min(most, m.needs.on(bus, i).Low/best)
		}
	}
}

// efficiencies visits the converters that can serve a bus in an hour, and
// returns their worst and their best efficiency.
func (m *meter) efficiencies(bus system.Bus, hour int, visit func(*device, port)) (worst, best float64) {
	worst = math.Inf(1)
	for _, d := range m.behind {
		for _, p := range d.ports {
			if efficiency := p.efficiency.At(hour); p.bus == bus && efficiency > 0 {
				worst, best = min(worst, efficiency), max(best, efficiency)
				visit(d, p)
			}
		}
	}
	return worst, best
}

// mostIn bounds what is bought in some hours in a row. Any one of them could
// fill the stores, but not each of them.
func (m *meter) mostIn(from, to int) float64 {
	hours, power, heat, worst := float64(to-from), 0.0, 0.0, math.Inf(1)
	for hour := from; hour < to; hour++ {
		power += m.own.in(hour).High
		for _, bus := range m.buses {
			lowest, _ := m.efficiencies(bus, hour, func(*device, port) {})
			heat, worst = heat+m.needs.on(bus, hour).High, min(worst, lowest)
		}
	}
	for _, d := range m.devices {
		switch {
		case d.Store == nil:
		case !d.IsBattery():
			heat += d.cap * (1 + d.Store.Loss*hours)
		case d.Meter == m.declared && d.exported.exists:
			power += d.cap * hours / d.Store.Duration
		case d.Meter == m.declared:
			power += d.cap * (1 + (1-d.Store.Efficiency)*hours/d.Store.Duration)
		}
	}
	if math.IsInf(worst, 1) {
		return power
	}
	return power + heat/worst
}

// mostSold bounds what is sold in a step.
func (m *meter) mostSold(step int) float64 {
	most := 0.0
	if m.sold.exists {
		most = m.sentOut(step)
	}
	for _, d := range m.behind {
		if d.exported.exists {
			most += d.cap / d.Store.Duration
		} else if d.Generator != nil && m.sold.exists {
			if yield := d.Generator.Yield.At(m.steps.Steps[step].First); yield > 0 {
				most += yield * d.cap
			}
		}
	}
	return most
}
