package outline

import (
	"fmt"
	"slices"
	"strings"

	"lccc/compiler"
	"lccc/lang/diag"
	"lccc/stdlib"
)

// Role is the sort of thing that an entry is.
type Role int

// The roles.
const (
	Keyword Role = iota
	Kind
	Attribute
	Param
	Item
	Word
	Function
	Path
)

// Entry is something that can be written in a script, with what it means.
type Entry struct {
	Name       string
	Role       Role
	Detail     string    // a few words, for a list
	Code       string    // its declaration, or how it is written
	Text       string    // Markdown
	Definition diag.Span // or no place
}

func named(entries []Entry, name string) []Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return e.Name != name })
}

func without(entries []Entry, name string) []Entry {
	return slices.DeleteFunc(entries, func(e Entry) bool { return e.Name == name })
}

// fact returns a paragraph such as "Unit: kW", or nothing if there is no value.
func fact(label, value string) string {
	if value == "" {
		return ""
	}
	return "\n\n" + label + ": " + value
}

func kindEntry(k compiler.Kind) Entry {
	var required, optional []string
	for _, a := range k.Attributes {
		if a.Default == "required" {
			required = append(required, "`"+a.Name+"`")
		} else {
			optional = append(optional, "`"+a.Name+"`")
		}
	}
	text := k.Meaning + fact("Required", strings.Join(required, ", ")) + fact("Optional", strings.Join(optional, ", "))
	return Entry{Name: k.Name, Role: Kind, Code: k.Name, Text: text}
}

func attributeEntry(a compiler.Attribute) Entry {
	e := Entry{Name: a.Name, Role: Attribute, Code: a.Name, Detail: a.Unit}
	e.Text = strings.ToUpper(a.Meaning[:1]) + a.Meaning[1:] + "." + fact("Value", formOf(a)) + fact("Unit", a.Unit) + fact("Range", a.Range)
	if a.Default == "required" {
		e.Text += "\n\nRequired."
		e.Detail = strings.TrimPrefix(e.Detail+", required", ", ")
	} else {
		e.Text += fact("Default", a.Default)
	}
	return e
}

// formOf spells out the forms whose names do not say how they are written.
func formOf(a compiler.Attribute) string {
	switch a.Form {
	case "level":
		return "one number for every hour, twelve by month, `a if … else b`, or `csv(…)`"
	case "amount":
		return "one number for the year, twelve by month, or `csv(…)`"
	case "flag":
		return "none"
	}
	return a.Form
}

func symbolEntry(s symbol) Entry {
	e := Entry{Name: s.name, Role: Item, Detail: s.declared.kind, Code: s.declared.excerpt(), Text: s.declared.comment(), Definition: s.span}
	switch e.Detail {
	case "param":
		e.Role = Param
	case "use":
		e.Detail = "site"
	}
	return e
}

func symbolEntries(symbols []symbol) []Entry {
	var all []Entry
	for _, s := range symbols {
		all = append(all, symbolEntry(s))
	}
	return all
}

// fileEntry describes a file by the comment that it opens with, and its params.
func fileEntry(f *file) Entry {
	var text strings.Builder
	for line := range strings.Lines(f.source.Text) {
		if !strings.HasPrefix(line, "#") {
			break
		}
		text.WriteString(uncomment(line) + "\n")
	}
	for _, p := range f.params() {
		fmt.Fprintf(&text, "\n- `%s` %s", oneLine(p.declared.excerpt()), oneLine(p.declared.comment()))
	}
	name := f.source.Name
	return Entry{Name: name, Role: Path, Detail: stdlib.Summary(name), Code: name, Text: text.String(), Definition: diag.Span{Source: f.source}}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
