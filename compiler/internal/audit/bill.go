package audit

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

func (s *site) payBills() {
	for _, m := range s.Meters {
		for _, p := range s.periods {
			if used := p.meter(m); used != nil {
				s.enterEnergy(p, used)
			}
		}
		for _, t := range m.Tariffs {
			s.payTariff(m, t)
		}
	}
}

// enterEnergy enters what is bought on a meter in the figures of a period's years.
func (s *site) enterEnergy(p *period, m *meter) {
	energy := m.bought.Sum()
	for year := range s.audit.yearsOf(p.stage, p.stage+1) {
		figures := &s.ledger.years[year]
		figures.Energy += energy
		carrier(figures, m.Name()).Energy += energy
	}
}

// payTariff enters the bills of all years on one of a meter's tariffs.
func (s *site) payTariff(declared *system.Meter, t *system.Tariff) {
	a, books := s.audit, s.ledger
	rises := escalated(t.Escalation, a.System.Horizon)
	var energy, fees, connection float64 // present values
	name, connected := s.Qualify(t.Name), declared.Connected
	connecting := partOf(plan.Fees, name, t.Decl, "connection")
	for _, p := range s.periods {
		m := p.meter(declared)
		if m == nil {
			continue
		}
		c := a.newAccount(m, t)
		var bill yearlyBill
		for year := range a.yearsOf(p.stage, p.stage+1) {
			bill = c.billAfter(bill, t.Prices.In(year))
			if !connected {
				connected, bill.Connection = true, c.fee(bill.prices.Connection, series.Year(), s.everRated(declared))
				connection = books.payCapital(connecting, float64(year), bill.Connection, 0)
			}
			energy += books.payRunning(year, bill.energy*rises[year])
			if !formula.Tie(bill.Total, bill.energy) {
				fees += books.payRunning(year, (bill.Total-bill.energy)*rises[year])
			}
			figures := &books.years[year]
			figures.CO2, figures.Primary = figures.CO2+bill.CO2, figures.Primary+bill.primary
			figures.Bill += bill.Total * rises[year]
			carrier(figures, m.Name()).Bill += bill.Total * rises[year]
			if year == 0 {
				books.bills = append(books.bills, c.statement(s.Site, bill))
			}
		}
	}
	books.record(partOf(plan.Energy, name, t.Decl, ""), energy)
	books.record(partOf(plan.Fees, name, t.Decl, ""), fees)
	books.record(connecting, connection)
}

// everRated returns the P of all converters that a meter ever has.
func (s *site) everRated(m *system.Meter) reading {
	r := reading{value: m.Rating}
	for _, p := range s.PlantsOn(m) {
		placed, installed := s.future.course.Design[p.ID]
		if r.free = r.free || installed; p.Converter != nil {
			r.value += placed.Size
		}
	}
	return r
}

// yearlyBill is a year on one tariff, before escalation.
type yearlyBill struct {
	plan.Bill
	prices  *system.Prices // that it is for; nil before the period's first year
	energy  float64        // the energy charge, less what is sold
	primary float64
}

// billAfter works out a year's bill. What the prices leave as it was in the
// year before is not worked out again.
func (c *account) billAfter(before yearlyBill, prices system.Prices) yearlyBill {
	b, old := before, before.prices
	b.prices, b.Connection = &prices, 0
	if old == nil || !sameCharges(*old, prices) {
		b.Charges, b.Total = nil, 0
		c.charge(&b)
	}
	if old == nil || !old.CO2.Equal(prices.CO2) {
		b.CO2 = weightedSum(c.meter.bought, prices.CO2)
	}
	if old == nil || !old.Primary.Equal(prices.Primary) {
		b.primary = weightedSum(c.meter.bought, prices.Primary)
	}
	return b
}

func sameCharges(a, b system.Prices) bool {
	return a.Daily == b.Daily && a.Monthly == b.Monthly && a.Annual == b.Annual &&
		a.Minimum == b.Minimum && a.AnnualMinimum == b.AnnualMinimum && a.Energy.Equal(b.Energy) && a.Export.Equal(b.Export)
}

