package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// fewSites is the most buildings that are each explained in full. The compiler
// draws the same line, and only estimates what a limit is worth beyond it.
const fewSites = 10

func siteOf(item plan.Item) string { return item.Site }

// inBuildings returns " at school" or " in 12 buildings", and nothing outside a stock.
func (r planReport) inBuildings(alike []plan.Item) string {
	const mostNamed = 3
	switch {
	case !r.isStock():
		return ""
	case len(alike) > mostNamed:
		return " in " + counted(len(alike), "building")
	}
	return " at " + listed(mapped(alike, func(item plan.Item) string { return r.names.site(item.Site) }))
}

// stockPhrases sums up what a stock does at one time.
func (r planReport) stockPhrases(bought, retired []plan.Item) []string {
	var phrases []string
	if len(bought) > 0 {
		sites := mapped(groupBy(bought, siteOf), func(own []plan.Item) plan.Item { return own[0] })
		phrases = append(phrases, counted(len(bought), "measure")+r.inBuildings(sites)+", for "+r.netPrice(bought))
	}
	if alike := groupBy(retired, r.names.retirement); len(alike) == 1 {
		phrases = append(phrases, r.names.retirement(retired[0])+r.inBuildings(retired))
	} else if len(alike) > 1 {
		phrases = append(phrases, "retire "+counted(len(retired), "piece")+" of plant")
	}
	return phrases
}

// programmeSection has a row for each building, and a column for each year in which something is bought.
func (r planReport) programmeSection() doc.Section {
	bought := newItems(r.Items)
	years := yearsOfItems(bought)
	t := doc.Table{Name: "Buildings", Sortable: true, Columns: []doc.Column{{Name: "Building"}}}
	for _, year := range years {
		t.Columns = append(t.Columns, doc.Column{Name: capitalised(yearName(year)), Unit: r.Currency})
	}
	t.Columns = append(t.Columns, doc.Column{Name: "LCC", Unit: r.Currency},
		doc.Column{Name: "Net savings", Unit: r.Currency, Optional: true}, doc.Column{Name: "CO₂ saved", Unit: "kg/year", Optional: true})
	bySite := indexBy(bought, siteOf)
	for _, site := range r.Sites {
		t.Add(r.programmeCells(r.names.site(site.Name), site, years, bySite[site.Name])...)
	}
	if shared := r.sharedCosts(); shared != nil {
		t.Add(r.programmeCells("Shared costs", shared, years, nil)...)
	}
	t.AddAs(doc.Total, r.programmeCells("Total", r.Plan, years, bought)...)
	t.Note = "A year's column has the price of the measures that are bought in it, less grants. Renewals are not in it."
	if r.futuresDiffer() {
		t.Note += " Nor are the measures that depend on the future."
	}
	return doc.Section{Title: "Buildings by year", Tables: []doc.Table{t.Prune()}}
}

// sharedCosts returns what belongs to no building, so that the rows sum to the
// total. It is nil if there is nothing of the kind.
func (r planReport) sharedCosts() *plan.Plan {
	shared := &plan.Plan{LCC: r.LCC - sumOf(r.Sites, func(site *plan.Plan) float64 { return site.LCC })}
	var saved float64
	if r.Baseline != nil && !slices.ContainsFunc(r.Sites, func(site *plan.Plan) bool { return site.Baseline == nil }) {
		saved = r.Baseline.NetSavings - sumOf(r.Sites, func(site *plan.Plan) float64 { return site.Baseline.NetSavings })
		shared.Baseline = &plan.Baseline{NetSavings: saved}
	}
	if doc.Whole(shared.LCC).IsNothing() && doc.Whole(saved).IsNothing() {
		return nil
	}
	return shared
}

func (r planReport) programmeCells(name string, p *plan.Plan, years []int, bought []plan.Item) []doc.Cell {
	cells := []doc.Cell{doc.Text(name)}
	for _, year := range years {
		var cell doc.Cell
		if items, _ := split(bought, func(item plan.Item) bool { return item.Year == year }); len(items) > 0 {
			price, grant := priceAndGrant(items)
			cell = doc.Whole(price - grant)
			if p != r.Plan {
				cell.Aside = strings.Join(mapped(items, r.names.shortest), "\n")
			}
		}
		cells = append(cells, cell)
	}
	cells = append(cells, doc.Whole(p.LCC))
	if p.Baseline != nil {
		cells = append(cells, doc.Whole(p.Baseline.NetSavings))
		if c := p.Comparison; c != nil && r.format != Text { // a line of text has no room for it
			cells = append(cells, doc.Whole(c.Before.CO2-c.After.CO2))
		}
	}
	return cells
}

// shortest names an item in a narrow cell: an option by the part that it is for.
func (n *namer) shortest(item plan.Item) string {
	if item.Part != "" {
		return place(item)
	}
	return n.product(item)
}

// ofSite words a site's own plan, with the stock's names and stages.
func (r planReport) ofSite(site *plan.Plan) planReport {
	own := *site
	own.Currency, own.Start, own.Horizon = r.Currency, r.Start, r.Horizon
	if len(own.Roadmap) == 0 {
		own.Roadmap = r.Roadmap
	}
	return planReport{Plan: &own, format: r.format, names: r.names}
}

