package pwl

import (
	"slices"

	"lccc/compiler/internal/formula"
)

// Builder makes sums. It makes each node once, so that equal parts of a
// formula are seen to be equal. The zero Builder is ready for use.
type Builder struct {
	count   int
	byFirst map[*Node][]*Node // nodes, by the first node that they depend on
}

// Leaf returns a new unknown with a range.
func (b *Builder) Leaf(r Range) *Node {
	b.count++
	return &Node{ID: b.count, Shape: Leaf, Range: r}
}

// Build returns the normal form of a formula in the period that starts at an
// hour, given the sum that each unknown stands for.
func (b *Builder) Build(e *formula.Expr, hour int, unknown func(*formula.Quantity) Sum) Sum {
	arg := func(i int) Sum { return b.Build(e.Args[i], hour, unknown) }
	switch e.Op {
	case formula.Given:
		return Number(e.Value.At(hour))
	case formula.Unknown:
		return unknown(e.Quantity)
	case formula.Add:
		return arg(0).Plus(1, arg(1))
	case formula.Times:
		if e.Value.At(hour) == 0 {
			return Sum{}
		}
		return arg(0).Scale(e.Value.At(hour))
	case formula.Max, formula.Min:
		sign := 1.0
		if e.Op == formula.Min {
			sign = -1
		}
		args := make([]Sum, len(e.Args))
		for i := range args {
			args[i] = arg(i).Scale(sign)
		}
		return b.Max(args...).Scale(sign)
	case formula.If:
		return b.choose(arg(0), func() Sum { return arg(1) }, func() Sum { return arg(2) })
	default:
		return b.negative(arg(0).Plus(-1, arg(1)), e.Op == formula.AtMost)
	}
}

// choose builds only the branch that a settled condition takes.
func (b *Builder) choose(condition Sum, then, otherwise func() Sum) Sum {
	switch {
	case condition.IsConstant() && condition.Constant != 0:
		return then()
	case condition.IsConstant():
		return otherwise()
	}
	base := otherwise()
	return base.Plus(1, b.gate(condition, then().Plus(-1, base)))
}

// negative is the condition s < 0, or s ≤ 0.
func (b *Builder) negative(s Sum, orZero bool) Sum {
	if s.IsConstant() {
		return Number(straight(0, s.Constant).negative(orZero).At(0))
	}
	arg, curve := s.asCurve()
	return b.bend(arg, curve.negative(orZero))
}

// gate is a value where a condition holds, and 0 elsewhere.
func (b *Builder) gate(condition, value Sum) Sum {
	if value.IsConstant() {
		return condition.Scale(value.Constant)
	}
	arg, holds := condition.asCurve()
	if curve, ok := value.CurveOf(arg); ok && holds.isStepped() {
		return b.bend(arg, curve.where(holds))
	}
	return b.node(Node{Shape: Gated, Args: []Sum{condition, value}, Range: value.Range().hull(point(0))})
}

func (c Curve) isStepped() bool {
	return !slices.ContainsFunc(c.Lines, func(l Line) bool { return l.Slope != 0 })
}

// Max is the largest of some sums.
func (b *Builder) Max(args ...Sum) Sum {
	args = contenders(args)
	if len(args) == 1 {
		return args[0]
	}
	if arg, curve, ok := upperCurve(args); ok {
		return b.bend(arg, curve)
	}
	r := args[0].Range()
	for _, arg := range args[1:] {
		r = Range{max(r.Low, arg.Range().Low), max(r.High, arg.Range().High)}
	}
	return b.node(Node{Shape: Highest, Args: args, Range: r})
}

// contenders drops the sums that can never be above the one with the highest
// floor.
func contenders(args []Sum) []Sum {
	best := 0
	for i, arg := range args {
		if arg.Range().Low > args[best].Range().Low {
			best = i
		}
	}
	var kept []Sum
	for i, arg := range args {
		if i == best || arg.Plus(-1, args[best]).Range().High > 0 {
			kept = append(kept, arg)
		}
	}
	return kept
}

// upperCurve returns the maximum as one curve, if all depend on one argument.
func upperCurve(args []Sum) (Sum, Curve, bool) {
	first := slices.IndexFunc(args, func(s Sum) bool { return !s.IsConstant() })
	arg, upper := args[first].asCurve()
	for _, other := range args {
		curve, ok := other.CurveOf(arg)
		if !ok {
			return Sum{}, Curve{}, false
		}
		upper = upper.upper(curve)
	}
	return arg, upper, true
}

// bend applies a curve to an argument.
func (b *Builder) bend(arg Sum, curve Curve) Sum {
	curve = curve.within(arg.Range())
	if len(curve.Breaks) == 0 {
		return Number(curve.Lines[0].Intercept).Plus(curve.Lines[0].Slope, arg)
	}
	return b.node(Node{Shape: Bent, Args: []Sum{arg}, Curve: curve, Range: curve.values(arg.Range())})
}

// node returns the one node that is like n.
func (b *Builder) node(n Node) Sum {
	first := n.Args[slices.IndexFunc(n.Args, func(s Sum) bool { return !s.IsConstant() })].Terms[0].Node
	for _, known := range b.byFirst[first] {
		if known.isLike(&n) {
			return known.Sum()
		}
	}
	if b.byFirst == nil {
		b.byFirst = map[*Node][]*Node{}
	}
	b.count++
	n.ID = b.count
	b.byFirst[first] = append(b.byFirst[first], &n)
	return n.Sum()
}

func (n *Node) isLike(other *Node) bool {
	return n.Shape == other.Shape &&
		slices.Equal(n.Curve.Breaks, other.Curve.Breaks) &&
		slices.Equal(n.Curve.Lines, other.Curve.Lines) &&
		slices.Equal(n.Curve.Points, other.Curve.Points) &&
		slices.EqualFunc(n.Args, other.Args, Sum.Equal)
}

// Gather joins the terms of s that bend along the same argument, so that one's
// concave kink can cancel against another's convex one.
func (b *Builder) Gather(s Sum) Sum {
	if s.isLinear() {
		return s
	}
	type group struct {
		arg   Sum
		curve Curve
	}
	var groups []group
	s = b.maximaToCurves(s)
	gathered := Number(s.Constant)
	for _, t := range s.Terms {
		if t.Node.Shape != Bent {
			gathered = gathered.Plus(t.Coef, t.Node.Sum())
			continue
		}
		at := slices.IndexFunc(groups, func(g group) bool { return g.arg.Equal(t.Node.Args[0]) })
		if at < 0 {
			at, groups = len(groups), append(groups, group{t.Node.Args[0], straight(0, 0)})
		}
		groups[at].curve = groups[at].curve.plus(t.Coef, t.Node.Curve)
	}
	for _, g := range groups {
		gathered = gathered.Plus(1, b.bend(g.arg, g.curve))
	}
	return gathered
}

// maximaToCurves rewrites max(x, y), for linear x and y, as y + max(0, x − y).
func (b *Builder) maximaToCurves(s Sum) Sum {
	rewritten := s
	for _, t := range s.Terms {
		args := t.Node.Args
		if t.Node.Shape == Highest && len(args) == 2 && args[0].isLinear() && args[1].isLinear() {
			curved := args[1].Plus(1, b.Max(Sum{}, args[0].Plus(-1, args[1])))
			rewritten = rewritten.Plus(-t.Coef, t.Node.Sum()).Plus(t.Coef, curved)
		}
	}
	return rewritten
}
