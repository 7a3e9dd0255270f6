package outline

import (
	"slices"
	"strings"

	"lccc/compiler"
)

// The words that the language itself gives a meaning, and where. A test holds
// them against what the compiler accepts in each attribute.

func builtin(name, unit, meaning string) Entry {
	return Entry{Name: name, Role: Word, Code: name, Text: meaning + fact("Unit", unit), Detail: unit}
}

func function(signature, unit, meaning string) Entry {
	name, _, _ := strings.Cut(signature, "(")
	return Entry{Name: name, Role: Function, Code: signature, Text: meaning + fact("Unit", unit), Detail: signature}
}

func arithmetic() []Entry {
	return []Entry{
		function("min(A, B, …)", "", "The least of some values, or of one list."),
		function("max(A, B, …)", "", "The greatest of some values, or of one list."),
		function("abs(X)", "", "A value without its sign."),
		function("interpolate(X, [X1, …], [Y1, …])", "", "Straight lines between the points, and level beyond the ends. X is `year`, `outdoor` or any known value."),
	}
}

// namedArguments returns the arguments that a function takes by name.
func namedArguments(function string) []Entry {
	if function != "csv" {
		return nil
	}
	argument := func(form, meaning string) Entry {
		name, _, _ := strings.Cut(form, " ")
		return Entry{Name: name, Role: Attribute, Code: form, Text: meaning, Detail: form}
	}
	return []Entry{
		argument(`zone = "UTC"`, "The time zone of the stamps that state none."),
		argument(`stamps = "end"`, "Which end of its interval a stamp is: `\"start\"` or `\"end\"`."),
		argument(`only = "TEXT"`, "Reads only the rows with a cell that contains this text."),
	}
}

func hourlyWords() []Entry {
	return []Entry{
		builtin("outdoor", "°C", "The outdoor temperature, hour by hour."),
		builtin("weekday", "", "Holds from Monday to Friday."),
		builtin("weekend", "", "Holds on Saturday and Sunday."),
		builtin("month", "", "As in `month in nov..mar` or `month in [jan, jul]`. A range includes its end, and wraps."),
		builtin("day", "", "The day of the week, as in `day in mon..sat`."),
		builtin("time", "", "As in `time in 06:00..22:00`. A range runs up to but not its end, and wraps."),
		builtin("date", "", "As in `date in [jan 1, dec 24..dec 26]`."),
		function(`csv("FILE", "COLUMN")`, "", "A column of a CSV or xlsx file, hour by hour. A third argument names the time column. A file with one series needs no column."),
	}
}

func feeWords() []Entry {
	const hours = " A condition picks the hours that count, and a weight scales them."
	return []Entry{
		builtin("P", "kW", "The sum of the ratings of the sources built on the tariff."),
		builtin("E", "kWh", "The energy bought in the fee's period. Also `E(CONDITION)`."+hours),
		builtin("peak", "kW", "The highest hourly power in the fee's period. Also `peak(CONDITION)`."+hours),
		builtin("peak_year", "kW", "The highest hourly power in the year. Also `peak_year(CONDITION)`."+hours),
		builtin("peak_day", "kW", "The highest daily mean in the fee's period. `peak_day(CONDITION)` counts the days whose every hour passes."),
		function("peak_last(N)", "kW", "The highest hourly power of this month and the N before it, wrapping round the year."),
		function("top(N)", "kW", "The mean of the N highest daily peaks in the fee's period. Also `top(N, CONDITION)`."+hours),
	}
}

// siteWords are the unknowns that a site has too, as in school.co2.
func siteWords() []Entry {
	return []Entry{
		builtin("investment", "money", "The `spending` of the first year."),
		builtin("spending", "money", "All capital that is paid in a year, less grants: purchases, renewals, connections and expenses' `cost`."),
		builtin("co2", "kg a year", "The emissions of all that is bought."),
		builtin("primary", "kWh a year", "The energy that is bought, times each tariff's `primary` factor."),
		builtin("design_load", "kW", "The heat that the building needs at the design temperature."),
	}
}

func year() Entry {
	return builtin("year", "", "The study's `start` plus the whole years gone. A purchase sees the year in which it is made.")
}

func firstCost() Entry {
	return builtin("cost", "money", "The price of the first purchase, before grants.")
}

func today() Entry {
	return builtin("today", "kWh", "The building's amount before any measure, as in `electricity -30% * today`.")
}

func thickness() Entry { return builtin("t", "m", "The thickness of the insulation.") }

