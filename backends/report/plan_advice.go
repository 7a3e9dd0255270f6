package report

import (
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// namedItems is the most items, and the most plant, that a recommendation names one by one.
const namedItems = 4

// recommendation says what to do in one sentence, however many items there are.
func recommendation(p *plan.Plan) string {
	if len(p.Items) == 0 {
		return "Leave the building as it stands."
	}
	var phrases []string
	for _, group := range familiesOf(p.Items) {
		n := len(group)
		if len(p.Items) > namedItems && n > 1 && (family(group[0]) != "plant" || n > namedItems) {
			phrases = append(phrases, summedUp(family(group[0]), n))
			continue
		}
		for _, item := range group {
			phrases = append(phrases, advice(item))
		}
	}
	return sentence(listed(phrases))
}

func family(item plan.Item) string {
	switch item.Kind {
	case "window", "insulation", "measure":
		return item.Kind
	}
	return "plant"
}

func familiesOf(items []plan.Item) [][]plan.Item {
	var groups [][]plan.Item
	for _, item := range items {
		i := slices.IndexFunc(groups, func(group []plan.Item) bool { return family(group[0]) == family(item) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], item)
	}
	return groups
}

// advice leaves an action's aside to the table, and says how big plant is instead.
func advice(item plan.Item) string {
	what, _, _ := strings.Cut(action(item), " (")
	switch {
	case item.HeatRating > 0:
		return what + " (" + doc.Significant(item.HeatRating, 3).String() + " kW of heat)"
	case family(item) == "plant" && item.Unit != "":
		return what + " (" + doc.Significant(denoised(item.Size), 3).String() + " " + item.Unit + ")"
	}
	return what
}

func summedUp(family string, n int) string {
	switch family {
	case "window":
		return "replace " + counted(n, "set") + " of windows"
	case "insulation":
		return "insulate " + counted(n, "surface")
	case "measure":
		return "carry out " + counted(n, "measure")
	}
	return "use " + counted(n, "piece") + " of plant"
}
