package outline

import (
	"slices"

	"lccc/compiler"
	"lccc/lang"
)

// kind returns a kind, which has no attributes if there is none of that name.
func (s *Script) kind(name string) compiler.Kind {
	if at := slices.IndexFunc(s.kinds, func(k compiler.Kind) bool { return k.Name == name }); at >= 0 {
		return s.kinds[at]
	}
	return compiler.Kind{}
}

// choices returns all that may stand in the place of a statement's token.
func (s *Script) choices(st *statement, i int) []Entry {
	var all []Entry
	switch {
	case i == 0:
		for _, k := range s.kinds {
			all = append(all, kindEntry(k))
		}
		return append(all, starters()...)
	case st.at(i).Class == lang.ClassAttribute:
		for _, a := range s.kind(st.kind).Attributes {
			all = append(all, attributeEntry(a))
		}
		if slices.Contains(s.vocabulary.Setters, st.kind) {
			all = append(all, with())
		}
		return all
	case i == st.nameIndex():
		return nil
	case st.kind == "use" && i == 2:
		return clauses()
	case st.kind == "use" && i == 3 && isOneOf(st.at(2), "for"):
		return nil
	case st.kind == "use" && i == 4 && isOneOf(st.at(2), "as", "for"):
		return []Entry{with()}
	case slices.Contains(st.bindings(), i):
		return s.settable(st)
	case endsValue(st.at(i-1)) && st.kind == "require" && !st.inCondition(i):
		return append(operators(), when())
	case endsValue(st.at(i - 1)):
		return operators()
	case isOneOf(st.at(i+1), "="):
		return namedArguments(st.calleeAt(i))
	}
	if names, ok := calendar(st.fieldAt(i)); ok {
		return names
	}
	if all = s.operands(st, i); st.inCondition(i) {
		all = append(all, negation())
	}
	return append(all, namedArguments(st.calleeAt(i))...)
}

// settable returns the params that a statement can set after "with".
func (s *Script) settable(st *statement) []Entry {
	if st.kind != "use" {
		return symbolEntries(s.main.params())
	}
	if used := s.open(pathOf(st)); used != nil {
		return symbolEntries(used.params())
	}
	return nil
}

// operands returns the names that have a meaning at a place in an expression.
func (s *Script) operands(st *statement, i int) []Entry {
	params := symbolEntries(s.main.params())
	attributes, name := s.kind(st.kind).Attributes, st.attributeAt(i)
	switch {
	case st.kind == "require":
		return slices.Concat(params, s.decisions(s.items), siteWords(), []Entry{year()}, arithmetic())
	case st.kind == "param" || name == "with":
		return slices.Concat(params, s.decisions(s.items), allWords(), symbolEntries(s.ofKind("tariff", "glazing", "surface")))
	}
	at := slices.IndexFunc(attributes, func(a compiler.Attribute) bool { return a.Name == name })
	switch {
	case at < 0 || st.inCondition(i) && (attributes[at].Form == "name" || attributes[at].Form == "names"):
		return params
	case name == "tariff" || name == "includes":
		others := slices.DeleteFunc(s.ofKind("tariff"), func(t symbol) bool { return t.declared == st })
		return symbolEntries(others)
	case name == "for":
		return symbolEntries(s.ofKind(partKind(st.kind)))
	case st.kind == "expense" && attributes[at].Form == "formula":
		params = append(params, s.decisions(s.items)...)
	case st.kind == "tariff" && attributes[at].Form == "formula":
		params = append(params, symbolEntries(s.ofKind("var"))...)
	}
	return append(params, wordsOf(st.kind, attributes[at])...)
}
