package kinds

import (
	"slices"

	"lccc/compiler/internal/study/unit"
)

// plant gives the attributes of every plant around a kind's own.
func plant(size string, dim unit.Dim, own ...Attribute) []Attribute {
	cost := payment("cost", "", "its price if built, in "+size)
	cost.Required = true
	sizeUnit := dim.Describe("")
	return slices.Concat([]Attribute{cost}, own, []Attribute{
		life("the horizon"), remaining(),
		upkeep(), grant(),
		{Name: "size", Form: Number, Unit: sizeUnit, Dim: dim, Absent: "the plan chooses", Limits: notNegative, Meaning: "its size, in the letter that `cost` uses; in place of `min` and `max`"},
		{Name: "min", Form: Number, Unit: sizeUnit, Dim: dim, Limits: notNegative, Meaning: "its least size if built, in the letter that `cost` uses"},
		{Name: "max", Form: Number, Unit: sizeUnit, Dim: dim, Absent: "no limit", Limits: notNegative, Meaning: "its greatest size, in the letter that `cost` uses"},
		{Name: "always", Form: Flag, Meaning: "it must be installed in some stage, and stays for as long as it may"},
		earliest(), latest(),
		calendarYear("until", "the horizon", "the year by which it must be gone"),
	})
}

// option adds the attributes of every option to a kind's own.
func option(own []Attribute) []Attribute {
	upkeep := upkeep()
	upkeep.Words = []string{"cost", "year"}
	return append(own, upkeep, grant(), earliest(), latest())
}

func upkeep() Attribute {
	return payment("upkeep", "year", "paid each year while it is installed; it may use `cost` and a plant's size, and `2%` alone is of `cost`")
}

func grant() Attribute {
	a := payment("grant", "", "received with the first purchase, and at most its price; it may use `cost` and a plant's size, and `30%` alone is of `cost`")
	a.Words = []string{"cost", "year"}
	return a
}

func earliest() Attribute {
	return calendarYear("earliest", "`start`", "the first year in which it may be bought")
}

func latest() Attribute {
	return calendarYear("latest", "no limit", "the last year in which it may first be bought")
}

// calendarYear is an attribute that is numbered like the study's start.
func calendarYear(name, absent, meaning string) Attribute {
	return Attribute{Name: name, Form: Whole, Absent: absent, Limits: years, Fixed: true, Meaning: meaning}
}

func change(name string) Attribute {
	return Attribute{
		Name: name, Form: Amount, Unit: "kWh", Dim: unit.Energy, Words: []string{"today"},
		Meaning: "what it adds to the building's `" + name + "`; it may use `today`, as in `-30% * today`",
	}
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
	return Attribute{Name: "remaining", Form: Number, Unit: "years", Dim: unit.Years, Limits: Limits{Max: 1000}, Fixed: true, Meaning: "the life left in what is there today: the year of the first purchase"}
}

func facing() Attribute {
	return Attribute{Name: "facing", Form: Number, Unit: "degrees", Absent: "none", Limits: Limits{Max: 360}, Meaning: "clockwise from north, or `north`, `southeast`, …; it needs `weather`"}
}

func tilt(a Attribute) Attribute {
	a.Name, a.Form, a.Unit, a.Limits = "tilt", Number, "degrees", Limits{Max: 180}
	a.Meaning = "from the horizontal, with `facing`"
	return a
}
