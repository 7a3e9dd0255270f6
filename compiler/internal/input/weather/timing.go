package weather

import (
	"fmt"
	"math"
)

// sample is the radiation of one hour, in Wh/m².
type sample struct {
	hour                    int
	global, direct, diffuse float64
}

// samples are hours with sunshine, spread over the year.
type samples []sample

// sampleSun takes one day a week, which is enough to check the sun's time.
func sampleSun(global, direct, diffuse []float64) samples {
	var all samples
	for day := 0; day < 365; day += 7 {
		for hour := 24 * day; hour < 24*day+24; hour++ {
			if global[hour] > 0 {
				all = append(all, sample{hour, global[hour], direct[hour], diffuse[hour]})
			}
		}
	}
	return all
}

// misfit returns two shares of the global radiation, with the sun of a site:
// how much the direct and the diffuse differ from it, and how much of it falls
// in the night. The first includes the second.
func (all samples) misfit(s site) (off, dark float64) {
	var total float64
	for _, h := range all {
		total += h.global
		if e, lit := s.sunInHour(h.hour); lit {
			off += math.Abs(h.direct*s.towards(e).up + h.diffuse - h.global)
		} else {
			dark += h.global
		}
	}
	return (off + dark) / total, dark / total
}

// bestZone returns the time zone, within four hours of the site's, in which the
// radiation fits the sun best, and how far off it still is there. It is found
// to the minute, by steps that halve.
func (all samples) bestZone(s site) (zone, off float64) {
	off, _ = all.misfit(s)
	for step := 2.0; step > 1.0/120; step /= 2 {
		for _, zone := range []float64{s.zone - step, s.zone + step} {
			tried := site{s.latitude, s.longitude, zone}
			if triedOff, _ := all.misfit(tried); triedOff < off {
				s, off = tried, triedOff
				break
			}
		}
	}
	return s.zone, off
}

// checkDaylight refuses a location that puts the file's sunshine in the night,
// as a wrong sign of the longitude or the time zone does. It returns a doubt,
// or "", about radiation that fits another time better or does not add up.
func (f *file) checkDaylight(all samples) (doubt string, err error) {
	const (
		soundFit     = 0.01      // a file that is less off than this has the right time
		poorFit      = 0.08      // measured files are up to 3% off
		smallestSlip = 10.0 / 60 // hours; it changes the sun on an east wall by about 4%
	)
	off, dark := all.misfit(f.site)
	if dark > 0.02 {
		return "", f.errorf(1, "at latitude %g, longitude %g and time zone %+g, %.0f%% of the file's sunshine falls in the night; correct them (north and east are positive)",
			f.site.latitude, f.site.longitude, f.standard, 100*dark)
	}
	if off < soundFit {
		return "", nil
	}
	zone, leastOff := all.bestZone(f.site)
	if late := f.site.zone - zone; math.Abs(late) >= smallestSlip && leastOff < 0.75*off {
		return f.describeSlip(late), nil
	}
	if off > poorFit {
		return fmt.Sprintf("%s:1: hour by hour, the direct and diffuse radiation are %.0f%% off the global, so the sun on a wall or roof is uncertain; check the latitude, longitude and time zone",
			f.name, 100*off), nil
	}
	return "", nil
}

// describeSlip words the doubt about radiation that belongs to a time some hours later than stated.
func (f *file) describeSlip(late float64) string {
	when, tooSunny, tooDark := "later", "east", "west"
	if late < 0 {
		when, tooSunny, tooDark = "earlier", "west", "east"
	}
	mend := fmt.Sprintf("check the longitude, and if it is right, change the time zone in the file's first line from %g to %.2f", f.standard, f.standard-late)
	if f.pvgis {
		mend = fmt.Sprintf("download the file again, or change its Irradiance Time Offset from %g to %.2f", f.offset, f.offset+late)
	}
	return fmt.Sprintf("%s:1: the radiation fits a time %.0f minutes %s than the file states, so windows and panels get too much sun if they face %s, and too little if they face %s; %s",
		f.name, 60*math.Abs(late), when, tooSunny, tooDark, mend)
}
