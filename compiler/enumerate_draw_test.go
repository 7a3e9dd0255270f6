package compiler_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A drawnStudy is a random study twice over: as a script for the compiler, and
// as plain figures for the oracle. Its years count from 0, and its steps are
// either twelve months or the 24 hours of a day that repeats all year.
type drawnStudy struct {
	dice
	features
	script strings.Builder

	rate           float64
	start, horizon int
	stages         []int // and then the horizon
	known          int   // the first stage in which futures may differ
	futures        []drawnFuture

	hours, outdoor, indoor    []float64 // by step
	gains, water, electricity []float64 // kW by step
	ua, floor, mass           float64   // W/K, m² and kJ/m²K
	upper, airing             float64   // °C and W/K

	parts   []drawnPart
	plants  []drawnPlant
	tariffs []drawnTariff // the first is the building's
	rules   []func(y *yearOfPlan)
	subsidy float64 // a var is worth at most this, and 200 for each kW of the first source
}

// features says what a random study has.
type features struct {
	stageCount, futureCount int
	daily, massive, cooled  bool
	glazings, surfaces      int
	measures, sources       int
	store, panels, battery  bool
	negativePrices          bool
}

type drawnFuture struct{ probability, prices float64 }

// A drawnPart is a glazing, a surface, or the place of one measure.
type drawnPart struct {
	renewal drawnAsset
	ua      float64
	sun     []float64 // kW by step
	options []drawnOption
}

type drawnOption struct {
	drawnAsset
	ua, solar                 float64 // the change in W/K, and the share of the sun that is left
	gains, water, electricity float64 // changes, as shares of today's
	renewsPart                bool
}

const designOutdoor = -20

func (s *drawnStudy) say(format string, args ...any) { fmt.Fprintf(&s.script, format+"\n", args...) }

func drawStudy(d dice, f features) *drawnStudy {
	s := &drawnStudy{dice: d, features: f, ua: 2400}
	s.drawTerms()
	s.drawClimate()
	for range f.glazings {
		s.drawGlazing()
	}
	for range f.surfaces {
		s.drawSurface()
	}
	for range f.measures {
		s.drawMeasure()
	}
	s.drawBuilding()
	s.drawPlants()
	s.drawRules()
	return s
}

func (s *drawnStudy) drawTerms() {
	s.rate, s.horizon, s.start = pick(s.dice, 0, 0.03, 0.07), 14+s.IntN(25), pick(s.dice, 0, 2030)
	s.stages = []int{0}
	years := []float64{float64(s.start)}
	for len(s.stages) < s.stageCount {
		next := s.stages[len(s.stages)-1] + 1 + s.IntN(6)
		s.stages, years = append(s.stages, next), append(years, float64(s.start+next))
	}
	s.stages = append(s.stages, s.horizon)
	terms := fmt.Sprintf("study rate %v horizon %d currency SEK start %d stages %s", s.rate, s.horizon, s.start, list(years))
	s.known, s.futures = s.stageCount, []drawnFuture{{1, 1}}
	s.say("param dearer = 1")
	if s.futureCount > 1 {
		s.futures = []drawnFuture{{0.3, s.between(0.2, 1)}, {0.7, s.between(1, 3)}}
		for i, future := range s.futures {
			s.say("scenario f%d probability %v with dearer = %v", i, future.probability, future.prices)
		}
		if s.known = 1 + s.IntN(s.stageCount); s.known < s.stageCount {
			terms += fmt.Sprint(" known ", s.start+s.stages[s.known])
		}
	}
	s.say("%s", terms)
}

// profile draws a value for each month, or for each four hours of the day. The
// range is given for a phase that runs from 0 to 1 over the year or the day.
func (s *drawnStudy) profile(draw func(phase float64) float64) (values []float64, text string) {
	if !s.daily {
		for month := range 12 {
			values = append(values, draw(float64(month)/12))
		}
		return values, list(values)
	}
	for hour := 0; hour < 24; hour += 4 {
		x := draw(float64(hour) / 24)
		values = append(values, x, x, x, x)
		if text += fmt.Sprint(x); hour < 20 {
			text += fmt.Sprintf(" if time in %02d:00..%02d:00 else ", hour, hour+4)
		}
	}
	return values, "(" + text + ")"
}

