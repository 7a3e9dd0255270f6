package lower

import (
	"slices"

	"lccc/compiler/internal/money"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// choice is what an option does to the building.
type choice struct {
	v    model.Var
	ua   float64 // W/K added, so mostly negative
	area float64 // m² of today's glazing's sun added
}

// group is options of which at most one is chosen.
type group struct {
	label   model.Label
	part    *study.Part // nil for a measure
	choices []choice
}

// outlay is something paid in year 0.
type outlay struct {
	amount pwl.Sum
	in     scope
}

// envelope adds a binary for each option, priced against leaving its part alone.
func (l *lowering) envelope() {
	var groups []group
	var paidNow linear
	var spread pwl.Range // of paidNow
	add := func(g group, options []*study.Option, kept price) {
		now := pwl.Range{Low: kept.now, High: kept.now}
		for _, o := range options {
			v, p := l.binary(label(o.Chosen.Name, o.Decl)), l.priceOf(o)
			l.vars[o.Chosen] = v
			g.choices = append(g.choices, choiceOf(o, v))
			if l.options.Goal == nil {
				l.Model.Vars[v].Cost = p.present - kept.present
			}
			paidNow = paidNow.plus(p.now-kept.now, v)
			now = pwl.Range{Low: min(now.Low, p.now), High: max(now.High, p.now)}
		}
		paidNow, spread = paidNow.shift(kept.now), spread.Plus(now)
		l.pay(1, pwl.Number(kept.present), scope{on: always})
		if len(options) > 0 {
			l.atMostOne(g)
			groups = append(groups, g)
		}
	}
	for _, part := range l.study.Parts {
		add(group{label: label(part.Name, part.Decl), part: part}, part.Options, l.bought(part.Area*part.Renewal, part.Schedule))
	}
	for _, o := range l.study.Options {
		if o.Part == nil {
			add(group{label: label(o.Name, o.Decl)}, []*study.Option{o}, price{})
		}
	}
	paid := l.newLeaf(spread, &leaf{write: func(lean) linear { return paidNow }})
	l.outlays = append(l.outlays, outlay{paid, scope{on: always}})
	l.need = newNeedModel(l.study, l.time, groups)
}

func (l *lowering) atMostOne(g group) {
	if len(g.choices) < 2 {
		return
	}
	sum := l.blank().shift(-1)
	for _, c := range g.choices {
		sum = sum.plus(1, c.v)
	}
	l.atMostZero(named(g.label, ".one"), sum)
}

// price is a present value, and the part of it that is paid in year 0.
type price struct{ present, now float64 }

func (l *lowering) bought(cost float64, s money.Schedule) price {
	p := price{present: cost * l.study.Purchases(s)}
	if s.First == 0 {
		p.now = cost
	}
	return p
}

func (l *lowering) priceOf(o *study.Option) price {
	if o.Part == nil {
		return l.bought(o.Price, money.Schedule{Life: o.Life})
	}
	p := l.bought(o.Part.Area*o.Price, money.Schedule{Life: o.Life})
	if o.Kind == "insulation" {
		renewal := l.bought(o.Part.Area*o.Part.Renewal, money.Schedule{Life: o.Part.Schedule.Life})
		p = price{p.present + renewal.present, p.now + renewal.now}
	}
	return p
}

func choiceOf(o *study.Option, v model.Var) choice {
	switch part := o.Part; o.Kind {
	case "window":
		return choice{v: v, ua: part.Area * (o.U - part.U), area: part.Area * (o.Solar - 1)}
	case "insulation":
		return choice{v: v, ua: part.Area * (1/(1/part.U+o.Thickness/o.Conductivity) - part.U)}
	}
	return choice{v: v, ua: -o.Saves}
}

// dimsSun reports whether the choice in a group changes the sun let in.
func (g group) dimsSun() bool {
	return slices.ContainsFunc(g.choices, func(c choice) bool { return c.area != 0 }) && !g.part.Sun.IsZero()
}

// effect returns the range of what a group's choice adds, where a W/K is worth
// perUA and a m² of sunlit glazing perArea.
func (g group) effect(perUA, perArea float64) pwl.Range {
	var r pwl.Range
	for _, c := range g.choices {
		x := c.ua*perUA + c.area*perArea
		r = pwl.Range{Low: min(r.Low, x), High: max(r.High, x)}
	}
	return r
}
