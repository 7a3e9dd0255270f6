package outline

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lccc/lang"
	"lccc/lang/diag"
)

// Describe returns what the word at an offset stands for, and the word's place.
func (s *Script) Describe(offset int) (e Entry, at diag.Span, ok bool) {
	st, i := s.main.tokenAt(offset)
	if st == nil {
		return Entry{}, diag.Span{}, false
	}
	t := st.at(i)
	var found []Entry
	switch at = t.Span; {
	case st.kind == "use" && i == 1:
		if used := s.open(pathOf(st)); used != nil {
			found = []Entry{fileEntry(used)}
		}
	case i == st.nameIndex():
		found = []Entry{s.declaration(st)}
	case t.Class == lang.ClassKeyword:
		found = named(slices.Concat(starters(), clauses(), operators(), []Entry{negation(), when()}), word(t))
	case t.Class == lang.ClassName && strings.ContainsAny(t.Span.Text(), ".@"):
		found, at = s.qualified(t.Span, offset)
	case t.Class == lang.ClassName && !slices.Contains(st.bindings(), i):
		// These are allowed in more places than they are worth offering in.
		found = named(slices.Concat(s.choices(st, i), symbolEntries(s.main.params()), s.optionEntries()), word(t))
	default:
		found = named(s.choices(st, i), word(t))
	}
	if len(found) == 0 {
		return Entry{}, diag.Span{}, false
	}
	return found[0], at, true
}

func (s *Script) optionEntries() []Entry { return symbolEntries(s.ofKind("window", "insulation")) }

// declaration describes the name that a statement declares. The name after "as"
// leads on to the declaration that it renames.
func (s *Script) declaration(st *statement) Entry {
	own := symbolOf(st)
	if at := slices.IndexFunc(s.items, func(item symbol) bool { return item.span == own.span }); at >= 0 {
		own = symbolOf(s.items[at].declared)
	}
	return symbolEntry(own)
}

// piece matches one word of a qualified name, with the sign before it and any thickness after it.
var piece = regexp.MustCompile(`([.@]?)([^.@:]+)(:[0-9.]*[0-9])?`)

// qualified describes the piece of "school.hp.Q" or "board@wall:0.1" that an offset is in.
func (s *Script) qualified(name diag.Span, offset int) (found []Entry, at diag.Span) {
	s.assumeRow(norm.NFC.String(name.Text()))
	scope := s.items
	var owners []symbol // what the name so far can stand for: a plant and a tariff may share one
	pieces := piece.FindAllStringSubmatchIndex(name.Text(), -1)
	for i, match := range pieces {
		at = diag.Span{Source: name.Source, Start: name.Start + match[4], End: name.Start + match[5]}
		text, sign := norm.NFC.String(at.Text()), name.Text()[match[2]:match[3]]
		switch sites := ofKind(owners, "use"); {
		case sign == "@":
			found = symbolEntries(ofKind(called(scope, text), "glazing", "surface"))
		case i == 0 || len(sites) > 0:
			var words []Entry
			if len(sites) > 0 {
				scope, words = s.inSite(sites[0]), named(siteWords(), text)
			}
			owners = ownersOf(called(scope, text), name.Text()[pieces[len(pieces)-1][4]:])
			found = append(symbolEntries(owners), words...)
		default:
			found = membersCalled(owners, text, name.Text())
		}
		if offset <= name.Start+match[1] {
			break
		}
	}
	return found, at
}

// ownersOf picks, among the items of one name, those that have a member. If
// none has it, it keeps them all.
func ownersOf(items []symbol, member string) []symbol {
	owners := slices.DeleteFunc(slices.Clone(items), func(item symbol) bool {
		return len(named(members(item.declared.kind), member)) == 0
	})
	if len(owners) == 0 {
		return items
	}
	return owners
}

func membersCalled(owners []symbol, member, code string) []Entry {
	var all []Entry
	for _, owner := range owners {
		for _, e := range named(members(owner.declared.kind), member) {
			e.Code, e.Definition = code, owner.span
			all = append(all, e)
		}
	}
	return all
}
