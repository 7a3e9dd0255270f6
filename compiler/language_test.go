package compiler_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lccc/compiler"
)

// Each want below is worked out by hand from the language reference.

func TestExpressions(t *testing.T) {
	for expr, want := range map[string]float64{
		"2 + 3*4 - 6/3":                        12,
		"-2^2 + 2^3^2":                         508,
		"55_000 * 5% + 1e3":                    3750,
		"min(3, 1, 2) + max([4, 9]) + abs(-2)": 12,
		"1 if 2 > 1 and not 3 <= 2 else 0":     1,
		`1 if "a" == "b" or 1 != 1 else 7`:     7,
		"0 if 0 == 0 else 1/0":                 0,
		"5 if 20 in [16, 18..25] else 6":       5,
		"100 EUR + 50":                         1150,
		"250 öre + 100 cent":                   13.5,
		"2 USD":                                20,
		"522 SEK/MWh * 2 MWh":                  1044,
		"1 SEK/kWh * 1 therm":                  29.30710701722222,
		"1 SEK/kWh * 3.6 GJ":                   1000,
		"1 SEK/m2 * 1500 ft2":                  139.35456,
		"1 SEK/m * (150 mm + 2 inch)":          0.2008,
		"1 SEK/kg * 2 tonne":                   2000,
		"1 SEK/K * (-4 degF + 60 K)":           40,
		"1 SEK/kW * (2 kW/K + 500) * 10 K":     25,
		"1 SEK * (10 kW / 2000 W)":             5,
	} {
		script := "study rate 0% horizon 1 currency SEK exchange [11 SEK/EUR]\nbuilding b ua 0\nexpense e cost " + expr
		if strings.Contains(expr, "USD") {
			script = strings.Replace(script, "11 SEK/EUR", "0.1 USD/SEK", 1)
		}
		if got := solve(t, script).LCC; !near(got, want, 1e-12) {
			t.Errorf("%s is %v, want %v", expr, got, want)
		}
	}
}

func TestAmountsAndCalendar(t *testing.T) {
	for amount, want := range map[string]float64{
		"1200":                          1200,
		"100 kWh/month":                 1200,
		"2 kWh/day":                     730,
		"1.5 MWh/year":                  1500,
		"100 kWh/month + 1200 kWh/year": 2400,
		"12 MWh + 1 kW":                 20_760,
		"3000 + 1 MWh":                  4000,
		"max(1 kW, 48 kWh/day)":         17_520,
		"(1 kW if month in jan else 100 kWh/month) + 0": 744 + 1100,
		"500 W": 4380,
		"[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] * 2": 156,
		"1 kW if weekday else 0":                      261 * 24,
		"1 kW if day in sat..mon else 0":              157 * 24,
		"1 kW if month in nov..feb else 0":            120 * 24,
		"1 kW if month in [jan, jul] else 0":          62 * 24,
		"1 kW if time in 22:00..06:00 else 0":         365 * 8,
		"1 kW if time in 00:00..24:00 else 0":         8760,
		"1 kW if date in dec 24..jan 2 else 0":        10 * 24,
		"1 kW if date in feb 28..mar 1 else 0":        2 * 24,
		"1 kW if outdoor < 14 degF else 0":            30,
		"100 kWh/month if month in jan..mar else 0":   300,
	} {
		script := oneYear + "climate c temperature 5 design -18 cold_hours 30\ntariff t energy 1\nbuilding b ua 0 tariff t electricity " + amount
		if got := solve(t, script).LCC; !near(got, want, 1e-12) {
			t.Errorf("%s is %v kWh, want %v", amount, got, want)
		}
	}
}

func TestWeekdaysFollowTheYear(t *testing.T) {
	// 2 March was a Friday in 2001, a Saturday in the leap year 2024 and a Sunday in 2025.
	for year, want := range map[string]float64{"": 0, "year 2024": 24, "year 2025": 0} {
		script := "study rate 0% horizon 1 currency SEK " + year +
			"\ntariff t energy 1\nbuilding b ua 0 tariff t electricity 1 kW if date in mar 2 and day in sat else 0"
		if got := solve(t, script).LCC; got != want {
			t.Errorf("%q: %v kWh, want %v", year, got, want)
		}
	}
}

