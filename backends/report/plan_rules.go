package report

import (
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// rulesSection gives one row to a rule that several sites take from one file,
// but a site at which it has a cost keeps a row of its own.
func (r planReport) rulesSection() doc.Section {
	if len(r.Rules) == 0 {
		return doc.Section{}
	}
	valued := slices.ContainsFunc(r.Rules, hasWorth)
	t := doc.Table{Name: "Rules", Columns: []doc.Column{
		{Name: "Rule"}, {Name: "For", Optional: true}, {Name: "Binds"}, {Name: "Costs", Unit: r.Currency, Optional: true},
		{Name: "Easing is worth", Optional: !valued}, {Optional: true}, {Name: r.baselineLabel(), Optional: true}, {Name: "Source", Optional: true},
	}}
	shared, own := split(r.Rules, func(rule plan.Rule) bool { return rule.Site == "" })
	apart, together := split(own, func(rule plan.Rule) bool { return r.format == XLSX || hasCost(rule) })
	groups := slices.Collect(slices.Chunk(slices.Concat(shared, apart), 1))
	for _, alike := range append(groups, groupBy(together, func(rule plan.Rule) string { return rule.Source + rule.Text })...) {
		t.Add(r.ruleCells(alike)...)
	}
	t.Note = r.rulesNote()
	return doc.Section{Title: "Rules", Tables: []doc.Table{t.Prune()}}
}

func (r planReport) ruleCells(alike []plan.Rule) []doc.Cell {
	rule := alike[0]
	var site, cost, worth, unit, baseline, source doc.Cell
	yes, no := "yes", "no"
	if rule.Cost == nil {
		yes, no = "at its limit", "not at its limit"
	}
	binds := no
	if binding, _ := split(alike, func(rule plan.Rule) bool { return rule.Binds }); len(binding) > 0 {
		binds = yes
		if len(binding) < len(alike) {
			binds += " in " + doc.Count(len(binding)).String()
		}
	}
	site = doc.Text(counted(len(alike), "building"))
	if len(alike) == 1 {
		site, cost = doc.Text(r.names.site(rule.Site)), optional(rule.Cost, 0)
		if hasWorth(rule) {
			worth, unit = doc.Significant(denoised(*rule.Worth), 3), doc.Text(r.Currency+" per "+rule.Unit)
		}
	}
	if r.Baseline != nil {
		baseline = doc.Text(r.baselineUnder(rule))
	}
	if r.format == XLSX {
		source = doc.Text(withinFolderOf(r.Script, rule.Source))
	}
	return []doc.Cell{doc.Text(rule.Text), site, doc.Text(binds), cost, worth, unit, baseline, source}
}

func hasCost(rule plan.Rule) bool { return rule.Cost != nil && rule.Binds }

// hasWorth is false for a limit with room to spare, which is plainly worth nothing.
func hasWorth(rule plan.Rule) bool {
	return rule.Worth != nil && (rule.Binds || denoised(*rule.Worth) != 0)
}

// baselineUnder says whether the baseline is held to a rule and, for a limit on
// a total of the whole study, whether it keeps that limit anyway.
func (r planReport) baselineUnder(rule plan.Rule) string {
	spending, co2, primary := r.totals()
	limited, known := map[string]total{"spending": spending, "investment": spending, "co2": co2, "primary": primary}[rule.Quantity]
	switch {
	case rule.Baseline:
		return "held to it"
	case !known || rule.Site != "" || len(r.Scenarios) > 1 || len(r.Baseline.Years) == 0:
		return "not held to it"
	case slices.ContainsFunc(rule.Limits, func(l plan.Limit) bool { return limited.of(at(r.Baseline.Years, l.Year-r.Start)) > l.Most+0.5 }):
		return "not held; breaks it"
	}
	return "not held; keeps it"
}

func (r planReport) rulesNote() string {
	some := func(is func(plan.Rule) bool) bool { return slices.ContainsFunc(r.Rules, is) }
	notes := []string{"What each rule costs was not worked out, so the table says whether the plan stands at its limit. " + r.howToAsk()}
	if some(func(rule plan.Rule) bool { return rule.Cost != nil }) {
		notes = []string{"A rule binds if the plan would be cheaper without it."}
	}
	if some(hasCost) {
		notes = append(notes, "“Costs” is what the LCC would fall by without that rule alone. Where a rule states what is physically possible, that saving cannot be had.")
	}
	if unproved, told := r.unproved(); told && some(func(rule plan.Rule) bool { return rule.Cost != nil }) {
		notes = append(notes, "The plan is proved only to within "+amount(unproved, r.Currency)+", so a rule's cost may be out by about as much.")
	}
	if some(hasWorth) {
		notes = append(notes, r.easingNote())
	}
	if r.isCompared() && some(func(rule plan.Rule) bool { return !rule.Baseline }) {
		notes = append(notes, fmt.Sprintf("The savings are measured against %s, even where a rule would forbid that.", r.asItStands()))
	}
	return sentences(notes...)
}

func (r planReport) easingNote() string {
	const lead = "“Easing is worth” is what the LCC would fall by for each unit, if the limit were "
	if len(r.Sites) > fewSites {
		return lead + "a little higher in all its years. For so many buildings it is an estimate, which treats the measures as divisible."
	}
	return lead + "1% higher in all its years. It is 0 where that is too little to change the plan."
}
