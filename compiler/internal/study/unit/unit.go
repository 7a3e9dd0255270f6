// Package unit knows the closed list of units and their dimensions.
//
// The base units are kW, hours, metres, kelvin, kg and the study's currency.
// Years, months and days are dimensions of their own, because a month has no
// fixed number of hours.
package unit

import (
	"slices"
	"strconv"
	"strings"
)

// Dim holds the exponent of each base unit.
type Dim struct{ Money, Mass, Power, Hour, Length, Kelvin, Year, Month, Day int }

// The dimensions that attributes have.
var (
	Money        = Dim{Money: 1}
	Mass         = Dim{Mass: 1}
	Power        = Dim{Power: 1}
	Energy       = Dim{Power: 1, Hour: 1}
	Hours        = Dim{Hour: 1}
	PerHour      = Dim{Hour: -1}
	PerDay       = Dim{Day: -1}
	Years        = Dim{Year: 1}
	Length       = Dim{Length: 1}
	Area         = Dim{Length: 2}
	Volume       = Dim{Length: 3}
	HeatCapacity = Dim{Power: 1, Hour: 1, Kelvin: -1, Length: -2} // of a m² of floor
	Temperature  = Dim{Kelvin: 1}
	Conductance  = Dim{Power: 1, Kelvin: -1}
	Conductivity = Dim{Power: 1, Kelvin: -1, Length: -1}
	UValue       = Dim{Power: 1, Kelvin: -1, Length: -2}
	Irradiation  = Dim{Power: 1, Hour: 1, Length: -2}
	AreaPrice    = Dim{Money: 1, Length: -2}
	EnergyPrice  = Dim{Money: 1, Power: -1, Hour: -1}
	Emission     = Dim{Mass: 1, Power: -1, Hour: -1}
)

// Times returns the dimension of a product with other to the power n.
func (d Dim) Times(other Dim, n int) Dim {
	return Dim{
		d.Money + n*other.Money, d.Mass + n*other.Mass, d.Power + n*other.Power,
		d.Hour + n*other.Hour, d.Length + n*other.Length, d.Kelvin + n*other.Kelvin,
		d.Year + n*other.Year, d.Month + n*other.Month, d.Day + n*other.Day,
	}
}

// Customary is the size, in base units, of a bare number of this dimension.
// Heat loss is customarily in watts, and heat capacity in kJ.
func (d Dim) Customary() float64 {
	switch {
	case d == HeatCapacity:
		return 1 / 3600.0
	case d.Power == 1 && d.Kelvin == -1:
		return 1e-3
	}
	return 1
}

// Describe spells the dimension in customary units.
func (d Dim) Describe(currency string) string {
	if d == HeatCapacity {
		return "kJ/m2K"
	}
	var above, below []string
	spell := func(name string, exponent int) {
		if size := max(exponent, -exponent); size > 1 {
			name += strconv.Itoa(size)
		}
		if exponent > 0 {
			above = append(above, name)
		} else if exponent < 0 {
			below = append(below, name)
		}
	}
	spell(currency, d.Money)
	spell("kg", d.Mass)
	switch {
	case d.Customary() != 1:
		spell("W", d.Power)
	case d.Power*d.Hour > 0:
		spell("kWh", d.Power)
		d.Hour -= d.Power
	default:
		spell("kW", d.Power)
	}
	spell("h", d.Hour)
	spell("m", d.Length)
	spell("K", d.Kelvin)
	spell("year", d.Year)
	spell("month", d.Month)
	spell("day", d.Day)
	if len(above)+len(below) == 0 {
		return "a plain number"
	}
	return strings.Join(slices.Insert(below, 0, strings.Join(above, "·")), "/")
}

// Unit is a size in base units.
type Unit struct {
	Size float64
	Dim  Dim
}

const btu = 1055.05585262 / 3.6e6 // kWh in an International Table Btu

// Lookup returns a unit that is one word and no currency.
func Lookup(word string) (Unit, bool) {
	for _, entry := range table {
		if entry.word == word {
			return entry.unit, true
		}
	}
	return Unit{}, false
}

var table = []struct {
	word string
	unit Unit
}{
	{"W", Unit{1e-3, Power}}, {"kW", Unit{1, Power}}, {"MW", Unit{1e3, Power}},
	{"Wh", Unit{1e-3, Energy}}, {"kWh", Unit{1, Energy}}, {"MWh", Unit{1e3, Energy}}, {"GWh", Unit{1e6, Energy}},
	{"kJ", Unit{1 / 3600.0, Energy}}, {"MJ", Unit{1 / 3.6, Energy}}, {"GJ", Unit{1e3 / 3.6, Energy}},
	{"Btu", Unit{btu, Energy}}, {"kBtu", Unit{1e3 * btu, Energy}},
	{"MMBtu", Unit{1e6 * btu, Energy}}, {"therm", Unit{1e5 * btu, Energy}},
	{"mm", Unit{1e-3, Length}}, {"cm", Unit{1e-2, Length}}, {"m", Unit{1, Length}},
	{"ft", Unit{0.3048, Length}}, {"inch", Unit{0.0254, Length}},
	{"m2", Unit{1, Area}}, {"m²", Unit{1, Area}}, {"ft2", Unit{0.3048 * 0.3048, Area}},
	{"K", Unit{1, Temperature}}, {"degC", Unit{1, Temperature}}, {"°C", Unit{1, Temperature}},
	{"degF", Unit{1 / 1.8, Temperature}}, {"°F", Unit{1 / 1.8, Temperature}},
	{"m2K", Unit{1, Dim{Length: 2, Kelvin: 1}}}, {"m²K", Unit{1, Dim{Length: 2, Kelvin: 1}}},
	{"mK", Unit{1, Dim{Length: 1, Kelvin: 1}}},
	{"m3", Unit{1, Volume}}, {"m³", Unit{1, Volume}}, {"litre", Unit{1e-3, Volume}},
	{"gallon", Unit{231 * 0.0254 * 0.0254 * 0.0254, Volume}}, {"CCF", Unit{100 * 0.3048 * 0.3048 * 0.3048, Volume}},
	{"gram", Unit{1e-3, Mass}}, {"kg", Unit{1, Mass}}, {"tonne", Unit{1e3, Mass}},
	{"minutes", Unit{1.0 / 60, Hours}}, {"hours", Unit{1, Hours}}, {"years", Unit{1, Years}},
}

// Periods are the words that are units only after a slash.
func Periods() []string { return []string{"h", "day", "month", "year"} }

// Period returns the dimension of one of the Periods.
func Period(word string) (Dim, bool) {
	at := slices.Index(Periods(), word)
	if at < 0 {
		return Dim{}, false
	}
	return []Dim{Hours, {Day: 1}, {Month: 1}, Years}[at], true
}

// Newer lists the units that scripts were once free to use as the names of
// params. After a slash, such a param wins.
func Newer() []string { return []string{"m3", "litre", "gallon", "CCF", "gram", "minutes", "kJ"} }

// Spell writes out the gram of "g/kWh". A "g" is a unit only before a slash,
// because it is also an attribute.
func Spell(text string) string {
	if rest, ok := strings.CutPrefix(text, "g/"); ok {
		return "gram/" + rest
	}
	return text
}

// IsUnit reports whether a word is a unit by itself, or is "g/" and a unit or a period.
func IsUnit(word string) bool {
	if rest, ok := strings.CutPrefix(word, "g/"); ok {
		return IsUnit(rest) || slices.Contains(Periods(), rest)
	}
	_, ok := Lookup(word)
	return ok || IsCurrency(word) || HundredthOf(word) != nil
}
