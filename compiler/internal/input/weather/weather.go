// Package weather reads EnergyPlus weather (EPW) files, and works out how much
// of their sun passes through glazing and what panels yield from it.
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

// Year is the typical year of a weather file: 8,760 hours of local standard
// time, from 1 January. It is read-only and safe for concurrent use.
type Year struct {
	Place       string
	Temperature []float64 // °C
	Design      float64   // °C: the header's 99.6% heating dry bulb, else the 35th coldest hour
	Summary     string    // how the file was understood, in one line
	Warnings    []string
	// SunErr is why the file's radiation cannot be used, or nil; it is among the
	// warnings too. The temperature is good all the same, but ThroughGlazing and
	// PanelYield give zeros, so a study that needs them must stop with it.
	SunErr error

	site                    site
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
	y := &Year{Place: f.place, site: f.site, Design: f.design}
	if y.Temperature, err = f.hours(dryBulb); err != nil {
		return nil, err
	}
	source := "the header's 99.6% value"
	if math.IsNaN(y.Design) {
		const coldest = 35 // 0.4% of the hours
		y.Design, source = slices.Sorted(slices.Values(y.Temperature))[coldest-1], "the 35th coldest hour"
	}
	y.skies = sync.OnceValue(y.placeSun)
	if y.SunErr = y.readSun(f); y.SunErr != nil {
		f.warnings = append(f.warnings, y.SunErr.Error()+" (until then, the file gives temperatures but no sun)")
	}
	y.Warnings = f.warnings
	y.Summary = y.describe(f, source)
	return y, nil
}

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
	if err := f.checkDaylight(parts[0], parts[1], parts[2]); err != nil {
		return err
	}
	y.global, y.direct, y.diffuse, y.wind = parts[0], parts[1], parts[2], f.wind()
	return nil
}

func (y *Year) describe(f *file, designSource string) string {
	notes := []string{fmt.Sprintf("%s, latitude %g, longitude %g, UTC%+g", y.Place, y.site.latitude, y.site.longitude, y.site.zone)}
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
