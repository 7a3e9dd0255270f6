package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

// Fit writes a building's heat loss as fitted to its meter. As CSV it is a period a row.
func Fit(w io.Writer, f Format, fit *plan.Fit) error {
	switch f {
	case JSON:
		return writeJSON(w, fit)
	case CSV:
		return fitCSV(w, fit)
	default:
		return render(w, f, fitDocument(fit, f))
	}
}

func fitCSV(w io.Writer, fit *plan.Fit) error {
	c := newCSV(w)
	c.text("first", "last", "days", "outdoor_c", "degree_days", "measured_kw", "fitted_kw")
	c.endRow()
	for _, p := range fit.Periods {
		c.text(p.First, p.Last)
		for _, v := range []float64{p.Days, p.Outdoor, p.DegreeDays, p.Measured, p.Fitted} {
			c.quantity(v)
		}
		c.endRow()
	}
	return c.flush()
}

func fitDocument(fit *plan.Fit, f Format) *doc.Document {
	ua, balance := doc.Significant(fit.UA, 3), doc.Number(fit.BalancePoint, 1)
	d := &doc.Document{
		Title: "Heat loss from metered use",
		Lead:  fmt.Sprintf("The building loses %s W/K, and needs heating on days below %s °C.", ua, balance),
		Figures: []doc.Figure{
			{Label: "Heat loss", Value: ua, Unit: "W/K"},
			{Label: "Balance point", Value: balance, Unit: "°C"},
			{Label: "Base load", Value: doc.Significant(fit.Base, 3), Unit: "kW"},
			{Label: "Typical miss, CV(RMSE)", Value: doc.Percent(fit.CVRMSE, 1)},
		},
		Detail: fitQuality(fit), Warnings: fit.Warnings,
	}
	byMiss := slices.SortedStableFunc(slices.Values(fit.Periods), func(a, b plan.FitPeriod) int {
		return cmp.Compare(math.Abs(b.Measured-b.Fitted), math.Abs(a.Measured-a.Fitted))
	})
	const mostListed = 5
	worst := byMiss[:min(mostListed, (len(byMiss)+2)/3)]
	if f == HTML {
		d.Add(doc.Section{Title: "Use against temperature", Charts: []markup.HTML{fitChart(fit, worst, byMiss[len(worst):])}})
	}
	d.Add(fittedBuilding(fit, f), doc.Section{
		Title:  "The periods that fit worst",
		Intro:  "Look in these for an estimated reading, an absence, a fault, or another source of heat.",
		Tables: []doc.Table{fitPeriodTable("Worst periods", worst)},
	})
	if f == XLSX {
		d.Add(doc.Section{Title: "All periods", Tables: []doc.Table{fitPeriodTable("Periods", fit.Periods)}})
	}
	files := doc.Table{Name: "Files", Columns: []doc.Column{{Name: "Input"}, {Name: "How it was read"}}}
	for _, data := range fit.Data {
		files.Add(doc.Text(data.Name), doc.Text(data.Value))
	}
	for _, periods := range fit.LeftOut {
		files.Add(doc.Text("periods"), doc.Text(periods))
	}
	d.Add(doc.Section{Title: "The data", Tables: []doc.Table{files}})
	return d
}

// fitQuality says in words how far the fit can be trusted.
func fitQuality(fit *plan.Fit) string {
	if len(fit.Periods) == 0 {
		return ""
	}
	noun := "day"
	if slices.ContainsFunc(fit.Periods, func(p plan.FitPeriod) bool { return p.Days > 1 }) {
		noun = "period"
	}
	heat := "All of the use is counted as heat; for a boiler's fuel, give its --efficiency."
	if fit.Efficiency != 1 {
		heat = "The heat is taken to be " + percent(fit.Efficiency) + " of the use."
	}
	return sentences(
		fmt.Sprintf("The fit is %s: the outdoor temperature explains %s of how the use varies over %s from %s to %s, and a typical %s is missed by %s of the mean use.",
			fit.Quality, doc.Percent(fit.R2, 1), counted(len(fit.Periods), noun), fit.Periods[0].First, fit.Periods[len(fit.Periods)-1].Last, noun, doc.Percent(fit.CVRMSE, 0)),
		fmt.Sprintf("The heat loss is likely between %s and %s W/K.", doc.Significant(max(0, fit.UA-fit.UAMargin), 3), doc.Significant(fit.UA+fit.UAMargin, 3)),
		heat)
}

