package meter

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

// The files run from July to July, so that taking their rows in order would fail.
func julyToJuly(row func(at time.Time, value string) string) []string {
	return rowsOf(date(2022, 7, 1), time.Hour, row)
}

func TestSpellings(t *testing.T) {
	for _, layout := range []string{
		"2006-01-02T15:04:05", "2006-01-02T15:04:05.000+01:00", "2006-01-02 15:04:05 -0500", "2006-01-02 15:04-05:00", "2006-01-02T15",
		"2006/01/02 15:04", "2006.01.02. 15:04", "2006-1-2 15:04", "02/01/2006 15:04", "1/2/2006 15:04", "2.1.2006 15.04", "02.01.2006, 15:04 Uhr",
		"02-01-2006 15h04", "02.01.06 15:04", "1/2/06 3:04 PM", "06-01-02 15:04", "01/02/2006 03:04:05 pm", "1/2/2006 3 PM", "2.1.2006 klo 15.04",
		"2 Jan 2006 15:04", "02-Jan-06 15:04", "Jan 2, 2006, 3:04\u202fPM", "Monday, January 2, 2006 3:04 PM", "Mon, 02 Jan 2006 15:04:05 CET",
		"Mon 02/01/2006 15:04", "02Jan2006:15:04:05", "2006-Jan-02 15:04", "02.01.2006 - 15:04", "2006年1月2日 15:04",
		"20060102:1504", "20060102T150405", "20060102 15:04", "2006010215", "200601021504", "20060102150405", "2006-01-02_15:04",
	} {
		t.Run(layout, func(t *testing.T) {
			literal := strings.NewReplacer("+01:00", "\x01", "-0500", "\x02", "-05:00", "\x03", "_", "\x04")
			back := strings.NewReplacer("\x01", "+01:00", "\x02", "-0500", "\x03", "-05:00", "\x04", "_")
			rows := julyToJuly(func(at time.Time, v string) string {
				return back.Replace(at.Format(literal.Replace(layout))) + "\t" + v
			})
			c := checkClean(t, file("when\tx", rows), Request{})
			if c.Weekdays[0] != time.Sunday || c.Weekdays[364] != time.Saturday {
				t.Errorf("1 January 2023 is a %v and 31 December 2022 a %v", c.Weekdays[0], c.Weekdays[364])
			}
		})
	}
}

func TestMonthNames(t *testing.T) {
	for _, language := range []struct{ form, names string }{
		{"%d. %s %d", "Jan. Feb. März Apr. Mai Juni Juli Aug. Sept. Okt. Nov. Dez."},
		{"%d %s %d", "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."},
		{"mar. %d %s %d", "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"},
		{"%d de %s de %d", "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"},
		{"%d-%s-%d", "gen feb mar apr mag giu lug ago set ott nov dic"},
		{"%d %s %d", "jan feb mrt apr mei jun jul aug sep okt nov dec"},
		{"%d %s %d kl.", "januari februari mars april maj juni juli augusti september oktober november december"},
		{"%d. %s %d", "tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta"},
	} {
		t.Run(language.names[:12], func(t *testing.T) {
			names := strings.Fields(language.names)
			rows := julyToJuly(func(at time.Time, v string) string {
				return fmt.Sprintf(language.form, at.Day(), names[at.Month()-1], at.Year()) + at.Format(" 15:04;") + v
			})
			checkClean(t, file("Datum;x", rows), Request{})
		})
	}
}

