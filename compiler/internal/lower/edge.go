package lower

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/model"
	"lccc/lang/diag"
)

// A linear model cannot say "less than". So a plan that stands on the edge of a
// band may take either side of it, and pays what it would pay if it stood just
// to that side. That is right as long as it could really stand there.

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
	if movers, unmoved := l.unmovedValue(arg); movers != nil && in.on == none && s.jump != 0 && formula.Tie(unmoved, s.from) {
		if s.passedAtEdge {
			l.sum().plus(1, passed).shift(-1).add(1, *movers).atLeastZero(named(in.label, ".given"))
		} else {
			l.sum().plus(1, passed).add(-1, *movers).atMostZero(named(in.label, ".given"))
		}
	}
	return passed
}

// unmovedValue returns the assets that move a sum, if the same ones move all of
// it, and its value while none of them is built.
func (l *lowering) unmovedValue(s pwl.Sum) (movers *linear, value float64) {
	for i, t := range s.Terms {
		f := l.leaves[t.Node]
		if f == nil || i > 0 && f.movers != movers {
			return nil, 0
		}
		movers, value = f.movers, value+t.Coef*f.unmoved
	}
	return movers, value
}

// crossing is a jump of a curve, as it was written.
type crossing struct {
	arg    linear
	span   pwl.Range // of the argument
	at     segment
	passed model.Var
	in     scope
}

// clearance is how far, relatively, a strict model keeps a plan from an edge
// that does not belong to its band. It is well above the audit's tolerance.
const clearance = 1e-5

// HasEdges reports whether any formula of the model jumps.
func (l *Lowered) HasEdges() bool { return len(l.crossings) > 0 }

// WithRoom returns the same model with caps that let a size pass the last edge
// in its price or its fees. Until a plan must keep clear of edges, it is enough
// that it can reach them.
func (l *Lowered) WithRoom() (*Lowered, diag.List) {
	options := l.futures[0].options
	options.roomPastEdges = true
	return Lower(l.futures[0].System, options)
}

// Strictly returns the model with every comparison as the script writes it: a
// plan may be in a band only if it keeps clear of the edge that is not the band's.
func (l *Lowered) Strictly() *model.Model {
	strict := &lowering{Lowered: &Lowered{Model: l.Model.Clone()}}
	for _, c := range l.crossings {
		name, edge := named(c.in.label, ".clear"), c.at.from
		gap := clearance * max(1, math.Abs(edge))
		switch {
		case c.at.passedAtEdge && !math.IsInf(c.span.High, 1):
			strict.sum().add(1, c.arg).add(gap-edge, c.in.one()).plus(edge-gap-c.span.High, c.passed).atMostZero(name)
		case !c.at.passedAtEdge && !math.IsInf(c.span.Low, -1):
			strict.sum().add(1, c.arg).add(-c.span.Low, c.in.one()).plus(c.span.Low-edge-gap, c.passed).atLeastZero(name)
		}
	}
	return strict.Model
}
