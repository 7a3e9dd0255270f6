package meter

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func checkAnyInput(t *testing.T, text string, r Request) {
	tab, err := Open("f.csv", []byte(text))
	if err != nil {
		return
	}
	UnitsOf(tab, r)
	if h, err := ReadHistory(tab, r); err == nil {
		for _, p := range h.Periods {
			if !p.Start.Before(p.End) || math.IsNaN(p.Value) {
				t.Errorf("the period %v is empty or has no value", p)
			}
		}
	}
	c, err := Read(tab, r)
	switch {
	case err != nil && !strings.HasPrefix(err.Error(), "f.csv:"):
		t.Errorf("the error has no place: %v", err)
	case err != nil:
	case len(c.Values) != 12 && len(c.Values) != wholeYear/cmp.Or(r.Minutes, hour):
		t.Errorf("%d values", len(c.Values))
	case slices.ContainsFunc(c.Values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }):
		t.Error("a value is not finite")
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"x\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12\n",
		"Month;x\nJan;1,5\nFeb;2\nMar;3\nApr;4\nMay;5\nJun;6\nJul;7\nAug;8\nSep;9\nOct;1\nNov;1\nDec;1\nTotal;9",
		"Title\n\ntime,x\n,kWh\n2023-10-29T02:00+02:00,1\n2023-10-29T02:00+01:00,2\n2023-10-29T03:00+01:00,n/a\n",
		"date,hour,x\n01/02/23,1,5\n01/02/23,2,6\n02/02/23,24,7\n03/02/23,25,7\n",
		"year,month,day,hour,minute,x\n2024,2,29,0,30,1\n2024,3,1,1,30,2\n",
		"from\tto\tx\n1 Jan 2023 12:00 AM\t1 Jan 2023 1:00 AM\t1\n1 Jan 2023 1:00 AM\t1 Jan 2023 2:00 AM\t1\n",
		"time x\n45000.5 1\n45000.54167 2\n45000.58333 3\n45000.625 3\n",
	} {
		f.Add(seed, "x", "", uint8(0))
	}
	f.Fuzz(func(t *testing.T, text, column, timeColumn string, kind uint8) {
		checkAnyInput(t, text, Request{Column: column, Timing: Timing{TimeColumn: timeColumn}, Kind: Kind(kind % 3), Year: 2023 * int(kind/128)})
	})
}

// FuzzYear adds rows to a year, which small inputs never fill.
func FuzzYear(f *testing.F) {
	year := file("time,x", rowsOf(date(2023, 1, 1), 6*time.Hour, isoRow))
	f.Add("2023-10-29 00:00,1\n2023-03-26 01:00,2\n2023-03-26 03:00,2", uint8(0))
	f.Add("2023-12-31 23:59,1\n2024-02-29 24:00,2\n31.12.2022 23:07 - 23:08,3", uint8(2))
	f.Fuzz(func(t *testing.T, rows string, kind uint8) {
		checkAnyInput(t, year+rows, Request{Kind: Kind(kind % 3), Year: 2023 * int(kind/128)})
	})
}

// FuzzFormats starts from the layouts that are rewritten, and from bills and readings.
func FuzzFormats(f *testing.F) {
	first := date(2023, 10, 29)
	bills, _ := billsOf(readDates(), fromTo)
	readings, _ := billsOf(readDates(), func(from, _ time.Time, _ float64) string {
		return fmt.Sprint(from.Format("2.1.2006;"), from.Unix()/9999)
	})
	for _, seed := range []string{
		file("From,To,x", bills),
		file("Datum;Zählerstand", readings),
		"Read date,Days,x,Unit\n1/3/2024,184,5,kWh\n7/3/2023,181,6,kWh\n",
		"Period,x\n1.1.2023 - 30.6.2023,5\n1.7.2023 - 31.12.2023,6\n",
		"time,a,b\n2023-10-29T00:00Z,1,\n2023-10-29T01:00Z,,2\n2023-10-29T02:00Z,3,\n",
		"Use in MWh\nMeter,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\nE1,1,2,3,4,5,6,7,8,9,1,2,3\n",
		"Date," + across(first, time.Hour, func(at time.Time) string { return at.Format("15:04") }) + "\n2023-10-29," + across(first, time.Hour, valueText),
		nem12([]string{"200,1,E1,1,E1,,1,KWH,60,", "300,20231029," + across(first, time.Hour, valueText) + ",V", "400,1,2,N"}),
		feedOf(pacificTime, feedSeriesOf(1, 1, []string{feedReading(first, first.AddDate(0, 6, 0), 1), feedReading(first.AddDate(0, 6, 0), first.AddDate(1, 0, 0), 2)})),
	} {
		f.Add(seed, "", "", uint8(1))
		f.Add(seed, "x", "E1", uint8(31))
	}
	site := zone(f, "Europe/Berlin")
	f.Fuzz(func(t *testing.T, text, column, only string, choices uint8) {
		r := Request{Column: column, Only: only, Kind: Kind(choices % 3), Timing: Timing{Stamps: Edge(choices / 3 % 3)}}
		if choices&16 != 0 {
			r.Site = site
		}
		if choices&32 != 0 {
			r.Zone, r.Minutes = time.UTC, 30
		}
		if choices&64 != 0 {
			r.Year = 2023
		}
		checkAnyInput(t, text, r)
	})
}
