package stdlib_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
	"lccc/compiler/plan"
	"lccc/stdlib"
)

// The year starts on a Monday, so it has 261 weekdays: by month 23, 20, 22, 21,
// 23, 21, 22, 23, 20, 23, 22 and 21. November to March has 151 days, 108 of them
// weekdays.
const (
	// evenings is 28 kWh a day and 10,220 a year, and each day's peak is 5 kW.
	evenings = "5 kW if time in 18:00..19:00 else 1 kW"
	// nights is 32 kWh a day and 11,680 a year, with 9 kW in one hour of the night.
	nights = "9 kW if time in 02:00..03:00 else 1 kW"
	// twoDays is 8,784 kWh, with two hours of 13 kW in January.
	twoDays = "13 kW if date in [jan 10, jan 20] and time in 12:00..13:00 else 1 kW"
)

// bill is a year on a tariff, with the arithmetic of its price list.
type bill struct {
	path, with, currency, load string
	want                       float64
}

func shapeBills() []bill {
	return []bill{
		{"flat", "price = 0.4, fee = 10", "CHF", "1000", 400 + 12*10},
		{"time-of-use", "high_price = 3, low_price = 0.5, fee = 2", "CHF", "1 kW", 261*16*3 + (8760-261*16)*0.5 + 12*2},
		{"time-of-use", "high_hours = month in jun..aug", "CHF", "1 kW", 92*24*2 + (8760-92*24)*1},
		{"blocks", "price_1 = 0.3, limit_1 = 500, price_2 = 0.1", "CHF", "2000 kWh/month", 12 * (500*0.3 + 1500*0.1)},
		{"blocks", "limit_2 = 1500, price_3 = 0.5, fee = 7", "CHF", "2000 kWh/month", 12 * (7 + 1000*1 + 500*2 + 500*0.5)},
		{"blocks", "price_1 = 30 cent/kWh, limit_1 = 1.5 MWh, price_2 = 0.1", "EUR", "2000 kWh/month", 12 * (1500*0.3 + 500*0.1)},
		{"power-bands", "price = 0, power = peak", "CHF", "50 kW", 100 * 50},
		{"power-bands", "price = 0.1, power = peak", "CHF", "60 kW", 60*8760*0.1 + 1000 + 80*60},
		{"power-bands", "price = 0, power = peak, limit_2 = 100, fee_3 = 4000, rate_3 = 60", "CHF", "120 kW", 4000 + 60*120},
		{"demand-ratchet", "price = 0.1, fee = 5", "CHF", twoDays, 8784*0.1 + 12*5 + 10*13 + 11*10*6.5},
		{"demand-ratchet", "price = 0, lookback = 2", "CHF", twoDays, 10*13 + 2*10*6.5 + 9*10*1},
		{"top-peaks", "price = 0.1, fee = 5", "CHF", twoDays, 8784*0.1 + 12*5 + 10*(13+13+1)/3 + 11*10*1},
		{"top-peaks", "price = 0, peaks = 2, counted = time in 06:00..22:00", "CHF", nights, 12 * 10 * 1},
		{"capacity-steps", "price = 0.1", "CHF", "4 kW", 4*8760*0.1 + 12*100},
		{"capacity-steps", "price = 0", "CHF", evenings, 12 * 200},
		{"capacity-steps", "price = 0, limit_2 = 9, fee_3 = 350", "CHF", twoDays, 350 + 11*100},
		{"capacity-steps", "price = 0, power = peak, limit_2 = 9, fee_3 = 350, limit_3 = 12, fee_4 = 600", "CHF", twoDays, 600 + 11*100},

		// Params may carry units.
		{"flat", "price = 400 EUR/MWh, fee = 10 EUR/month", "EUR", "1000", 400 + 12*10},
		{"time-of-use", "high_price = 30 cent/kWh, low_price = 0.1, fee = 1 EUR/day", "EUR", "1 kW", 261*16*0.3 + (8760-261*16)*0.1 + 365},
		{"blocks", "price_1 = 30 cent/kWh, limit_1 = 1.5 MWh, price_2 = 10 cent/kWh", "EUR", "2000 kWh/month", 12 * (1500*0.3 + 500*0.1)},
		{"power-bands", "price = 0, power = E / 2000 hours, limit_1 = 10 kW, fee_2 = 500 EUR, rate_2 = 70 EUR/kW, rate_1 = 90 EUR/kW",
			"EUR", "40 MWh", 500 + 70*20},
		{"demand-ratchet", "price = 0, power_price = 10 EUR/kW, fee = 5 EUR", "EUR", twoDays, 12*5 + 10*13 + 11*10*6.5},
		{"top-peaks", "price = 0, power_price = 10 EUR/kW/month, counted = 0.5 if time in 22:00..06:00 else 1", "EUR", nights, 12 * 10 * 4.5},
		{"capacity-steps", "price = 0, limit_1 = 4 kW, fee_1 = 10 EUR, fee_2 = 30 EUR", "EUR", evenings, 12 * 30},
	}
}

