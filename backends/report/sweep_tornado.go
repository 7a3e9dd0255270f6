package report

import (
	"fmt"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func decisiveInputs(t *plan.Tornado) int {
	n := 0
	for _, bar := range t.Bars {
		if changesPlan(t, bar) {
			n++
		}
	}
	return n
}

func tornadoFinding(s *plan.Sweep) string {
	t := s.Tornado
	if t == nil || len(t.Bars) == 0 {
		return ""
	}
	effect := "no input changes the plan by itself"
	if n := decisiveInputs(t); n > 0 {
		effect = fmt.Sprintf("the plan depends on %d of the %s", n, counted(len(t.Bars), "input"))
	}
	return fmt.Sprintf("Of the inputs, %s matters most: ±%s in it moves the life-cycle cost (LCC) over a range of %s. Within ±%[2]s, %[4]s.",
		t.Bars[0].Name, percent(t.Change), amount(t.Bars[0].Swing, s.Currency), effect)
}

func tornadoSection(s *plan.Sweep, names *namer, f Format) doc.Section {
	tornado := s.Tornado
	if tornado == nil || len(tornado.Bars) == 0 {
		return doc.Section{}
	}
	down, up := "-"+percent(tornado.Change), "+"+percent(tornado.Change)
	t := doc.Table{Name: "Tornado", Columns: []doc.Column{
		{Name: "Input"}, {Name: "LCC at " + down, Unit: s.Currency}, {Name: "LCC at " + up, Unit: s.Currency},
		{Name: "Swing", Unit: s.Currency}, {Name: "How the plan changes", Optional: true},
	}}
	for _, bar := range tornado.Bars {
		var changes []string
		for i, end := range []plan.Outcome{bar.Low, bar.High} {
			if how := names.departure(tornado.Base, end); how != "" {
				changes = append(changes, "at "+[]string{down, up}[i]+": "+how)
			}
		}
		t.Add(doc.Text(bar.Name), optional(bar.Low.LCC, 0), optional(bar.High.LCC, 0), doc.Whole(bar.Swing), doc.Text(strings.Join(changes, "; ")))
	}
	section := doc.Section{Title: "Which inputs matter most", Tables: []doc.Table{t.Prune()}}
	if base := tornado.Base; base.LCC != nil {
		section.Intro = fmt.Sprintf("As stated, the LCC is %s and the plan is %s. Each input is moved alone, and the study solved again.",
			amount(*base.LCC, s.Currency), briefly(base.Chosen, 2*longPlan))
		if f == HTML {
			section.Charts = append(section.Charts, tornadoChart(tornado, names, s.Currency))
		}
	}
	return section
}

// departure says how an outcome differs from the base, or nothing if it does not.
func (n *namer) departure(base, o plan.Outcome) string {
	if !hasPlan(o) {
		return noPlan(o.Status)
	}
	return n.change(base.Chosen, o.Chosen)
}
