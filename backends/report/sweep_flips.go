package report

import (
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func flipsFinding(s *plan.Sweep, ws *winners) string {
	switch {
	case s.Flips == nil || len(s.Flips) == 0 && (s.Stopped || len(s.Points) > 0):
		return ""
	case len(s.Flips) == 0:
		return "No value of " + listed(s.Names) + " in the range was found to change the best plan."
	}
	flips, unit := writtenFlips(s)
	first := flips[0]
	value := doc.Significant(first.Value, 5).String()
	if unit != "" && unit != "%" {
		value += " "
	}
	value += unit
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

// writtenFlips returns the flips, of which there must be some, in the unit that
// the points were written in. A flip is in that already, but a percentage is a fraction.
func writtenFlips(s *plan.Sweep) (flips []plan.Flip, unit string) {
	flips = slices.Clone(s.Flips)
	column := slices.Index(s.Names, flips[0].Name)
	if column < 0 {
		return flips, ""
	}
	// A summary has no points. The unit of the name may not be the one written,
	// so it is trusted only if a value is at hand to show that none was.
	examples := s.Points
	if len(examples) == 0 && s.Regret != nil {
		examples = []plan.Point{{Values: s.Regret.At}}
	}
	unit = writtenUnit(examples, column)
	if unit == "" && len(examples) > 0 {
		unit = at(s.Units, column)
	}
	if unit == "%" {
		for i := range flips {
			flips[i].Value *= 100
		}
	}
	return flips, unit
}

func flipsSection(s *plan.Sweep, ws *winners, names *namer) doc.Section {
	if len(s.Flips) == 0 {
		return doc.Section{}
	}
	flips, unit := writtenFlips(s)
	t := doc.Table{Name: "Flips", Columns: []doc.Column{
		{Name: flips[0].Name, Unit: unit}, {Name: "LCC", Unit: s.Currency, Optional: true},
		{Name: "Below"}, {Name: "Above"}, {Name: "What changes", Optional: true},
	}}
	label := func(o plan.Outcome) doc.Cell {
		if !hasPlan(o) {
			return doc.Text(noPlan(o.Status))
		}
		return doc.Text("plan " + ws.of(o.Chosen).label)
	}
	for _, flip := range flips {
		var changed string
		if hasPlan(flip.From) && hasPlan(flip.To) {
			changed = names.change(flip.From.Chosen, flip.To.Chosen)
		}
		t.Add(doc.Significant(flip.Value, flipDigits), optional(flip.LCC, 0), label(flip.From), label(flip.To), doc.Text(changed))
	}
	return doc.Section{Title: "Where the best plan changes", Tables: []doc.Table{t.Prune()}}
}
