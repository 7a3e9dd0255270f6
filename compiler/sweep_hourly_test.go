package compiler_test

import (
	"fmt"
	"reflect"
	"runtime"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
)

// hourlySite has a store, so all its hours are kept apart.
const hourlySite = `study rate 5% horizon 30 currency SEK
param price = 1
climate c temperature [-3, -2, 1, 6, 11, 15, 17, 16, 12, 7, 2, -1] design -18
building b ua 500 hot_water 10000
boiler oil cost 20000 + 100*P efficiency 0.8 life 20
tariff oil energy price
boiler element cost 60000 + 300*P efficiency 1 tariff power life 20
tariff power energy 0.5 if time in 00:00..06:00 else 1.2
storage tank cost 5000 + 300*S loss 0.01 life 30 max 100
`

func TestAnHourlySweepAgreesWithSingleSolves(t *testing.T) {
	sweepOn := func(cores int) []plan.Point {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		result, err := compile(t, hourlySite).Sweep(t.Context(), compiler.SweepOptions{Vary: []string{"price=0.4:0.9:0.1"}})
		if err != nil {
			t.Fatal(err)
		}
		return result.Points
	}
	points := sweepOn(1)
	if !reflect.DeepEqual(points, sweepOn(3)) {
		t.Error("three cores give other points than one")
	}
	if reflect.DeepEqual(points[0].Chosen, points[len(points)-1].Chosen) {
		t.Errorf("the plan is %v at both ends, so no change of plan is tested", points[0].Chosen)
	}
	for _, p := range points {
		if alone := solve(t, hourlySite, fmt.Sprint("price=", p.Values[0])); !near(*p.LCC, alone.LCC, 1e-8) {
			t.Errorf("at %s the sweep gives %v, and a single solve %v", p.Values[0], *p.LCC, alone.LCC)
		}
	}
}