func (c *account) charge(b *yearlyBill) {
	prices, m := b.prices, c.meter
	fee := func(e *formula.Expr, period series.Period) float64 {
		return c.fee(e, period, reading{value: m.rating, free: m.hasPlant})
	}
	add := func(charge plan.Charge) { b.Charges, b.Total = append(b.Charges, charge), b.Total+charge.Total }
	due := make([]float64, series.Months)
	monthly := func(name string, amount func(month series.Period) float64) float64 {
		charge := plan.Charge{Name: name, Months: eachMonth(amount)}
		for month, amount := range charge.Months {
			due[month] += amount
			charge.Total += amount
		}
		add(charge)
		return charge.Total
	}

	b.energy = monthly("energy", times(m.bought, prices.Energy).SumIn)
	if prices.Daily != nil {
		monthly("daily", func(month series.Period) float64 {
			sum := 0.0
			for day := month.Start / 24; day < month.End/24; day++ {
				sum += fee(prices.Daily, series.Day(day))
			}
			return sum
		})
	}
	if prices.Monthly != nil {
		monthly("monthly", func(month series.Period) float64 { return fee(prices.Monthly, month) })
	}
	if prices.Minimum != nil {
		monthly("minimum", func(month series.Period) float64 {
			return positive(fee(prices.Minimum, month) - due[series.MonthOf(month.Start)])
		})
	}
	if prices.Annual != nil {
		add(plan.Charge{Name: "annual", Total: fee(prices.Annual, series.Year())})
	}
	if prices.AnnualMinimum != nil {
		add(plan.Charge{Name: "annual_minimum", Total: positive(fee(prices.AnnualMinimum, series.Year()) - b.Total)})
	}
	if c.sells() {
		earned := times(m.sold, prices.Export)
		b.energy += monthly("export", func(month series.Period) float64 { return 0 - earned.SumIn(month) })
	}
}

func (c *account) sells() bool { return c.tariff.PaysForExport && c.meter.maySell }

// statement returns a bill with its names and its monthly amounts.
func (c *account) statement(site *system.Site, b yearlyBill) plan.Bill {
	bill := b.Bill
	bill.Tariff, bill.Meter = site.Qualify(c.tariff.Name), site.Qualify(c.meter.Name())
	bill.Bought, bill.Peak = eachMonth(c.meter.bought.SumIn), eachMonth(c.bought.peaks.MaxIn)
	if c.sells() {
		bill.Sold = eachMonth(c.meter.sold.SumIn)
	}
	return bill
}

func eachMonth(value func(month series.Period) float64) []float64 {
	values := make([]float64, series.Months)
	for month := range values {
		values[month] = value(series.Month(month))
	}
	return values
}

func weightedSum(amount, weight series.Series) float64 {
	if weight.IsConstant() {
		return weight.At(0) * amount.Sum()
	}
	return times(amount, weight).Sum()
}

// Billed returns the first year's bills of a system that is one site with no
// plant. Its electricity is bought once on each meter, and what it sends out is
// sold on those that pay for it.
func Billed(s *system.System) ([]plan.Bill, error) {
	var bills []plan.Bill
	given := s.Futures[0].Sites[0]
	for _, m := range given.Meters {
		if err := needsNoPlan(m); err != nil {
			return nil, err
		}
		site := &system.Site{Building: system.Building{Electricity: given.Building.Electricity, Meter: m}, Meters: []*system.Meter{m}}
		alone := &system.System{
			Calendar: system.Calendar{Terms: money.Terms{Horizon: 1}, Stages: []int{0}},
			Futures:  []*system.Future{{Probability: 1, Sites: []*system.Site{site}}},
		}
		var operation system.Operation
		if m.PaysForExport() {
			operation.Sold = site.Building.Electricity.Scale(-1).Map(positive)
		}
		a, err := Check(alone, &system.Decision{Futures: []system.Course{{Operation: [][]system.Operation{{operation}}}}}, 1e-9)
		if err != nil {
			return nil, err
		}
		bills = append(bills, a.futures[0].sites[0].ledger.bills...)
	}
	return bills, nil
}

func needsNoPlan(m *system.Meter) error {
	for _, t := range m.Tariffs {
		for _, fee := range t.Prices.In(0).Fees() {
			unknowns := fee.Expr.Quantities()
			if at := slices.IndexFunc(unknowns, func(q *formula.Quantity) bool { return q.Kind == formula.Variable }); at >= 0 {
				return fmt.Errorf("%s of tariff %s uses var %s, which only a plan can decide: make it a param", fee.Name, t.Name, unknowns[at].Name)
			}
		}
	}
	return nil
}
