package audit

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
)

// reading is the value of an unknown in a plan.
type reading struct {
	value float64
	free  bool    // the plan could move it a little
	floor float64 // but not below this
}

// nudged is a value, and the way in which it moves when unknowns are nudged.
type nudged struct{ value, move float64 }

// evaluation works out a formula as it was written.
type evaluation struct {
	hour      int
	tolerance float64
	read      func(*formula.Quantity) reading
	nudges    map[identity]float64
	onEdge    []*formula.Quantity // free ones, in comparisons that a nudge could turn
}

// identity tells unknowns apart: a plan's by their names, and a fee's by their
// addresses.
type identity struct {
	kind       formula.Kind
	name, site string
	ofFee      *formula.Quantity
}

func identityOf(q *formula.Quantity) identity {
	switch {
	case q.IsLoad():
		return identity{ofFee: q}
	case q.Kind == formula.Rating:
		return identity{kind: q.Kind}
	}
	return identity{kind: q.Kind, name: q.Name, site: q.Site}
}

// asWritten works out a formula with each comparison as the script writes it.
func (a *Audit) asWritten(e *formula.Expr, read func(*formula.Quantity) reading) float64 {
	run := &evaluation{tolerance: a.tolerance, read: read}
	return run.eval(e).value
}

// maxOnEdge bounds the unknowns whose nudges are all tried.
const maxOnEdge = 7

// cheapest works out a formula in the period that starts at an hour. Where the
// plan stands on the edge of a band, and could stand just to either side, the
// cheaper side applies, unless the decision asks for the side that is written.
func (a *Audit) cheapest(e *formula.Expr, hour int, read func(*formula.Quantity) reading) float64 {
	if e == nil {
		return 0
	}
	run := &evaluation{hour: hour, tolerance: a.tolerance, read: read}
	written := run.eval(e).value
	if len(run.onEdge) == 0 || a.Decision.AsWritten {
		return written
	}
	least := written
	run.nudges = map[identity]float64{}
	var try func(i int)
	try = func(i int) {
		// Another branch may bring another edge to light, so the list can grow.
		if i >= min(len(run.onEdge), maxOnEdge) {
			known := len(run.onEdge)
			if least = min(least, run.eval(e).value); len(run.onEdge) > known && i < maxOnEdge {
				try(i)
			}
			return
		}
		q := run.onEdge[i]
		for _, nudge := range []float64{1, -1, 0} {
			if r := read(q); nudge >= 0 || r.value-r.floor > a.tolerance*max(1, math.Abs(r.value)) {
				run.nudges[identityOf(q)] = nudge
				try(i + 1)
			}
		}
	}
	try(0)
	a.OnEdge = a.OnEdge || a.exceeds(written, least, 0)
	return least
}

func (r *evaluation) eval(e *formula.Expr) nudged {
	switch e.Op {
	case formula.Given:
		return nudged{value: e.Value.At(r.hour)}
	case formula.Unknown:
		return nudged{r.read(e.Quantity).value, r.nudges[identityOf(e.Quantity)]}
	case formula.Add:
		x, y := r.eval(e.Args[0]), r.eval(e.Args[1])
		return nudged{x.value + y.value, x.move + y.move}
	case formula.Times:
		x, factor := r.eval(e.Args[0]), e.Value.At(r.hour)
		return nudged{factor * x.value, factor * x.move}
	case formula.Max, formula.Min:
		return r.extreme(e)
	case formula.If:
		if r.eval(e.Args[0]).value != 0 {
			return r.eval(e.Args[1])
		}
		return r.eval(e.Args[2])
	case formula.Below, formula.AtMost:
		if r.less(e) {
			return nudged{value: 1}
		}
	}
	return nudged{}
}

func (r *evaluation) close(x, y float64) bool {
	return math.Abs(x-y) <= r.tolerance*max(1, math.Abs(x), math.Abs(y))
}

func (r *evaluation) extreme(e *formula.Expr) nudged {
	better := math.Max
	if e.Op == formula.Min {
		better = math.Min
	}
	best := r.eval(e.Args[0])
	for _, arg := range e.Args[1:] {
		x := r.eval(arg)
		switch {
		case r.close(x.value, best.value):
			best = nudged{better(x.value, best.value), better(x.move, best.move)}
		case better(x.value, best.value) == x.value:
			best = x
		}
	}
	return best
}

func (r *evaluation) less(e *formula.Expr) bool {
	x, y := r.eval(e.Args[0]), r.eval(e.Args[1])
	tied := formula.Tie(x.value, y.value)
	if r.close(x.value, y.value) {
		for _, q := range e.Quantities() {
			if !r.read(q).free {
				continue
			}
			same := func(known *formula.Quantity) bool { return identityOf(known) == identityOf(q) }
			if tied = true; !slices.ContainsFunc(r.onEdge, same) {
				r.onEdge = append(r.onEdge, q)
			}
		}
	}
	switch {
	case !tied:
		return x.value < y.value
	case x.move != y.move:
		return x.move < y.move
	}
	return e.Op == formula.AtMost
}
