package kinds

import (
	"slices"

	"lccc/compiler/internal/study/unit"
)

// MaxHorizon is the longest study, in years.
const MaxHorizon = 200

var (
	positive    = Limits{Max: Huge, Above: true}
	notNegative = Limits{Max: Huge}
	rate        = Limits{Min: -0.5, Max: 0.99, Share: true}
	weather     = Limits{Min: -90, Max: 60}
	uValue      = Limits{Max: 20, Above: true}
)

func table() []*Kind {
	return slices.Concat(siteKinds(), envelopeKinds(), plantKinds(), moneyKinds())
}

func siteKinds() []*Kind {
	return []*Kind{
		{"study", "The terms of the calculation. It has no name.", []Attribute{
			{Name: "rate", Form: Number, Per: "year", Required: true, Limits: rate, Meaning: "the discount rate; real, if prices are in today's money"},
			{Name: "horizon", Form: Whole, Unit: "years", Dim: unit.Years, Required: true, Limits: Limits{Min: 1, Max: MaxHorizon}, Meaning: "the length of the study"},
			{Name: "currency", Form: Name, Required: true, Meaning: "the ISO code of the money that bare numbers and results are in"},
			{Name: "exchange", Form: Rates, Absent: "none", Meaning: "the rate of another currency, such as `11.2 SEK/EUR`, or a list of such"},
			{Name: "year", Form: Whole, Absent: "starts on a Monday", Limits: Limits{Min: 1900, Max: 2200}, Meaning: "the year that gives the weekdays, and that is picked from a file with several"},
			{Name: "zone", Form: Text, Absent: "none", Meaning: "the time zone of the site's clock, such as `\"Europe/Berlin\"`"},
		}},
		{"climate", "The outdoor temperature, and with a weather file the sun.", []Attribute{
			{Name: "temperature", Form: Level, Unit: "°C", Dim: unit.Temperature, Absent: "from `weather`", Limits: weather, Meaning: "the outdoor temperature"},
			{Name: "design", Form: Number, Unit: "°C", Dim: unit.Temperature, Absent: "from `weather`", Limits: weather, Meaning: "the outdoor temperature that the sources must cope with"},
			{Name: "cold_hours", Form: Whole, Unit: "hours", Dim: unit.Hours, Limits: Limits{Max: 408}, Meaning: "hours in a row at the design temperature, from the 15th of the coldest month"},
			{Name: "weather", Form: File, Absent: "none", Meaning: "an EPW file, in place of `temperature`"},
			{Name: "latitude", Form: Number, Unit: "degrees", Absent: "from `weather`", Limits: Limits{Min: -90, Max: 90}, Meaning: "north of the equator; with it, panels give their `yield` by day only"},
		}},
		{"building", "The building as it is today. It states one of `ua`, `ventilation` and `heat_use`.", []Attribute{
			{Name: "ua", Form: Number, Unit: "W/K", Dim: unit.Conductance, Absent: "worked out", Limits: notNegative, Meaning: "the whole heat loss: every surface, glazing and ventilation"},
			{Name: "ventilation", Form: Number, Unit: "W/K", Dim: unit.Conductance, Absent: "none", Limits: notNegative, Meaning: "the loss beyond the declared surfaces and glazings"},
			{Name: "heat_use", Form: Number, Unit: "kWh a year", Dim: unit.Energy, Per: "year", Absent: "none", Limits: notNegative, Meaning: "the heat delivered today, hot water included, which `ua` is fitted to"},
			{Name: "indoor", Form: Level, Unit: "°C", Dim: unit.Temperature, Default: 20, Limits: Limits{Min: -30, Max: 45}, Meaning: "the indoor temperature"},
			amount("hot_water", "the heat for hot water"),
			amount("gains", "free heat from people and appliances"),
			amount("electricity", "the building's own use, apart from heating"),
			{Name: "tariff", Form: Name, Absent: "none", Meaning: "the tariff that its electricity is bought on"},
		}},
	}
}

