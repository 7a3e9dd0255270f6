package compiler_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lccc/backends/solver"
	"lccc/compiler"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// The oracle here shares nothing with the compiler. It tries every combination
// of options and plant, works out each one's need and fixed costs by hand, and
// leaves only the sizing and dispatch to a small linear program of its own.

type randomStudy struct {
	script            strings.Builder
	rate              float64
	horizon           int
	temperature       []float64
	ua, gains, water  float64
	declared          float64            // W/K of the glazings and surfaces
	groups            [][]envelopeChoice // the first of each is to leave it alone
	sources           []randomSource
	budget, carbonCap float64
	grant             float64 // at most this, and 200 for each kW of the first source
}

type envelopeChoice struct {
	ua, present, now float64
	sun              [12]float64 // kWh in each month
}

type randomSource struct {
	efficiency              func(outdoor float64) float64
	fixed, perKW, upkeep    float64
	first, life, least, top float64
	always                  bool
	prices                  []float64
	peakFee, escalation     float64
	co2                     float64
	bulk                    float64 // if not 0, paying this halves the price of each kW
}

func (s *randomStudy) say(format string, args ...any) { fmt.Fprintf(&s.script, format+"\n", args...) }

func (s *randomStudy) bought(first, life float64) float64 {
	sum, year, horizon := 0.0, first, float64(s.horizon)
	for ; year < horizon; year += life {
		sum += math.Pow(1+s.rate, -year)
	}
	if first < horizon {
		sum -= (year - horizon) / life * math.Pow(1+s.rate, -horizon)
	}
	return sum
}

func (s *randomStudy) yearly(rise float64) float64 {
	sum := 0.0
	for year := 1; year <= s.horizon; year++ {
		sum += math.Pow((1+rise)/(1+s.rate), float64(year))
	}
	return sum
}

func paidNow(first, cost float64) float64 {
	if first == 0 {
		return cost
	}
	return 0
}

func drawStudy(d dice) *randomStudy {
	s := &randomStudy{rate: pick(d, 0, 0.03, 0.07), horizon: 10 + d.IntN(40), ua: 2400, gains: d.between(0, 150_000), water: d.between(0, 40_000)}
	for month := range 12 {
		s.temperature = append(s.temperature, d.between(-3, 3)+math.Round(9-12*math.Cos(float64(month)*math.Pi/6)))
	}
	s.say("study rate %v horizon %d currency SEK", s.rate, s.horizon)
	s.say("climate c temperature %s design -20", list(s.temperature))
	for i := range d.IntN(3) {
		s.addGlazing(d, i)
	}
	for i := range d.IntN(2) {
		s.addSurface(d, i)
	}
	for i := range d.IntN(3) {
		cost, saves, life := d.between(5e3, 9e4), d.between(20, 200), float64(5+d.IntN(30))
		s.say("measure m%d cost %v saves %v life %v", i, cost, saves, life)
		s.groups = append(s.groups, []envelopeChoice{{}, {ua: -saves, present: cost * s.bought(0, life), now: cost}})
	}
	for i := range 1 + d.IntN(3) {
		s.addSource(d, i)
	}
	loss := fmt.Sprint("ua ", s.ua)
	if d.chance(0.5) {
		loss = fmt.Sprint("ventilation ", s.ua-s.declared)
	}
	s.say("building b %s gains %v hot_water %v", loss, s.gains, s.water)
	if d.chance(0.3) {
		s.grant = d.between(1e3, 3e4)
		s.say("var grant max %v; require grant <= 200*p0.P; expense subsidy cost -grant", s.grant)
	}
	s.budget, s.carbonCap = math.Inf(1), math.Inf(1)
	if d.chance(0.3) {
		s.budget = d.between(1e5, 9e5)
		s.say("require investment <= %v", s.budget)
	}
	if d.chance(0.2) {
		s.carbonCap = d.between(5e3, 5e4)
		s.say("require co2 <= %v", s.carbonCap)
	}
	return s
}

