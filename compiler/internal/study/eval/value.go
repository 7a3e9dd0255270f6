package eval

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/unit"
)

// Type is the type of a Value.
type Type int

// The types. Bad is the value of what has had an error reported; whatever uses
// it is Bad too, in silence.
const (
	Bad Type = iota
	Numeric
	Condition // 1 or 0
	Text
)

// Shape says how a value that varies was written, which tells what period an
// amount is for. Mixed shapes give the later one.
type Shape int

// The shapes.
const (
	Single   Shape = iota // an amount is for the year
	Twelve                // for the month
	Switched              // by a calendar condition: an amount needs a unit that says
	Measured              // for the hour
)

// Value is what an expression comes to: a List, a Formula in unknowns, a Text,
// or else Numbers.
type Value struct {
	Type    Type
	Numbers series.Series
	List    []float64
	Formula *formula.Expr
	Text    string
	Shape   Shape
	Measure

	isYear     bool // it is the word year by itself
	fahrenheit bool // it was written as a temperature in °F, whose zero is not that of °C
}

// Number is a bare number.
func Number(x float64) Value { return Value{Type: Numeric, Numbers: series.Constant(x)} }

// Quantity is a number that the script did not write, such as outdoor or t.
func Quantity(s series.Series, dim unit.Dim) Value {
	v := Value{Type: Numeric, Numbers: s, Measure: Measure{latent: dim, pure: dim != unit.Dim{}}}
	if !s.IsConstant() {
		v.Shape = Switched
	}
	return v
}

// InEachHour is an amount of energy that the script did not write, such as today.
func InEachHour(kWh series.Series) Value {
	return Value{Type: Numeric, Numbers: kWh, Shape: Measured, Measure: exactly(unit.Power)}
}

// Unknown is a formula whose value has a dimension.
func Unknown(e *formula.Expr, dim unit.Dim) Value {
	v := Quantity(series.Series{}, dim)
	v.Formula = e
	return v
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// Constant returns the value if it is one number.
func (v Value) Constant() (float64, bool) {
	return v.Numbers.At(0), v.Type != Text && v.List == nil && v.Formula == nil && v.Numbers.IsConstant()
}

// Expr returns the value, which is no list, as a formula.
func (v Value) Expr() *formula.Expr {
	if v.Formula != nil {
		return v.Formula
	}
	return formula.Known(v.Numbers)
}

// Scale multiplies the value by a factor.
func (v Value) Scale(factor float64) Value {
	if v.Formula != nil {
		v.Formula = v.Formula.Scale(factor)
		return v
	}
	if factor == 1 {
		return v
	}
	return v.apply(func(x float64) float64 { return x * factor })
}

// apply maps the numbers of a value that is no formula.
func (v Value) apply(f func(float64) float64) Value {
	if v.List == nil {
		v.Numbers = v.Numbers.Map(f)
		return v
	}
	v.List = slices.Clone(v.List)
	for i, x := range v.List {
		v.List[i] = f(x)
	}
	return v
}

// lowest returns the least number of a value that is no formula.
func (v Value) lowest() float64 {
	if len(v.List) > 0 {
		return slices.Min(v.List)
	}
	return v.Numbers.Min()
}

// Describe says what sort of value v is, for a message.
func (v Value) Describe() string {
	switch {
	case v.Type == Text:
		return "a text"
	case v.Type == Condition:
		return "a condition"
	case v.Formula != nil:
		return "a formula in unknowns"
	case v.List != nil:
		return "a list"
	case !v.Numbers.IsConstant():
		return "a value that changes over the year"
	}
	return "a number"
}
