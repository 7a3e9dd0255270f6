package study

import (
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
)

// Decision is all that a plan decides, and nothing that follows from it.
type Decision struct {
	// Values holds each Chosen, Size and Variable, and the Investment where
	// the study refers to it.
	Values map[*formula.Quantity]float64
	// Operation holds how each plant is run, by its Chosen.
	Operation map[*formula.Quantity]Operation
	// Used and Sold are the kWh from the panels in each hour.
	Used, Sold series.Series
}

// Operation is how a plant is run, in kWh in each hour.
type Operation struct {
	In    series.Series // what a source buys, or a battery takes in
	Out   series.Series // what a battery gives
	Level series.Series // of a store or a battery, at the hour's end
}

// Has reports whether an option or a plant is in the plan.
func (d *Decision) Has(chosen *formula.Quantity) bool { return d.Values[chosen] > 0.5 }
