// Package formula holds costs, fees and rules as the script wrote them, with
// everything that is known worked out and only the unknowns left.
package formula

import "lccc/compiler/internal/series"

// Kind is a kind of unknown.
type Kind int

// The unknowns of a plan, and those of a fee.
const (
	Chosen     Kind = iota // 1 if the named option or plant is in the plan
	Size                   // of the named plant: P, or S for a store
	Heat                   // kWh a year from the named source
	Variable               // one of the script's own
	Investment             // all that is paid in year 0
	CO2                    // kg a year

	Rating   // P: the sum of the ratings of the sources on the meter
	Energy   // E: kWh bought in the fee's period
	Peak     // the period's highest hour
	PeakYear // the year's highest hour
	PeakLast // the highest hour of this month and the N before it
	PeakDay  // the period's highest daily mean
	Top      // the mean of the period's N highest daily peaks
)

// Quantity is an unknown. A study has one of each, so they compare by address.
type Quantity struct {
	Kind   Kind
	Name   string        // of the option, plant or variable; in a fee, the word used
	N      int           // for PeakLast and Top
	Weight series.Series // of each hour in a fee: 1, or 0 where it does not count
	Whole  bool          // it takes whole values only
}

// IsPeak reports whether q is some highest load.
func (q *Quantity) IsPeak() bool { return q.Kind >= Peak }

// IsLoad reports whether q depends on what a meter buys.
func (q *Quantity) IsLoad() bool { return q.Kind >= Energy }
