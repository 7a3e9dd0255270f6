package formula

import (
	"math"
	"slices"
)

// Term is a coefficient times an unknown.
type Term struct {
	Quantity *Quantity
	Coef     float64
}

// Linear is a constant plus terms, each with its own unknown.
type Linear struct {
	Constant float64
	Terms    []Term
}

// Linear returns e as a plain sum, if it is one and is the same all year.
func (e *Expr) Linear() (Linear, bool) {
	var sum Linear
	ok := sum.add(e, 1)
	sum.Terms = slices.DeleteFunc(sum.Terms, func(t Term) bool { return t.Coef == 0 })
	return sum, ok
}

func (l *Linear) add(e *Expr, factor float64) bool {
	if !e.Value.IsConstant() {
		return false
	}
	switch e.Op {
	case Given:
		l.Constant += factor * e.Value.At(0)
	case Unknown:
		at := slices.IndexFunc(l.Terms, func(t Term) bool { return t.Quantity == e.Quantity })
		if at < 0 {
			l.Terms = append(l.Terms, Term{e.Quantity, factor})
		} else {
			l.Terms[at].Coef += factor
		}
	case Add:
		return l.add(e.Args[0], factor) && l.add(e.Args[1], factor)
	case Times:
		return l.add(e.Args[0], factor*e.Value.At(0))
	default:
		return false
	}
	return true
}

// Scale returns l times a factor.
func (l Linear) Scale(factor float64) Linear {
	scaled := Linear{Constant: factor * l.Constant, Terms: slices.Clone(l.Terms)}
	for i := range scaled.Terms {
		scaled.Terms[i].Coef *= factor
	}
	return scaled
}

// Uses reports whether l holds an unknown of some kind.
func (l Linear) Uses(kind Kind) bool {
	return slices.ContainsFunc(l.Terms, func(t Term) bool { return t.Quantity.Kind == kind })
}

// isWhole reports whether the terms always sum to a whole number.
func (l Linear) isWhole() bool {
	return len(l.Terms) > 0 && !slices.ContainsFunc(l.Terms, func(t Term) bool {
		return !t.Quantity.Whole || t.Coef != math.Round(t.Coef)
	})
}
