package plan

// Fit is a building's heat loss as its meter shows it. In each period the mean
// heat is Base, and UA for each degree that the days are below BalancePoint.
type Fit struct {
	UA           float64 `json:"ua"`            // W/K
	UAMargin     float64 `json:"ua_margin"`     // W/K to either side, at 95% confidence
	BalancePoint float64 `json:"balance_point"` // °C
	Base         float64 `json:"base"`          // kW of heat that do not depend on the weather
	CVRMSE       float64 `json:"cv_rmse"`       // a period's typical miss, as a share of the mean
	R2           float64 `json:"r2"`            // the share of the variation that the weather explains
	Quality      string  `json:"quality"`       // "good", "fair" or "poor"
	Efficiency   float64 `json:"efficiency"`    // the heat that one kWh of use gives

	// The same fit as the attributes of a building.
	Indoor   float64 `json:"indoor"`    // °C
	Gains    float64 `json:"gains"`     // W
	HotWater float64 `json:"hot_water"` // kWh a year
	Building string  `json:"building"`  // a line for a script

	Periods  []FitPeriod `json:"periods"`  // in the order of time
	LeftOut  []string    `json:"left_out"` // the periods that could not be used, by reason
	Data     []Input     `json:"data"`     // how the files were understood
	Warnings []string    `json:"warnings"`
}

// FitPeriod is one bill or one day.
type FitPeriod struct {
	First      string  `json:"first"` // day, as 2024-01-31
	Last       string  `json:"last"`
	Days       float64 `json:"days"`
	Outdoor    float64 `json:"outdoor"`     // °C, the mean
	DegreeDays float64 `json:"degree_days"` // below the balance point
	Measured   float64 `json:"measured"`    // kW of heat, the mean
	Fitted     float64 `json:"fitted"`      // likewise
}
