package plan

// Stage is one step of the roadmap.
type Stage struct {
	Year    int      `json:"year"`
	End     int      `json:"end"`     // the first year of the next stage, or the horizon
	Bought  []string `json:"bought"`  // the new items that are installed at its start
	Retired []string `json:"retired"` // the items that go at its start
	Paid    float64  `json:"paid"`    // all capital paid in its years, before grants
	Granted float64  `json:"granted"`
	Figures Figures  `json:"figures"` // of its first year

	// Others is what is paid in its years besides the first purchases of the
	// items that it installs or renews at once: renewals, connections and
	// expenses. Each Cost is before grants, and is not discounted.
	Others []Payment `json:"others,omitempty"`
}

// Payment is what is paid for one thing in one year.
type Payment struct {
	Part
	Year int `json:"year"`
}

// Figures are the totals of one year, at that year's prices and not discounted.
type Figures struct {
	Year     int     `json:"year"`     // numbered as the study numbers them
	Spending float64 `json:"spending"` // capital paid, less grants
	Grants   float64 `json:"grants"`
	Bill     float64 `json:"bill"`    // on all tariffs, less what is sold
	Running  float64 `json:"running"` // the bill, upkeep, and yearly expenses such as fines

	Expenses []Expense `json:"expenses,omitempty"` // the yearly ones, which are part of Running

	Energy   float64   `json:"energy"` // bought
	Carriers []Carrier `json:"carriers"`
	Primary  float64   `json:"primary"`
	CO2      float64   `json:"co2"`

	Heating          float64 `json:"heating"` // the need for heat, hot water included
	Cooling          float64 `json:"cooling"`
	Overheating      float64 `json:"overheating"`
	OverheatingHours float64 `json:"overheating_hours"` // for a stock, in its worst building
}

// Expense is what the yearly expenses of one name come to in a year.
type Expense struct {
	Name   string  `json:"name"` // without a site's prefix
	Amount float64 `json:"amount"`
}

// Carrier is the energy bought on the meters of one name.
type Carrier struct {
	Name   string  `json:"name"` // of the tariff, without a site's prefix
	Energy float64 `json:"energy"`
	Bill   float64 `json:"bill"`
}

// Comparison sets the finished plan beside the building as it stands. Both are
// for the same year: the first in which all that the plan buys is in place.
type Comparison struct {
	Before Figures `json:"before"`
	After  Figures `json:"after"`
	// Measures lead from Before to After, the most profitable first. Measures
	// interact, so each saves what it does on top of those before it, and the
	// savings sum to the whole. It is empty unless they were worked out. With
	// scenarios they are expectations, and a measure counts in those that buy it.
	// A stock has them in the plans of its sites.
	Measures []Measure `json:"measures,omitempty"`
}

// Measure is one step from the building as it stands to the finished plan.
type Measure struct {
	// Name is that of an item. It is "" for a last step that is no purchase:
	// retiring or resizing today's plant.
	Name    string   `json:"name"`
	Price   float64  `json:"price"`
	Grant   float64  `json:"grant"`
	Energy  float64  `json:"energy_saved"` // in a year
	Money   float64  `json:"money_saved"`  // running costs in a year
	CO2     float64  `json:"co2_saved"`
	Primary float64  `json:"primary_saved"`
	Payback *float64 `json:"payback"` // years: the price less the grant, over Money
}

// Rule is a require, and what it does to the plan.
type Rule struct {
	Text   string `json:"text"`   // as written, without the word require
	Source string `json:"source"` // "study.lcc:12"
	Site   string `json:"site,omitempty"`
	// Binds says that the plan would be cheaper without the rule. Where Cost is
	// nil, it says only that the plan stands at the rule's limit.
	Binds bool     `json:"binds"`
	Cost  *float64 `json:"cost"` // what the LCC would fall by without it; nil unless worked out
	// Baseline says that the building as it stands is held to the rule too.
	Baseline bool `json:"binds_baseline"`

	// The rest is filled in for an upper limit on one total of the study, or
	// of the site: "spending", "investment", "co2" or "primary".
	Quantity string  `json:"quantity,omitempty"`
	Unit     string  `json:"unit,omitempty"`
	Limits   []Limit `json:"limits,omitempty"` // in each year in which it applies
	// Worth is what the LCC would fall by if the limit were one Unit higher in
	// each of those years. Purchases come in lumps, so it is the mean over a rise
	// of 1%, or in a stock of more than ten sites the price that the solver puts
	// on the limit. It is nil unless worked out.
	Worth *float64 `json:"worth,omitempty"`
}

// Limit is a rule in one year. With scenarios, it is for the one that comes closest.
type Limit struct {
	Year  int     `json:"year"`
	Value float64 `json:"value"`
	Most  float64 `json:"most"`
}

// Scenario is the plan in one future.
type Scenario struct {
	Name        string    `json:"name"`
	Probability float64   `json:"probability"`
	LCC         float64   `json:"lcc"`
	Chosen      []string  `json:"chosen"`
	Items       []Item    `json:"items"`
	Roadmap     []Stage   `json:"roadmap"`
	Years       []Figures `json:"years"`

	// Certain is the least LCC if this future were certain. PlannedFor is the
	// expected LCC of starting as that plan does, and adapting once the future
	// is known; its Status is Infeasible if that breaks a rule in some future.
	// Both are nil unless worked out.
	Certain    *float64 `json:"certain,omitempty"`
	PlannedFor *Outcome `json:"planned_for,omitempty"`
}
