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

func keyword(name, form, meaning string) Entry {
	return Entry{Name: name, Role: Keyword, Code: form, Text: meaning}
}

func starters() []Entry {
	return []Entry{
		keyword("param", "param NAME = EXPR", "Names a value, which `--set` and `with` can override."),
		keyword("use", `use "PATH" [as NAME] [with PARAM = EXPR, …]`, "Brings in a file, a `std/` snippet of the library or a URDB tariff in `.json`."),
		keyword("require", "require A <= B", "A limit on the plan: a linear comparison, with `<=`, `>=` or `==`."),
	}
}

func clauses() []Entry {
	return []Entry{
		keyword("as", "as NAME", "Renames the file's only declaration."),
		keyword("with", "with PARAM = EXPR, …", "Sets params of the file."),
	}
}

func operators() []Entry {
	const choice, chooses = "A if CONDITION else B", "A where the condition holds, and B elsewhere."
	return []Entry{
		keyword("if", choice, chooses),
		keyword("else", choice, chooses),
		keyword("and", "A and B", "Holds where both conditions do."),
		keyword("or", "A or B", "Holds where either condition does."),
		keyword("in", "X in [A, B..C]", "Holds where X is among the values and ranges."),
	}
}

func negation() Entry { return keyword("not", "not CONDITION", "Holds where the condition does not.") }

func arithmetic() []Entry {
	return []Entry{
		function("min(A, B, …)", "", "The least of some values, or of one list."),
		function("max(A, B, …)", "", "The greatest of some values, or of one list."),
		function("abs(X)", "", "A value without its sign."),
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
		function(`csv("FILE", "COLUMN")`, "", "A column of a CSV or xlsx file, hour by hour. A third argument names the time column."),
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

func planWords() []Entry {
	return []Entry{
		builtin("investment", "money", "All that is paid in year 0: expenses, renewals due, chosen options, new plant and connection fees."),
		builtin("co2", "kg a year", "The emissions of all that is bought."),
	}
}

func thickness() Entry { return builtin("t", "m", "The thickness of the insulation.") }

// sizes returns what the size of a kind of plant is written in.
func sizes(kind string) []Entry {
	switch kind {
	case "boiler", "district", "heatpump":
		return []Entry{
			builtin("P", "kW", "The rating, in energy bought."),
			builtin("Q", "kW", "The heat rating: P times the efficiency, or a heat pump's COP at +7 °C."),
		}
	case "pv":
		return []Entry{builtin("P", "kW", "The peak power of the panels.")}
	case "storage", "battery":
		return []Entry{builtin("S", "kWh", "The size of the store.")}
	}
	return nil
}

// members returns what may follow the name of a kind of plant and a dot.
func members(kind string) []Entry {
	all := sizes(kind)
	if len(named(all, "Q")) > 0 {
		all = append(all, builtin("heat", "kWh a year", "The heat that the source gives."))
	}
	return all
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
		all = planWords()
	case a.Form == "formula":
		all = sizes(kind)
	case a.Name == "cost" && kind == "insulation":
		all = []Entry{thickness()}
	case a.Name == "facing":
		all = compass()
	case a.Form == "name" || a.Form == "names" || a.Form == "file" || a.Form == "rates":
		return nil
	}
	return append(all, arithmetic()...)
}

// allWords returns the words that a param may hold, since it is worked out
// anew in each attribute that uses it.
func allWords() []Entry {
	rating := builtin("P", "kW", "A plant's rating in its cost, and in a fee the sum of the ratings on the tariff.")
	return slices.Concat(
		hourlyWords(), arithmetic(), []Entry{rating, thickness()}, without(sizes("boiler"), "P"), sizes("storage"),
		without(feeWords(), "P"), planWords(), compass(),
	)
}
