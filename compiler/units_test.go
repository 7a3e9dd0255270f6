package compiler_test

import (
	"math"
	"testing"

	"lccc/compiler"
)

// Each price is 0.1 EUR/kWh, by the definitions of its units.
func TestUnitsOfVolumeMassAndTime(t *testing.T) {
	for _, price := range []string{
		"1 EUR/m3 / (10 kWh/m³)",
		"1 EUR/litre / (10 MWh/m3)",
		"3.785411784 EUR/gallon / (10 kWh/litre)",
		"2.8316846592 EUR/CCF / (10 kWh/m3)",
		"200 g/kWh * 500 EUR/tonne",
		"50 g/MJ * (1/1.8) EUR/kg",
		"0.1 EUR / (3600 kJ)",
		"1 EUR/kg * 100 gram/kWh",
		"0.1 EUR / (4 kW * 15 minutes)",
	} {
		script := compiler.Script{Name: "a.lcc", Text: []byte("tariff t energy " + price)}
		billing, err := compiler.Bill([]compiler.Script{script}, compiler.BillOptions{Load: "1000"})
		if err != nil {
			t.Errorf("%s: %v", price, err)
		} else if got := billing.Bills[0].Total; math.Abs(got-100) > 1e-9 {
			t.Errorf("%s: 1,000 kWh cost %v, want 100", price, got)
		}
	}
}

// Each yield is 0.5 kW for each kW of panels, all year.
func TestAYieldMayBeAMeanPower(t *testing.T) {
	for _, yield := range []string{"4380", "12 kWh/kW/day", "0.5 kWh/kW/h", "0.5 kW/kW", "500 W/kW", "(1 if time in 06:00..18:00 else 0) kW/kW"} {
		p := solve(t, oneYear+"building b ua 0 electricity 1 kW tariff t; tariff t energy 1; pv roof cost 0*P size 1 always yield "+yield)
		if !near(p.LCC, 4380, 1e-9) {
			t.Errorf("with a yield of %s the LCC is %v, want 4380", yield, p.LCC)
		}
	}
}