func envelopeKinds() []*Kind {
	area := Attribute{Name: "area", Form: Number, Unit: "m²", Dim: unit.Area, Required: true, Limits: positive, Meaning: "its area"}
	u := Attribute{Name: "u", Form: Number, Unit: "W/m²K", Dim: unit.UValue, Required: true, Limits: uValue, Meaning: "its U-value"}
	renewal := Attribute{Name: "renewal", Form: Number, Unit: "money/m²", Dim: unit.AreaPrice, Limits: notNegative, Meaning: "the cost of renewing it like for like"}
	return []*Kind{
		{"glazing", "Existing windows.", []Attribute{
			area, u,
			{Name: "sun", Form: Amount, Unit: "kWh/m²", Dim: unit.Irradiation, Limits: notNegative, Meaning: "the sun that it lets in"},
			facing(), tilt(Attribute{Default: 90}),
			{Name: "g", Form: Number, Absent: "none", Limits: Limits{Max: 1, Share: true}, Meaning: "its solar transmittance head on, with `facing`"},
			renewal, remaining(), life("the horizon"),
		}},
		{"window", "An option: new windows for a glazing, bought in year 0 in place of its renewals.", []Attribute{
			{Name: "cost", Form: Number, Unit: "money/m²", Dim: unit.AreaPrice, Required: true, Meaning: "its price, fitted"},
			u,
			{Name: "solar", Form: Number, Default: 1, Limits: Limits{Max: 3, Share: true}, Meaning: "the share of today's sun that it lets in"},
			life("the glazing's"),
			{Name: "for", Form: Names, Absent: "every glazing", Meaning: "the glazings that it is offered for"},
		}},
		{"surface", "An existing wall, roof or floor.", []Attribute{area, u, renewal, remaining(), life("the horizon")}},
		{"insulation", "An option: a layer on a surface, bought in year 0. It brings the surface's renewals forward to year 0.", []Attribute{
			{Name: "for", Form: Names, Required: true, Meaning: "the surfaces that it is offered for"},
			{Name: "cost", Form: Number, Unit: "money/m²", Dim: unit.AreaPrice, Required: true, Meaning: "its price, fitted; it may use the thickness `t`, in m"},
			{Name: "conductivity", Form: Number, Unit: "W/mK", Dim: unit.Conductivity, Required: true, Limits: Limits{Max: 5, Above: true}, Meaning: "its thermal conductivity"},
			{Name: "thickness", Form: Numbers, Unit: "m", Dim: unit.Length, Required: true, Limits: Limits{Max: 2, Above: true}, Meaning: "the thicknesses on offer"},
			life("the horizon"),
		}},
		{"measure", "A yes-or-no option that lowers the heat loss, bought in year 0.", []Attribute{
			{Name: "cost", Form: Number, Unit: "money", Dim: unit.Money, Required: true, Meaning: "its price"},
			{Name: "saves", Form: Number, Unit: "W/K", Dim: unit.Conductance, Required: true, Limits: notNegative, Meaning: "what it takes off `ua`"},
			life("the horizon"),
		}},
	}
}

func plantKinds() []*Kind {
	const rated = "`P` (kW bought) or `Q` (kW of heat)"
	tariff := Attribute{Name: "tariff", Form: Name, Absent: "the one of its own name", Meaning: "the tariff that it buys on"}
	efficiency := Attribute{Name: "efficiency", Form: Number, Default: 0.9, Limits: Limits{Max: 1.2, Above: true, Share: true}, Meaning: "heat given per kWh bought"}
	return []*Kind{
		{"boiler", "A heat source that burns fuel or electricity.", plant(rated, unit.Power, efficiency, tariff)},
		{"district", "A district heating substation.", plant(rated, unit.Power, efficiency, tariff)},
		{"heatpump", "A heat pump. Its `Q` is rated at +7 °C.", plant(rated, unit.Power,
			Attribute{Name: "cop", Form: Level, Required: true, Limits: Limits{Max: 20}, Meaning: "heat given per kWh bought; it may use `outdoor`"},
			tariff,
		)},
		{"storage", "A heat store.", plant("`S` (kWh)", unit.Energy,
			Attribute{Name: "loss", Form: Number, Unit: "per hour", Dim: unit.PerHour, Limits: Limits{Max: 0.99, Share: true}, Meaning: "the share of its content that it loses"},
		)},
		{"pv", "Solar panels behind the building's meter.", plant("`P` (kW peak)", unit.Power,
			Attribute{Name: "yield", Form: Amount, Unit: "kWh/kW", Dim: unit.Hours, Absent: "from `facing`", Limits: notNegative, Meaning: "its output"},
			facing(), tilt(Attribute{Absent: "none"}),
		)},
		{"battery", "A battery behind the building's meter.", plant("`S` (kWh)", unit.Energy,
			Attribute{Name: "efficiency", Form: Number, Default: 0.9, Limits: Limits{Max: 1, Above: true, Share: true}, Meaning: "round trip, lost on charging"},
			Attribute{Name: "duration", Form: Number, Unit: "hours", Dim: unit.Hours, Required: true, Limits: Limits{Min: 0.01, Max: 8760}, Meaning: "the time to fill or empty it"},
		)},
	}
}