func TestWeekdaysFollowTheMeter(t *testing.T) {
	var rows strings.Builder
	rows.WriteString("time,kWh\n")
	for month, days := range daysIn {
		for hour := range 24 * days {
			fmt.Fprintf(&rows, "2022-%02d-%02d %02d:00,1\n", month+1, hour/24+1, hour%24)
		}
	}
	path := write(t, t.TempDir(), "meter.csv", rows.String())
	script := oneYear + fmt.Sprintf("building b ua 0 tariff t electricity csv(\"%s\", \"kWh\")\ntariff t energy 1 if weekend else 0", path)
	if got := solve(t, script).LCC; got != 105*24 { // 2022 began on a Saturday
		t.Errorf("%v weekend hours, want %v", got, 105*24)
	}
	if got := solve(t, script, `building.b.electricity=csv("`+path+`", "kWh") + 8760 kWh/year`).LCC; !near(got, 2*105*24, 1e-12) {
		t.Errorf("with as much again, %v kWh", got)
	}
}

func TestUnitsInHeaders(t *testing.T) {
	path := write(t, t.TempDir(), "spot.csv", "price [SEK/MWh]\n"+strings.Repeat("500\n", 12))
	for suffix, want := range map[string]struct {
		lcc      float64
		warnings int
	}{"": {4380, 1}, " SEK/MWh": {4380, 0}, " / 1000": {4380, 1}} {
		p := solve(t, oneYear+`building b ua 0 electricity 1 kW tariff t; tariff t energy csv("`+path+`", "price")`+suffix)
		if !near(p.LCC, want.lcc, 1e-12) || len(p.Warnings) != want.warnings {
			t.Errorf("with %q: %v and %q, want %+v", suffix, p.LCC, p.Warnings, want)
		}
	}
}

func TestMoney(t *testing.T) {
	for expense, want := range map[string]float64{
		"cost 100":                           100,
		"cost 100 life 4":                    100 + 100/math.Pow(1.1, 4) + 100/math.Pow(1.1, 8) - 50/math.Pow(1.1, 10),
		"cost 100 remaining 6":               100/math.Pow(1.1, 6) - 60/math.Pow(1.1, 10),
		"cost 100 remaining 10":              0,
		"cost 100 remaining 7.5 life 2.5":    100 / math.Pow(1.1, 7.5),
		"annual 100 escalation 10%":          1000,
		"annual 10 SEK/month escalation 10%": 1200,
		"annual 100 escalation [21%, 10%]":   1100,
	} {
		if got := solve(t, "study rate 10% horizon 10 currency SEK\nbuilding b ua 0\nexpense e "+expense).LCC; !near(got, want, 1e-12) {
			t.Errorf("%s is worth %v, want %v", expense, got, want)
		}
	}
}

func TestEdgesOfBands(t *testing.T) {
	const load = "building b ua 0 electricity 5 kW tariff t\n"
	const offered = load + "boiler t cost 1e6\n"
	const sized = "building b ua 0 hot_water 5 kW\nboiler t efficiency 1 cost "
	for _, c := range []struct {
		script string
		want   float64
	}{
		{load + "tariff t annual 1 if peak <= 5 else 2", 1},
		{load + "tariff t annual 1 if peak < 5 else 2", 2},
		{load + "tariff t annual 1 if peak == 5 else 2 if peak > 5 else 1", 1},
		{"building b ua 0 electricity 1000 kWh/month tariff t\ntariff t monthly 1 if E <= 1000 else 2", 12},
		// Plant that is not built gives no choice of side.
		{offered + "tariff t annual 1 if peak < 5 else 2", 2},
		{offered + "tariff t annual 1 if P > 0 else 2", 2},
		{offered + "tariff t energy 0\nexpense grant cost -5 if t.P > 0 else 0", 0},
		{offered + "tariff t energy 0\nexpense grant cost -5 if t > 0 else 0", 0},
		// Nor does plant that has just one way to meet the need.
		{sized + "10 if P < 5 else 20\ntariff t energy 0", 20},
		{sized + "0\ntariff t monthly 100 if peak < 5 else 200", 2400},
		{sized + "0\ntariff t monthly 100 if peak < 5 else 200\nboiler dear cost 1e6\ntariff dear energy 0", 2400},
		// Nor do measures, which move a load in steps.
		{load + "measure a cost 0.1 electricity -20% * today\nmeasure c cost 0.3 electricity -10% * today\ntariff t annual 1 if peak < 4 else 2", 1.4},
		// Plant that can stand on either side does.
		{sized + "0\ntariff t monthly 100 if peak < 5 else 200\nboiler spare cost 7\ntariff spare energy 1", 1207},
		{sized + "20 + P if P <= 8 else P\ntariff t energy 0", 8},
		{sized + "(10 if P <= 5 else 0) + (0 if P <= 5 else 10) max 5\ntariff t energy 0", 10},
		{sized + "(500 if P < 6 else 400)*P\ntariff t energy 0", 2400},
		{sized + "1 if P == 7 else 9\ntariff t energy 0", 1},
	} {
		if got := solve(t, oneYear+c.script).LCC; !near(got, c.want, 1e-9) {
			t.Errorf("got %v, want %v in:\n%s", got, c.want, c.script)
		}
	}
}

