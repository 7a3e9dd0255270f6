package meter

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

// useOn is the test files' use on a day. It changes only with the month.
func useOn(at time.Time) float64 { return 24 * float64(13-at.Month()) }

// billsOf writes a row for the days between each two dates, and returns the
// hours of the typical year if each bill is spread evenly.
func billsOf(dates []time.Time, row func(from, until time.Time, use float64) string) (rows []string, hours []float64) {
	hours = make([]float64, hoursInYear)
	for i, from := range dates[:len(dates)-1] {
		until, use := dates[i+1], 0.0
		for at := from; at.Before(until); at = at.AddDate(0, 0, 1) {
			use += useOn(at)
		}
		for at := from; at.Before(until); at = at.Add(time.Hour) {
			hours[hourOfYear(at)] = use / until.Sub(from).Hours()
		}
		rows = append(rows, row(from, until, use))
	}
	return rows, hours
}

// readDates drift through the months, so that March has two of them and April none.
func readDates() []time.Time {
	dates := []time.Time{date(2022, 10, 3)}
	for _, days := range []int{29, 31, 30, 31, 29, 28, 32, 33, 30, 31, 30, 31} {
		dates = append(dates, dates[len(dates)-1].AddDate(0, 0, days))
	}
	return dates
}

func TestBills(t *testing.T) {
	const us, german = "1/2/2006,", "02.01.06,"
	last := func(until time.Time) time.Time { return until.AddDate(0, 0, -1) }
	days := func(from, until time.Time) string { return fmt.Sprint(until.Sub(from).Hours()/24, ",") }
	for header, dates := range map[string]func(from, until time.Time) string{
		"Start Date,End Date": func(from, until time.Time) string { return from.Format(us) + last(until).Format(us) },
		"Von,Bis":             func(from, until time.Time) string { return from.Format(german) + until.Format(german) },
		"Invoice date,From,To": func(from, until time.Time) string {
			return until.AddDate(0, 0, 9).Format(us) + from.Format(us) + last(until).Format(us)
		},
		"Startdatum,Slutdatum": func(from, until time.Time) string {
			return from.Format(iso+",") + until.Add(-time.Minute).Format(iso+",")
		},
		"Period": func(from, until time.Time) string {
			return from.Format("2 Jan 2006 - ") + last(until).Format("2 Jan 2006,")
		},
		"Previous read,Read on": func(from, until time.Time) string { return from.Format(us) + until.Format(us) },
		"Date,Days":             func(from, until time.Time) string { return until.Format(us) + days(from, until) },
		"Datum,Tage":            func(from, until time.Time) string { return from.Format(german) + days(from, until) },
		"Read date,Degree days": func(_, until time.Time) string { return until.Format(us) + fmt.Sprint(until.YearDay(), ",") },
		"Start":                 func(from, _ time.Time) string { return from.Format(us) },
		"Ablesedatum":           func(_, until time.Time) string { return until.Format(german) },
	} {
		t.Run(header, func(t *testing.T) {
			rows, want := billsOf(readDates(), func(from, until time.Time, use float64) string { return dates(from, until) + fmt.Sprint(use) })
			for range 2 {
				c := mustRead(t, file(header+",x", rows), Request{Column: "x", Kind: Amount})
				checkValues(t, c.Values, want)
				if len(c.Warnings) > 0 || c.Weekdays != nil || len(c.PeakWarnings) != 1 {
					t.Errorf("warnings %q and %q, weekdays %v", c.Warnings, c.PeakWarnings, c.Weekdays != nil)
				}
				slices.Reverse(rows)
			}
		})
	}
}

func fromTo(from, until time.Time, use float64) string {
	return fmt.Sprint(from.Format("02/01/2006,"), until.AddDate(0, 0, -1).Format("02/01/2006,"), use)
}

func TestBillsOfOtherLengths(t *testing.T) {
	for _, months := range []int{2, 3, 6, 12} {
		var dates []time.Time
		for month := 0; month <= 12; month += months {
			dates = append(dates, date(2023, time.Month(1+month), 1))
		}
		rows, want := billsOf(dates, fromTo)
		checkValues(t, mustRead(t, file("From,To,x", rows), Request{Kind: Amount}).Values, want)
	}
}

