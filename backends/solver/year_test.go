package solver

import (
	"math"

	"lccc/compiler/model"
)

// study says what a model of hours has in it.
type study struct {
	days             int // in twelve months
	sources, windows int
	store, panels    bool
	battery          bool
	topThree         bool    // a fee on the three highest daily peaks, not on the one
	steps            bool    // the fee on the peak rises in steps
	blocks           bool    // a price that falls with the month's energy
	minimumBill      bool    // for each month
	carbonCap        float64 // the most of the heat that the first source may give, if not zero
	exactNeed        bool    // the need is max(0, …), by an implied integer where that is in doubt
	flat             bool    // prices and sources are alike, so that plans tie
	stages           int     // more years of operation, each with plant no smaller than the last
	cooling          bool    // heat pumps cool too, within the same rating
	batterySells     bool
	negativePrices   bool    // at night, so that it pays to waste energy
	annualPeak       bool    // a fee on the highest of the months' peaks
	largest          float64 // size of a source, if not ample
}

// year builds a study's model.
type year struct {
	*model.Model
	study
	dice
	hours          int
	outdoor, sun   []float64
	price          []float64
	heat, bought   [][]model.Term // by hour
	worth          float64        // of an hour's cost, over the years
	sizes, earlier []model.Var    // of the plants, in this stage and in the one before
	need, mostUse  []float64      // by hour: the constant part of the need, and the building's electricity
}

func term(v model.Var, coef float64) model.Term { return model.Term{Var: v, Coef: coef} }

func continuous(m *model.Model, cost, upper float64) model.Var {
	return m.AddVar(model.Variable{Label: model.Label{Name: "x", Index: len(m.Vars) + 1}, Cost: cost, Upper: upper})
}

func yesOrNo(m *model.Model, cost float64) model.Var {
	v := continuous(m, cost, 1)
	m.Vars[v].Integer = true
	return v
}

func between(m *model.Model, lower, upper float64, terms ...model.Term) {
	m.AddRow(model.Row{Label: model.Label{Name: "r", Index: len(m.Rows) + 1}, Lower: lower, Upper: upper}, terms...)
}

func atMost(m *model.Model, upper float64, terms ...model.Term) {
	between(m, -model.Inf(), upper, terms...)
}

func (d dice) year(s study) *model.Model {
	y := &year{Model: &model.Model{Constant: 1e6}, study: s, dice: d, hours: 24 * s.days}
	y.worth = 18 * 365 / float64(s.days*(1+s.stages))
	for range 1 + s.stages {
		y.addStage()
	}
	return y.Model
}

func (y *year) addStage() {
	y.earlier, y.sizes = y.sizes, nil
	y.outdoor, y.sun, y.price, y.need, y.mostUse = nil, nil, nil, nil, nil
	y.heat, y.bought = make([][]model.Term, y.hours), make([][]model.Term, y.hours)
	y.addWeather()
	y.addEnvelope()
	y.addSources()
	if y.store {
		y.addStore()
	}
	if y.battery {
		y.addBattery()
	}
	y.addTariff(y.addMeter())
	for h, terms := range y.heat {
		between(y.Model, y.need[h], y.need[h], terms...)
	}
}

func (y *year) addWeather() {
	spell := 0.0
	for h := range y.hours {
		winter, night := math.Cos(2*math.Pi*float64(h)/float64(y.hours)), math.Cos(2*math.Pi*float64(h)/24)
		spell = 0.98*spell + y.between(-1, 1)
		y.outdoor = append(y.outdoor, 7-10*winter-3*night+spell)
		y.sun = append(y.sun, max(0, -night-0.4*winter)*y.between(0.2, 0.7))
		y.need, y.mostUse = append(y.need, y.between(1, 7)), append(y.mostUse, y.between(1, 7))
		if y.price = append(y.price, 1); !y.flat {
			y.price[h] = 1 + 0.3*winter - 0.3*night + y.between(-0.2, 0.2)
		}
		if y.negativePrices && h%24 == 3 {
			y.price[h] -= 1.2
		}
	}
}

// addEnvelope adds a choice of windows, which takes from the need.
func (y *year) addEnvelope() {
	loss := func(h int, quality float64) float64 {
		return (2-0.4*quality)*(20-y.outdoor[h]) - 5 - (30-10*quality)*y.sun[h]
	}
	quality := continuous(y.Model, 0, 1)
	var choice []model.Term
	mean := []model.Term{term(quality, -1)}
	for w := range y.windows {
		q := float64(w) / float64(y.windows)
		v := yesOrNo(y.Model, y.between(2e5, 3e5)*q*(0.5+q))
		choice, mean = append(choice, term(v, 1)), append(mean, term(v, q))
		for h := 0; h < y.hours && !y.exactNeed; h++ {
			y.heat[h] = append(y.heat[h], term(v, -max(0, loss(h, q))))
		}
	}
	between(y.Model, 1, 1, choice...)
	between(y.Model, 0, 0, mean...)
	for h := 0; h < y.hours && y.exactNeed; h++ {
		y.addNeed(h, quality, loss(h, 0), loss(h, 1))
	}
}

