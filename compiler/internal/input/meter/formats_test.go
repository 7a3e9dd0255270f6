package meter

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// across writes a cell for each step of a day.
func across(day time.Time, step time.Duration, cell func(at time.Time) string) string {
	var cells []string
	for at := day; at.Before(day.Add(24 * time.Hour)); at = at.Add(step) {
		cells = append(cells, cell(at))
	}
	return strings.Join(cells, ",")
}

func valueText(at time.Time) string { return fmt.Sprint(valueAt(hourOfYear(at))) }

func eachDay(row func(day time.Time) string) []string {
	return rowsOf(date(2022, 7, 1), 24*time.Hour, func(at time.Time, _ string) string { return row(at) })
}

func TestRowForEachDay(t *testing.T) {
	const half, quarter = 30 * time.Minute, 15 * time.Minute
	number := func(at time.Time, step time.Duration) int { return int(at.Sub(date(2023, 1, 1))/step) + 1 }
	for _, c := range []struct {
		step    time.Duration
		heading func(at time.Time) string
	}{
		{half, func(at time.Time) string { return at.Add(half).Format("[15:04]") }},
		{half, func(at time.Time) string { return at.Format("15:04:05") }},
		{half, func(at time.Time) string { return fmt.Sprintf("HH%02d", number(at, half)) }},
		{half, func(at time.Time) string { return fmt.Sprint(number(at, half)) }},
		{half, func(at time.Time) string { return at.Format("1504") }},
		{quarter, func(at time.Time) string { return at.Format("15:04-") + at.Add(quarter).Format("15:04") }},
		{time.Hour, func(at time.Time) string { return at.Add(time.Hour).Format("3 pm kWh Usage") }},
		{time.Hour, func(at time.Time) string { return fmt.Sprint("Hour ", at.Hour()) }},
	} {
		header := across(date(2023, 1, 1), c.step, c.heading)
		t.Run(header[:12], func(t *testing.T) {
			rows := eachDay(func(day time.Time) string {
				return "1000000000000," + day.Format("02/01/2006,") + across(day, c.step, valueText) + ",99"
			})
			text := file("Site report\nMPAN,Date,"+header+",Total", rows)
			checkClean(t, text, Request{Kind: Power})
			checkSum(t, mustRead(t, text, Request{Column: "Total", Kind: Amount}).Values, 99*365)
		})
	}
}

func TestSeveralSeriesInRowsForEachDay(t *testing.T) {
	header := "Date,Channel," + across(date(2023, 1, 1), time.Hour, func(at time.Time) string { return fmt.Sprintf("H%d,Q%[1]d", at.Hour()+1) }) + ",H25"
	text := file(header, eachDay(func(day time.Time) string {
		return day.Format("2006-01-02,Import (W),") + across(day, time.Hour, func(at time.Time) string { return valueText(at) + ",A" }) + ",0\n" +
			day.Format("2006-01-02,Export (W),") + across(day, time.Hour, func(time.Time) string { return "0,A" }) + ",0"
	}))
	checkClean(t, text, Request{Only: "import"})
	checkClean(t, text, Request{Column: "Import"})
	checkError(t, text, Request{}, "f.csv:3:", `only = "Import" or only = "Export"`)
	checkError(t, text, Request{Only: "Net"}, `no row has a cell that contains "Net"`, `"Import (W)"`)
	checkError(t, text, Request{Column: "Net"}, `there is no column "Net"`)
}

func TestColumnForEachMonth(t *testing.T) {
	const months, values, other = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec", "9,8,7,6,5,4,3,4,5,6,7,8", "1,1,1,1,1,1,1,1,1,1,1,2"
	want := []float64{9, 8, 7, 6, 5, 4, 3, 4, 5, 6, 7, 8}
	for text, r := range map[string]Request{
		"Meter," + months + ",Total\nHeat cost," + other + ",13\nHeat (MWh)," + values + ",72": {Column: "heat"},
		"Year," + months + "\n2022," + other + "\n2023," + values:                              {Year: 2023},
		"Year," + months + "\n2022," + values + "\n2023," + other:                              {Column: "2022"},
		months + ",Meter\n" + values + ",Gas\n" + other + ",Water":                             {Column: "Gas"},
		months + "\n" + values: {},
		"Use," + strings.ReplaceAll(months, ",", "-23,") + "-23\nGas," + values: {Column: "Gas"},
	} {
		r.Kind = Amount
		checkValues(t, mustRead(t, text, r).Values, want)
	}
	checkError(t, "Meter,"+months+"\nGas,n/a"+values[1:]+"\nWater,"+other, Request{Column: "Gas"}, "no value for January")
}

