// Package script gathers a script and all that it uses into one set of
// declarations.
//
// Load parses the main file, and spreads out each "use" in its place. Every use
// of a file gets a Scope, which holds that use's params. An expression is kept
// together with its scope, as a Bound, and nothing is worked out here. A used
// file that is a site is kept apart, as a Script of its own.
//
// A Script never changes. Values from outside, such as those of --set, a sweep
// or a scenario, are Settings, so one Script can be checked many times.
package script

import (
	"lccc/compiler/internal/study/kinds"
	"lccc/lang"
	"lccc/lang/diag"
)

// Script is a main file with its uses spread out.
type Script struct {
	Source *diag.Source
	Main   *Scope
	Items  []*Item
	Rules  []Rule
	Params []*Param
	Sites  []*Site
	Files  *Files

	Reference bool // std/reference stands in for the building
	Library   bool // it describes no building, and none stands in
	Excerpt   bool // declarations have been left out, and their params are not checked
	// Faulty holds the kinds and names of declarations that could not be read,
	// and Incomplete says that a whole file could not. Both are there to keep
	// one error from causing others.
	Faulty     map[string]bool
	Incomplete bool

	Diagnostics diag.List
}

// Scope is one use of one file.
type Scope struct {
	Parent  *Scope // of the file that uses it, or nil
	Dir     string // that its paths are relative to
	Alias   string // the name after "as"
	Params  map[string]*Param
	Renamed map[string]string
}

// Global returns what a name in this scope is called in the whole script.
func (s *Scope) Global(name string) string {
	if renamed, ok := s.Renamed[name]; ok {
		return renamed
	}
	return name
}

// Bound is an expression with the scope that it was written in.
type Bound struct {
	Expr  lang.Expr // nil for a flag, or for what could not be read
	Scope *Scope
}

// Rule is a require.
type Rule struct {
	Condition Bound
	When      Bound // its Expr is nil if the rule has none
}

// Param is a named value.
type Param struct {
	Name  *lang.Name
	Owner *Scope
	Value Bound
}

// Item is a declaration of some kind.
type Item struct {
	Kind      *kinds.Kind
	Name      string
	Span      diag.Span // of its kind and name
	Attrs     []Attr
	With      []*lang.Param // the params that a scenario sets
	Scope     *Scope
	Reference bool     // it comes from std/reference
	Misspelt  []string // attributes that a misspelt word was probably meant for
}

// Attr is a known attribute with its value.
type Attr struct {
	Spec  *kinds.Attribute
	Span  diag.Span
	Value Bound
}

// Attr returns an attribute as the script states it, or nil.
func (i *Item) Attr(name string) *Attr {
	for at := range i.Attrs {
		if i.Attrs[at].Spec.Name == name {
			return &i.Attrs[at]
		}
	}
	return nil
}

// Title is "boiler oil", or "study".
func (i *Item) Title() string {
	if i.Name == "" {
		return i.Kind.Name
	}
	return i.Kind.Name + " " + i.Name
}

// Path is the name by which an attribute is set: "boiler.oil.cost".
func (i *Item) Path(attribute string) string {
	if i.Name == "" {
		return i.Kind.Name + "." + attribute
	}
	return i.Kind.Name + "." + i.Name + "." + attribute
}

// OfKind returns the items of some kinds, in the script's order.
func (s *Script) OfKind(names ...string) []*Item {
	var items []*Item
	for _, item := range s.Items {
		for _, name := range names {
			if item.Kind.Name == name {
				items = append(items, item)
			}
		}
	}
	return items
}

// DidYouMean is the hint for a misspelt word, or "" if no word is close.
func DidYouMean(word string, candidates []string) string {
	if closest, ok := diag.Closest(word, candidates); ok {
		return "did you mean " + closest + "?"
	}
	return ""
}
