package meter

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// TestClockChanges holds files written by the time zone database against sums
// worked out from each interval's true local start.
func TestClockChanges(t *testing.T) {
	for _, zone := range []string{"Europe/Stockholm", "Europe/London", "Europe/Helsinki", "America/New_York", "Australia/Sydney"} {
		location, err := time.LoadLocation(zone)
		if err != nil {
			t.Fatal(err)
		}
		for variant := range 16 {
			step, layout, ends, newestFirst := time.Hour, iso, variant&4 != 0, variant&8 != 0
			if variant&1 != 0 {
				step = 30 * time.Minute
			}
			if variant&2 != 0 {
				layout = time.RFC3339
			}
			if ends && step == time.Hour && layout == iso && zone == "Europe/Helsinki" {
				continue // the same stamps as a central European file whose hours end on the old clock
			}
			t.Run(fmt.Sprint(zone, step, layout, ends, newestFirst), func(t *testing.T) {
				t.Parallel()
				checkClockChanges(t, time.Date(2023, time.July, 1, 0, 0, 0, 0, location), step, layout, ends, newestFirst)
			})
		}
	}
}

func checkClockChanges(t *testing.T, start time.Time, step time.Duration, layout string, ends, newestFirst bool) {
	sums, counts := make([]float64, hoursInYear), make([]float64, hoursInYear)
	rows := rowsOf(start, step, func(at time.Time, _ string) string {
		value := at.Unix() / 60 % 997
		if at.Month() != time.February || at.Day() != 29 {
			sums[hourOfYear(at)] += float64(value)
			counts[hourOfYear(at)]++
		}
		if ends {
			at = at.Add(step)
		}
		return fmt.Sprint(at.Format(layout), ",", value)
	})
	if newestFirst {
		slices.Reverse(rows)
	}
	means, powers := make([]float64, hoursInYear), make([]float64, hoursInYear)
	for h := range sums {
		means[h] = sums[h] / counts[h]
		powers[h] = means[h] / step.Hours()
	}
	skipped := slices.Index(counts, 0)
	means[skipped] = (means[skipped-1] + means[skipped+1]) / 2
	text := file("time,x", rows)
	for kind, total := range []float64{Level: sum(means), Amount: sum(sums), Power: sum(sums) * step.Hours()} {
		c := mustRead(t, text, Request{Kind: Kind(kind)})
		want := means
		if Kind(kind) == Amount {
			want = powers
		}
		checkSum(t, c.Values, total)
		// Only the skipped hour, and that hour on the other days of the doubled hour's month, take its surplus.
		doubled := slices.Index(counts, slices.Max(counts))
		for h, got := range c.Values {
			mayRise := Kind(kind) != Level && (h == skipped || h%24 == doubled%24 && max(h-doubled, doubled-h) < 31*24)
			if math.Abs(got-want[h]) > 1e-9 && (!mayRise || h != skipped && got < want[h] || got > 997*float64(time.Hour/step)) {
				t.Fatalf("kind %d: day %d, hour %d is %v, want %v", kind, h/24+1, h%24, got, want[h])
			}
		}
		checkText(t, c.Summary, "29 February dropped", "spring's missing hour", "autumn's doubled hour")
		if len(c.Warnings) > 0 {
			t.Errorf("warnings: %q", c.Warnings)
		}
		if c.Weekdays[58] != time.Wednesday || c.Weekdays[59] != time.Friday || c.Weekdays[181] != time.Saturday {
			t.Errorf("28 February, 1 March and 1 July are %v, %v and %v", c.Weekdays[58], c.Weekdays[59], c.Weekdays[181])
		}
	}
}

func TestPeriodsNumberedThroughAClockChange(t *testing.T) {
	madrid, err := time.LoadLocation("Europe/Madrid")
	if err != nil {
		t.Fatal(err)
	}
	for _, step := range []time.Duration{time.Hour, 15 * time.Minute} {
		rows := rowsOf(time.Date(2023, 1, 1, 0, 0, 0, 0, madrid), step, func(at time.Time, v string) string {
			midnight := time.Date(2023, at.Month(), at.Day(), 0, 0, 0, 0, madrid)
			return fmt.Sprintf("%s,%d,%s", at.Format(time.DateOnly), at.Sub(midnight)/step+1, v)
		})
		want, skipped := cleanYear(), hourOfYear(date(2023, 3, 26))+2
		want[skipped] = (want[skipped-1] + want[skipped+1]) / 2
		checkValues(t, mustRead(t, file("Fecha,Periodo,x", rows), Request{}).Values, want)
	}
}

func TestIntervalChangesWithinTheFile(t *testing.T) {
	for _, ends := range []bool{false, true} {
		var rows []string
		for at, step := date(2025, 1, 1), time.Hour; at.Year() == 2025; at = at.Add(step) {
			value, stamp := valueAt(hourOfYear(at)), at
			if at.Month() >= time.October {
				step = 15 * time.Minute
				value += float64(at.Minute()) - 22.5
			}
			if ends {
				stamp = at.Add(step)
			}
			rows = append(rows, isoRow(stamp, fmt.Sprint(value)))
		}
		checkClean(t, file("time,x", rows), Request{Kind: Power})
		checkText(t, checkClean(t, file("time,x", rows), Request{}).Summary, "1 hour at first and 15 minutes at last")
	}
}