// districtBills has November to April at 4,344 hours, and May to October at 4,416.
func districtBills() []bill {
	return []bill{
		{"se/boden-district-2022", "", "SEK", "10 kW", 828*10 + 43.44*362 + 44.16*186},
		{"se/boden-district-2022", "flow = 20", "SEK", "10 kW", 828*10 + 43.44*(362+20*3.42) + 44.16*186},
		{"se/boden-district-2023", "flow = 20", "SEK", "10 kW", 878*10 + 43.44*(384+20*3.63) + 44.16*197},
		{"se/boden-district-2023", "", "SEK", "24 kW if month in may..oct or time in 06:00..18:00 else 0 kW", 878*12 + 12*4.344*384 + 24*4.416*197},
		// The publisher's own examples for 2022: the power parts of four blocks of flats.
		{"se/boden-district-2022", "power = 22 kW", "SEK", "0", 18_216},
		{"se/boden-district-2022", "power = 53 kW", "SEK", "0", 43_806},
		{"se/boden-district-2022", "power = 138 kW", "SEK", "0", 112_401},
		{"se/boden-district-2022", "power = 276 kW", "SEK", "0", 222_111},

		{"se/karlskoga-district-2023", "", "SEK", "220 MWh", 220*588 + 2140 + 419*100},
		{"se/karlskoga-district-2023", `category = "premises"`, "SEK", "340 MWh", 340*588 + 8560 + 407*200},
		{"se/karlskoga-district-2023", "", "SEK", "2200 MWh", 2200*588 + 42_800 + 358*1000},
		{"se/karlskoga-district-2023", "power = 2001 kW", "SEK", "0", 214_000 + 342*2001},

		{"se/linkoping-district-2000", "", "SEK", "110 MWh", 110_000*0.285 + 880 + 227*50},
		{"se/linkoping-district-2000", "category = 1100", "SEK", "110 MWh", 110_000*0.285 + 880 + 227*100},
	}
}

func swedishGridBills() []bill {
	return []bill{
		{"se/ellevio-grid-2025", "", "SEK", evenings, 10_220*(0.0625+0.54875) + 12*(365+81.25*5)},
		{"se/ellevio-grid-2025", "tax = 0", "SEK", nights, 11_680*0.0625 + 12*(365+81.25*4.5)},
		{"se/goteborg-grid-2025", "", "SEK", twoDays, 8784*(0.25+0.54875) + 12*185 + 45*(13+13+1)/3 + 11*45},
		{"se/linkoping-grid-2025", "", "SEK", twoDays, 8784*(0.143+0.5488) + 12*160 + 131.82 + 43*(13+13+1+1+1)/5.0 + 4*43 + 7*22},
		{"se/linkoping-grid-day-night-2025", "", "SEK", nights,
			365*(17*0.173+15*0.087+32*0.5488) + 12*160 + 131.82 + 7*(22*1+8*9) + 5*(43*1+12*9)},
		{"se/vattenfall-grid-t4-2025", "", "SEK", "1 kW", 5050 + 108*16*0.67 + (8760-108*16)*0.268 + 8760*0.54875},
		{"se/vattenfall-grid-t4-2025", `subscription = "group"`, "SEK", "0", 2145},
		{"se/vattenfall-grid-e4-2025", "", "SEK", "10 MWh", 5050 + 10_000*(0.39+0.54875)},
		{"se/vattenfall-grid-e4-2025", `subscription = "group"`, "SEK", "0", 2145},
		{"se/seom-grid-undated", "", "SEK", evenings, 1530 + 5*(7*55.75+5*111.50)},
		{"se/seom-grid-undated", `subscription = "flat", tax = 0.5`, "SEK", nights, 712.50 + 11_680*0.5 + 1*(7*55.75+5*111.50)},
	}
}

