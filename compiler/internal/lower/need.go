package lower

import (
	"math"
	"slices"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// The space heating in a step is max(0, deficit), where
//
//	deficit = ua/1000 × (indoor − outdoor) − gains − sun
//
// is linear in the options. In most steps it has one sign whatever is chosen,
// and the max falls away. In the others it is written in one of two ways. With
// few combinations of options, each has a variable and its own exact need.
// With many, a variable is held at or above both 0 and the deficit, and where
// heat to spare could pay, a binary holds it down as well.

// Limits on the combinations that are listed.
const (
	fewCombinations  = 8
	manyCombinations = 48 // where the other way would take binaries
)

// needModel is the building's need for heat.
type needModel struct {
	study  *study.Study
	time   *series.Timeline
	groups []group
	sunlit []group // those whose choice changes the sun let in

	today   []float64   // the deficit in each step with no option, in kW
	deficit []pwl.Range // and over all choices
	ua      pwl.Range   // that options add

	combinations []combination
	uaAdded      linear
	apertures    []aperture
	totals       map[model.Var]linear // the sums of options that have a variable
	slack        []slack
}

// combination is one option or none from each group.
type combination struct {
	v     model.Var
	picks []choice // by group; none is a choice that changes nothing
}

// aperture is the sunlit area that options add behind one series of sun.
type aperture struct {
	sun   series.Series
	added linear
}

// slack is a step's space heating, where it is only held from below.
type slack struct {
	v       model.Var
	deficit linear
}

func newNeedModel(s *study.Study, time *series.Timeline, groups []group) *needModel {
	n := &needModel{study: s, time: time, groups: groups, totals: map[model.Var]linear{}}
	var unlit pwl.Range
	for _, g := range groups {
		n.ua = n.ua.Plus(g.effect(1, 0))
		if g.dimsSun() {
			n.sunlit = append(n.sunlit, g)
		} else {
			unlit = unlit.Plus(g.effect(1, 0))
		}
	}
	n.today, n.deficit = make([]float64, len(time.Steps)), make([]pwl.Range, len(time.Steps))
	for i, step := range time.Steps {
		hour := step.First
		perUA := n.perUA(hour)
		n.today[i] = s.Building.UA*perUA - s.Building.Gains.At(hour)
		for _, part := range s.Parts {
			n.today[i] -= part.Area * part.Sun.At(hour)
		}
		n.deficit[i] = unlit.Scale(perUA).Plus(pwl.Range{Low: n.today[i], High: n.today[i]})
		for _, g := range n.sunlit {
			n.deficit[i] = n.deficit[i].Plus(g.effect(perUA, -g.part.Sun.At(hour)))
		}
	}
	return n
}

// perUA is the kW lost in an hour for each W/K.
func (n *needModel) perUA(hour int) float64 {
	return (n.study.Building.Indoor.At(hour) - n.study.Climate.Temperature.At(hour)) / 1000
}

// perUAAtDesign is the design load for each W/K.
func (n *needModel) perUAAtDesign() float64 {
	if n.study.Climate.Item == nil {
		return 0
	}
	return max(0, n.study.Building.Indoor.Max()-n.study.Climate.Design) / 1000
}

// in returns the range of the whole need in a step, in kW.
func (n *needModel) in(step int) pwl.Range {
	water := n.study.Building.HotWater.At(n.time.Steps[step].First)
	return pwl.Range{Low: max(0, n.deficit[step].Low) + water, High: max(0, n.deficit[step].High) + water}
}

func (n *needModel) designLoad() pwl.Range {
	ua := n.study.Building.UA
	return n.ua.Plus(pwl.Range{Low: ua, High: ua}).Scale(n.perUAAtDesign())
}

func (n *needModel) changesSign(step int) bool {
	return n.deficit[step].Low < 0 && n.deficit[step].High > 0
}

// prepareNeed adds the variables that the steps share.
func (l *lowering) prepareNeed(wastePays func(step int) bool) {
	n, count, limit := l.need, 1.0, fewCombinations
	for _, g := range n.groups {
		count *= float64(len(g.choices) + 1)
	}
	for step := range l.time.Steps {
		if n.changesSign(step) && wastePays(step) {
			limit = manyCombinations
		}
	}
	if count <= float64(limit) {
		l.listCombinations()
	}
	var ua linear
	for _, g := range n.groups {
		for _, c := range g.choices {
			ua = ua.plus(c.ua, c.v)
		}
	}
	n.uaAdded = ua
	if count > fewCombinations {
		n.uaAdded = l.total(label("ua.added", l.study.Building.Decl), ua, n.ua)
		l.addApertures()
	}
}

// total gives a sum a variable, so that each step has one term for it.
func (l *lowering) total(name model.Label, sum linear, r pwl.Range) linear {
	if len(sum.terms) < 2 {
		return sum
	}
	v := l.continuous(name, r.Low, r.High)
	l.need.totals[v] = sum
	l.isZero(name, sum.plus(-1, v))
	return variable(v)
}

func (l *lowering) addApertures() {
	var lit [][]group // by their sun
	for _, g := range l.need.sunlit {
		at := slices.IndexFunc(lit, func(same []group) bool { return same[0].part.Sun.Equal(g.part.Sun) })
		if at < 0 {
			at, lit = len(lit), append(lit, nil)
		}
		lit[at] = append(lit[at], g)
	}
	for _, same := range lit {
		var sum linear
		var r pwl.Range
		for _, g := range same {
			for _, c := range g.choices {
				sum = sum.plus(c.area, c.v)
			}
			r = r.Plus(g.effect(0, 1))
		}
		l.need.apertures = append(l.need.apertures, aperture{same[0].part.Sun, l.total(named(same[0].label, ".sunlit"), sum, r)})
	}
}

// listCombinations gives a variable to each combination but that of no option.
// They need not be binary, since the options are.
func (l *lowering) listCombinations() {
	n := l.need
	picks := [][]choice{nil}
	for _, g := range n.groups {
		var longer [][]choice
		for _, c := range slices.Concat([]choice{{v: always}}, g.choices) {
			for _, start := range picks {
				longer = append(longer, append(slices.Clip(start), c))
			}
		}
		picks = longer
	}
	name, all := label("combination", l.study.Building.Decl), number(-1)
	holding := map[model.Var]linear{}
	for i, p := range picks[1:] {
		v := p[0].v
		if len(n.groups) > 1 {
			v = l.continuous(nth(name, i), 0, 1)
		}
		n.combinations, all = append(n.combinations, combination{v, p}), all.plus(1, v)
		for _, c := range p {
			holding[c.v] = holding[c.v].plus(1, v)
		}
	}
	if len(n.groups) < 2 {
		return
	}
	l.atMostZero(name, all)
	for _, g := range n.groups {
		for _, c := range g.choices {
			l.isZero(named(l.Model.Vars[c.v].Label, ".combined"), holding[c.v].plus(-1, c.v))
		}
	}
}

// spaceHeating adds factor × the space heating of a step to a sum.
func (l *lowering) spaceHeating(sum linear, factor float64, step int, wastePays bool) linear {
	n := l.need
	switch {
	case n.deficit[step].High <= 0:
		return sum
	case len(n.combinations) > 0 && (len(n.combinations) < fewCombinations || n.changesSign(step)):
		return n.listed(sum, factor, step)
	case !n.changesSign(step):
		return n.linear(sum, factor, step)
	}
	r, deficit := n.deficit[step], n.linear(linear{}, 1, step)
	name := nth(model.Label{Name: "heating", Origin: l.Model.Vars[n.groups[0].choices[0].v].Origin}, step)
	heating := l.continuous(name, 0, r.High)
	excess := variable(heating).add(-1, deficit)
	l.atLeastZero(name, excess)
	if wastePays {
		l.Switches++
	}
	if !wastePays || l.options.Convex {
		n.slack = append(n.slack, slack{heating, deficit})
		return sum.plus(factor, heating)
	}
	cold := l.Model.AddVar(model.Variable{Label: named(name, ".on"), Upper: 1, Integer: true, Implied: true})
	l.atMostZero(named(name, ".off"), variable(heating).plus(-r.High, cold))
	l.atMostZero(named(name, ".exact"), excess.shift(r.Low).plus(-r.Low, cold))
	return sum.plus(factor, heating)
}

// linear adds factor × the deficit of a step to a sum.
func (n *needModel) linear(sum linear, factor float64, step int) linear {
	hour := n.time.Steps[step].First
	sum = sum.shift(factor*n.today[step]).add(factor*n.perUA(hour), n.uaAdded)
	for _, a := range n.apertures {
		sum = sum.add(-factor*a.sun.At(hour), a.added)
	}
	return sum
}

// listed adds factor × the exact space heating of each combination to a sum.
func (n *needModel) listed(sum linear, factor float64, step int) linear {
	hour, today := n.time.Steps[step].First, math.Max(0, n.today[step])
	for _, c := range n.combinations {
		deficit := n.today[step]
		for i, pick := range c.picks {
			deficit += pick.ua * n.perUA(hour)
			if pick.area != 0 {
				deficit -= pick.area * n.groups[i].part.Sun.At(hour)
			}
		}
		sum = sum.plus(factor*(math.Max(0, deficit)-today), c.v)
	}
	return sum.shift(factor * today)
}