func (s *drawnStudy) uniform(low, high float64) ([]float64, string) {
	return s.profile(func(float64) float64 { return s.between(low, high) })
}

// sunshine draws kW for each m² or each kW of panels, with none at night.
func (s *drawnStudy) sunshine(most float64) ([]float64, string) {
	return s.profile(func(phase float64) float64 {
		if s.daily && (phase < 0.3 || phase > 0.7) {
			return 0
		}
		return s.between(0, most)
	})
}

func (s *drawnStudy) drawClimate() {
	mean := 9.0
	if s.hours = slices.Repeat([]float64{365}, 24); s.daily {
		mean = s.between(2, 18)
	} else {
		s.hours = nil
		for _, days := range daysIn {
			s.hours = append(s.hours, float64(24*days))
		}
	}
	var text string
	s.outdoor, text = s.profile(func(phase float64) float64 {
		usual := mean - 12*math.Cos(2*math.Pi*phase)
		return s.between(usual-3, usual+3)
	})
	s.say("climate c temperature %s design %d", text, designOutdoor)
}

func (s *drawnStudy) drawBuilding() {
	loss, declared := fmt.Sprint("ua ", s.ua), 0.0
	for _, part := range s.parts {
		declared += part.ua
	}
	if s.chance(0.5) {
		loss = fmt.Sprint("ventilation ", s.ua-declared)
	}
	var indoor, gains, water, electricity string
	s.indoor, indoor = s.profile(func(float64) float64 { return pick(s.dice, 17.0, 20, 20) })
	s.gains, gains = s.uniform(0, pick(s.dice, 5.0, 30))
	s.water, water = s.uniform(0, pick(s.dice, 0.0, 5, 40))
	s.electricity, electricity = s.uniform(pick(s.dice, 0.0, 0, -5), 12)
	text := fmt.Sprintf("building b %s indoor %s gains %s kW hot_water %s kW electricity %s kW tariff t0", loss, indoor, gains, water, electricity)
	if s.massive {
		s.floor, s.mass = s.between(500, 2000), s.between(40, 300)
		text += fmt.Sprintf(" area %v mass %v", s.floor, s.mass)
	}
	if s.upper = 26; s.cooled {
		s.upper, s.airing = s.between(20, 25), pick(s.dice, 0.0, 800)
		text += fmt.Sprintf(" cooling %v airing %v", s.upper, s.airing)
	}
	s.say("%s", text)
}

// drawRenewal returns a part with its attributes.
func (s *drawnStudy) drawRenewal(area, u, dearest float64) (drawnPart, string) {
	price := s.between(0, dearest)
	r := drawnAsset{fixed: area * price, drift: s.drift(), remaining: pick(s.dice, 0, 3, 6.5, 60), life: float64(5 + s.IntN(35))}
	text := fmt.Sprintf("area %v u %v renewal %s remaining %v life %v", area, u, s.drifting(price, r.drift), r.remaining, r.life)
	return drawnPart{renewal: r, ua: area * u}, text
}

func (s *drawnStudy) drawGlazing() {
	name, area := fmt.Sprint("g", len(s.parts)), s.between(20, 120)
	part, text := s.drawRenewal(area, 3, 2500)
	sun, sunText := s.sunshine(map[bool]float64{false: 0.12, true: 0.5}[s.daily])
	s.say("glazing %s %s sun %s kW/m2", name, text, sunText)
	for _, x := range sun {
		part.sun = append(part.sun, area*x)
	}
	for k := range 1 + s.IntN(2) {
		u, solar, price := s.between(0.7, 2.8), s.between(0.3, 1.1), s.between(800, 3500)
		a, terms := s.drawAsset(fmt.Sprintf("w%s_%d@%[1]s", name, k), area*price, 0, "")
		s.say("window w%s_%d for %[1]s cost %[3]s u %v solar %v %s", name, k, s.drifting(price, a.drift), u, solar, terms)
		part.options = append(part.options, drawnOption{drawnAsset: a, ua: area * (u - 3), solar: solar})
	}
	s.parts = append(s.parts, part)
}

