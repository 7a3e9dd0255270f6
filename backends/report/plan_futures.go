package report

import (
	"fmt"
	"math"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// futuresDiffer says whether what is done later depends on the scenario.
func (r planReport) futuresDiffer() bool {
	if r.Known == nil {
		return false
	}
	alike := func(a, b plan.Item) bool { return a.Name == b.Name && a.Retired == b.Retired }
	return slices.ContainsFunc(r.Scenarios, func(s plan.Scenario) bool {
		return len(s.Items) != len(r.Items) || !slices.EqualFunc(s.Items, r.Scenarios[0].Items, alike)
	})
}

// laterSteps returns the steps of one future, from the year in which it is known.
func (r planReport) laterSteps(future plan.Scenario) []step {
	stages := slices.DeleteFunc(slices.Clone(future.Roadmap), func(s plan.Stage) bool { return s.Year < *r.Known })
	return r.stepsOf(stages, future.Items)
}

func (r planReport) futuresSection() doc.Section {
	if len(r.Scenarios) == 0 {
		return doc.Section{}
	}
	s := doc.Section{Title: "The futures", Intro: "One plan serves all futures.", Tables: []doc.Table{r.futuresTable()}}
	if r.futuresDiffer() {
		s.Intro = fmt.Sprintf("In %s it is known which future has come, and the plan then follows it.", yearName(*r.Known))
		for _, future := range r.Scenarios {
			title := fmt.Sprintf("If the future is “%s” (%s)", r.names.of(future.Name), percent(future.Probability))
			t := r.roadmapTable(r.laterSteps(future), false)
			t.Name, t.Caption = "If "+r.names.of(future.Name), title
			s.Tables = append(s.Tables, t)
			if r.format == HTML && !r.isStock() && len(future.Items) > 0 {
				s.Charts = append(s.Charts, r.timeline(title, future.Items))
			}
		}
	}
	switch {
	case r.Foresight == nil:
		s.Intro += " What foresight is worth was not worked out. " + r.howToAsk()
	case doc.Whole(*r.Foresight).IsNothing():
		s.Intro += " Knowing the future today would save nothing."
	default:
		s.Intro += fmt.Sprintf(" Knowing the future today would be worth %s: the expected LCC would fall by that much.", amount(*r.Foresight, r.Currency))
	}
	return s
}

func (r planReport) futuresTable() doc.Table {
	t := doc.Table{Name: "Futures", Columns: []doc.Column{
		{Name: "Future"}, {Name: "Probability"}, {Name: "LCC of the plan", Unit: r.Currency},
		{Name: "If it were certain", Unit: r.Currency, Optional: true},
		{Name: "Planned for it alone", Unit: r.Currency, Optional: true}, {Name: "Extra", Unit: r.Currency, Optional: true},
	}}
	certain := 0.0
	for _, s := range r.Scenarios {
		var planned, extra doc.Cell
		switch o := s.PlannedFor; {
		case o == nil:
		case o.LCC != nil:
			planned, extra = doc.Whole(*o.LCC), doc.Whole(*o.LCC-r.LCC)
		case o.Status == plan.Infeasible:
			planned = doc.Text("fails in another")
		default:
			planned = doc.Text(noPlan(o.Status))
		}
		if s.Certain == nil {
			certain = math.NaN()
		} else {
			certain += s.Probability * *s.Certain
		}
		t.Add(doc.Text(capitalised(r.names.of(s.Name))), written(percent(s.Probability)),
			doc.Whole(s.LCC), optional(s.Certain, 0), planned, extra)
	}
	expected := []doc.Cell{doc.Text("Expected"), {}, doc.Whole(r.LCC)}
	if finite(certain) {
		expected = append(expected, doc.Whole(certain))
		t.Note = "“If it were certain” is the least LCC for someone who knows that future today. " +
			"“Planned for it alone” is the expected LCC, over all futures, of starting as that person would. “Extra” is how much more that is than for this plan."
	}
	t.AddAs(doc.Total, expected...)
	return t.Prune()
}
