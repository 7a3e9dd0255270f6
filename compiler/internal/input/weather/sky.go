package weather

import "math"

const (
	solarConstant = 1367 // W/m²
	albedo        = 0.2  // of the ground
)

// sky is an hour's light, split by where it comes from, in Wh/m².
type sky struct {
	hour        int
	sun         direction
	beam        float64 // normal to the sun
	circumsolar float64 // diffuse light from around the sun, normal to it
	dome        float64 // even over the sky, on the horizontal
	horizon     float64 // a band along the horizon, on a wall; negative under cloud
	global      float64 // on the ground
}

// perez holds the "all sites composite" coefficients of Perez, Ineichen, Seals,
// Michalsky and Stewart (1990), for each class of the sky's clearness.
var perez = [...]struct {
	below                float64
	circumsolar, horizon [3]float64
}{
	{1.065, [3]float64{-0.008, 0.588, -0.062}, [3]float64{-0.060, 0.072, -0.022}},
	{1.230, [3]float64{0.130, 0.683, -0.151}, [3]float64{-0.019, 0.066, -0.029}},
	{1.500, [3]float64{0.330, 0.487, -0.221}, [3]float64{0.055, -0.064, -0.026}},
	{1.950, [3]float64{0.568, 0.187, -0.295}, [3]float64{0.109, -0.152, -0.014}},
	{2.800, [3]float64{0.873, -0.392, -0.362}, [3]float64{0.226, -0.462, 0.001}},
	{4.500, [3]float64{1.132, -1.237, -0.412}, [3]float64{0.288, -0.823, 0.056}},
	{6.200, [3]float64{1.060, -1.600, -0.359}, [3]float64{0.264, -1.127, 0.131}},
	{math.MaxFloat64, [3]float64{0.678, -0.327, -0.250}, [3]float64{0.156, -1.377, 0.251}},
}

// placeSun returns the skies of the hours that have light.
func (y *Year) placeSun() []sky {
	skies := make([]sky, 0, hoursInYear*5/9)
	for hour, global := range y.global {
		direct, diffuse := y.direct[hour], y.diffuse[hour]
		if global+direct+diffuse == 0 {
			continue
		}
		s := sky{dome: diffuse} // twilight
		if e, lit := y.site.sunInHour(hour); lit {
			s = perezSky(y.site.towards(e), direct, diffuse, solarConstant/(e.distance*e.distance))
		}
		s.hour, s.global = hour, global
		skies = append(skies, s)
	}
	return skies
}

// perezSky splits the diffuse light. Near the horizon, where the model was not
// fitted, it is taken as even.
func perezSky(sun direction, direct, diffuse, extraterrestrial float64) sky {
	s := sky{sun: sun, beam: direct, dome: diffuse}
	zenith := math.Acos(min(sun.up, 1))
	if diffuse == 0 || zenith > 85*degree {
		return s
	}
	airMass := 1 / (sun.up + 0.50572*math.Pow(96.07995-zenith/degree, -1.6364)) // Kasten and Young (1989)
	brightness := diffuse * airMass / extraterrestrial
	weight := 1.041 * zenith * zenith * zenith
	clearness := ((diffuse+direct)/diffuse + weight) / (1 + weight)
	class := 0
	for class < len(perez)-1 && clearness >= perez[class].below {
		class++
	}
	share := func(f [3]float64) float64 { return f[0] + f[1]*brightness + f[2]*zenith }
	circumsolar := min(max(share(perez[class].circumsolar), 0), 1)
	s.circumsolar = diffuse * circumsolar / sun.up
	s.dome = diffuse * (1 - circumsolar)
	s.horizon = diffuse * share(perez[class].horizon)
	return s
}

// plane is a surface with the share of each kind of light that its cover lets through.
type plane struct {
	normal              direction
	sinTilt             float64
	cover               func(cosIncidence float64) float64
	fromSky, fromGround float64
}

// newPlane gives diffuse light the equivalent angles of incidence of Brandemuehl and Beckman.
func newPlane(facing, tilt float64, cover func(cosIncidence float64) float64) plane {
	fitted := min(max(tilt, 0), 90)
	return plane{
		normal:     normal(facing, tilt),
		sinTilt:    math.Abs(math.Sin(tilt * degree)),
		cover:      cover,
		fromSky:    cover(math.Cos((59.7 - 0.1388*fitted + 0.001497*fitted*fitted) * degree)),
		fromGround: cover(math.Cos((90 - 0.5788*fitted + 0.002693*fitted*fitted) * degree)),
	}
}

// light returns what falls on the plane, and what is left of it behind the
// cover, relative to light that comes head on.
func (p plane) light(s sky) (incident, passed float64) {
	fromSky := max(0, s.dome*(1+p.normal.up)/2+s.horizon*p.sinTilt)
	fromGround := s.global * albedo * (1 - p.normal.up) / 2
	incident, passed = fromSky+fromGround, fromSky*p.fromSky+fromGround*p.fromGround
	if cosIncidence := p.normal.dot(s.sun); cosIncidence > 0 {
		fromSun := (s.beam + s.circumsolar) * cosIncidence
		incident, passed = incident+fromSun, passed+fromSun*p.cover(cosIncidence)
	}
	return incident, passed
}
