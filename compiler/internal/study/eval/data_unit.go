package eval

import (
	"fmt"
	"slices"
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

// A unit that a data file states is used, refused or pointed out, and never
// passed over. A unit that the script states wins over it.

// fileUnit returns the file's unit for a column if it is to be applied, else
// nil. It is applied where the script states none and only adds to the column.
// Where the script multiplies, it may be doing its own converting.
func (r *run) fileUnit(call *lang.Call, path string, request meter.Request) (own *suffix, ok bool) {
	if r.reading.stated || r.Spec == nil {
		return nil, true
	}
	texts := r.statedUnits(path, request)
	if len(texts) == 0 {
		return nil, true
	}
	text := texts[0]
	s, unknown := r.parseUnit(text)
	switch {
	case len(texts) == 1 && unknown == "" && s.Size == 1 && text != "K" && (s.Dim == r.Spec.Dim || s.Dim == unit.Dim{}):
		return nil, true
	case !r.hasTerm(r.root, func(expr lang.Expr) bool { return expr == lang.Expr(call) }, false, map[lang.Expr]bool{}):
		r.Diagnostics.AddWarning(call.Span(), fmt.Sprintf("the file says that the column is in %s, but its numbers are taken as they stand, for %s in %s",
			strings.Join(texts, " or "), r.Spec.Name, r.Spec.UnitIn(r.Money.Name()))).WithHint("write the unit after csv(…)")
		return nil, true
	case len(texts) > 1:
		r.bad(call.Span(), "the file mentions "+strings.Join(texts, " and ")+", and does not say which is this column's unit", "write the unit after csv(…)")
	case unit.IsUnit(unknown):
		r.foreign(call.Span(), unknown)
	case unknown != "" || r.Spec.Form == kinds.Amount && s.Dim.Power == 0:
		r.bad(call.Span(), fmt.Sprintf("the file says that the column is in %s, and %s is in %s", text, r.Spec.Name, r.Spec.UnitIn(r.Money.Name())), r.conversionHint(text, unknown))
	default:
		if s.Size != 1 {
			r.Diagnostics.AddWarning(call.Span(), "the column is read in "+text+", as the file says").WithHint("write " + text + " after csv(…) to confirm it")
		}
		return &s, true
	}
	return nil, false
}

func (r *run) conversionHint(text, unknown string) string {
	switch {
	case r.Spec.Form != kinds.Amount:
		return "convert it, and write the unit of the result: (csv(…) * FACTOR) " + r.Spec.UnitIn(r.Money.Name())
	case unknown != "":
		return fmt.Sprintf("multiply by the kWh in one %s: (csv(…) * FACTOR) kWh", text)
	}
	return fmt.Sprintf("multiply by the fuel's energy content, which the bill states: csv(…) %[1]s * FACTOR kWh/%[1]s", text)
}

// statedUnits returns a column's own unit, or else those around it that could be the attribute's.
func (r *run) statedUnits(path string, request meter.Request) []string {
	units := r.Script.Files.Units(path, request)
	switch units.Own {
	case "":
	case "%", "°", "deg": // these say nothing of the size
		return nil
	default:
		return []string{r.inOwnCurrency(units.Own)}
	}
	var texts []string
	for _, text := range units.Around {
		if text = r.inOwnCurrency(text); r.mayMeasure(text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// inOwnCurrency writes out a sign that several currencies share, if the study's is one of them.
func (r *run) inOwnCurrency(text string) string {
	sign, _, _ := strings.Cut(text, "/")
	sharing := map[string][]string{"$": {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN"}, "kr": {"SEK", "NOK", "DKK", "ISK"}, "¥": {"JPY", "CNY"}}[sign]
	if slices.Contains(sharing, r.Money.Currency) || sign == meter.AnyCurrency && r.Money.Currency != "" {
		return r.Money.Currency + text[len(sign):]
	}
	return text
}

// mayMeasure reports whether a unit is of the attribute's sort. The kWh in a
// file's title says nothing about its column of temperatures.
func (r *run) mayMeasure(text string) bool {
	s, unknown := r.parseUnit(text)
	isMoney := s.Dim.Money != 0 || unit.IsUnit(unknown) || unknown != "" && strings.Contains(text, "/")
	switch {
	case r.Spec.Form == kinds.Amount:
		return !isMoney && s.Dim.Kelvin == 0 && (s.Dim.Mass == 0 || s.Dim.Power == 0) && (s.Dim.Length >= 0 || r.Spec.Dim.Length < 0)
	case r.Spec.Dim.Money != 0:
		return isMoney
	}
	return unknown == "" && s.Dim == r.Spec.Dim
}

// hasTerm reports whether a wanted expression is the whole of another, or is only
// added to, compared or chosen in it. If scaled is set, it may be multiplied too.
func (r *run) hasTerm(b script.Bound, wanted func(lang.Expr) bool, scaled bool, seen map[lang.Expr]bool) bool {
	b = r.Resolve(b, nil)
	if b.Expr == nil || seen[b.Expr] || wanted(b.Expr) {
		return b.Expr != nil && !seen[b.Expr]
	}
	seen[b.Expr] = true
	var terms []lang.Expr
	switch expr := b.Expr.(type) {
	case *lang.Binary:
		if scaled || expr.Op == "+" || expr.Op == "-" {
			terms = []lang.Expr{expr.X, expr.Y}
		}
	case *lang.WithUnit:
		terms = []lang.Expr{expr.X}
	case *lang.Unary:
		terms = []lang.Expr{expr.X}
	case *lang.If:
		terms = []lang.Expr{expr.Then, expr.Else}
	case *lang.Call:
		if slices.Contains([]string{"max", "min", "abs"}, expr.Func.Text) {
			terms = expr.Args
		}
	}
	return slices.ContainsFunc(terms, func(term lang.Expr) bool {
		return r.hasTerm(script.Bound{Expr: term, Scope: b.Scope}, wanted, scaled, seen)
	})
}

// warnOfOtherUnit points out a unit after csv(…) that contradicts the file's own.
// In rows of an hour, kW and kWh come to the same.
func (r *run) warnOfOtherUnit(call *lang.Call, path string, request meter.Request, minutes int) {
	r.warnOfUnreadUnit(call, path, request, minutes)
	stated := r.reading.unit
	if stated == nil || r.Spec == nil || r.Resolve(script.Bound{Expr: stated.X, Scope: r.reading.scope}, nil).Expr != lang.Expr(call) {
		return
	}
	written, _ := r.parseUnit(stated.Unit.Text)
	texts := r.statedUnits(path, request)
	agrees := func(text string) bool {
		s, unknown := r.parseUnit(text)
		if unknown != "" { // the script may be naming a currency that the file only has a sign for
			return r.Spec.Form != kinds.Amount && !unit.IsUnit(unknown)
		}
		quotient := s.Dim.Times(written.Dim, -1)
		if minutes == 60 {
			quotient.Hour = 0
		}
		quotient.Day, quotient.Month, quotient.Year = 0, 0, 0
		partial := s.Dim == unit.Money || s.Dim == unit.Energy && written.Dim.Length < 0 || strings.HasPrefix(written.text, "/")
		return partial || quotient == unit.Dim{} && formula.Tie(s.Size, written.Size)
	}
	if len(texts) > 0 && !slices.ContainsFunc(texts, agrees) {
		r.Diagnostics.AddWarning(stated.Unit.Span(), fmt.Sprintf("the file says that the column is in %s, but it is read in %s, as written here", texts[0], written.text)).
			WithHint("if the file is right, every value is wrong: change the unit here")
	}
}

// warnOfUnreadUnit points out a header that speaks against kWh, where neither
// the script nor the file states a unit that is known.
func (r *run) warnOfUnreadUnit(call *lang.Call, path string, request meter.Request, minutes int) {
	if r.reading.stated || request.Kind != meter.Amount || len(r.statedUnits(path, request)) > 0 {
		return
	}
	switch units := r.Script.Files.Units(path, request); {
	case units.Unread != "":
		r.Diagnostics.AddWarning(call.Span(), fmt.Sprintf("the file's unit %q is not one that can be read, so the numbers are taken as they stand, for %s in %s",
			units.Unread, r.Spec.Name, r.Spec.UnitIn(r.Money.Name()))).WithHint("write the unit after csv(…), such as kW or MWh")
	case units.Power && minutes != 60:
		r.Diagnostics.AddWarning(call.Span(), "the column is named like a power, but each row is counted as the energy in its own period; if it is a power, the year's use is wrong").
			WithHint("write the unit after csv(…), such as kW or kWh")
	}
}
