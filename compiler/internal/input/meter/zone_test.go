package meter

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

func zone(t testing.TB, name string) *time.Location {
	t.Helper()
	z, err := LoadZone(name)
	if err != nil {
		t.Fatal(err)
	}
	return z
}

func TestZoneNames(t *testing.T) {
	for name, want := range map[string]int32{"UTC": 0, "UTC+1": 60, "GMT-03:30": -210, "-00:30": -30, "+0545": 345, "Asia/Tokyo": 540} {
		if got := offsetAt(zone(t, name), 0); got != want {
			t.Errorf("%s is %d minutes ahead, want %d", name, got, want)
		}
	}
	for _, name := range []string{"", "Local", "Berlin", "UTC+25", "../UTC"} {
		if _, err := LoadZone(name); err == nil {
			t.Errorf("%q is taken for a zone", name)
		}
	}
}

// The same intervals must give the same year in whichever zone and form they are stamped.
func TestStampsAreMovedToTheSite(t *testing.T) {
	const step = 30 * time.Minute
	for _, name := range []string{"Europe/Helsinki", "America/Santiago", "Australia/Adelaide", "Asia/Kolkata"} {
		site := zone(t, name)
		write := func(header string, stamp func(time.Time) string) string {
			return file(header+",x", rowsOf(time.Date(2023, 1, 1, 0, 0, 0, 0, site), step, func(at time.Time, _ string) string {
				return fmt.Sprint(stamp(at), ",", at.Unix()/60%997)
			}))
		}
		in := func(name, layout string, shift time.Duration) func(time.Time) string {
			return func(at time.Time) string { return at.Add(shift).In(zone(t, name)).Format(layout) }
		}
		want := mustRead(t, write("time", in(name, time.RFC3339, 0)), Request{Kind: Amount})
		for _, c := range []struct {
			header string
			stamp  func(time.Time) string
			timing Timing
		}{
			{"time", in(name, iso, 0), Timing{}},
			{"time", in("UTC", time.RFC3339, 0), Timing{}},
			{"End", in("America/New_York", time.RFC3339, step), Timing{}},
			{"time", in("UTC", iso, step), Timing{Zone: time.UTC, Stamps: EndEdge}},
			{"time", in("America/New_York", iso, 0), Timing{Zone: zone(t, "America/New_York")}},
			{"Time (UTC+1)", in("UTC+1", iso, 0), Timing{}},
			{"MTU (CET/CEST)", in("Europe/Berlin", iso, 0), Timing{}},
			{"timestamp", func(at time.Time) string { return fmt.Sprint(at.Unix()) }, Timing{}},
		} {
			t.Run(name+" "+c.header, func(t *testing.T) {
				c.timing.Site = site
				got := mustRead(t, write(c.header, c.stamp), Request{Kind: Amount, Timing: c.timing})
				checkValues(t, got.Values, want.Values)
				if len(got.Warnings)+len(got.ClockWarnings) > 0 || !slices.Equal(got.Weekdays, want.Weekdays) {
					t.Errorf("other weekdays, or warnings: %q, %q", got.Warnings, got.ClockWarnings)
				}
			})
		}
	}
}

func TestDoubtsAboutTheClock(t *testing.T) {
	berlin := zone(t, "Europe/Berlin")
	regular := file("time,x", hourly(isoRow))
	for _, c := range []struct {
		text   string
		timing Timing
		want   string
	}{
		{regular, Timing{}, ""},
		{regular, Timing{Site: berlin}, `zone = "UTC+01"`},
		{regular, Timing{Site: berlin, Zone: berlin}, ""},
		{regular, Timing{Site: zone(t, "Asia/Tokyo")}, ""},
		{strings.Replace(regular, ":00,", ":00Z,", 100), Timing{}, "only some of the stamps"},
		{regular, Timing{Zone: time.UTC}, "in UTC all year"},
		{file("time,x", hourly(func(at time.Time, v string) string { return isoRow(at.Add(time.Hour), v) })), Timing{}, "taken to end them"},
	} {
		got := mustRead(t, c.text, Request{Timing: c.timing})
		checkValues(t, got.Values, cleanYear())
		if all := strings.Join(got.ClockWarnings, ""); !strings.Contains(all, c.want) || c.want == "" && all != "" {
			t.Errorf("with %+v: %q, want %q", c.timing, all, c.want)
		}
	}
}

