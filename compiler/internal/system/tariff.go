package system

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
)

// Meter is a point of purchase: a tariff that the building or a plant names.
type Meter struct {
	Tariffs   []*Tariff // the one named, and then all that it includes
	Building  bool      // the building's electricity is on it, so it is always paid
	Connected bool      // no connection fee is due
	Rating    float64   // P, where a given load is billed
}

// Name is that of the meter's tariff.
func (m *Meter) Name() string { return m.Tariffs[0].Name }

// PaysForExport reports whether anything can be sold on the meter.
func (m *Meter) PaysForExport() bool {
	return slices.ContainsFunc(m.Tariffs, func(t *Tariff) bool { return t.PaysForExport })
}

// Tariff is a price list.
type Tariff struct {
	Decl
	Prices        Yearly[Prices] // never empty
	Escalation    money.Escalation
	PaysForExport bool // it states an export price
	// Surge is the kW by which the building's own load, over the time that the
	// tariff takes its peaks for, rises above each hour's mean. It is added to
	// what is bought in every highest hour of the tariff's fees, but not in
	// peak_day. It counts only on the building's meter.
	Surge series.Series
}

// Prices are a tariff's figures in one year. A fee that it lacks is nil.
type Prices struct {
	Energy, Export series.Series
	CO2, Primary   series.Series

	Connection             *formula.Expr
	Daily, Monthly, Annual *formula.Expr
	Minimum, AnnualMinimum *formula.Expr
}

// Fee is one of a tariff's formulas.
type Fee struct {
	Name    string // of its attribute
	Expr    *formula.Expr
	Periods func() []series.Period
	Charge  bool // it is added to the bill of each year, unlike a minimum or the connection
}

// Fees lists the formulas that are stated.
func (p Prices) Fees() []Fee {
	all := []Fee{
		{"connection", p.Connection, series.WholeYear, false},
		{"daily", p.Daily, series.EachDay, true},
		{"monthly", p.Monthly, series.EachMonth, true},
		{"annual", p.Annual, series.WholeYear, true},
		{"minimum", p.Minimum, series.EachMonth, false},
		{"annual_minimum", p.AnnualMinimum, series.WholeYear, false},
	}
	return slices.DeleteFunc(all, func(f Fee) bool { return f.Expr == nil })
}

// Fees lists the formulas of all years, each once.
func (t *Tariff) Fees() []Fee {
	var all []Fee
	for _, prices := range t.Prices {
		for _, fee := range prices.Fees() {
			if !slices.ContainsFunc(all, func(known Fee) bool { return known.Expr == fee.Expr }) {
				all = append(all, fee)
			}
		}
	}
	return all
}
