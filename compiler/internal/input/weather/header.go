package weather

import (
	"math"
	"slices"
	"strings"

	"lccc/compiler/internal/input/table"
)

// coordinates are the numbers of the first line that place the site.
var coordinates = [...]struct {
	name  string
	limit float64
}{{"latitude", 90}, {"longitude", 180}, {"time zone", 14}}

// readLocation reads: LOCATION, city, region, country, source, station, latitude, longitude, time zone, elevation.
func (f *file) readLocation(number int, line string) error {
	const keyword = "LOCATION"
	if strings.HasPrefix(line, "#") || strings.HasPrefix(line, "sep=") {
		return nil
	}
	at := strings.IndexAny(line, ",;\t")
	if at < 0 || !strings.EqualFold(strings.Trim(line[:at], `" `), keyword) {
		return f.errNotEPW(number)
	}
	f.separator = line[at]
	cells := append(f.cells(line[at+1:], make([]string, 64)), make([]string, 9)...)
	latitude := findLatitude(cells)
	names := slices.DeleteFunc(slices.Clone(cells[:latitude-2]), func(name string) bool { return table.IsMissing(name) || name == "unknown" })
	if f.place = strings.Join(names, ", "); f.place == "" {
		f.place = "an unnamed place"
	}
	// PVGIS does not name itself, but no other source writes these two.
	f.pvgis = cells[latitude-2] == "ECMWF/ERA" && cells[latitude-1] == "unknown"
	values, wrong := readCoordinates(cells[latitude:])
	f.site, f.standard = site{values[0], values[1], values[2]}, values[2]
	if wrong >= 0 {
		part := coordinates[wrong]
		f.siteErr = f.errorf(number, "the %s %s is not a number from -%g to %g; correct it", part.name, table.Quote(cells[latitude+wrong]), part.limit, part.limit)
	}
	return nil
}

// readCoordinates returns the numbers at the start of some cells, and the place of the first wrong one, or -1.
func readCoordinates(cells []string) (values [len(coordinates)]float64, wrong int) {
	for i, part := range coordinates {
		value, ok := table.Float(cells[i])
		if !ok || math.Abs(value) > part.limit {
			return values, i
		}
		values[i] = value
	}
	return values, -1
}

// findLatitude returns the place of the latitude among the first line's cells.
// A comma in a name moves it to the right, and some files have more fields after
// the elevation, so it can be counted neither from the start nor from the end.
func findLatitude(cells []string) int {
	const usual = 5
	isNumber := func(at int) bool {
		_, ok := table.Float(cells[at])
		return ok
	}
	fits := func(at int) bool {
		_, wrong := readCoordinates(cells[at:])
		return wrong < 0
	}
	for at := usual; at+4 < len(cells); at++ {
		whole := isNumber(at) && !strings.ContainsAny(cells[at], ".,")
		switch {
		case isNumber(at - 1): // the station's number
			return at
		case whole && fits(at+1) && isNumber(at+4): // this is the station's number
			return at + 1
		case isNumber(at):
			return at
		}
	}
	return usual
}

func (f *file) readHeader(number int, line string) error {
	var buffer [12]string
	cells := f.cells(line, buffer[:])
	switch strings.ToUpper(cells[0]) {
	case "DESIGN CONDITIONS":
		// After "Heating" come the coldest month and the 99.6% dry bulb.
		at := slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, "Heating") })
		if at >= 0 && at+2 < len(cells) {
			month, _ := table.Float(cells[at+1])
			if design, ok := table.Float(cells[at+2]); ok && month >= 1 && month <= 12 && design > -90 && design < 40 {
				f.design = design
			}
		}
	case "COMMENTS 1", "COMMENTS 2":
		return f.readComment(number, cells[1:])
	case "DATA PERIODS":
		if len(cells) > 2 {
			perHour, _ := table.Float(cells[2])
			if f.perHour = int(min(max(perHour, 0), 61)); f.perHour < 1 || f.perHour > 60 {
				return f.errorf(number, "%s records an hour is not a number from 1 to 60; correct it", table.Quote(cells[2]))
			}
		}
	}
	return nil
}

// readComment looks for the comment in which PVGIS gives the time of the radiation.
func (f *file) readComment(number int, cells []string) error {
	for _, cell := range cells {
		_, text, found := strings.Cut(cell, "Irradiance Time Offset (h):")
		if !found {
			continue
		}
		offset, ok := table.Float(strings.TrimSpace(text))
		if !ok || math.Abs(offset) > 24 {
			return f.errorf(number, "the Irradiance Time Offset %s is not a number of hours from -24 to 24; correct it", table.Quote(text))
		}
		f.pvgis, f.offset = true, offset
	}
	return nil
}
