package compiler_test

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lccc/backends/solver"
	"lccc/compiler"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

const paper = "../testdata/cases/core/paper-4-district.lcc"

// reference returns the rows of a table of answers, without its header.
func reference(t *testing.T, name string) [][]string {
	text, err := os.ReadFile("../testdata/sweeps/" + name)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func number(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestAlternativesOfThePaper(t *testing.T) {
	p, err := compileFile(t, paper).Solve(t.Context(), compiler.SolveOptions{Alternatives: 5})
	if err != nil || len(p.Alternatives) != 5 {
		t.Fatalf("got %+v, %v", p, err)
	}
	for i, row := range reference(t, "alternatives.csv") {
		if got := p.Alternatives[i]; !near(got.LCC, number(t, row[1]), 2e-6) || strings.Join(got.Chosen, " ") != row[2] {
			t.Errorf("got %+v, want %v", got, row)
		}
	}
	if second := p.Alternatives[1]; len(second.Added) != 0 || !slices.Equal(second.Dropped, []string{"W1@windows"}) {
		t.Errorf("the second differs by %+v", second)
	}
}

func TestPlantOfNoSizeIsNoNewPlan(t *testing.T) {
	script := site + "boiler oil cost 60*P\nboiler dear cost 900*P tariff oil\nboiler dearer cost 5 + 900*P tariff oil"
	p, err := compile(t, script).Solve(t.Context(), compiler.SolveOptions{Alternatives: 10})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, other := range p.Alternatives {
		got = append(got, strings.Join(other.Chosen, "+"))
	}
	if len(got) < 3 || !slices.Equal(got[:2], []string{"oil", "dear"}) || slices.ContainsFunc(got[1:], func(names string) bool { return strings.Contains(names, "oil") }) {
		t.Errorf("the plans are %v", got)
	}
}

// Just below its break-even price an option is chosen, and just above it not.
func TestBreakEvenPricesAreWhereThePlanChanges(t *testing.T) {
	for _, budget := range []string{"", "require investment <= 250_000"} {
		script := site + "param a = 1; param h = 1\nboiler oil cost 55000 + 60*P\nwindow W cost 3000*a u 1.2\n" +
			"heatpump hp cost h*(900_000 + 19_000*Q) cop 3 tariff oil life 15\n" + budget
		p, err := compile(t, script).Solve(t.Context(), compiler.SolveOptions{WhyNot: true})
		if err != nil || len(p.PassedOver) != 2 {
			t.Fatalf("got %+v, %v", p, err)
		}
		for i, param := range []string{"a", "h"} {
			over := p.PassedOver[i]
			if over.BreakEven == nil {
				t.Fatalf("%+v has no break-even price", over)
			}
			for factor, want := range map[float64]bool{0.999: true, 1.001: false} {
				chosen := solve(t, script, fmt.Sprintf("%s=%v", param, factor**over.BreakEven/over.Price)).Chosen
				if slices.Contains(chosen, over.Name) != want {
					t.Errorf("at %v of the break-even price of %+v, the plan is %v", factor, over, chosen)
				}
			}
			if budget == "" {
				if forced := solve(t, script+"require "+over.Name+" == 1"); !near(forced.LCC-p.LCC, over.Extra, 1e-6) {
					t.Errorf("forcing %s adds %v, not %v", over.Name, forced.LCC-p.LCC, over.Extra)
				}
			}
		}
	}
}

func TestBaseline(t *testing.T) {
	p, err := compileFile(t, paper).Solve(t.Context(), compiler.SolveOptions{})
	if err != nil {
		t.Fatal(err)
	}
	// The building as it stands is the paper's first case.
	if b := p.Baseline; !near(b.LCC, 2868672.44, 1e-8) || !near(b.NetSavings, b.RunningSavings-b.ExtraCapital, 1e-9) || !near(b.NetSavings, 675399.91, 1e-7) {
		t.Errorf("got %+v", b)
	}
	const measure = "study rate 0% horizon 10 currency SEK\nclimate c temperature 10 design 0\nbuilding b ua 1000\n" +
		"tariff oil energy 1 co2 0.25\nmeasure m cost 30_000 saves 100\nboiler oil cost 0 efficiency 1"
	// The measure saves 8,760 kWh a year. The cap does not bind the baseline.
	b := solve(t, measure+" remaining 10\nrequire co2 <= 20_000").Baseline
	if !near(*b.SIR, 2.92, 1e-9) || *b.SimplePayback != 4 || !near(b.EnergySaved, 8760, 1e-9) || !near(b.CO2Saved, 2190, 1e-9) {
		t.Errorf("got %+v", b)
	}
	for _, plant := range []string{"", " remaining 10 max 19"} {
		if p := solve(t, measure+plant); p.Baseline != nil || !strings.Contains(p.NoBaseline, "no baseline") {
			t.Errorf("with %q the baseline is %+v, %q", plant, p.Baseline, p.NoBaseline)
		}
	}
}

// NIST BLCC 5.3, "Lighting/Daylighting": the published LCC of the existing system.
func TestNISTLighting(t *testing.T) {
	p := solve(t, `study rate 3.1% horizon 15 currency USD
building office ua 0 electricity 1_082_633 tariff power
expense upkeep annual 5600 escalation 0.1%
tariff power energy 0.046 annual 30105 escalation [-3.93, -3.44, 1.24, 1.85, 0.57, 2.45, 1.95, 0.57, -0.04, 0.35, 0.77, 0.76, 0.84, 0.21, 0.02]/100`)
	if !near(p.LCC, 1_005_494, 5e-4) {
		t.Errorf("LCC %.0f, want 1,005,494", p.LCC)
	}
}

// tampered is a solver whose answers are changed on their way out.
type tampered func(*model.Model, *model.Solution)

func (tamper tampered) Solve(ctx context.Context, m *model.Model, o model.Options) (*model.Solution, error) {
	solution, err := solver.Solver{}.Solve(ctx, m, o)
	if err == nil && solution.Values != nil {
		tamper(m, solution)
	}
	return solution, err
}

func TestAWrongAnswerIsAFaultAndNoResult(t *testing.T) {
	scale := func(name string, factor float64) tampered {
		return func(m *model.Model, s *model.Solution) {
			for j, v := range m.Vars {
				if v.String() == name {
					s.Values[j] *= factor
				}
			}
		}
	}
	for want, wrong := range map[string]tampered{
		"supplies":            scale("dh.buys.2", 0.99),
		"design temperature":  scale("dh.P", 0.99),
		"supplies 0 kWh":      scale("dh", 0),
		"when priced again":   scale("dh.P", 1.01),
		"the model says from": func(_ *model.Model, s *model.Solution) { s.Bound *= 1.01 },
	} {
		p, err := compileFile(t, paper).Solve(t.Context(), compiler.SolveOptions{Solver: wrong})
		if p != nil || !errors.Is(err, compiler.ErrFault) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a fault that says %q", err, want)
		}
	}
}

func TestASolutionOnTheEdgeOfABand(t *testing.T) {
	const boiler = oneYear + "building b ua 0 hot_water 5 kW\nboiler t efficiency 1 cost "
	adopt := func(script string) (*plan.Plan, error) {
		elsewhere := func(m *model.Model) (*model.Solution, error) {
			return solver.Solver{}.Solve(t.Context(), m, model.Options{})
		}
		return compile(t, script).Solve(t.Context(), compiler.SolveOptions{Solution: elsewhere})
	}
	if p, err := adopt(boiler + "20 + P if P <= 8 else P\ntariff t energy 0"); err != nil || !near(p.LCC, 8, 1e-9) {
		t.Errorf("a band that the plan can enter gives %+v, %v", p, err)
	}
	_, err := adopt(boiler + "0\ntariff t monthly 100 if peak < 5 else 200\nboiler dear cost 1e6\ntariff dear energy 0")
	if err == nil || !strings.Contains(err.Error(), "cannot enter") {
		t.Errorf("a band that the plan cannot enter gives %v", err)
	}
}

func TestAStoppedSolveKeepsItsPlan(t *testing.T) {
	var stopped tampered = func(_ *model.Model, s *model.Solution) { s.Status, s.Bound = model.Stopped, 0.9*s.Objective }
	p, err := compileFile(t, paper).Solve(t.Context(), compiler.SolveOptions{Solver: stopped})
	if err != nil || p.Status != plan.Stopped || !near(*p.Gap, 0.1, 1e-9) {
		t.Errorf("got %+v, %v", p, err)
	}
}

// At its price the measure loses least in year 5, where half of the price comes
// back as residual value. It is first chosen in year 0, for the 131.40 that it saves.
func TestWhyNotKeepsTheYearOfEachPlan(t *testing.T) {
	p, err := compile(t, `study rate 0% horizon 10 currency EUR stages [0, 5]
climate c temperature 10 design -10
building b ua 100
measure m cost 300 saves 10 life 10
boiler gas cost 0 efficiency 1 size 5 remaining 20
tariff gas energy 0.02 if year < 5 else 0.01`).Solve(t.Context(), compiler.SolveOptions{WhyNot: true})
	if err != nil {
		t.Fatal(err)
	}
	over := p.PassedOver[0]
	if !near(over.Extra, 150-43.8, 1e-6) || over.Year != 5 || !near(*over.BreakEven, 131.4, 1e-5) || over.PriceYear == nil || *over.PriceYear != 0 {
		t.Errorf("got %+v", over)
	}
}

// At its price the pump is held at the least size allowed. It is first chosen at
// the 1 kW that the building always needs, where it saves 5,840 over the ten years.
func TestWhyNotKeepsTheSizeOfEachPlan(t *testing.T) {
	p, err := compile(t, `study rate 0% horizon 10 currency EUR
climate c temperature 10 design -10
building b ua 100
heatpump pump cost 1000 + 9000*Q cop 3 tariff gas life 10
require pump.Q >= 0.5*pump
boiler gas cost 0 efficiency 1 size 5 remaining 20
tariff gas energy 0.1`).Solve(t.Context(), compiler.SolveOptions{WhyNot: true})
	if err != nil {
		t.Fatal(err)
	}
	over := p.PassedOver[0]
	if !near(over.Extra, 5500-2920, 1e-6) || !near(over.ForcedSize, 0.5, 1e-6) || !near(over.Size, 1, 1e-6) || !near(over.Price, 10_000, 1e-6) || !near(*over.BreakEven, 5840, 1e-5) {
		t.Errorf("got %+v", over)
	}
}
