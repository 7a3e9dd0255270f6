package compiler_test

import (
	"fmt"
	"testing"
	"time"
)

func TestTimesWithinTheHour(t *testing.T) {
	for price, perDay := range map[string]float64{
		"0.07 if time in 23:30..05:30 else 0.28":                                  6*0.07 + 18*0.28,
		"1 if time in 07:00..07:30 and time in 07:30..08:00 else 0":               0,
		"1 if time in 07:00..07:40 and time in 07:10..09:00 else 0":               0.5,
		"1 if time in 07:00..07:30 or time in 07:15..07:45 else 0":                0.75,
		"1 if not time in [00:00..06:15, 06:45..24:00] else 0":                    0.5,
		"3 if time in 07:30..09:00 else 2 if time in 07:00..07:30 else 0":         5.5,
		"(2 if time in 07:00..07:30 else 0) * (3 if time in 07:15..08:00 else 0)": 1.5,
		"4 if early else 1 if not early else 100":                                 23.75 + 1,
	} {
		checkOutcome(t, oneYear+"param early = time in 05:45..06:00\n"+loadOn("1 kW", "energy "+price), outcome{lcc: 365 * perDay})
	}
	checkOutcome(t, oneYear+loadOn("2 kW", "monthly E(time in 06:30..08:00 and time in 06:00..07:15)"), outcome{lcc: 365 * 1.5})
	checkOutcome(t, oneYear+loadOn("8 kW if time in 06:00..07:00 else 2 kW", "annual peak(time in 06:30..09:00)"),
		outcome{lcc: 4, warnings: []string{"counts by its share"}})
	checkOutcome(t, oneYear+loadOn("2 kW", "monthly 5 if time in 00:30..01:00 else 1"), outcome{err: "cannot change within a month"})
}

func TestSiteZone(t *testing.T) {
	path := yearFile(t, "time,kWh", 2023, "Europe/Berlin", time.Hour, func(at time.Time) string {
		if at.Hour() >= 17 && at.Hour() < 20 {
			return at.UTC().Format(time.RFC3339) + ",5"
		}
		return at.UTC().Format(time.RFC3339) + ",1"
	})
	const study, evening = "study rate 0% horizon 1 currency SEK ", "energy 0.4 if time in 17:00..20:00 else 0.1"
	load := `csv("` + path + `")`
	checkOutcome(t, study+`zone "Europe/Berlin"`+"\n"+loadOn(load, evening), outcome{lcc: 365 * (15*0.4 + 21*0.1)})
	checkOutcome(t, oneYear+loadOn(load, "energy 1"), outcome{lcc: 365 * 36})
	// Placed as written, two of the evening's hours are dear in winter, and one on the 217 evenings of summer time.
	checkOutcome(t, oneYear+loadOn(load, evening), outcome{lcc: 365*3.6 + 0.3*(148*11+217*7), warnings: []string{"in UTC all year"}})
	checkOutcome(t, study+`zone "Europe/Berlim"`+"\n"+loadOn("1", "energy 1"), outcome{err: "not the name of a time zone"})

	local := func(zone string) string {
		return `csv("` + yearFile(t, "time,x", 2023, zone, time.Hour, func(at time.Time) string { return at.Format(time.RFC3339) + ",1" }) + `")`
	}
	checkOutcome(t, oneYear+loadOn(local("Europe/Helsinki"), "energy "+local("Europe/Berlin")), outcome{lcc: 8760, warnings: []string{"their hours do not match"}})
	checkOutcome(t, oneYear+loadOn(local("Europe/Berlin"), "annual 100*peak"), outcome{lcc: 100})
}

func TestWeekdaysFromAnyFile(t *testing.T) {
	// The file holds 1 on its own weekends, so the right weekdays give it all the dear price.
	weekends := func(year int) string {
		return `csv("` + yearFile(t, "time,x", year, "UTC", time.Hour, func(at time.Time) string {
			if at.Weekday() == time.Saturday || at.Weekday() == time.Sunday {
				return at.Format("2006-01-02 15:04,") + "1"
			}
			return at.Format("2006-01-02 15:04,") + "0"
		}) + `")`
	}
	const price = "energy 1 if weekend else 0"
	of2022, of2019, all := weekends(2022), weekends(2019), outcome{lcc: 105 * 24}
	checkOutcome(t, oneYear+"param meter = "+of2022+"\n"+loadOn("meter", price), all)
	checkOutcome(t, oneYear+"param meter = 0\n"+loadOn("meter", price), all, "meter="+of2022)
	checkOutcome(t, oneYear+loadOn("0", price), all, "building.b.electricity="+of2022)
	used := write(t, t.TempDir(), "house.lcc", "param meter = 0\n"+loadOn("meter", price))
	checkOutcome(t, oneYear+`use "`+used+`" with meter = `+of2022, all)
	checkOutcome(t, oneYear+"building b ua 0 hot_water "+of2022+"\nboiler t cost 0 efficiency 1\ntariff t "+price, all)
	checkOutcome(t, oneYear+loadOn("1 kW if weekend else 0", "energy "+of2022), all)

	// The load outranks the prices, although the tariff is checked first.
	checkOutcome(t, oneYear+loadOn(of2022, "energy (1 if weekend else 0) + 0*"+of2019), outcome{lcc: all.lcc, warnings: []string{"disagree on the weekdays of 365 days"}})
}

func TestPeakOnTheLeapDay(t *testing.T) {
	for day, warnings := range map[int][]string{28: nil, 29: {"29 February"}} {
		load := `csv("` + yearFile(t, "time,kWh", 2024, "UTC", time.Hour, func(at time.Time) string {
			if at.YearDay() == 31+day && at.Hour() == 9 {
				return at.Format("2006-01-02 15:04,") + "50"
			}
			return at.Format("2006-01-02 15:04,") + "10"
		}) + `")`
		extra := float64(40 * (29 - day))
		t.Run(fmt.Sprint(day), func(t *testing.T) {
			checkOutcome(t, oneYear+loadOn(load, "monthly peak"), outcome{lcc: 120 + extra, warnings: warnings})
			checkOutcome(t, oneYear+loadOn(load, "energy 1"), outcome{lcc: 87600 + extra})
		})
	}
}

func TestPeaksWithinTheHour(t *testing.T) {
	// One quarter of an hour takes 400 kW, and all others 40.
	load := `csv("` + yearFile(t, "time,kW", 2023, "Europe/Berlin", 15*time.Minute, func(at time.Time) string {
		if at.Format("01-02 15:04") == "06-07 10:15" {
			return at.Format(time.RFC3339) + ",400"
		}
		return at.Format(time.RFC3339) + ",40"
	}) + `") kW`
	for minutes, want := range map[int]outcome{
		60: {lcc: 130}, 30: {lcc: 220}, 15: {lcc: 400},
		20: {lcc: 220}, // ten of its minutes are in that quarter
		5:  {lcc: 400, warnings: []string{"longer than that"}},
	} {
		checkOutcome(t, oneYear+loadOn(load, fmt.Sprintf("annual peak peak_over %d minutes", minutes)), want)
	}
	const tariff = "annual peak peak_over 15 minutes"
	checkOutcome(t, oneYear+loadOn("2*"+load+" - 50 kW", tariff), outcome{lcc: 750})
	checkOutcome(t, oneYear+loadOn("90 kW if time in 08:05..08:15 else 0 kW", tariff), outcome{lcc: 60})
}
