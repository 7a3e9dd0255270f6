package outline

import (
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
		found = named(slices.Concat(starters(), clauses(), operators(), []Entry{negation()}), word(t))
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

// qualified describes the piece of "hp.Q" or "board@wall:0.1" that an offset is in.
func (s *Script) qualified(name diag.Span, offset int) ([]Entry, diag.Span) {
	text := name.Text()
	cut := strings.IndexAny(text, ".@")
	head, tail := name, name
	head.End = name.Start + cut
	tail.Start = head.End + 1
	if colon := strings.IndexByte(text, ':'); colon > cut {
		tail.End = name.Start + colon
	}
	owners := s.itemsAt(head)
	switch {
	case offset < tail.Start:
		return owners, head
	case text[cut] == '@':
		return s.itemsAt(tail), tail
	case len(owners) == 0:
		return nil, tail
	}
	found := named(members(owners[0].Detail), tail.Text())
	for i := range found {
		found[i].Code, found[i].Definition = text, owners[0].Definition
	}
	return found, tail
}

// itemsAt returns the items with the name at a span, apart from tariffs, whose
// names are their own.
func (s *Script) itemsAt(name diag.Span) []Entry {
	text := norm.NFC.String(name.Text())
	return symbolEntries(slices.DeleteFunc(slices.Clone(s.items), func(item symbol) bool {
		return item.name != text || item.declared.kind == "tariff"
	}))
}
