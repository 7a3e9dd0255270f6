package eval

import (
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/lang"
	"lccc/lang/diag"
)

func (r *run) condition(expr lang.Expr) Value { return r.expect(Condition, r.eval(expr), expr.Span()) }

func holds(yes bool) Value { return Value{Type: Condition, Numbers: series.Constant(truth(yes))} }

func not(v Value) Value {
	if v.Formula != nil {
		v.Formula = formula.Number(1).Minus(v.Formula)
		return v
	}
	return v.apply(func(x float64) float64 { return 1 - x })
}

func both(x, y Value) Value {
	switch {
	case x.Type == Bad || y.Type == Bad:
		return Value{}
	case x.Formula == nil && y.Formula == nil:
		return Value{Type: Condition, Numbers: series.Zip(x.Numbers, y.Numbers, func(a, b float64) float64 { return a * b })}
	}
	return Value{Type: Condition, Formula: formula.Apply(formula.If, x.Expr(), y.Expr(), formula.Number(0))}
}

func either(x, y Value) Value { return not(both(not(x), not(y))) }

func (r *run) logic(expr *lang.Binary) Value {
	x := r.condition(expr.X)
	// The first may guard the second: n > 0 and 1/n < 5.
	if settled, single := x.Constant(); x.Type != Bad && single && settled == truth(expr.Op == "or") {
		return x
	}
	if expr.Op == "and" {
		return both(x, r.condition(expr.Y))
	}
	return either(x, r.condition(expr.Y))
}

func (r *run) compare(op string, x, y Value, span diag.Span) Value {
	if x.Type == Text && y.Type == Text && (op == "==" || op == "!=") {
		return holds((x.Text == y.Text) == (op == "=="))
	}
	r.warnOfOtherNumbering(x, y, span)
	r.warnOfOtherNumbering(y, x, span)
	sides := []Value{r.OverYear(r.expect(Numeric, x, span), span), r.OverYear(r.expect(Numeric, y, span), span)}
	if !r.unify(sides, span) {
		return Value{}
	}
	x, y = sides[0], sides[1]
	switch op {
	case "<":
		return less(formula.Below, x, y)
	case "<=":
		return less(formula.AtMost, x, y)
	case ">":
		return less(formula.Below, y, x)
	case ">=":
		return less(formula.AtMost, y, x)
	}
	equal := both(less(formula.AtMost, x, y), less(formula.AtMost, y, x))
	if op == "!=" {
		return not(equal)
	}
	return equal
}

func less(op formula.Op, x, y Value) Value {
	if x.Formula != nil || y.Formula != nil {
		return Value{Type: Condition, Formula: formula.Less(op, x.Expr(), y.Expr())}
	}
	return Value{Type: Condition, Numbers: series.Zip(x.Numbers, y.Numbers, func(a, b float64) float64 {
		if formula.Tie(a, b) {
			return truth(op == formula.AtMost)
		}
		return truth(a < b)
	})}
}

func (r *run) choice(expr *lang.If) Value {
	condition := r.eval(expr.Condition)
	if condition.Formula != nil && condition.Formula.Op == formula.Unknown &&
		(condition.Formula.Quantity.Kind == formula.Chosen || condition.Formula.Quantity.Kind == formula.Installed) {
		condition.Type = Condition // 5000 if hp else 0
	}
	condition = r.expect(Condition, condition, expr.Condition.Span())
	if settled, single := condition.Constant(); single && condition.Type != Bad {
		if settled != 0 {
			return r.eval(expr.Then)
		}
		return r.eval(expr.Else)
	}
	return r.pick(condition, r.eval(expr.Then), r.eval(expr.Else), expr.Span())
}

// pick is "then if condition else otherwise", for a condition that varies.
func (r *run) pick(condition, then, otherwise Value, span diag.Span) Value {
	if then.Type != Condition || otherwise.Type != Condition {
		then, otherwise = r.expect(Numeric, then, span), r.expect(Numeric, otherwise, span)
	}
	arms := []Value{r.OverYear(then, span), r.OverYear(otherwise, span)}
	if !r.unify(arms, span) || condition.Type == Bad {
		return Value{}
	}
	then, otherwise = arms[0], arms[1]
	result := Value{Type: then.Type, Measure: then.Measure, fahrenheit: then.fahrenheit || otherwise.fahrenheit}
	if condition.Formula != nil || then.Formula != nil || otherwise.Formula != nil {
		result.Formula = formula.Apply(formula.If, condition.Expr(), then.Expr(), otherwise.Expr())
		return result
	}
	result.Shape = max(Switched, then.Shape, otherwise.Shape)
	result.Numbers = series.Derive(func(hour int) float64 {
		if condition.Numbers.At(hour) != 0 {
			return then.Numbers.At(hour)
		}
		return otherwise.Numbers.At(hour)
	}, condition.Numbers, then.Numbers, otherwise.Numbers)
	return result
}
