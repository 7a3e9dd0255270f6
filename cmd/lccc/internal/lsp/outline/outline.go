// Package outline says what the words of a script mean, where its names are
// declared and what may be written at a place. It goes by tokens and not by the
// syntax tree, since a line that is being typed has none.
package outline

import (
	"slices"
	"strings"

	"lccc/compiler"
	"lccc/lang"
	"lccc/lang/diag"
)

// Limits on following uses. The compiler refuses a script long before them.
const (
	maxDepth      = 64
	maxStatements = 200_000
)

const referencePath = "std/reference"

// Script is a script with all that it uses.
type Script struct {
	main  *file
	items []symbol // of every file, by the names that they have in the main one
	// origins holds, by the path of a file, the main file's uses that lead to it.
	origins map[string][]*statement

	kinds      []compiler.Kind
	vocabulary *lang.Vocabulary
	reader     Files
	files      map[string]*file // by path; nil if it cannot be read
	budget     int              // of statements
}

type file struct {
	source     *diag.Source
	statements []*statement
}

// A symbol is a declared name.
type symbol struct {
	name     string
	span     diag.Span // of the name, which is in a use if that renames it
	declared *statement
	site     []symbol // all that it declares, if it is a site. The rows of a table are one, without a name
}

// Load reads a script and the files that it uses. The source's name is its
// absolute path.
func Load(source *diag.Source, files Files) *Script {
	s := &Script{
		origins: map[string][]*statement{}, kinds: compiler.Kinds(), vocabulary: compiler.Vocabulary(),
		reader: files, files: map[string]*file{}, budget: maxStatements,
	}
	s.main = s.scan(source)
	s.files[source.Name] = s.main
	s.items = s.gather([]*file{s.main}, nil)
	hasBuilding := len(s.ofKind("building", "climate", "glazing", "surface", "use")) > 0
	if onlyTariffs := len(s.ofKind("tariff")) == len(s.items); !hasBuilding && !onlyTariffs {
		s.items = append(s.items, s.gather([]*file{s.open(referencePath)}, nil)...)
	}
	return s
}

func (s *Script) scan(source *diag.Source) *file {
	return &file{source, split(lang.Tokens(source, s.vocabulary))}
}

// gather returns the items of the last file in a chain of uses, which starts
// with the main file's use origin.
func (s *Script) gather(chain []*file, origin *statement) []symbol {
	var items []symbol
	for _, st := range chain[len(chain)-1].statements {
		if s.budget--; s.budget < 0 {
			break
		}
		if st.kind == "use" {
			items = append(items, s.follow(st, chain, origin)...)
		} else if st.nameIndex() >= 0 && st.kind != "param" {
			items = append(items, symbolOf(st))
		}
	}
	return items
}

func (s *Script) follow(use *statement, chain []*file, origin *statement) []symbol {
	if origin == nil {
		origin = use
	}
	path := pathOf(use)
	s.origins[path] = append(s.origins[path], origin)
	used := s.open(path)
	if used == nil || slices.Contains(chain, used) || len(chain) > maxDepth {
		return nil
	}
	items := s.gather(append(slices.Clip(chain), used), origin)
	isSite := len(items) > 1 && len(ofKind(items, "building")) > 0
	switch {
	case isOneOf(use.at(2), "for"):
		return []symbol{{span: use.at(3).Span, declared: use, site: items}}
	case use.nameIndex() >= 0 && isSite:
		site := symbolOf(use)
		site.site = items
		return []symbol{site}
	case use.nameIndex() >= 0 && len(items) == 1:
		alias := symbolOf(use)
		items[0].name, items[0].span = alias.name, alias.span
	}
	return items
}

func symbolOf(st *statement) symbol {
	name := st.at(st.nameIndex())
	return symbol{name: word(name), span: name.Span, declared: st}
}

func (f *file) params() []symbol {
	var all []symbol
	for _, st := range f.statements {
		if st.kind == "param" && st.nameIndex() >= 0 {
			all = append(all, symbolOf(st))
		}
	}
	return all
}

func (s *Script) ofKind(kinds ...string) []symbol { return ofKind(s.items, kinds...) }

// assumeRow takes the word before the dot of a name for a row of the first
// table of sites, unless something else is called so. Tables are not read.
func (s *Script) assumeRow(name string) {
	head, _, dotted := strings.Cut(name, ".")
	table := slices.IndexFunc(s.items, func(item symbol) bool { return item.name == "" })
	if dotted && table >= 0 && len(called(s.items, head)) == 0 {
		row := s.items[table]
		row.name = head
		s.items = append(s.items, row)
	}
}

// inSite returns what the names after a site's own can stand for.
func (s *Script) inSite(site symbol) []symbol { return slices.Concat(site.site, s.ofKind("tariff")) }

func called(items []symbol, name string) []symbol {
	return slices.DeleteFunc(slices.Clone(items), func(item symbol) bool { return item.name != name })
}

func ofKind(items []symbol, kinds ...string) []symbol {
	var all []symbol
	for _, item := range items {
		if slices.Contains(kinds, item.declared.kind) {
			all = append(all, item)
		}
	}
	return all
}

// Origin returns the place in the script that a diagnostic about another file
// is best shown at: the path of the use that brings that file in. Without such
// a use it is a note's place, or else no place.
func (s *Script) Origin(d *diag.Diagnostic) diag.Span {
	var uses []*statement
	if d.Span.Source != nil {
		uses = s.origins[canonical(d.Span.Source.Name)]
	}
	var noted diag.Span
	for _, note := range slices.Backward(d.Notes) {
		if note.Span.Source == nil || note.Span.Source.Name != s.main.source.Name {
			continue
		}
		noted = note.Span
		// Of several uses of one file, a note tells which gave the bad value.
		if st := s.main.statementAt(noted.Start); slices.Contains(uses, st) {
			return st.at(1).Span
		}
	}
	if len(uses) > 0 {
		return uses[0].at(1).Span
	}
	return noted
}

// statementAt returns the statement that holds an offset or ends there, or nil.
func (f *file) statementAt(offset int) *statement {
	for _, st := range slices.Backward(f.statements) {
		if span := st.span(); span.Start <= offset && offset <= span.End {
			return st
		}
	}
	return nil
}

// tokenAt returns the token that holds an offset or ends there, signs apart, as
// an index into its statement. The statement is nil if there is none.
func (f *file) tokenAt(offset int) (*statement, int) {
	st := f.statementAt(offset)
	if st == nil {
		return nil, 0
	}
	for i, t := range slices.Backward(st.tokens) {
		if t.Span.Start <= offset && offset <= t.Span.End && t.Class != lang.ClassOperator {
			return st, i
		}
	}
	return nil, 0
}
