package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

func heatCharts(h *plan.Heat) []markup.HTML {
	supplies := fewSupplies(h.Supply)
	if len(supplies)+len(h.Cold) == 0 {
		return nil
	}
	months := chart.Stack{Y: chart.Axis{Name: "Heat", Unit: "kWh"}, Slots: monthNames[:]}
	months.Title = "Heat supply by month"
	months.Layers = layersOf(supplies, len(monthNames), func(s plan.Supply, month int) float64 { return at(s.Months, month) })
	if len(h.Cold) > 0 {
		cooling := chart.Series{Name: "Cooling", Colour: chart.Grey, Values: mapped(h.Months, func(m plan.HeatMonth) float64 { return -m.Cooling })}
		months.Title, months.Note, months.Layers = "Heating and cooling by month", "Cooling is drawn below zero.", append(months.Layers, cooling)
	}
	charts := []markup.HTML{months.Columns()}
	if len(supplies) > 0 && !slices.ContainsFunc(h.Supply, func(s plan.Supply) bool { return len(s.Hours) != hoursInYear }) {
		charts = append(charts, durationChart(supplies, h.DesignLoad))
	}
	return charts
}

// fewSupplies puts the base load first, and adds up those for which no colour is left.
func fewSupplies(all []plan.Supply) []plan.Supply {
	sorted := slices.SortedStableFunc(slices.Values(all), func(a, b plan.Supply) int { return cmp.Compare(sum(b.Months), sum(a.Months)) })
	if len(sorted) <= chart.PaletteSize+1 {
		return sorted
	}
	rest := sorted[chart.PaletteSize:]
	others := plan.Supply{Name: counted(len(rest), "other"), Months: make([]float64, len(monthNames)), Hours: make([]float64, hoursInYear)}
	for _, s := range rest {
		addTo(others.Months, s.Months)
		addTo(others.Hours, s.Hours)
	}
	return append(sorted[:chart.PaletteSize], others)
}

func addTo(totals, values []float64) {
	for i := range totals {
		totals[i] += at(values, i)
	}
}

func layersOf(supplies []plan.Supply, slots int, value func(s plan.Supply, slot int) float64) []chart.Series {
	layers := make([]chart.Series, len(supplies))
	for i, s := range supplies {
		layers[i] = chart.Series{Name: s.Name, Colour: chart.Palette(i), Values: make([]float64, slots)}
		if s.Store {
			layers[i].Name += " (out, less in)"
		}
		for slot := range slots {
			layers[i].Values[slot] = denoised(value(s, slot))
		}
	}
	return layers
}

// durationChart shows the supply with the year's hours sorted by their need.
func durationChart(supplies []plan.Supply, designLoad float64) markup.HTML {
	need := make([]float64, hoursInYear)
	for _, s := range supplies {
		addTo(need, s.Hours)
	}
	groups := likeHours(need)
	stack := chart.Stack{X: chart.Axis{Name: "Hours of the year, from the highest need to the lowest"}, Y: chart.Axis{Name: "Heat", Unit: "kW"}}
	stack.Title = "Duration curve of the heat supply"
	stack.Note = "Hours of nearly the same need are drawn as their mean. The highest need in an hour is " +
		doc.Number(slices.Max(need), 1).String() + " kW."
	if slices.ContainsFunc(supplies, func(s plan.Supply) bool { return s.Store }) {
		stack.Net = "Need"
		stack.Note += " Heat that goes into a store is drawn below zero."
	}
	if designLoad > 0 {
		stack.Level = &chart.Level{Name: "Design load", Value: designLoad}
	}
	edges := []float64{0}
	for i, hours := range groups {
		edges = append(edges, edges[i]+float64(len(hours)))
		stack.Slots = append(stack.Slots, fmt.Sprintf("Hours %s to %s", doc.Whole(edges[i]+1), doc.Whole(edges[i+1])))
	}
	stack.Layers = layersOf(supplies, len(groups), func(s plan.Supply, group int) float64 {
		total := 0.0
		for _, hour := range groups[group] {
			total += s.Hours[hour]
		}
		return total / float64(len(groups[group]))
	})
	return stack.Steps(edges)
}

// likeHours sorts the hours by falling need and cuts them into some 200 groups
// at most. A group spans 1% of the need's range at most, so a short peak keeps its height.
func likeHours(need []float64) [][]int {
	const longGroup = 96
	hours := make([]int, len(need))
	for i := range hours {
		hours[i] = i
	}
	slices.SortStableFunc(hours, func(a, b int) int { return cmp.Compare(need[b], need[a]) })
	step := max(math.Abs(slices.Max(need)), math.Abs(slices.Min(need))) / 100
	var groups [][]int
	start := 0
	for i := 1; i < len(hours); i++ {
		falls := need[hours[i-1]]-need[hours[i]] > step*1e-6
		if need[hours[start]]-need[hours[i]] > step || falls && i-start >= longGroup {
			groups, start = append(groups, hours[start:i]), i
		}
	}
	return append(groups, hours[start:])
}
