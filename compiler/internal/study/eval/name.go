package eval

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"lccc/compiler/internal/study/script"
	"lccc/lang"
)

func (r *run) name(name *lang.Name) Value {
	param := r.scope.Params[name.Text]
	if param != nil && r.Lenient {
		return r.param(param, name)
	}
	// A param may be tried against the context without raising its errors.
	reported := len(*r.Diagnostics)
	v, known := r.word(name)
	switch {
	case param == nil && known:
		return v
	case param == nil && name.Text == "year" && r.Now != nil:
		return r.year()
	case param == nil:
		return r.unknownName(name)
	}
	*r.Diagnostics = (*r.Diagnostics)[:reported]
	if v.Type != Bad {
		r.Fail(name.Span(), name.Text+" has a meaning of its own here, and is also a param").
			WithNote(param.Name.Span(), "the param is declared here").WithHint("rename the param")
		return Value{}
	}
	return r.param(param, name)
}

func (r *run) word(name *lang.Name) (Value, bool) {
	switch name.Text {
	case "weekday":
		return r.onDays(func(d time.Weekday) bool { return d != time.Saturday && d != time.Sunday }), true
	case "weekend":
		return r.onDays(func(d time.Weekday) bool { return d == time.Saturday || d == time.Sunday }), true
	}
	if r.Lookup == nil {
		return Value{}, false
	}
	return r.Lookup(name, r.scope)
}

func (r *run) unknownName(name *lang.Name) Value {
	if place := placeOf(name.Text); place != "" {
		return r.bad(name.Span(), name.Text+" has no meaning here", place)
	}
	if r.Script.Faulty["param"] {
		return Value{}
	}
	known := r.Candidates(func() []string {
		words := append(slices.Sorted(maps.Keys(r.scope.Params)), "weekday", "weekend")
		if r.Now != nil {
			words = append(words, "year")
		}
		if r.Words == nil {
			return words
		}
		return append(words, r.Words()...)
	})
	hint := cmp.Or(script.DidYouMean(name.Text, known), "give it a value with: param "+name.Text+" = …")
	return r.bad(name.Span(), "unknown name "+name.Text, hint)
}

// Candidates returns the names to suggest, or none once there are more errors
// than anyone will read: comparing each with every name would take minutes.
func (e *Evaluator) Candidates(names func() []string) []string {
	if len(*e.Diagnostics) > 100 {
		return nil
	}
	return names()
}

// placeOf says where a word of the language belongs.
func placeOf(word string) string {
	switch word {
	case "P":
		return "P stands in the cost of a source or of panels, and in a tariff's fees; elsewhere write NAME.P"
	case "Q":
		return "Q stands in the cost of a heat source; elsewhere write NAME.Q"
	case "S":
		return "S stands in the cost of a store or a battery; elsewhere write NAME.S"
	case "t":
		return "t, the thickness, stands in the cost of an insulation"
	case "E", "peak", "peak_year", "peak_day", "peak_last", "top":
		return word + " stands in a tariff's fees, as in: monthly 45*peak + 0.1*max(0, E - 1000)"
	case "investment", "co2", "spending", "primary", "design_load":
		return word + " stands in a require or an expense"
	case "year":
		return "year stands in a price, a fee, a grant, a tariff's co2 or primary, an expense or a require; all else is the same in every year"
	case "cost":
		return "cost, the price of the first purchase, stands in a grant or an upkeep"
	case "today":
		return "today stands in a measure's electricity, hot_water or gains"
	case "month", "day", "time", "date":
		return "write a condition such as: month in nov..mar, day in mon..fri, time in 06:00..22:00, date in [dec 24]"
	}
	return ""
}
