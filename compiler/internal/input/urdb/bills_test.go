package urdb_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lccc/compiler"
)

var update = flag.Bool("update", false, "rewrite the scripts in testdata")

func study(script, load string) []byte {
	return fmt.Appendf(nil, "%s\nstudy rate 0%% horizon 1 currency USD\nbuilding b ua 0 tariff grid electricity %s\n", script, load)
}

// yearsBill imports a record and prices a load on it.
func yearsBill(record, load string) (bill float64, warnings []string, err error) {
	script, warnings, err := compiler.ImportURDB("grid.json", []byte(record))
	if err != nil {
		return 0, nil, err
	}
	bill, err = solve(study(script, load))
	if err != nil {
		return 0, nil, fmt.Errorf("%w\n%s", err, study(script, load))
	}
	return bill, warnings, nil
}

func solve(text []byte) (float64, error) {
	s, err := compiler.Compile("test.lcc", text, compiler.Options{})
	if err != nil {
		return 0, err
	}
	p, err := s.Solve(context.Background(), compiler.SolveOptions{})
	if err != nil {
		return 0, err
	}
	return p.LCC, nil
}

func read(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestScripts(t *testing.T) {
	for _, name := range []string{"office", "home-bulk"} {
		got, _, err := compiler.ImportURDB(name+".json", []byte(read(t, name+".json")))
		if err == nil && *update {
			err = os.WriteFile(filepath.Join("testdata", name+".lcc"), []byte(got), 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(read(t, name+".lcc"), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// mornings is a schedule with period 1 before 06:00, and period 0 after.
func mornings() string {
	day := "[" + strings.Repeat("1,", 6) + strings.Repeat("0,", 17) + "0]"
	return "[" + strings.Repeat(day+",", 11) + day + "]"
}

func energy(periods string) string {
	return fmt.Sprintf(`"energyratestructure": %s, "energyweekdayschedule": %s, "energyweekendschedule": %[2]s`, periods, mornings())
}

const (
	free  = `"energyratestructure": [[{"rate": 0}]], `
	flat  = free + `"flatdemandstructure": [[{"rate": 10}]], `
	march = "20 kW if month in [mar] else 1 kW"
	// noon is 33 kWh a day and 12,045 a year, with a peak of 10 kW.
	noon = "10 kW if time in 12:00..13:00 else 1 kW"
)

type billCase struct {
	name, fields, load string
	want               float64
	warned             string // the fields that are warned of
}

func energyCases() []billCase {
	tiers := func(list string) string { return `"energyratestructure": [[` + list + `]]` }
	return []billCase{
		{"tiers count from zero", tiers(`{"max": 100, "rate": 1}, {"max": 300, "rate": 2, "adj": -0.5}, {"rate": 0.5}`),
			"1000 kWh/month", 12 * (100*1 + 200*1.5 + 700*0.5), ""},
		{"numbers as strings", tiers(`{"max": " 100", "rate": "1", "adj": ""}, {"max": 1e38, "rate": "2e0", "adj": null}`),
			"1000 kWh/month", 12 * (100*1 + 900*2), ""},
		{"daily", tiers(`{"max": 10, "rate": 1, "unit": "kWh daily"}, {"rate": 2}`), noon, 365 * (10*1 + 23*2), ""},
		{"per kW", tiers(`{"max": 50, "rate": 2, "unit": "kWh/kW"}, {"rate": 1}`), noon, 12*500*2 + (12_045-12*500)*1, ""},
		{"per kW daily", tiers(`{"max": 2, "rate": 2, "unit": "kWh/kW daily"}, {"rate": 1}`), noon, 365 * (20*2 + 13*1), ""},
		{"per kVA", tiers(`{"max": 50, "rate": 2, "unit": "kWh/kVA"}, {"rate": 1}`), noon, 12_045 + 12*500, "energyratestructure"},
		{"per hp", tiers(`{"max": 50, "rate": 2, "unit": "kWh/hp"}, {"rate": 1}`), noon, 12_045 + 12*50*10/0.7457, "energyratestructure"},
		{"per kW of the ratchet", tiers(`{"max": 50, "rate": 1, "unit": "kWh/kW"}, {"rate": 0}`) + `, "lookbackpercent": 0.5, "lookbackrange": 11`,
			march, 50*20 + 11*50*10, ""},
		{"kWh inside a block per kW", tiers(`{"max": 50, "unit": "kWh/kW"}, {"max": 100, "rate": 5}, {"max": 600, "rate": 4}, {"rate": 3},
			{"max": 80, "rate": 2, "unit": "kWh/kW"}, {"rate": 1, "unit": "kWh/kW"}`), noon, 12*(100*5+400*4+300*2) + (12_045-12*800)*1, ""},
		{"a tier of one kWh for the rest of its block", tiers(`{"max": 50, "unit": "kWh/kW"}, {"max": 100, "rate": 5}, {"max": 101, "rate": 4},
			{"max": 80, "rate": 2, "unit": "kWh/kW"}, {"rate": 1, "unit": "kWh/kW"}`), noon, 12*(100*5+400*4+300*2) + (12_045-12*800)*1, "energyratestructure"},
		{"the same in the wrong unit", tiers(`{"max": 50, "unit": "kWh/kW"}, {"max": 100, "rate": 5}, {"max": 1000, "rate": 4}, {"max": 1001, "rate": 3, "unit": "kWh/kW"},
			{"max": 400, "rate": 2, "unit": "kWh/kW"}, {"rate": 1, "unit": "kWh/kW"}`), "100 kW", 12*(100*5+900*4+4000*3+35_000*2) + (876_000-12*40_000)*1, "energyratestructure"},
		{"kWh tiers that end before their block", tiers(`{"max": 50, "unit": "kWh/kW"}, {"max": 100, "rate": 5}, {"max": 200, "rate": 4},
			{"rate": 1, "unit": "kWh/kW"}`), noon, 12*(100*5+100*4) + (12_045-12*200)*1, "energyratestructure"},
		{"kWh before kWh per kW", tiers(`{"max": 600, "rate": 3}, {"max": 50, "rate": 2, "unit": "kWh/kW"}, {"rate": 1}`),
			noon, 12*600*3 + (12_045-12*600)*1, "energyratestructure"},
		{"a block with a price of its own", tiers(`{"max": 50, "rate": 9, "unit": "kWh/kW"}, {"max": 100, "rate": 5}, {"rate": 3},
			{"rate": 1, "unit": "kWh/kW"}`), noon, 12*(100*5+400*3) + (12_045-12*500)*1, "energyratestructure"},
		{"a rise per kW that the demand charge outweighs", tiers(`{"max": 50, "rate": 0.1, "unit": "kWh/kW"}, {"rate": 0.2}`) +
			`, "flatdemandstructure": [[{"rate": 10}]]`, noon, 12*500*0.1 + (12_045-12*500)*0.2 + 12*10*10, ""},
		{"a rise per kW alone", tiers(`{"max": 50, "rate": 1, "unit": "kWh/kW"}, {"rate": 2}`), noon, 12_045, "energyratestructure"},
		{"a last tier that ends", tiers(`{"max": 100, "rate": 1}`), "1000 kWh/month", 12_000, "energyratestructure"},
		{"a first tier that does not", tiers(`{"rate": 1}, {"rate": 2}`), "1000 kWh/month", 12_000, "energyratestructure"},
		{"periods with one step", energy(`[[{"max": 500, "rate": 2}, {"rate": 2.5}], [{"max": 500, "rate": 1}, {"rate": 1.5}]]`),
			noon, 365*(27*2+6*1) + (12_045-12*500)*0.5, ""},
		{"periods with steps of their own", energy(`[[{"max": 400, "rate": 2}, {"rate": 4}], [{"max": 400, "rate": 1}, {"rate": 1.5}]]`),
			"1000 kWh/month", 12 * (0.75*(400*2+600*4) + 0.25*(400*1+600*1.5)), "energyratestructure"},
		{"periods with limits of their own", energy(`[[{"rate": 2}], [{"max": 100, "rate": 1}, {"rate": 0.5}]]`),
			"1000 kWh/month", 12 * (750*2 + 100*1 + 150*0.5), "energyratestructure"},
		{"fuel", energy(`[[{"rate": 2}], [{"rate": 1}]]`) + `, "fueladjustmentsmonthly": [0.1, -0.3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]`,
			"1000 kWh/month", 12*(750*2+250*1) + 100 - 300, ""},
	}
}

func demandCases() []billCase {
	timed := free + `"demandratestructure": [[{"max": 4, "rate": 3}, {"rate": 5}], [{"rate": 7}]],
		"demandweekdayschedule": ` + mornings() + `, "demandweekendschedule": ` + mornings()
	return []billCase{
		{"seasons", free + `"flatdemandstructure": [[], [{"max": 5, "rate": 3}, {"rate": 1}]], "flatdemandmonths": [1,0,1,0,0,0,0,0,0,0,0,0]`,
			march, 1*3 + 5*3 + 15*1, ""},
		{"time of use", timed, noon, 12 * (4*3 + 6*5 + 1*7), ""},
		{"time of use has no ratchet", timed + `, "lookbackpercent": 1, "lookbackrange": 11`, march, 11*(3+7) + 4*3 + 16*5 + 20*7, "lookbackpercent"},
		{"coincident", free + `"coincidentratestructure": [[{"rate": 0}], [{"rate": 7}]], "coincidentrateschedule": ` + mornings(),
			noon, 12 * 7, "coincidentratestructure"},
		{"kW daily", flat + `"flatdemandunit": "kW daily"`, noon, 365 * 10 * 10, "flatdemandstructure"},
		{"kVA", flat + `"flatdemandunit": "kVA"`, noon, 12 * 10 * 10, "flatdemandstructure"},
		{"hp daily", flat + `"flatdemandunit": "hp daily"`, noon, 365 * 10 * 10 / 0.7457, "flatdemandstructure"},
		{"a credit", free + `"flatdemandstructure": [[{"max": 4, "rate": 3}, {"rate": -1}]]`, noon, 12 * 4 * 3, "flatdemandstructure"},
		{"ratchet", flat + `"demandratchetpercentage": [0.5,0.5,0.5,0.5,0.5,0.5,0.5,0.5,0.5,0.5,0.5,0.5]`, march, 10 * (20 + 11*10), ""},
		{"ratchet by month", flat + `"demandratchetpercentage": [0.5,0,0,0,0,0,0,0,0,0,0,0.25]`, march, 10 * (20 + 10 + 5 + 9*1), "demandratchetpercentage"},
		{"look-back range", flat + `"lookbackPercent": 0.5, "lookbackRange": 2`, march, 10 * (20 + 2*10 + 9*1), ""},
		{"look-back in percent", flat + `"lookbackpercent": 50, "lookbackrange": 36`, march, 10 * (20 + 11*10), "lookbackpercent"},
		{"look-back months", flat + `"lookbackpercent": 0.5, "lookbackmonths": [0,0,1,0,0,0,0,0,0,0,0,0]`, march, 10 * (20 + 11*10), ""},
		{"look-back to other months", flat + `"lookbackpercent": 0.5, "lookbackmonths": [1,1,0,0,0,0,0,0,0,0,0,0]`, march, 10 * (20 + 11*1), ""},
		{"look-back with both", flat + `"lookbackpercent": 0.5, "lookbackrange": 3, "lookbackmonths": [0,0,1,0,0,0,0,0,0,0,0,0]`,
			march, 10 * (20 + 3*10 + 8*1), ""},
		{"look-back with neither", flat + `"lookbackpercent": 0.5`, march, 10 * (20 + 11*10), "lookbackpercent"},
	}
}

func otherCases() []billCase {
	const one = `"energyratestructure": [[{"rate": 1}]], `
	return []billCase{
		{"fixed per day", free + `"fixedchargefirstmeter": 2, "fixedchargeunits": "$/day"`, "0", 730, ""},
		{"fixed per year", free + `"fixedchargefirstmeter": 2, "fixedchargeunits": "$/year"`, "0", 2, ""},
		{"fixed without a unit", free + `"fixedchargefirstmeter": 2`, "0", 24, "fixedchargeunits"},
		{"fixed, old and new", free + `"fixedmonthlycharge": 2, "fixedchargefirstmeter": 2, "fixedchargeunits": "$/month"`, "0", 24, ""},
		{"fixed, at odds", free + `"fixedmonthlycharge": 3, "fixedchargefirstmeter": 2, "fixedchargeunits": "$/month"`, "0", 24, "fixedmonthlycharge"},
		{"fixed alone", `"fixedmonthlycharge": 3`, "1000", 36, "energyratestructure"},
		{"minimum per day", one + `"mincharge": 30, "minchargeunits": "$/day"`, march, 20*744 + 334*30, ""},
		{"minimum, old", one + `"minmonthlycharge": 1000, "fixedmonthlycharge": 5`, march, 20*744 + 5 + 11*1000, ""},
		{"minimum per year, old", one + `"annualmincharge": 1000`, "400", 1000, ""},
		{"another country", one + `"country": "MEX", "fixedmonthlycharge": 5`, "400", 460, "country"},
		{"not modelled", one + `"demandreactivepowercharge": 0.4, "fixedchargeeaaddl": 3, "demandwindow": 15, "servicetype": "Delivery",
			"fixedattrs": [{"Meter": "4"}], "description": "At least $ 20.", "dgrules": "Buy All Sell All", "rider": 0.1`, "400", 400,
			"demandreactivepowercharge demandwindow description dgrules fixedattrs fixedchargeeaaddl rider servicetype"},
		{"nothing to warn of", one + `"demandreactivepowercharge": 0, "demandwindow": 60, "rider": [0, 0.0], "energyattrs": [{"TOU-summer:Peak": "1"}],
			"demandratestructure": [[{"rate": 0}], [{}]], "voltagecategory": "Primary"`, "400", 400, ""},
		{"no rate", `"energyratestructure": [[{"adj": 1}]], "flatdemandstructure": [[{"rate": null}]]`, "400", 400, "energyratestructure flatdemandstructure"},
		{"unknown in a tier", `"energyratestructure": [[{"rate": 1, "tax": 0.1}]]`, "400", 400, "energyratestructure.tax"},
	}
}

func TestBills(t *testing.T) {
	inner := func(file string) string { return strings.Trim(read(t, file), "{}\n") }
	// June to September has 86 weekdays. A lookback of 80% of 40 kW is 32.
	files := []billCase{
		{"office", inner("office.json"), "40 kW if month in jun..sep else 10 kW",
			40*86*6*0.21 + (40*(122*24-86*6)+10*243*24)*0.09 + 365*2 + 4*(30*10+10*8+40*6.5) + 8*(30*10+2*8), "demandwindow lookbackpercent"},
		{"home", inner("home-bulk.json"), noon, 365*(28*0.1+5*0.3+23*0.05) + 12*9, "dgrules"},
	}
	for _, c := range slices.Concat(energyCases(), demandCases(), otherCases(), files) {
		t.Run(c.name, func(t *testing.T) {
			got, warnings, err := yearsBill("{"+c.fields+"}", c.load)
			if err != nil {
				t.Fatal(err)
			}
			if math.Abs(got-c.want) > 0.001 {
				t.Errorf("the bill is %.3f, want %.3f", got, c.want)
			}
			var fields []string
			for _, warning := range warnings {
				field, _, _ := strings.Cut(warning, ":")
				fields = append(fields, field)
			}
			if slices.Sort(fields); strings.Join(slices.Compact(fields), " ") != c.warned {
				t.Errorf("the warnings are %q, want some of %q", warnings, c.warned)
			}
		})
	}
}

// The panels make 2 kW in every hour and the building uses 1.
func TestExport(t *testing.T) {
	const load = "1 kW\npv roof cost 0*P yield 8760 min 2 max 2 always"
	for fields, want := range map[string]float64{
		energy(`[[{"rate": 2, "sell": 0.4}], [{"rate": 1, "sell": 0.1}]]`):                        365 * (18*0.4 + 6*0.1),
		energy(`[[{"rate": 2}], [{"rate": 1}]]`) + `, "dgrules": "Net Metering"`:                  365 * (18*2 + 6*1),
		energy(`[[{"rate": 2}], [{"rate": 1}]]`) + `, "dgrules": "Net Billing Hourly"`:            0,
		`"energyratestructure": [[{"max": 9, "rate": 2}, {"rate": 1}]], "usenetmetering": "True"`: 8760 * 1,
	} {
		got, _, err := yearsBill("{"+fields+"}", load)
		if err != nil || math.Abs(got+want) > 0.001 {
			t.Errorf("%.80s earns %v, %v; want %v", fields, -got, err, want)
		}
	}
}
