package report

import (
	"io"
	"strconv"

	"lccc/compiler/plan"
)

func planCSV(w io.Writer, p *plan.Plan) error {
	c := newCSV(w)
	c.text("name", "kind", "description", "size", "unit", "heat_rating", "investment", "cost")
	c.text("year", "retired", "price", "grant", "label", "site", "scenario", "money_saved", "energy_saved", "co2_saved", "payback")
	c.endRow()
	measures := measuresByName(p)
	for _, item := range purchases(p) {
		c.text(item.Name, item.Kind, item.Description)
		c.quantity(item.Size)
		c.text(item.Unit)
		c.unlessZero(item.HeatRating)
		c.money(item.Investment)
		c.money(item.Cost)
		c.exact(float64(item.Year))
		c.unlessZero(float64(item.Retired))
		// Plant that is kept is not bought in its row's year, and may never be.
		if item.Action == plan.Keep {
			c.text("", "")
		} else {
			c.money(item.Price)
			c.money(item.Grant)
		}
		c.text(item.Label, item.Site, item.future)
		// A measure's savings are expected values, which would not fit a row for one future.
		if m, known := measures[item.Name]; known && item.future == "" {
			c.money(m.Money)
			c.money(m.Energy)
			c.money(m.CO2)
			c.optionalMoney(m.Payback)
		} else {
			c.text("", "", "", "")
		}
		c.endRow()
	}
	return c.flush()
}

func measuresByName(p *plan.Plan) map[string]plan.Measure {
	measures := map[string]plan.Measure{}
	for _, p := range append([]*plan.Plan{p}, p.Sites...) {
		if p.Comparison != nil {
			for _, m := range p.Comparison.Measures {
				measures[m.Name] = m
			}
		}
	}
	return measures
}

// billsCSV gives each bill twelve rows and one for the year, with a column for each charge.
func billsCSV(w io.Writer, bills []plan.Bill) error {
	c := newCSV(w)
	charges := chargeNames(bills)
	c.text("meter", "tariff", "month", "bought_kwh", "peak_kw", "sold_kwh")
	c.text(charges...)
	c.text("total")
	c.endRow()
	for _, m := range metersOf(bills) {
		for _, bill := range m.bills {
			for _, line := range billLines(bill, charges) {
				c.billLine(bill, line)
			}
		}
	}
	return c.flush()
}

func (c *csvWriter) billLine(bill plan.Bill, line billLine) {
	period := "year"
	if line.month != wholeYear {
		period = strconv.Itoa(line.month + 1)
	}
	c.text(bill.Meter, bill.Tariff, period)
	c.quantity(line.bought)
	c.quantity(line.peak)
	c.quantity(line.sold)
	for _, amount := range line.charges {
		c.optionalMoney(amount)
	}
	c.money(line.total)
	c.endRow()
}
