package report

import (
	"cmp"
	"fmt"
	"slices"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

// A step is a stage in which something changes, with the quiet stages after it.
type step struct {
	plan.Stage
	bought, retired, kept []plan.Item
}

// stepsOf finds what each stage does with the items. The first is always a step.
func (r planReport) stepsOf(stages []plan.Stage, items []plan.Item) []step {
	var steps []step
	for _, stage := range stages {
		s := step{Stage: stage, retired: r.retiredIn(stage)}
		for _, item := range items {
			switch {
			case item.Year == stage.Year && item.Action == plan.Keep:
				s.kept = append(s.kept, item)
			case item.Year == stage.Year:
				s.bought = append(s.bought, item)
			}
		}
		if last := len(steps) - 1; last >= 0 && len(s.bought)+len(s.retired) == 0 {
			steps[last].End = stage.End
			steps[last].Paid += stage.Paid
			steps[last].Granted += stage.Granted
			steps[last].Others = slices.Concat(steps[last].Others, stage.Others)
			continue
		}
		steps = append(steps, s)
	}
	return steps
}

// retiredIn includes, for the first stage, today's plant that the plan does not keep at all.
func (r planReport) retiredIn(stage plan.Stage) []plan.Item {
	return mapped(stage.Retired, func(name string) plan.Item { return cmp.Or(r.names.assets[name], plan.Item{Name: name}) })
}

// commonSteps returns the steps that are taken whatever the future.
func (r planReport) commonSteps() []step {
	if !r.futuresDiffer() {
		return r.stepsOf(r.Roadmap, r.Items)
	}
	stages, _ := split(r.Roadmap, func(s plan.Stage) bool { return s.Year < *r.Known })
	return r.stepsOf(stages, mapped(r.Items, func(item plan.Item) plan.Item {
		if int(item.Renewed) >= *r.Known { // some futures may have retired it by then
			item.Renewed = 0
		}
		return item
	}))
}

func (r planReport) roadmapSection() doc.Section {
	steps := r.commonSteps()
	if len(steps) == 0 || !r.isStaged() && !r.isStock() {
		return doc.Section{}
	}
	s := doc.Section{Title: "Roadmap"}
	t := r.roadmapTable(steps, true)
	t.Name = "Roadmap"
	t.Note = "“Paid” is all that is bought in those years, before grants. The bill, energy and CO₂ are those of a step's first year. Nothing here is discounted."
	if r.futuresDiffer() {
		s.Title = "What to do now"
		s.Intro = fmt.Sprintf("Until %s the plan is the same in every future. The yearly figures are expected values.", yearName(*r.Known))
	} else if r.format == HTML && !r.isStock() && len(r.Items) > 0 {
		s.Charts = append(s.Charts, r.timeline("What is in place in each year", r.Items))
	}
	s.Tables = []doc.Table{t}
	return s
}

// roadmapTable has a row for each step, and under it one for each thing that is done.
func (r planReport) roadmapTable(steps []step, withBaseline bool) doc.Table {
	t := doc.Table{Columns: []doc.Column{
		{Name: "When and what"}, {Name: "Paid", Unit: r.Currency}, {Name: "Grants", Unit: r.Currency, Optional: true},
		{Name: "Bill", Unit: r.Currency + "/year"}, {Name: "Energy", Unit: "kWh/year"},
		{Name: "Primary", Unit: "kWh/year", Optional: true}, {Name: "CO₂", Unit: "kg/year", Optional: true},
	}}
	yearly := func(f plan.Figures) []doc.Cell { return wholes(f.Bill, f.Energy, f.Primary, f.CO2) }
	if withBaseline && r.isCompared() && len(r.Baseline.Years) > 0 {
		t.Add(append([]doc.Cell{doc.Text(r.baselineLabel() + ", in " + yearName(r.Start)), {}, {}}, yearly(r.Baseline.Years[0])...)...)
	}
	var paid, granted float64
	for _, s := range steps {
		years := yearRange(s.Year, s.End-1)
		if yearName(s.Year) != yearRange(s.Year, s.Year) {
			years = capitalised(plural(s.End-s.Year, "year")) + " " + years
		}
		t.AddAs(doc.Group, append([]doc.Cell{doc.Text(years), doc.Whole(s.Paid), unlessZero(s.Granted)}, yearly(s.Figures)...)...)
		r.addDeeds(&t, s)
		paid, granted = paid+s.Paid, granted+s.Granted
	}
	if len(steps) > 1 {
		t.AddAs(doc.Total, doc.Text("Total"), doc.Whole(paid), doc.Whole(granted))
	}
	return t.Prune()
}

// addDeeds adds the rows under a step. A stock has one for all buildings that do the same.
func (r planReport) addDeeds(t *doc.Table, s step) {
	add := func(what string, money ...doc.Cell) {
		t.AddAs(doc.Member, append([]doc.Cell{doc.Text(capitalised(what))}, money...)...)
	}
	rest := s.Paid
	for _, alike := range r.alike(s.bought, r.names.action) {
		price, grant := priceAndGrant(alike)
		add(r.names.action(alike[0])+r.extent(alike), doc.Whole(price), unlessZero(grant))
		rest -= price
	}
	for _, alike := range r.alike(s.retired, r.names.retirement) {
		add(r.names.retirement(alike[0]) + r.inBuildings(alike))
	}
	if !r.isStock() {
		for _, item := range s.kept {
			add(r.names.action(item) + r.extent([]plan.Item{item}))
		}
	}
	const mostOthers = 6
	others := groupBy(s.Others, r.otherPurchase)
	if len(others) > mostOthers || r.isStock() {
		others = nil
	}
	for _, alike := range others {
		cost := sumOf(alike, func(part plan.Payment) float64 { return part.Cost })
		when := mapped(alike, func(part plan.Payment) string { return yearName(part.Year) })
		if len(when) > mostOthers {
			when = []string{"each of " + counted(len(when), "year")}
		}
		add(r.otherPurchase(alike[0])+" in "+listed(when), doc.Whole(cost))
		rest -= cost
	}
	if !doc.Whole(rest).IsNothing() {
		add("renewals and other purchases", doc.Whole(rest))
	}
}

// otherPurchase says what is paid for, where that is no new measure.
func (r planReport) otherPurchase(part plan.Payment) string {
	label := r.Labels[part.Of]
	name := cmp.Or(label, natural(part.Declared), part.Name)
	if item, isAsset := r.names.assets[part.Of]; isAsset {
		return "renew " + the(r.names.brief(item), label)
	}
	switch part.Category {
	case plan.Envelope:
		return "renew " + the(name, label) + " like for like"
	case plan.Fees:
		return "connect to " + name
	default:
		return name
	}
}

// alike groups the items for which the same is said. Only a stock has several in a group.
func (r planReport) alike(items []plan.Item, say func(plan.Item) string) [][]plan.Item {
	if !r.isStock() {
		return slices.Collect(slices.Chunk(items, 1))
	}
	return groupBy(items, say)
}

// extent says how large an item is, or in a stock how many buildings get it.
func (r planReport) extent(alike []plan.Item) string {
	if r.isStock() {
		return r.inBuildings(alike)
	}
	item := alike[0]
	size := plantSize(item)
	if item.Part != "" {
		size = amount(item.Size, item.Unit)
	}
	return bracketed(size, r.particulars(item))
}

// timeline draws a bar for each item, over the years in which it is in place.
func (r planReport) timeline(title string, items []plan.Item) markup.HTML {
	bars := chart.Bars{X: chart.Axis{Name: "Year", Years: true}, Origin: float64(r.Start)}
	bars.Title = title
	keys := []chart.Key{
		{Name: "Plant that is there today", Colour: chart.Grey},
		{Name: "Work on the building", Colour: chart.Palette(0)},
		{Name: "New plant", Colour: chart.Palette(2)},
	}
	kind := func(item plan.Item) int {
		switch {
		case isThereToday(item):
			return 0
		case item.Action == plan.Install:
			return 2
		}
		return 1
	}
	items = slices.SortedStableFunc(slices.Values(items), func(a, b plan.Item) int {
		return cmp.Or(cmp.Compare(a.Year, b.Year), cmp.Compare(kind(a), kind(b)))
	})
	if len(items) > mostBars {
		bars.Note = fmt.Sprintf("These are the first %d of the %s.", mostBars, counted(len(items), "item"))
		items = items[:mostBars]
	}
	for _, item := range items {
		key := keys[kind(item)]
		span := chart.Span{From: float64(item.Year), To: float64(cmp.Or(item.Retired, r.Start+r.Horizon)), Colour: key.Colour}
		span.Tooltip = capitalised(r.names.action(item)) + r.extent([]plan.Item{item}) + "\nFrom " + yearName(item.Year)
		if item.Retired != 0 {
			span.Label = "until " + yearName(item.Retired)
			span.Tooltip += " " + span.Label
		}
		if !isThereToday(item) {
			span.Label = sentences(r.when(item.Year), span.Label)
		}
		bars.Rows = append(bars.Rows, chart.BarRow{Label: capitalised(r.names.brief(item)), Spans: []chart.Span{span}})
		if !slices.Contains(bars.Legend, key) {
			bars.Legend = append(bars.Legend, key)
		}
	}
	return bars.Draw()
}
