package lower

import (
	"math"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// This file estimates the marginal cost of heat and cold, for a Search. A poor
// estimate makes the search longer, but never wrong.

// marginalCosts estimates what one more kWh of need in each hour adds to the
// objective. It is the cost of the converter that runs at part load, or else of
// the cheapest that has room. Without a solution, all converters have room.
func (p *period) marginalCosts(values []float64) (prices hourPrices) {
	for _, bus := range p.buses {
		if p.needs.roomsOn(bus) == nil {
			continue
		}
		offers, costs := p.offersOn(bus, values), make([]float64, series.Hours)
		for hour := range costs {
			costs[hour] = p.marginalCost(offers, hour, costs[max(0, hour-1)], values)
		}
		prices = append(prices, costs)
	}
	return prices
}

// offer is a converter that could give a bus more.
type offer struct {
	efficiency, energy, export series.Series // the last two are present values of a kWh
	device                     *device       // nil without a solution
	meter                      *meter
	flow                       family
}

func (p *period) offersOn(bus system.Bus, values []float64) (offers []offer) {
	for _, plant := range p.plants {
		if plant.Converter == nil || p.options.Goal != nil {
			continue
		}
		efficiency, serves := plant.Converter.EfficiencyOn(bus)
		if !serves {
			continue
		}
		o := offer{efficiency: efficiency, energy: p.leastMargin(plant.Meter).Scale(p.Probability)}
		if values == nil || p.locate(&o, plant, bus, values) {
			offers = append(offers, o)
		}
	}
	return offers
}

// locate finds an offer's variables, and reports whether its plant stands.
func (p *period) locate(o *offer, plant *plant, bus system.Bus, values []float64) bool {
	at := slices.IndexFunc(p.devices, func(d *device) bool { return d.plant == plant })
	if at < 0 || values[p.devices[at].stands] < 0.5 {
		return false
	}
	o.device, o.meter = p.devices[at], p.meters[slices.Index(p.Meters, plant.Meter)]
	o.flow = o.device.ports[slices.IndexFunc(o.device.ports, func(in port) bool { return in.bus == bus })].flow
	for _, t := range plant.Meter.Tariffs {
		for _, years := range p.pricesIn(t) {
			o.export = o.export.Plus(p.Probability*years.worth, years.value.Export)
		}
	}
	return true
}

// marginalCost returns the cost in one hour. If a store stands and no converter
// runs at part load, the store sets the cost, at that of the hour before.
func (p *period) marginalCost(offers []offer, hour int, before float64, values []float64) float64 {
	cheapest := math.Inf(1)
	for _, o := range offers {
		if o.efficiency.At(hour) == 0 {
			continue
		}
		cost := o.price(hour, values) / o.efficiency.At(hour)
		switch running, full := o.load(hour, values); {
		case running && !full:
			return cost
		case !full:
			cheapest = min(cheapest, cost)
		}
	}
	storesHeat := func(d *device) bool { return d.Store != nil && !d.IsBattery() && values[d.size] > trace }
	switch {
	case math.IsInf(cheapest, 1):
		return before
	case hour > 0 && slices.ContainsFunc(p.devices, storesHeat):
		return min(cheapest, before)
	}
	return cheapest
}

// price is that of buying a kWh, or of not selling it while there is some to spare.
func (o offer) price(hour int, values []float64) float64 {
	if o.meter != nil && o.meter.sold.exists && values[o.meter.sold.at(hour)] > trace {
		return o.export.At(hour)
	}
	return o.energy.At(hour)
}

func (o offer) load(hour int, values []float64) (running, full bool) {
	if o.device == nil {
		return false, false
	}
	bought := 0.0
	for _, port := range o.device.ports {
		bought += values[port.flow.at(hour)]
	}
	return values[o.flow.at(hour)] > trace, bought > o.device.Converter.Available.At(hour)*values[o.device.size]-trace
}
