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
	tiers = r.mendBlocks(field, tiers)
	for i, t := range tiers {
		if t.perKW() {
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
				WithHint("check the max and the unit of both tiers against the utility's price list; a max counts from zero, so it includes the tiers before it")
		}
		edge = append(slices.DeleteFunc(slices.Clone(edge), end.covers), end)
		if len(edge) > 1 && block.open() {
			r.rec.warn(field, "a period's tiers are in different units; each ends at the highest of the limits so far")
		}
	}
	return l
}

// mendBlocks corrects two habits of the records whose tiers in kWh divide a
// block in kWh per kW. Both concern the last of those tiers.
func (r recordReader) mendBlocks(field string, tiers []tier) []tier {
	const hoursInMonth = 744
	tiers = slices.Clone(tiers)
	inBlock := false
	for i := 1; i+1 < len(tiers); i++ {
		before, t, next := tiers[i-1], &tiers[i], tiers[i+1]
		if before.perKW() {
			inBlock = !t.perKW()
		}
		if !inBlock || !next.perKW() || t.limit.open() {
			continue
		}
		if t.perKW() && t.limit.amount > max(hoursInMonth, before.limit.amount) {
			r.rec.warn(field, "%s ends at %s kWh per kW, which is more than a month has hours; its unit is taken to be kWh",
				t.at.name, number(t.limit.amount))
			t.limit.unit = before.limit.unit
		}
		switch {
		case t.perKW():
		case t.limit.unit == before.limit.unit && t.limit.amount == before.limit.amount+1:
			r.rec.warn(field, "the tier that ends at %s is one kWh wide, which is taken to mean all the rest of its block in kWh per kW", number(t.limit.amount))
			t.limit.amount = math.Inf(1)
		case next.limit.open() || next.limit.amount <= hoursInMonth:
			r.rec.warn(field, "the tiers in kWh end at %s, which may be before their block in kWh per kW ends; the rest of the block gets the next tier's price", number(t.limit.amount))
		}
	}
	return tiers
}

func (t tier) perKW() bool { return t.limit.unit.power != "" }

// opensBlock reports whether a tier in kWh per kW only bounds the tiers in kWh
// that follow it. That is how the database holds "of the first 200 kWh per kW,
// the first 3,000 kWh cost …".
func (r recordReader) opensBlock(field string, t tier, later []tier) bool {
	if len(later) < 2 || later[0].perKW() || t.price != 0 && !slices.ContainsFunc(later, tier.perKW) {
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