func otherBills() []bill {
	return []bill{
		// 5 kW is on a threshold, and takes the higher step.
		{"no/elvia-grid-2025", "", "NOK", evenings, 2880 + 261*20*0.2099 + (10_220-261*20)*0.1299},
		{"no/elvia-grid-2026", "", "NOK", twoDays, (4032+11*1440)/12 + (261*16+12)*0.2899 + (8784-261*16-12)*0.1699},
		// With the publisher's own sums of grid tariff and tax. October to March has 182 days.
		{"dk/radius-grid-2021", "", "DKK", evenings, 12*21 + 182*7*1.5307 + (10_220-182*7)*1.1363},
		{"fr/edf-bleu-base-2024", "", "EUR", "3000", 3000*0.2516 + 12*12.44},
		{"fr/edf-bleu-off-peak-2024", "", "EUR", nights, 365*(16*0.2068+16*0.27) + 12*12.85},
		{"gb/ofgem-cap-gas-2024-q4", "", "GBP", "11500", 11_500*0.0624 + 365*0.3166},
		{"gb/ofgem-cap-electricity-2024-q4", "", "GBP", "2700", 2700*0.245 + 365*0.6099},
		// May to October has 4,416 hours and 132 weekdays; the rest 4,344 and 129.
		{"us/pge-e19-2019", "", "USD", evenings, 365*19.71253 + 12*19.53*5 + 6*(20.97*1+5.81*5) + 6*0.13*5 +
			132*6*0.16484 + 132*11*0.11883 + (184*28-132*17)*0.08837 + 129*17*0.11253 + (181*28-129*17)*0.09593},
		{"us/coned-delivery-undated", "", "USD", nights, 12*19.87 + 365*16*0.0134 + 122*16*0.1899 + 243*16*0.0703},
	}
}

func study(b bill) string {
	script := fmt.Sprintf("study rate 0%% horizon 1 currency %s\nbuilding b ua 0 electricity %s tariff t\nuse \"std/tariffs/%s\" as t",
		b.currency, b.load, b.path)
	if b.with != "" {
		script += " with " + b.with
	}
	return script
}

func solve(t *testing.T, script string) *plan.Plan {
	t.Helper()
	s, err := compiler.Compile("test.lcc", []byte(script), compiler.Options{})
	if err != nil {
		t.Fatalf("%s\n%v", script, err)
	}
	p, err := s.Solve(t.Context(), compiler.SolveOptions{})
	if err != nil {
		t.Fatalf("%s\n%v", script, err)
	}
	return p
}

func check(t *testing.T, b bill) {
	t.Helper()
	if got := solve(t, study(b)).LCC; math.Abs(got-b.want) > 0.001 {
		t.Errorf("%s\ncosts %.3f, want %.3f", study(b), got, b.want)
	}
}

func TestBills(t *testing.T) {
	bills := slices.Concat(shapeBills(), districtBills(), swedishGridBills(), otherBills())
	for _, b := range bills {
		t.Run(b.path, func(t *testing.T) { check(t, b) })
	}
	for _, path := range stdlib.Search("std/tariffs/") {
		if !slices.ContainsFunc(bills, func(b bill) bool { return "std/tariffs/"+b.path == path }) {
			t.Errorf("%s has no bill", path)
		}
	}
}

