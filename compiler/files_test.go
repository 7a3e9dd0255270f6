package compiler_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"lccc/compiler"
)

// yearFile writes a row for each step of a calendar year on a zone's clock, and returns its path.
func yearFile(t *testing.T, header string, year int, zone string, step time.Duration, row func(at time.Time) string) string {
	t.Helper()
	location, err := time.LoadLocation(zone)
	if err != nil {
		t.Fatal(err)
	}
	rows := []string{header}
	for at := time.Date(year, 1, 1, 0, 0, 0, 0, location); at.Year() == year; at = at.Add(step) {
		rows = append(rows, row(at))
	}
	return write(t, t.TempDir(), "data.csv", strings.Join(rows, "\n"))
}

// outcome is what a script should give: a cost with its warnings, or an error.
type outcome struct {
	lcc      float64
	warnings []string // a part of each
	err      string
}

func checkOutcome(t *testing.T, script string, want outcome, set ...string) {
	t.Helper()
	if want.err != "" {
		if _, err := compiler.Compile("test.lcc", []byte(script), compiler.Options{Set: set}); err == nil || !strings.Contains(err.Error(), want.err) {
			t.Errorf("got %v, want %q, in:\n%s", err, want.err, script)
		}
		return
	}
	p := solve(t, script, set...)
	sound := near(p.LCC, want.lcc, 1e-9) && len(p.Warnings) == len(want.warnings)
	for _, warning := range want.warnings {
		sound = sound && strings.Contains(fmt.Sprint(p.Warnings), warning)
	}
	if !sound {
		t.Errorf("got %v and %q, want %+v, in:\n%s", p.LCC, p.Warnings, want, script)
	}
}

func loadOn(load, tariff string) string {
	return "building b ua 0 tariff t electricity " + load + "\ntariff t " + tariff + "\n"
}

func TestUnitsOfAmounts(t *testing.T) {
	path := yearFile(t, "time,plain,energy (kWh),small (Wh),power (kW),gas (m³),heat (Gcal)", 2023, "UTC", 30*time.Minute, func(at time.Time) string {
		return at.Format("2006-01-02 15:04") + ",1,1,1000,2,0.1,1"
	})
	const year = 2 * 8760
	for load, want := range map[string]outcome{
		`csv(f, "energy") kWh + 1 kW`:        {lcc: year + 8760},
		`csv(f, "plain") + 1 kW`:             {lcc: year + 8760},
		`csv(f, "power")`:                    {lcc: year},
		`csv(f, "energy") + csv(f, "power")`: {lcc: 2 * year},
		`csv(f, "energy") + csv(f, "small")`: {lcc: 2 * year, warnings: []string{"read in Wh"}},
		`csv(f, "small") / 1000`:             {lcc: year, warnings: []string{"taken as they stand"}},
		`(csv(f, "small") / 1000) kWh`:       {lcc: year},
		`csv(f, "power") kWh`:                {lcc: 2 * year, warnings: []string{"says that the column is in kW"}},
		`csv(f, "gas") m3 * 10 kWh/m3`:       {lcc: year},
		`(csv(f, "heat") * 2) kWh`:           {lcc: 2 * year},
		`csv(f, "gas")`:                      {err: "m³ * FACTOR kWh/m³"},
		`csv(f, "heat")`:                     {err: "the kWh in one Gcal"},
		`csv(f, "plain", stamp = "end")`:     {err: "did you mean stamps?"},
		`csv(f, "plain", stamps = "middle")`: {err: `stamps = "start"`},
		`csv(f, "plain", zone = "Berlin")`:   {err: "not the name of a time zone"},
		`csv(f, "plain", only = 3)`:          {err: "texts in quotes"},
	} {
		checkOutcome(t, oneYear+`param f = "`+path+`"`+"\n"+loadOn(load, "energy 1"), want)
	}
}

func TestUnitsOfPrices(t *testing.T) {
	for top, want := range map[string]outcome{
		"Spot prices in SEK/MWh\nprice,other":          {lcc: 8760 * 0.6, warnings: []string{"read in SEK/MWh"}},
		"price (kr/MWh),other":                         {lcc: 8760 * 0.6, warnings: []string{"read in SEK/MWh"}},
		"Use in kWh\nprice per MWh,other":              {lcc: 8760 * 0.6, warnings: []string{"read in SEK/MWh"}},
		"Use in MWh\nprice,other":                      {lcc: 8760 * 500.1},
		"Prices in SEK/MWh and öre/kWh\nprice,other":   {err: "does not say which"},
		"Spot prices in EUR/MWh\nprice,other":          {err: "give the rate"},
		"Spot prices in SEK/MWh\nprice ($/MWh),other ": {err: "the column is in $/MWh"},
	} {
		path := write(t, t.TempDir(), "spot.csv", top+"\n"+strings.Repeat("500,7\n", 12))
		checkOutcome(t, oneYear+loadOn("1 kW", `energy csv("`+path+`", "column 1") + 0.1`), want)
	}
}
