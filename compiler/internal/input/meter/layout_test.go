package meter

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func TestWhatSurroundsTheTable(t *testing.T) {
	rows := julyToJuly(isoRow)
	for name, text := range map[string]string{
		"titles":               file("Report 2023\n\nMeter,735999\nFrom,2022-07-01\n\ntime,x", rows),
		"comments":             file("# exported 2024-01-05, by hand\n# time,x", rows),
		"a table above":        file("month,year\n1,2018\n2,2007\n3,2009\ntime,x", rows),
		"the name above":       file("name,unit\nx,kWh\n\nfrom,to\n2022-07-01 00:00,2023-07-01 00:00\n\ntime,x", rows),
		"groups and units":     file("Details,Values\ntime,x\n,kWh", rows),
		"three header rows":    file("TIMESTAMP,x\nTS,Deg C\n,Avg", rows),
		"totals and footer":    file("time,x", slices.Concat(rows, []string{"Total,123456", "Max,9", ",77", "", "x: air temperature (2 m)", "© 2001-2025"})),
		"two files in one":     file("time,x", slices.Insert(slices.Clone(rows), 2000, "", "time,x")),
		"a header every day":   file("time,x", slices.Insert(slices.Clone(rows), 24, "time,x")),
		"subtotals":            file("time,x", slices.Insert(slices.Clone(rows), 744, "Total July,999", "Summa 2022-07-31,999")),
		"notes beside it":      file("time,x,,Notes", slices.Replace(slices.Clone(rows), 0, 1, rows[0]+",,Checked on 2024-01-05")),
		"spaces":               strings.ReplaceAll(file("time,x", rows), ",", "   "),
		"spaces, time apart":   strings.ReplaceAll(file("date time,x", rows), ",", " "),
		"each row in one cell": `"` + strings.ReplaceAll(file("time,x", rows), "\n", "\"\n\"") + `"`,
		"decimal commas":       strings.NewReplacer(",", ";", ".", ",").Replace(file("time,x", rows)),
		"a unit in every cell": strings.ReplaceAll(file("time,x", rows), "\n", " kWh\n"),
	} {
		t.Run(name, func(t *testing.T) { checkClean(t, text, Request{Column: "x"}) })
	}
	checkClean(t, strings.Join(rows, "\n"), Request{})
	checkClean(t, file("Title\ntime,735999123456", rows), Request{Column: "735999123456"})
}

func TestNumbersCutByTheSeparator(t *testing.T) {
	rows := hourly(isoRow)
	checkError(t, strings.ReplaceAll(file("time,x", rows), ".", ","), Request{Column: "x"}, "f.csv:3: the row has 3 cells where the table has 2")
	rows[500] = "2023-01-21 20:00,1,234.5"
	checkError(t, file("time,x", rows), Request{}, "f.csv:502:", "in quotes")
}

func TestColumnNames(t *testing.T) {
	months := func(header string) string {
		return file(header, slices.Repeat([]string{"1.5;2.5"}, 12))
	}
	for _, c := range []struct{ header, name, unit string }{
		{"Temperature (°C)", "temperature", "°C"},
		{" temperature [degC] ", "Temperature", "°C"},
		{"Temperature, deg C", "temperature", "°C"},
		{"Va\u0308rme（kWh）", "värme", "kWh"},
		{"V\xe4rme i MWh", "va\u0308rme", "MWh"},
		{"Zu\xbfycie [kWh]", "Zużycie", "kWh"},
		{"VÃ¤rme", "Värme", ""},
		{"Hot Water", "hot_water", ""},
		{"load_kw", "load", "kW"},
		{"load_w", "load", "W"},
		{"Dry-bulb (F)", "dry-bulb", "°F"},
		{"Price (c/kWh)", "price", "cent/kWh"},
		{"price_eur_mwh", "price_eur_mwh", ""},
		{"Price EUR/MWh", "price", "EUR/MWh"},
		{"Day-ahead [€/MWh] SE3", "Day-ahead", "EUR/MWh"},
		{"\"Heat\n(kWh)\"", "Heat (kWh)", "kWh"},
		{"Price\n;öre/kWh", "Price", "öre/kWh"},
		{"Price\n-;[EUR/MWh]", "Price [EUR/MWh]", "EUR/MWh"},
		{"kWh", "kwh", "kWh"},
		{"Pris kronor/kWh", "Pris kronor/kWh", ""},
		{"Preis pro kWh", "Preis pro kWh", ""},
		{"Energy / kWh", "energy", "kWh"},
		{"G(h)", "G(h)", ""},
		{"other", "column 2", ""},
	} {
		tab, err := Open("f.csv", []byte(months("other;"+c.header)))
		if err != nil {
			t.Fatal(err)
		}
		got, err := Read(tab, Request{Column: c.name})
		if err != nil || got.Values[0] != 2.5 {
			t.Errorf("%q under %q: %v, %v", c.name, c.header, got, err)
		}
		if unit := UnitsOf(tab, Request{Column: c.name}).Own; unit != c.unit {
			t.Errorf("the unit of %q is %q, want %q", c.header, unit, c.unit)
		}
	}
	checkError(t, months("Price (EUR);Price (SEK)"), Request{Column: "price"}, `fits several columns: "Price (EUR)", "Price (SEK)"`)
	checkError(t, months("Price (EUR);x"), Request{Column: "Price (SEK)"}, `no column "Price (SEK)"`)
	checkError(t, months("A+;x"), Request{Column: "A-"}, `no column "A-"`)
	checkError(t, months("x;x"), Request{Column: "x"}, `"column 1" or "column 2"`)
	checkError(t, months("a;Temperature (°C)"), Request{Column: "temprature"}, `f.csv:1:`, `did you mean "Temperature (°C)"?`)
	checkError(t, months("a;b"), Request{}, `several columns hold numbers: "a", "b"`)
}