// A given load is only arithmetic. Here each tariff is in the model, where a
// plan can choose, and the plan's check prices it again.
func TestEveryTariffCanBeOptimised(t *testing.T) {
	seen := map[string]bool{}
	for _, b := range slices.Concat(shapeBills(), districtBills(), swedishGridBills(), otherBills()) {
		if seen[b.path] {
			continue
		}
		seen[b.path] = true
		p := solve(t, fmt.Sprintf(`study rate 5%% horizon 20 currency %s
			use "std/climate/linkoping"; use "std/tariffs/%s" as main
			building b ua 200 hot_water 3000
			boiler main cost 10*P; measure sealing cost 100 saves 20`, b.currency, b.path))
		if p.Status != plan.Optimal || !slices.Equal(p.Chosen, []string{"main", "sealing"}) {
			t.Errorf("%s: %s, %v", b.path, p.Status, p.Chosen)
		}
	}
}

func TestFixedFees(t *testing.T) {
	linkoping := map[int]float64{16: 160, 20: 220, 25: 300, 35: 480, 50: 655, 63: 805}
	vattenfall := map[int]float64{16: 5050, 20: 7065, 25: 8850, 35: 12_140, 50: 17_430, 63: 23_495}
	for _, c := range []struct {
		path, param, currency string
		times, plus           float64
		fees                  map[int]float64
	}{
		{"se/ellevio-grid-2025", "fuse", "SEK", 12, 0, map[int]float64{16: 365, 20: 365, 25: 365, 35: 915, 50: 1400, 63: 2010}},
		{"se/linkoping-grid-2025", "fuse", "SEK", 12, 131.82, linkoping},
		{"se/linkoping-grid-day-night-2025", "fuse", "SEK", 12, 131.82, linkoping},
		{"se/vattenfall-grid-t4-2025", "fuse", "SEK", 1, 0, vattenfall},
		{"se/vattenfall-grid-e4-2025", "fuse", "SEK", 1, 0, vattenfall},
		{"se/seom-grid-undated", "fuse", "SEK", 1, 0, map[int]float64{
			16: 1530, 20: 1530, 25: 1530, 35: 2678, 50: 3774, 63: 4590, 80: 5865, 100: 7268, 125: 8925, 160: 11_475, 200: 14_535}},
		{"fr/edf-bleu-base-2024", "kva", "EUR", 12, 0, map[int]float64{3: 9.47, 6: 12.44, 9: 15.63, 12: 18.89}},
		{"fr/edf-bleu-off-peak-2024", "kva", "EUR", 12, 0, map[int]float64{6: 12.85, 9: 16.55, 12: 19.97}},
	} {
		for size, fee := range c.fees {
			check(t, bill{c.path, fmt.Sprint(c.param, " = ", size), c.currency, "0", c.times*fee + c.plus})
		}
		checkRefused(t, bill{path: c.path, with: c.param + " = 10", currency: c.currency, load: "0"}, c.param)
	}
}

func checkRefused(t *testing.T, b bill, word string) {
	t.Helper()
	_, err := compiler.Compile("test.lcc", []byte(study(b)), compiler.Options{})
	if err == nil || !strings.Contains(err.Error(), word) {
		t.Errorf("%s\ngives %v, want an error about %s", study(b), err, word)
	}
}

func TestRefusals(t *testing.T) {
	checkRefused(t, bill{"se/karlskoga-district-2023", `category = "school"`, "SEK", "0", 0}, "category")
	checkRefused(t, bill{"se/vattenfall-grid-e4-2025", `subscription = "flat"`, "SEK", "0", 0}, "subscription")
	checkRefused(t, bill{"blocks", "limit_2 = 10", "SEK", "0", 0}, "limit_2")
	checkRefused(t, bill{"demand-ratchet", "ratchet = 60", "SEK", "0", 0}, "ratchet")
	for _, path := range stdlib.Search("Currency: ", "Year: ") {
		checkRefused(t, bill{strings.TrimPrefix(path, "std/tariffs/"), "", "CHF", "0", 0}, "CHF")
	}
}

