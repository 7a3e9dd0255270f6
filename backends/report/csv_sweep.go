package report

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// flipDigits is how many significant digits of a flip are shown.
const flipDigits = 8

// pointColumns says which columns a table of points has.
type pointColumns struct {
	names                 []string
	messages, rows, years bool
}

func sweepCSV(w io.Writer, s *plan.Sweep, columns pointColumns) error {
	c := newCSV(w)
	switch {
	case s.Tornado != nil:
		c.tornado(s.Tornado, s.Staged)
	case s.Pareto != nil:
		c.pareto(s.Pareto, s.Staged)
	case s.Flips != nil:
		c.flips(s.Names, s.Flips, s.Staged)
	default:
		c.pointHead(columns)
		for _, point := range s.Points {
			c.point(point, columns)
		}
	}
	return c.flush()
}

// textIf adds the cells of columns that only some tables have.
func (c *csvWriter) textIf(wanted bool, cells ...string) {
	if wanted {
		c.text(cells...)
	}
}

// yearsKey returns "a=2030 b=2027", sorted by name.
func yearsKey(years map[string]int) string {
	pairs := mapped(slices.Sorted(maps.Keys(years)), func(name string) string { return name + "=" + strconv.Itoa(years[name]) })
	return strings.Join(pairs, " ")
}

func (c *csvWriter) pointHead(columns pointColumns) {
	c.text(columns.names...)
	c.text("status", "lcc", "chosen")
	c.textIf(columns.messages, "message")
	c.textIf(columns.rows, "investment", "net_savings", "energy", "co2", "sizes", "heat_ratings")
	c.textIf(columns.years, "years", "retired")
	c.endRow()
}

// point keeps to the head's columns, even for a row that was refused as too short or long.
func (c *csvWriter) point(p plan.Point, columns pointColumns) {
	for i := range columns.names {
		c.text(at(p.Values, i))
	}
	c.text(string(p.Status))
	c.optionalMoney(p.LCC)
	c.text(planKey(p.Chosen))
	c.textIf(columns.messages, p.Message)
	if columns.rows {
		c.row(p.Row)
	}
	c.textIf(columns.years, yearsKey(p.Years), yearsKey(p.Retired))
	c.endRow()
}

func (c *csvWriter) row(row *plan.Row) {
	if row == nil {
		c.text("", "", "", "", "", "")
		return
	}
	c.money(row.Investment)
	c.optionalMoney(row.NetSavings)
	c.money(row.Energy)
	c.money(row.CO2)
	var sizes, ratings []string
	for _, item := range row.Plants {
		sizes = append(sizes, item.Name+"="+doc.Fixed(item.Size, 2))
		if item.HeatRating != 0 {
			ratings = append(ratings, item.Name+"="+doc.Fixed(item.HeatRating, 2))
		}
	}
	c.text(strings.Join(sizes, " "), strings.Join(ratings, " "))
}

func (c *csvWriter) tornado(t *plan.Tornado, staged bool) {
	c.text("name", "low_lcc", "high_lcc", "swing", "low_chosen", "high_chosen", "plan_changes")
	c.textIf(staged, "low_years", "high_years")
	c.endRow()
	for _, bar := range t.Bars {
		c.text(bar.Name)
		c.optionalMoney(bar.Low.LCC)
		c.optionalMoney(bar.High.LCC)
		c.money(bar.Swing)
		c.text(outcomeKey(bar.Low), outcomeKey(bar.High), strconv.FormatBool(changesPlan(t, bar)))
		c.textIf(staged, yearsKey(bar.Low.Years), yearsKey(bar.High.Years))
		c.endRow()
	}
}

func (c *csvWriter) pareto(p *plan.Pareto, staged bool) {
	c.text(p.Quantity, "lcc", "chosen")
	c.textIf(isPerArea(p), p.Quantity+"_per_m2", "lcc_per_m2")
	c.textIf(staged, "years")
	c.endRow()
	for _, point := range p.Points {
		c.money(point.Value)
		c.money(point.LCC)
		c.text(planKey(point.Chosen))
		if isPerArea(p) {
			c.money(point.Value / p.Area)
			c.money(point.LCC / p.Area)
		}
		c.textIf(staged, yearsKey(point.Years))
		c.endRow()
	}
}

// flips puts each value in the column of its own name.
func (c *csvWriter) flips(varied []string, flips []plan.Flip, staged bool) {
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
	c.textIf(staged, "from_years", "to_years", "from_retired", "to_retired")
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
		c.textIf(staged, yearsKey(flip.From.Years), yearsKey(flip.To.Years), yearsKey(flip.From.Retired), yearsKey(flip.To.Retired))
		c.endRow()
	}
}
