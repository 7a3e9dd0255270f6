package plan

// Sweep is how the best plan moves with the inputs. Each analysis fills in
// its own part.
type Sweep struct {
	Script   string `json:"script"`
	Currency string `json:"currency"`

	// Names are the varied inputs, or the columns of a table of rows.
	Names   []string `json:"names,omitempty"`
	Units   []string `json:"units,omitempty"` // of each name; "" where it has none
	Grid    bool     `json:"grid"`            // the points are every combination of values, the last name moving fastest
	Points  []Point  `json:"points,omitempty"`
	Flips   []Flip   `json:"flips,omitempty"`
	Regret  *Regret  `json:"regret,omitempty"`
	Tornado *Tornado `json:"tornado,omitempty"`
	Pareto  *Pareto  `json:"pareto,omitempty"`

	Stopped  bool     `json:"stopped"` // it was interrupted, and holds what was finished
	Warnings []string `json:"warnings"`
	Inputs   []Input  `json:"inputs"`

	// These are as in a Plan.
	Label   string            `json:"label,omitempty"`
	Labels  map[string]string `json:"labels,omitempty"`
	Offered []Item            `json:"-"`
	Staged  bool              `json:"staged,omitempty"` // the study has several stages
}

// Point is the outcome at one value of each name.
type Point struct {
	Values  []string `json:"values"` // as written: "0.25", "3%", `csv("a.csv", "kWh")`
	Status  Status   `json:"status"`
	LCC     *float64 `json:"lcc"` // nil where there is no plan
	Chosen  []string `json:"chosen"`
	Message string   `json:"message,omitempty"` // why there is no plan

	Years   map[string]int `json:"years,omitempty"`   // in which each is installed, in a study with stages
	Retired map[string]int `json:"retired,omitempty"` // in which plant goes, if that is before the horizon
	Row     *Row           `json:"row,omitempty"`     // for a row of a table that has a plan
}

// Row is what the plan for one row of a table comes to.
type Row struct {
	Investment float64  `json:"investment"`
	NetSavings *float64 `json:"net_savings"` // nil where there is no baseline
	Energy     float64  `json:"energy"`
	CO2        float64  `json:"co2"`
	Plants     []Item   `json:"plants"` // with their sizes
}

// Flip is a value of an input at which the best plan changes.
type Flip struct {
	Name  string   `json:"name"`
	Value float64  `json:"value"` // in the name's unit; a percentage as a fraction
	LCC   *float64 `json:"lcc"`
	From  Outcome  `json:"from"` // just below Value
	To    Outcome  `json:"to"`
}

// Outcome is the best plan at some inputs, in brief. With scenarios it holds all
// that any future buys, each in its earliest year, as do all plans of a sweep.
type Outcome struct {
	Status Status   `json:"status"`
	LCC    *float64 `json:"lcc"`
	Chosen []string `json:"chosen"`

	Years   map[string]int `json:"years,omitempty"` // as in a Point
	Retired map[string]int `json:"retired,omitempty"`
}

// Regret is the plan whose worst regret over the points of a sweep is least.
// Its regret at a point is its LCC there less that of the best plan there.
type Regret struct {
	Chosen []string `json:"chosen"`
	Regret float64  `json:"regret"`
	At     []string `json:"at"` // the values of the point where it is worst
	// Proved says that no plan at all does better. Otherwise it is the best
	// of those that win somewhere and their closest runners-up.
	Proved bool `json:"proved"`
}

// Tornado ranks the inputs by what a change in each does to the LCC.
type Tornado struct {
	Change float64 `json:"change"` // 0.2 for ±20%
	Base   Outcome `json:"base"`
	Bars   []Bar   `json:"bars"` // the widest first
}

// Bar is the outcome with one input lowered, and raised.
type Bar struct {
	Name  string  `json:"name"`
	Low   Outcome `json:"low"`
	High  Outcome `json:"high"`
	Swing float64 `json:"swing"` // between the highest and lowest LCC, the base included
}

// Pareto traces the least LCC against a limit on a quantity.
type Pareto struct {
	Quantity string        `json:"quantity"` // "co2", "primary" or "investment"
	Unit     string        `json:"unit"`
	Points   []ParetoPoint `json:"points"` // from the cheapest plan to the least quantity

	Area     float64      `json:"area,omitempty"`     // m² to divide values and costs by, if known
	Baseline *ParetoPoint `json:"baseline,omitempty"` // the building as it stands
}

// ParetoPoint is a plan that none beats on both cost and the quantity.
type ParetoPoint struct {
	Value  float64  `json:"value"`
	LCC    float64  `json:"lcc"`
	Chosen []string `json:"chosen"`

	Years map[string]int `json:"years,omitempty"` // as in a Point
}
