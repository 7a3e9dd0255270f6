package weather

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

const header = `LOCATION,Linköping,E,SWE,Synthetic,0,58.4,15.6,1.0,90
DESIGN CONDITIONS,1,Made up,,Heating,2,-17.5,-14.1,-20,0.7
TYPICAL/EXTREME PERIODS,0
GROUND TEMPERATURES,0
HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0
COMMENTS 1,"One, two"
COMMENTS 2,
DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31
`

func temperatureAt(hour int) float64 { return float64(hour*37%8761)/200 - 20 }

// sunHeight is the sine of the sun's height over the synthetic site, by
// Spencer's series: another method than the one under test.
func sunHeight(hours float64) float64 {
	b := 2 * math.Pi * (hours - 1) / hoursInYear
	declination := 0.006918 - 0.399912*math.Cos(b) + 0.070257*math.Sin(b) - 0.006758*math.Cos(2*b) + 0.000907*math.Sin(2*b) -
		0.002697*math.Cos(3*b) + 0.00148*math.Sin(3*b)
	equation := 0.000075 + 0.001868*math.Cos(b) - 0.032077*math.Sin(b) - 0.014615*math.Cos(2*b) - 0.04089*math.Sin(2*b)
	angle := (15*(math.Mod(hours, 24)-12)+15.6-15)*degree + equation
	return math.Sin(58.4*degree)*math.Sin(declination) + math.Cos(58.4*degree)*math.Cos(declination)*math.Cos(angle)
}

// records writes a year under a hazy sky, whose radiation is summed minute by minute.
func records(year int) [][]string { return recordsLate(year, 0) }

// recordsLate gives each record the radiation of a time that is some hours later than its stamp.
func recordsLate(year int, late float64) [][]string {
	var all [][]string
	hour := 0
	for at := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() == year; at = at.Add(time.Hour) {
		var global, direct, diffuse float64
		for minute := 2.5; minute < 60; minute += 5 {
			if height := sunHeight(float64(hour) + late + minute/60); height > 0 {
				beam := 600 * math.Exp(-0.15/height)
				global, direct, diffuse = global+(beam+150)*height/12, direct+beam/12, diffuse+150*height/12
			}
		}
		all = append(all, strings.Split(fmt.Sprintf("%d,%d,%d,%d,60,?9,%g,0,50,101325,0,0,300,%.0f,%.0f,%.0f,0,0,0,0,180,3.0,5",
			year, at.Month(), at.Day(), at.Hour()+1, temperatureAt(hour), global, direct, diffuse), ","))
		if at.Month() != time.February || at.Day() != 29 {
			hour++
		}
	}
	return all
}

func epw(header string, records [][]string) string {
	var text strings.Builder
	text.WriteString(header)
	for _, record := range records {
		text.WriteString(strings.Join(record, ",") + "\n")
	}
	return text.String()
}

// with returns a copy in which a column has a value in some hours.
func with(records [][]string, column, from, to int, value string) [][]string {
	records = slices.Clone(records)
	for hour := from; hour < to; hour++ {
		records[hour] = slices.Clone(records[hour])
		records[hour][column] = value
	}
	return records
}

func mustRead(t testing.TB, text string) *Year {
	t.Helper()
	y, err := Read("f.epw", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return y
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v within %v", what, got, want, tolerance)
	}
}

func TestFormsOfAFile(t *testing.T) {
	year := records(2023)
	text := epw(header, year)
	var halves [][]string
	for hour, record := range year {
		for _, shift := range []float64{-1, 1} {
			halves = append(halves, with([][]string{record}, 6, 0, 1, fmt.Sprint(temperatureAt(hour)+shift))[0])
		}
	}
	want := sum(mustRead(t, text).PanelYield(180, 40))
	for name, text := range map[string]string{
		"plain":          text,
		"leap year":      epw(header, records(2024)),
		"half hours":     epw(strings.Replace(header, "PERIODS,1,1", "PERIODS,1,2", 1), halves),
		"July to July":   epw(header, slices.Concat(year[4344:], year[:4344])),
		"Latin-1, CRLF":  strings.NewReplacer("ö", "\xf6", "\n", "\r\n").Replace(text),
		"BOM, CR":        "\ufeff" + strings.ReplaceAll(text, "\n", "\r"),
		"by spreadsheet": strings.NewReplacer(",", ";", ".", ",", "\n", ";;;\n").Replace(text),
	} {
		t.Run(name, func(t *testing.T) {
			y := mustRead(t, text)
			if y.Place != "Linköping, E, SWE" || y.Design != -17.5 || len(y.Warnings) > 0 || len(y.Temperature) != hoursInYear {
				t.Fatalf("%s; %q", y.Summary, y.Warnings)
			}
			for hour, got := range y.Temperature {
				near(t, "a temperature", got, temperatureAt(hour), 1e-9)
			}
			near(t, "the yield", sum(y.PanelYield(180, 40)), want, 1e-6)
		})
	}
}

func TestDesignFromTheHours(t *testing.T) {
	year := with(with(records(2023), 6, 100, 134, "-40"), 6, 500, 501, "-33")
	y := mustRead(t, epw(strings.Replace(header, "1,Made up,,Heating,2,-17.5,-14.1,-20,0.7", "0", 1), year))
	near(t, "the 35th coldest hour", y.Design, -33, 0)
}

