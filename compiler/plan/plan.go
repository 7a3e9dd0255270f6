// Package plan holds a solution in the user's terms. The types are plain
// data, and their JSON form is what lccc prints.
//
// Money is in the study's currency, energy in kWh, power in kW and CO2 in kg.
// Rates and shares are fractions: 0.05 is 5%.
package plan

// Status says how the search for a plan ended.
type Status string

// The statuses. A Plan has one of the first three.
const (
	Optimal    Status = "optimal"
	Stopped    Status = "stopped"  // a valid plan, but the search ended before proof
	Feasible   Status = "feasible" // a valid plan read from a file that proves no more
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Invalid    Status = "error" // the inputs of one point of a sweep were refused
)

// Plan is what to do, what it costs and why.
type Plan struct {
	Status   Status   `json:"status"`
	LCC      float64  `json:"lcc"`
	Gap      *float64 `json:"gap"` // how much lower the LCC could yet be, relatively; nil if unknown
	Currency string   `json:"currency"`
	Chosen   []string `json:"chosen"` // sorted

	Script  string  `json:"script"`
	Rate    float64 `json:"rate"`
	Horizon int     `json:"horizon"`

	Investment float64 `json:"investment"` // all that is paid in year 0
	Energy     float64 `json:"energy"`     // bought in a year, on all tariffs
	CO2        float64 `json:"co2"`        // in a year

	Items     []Item     `json:"items"`
	Variables []Variable `json:"variables,omitempty"`
	Parts     []Part     `json:"parts"` // they sum to the LCC
	Heat      *Heat      `json:"heat,omitempty"`
	Bills     []Bill     `json:"bills"`
	CashFlow  []Year     `json:"cash_flow"` // years 0 to the horizon

	Baseline     *Baseline     `json:"baseline,omitempty"`
	NoBaseline   string        `json:"no_baseline,omitempty"` // why there is none, as a sentence
	Alternatives []Alternative `json:"alternatives,omitempty"`
	PassedOver   []PassedOver  `json:"passed_over,omitempty"`

	Warnings []string `json:"warnings"`
	Inputs   []Input  `json:"inputs"`

	Hours []Column `json:"-"` // the operation in each of the 8,760 hours
}

// Item is one thing that the plan does: an option taken or plant built.
type Item struct {
	Name        string  `json:"name"`        // as in Chosen: "W1@windows"
	Kind        string  `json:"kind"`        // "window", "boiler"
	Description string  `json:"description"` // "replace windows with W1 (U 3.5 to 3)"
	Size        float64 `json:"size"`
	Unit        string  `json:"unit"`                  // of Size: "m²", "kW", "kWh", "W/K"
	HeatRating  float64 `json:"heat_rating,omitempty"` // a source's Q; its Size is P
	Investment  float64 `json:"investment"`            // paid in year 0
	Cost        float64 `json:"cost"`                  // present value of its purchases and upkeep
}

// Variable is the value of one of the script's own variables.
type Variable struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

// Category is a group of the parts of the LCC.
type Category string

// The categories, in the order in which they are shown.
const (
	Envelope Category = "envelope" // options, and renewals of what is left alone
	Plant    Category = "plant"    // purchases
	Upkeep   Category = "upkeep"
	Energy   Category = "energy" // energy charges, less what is sold
	Fees     Category = "fees"   // a tariff's other charges, and its connection
	Expenses Category = "expenses"
)

// Part is the present value of one thing that is paid.
type Part struct {
	Category Category `json:"category"`
	Name     string   `json:"name"`
	Cost     float64  `json:"cost"`
}

// Heat is the building's heat balance with the chosen envelope.
type Heat struct {
	UA         float64     `json:"ua"` // W/K
	DesignLoad float64     `json:"design_load"`
	Months     []HeatMonth `json:"months"` // twelve
	Supply     []Supply    `json:"supply"`
}

// HeatMonth is one month: Need = Loss − Gains − Sun + Unused + HotWater.
type HeatMonth struct {
	Temperature float64 `json:"temperature"` // mean, °C
	Loss        float64 `json:"loss"`        // in the hours colder than indoors
	Gains       float64 `json:"gains"`
	Sun         float64 `json:"sun"`
	Unused      float64 `json:"unused"` // free heat beyond the loss of its hour
	HotWater    float64 `json:"hot_water"`
	Need        float64 `json:"need"`
}

// Supply is the heat that one source gives. For a store it is what comes out
// less what goes in, and so mostly negative.
type Supply struct {
	Name   string    `json:"name"`
	Store  bool      `json:"store,omitempty"`
	Months []float64 `json:"months"`
	Hours  []float64 `json:"-"` // 8,760
}

// Bill is a year on one tariff, at today's prices. A tariff that includes
// others has a bill for itself and one for each of them, all with one Meter.
type Bill struct {
	Tariff     string    `json:"tariff"`
	Meter      string    `json:"meter"`          // the tariff that the building or the plant names
	Bought     []float64 `json:"bought"`         // kWh in each month
	Peak       []float64 `json:"peak"`           // highest kW of each month
	Sold       []float64 `json:"sold,omitempty"` // kWh in each month
	Charges    []Charge  `json:"charges"`
	Total      float64   `json:"total"`      // of the charges
	Connection float64   `json:"connection"` // paid once, and not part of Total
	CO2        float64   `json:"co2"`
}

// Billing is a year's bills for one given load.
type Billing struct {
	Currency string // "" if no tariff states one
	Bills    []Bill
	Warnings []string
}

// Charge is one line of a bill, named after its attribute. "minimum" and
// "annual_minimum" are what is added to reach the minimum; "export" is
// negative for what is earned.
type Charge struct {
	Name   string    `json:"name"`
	Months []float64 `json:"months,omitempty"` // twelve, or nil for a yearly charge
	Total  float64   `json:"total"`
}

// Year is what is paid in one year, not discounted.
type Year struct {
	Year       int     `json:"year"`
	Capital    float64 `json:"capital"` // purchases, less the value left at the horizon
	Running    float64 `json:"running"` // bills, upkeep and yearly expenses
	Discounted float64 `json:"discounted"`
}

// Input is one value that the study states.
type Input struct {
	Name   string `json:"name"`   // "boiler.oil.cost"
	Value  string `json:"value"`  // as written, or a summary of a data file
	Source string `json:"source"` // "study.lcc:12", "std/reference:4", "--set"
}

// Column is one quantity in each hour of the year.
type Column struct {
	Name   string // "oil.heat"
	Unit   string // "kWh", "°C"
	Values []float64
}
