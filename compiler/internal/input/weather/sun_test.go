package weather

import (
	"math"
	"slices"
	"testing"
)

// The worked example of Reda and Andreas, Solar Position Algorithm for Solar
// Radiation Applications (NREL/TP-560-34302): 17 October 2003, 12:30:30, UTC-7.
func TestPublishedSunPosition(t *testing.T) {
	golden := site{latitude: 39.742476, longitude: -105.1786}
	e := golden.ephemeris(2452930.312847 - 2451545)
	sun := golden.towards(e)
	near(t, "the declination", e.declination/degree, -9.31434, 0.01)
	near(t, "the hour angle", e.hourAngle/degree, 11.10590, 0.01)
	near(t, "the distance", e.distance, 0.9965423, 1e-4)
	near(t, "the height without refraction", math.Asin(sun.up)/degree, 39.872046, 0.01)
	near(t, "the azimuth", 360+math.Atan2(sun.east, sun.north)/degree, 194.34024, 0.01)
	near(t, "the incidence, with 0.016° of refraction", math.Acos(normal(170, 30).dot(sun))/degree, 25.18700, 0.03)

	// Meeus, Astronomical Algorithms, example 25.a: 13 October 1992.
	near(t, "the declination", site{}.ephemeris(2448908.5-2451545).declination/degree, -7.78507, 0.01)
}

func TestSunlitHours(t *testing.T) {
	const midsummer, midwinter = 171 * 24, 354 * 24
	for _, c := range []struct {
		site        site
		start, want int
	}{
		{site{78, 15, 1}, midsummer, 24}, {site{78, 15, 1}, midwinter, 0}, {site{-78, 165, 11}, midwinter, 24},
		{site{58.4, 15.6, 1}, midwinter, 7}, // from 08:55 to 14:57
	} {
		lit := 0
		for hour := c.start; hour < c.start+24; hour++ {
			if e, ok := c.site.sunInHour(hour); ok && c.site.towards(e).up > 0 {
				lit++
			}
		}
		if lit != c.want {
			t.Errorf("%v on day %d has sun in %d hours, want %d", c.site, c.start/24+1, lit, c.want)
		}
	}
}

func TestHorizontalPlaneGetsTheFilesOwnTotal(t *testing.T) {
	y := mustRead(t, epw(header, records(2023)))
	flat := newPlane(0, 0, func(float64) float64 { return 1 })
	var total float64
	for _, s := range y.skies() {
		incident, _ := flat.light(s)
		near(t, "an hour's radiation", incident, y.global[s.hour], 7)
		total += incident
	}
	near(t, "the year's radiation", total, sum(y.global), 0.003*total)
}

// With the sun 60° from the zenith, 500 W/m² direct and 200 diffuse, the air mass
// is 1.9943, the brightness 0.29178 and the clearness 2.1387: the fifth class.
// So F1 = 0.37954 and F2 = 0.09225, and a wall that faces the sun gets
// 500 × 0.86603 + 200 × (0.62046/2 + 0.37954 × 1.73205 + 0.09225) + 450 × 0.1.
func TestPerezByHand(t *testing.T) {
	s := perezSky(normal(180, 60), 500, 200, 1367)
	s.global = 450
	bare := func(float64) float64 { return 1 }
	south, _ := newPlane(180, 90, bare).light(s)
	north, _ := newPlane(0, 90, bare).light(s)
	near(t, "the south wall", south, 689.98, 0.02)
	near(t, "the north wall", north, 125.50, 0.02)
}

// At 60° the refraction is 34.58° and the two reflectances are 0.1855 and 0.0014.
// Two panes then pass (0.8145/1.5565 + 0.9986/1.0043)/2 × exp(-0.12446/0.8234).
func TestGlassByHand(t *testing.T) {
	near(t, "head on", doubleGlazing.transmittance(1), 0.7474, 2e-4)
	near(t, "at 60°", doubleGlazing.transmittance(0.5), 0.6523, 2e-4)
	near(t, "edge on", doubleGlazing.transmittance(0), 0, 1e-12)
}

// One surface passes 1 - 0.04336 head on, and 1 - (0.1855 + 0.0014)/2 at 60°.
// The glass then keeps exp(-0.008) and exp(-0.008/0.8234) of that.
func TestPanelCoverReflectsAtOneSurface(t *testing.T) {
	near(t, "head on", panelCover.transmittance(1), 0.9490, 2e-4)
	near(t, "at 60°", panelCover.transmittance(0.5), 0.8978, 2e-4)
}

// 1,000 W/m² head on, in air of 20 °C and 1 m/s, warms the cell by
// 1000 × exp(-3.635) + 3 = 29.38 K.
func TestSurfacesByHand(t *testing.T) {
	y := &Year{air: []float64{20}, wind: []float64{1}, clock: steadyClock(0)}
	y.skies = func() []sky { return []sky{{sun: normal(135, 40), beam: 1000}} }
	near(t, "the yield", y.PanelYield(135, 40)[0], (1-0.0037*24.38)*0.8592*0.96, 1e-4)
	near(t, "the gain head on", y.ThroughGlazing(135, 40, 0.6)[0], 0.6, 1e-12)
	near(t, "the gain at 60°", y.ThroughGlazing(135, 100, 0.6)[0], 0.6*0.5*0.6523/0.7474, 1e-4)
	near(t, "the gain from behind", y.ThroughGlazing(315, 90, 0.6)[0], 0, 0)
}

func TestFacing(t *testing.T) {
	y := mustRead(t, epw(header, records(2023)))
	const equinox = 79 * 24
	for facing, hours := range map[float64][]int{90: {7, 8}, 180: {11, 12}, 270: {15, 16}} {
		day := y.ThroughGlazing(facing, 90, 0.6)[equinox : equinox+24]
		if peak := slices.Index(day, slices.Max(day)); !slices.Contains(hours, peak) || day[0] != 0 {
			t.Errorf("facing %v peaks in hour %d, want %v", facing, peak, hours)
		}
	}
	east, west := sum(y.ThroughGlazing(90, 90, 1)), sum(y.ThroughGlazing(270, 90, 1))
	near(t, "the west's year, under an even sky,", west, east, 0.01*east)
}
