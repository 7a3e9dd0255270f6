package report

import (
	"cmp"
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func (r planReport) alternativesSection() doc.Section {
	if len(r.Alternatives) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Alternatives", Columns: []doc.Column{
		{Name: "Rank"}, {Name: "LCC", Unit: r.Currency}, {Name: "Extra", Unit: r.Currency}, {Name: "How it differs"},
	}}
	for i, a := range r.Alternatives {
		t.Add(doc.Count(i+1), doc.Whole(a.LCC), doc.Whole(a.Extra), doc.Text(cmp.Or(r.departureOf(a), "the plan above")))
	}
	if r.futuresDiffer() {
		t.Note = "An alternative holds all that it buys in any of the futures."
	}
	return doc.Section{Title: "Alternatives", Tables: []doc.Table{t}}
}

// departureOf says what an alternative buys in place of what, and what it buys in another year.
func (r planReport) departureOf(a plan.Alternative) string {
	best := r.Alternatives[0]
	return r.names.change(r.names.timed(best.Chosen, best.Years, nil), r.names.timed(a.Chosen, a.Years, nil))
}

func (r planReport) passedOverSection() doc.Section {
	if len(r.PassedOver) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Why not", Columns: []doc.Column{
		{Name: "Passed over"}, {Name: "Adds", Unit: r.Currency}, {Name: "Price"}, {Name: "Break-even"}, {},
		{Name: "How the plan would differ", Optional: true},
	}}
	for _, o := range r.PassedOver {
		t.Add(r.passedOverCells(o)...)
	}
	t.Note = "“Adds” is what forcing it adds to the LCC. Below the break-even price it would be chosen."
	if slices.ContainsFunc(r.PassedOver, func(o plan.PassedOver) bool { return o.BreakEven != nil && *o.BreakEven < 0 }) {
		t.Note += " Where that is negative, it would be refused even as a gift."
	}
	if slices.ContainsFunc(r.PassedOver, func(o plan.PassedOver) bool { return r.pricedPurchase(o) != "" }) {
		t.Note += " A size or year after the prices is the one that would be chosen then. It holds for both prices, but not for “Adds”."
	}
	t.Note += " The prices are before any grant."
	if slices.ContainsFunc(r.PassedOver, func(o plan.PassedOver) bool { return r.names.assets[o.Name].Action == plan.Insulate }) {
		t.Note += " That of insulation leaves out any renewal of its surface."
	}
	return doc.Section{Title: "Why not", Tables: []doc.Table{t.Prune()}}
}

// outputOf says what the size of a source measures, since it is not the power that it buys.
var outputOf = map[string]string{"boiler": " of heat", "district": " of heat", "heatpump": " of heat", "chiller": " of cooling"}

func (r planReport) passedOverCells(o plan.PassedOver) []doc.Cell {
	name, unit := capitalised(r.names.asset(o.Name)), o.Unit
	if o.Size > 0 {
		unit = r.Currency
	}
	if size := r.forcedSize(o); size != "" {
		name += bracketed(size)
	}
	price, breakEven := doc.Significant(denoised(o.Price), 3), doc.Text("none")
	if o.BreakEven != nil {
		breakEven = doc.Significant(denoised(*o.BreakEven), 3)
	}
	if o.Status != plan.Optimal && len(o.Chosen) == 0 {
		why := noPlan(o.Status)
		if o.Status == plan.Infeasible {
			why = "the study allows no plan with it"
		}
		if o.BreakEven == nil {
			return []doc.Cell{doc.Text(name), {}, {}, {}, {}, doc.Text(why)}
		}
		// A budget rules it out at today's price only.
		return []doc.Cell{doc.Text(name), {}, price, breakEven, doc.Text(unit), doc.Text(why + " at its price")}
	}
	remark := r.consequences(o)
	if o.Idle {
		remark = sentences(remark, "(at size 0: it has no use at its price)")
	}
	if o.Status != plan.Optimal {
		remark = sentences(remark, "(not proved)")
	}
	return []doc.Cell{doc.Text(name), doc.Whole(o.Extra), price, breakEven, doc.Text(unit + r.pricedPurchase(o)), doc.Text(remark)}
}

func (r planReport) sizeOfPassedOver(o plan.PassedOver, size float64) string {
	return doc.Significant(size, 3).String() + " " + o.SizeUnit + outputOf[r.names.assets[o.Name].Kind]
}

// forcedSize is the size that “Adds” is for, or "" for what has no size.
func (r planReport) forcedSize(o plan.PassedOver) string {
	if size := cmp.Or(o.ForcedSize, o.Size); size > 0 && !o.Idle {
		return r.sizeOfPassedOver(o, size)
	}
	return ""
}

// pricedPurchase says what the two prices are for, where that is another size or
// year than the rest of the row has.
func (r planReport) pricedPurchase(o plan.PassedOver) string {
	var words string
	if size := r.sizeOfPassedOver(o, o.Size); o.Size > 0 && size != r.forcedSize(o) {
		words = " for " + size
	}
	if o.PriceYear != nil {
		words += " in " + yearName(*o.PriceYear)
	}
	return words
}

// consequences says when an option that is forced in would be bought, and what else would come or go.
func (r planReport) consequences(o plan.PassedOver) string {
	// With scenarios, the plan holds all that any future installs.
	chosen := mapped(purchases(r.Plan), func(p purchase) string { return p.Name })
	chosen = slices.Compact(slices.Sorted(slices.Values(chosen)))
	var remarks []string
	if r.isStaged() {
		remarks = append(remarks, "bought in "+yearName(o.Year))
	}
	if added := without(o.Chosen, append(chosen, o.Name)); len(added) > 0 {
		remarks = append(remarks, "with "+listed(mapped(added, r.names.asset)))
	}
	if dropped := without(chosen, o.Chosen); len(dropped) > 0 {
		remarks = append(remarks, "instead of "+listed(mapped(dropped, r.names.asset)))
	}
	return strings.Join(remarks, ", ")
}

func (r planReport) doneNowSection() doc.Section {
	if len(r.DoneNow) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Why not now", Columns: []doc.Column{
		{Name: "Measure"}, {Name: "Planned for"}, {Name: "Doing it now adds", Unit: r.Currency}, {Name: "Remark", Optional: true},
	}}
	for _, timing := range r.DoneNow {
		extra, remark := doc.Whole(timing.Extra), ""
		switch timing.Status {
		case plan.Optimal:
		case plan.Infeasible:
			extra, remark = doc.Cell{}, "it cannot be done now"
		default:
			remark = "not proved"
		}
		t.Add(doc.Text(capitalised(r.names.asset(timing.Name))), doc.Text(yearName(timing.Year)), extra, doc.Text(remark))
	}
	t.Note = "The LCC rises by this much if that measure is done at the start, and the rest of the plan is adapted to it."
	return doc.Section{Title: "Why not now", Tables: []doc.Table{t.Prune()}}
}