func TestExchange(t *testing.T) {
	check(t, bill{"se/vattenfall-grid-e4-2025", "", "EUR exchange 10 SEK/EUR", "10 MWh", (5050 + 10_000*(0.39+0.54875)) / 10})
}

func TestBodenAtTheEdgesOfItsBands(t *testing.T) {
	for _, c := range []struct{ kW, in2022, in2023 float64 }{
		{50, 828 * 50, 878 * 50},
		{51, 1035 + 807*51, 1097 + 855*51},
		{200, 1035 + 807*200, 1097 + 855*200},
		{201, 5175 + 786*201, 5486 + 833*201},
		{600, 5175 + 786*600, 5486 + 833*600},
		{601, 23_805 + 755*601, 25_233 + 800*601},
	} {
		check(t, bill{"se/boden-district-2022", fmt.Sprint("power = ", c.kW, " kW"), "SEK", "0", c.in2022})
		check(t, bill{"se/boden-district-2023", fmt.Sprint("power = ", c.kW, " kW"), "SEK", "0", c.in2023})
	}
}

func TestElviaSteps(t *testing.T) {
	in2025 := []float64{1200, 1824, 2880, 3936, 4992, 6048, 11_280, 16_512, 21_792, 43_872}
	in2026 := []float64{1440, 2400, 4032, 5616, 7248, 8880, 16_896, 24_960, 33_024, 65_280}
	for i, kW := range []float64{0, 2, 5, 10, 15, 20, 25, 50, 75, 100} {
		load := fmt.Sprint(kW, " kW if time in 02:00..03:00 else 0 kW")
		check(t, bill{"no/elvia-grid-2025", "", "NOK", load, in2025[i] + 365*kW*0.1299})
		check(t, bill{"no/elvia-grid-2026", "", "NOK", load, in2026[i] + 365*kW*0.1699})
	}
}

// SEOM's page says that 5.7 kW costs 635.55 SEK in winter and 317.78 in summer.
func TestSEOMExample(t *testing.T) {
	charges := solve(t, study(bill{"se/seom-grid-undated", "", "SEK", "5.7 kW", 0})).Bills[0].Charges
	monthly := charges[slices.IndexFunc(charges, func(c plan.Charge) bool { return c.Name == "monthly" })].Months
	if math.Abs(monthly[0]-635.55) > 0.006 || math.Abs(monthly[6]-317.78) > 0.006 {
		t.Errorf("January costs %v and July %v", monthly[0], monthly[6])
	}
}

// Ofgem's typical bill is 1,717 GBP, for 11,500 kWh of gas and 2,700 of electricity.
func TestOfgemExample(t *testing.T) {
	gas := solve(t, study(bill{"gb/ofgem-cap-gas-2024-q4", "", "GBP", "11500", 0}))
	electricity := solve(t, study(bill{"gb/ofgem-cap-electricity-2024-q4", "", "GBP", "2700", 0}))
	if got := gas.LCC + electricity.LCC; math.Round(got) != 1717 {
		t.Errorf("the typical bill is %v", got)
	}
}

// The figures are those of testdata/cases/core/card.lcc and paper-4-district.lcc.
func TestThePapersBuilding(t *testing.T) {
	for script, want := range map[string]float64{
		"boiler oil cost 55000 + 60*P; window W4 cost 3500 u 1.5": 2454749.18,
		`use "std/tariffs/se/linkoping-district-2000"
		 district dh cost 40000 + 60*P; window W1 cost 2000 u 3.0 solar 0.9`: 2193272.53,
	} {
		if got := solve(t, "use \"std/reference\"\n"+script).LCC; math.Abs(got-want) > 0.01 {
			t.Errorf("%s\ncosts %.2f, want %.2f", script, got, want)
		}
	}
}

func TestClimateIsTheReferences(t *testing.T) {
	climate, _ := stdlib.Read("std/climate/linkoping")
	reference, _ := stdlib.Read("std/reference")
	_, declaration, found := strings.Cut(climate, "\nclimate ")
	if !found || !strings.Contains(reference, declaration) {
		t.Errorf("std/reference lacks the climate %s", declaration)
	}
}
