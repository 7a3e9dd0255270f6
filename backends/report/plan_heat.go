package report

import (
	"fmt"
	"slices"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

func (r planReport) heatSection() doc.Section {
	if r.Heat == nil || len(r.Heat.Months) != len(monthNames) {
		return doc.Section{}
	}
	h, year := *r.Heat, yearOf(r.Heat.Months)
	if year.Need == 0 && year.Loss == 0 && year.Cooling == 0 {
		return doc.Section{}
	}
	named := func(s plan.Supply) plan.Supply {
		s.Name = capitalised(r.names.asset(s.Name))
		return s
	}
	h.Supply, h.Cold = mapped(h.Supply, named), mapped(h.Cold, named)
	s := doc.Section{Title: "Heat balance", Intro: sentences(r.firstPeriod(), r.heatSummary(year)), Tables: []doc.Table{balanceTable(&h, year)}}
	if h.Cooled {
		s.Title = "Heating and cooling"
	}
	if len(h.Supply) > 1 {
		s.Tables = append(s.Tables, supplyTable("Heat supply", "Where the heat comes from", h.Supply))
	}
	if len(h.Cold) > 1 {
		s.Tables = append(s.Tables, supplyTable("Cooling supply", "Where the cooling comes from", h.Cold))
	}
	if r.format == HTML {
		s.Charts = heatCharts(&h)
	}
	return s
}

func (r planReport) heatSummary(year plan.HeatMonth) string {
	h := r.Heat
	needs := amount(year.Need, "kWh") + " of heat"
	if h.Cooled {
		needs += " and " + amount(year.Cooling, "kWh") + " of cooling"
	}
	summary := "With this plan the building needs " + needs + " a year."
	if h.UA > 0 {
		summary += fmt.Sprintf(" It loses %s, and its design load is %s kW.", amount(h.UA, "W/K"), doc.Number(h.DesignLoad, 1))
	}
	if h.Usage > 0 && doc.Whole(100*h.Usage).String() != "100" {
		summary += fmt.Sprintf(" To match the heat that is used today, the yearly loss is taken as %s of what the building's parts give.", doc.Percent(h.Usage, 0))
	}
	only := func(what string, supplies []plan.Supply) {
		if len(supplies) == 1 {
			summary += fmt.Sprintf(" All of the %s comes from %s.", what, the(r.names.asset(supplies[0].Name), r.names.assets[supplies[0].Name].Label))
		}
	}
	only("heat", h.Supply)
	only("cooling", h.Cold)
	return summary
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
		year.Cooling += m.Cooling
		year.OverheatingHours += m.OverheatingHours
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
		{Name: "Cooling", Unit: "kWh", Optional: true},
		{Name: "Overheating", Unit: "hours", Optional: true},
	}}
	for i, m := range append(slices.Clip(h.Months), year) {
		role, label := period(i)
		if h.MonthlyMeans {
			m.OverheatingHours = 0
		}
		t.AddAs(role, label, doc.Number(m.Temperature, 1), doc.Whole(m.Loss), doc.Whole(m.Gains), doc.Whole(m.Sun),
			doc.Whole(m.Unused), doc.Whole(m.HotWater), doc.Whole(m.Need), doc.Whole(m.Cooling), doc.Count(m.OverheatingHours))
	}
	if !doc.Whole(year.Unused).IsNothing() {
		t.Note = "“Unused” is free heat that comes when there is no loss for it to cover."
	}
	if year.OverheatingHours > 0 && !h.MonthlyMeans {
		t.Note = sentences(t.Note, overheatingNote)
	}
	return t.Prune()
}

func supplyTable(name, caption string, supplies []plan.Supply) doc.Table {
	t := doc.Table{Name: name, Caption: caption, Columns: []doc.Column{{Name: "Month"}}}
	for _, s := range supplies {
		t.Columns = append(t.Columns, doc.Column{Name: s.Name, Unit: "kWh"})
		if s.Store {
			t.Note = "A store's figure is what comes out less what goes in."
		}
	}
	for month := range wholeYear + 1 {
		role, label := period(month)
		cells := []doc.Cell{label}
		for _, s := range supplies {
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