// addNeed adds max(0, loss) for a loss that goes from worst to best with quality.
func (y *year) addNeed(h int, quality model.Var, worst, best float64) {
	if min(worst, best) >= 0 {
		y.need[h] += worst
		y.heat[h] = append(y.heat[h], term(quality, worst-best))
	} else if max(worst, best) > 0 {
		need, cold := continuous(y.Model, 0, model.Inf()), yesOrNo(y.Model, 0)
		y.Vars[cold].Implied = true
		y.heat[h] = append(y.heat[h], term(need, -1))
		atMost(y.Model, -worst, term(need, -1), term(quality, best-worst))
		atMost(y.Model, 0, term(need, 1), term(cold, -max(worst, best)))
		atMost(y.Model, worst-min(worst, best), term(need, 1), term(quality, worst-best), term(cold, -min(worst, best)))
	}
}

func (y *year) plant(fixed, perUnit, largest float64) model.Var {
	share := 1 / float64(1+y.stages)
	size := continuous(y.Model, share*perUnit, model.Inf())
	atMost(y.Model, 0, term(size, 1), term(yesOrNo(y.Model, share*fixed), -largest))
	if y.earlier != nil {
		atMost(y.Model, 0, term(y.earlier[len(y.sizes)], 1), term(size, -1))
	}
	y.sizes = append(y.sizes, size)
	return size
}

// sized adds an hour's variable that is at most a share of a size.
func (y *year) sized(cost float64, size model.Var, share float64) model.Var {
	v := continuous(y.Model, cost, model.Inf())
	atMost(y.Model, 0, term(v, 1), term(size, -share))
	return v
}

// addSources adds oil boilers, heat pumps and electric boilers by turns.
func (y *year) addSources() {
	var burnt []model.Term
	largest := 2000.0
	if y.largest > 0 {
		largest = y.largest
	}
	for k := range y.sources {
		luck := func() float64 { return y.between(0.85, 1.15) }
		if y.flat {
			luck = func() float64 { return 1 }
		}
		size := y.plant([]float64{8e4, 13e4, 2e4}[k%3]*luck(), []float64{100, 35e3, 200}[k%3]*luck(), largest)
		quality := luck()
		for h := range y.hours {
			efficiency := quality * []float64{0.75, 3 + 0.06*y.outdoor[h], 0.85}[k%3]
			v := y.sized(0, size, 1)
			y.heat[h] = append(y.heat[h], term(v, efficiency))
			if k%3 == 0 {
				y.Vars[v].Cost = y.worth
				burnt = append(burnt, term(v, efficiency))
			} else {
				y.bought[h] = append(y.bought[h], term(v, 1))
			}
			if y.cooling && k%3 == 1 && y.outdoor[h] > 15 {
				cools := continuous(y.Model, -2*y.worth, y.outdoor[h]-15)
				atMost(y.Model, 0, term(v, 1), term(cools, 1), term(size, -1))
				y.bought[h] = append(y.bought[h], term(cools, 1))
			}
		}
	}
	if y.carbonCap > 0 {
		atMost(y.Model, y.carbonCap*20*float64(y.hours), burnt...)
	}
}

// addLevels adds the content of a store in each hour.
func (y *year) addLevels(size model.Var) []model.Var {
	levels := make([]model.Var, y.hours)
	for h := range levels {
		levels[h] = y.sized(0, size, 1)
	}
	return levels
}

func (y *year) addStore() {
	levels := y.addLevels(y.plant(1e4, 150, 1500))
	for h, level := range levels {
		y.heat[h] = append(y.heat[h], term(levels[(h+y.hours-1)%y.hours], 0.995), term(level, -1))
	}
}

func (y *year) addBattery() {
	size := y.plant(4e3, 2000, 100)
	levels := y.addLevels(size)
	for h, level := range levels {
		in, out := continuous(y.Model, 0, model.Inf()), continuous(y.Model, 0, model.Inf())
		atMost(y.Model, 0, term(in, 1), term(out, 1), term(size, -0.5))
		between(y.Model, 0, 0, term(levels[(h+y.hours-1)%y.hours], 1), term(in, 0.9), term(out, -1), term(level, -1))
		y.bought[h] = append(y.bought[h], term(in, 1), term(out, -1))
		if y.batterySells {
			sold := continuous(y.Model, -0.8*y.worth*y.price[h], model.Inf())
			atMost(y.Model, 0, term(sold, 1), term(out, -1))
			y.bought[h] = append(y.bought[h], term(sold, 1))
		}
	}
}

