package formula

import (
	"math"
	"slices"

	"lccc/compiler/internal/series"
)

// Op is what an Expr does.
type Op int

// The operations. A condition has the value 1 or 0.
const (
	Given   Op = iota // Value, read at the first hour of the fee's period
	Unknown           // Quantity
	Add               // Args[0] + Args[1]
	Times             // Value × Args[0]
	Max               // of Args
	Min               // of Args
	If                // Args[1] if Args[0] else Args[2]
	Below             // Args[0] < Args[1]
	AtMost            // Args[0] ≤ Args[1]
)

// Expr is a piecewise linear function of unknowns. It never changes.
type Expr struct {
	Op       Op
	Value    series.Series
	Quantity *Quantity
	Args     []*Expr
	Nodes    int // in the tree, where a shared branch counts each time
}

// Number is a constant.
func Number(value float64) *Expr { return Known(series.Constant(value)) }

// Known is a value that may differ from one period to the next.
func Known(value series.Series) *Expr { return &Expr{Op: Given, Value: value, Nodes: 1} }

// Of is an unknown by itself.
func Of(q *Quantity) *Expr { return &Expr{Op: Unknown, Quantity: q, Nodes: 1} }

// Apply builds an operation on arguments.
func Apply(op Op, args ...*Expr) *Expr {
	e := &Expr{Op: op, Args: args, Nodes: 1}
	for _, arg := range args {
		e.Nodes += arg.Nodes
	}
	return e
}

// Times multiplies e by a known factor.
func (e *Expr) Times(factor series.Series) *Expr {
	if factor.IsConstant() && factor.At(0) == 1 {
		return e
	}
	return &Expr{Op: Times, Value: factor, Args: []*Expr{e}, Nodes: e.Nodes + 1}
}

// Scale multiplies e by a number.
func (e *Expr) Scale(factor float64) *Expr { return e.Times(series.Constant(factor)) }

// Minus is e − other.
func (e *Expr) Minus(other *Expr) *Expr { return Apply(Add, e, other.Scale(-1)) }

// Product multiplies two formulas, if one of them is a rate in steps: one that
// has unknowns only in its conditions, such as "500 if P < 50 else 400".
func Product(a, b *Expr) (*Expr, bool) {
	if product := a.stepsTimes(b); product != nil {
		return product, true
	}
	product := b.stepsTimes(a)
	return product, product != nil
}

// stepsTimes multiplies each step of e by a factor, or returns nil if e is not
// in steps.
func (e *Expr) stepsTimes(factor *Expr) *Expr {
	if e.Op == Given {
		return factor.Times(e.Value)
	}
	if e.Op != Add && e.Op != Times && e.Op != If {
		return nil
	}
	args := slices.Clone(e.Args)
	for i := range args {
		if e.Op == If && i == 0 {
			continue
		}
		if args[i] = args[i].stepsTimes(factor); args[i] == nil {
			return nil
		}
	}
	product := Apply(e.Op, args...)
	product.Value = e.Value
	return product
}

// Less is the condition a < b, or a ≤ b for op AtMost. Between whole numbers
// the edge is moved to a half, where no plan can stand on it.
func Less(op Op, a, b *Expr) *Expr {
	difference, ok := a.Minus(b).Linear()
	if !ok || !difference.isWhole() {
		return Apply(op, a, b)
	}
	limit := -difference.Constant
	highest := math.Floor(limit)
	if op == Below {
		highest = math.Ceil(limit) - 1
	}
	return Apply(AtMost, a.Minus(b), Number(highest+0.5-limit))
}

// Walk visits e and everything under it.
func (e *Expr) Walk(visit func(*Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Quantities lists the unknowns of e, each once, in order of appearance.
func (e *Expr) Quantities() []*Quantity {
	var all []*Quantity
	e.Walk(func(part *Expr) {
		if part.Op == Unknown && !slices.Contains(all, part.Quantity) {
			all = append(all, part.Quantity)
		}
	})
	return all
}

// Uses reports whether e holds an unknown of some kind.
func (e *Expr) Uses(kind Kind) bool {
	found := false
	e.Walk(func(part *Expr) { found = found || part.Op == Unknown && part.Quantity.Kind == kind })
	return found
}

// Varies reports whether e differs from one period to another.
func (e *Expr) Varies() bool {
	varies := false
	e.Walk(func(part *Expr) { varies = varies || !part.Value.IsConstant() })
	return varies
}

// Tie reports whether two given numbers are equal but for rounding, so that
// twelve twelfths of 1,000 kWh are not more than 1,000.
func Tie(a, b float64) bool {
	return math.Abs(a-b) <= 1e-11*min(math.Abs(a), math.Abs(b))
}