func TestDownloads(t *testing.T) {
	next := func(at time.Time) time.Time { return at.Add(time.Hour) }
	for _, c := range []struct {
		header  string
		row     func(at time.Time, v string) string
		request Request
	}{
		{"From (date);From (time);Until (date);Until (time);Register;Volume;Unit", func(at time.Time, v string) string {
			stamps := at.Format("02/01/2006;15:04:05;") + next(at).Format("02/01/2006;15:04:05;")
			return stamps + "Offtake Day;" + v + ";kWh\n" + stamps + "Injection Day;0;kWh"
		}, Request{Column: "Volume", Only: "Offtake"}},
		{"ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH", func(at time.Time, v string) string {
			revised := at.Truncate(24 * time.Hour).Add(time.Duration(1800+at.YearDay()) * time.Minute)
			return "10443720000000000," + at.Format("01/02/2006,") + revised.Format("01/02/2006 15:04:05,") + at.Format("15:04,") + next(at).Format("15:04,") + v
		}, Request{}},
		{"Startdatum;Enddatum;Zählpunkt;Wert", func(at time.Time, v string) string {
			return at.Format("02.01.2006 15:04;") + next(at).Format("02.01.2006 15:04;") + "AT007;" + strings.Replace(v, ".", ",", 1)
		}, Request{}},
		{"Meter,Minutes,time,x", func(at time.Time, v string) string { return "735999123,60," + isoRow(at, v) }, Request{}},
		{"Meter,time,x", func(at time.Time, v string) string {
			return "735999123," + isoRow(at, v) + "\n735999124," + isoRow(at, "1")
		}, Request{Column: "x", Only: "735999123"}},
	} {
		t.Run(c.header, func(t *testing.T) {
			c.request.Kind = Amount
			checkClean(t, file(c.header, julyToJuly(c.row)), c.request)
		})
	}
}

func TestColumnForEachRate(t *testing.T) {
	want := cleanYear()
	text := file("time,day,night", hourly(func(at time.Time, v string) string {
		if at.Hour() < 7 {
			want[hourOfYear(at)] = 0
			return isoRow(at, ","+v)
		}
		return isoRow(at, v+",")
	}))
	checkValues(t, mustRead(t, text, Request{Column: "day", Kind: Amount}).Values, want)
	checkError(t, strings.Replace(text, "night", "estimate", 1), Request{Column: "day", Kind: Amount}, "has no value")
}

func TestUnitThatChanges(t *testing.T) {
	rows := hourly(func(at time.Time, v string) string { return isoRow(at, v) + ",kWh" })
	rows[5000] = strings.Replace(rows[5000], "kWh", "Wh", 1)
	checkError(t, file("time,x,unit", rows), Request{}, "f.csv:5002: this row is in Wh, but row 3 is in kWh")
}

func nem12(days []string) string {
	return file("100,NEM12,202401020000,MDP,RETAILER", append(days, "900"))
}

func nemChannelOf(suffix string, step time.Duration, value func(time.Time) string) []string {
	return append([]string{fmt.Sprintf("200,6407000000,E1B1,1,%s,N1,0914269,KWH,%v,", suffix, step.Minutes())}, eachDay(func(day time.Time) string {
		return "300," + day.Format("20060102,") + across(day, step, value) + ",A,,,20240101010101,"
	})...)
}

