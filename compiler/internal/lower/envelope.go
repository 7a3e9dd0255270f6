package lower

import (
	"slices"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// The need of the rooms in a step is max(0, balance). In most steps the balance
// has one sign whatever is chosen, and the max falls away. In the others it is
// written in one of two ways. With few combinations of options, each has a
// variable and its own exact need. With many, a variable is held at or above
// both 0 and the balance, and where spare heat could pay, a binary holds it
// down as well.

// Limits on the combinations that are listed.
const (
	fewCombinations  = 8
	manyCombinations = 48 // where the other way would take binaries
)

// envelope is the building in one period, as its options make it.
type envelope struct {
	*period
	groups       []*group // with just the options that can stand by now
	uaAdded      linear
	freeAdded    []freeHeat
	combinations []combination
	simulated    []weighted // the combinations, with mass
	fitted       []linear   // the free heat added, for each series of a relaxed mass

	totals map[model.Var]linear // the sums of options that have a variable
	slack  []slack
}

// freeHeat is how much the options add of one series of sun or gains.
type freeHeat struct {
	series series.Series
	added  linear
}

// combination is one option or none from each group.
type combination struct {
	v     model.Var
	picks []choice // by group; none is a choice that changes nothing
}

// slack is a step's need, where it is only held from below.
type slack struct {
	v       model.Var
	balance linear
}

// stands returns the variable that says that an option is in place, or none.
func (p *period) stands(o *system.Option) model.Var { return p.assets[o.ID].installed[p.stage] }

func (p *period) newEnvelope(wastePays []bool) *envelope {
	e := &envelope{period: p, totals: map[model.Var]linear{}}
	for _, g := range p.needs.groups {
		open := *g
		open.choices = slices.DeleteFunc(slices.Clone(g.choices), func(c choice) bool { return p.stands(c.Option) == none })
		if open.changesRooms() {
			e.groups = append(e.groups, &open)
		}
	}
	count := countCombinations(e.groups)
	if p.needs.mass == nil && count <= e.mostListed(wastePays) {
		e.listCombinations()
	}
	e.addTotals(count > fewCombinations)
	if p.relaxed {
		e.offerAll()
	} else if p.needs.mass != nil {
		e.offerCombinations(p.needs.mass.listed)
	}
	return e
}

// mostListed returns how many combinations are worth listing.
func (e *envelope) mostListed(wastePays []bool) float64 {
	most, all := 0.0, e.needs.allRooms()
	for step := range e.time.Steps {
		if slices.ContainsFunc(all, func(r *rooms) bool { return r.changesSign(step) }) {
			if most = fewCombinations; wastePays[step] {
				return manyCombinations
			}
		}
	}
	return most
}

// addTotals sums what the options add to the heat loss and to each series of
// free heat. With many options each sum gets a variable, so that a step has one
// term for it.
func (e *envelope) addTotals(asVariables bool) {
	total := func(name model.Label, groups []*group, perUA, perFree float64) linear {
		terms, r := e.sum(), pwl.Range{}
		for _, g := range groups {
			for _, c := range g.choices {
				terms.plus(perUA*c.ua+perFree*c.free, e.stands(c.Option))
			}
			r = r.Plus(g.effect(perUA, perFree))
		}
		added := terms.linear()
		if !asVariables || len(added.terms) < 2 {
			return added
		}
		v := e.continuous(name, r.Low, r.High)
		e.totals[v] = added
		e.sum().add(1, added).plus(-1, v).isZero(name)
		return variable(v)
	}
	e.uaAdded = total(e.name("ua.added", e.Building.Decl), e.groups, 1, 0)
	for _, same := range byFreeHeat(e.groups) {
		from := same[0].choices[0].Decl
		if part := same[0].part; part != nil {
			from = part.Decl
		}
		e.freeAdded = append(e.freeAdded, freeHeat{same[0].free, total(e.name(from.Name+".sunlit", from), same, 0, 1)})
	}
}

// byFreeHeat sorts the groups that change the free heat by its series.
func byFreeHeat(groups []*group) (sorted [][]*group) {
	for _, g := range groups {
		if !g.changesFreeHeat() {
			continue
		}
		at := slices.IndexFunc(sorted, func(same []*group) bool { return same[0].free.Equal(g.free) })
		if at < 0 {
			at, sorted = len(sorted), append(sorted, nil)
		}
		sorted[at] = append(sorted[at], g)
	}
	return sorted
}

// combinationsOf lists every way to pick from some groups. The first picks nothing.
func combinationsOf(groups []*group) [][]choice {
	picks := [][]choice{nil}
	for _, g := range groups {
		var longer [][]choice
		for _, c := range slices.Concat([]choice{{}}, g.choices) {
			for _, start := range picks {
				longer = append(longer, append(slices.Clip(start), c))
			}
		}
		picks = longer
	}
	return picks
}

// listCombinations gives a variable to each combination but that of no option.
// They need not be binary, since the options are.
func (e *envelope) listCombinations() {
	name := e.name("combination", e.Building.Decl)
	for i, picks := range combinationsOf(e.groups)[1:] {
		if len(e.groups) == 1 {
			e.combinations = append(e.combinations, combination{e.stands(picks[0].Option), picks})
		} else {
			e.combinations = append(e.combinations, combination{e.continuous(nth(name, i), 0, 1), picks})
		}
	}
	if len(e.groups) > 1 {
		e.tieToOptions(e.combinations).atMostZero(name)
	}
}

// tieToOptions says that an option stands just if a combination that holds it is
// taken. It returns how many are taken, less 1.
func (e *envelope) tieToOptions(combinations []combination) *sum {
	all, holding := e.sum().shift(-1), map[*system.Option][]model.Term{}
	for _, c := range combinations {
		all.plus(1, c.v)
		for _, pick := range c.picks {
			holding[pick.Option] = append(holding[pick.Option], model.Term{Var: c.v, Coef: 1})
		}
	}
	for _, g := range e.groups {
		for _, c := range g.choices {
			name := named(e.inStage(e.label(c.ID, c.Decl), e.stage), ".combined")
			e.sum().add(1, linear{terms: holding[c.Option]}).plus(-1, e.stands(c.Option)).isZero(name)
		}
	}
	return all
}

func (e *envelope) designLoad() linear {
	perUA := e.needs.perUAAtDesign()
	return e.sum().shift(perUA*e.Building.UA).add(perUA, e.uaAdded).linear()
}

// addAmount adds factor × an amount in an hour to a sum.
func (p *period) addAmount(to *sum, factor float64, a amount, hour int) {
	to.shift(factor * a.today.At(hour))
	for _, c := range a.changes {
		if v := p.stands(c.option); v != none {
			to.plus(factor*c.added.At(hour), v)
		}
	}
}

// addNeed adds factor × the need on a bus in a step to a sum.
func (e *envelope) addNeed(to *sum, factor float64, bus system.Bus, step int, wastePays bool) {
	if bus.Has(system.HotWater) {
		e.addAmount(to, factor, e.needs.hotWater, e.time.Steps[step].First)
	}
	switch r := e.needs.roomsOn(bus); {
	case r == nil:
	case e.relaxed:
		e.addFitted(to, factor, r, step)
	case r.balance[step].High <= 0:
	case e.needs.mass != nil:
		e.addSimulated(to, factor, r, step)
	case !r.changesSign(step) && (len(e.groups) > 1 || len(e.combinations) == 0):
		e.addBalance(to, factor, r, step)
	case len(e.combinations) > 0 || len(e.groups) == 0:
		e.addListed(to, factor, r, step)
	default:
		to.plus(factor, e.positivePart(r, step, wastePays))
	}
}

func (e *envelope) addBalance(to *sum, factor float64, r *rooms, step int) *sum {
	to.shift(factor*r.today[step]).add(factor*r.perUA[step], e.uaAdded)
	for _, free := range e.freeAdded {
		to.add(factor*r.perFree*free.series.At(e.time.Steps[step].First), free.added)
	}
	return to
}

// addListed adds the exact need of each combination.
func (e *envelope) addListed(to *sum, factor float64, r *rooms, step int) {
	hour, today := e.time.Steps[step].First, max(0, r.today[step])
	for _, c := range e.combinations {
		balance := r.today[step]
		for i, pick := range c.picks {
			balance += pick.ua * r.perUA[step]
			if pick.free != 0 {
				balance += pick.free * r.perFree * e.groups[i].free.At(hour)
			}
		}
		to.plus(factor*(max(0, balance)-today), c.v)
	}
	to.shift(factor * today)
}

// positivePart returns a variable for max(0, balance).
func (e *envelope) positivePart(r *rooms, step int, wastePays bool) model.Var {
	span, balance := r.balance[step], e.addBalance(e.sum(), 1, r, step).linear()
	name := nth(e.name(r.name, e.groups[0].choices[0].Decl), step)
	need := e.continuous(name, 0, span.High)
	e.sum().plus(1, need).add(-1, balance).atLeastZero(name)
	if wastePays {
		e.Switches++
	}
	if !wastePays || e.options.Convex {
		e.slack = append(e.slack, slack{need, balance})
		return need
	}
	on := e.column(model.Variable{Label: named(name, ".on"), Upper: 1, Integer: true, Implied: true})
	e.sum().plus(1, need).plus(-span.High, on).atMostZero(named(name, ".off"))
	e.sum().plus(1, need).add(-1, balance).shift(span.Low).plus(-span.Low, on).atMostZero(named(name, ".exact"))
	return need
}
