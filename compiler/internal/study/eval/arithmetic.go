package eval

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/input/meter"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
	"lccc/lang/diag"
)

const (
	linearHint     = "costs and fees must be piecewise linear: use max, min or if to bend them"
	unclearDegrees = "in arithmetic it is unclear whether °F is a temperature or a difference"
)

// number works out an expression that must be numeric.
func (r *run) number(expr lang.Expr) Value { return r.expect(Numeric, r.eval(expr), expr.Span()) }

func (r *run) expect(want Type, v Value, span diag.Span) Value {
	switch {
	case v.Type == want || v.Type == Bad:
		return v
	case want == Condition:
		return r.bad(span, "a condition is needed here, not "+v.Describe(), "compare it, as in: x > 0")
	case v.Type == Condition:
		return r.bad(span, "a number is needed here, not a condition", "write: 1 if CONDITION else 0")
	}
	return r.bad(span, "a number is needed here, not "+v.Describe(), "")
}

func (r *run) unary(expr *lang.Unary) Value {
	if expr.Op == "not" {
		return not(r.condition(expr.X))
	}
	if expr.Op == "+" {
		return r.number(expr.X)
	}
	if inner, ok := expr.X.(*lang.WithUnit); ok {
		return r.withUnit(inner, -1) // −4 °F is not the opposite of 4 °F
	}
	v := r.number(expr.X)
	if v.fahrenheit {
		return r.bad(expr.Span(), unclearDegrees, "put the sign on the number, as in: -4 degF")
	}
	return v.Scale(-1)
}

func (r *run) binary(expr *lang.Binary) Value {
	switch expr.Op {
	case "and", "or":
		return r.logic(expr)
	case "in":
		return r.membership(expr)
	case "<", "<=", ">", ">=", "==", "!=":
		x, y := r.operands(expr, r.eval)
		return r.compare(expr.Op, x, y, expr.Span())
	}
	x, y := r.operands(expr, r.number)
	if x.Type == Bad || y.Type == Bad {
		return Value{}
	}
	if unclearFahrenheit(expr.Op, x, y) {
		return r.bad(expr.Span(), unclearDegrees, "do the arithmetic first, as in: (68 - 4) degF")
	}
	switch expr.Op {
	case "+":
		return r.add(x, y, expr.Span())
	case "-":
		if x.isYear && !IsCalendarYear(r.Now.Start) {
			r.warnOfOtherNumbering(x, y, expr.Span())
		}
		return r.add(x, y.Scale(-1), expr.Span())
	case "*":
		return r.times(x, y, x.product(y.Measure, 1), expr.Span())
	case "/":
		return r.divide(x, y, expr)
	}
	return r.power(x, y, expr.Span())
}

// unclearFahrenheit lets through only what can mean one thing: a temperature
// in °F with a difference that has a unit, or its distance from outdoor.
func unclearFahrenheit(op string, x, y Value) bool {
	isOutdoor := func(v Value) bool { return v.pure && v.latent == unit.Temperature }
	switch {
	case op == "-" && (isOutdoor(x) || isOutdoor(y)):
		return false
	case op == "+" || op == "-":
		return y.fahrenheit || x.fahrenheit && !y.hasUnit
	}
	return x.fahrenheit || y.fahrenheit
}

// Subtract returns x − y, for a rule.
func (e *Evaluator) Subtract(x, y Value, span diag.Span) Value {
	r := &run{Evaluator: e}
	x, y = r.expect(Numeric, x, span), r.expect(Numeric, y, span)
	return r.add(x, y.Scale(-1), span)
}

func (r *run) add(x, y Value, span diag.Span) Value {
	both := []Value{x, y}
	if !r.unify(both, span) {
		return Value{}
	}
	if r.reading.kind() == meter.Amount && !r.reading.stated && (x.Shape == Measured) != (y.Shape == Measured) && !both[0].hasUnit {
		r.Diagnostics.AddWarning(span, "what is added to a data file's amounts is added in every hour, not once a year")
	}
	return r.combine(formula.Add, both[0], both[1], span, func(a, b float64) float64 { return a + b })
}

// unify gives values their common measure, or reports that they have none.
func (r *run) unify(values []Value, span diag.Span) bool {
	if slices.ContainsFunc(values, func(v Value) bool { return v.Type == Bad }) || !r.alignAmounts(values, span) {
		return false
	}
	m := values[0].Measure
	for _, v := range values[1:] {
		next, ok := common(m, v.Measure)
		if !ok {
			r.Fail(span, fmt.Sprintf("the units do not agree: %s and %s", m.Unit(r.Money.Name()), v.Unit(r.Money.Name())))
			return false
		}
		m = next
	}
	some := slices.ContainsFunc(values, func(v Value) bool { return v.percent || v.withPercent })
	others := slices.ContainsFunc(values, func(v Value) bool { return !v.percent && !isZero(v) })
	m.percent, m.withPercent = some && !others, some && others
	m.fromPercent = slices.ContainsFunc(values, func(v Value) bool { return v.fromPercent })
	for i := range values {
		values[i] = values[i].as(m)
	}
	return true
}

