package kinds

import (
	"slices"

	"lccc/compiler/internal/study/unit"
)

// MaxHorizon is the longest study, in years.
const MaxHorizon = 200

// LastYear is the highest number that a year can have.
const LastYear = 9999

var (
	positive    = Limits{Max: Huge, Above: true}
	notNegative = Limits{Max: Huge}
	rate        = Limits{Min: -0.5, Max: 0.99, Share: true}
	weather     = Limits{Min: -90, Max: 60}
	uValue      = Limits{Max: 20, Above: true}
	years       = Limits{Max: LastYear}
	cop         = Limits{Max: 20}
)

func table() []*Kind {
	table := slices.Concat(siteKinds(), envelopeKinds(), plantKinds(), moneyKinds())
	for _, kind := range table {
		kind.Attributes = append(kind.Attributes, Attribute{Name: "label", Form: Text, Absent: "none", Meaning: "its name in reports"})
	}
	return table
}

func siteKinds() []*Kind {
	return []*Kind{
		{"study", "The terms of the calculation. It has no name.", []Attribute{
			{Name: "rate", Form: Number, Per: "year", Required: true, Limits: rate, Fixed: true, Meaning: "the discount rate; real, if prices are in today's money"},
			{Name: "horizon", Form: Whole, Unit: "years", Dim: unit.Years, Required: true, Limits: Limits{Min: 1, Max: MaxHorizon}, Fixed: true, Meaning: "the length of the study"},
			{Name: "currency", Form: Name, Required: true, Fixed: true, Meaning: "the ISO code of the money that bare numbers and results are in"},
			{Name: "exchange", Form: Rates, Absent: "none", Fixed: true, Meaning: "the rate of another currency, such as `11.2 SEK/EUR`, or a list of such"},
			{Name: "year", Form: Whole, Absent: "starts on a Monday", Limits: Limits{Min: 1900, Max: 2200}, Fixed: true, Meaning: "the year that gives the weekdays, and that is picked from a file with several"},
			{Name: "zone", Form: Text, Absent: "none", Fixed: true, Meaning: "the time zone of the site's clock, such as `\"Europe/Berlin\"`"},
			{Name: "start", Form: Whole, Limits: years, Fixed: true, Meaning: "the number of the first year, such as 2027"},
			{Name: "stages", Form: Numbers, Absent: "`[start]`", Limits: years, Fixed: true, Words: []string{"due"}, Meaning: "the years in which the plan may change, the first being `start`; or `due`, for the years in which a `remaining` runs out"},
			calendarYear("known", "never", "the stage from which the plan may differ between scenarios"),
		}},
		{"climate", "The outdoor temperature, and with a weather file the sun.", []Attribute{
			{Name: "temperature", Form: Level, Unit: "°C", Dim: unit.Temperature, Absent: "from `weather`", Limits: weather, Meaning: "the outdoor temperature"},
			{Name: "design", Form: Number, Unit: "°C", Dim: unit.Temperature, Absent: "from `weather`", Limits: weather, Meaning: "the outdoor temperature that the sources must cope with"},
			{Name: "cold_hours", Form: Whole, Unit: "hours", Dim: unit.Hours, Limits: Limits{Max: 408}, Meaning: "hours in a row at the design temperature, from the 15th of the coldest month"},
			{Name: "weather", Form: File, Absent: "none", Meaning: "an EPW file, in place of `temperature`"},
			{Name: "latitude", Form: Number, Unit: "degrees", Absent: "from `weather`", Limits: Limits{Min: -90, Max: 90}, Meaning: "north of the equator; with it, panels give their `yield` by day only"},
		}},
		{"building", "The building as it is today. It states `ua`, `ventilation` or `heat_use`, or the last two together.", []Attribute{
			{Name: "ua", Form: Number, Unit: "W/K", Dim: unit.Conductance, Absent: "worked out", Limits: notNegative, Meaning: "the whole heat loss: every surface, glazing and ventilation"},
			{Name: "ventilation", Form: Number, Unit: "W/K", Dim: unit.Conductance, Absent: "none", Limits: notNegative, Meaning: "the loss beyond the declared surfaces and glazings"},
			{Name: "heat_use", Form: Amount, Unit: "kWh", Dim: unit.Energy, Absent: "none", Limits: notNegative, Meaning: "the heat delivered today, hot water included; the heat loss is fitted to its sum for the year"},
			{Name: "indoor", Form: Level, Unit: "°C", Dim: unit.Temperature, Default: 20, Limits: Limits{Min: -30, Max: 45}, Meaning: "the indoor temperature"},
			amount("hot_water", "the heat for hot water"),
			amount("gains", "free heat from people and appliances"),
			{Name: "electricity", Form: Amount, Unit: "kWh", Dim: unit.Energy, Meaning: "the building's own use, apart from heating and cooling; negative where its own panels send power out"},
			{Name: "tariff", Form: Name, Absent: "none", Meaning: "the tariff that its electricity is bought on"},
			{Name: "area", Form: Number, Unit: "m²", Dim: unit.Area, Absent: "unknown", Limits: positive, Meaning: "the heated floor area, for `mass` and for results per m²"},
			{Name: "mass", Form: Number, Unit: "kJ/m²K", Dim: unit.HeatCapacity, Absent: "none", Limits: Limits{Max: 5000}, Words: []string{"light", "medium", "heavy"}, Meaning: "the heat capacity per m² of floor, or `light` (110), `medium` (165) or `heavy` (260); it needs `area`"},
			{Name: "cooling", Form: Level, Unit: "°C", Dim: unit.Temperature, Absent: "not cooled", Limits: Limits{Min: -30, Max: 100}, Meaning: "the temperature above which it is cooled"},
			{Name: "airing", Form: Number, Unit: "W/K", Dim: unit.Conductance, Limits: notNegative, Meaning: "extra ventilation, which is used before cooling while it is cooler outside"},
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
		{"window", "An option: new windows for a glazing, in place of its renewals.", option([]Attribute{
			{Name: "cost", Form: Number, Unit: "money/m²", Dim: unit.AreaPrice, Required: true, Meaning: "its price, fitted"},
			u,
			{Name: "solar", Form: Number, Default: 1, Limits: Limits{Max: 3, Share: true}, Meaning: "the share of today's sun that it lets in"},
			life("the glazing's"),
			{Name: "for", Form: Names, Absent: "every glazing", Fixed: true, Meaning: "the glazings that it is offered for"},
		})},
		{"surface", "An existing wall, roof or floor.", []Attribute{
			area, u,
			{Name: "factor", Form: Number, Default: 1, Limits: Limits{Max: 1, Share: true}, Meaning: "the share of the temperature difference that it sees, which is below 1 toward a cellar or the ground"},
			renewal, remaining(), life("the horizon"),
		}},
		{"insulation", "An option: a layer on a surface. The surface is renewed when the layer is added.", option([]Attribute{
			{Name: "for", Form: Names, Required: true, Fixed: true, Meaning: "the surfaces that it is offered for"},
			{Name: "cost", Form: Number, Unit: "money/m²", Dim: unit.AreaPrice, Required: true, Meaning: "its price, fitted; it may use the thickness `t`, in m"},
			{Name: "conductivity", Form: Number, Unit: "W/mK", Dim: unit.Conductivity, Required: true, Limits: Limits{Max: 5, Above: true}, Meaning: "its thermal conductivity"},
			{Name: "thickness", Form: Numbers, Unit: "m", Dim: unit.Length, Required: true, Limits: Limits{Max: 2, Above: true}, Fixed: true, Meaning: "the thicknesses on offer"},
			life("the horizon"),
		})},
		{"measure", "Any other yes-or-no option. It may change the heat loss, the electricity, the hot water and the gains.", option([]Attribute{
			{Name: "cost", Form: Number, Unit: "money", Dim: unit.Money, Required: true, Meaning: "its price"},
			{Name: "saves", Form: Number, Unit: "W/K", Dim: unit.Conductance, Limits: notNegative, Meaning: "what it takes off `ua`"},
			change("electricity"), change("hot_water"), change("gains"),
			life("the horizon"),
		})},
	}
}

func plantKinds() []*Kind {
	const rated = "`P` (kW bought) or `Q` (kW of heat)"
	tariff := Attribute{Name: "tariff", Form: Name, Absent: "the one of its own name", Meaning: "the tariff that it buys on"}
	efficiency := Attribute{Name: "efficiency", Form: Number, Default: 0.9, Limits: Limits{Max: 1.2, Above: true, Share: true}, Meaning: "heat given per kWh bought"}
	serves := Attribute{Name: "serves", Form: Names, Absent: "both", Meaning: "`heating` or `hot_water`, if it meets only that need for heat"}
	capacity := Attribute{Name: "capacity", Form: Level, Absent: "it can always buy `P`", Limits: Limits{Max: 5, Share: true}, Meaning: "the share of its rated `Q` that it can give; it may use `outdoor`"}
	return []*Kind{
		{"boiler", "A heat source that burns fuel or electricity.", plant(rated, unit.Power, efficiency, serves, tariff)},
		{"district", "A district heating substation.", plant(rated, unit.Power, efficiency, serves, tariff)},
		{"heatpump", "A heat pump. Its `Q` is rated at +7 °C.", plant(rated, unit.Power,
			Attribute{Name: "cop", Form: Level, Required: true, Limits: cop, Meaning: "heat given per kWh bought; it may use `outdoor`"},
			Attribute{Name: "hot_water_cop", Form: Level, Absent: "its `cop`", Limits: cop, Meaning: "its COP for hot water"},
			Attribute{Name: "cooling_cop", Form: Level, Absent: "it does not cool", Limits: cop, Meaning: "cooling given per kWh bought"},
			capacity, serves, tariff,
		)},
		{"chiller", "A machine that only cools. Its `Q` is rated at 35 °C.", plant("`P` (kW bought) or `Q` (kW of cooling)", unit.Power,
			Attribute{Name: "cop", Form: Level, Required: true, Limits: cop, Meaning: "cooling given per kWh bought; it may use `outdoor`"},
			capacity, tariff,
		)},
		{"storage", "A heat store.", plant("`S` (kWh)", unit.Energy,
			Attribute{Name: "loss", Form: Number, Unit: "per hour", Dim: unit.PerHour, Limits: Limits{Max: 0.99, Share: true}, Meaning: "the share of its content that it loses; `4%/day` compounds from the hours"},
			serves,
		)},
		{"pv", "Solar panels behind the building's meter.", plant("`P` (kW peak)", unit.Power,
			Attribute{Name: "yield", Form: Amount, Unit: "kWh/kW", Dim: unit.Hours, Absent: "from `facing`", Limits: notNegative, Meaning: "its output"},
			facing(), tilt(Attribute{Absent: "none"}),
		)},
		{"battery", "A battery behind the building's meter.", plant("`S` (kWh)", unit.Energy,
			Attribute{Name: "efficiency", Form: Number, Default: 0.9, Limits: Limits{Max: 1, Above: true, Share: true}, Meaning: "round trip, lost on charging"},
			Attribute{Name: "duration", Form: Number, Unit: "hours", Dim: unit.Hours, Required: true, Limits: Limits{Min: 0.01, Max: 8760}, Meaning: "the time to fill or empty it"},
			Attribute{Name: "wear", Form: Number, Unit: "money/kWh", Dim: unit.EnergyPrice, Limits: notNegative, Words: []string{"year"}, Meaning: "a cost for each kWh that it gives"},
			Attribute{Name: "sells", Form: Flag, Meaning: "it may export, except in hours whose `export` is above `energy`"},
		)},
	}
}

func moneyKinds() []*Kind {
	escalation := Attribute{Name: "escalation", Form: Numbers, Per: "year", Limits: Limits{Min: -0.99, Max: 0.99, Share: true}, Meaning: "the yearly rise of what is paid yearly, or a list by year"}
	return []*Kind{
		{"tariff", "What energy costs. It is paid only if it is the building's or a built plant uses it.", []Attribute{
			{Name: "energy", Form: Level, Unit: "money/kWh", Dim: unit.EnergyPrice, Meaning: "the price of what is bought"},
			{Name: "export", Form: Level, Unit: "money/kWh", Dim: unit.EnergyPrice, Absent: "nothing is sold", Meaning: "the price of what is sold"},
			payment("connection", "", "paid once, unless the tariff is the building's or a plant on it states `remaining`"),
			payment("daily", "day", "a fee for each day"),
			payment("monthly", "month", "a fee for each month"),
			payment("annual", "year", "a fee for each year"),
			floor("minimum", "month", "the least that a month's energy, daily and monthly charges come to"),
			floor("annual_minimum", "year", "the least that a year's charges come to"),
			{Name: "includes", Form: Names, Absent: "none", Meaning: "other tariffs on the same meter, each billed by its own rules"},
			escalation,
			{Name: "co2", Form: Level, Unit: "kg/kWh", Dim: unit.Emission, Limits: Limits{Min: -10, Max: 10}, Meaning: "the emissions of what is bought"},
			{Name: "primary", Form: Level, Limits: Limits{Min: -10, Max: 10}, Words: []string{"year"}, Meaning: "the primary energy in each kWh bought"},
			{Name: "peak_over", Form: Whole, Unit: "minutes", Dim: unit.Hours, Default: 60, Limits: Limits{Min: 1, Max: 60}, Meaning: "the time that its peaks are means over"},
		}},
		{"expense", "Any other cost. A negative one is an income.", []Attribute{
			payment("cost", "", "paid now, or as `remaining` and `life` say"),
			remaining(), life("the horizon"),
			{Name: "once", Form: Flag, Meaning: "`cost` is paid only once, after `remaining` years, and has no residual value"},
			payment("annual", "year", "paid each year"),
			escalation,
		}},
		{"var", "An unknown of one's own, for rules, expenses and fees. It has one value for all years and scenarios.", []Attribute{
			{Name: "binary", Form: Flag, Meaning: "it is 0 or 1"},
			{Name: "integer", Form: Flag, Meaning: "it is a whole number"},
			{Name: "min", Form: Number, AnyUnit: true, Meaning: "its lowest value"},
			{Name: "max", Form: Number, AnyUnit: true, Absent: "no limit", Meaning: "its highest value"},
		}},
		{"scenario", "One possible future. It ends in `with PARAM = EXPR, …`, which sets params.", []Attribute{
			{Name: "probability", Form: Number, Required: true, Limits: Limits{Max: 1, Above: true, Share: true}, Meaning: "how likely it is; those of all scenarios add up to 1"},
		}},
	}
}
