package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // for machines without a zone database

	"lccc/compiler/plan"
)

func day(n int) time.Time { return time.Date(2022, time.January, 1+n, 0, 0, 0, 0, time.UTC) }

// outdoorOn is from -8 to 28 °C, with spells of some days.
func outdoorOn(n int) float64 {
	return 10 - 13*math.Cos(2*math.Pi*float64(n-15)/365) + 5*math.Sin(float64(n))
}

// house loses 300 W/K below 15.5 °C, and has a base of 0.4 kW.
func house(n int) float64 { return 0.4 + 0.3*max(0, 15.5-outdoorOn(n)) }

// metered returns two years of weather, and bills of some days each for a heat in kW, at an efficiency of 80%.
func metered(from, to, length int, heat func(day int) float64) Data {
	data := Data{Efficiency: 0.8, Indoor: 20}
	for n := range 730 {
		data.Outdoor = append(data.Outdoor, Reading{day(n), day(n + 1), outdoorOn(n)})
	}
	for start := from; start+length <= to; start += length {
		bill := Reading{Start: day(start), End: day(start + length)}
		for n := start; n < start+length; n++ {
			bill.Value += 24 * heat(n) / 0.8
		}
		data.Use = append(data.Use, bill)
	}
	return data
}

func mustFit(t *testing.T, data Data) *plan.Fit {
	t.Helper()
	f, err := Building(data)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v within %v", what, got, want, tolerance)
	}
}

func TestExactUseGivesTheBuildingBack(t *testing.T) {
	for _, length := range []int{1, 7, 30, 61, 91} {
		f := mustFit(t, metered(0, 730, length, house))
		near(t, "ua", f.UA, 300, 1e-6)
		near(t, "the balance point", f.BalancePoint, 15.5, 1e-6)
		near(t, "the miss", f.CVRMSE, 0, 1e-9)
		if want := "building house  ua 300 W/K  indoor 20  gains 1350 W  hot_water 3500 kWh"; f.Building != want || f.Quality != "good" || len(f.Warnings) > 0 {
			t.Errorf("bills of %d days give %q, with %q", length, f.Building, f.Warnings)
		}
	}
}

// The use follows the day's mean temperature, not the hour's.
func TestHoursAreSummedToDays(t *testing.T) {
	data := Data{Efficiency: 1, Indoor: 20}
	for at := time.Date(2022, time.January, 1, 0, 0, 0, 0, time.UTC); at.Year() == 2022; at = at.Add(time.Hour) {
		n, swing := at.YearDay()-1, 0.0
		if at.Hour() == 8 || at.Hour() == 16 {
			swing = float64(at.Hour() - 12)
		}
		data.Outdoor = append(data.Outdoor, Reading{at, at.Add(time.Hour), outdoorOn(n) + swing})
		if n != 40 || at.Hour() < 12 {
			data.Use = append(data.Use, Reading{at, at.Add(time.Hour), house(n) * (1 - swing/8)})
		}
	}
	f := mustFit(t, data)
	near(t, "ua", f.UA, 300, 1e-6)
	if len(f.Periods) != 364 || len(f.Warnings) > 0 || !strings.HasSuffix(strings.Join(f.LeftOut, ""), "use is missing: 1 of 365 periods, the first from 2022-02-10") {
		t.Errorf("%d days, with %q and %q", len(f.Periods), f.LeftOut, f.Warnings)
	}
}

// The likely range of ua should hold the true one in about 95 of 100 noisy years,
// both if all bills are equally noisy and if the large ones are noisier.
func TestMarginHoldsTheTrueLoss(t *testing.T) {
	for name, noise := range map[string]func(use float64) float64{
		"even":         func(float64) float64 { return 60 },
		"proportional": func(use float64) float64 { return 0.02 * use },
	} {
		held := 0
		for seed := range uint64(100) {
			random := rand.New(rand.NewPCG(seed, 1))
			data := metered(0, 730, 30, house)
			for i, bill := range data.Use {
				data.Use[i].Value += noise(bill.Value) * random.NormFloat64()
			}
			f := mustFit(t, data)
			if math.Abs(f.UA-300) <= f.UAMargin {
				held++
			}
			near(t, "the margin", f.UAMargin, 0, 30)
		}
		if held < 88 {
			t.Errorf("with %s noise, the range holds the true loss in %d of 100 years", name, held)
		}
	}
}

