package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
)

// meterNamed returns the meter of the tariff that an item names, or else of
// the tariff with the item's own name.
func (c *checker) meterNamed(r *reader) *system.Meter {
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
	at := slices.IndexFunc(c.Meters, func(m *system.Meter) bool { return m.Tariffs[0] == &t.Tariff })
	if at < 0 {
		at, c.Meters = len(c.Meters), append(c.Meters, &system.Meter{Tariffs: t.onMeter})
	}
	return c.Meters[at]
}

// metersWith lists the meters that a tariff is billed on.
func (c *checker) metersWith(t *tariff) []*system.Meter {
	var all []*system.Meter
	for _, m := range c.Meters {
		if slices.Contains(m.Tariffs, &t.Tariff) {
			all = append(all, m)
		}
	}
	return all
}

// checkMeters checks what depends on who buys on a tariff.
func (c *checker) checkMeters() {
	changing := map[*system.Meter]bool{} // where a plan can change the load
	for _, p := range c.Plants {
		changing[p.Meter] = true
	}
	if slices.ContainsFunc(c.Options, func(o *system.Option) bool { return !o.Electricity.IsZero() }) {
		changing[c.Building.Meter] = true
	}
	for _, t := range c.allTariffs {
		meters := c.metersWith(t)
		loadCanChange := slices.ContainsFunc(meters, func(m *system.Meter) bool { return changing[m] })
		refused := map[string]bool{}
		for _, fee := range t.Fees() {
			refused[fee.Name] = refused[fee.Name] || !c.checkRisesWithPeaks(t, fee, loadCanChange)
		}
		if t.minutes < 60 && c.sound["building"] && (c.script().Excerpt || slices.Contains(meters, c.Building.Meter)) {
			t.Surge = t.reader.surge(t.minutes)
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
	if c.script().Library {
		return
	}
	for _, t := range c.allTariffs {
		if len(c.metersWith(t)) == 0 && !t.reader.item.Reference {
			c.problems.AddWarning(t.Span, "nothing buys on "+t.Title()+", so it is never paid").
				WithHint("add tariff " + t.Name + " to the building or to a source")
		}
	}
}

// factorNames are the attributes of a tariff that some unknowns are sums of.
var factorNames = map[formula.Kind]string{formula.CO2: "co2", formula.Primary: "primary"}

// statesFactor reports whether some tariff on a meter states an attribute.
func (c *checker) statesFactor(m *system.Meter, name string) bool {
	return slices.ContainsFunc(m.Tariffs, func(t *system.Tariff) bool { return c.tariffs[t.Name].reader.has(name) })
}

// warnOfMissingFactors points out the meters that a limit on co2 or primary
// energy, or a price on it, does not see.
func (c *checker) warnOfMissingFactors() {
	for kind, name := range factorNames {
		place, used := c.usedAt[total{kind, c.Name}]
		for _, site := range []string{c.Name, ""} {
			if !used && c.parent != nil {
				place, used = c.parent.usedAt[total{kind, site}]
			}
		}
		for _, m := range c.Meters {
			if !used || c.statesFactor(m, name) || !c.buysOn(m) {
				continue
			}
			t := m.Tariffs[0]
			c.problems.AddWarning(t.Span, t.Title()+" states no "+name+", so all that is bought on it counts as 0 in the rules and expenses on "+name).
				WithNote(place, name+" is used here").WithHint("give the tariff its " + name + ", or write " + name + " 0 if that is meant")
		}
	}
}

func (c *checker) buysOn(m *system.Meter) bool {
	return m.Building && c.Building.Electricity.Max() > 0 || len(c.PlantsOn(m)) > 0
}
