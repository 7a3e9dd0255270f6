package audit

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// item is an asset that is installed, with what it costs.
type item struct {
	system.Placement
	site   *site
	asset  *system.Asset
	option *system.Option // or nil
	plant  *system.Plant  // or nil
	part   plan.Part      // of the LCC, that its purchases make up

	price, grant float64 // of its first purchase
	renewal      float64 // of its part, which that purchase brings forward
	investment   float64 // paid for it at the very start, less the grant
	present      float64 // of its purchases and upkeep
}

// isNew reports whether the item is not there today.
func (it *item) isNew() bool { return it.plant == nil || !it.plant.Existing }

// sizeAs returns the item's size as that of the same item in another future.
func (it *item) sizeAs(other *item) float64 { return it.Size * it.plant.SizeFactor(other.plant) }

// install adds an item for an asset. It returns nil if the plan does not have it.
func (s *site) install(asset *system.Asset, category plan.Category) *item {
	placed, installed := s.future.course.Design[asset.ID]
	if !installed {
		return nil
	}
	it := &item{Placement: placed, site: s, asset: asset, part: partOf(category, asset.ID, asset.Decl, "")}
	s.items, s.future.items[asset.ID] = append(s.items, it), it
	return it
}

func (s *site) payForEnvelope() {
	calendar, design := s.audit.System.Calendar, s.future.course.Design
	for _, part := range s.Parts {
		renewals := purchases{Schedule: part.Schedule, end: calendar.Horizon, price: part.Renewal.In, residual: true}
		renewals.part = partOf(plan.Envelope, s.Qualify(part.Name), part.Decl, "renewals")
		at := slices.IndexFunc(s.Options, func(o *system.Option) bool { return o.Part == part && design[o.ID].To > 0 })
		if at >= 0 {
			renewals.end, renewals.residual = calendar.Begin(design[s.Options[at].ID].From), false
		}
		s.ledger.record(renewals.part, s.ledger.buy(renewals))
		if at >= 0 {
			s.payForOption(s.Options[at])
		}
	}
	for _, option := range s.Options {
		if option.Part == nil {
			s.payForOption(option)
		}
	}
}

func (s *site) payForOption(option *system.Option) {
	it := s.install(&option.Asset, plan.Envelope)
	if it == nil {
		return
	}
	it.option = option
	calendar := s.audit.System.Calendar
	year := calendar.Begin(it.From)
	it.buy(float64(year))
	if part := option.Part; option.Thickness > 0 {
		schedule := money.Schedule{First: float64(year), Life: part.Schedule.Life}
		it.present += s.ledger.buy(purchases{Schedule: schedule, part: it.part, end: calendar.Horizon, price: part.Renewal.In, residual: true})
		if it.renewal = part.Renewal.In(year); year == 0 {
			it.investment += it.renewal
		}
	}
	s.ledger.record(it.part, it.present)
	it.payUpkeep()
}

func (s *site) payForPlants() {
	for _, plant := range s.Plants {
		it := s.install(&plant.Asset, plan.Plant)
		if it == nil {
			continue
		}
		if it.plant = plant; plant.Existing {
			it.buy(plant.Remaining)
		} else {
			it.buy(float64(s.audit.System.Begin(it.From)))
		}
		s.ledger.record(it.part, it.present)
		it.payUpkeep()
	}
}

// read returns an unknown of the asset's own formulas.
func (it *item) read(q *formula.Quantity) reading {
	if q.Kind == formula.Price {
		return reading{value: it.price, free: it.plant != nil, floor: math.Inf(-1)}
	}
	return reading{value: it.Size, free: true}
}

// buy enters the item's purchases, of which the first is at some time.
func (it *item) buy(first float64) {
	a, asset := it.site.audit, it.asset
	price := func(year int) float64 { return a.cheapest(asset.Price.In(year), 0, it.read) }
	year, end := yearAt(first), a.System.Begin(it.To)
	it.price = price(year)
	if grant := asset.Grant.In(year); grant != nil && year < end {
		// The cheaper side of a grant's edge is that of the larger grant.
		it.grant = min(0-a.cheapest(grant.Scale(-1), 0, it.read), positive(it.price))
	}
	if first == 0 {
		it.investment = it.price - it.grant
	}
	it.present = it.site.ledger.buy(purchases{
		Schedule: money.Schedule{First: first, Life: asset.Life}, part: it.part,
		end: end, price: price, grant: it.grant, residual: end == a.System.Horizon,
	})
}

// payUpkeep enters the item's upkeep, and a battery's wear.
func (it *item) payUpkeep() {
	a, books, present := it.site.audit, it.site.ledger, 0.0
	for _, p := range it.site.periods[it.From:it.To] {
		var wear system.Yearly[float64]
		given := 0.0
		if d := p.device(it.asset.ID); d != nil && d.IsBattery() {
			wear, given = d.Store.Wear, d.Discharged.Sum()+d.Exported.Sum()
		}
		for year := range a.yearsOf(p.stage, p.stage+1) {
			present += books.payRunning(year, a.cheapest(it.asset.Upkeep.In(year), 0, it.read)+wear.In(year)*given)
		}
	}
	books.record(partOf(plan.Upkeep, it.asset.ID, it.asset.Decl, ""), present)
	it.present += present
}