// sizes returns what the size of a kind of plant is written in.
func sizes(kind string) []Entry {
	rating := builtin("P", "kW", "The rating, in energy bought.")
	switch kind {
	case "boiler", "district", "heatpump":
		return []Entry{rating, builtin("Q", "kW", "The heat rating: P times the efficiency, or a heat pump's COP at +7 °C.")}
	case "chiller":
		return []Entry{rating, builtin("Q", "kW", "The cooling rating: P times the COP at 35 °C.")}
	case "pv":
		return []Entry{builtin("P", "kW", "The peak power of the panels.")}
	case "storage", "battery":
		return []Entry{builtin("S", "kWh", "The size of the store.")}
	}
	return nil
}

// members returns what may follow the name of something of a kind, and a dot.
func members(kind string) []Entry {
	installed := builtin("installed", "", "1 in the years in which it is in place, and 0 in the others. The bare name is 1 if it ever is.")
	switch kind {
	case "boiler", "district", "heatpump":
		return append(sizes(kind), builtin("heat", "kWh a year", "The heat that the source gives."), installed)
	case "chiller", "pv", "storage", "battery", "window", "insulation", "measure":
		return append(sizes(kind), installed)
	case "tariff":
		return []Entry{
			builtin("bought", "kWh a year", "The energy that is bought on the tariff."),
			builtin("sold", "kWh a year", "The energy that is sold on the tariff."),
			builtin("peak", "kW", "The highest hour of buying in the year."),
			builtin("peak_sold", "kW", "The highest hour of selling in the year."),
		}
	}
	return nil
}

// ownWords returns the words that only attributes of one name know.
func ownWords(attribute string) []Entry {
	switch attribute {
	case "facing":
		return compass()
	case "stages":
		return []Entry{builtin("due", "", "`start`, and each year in which the `remaining` of a part or a plant runs out.")}
	case "mass":
		return []Entry{
			builtin("light", "kJ/m²K", "A light building, with 110."),
			builtin("medium", "kJ/m²K", "A building of medium weight, with 165."),
			builtin("heavy", "kJ/m²K", "A heavy building, with 260."),
		}
	case "serves":
		return []Entry{builtin("heating", "", "The heating of rooms."), builtin("hot_water", "", "The heat for hot water.")}
	case "grant", "upkeep":
		return []Entry{firstCost()}
	}
	return nil
}

func compass() []Entry {
	var all []Entry
	degrees := strings.Fields("0 45 90 135 180 225 270 315")
	for i, name := range strings.Fields("north northeast east southeast south southwest west northwest") {
		all = append(all, builtin(name, "degrees", degrees[i]+"° clockwise from north."))
	}
	return all
}

// calendar returns the names in a set after "month in", "day in" or the like,
// and whether the field is one of the calendar.
func calendar(field string) (all []Entry, ok bool) {
	var names string
	switch field {
	case "month", "date":
		names = "January February March April May June July August September October November December"
	case "day":
		names = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
	}
	for _, name := range strings.Fields(names) {
		all = append(all, builtin(strings.ToLower(name[:3]), "", name+"."))
	}
	return all, all != nil || field == "time"
}

// wordsOf returns the words that have a meaning in an attribute's value.
func wordsOf(kind string, a compiler.Attribute) []Entry {
	var all []Entry
	switch {
	case a.Name == "temperature":
		all = without(hourlyWords(), "outdoor")
	case a.Form == "level" || a.Form == "amount":
		all = hourlyWords()
	case a.Form == "formula" && kind == "tariff":
		all = slices.Concat(feeWords(), hourlyWords())
		if !slices.Contains([]string{"daily", "monthly", "minimum"}, a.Name) {
			all = without(all, "peak_last")
		}
	case a.Form == "formula" && kind == "expense":
		all = siteWords()
	case kind == "insulation" && (a.Name == "cost" || a.Form == "formula"):
		all = []Entry{thickness()}
	case a.Form == "formula":
		all = sizes(kind)
	case slices.Contains([]string{"name", "names", "text", "file", "rates"}, a.Form):
		return ownWords(a.Name)
	}
	if kind == "measure" && a.Form == "amount" {
		all = append(all, today())
	}
	if strings.Contains(a.Unit, "money") || kind == "tariff" && a.Form == "level" {
		all = append(all, year())
	}
	return slices.Concat(all, ownWords(a.Name), arithmetic())
}

// allWords returns the words that a param may hold, since it is worked out
// anew in each attribute that uses it.
func allWords() []Entry {
	rating := builtin("P", "kW", "A plant's rating in its cost, and in a fee the sum of the ratings on the tariff.")
	return slices.Concat(
		hourlyWords(), arithmetic(), []Entry{rating, thickness(), year(), firstCost(), today()}, without(sizes("boiler"), "P"), sizes("storage"),
		without(feeWords(), "P"), siteWords(), compass(), ownWords("mass"),
	)
}
