package report

import (
	"cmp"
	"fmt"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

func quantityName(p *plan.Pareto) string {
	switch p.Quantity {
	case "co2":
		return "CO₂"
	case "primary":
		return "primary energy"
	}
	return p.Quantity
}

func isPerArea(p *plan.Pareto) bool { return p.Quantity == "primary" && p.Area > 0 }

// perArea returns the curve as it is shown, and the unit of its costs. The
// cost-optimal curve of primary energy is for each m² of floor.
func perArea(p *plan.Pareto, currency string) (*plan.Pareto, string) {
	if !isPerArea(p) {
		return p, currency
	}
	divided := func(point plan.ParetoPoint) plan.ParetoPoint {
		point.Value, point.LCC = point.Value/p.Area, point.LCC/p.Area
		return point
	}
	shown := &plan.Pareto{Quantity: p.Quantity, Unit: "kWh/m² a year", Points: mapped(p.Points, divided)}
	if p.Baseline != nil {
		shown.Baseline = new(divided(*p.Baseline))
	}
	return shown, currency + "/m²"
}

// optimumFinding leads the report on a cost-optimal curve.
func optimumFinding(s *plan.Sweep) string {
	if s.Pareto == nil || s.Pareto.Quantity != "primary" || len(s.Pareto.Points) == 0 {
		return ""
	}
	p, _ := perArea(s.Pareto, s.Currency)
	finding := "The cost-optimal level of primary energy is " + amount(p.Points[0].Value, p.Unit)
	if p.Baseline != nil {
		finding += ", against " + doc.Whole(p.Baseline.Value).String() + " for the building as it stands"
	}
	return finding + "."
}

func paretoFinding(s *plan.Sweep) string {
	p := s.Pareto
	if p == nil || len(p.Points) == 0 {
		return ""
	}
	p, currency := perArea(p, s.Currency)
	first, last := p.Points[0], p.Points[len(p.Points)-1]
	if len(p.Points) == 1 {
		return fmt.Sprintf("The cheapest plan, at %s, also has the least %s found: %s.",
			amount(first.LCC, currency), quantityName(p), amount(first.Value, p.Unit))
	}
	return fmt.Sprintf("Cutting %s from %s to %s raises the life-cycle cost (LCC) by %s, from %s.", quantityName(p),
		doc.Whole(first.Value), amount(last.Value, p.Unit), amount(last.LCC-first.LCC, currency), amount(first.LCC, currency))
}

func paretoSection(s *plan.Sweep, names *namer, f Format) doc.Section {
	if s.Pareto == nil || len(s.Pareto.Points) == 0 {
		return doc.Section{}
	}
	p, currency := perArea(s.Pareto, s.Currency)
	t := doc.Table{Name: "Pareto", Columns: []doc.Column{
		{Name: "Step"}, {Name: capitalised(quantityName(p)), Unit: p.Unit}, {Name: "LCC", Unit: currency},
		{Name: "Extra", Unit: currency}, {Name: "The plan, and then what each step changes"},
	}}
	decimals := 0
	if isPerArea(s.Pareto) {
		decimals = 1
	}
	add := func(step doc.Cell, point plan.ParetoPoint, what string) {
		t.Add(step, doc.Number(point.Value, decimals), doc.Number(point.LCC, decimals), doc.Number(point.LCC-p.Points[0].LCC, decimals), doc.Text(what))
	}
	section := doc.Section{Title: "Cost against " + quantityName(p)}
	if p.Quantity == "primary" {
		section.Title = "The cost-optimal curve"
		if p.Baseline != nil {
			add(doc.Cell{}, *p.Baseline, "the building as it stands")
		}
	}
	for i, point := range p.Points {
		what := planName(point.Chosen)
		if i > 0 {
			what = cmp.Or(names.change(p.Points[i-1].Chosen, point.Chosen), "the same choices, sized or run differently")
		}
		add(doc.Count(i+1), point, what)
	}
	if s.Staged && p.Quantity != "investment" {
		t.Note = capitalised(quantityName(p)) + " is that of the last stage, in its highest year."
	}
	if s.Staged {
		t.Note = sentences(t.Note, "Plant that is there today is listed even if the plan retires it later.")
	}
	section.Tables = []doc.Table{t}
	if f == HTML {
		section.Charts = paretoCharts(p, currency)
	}
	return section
}

// paretoCharts draws the curve again by itself if the baseline is so far away that it shrinks the curve.
func paretoCharts(p *plan.Pareto, currency string) []markup.HTML {
	charts := []markup.HTML{paretoChart("The least life-cycle cost for each limit on "+quantityName(p), p, currency)}
	first, last := p.Points[0], p.Points[len(p.Points)-1]
	if length := first.Value - last.Value; p.Baseline != nil && length > 0 && p.Baseline.Value-first.Value > length {
		alone := *p
		alone.Baseline = nil
		charts = append(charts, paretoChart("The same curve, enlarged", &alone, currency))
	}
	return charts
}

func paretoChart(title string, p *plan.Pareto, currency string) markup.HTML {
	lines := chart.Lines{X: chart.Axis{Name: capitalised(quantityName(p)), Unit: p.Unit}, Y: lccAxis(currency)}
	lines.Title = title
	lines.Note = "Each dot is a plan, numbered as in the table. The line between two dots only guides the eye."
	// The points come with the quantity falling, and a curve is drawn from the left.
	step := func(i int) int { return len(p.Points) - 1 - i }
	curve := chart.Curve{Key: chart.Key{Colour: chart.Palette(0), Stroke: chart.Solid}, Dots: true}
	for i := range p.Points {
		point := p.Points[step(i)]
		curve.Points = append(curve.Points, chart.Point{X: point.Value, Y: point.LCC, Label: doc.Count(step(i) + 1).String()})
	}
	curve.Tooltip = func(i int) string {
		point := p.Points[step(i)]
		return fmt.Sprintf("%s\nLCC %s\n%s", amount(point.Value, p.Unit), amount(point.LCC, currency), briefly(point.Chosen, 2*longPlan))
	}
	lines.Curves = []chart.Curve{curve}
	if b := p.Baseline; b != nil {
		const name = "As it stands"
		lines.Curves = append(lines.Curves, chart.Curve{
			Key: chart.Key{Colour: chart.Palette(5)}, Dots: true, Points: []chart.Point{{X: b.Value, Y: b.LCC, Label: name}},
			Tooltip: func(int) string {
				return fmt.Sprintf("%s\n%s\nLCC %s", name, amount(b.Value, p.Unit), amount(b.LCC, currency))
			},
		})
	}
	return lines.Draw()
}
