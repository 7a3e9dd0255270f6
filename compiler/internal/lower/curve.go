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

func (l *lowering) curve(n *pwl.Node, d direction, in scope) linear {
	arg, r := n.Args[0], n.Args[0].Range()
	written := l.express(arg, directionOfArgument(n.Curve, d), in)
	rest, value := l.sum().add(-1, written), l.sum()

	start := r.Low
	if math.IsInf(start, -1) {
		// With no lower end, start at the first break and let a stretch run back from it.
		start = n.Curve.Breaks[0]
		back := l.continuous(named(in.label, ".below"), math.Inf(-1), 0)
		rest.plus(1, back)
		value.plus(n.Curve.Lines[0].Slope, back)
		if first := n.Curve.Lines[1].Slope - n.Curve.Lines[0].Slope; float64(d)*first <= 0 || hasEdge(n.Curve, d) {
			l.bounded(r.Low, in)
		}
	}
	rest.add(start, in.one())
	value.add(n.Curve.At(start), in.one())

	reached := in
	var behind []stretch // since the last edge
	for _, s := range segments(n.Curve, start, r.High, d) {
		if s.edge {
			passed := l.edge(arg, s, in)
			l.fill(behind, passed, reached.on, in)
			value.plus(s.jump, passed)
			reached.on, behind = passed, nil
			if s.jump != 0 {
				l.crossings = append(l.crossings, crossing{written, r, s, passed, in})
			}
		}
		if s.width == 0 {
			continue
		}
		part := stretch{l.continuous(named(in.label, ".band"), 0, s.width), s.width}
		rest.plus(1, part.v)
		value.plus(s.slope, part.v)
		behind = append(behind, part)
		// Before the first edge no row is needed: the argument is 0 while the scope is off.
		if reached.on != in.on && l.bounded(s.width, in) {
			l.sum().plus(1, part.v).plus(-s.width, reached.on).atMostZero(named(in.label, ".empty"))
		}
	}
	rest.isZero(named(in.label, ".bands"))
	return value.linear()
}

type stretch struct {
	v     model.Var
	width float64
}

// fill makes the stretches before an edge full once it is passed, and keeps the
// edge from being passed before the last one has been reached.
func (l *lowering) fill(behind []stretch, passed, reached model.Var, in scope) {
	for _, part := range behind {
		l.sum().plus(1, part.v).plus(-part.width, passed).atLeastZero(named(in.label, ".full"))
	}
	if reached != none && (len(behind) == 0 || reached == in.on) {
		l.sum().plus(1, passed).plus(-1, reached).atMostZero(named(in.label, ".order"))
	}
}

// directionOfArgument follows a direction through a curve that only rises or only falls.
func directionOfArgument(c pwl.Curve, d direction) direction {
	switch slopes := c.Slopes(); {
	case slopes.Low >= 0:
		return d
	case slopes.High <= 0:
		return -d
	}
	return either
}

func hasEdge(c pwl.Curve, d direction) bool {
	for _, s := range segments(c, c.Breaks[0], math.Inf(1), d) {
		if s.edge {
			return true
		}
	}
	return c.Jump(0) != 0
}

// segments cuts a curve up from a start, below which the argument cannot go.
func segments(c pwl.Curve, start, end float64, d direction) []segment {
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
		kink := float64(d) * (s.slope - c.Lines[i].Slope)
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
