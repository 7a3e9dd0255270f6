package report

import (
	"fmt"
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// A purchase is an item, and the future in which it is bought if not in all.
type purchase struct {
	plan.Item
	future string
}

// purchases lists the items that all futures share, and then each future's own.
// An item that is retired at different times is each future's own.
func purchases(p *plan.Plan) []purchase {
	var ofFutures, all []purchase
	for _, s := range p.Scenarios {
		for _, item := range s.Items {
			ofFutures = append(ofFutures, purchase{item, s.Name})
		}
	}
	versions, shared := indexBy(ofFutures, func(p purchase) string { return p.Name }), map[string]bool{}
	for _, item := range p.Items {
		if len(groupBy(versions[item.Name], func(p purchase) int { return p.Retired })) <= 1 {
			all, shared[item.Name] = append(all, purchase{Item: item}), true
		}
	}
	return append(all, slices.DeleteFunc(ofFutures, func(p purchase) bool { return shared[p.Name] })...)
}

// denoised returns 0 for what a solver leaves of it.
func denoised(v float64) float64 {
	if doc.Number(v, 7).IsNothing() {
		return 0
	}
	return v
}

// sizeOf sizes a source by the heat or the cold that it gives.
func sizeOf(item plan.Item) (size float64, unit string) {
	switch {
	case item.HeatRating > 0:
		return item.HeatRating, "kW of heat"
	case item.Cooling > 0:
		return item.Cooling, "kW of cooling"
	case item.Action == plan.CarryOut && item.Size == 0:
		return 0, ""
	case item.Action == plan.CarryOut:
		return item.Size, item.Unit + " saved"
	}
	return item.Size, item.Unit
}

// sizeCell shows one decimal, or more for a size that one would blur.
func sizeCell(size float64) doc.Cell {
	if size > 0 && size < 1 {
		return doc.Significant(denoised(size), 2)
	}
	return doc.Number(size, 1)
}

// plantSize returns "20 kW of heat", or nothing for an option.
func plantSize(item plan.Item) string {
	size, unit := sizeOf(item)
	if unit == "" || item.Action != plan.Install && !isThereToday(item) {
		return ""
	}
	return strings.TrimSuffix(sizeCell(size).String(), ".0") + " " + unit
}

// particulars returns what an action leaves out, besides the size.
func (r planReport) particulars(item plan.Item) string {
	switch {
	case item.UBefore > 0:
		return fmt.Sprintf("U %s to %s", doc.Significant(item.UBefore, 2), doc.Significant(item.UAfter, 2))
	case item.Action == plan.Keep && item.Renewed > 0:
		return "renewed in " + yearName(int(item.Renewed))
	}
	return ""
}

// itemsSection is left out where a roadmap or the buildings' own plans say the same.
func (r planReport) itemsSection() doc.Section {
	if len(purchases(r.Plan)) == 0 || r.format != XLSX && (r.isStaged() || r.isStock()) {
		return doc.Section{}
	}
	t := r.itemsTable(purchases(r.Plan))
	t.Note = "“In all” is the present value of an item's purchases and upkeep, without its energy."
	if slices.ContainsFunc(r.Items, func(item plan.Item) bool { return item.HeatRating+item.Cooling > 0 }) {
		t.Note = "“Input” is the most power that a source buys. " + t.Note
	}
	rest := r.Investment
	for _, item := range r.Items {
		rest -= item.Investment
	}
	if !doc.Whole(rest).IsNothing() {
		t.Note += fmt.Sprintf(" Connections, renewals and expenses come to %s now, which makes the investment %s.",
			amount(rest, r.Currency), amount(r.Investment, r.Currency))
	}
	return doc.Section{Title: "What to do", Tables: []doc.Table{t}}
}

func (r planReport) itemsTable(items []purchase) doc.Table {
	t := doc.Table{Name: "Plan", Columns: []doc.Column{
		{Name: "Building", Optional: true}, {Name: "Future", Optional: true}, {Name: "Year", Optional: true},
		{Name: "Action"}, {Name: "Size", Optional: true}, {Optional: true}, {Name: "Input", Unit: "kW", Optional: true},
		{Name: "Retired", Optional: true},
		{Name: "Price", Unit: r.Currency, Optional: true}, {Name: "Grant", Unit: r.Currency, Optional: true},
		{Name: "Paid now", Unit: r.Currency, Optional: r.isStaged()}, {Name: "In all", Unit: r.Currency},
		{Name: "Name in the script", Optional: true},
	}}
	const firstSum = 8
	// Where all is bought at once and without a grant, the price is what is paid now.
	priced := r.isStaged() || slices.ContainsFunc(items, func(p purchase) bool { return p.Grant != 0 })
	paidNow := !r.isStaged() || r.format == XLSX
	var totals [4]float64
	for _, item := range items {
		cells := r.itemCells(item)
		figures := [4]float64{item.Price, item.Grant, item.Investment, item.Cost}
		for i, v := range figures {
			if i < 2 && item.Action == plan.Keep || i == 0 && !priced || i == 1 && v == 0 || i == 2 && !paidNow {
				cells = append(cells, doc.Cell{})
				continue
			}
			cells, totals[i] = append(cells, doc.Whole(v)), totals[i]+v
		}
		if r.format == XLSX {
			cells = append(cells, doc.Text(item.Name))
		}
		t.Add(cells...)
	}
	// What different futures buy does not add up.
	if len(items) > 1 && !slices.ContainsFunc(items, func(p purchase) bool { return p.future != "" }) {
		cells := make([]doc.Cell, firstSum)
		cells[3] = doc.Text("Total")
		t.AddAs(doc.Total, append(cells, wholes(totals[:]...)...)...)
	}
	return t.Prune()
}

// itemCells describes an item, up to its money.
func (r planReport) itemCells(item purchase) []doc.Cell {
	var site, future, year, size, input, retired doc.Cell
	if r.isStock() {
		site = doc.Text(r.names.site(item.Site))
	}
	if item.future != "" {
		future = doc.Text(capitalised(r.names.of(item.future)))
	}
	if r.isStaged() {
		year = doc.Year(item.Year)
	}
	value, unit := sizeOf(item.Item)
	if unit != "" {
		size = sizeCell(value)
	}
	if item.HeatRating+item.Cooling > 0 {
		input = sizeCell(item.Size)
	}
	if item.Retired != 0 {
		retired = doc.Year(item.Retired)
	}
	action := capitalised(r.names.action(item.Item)) + bracketed(r.particulars(item.Item))
	return []doc.Cell{site, future, year, doc.Text(action), size, doc.Text(unit), input, retired}
}

func (r planReport) variablesSection() doc.Section {
	if len(r.Variables) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Variables", Columns: []doc.Column{{Name: "Variable"}, {Name: "Value"}}}
	for _, v := range r.Variables {
		t.Add(doc.Text(capitalised(r.names.of(v.Name))), doc.Significant(denoised(v.Value), 6))
	}
	return doc.Section{Title: "Other choices", Tables: []doc.Table{t}}
}
