package report

import (
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func heatSection(p *plan.Plan, f Format) doc.Section {
	h := p.Heat
	if h == nil || len(h.Months) != len(monthNames) {
		return doc.Section{}
	}
	year := yearOf(h.Months)
	if year.Need == 0 && year.Loss == 0 {
		return doc.Section{}
	}
	s := doc.Section{Title: "Heat balance", Tables: []doc.Table{balanceTable(h, year)}}
	s.Intro = "With this plan the building needs " + amount(year.Need, "kWh") + " of heat a year."
	if h.UA > 0 {
		s.Intro += fmt.Sprintf(" It loses %s, and its design load is %s kW.", amount(h.UA, "W/K"), doc.Number(h.DesignLoad, 1))
	}
	if len(h.Supply) == 1 {
		s.Intro += " All of the heat comes from " + h.Supply[0].Name + "."
	} else if len(h.Supply) > 1 {
		s.Tables = append(s.Tables, supplyTable(h))
	}
	if f == HTML {
		s.Charts = heatCharts(h)
	}
	return s
}

// yearOf sums the months, and takes the mean of their temperatures by their lengths.
func yearOf(months []plan.HeatMonth) plan.HeatMonth {
	var year plan.HeatMonth
	for i, m := range months {
		year.Temperature += m.Temperature * float64(monthDays[i]*24) / hoursInYear
		year.Loss += m.Loss
		year.Gains += m.Gains
		year.Sun += m.Sun
		year.Unused += m.Unused
		year.HotWater += m.HotWater
		year.Need += m.Need
	}
	return year
}

func balanceTable(h *plan.Heat, year plan.HeatMonth) doc.Table {
	t := doc.Table{Name: "Heat balance", Columns: []doc.Column{
		{Name: "Month"},
		{Name: "Outdoors", Unit: "°C", Optional: true},
		{Name: "Loss", Unit: "kWh", Optional: true},
		{Name: "- Gains", Unit: "kWh", Optional: true},
		{Name: "- Sun", Unit: "kWh", Optional: true},
		{Name: "+ Unused", Unit: "kWh", Optional: true},
		{Name: "+ Hot water", Unit: "kWh", Optional: true},
		{Name: "= Need", Unit: "kWh"},
	}}
	for i, m := range append(slices.Clip(h.Months), year) {
		role, label := period(i)
		t.AddAs(role, label, doc.Number(m.Temperature, 1), doc.Whole(m.Loss), doc.Whole(m.Gains), doc.Whole(m.Sun),
			doc.Whole(m.Unused), doc.Whole(m.HotWater), doc.Whole(m.Need))
	}
	if !doc.Whole(year.Unused).IsNothing() {
		t.Note = "“Unused” is free heat that comes when there is no loss for it to cover."
	}
	return t.Prune()
}

func supplyTable(h *plan.Heat) doc.Table {
	t := doc.Table{Name: "Heat supply", Caption: "Where the heat comes from", Columns: []doc.Column{{Name: "Month"}}}
	for _, s := range h.Supply {
		t.Columns = append(t.Columns, doc.Column{Name: s.Name, Unit: "kWh"})
		if s.Store {
			t.Note = "A store's figure is what comes out less what goes in."
		}
	}
	for month := range wholeYear + 1 {
		role, label := period(month)
		cells := []doc.Cell{label}
		for _, s := range h.Supply {
			heat := at(s.Months, month)
			if month == wholeYear {
				heat = sum(s.Months)
			}
			cells = append(cells, doc.Whole(heat))
		}
		t.AddAs(role, cells...)
	}
	return t
}
