package report

import (
	"fmt"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// headline says in one short sentence what the plan asks for and what it gives.
func (r planReport) headline() string {
	bought := newItems(r.Items)
	years, sites := yearsOfItems(bought), groupBy(bought, siteOf)

	var what string
	switch {
	case r.futuresDiffer() && *r.Known == r.Start:
		what = "choose the plan for the future that comes"
	case r.futuresDiffer() && r.firstMeasures() == 0:
		what = "wait until " + yearName(*r.Known) + " to decide"
	case r.futuresDiffer():
		what = "start with " + counted(r.firstMeasures(), "measure") + ", decide the rest in " + yearName(*r.Known)
	case len(bought) == 0 && (len(r.Items) == 0 || r.isUnchanged()):
		return sentence("leave " + r.asItStands())
	case len(bought) == 0:
		what = "buy nothing new"
	case len(r.Sites) == 2 && len(sites) == 2:
		what = "renovate both buildings"
	case r.isStock() && len(sites) == len(r.Sites) && len(sites) > 1:
		what = "renovate all " + counted(len(sites), "building")
	case r.isStock():
		what = fmt.Sprintf("renovate %s of the %s", doc.Count(len(sites)), counted(len(r.Sites), "building"))
	case len(years) > 1:
		what = "renovate in " + counted(len(years), "step")
	case years[0] > r.Start:
		what = "renovate in " + yearName(years[0])
	case r.Investment >= 1:
		what = "invest " + amount(r.Investment, r.Currency) + " now"
	default:
		what = "renovate now"
	}
	if !r.isCompared() || r.Baseline.NetSavings < 1 {
		return sentence(what)
	}
	saved := amount(r.Baseline.NetSavings, r.Currency)
	if len(r.Scenarios) > 1 {
		saved = "an expected " + saved
	}
	return sentence(fmt.Sprintf("%s, and save %s over %s", what, saved, counted(r.Horizon, "year")))
}

// firstMeasures counts what is bought before the future is known.
func (r planReport) firstMeasures() int {
	first, _ := split(newItems(r.Items), func(item plan.Item) bool { return item.Year < *r.Known })
	return len(first)
}

// advice lists what to do: a line for each item, or for each step of a roadmap.
func (r planReport) advice() []string {
	var lines []string
	if !r.isStaged() && !r.futuresDiffer() {
		for _, phrase := range r.phrases(r.Items, r.retiredIn(at(r.Roadmap, 0))) {
			lines = append(lines, sentence(phrase))
		}
		return lines
	}
	for _, s := range r.commonSteps() {
		if phrases := r.phrases(s.bought, s.retired); len(phrases) > 0 {
			lines = append(lines, capitalised(r.when(s.Year))+": "+strings.Join(phrases, "; ")+"."+r.priceOf(s))
		}
	}
	if !r.futuresDiffer() {
		return lines
	}
	for _, future := range r.Scenarios {
		var steps []string
		for _, s := range r.laterSteps(future) {
			if phrases := r.phrases(s.bought, s.retired); len(phrases) > 0 {
				steps = append(steps, "in "+yearName(s.Year)+", "+strings.Join(phrases, "; "))
			}
		}
		if len(steps) == 0 {
			steps = []string{"do nothing more"}
		}
		lines = append(lines, fmt.Sprintf("If the future is “%s”: %s.", r.names.of(future.Name), strings.Join(steps, ". Then, ")))
	}
	return lines
}

// priceOf says what a step's measures cost. A stock's phrases have said that already.
func (r planReport) priceOf(s step) string {
	if r.isStock() || len(s.bought) == 0 {
		return ""
	}
	return " This costs " + r.netPrice(s.bought) + "."
}

// netPrice returns "16,000 EUR after grants".
func (r planReport) netPrice(items []plan.Item) string {
	price, grant := priceAndGrant(items)
	if doc.Whole(grant).IsNothing() {
		return amount(price, r.Currency)
	}
	return amount(price-grant, r.Currency) + " after grants"
}

func (r planReport) when(year int) string {
	if year == 0 {
		return "now"
	}
	return yearName(year)
}

// phrases says what is done with each item. Many items are counted instead.
func (r planReport) phrases(items, retired []plan.Item) []string {
	const mostNamed = 8
	var phrases []string
	if r.isStock() {
		return r.stockPhrases(newItems(items), retired)
	}
	for _, family := range groupBy(items, func(item plan.Item) plan.Action { return item.Action }) {
		if len(items) > mostNamed && len(family) > mostNamed/2 {
			phrases = append(phrases, summedUp(family[0].Action, len(family)))
			continue
		}
		for _, item := range family {
			phrases = append(phrases, r.names.action(item)+bracketed(plantSize(item)))
		}
	}
	for _, item := range retired {
		phrases = append(phrases, r.names.retirement(item))
	}
	return phrases
}

func summedUp(action plan.Action, n int) string {
	switch action {
	case plan.Replace:
		return "replace " + counted(n, "set") + " of windows"
	case plan.Insulate:
		return "insulate " + counted(n, "surface")
	case plan.Install, plan.Keep, plan.Renew:
		return string(action) + " " + counted(n, "piece") + " of plant"
	default:
		return "carry out " + counted(n, "measure")
	}
}

func (r planReport) proofCaveat() string {
	var gap string
	if r.Gap != nil && finite(*r.Gap) {
		gap = percent(*r.Gap)
	}
	if r.Status == plan.Optimal {
		if !r.Adopted {
			return ""
		}
		claim := "but states no gap, so a cheaper plan may exist"
		if gap != "" {
			claim = "with a gap of " + gap
		}
		return "The solution file calls this plan optimal, " + claim + ". That is the file's word: lccc has checked and priced the plan, and has not proved it."
	}
	cause := "the search ended before it could rule out a cheaper one"
	if r.Status == plan.Feasible || r.Adopted {
		cause = "it was read from a solution that holds no proof"
	}
	bound := "How much less the best plan costs is not known."
	if gap != "" {
		bound = "The best plan may cost up to " + gap + " less (the gap)."
	}
	return "This plan is valid but not proved optimal: " + cause + ". " + bound
}

// againstBaseline ends a sentence that has stated the LCC.
func (r planReport) againstBaseline() string {
	switch b := r.Baseline; {
	case !r.isCompared():
		return ""
	case doc.Whole(b.NetSavings).IsNothing():
		return ", the same as for " + r.asItStands()
	case b.NetSavings > 0:
		return ", which is " + amount(b.NetSavings, r.Currency) + " less than for " + r.asItStands()
	default:
		return ", which is " + amount(-b.NetSavings, r.Currency) + " more than for " + r.asItStands()
	}
}

// expected marks a figure that is a mean over the futures.
func (r planReport) expected(figure string) string {
	if len(r.Scenarios) > 1 {
		return "expected " + figure
	}
	return figure
}

// unproved returns how much cheaper a plan may be than one that is called
// optimal. A gap is told only if it is wider than the default of a millionth.
func (r planReport) unproved() (money float64, told bool) {
	if r.Gap == nil || !finite(*r.Gap) || *r.Gap < 2e-6 {
		return 0, false
	}
	return *r.Gap * max(r.LCC, -r.LCC), true
}

func (r planReport) costSentence() string {
	cost := fmt.Sprintf("The %s (LCC) is %s over %s at a discount rate of %s",
		r.expected("life-cycle cost"), amount(r.LCC, r.Currency), counted(r.Horizon, "year"), percent(r.Rate)) + r.againstBaseline()
	if b := r.Baseline; r.isCompared() && b.Investment >= 1 && r.Investment >= 1 {
		cost += fmt.Sprintf(". Even without the plan, %s would have to be paid now", amount(b.Investment, r.Currency))
	}
	if r.Status != plan.Optimal || r.Adopted {
		return cost + "."
	}
	unproved, told := r.unproved()
	if !told {
		return cost + ". The plan is proved optimal."
	}
	return fmt.Sprintf("%s. The plan is proved optimal to within %s: no plan is more than %s cheaper.",
		cost, doc.Significant(100**r.Gap, 2).String()+"%", amount(unproved, r.Currency))
}

func (r planReport) keyFigures() []doc.Figure {
	var figures []doc.Figure
	add := func(label string, value doc.Cell, unit string) {
		figures = append(figures, doc.Figure{Label: label, Value: value, Unit: unit})
	}
	add(capitalised(r.expected("life-cycle cost")), doc.Whole(r.LCC), r.Currency)
	if r.isCompared() {
		add(capitalised(r.expected("net savings")), doc.Whole(r.Baseline.NetSavings), r.Currency)
	}
	add("Investment now", doc.Whole(r.Investment), r.Currency)
	before, after := r.beforeAndAfter()
	var finished string
	if r.isStaged() {
		finished = " in " + yearName(after.Year)
	}
	if before == nil {
		add("Energy bought"+finished, doc.Whole(after.Energy), "kWh/year")
		if after.CO2 != 0 {
			add("CO₂"+finished, doc.Whole(after.CO2), "kg/year")
		}
		return figures
	}
	if years := r.Baseline.StaticPayback; years != nil {
		add("Payback of the measures", doc.Number(*years, 1), "years")
	}
	add("Energy saved"+finished, doc.Whole(before.Energy-after.Energy), "kWh/year")
	if before.CO2 != 0 || after.CO2 != 0 {
		add("CO₂ saved"+finished, doc.Whole(before.CO2-after.CO2), "kg/year")
	} else if irr := r.Baseline.IRR; irr != nil {
		add("Internal rate of return", doc.Percent(*irr, 1), "")
	}
	return figures
}
