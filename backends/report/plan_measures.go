package report

import (
	"fmt"
	"slices"
	"strconv"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

func (r planReport) hasMeasures() bool { return r.Comparison != nil && len(r.Comparison.Measures) > 0 }

func (r planReport) measuresSection() doc.Section {
	s := doc.Section{Title: "Measure by measure"}
	switch {
	case r.Comparison == nil || !r.isCompared() || len(newItems(r.Items)) == 0:
	case !r.hasMeasures():
		s.Intro = "Each measure's own figures were not worked out. Ask for them with --explain."
	default:
		s.Tables = []doc.Table{r.measuresTable()}
		if r.format == HTML && len(r.Comparison.Measures) > 1 {
			s.Charts = append(s.Charts, r.chainChart())
		}
	}
	return s
}

func (r planReport) measureName(m plan.Measure) string {
	if m.Name == "" {
		return "Retiring or resizing today's plant"
	}
	if item, known := r.names.assets[m.Name]; known {
		return capitalised(r.names.brief(item))
	}
	return m.Name
}

func (r planReport) measuresTable() doc.Table {
	t := doc.Table{Name: "Measures", Columns: []doc.Column{
		{Name: "Measure"}, {Name: "Price", Unit: r.Currency}, {Name: "Grant", Unit: r.Currency, Optional: true},
		{Name: "Saves", Unit: r.Currency + "/year"}, {Name: "Energy", Unit: "kWh/year"},
		{Name: "Primary", Unit: "kWh/year", Optional: true}, {Name: "CO₂", Unit: "kg/year", Optional: true},
		{Name: "Payback", Unit: "years"},
	}}
	add := func(role doc.Role, name string, m plan.Measure) {
		payback := optional(m.Payback, 1)
		if m.Payback == nil && m.Price > m.Grant {
			payback = doc.Text("never")
		}
		t.AddAs(role, slices.Concat([]doc.Cell{doc.Text(name)}, wholes(m.Price, m.Grant, m.Money, m.Energy, m.Primary, m.CO2), []doc.Cell{payback})...)
	}
	measures := r.Comparison.Measures
	var all plan.Measure
	for i, m := range measures {
		add(doc.Plain, strconv.Itoa(i+1)+". "+r.measureName(m), m)
		all.Price, all.Grant, all.Money = all.Price+m.Price, all.Grant+m.Grant, all.Money+m.Money
		all.Energy, all.Primary, all.CO2 = all.Energy+m.Energy, all.Primary+m.Primary, all.CO2+m.CO2
	}
	t.Note = "The payback is the price less the grant, over the running costs saved in a year."
	if len(measures) > 1 {
		if all.Money > 0 {
			all.Payback = new((all.Price - all.Grant) / all.Money)
		}
		add(doc.Total, "Total", all)
		t.Note = "Measures interact, so they are added one by one, the most profitable first. " +
			"Each row shows what a measure saves on top of those above it, and the rows sum to the whole plan. " + t.Note
	}
	if slices.ContainsFunc(measures, func(m plan.Measure) bool { return r.names.assets[m.Name].Action == plan.Insulate }) {
		t.Note += " The price of insulation includes any renewal of its surface."
	}
	if len(r.Scenarios) > 1 {
		t.Note += " The figures are expected values, so a measure that only some futures buy counts by their probability."
	}
	return t.Prune()
}

// chainChart adds the measures up, so that the slope of each link is its profitability.
func (r planReport) chainChart() markup.HTML {
	measures := r.Comparison.Measures
	lines := chart.Lines{X: chart.Axis{Name: "Investment, less grants", Unit: r.Currency}, Y: chart.Axis{Name: "Running costs saved", Unit: r.Currency + "/year"}}
	lines.Title = "Investment against yearly saving"
	lines.Note = "Each link adds one measure, numbered as in the table. The steeper the link, the sooner it pays back."
	points := []chart.Point{{}}
	for i, m := range measures {
		points = append(points, chart.Point{X: points[i].X + m.Price - m.Grant, Y: points[i].Y + m.Money, Label: strconv.Itoa(i + 1)})
		// A step that costs nothing stands right above the last, where that one's label would be.
		if last, next := &points[i], &points[i+1]; next.X == last.X && i > 0 {
			last.Label, next.Label = "", last.Label+", "+next.Label
		}
	}
	tooltip := func(i int) string {
		if i == 0 {
			return r.baselineLabel()
		}
		return fmt.Sprintf("%s\nSo far %s, saving %s a year", r.measureName(measures[i-1]), amount(points[i].X, r.Currency), amount(points[i].Y, r.Currency))
	}
	lines.Curves = []chart.Curve{{Key: chart.Key{Colour: chart.Palette(0), Stroke: chart.Solid}, Points: points, Dots: true, Tooltip: tooltip}}
	return lines.Draw()
}
