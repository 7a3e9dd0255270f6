package report

import (
	"math"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func (r planReport) cashFlowSection() doc.Section {
	if len(r.CashFlow) == 0 {
		return doc.Section{}
	}
	s := doc.Section{Title: "Cash flow", Tables: []doc.Table{foldedTable(r.Plan)}}
	if r.format == XLSX {
		s.Tables = []doc.Table{yearlyTable(r.Plan)}
	}
	if r.format == HTML {
		s.Charts = append(s.Charts, r.cashFlowChart())
	}
	return s
}

const capitalNote = "Capital is purchases, less grants and the value that is left at the horizon. Running costs are bills, upkeep and yearly expenses. " +
	"A row is the start of a year, so it has the running costs of the year before."

// foldedTable gives a row to each run of like years.
func foldedTable(p *plan.Plan) doc.Table {
	yearly := p.Currency + "/year"
	t := doc.Table{Note: capitalNote, Columns: []doc.Column{
		{Name: "Years"},
		{Name: "Capital", Unit: yearly},
		{Name: "Running", Unit: yearly},
		{Name: "Running, at the end", Unit: yearly, Optional: true},
		{Name: "Present value", Unit: p.Currency},
	}}
	total := 0.0
	for rest := p.CashFlow; len(rest) > 0; {
		run := rest[:runLength(rest)]
		rest = rest[len(run):]
		first, last := run[0], run[len(run)-1]
		years := yearRange(p.Start+first.Year, p.Start+last.Year)
		var final doc.Cell
		if trend(first.Running, last.Running) != 0 {
			final = doc.Whole(last.Running)
		}
		present := sumOf(run, func(y plan.Year) float64 { return y.Discounted })
		total += present
		t.Add(doc.Text(years), doc.Whole(first.Capital), doc.Whole(first.Running), final, doc.Whole(present))
	}
	t.AddAs(doc.Total, doc.Text("Total"), doc.Cell{}, doc.Cell{}, doc.Cell{}, doc.Whole(total))
	return t.Prune()
}

// runLength counts the first years that have the same capital, and running
// costs that stay, rise or fall throughout. Year 0 stands alone.
func runLength(years []plan.Year) int {
	if years[0].Year == 0 {
		return 1
	}
	n := 1
	for n < len(years) && trend(years[0].Capital, years[n].Capital) == 0 &&
		trend(years[n-1].Running, years[n].Running) == trend(years[0].Running, years[1].Running) {
		n++
	}
	return n
}

// trend is 1 for a rise, -1 for a fall and 0 for less than a cent.
func trend(from, to float64) float64 {
	if math.Abs(to-from) < 0.005 {
		return 0
	}
	return math.Copysign(1, to-from)
}

func yearlyTable(p *plan.Plan) doc.Table {
	t := doc.Table{Name: "Cash flow", Note: capitalNote, Columns: []doc.Column{{Name: "Year"}}}
	flows := [][]plan.Year{p.CashFlow}
	if p.Baseline != nil {
		flows = append(flows, p.Baseline.CashFlow)
	}
	for _, suffix := range []string{"", ", as it stands"}[:len(flows)] {
		for _, name := range []string{"Capital", "Running", "Present value", "Cumulative"} {
			t.Columns = append(t.Columns, doc.Column{Name: name + suffix, Unit: p.Currency})
		}
	}
	cumulative := make([]float64, len(flows))
	for i, year := range p.CashFlow {
		cells := []doc.Cell{doc.Year(p.Start + year.Year)}
		for k, flow := range flows {
			y := at(flow, i)
			cumulative[k] += y.Discounted
			cells = append(cells, doc.Whole(y.Capital), doc.Whole(y.Running), doc.Whole(y.Discounted), doc.Whole(cumulative[k]))
		}
		t.Add(cells...)
	}
	return t
}
