package outline

import (
	"slices"

	"lccc/compiler"
	"lccc/lang"
)

// maxOptions limits the WINDOW@GLAZING that are listed, which can be millions.
const maxOptions = 5000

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
		return all
	case i == st.nameIndex():
		return nil
	case st.kind == "use" && i == 2:
		return clauses()
	case st.kind == "use" && i == 4 && st.nameIndex() >= 0:
		return without(clauses(), "as")
	case slices.Contains(st.bindings(), i):
		if used := s.open(pathOf(st)); used != nil {
			return symbolEntries(used.params())
		}
		return nil
	case endsValue(st.at(i - 1)):
		return operators()
	}
	if names, ok := calendar(st.fieldAt(i)); ok {
		return names
	}
	if all = s.operands(st, i); st.inCondition(i) {
		all = append(all, negation())
	}
	return all
}

// operands returns the names that have a meaning at a place in an expression.
func (s *Script) operands(st *statement, i int) []Entry {
	params := symbolEntries(s.main.params())
	switch st.kind {
	case "require":
		return slices.Concat(params, planWords(), s.decisions(), arithmetic())
	case "param", "use":
		return slices.Concat(params, allWords(), s.decisions(), symbolEntries(s.ofKind("tariff", "glazing", "surface")))
	}
	attributes, name := s.kind(st.kind).Attributes, st.attributeAt(i)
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
		params = append(params, s.decisions()...)
	}
	return append(params, wordsOf(st.kind, attributes[at])...)
}

// partKind returns the kind that a kind of option is offered for, or "".
func partKind(option string) string {
	switch option {
	case "window":
		return "glazing"
	case "insulation":
		return "surface"
	}
	return ""
}

// decisions returns the unknowns of a plan: "hp", "hp.Q", "W4@east".
func (s *Script) decisions() []Entry {
	var all []Entry
	offered, isPart := map[string][]string{}, map[string]bool{}
	for _, part := range s.ofKind("glazing", "surface") {
		offered[part.declared.kind], isPart[part.name] = append(offered[part.declared.kind], part.name), true
	}
	for _, item := range s.items {
		kind := item.declared.kind
		if kind != "measure" && kind != "var" && partKind(kind) == "" && sizes(kind) == nil {
			continue
		}
		e := symbolEntry(item)
		var parts []string
		if len(all) < maxOptions {
			parts = partsFor(item.declared, offered[partKind(kind)], isPart)
		}
		if len(parts) < 2 { // else the name must say which part it is for
			all = append(all, e)
		}
		for _, part := range parts {
			e.Name = item.name + "@" + part
			all = append(all, e)
		}
		for _, member := range members(kind) {
			member.Name = item.name + "." + member.Name
			all = append(all, member)
		}
	}
	return all
}

// partsFor returns the parts that an option names after "for", or else all.
func partsFor(option *statement, all []string, isPart map[string]bool) []string {
	var listed []string
	for _, t := range option.value("for") {
		if isPart[word(t)] {
			listed = append(listed, word(t))
		}
	}
	if listed == nil {
		return all
	}
	return listed
}
