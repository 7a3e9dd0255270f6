package solver

import (
	"math"

	"lccc/compiler/model"
)

// stock draws blocks of flats that are renovated in stages, under one budget
// for each stage and one cap on emissions.
type stock struct {
	dice
	*model.Model
	years    []float64 // in which the stages begin, and the horizon
	outdoor  []float64 // by step of the year; the first is the design temperature
	spending [][]model.Term
	co2      [][]model.Term
	flats    float64
}

// stockShape gives the limits for each flat.
type stockShape struct {
	sites, stages, steps int
	budget, co2          float64
}

func (d dice) stock(shape stockShape) *model.Model {
	s := &stock{dice: d, Model: new(model.Model)}
	s.years = append([]float64{0, 1, 2, 3, 6, 12}[:shape.stages], 30)
	s.outdoor = []float64{-14, 0, 8, 16, -1, 3, 13, 18, 4, 17, 13, 8, 0}[:shape.steps]
	s.spending, s.co2 = make([][]model.Term, shape.stages), make([][]model.Term, shape.stages)
	for site := range int32(shape.sites) {
		s.addSite()
		for len(s.Parts) < len(s.Vars) {
			s.Parts = append(s.Parts, site+1)
		}
	}
	for t := range shape.stages {
		atMost(s.Model, shape.budget*s.flats, s.spending[t]...)
	}
	for back := range min(2, shape.stages) {
		atMost(s.Model, float64(1+back)*shape.co2*s.flats, s.co2[shape.stages-1-back]...)
	}
	return s.Model
}

func discount(year float64) float64 { return math.Pow(1.04, -year) }

// owning is the present cost of having something from a year to the horizon.
func owning(price, life, year float64) float64 {
	return price * (discount(year) - discount(30)) / (1 - discount(life))
}

// purchase returns, by stage, whether something has been bought, or how much.
func (s *stock) purchase(price, life float64, add func(cost float64) model.Var) []model.Var {
	var have []model.Var
	for t := range s.spending {
		v := add(owning(price, life, s.years[t]) - owning(price, life, s.years[t+1]))
		s.spending[t] = append(s.spending[t], term(v, price))
		if t > 0 {
			s.spending[t] = append(s.spending[t], term(have[t-1], -price))
			atMost(s.Model, 0, term(have[t-1], 1), term(v, -1))
		}
		have = append(have, v)
	}
	return have
}

func (s *stock) installed(price, life float64) []model.Var {
	return s.purchase(price, life, func(cost float64) model.Var { return yesOrNo(s.Model, cost) })
}

// plant returns its size by stage, which changes only when it is installed.
func (s *stock) plant(fixed, perKW, largest float64) []model.Var {
	on := s.installed(fixed, 18)
	size := s.purchase(perKW, 18, func(cost float64) model.Var { return continuous(s.Model, cost, largest) })
	atMost(s.Model, 0, term(size[0], 1), term(on[0], -largest))
	for t := 1; t < len(on); t++ {
		atMost(s.Model, 0, term(size[t], 1), term(size[t-1], -1), term(on[t], -largest), term(on[t-1], largest))
	}
	return size
}

func (s *stock) addSite() {
	flats := 4 * s.whole(2, 12)
	s.flats += flats
	saves := []float64{0.021 * flats, s.between(0.012, 0.055) * flats, 0.012 * flats} // kW/K
	loss := 0.058*flats + saves[0] + saves[1] + saves[2]
	options := [][]model.Var{
		s.installed(s.between(1000, 3500)*flats, 35), s.installed(s.between(2000, 4200)*flats, 40), s.installed(560*flats, 50),
	}
	boiler, pump := s.plant(9000, 70, 34*loss/0.88), s.plant(28_000, 2300, 34*loss/2.16)
	for t := range s.spending {
		weight := (discount(s.years[t]) - discount(s.years[t+1])) / 0.04
		for step, outdoor := range s.outdoor {
			hours := 8760 / float64(len(s.outdoor)-1)
			if step == 0 {
				hours = 24
			}
			gas, power := continuous(s.Model, 0.1*hours*weight, model.Inf()), continuous(s.Model, 0.24*hours*weight, model.Inf())
			atMost(s.Model, 0, term(gas, 1), term(boiler[t], -1))
			atMost(s.Model, 0, term(power, 1), term(pump[t], -1))
			s.co2[t] = append(s.co2[t], term(gas, 0.2*hours), term(power, 0.12*hours))
			heat := []model.Term{term(gas, 0.88), term(power, 3+0.06*outdoor)}
			for k, option := range options {
				heat = append(heat, term(option[t], saves[k]*(20-outdoor)))
			}
			between(s.Model, loss*(20-outdoor), model.Inf(), heat...)
		}
	}
}
