package lower

import (
	"math"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// lean is the way in which the model would like to push a value. A value that
// is pushed down need only be bounded from below, and for a convex one that
// takes no binary.
type lean int

const (
	down   lean = 1
	up     lean = -1
	either lean = 0
)

func (w lean) times(factor float64) lean {
	if factor < 0 {
		return -w
	}
	return w
}

// always is the switch of what is paid in every plan.
const always model.Var = -1

// scope is where a formula is written out. While its switch is 0, so are its
// unknowns, and the formula must come to 0 too. Every constant is therefore
// multiplied by the switch.
type scope struct {
	label model.Label
	span  diag.Span
	on    model.Var
}

func (s scope) one() linear {
	if s.on == always {
		return number(1)
	}
	return variable(s.on)
}

// leaf is an unknown of a formula. Its variables and rows are made only if it
// turns out to matter.
type leaf struct {
	write func(lean) linear
	// While nothing in builds is built, the unknown is given, and is idle.
	builds *linear
	idle   float64
}

// newLeaf returns an unknown, or the number that its range leaves for it.
func (l *lowering) newLeaf(r pwl.Range, f *leaf) pwl.Sum {
	if r.Low == r.High {
		return pwl.Number(r.Low)
	}
	node := l.builder.Leaf(r)
	l.leaves[node] = f
	return node.Sum()
}

// once returns a writer that is the same for every lean.
func once(write func() linear) func(lean) linear {
	var known *linear
	return func(lean) linear {
		if known == nil {
			e := write()
			known = &e
		}
		return *known
	}
}

func just(v model.Var) func(lean) linear {
	return func(lean) linear { return variable(v) }
}

// pay adds a present value to the life-cycle cost.
func (l *lowering) pay(factor float64, amount pwl.Sum, in scope) {
	if l.options.Goal == nil {
		l.minimise(l.express(amount.Scale(factor), down, in))
	}
}

// express returns a sum in the model's variables. It may be above the true
// value if it leans down, and below if up, but it can always equal it.
func (l *lowering) express(s pwl.Sum, w lean, in scope) linear {
	s = l.builder.Gather(s)
	e := linear{}.add(s.Constant, in.one())
	for _, t := range s.Terms {
		e = e.add(t.Coef, l.node(t.Node, w.times(t.Coef), in))
	}
	return e
}

type writtenKey struct {
	node *pwl.Node
	lean lean
	on   model.Var
}

func (l *lowering) node(n *pwl.Node, w lean, in scope) linear {
	if n.Shape == pwl.Leaf {
		return l.leaves[n].write(w)
	}
	key := writtenKey{n, w, in.on}
	if e, ok := l.written[key]; ok {
		return e
	}
	switch n.Shape {
	case pwl.Bent:
		l.written[key] = l.curve(n, w, in)
	case pwl.Highest:
		l.written[key] = l.highest(n, w, in)
	default:
		l.written[key] = l.gated(n, w, in)
	}
	return l.written[key]
}

// holder adds a variable for the value of a node.
func (l *lowering) holder(n *pwl.Node, suffix string, in scope) model.Var {
	r := n.Range
	if in.on != always {
		r = pwl.Range{Low: min(r.Low, 0), High: max(r.High, 0)}
	}
	return l.continuous(named(in.label, suffix), r.Low, r.High)
}

// highest is at least each of its arguments, and at most the one picked.
func (l *lowering) highest(n *pwl.Node, w lean, in scope) linear {
	value := l.holder(n, ".max", in)
	picks := linear{}.add(-1, in.one())
	for _, arg := range n.Args {
		excess := variable(value).add(-1, l.express(arg, w, in))
		if w != up {
			l.atLeastZero(named(in.label, ".over"), excess)
		}
		if w == down {
			continue
		}
		pick := l.binary(named(in.label, ".pick"))
		picks = picks.plus(1, pick)
		if room := n.Range.High - arg.Range().Low; l.bounded(room, in) {
			l.atMostZero(named(in.label, ".picked"), excess.add(-room, in.one()).plus(room, pick))
		}
	}
	if w != down {
		l.isZero(named(in.label, ".one"), picks)
	}
	return variable(value)
}

// gated is a value where a condition holds, and 0 elsewhere.
func (l *lowering) gated(n *pwl.Node, w lean, in scope) linear {
	holds := l.express(n.Args[0], either, in)
	fails := in.one().add(-1, holds)
	value, r := l.express(n.Args[1], w, in), n.Args[1].Range()
	result := l.holder(n, ".if", in)
	// Each side is: result ≥ near × holds, and result ≥ value − far × fails.
	side := func(sign, near, far float64) {
		if l.bounded(near, in) {
			l.atLeastZero(named(in.label, ".else"), linear{}.plus(sign, result).add(-sign*near, holds))
		}
		if l.bounded(far, in) {
			l.atLeastZero(named(in.label, ".then"), linear{}.plus(sign, result).add(-sign, value).add(sign*far, fails))
		}
	}
	if w != up {
		side(1, r.Low, r.High)
	}
	if w != down {
		side(-1, r.High, r.Low)
	}
	return variable(result)
}

// bounded reports whether a big-M is finite. While sizes are open the row that
// needs it is left out; otherwise only a var can be the cause.
func (l *lowering) bounded(m float64, in scope) bool {
	if !math.IsInf(m, 0) && !math.IsNaN(m) {
		return true
	}
	if len(l.Open) == 0 {
		l.problems.AddError(in.span, "this formula is not convex, so each unknown in it needs limits, and one has none").
			WithHint("give each var in it a min and a max")
	}
	return false
}
