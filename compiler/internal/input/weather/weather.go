// Package weather reads EnergyPlus weather (EPW) files, and works out how much
// of their sun passes through glazing and what panels yield from it.
//
// The records are kept in the file's own order, and the sun is placed at the
// time at which each one's radiation was taken. That time is checked against
// the radiation itself: only with the sun in its right place do the direct and
// the diffuse add up to the global. Results are then moved to the site's clock.
package weather

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"lccc/compiler/internal/input/table"
)

const hoursInYear = 8760

// Year is the typical year of a weather file: 8,760 hours from 1 January, in
// the standard time of its header unless On has moved it to another clock. It
// is read-only and safe for concurrent use.
type Year struct {
	Place       string
	Standard    float64   // the header's time zone, in hours ahead of UTC
	Temperature []float64 // °C
	Design      float64   // °C: the header's 99.6% heating dry bulb, else the 35th coldest hour
	Summary     string    // how the file was understood, in one line
	Warnings    []string
	// SunErr is why the file's radiation cannot be used, or nil; it is among the
	// warnings too. The temperature is good all the same, but ThroughGlazing and
	// PanelYield give zeros, so a study that needs them must stop with it.
	SunErr error
	// SunDoubt is a warning for a study that uses the radiation, or "".
	SunDoubt string

	site                    site      // its zone is the time in which the radiation is given
	located                 bool      // the site can be trusted
	clock                   Clock     // that results are moved to
	air                     []float64 // °C
	airZone                 float64   // the time in which air is given
	global, direct, diffuse []float64 // Wh/m²: on the horizontal, normal to the sun, on the horizontal
	wind                    []float64 // m/s
	skies                   func() []sky
}

// Read reads an EPW file.
func Read(name string, data []byte) (*Year, error) {
	text, err := table.Text(name, data)
	if err != nil {
		return nil, err
	}
	f, err := parse(name, text)
	if err != nil {
		return nil, err
	}
	y := &Year{Place: f.place, Standard: f.standard, Design: f.design, airZone: f.standard}
	if f.pvgis {
		// A stamp ends its hour, so an offset of -0.5 is the middle of that hour in UTC.
		y.airZone, f.site.zone = 0, 0
		if !math.IsNaN(f.offset) {
			f.site.zone = -0.5 - f.offset
		}
	}
	if y.air, err = f.hours(dryBulb); err != nil {
		return nil, err
	}
	source := "the header's 99.6% value"
	if math.IsNaN(y.Design) {
		const coldest = 35 // 0.4% of the hours
		y.Design, source = slices.Sorted(slices.Values(y.air))[coldest-1], "the 35th coldest hour"
	}
	y.skies = sync.OnceValue(y.placeSun)
	if y.SunErr = y.readSun(f); y.SunErr != nil {
		f.warnings = append(f.warnings, y.SunErr.Error()+" (until then, the file gives temperatures but no sun)")
	}
	y.site, y.located, y.Warnings = f.site, f.siteErr == nil, f.warnings
	y.Summary = y.describe(f, source)
	return y.On(steadyClock(y.Standard)), nil
}

// On returns the same weather with its hours on another clock.
func (y *Year) On(clock Clock) *Year {
	moved := *y
	moved.clock, moved.Temperature = clock, clock.place(y.air, y.airZone)
	return &moved
}

// Latitude returns the file's latitude, and whether its location can be trusted.
func (y *Year) Latitude() (degrees float64, known bool) { return y.site.latitude, y.located }

// SunHeights returns the sine of the sun's height at the file's location in each hour, and 0 at night.
func (y *Year) SunHeights() []float64 { return y.site.heights(y.clock) }

// readSun leaves the radiation empty if it fails.
func (y *Year) readSun(f *file) error {
	if f.siteErr != nil {
		return f.siteErr
	}
	var parts [3][]float64
	for i, field := range []field{globalHorizontal, directNormal, diffuseHorizontal} {
		f.darken(field)
		var err error
		if parts[i], err = f.hours(field); err != nil {
			return err
		}
	}
	sunny := sampleSun(parts[0], parts[1], parts[2])
	if len(sunny) == 0 {
		return f.errorf(f.lineNear(0), "the global horizontal radiation is zero all year; use a weather file that has the sun")
	}
	if f.pvgis && math.IsNaN(f.offset) { // older files have an offset too, but do not state it
		f.site.zone, _ = sunny.bestZone(f.site)
	}
	if y.SunDoubt, f.siteErr = f.checkDaylight(sunny); f.siteErr != nil {
		return f.siteErr
	}
	y.global, y.direct, y.diffuse, y.wind = parts[0], parts[1], parts[2], f.wind()
	return nil
}

func (y *Year) describe(f *file, designSource string) string {
	notes := []string{fmt.Sprintf("%s, latitude %g, longitude %g, UTC%+g", y.Place, y.site.latitude, y.site.longitude, y.Standard)}
	if f.pvgis {
		source := "as stated"
		if math.IsNaN(f.offset) {
			source = "which fits it best"
		}
		notes = append(notes, fmt.Sprintf("from PVGIS, so read in UTC, with the radiation's time offset of %.2f hours, %s", -0.5-y.site.zone, source))
	}
	if f.perHour > 1 {
		notes = append(notes, fmt.Sprintf("%d records an hour, averaged", f.perHour))
	}
	if f.leapDay {
		notes = append(notes, "29 February dropped")
	}
	notes = append(notes, fmt.Sprintf("design temperature %.4g °C, %s", y.Design, designSource))
	if y.SunErr != nil {
		return strings.Join(append(notes, "no usable sun"), "; ")
	}
	return strings.Join(append(notes, fmt.Sprintf("%.0f kWh/m² of sun a year on the horizontal", sum(y.global)/1000)), "; ")
}

func sum(values []float64) float64 {
	var total float64
	for _, v := range values {
		total += v
	}
	return total
}
