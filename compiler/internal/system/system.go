// Package system describes what a study is about, in plain figures: the
// buildings, what could be bought for them, and what energy costs.
//
// The checker builds a System from a script. Two packages then read it, each
// without the other: lower writes it as a linear model, and audit prices a
// plan for it by plain arithmetic. Neither knows the kinds of the language. A
// boiler, a heat pump and a chiller are all a Converter here.
//
// The words that the core uses are these:
//
//   - A site is one building with its meters.
//   - A bus is the balance of one carrier at a site: room heat, hot water,
//     cold, or the electricity behind the building's meter.
//   - A device is a converter from a meter to a bus, a generator or a store.
//   - An asset is what can be bought: an option for the envelope, or a plant,
//     which is a device with a size.
//   - A stage is a run of years in which nothing is installed or retired.
//   - A future is the whole system as one scenario has it. A study without
//     scenarios has one future.
//   - A period is one site's typical year, in one stage of one future.
//   - A design says which assets stand in which stages, and how large.
//
// Years count from 0 here, whatever the study's start. Money is in the study's
// currency, power in kW, and an amount is the kWh of each hour. A System never
// changes; a variant of it is a copy that shares what it leaves alone.
package system

import (
	"iter"
	"slices"

	"lccc/compiler/internal/money"
	"lccc/lang/diag"
)

// System is a whole study.
type System struct {
	Source   *diag.Source // the main script
	Label    string
	Currency string
	Calendar

	// Futures all have the same sites and assets, in the same order.
	Futures   []*Future
	Variables []*Variable
	// Excluded lists sets of assets, by their IDs. A plan may not buy exactly
	// one of these sets, counting what it buys in any future.
	Excluded [][]string
	// Required lists the assets that a plan must buy in at least one future.
	Required []string
}

// Calendar divides the horizon into stages.
type Calendar struct {
	money.Terms
	Start  int   // the number that the script gives to year 0
	Stages []int // the first year of each stage, rising from 0
	Known  int   // how many of the first stages have the same design in all futures
}

// Begin returns the first year of a stage. The stage after the last begins at
// the horizon.
func (c Calendar) Begin(stage int) int {
	if stage == len(c.Stages) {
		return c.Horizon
	}
	return c.Stages[stage]
}

// StageOf returns the stage that a year is in.
func (c Calendar) StageOf(year int) int {
	stage, begins := slices.BinarySearch(c.Stages, year)
	if begins {
		return stage
	}
	return stage - 1
}

// Yearly is a value for each year. It holds just one if the script does not
// make it depend on the year, and none if the script does not state it.
type Yearly[T any] []T

// In returns the value in a year. The last value goes on for ever.
func (y Yearly[T]) In(year int) (value T) {
	if len(y) == 0 {
		return value
	}
	return y[min(year, len(y)-1)]
}

// Future is the system in one scenario.
type Future struct {
	Decl        // of the scenario; empty in a study without any
	Probability float64
	Sites       []*Site
	Algebra     // of the script that uses the sites; empty for a single building
}

// Decl is the declaration that something comes from.
type Decl struct {
	Kind, Name string
	Label      string // its name in reports, or ""
	Span       diag.Span
	// Place, if set, finds an attribute as the script states it.
	Place func(attribute string) (diag.Span, bool)
}

// Title is the kind and the name: "boiler oil".
func (d Decl) Title() string { return d.Kind + " " + d.Name }

// At returns the place of an attribute, or else of the declaration.
func (d Decl) At(attribute string) diag.Span {
	if d.Place != nil {
		if span, stated := d.Place(attribute); stated {
			return span
		}
	}
	return d.Span
}

// IsStock reports whether the study is of named sites, not of one building.
func (s *System) IsStock() bool { return s.Futures[0].Sites[0].Name != "" }

// Assets yields the assets of the first future: each site's options, and then
// its plants.
func (s *System) Assets() iter.Seq[*Asset] {
	return func(yield func(*Asset) bool) {
		for _, site := range s.Futures[0].Sites {
			for _, asset := range site.Assets() {
				if !yield(asset) {
					return
				}
			}
		}
	}
}

// Plants returns the future's plants by their IDs.
func (f *Future) Plants() map[string]*Plant {
	all := map[string]*Plant{}
	for _, site := range f.Sites {
		for _, p := range site.Plants {
			all[p.ID] = p
		}
	}
	return all
}

// Algebras lists the expenses and rules of each site, and then the future's own.
func (f *Future) Algebras() []*Algebra {
	all := make([]*Algebra, 0, len(f.Sites)+1)
	for _, site := range f.Sites {
		all = append(all, &site.Algebra)
	}
	return append(all, &f.Algebra)
}