func TestTimeColumns(t *testing.T) {
	next := func(at time.Time) time.Time { return at.Add(time.Hour) }
	serial := func(at time.Time) float64 { return at.Sub(date(1899, 12, 30)).Hours() / 24 }
	for header, stamp := range map[string]func(at time.Time) string{
		"Date,Time":        func(at time.Time) string { return at.Format("02/01/2006,15:04") },
		"Time,Date":        func(at time.Time) string { return at.Format("3:04 PM,1/2/2006") },
		"Datum,Stunde":     func(at time.Time) string { return at.Format("02.01.2006,15") },
		"Date,Hour Ending": func(at time.Time) string { return fmt.Sprint(at.Format("2006-01-02,"), at.Hour()+1) },
		"date,time":        func(at time.Time) string { return fmt.Sprintf("%s,%02d:00", at.Format("01/02/2006"), at.Hour()+1) },
		"YYYYMMDD,HH":      func(at time.Time) string { return fmt.Sprint(at.Format("20060102,"), at.Hour()+1) },
		"Date,Time (HHMM)": func(at time.Time) string { return fmt.Sprint(at.Format("2006-01-02,"), 100*at.Hour()) },
		"Päivä,Aika":       func(at time.Time) string { return at.Format("2.1.2006,15.04") },
		",Hours":           func(at time.Time) string { return at.Format("02-01-2006,15\u00a0-\u00a0") + next(at).Format("15") },
		"Dag,Timme":        func(at time.Time) string { return at.Format("2006-01-02,15-") + next(at).Format("15") },
		"Day,Interval":     func(at time.Time) string { return at.Format("2006-01-02,15:04-") + next(at).Format("15:04") },
		"MTU": func(at time.Time) string {
			return at.Format("02.01.2006 15:04 - ") + next(at).Format("02.01.2006 15:04")
		},
		"MTU (CET)":             func(at time.Time) string { return at.Format(iso+" (CET) – ") + next(at).Format(iso+" (CET)") },
		"Period":                func(at time.Time) string { return at.Format(iso+"-") + next(at).Format("15:04") },
		"Från,Till":             func(at time.Time) string { return at.Format(iso+",") + next(at).Format(iso) },
		"End,Start":             func(at time.Time) string { return next(at).Format(iso+",") + at.Format(iso) },
		"DATE,START,END":        func(at time.Time) string { return at.Format("2006-01-02,15:04,15:59") },
		"YEAR,MO,DY,HR":         func(at time.Time) string { return at.Format("2006,1,2,15") },
		"Month,Day,Hour":        func(at time.Time) string { return fmt.Sprint(at.Format("Jan,2,"), at.Hour()+1) },
		"Month,Day,Hour,Minute": func(at time.Time) string { return at.Format("1,2,15,") + "30" },
		"Month,Date,Hour":       func(at time.Time) string { return at.Format("Jan,2006-01-02,15") },
		"Date,Hour,Min":         func(at time.Time) string { return at.Format("2006-01-02,15,") + "2.5" },
		"Год,Месяц,День,Час":    func(at time.Time) string { return at.Format("2006,1,2,15") },
		"Date/Time":             func(at time.Time) string { return fmt.Sprintf(" %s  %02d:00:00", at.Format("01/02"), at.Hour()+1) },
		"Hour":                  func(at time.Time) string { return fmt.Sprint(hourOfYear(at) + 1) },
		"serial":                func(at time.Time) string { return fmt.Sprintf("%.5f", serial(at)) },
		"Dato,Tid":              func(at time.Time) string { return fmt.Sprintf("%d,%.6f", int(serial(at)), float64(at.Hour())/24) },
		"ts":                    func(at time.Time) string { return fmt.Sprint(at.Unix()) },
		"timestamp":             func(at time.Time) string { return fmt.Sprint(at.UnixMilli()) },
		"exported,time,date":    func(at time.Time) string { return at.Format("'24," + iso + ",2006-01-02") },
		"midnight as a date":    func(at time.Time) string { return strings.TrimSuffix(at.Format(iso), " 00:00") },
		"ten past":              func(at time.Time) string { return at.Add(10 * time.Minute).Format(iso) },
		"a hair early":          func(at time.Time) string { return at.Add(-time.Millisecond).Format(iso + ":05.000") },
		"Merged date,Time": func(at time.Time) string {
			if at.Hour() > 0 {
				return at.Format(",15:04")
			}
			return at.Format("2006-01-02,15:04")
		},
	} {
		t.Run(header, func(t *testing.T) {
			rows := julyToJuly(func(at time.Time, v string) string { return stamp(at) + "," + v })
			c := mustRead(t, file(header+",x", rows), Request{})
			checkValues(t, c.Values, cleanYear())
		})
	}
}

