// Package kinds is the one table of the language's kinds and attributes.
//
// A row of the table gives an attribute's form, unit, default and limits. The
// checker reads and checks each value by its row. The parser's vocabulary, the
// editor's hints, "lccc help" and the reference page come from the same rows.
// What a kind does is not here: package study has a builder for each.
package kinds

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

// Kind is a kind of declaration.
type Kind struct {
	Name       string
	Meaning    string
	Attributes []Attribute
}

// Form is the form of an attribute's value.
type Form string

// The forms.
const (
	Number  Form = "number"
	Whole   Form = "whole number"
	Numbers Form = "list"
	Level   Form = "level"   // a series whose hours are averaged
	Amount  Form = "amount"  // a series whose hours are summed
	Formula Form = "formula" // piecewise linear in unknowns
	Name    Form = "name"
	Names   Form = "names"
	Text    Form = "text"
	File    Form = "file"
	Rates   Form = "rates" // of exchange
	Flag    Form = "flag"
)

// Attribute is one attribute of a kind.
type Attribute struct {
	Name     string
	Form     Form
	Unit     string // of a bare number, where "money" is the study's currency
	Dim      unit.Dim
	AnyUnit  bool   // a unit of any dimension is converted to base units
	Per      string // "day", "month" or "year", if the value is for such a period
	Required bool
	Default  float64
	Absent   string // what holds without it, where that is not Default
	Limits   Limits
	Meaning  string
	Fixed    bool // a scenario cannot change it
	// Words have a meaning of their own in this attribute. A param of the same
	// name wins, with a warning.
	Words []string
}

// UnitIn returns the unit with a currency in place of "money".
func (a *Attribute) UnitIn(currency string) string {
	return strings.ReplaceAll(a.Unit, "money", currency)
}

// Limits are the values that an attribute may take. The zero Limits allow all.
type Limits struct {
	Min, Max float64
	Above    bool // Min itself is not allowed
	Share    bool // it is usually written in per cent
}

// Huge is beyond any real quantity, and small enough to compute with.
const Huge = 1e15

// Allow reports whether a value is within the limits.
func (l Limits) Allow(x float64) bool {
	if l == (Limits{}) {
		l = Limits{Min: -Huge, Max: Huge}
	}
	return x >= l.Min && x <= l.Max && (!l.Above || x > l.Min)
}

// All returns the kinds.
func All() []*Kind { return all() }

var all = sync.OnceValue(table)

// Find returns the kind of a name, or nil.
func Find(name string) *Kind {
	at := slices.IndexFunc(All(), func(k *Kind) bool { return k.Name == name })
	if at < 0 {
		return nil
	}
	return All()[at]
}

// Attribute returns the kind's attribute of a name, or nil.
func (k *Kind) Attribute(name string) *Attribute {
	for i := range k.Attributes {
		if k.Attributes[i].Name == name {
			return &k.Attributes[i]
		}
	}
	return nil
}

// AttributeNames lists the kind's attributes.
func (k *Kind) AttributeNames() []string {
	var names []string
	for _, a := range k.Attributes {
		names = append(names, a.Name)
	}
	return names
}

// Vocabulary tells the parser of the kinds and units.
func Vocabulary() *lang.Vocabulary {
	v := &lang.Vocabulary{Nameless: []string{"study"}, Setters: []string{"scenario"}, IsUnit: unit.IsUnit, Periods: unit.Periods()}
	v.Yielding = append(unit.Newer(), "scenario", "chiller")
	for _, k := range All() {
		v.Kinds = append(v.Kinds, k.Name)
		for _, a := range k.Attributes {
			if !slices.Contains(v.Attributes, a.Name) {
				v.Attributes = append(v.Attributes, a.Name)
			}
			if a.Form == Flag && !slices.Contains(v.Flags, a.Name) {
				v.Flags = append(v.Flags, a.Name)
			}
		}
	}
	return v
}

// Describe says what the limits allow: "above 0 and at most 1.2".
func (l Limits) Describe() string {
	figure := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	switch {
	case l == Limits{}:
		return ""
	case l.Max == Huge && l.Above:
		return "above " + figure(l.Min)
	case l.Max == Huge:
		return "at least " + figure(l.Min)
	case l.Above:
		return "above " + figure(l.Min) + " and at most " + figure(l.Max)
	}
	return "from " + figure(l.Min) + " to " + figure(l.Max)
}