func (s *drawnStudy) drawSurface() {
	name, area, u := fmt.Sprint("s", len(s.parts)), s.between(100, 500), s.between(0.4, 1.2)
	part, text := s.drawRenewal(area, u, 400)
	factor, base, perMetre := pick(s.dice, 1, 1, 0.5), s.between(50, 500), s.between(300, 2000)
	part.ua *= factor
	s.say("surface %s %s factor %v", name, text, factor)
	a, terms := s.drawAsset("", area*base, 0, "")
	cost := s.drifting(fmt.Sprintf("%v + %v*t", base, perMetre), a.drift)
	s.say("insulation i%s for %[1]s cost %s conductivity 0.04 thickness [0.1, 0.25] %s", name, cost, terms)
	for _, t := range []float64{0.1, 0.25} {
		a.name, a.fixed = fmt.Sprintf("i%s@%[1]s:%v", name, t), area*(base+perMetre*t)
		part.options = append(part.options, drawnOption{drawnAsset: a, ua: factor * area * (1/(1/u+t/0.04) - u), solar: 1, renewsPart: true})
	}
	s.parts = append(s.parts, part)
}

func (s *drawnStudy) drawMeasure() {
	a, terms := s.drawAsset(fmt.Sprint("m", len(s.parts)), s.between(5e3, 9e4), 0, "")
	share := func() float64 { return pick(s.dice, 0, s.between(-0.15, 0.1)) }
	o := drawnOption{drawnAsset: a, ua: -s.between(0, 150), solar: 1, gains: share(), water: share(), electricity: share()}
	s.say("measure %s cost %s saves %v gains %v*today hot_water %v*today electricity %v*today %s",
		a.name, s.drifting(a.fixed, a.drift), -o.ua, o.gains, o.water, o.electricity, terms)
	s.parts = append(s.parts, drawnPart{renewal: drawnAsset{remaining: math.Inf(1)}, options: []drawnOption{o}})
}

// drift draws the factor by which a price changes each year.
func (s *drawnStudy) drift() float64 { return pick(s.dice, 1, 1, 0.97, 1.03) }

func (s *drawnStudy) drifting(price any, drift float64) string {
	if drift == 1 {
		return fmt.Sprint(price)
	}
	return fmt.Sprintf("(%v) * %v^(year - %d)", price, drift, s.start)
}

// someYear draws a year in which a stage begins, or one close to it.
func (s *drawnStudy) someYear() int { return s.stages[s.IntN(s.stageCount)] + pick(s.dice, 0, 0, 1) }

// drawRules draws rules and expenses, each with what it asks of a year.
func (s *drawnStudy) drawRules() {
	rule := func(chance float64, holds func(y *yearOfPlan), format string, args ...any) {
		if s.chance(chance) {
			s.say(format, args...)
			s.rules = append(s.rules, holds)
		}
	}
	budget, first := s.between(2e5, 9e5), s.between(2e5, 9e5)
	rule(0.25, func(y *yearOfPlan) { y.atMost(true, y.spending, budget) }, "require spending <= %v", budget)
	rule(0.15, func(y *yearOfPlan) { y.atMost(y.year == 0, y.spending, first) }, "require investment <= %v", first)

	limit, from := s.between(2e4, 8e4), s.someYear()
	rule(0.25, func(y *yearOfPlan) { y.atMost(y.year >= from, y.co2, limit) }, "require co2 <= %v when year >= %d", limit, s.start+from)
	free := s.between(0, 4e4)
	rule(0.15, func(y *yearOfPlan) { y.fine(2, y.co2, free) }, "expense fine annual 2*max(0, co2 - %v)", free)
	fuse := s.between(20, 70)
	rule(0.15, func(y *yearOfPlan) { y.atMost(y.year >= from, y.peak, fuse) }, "require t0.peak <= %v when year >= %d", fuse, s.start+from)

	source, load, heat := s.IntN(s.sources), s.between(85, 98), s.between(1e4, 2e5)
	rule(0.15, func(y *yearOfPlan) { y.atMost(y.installed[source], linearSum{constant: y.designLoad}, load) },
		"require design_load <= %v when p%d.installed", load, source)
	rule(0.15, func(y *yearOfPlan) { y.atMost(y.installed[source], y.heat[source].times(-1), -heat) },
		"require p%d.heat >= %v when p%[1]d.installed", source, heat)

	if s.futureCount == 1 && s.chance(0.2) {
		s.subsidy = s.between(1e3, 3e4)
		s.say("var aid max %v; require aid <= 200*p0.P; expense subsidy cost -aid", s.subsidy)
	}
}
