package compiler_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

const twoStages = "study rate 0% horizon 10 currency EUR start 2030 stages [2030, 2035]\n"

func TestFlipsFindChangesOfTiming(t *testing.T) {
	// Waiting five years loses 4,380 of savings, and gains the surcharge.
	s := compile(t, twoStages+lossyHouse+"param surcharge = 0\nmeasure seal cost 100 + (surcharge if year < 2035 else 0) saves 100 life 10")
	result := sweep(t, s, compiler.SweepOptions{Vary: []string{"surcharge=0,9000"}, Flips: true})
	if len(result.Flips) != 1 || !result.Staged || result.Points[1].Years["seal"] != 2035 {
		t.Fatalf("got %+v", result)
	}
	if flip := result.Flips[0]; !near(flip.Value, 4330, 1e-6) || flip.From.Years["seal"] != 2030 || flip.To.Years["seal"] != 2035 {
		t.Errorf("got %+v, want the seal put off from 4,330", flip)
	}
}

func TestParetoOfPrimaryEnergyLimitsTheLastStage(t *testing.T) {
	house := strings.NewReplacer("ua 1000", "ua 1000 area 400", "co2 0.25", "primary 2 if year < 2037 else 1").Replace(lossyHouse)
	s := compile(t, twoStages+house+"measure a cost 10_760 saves 100 life 10\nmeasure z cost 12_760 saves 100 life 10")
	curve := sweep(t, s, compiler.SweepOptions{Pareto: "primary"}).Pareto
	var got []string
	for _, p := range append(curve.Points, *curve.Baseline) {
		got = append(got, fmt.Sprintf("%.0f %.0f %d", p.Value, p.LCC, p.Years["a"]))
	}
	if want := []string{"175200 87600 0", "157680 88600 2035", "140160 90600 2035", "175200 87600 0"}; !slices.Equal(got, want) || curve.Area != 400 {
		t.Errorf("got %q for %v m², want %q", got, curve.Area, want)
	}
	if _, err := s.Sweep(t.Context(), compiler.SweepOptions{Pareto: "co2"}); err == nil || !strings.Contains(err.Error(), "no tariff states co2") {
		t.Errorf("a curve without factors gives %v", err)
	}
}

func TestTheCurveEndsAtTheLeastOfTheWorstYear(t *testing.T) {
	// Wood lowers the emissions evenly, and the last year's are a tenth of the first's.
	house := strings.Replace(lossyHouse, "co2 0.25", "co2 0.25 if year < 9 else 0.025", 1)
	s := compile(t, "study rate 0% horizon 10 currency EUR\n"+house+"boiler wood cost 0 efficiency 1 max 1\ntariff wood energy 0.2 co2 0")
	points := sweep(t, s, compiler.SweepOptions{Pareto: "co2"}).Pareto.Points
	if last := points[len(points)-1]; len(points) < 20 || !near(last.Value, 0.9*21_900, 1e-4) {
		t.Errorf("the curve has %d points, and ends at %v kg", len(points), last.Value)
	}
}

func TestTheTornadoLeavesDatesAlone(t *testing.T) {
	s := compile(t, twoStages+lossyHouse+`param ban = 2035
measure seal cost 100 if year < ban else 90 saves 100 earliest 2030 latest 2035
scenario only probability 100% with ban = 2035`)
	var names []string
	for _, bar := range sweep(t, s, compiler.SweepOptions{Tornado: true}).Tornado.Bars {
		names = append(names, bar.Name[strings.LastIndex(bar.Name, ".")+1:])
	}
	for _, date := range []string{"start", "stages", "earliest", "latest", "ban", "probability"} {
		if slices.Contains(names, date) || !slices.Contains(names, "saves") {
			t.Errorf("the bars are %v", names)
		}
	}
}

func TestRowsOfATable(t *testing.T) {
	s := compile(t, oneYear+lossyHouse+"measure seal cost 500 saves 100")
	options := table("Address,BUILDING.B.UA\n\"1 High\x1b[2J St\",1000\n2 Low St,500\n")
	options.Regret = true
	result := sweep(t, s, options)
	row := result.Points[1].Row
	if row.Investment != 500 || !near(*row.NetSavings, 376, 1e-9) || !near(row.Energy, 35_040, 1e-9) || !near(row.CO2, 8760, 1e-9) ||
		len(row.Plants) != 1 || !near(row.Plants[0].Size, 4, 1e-6) {
		t.Errorf("got %+v", row)
	}
	if result.Points[0].Values[0] != "1 High [2J St" || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "Address") {
		t.Errorf("got %q, with the warnings %q", result.Points[0].Values, result.Warnings)
	}
	if result.Regret != nil {
		t.Errorf("different buildings have the safest choice %+v", result.Regret)
	}
	for _, text := range []string{"tariff.oil.energy\n0.01\n0.2\n", "scenario,building.b.ua\nleaky,1000\ntight,500\n"} {
		options = table(text)
		if options.Regret = true; sweep(t, s, options).Regret == nil {
			t.Errorf("one building has no safest choice in:\n%s", text)
		}
	}
}

type brokenSolver struct{}

func (brokenSolver) Solve(context.Context, *model.Model, model.Options) (*model.Solution, error) {
	panic("out of order")
}

func TestAPanicInASweepIsAFault(t *testing.T) {
	s := compile(t, oneYear+lossyHouse)
	for _, options := range []compiler.SweepOptions{
		{Vary: []string{"building.b.ua=1:500:1"}, Solver: brokenSolver{}},
		{Vary: []string{"building.b.ua=1:500:1"}, Point: func(plan.Point) error { panic("out of order") }},
	} {
		if _, err := s.Sweep(t.Context(), options); !errors.Is(err, compiler.ErrFault) || !strings.Contains(err.Error(), "out of order") {
			t.Errorf("got %v", err)
		}
	}
}
