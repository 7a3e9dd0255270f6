package compiler_test

import (
	"math"
	"slices"

	"lccc/compiler/model"
)

type linearSum struct {
	constant float64
	terms    []model.Term
}

func (a linearSum) times(factor float64) (product linearSum) {
	product.add(factor, a)
	return product
}

func (a *linearSum) add(factor float64, b linearSum) {
	a.constant += factor * b.constant
	for _, term := range b.terms {
		a.terms = append(a.terms, model.Term{Var: term.Var, Coef: factor * term.Coef})
	}
}

// A scheduleLP is the linear program that is left once every purchase has its
// year. It chooses the sizes and the operation, and has no bound on either
// that the script does not state.
type scheduleLP struct {
	*drawnStudy
	model      model.Model
	impossible bool

	// These belong to the future that is being written.
	future drawnFuture
	sizes  []linearSum // by plant
	paid   []linearSum // the capital of each year
}

func (lp *scheduleLP) unknown(lower, upper float64) linearSum {
	return linearSum{terms: []model.Term{{Var: lp.model.AddVar(model.Variable{Lower: lower, Upper: upper}), Coef: 1}}}
}

func (lp *scheduleLP) positive() linearSum { return lp.unknown(0, model.Inf()) }

func (lp *scheduleLP) within(lower float64, a linearSum, upper float64) {
	if len(a.terms) == 0 {
		lp.impossible = lp.impossible || a.constant < lower-1e-9 || a.constant > upper+1e-9
		return
	}
	lp.model.AddRow(model.Row{Lower: lower - a.constant, Upper: upper - a.constant}, a.terms...)
}

func (lp *scheduleLP) below(a, b linearSum) {
	difference := a.times(1)
	difference.add(-1, b)
	lp.within(-model.Inf(), difference, 0)
}

// pay adds a present value to the expected LCC.
func (lp *scheduleLP) pay(factor float64, a linearSum) {
	lp.model.Constant += lp.future.probability * factor * a.constant
	for _, term := range a.terms {
		lp.model.Vars[term.Var].Cost += lp.future.probability * factor * term.Coef
	}
}

func (s *drawnStudy) discount(time float64) float64 { return math.Pow(1+s.rate, -time) }

// yearly is the present value of drift^y, paid at the end of each year y of some stages.
func (s *drawnStudy) yearly(from, to int, drift, escalation float64) (sum float64) {
	for year := float64(s.stages[from]); year < float64(s.stages[to]); year++ {
		sum += math.Pow(drift, year) * math.Pow(1+escalation, year+1) * s.discount(year+1)
	}
	return sum
}

func (lp *scheduleLP) spend(time float64, amount linearSum) {
	lp.pay(lp.discount(time), amount)
	lp.paid[int(time)].add(1, amount)
}

func (a drawnAsset) price(time float64, size linearSum) linearSum {
	price := linearSum{constant: a.fixed}
	price.add(a.perSize, size)
	return price.times(math.Pow(a.drift, math.Floor(time)))
}

// buy pays for an asset at a first time and after each life, until it goes.
func (lp *scheduleLP) buy(a drawnAsset, size linearSum, first float64, gone int) {
	horizon := float64(lp.horizon)
	for time := first; time < float64(gone); time += a.life {
		price := a.price(time, size)
		if time == first && time < float64(a.grantEnds) {
			grant, offered := lp.positive(), linearSum{constant: a.grantFixed}
			offered.add(a.grantPerSize, size)
			lp.below(grant, offered)
			lp.below(grant, price.times(a.grantShare))
			price.add(-1, grant)
		}
		lp.spend(time, price)
		if gone == lp.horizon && time+a.life > horizon {
			lp.pay(-(time+a.life-horizon)/a.life*lp.discount(horizon), price)
		}
	}
}

// own pays for the purchases and the upkeep of an option or a plant.
func (lp *scheduleLP) own(a drawnAsset, size linearSum, t timing) {
	first := float64(lp.stages[t.from])
	if a.kept {
		first = a.remaining
	}
	lp.buy(a, size, first, lp.stages[t.to])
	upkeep := linearSum{constant: a.upkeep}
	upkeep.add(a.upkeepShare, a.price(first, size))
	lp.pay(lp.yearly(t.from, t.to, 1, 0), upkeep)
}

func (lp *scheduleLP) renovate(part drawnPart, t timing) {
	if t.never() {
		lp.buy(part.renewal, linearSum{}, part.renewal.remaining, lp.horizon)
		return
	}
	option, year := part.options[t.option], lp.stages[t.from]
	lp.buy(part.renewal, linearSum{}, part.renewal.remaining, year)
	lp.own(option.drawnAsset, linearSum{}, t)
	if option.renewsPart {
		lp.buy(part.renewal, linearSum{}, float64(year), lp.horizon)
	}
}

// install keeps the size of the future before, if the plant comes before the
// futures can be told apart.
func (lp *scheduleLP) install(i int, t timing) {
	p := lp.plants[i]
	if t.never() {
		lp.sizes[i] = linearSum{}
		return
	}
	if t.from >= lp.known || lp.sizes[i].terms == nil {
		lp.sizes[i] = lp.unknown(p.least, p.top)
	}
	if t.inBulk {
		p.fixed, p.perSize = p.fixed+p.bulk, p.perSize/2
	}
	lp.own(p.drawnAsset, lp.sizes[i], t)
}

