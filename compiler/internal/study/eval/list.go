package eval

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/series"
	"lccc/lang"
	"lccc/lang/diag"
)

func (r *run) list(expr *lang.List) Value {
	if len(expr.Items) == 0 {
		return r.bad(expr.Span(), "the list is empty", "")
	}
	if literal, ok := literals(expr.Items); ok {
		return Value{Type: Numeric, List: literal}
	}
	items := r.numbers(expr.Items)
	if !r.unify(items, expr.Span()) {
		return Value{}
	}
	list := Value{Type: Numeric, List: make([]float64, len(items)), Measure: items[0].Measure}
	for i, item := range items {
		x, single := item.Constant()
		if !single {
			return r.monthByMonth(items, expr)
		}
		list.List[i] = x
	}
	return list
}

// literals reads a list of plain numbers, as most are, without more ado.
func literals(exprs []lang.Expr) ([]float64, bool) {
	values := make([]float64, len(exprs))
	for i, expr := range exprs {
		sign := 1.0
		if negated, ok := expr.(*lang.Unary); ok && negated.Op == "-" {
			sign, expr = -1, negated.X
		}
		number, ok := expr.(*lang.Number)
		if !ok || number.Percent {
			return nil, false
		}
		values[i] = sign * number.Value
	}
	return values, true
}

func (r *run) numbers(exprs []lang.Expr) []Value {
	values := make([]Value, len(exprs))
	for i, expr := range exprs {
		values[i] = r.number(expr)
	}
	return values
}

// monthByMonth joins twelve fees or series, each for its month.
func (r *run) monthByMonth(items []Value, expr *lang.List) Value {
	if len(items) != series.Months || slices.ContainsFunc(items, func(v Value) bool { return v.List != nil }) {
		return r.bad(expr.Span(), "a list holds plain numbers, or else twelve values, one for each month", "")
	}
	joined := items[0]
	for month, item := range items[1:] {
		inMonth := series.Monthly(func(m int) float64 { return truth(m == month+1) })
		joined = r.pick(Value{Type: Condition, Numbers: inMonth}, item, joined, expr.Span())
	}
	return joined
}

// OverYear turns a list of twelve into a series, and leaves other values be.
func (e *Evaluator) OverYear(v Value, span diag.Span) Value {
	if v.List == nil {
		return v
	}
	if len(v.List) != series.Months {
		d := e.Fail(span, fmt.Sprintf("a list over the year has twelve numbers, one for each month, and this has %d", len(v.List)))
		if len(v.List) > series.Months {
			d.WithHint("commas part the numbers: write decimals with a point")
		}
		return Value{}
	}
	v.Numbers, v.List, v.Shape = series.Of(v.List), nil, Twelve
	return v
}
