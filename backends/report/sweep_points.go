package report

import (
	"cmp"
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func pointsSection(s *plan.Sweep, ws *winners, names *namer, f Format) doc.Section {
	if len(s.Points) == 0 {
		return doc.Section{}
	}
	t := doc.Table{Name: "Points"}
	for i, name := range s.Names {
		t.Columns = append(t.Columns, doc.Column{Name: name, Unit: bareUnit(s, i)})
	}
	figures := rowColumnsOf(s, names)
	t.Columns = slices.Concat(t.Columns, []doc.Column{{Name: "LCC", Unit: s.Currency}}, figures.columns,
		[]doc.Column{{Name: "Plan"}, {Name: "What it holds", Optional: true}, {Name: "Remark", Optional: true}})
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
		t.Add(slices.Concat(cells, []doc.Cell{optional(point.LCC, 0)}, figures.cells(point.Row), outcomeCells(point, ws))...)
	}
	if !hasRows(s) {
		return doc.Section{Title: "Point by point", Tables: []doc.Table{t.Prune()}}
	}
	lcc, total := totalOfRows(s)
	cells := make([]doc.Cell, len(s.Names))
	copy(cells, []doc.Cell{doc.Text("Total")})
	t.AddAs(doc.Total, slices.Concat(cells, wholes(lcc), figures.cells(&total))...)
	t.Sortable = true
	if s.Staged {
		t.Note = sentences(t.Note, "The investment, energy and CO₂ are those of the first year, before any later step. The sizes are of all plant, also that which is bought or retired later.")
	}
	return doc.Section{Title: "Row by row", Tables: []doc.Table{t.Prune()}}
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
		return []doc.Cell{doc.Text("none"), {}, doc.Text(cmp.Or(point.Message, noPlan(point.Status)))}
	}
	var remark string
	if point.Status != plan.Optimal {
		remark = "not proved optimal"
	}
	w := ws.of(point.Chosen)
	var holds string
	if point.Row == nil && len(ws.shared) == 0 && len(w.chosen) <= longPlan {
		holds = planName(w.chosen)
	}
	return []doc.Cell{doc.Text(w.label), doc.Text(holds), doc.Text(remark)}
}
