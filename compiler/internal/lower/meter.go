package lower

import (
	"slices"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// meter is what passes a meter in one period.
type meter struct {
	*period
	declared *system.Meter
	title    model.Label
	steps    *series.Timeline
	behind   []*device
	on       model.Var // 1 if its tariffs are paid; none if they always are
	movers   *linear   // how many assets stand that can move its load

	own    amount // the building's electricity
	bought family // where generators or batteries stand between the load and the meter
	used   family // of what is generated
	sold   family // of what is generated
	// drains is set if no row keeps the batteries from giving more than the load.
	drains bool

	loads
	quantities map[quantityKey]pwl.Sum
	sums       map[series.Period][]weightedSum
	peaks      []peakKind
}

// newMeter returns nil if nothing can use the meter in this stage.
func (p *period) newMeter(declared *system.Meter, wastePays []bool) *meter {
	m := &meter{
		period: p, declared: declared, title: p.name(declared.Name(), declared.Tariffs[0].Decl), steps: p.time, on: none,
		behind:     slices.DeleteFunc(slices.Clone(p.devices), func(d *device) bool { return d.Meter != declared }),
		quantities: map[quantityKey]pwl.Sum{}, sums: map[series.Period][]weightedSum{},
	}
	if len(m.behind) == 0 && !declared.Building {
		return nil
	}
	if !isControlled(p.Site, declared) {
		// A load that the plan does not run need not split the steps of the others.
		m.steps = series.Merge(grainOf(declared), inputsOf(p.Site, declared))
	}
	if declared.Building {
		taken := p.Building.Electricity.Map(func(x float64) float64 { return max(0, x) })
		m.own = amountOf(p.Site, taken, func(o *system.Option) series.Series { return o.Electricity })
	}
	m.countMovers()
	m.boundLoads()
	if !declared.Building && slices.Max(m.least) == 0 {
		m.on = m.inUse()
	}
	if m.hasSupplyBehind() {
		m.balanceElectricity(slices.Contains(wastePays, true))
	}
	return m
}

func (m *meter) countMovers() {
	movers := m.sum()
	for _, d := range m.behind {
		movers.plus(1, d.stands)
	}
	for _, c := range m.own.changes {
		if v := m.stands(c.option); v != none {
			movers.plus(1, v)
		}
	}
	counted := movers.linear()
	m.movers = &counted
}

// inUse returns a variable that is 1 if any plant on the meter stands.
func (m *meter) inUse() model.Var {
	if len(m.behind) == 1 {
		return m.behind[0].stands
	}
	name := named(m.title, ".used")
	used := m.continuous(name, 0, 1)
	for i, d := range m.behind {
		m.sum().plus(1, used).plus(-1, d.stands).atLeastZero(nth(name, i))
	}
	m.sum().plus(1, used).add(-1, *m.movers).atMostZero(name)
	return used
}

func (m *meter) generates() bool {
	return m.declared.Building && m.Building.Electricity.Min() < 0 ||
		slices.ContainsFunc(m.behind, func(d *device) bool { return d.Generator != nil })
}

func (m *meter) hasBattery() bool {
	return slices.ContainsFunc(m.behind, func(d *device) bool { return d.IsBattery() })
}

func (m *meter) hasSupplyBehind() bool { return m.generates() || m.hasBattery() }

// addLoad adds factor × what the building and the converters take in a step.
func (m *meter) addLoad(to *sum, factor float64, step int) *sum {
	m.addAmount(to, factor, m.own, m.steps.Steps[step].First)
	for _, d := range m.behind {
		if d.Converter != nil {
			for _, port := range d.ports {
				to.in(factor, port.flow, step)
			}
		}
	}
	return to
}

// addBought adds factor × what is bought in a step.
func (m *meter) addBought(to *sum, factor float64, step int) *sum {
	if m.bought.exists {
		return to.in(factor, m.bought, step)
	}
	return m.addLoad(to, factor, step)
}

// addSold adds factor × what is sold in a step.
func (m *meter) addSold(to *sum, factor float64, step int) *sum {
	for _, d := range m.behind {
		to.in(factor, d.exported, step)
	}
	return to.in(factor, m.sold, step)
}

// balanceElectricity puts generators and batteries between the load and the meter:
//
//	bought = load + charged − discharged − used
//
// A battery could lose energy by giving what it is itself charged with. A row
// in each step forbids that, but is needed only where waste could pay.
func (m *meter) balanceElectricity(wastePays bool) {
	m.bought = m.perStep(named(m.title, ".bought"))
	if m.generates() {
		m.generate()
	}
	name, limit := named(m.title, ".meter"), named(m.title, ".load")
	m.drains = m.hasBattery() && !wastePays
	for i := range m.steps.Steps {
		balance := m.addLoad(m.sum(), 1, i).in(-1, m.bought, i).in(-1, m.used, i)
		for _, d := range m.behind {
			balance.in(1, d.charged, i).in(-1, d.discharged, i)
		}
		balance.isZero(nth(name, i))
		if m.hasBattery() && wastePays {
			m.addOverflow(m.sum(), i).atMostZero(nth(limit, i))
		}
	}
}

// addOverflow adds what the batteries give beyond the load of a step.
func (m *meter) addOverflow(to *sum, step int) *sum {
	for _, d := range m.behind {
		to.in(1, d.discharged, step)
	}
	return m.addLoad(to, -1, step)
}

// sentOut is what the building's own panels send out today, in a step.
func (m *meter) sentOut(step int) float64 {
	return max(0, -m.Building.Electricity.At(m.steps.Steps[step].First))
}

// generate says that what is used and sold is at most what is generated.
func (m *meter) generate() {
	m.used = m.perStep(named(m.title, ".solar"))
	outlets := []family{m.used}
	if m.declared.PaysForExport() {
		m.sold = m.perStep(named(m.title, ".sold"))
		outlets = append(outlets, m.sold)
	}
	name := named(m.title, ".yield")
	for i, step := range m.steps.Steps {
		spare := m.sum().shift(m.sentOut(i))
		for _, d := range m.behind {
			if d.Generator != nil {
				spare.plus(d.Generator.Yield.At(step.First), d.size)
			}
		}
		if spare.isEmpty() {
			spare.release()
			for _, outlet := range outlets {
				m.Model.Vars[outlet.at(i)].Upper = 0
			}
			continue
		}
		spare.in(-1, m.used, i).in(-1, m.sold, i).atLeastZero(nth(name, i))
	}
}
