package lower

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// This file writes the unknowns of rules and expenses.

// unknownKey tells the unknowns of a plan apart.
type unknownKey struct {
	kind       formula.Kind
	name, site string
}

func keyOf(q *formula.Quantity) unknownKey {
	switch q.Kind {
	case formula.Chosen, formula.Size, formula.Variable, formula.Installed, formula.Heat:
		return unknownKey{kind: q.Kind, name: q.Name}
	case formula.Bought, formula.Sold, formula.PeakBought, formula.PeakSold:
		return unknownKey{q.Kind, q.Name, q.Site}
	default:
		return unknownKey{kind: q.Kind, site: q.Site}
	}
}

// datedKey is an unknown in the first year in which it has its value.
type datedKey struct {
	unknownKey
	year int
}

type unknowns map[datedKey]pwl.Sum

// unknown returns an unknown of a rule or an expense in some year.
func (f *future) unknown(q *formula.Quantity, year int) pwl.Sum {
	switch {
	case !q.IsYearly():
		year = 0
	case q.Kind != formula.Spending && q.Kind != formula.CO2 && q.Kind != formula.Primary:
		year = f.Begin(f.StageOf(year))
	}
	key := datedKey{keyOf(q), year}
	if _, known := f.unknowns[key]; !known {
		f.unknowns[key] = f.newUnknown(q, year)
	}
	return f.unknowns[key]
}

func (f *future) newUnknown(q *formula.Quantity, year int) (value pwl.Sum) {
	switch q.Kind {
	case formula.Variable:
		return f.variableLeaf(q.Name)
	case formula.Chosen, formula.Size, formula.Installed, formula.Heat:
		if a := f.assets[q.Name]; a != nil { // what a variant leaves out is 0
			f.within(a.site.number, func() { value = a.unknown(q.Kind, f.StageOf(year)) })
		}
		return value
	default:
		return f.total(q, year)
	}
}

func (l *lowering) variableLeaf(id string) pwl.Sum {
	if _, known := l.variableLeaves[id]; !known {
		v := l.declared[id]
		l.variableLeaves[id] = l.newLeaf(pwl.Range{Low: v.Min, High: v.Max}, &leaf{write: just(variable(l.variables[id]))})
	}
	return l.variableLeaves[id]
}

func (a *asset) unknown(kind formula.Kind, stage int) pwl.Sum {
	s, yesOrNo := a.site, pwl.Range{High: 1}
	switch {
	case len(a.chosen.terms) == 0:
		return pwl.Sum{}
	case kind == formula.Size:
		return a.plant.wholeSize()
	case kind == formula.Chosen && a.plant != nil && a.plant.Always:
		return pwl.Number(1)
	case kind == formula.Chosen:
		return s.newLeaf(yesOrNo, &leaf{write: just(a.chosen)})
	case a.installed[stage] == none:
		return pwl.Sum{}
	case kind == formula.Installed:
		return s.newLeaf(yesOrNo, &leaf{write: just(variable(a.installed[stage]))})
	}
	devices := s.periods[stage].devices
	return devices[slices.IndexFunc(devices, func(d *device) bool { return d.asset == a })].heat()
}

// heat is the kWh of heat that a converter gives in a year.
func (d *device) heat() pwl.Sum {
	total, most := d.site.sum(), 0.0
	for _, port := range d.ports {
		for i, step := range d.site.time.Steps {
			if heat := port.efficiency.At(step.First) * float64(step.Hours); heat > 0 && port.bus != system.Cold {
				total.in(heat, port.flow, i)
				most += heat * d.mostBought(port, i)
			}
		}
	}
	stands := variable(d.stands)
	return d.site.newLeaf(pwl.Range{High: most}, &leaf{write: just(total.linear()), movers: &stands})
}

// total returns a total of one site, or of all.
func (f *future) total(q *formula.Quantity, year int) (value pwl.Sum) {
	if s := f.named[q.Site]; s != nil {
		f.within(s.number, func() { value = s.ownTotal(q, year) })
		return value
	}
	var all []pwl.Sum
	if due := dueTimes(q.Kind, year); due != nil {
		all = append(all, f.capital(&f.ledger, due))
	}
	for _, s := range f.sites {
		all = append(all, f.unknown(&formula.Quantity{Kind: q.Kind, Name: q.Name, Site: s.Name}, year))
	}
	if q.Kind == formula.PeakBought || q.Kind == formula.PeakSold {
		return f.builder.Max(all...)
	}
	return pwl.Total(all)
}

// dueTimes returns the test of the times whose capital an unknown sums, or nil.
func dueTimes(kind formula.Kind, year int) func(time float64) bool {
	switch kind {
	case formula.Investment:
		return func(time float64) bool { return time == 0 }
	case formula.Spending:
		return func(time float64) bool { return money.YearOf(time) == year }
	default:
		return nil
	}
}

func (s *site) ownTotal(q *formula.Quantity, year int) pwl.Sum {
	if due := dueTimes(q.Kind, year); due != nil {
		return s.capital(&s.ledger, due)
	}
	p := s.periods[s.StageOf(year)]
	if q.Kind == formula.DesignLoad {
		return s.newLeaf(s.needs.designLoad(), &leaf{write: just(p.envelope.designLoad())})
	}
	each := []pwl.Sum{{}}
	for _, m := range p.meters {
		if m != nil {
			for _, t := range m.declared.Tariffs {
				each = append(each, m.onTariff(q, t, year))
			}
		}
	}
	if q.Kind == formula.PeakBought || q.Kind == formula.PeakSold {
		return s.builder.Max(each...)
	}
	return pwl.Total(each)
}

// onTariff returns what one tariff of a meter adds to an unknown.
func (m *meter) onTariff(q *formula.Quantity, t *system.Tariff, year int) pwl.Sum {
	one := series.Constant(1)
	switch {
	case q.Kind == formula.CO2:
		return m.yearly(t.Prices.In(year).CO2)
	case q.Kind == formula.Primary:
		return m.yearly(t.Prices.In(year).Primary)
	case q.Name != t.Name:
		return pwl.Sum{}
	case q.Kind == formula.Bought:
		return m.yearly(one)
	case q.Kind == formula.Sold:
		return m.soldFor(one)
	case q.Kind == formula.PeakSold:
		return m.peakSold()
	}
	return m.quantity(t, &formula.Quantity{Kind: formula.PeakYear, Weight: one}, series.Year())
}
