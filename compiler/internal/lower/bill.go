package lower

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// pricesIn returns a tariff's prices in the period's years.
func (p *period) pricesIn(t *system.Tariff) []run[system.Prices] {
	from, end := p.years()
	return runsOf(p.Terms, t.Prices, from, end, t.Escalation, func(a, b system.Prices) bool {
		sameFee := func(a, b system.Fee) bool { return a.Name == b.Name && a.Expr == b.Expr }
		return a.Energy.Equal(b.Energy) && a.Export.Equal(b.Export) && slices.EqualFunc(a.Fees(), b.Fees(), sameFee)
	})
}

// bill pays a tariff's charges in each year of the period.
func (m *meter) bill(t *system.Tariff) {
	var total pwl.Sum
	var energy, export series.Series // the present value of a kWh in each hour
	for _, years := range m.pricesIn(t) {
		prices := years.value
		export = export.Plus(years.worth, prices.Export)
		if prices.Minimum == nil && prices.AnnualMinimum == nil {
			// With no minimum to compare with, the years' energy charges are one sum.
			energy, prices.Energy = energy.Plus(years.worth, prices.Energy), series.Series{}
		}
		total = total.Plus(years.worth, m.charges(t, prices))
	}
	total = total.Plus(1, m.weighted(energy, series.Year(), false))
	if t.PaysForExport && m.bought.exists {
		total = total.Plus(-1, m.soldFor(export))
	}
	m.pay(total, scope{named(m.name(t.Name, t.Decl), ".bill"), t.Span, m.on})
}

// charges returns what is paid on a tariff in a year:
//
//	month = max(minimum, energy + Σ daily + monthly)
//	year  = max(annual_minimum, Σ month + annual)
func (m *meter) charges(t *system.Tariff, prices system.Prices) pwl.Sum {
	fee := func(e *formula.Expr, period series.Period) pwl.Sum {
		if e == nil {
			return pwl.Sum{}
		}
		return m.builder.Build(e, period.Start, func(q *formula.Quantity) pwl.Sum { return m.quantity(t, q, period) })
	}
	var year pwl.Sum
	for _, month := range series.EachMonth() {
		var due pwl.Sum
		if !prices.Energy.IsZero() {
			due = m.weighted(prices.Energy, month, false)
		}
		for start := month.Start; prices.Daily != nil && start < month.End; start += 24 {
			due = due.Plus(1, fee(prices.Daily, series.Day(start/24)))
		}
		if due = due.Plus(1, fee(prices.Monthly, month)); prices.Minimum != nil {
			due = m.builder.Max(due, fee(prices.Minimum, month))
		}
		year = year.Plus(1, due)
	}
	if year = year.Plus(1, fee(prices.Annual, series.Year())); prices.AnnualMinimum != nil {
		year = m.builder.Max(year, fee(prices.AnnualMinimum, series.Year()))
	}
	return year
}

// connect pays the connection fees of one of the site's meters, at the start of
// the first stage in which it is in use.
func (s *site) connect(index int) {
	declared := s.Meters[index]
	hasFee := func(t *system.Tariff) bool { return t.Prices.In(0).Connection != nil }
	if declared.Connected || !slices.ContainsFunc(declared.Tariffs, hasFee) {
		return
	}
	var stages []*meter
	for _, p := range s.periods {
		if m := p.meters[index]; m != nil {
			stages = append(stages, m)
		}
	}
	firsts := s.firstUses(stages)
	ratings := s.connectedRatings(stages, firsts)
	for i, first := range firsts {
		for _, t := range declared.Tariffs {
			if hasFee(t) {
				stages[i].payConnection(t, first, ratings[i])
			}
		}
	}
}

// firstUses returns, for each stage up to the first in which a meter is sure to
// be in use, a variable that is 1 if it is first in use then.
func (s *site) firstUses(stages []*meter) (firsts []model.Var) {
	var before linear
	for i, m := range stages {
		first, inUse := m.on, scope{on: m.on}.one()
		if i > 0 {
			name := named(m.title, ".first")
			first = s.continuous(name, 0, 1)
			s.sum().plus(1, first).add(-1, inUse).add(1, before).atLeastZero(name)
			s.sum().plus(1, first).add(-1, inUse).atMostZero(named(name, ".used"))
			s.sum().plus(1, first).add(1, before).shift(-1).atMostZero(named(name, ".once"))
		}
		if firsts = append(firsts, first); m.on == none {
			break
		}
		before = s.sum().add(1, before).plus(1, first).linear()
	}
	return firsts
}

// connectedRatings returns, for each stage, the P of all converters that a meter
// ever has if that stage is its first, and otherwise 0.
func (s *site) connectedRatings(stages []*meter, firsts []model.Var) (ratings []pwl.Sum) {
	if len(stages) == 0 {
		return nil
	}
	total, most := s.sum(), 0.0
	for _, p := range s.plants {
		if p.Meter == stages[0].declared && p.Converter != nil {
			total.add(1, s.express(p.wholeSize(), either, unconditional))
			most += p.cap
		}
	}
	if len(firsts) == 1 {
		return []pwl.Sum{s.newLeaf(pwl.Range{High: most}, &leaf{write: just(total.linear())})}
	}
	for i, first := range firsts {
		name := named(stages[i].title, ".connected")
		share := s.continuous(name, 0, most)
		if total.plus(-1, share); s.bounded(most, unconditional) {
			s.sum().plus(1, share).plus(-most, first).atMostZero(name)
		}
		ratings = append(ratings, s.newLeaf(pwl.Range{High: most}, &leaf{write: just(variable(share))}))
	}
	total.isZero(named(stages[0].title, ".connects"))
	return ratings
}

func (m *meter) payConnection(t *system.Tariff, first model.Var, rating pwl.Sum) {
	year, _ := m.years()
	e := t.Prices.In(year).Connection
	in := scope{named(m.name(t.Name, t.Decl), ".connection"), t.At("connection"), first}
	if slices.ContainsFunc(e.Quantities(), (*formula.Quantity).IsPeak) && m.rewards.capital() {
		m.problems.AddError(in.span, "a rule or an expense rewards a higher investment, so with this fee a plan would gain by a higher peak").
			WithHint("write the connection in P, the rating, instead")
	}
	unknowns := map[*formula.Quantity]pwl.Sum{}
	for _, q := range e.Quantities() {
		switch {
		case q.Kind == formula.Rating:
			unknowns[q] = rating
		case first == m.on:
			unknowns[q] = m.quantity(t, q, series.Year())
		default:
			unknowns[q] = m.switched(m.quantity(t, q, series.Year()), in)
		}
	}
	fee := m.builder.Build(e, 0, func(q *formula.Quantity) pwl.Sum { return unknowns[q] })
	m.pay(fee.Scale(m.Discount(float64(year))), in)
	m.ledger.outlays = append(m.ledger.outlays, outlay{float64(year), fee, in})
}
