package audit_test

import (
	"maps"
	"math"
	"testing"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

var (
	constant = series.Constant
	size     = formula.Of(&formula.Quantity{Kind: formula.Size})
	price    = formula.Of(&formula.Quantity{Kind: formula.Price})
)

func always(value float64) system.Yearly[*formula.Expr] {
	return system.Yearly[*formula.Expr]{formula.Number(value)}
}

func asset(id string, cost, life float64) system.Asset {
	return system.Asset{Decl: system.Decl{Name: id}, ID: id, Price: always(cost), Life: life, Latest: system.Never}
}

func meter(name string, energy float64) *system.Meter {
	tariff := &system.Tariff{Decl: system.Decl{Name: name}, Prices: system.Yearly[system.Prices]{{Energy: constant(energy)}}}
	return &system.Meter{Tariffs: []*system.Tariff{tariff}}
}

// house is a study with a plan that keeps every constraint. It loses 2 kW in
// every hour, or 1 kW with the new windows, which come in the second of the
// stages 0, 4 and 7. A gas boiler heats it, and it uses 1 kW of electricity.
type house struct {
	*system.System
	decision *system.Decision

	site                      *system.Site
	design                    system.Design
	stages                    []system.Operation
	better, other             *system.Option
	boiler, tank, pv, battery *system.Plant
	gas, grid                 *system.Meter
}

func newHouse() *house {
	h := &house{gas: meter("gas", 0.1), grid: meter("grid", 0)}
	h.grid.Building = true
	windows := &system.Part{
		Decl: system.Decl{Name: "windows"}, Area: 25, U: 3, Factor: 1,
		Renewal: system.Yearly[float64]{19_000}, Schedule: money.Schedule{First: 4, Life: 20},
	}
	h.better = &system.Option{Asset: asset("better", 20_000, 20), Part: windows, U: 1, Solar: 1}
	h.other = &system.Option{Asset: asset("other", 20_000, 20), Part: windows, U: 3, Solar: 1}
	plant := func(id string, m *system.Meter) *system.Plant {
		return &system.Plant{Asset: asset(id, 0, 20), Until: system.Never, Max: math.Inf(1), PerSize: 1, Meter: m}
	}
	h.boiler, h.tank, h.pv, h.battery = plant("boiler", h.gas), plant("tank", nil), plant("pv", h.grid), plant("battery", h.grid)
	h.boiler.Converter = &system.Converter{
		Modes: []system.Mode{{Serves: system.Heat, Efficiency: constant(1)}}, Available: constant(1), Rated: 1, AtDesign: 1,
	}
	h.tank.Store = &system.Store{Serves: system.Heat}
	h.pv.Generator = &system.Generator{Yield: constant(0.1)}
	h.battery.Store = &system.Store{Serves: system.Electricity, Efficiency: 1, Duration: 1}
	h.site = &system.Site{
		Climate:  system.Climate{Decl: system.Decl{Kind: "climate"}},
		Building: system.Building{UA: 100, Usage: 1, Indoor: constant(20), Upper: constant(26), Electricity: constant(1), Meter: h.grid},
		Parts:    []*system.Part{windows}, Options: []*system.Option{h.better, h.other},
		Plants: []*system.Plant{h.boiler, h.tank, h.pv, h.battery}, Meters: []*system.Meter{h.grid, h.gas},
	}
	h.System = &system.System{
		Source:   &diag.Source{Name: "house.lcc", Text: "require"},
		Calendar: system.Calendar{Terms: money.Terms{Rate: 0.05, Horizon: 10}, Stages: []int{0, 4, 7}, Known: 3},
		Futures:  []*system.Future{{Probability: 1, Sites: []*system.Site{h.site}}},
	}
	h.design = system.Design{"better": {From: 1, To: 3}}
	for _, p := range h.site.Plants {
		h.design[p.ID] = system.Placement{To: 3, Size: 4}
	}
	for _, need := range []float64{2, 1, 1} {
		h.stages = append(h.stages, system.Operation{Plants: map[string]system.Flows{"boiler": buys(system.Heat, constant(need))}})
	}
	h.decision = &system.Decision{Futures: []system.Course{{Design: h.design, Operation: [][]system.Operation{h.stages}}}}
	return h
}

func buys(bus system.Bus, bought series.Series) system.Flows {
	return system.Flows{Bought: map[system.Bus]series.Series{bus: bought}}
}

// everyOther has one value in the even hours and another in the odd.
func everyOther(even, odd float64) series.Series {
	return series.Hourly(func(hour int) float64 { return []float64{even, odd}[hour%2] })
}

// cycle has the battery take so much in each even hour of the first stage, and
// give it to the building and the grid in the next.
func (h *house) cycle(discharged, exported float64) {
	taken := everyOther(discharged+exported, 0)
	h.stages[0].Plants["battery"] = system.Flows{
		Charged: taken, Discharged: everyOther(0, discharged), Exported: everyOther(0, exported),
		Content: map[system.Bus]series.Series{system.Electricity: taken},
	}
}

// secondFuture adds a future that is like the first, and returns its design.
func (h *house) secondFuture() system.Design {
	first := h.Futures[0]
	first.Name, first.Probability = "one", 0.75
	h.Futures = append(h.Futures, &system.Future{Decl: system.Decl{Name: "two"}, Probability: 0.25, Sites: first.Sites})
	design := maps.Clone(h.design)
	h.decision.Futures = append(h.decision.Futures, system.Course{Design: design, Operation: [][]system.Operation{h.stages}})
	return design
}

func (h *house) require(q *formula.Quantity, most float64) *system.Rule {
	rule := system.AtMost(q, most)
	rule.Span = diag.Span{Source: h.Source, End: 7}
	h.site.Rules = append(h.site.Rules, rule)
	return rule
}

func (h *house) check(t *testing.T) *audit.Audit {
	t.Helper()
	a, err := audit.Check(h.System, h.decision, 1e-6)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-7*max(1, math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}
