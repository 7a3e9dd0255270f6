package compiler_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"lccc/compiler"
)

// meteredHouse writes the files of 2023 for a house that loses 250 W/K below 16 °C and has a base of
// 0.5 kW, and returns its heat in kWh. The bills are for fuel that is burnt at 80%.
func meteredHouse() (files fstest.MapFS, heat float64) {
	var days, hours, bills strings.Builder
	days.WriteString("date,celsius,fahrenheit\n")
	hours.WriteString("time,power\n")
	bills.WriteString("start,end,gas\n")
	billed, from := 0.0, "2023-01-01"
	for n := range 365 {
		day := time.Date(2023, time.January, 1+n, 0, 0, 0, 0, time.UTC)
		outdoor := math.Round(9 - 12*math.Cos(2*math.Pi*float64(n)/365) + 4*math.Sin(float64(n)))
		power := 0.5 + 0.25*max(0, 16-outdoor)
		fmt.Fprintf(&days, "%s,%g,%.1f\n", day.Format(time.DateOnly), outdoor, 32+1.8*outdoor)
		for hour := range 24 {
			fmt.Fprintf(&hours, "%s %02d:00,%g\n", day.Format(time.DateOnly), hour, 1000*power/0.8)
		}
		heat, billed = heat+24*power, billed+24*power/0.8
		if n%28 == 27 {
			fmt.Fprintf(&bills, "%s,%s,%.6f\n", from, day.Format(time.DateOnly), billed/29.3071)
			billed, from = 0, day.AddDate(0, 0, 1).Format(time.DateOnly)
		}
	}
	return fstest.MapFS{"days.csv": {Data: []byte(days.String())}, "hours.csv": {Data: []byte(hours.String())}, "bills.csv": {Data: []byte(bills.String())}}, heat
}

func TestFittedBuildingNeedsTheMeteredHeat(t *testing.T) {
	files, heat := meteredHouse()
	for _, options := range []compiler.FitOptions{
		{Use: `csv("bills.csv", "gas") therm`, Outdoor: `csv("days.csv", "fahrenheit") degF`, Indoor: "68 degF"},
		{Use: `csv("hours.csv", "power") kWh/day * 0.024`, Outdoor: `csv("days.csv", "celsius")`},
		{Use: `csv("hours.csv", "power") W`, Outdoor: `csv("days.csv", "celsius")`},
	} {
		options.FS, options.Efficiency = files, 0.8
		f, err := compiler.Fit(options)
		if err != nil {
			t.Fatal(err)
		}
		if want := "building house  ua 250 W/K  indoor 20  gains 1000 W  hot_water 4380 kWh"; f.Building != want || !near(f.UA, 250, 1e-5) {
			t.Errorf("%s gives %v W/K and %q", options.Use, f.UA, f.Building)
		}
		script := oneYear + f.Building + "\nclimate c temperature csv(\"days.csv\", \"celsius\") design -10\nboiler fuel cost 0 efficiency 1\ntariff fuel energy 1"
		s, err := compiler.Compile("test.lcc", []byte(script), compiler.Options{FS: files})
		if err != nil {
			t.Fatal(err)
		}
		if p, err := s.Solve(t.Context(), compiler.SolveOptions{}); err != nil || !near(p.LCC, heat, 1e-9) {
			t.Errorf("the building needs %v (%v), want %v kWh", p, err, heat)
		}
	}
}

func TestFitRefusesWrongInputs(t *testing.T) {
	files, _ := meteredHouse()
	const use, outdoor = `csv("bills.csv", "gas") therm`, `csv("days.csv", "celsius")`
	for want, options := range map[string]compiler.FitOptions{
		"--use:1:":      {Use: `csv("bills.csv", "gas") degF`, Outdoor: outdoor},
		"--outdoor:1:":  {Use: use, Outdoor: "5"},
		"--indoor:1:":   {Use: use, Outdoor: outdoor, Indoor: "68"},
		"write degF":    {Use: use, Outdoor: `csv("days.csv", "fahrenheit") degC`},
		"efficiency is": {Use: use, Outdoor: outdoor, Efficiency: 85},
	} {
		options.FS = files
		if _, err := compiler.Fit(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
