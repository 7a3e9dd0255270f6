package weather

import (
	"fmt"
	"slices"
)

// longestGap is the most hours in a row that are interpolated.
const longestGap = 6

// hours returns a field's mean in each hour, with short gaps interpolated.
// Records within an hour give radiation as a rate, so that it is averaged too.
func (f *file) hours(field field) ([]float64, error) {
	if f.faults[field] != nil {
		return nil, f.faults[field]
	}
	name := fields[field].name
	has := func(h hourRecords) bool { return h.counts[field] > 0 }
	first := slices.IndexFunc(f.records, has)
	if first < 0 {
		return nil, f.errorf(f.lineNear(0), "no record has a %s; use another weather file", name)
	}
	values := make([]float64, hoursInYear)
	filled, firstGap := 0, 0
	for previous, at := first, first; at <= first+hoursInYear; at++ {
		h := &f.records[at%hoursInYear]
		if h.counts[field] == 0 {
			continue
		}
		value := h.sums[field] / float64(h.counts[field])
		if field != dryBulb {
			value = max(value, 0) // sensors read a little below zero at night
		}
		values[at%hoursInYear] = value
		gap, from := at-previous-1, values[previous%hoursInYear]
		if gap > longestGap {
			return nil, f.errorf(f.lineNear(previous+1), "the %s is missing from %s to %s (%d hours), and only gaps of up to six hours are interpolated; use a file with the whole year",
				name, formatHour(previous+1), formatHour(at), gap)
		}
		for i := 1; i <= gap; i++ {
			values[(previous+i)%hoursInYear] = from + (value-from)*float64(i)/float64(gap+1)
			if filled++; filled == 1 {
				firstGap = previous + 1
			}
		}
		previous = at
	}
	if filled > 0 {
		f.warnings = append(f.warnings, fmt.Sprintf("%s:%d: the %s is missing in %d hour(s), first from %s: interpolated",
			f.name, f.lineNear(firstGap), name, filled, formatHour(firstGap)))
	}
	return values, nil
}

// lineNear returns the line of an hour's record, or of the last one before it.
func (f *file) lineNear(hour int) int {
	for i := range hoursInYear {
		if line := f.records[(hour+hoursInYear-i)%hoursInYear].line; line != 0 {
			return int(line)
		}
	}
	return 1
}

// darken sets missing radiation to zero at night, when it is known without a reading.
func (f *file) darken(field field) {
	for hour := range f.records {
		h := &f.records[hour]
		if h.counts[field] > 0 {
			continue
		}
		if _, lit := f.site.sunInHour(hour); !lit {
			h.counts[field] = 1
		}
	}
}

// wind only cools panels, so where it is missing a light air is assumed.
func (f *file) wind() []float64 {
	speeds := make([]float64, hoursInYear)
	for hour := range speeds {
		speeds[hour] = 1
		if h := &f.records[hour]; h.counts[windSpeed] > 0 {
			speeds[hour] = h.sums[windSpeed] / float64(h.counts[windSpeed])
		}
	}
	return speeds
}
