package report

import (
	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func (r planReport) returnsSection() doc.Section {
	if !r.isCompared() {
		return doc.Section{}
	}
	return doc.Section{Title: "Does it pay?", Tables: []doc.Table{r.savingsTable(), r.returnsTable()}}
}

func (r planReport) savingsTable() doc.Table {
	b := r.Baseline
	t := doc.Table{Name: "Savings", Columns: []doc.Column{{}, {}, {Name: r.baselineLabel()}, {Name: planLabel}, {Name: "Saved"}}}
	add := func(name, unit string, standing, planned float64) {
		t.Add(append([]doc.Cell{doc.Text(name), doc.Text(unit)}, wholes(standing, planned, standing-planned)...)...)
	}
	add("Life-cycle cost", r.Currency, b.LCC, r.LCC)
	if r.Area > 0 {
		add("Life-cycle cost", r.Currency+"/m²", b.LCC/r.Area, r.LCC/r.Area)
	}
	if r.Annuity != 0 {
		add("Annuity: the LCC as an even payment", r.Currency+"/year", b.Annuity, r.Annuity)
	}
	add("Investment now", r.Currency, b.Investment, r.Investment)
	return t
}

func (r planReport) returnsTable() doc.Table {
	b := r.Baseline
	t := doc.Table{Name: "Returns", Columns: []doc.Column{{Name: "Return"}, {}, {}, {Name: "What it is"}}}
	add := func(name string, value doc.Cell, unit, meaning string) {
		t.Add(doc.Text(name), value, doc.Text(unit), doc.Text(meaning))
	}
	defined := func(name string, v *float64, cell func(float64, int) doc.Cell, decimals int, unit, meaning string) {
		if v == nil {
			add(name, doc.Text("none"), "", meaning)
			return
		}
		add(name, cell(*v, decimals), unit, meaning)
	}
	payback := func(name string, years *int, meaning string) {
		if years == nil {
			add(name, doc.Text("over "+doc.Count(r.Horizon).String()), plural(r.Horizon, "year"), meaning)
			return
		}
		add(name, doc.Count(*years), plural(*years, "year"), meaning)
	}
	defined("Payback of the measures", b.StaticPayback, doc.Number, 1, "years", "their price less grants, over one year's saving")
	payback("Simple payback", b.SimplePayback, "from the cash flow, which also counts avoided renewals")
	payback("Discounted payback", b.DiscountedPayback, "the same, with the cash flow discounted")
	defined("Internal rate of return", b.IRR, doc.Percent, 1, "", "the discount rate at which the plan just pays (IRR)")
	defined("Adjusted rate of return", b.AIRR, doc.Percent, 1, "", "with savings reinvested at the discount rate (AIRR)")
	add("Running costs saved", doc.Whole(b.RunningSavings), r.Currency, "their present value")
	add("Extra capital", doc.Whole(b.ExtraCapital), r.Currency, "its present value, with renewals and what is left")
	defined("Savings to investment", b.SIR, doc.Number, 2, "", "running costs saved, over the extra capital (SIR)")
	if b.SIR == nil && b.ExtraCapital <= 0 {
		t.Note = "The plan needs no extra capital, so there is no return on it to measure."
	}
	t.Note = sentences(t.Note, r.relapse("simple", b.SimplePayback, nominal), r.relapse("discounted", b.DiscountedPayback, discounted))
	return t
}

func nominal(y plan.Year) float64    { return y.Capital + y.Running }
func discounted(y plan.Year) float64 { return y.Discounted }

// relapse warns of a payback that does not last, because a later step or
// renewal puts the plan behind its baseline again.
func (r planReport) relapse(kind string, payback *int, paid func(plan.Year) float64) string {
	ahead, lastBehind := 0.0, 0
	for i, year := range r.CashFlow {
		if ahead += paid(at(r.Baseline.CashFlow, i)) - paid(year); ahead < -0.5 {
			lastBehind = year.Year
		}
	}
	switch {
	case payback == nil || lastBehind <= *payback:
		return ""
	case lastBehind == r.Horizon:
		return "The " + kind + " payback does not last: later costs put the plan behind again, and it ends there."
	}
	return "The " + kind + " payback does not last: later costs put the plan behind again, and it is ahead for good only after " + counted(lastBehind+1, "year") + "."
}
