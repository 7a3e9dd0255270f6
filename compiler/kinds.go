package compiler

import (
	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/study/kinds"
	"lccc/lang"
)

// Kind describes a kind of declaration, for help and for editors. Its texts
// may hold Markdown code spans.
type Kind struct {
	Name       string
	Meaning    string
	Attributes []Attribute
}

// Attribute describes an attribute of a kind.
type Attribute struct {
	Name    string
	Form    string // "number", "level", "amount", "formula", "name", "flag", …
	Unit    string // of a bare number, where "money" is the study's currency; or ""
	Default string // "required" where there is none
	Range   string // or ""
	Meaning string
}

// Kinds describes every kind of declaration.
func Kinds() []Kind {
	var all []Kind
	for _, k := range kinds.All() {
		described := Kind{Name: k.Name, Meaning: k.Meaning}
		for _, a := range k.Attributes {
			described.Attributes = append(described.Attributes, Attribute{a.Name, string(a.Form), a.Unit, defaultOf(a), a.Limits.Describe(), a.Meaning})
		}
		all = append(all, described)
	}
	return all
}

func defaultOf(a kinds.Attribute) string {
	switch {
	case a.Required:
		return "required"
	case a.Absent != "":
		return a.Absent
	case a.Form == kinds.Flag:
		return "off"
	}
	return figure.Exact(a.Default)
}

// Vocabulary tells package lang of the kinds and units of .lcc scripts.
func Vocabulary() *lang.Vocabulary { return kinds.Vocabulary() }