func TestDoubtsAboutBills(t *testing.T) {
	amount := Request{Kind: Amount}
	rows, want := billsOf(readDates(), func(_, until time.Time, use float64) string { return fmt.Sprint(until.Format("2006-01-02,"), use) })
	c := mustRead(t, file("Date,x", rows), amount)
	checkValues(t, c.Values, want)
	checkText(t, strings.Join(c.Warnings, ""), "each date is taken to end its period")
	c = mustRead(t, file("Read date,x", slices.Delete(slices.Clone(rows), 8, 9)), amount)
	checkText(t, strings.Join(c.Warnings, ""), "f.csv:10:", "61 days", "if a bill is missing")

	rows, _ = billsOf(readDates(), fromTo)
	checkError(t, file("From,To,x", rows[:11]), amount, "from 2023-09-02 to 2023-10-02 (31 days)", "less than a year")
	checkError(t, file("From,To,x", slices.Delete(slices.Clone(rows), 3, 4)), amount, "f.csv:5:", "from 2023-01-01 to 2023-01-31")
	checkError(t, file("From,To,x", append(rows, "15/01/2023,14/02/2023,5")), amount, "2023-01-15 comes twice")
	checkError(t, file("From,To,x", append(rows, "15/10/2023,14/11/2013,5")), amount, "f.csv:14: a period cannot run from 2023-10-15 to 2013-11-14")

	rows[11] = "02/09/2023,27/09/2023,2496" // five days short of a year
	c = mustRead(t, file("From,To,x", rows), amount)
	checkText(t, strings.Join(c.Warnings, ""), "from 2023-09-28 to 2023-10-02", "5 days in 1 gap")
}

func TestDays(t *testing.T) {
	var dates []time.Time
	for day := range 366 {
		dates = append(dates, date(2022, 7, 1+day))
	}
	berlin := zone(t, "Europe/Berlin")
	for header, stamp := range map[string]func(from, until time.Time) string{
		"Datum":     func(from, _ time.Time) string { return from.Format("02.01.06") },
		"Read date": func(from, _ time.Time) string { return from.Format(time.DateOnly) },
		"End time":  func(_, until time.Time) string { return until.Format(iso) },
		"time":      func(_, until time.Time) string { return until.Add(-time.Second).Format(time.DateTime) },
		"local": func(from, _ time.Time) string {
			return time.Date(from.Year(), from.Month(), from.Day(), 0, 0, 0, 0, berlin).Format(time.RFC3339)
		},
		"timestamp": func(from, _ time.Time) string {
			return time.Date(from.Year(), from.Month(), from.Day(), 0, 0, 0, 0, berlin).UTC().Format(time.RFC3339)
		},
	} {
		t.Run(header, func(t *testing.T) {
			rows, want := billsOf(dates, func(from, until time.Time, use float64) string { return fmt.Sprint(stamp(from, until), ",", use) })
			c := mustRead(t, file(header+",x", rows), Request{Kind: Amount})
			checkValues(t, c.Values, want)
			if len(c.Warnings) > 0 || c.Weekdays[0] != time.Sunday {
				t.Errorf("1 January 2023 is a %v; warnings: %q", c.Weekdays[0], c.Warnings)
			}
			if level := mustRead(t, file(header+",x", rows), Request{}).Values[0]; level != useOn(date(2023, 1, 1)) {
				t.Errorf("as a level, the first hour is %v", level)
			}
		})
	}
}

func TestReadings(t *testing.T) {
	total := 41000.0
	readingRow := func(_, until time.Time, use float64) string {
		total += use
		return fmt.Sprint(until.Format("2006-01-02,"), total)
	}
	rows, want := billsOf(readDates(), readingRow)
	for _, header := range []string{"Date,Meter reading", "Datum,Zählerstand", "Date,x"} {
		c := mustRead(t, file(header+"\n2022-10-03,41000", rows), Request{Kind: Amount})
		checkText(t, c.Summary, "13 readings of a running total, 2022-10-03 to 2023-10-03")
		checkValues(t, c.Values, want)
		if len(c.Warnings) > 0 {
			t.Errorf("warnings: %q", c.Warnings)
		}
	}

	// Readings at the end of each month give the months.
	rows, want = nil, nil
	for month := range 13 {
		rows = append(rows, fmt.Sprint(date(2023, time.Month(month+1), 0).Format("2006-01-02,"), 500+month*month))
		want = append(want, float64(2*month+1))
	}
	checkValues(t, mustRead(t, file("Datum,Mätarställning", rows), Request{Kind: Amount}).Values, want[:12])
	checkError(t, file("Datum,Mätarställning", rows[:12]), Request{Kind: Amount}, "no value for December", "thirteen readings")
	checkText(t, strings.Join(mustRead(t, file("Datum,x", rows[1:]), Request{Kind: Amount}).Warnings, ""), "only rises")
}

