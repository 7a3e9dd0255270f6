package eval

import (
	"slices"

	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

// Within an amount, a column without a unit is taken for energy: its quarter
// hours are added up, and its days are spread. That is wrong for the share in
// csv(…) * 2 kW and for the temperature in 2 kW if csv(…) < 5. Only the other
// operand shows this, so such a column is then read again, as a level.

// operands works out both sides of an operator.
func (r *run) operands(expr *lang.Binary, eval func(lang.Expr) Value) (x, y Value) {
	known, reported, outer := len(r.Data), len(*r.Diagnostics), r.reading
	x, y = eval(expr.X), eval(expr.Y)
	if outer.kind() != meter.Amount || x.Type == Bad || y.Type == Bad {
		return x, y
	}
	left, right := r.readingsOf(expr, x, y, r.Data[known:])
	if left == outer && right == outer {
		return x, y
	}
	r.Data, *r.Diagnostics, r.results = r.Data[:known], (*r.Diagnostics)[:reported], nil
	r.reading = left
	x = eval(expr.X)
	r.reading = right
	y = eval(expr.Y)
	r.reading = outer
	return x, y
}

// readingsOf returns how each operand should have been read. The columns are those that the two have read.
func (r *run) readingsOf(expr *lang.Binary, x, y Value, columns []Data) (left, right reading) {
	left, right = r.reading, r.reading
	switch expr.Op {
	case "+", "-", "^":
	case "*", "/":
		notHourly := func(column Data) bool { return column.Minutes != 60 }
		if isBareColumn(x) && isBareColumn(y) && slices.ContainsFunc(columns, notHourly) {
			r.Diagnostics.AddWarning(expr.Span(), "both columns are taken for amounts, whose rows are added up or spread to give hours; if one is a factor, the result is wrong").
				WithHint("write the unit after the one that is the amount, as in: csv(…) kWh * csv(…)")
		}
		left.level, right.level = expr.Op == "*" && r.scales(x, y), r.scales(y, x)
		left.ratio = left.ratio || expr.Op == "/" && x.Shape == Measured && isPower(x) && isPower(y)
	default:
		if (isBareColumn(x) || isBareColumn(y)) && len(columns) > 0 && !slices.ContainsFunc(columns, r.isInResult) {
			left.level, right.level = isSwitch(x, y), isSwitch(y, x)
		}
	}
	return left, right
}

func isBareColumn(v Value) bool { return v.Shape == Measured && !v.hasUnit && !v.pure }

// isPower also holds for kW/K and the like.
func isPower(v Value) bool { return v.hasUnit && v.dim.Power == 1 && v.dim.Hour == 0 }

// scales reports whether a column is a factor on a value that is an amount in each hour by itself.
func (r *run) scales(column, other Value) bool {
	isMetered := other.Shape == Measured && other.hasUnit && other.Fits(unit.Energy)
	return isBareColumn(column) && (isMetered || isPower(other) && !r.reading.ratio)
}

// isSwitch reports whether a column is compared with something that is no amount.
func isSwitch(column, other Value) bool {
	return isBareColumn(column) && !isBareColumn(other) && (!other.hasUnit || other.dim.Power != 1)
}

// isInResult reports whether a column also stands outside the conditions, as
// the load does in: csv(…) if csv(…) < 5 else 5.
func (r *run) isInResult(column Data) bool {
	same := func(expr lang.Expr) bool { return expr.Span().Text() == column.Span.Text() }
	return r.hasTerm(r.root, same, true, map[lang.Expr]bool{})
}
