package study

import (
	"fmt"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// amount is one of the building's amounts that a measure may change.
type amount struct {
	name   string
	today  series.Series // 0 where the building's is negative
	change func(*system.Option) *series.Series
}

func (c *checker) amounts() []amount {
	used := c.Building.Electricity
	if used.Min() < 0 {
		used = used.Map(func(kWh float64) float64 { return max(0, kWh) })
	}
	return []amount{
		{"electricity", used, func(o *system.Option) *series.Series { return &o.Electricity }},
		{"hot_water", c.Building.HotWater, func(o *system.Option) *series.Series { return &o.HotWater }},
		{"gains", c.Building.Gains, func(o *system.Option) *series.Series { return &o.Gains }},
	}
}

func (r *reader) measure() []*system.Option {
	m := &system.Option{Asset: r.asset("measure"), Solar: 1, Saves: r.number("saves")}
	m.Price = pricesFor(1, r.yearlyNumber("cost", eval.Context{}))
	r.readGrantAndUpkeep(&m.Asset, eval.Context{})
	for _, a := range r.amounts() {
		if r.has(a.name) {
			today := map[string]eval.Value{"today": eval.InEachHour(a.today)}
			*a.change(m) = r.changeIn(a.name, offering(today, eval.Context{Lookup: r.outdoor}))
		}
	}
	if !m.Electricity.IsZero() && r.Building.Meter == nil && r.sound["building"] {
		r.fail("electricity", r.item.Title()+" changes the building's electricity, but the building names no tariff to buy it on").
			WithNote(r.Building.Span, "add tariff NAME to the building")
	}
	return []*system.Option{m}
}

// changeIn reads a change. A percentage by itself would be a fraction of a kWh.
func (r *reader) changeIn(name string, context eval.Context) series.Series {
	if v := r.value(name, context); v.IsPercentage() || v.MixesPercentage() {
		r.fail(name, name+" is a change in kWh, so a percentage must say what it is of").WithHint("write, for example: " + name + " -30% * today")
		return series.Series{}
	}
	return r.seriesIn(name, context)
}

// checkChanges refuses measures that together can take an amount below 0.
func (c *checker) checkChanges(measures []*system.Option) {
	for _, a := range c.amounts() {
		left := a.today
		for _, m := range measures {
			left = left.Plus(1, reductions(*a.change(m)))
			tolerance := 1e-9 * a.today.Max()
			if hour, found := left.Find(func(kWh float64) bool { return kWh < -tolerance }); found {
				c.Fail(m.At(a.name), fmt.Sprintf("with %s, the measures can take %s below 0%s: they take %s kW off %s kW",
					m.Title(), a.name, onHour(left, hour), figure.Rough(a.today.At(hour)-left.At(hour)), figure.Rough(a.today.At(hour)))).
					WithHint("changes add up; write each as a share, such as -30% * today, and keep their sum within 100%")
				break
			}
		}
	}
}

func reductions(change series.Series) series.Series {
	return change.Map(func(kWh float64) float64 { return min(0, kWh) })
}

// leastLoss is the heat loss with the best option for each part, and no measure.
func (c *checker) leastLoss() float64 {
	best := map[*system.Part]float64{}
	for _, o := range c.Options {
		if o.Part != nil {
			best[o.Part] = max(best[o.Part], lossOf(o.Part, o.Part.U-o.U))
		}
	}
	loss := c.Building.UA
	for _, part := range c.Parts {
		loss -= best[part]
	}
	return loss
}

// checkSavings sees that the measures have something left to save.
func (c *checker) checkSavings(measures []*system.Option) {
	ua, least := c.Building.UA, c.leastLoss()
	rest, tolerance := ua-c.lossOfParts(), 1e-9*ua
	saved := 0.0
	var doubt *diag.Diagnostic
	for _, measure := range measures {
		saved += measure.Saves
		start := fmt.Sprintf("with %s, the measures save %s W/K, ", measure.Title(), figure.Rough(saved))
		switch {
		case saved > ua+tolerance:
			c.Fail(measure.At("saves"), start+"which is more than the building's whole ua of "+figure.Rough(ua)+" W/K").
				WithNote(c.Building.Span, "the building is declared here")
			return
		case saved > least+tolerance:
			c.Fail(measure.At("saves"), start+"but the best windows and insulation leave only "+figure.Rough(least)+" W/K, so together they take the heat loss below 0").
				WithHint("a measure can save only what the windows and the insulation do not; lower its saves")
			return
		case saved > rest+tolerance && doubt == nil:
			doubt = &diag.Diagnostic{
				Severity: diag.Warning, Span: measure.At("saves"), Hint: "a saving that an option for those also makes is counted twice",
				Message: start + "but only " + figure.Rough(rest) + " W/K of the ua lies outside the glazings and surfaces",
			}
		}
	}
	if doubt != nil {
		c.problems = append(c.problems, doubt)
	}
}