func TestNEM12(t *testing.T) {
	used := nemChannelOf("E1", 30*time.Minute, valueText)
	both := nem12(slices.Concat(nemChannelOf("B1", 15*time.Minute, func(time.Time) string { return "0.125" }), used))
	checkClean(t, nem12(used), Request{Kind: Power})
	checkClean(t, strings.Join(used, "\n"), Request{Kind: Power})
	checkClean(t, both, Request{Kind: Power, Only: "E1"})
	checkSum(t, mustRead(t, both, Request{Kind: Amount, Column: "B1"}).Values, 0.5*hoursInYear)
	checkError(t, both, Request{}, `only = "B1" or only = "E1"`)

	// In January, Sydney's clock is an hour ahead of market time.
	if got := mustRead(t, nem12(used), Request{Kind: Power, Timing: Timing{Site: zone(t, "Australia/Sydney")}}).Values; got[101] != valueAt(100) {
		t.Errorf("hour 101 in Sydney is %v, want %v", got[101], valueAt(100))
	}

	null := slices.Insert(slices.Clone(used), 11, "400,1,4,N,,", "400,5,48,A,,")
	null[20] = strings.Replace(null[20], ",A,", ",N,", 1)
	checkText(t, strings.Join(mustRead(t, nem12(null), Request{}).Warnings, ""), "from 2022-07-10 00:00 to 2022-07-10 02:00", "from 2022-07-18 00:00 to 2022-07-19 00:00")
	checkError(t, strings.Replace(nem12(used), "KWH,30", "KWH,15", 1), Request{}, "f.csv:3:", "the 96 values")
	checkError(t, strings.Replace(nem12(used), "KWH,30", "KWH,60", 1), Request{}, "f.csv:3:", "the 24 values")
	checkError(t, nem12(used[1:]), Request{}, "f.csv:2:", "before any record (200)")
}

func feedOf(entries ...string) string {
	return `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:e="http://naesb.org/espi">` + "\n" + strings.Join(entries, "\n") + "\n</feed>\n"
}

// feedSeriesOf writes a meter's reading type, and a block of readings in hundredths of kWh.
func feedSeriesOf(id, direction int, readings []string) string {
	return fmt.Sprintf(`<entry><link rel="self" href="/Point/1/MeterReading/%[1]d"/><link rel="related" href="/Type/%[1]d"/><content><e:MeterReading/></content></entry>
<entry><link rel="self" href="/Point/1/MeterReading/%[1]d/IntervalBlock/7"/><content><e:IntervalBlock>
%[3]s
</e:IntervalBlock></content></entry>
<entry><link rel="self" href="/Type/%[1]d"/><content><e:ReadingType><e:flowDirection>%[2]d</e:flowDirection><e:powerOfTenMultiplier>1</e:powerOfTenMultiplier><e:uom>72</e:uom></e:ReadingType></content></entry>`,
		id, direction, strings.Join(readings, "\n"))
}

func feedReading(from, until time.Time, kWh float64) string {
	return fmt.Sprintf("<e:IntervalReading><e:timePeriod><e:duration>%.0f</e:duration><e:start>%d</e:start></e:timePeriod><e:value>%.0f</e:value></e:IntervalReading>",
		until.Sub(from).Seconds(), from.Unix(), 100*kWh)
}

const pacificTime = `<entry><content><e:LocalTimeParameters><e:dstEndRule>B40E2000</e:dstEndRule><e:dstOffset>3600</e:dstOffset>` +
	`<e:dstStartRule>360E2000</e:dstStartRule><e:tzOffset>-28800</e:tzOffset></e:LocalTimeParameters></content></entry>`

