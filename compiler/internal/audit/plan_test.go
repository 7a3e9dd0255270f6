package audit_test

import (
	"slices"
	"testing"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// sunny gives the house 5 kW of gains and no new windows. At 26 °C it loses
// 2.6 kW, so 2.4 kW is left over.
func sunny() *house {
	h := newHouse()
	h.site.Building.Gains = constant(5)
	delete(h.design, "better")
	for _, stage := range h.stages {
		delete(stage.Plants, "boiler")
	}
	return h
}

func columnsOf(p *plan.Plan) (names []string, firstHour map[string]float64) {
	firstHour = map[string]float64{}
	for _, c := range p.Hours {
		names, firstHour[c.Name] = append(names, c.Name), c.Values[0]
	}
	return names, firstHour
}

func TestSurplusIsOverheatingWithoutCooling(t *testing.T) {
	p := sunny().check(t).Plan(true)
	names, first := columnsOf(p)
	near(t, "the overheating", p.Years[0].Overheating, 2.4*series.Hours)
	near(t, "its hours in January", float64(p.Heat.Months[0].OverheatingHours), 744)
	near(t, "the indoor temperature", first["indoor"], 26)
	if want := []string{"tariff.gas.bought", "indoor", "overheating"}; !slices.Equal(names[len(names)-3:], want) {
		t.Errorf("the columns are %v, and should end with %v", names, want)
	}
}

func TestAiringComesBeforeCooling(t *testing.T) {
	h := sunny()
	h.site.Building.Cooled, h.site.Building.Airing = true, 50
	h.boiler.Converter.Modes = append(h.boiler.Converter.Modes, system.Mode{Serves: system.Cold, Efficiency: constant(2)})
	for _, stage := range h.stages {
		stage.Plants["boiler"] = buys(system.Cold, constant(0.55))
	}
	p := h.check(t).Plan(true)
	_, first := columnsOf(p)
	near(t, "January's cooling", p.Heat.Months[0].Cooling, 1.1*744)
	near(t, "the cold given", first["boiler.cold"], 1.1)
	near(t, "the heat given", first["boiler.heat"], 0)
	near(t, "the overheating", p.Years[0].Overheating, 0)
}

func TestRoadmapAndLimits(t *testing.T) {
	h := newHouse()
	h.Start, h.better.Grant, h.design["pv"] = 2030, always(3000), system.Placement{To: 2}
	h.boiler.Price, h.boiler.Life = always(500), 1.75
	h.require(&formula.Quantity{Kind: formula.Spending}, 17_000)
	p := h.check(t).Plan(false)
	if stage := p.Roadmap[1]; stage.Year != 2034 || stage.End != 2037 || stage.Paid != 20_500 || stage.Granted != 3000 ||
		!slices.Equal(stage.Bought, []string{"better"}) || !slices.Equal(p.Roadmap[2].Retired, []string{"pv"}) {
		t.Errorf("the roadmap is %+v", p.Roadmap)
	}
	// The boiler is renewed after 1.75, 3.5, 5.25, 7 and 8.75 years.
	for i, years := range [][]int{{2031, 2033}, {2035}, {2037, 2038}} {
		renews := func(p plan.Payment, year int) bool { return p.Name == "boiler" && p.Cost == 500 && p.Year == year }
		if others := p.Roadmap[i].Others; !slices.EqualFunc(others, years, renews) {
			t.Errorf("stage %d also pays %+v, want 500 for the boiler in %v", i, others, years)
		}
	}
	if rule := p.Rules[0]; !rule.Binds || rule.Quantity != "spending" || rule.Source != "house.lcc:1" ||
		len(rule.Limits) != 10 || rule.Limits[4] != (plan.Limit{Year: 2034, Value: 17_000, Most: 17_000}) {
		t.Errorf("the rule is %+v", rule)
	}
}

func TestAllowanceInAFine(t *testing.T) {
	co2, zero := formula.Of(&formula.Quantity{Kind: formula.CO2}), formula.Number(0)
	over := func(q *formula.Expr, limit float64) *formula.Expr { return q.Minus(formula.Number(limit)) }
	most := func(a, b *formula.Expr) *formula.Expr { return formula.Apply(formula.Max, a, b) }
	for name, c := range map[string]struct {
		fine *formula.Expr
		want float64 // 0 if there is no allowance
	}{
		"a fine":           {most(zero, over(co2, 900)).Scale(0.2), 900},
		"its rate inside":  {most(over(co2, 900).Scale(0.2), zero), 900},
		"a rate of 0":      {most(zero, over(co2, 900)).Scale(0), 0},
		"a tax":            {co2.Scale(0.2), 0},
		"a least amount":   {most(formula.Number(50), over(co2, 900)), 0},
		"a shortfall":      {most(zero, over(co2, 900).Scale(-1)), 0},
		"another quantity": {most(zero, over(formula.Of(&formula.Quantity{Kind: formula.Primary}), 900)), 0},
	} {
		h := newHouse()
		h.Start = 2030
		h.site.Expenses = []*system.Expense{{Annual: system.Yearly[*formula.Expr]{zero, zero, c.fine}}}
		var want []plan.Limit
		for year := 2032; year < 2040 && c.want > 0; year++ {
			want = append(want, plan.Limit{Year: year, Most: c.want})
		}
		if got := h.check(t).Plan(false).Allowances; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
