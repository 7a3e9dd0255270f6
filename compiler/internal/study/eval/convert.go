package eval

import (
	"cmp"
	"fmt"
	"strings"

	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/unit"
	"lccc/lang/diag"
)

// InUnit returns a numeric value in its attribute's own unit, and an amount as
// kWh, or the like, in each hour.
func (e *Evaluator) InUnit(v Value, spec *kinds.Attribute, span diag.Span) Value {
	if v = (&run{Evaluator: e}).expect(Numeric, v, span); v.Type == Bad {
		return v
	}
	if spec.Form == kinds.Amount {
		return e.hourly(e.OverYear(v, span), spec, span)
	}
	// A price may leave out what it is for: "cost 3500 SEK" for a window.
	fits := v.Fits(spec.Dim) || spec.Dim.Money == 1 && v.Fits(unit.Money)
	switch {
	case !v.hasUnit || spec.AnyUnit:
		return v
	case !fits:
		return e.wrongUnit(v, spec, span)
	}
	return v.Scale(1 / spec.Dim.Customary())
}

func (e *Evaluator) wrongUnit(v Value, spec *kinds.Attribute, span diag.Span) Value {
	want := "in " + spec.UnitIn(e.Money.Name())
	if spec.Unit == "" {
		want = "a plain number"
	}
	written := ""
	if text := span.Text(); len(text) < 40 && !strings.Contains(text, "\n") {
		written = text
	}
	e.Fail(span, fmt.Sprintf("%s is %s, but %s is in %s", spec.Name, want, cmp.Or(written, "this"), v.Unit(e.Money.Name()))).
		WithHint("mend the unit, or leave it out: a bare number is " + want)
	return Value{}
}
