package urdb

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

const (
	maxPeriods = 600 // above the 576 hours of two schedules
	maxTiers   = 50
	unlimited  = 1e12 // a limit from here up, such as SAM's 1e38, stands for none
)

// structure is the prices of some periods, and the hours in which each applies.
type structure struct {
	field    string
	periods  []period // nil where the record has no such charge
	schedule schedule
	unit     unit // of a demand charge
}

// period is the tiers of some hours.
type period struct {
	tiers []tier
	ladder
}

// tier is a price up to a limit, which counts from zero.
type tier struct {
	at          value
	limit       bound
	price, sell float64
}

// bound is an amount in a unit. It is infinite where there is no limit.
type bound struct {
	amount float64
	unit   unit
}

func (b bound) open() bool { return math.IsInf(b.amount, 1) }

// unit is what an amount is multiplied by.
type unit struct {
	power string // "kw", "kva", "hp" or none: the month's demand, counted in that
	daily bool   // the month's days
}

// structure reads a charge. The schedule is one field, or one for weekdays and
// one for weekends. Energy has no unitField, as each of its tiers has a unit.
func (r recordReader) structure(field, unitField string, scheduleFields ...string) structure {
	s := structure{field: field}
	v := r.take(field)
	var schedules []value
	for _, name := range scheduleFields {
		schedules = append(schedules, r.take(name))
	}
	var unitValue value
	if unitField != "" {
		unitValue = r.take(unitField)
	}
	if v.absent() {
		return s
	}
	before := len(r.errors)
	if unitField != "" {
		s.unit = r.demandUnit(unitValue)
	}
	items := r.list(v, 1, maxPeriods, fmt.Sprintf("at most %d periods", maxPeriods))
	for _, item := range items {
		s.periods = append(s.periods, period{tiers: r.tiers(s, item)})
	}
	// The database's form saves a row of zeros for a demand charge that there is not.
	if len(r.errors) > before || unitField != "" && !s.has(func(t tier) bool { return t.price != 0 }) {
		return structure{field: field}
	}
	s.schedule = r.schedule(v, len(items), scheduleFields, schedules)
	for _, p := range s.schedule.periods(allYear) {
		if len(s.periods[p].tiers) == 0 && unitField == "" {
			r.fail(items[p], "%s has no price, but the schedule uses it", items[p].name)
		}
		s.periods[p].ladder = r.ladder(field, s.periods[p].tiers)
	}
	return s
}

func (s structure) has(test func(tier) bool) bool {
	return slices.ContainsFunc(s.periods, func(p period) bool { return slices.ContainsFunc(p.tiers, test) })
}

func (s structure) sells() bool {
	return s.has(func(t tier) bool { return t.sell != 0 })
}

func (r recordReader) tiers(s structure, v value) []tier {
	// The bulk download has {"energyRateTiers": […]} for the list.
	for key, inner := range v.members() {
		if strings.HasSuffix(strings.ToLower(key), "tiers") {
			inner.name = v.name
			v = inner
			break
		}
	}
	if v.absent() {
		return nil
	}
	var tiers []tier
	for _, item := range r.list(v, 1, maxTiers, fmt.Sprintf("at most %d tiers", maxTiers)) {
		if item.isObject() {
			tiers = append(tiers, r.tier(s, item))
		} else {
			r.expected(item, `a tier such as {"rate": 0.12}`)
		}
	}
	return tiers
}

func (r recordReader) tier(s structure, v value) tier {
	f := r.object(v)
	rate, unit := f.take("rate"), f.take("unit")
	t := tier{at: v, limit: bound{amount: r.limit(f.take("max"))}}
	t.price = r.amount(rate) + r.amount(f.take("adj"))
	if isEnergy := s.unit.power == ""; isEnergy {
		t.limit.unit = r.energyUnit(unit)
		t.sell = r.amount(f.take("sell"))
	} else {
		t.price = r.demandPrice(s, t.price, unit)
	}
	// A rate is left out on purpose in a period without a demand charge, and in a block per kW.
	needsRate := t.price != 0 || v.member("rate").text != "" || s.unit.power == "" && t.limit.unit.power == ""
	if rate.absent() && needsRate {
		r.rec.warn(s.field, "%s has no rate, which is taken as 0", v.name)
	}
	r.warnOfUnknown(f, s.field+".")
	return t
}

func (r recordReader) limit(v value) float64 {
	x := r.number(v)
	if x < 0 {
		r.expected(v, "0 or more")
	}
	if v.absent() || x >= unlimited {
		return math.Inf(1)
	}
	return x
}

func (r recordReader) demandPrice(s structure, price float64, unit value) float64 {
	if given, _ := parseUnit(unit, ""); !unit.absent() && given != s.unit {
		r.rec.warn(s.field, "a tier's own unit, %s, is passed over for the unit of the whole charge", harmless(unit.plain(), 20))
	}
	if price < 0 {
		r.rec.warn(s.field, "a price of %s is taken as 0, since a fee may not fall as a peak rises", number(price))
	}
	return max(0, price)
}

func (r recordReader) energyUnit(v value) unit {
	if slices.Contains([]string{"", "kwh", "kwhdaily"}, squeeze(v.plain())) {
		return unit{daily: squeeze(v.plain()) == "kwhdaily"}
	}
	u, ok := parseUnit(v, "kwh/")
	if !ok {
		r.expected(v, `"kWh", "kWh/kW", "kWh/kVA" or "kWh/hp", with or without " daily"`)
	}
	return u
}

func (r recordReader) demandUnit(v value) unit {
	u, ok := parseUnit(v, "")
	if !ok && !v.absent() {
		r.expected(v, `"kW", "kVA" or "hp", with or without " daily"`)
	}
	if !ok {
		return unit{power: "kw"}
	}
	return u
}

// parseUnit reads a unit of power that follows the prefix.
func parseUnit(v value, prefix string) (u unit, ok bool) {
	text, ok := strings.CutPrefix(squeeze(v.plain()), prefix)
	u.power, u.daily = strings.CutSuffix(text, "daily")
	return u, ok && slices.Contains([]string{"kw", "kva", "hp"}, u.power)
}

// schedule reads which of a structure's periods applies when.
func (r recordReader) schedule(structure value, periods int, names []string, given []value) (s schedule) {
	for i, v := range given {
		// With one period there is nothing to choose.
		if v.absent() && periods > 1 {
			r.fail(structure, "%s has %d periods, but there is no %s to say when each applies", structure.name, periods, names[i])
		}
	}
	what := fmt.Sprintf("a period of %s, counted from 0 to %d", structure.name, periods-1)
	period := func(v value) int { return r.whole(v, periods-1, what) }
	seen := map[string][24]int{} // most days are written alike
	day := func(v value) [24]int {
		if names[0] == "flatdemandmonths" {
			return [24]int(slices.Repeat([]int{period(v)}, 24))
		}
		hours, ok := seen[v.text]
		if !ok {
			for h, item := range r.list(v, 24, 24, "24 hours") {
				hours[h] = period(item)
			}
			seen[v.text] = hours
		}
		return hours
	}
	s[weekdays] = perMonth(r.reader, given[0], day)
	s[weekends] = s[weekdays]
	if len(given) > 1 {
		s[weekends] = perMonth(r.reader, given[1], day)
	}
	return s
}