func TestOrderAndYears(t *testing.T) {
	shuffled := hourly(func(at time.Time, v string) string { return at.Format("02/01/06 15:04,") + v })
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	checkClean(t, file("time,x", shuffled), Request{})

	for _, ends := range []time.Duration{0, time.Hour} {
		typical := hourly(func(at time.Time, v string) string {
			return isoRow(at.AddDate(-int(at.Month()*7)%11, 0, 0).Add(ends), v)
		})
		checkText(t, checkClean(t, file("time,x", typical), Request{Year: 2020}).Summary, "months from the years 2013 to 2023")
	}

	other := rowsOf(date(2022, 1, 1), time.Hour, func(at time.Time, _ string) string { return isoRow(at, "5") })
	twoYears := file("time,x", append(other, hourly(isoRow)...))
	checkError(t, twoYears, Request{}, "f.csv:8762: 2023-01-01 00:00", "2022-01-01 00:00 in row 2", "`study year`")
	checkError(t, twoYears, Request{Year: 2030}, "the years 2022 to 2023")
	checkClean(t, twoYears, Request{Year: 2023})
	checkClean(t, file("time,x", hourly(isoRow)), Request{Year: 1999})
}

func TestGaps(t *testing.T) {
	without := func(from, to int) string { return file("time,x", slices.Delete(hourly(isoRow), from, to)) }
	for _, kind := range []Kind{Level, Amount, Power} {
		want := cleanYear()
		for i := 1; i <= 6; i++ {
			want[104+i] = want[104] + (want[111]-want[104])*float64(i)/7
		}
		c := mustRead(t, without(105, 111), Request{Kind: kind})
		checkValues(t, c.Values, want)
		checkText(t, strings.Join(c.Warnings, ""), "f.csv:107:", "from 2023-01-05 09:00 to 2023-01-05 15:00", "6 hours in 1 gap")
	}
	checkError(t, without(105, 105+14*24+1), Request{}, "f.csv:107:", "from 2023-01-05 09:00 to 2023-01-19 10:00 (337 hours)", "two weeks")
	checkError(t, without(0, 744), Request{}, "f.csv:2:", "from 2023-01-01 00:00 to 2023-02-01 00:00 (31 days)")
	checkError(t, without(8016, 8760), Request{}, "f.csv:8017:", "from 2023-12-01 00:00 to 2024-01-01 00:00")

	for _, mark := range []string{"", "n/a", "NaN", "-", "#DIV/0!", "#N/A", "-999", "-9999.0"} {
		rows, want := hourly(isoRow), cleanYear()
		rows[0], want[0] = isoRow(date(2023, 1, 1), mark), (want[8759]+want[1])/2
		checkValues(t, mustRead(t, file("time,x", rows), Request{}).Values, want)
	}

	quarters := rowsOf(date(2023, 1, 1), 15*time.Minute, func(at time.Time, _ string) string { return isoRow(at, "2") })
	c := mustRead(t, file("time,x", slices.Delete(quarters, 401, 410)), Request{Kind: Amount})
	checkValues(t, c.Values, slices.Repeat([]float64{8}, hoursInYear))
}

func TestRowsThatComeTwice(t *testing.T) {
	rows := hourly(isoRow)
	twice := func(at ...int) string {
		extra := slices.Clone(rows)
		for _, i := range at {
			extra = append(extra, rows[i])
		}
		return file("time,x", extra)
	}
	autumn := hourOfYear(date(2023, 10, 29)) + 2
	checkText(t, checkClean(t, twice(autumn), Request{}).Summary, "autumn's doubled hour averaged")
	checkError(t, twice(100), Request{}, "f.csv:8762: 2023-01-05 04:00 comes twice, here and in row 102")
	checkError(t, twice(autumn+10), Request{}, "2023-10-29 12:00 comes twice")
	checkError(t, twice(autumn-24), Request{}, "2023-10-28 02:00 comes twice")
	checkError(t, twice(autumn, autumn), Request{}, "2023-10-29 02:00 comes twice")
	checkError(t, twice(autumn, autumn+1), Request{}, "2023-10-29 03:00 comes twice")
}

func TestCoarseRows(t *testing.T) {
	every := func(step time.Duration) string {
		return file("time,x", rowsOf(date(2023, 1, 1), step, func(at time.Time, _ string) string { return isoRow(at, "3") }))
	}
	c := mustRead(t, every(3*time.Hour), Request{})
	checkValues(t, c.Values, slices.Repeat([]float64{3}, hoursInYear))
	checkText(t, strings.Join(c.Warnings, ""), "2,920 gaps")
	checkError(t, every(2*time.Hour), Request{Kind: Amount}, "50% of the year")
	checkError(t, every(8*time.Hour), Request{}, "from 2023-01-01 01:00 to 2023-01-01 08:00", "cannot stand for hours")
}

