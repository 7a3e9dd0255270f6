package lower

import (
	"math"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// This file estimates the marginal cost of heat and cold, for a Search. A poor
// estimate makes the search longer, but never wrong.
//
// Where a converter runs at part load, one more kWh costs what that converter
// pays for it. A store that is neither full nor empty carries that cost to the
// next hour and the last. The same goes for electricity, with the meter in place
// of the converter. Fees on peaks are left out: they fall on the coldest hours,
// in which the fit is nearly exact.

// estimate reads marginal costs off a solution. Without values, every plant is
// taken to stand with room to spare.
type estimate struct {
	*period
	values []float64
}

func (p *period) marginalCosts(values []float64) (prices hourPrices) {
	for _, bus := range p.buses {
		if p.needs.roomsOn(bus) != nil {
			prices = append(prices, estimate{p, values}.onBus(bus))
		}
	}
	return prices
}

func unknownCosts() []float64 { return slices.Repeat([]float64{math.NaN()}, series.Hours) }

func (e estimate) onBus(bus system.Bus) []float64 {
	costs, cheapest := unknownCosts(), slices.Repeat([]float64{math.Inf(1)}, series.Hours)
	for _, plant := range e.plants {
		d, stands := e.deviceOf(plant)
		if plant.Converter == nil || !stands || e.options.Goal != nil {
			continue
		}
		efficiency, _ := plant.Converter.EfficiencyOn(bus)
		prices, sure := e.onMeter(plant.Meter)
		for hour, price := range prices {
			running, full := e.load(d, bus, hour)
			if efficiency.At(hour) == 0 || full {
				continue
			}
			cost := price / efficiency.At(hour)
			if cheapest[hour] = min(cheapest[hour], cost); running && sure[hour] {
				costs[hour] = cost
			}
		}
	}
	e.carry(costs, bus)
	last := 0.0
	for hour := range costs {
		if math.IsNaN(costs[hour]) && !math.IsInf(cheapest[hour], 1) {
			costs[hour] = cheapest[hour]
		} else if math.IsNaN(costs[hour]) {
			costs[hour] = last
		}
		last = costs[hour]
	}
	return costs
}

// deviceOf returns a plant's device, which is nil without a solution, and whether it stands.
func (e estimate) deviceOf(p *plant) (*device, bool) {
	at := slices.IndexFunc(e.devices, func(d *device) bool { return d.plant == p })
	if e.values == nil || at < 0 {
		return nil, e.values == nil
	}
	return e.devices[at], e.values[e.devices[at].stands] > 0.5
}

func (e estimate) flows(f family, hour int) bool { return f.exists && e.values[f.at(hour)] > trace }

func (e estimate) load(d *device, bus system.Bus, hour int) (running, full bool) {
	if d == nil {
		return false, false
	}
	bought := 0.0
	for _, port := range d.ports {
		bought += e.values[port.flow.at(hour)]
		running = running || port.bus == bus && e.flows(port.flow, hour)
	}
	return running, bought > d.Converter.Available.At(hour)*e.values[d.size]-trace
}

// onMeter returns the present value of one more kWh behind a meter in each hour,
// and whether the solution shows it.
func (e estimate) onMeter(declared *system.Meter) (prices []float64, sure []bool) {
	energy := e.leastMargin(declared).Scale(e.Probability).Hours()
	sure = slices.Repeat([]bool{true}, series.Hours)
	if e.values == nil || !e.meters[slices.Index(e.Meters, declared)].bought.exists {
		return energy, sure
	}
	m, export := e.meters[slices.Index(e.Meters, declared)], series.Series{}
	for _, t := range declared.Tariffs {
		for _, years := range e.pricesIn(t) {
			export = export.Plus(e.Probability*years.worth, years.value.Export)
		}
	}
	prices = unknownCosts()
	for hour := range prices {
		if e.flows(m.bought, hour) {
			prices[hour] = energy[hour]
		} else if e.flows(m.sold, hour) {
			prices[hour] = export.At(hour)
		}
	}
	e.carry(prices, system.Electricity)
	for hour, price := range prices {
		if math.IsNaN(price) {
			prices[hour], sure[hour] = (energy[hour]+export.At(hour))/2, false
		}
	}
	return prices, sure
}

// carry fills in unknown costs along the hours that a store on a bus joins.
func (e estimate) carry(costs []float64, bus system.Bus) {
	for _, d := range e.devices {
		at := slices.IndexFunc(d.ports, func(p port) bool { return p.bus == bus })
		if d.Store == nil || at < 0 {
			continue
		}
		content, kept := d.ports[at].flow, 1-d.Store.Loss
		joins := func(hour int) bool {
			return e.flows(content, hour) && e.values[content.at(hour)] < e.values[d.size]-trace
		}
		for hour := 1; hour < series.Hours; hour++ {
			if math.IsNaN(costs[hour]) && joins(hour-1) {
				costs[hour] = costs[hour-1] / kept
			}
		}
		for hour := series.Hours - 2; hour >= 0; hour-- {
			if math.IsNaN(costs[hour]) && joins(hour) {
				costs[hour] = costs[hour+1] * kept
			}
		}
	}
}
