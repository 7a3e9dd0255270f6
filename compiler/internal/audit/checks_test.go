package audit_test

import (
	"math"
	"strings"
	"testing"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// fault spoils a sound plan in one way, which the audit must name.
type fault struct {
	message string
	spoil   func(h *house)
}

func trip(t *testing.T, faults []fault) {
	t.Helper()
	for _, f := range faults {
		h := newHouse()
		f.spoil(h)
		if _, err := audit.Check(h.System, h.decision, 1e-6); err == nil || !strings.Contains(err.Error(), f.message) {
			t.Errorf("got %v, want %q", err, f.message)
		}
	}
}

func TestFaultsOfDesign(t *testing.T) {
	place := func(id string, from, to int, size float64) func(*house) {
		return func(h *house) { h.design[id] = system.Placement{From: from, To: to, Size: size} }
	}
	variable := func(value float64) func(*house) {
		return func(h *house) {
			h.Variables = []*system.Variable{{ID: "x", Whole: true, Min: 1, Max: 3}}
			h.decision.Variables = map[string]float64{"x": value}
		}
	}
	trip(t, []fault{
		{"is for 0 futures", func(h *house) { h.decision.Futures = nil }},
		{"does not run each site", func(h *house) { h.decision.Futures[0].Operation[0] = h.stages[:2] }},
		{"var x is 0, outside", variable(0)},
		{"var x is 4, outside", variable(4)},
		{"no whole number", variable(1.5)},
		{"not on offer", place("ghost", 0, 3, 0)},
		{"takes both better and other", place("other", 2, 3, 0)},
		{"no run of the study's stages", place("pv", 2, 2, 1)},
		{"no run of the study's stages", place("better", 1, 4, 0)},
		{"undoes better in year 7", place("better", 1, 2, 0)},
		{"buys better in year 4, outside", func(h *house) { h.better.Earliest = 5 }},
		{"buys better in year 4, outside", func(h *house) { h.better.Latest = 3 }},
		{"buys pv in year 0, outside", func(h *house) { h.pv.Earliest = 1 }},
		{"is there today", func(h *house) { h.pv.Existing = true; place("pv", 1, 3, 1)(h) }},
		{"after its until", func(h *house) { h.pv.Until = 9 }},
		{"must always be", func(h *house) { h.pv.Always = true; delete(h.design, "pv") }},
		{"as long as it may", func(h *house) { h.pv.Always, h.pv.Until = true, 7; place("pv", 0, 1, 1)(h) }},
		{"size 4, outside", func(h *house) { h.pv.Max = 3 }},
		{"size 4, outside", func(h *house) { h.pv.Min = 5 }},
		{"in scenario two, pv is not as in the first", func(h *house) { h.secondFuture()["pv"] = system.Placement{To: 3, Size: 5} }},
		{"in year 7, before the future is known", func(h *house) { h.secondFuture()["pv"] = system.Placement{To: 2, Size: 4} }},
	})
}

func TestFaultsOfHeat(t *testing.T) {
	run := func(id string, flows system.Flows) func(*house) {
		return func(h *house) { h.stages[0].Plants[id] = flows }
	}
	holds := func(bus system.Bus, content float64) system.Flows {
		return system.Flows{Content: map[system.Bus]series.Series{bus: constant(content)}}
	}
	trip(t, []fault{
		{"supplies 1.9 kWh of heat", run("boiler", buys(system.Heat, constant(1.9)))},
		{"supplies 2.1 kWh of heat", run("boiler", buys(system.Heat, constant(2.1)))},
		{"from year 7, on 1 Jan", func(h *house) { h.stages[2] = h.stages[0] }},
		{"kWh of heat", func(h *house) { h.tank.Store.Loss = 0.1; run("tank", holds(system.Heat, 1))(h) }},
		{"kWh of cold", func(h *house) {
			h.site.Building.Cooled, h.site.Building.Gains = true, constant(5)
			run("boiler", system.Flows{})(h)
		}},
		{"kWh of hot water", func(h *house) {
			h.tank.Store.Serves, h.site.Building.HotWater = system.HotWater, constant(1)
			run("boiler", buys(system.Heating, constant(2)))(h)
		}},
		{"below 0", run("tank", holds(system.Heat, -1))},
		{"is not installed", func(h *house) { delete(h.design, "boiler") }},
		{"can buy at most 1", func(h *house) { h.boiler.Converter.Available = constant(0.25) }},
		{"cannot run", func(h *house) { h.boiler.Converter.Modes[0].Efficiency = everyOther(1, 0) }},
		{"has room for 4", run("tank", holds(system.Heat, 5))},
		{"has room for 4", func(h *house) {
			h.boiler.Converter.Modes[0].Serves = system.Heating
			run("boiler", buys(system.Heating, constant(2)))(h)
			run("tank", system.Flows{Content: map[system.Bus]series.Series{system.Heating: constant(3), system.HotWater: constant(3)}})(h)
		}},
		{"stores room heat", func(h *house) { h.tank.Store.Serves = system.HotWater; run("tank", holds(system.Heating, 1))(h) }},
		{"the load is 5", func(h *house) { h.site.Climate.Design = -30 }},
	})
}

func TestFaultsOfElectricity(t *testing.T) {
	export := func(h *house, prices ...float64) {
		tariff := h.grid.Tariffs[0]
		tariff.PaysForExport, tariff.Prices = true, nil
		for _, price := range prices {
			tariff.Prices = append(tariff.Prices, system.Prices{Energy: constant(0.2), Export: constant(price)})
		}
	}
	trip(t, []fault{
		{"uses less than nothing", func(h *house) { h.stages[0].Used = constant(-1) }},
		{"sells less than nothing", func(h *house) { h.stages[0].Sold = constant(-1) }},
		{"more than the panels give", func(h *house) { export(h, 0.1); h.stages[0].Used, h.stages[0].Sold = constant(0.3), constant(0.3) }},
		{"than it has use for", func(h *house) { h.pv.Generator.Yield, h.stages[0].Used = constant(1), constant(2) }},
		{"pays for no export", func(h *house) { h.stages[0].Sold = constant(0.1) }},
		{"content does not show", func(h *house) { h.cycle(1, 0); h.battery.Store.Efficiency = 0.9 }},
		{"beyond its power", func(h *house) { h.cycle(1, 0); h.battery.Store.Duration = 5 }},
		{"has room for 4", func(h *house) { h.cycle(5, 0); h.battery.Store.Duration = 0.1 }},
		{"more than the load can take", func(h *house) {
			h.stages[0].Plants["battery"] = system.Flows{Charged: constant(2), Discharged: constant(2)}
		}},
		{"does not state sells", func(h *house) { export(h, 0.1); h.cycle(0, 1) }},
		{"export price is above", func(h *house) { export(h, 0.1, 0.1, 0.1, 0.3); h.battery.Store.Sells = true; h.cycle(0, 1) }},
	})
}

func TestFaultsOfRulesAndMoney(t *testing.T) {
	of := func(kind formula.Kind, name string) *formula.Quantity {
		return &formula.Quantity{Kind: kind, Name: name}
	}
	trip(t, []fault{
		{"by 1 in year 4", func(h *house) { h.require(of(formula.Spending, ""), 19_999) }},
		{"by 1 in year 4", func(h *house) { h.require(of(formula.Installed, "better"), 0) }},
		{"by 520 in year 0", func(h *house) { h.require(of(formula.Bought, "gas"), 17_000) }},
		{"by 1", func(h *house) { h.require(of(formula.Size, "pv"), 5).Equal = true }},
		{"by 0.5 in year 0", func(h *house) { h.grid.Tariffs[0].Surge = constant(1); h.require(of(formula.PeakBought, "grid"), 1.5) }},
		{"by 0.5 in year 4", func(h *house) {
			h.require(of(formula.DesignLoad, ""), 0.5).Limits[0].When = formula.Of(of(formula.Installed, "better"))
		}},
		{"its investment is 7", func(h *house) { h.decision.Futures[0].Investment = map[string]float64{"": 7} }},
		{"its cost is NaN", func(h *house) { h.pv.Price = always(math.NaN()) }},
	})
}

func TestFuturesMayPartOnceKnown(t *testing.T) {
	h := newHouse()
	h.Known = 2
	h.secondFuture()["pv"] = system.Placement{To: 2, Size: 4}
	h.pv.Upkeep = always(100)
	p := h.check(t).Plan(false)
	saved := 100 * (math.Pow(1.05, -8) + math.Pow(1.05, -9) + math.Pow(1.05, -10))
	near(t, "the second future's saving", p.Scenarios[0].LCC-p.Scenarios[1].LCC, saved)
	near(t, "the expectation", p.LCC, p.Scenarios[0].LCC-0.25*saved)
	if *p.Known != 7 || len(p.Scenarios[1].Roadmap[2].Retired) != 1 || len(p.Roadmap[2].Retired) != 0 {
		t.Errorf("known in %d, with the roadmaps %+v and %+v", *p.Known, p.Roadmap, p.Scenarios[1].Roadmap)
	}
}