func TestUnevenStampsKeepTheTotal(t *testing.T) {
	rows := hourly(func(at time.Time, _ string) string {
		return isoRow(at.Add(time.Duration(hourOfYear(at)*hourOfYear(at)%5)*time.Minute), "2")
	})
	c := mustRead(t, file("time,x", rows), Request{Kind: Amount})
	var total float64
	for _, v := range c.Values {
		total += v
	}
	if total < 17519.9 || total > 17520.1 {
		t.Errorf("the total is %v, want 17520; %s", total, c.Summary)
	}
}

func TestRowsWithoutStamps(t *testing.T) {
	plain := func(_ time.Time, v string) string { return v }
	rows := hourly(plain)
	if c := checkClean(t, file("x", rows), Request{}); c.Weekdays != nil {
		t.Error("rows without stamps have weekdays")
	}
	checkClean(t, strings.Join(rows, "\n"), Request{})
	checkClean(t, file("Report\n\nx\n[kWh]", append(rows, "", "Source: the utility")), Request{Column: "x"})
	checkClean(t, strings.ReplaceAll(file("x", rows), ".", ","), Request{})
	checkClean(t, file("x", rowsOf(date(2024, 1, 1), time.Hour, plain)), Request{})
	checkClean(t, file("x", rowsOf(date(2024, 1, 1), 15*time.Minute, plain)), Request{Kind: Power})
	checkClean(t, file(",x", hourly(func(at time.Time, v string) string { return fmt.Sprint(hourOfYear(at), ",", v) })), Request{})
	checkError(t, file("x", rows[1:]), Request{}, `f.csv:8760: "x" has 8,759 rows`)
	checkValues(t, mustRead(t, file("x", slices.Repeat([]string{"48"}, 365)), Request{Kind: Amount}).Values, slices.Repeat([]float64{2}, hoursInYear))
	checkError(t, file("x\nabout 3", rows[1:]), Request{}, `f.csv:2: "about 3" is not a number`)

	for _, blank := range []int{0, 50} {
		gappy, want := slices.Clone(rows), cleanYear()
		gappy[blank], want[blank] = "", (want[(blank+8759)%8760]+want[blank+1])/2
		checkValues(t, mustRead(t, file("x", gappy), Request{}).Values, want)
	}

	months := strings.Fields("9 8 7 6 5 4 3 4 5 6 7 8")
	want := []float64{9, 8, 7, 6, 5, 4, 3, 4, 5, 6, 7, 8}
	checkValues(t, mustRead(t, file("x", months), Request{}).Values, want)
	checkValues(t, mustRead(t, file("x", append(months, "72")), Request{}).Values, want)
	checkError(t, file("x", append(months, "9")), Request{}, "13 rows")
	halfDay := hourly(func(at time.Time, v string) string { return at.Format("2006-01-02,15:04,") + v })[:12]
	checkError(t, file("date,time,x", halfDay), Request{}, "a whole year is needed")
}

func TestRowsThatCoverPartOfTheirInterval(t *testing.T) {
	for _, c := range []struct{ header, from, to string }{
		{"From,To", iso + ",", iso},
		{"Date,From,To", "2006-01-02,15:04,", "15:04"},
		{"Time", iso + " - ", iso},
		{"Date,Time", "2006-01-02,15:04-", "15:04"},
	} {
		lasting := func(length time.Duration) string {
			return file(c.header+",x", hourly(func(at time.Time, v string) string {
				return at.Format(c.from) + at.Add(length).Format(c.to) + "," + v
			}))
		}
		checkClean(t, lasting(59*time.Minute), Request{Kind: Amount})
		warnings := mustRead(t, lasting(30*time.Minute), Request{Kind: Amount}).Warnings
		checkText(t, strings.Join(warnings, "\n"), "f.csv:2: the row covers only 30 minutes")
	}
}

func TestHourBeginning(t *testing.T) {
	rows := hourly(func(at time.Time, v string) string { return at.Format("2006-01-02,1504,") + v })
	checkClean(t, file("Date,Hour beginning,x", rows), Request{Kind: Amount})
}

func TestWeeksByNumberAreRefused(t *testing.T) {
	rows := rowsOf(date(2023, 1, 2), 7*24*time.Hour, func(at time.Time, v string) string {
		year, week := at.ISOWeek()
		return fmt.Sprintf("%d-W%02d,%s", year, week, v)
	})
	for _, header := range []string{"Week,x", "Date,x"} {
		checkError(t, file(header, rows), Request{Column: "x", Kind: Amount}, "names a week or a quarter")
	}
}

func TestCodesFarBeyondTheOtherValues(t *testing.T) {
	for cells, warns := range map[[2]string]bool{{"9999", "1"}: true, {"9999.9", "99999"}: true, {"9999", "8000"}: false, {"9998", "1"}: false} {
		rows := hourly(isoRow)
		rows[0], rows[1] = isoRow(date(2023, 1, 1), cells[0]), isoRow(date(2023, 1, 1).Add(time.Hour), cells[1])
		got := strings.Join(mustRead(t, file("time,x", rows), Request{}).Warnings, "")
		if strings.Contains(got, "code for a missing value") != warns {
			t.Errorf("%v: %q", cells, got)
		}
	}
}
