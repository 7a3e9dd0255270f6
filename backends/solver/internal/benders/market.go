package benders

import "math"

// market is a long row, such as a month's energy or a year's emissions, of
// which the master grants each block a share.
//
// To hold a block to its share takes dense pivots, and many of them while the
// master's proposals are still wild. So a block may trade instead: it buys what
// it lacks a little above the row's price, and sells what it spares a little
// below. That is a relaxation at any price, so the cuts are valid. The price
// follows the master's dual value until no block trades, and then the solution
// is a true one.
type market struct {
	row       int32   // of the master
	size      float64 // of its mean coefficient, which is the unit of trade
	price     float64
	spread    float64
	direction float64 // of the last move of the price
	narrowed  int     // how often, in this descent
	closed    bool    // there is no more trade
	shares    []*share
}

// share is a block's part of a long row.
type share struct {
	market      *market
	block       *block
	row, column int32   // of the problem, and of the master
	unit        float64 // what 1 of that column is worth in the row
	buy, sell   int32   // columns of the block
	slack       int32   // of the block's row
	traded      float64 // bought less sold, at the centre of the descent
}

// Spreads, relative to the blocks' mean cost.
const narrowSpread, widestSpread = 0.02, 1e3

// trade is what the block bought, less what it sold, when last evaluated.
func (s *share) trade() float64 {
	if net := s.block.lp.Value(s.buy) - s.block.lp.Value(s.sell); math.Abs(net) > 1e-9 {
		return net
	}
	return 0
}

// post tells the blocks the market's terms.
func (m *market) post() {
	most := math.Inf(1)
	if m.closed {
		most = 0
	}
	for _, s := range m.shares {
		lp := s.block.lp
		s.block.current = false
		lp.SetCost(s.buy, m.spread+m.price)
		lp.SetCost(s.sell, m.spread-m.price)
		lp.SetBounds(s.buy, 0, most)
		lp.SetBounds(s.sell, 0, most)
	}
}

// volume is how much is traded at the centre, either way.
func (m *market) volume() float64 {
	sum := 0.0
	for _, s := range m.shares {
		sum += math.Abs(s.traded)
	}
	return sum
}

// follow moves the price to the master's, and reports whether it did. If that
// is at the edge of the spread the master knows no better, and the spread widens
// until it holds the true price.
func (m *market) follow(wanted, narrow float64) bool {
	const mostNarrowings = 10
	move := wanted - m.price
	distance := math.Abs(move) / m.spread
	switch {
	case distance > 1.25:
	case distance > 0.75 && m.volume() == 0:
		return false
	case distance > 0.75 && move*m.direction > 0:
		m.spread *= 2
	case m.narrowed < mostNarrowings && m.spread > narrow:
		m.spread = max(narrow, m.spread/2)
		m.narrowed++
	case distance <= 0.75:
		return false
	}
	m.price, m.direction = wanted, move
	return true
}

// wantedPrice is the solved master's price for a market.
func (d *Decomposition) wantedPrice(m *market) float64 {
	worth := d.worth()
	if worth < 1e-12 {
		return m.price
	}
	return -d.LP.ReducedCost(d.pool.columns+m.row) * m.size / worth
}

// openMarkets starts a descent with narrow spreads.
func (d *Decomposition) openMarkets() {
	for _, m := range d.markets {
		m.direction, m.narrowed = 0, 0
		for _, s := range m.shares {
			s.traded = 0
		}
		if narrow := narrowSpread * d.meanCost; m.spread != narrow {
			m.spread, m.closed = narrow, false
			m.post()
		}
	}
}

// recordTrade makes the last evaluation's trade the centre's, and reports
// whether there was any.
func (d *Decomposition) recordTrade() bool {
	traded := false
	for _, m := range d.markets {
		for _, s := range m.shares {
			s.traded = s.trade()
			traded = traded || s.traded != 0
		}
	}
	return traded
}

// tradeCost is what the centre's trade costs on the present terms.
func (d *Decomposition) tradeCost() float64 {
	cost := 0.0
	for _, m := range d.markets {
		for _, s := range m.shares {
			if s.traded != 0 && m.closed {
				return math.Inf(1)
			}
			cost += m.price*s.traded + m.spread*math.Abs(s.traded)
		}
	}
	return cost
}

// tradeDoubt is how much the centre's objective may be off through trade.
func (d *Decomposition) tradeDoubt() float64 {
	doubt := 0.0
	for _, m := range d.markets {
		doubt += m.volume() * (m.spread + math.Abs(d.wantedPrice(m)-m.price))
	}
	return doubt * d.goal.weight
}

// adjustMarkets changes the terms where the centre trades, or the master's
// price has left the spread. To force an end to trade, it widens the spreads.
func (d *Decomposition) adjustMarkets(force bool) {
	for _, m := range d.markets {
		if m.closed {
			continue
		}
		moved := m.follow(d.wantedPrice(m), narrowSpread*d.meanCost)
		if force && m.volume() > 0 {
			m.spread *= 4
		} else if !moved {
			continue
		}
		if m.spread+math.Abs(m.price) > widestSpread*d.meanCost {
			m.price, m.spread, m.closed = 0, 0, true
		}
		m.post()
	}
}
