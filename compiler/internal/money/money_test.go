package money

import (
	"math"
	"testing"
)

func everyYear(t Terms) (sum float64) {
	for _, worth := range t.Yearly(nil, t.Horizon) {
		sum += worth
	}
	return sum
}

func TestUniformPresentValueFactors(t *testing.T) {
	for _, c := range []struct {
		terms Terms
		want  float64
	}{{Terms{0.01, 5}, 4.85}, {Terms{0.04, 10}, 8.11}, {Terms{0.07, 15}, 9.11}, {Terms{0.1, 20}, 8.51}, {Terms{0.05, 50}, 18.26}} {
		if got := everyYear(c.terms); math.Abs(got-c.want) > 0.005 {
			t.Errorf("%v: got %v, want %v", c.terms, got, c.want)
		}
	}
}

// Gustafsson (2001): 145.2 m² of windows at 2,000 SEK, renewed now or in ten years.
func TestPurchasesOfThePaper(t *testing.T) {
	for first, want := range map[float64]float64{0: 349_150, 10: 202_647} {
		got := 0.0
		for _, purchase := range (Terms{0.05, 50}).Purchases(Schedule{first, 30}, 50) {
			got += 290_400 * purchase.Worth
		}
		if math.Abs(got-want) > 1.5 {
			t.Errorf("from year %v: got %v, want %v", first, got, want)
		}
	}
}

// NIST BLCC 5.3's example of a heat pump against baseboard heating. Its energy
// escalation is not published, so energy is the even sum with its present value.
func TestCompareAsBLCCDoes(t *testing.T) {
	terms := Terms{0.03, 15}
	flow := func(capital, once map[int]float64, upkeep, energy float64) Flow {
		var f Flow
		for year := range terms.Horizon + 1 {
			running := once[year]
			if year > 0 {
				running += upkeep + energy/everyYear(terms)
			}
			discount := terms.Discount(float64(year))
			f.Capital, f.PresentCapital = append(f.Capital, capital[year]), append(f.PresentCapital, capital[year]*discount)
			f.Running, f.PresentRunning = append(f.Running, running), append(f.PresentRunning, running*discount)
		}
		return f
	}
	existing := flow(map[int]float64{0: 1500, 10: 600, 15: -450}, map[int]float64{10: 200}, 50, 13_784)
	pump := flow(map[int]float64{0: 3000, 15: -750}, map[int]float64{8: 600}, 100, 9419)
	g := terms.Compare(pump, existing)
	if math.Abs(g.RunningSavings-3443) > 1 || math.Abs(g.ExtraCapital-861) > 1 || math.Abs(*g.SIR-4) > 0.005 ||
		math.Abs(*g.AIRR-0.1297) > 5e-5 || *g.SimplePayback != 5 || *g.DiscountedPayback != 6 {
		t.Errorf("got %+v, SIR %v, AIRR %v, paybacks %v and %v", g, *g.SIR, *g.AIRR, *g.SimplePayback, *g.DiscountedPayback)
	}
	if worse := terms.Compare(existing, pump); worse.SIR != nil || worse.SimplePayback != nil {
		t.Errorf("the other way round gives %+v", worse)
	}
}
