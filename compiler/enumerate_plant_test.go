package compiler_test

import (
	"fmt"
	"math"
)

// A drawnAsset is anything that is bought. Its price in year y is
// (fixed + perSize × size) × drift^y.
type drawnAsset struct {
	name                    string
	fixed, perSize, drift   float64
	bulk                    float64 // if not 0, paying this halves perSize
	life, remaining         float64
	kept, always            bool
	earliest, latest, until int
	upkeep, upkeepShare     float64

	// The grant is the lesser of a share of the price and a sum that grows
	// with the size. It is given for a first purchase before grantEnds.
	grantShare, grantFixed, grantPerSize float64
	grantEnds                            int
}

// The needs that plant can meet.
const (
	roomHeat = iota
	hotWater
	cold
	needCount
)

type drawnPlant struct {
	drawnAsset
	kind       string
	least, top float64
	meets      [needCount]bool

	tariff     int
	rated      float64 // the size for each kW that a source can buy
	efficiency [needCount]func(outdoor float64) float64
	capacity   func(outdoor float64) float64

	yield                []float64
	loss, duration, wear float64
	sells                bool
}

type drawnTariff struct {
	prices, export              []float64 // by step
	drift, escalation           float64
	co2, co2Drift               float64
	fixed, perKW, perPeak       float64 // each year
	perMonthlyPeak              float64
	connection, connectionPerKW float64
}

// drawAsset draws what options and plant share, and returns the attributes
// other than the cost.
func (s *drawnStudy) drawAsset(name string, fixed, perSize float64, letter string) (drawnAsset, string) {
	a := drawnAsset{name: name, fixed: fixed, perSize: perSize, drift: s.drift(), life: float64(4 + s.IntN(30)), latest: s.horizon, until: s.horizon}
	text := fmt.Sprint("life ", a.life)
	if s.chance(0.3) {
		a.upkeep, a.upkeepShare = s.between(0, 2000), pick(s.dice, 0, 0.02)
		text += fmt.Sprintf(" upkeep %v + %v*cost", a.upkeep, a.upkeepShare)
	}
	if s.chance(0.35) {
		a.grantShare, a.grantFixed, a.grantEnds = pick(s.dice, 1, 0.4), s.between(0, 1.5*fixed+1), pick(s.dice, s.horizon, 1+s.someYear())
		grant := fmt.Sprint(a.grantFixed)
		if letter != "" && s.chance(0.5) {
			a.grantPerSize = s.between(0, perSize/5)
			grant += fmt.Sprintf(" + %v*%s", a.grantPerSize, letter)
		}
		if a.grantShare < 1 {
			grant = fmt.Sprintf("min(%v*cost, %s)", a.grantShare, grant)
		}
		text += fmt.Sprintf(" grant %s if year < %d else 0", grant, s.start+a.grantEnds)
	}
	switch {
	case letter != "" && s.chance(0.3):
		a.kept, a.remaining = true, pick(s.dice, 0, 3, 6.5, 11)
		text += fmt.Sprint(" remaining ", a.remaining)
	case s.stageCount > 1 && name != "p0" && s.chance(0.15):
		a.earliest = s.stages[s.IntN(s.stageCount)]
		text += fmt.Sprint(" earliest ", s.start+a.earliest)
	case s.stageCount > 1 && s.chance(0.15):
		a.latest = s.someYear()
		text += fmt.Sprint(" latest ", s.start+a.latest)
	}
	return a, text
}

// drawPlant declares a plant of a kind with its own attributes, and draws the rest.
func (s *drawnStudy) drawPlant(p drawnPlant, letter string, fixed, perSize float64, attributes string) {
	var text string
	p.drawnAsset, text = s.drawAsset(fmt.Sprint("p", len(s.plants)), s.between(0, fixed), s.between(perSize/20, perSize), letter)
	cost := fmt.Sprintf("%v + %v*%s", p.fixed, p.perSize, letter)
	if len(s.plants) == 0 && s.futureCount == 1 && s.chance(0.3) {
		p.bulk = s.between(1e3, 6e4)
		cost = fmt.Sprintf("%v + min(%v*%s, %v + %[2]v/2*%[3]s)", p.fixed, p.perSize, letter, p.bulk)
	}
	if p.always = s.chance(0.15); p.always {
		text += " always"
	}
	if len(s.plants) > 0 && s.stageCount > 1 && p.earliest == 0 && s.chance(0.2) {
		p.until = s.stages[1+s.IntN(s.stageCount-1)] + s.IntN(2)
		text += fmt.Sprint(" until ", s.start+p.until)
	}
	if p.kept && p.kind == "storage" || p.kept && p.kind == "battery" {
		p.top = min(p.top, 200) // A size that is both free and open is an error.
	}
	if p.least = pick(s.dice, 0.0, 0, 20); p.least > 0 {
		text += fmt.Sprint(" min ", p.least)
	}
	if !math.IsInf(p.top, 1) {
		text += fmt.Sprint(" max ", p.top)
	}
	s.say("%s %s cost %s %s %s", p.kind, p.name, s.drifting(cost, p.drift), attributes, text)
	s.plants = append(s.plants, p)
}

