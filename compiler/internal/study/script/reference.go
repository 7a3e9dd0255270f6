package script

import (
	"slices"

	"lccc/lang"
	"lccc/lang/diag"
)

const referencePath = "std/reference"

// standIn brings in the reference building where the script describes none.
func (l *loader) standIn(allowLibrary bool) {
	if len(l.Sites) > 0 {
		return
	}
	toBuild := slices.ContainsFunc(l.Items, func(item *Item) bool {
		return !slices.Contains([]string{"study", "climate", "tariff"}, item.Kind.Name)
	})
	if allowLibrary && !toBuild {
		l.Library = true
		return
	}
	site := []string{"building", "climate", "glazing", "surface"}
	if l.Incomplete || len(l.OfKind(site...)) > 0 || slices.ContainsFunc(site, func(kind string) bool { return l.Faulty[kind] }) {
		return
	}
	own := l.Items
	l.Items = nil
	l.use(&lang.Use{Path: &lang.String{Value: referencePath}}, l.Main)
	l.Items = slices.DeleteFunc(l.Items, func(item *Item) bool {
		item.Reference = true
		return giveWay(item, own)
	})
	l.Items = append(l.Items, own...)
	l.Reference = true
	l.Diagnostics.AddWarning(diag.Span{Source: l.Source}, "no building is declared, so the figures are for "+
		referencePath+", a block of flats in Linköping at prices in SEK of 2000, and not for yours").
		WithHint("declare a building and a climate; lccc init writes a study to start from")
}

// giveWay reports whether the script has its own in place of a reference item.
// Its own study keeps the reference's terms where it states none.
func giveWay(reference *Item, own []*Item) bool {
	at := slices.IndexFunc(own, func(item *Item) bool { return item.Title() == reference.Title() })
	if at < 0 {
		return false
	}
	if reference.Kind.Name == "study" {
		for _, attr := range reference.Attrs {
			if own[at].Attr(attr.Spec.Name) == nil {
				own[at].Attrs = append(own[at].Attrs, attr)
			}
		}
	}
	return true
}
