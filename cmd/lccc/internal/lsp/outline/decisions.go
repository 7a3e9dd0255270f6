package outline

// maxDecisions limits the WINDOW@GLAZING and the sites' unknowns that are
// listed, which can be millions.
const maxDecisions = 10_000

// decisions returns the unknowns that some items bring: "hp", "hp.Q",
// "W4@east.installed", "grid.bought", "school.co2".
func (s *Script) decisions(items []symbol) []Entry {
	var all []Entry
	offered, isPart := map[string][]string{}, map[string]bool{}
	for _, part := range ofKind(items, "glazing", "surface") {
		offered[part.declared.kind], isPart[part.name] = append(offered[part.declared.kind], part.name), true
	}
	for _, item := range items {
		kind, hasRoom := item.declared.kind, len(all) < maxDecisions
		switch {
		case kind == "use" && item.name != "" && hasRoom:
			all = append(all, prefixed(item.name, append(siteWords(), s.decisions(s.inSite(item))...))...)
		case kind == "tariff":
			all = append(all, prefixed(item.name, members(kind))...)
		case kind == "var" || members(kind) != nil:
			var parts []string
			if hasRoom {
				parts = partsFor(item.declared, offered[partKind(kind)], isPart)
			}
			all = append(all, unknownsOf(item, parts)...)
		}
	}
	return all
}

// unknownsOf returns each way to name an item, with the members that may follow.
func unknownsOf(item symbol, parts []string) []Entry {
	var names []string
	if len(parts) < 2 { // else the name must say which part it is for
		names = append(names, item.name)
	}
	for _, part := range parts {
		names = append(names, item.name+"@"+part)
	}
	var all []Entry
	e := symbolEntry(item)
	for _, e.Name = range names {
		all = append(append(all, e), prefixed(e.Name, members(item.declared.kind))...)
	}
	return all
}

func prefixed(owner string, entries []Entry) []Entry {
	for i := range entries {
		entries[i].Name = owner + "." + entries[i].Name
	}
	return entries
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
