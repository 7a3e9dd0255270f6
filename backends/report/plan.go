package report

import (
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// A planReport words a plan for one format. It says the same in every format,
// but that a page has charts, a spreadsheet folds nothing, and text leaves out
// the inputs.
type planReport struct {
	*plan.Plan
	format Format
	names  *namer
}

func newPlanReport(p *plan.Plan, f Format) planReport {
	assets := [][]plan.Item{p.Offered, p.Items}
	for _, s := range p.Scenarios {
		assets = append(assets, s.Items)
	}
	r := planReport{Plan: p, format: f, names: newNamer(p.Labels, assets...)}
	r.names.labelSites(p.Sites)
	return r
}

func (r planReport) document() *doc.Document {
	d := &doc.Document{
		Title:    "Retrofit plan",
		Name:     r.Label,
		Subject:  scriptName(r.Script, r.format),
		Caveat:   r.proofCaveat(),
		Lead:     r.headline(),
		List:     r.advice(),
		Detail:   r.costSentence(),
		Notes:    r.Notes,
		Warnings: r.Warnings,
	}
	// In text the comparison with the baseline follows at once, and has them all.
	if r.format != Text || !r.isCompared() {
		d.Figures = r.keyFigures()
	}
	if r.isStock() {
		d.Title = "Retrofit programme"
		d.Add(r.roadmapSection(), r.yearsSection(), r.rulesSection(), r.programmeSection(), r.futuresSection())
		d.Add(r.comparisonSection(), r.returnsSection(), r.itemsSection())
		d.Add(r.siteSections()...)
		d.Add(r.variablesSection(), r.partsSection(), r.cashFlowSection())
	} else {
		d.Add(r.roadmapSection(), r.itemsSection(), r.variablesSection(), r.futuresSection(), r.yearsSection())
		d.Add(r.comparisonSection(), r.measuresSection(), r.returnsSection(), r.rulesSection())
		d.Add(r.partsSection(), r.cashFlowSection(), r.heatSection())
		d.Add(r.billSections()...)
	}
	d.Add(r.alternativesSection(), r.passedOverSection(), r.doneNowSection(), inputsSection(r.Script, r.Inputs, r.format))
	return d
}

func (r planReport) isStock() bool  { return len(r.Sites) > 0 }
func (r planReport) isStaged() bool { return len(r.Roadmap) > 1 }

// isUnchanged says whether the plan is its own baseline.
func (r planReport) isUnchanged() bool {
	b := r.Baseline
	return b != nil && doc.Whole(b.NetSavings).IsNothing() && planKey(b.Chosen) == planKey(r.Chosen)
}

// isCompared says whether there is a baseline to set the plan beside.
func (r planReport) isCompared() bool { return r.Baseline != nil && !r.isUnchanged() }

// asItStands names the baseline in a sentence.
func (r planReport) asItStands() string {
	if r.isStock() {
		return "the buildings as they stand"
	}
	return "the building as it stands"
}

// baselineLabel names the baseline in a table or a legend.
func (r planReport) baselineLabel() string {
	if r.isStock() {
		return "As they stand"
	}
	return "As it stands"
}

// howToAsk says how to get figures that come from comparing optimal plans.
func (r planReport) howToAsk() string {
	if r.Status != plan.Optimal || r.Adopted {
		return "That needs a plan that lccc has proved optimal."
	}
	return "Ask for that with --explain."
}

// newItems returns the items that are not there today.
func newItems(items []plan.Item) []plan.Item {
	return slices.DeleteFunc(slices.Clone(items), isThereToday)
}

// yearsOfItems returns the years in which some item is installed, in order.
func yearsOfItems(items []plan.Item) []int {
	return slices.Compact(slices.Sorted(slices.Values(mapped(items, func(item plan.Item) int { return item.Year }))))
}

func priceAndGrant(items []plan.Item) (price, grant float64) {
	for _, item := range items {
		price, grant = price+item.Price, grant+item.Grant
	}
	return price, grant
}

// firstPeriod says which year and future the heat balance and the bills are
// for, in a study that has several.
func (r planReport) firstPeriod() string {
	var when, future string
	if r.isStaged() {
		when = " for " + yearName(r.Start) + ", after the work of that year"
	}
	if len(r.Scenarios) > 1 {
		future = " in the future “" + r.names.of(r.Scenarios[0].Name) + "”"
		if when != "" {
			future = "," + future
		}
	}
	if when+future == "" {
		return ""
	}
	return "These figures are" + when + future + "."
}

func (r planReport) billSections() []doc.Section {
	var sections []doc.Section
	var escalation string
	years := r.Years
	if len(r.Scenarios) > 0 {
		years = r.Scenarios[0].Years
	}
	stated := sumOf(r.Bills, func(b plan.Bill) float64 { return b.Total })
	if len(years) > 0 && !doc.Whole(years[0].Bill-stated).IsNothing() {
		escalation = "The prices are as stated. The yearly figures above include their escalation, which starts in the first year."
	}
	for _, m := range metersOf(r.Bills) {
		s := meterSection(m, r.Currency, r.names.tariff)
		s.Intro = sentences(r.firstPeriod(), escalation)
		sections = append(sections, s)
	}
	return sections
}
