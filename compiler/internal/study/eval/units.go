package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
	"lccc/lang/diag"
)

// Money is the study's currency and the worth of others in it.
type Money struct {
	Currency string
	Rates    map[string]float64
	Adopt    bool // there is no study, so the first currency met becomes the currency
	Unknown  bool // the study's currency has had an error reported
}

// Name is the currency, for a message.
func (m *Money) Name() string { return cmp.Or(m.Currency, "money") }

// worth returns what a currency or its hundredth is in the study's currency.
func (m *Money) worth(word string) (float64, bool) {
	candidates, size := unit.HundredthOf(word), 0.01
	if candidates == nil {
		candidates, size = []string{word}, 1
	}
	if m.Adopt && m.Currency == "" && size == 1 {
		m.Currency = word
	}
	if m.Adopt && m.Currency == "" && (word == "öre" || word == "pence") {
		m.Currency = candidates[0]
	}
	if m.Unknown || m.Currency == "" || slices.Contains(candidates, m.Currency) {
		return size, true
	}
	candidates = slices.DeleteFunc(candidates, func(code string) bool { return m.Rates[code] == 0 })
	if len(candidates) != 1 {
		return 0, false
	}
	return size * m.Rates[candidates[0]], true
}

// suffix is a unit as written, such as SEK/kW/month.
type suffix struct {
	unit.Unit
	text    string
	periods []string // those that the attribute's own period will cancel
}

// parseUnit reads a unit. It returns the first word that has no meaning.
func (r *run) parseUnit(text string) (s suffix, unknown string) {
	s = suffix{Unit: unit.Unit{Size: 1}, text: text}
	for i, word := range strings.Split(unit.Spell(text), "/") {
		u, ok := unit.Lookup(word)
		if period, isPeriod := unit.Period(word); isPeriod {
			if word != "h" && r.Spec != nil && r.Spec.Per != "" {
				s.periods = append(s.periods, word)
				continue
			}
			u, ok = unit.Unit{Size: 1, Dim: period}, true
		} else if !ok && unit.IsUnit(word) {
			u.Dim = unit.Money
			u.Size, ok = r.Money.worth(word)
		}
		switch {
		case word == "" && i == 0:
		case !ok:
			return s, cmp.Or(word, "/")
		case i == 0:
			s.Unit = u
		default:
			s.Size, s.Dim = s.Size/u.Size, s.Dim.Times(u.Dim, -1)
		}
	}
	return s, ""
}

// withUnit works out sign × a value with a unit.
func (r *run) withUnit(expr *lang.WithUnit, sign float64) Value {
	s, unknown := r.parseUnit(expr.Unit.Text)
	if unknown != "" {
		return r.foreign(expr.Unit.Span(), unknown)
	}
	if s.Dim == (unit.Dim{}) && r.Spec != nil && r.Spec.Form == kinds.Amount && r.Spec.Dim == unit.Hours {
		// A yield in kW/kW is a mean power. As a bare number it would be a year's kWh.
		s.Dim = unit.Power
	}
	outer := r.reading
	r.reading = outer.under(expr, r.scope, s.Dim)
	v := r.number(expr.X)
	r.reading = outer
	if v.Type == Bad {
		return v
	}
	if v.hasUnit && !strings.HasPrefix(s.text, "/") {
		return r.bad(expr.Unit.Span(), fmt.Sprintf("this is already in %s, and cannot also be in %s", v.Unit(r.Money.Name()), s.text), "")
	}
	return r.convert(v.Scale(sign), s, expr.Span())
}

func (r *run) foreign(span diag.Span, word string) Value {
	code := word
	if candidates := unit.HundredthOf(word); candidates != nil {
		code = candidates[0]
		if rated := slices.DeleteFunc(candidates, func(code string) bool { return r.Money.Rates[code] == 0 }); len(rated) > 1 {
			return r.bad(span, word+" could be a hundredth of "+strings.Join(rated, " or "), "write the price in one of those")
		}
	}
	if r.Money.Adopt {
		return r.bad(span, fmt.Sprintf("this is in %s, and other prices are in %s", word, r.Money.Currency),
			fmt.Sprintf("give a study with the rate: study rate 0%% horizon 1 currency %[1]s exchange RATE %[1]s/%s", r.Money.Currency, code))
	}
	return r.bad(span, fmt.Sprintf("this is in %s, and the study is in %s", word, r.Money.Currency),
		fmt.Sprintf("give the rate: study … exchange RATE %s/%s", r.Money.Currency, code))
}

// kelvinFloor parts differences in kelvin from temperatures in kelvin.
const kelvinFloor = 150

func (r *run) convert(v Value, s suffix, span diag.Span) Value {
	if v.Formula == nil {
		switch {
		case s.text == "degF" || s.text == "°F":
			v, s.Size = v.apply(func(x float64) float64 { return (x - 32) / 1.8 }), 1
			v.fahrenheit = true
		case s.text == "K" && v.lowest() > kelvinFloor:
			v = v.apply(func(x float64) float64 { return x - 273.15 })
		}
	}
	v = v.Scale(s.Size)
	if s.Dim != (unit.Dim{}) {
		latent := v.latent
		v.Measure = exactly(v.dim.Times(s.Dim, 1))
		v.latent = latent
	}
	for _, period := range s.periods {
		v = r.times(v, Value{Type: Numeric, Numbers: periodsIn(r.Spec.Per, period)}, v.Measure, span)
	}
	return v
}

// periodsIn returns how many of one period there are in another.
func periodsIn(outer, inner string) series.Series {
	perYear := map[string]float64{"day": series.Days, "month": series.Months, "year": 1}
	days := series.Monthly(func(month int) float64 { return float64(series.Month(month).Days()) })
	switch {
	case outer == "month" && inner == "day":
		return days
	case outer == "day" && inner == "month":
		return days.Map(func(n float64) float64 { return 1 / n })
	}
	return series.Constant(perYear[inner] / perYear[outer])
}
