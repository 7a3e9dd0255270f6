package weather

import (
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // for machines without a zone database
)

const pvgisHeader = `LOCATION,unknown,-,unknown,ECMWF/ERA,unknown,58.400000,15.600000,1,90
DESIGN CONDITIONS,0
COMMENTS 2,Irradiance Time Offset (h):-0.8
DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31
`

// meanHour is the time of day around which a year's sun is centred.
func meanHour(values []float64) float64 {
	var moment float64
	for hour, value := range values {
		moment += (float64(hour%24) + 0.5) * value
	}
	return moment / sum(values)
}

// The first record ends at 01:00 UTC, so its radiation is that of 00:12 UTC, or
// 01:12 in standard time: 0.7 hours later than the middle of the first hour.
func TestPVGISFilesAreInUTC(t *testing.T) {
	want := mustRead(t, epw(header, records(2023))).ThroughGlazing(90, 90, 1)
	stated := epw(pvgisHeader, recordsLate(2023, 0.7))
	for name, text := range map[string]string{
		"with its offset": stated,
		"without it":      strings.Replace(stated, "Irradiance Time Offset (h):-0.8", "", 1),
		"renamed":         strings.Replace(stated, "unknown,-,unknown,ECMWF/ERA,unknown", "Linköping,E,SWE,Own,0", 1),
	} {
		y := mustRead(t, text)
		got := y.ThroughGlazing(90, 90, 1)
		near(t, name+": the sun from the east", sum(got), sum(want), 0.01*sum(want))
		near(t, name+": its time of day", meanHour(got), meanHour(want), 0.05)
		near(t, name+": the temperature at 10:00", y.Temperature[10], temperatureAt(9), 1e-9)
		if y.SunDoubt != "" || len(y.Warnings) > 0 || !strings.Contains(y.Summary, "from PVGIS") {
			t.Errorf("%s: %s; %s; %q", name, y.Summary, y.SunDoubt, y.Warnings)
		}
	}
}

func TestRadiationThatFitsAnotherTime(t *testing.T) {
	for _, c := range []struct {
		header string
		late   float64
		want   []string
	}{
		{header, 37.0 / 60, []string{"minutes later", "too much sun if they face east", "from 1 to 0.3"}},
		{header, -0.5, []string{"minutes earlier", "too much sun if they face west", "from 1 to 1.5"}},
		{strings.Replace(header, "15.6,1.0", "15.6,-1.0", 1), 0, []string{"120 minutes earlier", "from -1 to 1.00"}},
		{pvgisHeader, 1.2, []string{"minutes later", "Offset from -0.8 to -0.3"}},
		{header, 5.0 / 60, nil},
	} {
		y := mustRead(t, epw(c.header, recordsLate(2023, c.late)))
		lacks := func(words string) bool { return !strings.Contains(y.SunDoubt, words) }
		if slices.ContainsFunc(c.want, lacks) || c.want == nil && y.SunDoubt != "" {
			t.Errorf("%.2f hours late gives %q, want %q", c.late, y.SunDoubt, c.want)
		}
	}
}

func clockIn(t *testing.T, name string) Clock {
	t.Helper()
	zone, err := time.LoadLocation(name)
	if err != nil {
		t.Fatal(err)
	}
	return ClockIn(zone, 2023)
}

// In 2023 Sweden had summer time from 26 March, day 84, to 29 October, day 301.
func TestSummerTimeMovesSunAndTemperature(t *testing.T) {
	standard := mustRead(t, epw(header, records(2023)))
	local := standard.On(clockIn(t, "Europe/Stockholm"))
	before, after := standard.PanelYield(270, 35), local.PanelYield(270, 35)
	for day, shift := range map[int]int{0: 0, 83: 0, 84: 1, 180: 1, 300: 1, 301: 0, 364: 0} {
		hour := 24*day + 14
		near(t, "the temperature", local.Temperature[hour], standard.Temperature[hour-shift], 0)
		near(t, "the yield", after[hour], before[hour-shift], 0)
	}
	near(t, "the year's yield", sum(after), sum(before), 1e-9)

	half := standard.On(steadyClock(1.5))
	near(t, "half an hour on", half.Temperature[0], (standard.Temperature[0]+standard.Temperature[hoursInYear-1])/2, 1e-12)
}

func TestSunHeights(t *testing.T) {
	const june, december = 171 * 24, 354 * 24
	heights := SunHeights(52, nil)
	near(t, "midsummer's noon, which is 61.4° high", heights[june+12], 0.874, 0.005)
	near(t, "the mean time of day", meanHour(heights), 12, 0.05)
	near(t, "midsummer's, in summer time,", meanHour(SunHeights(52, clockIn(t, "Europe/Berlin"))[june:june+24]), 13, 0.05)
	near(t, "that of the south, in its summer time,", meanHour(SunHeights(-34, clockIn(t, "Australia/Sydney"))[december:december+24]), 13, 0.05)
}
