package study

import (
	"fmt"
	"slices"
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// MaxStockOptions limits the options of all sites together.
const MaxStockOptions = 1_000_000

// pass is one check of the whole script, with one set of settings.
type pass struct {
	main   *checker
	sites  []*checker // just the main one, for a single building
	future *system.Future
}

func checkPass(s *script.Script, settings script.Settings, written *asWritten) *pass {
	main := newChecker(s, settings, written)
	p := &pass{main: main, future: &system.Future{Probability: 1}}
	if len(s.Sites) == 0 {
		main.checkSite()
		p.sites = []*checker{main}
	} else {
		p.checkSites()
		p.future.Algebra = main.Algebra
	}
	main.settleStages(p.sites)
	for _, site := range p.sites {
		site.Calendar = main.Calendar
		p.future.Sites = append(p.future.Sites, site.Site)
	}
	if !p.failed() {
		for _, c := range p.checkers() {
			c.reviewSite()
		}
	}
	for _, c := range p.checkers() {
		c.checkUnusedParams()
	}
	return p
}

// checkSites checks each site, and around them what the using script declares.
func (p *pass) checkSites() {
	main := p.main
	s := main.script()
	main.sites, main.taken = map[string]*checker{}, map[*script.Item]bool{}
	main.checkTerms()
	main.checkVariables()
	main.checkClimate()
	options := 0
	for _, origin := range s.Sites {
		site := newChecker(origin.Whole, main.Study.Settings, main.written)
		site.Name, site.parent, site.origin = origin.Name, main, origin
		site.checkSite()
		main.CountUses(&site.Evaluator)
		for _, t := range site.allTariffs {
			main.taken[t.reader.item] = true
		}
		main.sites[site.Name], p.sites = site, append(p.sites, site)
		if options += len(site.Options); options > MaxStockOptions {
			main.Fail(origin.Span, fmt.Sprintf("with this site the study has more than %d options", MaxStockOptions))
			return
		}
		if site.Exhausted() {
			return // the other sites of its table would take as long
		}
	}
	main.checkTariffs()
	main.checkExpenses()
	main.checkRules()
}

// checkers lists the main checker, and then those of the named sites.
func (p *pass) checkers() []*checker {
	if p.sites[0] == p.main {
		return p.sites
	}
	return append([]*checker{p.main}, p.sites...)
}

func (p *pass) failed() bool {
	return slices.ContainsFunc(p.checkers(), func(c *checker) bool { return c.problems.HasErrors() })
}

func (p *pass) variables() []*system.Variable {
	var all []*system.Variable
	for _, c := range p.checkers() {
		all = append(all, c.variables...)
	}
	return all
}

func (p *pass) noteFactors(stated map[formula.Kind]bool) {
	for _, site := range p.sites {
		for kind, name := range factorNames {
			stated[kind] = stated[kind] || slices.ContainsFunc(site.Meters, func(m *system.Meter) bool { return site.statesFactor(m, name) })
		}
	}
}

// data lists how files were understood. What sites take from the using script
// is listed once, under its own name.
func (p *pass) data() []Data {
	all := slices.Clone(p.main.Study.Data)
	listed := map[string]bool{}
	for _, data := range all {
		listed[data.Name] = true
	}
	for _, site := range p.checkers()[1:] {
		for _, data := range site.Study.Data {
			if site.ownsAttribute(data.Name) {
				data.Name = site.Qualify(data.Name)
				data.Span, _ = site.origin.InTable(data.Span)
			}
			if !listed[data.Name] {
				listed[data.Name], all = true, append(all, data)
			}
		}
	}
	return all
}

// ownsAttribute reports whether a path such as "tariff.grid.energy" is of one
// of the site's own declarations.
func (c *checker) ownsAttribute(path string) bool {
	return slices.ContainsFunc(c.origin.Own.Items, func(item *script.Item) bool { return strings.HasPrefix(path, item.Path("")) })
}

// diagnostics gathers those of all checkers. One that several sites have is
// given once, for the first of them.
func (p *pass) diagnostics() diag.List {
	var found findings
	ofMain := map[findingKey]bool{}
	for _, d := range p.main.problems {
		ofMain[keyOf(d)] = true
	}
	for _, site := range p.checkers()[1:] {
		for _, d := range site.problems.Sorted() {
			key := keyOf(d)
			if ofMain[key] {
				continue
			}
			placed, inTable := placeInTable(d, site.origin)
			if inTable {
				key.span = diag.Span{}
			}
			found.add(key, placed, site.origin.Title())
		}
	}
	return slices.Concat(p.main.problems, found.list(0))
}

// placeInTable returns a diagnostic with the values from a site's row placed in
// its table, and reports whether it is about such a value.
func placeInTable(d *diag.Diagnostic, site *script.Site) (*diag.Diagnostic, bool) {
	placed := *d
	placed.Notes = slices.Clone(d.Notes)
	for i := range placed.Notes {
		placed.Notes[i].Span, _ = site.InTable(placed.Notes[i].Span)
	}
	var inTable bool
	placed.Span, inTable = site.InTable(d.Span)
	return &placed, inTable
}