// A running total must give what the use itself gives, also through the clock's changes.
func TestRunningTotalEqualsItsUse(t *testing.T) {
	start := time.Date(2023, 1, 1, 0, 0, 0, 0, zone(t, "Europe/Vienna"))
	for _, layout := range []string{iso, time.RFC3339} {
		total := 11000
		rows := append([]string{start.Format(layout) + ",11000,"}, rowsOf(start, 15*time.Minute, func(at time.Time, _ string) string {
			use := int(at.Unix() / 60 % 7)
			total += use
			return fmt.Sprint(at.Add(15*time.Minute).Format(layout), ",", total, ",", use)
		})...)
		for range 2 {
			text := file("time,total,use", rows)
			use, got := mustRead(t, text, Request{Column: "use", Kind: Amount}), mustRead(t, text, Request{Column: "total", Kind: Amount})
			checkSum(t, use.Values, float64(total-11000))
			checkSum(t, got.Values, float64(total-11000))
			for h, want := range use.Values {
				// The difference across spring's change is spread over the skipped hour too.
				if nearChange := h%24 == 2 || h == hourOfYear(date(2023, 3, 26))+3; !nearChange && got.Values[h] != want {
					t.Fatalf("day %d, hour %d is %v, want %v", h/24+1, h%24, got.Values[h], want)
				}
			}
			slices.Reverse(rows)
		}
	}
}

func TestRunningTotalWithFaults(t *testing.T) {
	var rows []string
	for h := range hoursInYear + 1 {
		reading := fmt.Sprint(5000 + 2*h)
		switch {
		case h >= 6000:
			reading = fmt.Sprint(2 * (h - 6000)) // a new meter
		case h >= 100 && h < 700:
			reading = "unavailable"
		case h == 3000:
			reading = "0"
		}
		rows = append(rows, isoRow(date(2023, 1, 1).Add(time.Duration(h)*time.Hour), reading))
	}
	c := mustRead(t, file("time,state", rows), Request{Kind: Amount})
	checkValues(t, c.Values, slices.Repeat([]float64{2}, hoursInYear))
	checkText(t, strings.Join(c.Warnings, ""), "f.csv:6002:", "as when a meter is changed")
}

func TestCounterThatIsResetIsWarnedOf(t *testing.T) {
	rows := hourly(func(at time.Time, _ string) string { return isoRow(at, fmt.Sprint(2*at.Hour()+2)) })
	checkText(t, strings.Join(mustRead(t, file("time,today", rows), Request{Kind: Amount}).Warnings, ""), "reset each day")
}

func TestRegisterThatStandsStill(t *testing.T) {
	rows := rowsOf(date(2023, 1, 1), 24*time.Hour, func(at time.Time, _ string) string { return isoRow(at, "48") })
	checkValues(t, mustRead(t, file("Datum,Zählerstand", rows), Request{Kind: Amount}).Values, make([]float64, hoursInYear))
	checkSum(t, mustRead(t, file("Date,Read value", rows), Request{Kind: Amount}).Values, 48*365)
}

func TestRowThatCoversSeveralIntervals(t *testing.T) {
	rows := hourly(func(at time.Time, _ string) string { return at.Format(iso+",") + isoRow(at.Add(time.Hour), "2") })
	rows = slices.Replace(rows, 24, 34, "2023-01-02 00:00,2023-01-02 10:00,20")
	c := mustRead(t, file("From,To,x", rows), Request{Kind: Amount})
	checkValues(t, c.Values, slices.Repeat([]float64{2}, hoursInYear))
	if len(c.Warnings) > 0 {
		t.Errorf("warnings: %q", c.Warnings)
	}
}

func TestLongGapsAreFilledFromLikeDays(t *testing.T) {
	load := func(at time.Time) float64 { return float64(100*int(at.Weekday()) + at.Hour()) }
	var rows []string
	want := make([]float64, hoursInYear)
	for h := range want {
		at := date(2022, 7, 1).Add(time.Duration(h) * time.Hour)
		want[hourOfYear(at)] = load(at)
		rows = append(rows, isoRow(at, fmt.Sprint(load(at))))
	}
	for _, gap := range [][2]int{{500, 507}, {30, 30 + 14*24}, {4300, 4600}, {8760 - 48, 8760}} {
		for _, kind := range []Kind{Level, Amount} {
			c := mustRead(t, file("time,x", slices.Delete(slices.Clone(rows), gap[0], gap[1])), Request{Kind: kind})
			checkValues(t, c.Values, want)
			checkText(t, strings.Join(c.Warnings, ""), "filled from the same weekdays")
		}
	}
	checkError(t, file("time,x", rows[:8760-72]), Request{}, "from 2023-06-28 00:00 to 2023-07-01 00:00 (3 days)", "less than a year")
	lateStart := rowsOf(date(2024, 3, 30), time.Hour, isoRow)[:277*24]
	checkError(t, file("time,x", lateStart), Request{}, "f.csv:2:", "from 2024-01-01 00:00 to 2024-03-30 00:00 (89 days)")
	weekdays := slices.DeleteFunc(rows, func(row string) bool { return len(row) < len(iso+",100") || row[len(iso)+1] == '6' })
	checkError(t, file("time,x", weekdays), Request{}, "at most 60 days are filled")
}

