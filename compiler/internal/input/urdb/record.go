package urdb

import (
	"fmt"
	"slices"
	"strings"
)

// record is a rate's fields, read and checked.
type record struct {
	about    []string // what the record says of itself, a paragraph each
	currency string   // "" where it is not known
	warnings []string

	energy, flatDemand, timedDemand, coincident structure

	fuel        [12]float64 // added to the price of a kWh
	netMetering bool

	ratchet  [12]float64 // the share of the year's peak that each month is billed at least
	lookback lookback

	fixed, minimum charges
}

// lookback bills at least a share of the highest peak of some earlier months.
type lookback struct {
	share  float64
	span   int    // how many months back; 11 is all year
	months months // those whose peaks count
}

// charges are amounts for each period.
type charges struct{ day, month, year float64 }

func (rec *record) warn(field, format string, args ...any) {
	warning := field + ": " + fmt.Sprintf(format, args...)
	if len(rec.warnings) == maxWarnings {
		warning = "more fields: there are too many warnings to list"
	}
	if len(rec.warnings) <= maxWarnings && !slices.Contains(rec.warnings, warning) {
		rec.warnings = append(rec.warnings, warning)
	}
}

// recordReader reads the fields of one record.
type recordReader struct {
	*reader
	fields
	rec *record
}

// record reads the file's record. It is sound only if there are no errors.
func (r *reader) record() *record {
	v, ok := r.find()
	if !ok {
		return nil
	}
	rr := recordReader{r, r.object(v), &record{}}
	rr.readAbout()
	rr.readStructures()
	rr.readRatchets()
	rr.readCharges()
	rr.readMetering()
	rr.warnOfTheRest()
	if len(r.errors) == 0 && rr.rec.free() {
		r.fail(v, "this is no URDB record with prices: it has no energyratestructure, and no demand, fixed or minimum charge").
			WithHint(oneRecord)
	}
	return rr.rec
}

func (rec *record) free() bool {
	return rec.energy.periods == nil && !rec.hasDemand() && rec.fixed == charges{} && rec.minimum == charges{}
}

func (rec *record) hasDemand() bool {
	return rec.flatDemand.periods != nil || rec.timedDemand.periods != nil || rec.coincident.periods != nil
}

func (r recordReader) readStructures() {
	rec := r.rec
	rec.energy = r.structure("energyratestructure", "", "energyweekdayschedule", "energyweekendschedule")
	rec.flatDemand = r.structure("flatdemandstructure", "flatdemandunit", "flatdemandmonths")
	rec.timedDemand = r.structure("demandratestructure", "demandrateunit", "demandweekdayschedule", "demandweekendschedule")
	rec.coincident = r.structure("coincidentratestructure", "coincidentrateunit", "coincidentrateschedule")
	rec.fuel = perMonth(r.reader, r.take("fueladjustmentsmonthly"), r.amount)
	if rec.energy.periods == nil {
		rec.warn("energyratestructure", "the record has none, so it puts no price on the energy itself")
	}
}

func (r recordReader) readRatchets() {
	r.rec.ratchet = perMonth(r.reader, r.take("demandratchetpercentage"), func(v value) float64 {
		return r.share("demandratchetpercentage", v)
	})
	back := lookback{share: r.share("lookbackpercent", r.take("lookbackpercent"))}
	if v := r.take("lookbackrange"); !v.absent() {
		back.span = min(11, r.whole(v, 1200, "a whole number of months"))
	}
	for m, counts := range perMonth(r.reader, r.take("lookbackmonths"), r.flag) {
		if counts {
			back.months |= 1 << m
		}
	}
	switch stated := back.span > 0 || back.months != 0; {
	case back.share > 0 && !stated:
		r.rec.warn("lookbackpercent", "neither lookbackrange nor lookbackmonths says how far it looks back; the whole year is assumed")
	case back.share == 0 && stated:
		r.rec.warn("lookbackpercent", "the record says how far to look back but gives no percentage, so there is no look-back")
	}
	if back.span == 0 {
		back.span = 11
	}
	if back.months == 0 {
		back.months = allYear
	}
	r.rec.lookback = back
}

// share reads a fraction, which some records give as a percentage.
func (r recordReader) share(field string, v value) float64 {
	x := r.number(v)
	switch {
	case x < 0 || x > 100:
		r.expected(v, "a share from 0 to 1")
	case x > 1:
		r.rec.warn(field, "%s is not a share from 0 to 1; it is read as %[1]s%%", number(x))
		return x / 100
	}
	return x
}

func (r recordReader) readCharges() {
	rec := r.rec
	rec.fixed = r.charge("fixedchargefirstmeter", "fixedchargeunits")
	rec.minimum = r.charge("mincharge", "minchargeunits")

	// The older fields name their period. Some records have both kinds.
	if old := r.amount(r.take("fixedmonthlycharge")); old != 0 && rec.fixed == (charges{}) {
		rec.fixed.month = old
	} else if old != 0 && old != rec.fixed.month {
		rec.warn("fixedmonthlycharge", "it differs from fixedchargefirstmeter, which is used instead")
	}
	rec.minimum.month = r.greaterMinimum("minmonthlycharge", rec.minimum.month)
	rec.minimum.year = r.greaterMinimum("annualmincharge", rec.minimum.year)
}

func (r recordReader) greaterMinimum(field string, newer float64) float64 {
	old := r.amount(r.take(field))
	if old == 0 || newer == 0 {
		return old + newer
	}
	if old != newer {
		r.rec.warn(field, "it differs from mincharge; the greater is used")
	}
	return max(old, newer)
}

func (r recordReader) charge(field, unitField string) charges {
	amount, unit := r.amount(r.take(field)), r.take(unitField)
	if amount == 0 {
		return charges{}
	}
	switch squeeze(unit.plain()) {
	case "$/day":
		return charges{day: amount}
	case "$/year":
		return charges{year: amount}
	case "$/month":
	case "":
		r.rec.warn(unitField, "it is missing, so %s is taken to be per month", field)
	default:
		r.expected(unit, `"$/day", "$/month" or "$/year"`)
	}
	return charges{month: amount}
}

func (r recordReader) readMetering() {
	field, rule := "dgrules", r.take("dgrules").plain()
	if r.flag(r.take("usenetmetering")) && rule == "" {
		field, rule = "usenetmetering", "Net Metering"
	}
	sells := r.rec.energy.sells()
	switch squeeze(rule) {
	case "":
	case "netmetering":
		r.rec.netMetering = true
		credit := "that hour's price (its lowest tier), even beyond what is bought"
		if sells {
			credit = "the sell rate"
		}
		r.rec.warn(field, "net metering is not netted over the month: with panels, each kWh sent out earns %s", credit)
	case "netbillinginstantaneous", "netbillinghourly":
		if !sells {
			r.rec.warn(field, "net billing needs a sell rate and the record has none, so what panels send out earns nothing")
		}
	default:
		r.rec.warn(field, "%q is not modelled: panels serve the building first, and the rest earns the sell rate, if any", harmless(rule, 40))
	}
}

// squeeze drops the case and the spaces of a word from a closed list.
func squeeze(s string) string {
	return strings.ToLower(strings.Join(strings.Fields(s), ""))
}
