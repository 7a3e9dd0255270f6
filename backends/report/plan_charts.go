package report

import (
	"fmt"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

const planLabel = "The plan"

// partsChart stacks the categories, for the plan and for its baseline.
func (r planReport) partsChart(groups []share) markup.HTML {
	bars := chart.Bars{X: chart.Axis{Name: "Present value", Unit: r.Currency}}
	bars.Title = "What the life-cycle cost is made of"
	for i, group := range groups {
		bars.Legend = append(bars.Legend, chart.Key{Name: group.name, Colour: chart.Palette(i)})
	}
	add := func(label string, total float64, cost func(share) float64) {
		row := chart.BarRow{Label: label, Value: amount(total, r.Currency)}
		var pile chart.Pile
		for i, group := range groups {
			from, to := pile.Add(cost(group))
			tooltip := group.name + ": " + amount(cost(group), r.Currency)
			row.Spans = append(row.Spans, chart.Span{From: from, To: to, Colour: chart.Palette(i), Tooltip: tooltip})
			if to < 0 {
				bars.Note = "Income is drawn to the left of zero."
			}
		}
		bars.Rows = append(bars.Rows, row)
	}
	add(planLabel, r.LCC, func(s share) float64 { return s.plan })
	if r.isCompared() {
		add(r.baselineLabel(), r.Baseline.LCC, func(s share) float64 { return s.baseline })
	}
	return bars.Draw()
}

func (r planReport) cashFlowChart() markup.HTML {
	lines := chart.Lines{X: chart.Axis{Name: "Year", Years: true}, Y: chart.Axis{Name: "Paid so far, present value", Unit: r.Currency}}
	lines.Title = "Cumulative cash flow"
	lines.Note = "A curve ends at its life-cycle cost, after the value that is left has been credited."
	lines.Curves = []chart.Curve{r.cumulativeCurve(chart.Key{Name: planLabel, Colour: chart.Palette(0), Stroke: chart.Solid}, r.CashFlow)}
	if b := r.Baseline; r.isCompared() {
		key := chart.Key{Name: r.baselineLabel(), Colour: chart.Palette(1), Stroke: chart.Dashed}
		lines.Curves = append(lines.Curves, r.cumulativeCurve(key, b.CashFlow))
		if year := b.DiscountedPayback; year != nil && *year > 0 {
			label := "Paid back after "
			if r.relapse("discounted", year, discounted) != "" {
				label = "First paid back after "
			}
			lines.Rules = []chart.Rule{{X: float64(r.Start + *year), Label: label + counted(*year, "year")}}
		}
	}
	return lines.Draw()
}

func (r planReport) cumulativeCurve(key chart.Key, years []plan.Year) chart.Curve {
	points := make([]chart.Point, len(years))
	paid := 0.0
	for i, year := range years {
		paid += year.Discounted
		points[i] = chart.Point{X: float64(r.Start + year.Year), Y: paid}
	}
	return chart.Curve{Key: key, Points: points, Tooltip: func(i int) string {
		return fmt.Sprintf("%s, to %s: %s", key.Name, yearName(r.Start+years[i].Year), amount(points[i].Y, r.Currency))
	}}
}

func comparisonChart(ranked []meter, currency string) markup.HTML {
	bars := chart.Bars{X: chart.Axis{Name: "A year's bill", Unit: currency}}
	bars.Title = "What a year costs on each tariff"
	for _, m := range ranked {
		total := amount(m.total, currency)
		span := chart.Span{To: m.total, Colour: chart.Palette(0), Tooltip: m.name + ": " + total}
		bars.Rows = append(bars.Rows, chart.BarRow{Label: m.name, Value: total, Spans: []chart.Span{span}})
	}
	return bars.Draw()
}
