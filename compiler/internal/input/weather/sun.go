package weather

import "math"

const degree = math.Pi / 180

// site is a place on the earth, in degrees north and east, and hours ahead of UTC.
type site struct{ latitude, longitude, zone float64 }

// direction is a unit vector.
type direction struct{ east, north, up float64 }

func (d direction) dot(e direction) float64 { return d.east*e.east + d.north*e.north + d.up*e.up }

// normal returns the direction that a plane looks in.
func normal(facing, tilt float64) direction {
	sinFacing, cosFacing := math.Sincos(facing * degree)
	sinTilt, cosTilt := math.Sincos(tilt * degree)
	return direction{east: sinTilt * sinFacing, north: sinTilt * cosFacing, up: cosTilt}
}

// ephemeris is where the sun stands, in radians, and how far away, in astronomical units.
type ephemeris struct{ declination, hourAngle, distance float64 }

// ephemeris follows the Astronomical Almanac's approximate formulas (Michalsky
// 1988), which hold to about 0.01° from 1950 to 2050. Days count from noon UT
// on 1 January 2000.
func (s site) ephemeris(days float64) ephemeris {
	anomaly := (357.528 + 0.9856003*days) * degree
	sinAnomaly, cosAnomaly := math.Sincos(anomaly)
	longitude := (280.460 + 0.9856474*days + 1.915*sinAnomaly + 0.020*2*sinAnomaly*cosAnomaly) * degree
	sinLongitude, cosLongitude := math.Sincos(longitude)
	sinObliquity, cosObliquity := math.Sincos((23.439 - 0.0000004*days) * degree)
	rightAscension := math.Atan2(cosObliquity*sinLongitude, cosLongitude)
	siderealTime := (15*(18.697374558+24.06570982441908*days) + s.longitude) * degree
	angle := siderealTime - rightAscension
	return ephemeris{
		declination: math.Asin(sinObliquity * sinLongitude),
		hourAngle:   angle - 2*math.Pi*math.Round(angle/(2*math.Pi)),
		distance:    1.00014 - 0.01671*cosAnomaly - 0.00014*(2*cosAnomaly*cosAnomaly-1),
	}
}

// towards returns the direction of the sun, without refraction.
func (s site) towards(e ephemeris) direction {
	sinLatitude, cosLatitude := math.Sincos(s.latitude * degree)
	sinDeclination, cosDeclination := math.Sincos(e.declination)
	sinAngle, cosAngle := math.Sincos(e.hourAngle)
	return direction{
		east:  -cosDeclination * sinAngle,
		north: cosLatitude*sinDeclination - sinLatitude*cosDeclination*cosAngle,
		up:    sinLatitude*sinDeclination + cosLatitude*cosDeclination*cosAngle,
	}
}

// typicalYearStart is 1 January 2022, 00:00 UT. A typical year is pieced
// together from many, so the sun is that of one midway between leap years.
const typicalYearStart = 8035.5

// sunInHour returns the sun at the middle of the part of an hour in which it
// is up, and whether there is such a part.
func (s site) sunInHour(hour int) (ephemeris, bool) {
	e := s.ephemeris(typicalYearStart + (float64(hour)+0.5-s.zone)/24)
	cosSunset := -math.Tan(s.latitude*degree) * math.Tan(e.declination)
	if cosSunset <= -1 || cosSunset >= 1 {
		return e, cosSunset < 0 // polar day or night
	}
	const halfHour = 7.5 * degree
	sunset := math.Acos(cosSunset)
	from, to := max(e.hourAngle-halfHour, -sunset), min(e.hourAngle+halfHour, sunset)
	e.hourAngle = (from + to) / 2
	return e, from < to
}