func moneyKinds() []*Kind {
	escalation := Attribute{Name: "escalation", Form: Numbers, Per: "year", Limits: Limits{Min: -0.99, Max: 0.99, Share: true}, Meaning: "the yearly rise of what is paid yearly, or a list by year"}
	return []*Kind{
		{"tariff", "What energy costs. It is paid only if it is the building's or a built plant uses it.", []Attribute{
			{Name: "energy", Form: Level, Unit: "money/kWh", Dim: unit.EnergyPrice, Meaning: "the price of what is bought"},
			{Name: "export", Form: Level, Unit: "money/kWh", Dim: unit.EnergyPrice, Absent: "nothing is sold", Meaning: "the price of what panels sell"},
			payment("connection", "", "paid once, unless the tariff is the building's or a plant on it states `remaining`"),
			payment("daily", "day", "a fee for each day"),
			payment("monthly", "month", "a fee for each month"),
			payment("annual", "year", "a fee for each year"),
			floor("minimum", "month", "the least that a month's energy, daily and monthly charges come to"),
			floor("annual_minimum", "year", "the least that a year's charges come to"),
			{Name: "includes", Form: Names, Absent: "none", Meaning: "other tariffs on the same meter, each billed by its own rules"},
			escalation,
			{Name: "co2", Form: Level, Unit: "kg/kWh", Dim: unit.Emission, Limits: Limits{Min: -10, Max: 10}, Meaning: "the emissions of what is bought"},
		}},
		{"expense", "Any other cost. A negative one is a grant.", []Attribute{
			payment("cost", "", "paid now, or as `remaining` and `life` say"),
			remaining(), life("the horizon"),
			payment("annual", "year", "paid each year"),
			escalation,
		}},
		{"var", "An unknown of one's own, for `require` and `expense`.", []Attribute{
			{Name: "binary", Form: Flag, Meaning: "it is 0 or 1"},
			{Name: "integer", Form: Flag, Meaning: "it is a whole number"},
			{Name: "min", Form: Number, AnyUnit: true, Meaning: "its lowest value"},
			{Name: "max", Form: Number, AnyUnit: true, Absent: "no limit", Meaning: "its highest value"},
		}},
	}
}

// plant gives the attributes of every plant around a kind's own.
func plant(size string, dim unit.Dim, own ...Attribute) []Attribute {
	cost := payment("cost", "", "its price if built, in "+size)
	cost.Required = true
	sizeUnit := dim.Describe("")
	return slices.Concat([]Attribute{cost}, own, []Attribute{
		life("the horizon"), remaining(),
		payment("upkeep", "year", "paid each year if it is built; it may use the size"),
		{Name: "min", Form: Number, Unit: sizeUnit, Dim: dim, Limits: notNegative, Meaning: "its least size if built, in the letter that `cost` uses"},
		{Name: "max", Form: Number, Unit: sizeUnit, Dim: dim, Absent: "no limit", Limits: notNegative, Meaning: "its greatest size, in the letter that `cost` uses"},
		{Name: "always", Form: Flag, Meaning: "it must be built"},
	})
}

func payment(name, per, meaning string) Attribute {
	return Attribute{Name: name, Form: Formula, Unit: "money", Dim: unit.Money, Per: per, Meaning: meaning}
}

func floor(name, per, meaning string) Attribute {
	a := payment(name, per, meaning)
	a.Absent = "none"
	return a
}

func amount(name, meaning string) Attribute {
	return Attribute{Name: name, Form: Amount, Unit: "kWh", Dim: unit.Energy, Limits: notNegative, Meaning: meaning}
}

func life(absent string) Attribute {
	return Attribute{Name: "life", Form: Number, Unit: "years", Dim: unit.Years, Absent: absent, Limits: Limits{Min: 0.1, Max: 1e6}, Meaning: "the time between purchases"}
}

func remaining() Attribute {
	return Attribute{Name: "remaining", Form: Number, Unit: "years", Dim: unit.Years, Limits: Limits{Max: 1000}, Meaning: "the life left in what is there today: the year of the first purchase"}
}

func facing() Attribute {
	return Attribute{Name: "facing", Form: Number, Unit: "degrees", Absent: "none", Limits: Limits{Max: 360}, Meaning: "clockwise from north, or `north`, `southeast`, …; it needs `weather`"}
}

func tilt(a Attribute) Attribute {
	a.Name, a.Form, a.Unit, a.Limits = "tilt", Number, "degrees", Limits{Max: 180}
	a.Meaning = "from the horizontal, with `facing`"
	return a
}
