package report

import (
	"cmp"
	"slices"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// A winner is a plan that is best somewhere in a sweep.
type winner struct {
	label           string // "A" for the first to appear
	rank            int    // from 0, for the plan that wins most points
	chosen          []string
	points          int
	lowest, highest float64    // its LCC at those points
	tile            chart.Tile // how charts show it, once one has
}

// winners gives the plans of a sweep the labels that its tables and charts share.
type winners struct {
	ranked []*winner
	byKey  map[string]*winner
	shared []string // what every plan holds, where plans are too long to spell out
	failed int      // points with no plan
}

// longPlan is the most names in a plan that is spelt out wherever it is mentioned.
const longPlan = 6

func winnersOf(s *plan.Sweep) *winners {
	ws := &winners{byKey: map[string]*winner{}}
	// Flips come first, so that a summary without the points has the same labels.
	for _, flip := range s.Flips {
		for _, side := range []plan.Outcome{flip.From, flip.To} {
			if hasPlan(side) {
				ws.enter(side.Chosen)
			}
		}
	}
	for _, point := range s.Points {
		if !solved(point) {
			ws.failed++
			continue
		}
		w := ws.enter(point.Chosen)
		if w.points == 0 {
			w.lowest, w.highest = *point.LCC, *point.LCC
		}
		w.points++
		w.lowest, w.highest = min(w.lowest, *point.LCC), max(w.highest, *point.LCC)
	}
	slices.SortStableFunc(ws.ranked, func(a, b *winner) int { return cmp.Compare(b.points, a.points) })
	for i, w := range ws.ranked {
		w.rank = i
	}
	ws.findShared()
	return ws
}

func (ws *winners) enter(chosen []string) *winner {
	key := planKey(chosen)
	w := ws.byKey[key]
	if w == nil {
		w = &winner{label: doc.Letters(len(ws.ranked)), chosen: chosen}
		ws.byKey[key] = w
		ws.ranked = append(ws.ranked, w)
	}
	return w
}

func (ws *winners) findShared() {
	if len(ws.ranked) < 2 || !slices.ContainsFunc(ws.ranked, func(w *winner) bool { return len(w.chosen) > longPlan }) {
		return
	}
	ws.shared = ws.ranked[0].chosen
	for _, w := range ws.ranked {
		ws.shared = without(ws.shared, without(ws.shared, w.chosen))
	}
}

// commonest returns the n plans that win most points, in the order of their labels.
func (ws *winners) commonest(n int) []*winner {
	return slices.SortedFunc(slices.Values(ws.ranked[:min(n, len(ws.ranked))]), func(a, b *winner) int {
		return cmp.Or(cmp.Compare(len(a.label), len(b.label)), cmp.Compare(a.label, b.label))
	})
}

// of returns the winner that holds just these names, or nil.
func (ws *winners) of(chosen []string) *winner { return ws.byKey[planKey(chosen)] }

// own says what sets a plan apart from the others, in at most so many names.
func (ws *winners) own(w *winner, most int) string {
	own := without(w.chosen, ws.shared)
	switch {
	case len(ws.shared) == 0:
		return briefly(own, most)
	case len(own) == 0:
		return "only what all plans share"
	}
	return briefly(own, most) + ", and what all plans share"
}

// mention names a plan in a sentence.
func (ws *winners) mention(chosen []string) string {
	w := ws.of(chosen)
	unlabelled, long := w == nil || len(ws.ranked) == 1, len(chosen) > longPlan
	switch {
	case unlabelled && long:
		return "a plan of " + counted(len(chosen), "item") + ", listed below"
	case unlabelled:
		return planName(chosen)
	case long:
		return "plan " + w.label
	}
	return "plan " + w.label + " (" + planName(chosen) + ")"
}

// mostRows is the most plans or points that a report for reading lists.
const mostRows = 200

func (ws *winners) section(currency string, f Format) doc.Section {
	if len(ws.ranked) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Plans", Columns: []doc.Column{
		{Name: "Plan"}, {Name: "What it holds"}, {Name: "Best at", Unit: "points", Optional: true},
		{Name: "Lowest LCC", Unit: currency, Optional: true}, {Name: "Highest LCC", Unit: currency, Optional: true},
	}}
	shown := len(ws.ranked)
	if shown > mostRows && f != XLSX {
		shown = mostRows
		t.Note = "This leaves out the " + counted(len(ws.ranked)-mostRows, "plan") + " best at the fewest points."
	}
	for _, w := range ws.commonest(shown) {
		cells := []doc.Cell{doc.Text(w.label), doc.Text(ws.own(w, len(w.chosen))), doc.Count(w.points)}
		if w.points > 0 {
			cells = append(cells, doc.Whole(w.lowest), doc.Whole(w.highest))
		}
		t.Add(cells...)
	}
	if len(ws.shared) > 0 {
		t.Note = sentences("All plans share "+planName(ws.shared)+".", t.Note)
	}
	return doc.Section{Title: "The best plans", Tables: []doc.Table{t.Prune()}}
}
