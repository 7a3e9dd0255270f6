package lower

import (
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// asset is the variables of an option or a plant.
type asset struct {
	site      *site
	installed []model.Var // by stage: 1 while it stands, or none where it cannot
	chosen    linear      // 1 if it ever stands

	// The rest is for a plant.
	plant   *plant
	sizes   []model.Var // by stage, and 0 while it does not stand
	tenures []tenure
}

func (s *site) newAsset(id string) *asset {
	a := &asset{site: s, installed: make([]model.Var, len(s.Stages))}
	for stage := range a.installed {
		a.installed[stage] = none
	}
	s.assets[id] = a
	return a
}

// mayBegin reports whether an asset may be installed at the start of a stage.
func (l *lowering) mayBegin(a *system.Asset, stage int) bool {
	return a.Earliest <= l.Begin(stage) && l.Begin(stage) <= a.Latest
}

// groupModel is what is paid for a group of options: the renewals of their part
// if it is left alone, or else one of the timings.
type groupModel struct {
	alone   []payment
	timings []timing
}

// timing is one option bought in one stage.
type timing struct {
	taken    linear
	payments []payment
}

// investInOptions gives each option a binary for each stage, which says that it
// has been bought by then. Branching on that splits the plans more evenly than
// branching on the stage itself would.
func (s *site) investInOptions() {
	for _, g := range s.needs.groups {
		m := &groupModel{alone: s.renewals(g.part, s.Horizon)}
		alone := ownership{payments: m.alone}.presentValue().Constant
		s.payLinear(alone, number(1))
		taken := s.sum()
		for _, c := range g.choices {
			a := s.offer(c.Option, m, alone)
			taken.add(1, a.chosen)
		}
		if len(g.choices) > 1 {
			taken.shift(-1).atMostZero(s.own(g.part.Name+".one", g.part.Decl))
		}
		s.ledger.groups = append(s.ledger.groups, m)
	}
}

// offer adds an option, priced against the present value of leaving its part alone.
func (s *site) offer(o *system.Option, m *groupModel, alone float64) *asset {
	a, name, before := s.newAsset(o.ID), s.label(o.ID, o.Decl), none
	for stage := range s.Stages {
		if s.mayBegin(&o.Asset, stage) {
			by := s.binary(s.inStage(name, stage))
			taken := variable(by)
			if before != none {
				taken = s.sum().plus(1, by).plus(-1, before).linear()
				s.sum().add(1, taken).atLeastZero(named(s.inStage(name, stage), ".stays"))
			}
			cost := s.buying(o, s.Begin(stage))
			s.payLinear(cost.presentValue().Constant-alone, taken)
			m.timings = append(m.timings, timing{taken, cost.payments})
			a.chosen, before = variable(by), by
		}
		a.installed[stage] = before
	}
	return a
}

// buying works out all that is paid for an option and its part, if the option
// is bought in some year.
func (s *site) buying(o *system.Option, year int) ownership {
	cost := owning(&s.builder, s.Terms, &o.Asset, pwl.Sum{}, year, float64(year), s.Horizon)
	cost.payments = append(cost.payments, s.renewals(o.Part, year)...)
	if o.Thickness > 0 {
		renewed := *o.Part
		renewed.Schedule = money.Schedule{First: float64(year), Life: o.Part.Schedule.Life}
		cost.payments = append(cost.payments, s.renewals(&renewed, s.Horizon)...)
	}
	return cost
}

// renewals lists the renewals of a part, if there is one, before some year.
func (s *site) renewals(part *system.Part, end int) []payment {
	if part == nil {
		return nil
	}
	var all []payment
	for _, purchase := range s.Purchases(part.Schedule, end) {
		all = append(all, payment{purchase, pwl.Number(part.Renewal.In(purchase.Year()))})
	}
	return all
}

// addPaid adds to a sum what the group pays at the times that pass a test, and
// returns the range of that.
func (m *groupModel) addPaid(total *sum, due func(time float64) bool) pwl.Range {
	paid := func(payments []payment) (amount float64) {
		for _, p := range payments {
			if due(p.Time) {
				amount += p.amount.Constant
			}
		}
		return amount
	}
	alone := paid(m.alone)
	r := pwl.Range{Low: alone, High: alone}
	total.shift(alone)
	for _, t := range m.timings {
		amount := paid(t.payments)
		total.add(amount-alone, t.taken)
		r = pwl.Range{Low: min(r.Low, amount), High: max(r.High, amount)}
	}
	return r
}
