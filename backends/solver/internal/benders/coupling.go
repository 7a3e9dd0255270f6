package benders

import (
	"cmp"
	"math"

	"lccc/backends/solver/internal/milp"
)

// coupling is a row that spans many hours, such as a month's energy or a year's
// emissions. The master allots each block a share of it.
//
// The shares are elastic. A block may deviate from its share, and pays
//
//	price × deviation + penalty × |deviation|
//
// That is a relaxation at any price, so the cuts are valid. The price follows
// the row's dual value in the master, and the penalty grows while that lies out
// of its reach. Once no block deviates, the solution is a true one.
//
// To meet a share exactly takes dense pivots. So a limit on several blocks is only
// priced until the end is near: the blocks ignore their shares, and pay the slope
// of the side to which they deviated last.
type coupling struct {
	row     int32   // of the master
	unit    float64 // of a deviation: the mean size of the coefficients
	shares  []*share
	isLimit bool // it has one bound, and spans several blocks
	isShort bool // it spans days rather than hours

	price, penalty float64
	side           float64 // the sign of the last deviation
	enforced       bool    // the row is not only priced
	rigid          bool    // no deviation is allowed any more
	last, atCentre imbalance

	// The search for the price, in this descent.
	leastPenalty float64
	direction    float64 // of the last move
	drifting     bool    // the price is still moving one way
	reductions   int     // of the penalty
}

// share is a block's part of a coupling row.
type share struct {
	coupling    *coupling
	block       *block
	row, column int32   // of the problem, and of the master
	unit        float64 // what 1 of that column is worth in the row
	over, under int32   // the block's elastic columns
	slack       int32   // of the block's row
	least, most float64 // of a price that the row can have

	costs     [2]float64 // of the elastic columns
	deviation float64    // in the last evaluation
}

// post gives the block's LP the terms for a deviation.
func (s *share) post() {
	c, lp := s.coupling, s.block.lp
	s.costs = [2]float64{c.penalty + c.price, c.penalty - c.price}
	switch {
	case c.rigid:
		lp.SetBounds(s.over, 0, 0)
		lp.SetBounds(s.under, 0, 0)
	case c.enforced:
		lp.SetBounds(s.over, 0, math.Inf(1))
		lp.SetBounds(s.under, 0, math.Inf(1))
	default:
		s.costs[0] = min(max(c.price+c.side*c.penalty, s.least), s.most)
		lp.SetBounds(s.over, math.Inf(-1), math.Inf(1))
		lp.SetBounds(s.under, 0, 0)
	}
	lp.SetCost(s.over, s.costs[0])
	lp.SetCost(s.under, s.costs[1])
	s.block.current = false
}

// read notes the deviation of the solved block, and returns what the LP has
// charged for it.
func (s *share) read() float64 {
	over, under := s.block.lp.Value(s.over), s.block.lp.Value(s.under)
	if s.deviation = over - under; math.Abs(s.deviation) <= 1e-9 {
		s.deviation = 0
	}
	return s.costs[0]*over + s.costs[1]*under
}

// imbalance is the range of the blocks' net deviation that would keep a coupling
// row. Only the net counts, since the master could allot the shares otherwise,
// and the row's slack takes up some of it.
type imbalance struct{ least, most float64 }

// measure finds the imbalance of the blocks as solved at a point of the master.
func (c *coupling) measure(master *milp.Problem, point []float64) {
	activity, size, net := 0.0, 1.0, 0.0
	for _, e := range master.Rows.Line(c.row) {
		activity, size = activity+e.Value*point[e.Index], max(size, math.Abs(e.Value*point[e.Index]))
	}
	for _, s := range c.shares {
		net += s.deviation
	}
	beyond := func(slack float64) float64 {
		if math.Abs(slack) <= 1e-9*size {
			slack = 0
		}
		if sum := net + slack/c.unit; math.Abs(sum) > 1e-9 {
			return sum
		}
		return 0
	}
	c.last = imbalance{beyond(activity - master.RowUpper[c.row]), beyond(activity - master.RowLower[c.row])}
}

// deviation is the cheapest net deviation within an imbalance.
func (c *coupling) deviation(of imbalance) float64 {
	switch {
	case c.price > c.penalty && milp.Finite(of.least):
		return of.least
	case c.price < -c.penalty && milp.Finite(of.most):
		return of.most
	}
	return min(max(0, of.least), of.most)
}

// chooseSide gives a row that is only priced the slope for its last deviation.
func (c *coupling) chooseSide() {
	if side := float64(cmp.Compare(c.deviation(c.last), 0)); side != c.side {
		if c.side = side; !c.enforced {
			c.post()
		}
	}
}

func (c *coupling) post() {
	for _, s := range c.shares {
		s.post()
	}
}

// charge is what a deviation costs on the present terms.
func (c *coupling) charge(of imbalance) float64 {
	deviation := c.deviation(of)
	if deviation != 0 && c.rigid {
		return math.Inf(1)
	}
	return c.price*deviation + c.penalty*math.Abs(deviation)
}

// volume is how much the blocks deviate at the centre.
func (c *coupling) volume() float64 { return math.Abs(c.deviation(c.atCentre)) }

// priceRange is that of a row with the given bounds: a row that only has an
// upper bound never has a negative price.
func priceRange(lower, upper float64) (least, most float64) {
	if milp.Finite(lower) {
		least = math.Inf(-1)
	}
	if milp.Finite(upper) {
		most = math.Inf(1)
	}
	return least, most
}
