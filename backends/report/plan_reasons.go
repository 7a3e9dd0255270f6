package report

import (
	"cmp"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// isUnchanged says whether the plan is its own baseline.
func isUnchanged(p *plan.Plan) bool {
	b := p.Baseline
	return b != nil && doc.Whole(b.NetSavings).IsNothing() && planKey(b.Chosen) == planKey(p.Chosen)
}

func hasCO2(p *plan.Plan) bool { return p.CO2 != 0 || p.Baseline != nil && p.Baseline.CO2 != 0 }

func yearsUnit(n int) string {
	if n == 1 {
		return "year"
	}
	return "years"
}

func baselineSection(p *plan.Plan) doc.Section {
	s := doc.Section{Title: "Against the building as it stands"}
	switch {
	case p.Baseline == nil:
		s.Intro = sentence(p.NoBaseline)
	case isUnchanged(p):
		s.Intro = "The plan is the building as it stands, so there is nothing to compare."
	default:
		s.Tables = []doc.Table{savingsTable(p), returnsTable(p)}
	}
	return s
}

func savingsTable(p *plan.Plan) doc.Table {
	b := p.Baseline
	t := doc.Table{Name: "Savings", Columns: []doc.Column{{}, {Name: "Plan"}, {Name: "As it stands"}, {Name: "Saved"}}}
	add := func(name string, planned, standing, saved float64, unit string) {
		t.Add(doc.Text(name+", "+unit), doc.Whole(planned), doc.Whole(standing), doc.Whole(saved))
	}
	add("Life-cycle cost", p.LCC, b.LCC, b.NetSavings, p.Currency)
	add("Investment now", p.Investment, b.Investment, -b.ExtraInvestment, p.Currency)
	add("Energy bought", p.Energy, b.Energy, b.EnergySaved, "kWh/year")
	if hasCO2(p) {
		add("CO₂", p.CO2, b.CO2, b.CO2Saved, "kg/year")
	}
	return t
}

func returnsTable(p *plan.Plan) doc.Table {
	b := p.Baseline
	t := doc.Table{Name: "Returns", Columns: []doc.Column{{Name: "What the plan returns"}, {}, {}}}
	add := func(name string, value doc.Cell, unit string) { t.Add(doc.Text(name), value, doc.Text(unit)) }
	payback := func(name string, year *int) {
		if year == nil {
			add(name, doc.Text("none"), "within "+counted(p.Horizon, "year"))
			return
		}
		add(name, doc.Count(*year), yearsUnit(*year))
	}
	sir, airr := doc.Text("undefined"), doc.Text("undefined")
	if b.SIR != nil {
		sir = doc.Number(*b.SIR, 2)
	}
	if b.AIRR != nil {
		airr = doc.Percent(*b.AIRR, 1)
	}
	add("Running costs saved, present value", doc.Whole(b.RunningSavings), p.Currency)
	add("Extra capital, present value", doc.Whole(b.ExtraCapital), p.Currency)
	add("Net savings", doc.Whole(b.NetSavings), p.Currency)
	add("Savings-to-investment ratio (SIR)", sir, "")
	add("Adjusted internal rate of return (AIRR)", airr, "")
	payback("Simple payback", b.SimplePayback)
	payback("Discounted payback", b.DiscountedPayback)
	if b.SIR == nil && b.ExtraCapital <= 0 {
		t.Note = "The plan needs no extra capital, so there is no return on it to measure."
	}
	return t
}

func alternativesSection(p *plan.Plan) doc.Section {
	if len(p.Alternatives) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Alternatives", Columns: []doc.Column{
		{Name: "Rank"}, {Name: "LCC", Unit: p.Currency}, {Name: "Extra", Unit: p.Currency}, {Name: "How it differs"},
	}}
	for i, a := range p.Alternatives {
		differs := cmp.Or(difference(a.Added, a.Dropped), "the plan above")
		t.Add(doc.Count(i+1), doc.Whole(a.LCC), doc.Whole(a.Extra), doc.Text(differs))
	}
	return doc.Section{Title: "Alternatives", Tables: []doc.Table{t}}
}

func passedOverSection(p *plan.Plan) doc.Section {
	if len(p.PassedOver) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Why not", Columns: []doc.Column{
		{Name: "Passed over"}, {Name: "Adds", Unit: p.Currency}, {Name: "Price"}, {Name: "Break-even"}, {},
		{Name: "How the plan would differ", Optional: true},
	}}
	for _, o := range p.PassedOver {
		t.Add(passedOverCells(o, p.Chosen)...)
	}
	t.Note = "“Adds” is what forcing it adds to the LCC. Below the break-even price it would be chosen."
	if slices.ContainsFunc(p.PassedOver, func(o plan.PassedOver) bool { return o.BreakEven != nil && *o.BreakEven < 0 }) {
		t.Note += " Where that is negative, it would be refused even as a gift."
	}
	return doc.Section{Title: "Why not", Tables: []doc.Table{t.Prune()}}
}

func passedOverCells(o plan.PassedOver, chosen []string) []doc.Cell {
	name := doc.Text(o.Name)
	if o.Status != plan.Optimal && len(o.Chosen) == 0 {
		why := noPlan(o.Status)
		if o.Status == plan.Infeasible {
			why = "no plan can hold it"
		}
		if o.BreakEven == nil {
			return []doc.Cell{name, {}, {}, {}, {}, doc.Text(why)}
		}
		// A budget rules it out at today's price only.
		price, breakEven := doc.Significant(denoised(o.Price), 3), doc.Significant(denoised(*o.BreakEven), 3)
		return []doc.Cell{name, {}, price, breakEven, doc.Text(o.Unit), doc.Text(why + " at its price")}
	}
	breakEven := doc.Text("none")
	if o.BreakEven != nil {
		breakEven = doc.Significant(denoised(*o.BreakEven), 3)
	}
	remark := change(chosen, o.Chosen)
	if o.Idle {
		remark = sentences(remark, "(at size 0: it has no use at its price)")
	}
	if o.Status != plan.Optimal {
		remark = sentences(remark, "(not proved)")
	}
	return []doc.Cell{name, doc.Whole(o.Extra), doc.Significant(denoised(o.Price), 3), breakEven, doc.Text(o.Unit), doc.Text(remark)}
}
