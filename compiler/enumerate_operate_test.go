package compiler_test

import "slices"

// An operation gathers the flows of one stage's year, in kW by step.
type operation struct {
	*scheduleLP
	stage      int
	given      [needCount][]linearSum
	drawn      [][]linearSum // by tariff: what the building and the sources use
	generated  []linearSum
	charged    []linearSum // less what batteries give to the building
	sold       []linearSum
	firm       linearSum   // the kW of heating at the design temperature
	connected  []linearSum // by tariff: the P of its installed sources
	subscribed []bool
}

func (lp *scheduleLP) operate(stage int, parts, plants []timing) *yearOfPlan {
	steps := func() []linearSum { return make([]linearSum, len(lp.hours)) }
	o := &operation{
		scheduleLP: lp, stage: stage, given: [needCount][]linearSum{steps(), steps(), steps()},
		generated: steps(), charged: steps(), sold: steps(),
		connected: make([]linearSum, len(lp.tariffs)), subscribed: make([]bool, len(lp.tariffs)),
	}
	for range lp.tariffs {
		o.drawn = append(o.drawn, steps())
	}
	e := lp.envelopeIn(stage, parts)
	for step, kW := range e.electricity {
		o.drawn[0][step].constant, o.generated[step].constant = max(0, kW), max(0, -kW)
	}
	y := &yearOfPlan{lp: lp, designLoad: e.ua * (slices.Max(lp.indoor) - designOutdoor), heat: make([]linearSum, len(plants))}
	for i, p := range lp.plants {
		if y.installed = append(y.installed, plants[i].standsIn(stage)); y.installed[i] {
			y.heat[i] = o.run(p, lp.sizes[i])
		}
	}
	lp.below(linearSum{constant: y.designLoad}, o.firm)
	for step, needs := range lp.needs(e) {
		for need, kW := range needs {
			lp.within(kW, o.given[need][step], kW)
		}
	}
	o.meterOwnPower()
	y.bought = make([]linearSum, len(lp.tariffs))
	y.bought[0], y.peak = o.bill(0)
	for tariff := 1; tariff < len(lp.tariffs); tariff++ {
		if o.subscribed[tariff] {
			y.bought[tariff], _ = o.bill(tariff)
		}
	}
	return y
}

// run adds a plant's flows, and returns the kWh of heat that it gives.
func (o *operation) run(p drawnPlant, size linearSum) (heat linearSum) {
	switch p.kind {
	case "storage":
		o.runStore(p, size)
	case "battery":
		o.runBattery(p, size)
	case "pv":
		for step, yield := range p.yield {
			o.generated[step].add(yield, size)
		}
	default:
		return o.runSource(p, size)
	}
	return heat
}

func (o *operation) runSource(p drawnPlant, size linearSum) (heat linearSum) {
	canBuy := func(outdoor float64) float64 {
		if p.capacity == nil {
			return 1 / p.rated
		}
		return p.capacity(outdoor) / p.efficiency[roomHeat](outdoor)
	}
	o.subscribed[p.tariff] = true
	o.connected[p.tariff].add(1/p.rated, size)
	if p.meets[roomHeat] {
		o.firm.add(canBuy(designOutdoor)*p.efficiency[roomHeat](designOutdoor), size)
	}
	for step, outdoor := range o.outdoor {
		var all linearSum
		for need, meets := range p.meets {
			if !meets {
				continue
			}
			bought := o.positive()
			all.add(1, bought)
			o.given[need][step].add(p.efficiency[need](outdoor), bought)
			if need != cold {
				heat.add(o.hours[step]*p.efficiency[need](outdoor), bought)
			}
		}
		o.below(all, size.times(canBuy(outdoor)))
		o.drawn[p.tariff][step].add(1, all)
	}
	return heat
}

func (o *operation) runStore(p drawnPlant, size linearSum) {
	held := make([]linearSum, len(o.hours))
	for need, meets := range p.meets {
		for step := 0; meets && step < len(held); step++ {
			content := o.positive()
			held[step].add(1, content)
			o.given[need][step].add(-1, content)
			o.given[need][(step+1)%len(held)].add(1-p.loss, content)
		}
	}
	for _, content := range held {
		o.below(content, size)
	}
}

// runBattery must come after the sources, since it gives no more than they
// and the building use.
func (o *operation) runBattery(p drawnPlant, size linearSum) {
	t, balances := o.tariffs[0], make([]linearSum, len(o.hours))
	for step, hours := range o.hours {
		content, in, out := o.positive(), o.positive(), o.positive()
		o.below(content, size)
		o.below(out, o.drawn[0][step])
		o.charged[step].add(1, in)
		o.charged[step].add(-1, out)
		if p.sells && t.export[step] <= t.prices[step] {
			sold := o.positive()
			o.sold[step].add(1, sold)
			out.add(1, sold)
		}
		o.pay(hours*p.wear*o.yearly(o.stage, o.stage+1, 1, 0), out)
		balances[step].add(1, content)
		balances[(step+1)%len(balances)].add(-1, content)
		balances[step].add(p.loss-1, in)
		balances[step].add(1, out)
		out.add(1, in)
		o.below(out, size.times(1/p.duration))
	}
	for _, balance := range balances {
		o.within(0, balance, 0)
	}
}

// meterOwnPower turns what is drawn behind the building's meter into what is bought.
func (o *operation) meterOwnPower() {
	t := o.tariffs[0]
	for step, hours := range o.hours {
		taken, bought := o.positive(), &o.drawn[0][step]
		bought.add(-1, taken)
		bought.add(1, o.charged[step])
		o.below(linearSum{}, *bought)
		if t.export != nil {
			sold := o.positive()
			taken.add(1, sold)
			sold.add(1, o.sold[step])
			o.pay(-hours*t.export[step]*o.yearly(o.stage, o.stage+1, 1, t.escalation), sold)
		}
		o.below(taken, o.generated[step])
	}
}

// bill pays a tariff for the stage, and returns the kWh and the peak of a year.
func (o *operation) bill(tariff int) (energy, peak linearSum) {
	t := o.tariffs[tariff]
	perPrice, perFee := o.yearly(o.stage, o.stage+1, t.drift, t.escalation), o.yearly(o.stage, o.stage+1, 1, t.escalation)
	if tariff > 0 {
		perPrice *= o.future.prices
	}
	energy, peak = o.positive(), o.positive()
	balance := energy.times(-1)
	for step, bought := range o.drawn[tariff] {
		o.below(bought, peak)
		o.pay(perPrice*o.hours[step]*t.prices[step]+perFee*t.perMonthlyPeak, bought)
		balance.add(o.hours[step], bought)
	}
	o.within(0, balance, 0)
	o.pay(perFee, linearSum{constant: t.fixed})
	o.pay(perFee*t.perKW, o.connected[tariff])
	o.pay(perFee*t.perPeak, peak)
	return energy, peak
}
