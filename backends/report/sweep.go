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
	ws := winnersOf(s)
	d := &doc.Document{
		Title:    "Sensitivity analysis",
		Subject:  s.Script,
		Caveat:   sweepCaveat(s),
		Warnings: s.Warnings,
	}
	if !s.Grid && len(s.Points) > 0 {
		d.Title = "Results by row"
	}
	findings := []string{cmp.Or(flipsFinding(s, ws), pointsFinding(s, ws)), tornadoFinding(s), paretoFinding(s), regretFinding(s, ws)}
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
	d.Add(plans, flipsSection(s, ws), regretSection(s, ws, f), tornadoSection(s, f), paretoSection(s, f))
	d.Add(pointsSection(s, ws, f), inputsSection(s.Inputs, f))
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
	case len(ws.ranked) > 1 && ws.ranked[1].points == best.points:
		return fmt.Sprintf("The best plan varies: %s share the %s, and none is best at more than %s%s.",
			counted(len(ws.ranked), "plan"), all, doc.Count(best.points), failed)
	}
	return fmt.Sprintf("The most frequent choice is %s, which is best at %s of the %s%s.",
		ws.mention(best.chosen), doc.Count(best.points), all, failed)
}

func flipsFinding(s *plan.Sweep, ws *winners) string {
	switch {
	case s.Flips == nil || len(s.Flips) == 0 && (s.Stopped || len(s.Points) > 0):
		return ""
	case len(s.Flips) == 0:
		return "No value of " + listed(s.Names) + " in the range was found to change the best plan."
	}
	first := s.Flips[0]
	value := strings.TrimSpace(doc.Significant(first.Value, 5).String() + " " + unitOf(s, first.Name))
	if len(s.Flips) > 1 {
		return fmt.Sprintf("The best plan changes %s as %s rises, first at %s.", counted(len(s.Flips), "time"), first.Name, value)
	}
	advice := func(o plan.Outcome) string {
		if !hasPlan(o) {
			return "there is " + noPlan(o.Status)
		}
		return "the best is " + ws.mention(o.Chosen)
	}
	return fmt.Sprintf("With %s below %s %s; above that %s.", first.Name, value, advice(first.From), advice(first.To))
}

func unitOf(s *plan.Sweep, name string) string {
	if i := slices.Index(s.Names, name); i >= 0 {
		return at(s.Units, i)
	}
	return ""
}

func regretFinding(s *plan.Sweep, ws *winners) string {
	r := s.Regret
	if r == nil || len(ws.ranked) == 1 && doc.Whole(r.Regret).IsNothing() {
		return ""
	}
	return fmt.Sprintf("The safest choice is %s: at no point does it cost more than %s over the best plan there.",
		ws.mention(r.Chosen), amount(r.Regret, s.Currency))
}

func sweepFigures(s *plan.Sweep, ws *winners) []doc.Figure {
	var figures []doc.Figure
	add := func(label string, value doc.Cell, unit string) {
		figures = append(figures, doc.Figure{Label: label, Value: value, Unit: unit})
	}
	if len(s.Points) > ws.failed {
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
	return figures
}

func flipsSection(s *plan.Sweep, ws *winners) doc.Section {
	if len(s.Flips) == 0 {
		return doc.Section{}
	}
	name := s.Flips[0].Name
	t := doc.Table{Name: "Flips", Columns: []doc.Column{
		{Name: name, Unit: unitOf(s, name)}, {Name: "LCC", Unit: s.Currency, Optional: true},
		{Name: "Below"}, {Name: "Above"}, {Name: "What changes", Optional: true},
	}}
	label := func(o plan.Outcome) doc.Cell {
		if !hasPlan(o) {
			return doc.Text(noPlan(o.Status))
		}
		return doc.Text("plan " + ws.of(o.Chosen).label)
	}
	for _, flip := range s.Flips {
		var changed string
		if hasPlan(flip.From) && hasPlan(flip.To) {
			changed = change(flip.From.Chosen, flip.To.Chosen)
		}
		t.Add(doc.Significant(flip.Value, flipDigits), optional(flip.LCC, 0), label(flip.From), label(flip.To), doc.Text(changed))
	}
	return doc.Section{Title: "Where the best plan changes", Tables: []doc.Table{t.Prune()}}
}

func regretSection(s *plan.Sweep, ws *winners, f Format) doc.Section {
	r := s.Regret
	if regretFinding(s, ws) == "" {
		return doc.Section{}
	}
	t := doc.Table{Name: "Least regret", Columns: []doc.Column{
		{Name: "Plan"}, {Name: "Worst regret", Unit: s.Currency}, {Name: "Where", Optional: true},
	}}
	t.Add(doc.Text(planName(r.Chosen)), doc.Whole(r.Regret), doc.Text(settings(s.Names, r.At)))
	t.Note = "A plan's regret at a point is its LCC there, less that of the best plan there."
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

func pointsSection(s *plan.Sweep, ws *winners, f Format) doc.Section {
	if len(s.Points) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Points"}
	for i, name := range s.Names {
		t.Columns = append(t.Columns, doc.Column{Name: name, Unit: bareUnit(s, i)})
	}
	t.Columns = append(t.Columns, doc.Column{Name: "LCC", Unit: s.Currency}, doc.Column{Name: "Plan"},
		doc.Column{Name: "What it holds", Optional: true}, doc.Column{Name: "Remark", Optional: true})
	points := s.Points
	if len(points) > mostRows && f != XLSX {
		points = sample(points)
		t.Note = fmt.Sprintf("These are %s of the %s, those with no plan before others. CSV, JSON and xlsx hold them all.",
			doc.Count(len(points)), counted(len(s.Points), "point"))
	}
	for _, point := range points {
		cells := make([]doc.Cell, 0, len(t.Columns))
		for i := range s.Names {
			cells = append(cells, written(at(point.Values, i)))
		}
		t.Add(append(cells, outcomeCells(point, ws)...)...)
	}
	return doc.Section{Title: "Point by point", Tables: []doc.Table{t.Prune()}}
}

// bareUnit is the unit of a name, unless its values bring their own.
func bareUnit(s *plan.Sweep, name int) string {
	for _, point := range s.Points {
		if _, unit, ok := parseValue(at(point.Values, name)); ok && unit != "" {
			return ""
		}
	}
	return at(s.Units, name)
}

// sample keeps mostRows points in their order: the first that failed, for up to
// half of them, since those need the reader's attention, and others evenly spread.
func sample(points []plan.Point) []plan.Point {
	var kept []int
	for i, point := range points {
		if !solved(point) && len(kept) < mostRows/2 {
			kept = append(kept, i)
		}
	}
	spread := mostRows - len(kept)
	for k := range spread {
		kept = append(kept, k*(len(points)-1)/(spread-1))
	}
	slices.Sort(kept)
	var sampled []plan.Point
	for _, i := range slices.Compact(kept) {
		sampled = append(sampled, points[i])
	}
	return sampled
}

func outcomeCells(point plan.Point, ws *winners) []doc.Cell {
	if !solved(point) {
		return []doc.Cell{{}, doc.Text("none"), {}, doc.Text(cmp.Or(point.Message, noPlan(point.Status)))}
	}
	var remark string
	if point.Status != plan.Optimal {
		remark = "not proved optimal"
	}
	w := ws.of(point.Chosen)
	var holds string
	if len(ws.shared) == 0 && len(w.chosen) <= longPlan {
		holds = planName(w.chosen)
	}
	return []doc.Cell{doc.Whole(*point.LCC), doc.Text(w.label), doc.Text(holds), doc.Text(remark)}
}