func TestWhichEndAStampMarks(t *testing.T) {
	// A year from 01:00 looks like stamps that end their hours, and one of ends from midnight like starts.
	starts := rowsOf(date(2023, 1, 1).Add(time.Hour), time.Hour, isoRow)
	ends := rowsOf(date(2023, 1, 1).Add(-time.Hour), time.Hour, func(at time.Time, v string) string { return isoRow(at.Add(time.Hour), v) })
	for _, header := range []string{"Start", "Alkuaika", "Startdatum", "Fra dato", "interval_start"} {
		checkClean(t, file(header+",x", starts), Request{})
	}
	for _, header := range []string{"Read Date and End Time", "Enddatum", "Date de fin", "To", "Sluttid", "Hour ending"} {
		checkClean(t, file(header+",x", ends), Request{})
	}
	checkClean(t, file("Data do consumo,x", hourly(isoRow)), Request{})
	checkClean(t, file("End,x", starts), Request{Timing: Timing{Stamps: StartEdge}})
	checkClean(t, file("time,x", ends), Request{Timing: Timing{Stamps: EndEdge}})

	beside := rowsOf(date(2023, 1, 1).Add(time.Hour), time.Hour, func(at time.Time, v string) string { return at.Add(-time.Hour).Format(iso+",") + isoRow(at, v) })
	checkText(t, checkClean(t, file("time,local,x", beside), Request{Timing: Timing{TimeColumn: "local"}}).Summary, `as "time" shows`)
	for header, stamp := range map[string]func(at time.Time) string{
		"Date,End time": func(at time.Time) string { return at.Format("2006-01-02,") + at.Add(time.Hour).Format("15:04") },
		"End":           func(at time.Time) string { return at.Add(59 * time.Minute).Format(iso) },
		"Date,Hour":     func(at time.Time) string { return fmt.Sprint(at.Format("2006-01-02,"), at.Hour()+1) },
	} {
		checkClean(t, file(header+",x", hourly(func(at time.Time, v string) string { return stamp(at) + "," + v })), Request{Timing: Timing{Stamps: EndEdge}})
	}
}

func TestDoubledHourRaisesNoPeak(t *testing.T) {
	start := time.Date(2023, 1, 1, 0, 0, 0, 0, zone(t, "Europe/Berlin"))
	for name, load := range map[string]func(at time.Time) float64{
		"even":                func(time.Time) float64 { return 100 },
		"higher in autumn":    func(at time.Time) float64 { return float64(10*int(at.Month()) + at.Hour()%5) },
		"even in each month":  func(at time.Time) float64 { return float64(at.Month()) },
		"sent out in October": func(at time.Time) float64 { return float64(5 - at.Month()) },
	} {
		t.Run(name, func(t *testing.T) {
			total, peak := 0.0, 0.0
			rows := rowsOf(start, time.Hour, func(at time.Time, _ string) string {
				total, peak = total+load(at), max(peak, load(at))
				return isoRow(at, fmt.Sprint(load(at)))
			})
			got := mustRead(t, file("time,x", rows), Request{Kind: Amount}).Values
			checkSum(t, got, total)
			october := got[hourOfYear(date(2023, 10, 1)):hourOfYear(date(2023, 11, 1))]
			if want := load(date(2023, 10, 1).Add(4 * time.Hour)); slices.Max(got) != peak || slices.Max(october) > want+0.01 {
				t.Errorf("the peaks are %v in the year and %v in October, want %v and %v", slices.Max(got), slices.Max(october), peak, want)
			}
		})
	}
}

func TestZoneThatTheFileNames(t *testing.T) {
	for _, c := range []struct{ header, layout, stamps, site string }{
		{"Start", iso + " MST", "Europe/Berlin", "Europe/Helsinki"},
		{"Start", iso + " MST", "Europe/London", "Europe/Paris"},
		{"Start", iso + " MST", "America/New_York", "America/Chicago"},
		{"Start", iso + " Asia/Tokyo", "Asia/Tokyo", "Australia/Sydney"},
		{"Start (Europe/Lisbon)", iso, "Europe/Lisbon", "Europe/Madrid"},
		{"Beginn (MEZ)", iso, "UTC+1", "Europe/Berlin"},
	} {
		t.Run(c.stamps, func(t *testing.T) {
			site := zone(t, c.site)
			rows := rowsOf(time.Date(2023, 1, 1, 0, 0, 0, 0, site), time.Hour, func(at time.Time, _ string) string {
				return fmt.Sprint(at.In(zone(t, c.stamps)).Format(c.layout), ",", at.Hour())
			})
			for h, got := range mustRead(t, file(c.header+",x", rows), Request{Timing: Timing{Site: site}}).Values {
				if got != float64(h%24) {
					t.Fatalf("day %d, hour %d has the value of hour %v", h/24+1, h%24, got)
				}
			}
		})
	}
}
