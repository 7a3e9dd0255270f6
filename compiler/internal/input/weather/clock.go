package weather

import (
	"math"
	"slices"
	"time"
)

// Clock holds how many hours a site's clock is ahead of UTC, in each hour of
// the typical year.
type Clock []float64

// ClockIn returns the clock of a time zone, with the summer time of a given year.
func ClockIn(zone *time.Location, year int) Clock {
	clock := make(Clock, 0, hoursInYear)
	for day := range 365 {
		_, month, dayOfMonth := time.Date(2001, time.January, 1+day, 0, 0, 0, 0, time.UTC).Date()
		offsetAt := func(hour int) float64 {
			_, seconds := time.Date(year, month, dayOfMonth, hour, 0, 0, 0, zone).Zone()
			return float64(seconds) / 3600
		}
		offset := offsetAt(0)
		changes := offset != offsetAt(23)
		for hour := range 24 {
			if changes {
				offset = offsetAt(hour)
			}
			clock = append(clock, offset)
		}
	}
	return clock
}

// steadyClock is a clock without summer time.
func steadyClock(offset float64) Clock { return slices.Repeat(Clock{offset}, hoursInYear) }

// Standard returns how many hours the clock is ahead of UTC in winter.
func (c Clock) Standard() float64 { return slices.Min(c) }

// place moves hourly values to the clock. They are given in a time that is
// some hours ahead of UTC. Where the two differ by a part of an hour, each
// value is shared between the two hours that it overlaps.
func (c Clock) place(values []float64, ahead float64) []float64 {
	placed := make([]float64, hoursInYear)
	for hour, offset := range c {
		whole, part := math.Modf(float64(hoursInYear) + ahead - offset)
		from := hour + int(whole)
		placed[hour] = (1-part)*values[from%hoursInYear] + part*values[(from+1)%hoursInYear]
	}
	return placed
}

// SunHeights returns the sine of the sun's height in each hour, and 0 at night,
// for a place of which only the latitude is known. The sun is taken to be highest
// at about noon in standard time. The clock may be nil, for one without summer time.
func SunHeights(latitude float64, clock Clock) []float64 {
	if clock == nil {
		clock = steadyClock(0)
	}
	standard := clock.Standard()
	return site{latitude: latitude, longitude: 15 * standard, zone: standard}.heights(clock)
}

func (s site) heights(clock Clock) []float64 {
	heights := make([]float64, hoursInYear)
	for hour, offset := range clock {
		s.zone = offset
		if e, lit := s.sunInHour(hour); lit {
			heights[hour] = max(0, s.towards(e).up)
		}
	}
	return heights
}
