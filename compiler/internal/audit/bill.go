package audit

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
)

// bill works out a year on one tariff, and enters it in the ledger.
func (a *Audit) bill(m *meter, declared *study.Meter, t *study.Tariff) {
	fee := func(e *formula.Expr, period series.Period) float64 {
		return a.cheapest(e, period.Start, m.reader(period))
	}
	b := &plan.Bill{Tariff: t.Name, Meter: declared.Name(), Bought: byMonth(m.bought), CO2: total(m.bought, t.CO2, series.Year())}
	b.Peak = eachMonth(func(month series.Period) float64 { return highest(m.bought, series.Constant(1), month) })

	due := make([]float64, series.Months)
	monthly := func(name string, charge func(month series.Period) float64) float64 {
		c := plan.Charge{Name: name, Months: eachMonth(charge)}
		for month, amount := range c.Months {
			due[month] += amount
			c.Total += amount
		}
		return add(b, c)
	}
	energy := monthly("energy", func(month series.Period) float64 { return total(m.bought, t.Energy, month) })
	if t.Daily != nil {
		monthly("daily", func(month series.Period) float64 {
			sum := 0.0
			for day := month.Start / 24; day < month.End/24; day++ {
				sum += fee(t.Daily, series.Day(day))
			}
			return sum
		})
	}
	if t.Monthly != nil {
		monthly("monthly", func(month series.Period) float64 { return fee(t.Monthly, month) })
	}
	if t.Minimum != nil {
		monthly("minimum", func(month series.Period) float64 {
			return math.Max(0, fee(t.Minimum, month)-due[series.MonthOf(month.Start)])
		})
	}
	if t.Annual != nil {
		add(b, plan.Charge{Name: "annual", Total: fee(t.Annual, series.Year())})
	}
	if t.AnnualMinimum != nil {
		add(b, plan.Charge{Name: "annual_minimum", Total: math.Max(0, fee(t.AnnualMinimum, series.Year())-b.Total)})
	}
	if t.Buys && declared.Sells() {
		b.Sold = byMonth(m.sold)
		energy += monthly("export", func(month series.Period) float64 { return 0 - total(m.sold, t.Export, month) })
	}
	if !declared.Connected {
		b.Connection = fee(t.Connection, series.Year())
	}
	a.enter(b, energy, t)
}

func (a *Audit) enter(b *plan.Bill, energy float64, t *study.Tariff) {
	a.payYearly(plan.Energy, t.Name, energy, t.Escalation)
	if fees := b.Total - energy; !formula.Tie(b.Total, energy) {
		a.payYearly(plan.Fees, t.Name, fees, t.Escalation)
	}
	a.buy(plan.Fees, t.Name+", connection", b.Connection, money.Schedule{Life: float64(a.Study.Horizon)})
	a.CO2 += b.CO2
	a.bills = append(a.bills, *b)
}

func add(b *plan.Bill, c plan.Charge) float64 {
	b.Charges, b.Total = append(b.Charges, c), b.Total+c.Total
	return c.Total
}

func eachMonth(value func(month series.Period) float64) []float64 {
	values := make([]float64, series.Months)
	for month := range values {
		values[month] = value(series.Month(month))
	}
	return values
}

func byMonth(s series.Series) []float64 {
	return eachMonth(func(month series.Period) float64 { return total(s, series.Constant(1), month) })
}