func TestConvexFeesTakeNoBinary(t *testing.T) {
	integers := func(fee string) (count int) {
		m, err := compile(t, site+"boiler b1 cost 60*P tariff t\nboiler oil cost 60*P\ntariff t "+fee).Model(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range m.Vars {
			if v.Integer {
				count++
			}
		}
		return count - 2 // the boilers' own
	}
	for fee, want := range map[string]int{
		"monthly 0.08*min(E, 1000) + 0.11*max(0, E - 1000)":                           0,
		"monthly 0.1*E if E <= 1000 else 100 + 0.2*(E - 1000)":                        0,
		"monthly 70*max(peak, 0.6*peak_year) + 60*top(3) minimum 4000":                0,
		"annual 0.03*min(E, 2000*P) + 0.05*max(0, E - 2000*P)":                        0,
		"monthly 13*max(peak, 0.5*peak_year) + max(0, max(peak, 0.5*peak_year) - 20)": 0,
		"annual -0.1*max(0, E - 1000) energy 0.5":                                     1,
		"monthly 100 if peak <= 10 else 200":                                          12,
	} {
		if got := integers(fee); got != want {
			t.Errorf("%s takes %d binaries, want %d", fee, got, want)
		}
	}
}

func TestSizesBeyondTheNeed(t *testing.T) {
	const heat = oneYear + "building b ua 0 hot_water 10 kW electricity 10 kW tariff grid\ntariff oil energy 0\n"
	const free = "tariff grid energy 0\nboiler oil efficiency 1 cost "
	const sun = "tariff grid energy 1 export 0.1\nboiler oil cost 0\npv roof yield 876 "
	for script, want := range map[string]float64{
		free + "P\nrequire oil.P >= 5000":                                  5000,
		free + "7\nrequire oil.P >= 5000":                                  7,
		free + "1e6 if P < 40_000 else P":                                  40_000,
		free + "P max 1e9\nrequire investment >= 123_456":                  123_456,
		free + "P\nvar g max 9e4\nrequire g <= 3*oil.P\nexpense e cost -g": 30_000 - 90_000,
		free + "10*P\nexpense e cost -0.25*investment":                     80,
		sun + "cost 100*P":                                                 100 * 100,
		sun + "cost 100*P max 1e9":                                         100 * 100,
		sun + "cost 50*P max 1e6":                                          50*1e6 - 0.1*(876e6-87_600),
		sun + "cost 50*P\nrequire investment <= 5e6":                       5e6 - 0.1*(876e5-87_600),
	} {
		if got := solve(t, heat+script).LCC; !near(got, want, 1e-7) {
			t.Errorf("got %v, want %v in:\n%s", got, want, script)
		}
	}
}

func TestSunAndYieldMayLeaveOutWhatTheyAreFor(t *testing.T) {
	for _, yield := range []string{"876", "876 kWh/kW", "876 kWh", "100 W", "2.4 kWh/day"} {
		script := oneYear + "building b ua 0 electricity 1 kW tariff t\ntariff t energy 1\npv roof cost 0 max 1 yield " + yield
		if got := solve(t, script).LCC; !near(got, 8760-876, 1e-9) {
			t.Errorf("%s leaves %v kWh to buy", yield, got)
		}
	}
}

func TestSellingWhileBuyingIsPointedOut(t *testing.T) {
	p := solve(t, oneYear+"building b ua 0 electricity 1 kW tariff t\ntariff t energy 1 export 2\npv roof cost 1000*P yield 876 max 5")
	if !strings.Contains(strings.Join(p.Warnings, "\n"), "sells 4,380 kWh a year from the panels in hours when it also buys") {
		t.Errorf("the warnings are %q", p.Warnings)
	}
}

func TestStoresShiftEnergy(t *testing.T) {
	const cheapNights = oneYear + "tariff t energy 1 if time in 00:00..12:00 else 3\n"
	for script, want := range map[string]float64{
		// All is bought at night: 2 kW for 12 hours, of which 12 kWh are kept.
		"building b ua 0 hot_water 1 kW\nboiler t cost 10*P efficiency 1\nstorage tank cost 5*S": 8760 + 20 + 60,
		// The day's 12 kWh take 15 to charge, within the battery's 3 kW.
		"building b ua 0 electricity 1 kW tariff t\nbattery c cost 5*S efficiency 0.8 duration 4": 365*(12+15) + 60,
	} {
		if got := solve(t, cheapNights+script).LCC; !near(got, want, 1e-7) {
			t.Errorf("got %v, want %v in:\n%s", got, want, script)
		}
	}
}

func TestNoHeatIsWastedWhereItIsFree(t *testing.T) {
	script := oneYear + "climate c temperature 10 design 0\nbuilding b ua 1000 gains 9 kW\nboiler t cost 0 efficiency 1\ntariff t energy 1 minimum 1e6\n"
	for i := range 8 {
		script += fmt.Sprintf("measure m%d cost -1 saves 50\n", i)
	}
	if p := solve(t, script); p.Energy != 0 || len(p.Chosen) != 9 {
		t.Errorf("it buys %v kWh and chooses %v, want no energy and everything", p.Energy, p.Chosen)
	}
}

func TestConnectionIsPaidOnlyForANewOne(t *testing.T) {
	for script, want := range map[string]float64{
		"building b ua 0 hot_water 1 kW\nboiler t cost 0 efficiency 1":             107,
		"building b ua 0 hot_water 1 kW\nboiler t cost 0 efficiency 1 remaining 0": 0,
		"building b ua 0 hot_water 1 kW tariff t\nboiler t cost 0 efficiency 1":    0,
	} {
		if p := solve(t, oneYear+"tariff t connection 100 + 7*P\n"+script); !near(p.Investment, want, 1e-9) {
			t.Errorf("the investment is %v, want %v in:\n%s", p.Investment, want, script)
		}
	}
}

func write(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestUseAndSet(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "lib/fee.lcc", "param amount = 1\nexpense fee cost amount")
	write(t, dir, "lib/double.lcc", "param amount = 2\nuse \"fee.lcc\" with amount = 2*amount")
	main := write(t, dir, "main.lcc", oneYear+`building b ua 0
param amount = 10
use "lib/fee.lcc" as a with amount = amount
use "lib/fee.lcc" as b2
use "lib/double.lcc" as c with amount = 50`)
	for set, want := range map[string]float64{"study.rate=0": 111, "amount=20": 121, "b2.amount=1000": 1110, "expense.c.cost=amount/2": 16} {
		p, err := compileFile(t, main, set).Solve(t.Context(), compiler.SolveOptions{})
		if err != nil || p.LCC != want {
			t.Errorf("with %s: %+v, %v; want %v", set, p, err, want)
		}
	}
}

func TestTheReferenceStandsIn(t *testing.T) {
	const card = "boiler oil cost 55000 + 60*P; window W4 cost 3500 u 1.5\n"
	p := solve(t, card)
	if len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], "std/reference") {
		t.Errorf("warnings %q, want one about std/reference", p.Warnings)
	}
	if own := solve(t, card+"tariff oil energy 0\nstudy rate 0% horizon 30"); !slices.Equal(own.Chosen, []string{"oil"}) || own.Horizon != 30 {
		t.Errorf("with free oil it chooses %v over %d years", own.Chosen, own.Horizon)
	}
	if euros := solve(t, "boiler gas cost 1\ntariff gas energy 0.1\nstudy currency EUR"); euros.Currency != "EUR" {
		t.Errorf("the currency is %s", euros.Currency)
	}
}