func TestGreenButton(t *testing.T) {
	site := zone(t, "America/Los_Angeles")
	start := time.Date(2023, 1, 1, 0, 0, 0, 0, site)
	readings := rowsOf(start, time.Hour, func(at time.Time, _ string) string {
		return feedReading(at, at.Add(time.Hour), valueAt(hourOfYear(at)))
	})
	sent := rowsOf(start, time.Hour, func(at time.Time, _ string) string { return feedReading(at, at.Add(time.Hour), 1) })
	want := mustRead(t, file("time,x", rowsOf(start, time.Hour, isoRow)), Request{Kind: Amount}).Values

	one := feedOf(pacificTime, feedSeriesOf(1, 1, readings))
	checkValues(t, mustRead(t, one, Request{Kind: Amount}).Values, want)
	checkValues(t, mustRead(t, feedOf(feedSeriesOf(1, 1, readings)), Request{Kind: Amount, Timing: Timing{Site: site}}).Values, want)
	both := feedOf(pacificTime, feedSeriesOf(1, 19, sent), feedSeriesOf(2, 1, readings))
	checkValues(t, mustRead(t, both, Request{Kind: Amount, Only: "delivered"}).Values, want)
	checkError(t, both, Request{Kind: Amount}, `only = "received" or only = "delivered"`)
	checkError(t, one[:len(one)/2], Request{}, "is damaged")
	checkError(t, strings.Replace(one, "uom>72", "uom>5", 1), Request{}, "f.csv:6:", "uom 5")
	checkError(t, feedOf(pacificTime), Request{}, "no interval readings")

	bills, want := billsOf(readDates(), func(from, until time.Time, use float64) string {
		local := func(at time.Time) time.Time { return time.Date(at.Year(), at.Month(), at.Day(), 0, 0, 0, 0, site) }
		return feedReading(local(from), local(until), use)
	})
	checkValues(t, mustRead(t, feedOf(pacificTime, feedSeriesOf(1, 1, bills)), Request{Kind: Amount}).Values, want)
	checkValues(t, mustRead(t, feedOf(feedSeriesOf(1, 1, bills)), Request{Kind: Amount}).Values, want)
}

func TestGreenButtonRules(t *testing.T) {
	for rule, want := range map[string]string{
		"360E2000": "2024-03-10 02:00", "B40E2000": "2024-11-03 02:00", "AE0E3000": "2024-10-27 03:00",
		"380A1A8C": "2024-03-15 01:45", "41500000": "2024-04-21 00:00", "328E2000": "2024-03-10 02:00",
	} {
		if got, ok := ruleTime(rule, 2024); !ok || got.Format(iso) != want {
			t.Errorf("%s gives %v, want %s", rule, got, want)
		}
	}
	if _, ok := ruleTime("FFFFFFFF", 2024); ok {
		t.Error("FFFFFFFF is taken for a rule")
	}
}

// LibreOffice gives a formula's result no date format, so that only a column's first stamp has one.
func TestDatesAndSerialsInOneColumn(t *testing.T) {
	for _, showsAsDate := range []func(h int) bool{func(h int) bool { return h == 0 }, func(h int) bool { return h < 8000 }} {
		book := excelize.NewFile()
		err := book.SetSheetRow("Sheet1", "A1", &[]any{"when", "x"})
		for h := 0; h < hoursInYear && err == nil; h++ {
			var stamp any = 44927 + float64(h)/24
			if showsAsDate(h) {
				stamp = date(2023, 1, 1).Add(time.Duration(h) * time.Hour)
			}
			err = book.SetSheetRow("Sheet1", fmt.Sprint("A", h+2), &[]any{stamp, valueAt(h)})
		}
		data, writeErr := book.WriteToBuffer()
		if err != nil || writeErr != nil {
			t.Fatal(err, writeErr)
		}
		checkClean(t, data.String(), Request{})
	}
}

func TestExportsAreNotTakenForUse(t *testing.T) {
	text := nem12(nemChannelOf("B1", 30*time.Minute, valueText))
	checkText(t, strings.Join(mustRead(t, text, Request{Kind: Power}).Warnings, ""), `"B1" is energy sent to the grid`)
	checkClean(t, text, Request{Kind: Power, Only: "B1"})
}

func TestLabelInsideAnother(t *testing.T) {
	text := file("Site,Channel,time,x", hourly(func(at time.Time, v string) string {
		return "QE1234,E1," + isoRow(at, v) + "\nQE1234,E10," + isoRow(at, "1")
	}))
	checkClean(t, text, Request{Column: "x", Only: "E1"})
}

func TestMonthsThatLookLikeNumbers(t *testing.T) {
	var rows []string
	for i := range 12 {
		rows = append(rows, date(2022, time.July, 1).AddDate(0, i, 0).Format("01.2006")+";5")
	}
	c := mustRead(t, file("Datum;x", rows), Request{Column: "x", Kind: Amount})
	checkText(t, strings.Join(c.Warnings, ""), `"07.2022" is not known as a month`)
}