// combine applies an operation to numbers, lists, series or formulas. The
// result has the measure of x.
func (r *run) combine(op formula.Op, x, y Value, span diag.Span, f func(a, b float64) float64) Value {
	if x.Formula == nil && y.Formula == nil {
		return r.zip(x, y, span, f)
	}
	x, y = r.OverYear(x, span), r.OverYear(y, span)
	if x.Type == Bad || y.Type == Bad {
		return Value{}
	}
	return Value{Type: Numeric, Formula: formula.Apply(op, x.Expr(), y.Expr()), Measure: x.Measure}
}

// zip combines two values that hold no unknowns, number by number.
func (r *run) zip(x, y Value, span diag.Span, f func(a, b float64) float64) Value {
	result := Value{Type: Numeric, Measure: x.Measure}
	a, xSingle := x.Constant()
	b, ySingle := y.Constant()
	switch {
	case x.List != nil && ySingle:
		result.List = x.apply(func(a float64) float64 { return f(a, b) }).List
	case y.List != nil && xSingle:
		result.List = y.apply(func(b float64) float64 { return f(a, b) }).List
	case x.List != nil && y.List != nil:
		if len(x.List) != len(y.List) {
			return r.bad(span, fmt.Sprintf("the lists differ in length: %d and %d", len(x.List), len(y.List)), "")
		}
		result.List = make([]float64, len(x.List))
		for i := range x.List {
			result.List[i] = f(x.List[i], y.List[i])
		}
	default:
		x, y = r.OverYear(x, span), r.OverYear(y, span)
		if x.Type == Bad || y.Type == Bad {
			return Value{}
		}
		result.Numbers, result.Shape = series.Zip(x.Numbers, y.Numbers, f), max(x.Shape, y.Shape)
	}
	return result
}

// times returns x × y, with the measure m.
func (r *run) times(x, y Value, m Measure, span diag.Span) Value {
	if x.Formula != nil && y.Formula != nil {
		product, ok := formula.Product(x.Formula, y.Formula)
		if !ok {
			return r.bad(span, "a product of two unknowns is not linear", linearHint)
		}
		return Value{Type: Numeric, Formula: product, Measure: m}
	}
	if y.Formula != nil {
		x, y = y, x
	}
	x.Measure = m
	if x.Formula == nil {
		return r.zip(x, y, span, func(a, b float64) float64 { return a * b })
	}
	if y = r.OverYear(y, span); y.Type == Bad {
		return y
	}
	x.Formula = x.Formula.Times(y.Numbers)
	return x
}

func (r *run) divide(x, y Value, expr *lang.Binary) Value {
	if y.Formula != nil {
		return r.bad(expr.Span(), "dividing by an unknown is not linear", linearHint)
	}
	// A series may be zero in hours that a condition later leaves out.
	if divisor, single := y.Constant(); single && divisor == 0 || slices.Contains(y.List, 0) {
		return r.bad(expr.Y.Span(), "division by zero", "")
	}
	m := x.product(y.Measure, -1)
	if x.Formula != nil {
		return r.times(x, y.apply(func(b float64) float64 { return 1 / b }), m, expr.Span())
	}
	x.Measure = m
	return r.zip(x, y, expr.Span(), func(a, b float64) float64 { return a / b })
}

func (r *run) power(x, y Value, span diag.Span) Value {
	exponent, single := y.Constant()
	switch {
	case single && exponent == 1:
		return x
	case x.Formula != nil || y.Formula != nil:
		return r.bad(span, "a power with an unknown is not linear", linearHint)
	case y.hasUnit:
		return r.bad(span, "an exponent cannot have a unit", "")
	case x.hasUnit && (!single || exponent != math.Round(exponent) || math.Abs(exponent) > 9):
		return r.bad(span, "a value with a unit can be raised only to a small whole power", "")
	}
	x.Measure = exactly(unit.Dim{}.Times(x.dim, int(exponent)))
	v := r.zip(x, y, span, math.Pow)
	if result, single := v.Constant(); single && (math.IsNaN(result) || math.IsInf(result, 0)) {
		return r.bad(span, "this power has no finite value", "")
	}
	return v
}
