package script

import (
	"fmt"
	"slices"

	"lccc/lang/diag"
)

// Limits on the sites of a script.
const (
	MaxSites            = 10_000
	MaxSiteDeclarations = 1_000_000 // in all sites together
)

// Site is a used file that describes a building, under a name.
type Site struct {
	Name string
	Span diag.Span // its use, or its row of a table
	Row  int       // its number among the rows of its table, from 1; or 0

	Own   *Script // what the file declares, apart from its study
	Whole *Script // that, with the study, climate and tariffs of the using script
	Study *Item   // its own, which is only for running it alone; or nil

	cells map[*diag.Source]diag.Span // the place in the table of each value from there
}

// Title is "site school", with its row if it comes from a table.
func (s *Site) Title() string {
	if s.Row == 0 {
		return "site " + s.Name
	}
	line, _ := s.Span.Position()
	return fmt.Sprintf("site %s (%s:%d)", s.Name, s.Span.Source.Name, line)
}

// Owns reports whether a scope is the site's own, or that of a file that it uses.
func (s *Site) Owns(scope *Scope) bool {
	for scope != nil && scope != s.Own.Main {
		scope = scope.Parent
	}
	return scope != nil
}

// InTable returns the cell that a span lies in, if it comes from the site's
// row, and otherwise the span as it is.
func (s *Site) InTable(span diag.Span) (diag.Span, bool) {
	if cell, found := s.cells[span.Source]; found {
		return cell, true
	}
	return span, false
}

// withSites lists the script, and the own declarations of each of its sites.
func (s *Script) withSites() []*Script {
	all := []*Script{s}
	for _, site := range s.Sites {
		all = append(all, site.Own)
	}
	return all
}

// mark is how far the loader has come.
type mark struct{ items, rules, params, sites, uses, declarations int }

func (l *loader) mark() mark {
	return mark{len(l.Items), len(l.Rules), len(l.Params), len(l.Sites), l.uses, l.declarations}
}

func (l *loader) hasBuildingSince(m mark) bool {
	return l.Faulty["building"] || slices.ContainsFunc(l.Items[m.items:], func(item *Item) bool { return item.Kind.Name == "building" })
}

// takeSite moves all that has been declared since a mark into a site. That
// does not count toward the limits of the using script.
func (l *loader) takeSite(site *Site, scope *Scope, m mark) {
	own := &Script{Source: l.Source, Main: scope, Files: l.Files, Faulty: l.Faulty}
	own.Items, l.Items = l.withoutRepeats(slices.Clone(l.Items[m.items:])), l.Items[:m.items]
	own.Rules, l.Rules = slices.Clone(l.Rules[m.rules:]), l.Rules[:m.rules]
	own.Params, l.Params = slices.Clone(l.Params[m.params:]), l.Params[:m.params]
	own.Items = slices.DeleteFunc(own.Items, func(item *Item) bool {
		switch item.Kind.Name {
		case "study":
			site.Study = item
		case "scenario":
			l.Diagnostics.AddError(item.Span, "a site cannot have scenarios of its own").
				WithHint("move them to the script that uses the site, and pass their params on with: use … with NAME = NAME")
		default:
			return false
		}
		return true
	})
	if len(l.Sites) > m.sites {
		l.Diagnostics.AddError(l.Sites[m.sites].Span, "a site cannot have sites of its own").WithHint("use each building in the main script")
		l.Sites = l.Sites[:m.sites]
	}
	site.Own = own
	l.inSites += l.declarations - m.declarations
	switch {
	case len(l.Sites) == MaxSites:
		l.tooMuch(site.Span, fmt.Sprintf("the script has more than %d sites", MaxSites))
	case l.inSites > MaxSiteDeclarations:
		l.tooManyInSites(site.Span)
	default:
		l.Sites = append(l.Sites, site)
		l.uses, l.declarations = m.uses, m.declarations
	}
}

func (l *loader) tooManyInSites(span diag.Span) {
	l.tooMuch(span, fmt.Sprintf("the sites hold more than %d declarations together", MaxSiteDeclarations))
}

// finishSites gives each site what it takes from the using script, once all of
// that is known.
func (l *loader) finishSites() {
	if len(l.Sites) == 0 {
		return
	}
	l.dropOwnBuilding()
	shared, seen := l.OfKind("study", "climate", "tariff"), map[string]*Site{}
	if l.inSites+len(shared)*len(l.Sites) > MaxSiteDeclarations {
		l.tooManyInSites(l.Sites[0].Span)
		l.Sites = l.Sites[:1]
	}
	l.Sites = slices.DeleteFunc(l.Sites, func(site *Site) bool {
		if first := seen[site.Name]; first != nil {
			l.Diagnostics.AddError(site.Span, "there are two sites called "+site.Name).WithNote(first.Span, "the first is declared here")
			return true
		}
		seen[site.Name] = site
		site.inherit(shared, l.Incomplete)
		return false
	})
}

// dropOwnBuilding refuses what describes a building in a script that has sites.
// If there is a building, that alone is reported.
func (l *loader) dropOwnBuilding() {
	hasBuilding := len(l.OfKind("building")) > 0
	l.Items = slices.DeleteFunc(l.Items, func(item *Item) bool {
		if slices.Contains([]string{"study", "climate", "tariff", "expense", "var", "scenario"}, item.Kind.Name) {
			return false
		}
		if !hasBuilding || item.Kind.Name == "building" {
			l.Diagnostics.AddError(item.Span, "a script with sites cannot have its own "+item.Title()).
				WithNote(l.Sites[0].Span, "the first site is declared here").
				WithHint(`describe each building in a file of its own, and use that file as a site: use "house.lcc" as house`)
		}
		l.Faulty[item.Name] = true
		return true
	})
}

func (s *Site) inherit(shared []*Item, incomplete bool) {
	whole, tariffs := *s.Own, map[string]bool{}
	for _, item := range s.Own.OfKind("tariff") {
		tariffs[item.Name] = true
	}
	hasClimate := len(s.Own.OfKind("climate")) > 0
	inherited := slices.DeleteFunc(slices.Clone(shared), func(item *Item) bool {
		return item.Kind.Name == "climate" && hasClimate || item.Kind.Name == "tariff" && tariffs[item.Name]
	})
	whole.Items, whole.Incomplete = append(inherited, s.Own.Items...), incomplete
	s.Whole = &whole
}