func (s *drawnStudy) drawPlants() {
	s.drawTariff()
	for range s.sources {
		s.drawSource()
	}
	if s.cooled && (!s.plants[s.sources-1].meets[cold] || s.chance(0.3)) {
		p := drawnPlant{kind: "chiller", top: math.Inf(1), rated: 7 - 0.1*35}
		p.meets[cold], p.efficiency[cold] = true, func(outdoor float64) float64 { return 7 - 0.1*outdoor }
		s.drawPlant(p, "Q", 4e4, 2000, "cop 7 - 0.1*outdoor tariff t0")
	}
	// An open size could earn without end at a negative price, or by selling.
	open := map[bool]float64{false: math.Inf(1), true: 400}[s.negativePrices]
	if s.store {
		p := drawnPlant{kind: "storage", top: pick(s.dice, open, 60, 900), loss: pick(s.dice, 0, 0.01, 0.1)}
		serves := s.drawServes(&p)
		s.drawPlant(p, "S", 1e4, 500, fmt.Sprint("loss ", p.loss, serves))
	}
	if s.panels {
		yield, text := s.sunshine(0.5)
		s.drawPlant(drawnPlant{kind: "pv", top: pick(s.dice, 30.0, 300), yield: yield}, "P", 3e4, 20_000, "yield "+text+" kW/kW")
	}
	if s.battery {
		p := drawnPlant{kind: "battery", top: pick(s.dice, open, 40), loss: pick(s.dice, 0, 0.2), duration: pick(s.dice, 1.0, 6), wear: pick(s.dice, 0, 0.05)}
		text := fmt.Sprintf("efficiency %v duration %v wear %v", 1-p.loss, p.duration, p.wear)
		if p.sells = s.tariffs[0].export != nil && s.chance(0.5); p.sells {
			text, p.top = text+" sells", min(p.top, 400)
		}
		s.drawPlant(p, "S", 1e4, 2000, text)
	}
}

// drawServes lets the first source meet both needs for heat, and others maybe one.
func (s *drawnStudy) drawServes(p *drawnPlant) string {
	serves := pick(s.dice, "", "", " serves heating", " serves hot_water")
	if len(s.plants) == 0 {
		serves = ""
	}
	p.meets[roomHeat], p.meets[hotWater] = serves != " serves hot_water", serves != " serves heating"
	return serves
}

func (s *drawnStudy) drawSource() {
	p := drawnPlant{kind: "boiler", rated: 1, top: pick(s.dice, math.Inf(1), math.Inf(1), 1e9, 70)}
	if len(s.plants) == 0 && p.top == 70 {
		p.top = math.Inf(1)
	}
	if p.tariff = s.IntN(len(s.tariffs) + 2); p.tariff >= len(s.tariffs) {
		p.tariff = s.drawTariff()
	}
	text := fmt.Sprint("tariff t", p.tariff, s.drawServes(&p))
	if eta := s.between(0.7, 1); s.chance(0.5) {
		p.efficiency[roomHeat] = func(float64) float64 { return eta }
		p.efficiency[hotWater] = p.efficiency[roomHeat]
		s.drawPlant(p, "P", 9e4, 3000, fmt.Sprint(text, " efficiency ", eta))
		return
	}
	p.kind, p.rated, text = "heatpump", 3+0.06*7, text+" cop 3 + 0.06*outdoor"
	p.efficiency[roomHeat] = func(outdoor float64) float64 { return 3 + 0.06*outdoor }
	if p.efficiency[hotWater] = p.efficiency[roomHeat]; p.meets[hotWater] && s.chance(0.4) {
		p.efficiency[hotWater] = func(outdoor float64) float64 { return 1.5 + 0.02*outdoor }
		text += " hot_water_cop 1.5 + 0.02*outdoor"
	}
	if slope := pick(s.dice, 0.03, -0.02); s.chance(0.4) {
		p.capacity = func(outdoor float64) float64 { return 1 + slope*(outdoor-7) }
		text += fmt.Sprintf(" capacity 1 + %v*(outdoor - 7)", slope)
	}
	if p.meets[cold] = s.cooled && s.chance(0.6); p.meets[cold] {
		p.efficiency[cold] = func(outdoor float64) float64 { return 5 - 0.1*outdoor }
		text += " cooling_cop 5 - 0.1*outdoor"
	}
	s.drawPlant(p, "Q", 9e4, 6000, text)
}

// drawTariff returns the position of a new tariff.
func (s *drawnStudy) drawTariff() int {
	t := drawnTariff{
		drift: s.drift(), escalation: pick(s.dice, 0, 0.02), co2: s.between(0, 0.3), co2Drift: pick(s.dice, 1, 0.9),
		fixed: pick(s.dice, 0.0, 4000), perKW: pick(s.dice, 0.0, 0, 80), perPeak: pick(s.dice, 0.0, 0, 500),
		connection: pick(s.dice, 0.0, 3e4), connectionPerKW: pick(s.dice, 0.0, 400),
	}
	if !s.daily {
		// Months differ in length, so this fee would make one day differ from the next.
		t.perMonthlyPeak = pick(s.dice, 0.0, 50)
	}
	level := s.between(0.3, 1.2)
	var prices, export string
	t.prices, prices = s.profile(func(float64) float64 {
		if s.negativePrices && s.chance(0.25) {
			return s.between(-2, 0)
		}
		return s.between(0.4*level, 1.6*level)
	})
	if len(s.tariffs) > 0 {
		prices += " * dearer"
	} else if s.chance(0.6) {
		t.drift = 1 // The hours in which a battery may sell are then the same in every year.
		t.export, export = s.uniform(0, level)
		export = "export " + export
	}
	s.say("tariff t%d energy %s %s escalation %v co2 %s annual %v + %v*P + %v*peak monthly %v*peak connection %v + %v*P",
		len(s.tariffs), s.drifting(prices, t.drift), export, t.escalation, s.drifting(t.co2, t.co2Drift),
		t.fixed, t.perKW, t.perPeak, t.perMonthlyPeak, t.connection, t.connectionPerKW)
	s.tariffs = append(s.tariffs, t)
	return len(s.tariffs) - 1
}
