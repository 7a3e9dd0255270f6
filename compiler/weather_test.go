package compiler_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// climateWithSun writes an EPW file for 52° north in UTC+1, and returns a climate that
// reads it. Its hours are from -5 to 5 °C, and the radiation is some hours late.
func climateWithSun(t *testing.T, design, late float64) string {
	t.Helper()
	var text strings.Builder
	fmt.Fprintf(&text, "LOCATION,Town,-,DEU,Own,0,52.0,15.0,1,50\nDESIGN CONDITIONS,1,,,Heating,1,%g,0\n", design)
	const latitude = 52 * math.Pi / 180
	day := 0
	for month, days := range daysIn {
		for date := 1; date <= days; date, day = date+1, day+1 {
			declination := -0.409 * math.Cos(2*math.Pi*float64(day+10)/365)
			for hour := range 24 {
				angle := (float64(hour) + 0.5 + late - 12) * math.Pi / 12
				height := max(0, math.Sin(latitude)*math.Sin(declination)+math.Cos(latitude)*math.Cos(declination)*math.Cos(angle))
				fmt.Fprintf(&text, "2023,%d,%d,%d,0,?,%d,0,0,0,0,0,0,%.0f,%.0f,%.0f\n", month+1, date, hour+1, hour%11-5, 800*height*height+100*height, 800*height, 100*height)
			}
		}
	}
	path := filepath.Join(t.TempDir(), "town.epw")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("climate site weather %q ", filepath.ToSlash(path))
}

const panelsOnALoad = "\nbuilding house ua 0 electricity 10 kW tariff grid\npv roof cost 0 min 1 max 1 always "

func TestYieldFollowsTheSun(t *testing.T) {
	const byLatitude = "climate site temperature 10 design 0 latitude "
	const nights, monthly = "1 if time in 22:00..03:00 else 0", "[10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120]"
	for _, c := range []struct {
		climate, yield, price string
		want                  float64
	}{
		{byLatitude + "52", "900", nights, 365 * 5 * 10},
		{byLatitude + "52", "900", "1", 87_600 - 900},
		{byLatitude + "52", monthly, nights, 365 * 5 * 10},
		{byLatitude + "52", monthly, "[0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]", 7440 - 30},
		{byLatitude + "80", monthly, "1", 87_600 - 780},
		{climateWithSun(t, -8, 0), "900", nights, 365 * 5 * 10},
		{byLatitude + "52", "1 kW if time in 22:00..03:00 else 0 kW", nights, 365 * 5 * 9},
	} {
		script := oneYear + c.climate + panelsOnALoad + "yield " + c.yield + "\ntariff grid energy " + c.price
		if got := solve(t, script).LCC; !near(got, c.want, 1e-9) {
			t.Errorf("got %v, want %v in:\n%s", got, c.want, script)
		}
	}
}

func TestWarningsOfSunAndWeather(t *testing.T) {
	const flat, evenings = "\ntariff grid energy 1", "\ntariff grid energy 2 if time in 17:00..20:00 else 1"
	const heated = "\nbuilding house ua 100\nboiler grid cost 0" + flat
	const cooled = "\nbuilding house ua 100 area 50 mass heavy cooling 25\nglazing west_side area 9 u 1 facing west g 0.7\nheatpump grid cost 0 cop 3 cooling_cop 3"
	sound, late := climateWithSun(t, -8, 0), climateWithSun(t, -8, 0.6)
	for script, want := range map[string]string{
		panelsOnALoad + "yield 900" + flat:                                       "without a latitude, pv roof",
		"climate c temperature 10 design 0" + panelsOnALoad + "yield 900" + flat: "without a latitude, pv roof",
		sound + panelsOnALoad + "yield 900" + flat:                               "",
		sound + panelsOnALoad + "facing west tilt 35" + flat:                     "",
		sound + panelsOnALoad + "facing west tilt 35" + evenings:                 "summer time",
		sound + panelsOnALoad + "yield 900" + evenings:                           "summer time",
		sound + cooled + evenings:                                                "summer time",
		sound + cooled + flat:                                                    "",
		sound + "latitude -52" + heated:                                          "which is for latitude 52",
		late + heated:                                                            "",
		late + heated + "\nglazing east_side area 1 u 1 facing east g 0.7":       "minutes later",
		climateWithSun(t, -30, 0) + heated:                                       "header, -30 °C, is far below the year's coldest hour of -5 °C",
		climateWithSun(t, -30, 0) + "design -9" + heated:                         "",
		sound + "design -20" + heated:                                            "temperature, -20 °C, is far below",
		"climate c temperature 5 design -20 cold_hours 48" + heated:              "",
	} {
		var got []string
		for _, warning := range compile(t, oneYear+script).Warnings() {
			got = append(got, warning.Message)
		}
		has := slices.ContainsFunc(got, func(message string) bool { return strings.Contains(message, want) })
		if want == "" && len(got) > 0 || want != "" && (!has || len(got) > 1) {
			t.Errorf("the warnings are %q, want %q in:\n%s", got, want, script)
		}
	}
}

// Only the hour from 19:00 costs anything. In July it is 18:00 in standard time, and in
// January 19:00, when the file has 2 and 3 °C. The building loses 1 kW/K from 20 °C.
func TestWeatherMovesToTheSitesClock(t *testing.T) {
	script := climateWithSun(t, -8, 0) + "\nbuilding house ua 1000\nboiler grid cost 0 efficiency 1\n" +
		"tariff grid energy 1 if time in 19:00..20:00 and month in [jan, jul] else 0"
	for zone, want := range map[string]float64{"": 31*17 + 31*17, `zone "Europe/Berlin"`: 31*17 + 31*18} {
		if got := solve(t, strings.TrimSpace(oneYear)+" "+zone+"\n"+script).LCC; !near(got, want, 1e-9) {
			t.Errorf("with %q the heat costs %v, want %v", zone, got, want)
		}
	}
	warnings := compile(t, strings.TrimSpace(oneYear)+` zone "America/Chicago"`+"\n"+script).Warnings()
	if len(warnings) != 1 || !strings.Contains(warnings[0].Message, "moved by 7 hours") {
		t.Errorf("the warnings are %v", warnings)
	}
}
