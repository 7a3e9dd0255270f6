package lower

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
)

// shapes looks at how formulas rise and fall, before the ranges of their
// unknowns are known.
type shapes struct {
	pwl.Builder
	leaves     map[shapeKey]*pwl.Node
	quantities map[*pwl.Node]*formula.Quantity
}

type shapeKey struct {
	unknownKey
	ofFee *formula.Quantity
}

func shapeKeyOf(q *formula.Quantity) shapeKey {
	if q.IsLoad() {
		return shapeKey{ofFee: q}
	}
	return shapeKey{unknownKey: keyOf(q)}
}

// signed lists the unknowns that can be below 0.
var signed = []formula.Kind{formula.Variable, formula.Investment, formula.Spending, formula.CO2, formula.Primary}

func (s *shapes) leaf(q *formula.Quantity) *pwl.Node {
	if s.leaves == nil {
		s.leaves, s.quantities = map[shapeKey]*pwl.Node{}, map[*pwl.Node]*formula.Quantity{}
	}
	key := shapeKeyOf(q)
	if s.leaves[key] == nil {
		r := pwl.Range{High: math.Inf(1)}
		if slices.Contains(signed, q.Kind) {
			r.Low = math.Inf(-1)
		}
		s.leaves[key] = s.Leaf(r)
		s.quantities[s.leaves[key]] = q
	}
	return s.leaves[key]
}

// each yields a formula in each period, or once if it is the same in all.
func (s *shapes) each(e *formula.Expr, periods func() []series.Period, yield func(pwl.Sum)) {
	if !e.Varies() {
		periods = series.WholeYear
	}
	for _, p := range periods() {
		yield(s.Build(e, p.Start, func(q *formula.Quantity) pwl.Sum { return s.leaf(q).Sum() }))
	}
}

// risesFrom returns where a formula stops falling in one unknown.
func (s *shapes) risesFrom(e *formula.Expr, periods func() []series.Period, q *formula.Quantity) float64 {
	from := 0.0
	if slices.ContainsFunc(e.Quantities(), func(other *formula.Quantity) bool { return shapeKeyOf(other) == shapeKeyOf(q) }) {
		s.each(e, periods, func(sum pwl.Sum) { from = max(from, s.RisesFrom(sum, s.leaf(q))) })
	}
	return from
}

// steepestFall returns the lowest slope of a formula as its unknowns rise at
// some rates.
func (s *shapes) steepestFall(e *formula.Expr, periods func() []series.Period, rate func(*formula.Quantity) pwl.Range) float64 {
	if !slices.ContainsFunc(e.Quantities(), func(q *formula.Quantity) bool { return rate(q) != pwl.Range{} }) {
		return 0
	}
	lowest := math.Inf(1)
	s.each(e, periods, func(sum pwl.Sum) {
		lowest = min(lowest, s.Slope(sum, func(n *pwl.Node) pwl.Range { return rate(s.quantities[n]) }).Low)
	})
	return lowest
}