func (s *randomStudy) addGlazing(d dice, i int) {
	area, renewal, first, life := d.between(20, 120), d.between(0, 2500), pick(d, 0.0, 7, 60), float64(15+d.IntN(25))
	sun := make([]float64, 12)
	for month := range sun {
		sun[month] = d.between(0, 80)
	}
	choice := func(u, solar, price, first float64) envelopeChoice {
		c := envelopeChoice{ua: area * (u - 3), present: area * price * s.bought(first, life), now: paidNow(first, area*price)}
		for month := range sun {
			c.sun[month] = area * solar * sun[month]
		}
		return c
	}
	s.say("glazing g%d area %v u 3 sun %s renewal %v remaining %v life %v", i, area, list(sun), renewal, first, life)
	s.declared += 3 * area
	group := []envelopeChoice{choice(3, 1, renewal, first)}
	for k := range 1 + d.IntN(2) {
		u, solar, price := d.between(0.7, 2.8), d.between(0.4, 1.1), d.between(1200, 4000)
		s.say("window w%d_%d for g%d cost %v u %v solar %v", i, k, i, price, u, solar)
		group = append(group, choice(u, solar, price, 0))
	}
	s.groups = append(s.groups, group)
}

func (s *randomStudy) addSurface(d dice, i int) {
	area, u, renewal, first := d.between(100, 600), d.between(0.4, 1.2), d.between(0, 400), pick(d, 0.0, 12)
	base, perMetre := d.between(50, 500), d.between(300, 2000)
	s.say("surface s%d area %v u %v renewal %v remaining %v life 40", i, area, u, renewal, first)
	s.say("insulation i%d for s%d cost %v + %v*t conductivity 0.04 thickness [0.1, 0.25] life 35", i, i, base, perMetre)
	s.declared += u * area
	group := []envelopeChoice{{present: area * renewal * s.bought(first, 40), now: paidNow(first, area*renewal)}}
	for _, t := range []float64{0.1, 0.25} {
		price := area * (base + perMetre*t)
		group = append(group, envelopeChoice{
			ua: area * (1/(1/u+t/0.04) - u), present: price*s.bought(0, 35) + area*renewal*s.bought(0, 40), now: price + area*renewal,
		})
	}
	s.groups = append(s.groups, group)
}

func (s *randomStudy) addSource(d dice, i int) {
	p := randomSource{
		fixed: d.between(0, 9e4), perKW: d.between(50, 3000), upkeep: d.between(0, 3000), first: pick(d, 0.0, 0, 6), life: float64(10 + d.IntN(20)),
		least: pick(d, 0.0, 0, 30), top: pick(d, 1e9, 1e9, 70), always: d.chance(0.15),
		peakFee: pick(d, 0.0, 50), escalation: pick(d, 0, 0.02), co2: d.between(0, 0.3),
	}
	level, negative := d.between(0.3, 1.2), d.chance(0.3)
	for month := range 12 {
		p.prices = append(p.prices, d.between(0.8*level, 1.2*level))
		if negative && month >= 3 && month < 10 && d.chance(0.5) {
			p.prices[month] = d.between(-2, 0)
		}
	}
	rest := fmt.Sprintf("life %v remaining %v upkeep %v min %v max %v", p.life, p.first, p.upkeep, p.least, p.top)
	if p.always {
		rest += " always"
	}
	cost := fmt.Sprintf("%v + %v*SIZE", p.fixed, p.perKW)
	if i == 0 && d.chance(0.4) {
		p.bulk = d.between(1e3, 6e4)
		cost = fmt.Sprintf("%v + min(%v*SIZE, %v + %[2]v/2*SIZE)", p.fixed, p.perKW, p.bulk)
	}
	if eta := d.between(0.7, 1); d.chance(0.6) {
		p.efficiency = func(float64) float64 { return eta }
		s.say("boiler p%d cost %s efficiency %v %s", i, strings.ReplaceAll(cost, "SIZE", "P"), eta, rest)
	} else {
		p.efficiency = func(outdoor float64) float64 { return 3 + 0.06*outdoor }
		s.say("heatpump p%d cost %s cop 3 + 0.06*outdoor %s", i, strings.ReplaceAll(cost, "SIZE", "Q"), rest)
		p.perKW, p.least, p.top = p.perKW*3.42, p.least/3.42, p.top/3.42
	}
	s.say("tariff p%d energy %s monthly %v*peak escalation %v co2 %v", i, list(p.prices), p.peakFee, p.escalation, p.co2)
	s.sources = append(s.sources, p)
}

