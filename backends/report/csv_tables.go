package report

import (
	"io"
	"slices"
	"strconv"

	"lccc/compiler/plan"
)

// flipDigits is how many significant digits of a flip are shown.
const flipDigits = 8

func planCSV(w io.Writer, p *plan.Plan) error {
	c := newCSV(w)
	c.text("name", "kind", "description", "size", "unit", "heat_rating", "investment", "cost")
	c.endRow()
	for _, item := range p.Items {
		c.text(item.Name, item.Kind, item.Description)
		c.quantity(item.Size)
		c.text(item.Unit)
		if item.HeatRating == 0 {
			c.text("")
		} else {
			c.quantity(item.HeatRating)
		}
		c.money(item.Investment)
		c.money(item.Cost)
		c.endRow()
	}
	return c.flush()
}

func sweepCSV(w io.Writer, s *plan.Sweep, withMessages bool) error {
	c := newCSV(w)
	switch {
	case s.Tornado != nil:
		c.tornado(s.Tornado)
	case s.Pareto != nil:
		c.pareto(s.Pareto)
	case s.Flips != nil:
		c.flips(s.Names, s.Flips)
	default:
		c.pointHead(s.Names, withMessages)
		for _, point := range s.Points {
			c.point(point, len(s.Names), withMessages)
		}
	}
	return c.flush()
}

func (c *csvWriter) pointHead(names []string, withMessages bool) {
	c.text(names...)
	c.text("status", "lcc", "chosen")
	if withMessages {
		c.text("message")
	}
	c.endRow()
}

// point keeps to the head's columns, even for a row that was refused as too short or long.
func (c *csvWriter) point(p plan.Point, values int, withMessages bool) {
	for i := range values {
		c.text(at(p.Values, i))
	}
	c.text(string(p.Status))
	c.optionalMoney(p.LCC)
	c.text(planKey(p.Chosen))
	if withMessages {
		c.text(p.Message)
	}
	c.endRow()
}

func (c *csvWriter) tornado(t *plan.Tornado) {
	c.text("name", "low_lcc", "high_lcc", "swing", "low_chosen", "high_chosen", "plan_changes")
	c.endRow()
	for _, bar := range t.Bars {
		c.text(bar.Name)
		c.optionalMoney(bar.Low.LCC)
		c.optionalMoney(bar.High.LCC)
		c.money(bar.Swing)
		c.text(outcomeKey(bar.Low), outcomeKey(bar.High), strconv.FormatBool(changesPlan(t, bar)))
		c.endRow()
	}
}

func (c *csvWriter) pareto(p *plan.Pareto) {
	c.text(p.Quantity, "lcc", "chosen")
	c.endRow()
	for _, point := range p.Points {
		c.money(point.Value)
		c.money(point.LCC)
		c.text(planKey(point.Chosen))
		c.endRow()
	}
}

// flips puts each value in the column of its own name.
func (c *csvWriter) flips(varied []string, flips []plan.Flip) {
	var names []string
	for _, flip := range flips {
		if !slices.Contains(names, flip.Name) {
			names = append(names, flip.Name)
		}
	}
	if len(flips) == 0 {
		names = varied
	}
	c.text(names...)
	c.text("from", "to")
	c.endRow()
	for _, flip := range flips {
		for _, name := range names {
			if name == flip.Name {
				c.significant(flip.Value, flipDigits)
			} else {
				c.text("")
			}
		}
		c.text(outcomeKey(flip.From), outcomeKey(flip.To))
		c.endRow()
	}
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
