package plan

// Baseline is the building as it stands, and what the plan gains over it by
// the measures of NIST's BLCC. A measure that is undefined, or a payback that
// is not reached within the horizon, is nil.
type Baseline struct {
	LCC        float64  `json:"lcc"`
	Chosen     []string `json:"chosen"`
	Investment float64  `json:"investment"`
	Energy     float64  `json:"energy"`
	CO2        float64  `json:"co2"`
	Parts      []Part   `json:"parts"`
	CashFlow   []Year   `json:"cash_flow"`

	NetSavings        float64  `json:"net_savings"`
	ExtraInvestment   float64  `json:"extra_investment"` // in year 0
	RunningSavings    float64  `json:"running_savings"`  // present value
	ExtraCapital      float64  `json:"extra_capital"`    // present value, replacements and residuals included
	SIR               *float64 `json:"sir"`              // RunningSavings / ExtraCapital
	AIRR              *float64 `json:"airr"`
	SimplePayback     *int     `json:"simple_payback"` // the year in which it is reached
	DiscountedPayback *int     `json:"discounted_payback"`
	EnergySaved       float64  `json:"energy_saved"` // in a year
	CO2Saved          float64  `json:"co2_saved"`    // in a year

	Primary float64   `json:"primary"`
	Years   []Figures `json:"years"`
	Annuity float64   `json:"annuity"`
	// IRR is the discount rate at which the plan and the baseline cost the same.
	IRR *float64 `json:"irr"`
	// StaticPayback is the payback that clients know: all that the plan's new
	// assets cost, less grants, over what they save in running costs in the
	// first year with all of them in place. Unlike SimplePayback, it does not
	// count the renewals that the plan avoids.
	StaticPayback *float64 `json:"static_payback"`
}

// Alternative is one of the best distinct plans. The first is the plan itself.
type Alternative struct {
	LCC     float64  `json:"lcc"`
	Chosen  []string `json:"chosen"`
	Extra   float64  `json:"extra"`   // over the best plan
	Added   []string `json:"added"`   // chosen here and not in the best plan
	Dropped []string `json:"dropped"` // the other way round

	Years map[string]int `json:"years,omitempty"` // in which each is installed, in a study with stages
}

// PassedOver says why an option or a plant is not in the plan.
type PassedOver struct {
	Name string `json:"name"`
	// Status is Infeasible where no plan can hold it at its price.
	Status Status   `json:"status"`
	Extra  float64  `json:"extra"`          // what forcing it adds to the LCC
	Chosen []string `json:"chosen"`         // the best plan that holds it
	Idle   bool     `json:"idle,omitempty"` // it is plant that this plan builds at size 0, having no use for it
	Price  float64  `json:"price"`          // its cost today, in Unit
	Unit   string   `json:"unit"`           // "SEK/m²", "SEK"
	// BreakEven is the price below which it is chosen. It is negative where
	// even a gift would be refused, and nil where no price will do.
	BreakEven *float64 `json:"break_even"`

	// Size is the size of a plant that both Price and BreakEven are for.
	Size     float64 `json:"size,omitempty"`
	SizeUnit string  `json:"size_unit,omitempty"`
	Year     int     `json:"year"` // in which the forced plan installs it

	// A lower price can make another size or year the best. Price and BreakEven are
	// for the purchase at the break-even price, and Extra for that at the full price.
	// These two are set only where the purchases differ.
	ForcedSize float64 `json:"forced_size,omitempty"` // that Extra is for, in place of Size
	PriceYear  *int    `json:"price_year,omitempty"`  // that the prices are for, in place of Year
}

// Timing is what it costs to do a measure now, when the plan does it later.
type Timing struct {
	Name   string  `json:"name"`
	Year   int     `json:"year"`   // in which the plan does it
	Status Status  `json:"status"` // Infeasible where it cannot be done now
	Extra  float64 `json:"extra"`
}
