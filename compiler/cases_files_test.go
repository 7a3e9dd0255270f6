package compiler_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

// A madeUpMeter is a year's meter file that a case reads. It is written when
// it is needed, since it is large.
type madeUpMeter struct {
	year         int
	zone, layout string
	minutes      int
	column       string
	usual, other float64
	isOther      func(start time.Time) bool
}

const plainStamp = "2006-01-02 15:04"

func hoursFrom(first, end int) func(time.Time) bool {
	return func(start time.Time) bool { return start.Hour() >= first && start.Hour() < end }
}

var madeUpMeters = map[string]madeUpMeter{
	"even-local-2023.csv":  {2023, "Europe/Berlin", time.RFC3339, 60, "kWh", 100, 100, hoursFrom(0, 0)},
	"evening-utc-2023.csv": {2023, "Europe/Berlin", "", 60, "kWh", 1, 5, hoursFrom(17, 20)},
	"net-2023.csv":         {2023, "UTC", plainStamp, 60, "kWh", 1, -2, hoursFrom(11, 14)},
	"quarters-2023.csv": {2023, "Europe/Berlin", time.RFC3339, 15, "kW", 40, 400, func(start time.Time) bool {
		return start.Format("15:04") == "09:00"
	}},
	"leap-day-peak.csv": {2024, "UTC", plainStamp, 60, "kWh", 10, 50, func(start time.Time) bool {
		return start.Format(plainStamp) == "2024-02-29 08:00"
	}},
	"office-2022.csv": {2022, "UTC", plainStamp, 60, "kWh", 10, 1, func(start time.Time) bool {
		return start.Weekday() == time.Saturday || start.Weekday() == time.Sunday
	}},
}

// text stamps the rows in UTC if the meter has no layout.
func (m madeUpMeter) text(t *testing.T) []byte {
	zone, err := time.LoadLocation(m.zone)
	if err != nil {
		t.Fatal(err)
	}
	text, step := fmt.Appendf(nil, "time,%s\n", m.column), time.Duration(m.minutes)*time.Minute
	for start := time.Date(m.year, 1, 1, 0, 0, 0, 0, zone); start.Year() == m.year; start = start.Add(step) {
		stamp, value := start.Format(m.layout), m.usual
		if m.layout == "" {
			stamp = start.UTC().Format(time.RFC3339)
		}
		if m.isOther(start) {
			value = m.other
		}
		text = fmt.Appendf(text, "%s,%v\n", stamp, value)
	}
	return text
}

// besideItsMeterFile returns the path of the case, or of a copy in a new folder
// if it reads a made-up meter file.
func (c referenceCase) besideItsMeterFile(t *testing.T) string {
	for name, meter := range madeUpMeters {
		if !bytes.Contains(c.text, []byte(`"`+name+`"`)) {
			continue
		}
		folder, script := t.TempDir(), filepath.Base(c.path)
		for file, text := range map[string][]byte{name: meter.text(t), script: c.text} {
			if err := os.WriteFile(filepath.Join(folder, file), text, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		return filepath.Join(folder, script)
	}
	return c.path
}