// addMeter adds the panels, and returns what is bought in each hour.
func (y *year) addMeter() []model.Var {
	var roof model.Var
	if y.panels {
		roof = y.plant(2e4, 9e3, 40)
	}
	meter := make([]model.Var, y.hours)
	for h := range meter {
		if y.panels && y.sun[h] > 0 {
			used, sold := continuous(y.Model, 0, model.Inf()), continuous(y.Model, -0.04*y.worth, model.Inf())
			atMost(y.Model, 0, term(used, 1), term(sold, 1), term(roof, -y.sun[h]))
			y.bought[h] = append(y.bought[h], term(used, -1))
		}
		meter[h] = continuous(y.Model, y.worth*y.price[h], model.Inf())
		between(y.Model, -y.mostUse[h], -y.mostUse[h], append(y.bought[h], term(meter[h], -1))...)
	}
	return meter
}

func (y *year) addTariff(meter []model.Var) {
	highest := continuous(y.Model, 1500, model.Inf())
	for month := range 12 {
		from, to := month*y.days/12*24, (month+1)*y.days/12*24
		if peak := y.addPeakFee(meter[from:to]); y.annualPeak {
			atMost(y.Model, 0, term(peak, 1), term(highest, -1))
		}
		hours := float64(to - from)
		var energy, bill []model.Term
		for h := from; h < to; h++ {
			energy, bill = append(energy, term(meter[h], 1)), append(bill, term(meter[h], -y.price[h]))
		}
		if y.blocks {
			first, rest := continuous(y.Model, 0.2*y.worth, 12*hours), continuous(y.Model, 0, model.Inf())
			full := yesOrNo(y.Model, 0)
			between(y.Model, 0, 0, append(energy, term(first, -1), term(rest, -1))...)
			atMost(y.Model, 0, term(full, 12*hours), term(first, -1))
			atMost(y.Model, 0, term(rest, 1), term(full, -200*hours))
		}
		if y.minimumBill {
			atMost(y.Model, -6*hours, append(bill, term(continuous(y.Model, y.worth, model.Inf()), -1))...)
		}
	}
}

// addPeakFee returns the month's peak, or the third highest of its days' peaks.
func (y *year) addPeakFee(meter []model.Var) model.Var {
	threshold := continuous(y.Model, 0, model.Inf())
	peak, billed := threshold, []model.Term{term(threshold, 1)}
	for h, v := range meter {
		if y.topThree && h%24 == 0 {
			peak = continuous(y.Model, 0, model.Inf())
			excess := continuous(y.Model, 0, model.Inf())
			atMost(y.Model, 0, term(peak, 1), term(threshold, -1), term(excess, -1))
			billed = append(billed, term(excess, 1.0/3))
		}
		atMost(y.Model, 0, term(v, 1), term(peak, -1))
	}
	if y.steps {
		atMost(y.Model, 15, append(billed, term(yesOrNo(y.Model, 1e4), -10), term(yesOrNo(y.Model, 3e4), -60))...)
		return threshold
	}
	for _, t := range billed {
		y.Vars[t.Var].Cost = 45 * 18 * t.Coef
	}
	return threshold
}

// studies are full years of every kind.
func studies() map[string]study {
	return map[string]study{
		"sources":      {days: 365, sources: 3, windows: 3},
		"store":        {days: 365, sources: 2, windows: 1, store: true},
		"battery":      {days: 365, sources: 1, windows: 1, panels: true, battery: true},
		"many-sources": {days: 365, sources: 30, windows: 3},
		"many-windows": {days: 365, sources: 3, windows: 30},
		"exact-need":   {days: 365, sources: 3, windows: 30, store: true, exactNeed: true},
		"everything":   {days: 365, sources: 3, windows: 3, store: true, panels: true, battery: true, topThree: true},
		"carbon-cap":   {days: 365, sources: 2, windows: 3, store: true, carbonCap: 0.01},
		"blocks":       {days: 365, sources: 3, windows: 3, blocks: true},
		"minimum-bill": {days: 365, sources: 3, windows: 3, store: true, minimumBill: true},
		"steps":        {days: 365, sources: 3, windows: 3, topThree: true, steps: true},
		"ties":         {days: 365, sources: 6, windows: 1, store: true, flat: true},
		"too-small":    {days: 365, sources: 2, windows: 3, store: true, largest: 12},
	}
}
