package lower

import (
	"math"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// formulas holds the formulas of a model in their normal form, and what has
// been written for them, so that equal parts are written once.
type formulas struct {
	builder pwl.Builder
	leaves  map[*pwl.Node]*leaf
	written map[writtenKey]linear
	edges   map[edgeKey][]edge

	variableLeaves map[string]pwl.Sum
}

func newFormulas() formulas {
	return formulas{leaves: map[*pwl.Node]*leaf{}, written: map[writtenKey]linear{}, edges: map[edgeKey][]edge{}, variableLeaves: map[string]pwl.Sum{}}
}

// direction is the way in which the solver would like to push a value. A value
// that is pushed down need only be bounded from below, and for a convex one
// that takes no binary.
type direction int

const (
	down   direction = 1
	up     direction = -1
	either direction = 0
)

func (d direction) times(factor float64) direction {
	if factor < 0 {
		return -d
	}
	return d
}

// scope is where a formula is written out. Many formulas are paid only if
// something is built, and on is the variable that says so, or none. While it is
// 0 so are the formula's unknowns, and the formula must come to 0 too. Every
// constant in it is therefore multiplied by that variable.
type scope struct {
	label model.Label
	span  diag.Span
	on    model.Var
}

// unconditional is the scope of a formula that needs no rows of its own.
var unconditional = scope{on: none}

func (s scope) one() linear {
	if s.on == none {
		return number(1)
	}
	return variable(s.on)
}

// leaf is an unknown of a formula. Its variables and rows are made only if it
// turns out to matter.
type leaf struct {
	write func(direction) linear
	// movers, if set, counts the assets that are built and can move the
	// unknown. While there is none, the unknown has the value unmoved.
	movers  *linear
	unmoved float64
	part    int32
}

// newLeaf returns an unknown, or the number that its range leaves for it.
func (l *lowering) newLeaf(r pwl.Range, f *leaf) pwl.Sum {
	if r.Low == r.High {
		return pwl.Number(r.Low)
	}
	node := l.builder.Leaf(r)
	f.part, l.leaves[node] = l.part, f
	return node.Sum()
}

// once returns a writer that is the same in every direction.
func once(write func() linear) func(direction) linear {
	var known *linear
	return func(direction) linear {
		if known == nil {
			e := write()
			known = &e
		}
		return *known
	}
}

func just(e linear) func(direction) linear {
	return func(direction) linear { return e }
}

// express returns a sum in the model's variables. It may be above the true
// value if it is pushed down, and below if up, but it can always equal it.
func (l *lowering) express(s pwl.Sum, d direction, in scope) linear {
	s = l.builder.Gather(s)
	e := l.sum().add(s.Constant, in.one())
	for _, t := range s.Terms {
		e.add(t.Coef, l.node(t.Node, d.times(t.Coef), in))
	}
	return e.linear()
}

type writtenKey struct {
	node      *pwl.Node
	direction direction
	on        model.Var
}

func (l *lowering) node(n *pwl.Node, d direction, in scope) (e linear) {
	if f := l.leaves[n]; f != nil {
		l.within(f.part, func() { e = f.write(d) })
		return e
	}
	key := writtenKey{n, d, in.on}
	if known, ok := l.written[key]; ok {
		return known
	}
	switch n.Shape {
	case pwl.Bent:
		e = l.curve(n, d, in)
	case pwl.Highest:
		e = l.highest(n, d, in)
	default:
		e = l.gated(n, d, in)
	}
	l.written[key] = e
	return e
}

// orZero widens a range to hold 0.
func orZero(r pwl.Range) pwl.Range { return pwl.Range{Low: min(r.Low, 0), High: max(r.High, 0)} }

// rangeIn returns the range of a value that is 0 while its scope is off.
func rangeIn(r pwl.Range, in scope) pwl.Range {
	if in.on == none {
		return r
	}
	return orZero(r)
}

// holder adds a variable for the value of a node.
func (l *lowering) holder(n *pwl.Node, suffix string, in scope) model.Var {
	r := rangeIn(n.Range, in)
	return l.continuous(named(in.label, suffix), r.Low, r.High)
}

// highest writes a maximum, which is at least each of its arguments and at most
// the one that a binary picks.
func (l *lowering) highest(n *pwl.Node, d direction, in scope) linear {
	value := l.holder(n, ".max", in)
	picks := l.sum().add(-1, in.one())
	for _, arg := range n.Args {
		e := l.express(arg, d, in)
		if d != up {
			l.sum().plus(1, value).add(-1, e).atLeastZero(named(in.label, ".over"))
		}
		if d == down {
			continue
		}
		pick := l.binary(named(in.label, ".pick"))
		picks.plus(1, pick)
		if room := n.Range.High - arg.Range().Low; l.bounded(room, in) {
			l.sum().plus(1, value).add(-1, e).add(-room, in.one()).plus(room, pick).atMostZero(named(in.label, ".picked"))
		}
	}
	if d != down {
		picks.isZero(named(in.label, ".one"))
	}
	return variable(value)
}

// gated writes a value where a condition holds, and 0 elsewhere.
func (l *lowering) gated(n *pwl.Node, d direction, in scope) linear {
	holds := l.express(n.Args[0], either, in)
	value, result := l.express(n.Args[1], d, in), l.holder(n, ".if", in)
	l.gate(result, holds, value, n.Args[1].Range(), d, in)
	return variable(result)
}

// gate ties a result to a value, whose range is r, where a condition is 1, and
// to 0 where it is 0.
func (l *lowering) gate(result model.Var, holds, value linear, r pwl.Range, d direction, in scope) {
	// Each side is: result ≥ near × holds, and result ≥ value − far × (1 − holds).
	side := func(sign, near, far float64) {
		if l.bounded(near, in) {
			l.sum().plus(sign, result).add(-sign*near, holds).atLeastZero(named(in.label, ".else"))
		}
		if l.bounded(far, in) {
			l.sum().plus(sign, result).add(-sign, value).add(sign*far, in.one()).add(-sign*far, holds).atLeastZero(named(in.label, ".then"))
		}
	}
	if d != up {
		side(1, r.Low, r.High)
	}
	if d != down {
		side(-1, r.High, r.Low)
	}
}

// switched returns a copy of an unknown that is 0 while a scope is off, as the
// unknowns of a formula in that scope must be.
func (l *lowering) switched(unknown pwl.Sum, in scope) pwl.Sum {
	if in.on == none {
		return unknown
	}
	r := orZero(unknown.Range())
	return l.newLeaf(unknown.Range(), &leaf{write: once(func() linear {
		copied := l.continuous(named(in.label, ".while"), r.Low, r.High)
		l.gate(copied, in.one(), l.express(unknown, either, unconditional), r, either, scope{in.label, in.span, none})
		return variable(copied)
	})})
}

// bounded reports whether a big-M is finite. While sizes are open the row that
// needs it is left out; otherwise only a var can be the cause.
func (l *lowering) bounded(m float64, in scope) bool {
	if !math.IsInf(m, 0) && !math.IsNaN(m) {
		return true
	}
	if len(l.Open) == 0 {
		l.problems.AddError(in.span, "this formula is not convex, or does not always apply, so each unknown in it needs limits, and one has none").
			WithHint("give each var in it a min and a max")
	}
	return false
}
