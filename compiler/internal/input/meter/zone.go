package meter

import (
	"fmt"
	"regexp"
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
