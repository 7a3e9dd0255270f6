package system

import "lccc/compiler/internal/series"

// Placement is when an asset stands, and how large it is.
type Placement struct {
	From, To int     // stages, from the first up to but not To; an option stands to the horizon
	Size     float64 // of a plant
}

// Covers reports whether the asset stands in a stage.
func (p Placement) Covers(stage int) bool { return p.From <= stage && stage < p.To }

// Design holds the assets that are ever installed in one future, by their IDs.
type Design map[string]Placement

// Decision is all that a plan decides, and nothing that follows from it.
type Decision struct {
	Variables map[string]float64 // by ID
	Futures   []Course
	// AsWritten says that a value on the edge of a band is compared as the
	// script writes it. Otherwise the cheaper side applies wherever something
	// that is built could move the value.
	AsWritten bool
}

// Course is what a plan does in one future.
type Course struct {
	Design    Design
	Operation [][]Operation // by site, and then by stage
	// Investment is given, by the Site of the unknown, where an expense that is
	// paid at the start refers to the investment that it is a part of.
	Investment map[string]float64
}

// Operation is how a site is run in one period.
type Operation struct {
	Plants map[string]Flows // by ID, for those that stand in the stage
	// Used and Sold are what becomes of the output of the generators, and of
	// what a negative electricity sends out. The rest is lost.
	Used, Sold series.Series
}

// Flows are the kWh of one plant in each hour. Its maps are by the site's
// Buses, or by Electricity for a battery.
type Flows struct {
	Bought  map[Bus]series.Series // by a converter, for each bus
	Content map[Bus]series.Series // of a store, at the end of the hour

	// A battery is charged from the meter's side, and gives to the building
	// (Discharged) and to the grid (Exported).
	Charged, Discharged, Exported series.Series
}
