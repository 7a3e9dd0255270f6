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
}

// Alternative is one of the best distinct plans. The first is the plan itself.
type Alternative struct {
	LCC     float64  `json:"lcc"`
	Chosen  []string `json:"chosen"`
	Extra   float64  `json:"extra"`   // over the best plan
	Added   []string `json:"added"`   // chosen here and not in the best plan
	Dropped []string `json:"dropped"` // the other way round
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
}