func (lp *scheduleLP) connect(tariff int, plants []timing) {
	first, fee := lp.stageCount, linearSum{constant: lp.tariffs[tariff].connection}
	for i, p := range lp.plants {
		if p.rated == 0 || p.tariff != tariff {
			continue
		}
		if p.kept {
			return
		}
		if !plants[i].never() {
			first = min(first, plants[i].from)
			fee.add(lp.tariffs[tariff].connectionPerKW/p.rated, lp.sizes[i])
		}
	}
	if first < lp.stageCount {
		lp.spend(float64(lp.stages[first]), fee)
	}
}

// addFuture writes one future, given the timing of each part and then each plant.
func (lp *scheduleLP) addFuture(future drawnFuture, schedule []timing) {
	lp.future, lp.paid = future, make([]linearSum, lp.horizon)
	parts, plants := schedule[:len(lp.parts)], schedule[len(lp.parts):]
	for i, t := range parts {
		lp.renovate(lp.parts[i], t)
	}
	for i, t := range plants {
		lp.install(i, t)
	}
	for tariff := 1; tariff < len(lp.tariffs); tariff++ {
		lp.connect(tariff, plants)
	}
	if lp.subsidy > 0 {
		aid := lp.unknown(0, lp.subsidy)
		lp.below(aid, lp.sizes[0].times(200/lp.plants[0].rated))
		lp.spend(0, aid.times(-1))
	}
	for stage := range lp.stageCount {
		y := lp.operate(stage, parts, plants)
		for y.year = lp.stages[stage]; y.year < lp.stages[stage+1]; y.year++ {
			y.spending, y.co2 = lp.paid[y.year], linearSum{}
			for i, t := range lp.tariffs {
				y.co2.add(t.co2*math.Pow(t.co2Drift, float64(y.year)), y.bought[i])
			}
			for _, rule := range lp.rules {
				rule(y)
			}
		}
	}
}

// A yearOfPlan holds what rules and expenses may use.
type yearOfPlan struct {
	lp                  *scheduleLP
	year                int
	spending, co2, peak linearSum
	designLoad          float64
	installed           []bool      // by plant
	heat                []linearSum // by plant
	bought              []linearSum // by tariff
}

func (y *yearOfPlan) atMost(applies bool, a linearSum, limit float64) {
	if applies {
		y.lp.within(-model.Inf(), a, limit)
	}
}

func (y *yearOfPlan) fine(price float64, a linearSum, free float64) {
	charged := y.lp.unknown(free, model.Inf())
	y.lp.below(a, charged)
	charged.constant = -free
	y.lp.pay(price*y.lp.discount(float64(y.year+1)), charged)
}

// An envelope is the building with some of its options, in kW by step.
type envelope struct {
	ua                             float64 // kW/K
	gains, sun, water, electricity []float64
}

func (s *drawnStudy) envelopeIn(stage int, parts []timing) envelope {
	e := envelope{s.ua / 1000, slices.Clone(s.gains), make([]float64, len(s.hours)), slices.Clone(s.water), slices.Clone(s.electricity)}
	for i, part := range s.parts {
		o := drawnOption{solar: 1}
		if parts[i].standsIn(stage) {
			o = part.options[parts[i].option]
		}
		e.ua += o.ua / 1000
		for step := range s.hours {
			e.gains[step] += o.gains * s.gains[step]
			e.water[step] += o.water * s.water[step]
			e.electricity[step] += o.electricity * max(0, s.electricity[step])
		}
		for step, sun := range part.sun {
			e.sun[step] += o.solar * sun
		}
	}
	return e
}

// needs returns the kW of each need by step. With mass, it repeats the day
// until the day ends as it began.
func (s *drawnStudy) needs(e envelope) [][needCount]float64 {
	needs := make([][needCount]float64, len(s.hours))
	c, h := s.floor*s.mass/3600, 9.2*s.floor/1000
	for m, before := 20.0, 0.0; math.Abs(m-before) > 1e-12; {
		before = m
		for step, outdoor := range s.outdoor {
			heat := e.ua*(s.indoor[step]-outdoor) - e.gains[step] - e.sun[step]
			surplus := e.gains[step] + e.sun[step] - e.ua*(s.upper-outdoor)
			if s.massive {
				a, g := h/(c+h), e.gains[step]+0.9*e.sun[step]
				k := e.ua + a*c
				free := (e.ua*outdoor + (0.2+0.8*a)*g + a*c*m) / k
				inside := min(max(free, s.indoor[step]), s.upper)
				heat, surplus = k*(inside-free), k*(free-inside)
				m = (c*m + 0.8*g + h*inside) / (c + h)
			}
			needs[step] = [needCount]float64{roomHeat: max(0, heat), hotWater: e.water[step]}
			if s.cooled {
				needs[step][cold] = max(0, surplus-s.airing/1000*max(0, s.upper-outdoor))
			}
		}
	}
	return needs
}
