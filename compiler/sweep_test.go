package compiler_test

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
)

func sweep(t *testing.T, s *compiler.Study, options compiler.SweepOptions) *plan.Sweep {
	t.Helper()
	result, err := s.Sweep(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestSweepsOfThePaper(t *testing.T) {
	for name, vary := range map[string][]string{
		"district-price.csv": {"tariff.dh.energy=0.25:0.6:0.05"},
		"window-grid.csv":    {"window.W2.cost=2100,2300,2500", "window.W2.u=1:2.5:0.5"},
	} {
		points, rows := sweep(t, compileFile(t, paper), compiler.SweepOptions{Vary: vary}).Points, reference(t, name)
		if len(points) != len(rows) {
			t.Fatalf("%s: %d points, want %d", name, len(points), len(rows))
		}
		for i, row := range rows {
			p, n := points[i], len(vary)
			if number(t, p.Values[n-1]) != number(t, row[n-1]) || !near(*p.LCC, number(t, row[n]), 2e-6) || strings.Join(p.Chosen, " ") != row[n+1] {
				t.Errorf("got %v %v %v, want %v", p.Values, *p.LCC, p.Chosen, row)
			}
		}
	}
}

func TestFlips(t *testing.T) {
	row := reference(t, "district-price-flips.csv")[0]
	for vary, scale := range map[string]float64{"0.25:0.6:0.05": 1, "0.6,0.25": 1, "25:60 öre/kWh": 100} {
		flips := sweep(t, compileFile(t, paper), compiler.SweepOptions{Vary: []string{"tariff.dh.energy=" + vary}, Flips: true}).Flips
		if len(flips) != 1 || !near(flips[0].Value/scale, number(t, row[0]), 1e-5) ||
			strings.Join(flips[0].From.Chosen, " ") != row[1] || strings.Join(flips[0].To.Chosen, " ") != row[2] {
			t.Errorf("%s: got %+v, want %v", vary, flips, row)
		}
	}
	// Two flips between one pair of points, the second to no plan at all.
	s := compile(t, oneYear+"building b ua 0\nparam x = 0\nmeasure m cost 3 - x saves 0\nvar v max 7\nrequire v >= x")
	flips := sweep(t, s, compiler.SweepOptions{Vary: []string{"x=0,10"}, Flips: true}).Flips
	if len(flips) != 2 || !near(flips[0].Value, 3, 1e-6) || !near(flips[1].Value, 7, 1e-6) || flips[1].To.Status != plan.Infeasible {
		t.Errorf("got %+v, want flips at 3 and 7", flips)
	}
}

func TestTheLeastRegretIsThatOfAllPlans(t *testing.T) {
	prices := []string{"0.25", "0.4", "0.5", "0.6"}
	want := plan.Regret{Regret: math.Inf(1)}
	for _, window := range []string{"W1 + W2 + W3 + W4 == 0", "W1 == 1", "W2 == 1", "W3 == 1", "W4 == 1"} {
		for _, plant := range []string{"oil == 1 and dh == 0", "oil == 0 and dh == 1", "oil + dh == 2"} {
			held := plan.Regret{}
			for _, price := range prices {
				script := "use \"" + paper + "\"\n"
				forced := solve(t, script+"require "+window+" and "+plant, "tariff.dh.energy="+price)
				held.Chosen, held.Regret = forced.Chosen, max(held.Regret, forced.LCC-solve(t, script, "tariff.dh.energy="+price).LCC)
			}
			if held.Regret < want.Regret {
				want = held
			}
		}
	}
	result := sweep(t, compileFile(t, paper), compiler.SweepOptions{Vary: []string{"tariff.dh.energy=" + strings.Join(prices, ",")}, Regret: true})
	if got := result.Regret; !got.Proved || !slices.Equal(got.Chosen, want.Chosen) || !near(got.Regret, want.Regret, 1e-6) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if slices.ContainsFunc(result.Points, func(p plan.Point) bool { return slices.Equal(p.Chosen, want.Chosen) }) {
		t.Error("this plan was meant to be best nowhere")
	}
}

func TestTornado(t *testing.T) {
	bars := sweep(t, compileFile(t, paper), compiler.SweepOptions{Tornado: true}).Tornado.Bars
	if !slices.IsSortedFunc(bars, func(a, b plan.Bar) int { return int(b.Swing - a.Swing) }) {
		t.Error("the bars are not ranked")
	}
	bar := bars[slices.IndexFunc(bars, func(b plan.Bar) bool { return b.Name == "window.W1.cost" })]
	low := solve(t, "use \""+paper+"\"", "window.W1.cost=1600")
	if !near(*bar.Low.LCC, low.LCC, 1e-9) || !slices.Equal(bar.High.Chosen, []string{"dh"}) {
		t.Errorf("got %+v", bar)
	}
}

func TestPareto(t *testing.T) {
	// Each measure saves 876 kg; the first pays for itself, and the others cost 1,000 and 2,000 net.
	s := compile(t, oneYear+`climate c temperature 10 design 0; building b ua 1000
boiler oil cost 0 efficiency 1; tariff oil energy 1 co2 0.1
measure a cost 8000 saves 100; measure b2 cost 9760 saves 100; measure c2 cost 10760 saves 100`)
	var got []string
	for _, p := range sweep(t, s, compiler.SweepOptions{Pareto: "co2"}).Pareto.Points {
		got = append(got, fmt.Sprintf("%.0f %.0f", p.Value, p.LCC))
	}
	if want := []string{"7884 86840", "7008 87840", "6132 89840"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func table(text string) compiler.SweepOptions {
	return compiler.SweepOptions{TableName: "rows.csv", Table: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }}
}

func TestABadRowStopsNoOther(t *testing.T) {
	s := compile(t, site+"boiler oil cost 60*P max 100")
	points := sweep(t, s, table("name;building.b.ua (kW/K)\nA;1,5\nB;lots\nC;9\nD;\nE;-1\nF;2\n")).Points
	var got []string
	for _, p := range points {
		line, _, _ := strings.Cut(p.Message, ": ")
		got = append(got, p.Values[0]+" "+string(p.Status)+" "+line)
	}
	want := []string{"A optimal ", "B error rows.csv:3", "C infeasible rows.csv:4", "D error rows.csv:5", "E error rows.csv:6", "F optimal "}
	if !slices.Equal(got, want) || !near(*points[5].LCC, solve(t, site+"boiler oil cost 60*P").LCC, 1e-9) {
		t.Errorf("got %q, want %q", got, want)
	}
	if _, err := s.Sweep(t.Context(), table("building.b.au\n1\n")); err == nil || !strings.Contains(err.Error(), "did you mean building.b.ua?") {
		t.Errorf("a misspelt column gives %v", err)
	}
}

func TestRanges(t *testing.T) {
	s := compile(t, oneYear+"building b ua 0\nparam x = 0")
	for vary, want := range map[string]string{
		"0.1:0.35:0.1": "0.1 0.2 0.3", "-0.3:0.1:0.1": "-0.3 -0.2 -0.1 0 0.1", "3:1:-1": "3 2 1", "0:2%:1%": "0% 1% 2%",
		"1:2:1 MWh": "1 MWh 2 MWh", "5:5:1": "5", "1e3:2_000:1000": "1000 2000", "[1, 2],min(3, 4)": "[1, 2] min(3, 4)",
	} {
		var got []string
		for _, p := range sweep(t, s, compiler.SweepOptions{Vary: []string{"x=" + vary}}).Points {
			got = append(got, p.Values[0])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %q, want %s", vary, got, want)
		}
	}
	for _, vary := range []string{"x", "x=", "x=1:2:0", "x=2:1:1", "x=0,5:1,5:0,5", "x=0.03:7%:1%", "x=0:1:1e-9", "x=1,,2", "x=a:b:c"} {
		if (compiler.SweepOptions{Vary: []string{vary}}).Validate() == nil {
			t.Errorf("%s is accepted", vary)
		}
	}
}

func TestWhatFinishedSurvivesAStop(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var values []string
	result, err := compileFile(t, paper).Sweep(ctx, compiler.SweepOptions{Vary: []string{"window.W2.cost=1:100000:1"}, Point: func(p plan.Point) error {
		if values = append(values, p.Values[0]); len(values) == 10 {
			stop()
		}
		return nil
	}})
	if err != nil || !result.Stopped || len(values) < 10 || len(values) > 1e4 || values[len(values)-1] != fmt.Sprint(len(values)) {
		t.Errorf("got %+v, %v, after %d points", result, err, len(values))
	}
}