// siteSections gives each building's own plan. A spreadsheet has them all in
// the table of items, and text has a few lines for each.
func (r planReport) siteSections() []doc.Section {
	all := doc.Section{Title: "Each building's plan"}
	bySite := indexBy(purchases(r.Plan), func(p purchase) string { return p.Site })
	switch r.format {
	case XLSX:
		all.Tables = []doc.Table{r.siteFiguresTable()}
		for _, site := range r.Sites {
			if own := r.ofSite(site); own.hasMeasures() {
				t := own.measuresTable()
				t.Name += " " + r.names.site(site.Name)
				all.Tables = append(all.Tables, t)
			}
		}
	case Text:
		all.Tables = []doc.Table{r.briefSitesTable(bySite)}
	default:
		var sections []doc.Section
		for _, site := range r.Sites {
			own := r.ofSite(site)
			t := own.itemsTable(byYear(bySite[site.Name]))
			t.Note = sentence(listed(r.retiredAtOnce(site)))
			if len(r.Sites) <= fewSites {
				sections = append(sections, own.siteSection(t))
				continue
			}
			t.Caption, t.Note = r.names.site(site.Name), sentences(t.Note, own.siteSummary())
			all.Tables = append(all.Tables, t)
		}
		return append(sections, all)
	}
	return []doc.Section{all}
}

func byYear(items []purchase) []purchase {
	return slices.SortedStableFunc(slices.Values(items), func(a, b purchase) int { return cmp.Compare(a.Year, b.Year) })
}

// siteSection is the fuller account that a building gets when there are few.
func (r planReport) siteSection(items doc.Table) doc.Section {
	s := doc.Section{Title: capitalised(r.names.site(r.Name)), Intro: r.siteCost()}
	for _, t := range []doc.Table{items, r.comparisonTable(r.beforeAndAfter())} {
		if len(t.Rows) > 0 {
			s.Tables = append(s.Tables, t)
		}
	}
	if r.hasMeasures() {
		s.Tables = append(s.Tables, r.measuresTable())
	}
	return s
}

func (r planReport) siteCost() string {
	return "Its LCC is " + amount(r.LCC, r.Currency) + r.againstBaseline() + "."
}

func (r planReport) siteSummary() string {
	before, after := r.beforeAndAfter()
	if before == nil {
		return r.siteCost()
	}
	fromTo := func(name string, from, to float64, unit string) string {
		return fmt.Sprintf("%s from %s to %s", name, doc.Whole(from), amount(to, unit))
	}
	changes := []string{fromTo("the bill goes", before.Bill, after.Bill, r.Currency), fromTo("energy", before.Energy, after.Energy, "kWh")}
	if before.CO2 != 0 || after.CO2 != 0 {
		changes = append(changes, fromTo("CO₂", before.CO2, after.CO2, "kg"))
	}
	return r.siteCost() + " In a year, " + listed(changes) + "."
}

func (r planReport) briefSitesTable(bySite map[string][]purchase) doc.Table {
	t := doc.Table{Columns: []doc.Column{{Name: "Building"}, {Name: "What is done"}}}
	for _, site := range r.Sites {
		deeds := append(r.retiredAtOnce(site), r.deeds(bySite[site.Name])...)
		t.Add(doc.Text(r.names.site(site.Name)), doc.Text(cmp.Or(strings.Join(deeds, "; "), "nothing")))
	}
	return t
}

// retiredAtOnce tells of today's plant that a site does not keep at all, and that is therefore no item.
func (r planReport) retiredAtOnce(site *plan.Plan) []string {
	return mapped(r.retiredIn(at(site.Roadmap, 0)), func(item plan.Item) string { return r.names.retirement(item) + " now" })
}

// deeds says what is bought and retired at a site, in the order of the years.
func (r planReport) deeds(items []purchase) []string {
	type deed struct {
		year  int
		words string
	}
	var all []deed
	add := func(p purchase, year int, words string) {
		if r.isStaged() {
			words += " in " + yearName(year)
		}
		if p.future != "" {
			words += " if “" + r.names.of(p.future) + "”"
		}
		all = append(all, deed{year, words})
	}
	for _, p := range items {
		switch p.Action {
		case plan.Keep:
		case plan.Renew:
			add(p, p.Year, r.names.action(p.Item)+bracketed(plantSize(p.Item)))
		default:
			add(p, p.Year, r.names.brief(p.Item)+bracketed(plantSize(p.Item)))
		}
	}
	for _, p := range items {
		if p.Retired != 0 {
			add(p, p.Retired, r.names.retirement(p.Item))
		}
	}
	slices.SortStableFunc(all, func(a, b deed) int { return cmp.Compare(a.year, b.year) })
	return mapped(all, func(d deed) string { return d.words })
}

func (r planReport) siteFiguresTable() doc.Table {
	t := doc.Table{Name: "Buildings before and after", Columns: []doc.Column{{Name: "Building"}, {Name: "Area", Unit: "m²", Optional: true}}}
	for _, side := range []string{"before", "after"} {
		for _, c := range []doc.Column{{Name: "Bill", Unit: r.Currency}, {Name: "Energy", Unit: "kWh"}, {Name: "Primary", Unit: "kWh"}, {Name: "CO₂", Unit: "kg"}} {
			t.Columns = append(t.Columns, doc.Column{Name: c.Name + " " + side, Unit: c.Unit + "/year", Optional: true})
		}
	}
	for _, site := range r.Sites {
		own := r.ofSite(site)
		before, after := own.beforeAndAfter()
		cells := append([]doc.Cell{doc.Text(r.names.site(site.Name)), unlessZero(site.Area)}, make([]doc.Cell, 4)...)
		if own.isUnchanged() {
			before = &after
		}
		if before != nil {
			copy(cells[2:], wholes(before.Bill, before.Energy, before.Primary, before.CO2))
		}
		t.Add(append(cells, wholes(after.Bill, after.Energy, after.Primary, after.CO2)...)...)
	}
	return t.Prune()
}
