package urdb

import (
	"fmt"
	"slices"
)

// level writes a price per kWh that follows the energy schedule.
func (s *script) level(price func(period) float64) string {
	if s.energy.periods == nil {
		return s.money(0, "/kWh")
	}
	var prices []string
	periods := map[string][]int{}
	for _, p := range s.energy.schedule.periods(allYear) {
		text := s.money(price(s.energy.periods[p]), "/kWh")
		if periods[text] == nil {
			prices = append(prices, text)
		}
		periods[text] = append(periods[text], p)
	}
	var choices []choice
	for _, text := range prices {
		choices = append(choices, choice{text, s.energy.schedule.condition(periods[text]...)})
	}
	simplestFirst(choices)
	var taken []int
	for i, c := range choices {
		choices[i].condition = s.energy.schedule.conditionAfter(taken, periods[c.value])
		taken = append(taken, periods[c.value]...)
	}
	return chain(choices)
}

// withFuel adds the monthly fuel adjustment to a price.
func (s *script) withFuel(price string) string {
	if s.fuel == [12]float64{} {
		return price
	}
	fuel := s.param("fuel_adjustment", "Added to the price of a kWh in each month.", list(s.fuel)+s.in("/kWh"))
	return fuel + " + " + bracket(price)
}

// energyPrice is the first tier's price; energyTiers adds what the others change.
func (s *script) energyPrice() string {
	return s.withFuel(s.level(func(p period) float64 { return p.base }))
}

func (s *script) exportPrice() string {
	switch {
	case s.energy.sells():
		return s.level(s.sellRate)
	case s.netMetering && s.energy.periods != nil:
		return s.withFuel(s.level(period.lowest))
	}
	return ""
}

func (s *script) sellRate(p period) float64 {
	first := p.tiers[0].sell
	if slices.ContainsFunc(p.tiers, func(t tier) bool { return t.sell != first }) {
		s.warn("energyratestructure.sell", "it differs between tiers; the first tier's is used for all that is sold")
	}
	return first
}

// energyTiers writes what the higher tiers add to a month's bill.
func (s *script) energyTiers() string {
	if s.energy.periods == nil {
		return ""
	}
	var fees [12]string
	for month := range fees {
		m := &monthTiers{script: s, month: month, spare: s.leastPerKW(month)}
		if periods := s.energy.schedule.periods(1 << month); s.shareEdges(periods) {
			fees[month] = m.onTotal(periods)
		} else {
			fees[month] = m.onEach(periods)
		}
	}
	return s.param("energy_tiers", "What the higher tiers change in a month's cost of energy.", byMonth(fees))
}

func (s *script) shareEdges(periods []int) bool {
	first := s.energy.periods[periods[0]].steps
	return !slices.ContainsFunc(periods, func(p int) bool {
		return !slices.EqualFunc(s.energy.periods[p].steps, first, step.sameEdge)
	})
}

// monthTiers words the energy tiers of one month.
type monthTiers struct {
	*script
	month int
	spare float64 // the least that one more kW of peak adds to the month's fee so far
}

// onTotal counts the month's kWh of all periods toward the same edges.
//
// What lies above an edge belongs to the periods in proportion to their use,
// which is not linear. But the change of price that they have in common applies
// to the total, exactly. For the rest, a period's part of the edge is taken to
// be its part of the month's hours, which is exact for an even load.
func (s *monthTiers) onTotal(periods []int) string {
	var terms []string
	for i, shared := range s.energy.periods[periods[0]].steps {
		var changes []float64
		for _, p := range periods {
			changes = append(changes, s.energy.periods[p].steps[i].change)
		}
		shared.change = max(0, slices.Min(changes)) + min(0, slices.Max(changes))
		terms = append(terms, s.above(shared, "E", ""))
		for j, p := range periods {
			own := step{change: round(changes[j] - shared.change), edge: shared.edge}
			if own.change != 0 {
				s.warn(s.energy.field, "a tier changes the price by different amounts in the periods of one month; "+
					"its limit is shared among them by their hours, not by their use")
				terms = append(terms, s.above(own, s.boughtIn(p), s.shareOfHours(p)+" * "))
			}
		}
	}
	return sum(terms...)
}

// onEach counts each period's own kWh toward its own edges.
func (s *monthTiers) onEach(periods []int) string {
	s.warn(s.energy.field, "the periods of one month have different tier limits; each period's own kWh count toward its limits")
	var terms []string
	for _, p := range periods {
		for _, st := range s.energy.periods[p].steps {
			if st.change != 0 {
				terms = append(terms, s.above(st, s.boughtIn(p), ""))
			}
		}
	}
	return sum(terms...)
}

// above writes a step's change of price on the kWh above its scaled edge.
func (s *monthTiers) above(st step, bought, scale string) string {
	if st.change == 0 {
		return ""
	}
	if st.change > 0 && !s.afford(st) {
		s.warn(s.energy.field, "a rise of %s per kWh above a limit that grows with the demand is left out, "+
			"since a fee may not fall as a peak rises", number(st.change))
		return ""
	}
	var limits []string
	for _, l := range st.edge {
		bounds := []string{s.kWh(l.own)}
		if !l.block.open() {
			bounds = append(bounds, s.kWh(l.block))
		}
		limits = append(limits, extreme("min", bounds))
	}
	return fmt.Sprintf("%s * max(0, %s - %s%s)", s.money(st.change, "/kWh"), bought, scale, extreme("max", limits))
}

// afford reports whether the fee still never falls as the peak rises, with a
// rise of price that a higher peak spares some kWh from.
func (s *monthTiers) afford(rise step) bool {
	spared := 0.0 // kWh for each kW
	for _, l := range rise.edge {
		spared = max(spared, l.own.perKW(s.month), l.block.perKW(s.month))
	}
	if spared > 0 && rise.change*spared >= s.spare {
		return false
	}
	s.spare -= rise.change * spared
	return true
}

// kWh writes a bound as the kWh of a month.
func (s *script) kWh(b bound) string {
	text := number(b.amount) + " kWh"
	if b.unit.power != "" {
		text += "/kW * " + s.counted(s.billedDemand(), b.unit, s.energy.field)
	}
	if b.unit.daily {
		text += " * " + s.monthDays()
	}
	return text
}

func (s *script) boughtIn(p int) string {
	name := fmt.Sprintf("period_%d", p)
	comment := fmt.Sprintf("The hours of energyratestructure[%d].", p)
	return "E(" + s.param(name, comment, s.energy.schedule.condition(p)) + ")"
}

func (s *script) shareOfHours(p int) string {
	share := list(s.energy.schedule.hoursOf(p)) + " / (24 * " + s.monthDays() + ")"
	return s.param(fmt.Sprintf("period_%d_share", p), "That period's share of each month's hours.", share)
}
