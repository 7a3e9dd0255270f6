package study

import (
	"fmt"
	"slices"
	"sync"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
)

// tariff is a price list, with what only the checker needs to know of it.
type tariff struct {
	system.Tariff
	reader   *reader
	includes []*tariff
	onMeter  []*system.Tariff // itself, and then all that it includes at any depth
	minutes  int              // that its peaks are means over
}

func (c *checker) checkTariffs() {
	items := c.script().OfKind("tariff")
	for _, item := range items {
		c.tariffs[item.Name] = &tariff{}
	}
	needed := sync.OnceValue(c.namedTariffs)
	for _, item := range items {
		// A tariff that comes unasked is left out unless it is in use, so that
		// its currency, or its need for a climate, troubles no one.
		unasked := item.Reference || c.origin != nil && !c.origin.Owns(item.Scope)
		if unasked && !needed()[item.Name] || c.taken[item] {
			continue
		}
		c.read(item).readTariff(c.tariffs[item.Name])
		c.allTariffs = append(c.allTariffs, c.tariffs[item.Name])
	}
	c.currency = c.Money.Currency // a library takes it from its prices
	for _, t := range c.allTariffs {
		t.onMeter = c.onMeter(t)
	}
}

// namedTariffs returns the names of the tariffs that something buys on, that a
// tariff of the site's own includes, or that one of those includes.
func (c *checker) namedTariffs() map[string]bool {
	items, named := map[string]*script.Item{}, map[string]bool{}
	for _, item := range c.script().OfKind("tariff") {
		items[item.Name] = item
	}
	var add func(name string)
	addAll := func(item *script.Item, attribute string) {
		for _, w := range (&reader{checker: c, item: item}).words(attribute, c.isTariff) {
			add(w.text)
		}
	}
	add = func(name string) {
		if !named[name] && items[name] != nil {
			named[name] = true
			addAll(items[name], "includes")
		}
	}
	for _, item := range c.script().Items {
		switch {
		case item.Kind.Name == "tariff" && !item.Reference && (c.origin == nil || c.origin.Owns(item.Scope)):
			add(item.Name)
		case item.Kind.Attribute("tariff") == nil:
		case (&reader{checker: c, item: item}).has("tariff"):
			addAll(item, "tariff")
		default:
			add(item.Name)
		}
	}
	return named
}

func (r *reader) readTariff(t *tariff) {
	t.Decl, t.reader = r.decl(), r
	t.Prices = r.prices()
	t.PaysForExport, t.Escalation = r.has("export"), r.numbers("escalation")
	if t.minutes = int(r.number("peak_over")); 60%t.minutes != 0 {
		r.fail("peak_over", fmt.Sprintf("peak_over is %d minutes, which does not divide an hour", t.minutes)).WithHint("write 5, 10, 15, 20 or 30 minutes")
	}
	for _, w := range r.words("includes", r.isTariff) {
		if included := r.tariffs[w.text]; included != nil {
			t.includes = append(t.includes, included)
		} else {
			r.noSuch("tariff", w, r.tariffNames)
		}
	}
	if len(t.Fees()) == 0 && !slices.ContainsFunc([]string{"energy", "export", "co2", "primary", "includes"}, r.has) && !r.failed {
		r.problems.AddWarning(t.Span, t.Title()+" states no price, so what is bought on it is free").WithHint("add: energy PRICE")
	}
	if r.has("escalation") && len(t.includes) > 0 && len(t.Fees()) == 0 && !r.has("energy") && !r.has("export") && !r.failed {
		r.problems.AddWarning(r.span("escalation"), "this escalation raises nothing: "+t.Title()+" has no price of its own, and the tariffs that it includes keep theirs").
			WithHint("state escalation on the included tariffs, or give this one an energy price that rises with year")
	}
}

// prices reads a tariff's figures for each year. What does not change from one
// year to the next is shared between them.
func (r *reader) prices() system.Yearly[system.Prices] {
	var years int
	level := func(name string) system.Yearly[series.Series] {
		values := eachYear(r.checker, series.Series.Equal, func() series.Series { return r.series(name) })
		years = max(years, len(values))
		return values
	}
	fee := func(name string, periods func() []series.Period) system.Yearly[*formula.Expr] {
		values := r.yearlyFormula(name, func() *formula.Expr { return r.fee(name, periods) })
		years = max(years, len(values))
		return values
	}
	energy, export, co2, primary := level("energy"), level("export"), level("co2"), level("primary")
	connection, daily := fee("connection", series.WholeYear), fee("daily", series.EachDay)
	monthly, annual := fee("monthly", series.EachMonth), fee("annual", series.WholeYear)
	minimum, annualMinimum := fee("minimum", series.EachMonth), fee("annual_minimum", series.WholeYear)

	all := make(system.Yearly[system.Prices], years)
	for y := range all {
		all[y] = system.Prices{
			Energy: energy.In(y), Export: export.In(y), CO2: co2.In(y), Primary: primary.In(y),
			Connection: connection.In(y), Daily: daily.In(y), Monthly: monthly.In(y), Annual: annual.In(y),
			Minimum: minimum.In(y), AnnualMinimum: annualMinimum.In(y),
		}
	}
	return all
}

// MaxIncluded limits the tariffs on one meter.
const MaxIncluded = 100

// onMeter returns a tariff and all that it includes, or reports one that
// would be billed twice.
func (c *checker) onMeter(top *tariff) []*system.Tariff {
	all, listed := []*tariff{top}, []*system.Tariff{&top.Tariff}
	for i := 0; i < len(all); i++ {
		for _, included := range all[i].includes {
			message := ""
			switch {
			case included == top:
				message = top.Title() + " includes itself, in a cycle"
			case slices.Contains(all, included):
				message = top.Title() + " includes " + included.Name + " twice, so that it would be billed twice"
			case len(all) == MaxIncluded:
				message = fmt.Sprintf("%s includes more than %d tariffs", top.Title(), MaxIncluded)
			default:
				all, listed = append(all, included), append(listed, &included.Tariff)
				continue
			}
			d := c.Fail(top.At("includes"), message)
			if all[i] != top {
				d.WithNote(all[i].At("includes"), "by way of "+all[i].Title())
			}
			all[i].includes = nil // the other tariffs of the cycle need not report it
			return listed
		}
	}
	return listed
}

// outermostTariffs lists each tariff that no other includes, with those that it includes.
func (c *checker) outermostTariffs() [][]*system.Tariff {
	included := map[*tariff]bool{}
	for _, t := range c.allTariffs {
		for _, inner := range t.includes {
			included[inner] = true
		}
	}
	var all [][]*system.Tariff
	for _, t := range c.allTariffs {
		if !included[t] {
			all = append(all, t.onMeter)
		}
	}
	return all
}