// Worked by hand: with a balance point of 15 °C the degrees are 0, 0, 5, 5, 15 and 15, and
// each pair's mean is on the line 1 + 0.2 x. So each miss is 0.1, and the mean use is 7/3.
func TestQualityByHand(t *testing.T) {
	data := Data{Efficiency: 1, Indoor: 20}
	for n, point := range [][2]float64{{20, 0.9}, {20, 1.1}, {10, 1.9}, {10, 2.1}, {0, 3.9}, {0, 4.1}} {
		data.Outdoor = append(data.Outdoor, Reading{day(n), day(n + 1), point[0]})
		data.Use = append(data.Use, Reading{day(n), day(n + 1), 24 * point[1]})
	}
	f := mustFit(t, data)
	near(t, "ua", f.UA, 200, 1e-6)
	near(t, "the CV(RMSE)", f.CVRMSE, math.Sqrt(0.06/3)/(7.0/3), 1e-9)
	near(t, "R²", f.R2, 1-0.06/(0.06+28.0/3), 1e-9)
	near(t, "the last day's degree-days", f.Periods[5].DegreeDays, 15, 1e-6)
}

func TestWarnings(t *testing.T) {
	gappy := metered(0, 730, 30, house)
	gappy.Outdoor = slices.Delete(gappy.Outdoor, 58, 150)
	credited := metered(0, 270, 30, house)
	credited.Use[3].Value = -50
	chilly := metered(0, 730, 30, house)
	chilly.Indoor = 12
	for want, data := range map[string]Data{
		"the outdoor temperature is missing: 3 of 24 periods, the first from 2022-03-02": gappy,
		"the use is below zero: 1 of 9 periods, the first from 2022-04-01":               credited,
		"above the indoor temperature of 12 °C":                                          chilly,
		"heated on nearly every day":                                                     metered(0, 80, 1, house),
		"also serves cooling":                                                            metered(0, 730, 1, func(n int) float64 { return house(n) + 0.1*max(0, outdoorOn(n)-20) }),
	} {
		f := mustFit(t, data)
		near(t, want+": ua", f.UA, 300, 5)
		if len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0], want) || f.Gains < 0 || f.HotWater < 0 {
			t.Errorf("%s with %q, want %q", f.Building, f.Warnings, want)
		}
	}
}

// The use is 60% too high and 60% too low on alternate days.
func TestScatterMakesAPoorFit(t *testing.T) {
	f := mustFit(t, metered(0, 730, 1, func(n int) float64 { return house(n) * (0.4 + 1.2*float64(n%2)) }))
	near(t, "ua", f.UA, 300, 10)
	if f.Quality != "poor" || len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0], "the fit is poor") {
		t.Errorf("the fit is %s, with %q", f.Quality, f.Warnings)
	}
}

func TestDataThatShowsNoSlope(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	changed := func(data Data, change func(*Reading)) Data {
		for i := range data.Outdoor {
			change(&data.Outdoor[i])
		}
		return data
	}
	for want, data := range map[string]Data{
		"has only 2": metered(0, 730, 365, house),
		"has only 0": {Efficiency: 1, Outdoor: metered(0, 30, 30, house).Outdoor, Use: append(
			metered(0, 30, 30, func(int) float64 { return -1 }).Use, metered(1000, 1030, 30, house).Use...)},
		"zero in every period": metered(0, 730, 30, func(int) float64 { return 0 }),
		"at the same rate":     metered(0, 730, 30, func(int) float64 { return 1.1 }),
		"mostly below zero":    metered(0, 730, 30, func(n int) float64 { return -house(n) }),
		"includes a winter":    metered(170, 230, 7, house),
		"too alike":            changed(metered(0, 730, 30, house), func(r *Reading) { r.Value = 5 }),
		"as that of cooling":   metered(0, 730, 30, func(n int) float64 { return 1 + max(0, outdoorOn(n)-15) }),
		"no clear slope":       metered(0, 730, 1, func(int) float64 { return 1 + random.Float64() }),
		"in Fahrenheit":        changed(metered(0, 730, 30, house), func(r *Reading) { r.Value = 32 + 1.8*r.Value }),
		"the use is from 2022-01-01 to 2023-12-21, and the temperatures are from 2010-01-01": changed(metered(0, 730, 30, house), func(r *Reading) {
			r.Start, r.End = r.Start.AddDate(-12, 0, 0), r.End.AddDate(-12, 0, 0)
		}),
	} {
		if f, err := Building(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, %v; want %q", f, err, want)
		}
	}
}
