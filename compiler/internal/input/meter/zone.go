package meter

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // Windows has no zone database of its own

	"lccc/compiler/internal/input/table"
)

// zones holds the zones met so far, so that one name always gives one pointer
// and requests can be compared.
var zones sync.Map

var fixedZoneName = regexp.MustCompile(`^(?i:UTC|GMT)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?$`)

// LoadZone returns the time zone with a name such as "Europe/Berlin", "UTC" or "UTC+1".
func LoadZone(name string) (*time.Location, error) {
	if zone, ok := zones.Load(name); ok {
		return zone.(*time.Location), nil
	}
	zone, ok := parseZone(name)
	if !ok {
		return nil, fmt.Errorf("%s is not the name of a time zone", table.Quote(name))
	}
	first, _ := zones.LoadOrStore(name, zone)
	return first.(*time.Location), nil
}

func parseZone(name string) (*time.Location, bool) {
	if strings.EqualFold(name, "UTC") {
		return time.UTC, true
	}
	if parts := fixedZoneName.FindStringSubmatch(name); parts != nil {
		hours, _ := strconv.Atoi(parts[1] + parts[2])
		minutes, _ := strconv.Atoi(parts[1] + parts[3]) // 0 if there are none
		return time.FixedZone(name, 60*(hours*hour+minutes)), true
	}
	// These would mean the zone of whichever computer runs the study.
	if name == "" || strings.EqualFold(name, "Local") || strings.EqualFold(name, "localtime") {
		return nil, false
	}
	zone, err := time.LoadLocation(name)
	return zone, err == nil
}

var offsetInHeader = regexp.MustCompile(`(?i)(UTC|GMT) ?[+-]\d\d?(:?\d\d)?`)

// regions holds the words that name a zone with summer time. EST and CST are
// not among them, since each means several zones.
var regions = [...]struct{ words, zone string }{
	{" cet cest mez mesz ", "CET"}, {" eet eest ", "EET"}, {" bst ", "Europe/London"},
	{" edt ", "America/New_York"}, {" cdt ", "America/Chicago"}, {" mdt ", "America/Denver"}, {" pdt ", "America/Los_Angeles"},
	{" aedt ", "Australia/Sydney"}, {" acdt ", "Australia/Adelaide"}, {" nzdt ", "Pacific/Auckland"},
}

var ianaName = regexp.MustCompile(`(Africa|America|Asia|Atlantic|Australia|Europe|Pacific)(/[A-Za-z_-]+)+`)

// regionNamed returns the zone that a text names other than by its offset, or nil.
func regionNamed(text string) *time.Location {
	name := ianaName.FindString(text)
	for _, region := range regions {
		if name == "" && hasWord(text, region.words) {
			name = region.zone
		}
	}
	zone, _ := LoadZone(name) // nil for no name
	return zone
}

// zoneNamed returns the zone that a time column's name states, or nil.
func zoneNamed(title string) *time.Location {
	name := offsetInHeader.FindString(title)
	if name == "" && hasWord(title, " utc gmt ") {
		name = "UTC"
	}
	fixed, _ := LoadZone(name) // nil for no name
	return cmp.Or(regionNamed(title), fixed)
}

// checkStandardTime takes stamps that are said to be in a zone such as CET for
// its standard time, if they run straight through the changes of its clock.
func (s *schedule) checkStandardTime(times []int32, line *timeline, t Timing) {
	if t.Site == nil || t.Zone != nil || line.offsets != nil || line.zoneOf(t) == nil || line.zone == t.Site {
		return
	}
	low, high := offsetRange(line.zone, times[0])
	if low == high {
		return
	}
	changes := clockChanges{zones: []*time.Location{line.zone}}
	for i := 1; i < len(times); i++ {
		if times[i]-times[i-1] != s.step && (changes.skipsHour(times[i]) || changes.repeatsHour(times[i])) {
			return
		}
	}
	s.warnOfClock("the stamps show no change of the clock, so they are taken to be in %[1]s all year; if they follow summer time, the summer's values are an hour late; "+
		"add zone = %[1]q to csv(…) to confirm it, or zone = %[2]q if they follow the site's clock", offsetName(low), t.Site.String())
	line.zone, _ = LoadZone(offsetName(low)) // which is always a zone's name
}