func TestSeveralTimeColumns(t *testing.T) {
	text := file("HourUTC,HourDK,x", hourly(func(at time.Time, v string) string {
		return at.Add(-time.Hour).Format(iso+",") + isoRow(at, v)
	}))
	checkError(t, text, Request{}, `f.csv:1: several columns tell the time: "HourUTC", "HourDK"`)
	checkClean(t, text, Request{Timing: Timing{TimeColumn: "hourdk"}})
	checkError(t, text, Request{Timing: Timing{TimeColumn: "HourDE"}}, `did you mean "HourDK"?`)
	checkError(t, text, Request{Column: "x", Timing: Timing{TimeColumn: "x"}}, "is not a date and time")
	checkText(t, strings.Join(mustRead(t, text, Request{Timing: Timing{TimeColumn: "HourUTC"}}).ClockWarnings, ""), "in UTC")

	pair := file("from,to,x", hourly(func(at time.Time, v string) string { return at.Format(iso+",") + isoRow(at.Add(time.Hour), v) }))
	checkClean(t, pair, Request{Timing: Timing{TimeColumn: "to"}})
}

func TestBadStamps(t *testing.T) {
	with := func(row int, stamp, layout string) string {
		rows := hourly(func(at time.Time, v string) string { return at.Format(layout) + "," + v })
		return file("time,x", slices.Replace(rows, row-2, row-1, stamp+",1"))
	}
	checkError(t, with(900, "2023-02-30 10:00", iso), Request{}, `f.csv:900: "2023-02-30 10:00" is not a date`)
	checkError(t, with(900, "2023-02-07 25:00", iso), Request{}, `f.csv:900: "2023-02-07 25:00"`)
	checkError(t, with(2, "2023-01-01 0o:00", iso), Request{}, `f.csv:2: "2023-01-01 0o:00"`)
	checkError(t, with(900, "02/27/2023 10:00", "02/01/2006 15:04"), Request{}, "f.csv:900:", "order of the rows above")
	checkError(t, with(2, "x", time.UnixDate), Request{}, "is not a date and time that can be read")
	checkError(t, with(2, "2023-01-01", time.DateOnly), Request{}, "dates but no time of day")
}

func TestMonths(t *testing.T) {
	want := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
	for _, c := range []struct {
		header, layout string
		day            int
	}{
		{"month", "2006-01", 1}, {"month", "2006-01-02", 1}, {"month", "02/01/2006", 1}, {"month", "01/02/2006", 1}, {"month", "02.01.06", 1},
		{"month", "06-01-02", 1}, {"month", "2006-01-02", 28}, {"month", "Jan", 1}, {"", "January 2006", 1}, {"month", "Jan-06", 1},
		{"month", "01/2006", 1}, {"month", "01/06", 1}, {"month", "06-01", 1}, {"month", "200601", 1}, {"month", "2006M01", 1},
		{"month", "1", 1}, {"year,month", "2006,1", 1}, {"year,month", "2006,Jan", 1},
	} {
		t.Run(c.layout, func(t *testing.T) {
			var rows []string
			for i := range 12 {
				at := date(2022, time.July+time.Month(i), c.day)
				rows = append(rows, fmt.Sprint(at.Format(c.layout), ",", int(at.Month())))
			}
			got := mustRead(t, file(c.header+",x", append(rows, "Total"+strings.Repeat(",", strings.Count(c.layout, ",")+1)+"78")), Request{Kind: Power})
			checkValues(t, got.Values, want)
			if got.Weekdays != nil {
				t.Error("months have weekdays")
			}
		})
	}
	months := strings.Fields("Jan,1 Feb,2 Mar,3 Apr,4 May,5 Jun,6 Jul,7 Aug,8 Sep,9 Oct,10 Nov,11 Dec,12")
	checkValues(t, mustRead(t, file("Month,2023", months), Request{Column: "2023"}).Values, want)
	var twoYears []string
	for i := range 24 {
		twoYears = append(twoYears, fmt.Sprint(date(2022, time.Month(i+1), 1).Format("2006,Jan,"), 744-i%2*24, ",", i-11))
	}
	checkValues(t, mustRead(t, file("Year,Month,Hours,x", twoYears), Request{Year: 2023}).Values, want)
	checkError(t, file("Month,x", months[:11]), Request{}, "no value for December")
	checkError(t, file("Month,x", append([]string{"Jna,1"}, months[1:]...)), Request{}, "f.csv:2:", "no value for January")
	checkError(t, file("Month,x", append(months, "Mar,3")), Request{}, "f.csv:14: March comes twice, here and in row 4")
}