func TestUnitFromTheSurroundings(t *testing.T) {
	for _, c := range []struct{ text, column, unit string }{
		{file("Meter,Unit\n12,W\ntime,x", hourly(isoRow)), "x", "W"},
		{"time,x,unit\nJan,1,MWh\nFeb,2,MWh", "x", "MWh"},
		{"x\n1 MWh\n2 MWh", "x", "MWh"},
		{"sun_s,sun_w\n1,2\n3,4", "sun_w", ""},
		{"Elspot prices in EUR/MWh\nUpdated 2024\nmonth,SYS,SE3\nJan,1,2\nFeb,2,3", "SE3", "EUR/MWh"},
		{"# Units: time in UTC, temperature in °C, electricity in kW\nmonth,temperature,electricity\nJan,1,2\nFeb,2,3", "electricity", "kW"},
		{"Fuse: 25 kW\nSize (kW),4\n\nmonth,x\nJan,1\nFeb,2\nMar,2", "x", ""},
		{"month,G,T\nJan,1,2\nFeb,2,3\nT: air temperature (°C)\nG: irradiance (W/m2)", "G", "W/m2"},
		{"month,x,type\nJan,1,Import (kW)\nFeb,2,Import (kW)", "x", "kW"},
		{"month,x,Unit\nJan,1,barrels\nFeb,2,barrels\nMar,2,barrels\nApr,2,barrels", "x", "barrels"},
		{"month,x,flag\nJan,1,W\nFeb,2,W", "x", ""},
		{"month,use,Units,demand,Units\nJan,1,ccf (hundred cubic feet),2,kW\nFeb,2,ccf (hundred cubic feet),3,kW", "use", "CCF"},
		{"month,use,Units,demand,Units\nJan,90,kWh,2,kW\nFeb,80,kWh,3,kW", "demand", "kW"},
		{"month,Einheit,use,Einheit,demand\nJan,MWh,1,kW,2\nFeb,MWh,2,kW,3", "use", "MWh"},
		{"month,x,y\n,,MWh\nJan,1,2\nFeb,2,3", "x", ""},
		{"price_eur_mwh\n1\n2", "", "EUR/MWh"},
		{"Price per MWh\n1\n2", "", AnyCurrency + "/MWh"},
		{"Price in cents per kWh\n1\n2", "", "cent/kWh"},
		{"ImportWh\n1\n2", "", "Wh"},
		{"kW demand\n1\n2", "", "kW"},
		{"Use (Wh/15min)\n1\n2", "", "Wh"},
		{"Gas (Dth)\n1\n2", "", "Dth"},
	} {
		tab, err := Open("f.csv", []byte(c.text))
		if err != nil {
			t.Fatal(err)
		}
		if unit := unitsOf(tab, c.column); unit != c.unit {
			t.Errorf("the unit in %.30q is %q, want %q", c.text, unit, c.unit)
		}
	}
}

func TestWorkbooks(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	for name, cell := range map[string]func(at time.Time, zero time.Time) any{
		"dates":   func(at, _ time.Time) any { return at },
		"serials": func(at, zero time.Time) any { return at.Sub(zero).Hours() / 24 },
	} {
		for _, zero := range []time.Time{date(1899, 12, 30), date(1904, 1, 1)} {
			book, is1904 := excelize.NewFile(), zero.Year() == 1904
			must(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &is1904}))
			must(book.SetSheetRow("Sheet1", "A1", &[]any{"Exported", 2024}))
			for _, sheet := range []string{"North", "South"} {
				_, err := book.NewSheet(sheet)
				must(err)
				must(book.SetSheetRow(sheet, "B2", &[]any{"Time", sheet + " load", "price"}))
				for i, at := 3, date(2022, 7, 1); at.Before(date(2023, 7, 1)); i, at = i+1, at.AddDate(0, 0, 1) {
					must(book.SetSheetRow(sheet, fmt.Sprint("B", i), &[]any{cell(at, zero), useOn(at), useOn(at)}))
				}
			}
			data, err := book.WriteToBuffer()
			must(err)
			t.Run(fmt.Sprint(name, is1904), func(t *testing.T) {
				for _, column := range []string{"South load", "South!price"} {
					c := mustRead(t, data.String(), Request{Column: column})
					if c.Weekdays[0] != time.Sunday || c.Values[743] != 288 || c.Values[744] != 264 {
						t.Errorf("1 January is a %v, and the hours around 1 February are %v", c.Weekdays[0], c.Values[743:745])
					}
				}
				checkError(t, data.String(), Request{Column: "price"}, `f.csv:2: sheet "North": sheet "South"`, `"North!price"`)
			})
		}
	}
}

func TestATableServesManyReadersAtOnce(t *testing.T) {
	tab, err := Open("f.csv", []byte(file("time,x", hourly(isoRow))))
	if err != nil {
		t.Fatal(err)
	}
	var readers sync.WaitGroup
	for year := range 8 {
		readers.Go(func() {
			c, err := Read(tab, Request{Year: year / 2})
			if err != nil || !slices.Equal(c.Values, cleanYear()) || c.Weekdays[0] != time.Sunday {
				t.Errorf("reader %d: %v", year, err)
				return
			}
			c.Values[0], c.Weekdays[0] = 0, time.Monday // a reader owns its result
		})
	}
	readers.Wait()
}
