package report

import (
	"math"
	"slices"
	"strconv"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

// A total is a yearly figure that a rule can limit.
type total struct {
	chart.Axis
	of      func(plan.Figures) float64
	limits  ceiling // that a rule sets
	unfined ceiling // above which a fine is paid
}

// A ceiling has a value for each year, or NaN. It is nil if no year has one.
type ceiling []float64

const (
	spendingName = "Spending"
	unfinedName  = "Fined above"
)

func (r planReport) totals() (spending, co2, primary total) {
	spending = total{chart.Axis{Name: spendingName, Unit: r.Currency}, func(f plan.Figures) float64 { return f.Spending }, r.limits("spending", "investment"), nil}
	co2 = total{chart.Axis{Name: "CO₂", Unit: "kg"}, func(f plan.Figures) float64 { return f.CO2 }, r.limits("co2"), r.tightest(r.Allowances)}
	primary = total{chart.Axis{Name: "Primary energy", Unit: "kWh"}, func(f plan.Figures) float64 { return f.Primary }, r.limits("primary"), nil}
	return spending, co2, primary
}

// limits returns the tightest limit in each year on the whole study's total.
func (r planReport) limits(quantities ...string) ceiling {
	var limits []plan.Limit
	for _, rule := range r.Rules {
		if rule.Site == r.Name && slices.Contains(quantities, rule.Quantity) {
			limits = append(limits, rule.Limits...)
		}
	}
	return r.tightest(limits)
}

func (r planReport) tightest(limits []plan.Limit) ceiling {
	var c ceiling
	for _, limit := range limits {
		i := limit.Year - r.Start
		if i < 0 || i >= len(r.Years) {
			continue
		}
		if c == nil {
			c = slices.Repeat(ceiling{math.NaN()}, len(r.Years))
		}
		if math.IsNaN(c[i]) || limit.Most < c[i] {
			c[i] = limit.Most
		}
	}
	return c
}

func (c ceiling) cell(year int) doc.Cell {
	if c == nil || math.IsNaN(c[year]) {
		return doc.Cell{}
	}
	return doc.Cell{Text: doc.Whole(c[year]).String(), Value: c[year], Kind: doc.Quantity}
}

func yearlyExpenses(f plan.Figures) float64 {
	return sumOf(f.Expenses, func(e plan.Expense) float64 { return e.Amount })
}

// expensesName is the name of the one yearly expense, or else a name for all.
func (r planReport) expensesName() string {
	if names := expenseNames(r.Years); len(names) == 1 {
		return capitalised(r.commonName("", names[0]))
	}
	return "Yearly expenses"
}

// differ says whether a figure differs between the years.
func differ(years []plan.Figures, of func(plan.Figures) float64) bool {
	return slices.ContainsFunc(years, func(f plan.Figures) bool { return math.Abs(of(f)-of(years[0])) >= 0.5 })
}

// yearsSection is for a plan whose years differ in more than their prices.
func (r planReport) yearsSection() doc.Section {
	spending, co2, primary := r.totals()
	fined := differ(r.Years, yearlyExpenses) || r.isCompared() && differ(r.Baseline.Years, yearlyExpenses)
	if len(r.Years) == 0 || !r.isStaged() && !r.isStock() && !fined && !differ(r.Years, co2.of) && !differ(r.Years, primary.of) {
		return doc.Section{}
	}
	s := doc.Section{Title: "Year by year"}
	limited := spending.limits != nil || co2.limits != nil || primary.limits != nil
	if limited || fined || co2.unfined != nil || r.format == XLSX {
		s.Tables = []doc.Table{r.yearsTable()}
	}
	if r.format == HTML {
		expenses := total{Axis: chart.Axis{Name: r.expensesName(), Unit: r.Currency}, of: yearlyExpenses}
		s.Charts = slices.Concat(
			r.yearChart(spending, true, chart.Palette(0), "What is paid for purchases and renewals, less grants."),
			r.yearChart(co2, true, chart.Palette(2), ""),
			r.yearChart(primary, primary.limits != nil, chart.Palette(3), ""),
			r.yearChart(expenses, fined, chart.Palette(1), "This is a running cost, as the bills are."))
	}
	if len(r.Scenarios) > 1 && len(s.Tables)+len(s.Charts) > 0 {
		s.Intro = "These are expected values over the futures."
		if limited {
			s.Intro += " Each future keeps the limits by itself."
		}
	}
	return s
}

// yearChart draws a total against its limit, if it is wanted and is not 0 in every year.
func (r planReport) yearChart(t total, wanted bool, colour chart.Colour, note string) []markup.HTML {
	values := mapped(r.Years, t.of)
	var standing []float64
	if t.Name != spendingName && r.isCompared() && len(r.Baseline.Years) == len(r.Years) {
		standing = mapped(r.Baseline.Years, t.of)
	}
	if !wanted || !slices.ContainsFunc(slices.Concat(values, standing), func(v float64) bool { return math.Abs(v) >= 0.5 }) {
		return nil
	}
	stack := chart.Stack{X: chart.Axis{Name: "Year"}, Y: t.Axis, Layers: []chart.Series{{Colour: colour, Values: values}}}
	stack.Title, stack.Note, stack.Low = t.Name+" by year", note, true
	stack.Slots = mapped(r.Years, func(f plan.Figures) string { return strconv.Itoa(f.Year) })
	if standing != nil {
		key := chart.Key{Name: r.baselineLabel(), Colour: chart.Grey, Stroke: chart.Solid}
		stack.Marks = append(stack.Marks, chart.Marks{Key: key, Values: standing})
	}
	if t.unfined != nil {
		stack.Marks = append(stack.Marks, chart.Marks{Key: chart.Key{Name: unfinedName, Colour: chart.Palette(1), Stroke: chart.Dashed}, Values: t.unfined})
	}
	if t.limits != nil {
		stack.Marks = append(stack.Marks, chart.Marks{Key: chart.Key{Name: "Limit", Colour: chart.Ink, Stroke: chart.Dashed}, Values: t.limits})
	}
	if len(stack.Marks) > 0 {
		stack.Layers[0].Name = planLabel
	}
	return []markup.HTML{stack.Columns()}
}

// yearsTable gives one row to a run of years that differ only in their prices.
func (r planReport) yearsTable() doc.Table {
	t := doc.Table{Name: "Years", Columns: []doc.Column{
		{Name: "Year"},
		{Name: "Spending", Unit: r.Currency}, {Name: "Its limit", Unit: r.Currency, Optional: true},
		{Name: "CO₂", Unit: "kg", Optional: true}, {Name: "Its limit", Unit: "kg", Optional: true}, {Name: unfinedName, Unit: "kg", Optional: true},
		{Name: "Primary", Unit: "kWh", Optional: true}, {Name: "Its limit", Unit: "kWh", Optional: true},
		{Name: r.expensesName(), Unit: r.Currency, Optional: true}, {Name: "Running costs", Unit: r.Currency},
	}}
	t.Note = "Spending is purchases and renewals, less grants. Running costs are the bills, upkeep and yearly expenses."
	spending, co2, primary := r.totals()
	cellsOf := func(i int) []doc.Cell {
		f := r.Years[i]
		return []doc.Cell{
			doc.Whole(f.Spending), spending.limits.cell(i),
			doc.Whole(f.CO2), co2.limits.cell(i), co2.unfined.cell(i),
			doc.Whole(f.Primary), primary.limits.cell(i),
			doc.Whole(yearlyExpenses(f)),
		}
	}
	readAlike := func(a, b doc.Cell) bool { return a.String() == b.String() }
	for first, end := 0, 0; first < len(r.Years); first = end {
		cells, running := cellsOf(first), r.Years[first].Running
		for end = first + 1; end < len(r.Years) && r.format != XLSX && slices.EqualFunc(cells, cellsOf(end), readAlike); end++ {
			running += r.Years[end].Running
		}
		years := doc.Year(r.Years[first].Year)
		years.Text = yearRange(r.Years[first].Year, r.Years[end-1].Year)
		t.Add(slices.Concat([]doc.Cell{years}, cells, wholes(running/float64(end-first)))...)
	}
	if len(t.Rows) < len(r.Years) {
		t.Note += " A row for several years gives the mean of one year."
	}
	return t.Prune()
}
