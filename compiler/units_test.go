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
