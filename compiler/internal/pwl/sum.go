// Package pwl brings a piecewise linear formula into a normal form that shows
// its shape.
//
// The form is a Sum of Nodes. Whatever depends on a single argument, however
// it was written, collapses into one Curve, so that
//
//	0.08*min(E, 1000) + 0.11*max(0, E - 1000)
//
// is seen to be convex though its first term is not. Only what truly mixes
// several arguments stays a maximum or a gate.
package pwl

import (
	"slices"

	"lccc/compiler/internal/formula"
)

// Shape is a kind of Node.
type Shape int

// The shapes.
const (
	Leaf    Shape = iota // an unknown
	Bent                 // Curve of Args[0]
	Highest              // the largest of Args
	Gated                // Args[1] where the condition Args[0] is 1, else 0
)

// Node is a part of a Sum that is not linear in anything smaller.
type Node struct {
	ID    int // rises in order of creation
	Shape Shape
	Args  []Sum
	Curve Curve
	Range Range
}

// Term is a coefficient times a node.
type Term struct {
	Node *Node
	Coef float64
}

// Sum is a constant plus terms, in the order of their nodes. It never changes.
type Sum struct {
	Constant float64
	Terms    []Term
}

// Number is a constant Sum.
func Number(value float64) Sum { return Sum{Constant: value} }

// Sum returns the node by itself.
func (n *Node) Sum() Sum { return Sum{Terms: []Term{{n, 1}}} }

// IsConstant reports whether s has no terms.
func (s Sum) IsConstant() bool { return len(s.Terms) == 0 }

// Scale returns s times a factor.
func (s Sum) Scale(factor float64) Sum { return Sum{}.Plus(factor, s) }

// Plus returns s + factor × other.
func (s Sum) Plus(factor float64, other Sum) Sum {
	sum := Sum{Constant: cancel(s.Constant, factor*other.Constant)}
	if factor == 0 || other.IsConstant() {
		sum.Terms = s.Terms
		return sum
	}
	sum.Terms = make([]Term, 0, len(s.Terms)+len(other.Terms))
	rest := s.Terms
	for _, t := range other.Terms {
		for len(rest) > 0 && rest[0].Node.ID < t.Node.ID {
			sum.Terms, rest = append(sum.Terms, rest[0]), rest[1:]
		}
		t.Coef *= factor
		if len(rest) > 0 && rest[0].Node == t.Node {
			t.Coef, rest = cancel(t.Coef, rest[0].Coef), rest[1:]
		}
		if t.Coef != 0 {
			sum.Terms = append(sum.Terms, t)
		}
	}
	sum.Terms = append(sum.Terms, rest...)
	return sum
}

// Range returns bounds on the value of s.
func (s Sum) Range() Range {
	r := point(s.Constant)
	for _, t := range s.Terms {
		r = r.Plus(t.Node.Range.Scale(t.Coef))
	}
	return r
}

// Equal reports whether two sums are the same but for rounding.
func (s Sum) Equal(other Sum) bool {
	return formula.Tie(s.Constant, other.Constant) && slices.EqualFunc(s.Terms, other.Terms, func(a, b Term) bool {
		return a.Node == b.Node && formula.Tie(a.Coef, b.Coef)
	})
}

// isLinear reports whether s is linear in the unknowns.
func (s Sum) isLinear() bool {
	return !slices.ContainsFunc(s.Terms, func(t Term) bool { return t.Node.Shape != Leaf })
}

// direction returns s without its constant and with 1 as its first
// coefficient: the form in which the argument of a curve is kept.
func (s Sum) direction() Sum { return Sum{Terms: s.Terms}.Scale(1 / s.Terms[0].Coef) }

// CurveOf returns s as a function of an argument, if it depends on no more.
// The argument has no constant, and its first coefficient is 1.
func (s Sum) CurveOf(arg Sum) (Curve, bool) {
	curve := straight(0, s.Constant)
	var rest Sum
	for _, t := range s.Terms {
		if t.Node.Shape == Bent && t.Node.Args[0].Equal(arg) {
			curve = curve.plus(t.Coef, t.Node.Curve)
		} else {
			rest.Terms = append(rest.Terms, t)
		}
	}
	if rest.IsConstant() {
		return curve, true
	}
	if !rest.direction().Equal(arg) {
		return Curve{}, false
	}
	return curve.plus(rest.Terms[0].Coef, straight(1, 0)), true
}

// asCurve returns s, which is not constant, as a curve of its innermost single
// argument: at worst, a straight line of itself.
func (s Sum) asCurve() (Sum, Curve) {
	for _, t := range s.Terms {
		if t.Node.Shape != Bent {
			continue
		}
		if curve, ok := s.CurveOf(t.Node.Args[0]); ok {
			return t.Node.Args[0], curve
		}
	}
	return s.direction(), straight(s.Terms[0].Coef, s.Constant)
}

// Total adds up sums. It joins them in pairs, so that the sums of thousands of
// sites take little longer than their number.
func Total(all []Sum) Sum {
	switch len(all) {
	case 0:
		return Sum{}
	case 1:
		return all[0]
	}
	return Total(all[:len(all)/2]).Plus(1, Total(all[len(all)/2:]))
}