// allCosts returns the LCC of every feasible combination, the least first.
func (s *randomStudy) allCosts(t *testing.T) []float64 {
	envelopes := []envelopeChoice{{ua: s.ua}}
	for _, group := range s.groups {
		var longer []envelopeChoice
		for _, e := range envelopes {
			for _, c := range group {
				sum := envelopeChoice{ua: e.ua + c.ua, present: e.present + c.present, now: e.now + c.now}
				for month := range sum.sun {
					sum.sun[month] = e.sun[month] + c.sun[month]
				}
				longer = append(longer, sum)
			}
		}
		envelopes = longer
	}
	var costs []float64
	for _, e := range envelopes {
		for built := 1; built < 1<<len(s.sources); built++ {
			for _, inBulk := range []bool{false, true} {
				if cost, ok := s.costOf(t, e, built, inBulk); ok {
					costs = append(costs, cost)
				}
			}
		}
	}
	slices.Sort(costs)
	return costs
}

func (s *randomStudy) costOf(t *testing.T, e envelopeChoice, built int, inBulk bool) (float64, bool) {
	if inBulk && s.sources[0].bulk == 0 {
		return 0, false
	}
	m, now := &model.Model{Constant: e.present}, e.now
	var design, investment, carbon []model.Term
	var heat [12][]model.Term
	for i, p := range s.sources {
		if built>>i&1 == 0 && p.always {
			return 0, false
		} else if built>>i&1 == 0 {
			continue
		}
		if inBulk && i == 0 {
			p.fixed, p.perKW = p.fixed+p.bulk, p.perKW/2
		}
		m.Constant += p.fixed*s.bought(p.first, p.life) + p.upkeep*s.yearly(0)
		size := m.AddVar(model.Variable{Lower: p.least, Upper: p.top, Cost: p.perKW * s.bought(p.first, p.life)})
		design = append(design, model.Term{Var: size, Coef: p.efficiency(-20)})
		investment, now = append(investment, model.Term{Var: size, Coef: paidNow(p.first, p.perKW)}), now+paidNow(p.first, p.fixed)
		if i == 0 {
			grant := m.AddVar(model.Variable{Upper: s.grant, Cost: -1})
			m.AddRow(model.Row{Lower: 0, Upper: model.Inf()}, model.Term{Var: size, Coef: 200}, model.Term{Var: grant, Coef: -1})
			investment = append(investment, model.Term{Var: grant, Coef: -1})
		}
		for month, days := range daysIn {
			hours := 24 * float64(days)
			power := m.AddVar(model.Variable{Upper: model.Inf(), Cost: (hours*p.prices[month] + p.peakFee) * s.yearly(p.escalation)})
			m.AddRow(model.Row{Lower: 0, Upper: model.Inf()}, model.Term{Var: size, Coef: 1}, model.Term{Var: power, Coef: -1})
			heat[month] = append(heat[month], model.Term{Var: power, Coef: p.efficiency(s.temperature[month])})
			carbon = append(carbon, model.Term{Var: power, Coef: hours * p.co2})
		}
	}
	for month, days := range daysIn {
		need := max(0, e.ua/1000*(20-s.temperature[month])-s.gains/8760-e.sun[month]/float64(24*days)) + s.water/8760
		m.AddRow(model.Row{Lower: need, Upper: need}, heat[month]...)
	}
	m.AddRow(model.Row{Lower: e.ua * 0.04, Upper: model.Inf()}, design...)
	m.AddRow(model.Row{Lower: -model.Inf(), Upper: s.budget - now}, investment...)
	m.AddRow(model.Row{Lower: -model.Inf(), Upper: s.carbonCap}, carbon...)
	solution, err := solver.Solver{}.Solve(t.Context(), m, model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return solution.Objective, solution.Status == model.Optimal
}

func TestTheSolverFindsTheLeastOfAllPlans(t *testing.T) {
	eachSeed(t, 300, func(t *testing.T, d dice) {
		s := drawStudy(d)
		costs := s.allCosts(t)
		p, err := compile(t, s.script.String()).Solve(t.Context(), compiler.SolveOptions{Alternatives: 3})
		if noPlan := (*compiler.NoPlanError)(nil); len(costs) == 0 && errors.As(err, &noPlan) && noPlan.Status == plan.Infeasible {
			return
		}
		if err != nil || len(costs) == 0 || !near(p.LCC, costs[0], 1e-7) {
			t.Fatalf("got %+v, %v; the least costs are %.2f in:\n%s", p, err, costs[:min(3, len(costs))], &s.script)
		}
		for _, other := range p.Alternatives {
			if !slices.ContainsFunc(costs, func(cost float64) bool { return near(other.LCC, cost, 1e-6) }) {
				t.Errorf("the alternative %v at %.2f is no plan's cost, in:\n%s", other.Chosen, other.LCC, &s.script)
			}
		}
	})
}
