package urdb

import (
	"math"
	"slices"
)

// ladder is tiers in the form that a fee is written in: a price for all of a
// quantity, and a change of price for what lies above each edge.
type ladder struct {
	base  float64
	steps []step
}

type step struct {
	change float64
	edge   []limit // the highest of them
}

// limit is where a tier ends: at its own bound, or where its block does.
type limit struct{ own, block bound }

// ladder works out the edges between tiers.
func (r recordReader) ladder(field string, tiers []tier) (l ladder) {
	none := bound{amount: math.Inf(1)}
	block := none
	var edge []limit
	var price float64
	for i, t := range tiers {
		if t.limit.unit.power != "" {
			block = none
			if r.opensBlock(field, t, tiers[i+1:]) {
				block = t.limit
				continue
			}
		}
		if edge == nil {
			l.base = t.price
		} else {
			l.steps = append(l.steps, step{change: round(t.price - price), edge: edge})
		}
		price = t.price
		end := limit{t.limit, block}
		if t.limit.open() {
			end = limit{block, none}
		}
		if r.endsLadder(field, end.own, tiers[i+1:]) {
			break
		}
		if i > 0 && t.limit.below(tiers[i-1].limit) && !tiers[i-1].limit.open() {
			r.fail(t.at, "%s ends at %s, below the tier before it", t.at.name, number(t.limit.amount)).
				WithHint("a tier's max counts from zero, so it includes the tiers before it")
		}
		edge = append(slices.DeleteFunc(slices.Clone(edge), end.covers), end)
		if len(edge) > 1 && block.open() {
			r.rec.warn(field, "a period's tiers are in different units; each ends at the highest of the limits so far")
		}
	}
	return l
}

// opensBlock reports whether a tier in kWh per kW only bounds the tiers in kWh
// that follow it. That is how the database holds "of the first 200 kWh per kW,
// the first 3,000 kWh cost …".
func (r recordReader) opensBlock(field string, t tier, later []tier) bool {
	perKW := func(t tier) bool { return t.limit.unit.power != "" }
	if len(later) < 2 || perKW(later[0]) || t.price != 0 && !slices.ContainsFunc(later, perKW) {
		return false
	}
	if t.price != 0 {
		r.rec.warn(field, "a tier in kWh per kW is divided by the tiers in kWh after it, so its own price, %s, is not used", number(t.price))
	}
	return true
}

// endsLadder reports whether a tier that ends at the bound is the last to apply.
func (r recordReader) endsLadder(field string, end bound, later []tier) bool {
	const beyondUse = 999_999 // a row of nines, which some records write for no limit
	switch {
	case end.open() && len(later) > 0:
		r.rec.warn(field, "a tier has no max, so the tiers after it never apply")
	case len(later) == 0 && end.amount > 0 && end.amount < beyondUse:
		r.rec.warn(field, "the last tier ends at %s; its price is applied above that too", number(end.amount))
	}
	return end.open() || len(later) == 0
}

func (b bound) below(other bound) bool {
	return b.unit == other.unit && b.amount < other.amount
}

// covers reports whether l is at least as high as an earlier limit, for every load.
func (l limit) covers(earlier limit) bool {
	atLeast := func(b bound) bool {
		return b.open() || b == earlier.own || b == earlier.block || earlier.own.below(b) || earlier.block.below(b)
	}
	return atLeast(l.own) && atLeast(l.block)
}

func (s step) sameEdge(other step) bool { return slices.Equal(s.edge, other.edge) }

// perKW returns the kWh that a bound grows by with each kW of a month's peak.
func (b bound) perKW(month int) float64 {
	if b.unit.power == "" || b.open() {
		return 0
	}
	kWh := b.amount
	if b.unit.power == "hp" {
		kWh /= kWPerHorsepower
	}
	if b.unit.daily {
		kWh *= float64(daysIn(month))
	}
	return kWh
}

// lowest returns the lowest price of any tier.
func (l ladder) lowest() float64 {
	price, lowest := l.base, l.base
	for _, s := range l.steps {
		price += s.change
		lowest = min(lowest, price)
	}
	return lowest
}
