package report

import (
	"cmp"
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// planDocument says the same in every format, but that a page has charts, a
// spreadsheet folds nothing, and text leaves out the inputs.
func planDocument(p *plan.Plan, f Format) *doc.Document {
	d := &doc.Document{
		Title:    "Retrofit plan",
		Subject:  p.Script,
		Caveat:   proofCaveat(p),
		Lead:     recommendation(p),
		Detail:   costSentence(p),
		Warnings: p.Warnings,
	}
	// In text the comparison with the baseline follows at once, and has them all.
	if f != Text || p.Baseline == nil || isUnchanged(p) {
		d.Figures = keyFigures(p)
	}
	d.Add(itemsSection(p), partsSection(p, f), baselineSection(p), heatSection(p, f), cashFlowSection(p, f))
	for _, m := range metersOf(p.Bills) {
		d.Add(meterSection(m, p.Currency))
	}
	d.Add(alternativesSection(p), passedOverSection(p), inputsSection(p.Inputs, f))
	return d
}

func proofCaveat(p *plan.Plan) string {
	if p.Status == plan.Optimal {
		return ""
	}
	cause := "the search ended before it could rule out a cheaper one"
	if p.Status == plan.Feasible {
		cause = "it was read from a solution that holds no proof"
	}
	gap := "How much less the best plan costs is not known."
	if p.Gap != nil && finite(*p.Gap) {
		gap = "The best plan may cost up to " + percent(*p.Gap) + " less (the gap)."
	}
	return "This plan is valid but not proved optimal: " + cause + ". " + gap
}

func action(item plan.Item) string { return cmp.Or(item.Description, "choose "+item.Name) }

func costSentence(p *plan.Plan) string {
	cost := fmt.Sprintf("The life-cycle cost (LCC) is %s over %s at a discount rate of %s",
		amount(p.LCC, p.Currency), counted(p.Horizon, "year"), percent(p.Rate))
	switch b := p.Baseline; {
	case b == nil:
	case doc.Whole(b.NetSavings).IsNothing():
		cost += ", the same as for the building as it stands"
	case b.NetSavings > 0:
		cost += ", which is " + amount(b.NetSavings, p.Currency) + " less than for the building as it stands"
	default:
		cost += ", which is " + amount(-b.NetSavings, p.Currency) + " more than for the building as it stands"
	}
	if p.Status == plan.Optimal {
		return cost + ". The plan is proved optimal" + tolerance(p.Gap) + "."
	}
	return cost + "."
}

// tolerance owns up to a gap that the user allowed, if it is wide enough to matter.
func tolerance(gap *float64) string {
	if gap == nil || !finite(*gap) || *gap <= 1e-6 {
		return ""
	}
	return " to within " + percent(*gap)
}

func keyFigures(p *plan.Plan) []doc.Figure {
	figures := []doc.Figure{{Label: "Life-cycle cost", Value: doc.Whole(p.LCC), Unit: p.Currency}}
	add := func(label string, value doc.Cell, unit string) {
		figures = append(figures, doc.Figure{Label: label, Value: value, Unit: unit})
	}
	add("Investment now", doc.Whole(p.Investment), p.Currency)
	b := p.Baseline
	if b == nil || isUnchanged(p) {
		add("Energy bought", doc.Whole(p.Energy), "kWh/year")
		if p.CO2 != 0 {
			add("CO₂", doc.Whole(p.CO2), "kg/year")
		}
		return figures
	}
	add("Net savings", doc.Whole(b.NetSavings), p.Currency)
	if b.DiscountedPayback != nil {
		add("Discounted payback", doc.Count(*b.DiscountedPayback), yearsUnit(*b.DiscountedPayback))
	}
	add("Energy saved", doc.Whole(b.EnergySaved), "kWh/year")
	if hasCO2(p) {
		add("CO₂ saved", doc.Whole(b.CO2Saved), "kg/year")
	}
	return figures
}

func itemsSection(p *plan.Plan) doc.Section {
	s := doc.Section{Title: "What to do"}
	if len(p.Items) > 0 {
		s.Tables = append(s.Tables, itemsTable(p))
	}
	if len(p.Variables) > 0 {
		t := doc.Table{Name: "Variables", Columns: []doc.Column{{Name: "Variable"}, {Name: "Value"}}}
		for _, v := range p.Variables {
			t.Add(doc.Text(v.Name), doc.Significant(denoised(v.Value), 6))
		}
		s.Tables = append(s.Tables, t)
	}
	return s
}

// denoised returns 0 for what a solver leaves of it.
func denoised(v float64) float64 {
	if doc.Number(v, 7).IsNothing() {
		return 0
	}
	return v
}

// sizeCell shows one decimal, or more for a size that one would blur.
func sizeCell(size float64) doc.Cell {
	if size > 0 && size < 1 {
		return doc.Significant(denoised(size), 2)
	}
	return doc.Number(size, 1)
}

func itemsTable(p *plan.Plan) doc.Table {
	t := doc.Table{Name: "Plan", Columns: []doc.Column{
		{Name: "Name"}, {Name: "Action"}, {Name: "Size"}, {},
		{Name: "Heat", Unit: "kW", Optional: true},
		{Name: "Paid now", Unit: p.Currency},
		{Name: "In all", Unit: p.Currency},
	}}
	t.Note = "“In all” is the present value of an item's purchases and upkeep, without its energy."
	var investment, cost float64
	for _, item := range p.Items {
		var size, heat doc.Cell
		if item.Unit != "" {
			size = sizeCell(item.Size)
		}
		if item.HeatRating != 0 {
			heat = sizeCell(item.HeatRating)
		}
		t.Add(doc.Text(item.Name), doc.Text(action(item)), size, doc.Text(item.Unit), heat, doc.Whole(item.Investment), doc.Whole(item.Cost))
		investment += item.Investment
		cost += item.Cost
	}
	if len(p.Items) > 1 {
		t.AddAs(doc.Total, doc.Text("Total"), doc.Cell{}, doc.Cell{}, doc.Cell{}, doc.Cell{}, doc.Whole(investment), doc.Whole(cost))
	}
	if slices.ContainsFunc(p.Items, func(item plan.Item) bool { return item.HeatRating != 0 }) {
		t.Note = "A heat source's size is the power that it buys, and “Heat” what it gives. " + t.Note
	}
	if rest := p.Investment - investment; !doc.Whole(rest).IsNothing() {
		t.Note += fmt.Sprintf(" Connections, renewals and expenses, less any grants, come to %s now, which makes the investment %s.",
			amount(rest, p.Currency), amount(p.Investment, p.Currency))
	}
	return t.Prune()
}
