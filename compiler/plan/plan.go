// Package plan holds a solution in the user's terms. The types are plain
// data, and their JSON form is what lccc prints.
//
// Money is in the study's currency, energy in kWh, power in kW and CO2 in kg.
// Rates and shares are fractions: 0.05 is 5%.
//
// A field that describes one year describes the first. With scenarios, sums of
// money and yearly totals are expectations, and Heat, Bills and Hours are those
// of the first scenario.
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

	Name    string  `json:"name,omitempty"`  // of the site, in a plan of Sites
	Label   string  `json:"label,omitempty"` // of the study, or of the site's building
	Start   int     `json:"start"`           // the number of the first year
	Area    float64 `json:"area,omitempty"`  // m² of heated floor; 0 unless every building states it
	Primary float64 `json:"primary"`         // kWh of primary energy in a year
	Annuity float64 `json:"annuity"`         // the even yearly payment that is worth the LCC
	// Adopted says that the plan was read from a solution file. It has been
	// checked and priced, but its Status and Gap are that file's word.
	Adopted bool `json:"adopted,omitempty"`

	// Labels holds the label of each asset, part, tariff, expense, var and
	// scenario that has one, by its name in results. A tariff's key is
	// "tariff." and its name.
	Labels map[string]string `json:"labels,omitempty"`
	// Offered describes every asset, chosen or not, so that a name can be put
	// into words. Its items have no year, size of plant or money.
	Offered []Item `json:"-"`

	Roadmap []Stage   `json:"roadmap"`
	Years   []Figures `json:"years"` // each year before the horizon
	Rules   []Rule    `json:"rules,omitempty"`

	// Allowances has, for each year with a fine on the study's CO2, the most that
	// goes unfined. It is empty in a study with several scenarios.
	Allowances []Limit `json:"co2_allowances,omitempty"`

	Comparison *Comparison `json:"comparison,omitempty"`
	DoneNow    []Timing    `json:"done_now,omitempty"`
	Notes      []string    `json:"notes,omitempty"` // advice that is no warning, as sentences

	// Sites holds each building's own plan, whose names keep the site's prefix.
	// The plan of a stock has no Heat of its own.
	Sites []*Plan `json:"sites,omitempty"`

	Scenarios []Scenario `json:"scenarios,omitempty"`
	Known     *int       `json:"known,omitempty"` // the year from which the scenarios' plans may differ
	// Foresight is what the expected LCC would fall by if the future were known today.
	Foresight *float64 `json:"foresight,omitempty"`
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

	Year    int     `json:"year"`              // in which it is installed
	Retired int     `json:"retired,omitempty"` // the year in which it goes, if that is before the horizon
	Price   float64 `json:"price"`             // of its first purchase, with any renewal that it brings forward
	Grant   float64 `json:"grant"`             // received with that purchase
	Site    string  `json:"site,omitempty"`
	Label   string  `json:"label,omitempty"`

	// The rest is what Description is made from.
	Action    Action  `json:"action"`
	Declared  string  `json:"-"`                        // the name in its declaration: "W1"
	Noun      string  `json:"-"`                        // "heat pump"
	Part      string  `json:"part,omitempty"`           // that an option is for, without the site's prefix
	PartLabel string  `json:"-"`                        // that part's label, or ""
	UBefore   float64 `json:"u_before,omitempty"`       // W/m²K
	UAfter    float64 `json:"u_after,omitempty"`        // W/m²K
	Thickness float64 `json:"thickness,omitempty"`      // m
	Renewed   float64 `json:"renewed,omitempty"`        // the year in which kept plant is first bought, if it is
	Cooling   float64 `json:"cooling_rating,omitempty"` // Q of a machine that only cools
}

// Action is what is done with an item.
type Action string

// The actions.
const (
	Replace  Action = "replace"   // a part, with something better
	Insulate Action = "insulate"  // a part
	CarryOut Action = "carry out" // a measure
	Install  Action = "install"   // new plant
	Keep     Action = "keep"      // plant that is there today
	Renew    Action = "renew"     // plant that is there today, and due at once
)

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

	// The rest is what Name is made from, so that a report can use a label.
	Of       string `json:"-"` // the asset, part, tariff or expense, as a key of Labels
	Declared string `json:"-"` // the name in its declaration, without a site
	Aspect   string `json:"-"` // "renewals", "connection" or ""
}

// Heat is the building's heat balance with the chosen envelope.
type Heat struct {
	UA         float64     `json:"ua"` // W/K
	DesignLoad float64     `json:"design_load"`
	Months     []HeatMonth `json:"months"` // twelve
	Supply     []Supply    `json:"supply"`

	Cooled bool     `json:"cooled,omitempty"`
	Cold   []Supply `json:"cold,omitempty"`  // what each machine takes away
	Usage  float64  `json:"usage,omitempty"` // the factor on UA that was fitted to the heat used, if one was
	// MonthlyMeans says that the temperatures are means of months. Overheating
	// then comes in whole months, and shows only which way a measure moves it.
	MonthlyMeans bool `json:"monthly_means,omitempty"`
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

	Cooling float64 `json:"cooling"` // kWh that a cooled building needs taken away
	// A building without cooling has its windows opened instead, in so many
	// hours, to be rid of so many kWh.
	OverheatingHours int     `json:"overheating_hours"`
	Overheating      float64 `json:"overheating"`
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
