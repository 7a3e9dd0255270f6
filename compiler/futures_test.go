package compiler_test

import (
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
)

// tenYears is a building that needs 8,760 kWh a year and 3 kW, with nothing discounted.
const tenYears = `study rate 0% horizon 10 currency EUR stages [0, 5] known 5
climate c temperature 10 design -10
building b ua 100
`

// lateSaving has a measure that saves 876 kWh a year. From year 5 on that is worth
// 219 in the dear future, and 43.80 in the cheap one.
const lateSaving = tenYears + `param late = 0.01
param price = 300
measure m cost price saves 10 life 5
boiler gas cost 0 efficiency 1 size 5 remaining 20
tariff gas energy 0.01 if year < 5 else late
scenario cheap probability 50% with late = 0.01
scenario dear probability 50% with late = 0.05
`

func TestWhyNotLetsOneFutureBuyIt(t *testing.T) {
	p, err := compile(t, lateSaving).Solve(t.Context(), compiler.SolveOptions{WhyNot: true, Alternatives: 2})
	if err != nil {
		t.Fatal(err)
	}
	over := p.PassedOver[0]
	if !near(over.Extra, (300-219)/2.0, 1e-6) || !near(over.Extra, p.Alternatives[1].Extra, 1e-6) || !near(*over.BreakEven, 219, 1e-5) || over.Year != 5 {
		t.Errorf("got %+v, with the break-even price %v", over, *over.BreakEven)
	}
}

func TestPlanningForOneFutureKeepsTheLimitsOfTheOthers(t *testing.T) {
	p := solve(t, tenYears+`param top = 100
heatpump pump cost 100*Q cop 3 tariff gas life 10 max top
boiler gas cost 10*P efficiency 1 life 10
tariff gas energy 0.1
scenario free probability 50% with top = 100
scenario tight probability 50% with top = 0.5`)
	if free, tight := p.Scenarios[0].PlannedFor, p.Scenarios[1].PlannedFor; free.Status != plan.Infeasible || !near(*tight.LCC, p.LCC, 1e-6) {
		t.Errorf("got %+v and %+v", free, tight)
	}
}

func TestPlanningForOneFutureSettlesTheVars(t *testing.T) {
	// Subscribing to 10 kW costs 500 a year, and 2,000 more if the load is 20 kW.
	p := solve(t, oneYear+`param load = 10
var subscribed max 100
building b ua 0 electricity load*8760 tariff power
tariff power energy 0 annual 50*subscribed + 200*max(0, peak - subscribed)
scenario low probability 50% with load = 10
scenario high probability 50% with load = 20`)
	if low, high := *p.Scenarios[0].PlannedFor.LCC, *p.Scenarios[1].PlannedFor.LCC; !near(low, 1500, 1e-6) || !near(high, 1000, 1e-6) {
		t.Errorf("got %v and %v, want 1500 and 1000", low, high)
	}
}

func TestFuturesShareTheSizeThatIsPriced(t *testing.T) {
	// The energy costs 2,190 or 4,380, and the design load takes a Q of 3 kW.
	const start = tenYears + `param c = 4
tariff gas energy 0.1
scenario good probability 50% with c = 4
scenario poor probability 50% with c = 2
heatpump h cop c tariff gas life 10 latest 0 `
	for attributes, want := range map[string]struct{ price, heat float64 }{
		"cost 100*Q": {300, 3}, "cost 100*Q size 5": {500, 5}, "cost 100*Q min 4": {400, 4}, "cost 0*Q": {0, 3},
		"cost 100*Q grant 900 if Q >= 6 else 0": {0, 6}, "cost 100*P": {150, 6},
		"cost 100*Q if c == 4 else 400*P": {600, 6},
	} {
		p := solve(t, start+attributes)
		if len(p.Items) != 1 || !near(p.LCC, 3285+want.price, 1e-6) || !near(p.Items[0].HeatRating, want.heat, 1e-4) {
			t.Errorf("with %s the LCC is %v, for %+v", attributes, p.LCC, p.Items)
		}
		if poor := p.Scenarios[1].PlannedFor; !near(*poor.LCC, p.LCC, 1e-6) {
			t.Errorf("with %s, planning for the poor COP costs %v", attributes, *poor.LCC)
		}
	}
}

