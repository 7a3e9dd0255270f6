package urdb

import (
	"fmt"
	"strings"
)

const kWPerHorsepower = 0.7457

// demandFees writes each of the charges on power.
func (s *script) demandFees() []string {
	if s.coincident.periods != nil {
		s.warn(s.coincident.field, "the hour of the utility's own peak is not known; the building's highest hour in each period is billed")
	}
	return []string{
		s.param("flat_demand", "The charge on a month's demand.", s.seasonal(s.flatDemand)),
		s.param("timed_demand", "The charges on the highest hour of each period.", s.timeOfUse()),
		s.param("coincident_demand", "The charges on demand at the utility's peak.", s.timed(s.coincident)),
	}
}

func (s *script) timeOfUse() string {
	if s.timedDemand.periods == nil {
		return ""
	}
	for month := range 12 {
		if len(s.timedDemand.schedule.periods(1<<month)) == 1 {
			continue
		}
		if field := s.ratchetField(); field != "" {
			s.warn(field, "it is not applied to the time-of-use demand charges, as the record does not say that it is")
		}
		return s.timed(s.timedDemand)
	}
	// A period that fills each month is a seasonal charge in the wrong field.
	return s.seasonal(s.timedDemand)
}

// seasonal writes a charge that has one period in each month.
func (s *script) seasonal(charge structure) string {
	if charge.periods == nil {
		return ""
	}
	var fees [12]string
	for month := range fees {
		fees[month] = s.onDemand(charge, charge.schedule[weekdays][month][0], s.billedDemand())
	}
	return byMonth(fees)
}

// leastPerKW returns a price that each further kW of a month's peak is sure to cost.
func (s *script) leastPerKW(month int) float64 {
	if s.flatDemand.periods == nil || s.ratchetField() != "" {
		return 0
	}
	return s.flatDemand.periods[s.flatDemand.schedule[weekdays][month][0]].lowest()
}

// timed writes a charge on the peak of each period.
func (s *script) timed(charge structure) string {
	if charge.periods == nil {
		return ""
	}
	var terms []string
	for _, p := range charge.schedule.periods(allYear) {
		terms = append(terms, s.onDemand(charge, p, "peak("+charge.schedule.condition(p)+")"))
	}
	return sum(terms...)
}

// onDemand writes one period's tiers on a peak.
func (s *script) onDemand(charge structure, p int, peak string) string {
	l := charge.periods[p].ladder
	demand := s.counted(peak, charge.unit, charge.field)
	var terms []string
	if l.base != 0 {
		terms = append(terms, s.money(l.base, "/kW")+" * "+demand)
	}
	for _, st := range l.steps {
		if st.change != 0 {
			terms = append(terms, fmt.Sprintf("%s * max(0, %s - %s kW)", s.money(st.change, "/kW"), demand, number(st.edge[0].own.amount)))
		}
	}
	if !charge.unit.daily || terms == nil {
		return sum(terms...)
	}
	s.warn(charge.field, "a daily price is charged on the month's peak for each of its days, not on each day's own peak")
	return s.monthDays() + " * " + bracket(sum(terms...))
}

// counted writes a peak as the number of kW, kVA or horsepower that it is.
func (s *script) counted(peak string, u unit, field string) string {
	switch u.power {
	case "kva":
		s.warn(field, "it counts kVA, which are taken to equal kW unless the param power_factor is set")
		return peak + " / " + s.param("power_factor", "The kW in a kVA. Where this divides a peak, read kW as kVA.", "1")
	case "hp":
		s.warn(field, "it counts horsepower, which is taken from the metered peak, not from the motors' plates")
		return peak + " / " + s.param("kw_per_hp", "The kW in a horsepower. Where this divides a peak, read kW as hp.", number(kWPerHorsepower))
	}
	return peak
}

// billedDemand writes the month's peak, raised by the ratchets.
func (s *script) billedDemand() string {
	floors := []string{"peak"}
	if !uniform(s.ratchet) {
		s.warn("demandratchetpercentage", "it differs between months; each share is taken to be that of the month billed")
		floors = append(floors, list(s.ratchet)+" * peak_year")
	} else if s.ratchet[0] > 0 {
		floors = append(floors, percent(s.ratchet[0])+" * peak_year")
	}
	if s.lookback.share > 0 {
		floors = append(floors, percent(s.lookback.share)+" * "+s.lookback.peak())
	}
	if len(floors) == 1 {
		return "peak"
	}
	return s.param("billed_demand", "The month's peak, or the ratchet's share of an earlier one.", extreme("max", floors))
}

// peak writes the highest peak that a month looks back on.
func (l lookback) peak() string {
	if l.months == allYear && l.span < 11 {
		return fmt.Sprintf("peak_last(%d)", l.span)
	}
	var peaks [12]string
	for month := range peaks {
		var seen months
		for back := range l.span + 1 {
			seen |= 1 << ((month - back + 12) % 12)
		}
		switch seen &= l.months; seen {
		case 0:
		case allYear:
			peaks[month] = "peak_year"
		default:
			peaks[month] = "peak_year(" + seen.condition() + ")"
		}
	}
	return bracket(byMonth(peaks))
}

// ratchetField names the fields that raise the billed demand, if any do.
func (s *script) ratchetField() string {
	var fields []string
	if s.ratchet != [12]float64{} {
		fields = append(fields, "demandratchetpercentage")
	}
	if s.lookback.share > 0 {
		fields = append(fields, "lookbackpercent")
	}
	return strings.Join(fields, " and ")
}
