package lower

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/model"
)

// A curve is written by increments: its argument is the start plus a stretch
// of each segment, and its value rises by each stretch times its slope. Past a
// convex kink the model fills the segments in order by itself. Any other break
// is an edge, with a binary that says it is passed: the segments before it are
// then full, and otherwise those after it are empty.

// segment is a straight part of a curve, and the break at which it starts.
type segment struct {
	from, width, slope float64
	jump               float64 // at its start
	edge               bool    // its start takes a binary
	passedAtEdge       bool    // as written, its start belongs to it
	shared             bool    // other curves may use the binary
}

func (l *lowering) curve(n *pwl.Node, w lean, in scope) linear {
	arg, r := n.Args[0], n.Args[0].Range()
	rest := linear{}.add(-1, l.express(arg, leanOfArgument(n.Curve, w), in))

	start, value := r.Low, linear{}
	if math.IsInf(start, -1) {
		// With no lower end, start at the first break and let a stretch run back from it.
		start = n.Curve.Breaks[0]
		back := l.continuous(named(in.label, ".below"), math.Inf(-1), 0)
		rest, value = rest.plus(1, back), value.plus(n.Curve.Lines[0].Slope, back)
		if first := n.Curve.Lines[1].Slope - n.Curve.Lines[0].Slope; float64(w)*first <= 0 || hasEdge(n.Curve, w) {
			l.bounded(r.Low, in)
		}
	}
	rest, value = rest.add(start, in.one()), value.add(n.Curve.At(start), in.one())

	reached := in.one()
	var behind []stretch // since the last edge
	for _, s := range segments(n.Curve, start, r.High, w) {
		if s.edge {
			passed := l.edge(arg, s, in)
			l.fill(behind, passed, reached, in)
			value, reached, behind = value.plus(s.jump, passed), variable(passed), nil
		}
		if s.width == 0 {
			continue
		}
		part := stretch{l.continuous(named(in.label, ".band"), 0, s.width), s.width}
		rest, value, behind = rest.plus(1, part.v), value.plus(s.slope, part.v), append(behind, part)
		if onlySwitch := len(reached.terms) == 0 || reached.terms[0].Var == in.on; onlySwitch {
			continue // the argument is 0 while the switch is, so the stretch is too
		}
		if l.bounded(s.width, in) {
			l.atMostZero(named(in.label, ".empty"), variable(part.v).add(-s.width, reached))
		}
	}
	l.isZero(named(in.label, ".bands"), rest)
	return value
}

type stretch struct {
	v     model.Var
	width float64
}

// fill makes the stretches before an edge full once it is passed.
func (l *lowering) fill(behind []stretch, passed model.Var, reached linear, in scope) {
	for _, part := range behind {
		l.atLeastZero(named(in.label, ".full"), variable(part.v).plus(-part.width, passed))
	}
	if len(reached.terms) > 0 && (len(behind) == 0 || reached.terms[0].Var == in.on) {
		l.atMostZero(named(in.label, ".order"), variable(passed).add(-1, reached))
	}
}

// leanOfArgument follows a lean through a curve that only rises or only falls.
func leanOfArgument(c pwl.Curve, w lean) lean {
	switch slopes := c.Slopes(); {
	case slopes.Low >= 0:
		return w
	case slopes.High <= 0:
		return -w
	}
	return either
}

func hasEdge(c pwl.Curve, w lean) bool {
	for _, s := range segments(c, c.Breaks[0], math.Inf(1), w) {
		if s.edge {
			return true
		}
	}
	return c.Jump(0) != 0
}

// segments cuts a curve up from a start, below which the argument cannot go.
func segments(c pwl.Curve, start, end float64, w lean) []segment {
	all := []segment{{from: start, slope: c.LineAfter(start).Slope, jump: c.PointJump(start), shared: true}}
	all[0].edge = all[0].jump != 0
	for i, x := range c.Breaks {
		if formula.Tie(x, start) {
			continue
		}
		s := segment{from: x, slope: c.Lines[i+1].Slope, jump: c.Jump(i), shared: true}
		fromPoint := c.PointJump(x)
		s.passedAtEdge = fromPoint == 0
		if fromPoint != 0 && !formula.Tie(fromPoint, s.jump) {
			// The value at the break is that of neither side, as after "==".
			all = append(all, segment{from: x, jump: s.jump - fromPoint, edge: true, passedAtEdge: true})
			s.jump = fromPoint
		}
		kink := float64(w) * (s.slope - c.Lines[i].Slope)
		s.edge = s.jump != 0 || kink <= 0 && !formula.Tie(x, end)
		all = append(all, s)
	}
	for i := range all {
		to := end
		if i+1 < len(all) {
			to = all[i+1].from
		}
		if !formula.Tie(to, all[i].from) {
			all[i].width = to - all[i].from
		}
	}
	return all
}

// edge is the binary that says that an argument has passed some value. Curves
// share it, so that a plan on the edge is on one side of it for them all.
type edge struct {
	arg    pwl.Sum
	passed model.Var
}

type edgeKey struct {
	first *pwl.Node
	at    float64
	on    model.Var
}

func (l *lowering) edge(arg pwl.Sum, s segment, in scope) model.Var {
	key := edgeKey{arg.Terms[0].Node, s.from, in.on}
	for _, known := range l.edges[key] {
		if s.shared && known.arg.Equal(arg) {
			return known.passed
		}
	}
	passed := l.binary(named(in.label, ".past"))
	if s.shared {
		l.edges[key] = append(l.edges[key], edge{arg, passed})
	}
	// A plan can pick its side of an edge only if it has built something that
	// moves the argument. Otherwise the comparison holds as written.
	if builds, idle := l.idleValue(arg); builds != nil && in.on == always && s.jump != 0 && formula.Tie(idle, s.from) {
		if s.passedAtEdge {
			l.atLeastZero(named(in.label, ".given"), variable(passed).shift(-1).add(1, *builds))
		} else {
			l.atMostZero(named(in.label, ".given"), variable(passed).add(-1, *builds))
		}
	}
	return passed
}

// idleValue returns the plants that move a sum, if the same ones move all of
// it, and its value while none of them is built.
func (l *lowering) idleValue(s pwl.Sum) (builds *linear, idle float64) {
	for i, t := range s.Terms {
		f := l.leaves[t.Node]
		if f == nil || i > 0 && f.builds != builds {
			return nil, 0
		}
		builds, idle = f.builds, idle+t.Coef*f.idle
	}
	return builds, idle
}
