package audit_test

import (
	"math"
	"testing"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

func in(year float64) float64 { return math.Pow(1.05, -year) }

// during is the present value of 1 at the end of each of some years.
func during(from, to float64) float64 { return (in(from) - in(to)) / 0.05 }

// houseLCC is 1,752 a year for four years, 876 for six, and windows in year 4
// of which 14/20 is left at the horizon.
var houseLCC = 1752*during(0, 4) + 876*during(4, 10) + 20_000*(in(4)-0.7*in(10))

func TestWhatEachPaymentAdds(t *testing.T) {
	rising := make(system.Yearly[*formula.Expr], 10)
	for year := range rising {
		rising[year] = formula.Number(100 * float64(year+1))
	}
	windows := in(4) - 0.7*in(10)
	for _, c := range []struct {
		name   string
		change func(h *house)
		adds   float64
	}{
		{"nothing", func(*house) {}, 0},
		{"a grant, which lowers the residual too", func(h *house) { h.better.Grant = system.Yearly[*formula.Expr]{price.Scale(0.1)} }, -2000 * windows},
		{"a grant above the price", func(h *house) { h.better.Grant = always(1e6) }, -20_000 * windows},
		{"upkeep from the purchase on", func(h *house) { h.better.Upkeep = system.Yearly[*formula.Expr]{price.Scale(0.01)} }, 200 * during(4, 10)},
		{"renewals before the option", func(h *house) { h.site.Parts[0].Schedule.First = 1 }, 19_000 * in(1)},
		{"a layer, which renews its part", func(h *house) { h.better.Thickness = 0.1 }, 19_000 * windows},
		{"each purchase at its year's price", func(h *house) { h.pv.Price, h.pv.Life, h.pv.Grant = rising, 6.5, always(30) }, 70 + 700*(in(6.5)-3/6.5*in(10))},
		{"no residual when retired", func(h *house) { h.pv.Price, h.design["pv"] = rising, system.Placement{From: 1, To: 2} }, 500 * in(4)},
		{"upkeep on a price that is never paid", func(h *house) {
			h.pv.Existing, h.pv.Remaining, h.pv.Price, h.pv.Grant = true, 12, rising, always(50)
			h.pv.Upkeep = system.Yearly[*formula.Expr]{price.Scale(0.1)}
		}, 100 * during(0, 10)},
		{"wear", func(h *house) { h.cycle(1, 0); h.battery.Store.Wear = system.Yearly[float64]{0.05} }, 0.05 * 4380 * during(0, 4)},
		{"escalation", func(h *house) {
			h.grid.Tariffs[0].Prices[0].Annual, h.grid.Tariffs[0].Escalation = formula.Number(10), money.Escalation{0.05}
		}, 100},
		{"a connection, when the meter comes into use", func(h *house) {
			m := meter("heat", 0)
			m.Tariffs[0].Prices[0].Connection = formula.Of(&formula.Quantity{Kind: formula.Rating}).Scale(10)
			for from, id := range []string{"first", "second"} {
				plant := *h.boiler
				plant.ID, plant.Meter, h.design[id] = id, m, system.Placement{From: from + 1, To: 3, Size: 5}
				h.site.Plants = append(h.site.Plants, &plant)
			}
			h.site.Meters = append(h.site.Meters, m)
		}, 100 * in(4)},
		{"an expense that is paid once", func(h *house) {
			h.site.Expenses = []*system.Expense{{Cost: always(1000), Schedule: money.Schedule{First: 2, Life: 3}, Once: true}}
		}, 1000 * in(2)},
		{"an expense on each year's spending", func(h *house) {
			h.site.Expenses = []*system.Expense{{Annual: system.Yearly[*formula.Expr]{formula.Of(&formula.Quantity{Kind: formula.Spending}).Scale(0.01)}}}
		}, 200 * in(5)},
	} {
		h := newHouse()
		c.change(h)
		a := h.check(t)
		near(t, c.name, a.LCC, houseLCC+c.adds)
		flow := 0.0
		for _, year := range a.Plan(false).CashFlow {
			flow += year.Discounted
		}
		near(t, c.name+", as a cash flow", flow, a.LCC)
	}
}

func TestEdgeOfABand(t *testing.T) {
	h := newHouse()
	below := formula.Apply(formula.Below, size, formula.Number(4))
	h.pv.Price = system.Yearly[*formula.Expr]{formula.Apply(formula.If, below, formula.Number(100), formula.Number(200))}
	if a := h.check(t); a.Investment != 100 || !a.OnEdge {
		t.Errorf("on the cheaper side it costs %v, and OnEdge is %v", a.Investment, a.OnEdge)
	}
	h.decision.AsWritten = true
	if a := h.check(t); a.Investment != 200 || a.OnEdge {
		t.Errorf("as written it costs %v, and OnEdge is %v", a.Investment, a.OnEdge)
	}
}

func TestLeastSize(t *testing.T) {
	h := newHouse()
	h.site.Climate.Design = -10
	h.cycle(0.5, 0)
	h.battery.Store.Duration, h.stages[1].Used, h.tank.Min = 2, constant(0.25), 1.5
	a := h.check(t)
	for id, want := range map[string]float64{"boiler": 3, "battery": 1, "pv": 2.5, "tank": 1.5} {
		near(t, id, a.LeastSize(0, id), want)
	}
}

func TestAgainstTheBuildingAsItStands(t *testing.T) {
	h, today := newHouse(), newHouse()
	for _, either := range []*house{h, today} {
		either.site.Parts[0].Schedule.First, either.boiler.Existing = 30, true
	}
	h.better.Price, h.better.Life = always(876*(1-math.Pow(1.1, -6))/0.1), 6 // six years' savings at 10%
	delete(today.design, "better")
	today.stages[1], today.stages[2] = today.stages[0], today.stages[0]
	a := h.check(t)
	p := a.Plan(false)
	a.Against(today.check(t), p)
	near(t, "the IRR", *p.Baseline.IRR, 0.1)
	near(t, "the static payback", *p.Baseline.StaticPayback, a.FirstPurchase("better").Price/876)
	near(t, "the annuity", p.Baseline.Annuity, 1752)
	near(t, "the year compared", float64(p.Comparison.After.Year), 4)
	near(t, "the energy saved", p.Comparison.Before.Energy-p.Comparison.After.Energy, 8760)
}

func TestBilledSellsTheSurplusWhereItIsPaidFor(t *testing.T) {
	h := newHouse()
	h.site.Building.Electricity, h.site.Plants, h.gas.Building = everyOther(2, -1), nil, true
	h.grid.Tariffs[0].PaysForExport, h.grid.Tariffs[0].Prices[0] = true, system.Prices{Energy: constant(0.1), Export: constant(0.05)}
	bills, err := audit.Billed(h.System)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "the bill with export", bills[0].Total, 4380*(0.2-0.05))
	near(t, "the bill without", bills[1].Total, 4380*0.2)
}

// With steady weather the mass passes all its heat on, so the need is the loss
// less the gains. In a year that ends as it began, that holds on average in any
// weather in which the building is always heated, however heavy it is.
func TestMassEndsTheYearAsItBegan(t *testing.T) {
	for _, capacity := range []float64{3000, 3e6, 3e8} {
		h := newHouse()
		delete(h.design, "better")
		b := &h.site.Building
		b.Area, b.Capacity, b.Gains = 100, capacity, constant(0.5)
		h.site.Climate.Temperature = everyOther(-5, 5)
		h.stages[0].Plants["boiler"] = buys(system.Heat, series.Zip(h.site.Climate.Temperature, b.Gains, func(outdoor, gains float64) float64 {
			return 0.1*(20-outdoor) - gains
		}))
		h.stages[1], h.stages[2] = h.stages[0], h.stages[0]
		near(t, "the need", h.check(t).Plan(false).Years[0].Heating, 1.5*series.Hours)
	}
}
