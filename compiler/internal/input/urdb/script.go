package urdb

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const commentWidth = 92

// script words a record.
type script struct {
	*record
	params []param // in the order of their first use
}

type param struct{ name, comment, value string }

// write returns the whole script, not yet laid out.
func (s *script) write(name string) string {
	attributes := s.attributes()
	var out strings.Builder
	for _, paragraph := range s.about {
		writeComment(&out, paragraph)
	}
	if len(s.warnings) > 0 {
		out.WriteString("#\n")
	}
	for _, warning := range s.warnings {
		writeComment(&out, "Warning: "+warning+".")
	}
	out.WriteString("\n")
	for _, p := range s.params {
		writeComment(&out, p.comment)
		out.WriteString("param " + p.name + " = " + bracket(fit(p.value)) + "\n")
	}
	if len(s.params) > 0 {
		out.WriteString("\n")
	}
	out.WriteString("tariff " + name + " {\n")
	for _, a := range attributes {
		if a.value != "" {
			out.WriteString(a.name + " " + bracket(fit(a.value)) + "\n")
		}
	}
	out.WriteString("}\n")
	return out.String()
}

type attribute struct{ name, value string }

func (s *script) attributes() []attribute {
	energy, export := s.energyPrice(), s.exportPrice()
	if export == energy {
		energy = s.param("price", "The price of a kWh, bought or sent out.", energy)
		export = energy
	}
	monthly := append([]string{s.charge(s.fixed.month), s.energyTiers()}, s.demandFees()...)
	return []attribute{
		{"energy", energy},
		{"export", export},
		{"daily", s.charge(s.fixed.day)},
		{"monthly", sum(monthly...)},
		{"annual", s.charge(s.fixed.year)},
		{"minimum", s.monthlyMinimum()},
		{"annual_minimum", s.charge(s.minimum.year)},
	}
}

func (s *script) monthlyMinimum() string {
	var floors []string
	if s.minimum.day != 0 {
		floors = append(floors, s.charge(s.minimum.day)+" * "+s.monthDays())
	}
	if s.minimum.month != 0 {
		floors = append(floors, s.charge(s.minimum.month))
	}
	if floors == nil {
		return ""
	}
	return extreme("max", floors)
}

// param names a value, and returns the name; or "" if there is no value.
func (s *script) param(name, comment, value string) string {
	if value == "" {
		return ""
	}
	if !slices.ContainsFunc(s.params, func(p param) bool { return p.name == name }) {
		s.params = append(s.params, param{name, comment, value})
	}
	return name
}

func (s *script) monthDays() string {
	var days [12]float64
	for month := range days {
		days[month] = float64(daysIn(month))
	}
	return s.param("month_days", "The days of each month.", list(days))
}

// money writes an amount, per something if per is such as "/kWh".
func (s *script) money(amount float64, per string) string { return number(amount) + s.in(per) }

// in writes the unit of an amount.
func (s *script) in(per string) string {
	if s.currency == "" {
		return ""
	}
	return " " + s.currency + per
}

// charge writes an amount, or "" for none.
func (s *script) charge(amount float64) string {
	if amount == 0 {
		return ""
	}
	return s.money(amount, "")
}

func writeComment(out *strings.Builder, text string) {
	line := "#"
	for i, word := range strings.Fields(text) {
		if i > 1 && utf8.RuneCountInString(line+" "+word) > commentWidth {
			out.WriteString(line + "\n")
			line = "#  "
		}
		line += " " + word
	}
	out.WriteString(line + "\n")
}