func TestMoreThanAYear(t *testing.T) {
	between := func(from, until time.Time, year func(time.Time) bool) string {
		var rows []string
		for at := from; at.Before(until); at = at.Add(time.Hour) {
			value := -1.0
			if year(at) {
				value = valueAt(hourOfYear(at))
			}
			rows = append(rows, isoRow(at, fmt.Sprint(value)))
		}
		return file("time,x", rows)
	}
	in2023 := func(at time.Time) bool { return at.Year() == 2023 }
	checkClean(t, between(date(2022, 12, 20), date(2024, 1, 10), in2023), Request{})
	latest := func(at time.Time) bool { return !at.Before(date(2022, 6, 16)) }
	checkClean(t, between(date(2022, 6, 15), date(2023, 6, 16), latest), Request{})
	checkClean(t, between(date(2022, 6, 15), date(2023, 6, 16), latest), Request{Year: 2023})
	c := mustRead(t, between(date(2022, 2, 1), date(2023, 6, 16), latest), Request{})
	checkValues(t, c.Values, cleanYear())
	checkText(t, strings.Join(c.Warnings, ""), "only the twelve months from 2022-06-16 00:00 count")
}

func TestHistory(t *testing.T) {
	history := func(text string, kind Kind) []Period {
		t.Helper()
		f, err := Open("f.csv", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		h, err := ReadHistory(f, Request{Kind: kind})
		if err != nil {
			t.Fatal(err)
		}
		return h.Periods
	}
	for text, want := range map[string][]Period{
		"start,end,x\n2021-03-02,2021-03-29,88\n2019-01-30,2019-02-28,120\n2021-03-31,2021-04-30,\n": {
			{date(2019, 1, 30), date(2019, 3, 1), 120}, {date(2021, 3, 2), date(2021, 3, 30), 88},
		},
		"date,x\n2020-02-28,4\n2020-02-29,3\n2020-03-01,5\n2020-03-09,2\n": {
			{date(2020, 2, 28), date(2020, 2, 29), 4}, {date(2020, 2, 29), date(2020, 3, 1), 3},
			{date(2020, 3, 1), date(2020, 3, 2), 5}, {date(2020, 3, 9), date(2020, 3, 10), 2},
		},
		"date,reading\n2020-01-05,100\n2020-02-07,150\n2020-05-01,170\n": {
			{date(2020, 1, 5), date(2020, 2, 7), 50}, {date(2020, 2, 7), date(2020, 5, 1), 20},
		},
	} {
		if got := history(text, Amount); !slices.Equal(got, want) {
			t.Errorf("%q gives %v, want %v", text, got, want)
		}
	}
}

// readings writes a running total for each hour of a year, and for its end.
func readings(header string, total func(h int) float64) string {
	var rows []string
	for h := range hoursInYear + 1 {
		rows = append(rows, isoRow(date(2023, 1, 1).Add(time.Duration(h)*time.Hour), fmt.Sprint(total(h))))
	}
	return file("time,"+header, rows)
}

func TestStrayReadingsAreLeftOut(t *testing.T) {
	for name, c := range map[string]struct {
		every         int
		factor, shift float64
	}{"a digit lost": {5000, 0.1, 0}, "a digit added": {5000, 10, 0}, "rounding": {300, 1, -2.5}, "dropouts": {100, 0, 0}} {
		t.Run(name, func(t *testing.T) {
			got := mustRead(t, readings("x", func(h int) float64 {
				if h%c.every == 70 {
					return float64(50000+h)*c.factor + c.shift
				}
				return float64(50000 + h)
			}), Request{Kind: Amount})
			checkValues(t, got.Values, slices.Repeat([]float64{1}, hoursInYear))
			if (len(got.Warnings) == 0) != (c.factor == 0) {
				t.Errorf("warnings: %q", got.Warnings)
			}
		})
	}
}

func TestTotalThatOftenStandsStill(t *testing.T) {
	checkSum(t, mustRead(t, readings("MWh", func(h int) float64 { return float64(50 + h/30) }), Request{Kind: Amount}).Values, 292)
	checkSum(t, mustRead(t, readings("reading", func(h int) float64 { return float64(h % 2) }), Request{Kind: Amount}).Values, 4380)
	months := func(total func(month int) int) *Column {
		var rows []string
		for month := range 13 {
			rows = append(rows, fmt.Sprint(date(2023, time.Month(month+1), 1).Format("2006-01-02,"), total(month)))
		}
		return mustRead(t, file("Date,Gas", rows), Request{Kind: Amount})
	}
	checkSum(t, months(func(m int) int { return 9000 + 500*(min(m, 5)+max(0, m-8)) }).Values, 4500)
	checkText(t, strings.Join(months(func(m int) int { return (98000 + 500*m) % 100000 }).Warnings, ""), "like a meter's running total")
}

func TestDayKeepsItsDate(t *testing.T) {
	for _, layout := range []string{"2006-01-02T12:00:00Z", "2006-01-02 23:59"} {
		rows := rowsOf(date(2023, 1, 1), 24*time.Hour, func(at time.Time, value string) string {
			return at.Format(time.DateOnly) + layout[10:] + "," + value
		})
		header := map[bool]string{true: "time,x", false: "End,x"}[layout[10] == 'T']
		if got := mustRead(t, file(header, rows), Request{Timing: Timing{Site: zone(t, "Europe/Berlin")}}).Values[24]; got != valueAt(24) {
			t.Errorf("with %s, 2 January has %v, want %v", layout, got, valueAt(24))
		}
	}
}

func TestBillsWithShortYearFirst(t *testing.T) {
	var rows []string
	for month := range 12 {
		rows = append(rows, fmt.Sprintf("23-%02d-%d,%d", month+1, 15+month*7%5, 100+month%3))
	}
	c := mustRead(t, file("Date,Daily use", rows), Request{Kind: Amount})
	checkSum(t, c.Values, 1212)
	checkText(t, strings.Join(c.Warnings, ""), "write kWh/day")
}

func TestRowsOfSeveralHours(t *testing.T) {
	text := file("From,To,x", rowsOf(date(2023, 1, 1), 2*time.Hour, func(at time.Time, _ string) string {
		return at.Format(iso) + "," + isoRow(at.Add(2*time.Hour), "2")
	}))
	checkValues(t, mustRead(t, text, Request{Kind: Amount}).Values, slices.Repeat([]float64{1}, hoursInYear))

	f, _ := Open("f.csv", []byte(file("time,x", rowsOf(date(2023, 1, 1), 3*time.Hour, isoRow))))
	if h, err := ReadHistory(f, Request{}); err != nil || !h.Periods[0].End.Equal(h.Periods[1].Start) {
		t.Errorf("a level does not stand until the next one: %v", err)
	}
}

func TestGapOverTheLeapDayKeepsItsWeekdays(t *testing.T) {
	rows := rowsOf(date(2024, 1, 1), 24*time.Hour, func(at time.Time, _ string) string { return isoRow(at, fmt.Sprint(int(at.Weekday()))) })
	c := mustRead(t, file("time,x", slices.Delete(rows, 54, 64)), Request{})
	const secondOfMarch = 60
	if c.Weekdays[secondOfMarch] != time.Saturday || c.Values[24*secondOfMarch] != float64(time.Saturday) {
		t.Errorf("2 March 2024 is a %v, with the value %v", c.Weekdays[secondOfMarch], c.Values[24*secondOfMarch])
	}
}

func TestMonthsThatAreNotKnownAreWarnedOf(t *testing.T) {
	for labels, warns := range map[string]bool{
		"VII VIII IX X XI XII I II III IV V VI": true, "7 8 9 10 11 12 1 2 3 4 5 6": true, "1 2 3 4 5 6 7 8 9 10 11 12": false,
	} {
		c := mustRead(t, "Mth,x\n"+strings.ReplaceAll(labels, " ", ",5\n")+",5", Request{Column: "x"})
		if strings.Contains(strings.Join(c.Warnings, ""), "taken as January to December") != warns {
			t.Errorf("with %s, the warnings are %q", labels, c.Warnings)
		}
	}
}

func TestOnlyPrefersTheStartOfAWord(t *testing.T) {
	text := file("time,x,Type", hourly(func(at time.Time, value string) string {
		return isoRow(at, value) + ",Active import\n" + isoRow(at, "3") + ",Reactive import"
	}))
	checkClean(t, text, Request{Only: "active"})
}
