package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lccc/backends/report/internal/doc"
	"lccc/compiler/plan"
)

// A meter is a tariff and those that it includes, whose bills are added.
type meter struct {
	name                   string
	bills                  []plan.Bill
	total, connection, co2 float64
}

func metersOf(bills []plan.Bill) []meter {
	nameOf := func(bill plan.Bill) string { return cmp.Or(bill.Meter, bill.Tariff) }
	return mapped(groupBy(bills, nameOf), func(own []plan.Bill) meter {
		m := meter{name: nameOf(own[0]), bills: own}
		for _, bill := range own {
			m.total, m.connection, m.co2 = m.total+bill.Total, m.connection+bill.Connection, m.co2+bill.CO2
		}
		return m
	})
}

// bought is the kWh through the meter, which each of its bills counts.
func (m meter) bought() float64 { return sum(m.bills[0].Bought) }

// wholeYear is the month of a bill's last line.
const wholeYear = len(monthNames)

// A billLine is one month of a bill, or its year.
type billLine struct {
	month              int // from 0
	bought, peak, sold float64
	charges            []*float64 // nil where one is not made in this period
	total              float64
}

func chargeNames(bills []plan.Bill) []string {
	return distinctNames(bills, func(b plan.Bill) []plan.Charge { return b.Charges }, func(c plan.Charge) string { return c.Name })
}

// billLines returns twelve months and the year, with the charges in the order of names.
func billLines(bill plan.Bill, names []string) []billLine {
	lines := make([]billLine, wholeYear+1)
	year := &lines[wholeYear]
	for month := range lines {
		lines[month].month = month
		lines[month].charges = make([]*float64, len(names))
	}
	for month := range wholeYear {
		line := &lines[month]
		line.bought, line.peak, line.sold = at(bill.Bought, month), at(bill.Peak, month), at(bill.Sold, month)
		year.peak = max(year.peak, line.peak)
	}
	year.bought, year.sold, year.total = sum(bill.Bought), sum(bill.Sold), bill.Total
	for _, charge := range bill.Charges {
		column := slices.Index(names, charge.Name)
		year.charges[column] = &charge.Total
		for month := range min(len(charge.Months), wholeYear) {
			lines[month].charges[column] = &charge.Months[month]
			lines[month].total += charge.Months[month]
		}
	}
	return lines
}

func billsDocument(currency string, bills []plan.Bill, f Format) *doc.Document {
	d := &doc.Document{Title: "Bills", Lead: "There is no tariff to bill."}
	meters := metersOf(bills)
	ranked := slices.SortedStableFunc(slices.Values(meters), func(a, b meter) int { return cmp.Compare(a.total, b.total) })
	if len(meters) > 0 {
		best := ranked[0]
		cost := strings.TrimSpace(doc.Number(best.total, 2).String() + " " + currency)
		d.Lead = fmt.Sprintf("A year on %s costs %s for %s.", best.name, cost, amount(best.bought(), "kWh"))
	}
	if len(meters) > 1 {
		d.Detail = fmt.Sprintf("That is the lowest yearly bill of the %s.", counted(len(meters), "tariff"))
	}
	for _, m := range meters {
		d.Add(meterSection(m, currency, func(name string) string { return name }))
	}
	if len(meters) > 1 {
		d.Add(comparisonSection(ranked, currency, f))
	}
	return d
}

func meterSection(m meter, currency string, named func(tariff string) string) doc.Section {
	s := doc.Section{Title: "A year's bill: " + named(m.name)}
	for _, bill := range m.bills {
		// A tariff that only gathers others has nothing of its own to show.
		if len(m.bills) > 1 && len(bill.Charges) == 0 && bill.Connection == 0 && bill.CO2 == 0 {
			continue
		}
		t := billTable(bill, currency)
		if len(m.bills) > 1 {
			t.Caption = "Tariff " + named(bill.Tariff)
		}
		s.Tables = append(s.Tables, t)
	}
	if len(s.Tables) > 1 {
		s.Tables = append(s.Tables, meterTable(m, currency, named))
	}
	return s
}

