package report

import (
	"cmp"
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// totalOfRows adds up the rows that have a plan. The total has net savings only
// if they all do, and lists every plant of every row.
func totalOfRows(s *plan.Sweep) (lcc float64, total plan.Row) {
	total.NetSavings = new(0.0)
	for _, point := range s.Points {
		row := point.Row
		if row == nil || !solved(point) {
			continue
		}
		lcc += *point.LCC
		total.Investment += row.Investment
		total.Energy += row.Energy
		total.CO2 += row.CO2
		total.Plants = append(total.Plants, row.Plants...)
		if row.NetSavings == nil {
			total.NetSavings = nil
		} else if total.NetSavings != nil {
			*total.NetSavings += *row.NetSavings
		}
	}
	return lcc, total
}

func rowsFinding(s *plan.Sweep) string {
	if !hasRows(s) {
		return ""
	}
	lcc, total := totalOfRows(s)
	planned, failed := split(s.Points, solved)
	rows := counted(len(planned), "row")
	if len(failed) > 0 {
		rows += " with a plan"
	}
	var saved string
	if total.NetSavings != nil {
		saved = ", with net savings of " + amount(*total.NetSavings, s.Currency)
	}
	return fmt.Sprintf("For the %s, the investment now is %s and the life-cycle cost (LCC) is %s%s.",
		rows, amount(total.Investment, s.Currency), amount(lcc, s.Currency), saved)
}

func rowFigures(s *plan.Sweep) []doc.Figure {
	lcc, total := totalOfRows(s)
	figures := []doc.Figure{
		{Label: "Life-cycle cost", Value: doc.Whole(lcc), Unit: s.Currency},
		{Label: "Net savings", Value: optional(total.NetSavings, 0), Unit: s.Currency},
		{Label: "Investment now", Value: doc.Whole(total.Investment), Unit: s.Currency},
		{Label: "Energy bought", Value: doc.Whole(total.Energy), Unit: "kWh/year"},
		{Label: "CO₂", Value: unlessZero(total.CO2), Unit: "kg/year"},
	}
	return slices.DeleteFunc(figures, func(f doc.Figure) bool { return f.Value == doc.Cell{} })
}

// rowColumns are the figures of a table's rows, with a column for each plant's size.
type rowColumns struct {
	columns []doc.Column
	plants  []string
}

func rowColumnsOf(s *plan.Sweep, names *namer) rowColumns {
	if !hasRows(s) {
		return rowColumns{}
	}
	c := rowColumns{columns: []doc.Column{
		{Name: "Investment", Unit: s.Currency}, {Name: "Net savings", Unit: s.Currency, Optional: true},
		{Name: "Energy", Unit: "kWh/year"}, {Name: "CO₂", Unit: "kg/year", Optional: true},
	}}
	_, total := totalOfRows(s)
	for _, alike := range groupBy(total.Plants, func(item plan.Item) string { return item.Name }) {
		// A plant of size 0 has no rating to tell what it gives.
		largest := slices.MaxFunc(alike, func(a, b plan.Item) int { return cmp.Compare(a.Size, b.Size) })
		_, unit := sizeOf(largest)
		c.plants = append(c.plants, largest.Name)
		c.columns = append(c.columns, doc.Column{Name: capitalised(names.asset(largest.Name)), Unit: unit})
	}
	return c
}

func (c rowColumns) cells(row *plan.Row) []doc.Cell {
	if row == nil || len(c.columns) == 0 {
		return make([]doc.Cell, len(c.columns))
	}
	sizes := map[string]float64{}
	for _, item := range row.Plants {
		size, _ := sizeOf(item)
		sizes[item.Name] += size
	}
	cells := []doc.Cell{doc.Whole(row.Investment), optional(row.NetSavings, 0), doc.Whole(row.Energy), doc.Whole(row.CO2)}
	for _, name := range c.plants {
		var cell doc.Cell
		if size, has := sizes[name]; has {
			cell = sizeCell(size)
		}
		cells = append(cells, cell)
	}
	return cells
}
