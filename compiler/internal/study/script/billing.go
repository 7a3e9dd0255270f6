package script

import (
	"slices"

	"lccc/compiler/internal/study/kinds"
	"lccc/lang"
)

// ForBilling returns the script's tariffs, with its study and climate, around
// a building that only uses a load.
func (s *Script) ForBilling(load Bound) *Script {
	excerpt := *s
	excerpt.Library, excerpt.Excerpt = true, true
	excerpt.Sites = nil
	excerpt.Items = s.OfKind("study", "climate", "tariff")
	// Rules are kept where they can only be guards on a tariff's params.
	excerpt.Rules = slices.DeleteFunc(slices.Clone(s.Rules), func(rule Rule) bool {
		return slices.ContainsFunc(s.Items, func(item *Item) bool {
			return item.Scope == rule.Condition.Scope && !slices.Contains(excerpt.Items, item)
		})
	})
	excerpt.Items = append(excerpt.Items, s.OfKind("var")...) // for the fees that use them
	span, building := load.Expr.Span(), kinds.Find("building")
	none := Bound{&lang.Number{}, s.Main}
	excerpt.Items = append(excerpt.Items, &Item{
		Kind: building, Name: "load", Span: span, Scope: s.Main,
		Attrs: []Attr{{building.Attribute("ua"), span, none}, {building.Attribute("electricity"), span, load}},
	})
	return &excerpt
}
