package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func sweepDocument(s *plan.Sweep, f Format) *doc.Document {
	names := sweepNamer(s, f)
	s = inWords(s, names)
	ws := winnersOf(s)
	d := &doc.Document{
		Title:    "Sensitivity analysis",
		Name:     s.Label,
		Subject:  scriptName(s.Script, f),
		Caveat:   sweepCaveat(s),
		Warnings: s.Warnings,
	}
	if !s.Grid && len(s.Points) > 0 {
		d.Title = "Results by row"
	}
	findings := []string{rowsFinding(s), cmp.Or(flipsFinding(s, ws), pointsFinding(s, ws)), tornadoFinding(s), optimumFinding(s), paretoFinding(s), regretFinding(s, ws)}
	findings = slices.DeleteFunc(findings, func(s string) bool { return s == "" })
	d.Lead = cmp.Or(at(findings, 0), "The sweep has no results.")
	if len(findings) > 1 {
		d.Detail = sentences(findings[1:]...)
	}
	if f != Text {
		d.Figures = sweepFigures(s, ws)
	}
	plans := ws.section(s.Currency, f)
	if f == HTML {
		plans.Charts = plotter{s, ws}.charts()
	}
	if hasRows(s) {
		d.Add(pointsSection(s, ws, names, f))
	}
	d.Add(plans, flipsSection(s, ws, names), regretSection(s, ws), tornadoSection(s, names, f), paretoSection(s, names, f))
	if !hasRows(s) {
		d.Add(pointsSection(s, ws, names, f))
	}
	d.Add(inputsSection(s.Script, s.Inputs, f))
	return d
}

func sweepCaveat(s *plan.Sweep) string {
	var stopped, unproved string
	if s.Stopped {
		stopped = "The sweep was stopped before its end: this holds only what was finished."
	}
	n := 0
	count := func(o plan.Outcome) {
		if hasPlan(o) && o.Status != plan.Optimal {
			n++
		}
	}
	for _, point := range s.Points {
		count(outcomeAt(point))
	}
	if s.Tornado != nil {
		count(s.Tornado.Base)
		for _, bar := range s.Tornado.Bars {
			count(bar.Low)
			count(bar.High)
		}
	}
	if n > 0 {
		unproved = "At " + counted(n, "point") + " the plan is not proved optimal."
	}
	return sentences(stopped, unproved)
}

func pointsFinding(s *plan.Sweep, ws *winners) string {
	if len(s.Points) == 0 {
		return ""
	}
	all := counted(len(s.Points), "point")
	if ws.failed == len(s.Points) {
		return "No plan was found at any point, of " + all + " tried."
	}
	var failed string
	if ws.failed > 0 {
		failed = "; at " + doc.Count(ws.failed).String() + " no plan was found"
	}
	best := ws.ranked[0]
	switch {
	case len(s.Points) == 1:
		return "At the only point, the best plan is " + ws.mention(best.chosen) + "."
	case best.points == len(s.Points):
		return "The same plan is best at all " + all + ": " + ws.mention(best.chosen) + "."
	case len(ws.ranked) > 1 && (ws.ranked[1].points == best.points || 3*best.points < len(s.Points)-ws.failed):
		return fmt.Sprintf("The best plan varies: %s share the %s, and none is best at more than %s%s.",
			counted(len(ws.ranked), "plan"), all, doc.Count(best.points), failed)
	}
	return fmt.Sprintf("The most frequent choice is %s, which is best at %s of the %s%s.",
		ws.mention(best.chosen), doc.Count(best.points), all, failed)
}

func regretFinding(s *plan.Sweep, ws *winners) string {
	r := s.Regret
	if r == nil || len(ws.ranked) == 1 && doc.Whole(r.Regret).IsNothing() {
		return ""
	}
	choice := "The safest choice"
	if !r.Proved {
		choice += " found"
	}
	return fmt.Sprintf("%s is %s: %s to suit each point, it never costs more than %s over the best plan there.",
		choice, ws.mention(r.Chosen), suited(s), amount(r.Regret, s.Currency))
}

// suited says what a plan of least regret is free to change from point to point.
func suited(s *plan.Sweep) string {
	if s.Staged {
		return "sized and timed"
	}
	return "sized"
}

func sweepFigures(s *plan.Sweep, ws *winners) []doc.Figure {
	var figures []doc.Figure
	add := func(label string, value doc.Cell, unit string) {
		figures = append(figures, doc.Figure{Label: label, Value: value, Unit: unit})
	}
	if hasRows(s) {
		figures = rowFigures(s)
	} else if len(s.Points) > ws.failed {
		lowest, highest := ws.ranked[0].lowest, ws.ranked[0].highest
		for _, w := range ws.ranked {
			if w.points > 0 {
				lowest, highest = min(lowest, w.lowest), max(highest, w.highest)
			}
		}
		add("Lowest life-cycle cost", doc.Whole(lowest), s.Currency)
		add("Highest life-cycle cost", doc.Whole(highest), s.Currency)
		add("Points", doc.Count(len(s.Points)), "")
		add("Different best plans", doc.Count(len(ws.ranked)), "")
	}
	if ws.failed > 0 {
		add("Points with no plan", doc.Count(ws.failed), "")
	}
	if s.Regret != nil {
		add("Least worst regret", doc.Whole(s.Regret.Regret), s.Currency)
	}
	if t := s.Tornado; t != nil && t.Base.LCC != nil && len(t.Bars) > 0 {
		add("Life-cycle cost as stated", doc.Whole(*t.Base.LCC), s.Currency)
		add("Widest swing", doc.Whole(t.Bars[0].Swing), s.Currency)
		add("Inputs that change the plan", doc.Count(decisiveInputs(t)), "of "+doc.Count(len(t.Bars)).String())
	}
	if p := s.Pareto; p != nil && len(p.Points) > 0 {
		p, currency := perArea(p, s.Currency)
		first, last := p.Points[0], p.Points[len(p.Points)-1]
		add(capitalised(quantityName(p))+" of the cheapest plan", doc.Whole(first.Value), p.Unit)
		add("Least "+quantityName(p), doc.Whole(last.Value), p.Unit)
		add("Its extra life-cycle cost", doc.Whole(last.LCC-first.LCC), currency)
	}
	return figures
}

func regretSection(s *plan.Sweep, ws *winners) doc.Section {
	r := s.Regret
	if regretFinding(s, ws) == "" {
		return doc.Section{}
	}
	t := doc.Table{Name: "Least regret", Columns: []doc.Column{
		{Name: "Plan"}, {Name: "Worst regret", Unit: s.Currency}, {Name: "Where", Optional: true},
	}}
	t.Add(doc.Text(planName(r.Chosen)), doc.Whole(r.Regret), doc.Text(settings(s.Names, r.At)))
	t.Note = "A plan's regret at a point is its LCC there, less that of the best plan there. " +
		"What it buys is " + suited(s) + " anew for each point, so the regret of settling that beforehand is not counted."
	if !r.Proved {
		t.Note += " Only the plans that are best somewhere, and their closest runners-up, were compared: another may do better."
	}
	return doc.Section{Title: "The plan of least regret", Tables: []doc.Table{t.Prune()}}
}

// settings returns "a = 1, b = 2".
func settings(names, values []string) string {
	var pairs []string
	for i := range min(len(names), len(values)) {
		pairs = append(pairs, names[i]+" = "+values[i])
	}
	return strings.Join(pairs, ", ")
}
