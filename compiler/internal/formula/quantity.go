// Package formula holds costs, fees and rules as the script wrote them, with
// everything that is known worked out and only the unknowns left.
//
// An Expr is a tree of sums, multiples, maxima and conditions over unknowns.
// The audit evaluates that tree as it stands. The lowering first brings it into
// the normal form of package pwl.
package formula

import "lccc/compiler/internal/series"

// Kind is a kind of unknown.
type Kind int

// The unknowns of a whole plan, those of one of its years, and those of a fee.
const (
	Chosen     Kind = iota // 1 if the named asset is ever installed
	Size                   // of the named plant; in an asset's own formulas, of that asset
	Price                  // in an asset's grant or upkeep: the price of its first purchase
	Variable               // one of the script's own; it may stand in a fee too
	Investment             // all that is paid at the very start, less grants

	Installed  // 1 while the named asset is in place
	Heat       // kWh of heat from the named converter
	Spending   // all capital paid, less grants
	CO2        // kg
	Primary    // kWh of primary energy
	DesignLoad // kW
	Bought     // kWh on the named tariff
	Sold       // kWh on the named tariff
	PeakBought // kW in the highest hour on the named tariff
	PeakSold   // kW in the highest hour on the named tariff

	Rating   // P: the sum of the sizes of the converters on the meter
	Energy   // E: kWh bought in the fee's period
	Peak     // the period's highest hour
	PeakYear // the year's highest hour
	PeakLast // the highest hour of this month and the N before it
	PeakDay  // the period's highest daily mean
	Top      // the mean of the period's N highest daily peaks
)

// Quantity is an unknown. Those of a plan are told apart by Kind, Name and
// Site, and those of a fee by their address.
type Quantity struct {
	Kind Kind
	// Name is the ID of the asset or the variable, or the tariff's name within
	// its site. For any other unknown it is the word that the script uses.
	Name string
	// Site is the site whose total or tariff this is. It is "" for the sum over
	// all sites, and in a study of one building.
	Site   string
	Letter string        // P, Q or S: how the script wrote a Size, which is still the plant's own size
	N      int           // for PeakLast and Top
	Weight series.Series // of each hour in a fee: 1, or 0 where it does not count
	Whole  bool          // it takes whole values only
}

// IsYearly reports whether q is an unknown of a plan that has a value in each year.
func (q *Quantity) IsYearly() bool { return q.Kind >= Installed && q.Kind < Rating }

// IsPeak reports whether q is some highest load in a fee.
func (q *Quantity) IsPeak() bool { return q.Kind >= Peak }

// IsLoad reports whether q is an unknown of a fee that depends on what is bought.
func (q *Quantity) IsLoad() bool { return q.Kind >= Energy }
