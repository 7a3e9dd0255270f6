package meter

import (
	"slices"
	"time"
)

// clockChanges knows when a clock may skip an hour or pass one twice.
type clockChanges struct {
	dates []int32          // on which the stamps' offset changes
	zones []*time.Location // whose changes count
	usual bool             // the stamps state no zone, so the usual dates of several countries count
}

func changesOf(slots []slot, line *timeline, t Timing) clockChanges {
	var c clockChanges
	switch zone := line.zoneOf(t); {
	case line.offsets != nil:
		for i := 1; i < len(slots); i++ {
			if slots[i].offset != slots[i-1].offset {
				c.dates = append(c.dates, dateOf(slots[i-1].at), dateOf(slots[i].at))
			}
		}
		slices.Sort(c.dates)
		c.dates = slices.Compact(c.dates)
	case zone != nil:
		c.zones = append(c.zones, zone)
	case !line.undated:
		c.usual = true
		if t.Site != nil {
			c.zones = append(c.zones, t.Site)
		}
	}
	return c
}

// skipsHour reports whether the clock may jump over the hour that starts at a time.
func (c clockChanges) skipsHour(at int32) bool { return c.changesAt(at, 1, springsForward) }

// repeatsHour reports whether the clock may pass a time twice.
func (c clockChanges) repeatsHour(at int32) bool { return c.changesAt(at, -1, fallsBack) }

func (c clockChanges) changesAt(at, direction int32, onUsualDate func(int32) bool) bool {
	const near = 3 * hour
	for _, zone := range c.zones {
		instant := at - offsetAt(zone, at)
		if direction*(offsetAt(zone, instant+near)-offsetAt(zone, instant-near)) > 0 {
			return true
		}
	}
	_, listed := slices.BinarySearch(c.dates, dateOf(at))
	return listed || c.usual && timeOfDay(at) < lastChangeHour+hour && onUsualDate(at)
}

// Clocks change in the small hours.
const lastChangeHour = 3 * hour

// springsForward reports whether clocks skip an hour on a date in Europe,
// North America (also before 2007), Australia or New Zealand.
func springsForward(at int32) bool {
	t := toTime(at)
	return isSunday(t, time.March, 25) || isSunday(t, time.March, 8) && t.Year() >= 2007 ||
		isSunday(t, time.April, 1) && t.Year() < 2007 ||
		isSunday(t, time.October, 1) || isSunday(t, time.September, 24) && t.Year() >= 2007
}

// fallsBack reports whether clocks repeat an hour on a date in those places.
func fallsBack(at int32) bool {
	t := toTime(at)
	return isSunday(t, time.October, 25) || isSunday(t, time.November, 1) && t.Year() >= 2007 ||
		isSunday(t, time.September, 24) && t.Year() < 1996 || isSunday(t, time.April, 1) && t.Year() >= 2008
}

// usualDoubledHour returns the start of the hour that comes twice in America or in central Europe.
func usualDoubledHour(at int32) int32 {
	if toTime(at).Month() == time.November {
		return hour
	}
	return 2 * hour
}

// isSunday reports whether t is the first Sunday on or after a date.
func isSunday(t time.Time, month time.Month, from int) bool {
	return t.Weekday() == time.Sunday && t.Month() == month && t.Day() >= from && t.Day() < from+7
}