func fittedBuilding(fit *plan.Fit, f Format) doc.Section {
	t := doc.Table{Name: "Building", Columns: []doc.Column{{Name: "Attribute"}, {Name: "What it stands for"}}}
	t.Add(doc.Text("ua"), doc.Text("the slope: the heat loss through the envelope and by ventilation"))
	t.Add(doc.Text("indoor"), doc.Text("assumed, since the meter cannot show it; set it with --indoor"))
	t.Add(doc.Text("gains"), doc.Text("free heat, which gives the balance point; it includes the sun through the windows"))
	t.Add(doc.Text("hot_water"), doc.Text("a year of the base load; take off any cooking or appliances on the same meter"))
	s := doc.Section{Title: "The building, to paste into a study", Tables: []doc.Table{t}}
	if f != HTML {
		s.Intro = fit.Building
		return s
	}
	var code markup.Builder
	code.Printf(`<pre style="white-space:pre-wrap;user-select:all"><code>%s</code></pre>`, fit.Building)
	s.Charts = append(s.Charts, code.HTML())
	return s
}

func fitPeriodTable(name string, periods []plan.FitPeriod) doc.Table {
	t := doc.Table{Name: name, Columns: []doc.Column{
		{Name: "From"}, {Name: "To", Optional: true}, {Name: "Outdoor", Unit: "°C"},
		{Name: "Measured heat", Unit: "kWh"}, {Name: "Fitted", Unit: "kWh"}, {Name: "Difference", Unit: "kWh"},
	}}
	for _, p := range periods {
		last, hours := doc.Text(p.Last), 24*p.Days
		if p.Last == p.First {
			last = doc.Cell{}
		}
		t.Add(doc.Text(p.First), last, doc.Number(p.Outdoor, 1),
			doc.Whole(p.Measured*hours), doc.Whole(p.Fitted*hours), doc.Whole((p.Measured-p.Fitted)*hours))
	}
	return t.Prune()
}

func fitChart(fit *plan.Fit, worst, others []plan.FitPeriod) markup.HTML {
	coldest, warmest := fit.BalancePoint, fit.BalancePoint
	note := ""
	for _, p := range fit.Periods {
		coldest, warmest = min(coldest, p.Outdoor), max(warmest, p.Outdoor)
		if p.Days > 1 {
			note = "The line is for single days. Near the balance point, a period with both cold and warm days lies above it."
		}
	}
	return chart.Scatter{
		Frame: chart.Frame{Title: "Mean heat and mean outdoor temperature of each period", Note: note},
		X:     chart.Axis{Name: "Outdoor temperature", Unit: "°C"},
		Y:     chart.Axis{Name: "Heat", Unit: "kW"},
		Clouds: []chart.Cloud{
			{Key: chart.Key{Name: "Measured", Colour: chart.Palette(0)}, Points: fitPoints(others)},
			{Key: chart.Key{Name: "Fits worst", Colour: chart.Palette(1)}, Points: fitPoints(worst)},
		},
		Line: []chart.Point{
			{X: coldest, Y: fit.Base + fit.UA/1000*(fit.BalancePoint-coldest)}, {X: fit.BalancePoint, Y: fit.Base}, {X: warmest, Y: fit.Base},
		},
		LineKey: chart.Key{Name: "Fitted", Colour: chart.Ink, Stroke: chart.Solid},
		Rules:   []chart.Rule{{X: fit.BalancePoint, Label: "Balance point"}},
	}.Draw()
}

func fitPoints(periods []plan.FitPeriod) []chart.Point {
	points := make([]chart.Point, len(periods))
	for i, p := range periods {
		when := p.First
		if p.Last != p.First {
			when += " to " + p.Last
		}
		points[i] = chart.Point{X: p.Outdoor, Y: p.Measured, Label: fmt.Sprintf("%s: %s kW at %s °C; fitted %s kW",
			when, doc.Significant(p.Measured, 3), doc.Number(p.Outdoor, 1), doc.Significant(p.Fitted, 3))}
	}
	return points
}
