package lower

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// meterModel is what is bought on a meter: in each step, a given part plus
// some variables.
type meterModel struct {
	*study.Meter
	label  model.Label
	time   *series.Timeline
	on     model.Var // 1 if its tariffs are paid
	builds *linear   // how many of its plants are built

	given []float64
	flows []family
	idle  []float64 // the load while nothing is built
	most  []float64

	quantities map[quantityKey]pwl.Sum
	peaks      []*formula.Quantity // one for each weight in use
}

// solarModel is what becomes of the panels' output.
type solarModel struct {
	used, sold       family
	hasUsed, hasSold bool
}

func (l *lowering) newMeter(meter *study.Meter) *meterModel {
	m := &meterModel{
		Meter: meter, label: label(meter.Name(), meter.Tariffs[0].Decl), time: l.time,
		on: always, builds: &linear{}, quantities: map[quantityKey]pwl.Sum{},
	}
	if len(meter.Plants) == 0 {
		// A load that no plan steers need not split the steps of the others.
		m.time = series.Merge(grainOf(meter), inputsOf(l.study, meter))
	}
	m.idle = make([]float64, len(m.time.Steps))
	for i, step := range m.time.Steps {
		if meter.Building {
			m.idle[i] = l.study.Building.Electricity.At(step.First)
		}
	}
	m.given, m.most = m.idle, l.highestLoads(m)
	for _, p := range meter.Plants {
		*m.builds = m.builds.plus(1, l.plants[p].built)
		if p.Role == study.Source {
			m.flows = append(m.flows, l.plants[p].in)
		}
	}
	if !meter.Building {
		m.on = l.inUse(m)
	}
	if meter.Has(study.Panels) || meter.Has(study.Battery) {
		l.behindMeter(m)
	}
	return m
}

// inUse is 1 if any plant on a meter is built.
func (l *lowering) inUse(m *meterModel) model.Var {
	if len(m.builds.terms) == 1 {
		return m.builds.terms[0].Var
	}
	name := named(m.label, ".used")
	used := l.continuous(name, 0, 1)
	for i, built := range m.builds.terms {
		l.atLeastZero(nth(name, i), variable(used).plus(-1, built.Var))
	}
	l.atMostZero(name, variable(used).add(-1, *m.builds))
	return used
}

// highestLoads bounds the load in each step.
func (l *lowering) highestLoads(m *meterModel) []float64 {
	if len(m.Plants) == 0 {
		return m.idle
	}
	most := make([]float64, len(m.idle))
	for i, step := range m.time.Steps {
		each, worst, charging := 0.0, math.Inf(1), 0.0
		for _, p := range m.Plants {
			efficiency := p.Efficiency.At(step.First)
			if p.Role == study.Source && efficiency > 0 {
				each, worst = each+l.mostBought(l.plants[p], i), min(worst, efficiency)
			} else if p.Role == study.Battery {
				charging += l.plants[p].cap / p.Duration
			}
		}
		if each > 0 {
			each = min(each, (l.need.in(i).High+l.stored)/worst)
		}
		most[i] = m.idle[i] + each + charging
	}
	return most
}

// mostIn bounds what is bought in some hours in a row. Any one of them could
// fill the stores, but not each of them.
func (l *lowering) mostIn(m *meterModel, from, to int) float64 {
	hours, power, heat, worst := float64(to-from), 0.0, 0.0, math.Inf(1)
	for i := from; i < to; i++ {
		power, heat = power+m.idle[i], heat+l.need.in(i).High
		for _, p := range m.Plants {
			if efficiency := p.Efficiency.At(i); p.Role == study.Source && efficiency > 0 {
				worst = min(worst, efficiency)
			}
		}
	}
	for _, p := range l.plantsInOrder() {
		switch {
		case p.Role == study.Store:
			heat += p.cap * (1 + p.Loss*hours)
		case p.Role == study.Battery && p.Meter == m.Meter:
			power += p.cap * (1 + (1-p.Efficiency.At(0))*hours/p.Duration)
		}
	}
	if math.IsInf(worst, 1) {
		return power
	}
	return power + heat/worst
}

// load adds factor × what is bought in a step to a sum.
func (m *meterModel) load(sum linear, factor float64, step int) linear {
	for _, f := range m.flows {
		sum = sum.plus(factor, f.at(step))
	}
	return sum.shift(factor * m.given[step])
}

// behindMeter puts panels and batteries between the load and what is bought:
//
//	bought = load + charged − discharged − used
//	used + sold ≤ Σ yield × P
func (l *lowering) behindMeter(m *meterModel) {
	bought := l.perStep(named(m.label, ".bought"))
	l.panels(m)
	name := named(m.label, ".meter")
	for i := range m.time.Steps {
		balance := m.load(l.blank(), 1, i).plus(-1, bought.at(i))
		for _, p := range m.Plants {
			if p.Role == study.Battery {
				balance = balance.plus(1, l.plants[p].in.at(i)).plus(-1, l.plants[p].out.at(i))
			}
		}
		if l.solar.hasUsed {
			balance = balance.plus(-1, l.solar.used.at(i))
		}
		l.isZero(nth(name, i), balance)
	}
	m.given, m.flows = make([]float64, len(m.idle)), []family{bought}
}

func (l *lowering) panels(m *meterModel) {
	if !m.Has(study.Panels) {
		return
	}
	l.solar = solarModel{used: l.perStep(named(m.label, ".solar")), hasUsed: true}
	outlets := []family{l.solar.used}
	if m.Sells() {
		l.solar.sold, l.solar.hasSold = l.perStep(named(m.label, ".sold")), true
		outlets = append(outlets, l.solar.sold)
	}
	name := named(m.label, ".yield")
	for i, step := range m.time.Steps {
		spare := l.blank()
		for _, p := range m.Plants {
			spare = spare.plus(p.Yield.At(step.First), l.plants[p].size)
		}
		dark := len(spare.terms) == 0
		for _, outlet := range outlets {
			spare = spare.plus(-1, outlet.at(i))
			if dark {
				l.Model.Vars[outlet.at(i)].Upper = 0
			}
		}
		if !dark {
			l.atLeastZero(nth(name, i), spare)
		}
	}
}