func billTable(bill plan.Bill, currency string) doc.Table {
	t := doc.Table{Name: "Bill " + bill.Tariff, Note: billNote(bill, currency), Columns: []doc.Column{
		{Name: "Month"}, {Name: "Bought", Unit: "kWh"}, {Name: "Peak", Unit: "kW"}, {Name: "Sold", Unit: "kWh", Optional: true},
	}}
	names := chargeNames([]plan.Bill{bill})
	for _, name := range names {
		t.Columns = append(t.Columns, doc.Column{Name: capitalised(natural(name)), Unit: currency})
	}
	t.Columns = append(t.Columns, doc.Column{Name: "Total", Unit: currency})
	for _, line := range billLines(bill, names) {
		role, label := period(line.month)
		cells := make([]doc.Cell, 0, len(t.Columns))
		cells = append(cells, label, doc.Whole(line.bought), doc.Number(line.peak, 1), doc.Whole(line.sold))
		for _, charge := range line.charges {
			cells = append(cells, optional(charge, 2))
		}
		t.AddAs(role, append(cells, doc.Number(line.total, 2))...)
	}
	return t.Prune()
}

// period returns the role and first cell of the row for a month, or for wholeYear.
func period(month int) (doc.Role, doc.Cell) {
	if month == wholeYear {
		return doc.Total, doc.Text("Year")
	}
	return doc.Plain, doc.Text(monthNames[month])
}

// optional returns a number, or a blank for nil.
func optional(v *float64, decimals int) doc.Cell {
	if v == nil {
		return doc.Cell{}
	}
	return doc.Number(*v, decimals)
}

func billNote(bill plan.Bill, currency string) string {
	var notes []string
	if bill.Connection != 0 {
		notes = append(notes, "The connection costs "+amount(bill.Connection, currency)+" once, and is not in the total.")
	}
	if bill.CO2 != 0 {
		notes = append(notes, "CO₂: "+amount(bill.CO2, "kg")+" a year.")
	}
	return sentences(notes...)
}

func meterTable(m meter, currency string, named func(tariff string) string) doc.Table {
	t := doc.Table{Name: "Total " + m.name, Caption: "Together", Columns: []doc.Column{{Name: "Tariff"}, {Name: "A year", Unit: currency}}}
	for _, bill := range m.bills {
		if len(bill.Charges) > 0 {
			t.Add(doc.Text(named(bill.Tariff)), doc.Number(bill.Total, 2))
		}
	}
	t.AddAs(doc.Total, doc.Text("Total"), doc.Number(m.total, 2))
	return t
}

func comparisonSection(ranked []meter, currency string, f Format) doc.Section {
	t := doc.Table{Name: "Comparison", Columns: []doc.Column{
		{Name: "Tariff"},
		{Name: "A year", Unit: currency},
		{Name: "Over the cheapest", Unit: currency},
		{Name: "Mean price", Unit: currency + "/kWh", Optional: true},
		{Name: "Connection", Unit: currency + ", once", Optional: true},
		{Name: "CO₂", Unit: "kg/year", Optional: true},
	}}
	for _, m := range ranked {
		var price doc.Cell
		if m.bought() > 0 {
			price = doc.Number(m.total/m.bought(), 4)
		}
		t.Add(doc.Text(m.name), doc.Number(m.total, 2), doc.Number(m.total-ranked[0].total, 2),
			price, doc.Whole(m.connection), doc.Whole(m.co2))
	}
	s := doc.Section{Title: "The tariffs compared", Tables: []doc.Table{t.Prune()}}
	if f == HTML && len(ranked) <= mostBars {
		s.Charts = append(s.Charts, comparisonChart(ranked, currency))
	}
	return s
}
