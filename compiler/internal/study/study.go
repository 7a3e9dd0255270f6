// Package study checks a script and turns it into a Study: plain figures in
// known units, each with its place in the script. It works out no costs. That
// is done twice, and independently, by packages lower and audit.
package study

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/script"
	"lccc/lang/diag"
)

// Study is a checked script. It never changes; variants are shallow copies.
type Study struct {
	Script   *script.Script
	Settings script.Settings
	money.Terms
	Currency string

	Climate   Climate
	Building  Building
	Parts     []*Part
	Options   []*Option // those of each part in turn, and then the measures
	Plants    []*Plant
	Meters    []*Meter
	Tariffs   []*Tariff // all that are declared, in use or not
	Expenses  []*Expense
	Variables []*Variable
	Rules     []Rule

	// Investment and CO2 are the unknowns of those names.
	Investment, CO2 *formula.Quantity

	Data     []Data
	Warnings diag.List
}

// Decl is where something comes from.
type Decl struct {
	Kind, Name string
	Span       diag.Span
	Item       *script.Item
}

// Title is "boiler oil".
func (d Decl) Title() string { return d.Kind + " " + d.Name }

// At returns the place of an attribute, or else of the declaration.
func (d Decl) At(attribute string) diag.Span {
	if d.Item != nil && d.Item.Attr(attribute) != nil {
		return d.Item.Attr(attribute).Span
	}
	return d.Span
}

// Climate is the outdoor temperature, in °C.
type Climate struct {
	Decl
	Temperature series.Series
	Design      float64
}

// Building is the building as it is today. Its amounts are kWh in each hour.
type Building struct {
	Decl
	UA                           float64 // W/K
	Indoor                       series.Series
	HotWater, Gains, Electricity series.Series
	Meter                        *Meter // or nil
}

// Part is a glazing or a surface.
type Part struct {
	Decl
	Area, U  float64
	Sun      series.Series // kWh let in per m², in each hour
	Renewal  float64       // per m²
	Schedule money.Schedule
	Options  []*Option // at most one is chosen
}

// Option is a window for one glazing, an insulation in one thickness for one
// surface, or a measure.
type Option struct {
	Decl
	Chosen *formula.Quantity // its name is the one in results
	Part   *Part             // nil for a measure
	Price  float64           // per m² of the part, or of the whole measure
	Life   float64

	U, Solar                float64 // of a window
	Thickness, Conductivity float64 // of an insulation
	Saves                   float64 // W/K, of a measure
}

// Role is what a plant does.
type Role int

// The roles.
const (
	Source Role = iota // of heat
	Store              // of heat
	Panels
	Battery
)

// Plant is something that may be built, in a size that the plan decides. The
// size is P in kW, or S in kWh.
type Plant struct {
	Decl
	Role               Role
	Chosen, Size, Heat *formula.Quantity
	Cost, Upkeep       *formula.Expr // in Size; Upkeep may be nil
	Schedule           money.Schedule
	Existing           bool // it states remaining
	Always             bool
	Min, Max           float64 // of Size
	Letter             string  // P, Q or S: what the script states its size in
	PerSize            float64 // Letter = PerSize × Size
	Meter              *Meter  // nil for a heat store

	Efficiency      series.Series // of a source or a battery
	Rated, AtDesign float64       // a source's efficiency at +7 °C and at the design temperature
	Loss, Duration  float64       // of a heat store, of a battery
	Yield           series.Series // of panels: kWh per kW in each hour
}

// Meter is a point of purchase: a tariff that the building or a source names.
type Meter struct {
	Tariffs   []*Tariff // the one named, and then all that it includes
	Plants    []*Plant
	Building  bool    // the building's electricity is on it, so it is always paid
	Connected bool    // no connection fee is due
	Rating    float64 // P, where a given load is billed
}

// Name is that of the meter's tariff.
func (m *Meter) Name() string { return m.Tariffs[0].Name }

// Has reports whether a plant with some role is on the meter.
func (m *Meter) Has(role Role) bool {
	return slices.ContainsFunc(m.Plants, func(p *Plant) bool { return p.Role == role })
}

// Sells reports whether anything can be sold.
func (m *Meter) Sells() bool {
	return m.Has(Panels) && slices.ContainsFunc(m.Tariffs, func(t *Tariff) bool { return t.Buys })
}

// Tariff is a price list. A fee that it does not state is nil.
type Tariff struct {
	Decl
	Energy, Export, CO2    series.Series
	Buys                   bool // it states an export price
	Connection             *formula.Expr
	Daily, Monthly, Annual *formula.Expr
	Minimum, AnnualMinimum *formula.Expr
	Escalation             money.Escalation
	onMeter                []*Tariff // itself, and then all that it includes at any depth
	Includes               []*Tariff
}

// Fee is one of a tariff's formulas.
type Fee struct {
	Name    string
	Expr    *formula.Expr
	Periods func() []series.Period
}

// Fees lists the formulas that the tariff states.
func (t *Tariff) Fees() []Fee {
	all := []Fee{
		{"connection", t.Connection, series.WholeYear}, {"daily", t.Daily, series.EachDay},
		{"monthly", t.Monthly, series.EachMonth}, {"annual", t.Annual, series.WholeYear},
		{"minimum", t.Minimum, series.EachMonth}, {"annual_minimum", t.AnnualMinimum, series.WholeYear},
	}
	return slices.DeleteFunc(all, func(f Fee) bool { return f.Expr == nil })
}

// Expense is any other cost. Either formula may be nil.
type Expense struct {
	Decl
	Cost, Annual *formula.Expr
	Schedule     money.Schedule
	Escalation   money.Escalation
}

// Variable is an unknown of the script's own.
type Variable struct {
	Decl
	Value    *formula.Quantity
	Min, Max float64
}

// Rule says that a sum is at most 0, or is 0.
type Rule struct {
	Span  diag.Span
	Sum   formula.Linear
	Equal bool
}

// Data says how an input from a file was understood.
type Data struct {
	Name    string // "building.house.electricity"
	Summary string
	Span    diag.Span
}

// Decisions lists the yes-or-no unknowns: the options, and then the plants.
func (s *Study) Decisions() []*formula.Quantity {
	all := make([]*formula.Quantity, 0, len(s.Options)+len(s.Plants))
	for _, option := range s.Options {
		all = append(all, option.Chosen)
	}
	for _, plant := range s.Plants {
		all = append(all, plant.Chosen)
	}
	return all
}

// Uses reports whether a rule or an expense holds an unknown of some kind.
func (s *Study) Uses(kind formula.Kind) bool {
	return slices.ContainsFunc(s.Rules, func(r Rule) bool { return r.Sum.Uses(kind) }) ||
		slices.ContainsFunc(s.Expenses, func(e *Expense) bool { return e.Cost.Uses(kind) || e.Annual.Uses(kind) })
}