func TestAConflictBetweenScenarios(t *testing.T) {
	const start = tenYears + twoFutures
	for script, says := range map[string][]string{
		"boiler gas cost P min 20*x max 10 + 90*x": {
			"in scenario one, P of boiler gas is at most 10 kW", "in scenario two, P of boiler gas is at least 20 kW"},
		"boiler gas cost P\nmeasure m cost 1 saves 1\nrequire m.installed == x": {"what is installed before year 5, must be the same"},
	} {
		_, err := compile(t, start+script).Solve(t.Context(), compiler.SolveOptions{})
		d := asNoPlan(t, err).Diagnostics[0]
		text := d.Message
		for _, note := range d.Notes {
			text += "\n" + note.Message
		}
		if slices.ContainsFunc(append(says, "each scenario has one by itself"), func(want string) bool { return !strings.Contains(text, want) }) {
			t.Errorf("%s\nis explained so:\n%s", script, text)
		}
	}
}

func TestNoBaselineSaysWhatIsTooSmall(t *testing.T) {
	p := solve(t, tenYears+"tariff gas energy 0.1\nboiler gas cost P efficiency 1 size 2 remaining 5\nboiler more cost P tariff gas")
	if !strings.Contains(p.NoBaseline, "the design load is 3 kW; gas can give 2 kW at most") {
		t.Errorf("got %q", p.NoBaseline)
	}
}

func TestFlipsFindWhatOnlyOneFutureBuys(t *testing.T) {
	flips := sweep(t, compile(t, lateSaving), compiler.SweepOptions{Vary: []string{"price=100,250"}, Flips: true}).Flips
	if len(flips) != 1 || !near(flips[0].Value, 219, 1e-6) || flips[0].From.Years["m"] != 5 {
		t.Errorf("got %+v", flips)
	}
}

func TestTheCurveNamesWhatOnlyOneFutureBuys(t *testing.T) {
	s := compile(t, strings.Replace(lateSaving, "else late", "else late co2 20*late", 1))
	points := sweep(t, s, compiler.SweepOptions{Pareto: "co2"}).Pareto.Points
	if len(points) != 2 || !slices.Equal(points[1].Chosen, []string{"gas", "m"}) || !near(points[1].LCC-points[0].LCC, 40.5, 1e-6) {
		t.Errorf("got %+v", points)
	}
}

func TestLifeLeftIsCreditedInExpectation(t *testing.T) {
	// Half of the life is left, of a renewal that costs 10,000 in one future of two.
	p := solve(t, tenYears+`param price = 0
tariff gas energy 0.1
boiler gas cost 10*P efficiency 1
glazing g area 10 u 3 renewal price remaining 30 life 40
window w cost 400 u 1
scenario free probability 50% with price = 0
scenario dear probability 50% with price = 1000`)
	if len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], "with the same credit, 2,500 EUR") {
		t.Errorf("got %q", p.Warnings)
	}
}

// twoFutures adds a param x, which is 0 in the first scenario and 1 in the second.
const twoFutures = "tariff gas energy 0.1\nparam x = 0\nscenario one probability 50% with x = 0\nscenario two probability 50% with x = 1\n"

func TestNoBaselineNamesTheNeedWithoutASource(t *testing.T) {
	start := strings.Replace(tenYears, "ua 100", "ua 100 hot_water 1000*x", 1) + twoFutures + "boiler new cost P tariff gas\n"
	for serves, want := range map[string]string{"heating": "No source of hot water", "hot_water": "No source of room heat"} {
		if p := solve(t, start+"boiler gas cost P remaining 3 serves "+serves); !strings.HasPrefix(p.NoBaseline, want) {
			t.Errorf("got %q, want %q", p.NoBaseline, want)
		}
	}
}

func TestAnEndlessVarNamesTheExpenseOfAnyFuture(t *testing.T) {
	s := compile(t, tenYears+twoFutures+"boiler gas cost P\nvar v\nexpense e annual -v if x == 1 else 0")
	_, err := s.Solve(t.Context(), compiler.SolveOptions{})
	if notes := asNoPlan(t, err).Diagnostics[0].Notes; len(notes) != 1 || notes[0].Message != "expense e depends on it" {
		t.Errorf("got %v", err)
	}
}