// zoneOf returns the zone of stamps that have no offsets, or nil if it is not known.
func (line *timeline) zoneOf(t Timing) *time.Location {
	if line.undated {
		return nil
	}
	return cmp.Or(t.Zone, line.zone)
}

// zoned reports whether the stamps can be turned into UTC.
func (line *timeline) zoned(t Timing) bool {
	return line.offsets != nil && !line.undated || line.zoneOf(t) != nil
}

// offsetAt returns how many minutes a zone is ahead of UTC at an instant.
func offsetAt(zone *time.Location, instant int32) int32 {
	_, seconds := toTime(instant).In(zone).Zone()
	return int32(seconds / 60)
}

// offsetOnClock returns a zone's offset when its clock shows a time, for the first or the second time.
func offsetOnClock(zone *time.Location, at int32, second bool) int32 {
	before, after := offsetAt(zone, at-day), offsetAt(zone, at+day)
	if before == after || !second && offsetAt(zone, at-before) == before || offsetAt(zone, at-after) != after {
		return before
	}
	return after
}

// moveToSite puts the intervals on the site's clock, if both its zone and that of the stamps are known.
func (s *schedule) moveToSite(line *timeline, t Timing) {
	if !line.zoned(t) {
		if line.mixed {
			s.warnOfClock("only some of the stamps state their offset from UTC, so all are placed as written, and may be at the wrong hour; " +
				`give every stamp an offset, or add their zone to csv(…), such as: zone = "UTC"`)
		}
		if !line.undated {
			s.takenFor = t.Site
		}
		return
	}
	name, fixed := s.nameZone(line, t)
	if t.Site == nil {
		if s.zoneName = name; fixed {
			s.warnOfClock("the stamps are in %s all year and are placed as written, so where the site's clock differs, every value is at the wrong hour; "+
				`give the study the site's time zone, such as: zone "Europe/Berlin"`, name)
		}
		return
	}
	zone, moved := line.zoneOf(t), false
	var previous int32
	for i, slot := range s.slots {
		p := &s.spans[i]
		instant := slot.at - int32(slot.offset)
		if line.offsets == nil {
			instant = p.start - offsetOnClock(zone, p.start, i > 0 && p.start == previous)
		} else if s.edge == EndEdge {
			instant -= p.end - p.start
		}
		shift := instant + offsetAt(t.Site, instant) - p.start
		if line.offsets == nil && zone == t.Site {
			shift = 0 // also for a time that the clock skips
		}
		previous, moved = p.start, moved || shift != 0
		p.start, p.end = p.start+shift, p.end+shift
	}
	s.zones = append(s.zones, t.Site)
	if moved {
		s.notes = append(s.notes, "moved from "+name+" to "+t.Site.String())
	}
}

// nameZone names the zone of the stamps by its standard time, and reports whether it has no summer time.
func (s *schedule) nameZone(line *timeline, t Timing) (name string, fixed bool) {
	var low, high int32
	if line.offsets != nil {
		low, high = int32(slices.Min(line.offsets)), int32(slices.Max(line.offsets))
	} else {
		low, high = offsetRange(line.zoneOf(t), s.slots[0].at)
	}
	if low != high {
		return offsetName(low) + " with summer time", false
	}
	return offsetName(low), true
}

// offsetName writes "UTC", "UTC+01" or "UTC+05:30".
func offsetName(minutes int32) string {
	if minutes == 0 {
		return "UTC"
	}
	return "UTC" + strings.TrimSuffix(toTime(0).In(time.FixedZone("", int(60*minutes))).Format("-07:00"), ":00")
}

// offsetRange returns a zone's lowest and highest offsets in the year from an instant.
func offsetRange(zone *time.Location, from int32) (low, high int32) {
	var all []int32
	for month := range 12 {
		all = append(all, offsetAt(zone, addMonths(from, month)))
	}
	return slices.Min(all), slices.Max(all)
}
