package report

import (
	"cmp"
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// beforeAndAfter returns a year without and with the finished plan. Before is
// nil where there is nothing to compare the plan with.
func (r planReport) beforeAndAfter() (before *plan.Figures, after plan.Figures) {
	after = plan.Figures{Year: r.Start, Energy: r.Energy, CO2: r.CO2, Primary: r.Primary}
	switch {
	case r.isCompared() && r.Comparison != nil:
		return &r.Comparison.Before, r.Comparison.After
	case r.isCompared():
		return &plan.Figures{Year: r.Start, Energy: r.Baseline.Energy, CO2: r.Baseline.CO2, Primary: r.Baseline.Primary}, after
	}
	if steps := r.stepsOf(r.Roadmap, r.Items); len(steps) > 0 {
		after = steps[len(steps)-1].Figures
	}
	return nil, after
}

func (r planReport) comparisonSection() doc.Section {
	before, after := r.beforeAndAfter()
	s := doc.Section{Title: "Before and after"}
	switch {
	case before == nil:
		s.Title = "A year with the plan"
		if r.Baseline == nil {
			s.Intro = sentence(r.NoBaseline)
		}
		if r.isStaged() || differ(r.Years, yearlyExpenses) {
			s.Intro = sentences("These figures are for "+yearName(after.Year)+".", s.Intro)
		}
	case r.isStaged():
		s.Intro = fmt.Sprintf("Both sides are for %s, when all of the plan is in place, at that year's prices.", yearName(after.Year))
	case differ(r.Years, func(f plan.Figures) float64 { return f.Running + f.CO2 }):
		s.Intro = "Both sides are for the first year, at that year's prices."
	}
	if len(r.Scenarios) > 1 {
		s.Intro = sentences(s.Intro, "The figures are expected values over the futures.")
	}
	if t := r.comparisonTable(before, after); len(t.Rows) > 0 {
		s.Tables = []doc.Table{t}
	}
	return s
}

// A comparison builds the table of before and after, and leaves out what is 0 on both sides.
type comparison struct {
	doc.Table
	sides []plan.Figures
	area  float64
}

func (c *comparison) add(role doc.Role, name, unit string, of func(plan.Figures) float64) {
	values := mapped(c.sides, of)
	if !slices.ContainsFunc(values, func(v float64) bool { return !doc.Whole(v).IsNothing() }) {
		return
	}
	cells := append([]doc.Cell{doc.Text(capitalised(name)), doc.Text(unit)}, wholes(values...)...)
	if len(values) == 2 {
		var change doc.Cell
		// A rise from next to nothing says little as a percentage.
		if values[0] >= max(0.5, values[1]/10) {
			change = doc.Percent(values[1]/values[0]-1, 0)
			if change.Value > 0 && !change.IsNothing() {
				change.Text = "+" + change.String()
			}
		}
		cells = append(cells, doc.Whole(values[0]-values[1]), change)
	}
	for _, v := range values {
		if c.area > 0 && unit != "hours" {
			cells = append(cells, doc.Number(v/c.area, 1))
		}
	}
	c.AddAs(role, cells...)
}

func (r planReport) comparisonTable(before *plan.Figures, after plan.Figures) doc.Table {
	c := comparison{Table: doc.Table{Name: "Before and after"}, sides: []plan.Figures{after}, area: r.Area}
	c.Columns = []doc.Column{{Name: "In a year"}, {}, {Name: "The plan"}, {Name: "Per m²", Optional: true}}
	if before != nil {
		c.sides = []plan.Figures{*before, after}
		c.Columns = []doc.Column{
			{Name: "In a year"}, {}, {Name: "Before"}, {Name: "After"}, {Name: "Saved"}, {Name: "Change"},
			{Name: "Before", Unit: "per m²", Optional: true}, {Name: "After", Unit: "per m²", Optional: true},
		}
	}
	r.addRunningCosts(&c)
	c.add(doc.Group, "Energy bought", "kWh", func(f plan.Figures) float64 { return f.Energy })
	for _, name := range carrierNames(c.sides) {
		c.add(doc.Member, r.commonName("tariff.", name), "kWh", func(f plan.Figures) float64 { return carrier(f, name).Energy })
	}
	c.add(doc.Group, "Primary energy", "kWh", func(f plan.Figures) float64 { return f.Primary })
	c.add(doc.Group, "CO₂", "kg", func(f plan.Figures) float64 { return f.CO2 })
	c.add(doc.Plain, "Need for heat", "kWh", func(f plan.Figures) float64 { return f.Heating })
	c.add(doc.Plain, "Need for cooling", "kWh", func(f plan.Figures) float64 { return f.Cooling })
	if note := r.addOverheating(&c); r.Name == "" { // a stock says this once, not for each site
		c.Note = note
	}
	if r.Area > 0 {
		c.Note = sentences("The heated floor area is "+amount(r.Area, "m²")+".", c.Note)
	}
	return c.Prune()
}

const overheatingNote = "Overheating counts the hours in which the windows must be opened to hold 26 °C, or the indoor temperature if that is higher."

// addOverheating returns a note on the rows that it adds. Monthly temperatures
// give no figure that a reader could rely on, so they get only the note.
func (r planReport) addOverheating(c *comparison) (note string) {
	first, last := c.sides[0].Overheating, c.sides[len(c.sides)-1].Overheating
	monthly := func(p *plan.Plan) bool { return p.Heat != nil && p.Heat.MonthlyMeans }
	if monthly(r.Plan) || slices.ContainsFunc(r.Sites, monthly) {
		if last < 1 && first < 1 {
			return ""
		}
		note = "The building may overheat in summer."
		if last > first+1 {
			note = "The plan raises the risk of overheating in summer."
		} else if last < first-1 {
			note = "The plan lowers the risk of overheating in summer."
		}
		return note + " It takes hourly weather to say for how many hours the rooms are too warm."
	}
	rows := len(c.Rows)
	c.add(doc.Plain, "Overheating", "hours", func(f plan.Figures) float64 { return f.OverheatingHours })
	c.add(doc.Plain, "Heat aired out", "kWh", func(f plan.Figures) float64 { return f.Overheating })
	switch {
	case len(c.Rows) == rows:
		return ""
	case r.isStock():
		return overheatingNote + " The hours are those of the worst building."
	}
	return overheatingNote
}

func (r planReport) addRunningCosts(c *comparison) {
	c.add(doc.Group, "Energy bills", r.Currency, func(f plan.Figures) float64 { return f.Bill })
	for _, name := range carrierNames(c.sides) {
		c.add(doc.Member, r.commonName("tariff.", name), r.Currency, func(f plan.Figures) float64 { return carrier(f, name).Bill })
	}
	c.add(doc.Plain, "Upkeep", r.Currency, func(f plan.Figures) float64 { return f.Running - f.Bill - yearlyExpenses(f) })
	for _, name := range expenseNames(c.sides) {
		c.add(doc.Plain, r.commonName("", name), r.Currency, func(f plan.Figures) float64 {
			return find(f.Expenses, func(e plan.Expense) bool { return e.Name == name }).Amount
		})
	}
	if slices.ContainsFunc(c.sides, func(f plan.Figures) bool { return !doc.Whole(f.Running - f.Bill).IsNothing() }) {
		c.add(doc.Group, "Running costs in all", r.Currency, func(f plan.Figures) float64 { return f.Running })
	}
}

// commonName names a tariff or an expense that is summed over the sites, by the
// first label that any of them gives it. kind is how its key in Labels starts.
func (r planReport) commonName(kind, name string) string {
	label := cmp.Or(r.Labels[kind+r.Name+"."+name], r.Labels[kind+name])
	for _, site := range r.Sites {
		label = cmp.Or(label, r.Labels[kind+site.Name+"."+name])
	}
	return cmp.Or(label, natural(name))
}

func carrierNames(years []plan.Figures) []string {
	return distinctNames(years, func(f plan.Figures) []plan.Carrier { return f.Carriers }, func(c plan.Carrier) string { return c.Name })
}

func expenseNames(years []plan.Figures) []string {
	return distinctNames(years, func(f plan.Figures) []plan.Expense { return f.Expenses }, func(e plan.Expense) string { return e.Name })
}

func carrier(f plan.Figures, name string) plan.Carrier {
	return find(f.Carriers, func(c plan.Carrier) bool { return c.Name == name })
}
