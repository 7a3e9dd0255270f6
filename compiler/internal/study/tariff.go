package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/series"
)

func (c *checker) checkTariffs() {
	items := c.script().OfKind("tariff")
	for _, item := range items {
		c.tariffs[item.Name] = &Tariff{}
	}
	for _, item := range items {
		t := c.tariffs[item.Name]
		if item.Reference && !c.needsTariff(item.Name) {
			delete(c.tariffs, item.Name)
			continue
		}
		c.read(item).readTariff(t)
		c.Tariffs = append(c.Tariffs, t)
	}
	c.Currency = c.Money.Currency // a library takes it from its prices
	for _, t := range c.Tariffs {
		t.onMeter = c.onMeter(t)
	}
}

// needsTariff reports whether a tariff of the reference may be in use. If not
// it is left out, so that its currency does not trouble a study in another.
func (c *checker) needsTariff(name string) bool {
	for _, item := range c.script().Items {
		r := &reader{checker: c, item: item}
		for _, attribute := range []string{"tariff", "includes"} {
			if item.Kind.Attribute(attribute) == nil {
				continue
			}
			if !r.has(attribute) && item.Name == name && attribute == "tariff" ||
				slices.ContainsFunc(r.words(attribute, c.isTariff), func(w word) bool { return w.text == name }) {
				return true
			}
		}
	}
	return false
}

func (r *reader) readTariff(t *Tariff) {
	t.Decl = r.decl()
	t.Energy, t.Export, t.CO2 = r.series("energy"), r.series("export"), r.series("co2")
	t.Buys, t.Escalation = r.has("export"), r.numbers("escalation")
	t.Connection = r.fee("connection", series.WholeYear)
	t.Daily = r.fee("daily", series.EachDay)
	t.Monthly = r.fee("monthly", series.EachMonth)
	t.Annual = r.fee("annual", series.WholeYear)
	t.Minimum = r.fee("minimum", series.EachMonth)
	t.AnnualMinimum = r.fee("annual_minimum", series.WholeYear)
	for _, w := range r.words("includes", r.isTariff) {
		if included := r.tariffs[w.text]; included != nil {
			t.Includes = append(t.Includes, included)
		} else {
			r.noSuch("tariff", w, r.tariffNames)
		}
	}
	if t.Energy.IsZero() && len(t.Fees()) == 0 && !r.has("energy") && !t.Buys && !r.has("co2") && t.Includes == nil && !r.failed {
		r.problems.AddWarning(t.Span, t.Title()+" states no price, so what is bought on it is free").WithHint("add: energy PRICE")
	}
}

// MaxIncluded limits the tariffs on one meter.
const MaxIncluded = 100

// onMeter returns a tariff and all that it includes, or reports one that
// would be billed twice.
func (c *checker) onMeter(top *Tariff) []*Tariff {
	all := []*Tariff{top}
	for i := 0; i < len(all); i++ {
		for _, included := range all[i].Includes {
			message := ""
			switch {
			case included == top:
				message = top.Title() + " includes itself, in a cycle"
			case slices.Contains(all, included):
				message = top.Title() + " includes " + included.Name + " twice, so that it would be billed twice"
			case len(all) == MaxIncluded:
				message = fmt.Sprintf("%s includes more than %d tariffs", top.Title(), MaxIncluded)
			default:
				all = append(all, included)
				continue
			}
			d := c.Fail(top.At("includes"), message)
			if all[i] != top {
				d.WithNote(all[i].At("includes"), "by way of "+all[i].Title())
			}
			all[i].Includes = nil // the other tariffs of the cycle need not report it
			return all
		}
	}
	return all
}

// meterNamed returns the meter of the tariff that an item names, or else of
// the tariff with the item's own name.
func (c *checker) meterNamed(r *reader) *Meter {
	w := word{r.item.Name, r.item.Span}
	if r.has("tariff") {
		w = word{r.word("tariff", c.isTariff), r.span("tariff")}
	}
	t := c.tariffs[w.text]
	if t == nil {
		if w.text != "" && !slices.Contains(r.item.Misspelt, "tariff") {
			if d := r.noSuch("tariff", w, c.tariffNames); !r.has("tariff") {
				d.Message = r.item.Title() + " has no tariff: there is none called " + w.text
				d.Hint = "declare one (tariff " + w.text + " energy PRICE), or name another by adding: tariff NAME"
			}
		}
		return nil
	}
	at := slices.IndexFunc(c.Meters, func(m *Meter) bool { return m.Tariffs[0] == t })
	if at < 0 {
		at, c.Meters = len(c.Meters), append(c.Meters, &Meter{Tariffs: t.onMeter})
	}
	return c.Meters[at]
}

// checkMeters checks what depends on who buys on a tariff.
func (c *checker) checkMeters() {
	for _, t := range c.Tariffs {
		steered := slices.ContainsFunc(c.Meters, func(m *Meter) bool { return len(m.Plants) > 0 && slices.Contains(m.Tariffs, t) })
		for _, fee := range t.Fees() {
			c.checkRisesWithPeaks(t, fee, steered)
		}
	}
	for _, m := range c.Meters {
		for _, other := range c.Meters {
			if other != m && slices.Contains(m.Tariffs, other.Tariffs[0]) {
				c.problems.AddWarning(other.Tariffs[0].Span, fmt.Sprintf("tariff %s is billed on two meters, by itself and within %s, and each pays its fees", other.Name(), m.Name())).
					WithHint("for one meter, have everything name tariff " + m.Name())
			}
		}
	}
}

func (c *checker) warnOfUnusedTariffs() {
	if c.script().Library || c.Building.Item == nil {
		return
	}
	for _, t := range c.Tariffs {
		if !t.Item.Reference && !slices.ContainsFunc(c.Meters, func(m *Meter) bool { return slices.Contains(m.Tariffs, t) }) {
			c.problems.AddWarning(t.Span, "nothing buys on "+t.Title()+", so it is never paid").
				WithHint("add tariff " + t.Name + " to the building or to a source")
		}
	}
}