func TestMissingValues(t *testing.T) {
	year := records(2023)
	y := mustRead(t, epw(header, with(year, 6, 10, 16, "99.9")))
	near(t, "a filled hour", y.Temperature[12], temperatureAt(9)+(temperatureAt(16)-temperatureAt(9))*3/7, 1e-9)
	if len(y.Warnings) != 1 || !strings.Contains(y.Warnings[0], "f.epw:19: the dry-bulb temperature is missing in 6 hour(s), first from 1 January 10:00") {
		t.Errorf("warnings: %q", y.Warnings)
	}
	if y := mustRead(t, epw(header, with(year, 14, 17, 31, "9999"))); len(y.Warnings) > 0 || y.direct[20] != 0 {
		t.Errorf("a night without radiation: %q", y.Warnings)
	}
}

func TestFaults(t *testing.T) {
	year := records(2023)
	text := epw(header, year)
	for want, text := range map[string]string{
		"f.epw:1: the file does not start with LOCATION":           "time,temperature\n",
		"f.epw:9: the file ends without hourly records":            header,
		"f.epw:19: the dry-bulb temperature is missing from 1 Jan": epw(header, with(year, 6, 10, 17, "99.9")),
		"from 1 December 00:00 to 1 January 00:00 (744 hours)":     epw(header, year[:8016]),
		`f.epw:19: the dry-bulb temperature "85" is not`:           epw(header, with(year, 6, 10, 11, "85")),
		`f.epw:19: month "1", day "1", hour "0"`:                   epw(header, with(year, 3, 10, 11, "0")),
		"f.epw:8769: the hour from 1 January 00:00 comes again":    epw(header, append(year, year[0])),
		"f.epw:8768: the record is cut short":                      text[:len(text)-45],
	} {
		if _, err := Read("f.epw", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for want, text := range map[string]string{
		"direct normal radiation is missing from": epw(header, with(year, 14, 4000, 4100, "9999")),
		"zero all year":                 epw(header, with(year, 13, 0, hoursInYear, "0")),
		"falls in the night":            strings.Replace(text, "15.6,1.0", "-95.6,1.0", 1),
		`f.epw:1: the latitude "north"`: strings.Replace(text, "58.4", "north", 1),
	} {
		y := mustRead(t, text)
		if y.SunErr == nil || !strings.Contains(y.SunErr.Error(), want) || !strings.Contains(strings.Join(y.Warnings, ""), want) {
			t.Errorf("got %v, want %q", y.SunErr, want)
		}
	}
}

func TestFieldsAroundTheCoordinates(t *testing.T) {
	for line, want := range map[string]site{
		"Amsterdam,-,NLD,IWEC,062400,52.3,4.77,1,0,8":        {52.3, 4.77, 1},
		"Amsterdam,-,NLD,IWEC,062400,52.3,4.77,1,0,Europe":   {52.3, 4.77, 1},
		"Amsterdam,-,NLD,IWEC,unknown,52,5,1,250,8":          {52, 5, 1},
		"Amsterdam,-,NLD,IWEC,7,52,5,1,0,8":                  {52, 5, 1},
		"Washington, DC,-,USA,TMY3,724050,38.87,-77.03,-5,3": {38.87, -77.03, -5},
		"London, City,-,GBR,Own,0,51.5,-0.1,0,5":             {51.5, -0.1, 0},
		"London, City,-,GBR,Own,none,51.5,-0.1,0,5,9":        {51.5, -0.1, 0},
		"London,-,GBR,Own,0,51.5,-0.1,0":                     {51.5, -0.1, 0},
	} {
		f := &file{}
		if err := f.readLocation(1, "LOCATION,"+line); err != nil || f.siteErr != nil || f.site != want {
			t.Errorf("%s is at %v (%v, %v), want %v", line, f.site, err, f.siteErr, want)
		}
	}
	for _, line := range []string{"A,-,B,C,1,north,15.6,1,9,2", "A,-,B,C,1,95.0,15.6,1,9,2"} {
		f := &file{}
		if err := f.readLocation(1, "LOCATION,"+line); err != nil || f.siteErr == nil {
			t.Errorf("%s is taken to be at %v", line, f.site)
		}
	}
}

// FuzzRead puts its input before, or after, records that alone are a year with short gaps.
func FuzzRead(f *testing.F) {
	var sparse [][]string
	for record := range slices.Chunk(records(2023), 4) {
		sparse = append(sparse, record[0])
	}
	body := epw("", sparse)
	f.Add(header, "2023,6,1,12,0,,20,0,0,0,0,0,0,800,700,100")
	f.Add("LOCATION;Pole;;;;;-90;180;12\nDATA PERIODS;1;60\n", "2023;2;29;24;0;;99,9;0")
	f.Add("LOCATION,unknown,-,unknown,ECMWF/ERA,unknown,58.4,15.6,1,90\nCOMMENTS 2,Irradiance Time Offset (h):0.5\n", "")
	f.Add("LOCATION,Quito,,,,,0,15,1,0\n", "")
	f.Fuzz(func(t *testing.T, before, after string) {
		y, err := Read("f.epw", []byte(before+body+after))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f.epw:") {
				t.Errorf("the error has no place: %v", err)
			}
			return
		}
		if total := y.Design + sum(y.Temperature) + sum(y.PanelYield(180, 30)) + sum(y.ThroughGlazing(90, 90, 1)); math.IsNaN(total) || math.IsInf(total, 0) {
			t.Errorf("a value is not finite: %s", y.Summary)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	text := epw(header, records(2023))
	b.ReportAllocs()
	for b.Loop() {
		mustRead(b, text).ThroughGlazing(180, 90, 0.6)
	}
}
