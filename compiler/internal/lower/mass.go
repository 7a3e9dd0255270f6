package lower

import (
	"fmt"
	"math"

	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/thermal"
	"lccc/lang/diag"
)

const maxListedWithMass = 500

type massNeeds struct {
	byPicks map[string]*thermal.Needs
	periods map[*envelope][]*thermal.Needs
}

func picksKey(picks []choice) (key string) {
	for _, c := range picks {
		if c.Option != nil {
			key += c.ID + " "
		}
	}
	return key
}

func (n *needs) simulate(problems *diag.List) {
	var groups []*group
	count := 1.0
	for _, g := range n.groups {
		if g.changesFreeHeat() || g.effect(1, 0) != (pwl.Range{}) {
			groups, count = append(groups, g), count*float64(len(g.choices)+1)
		}
	}
	if count > maxListedWithMass {
		problems.AddError(n.Building.At("mass"), fmt.Sprintf("with mass there can be at most %d combinations of options", maxListedWithMass))
		return
	}
	n.mass = &massNeeds{map[string]*thermal.Needs{}, map[*envelope][]*thermal.Needs{}}
	zone := thermal.NewZone(n.Building, n.Climate.Temperature)
	for _, r := range []*rooms{n.heating, n.cooling} {
		if r != nil {
			for i := range r.balance {
				r.balance[i] = pwl.Range{Low: math.Inf(1), High: math.Inf(-1)}
			}
		}
	}
	for _, picks := range combinationsOf(groups) {
		ua, gains, sun := n.Building.UA, n.Building.Gains, series.Series{}
		for _, part := range n.Parts {
			sun = sun.Plus(part.Area, part.Sun)
		}
		for i, c := range picks {
			if ua += c.ua; groups[i].part != nil {
				sun = sun.Plus(c.free, groups[i].free)
			} else {
				gains = gains.Plus(c.free, groups[i].free)
			}
		}
		year := &thermal.Needs{}
		zone.Run(n.Building.Usage*ua, thermal.FreeHeat(gains, sun).Hours(), year)
		n.mass.byPicks[picksKey(picks)] = year
		for _, r := range []*rooms{n.heating, n.cooling} {
			if r != nil {
				for i := range r.balance {
					x := r.of(year)[i]
					r.balance[i] = pwl.Range{Low: min(r.balance[i].Low, x), High: max(r.balance[i].High, x)}
				}
			}
		}
	}
}

func (r *rooms) of(year *thermal.Needs) *[series.Hours]float64 {
	if r.perFree > 0 {
		return &year.Cooling
	}
	return &year.Heating
}

func (e *envelope) addSimulated(to *sum, factor float64, r *rooms, step int) {
	m := e.needs.mass
	if m.periods[e] == nil {
		for _, c := range e.combinations {
			m.periods[e] = append(m.periods[e], m.byPicks[picksKey(c.picks)])
		}
	}
	today := r.of(m.byPicks[""])[step]
	for i, c := range e.combinations {
		to.plus(factor*(r.of(m.periods[e][i])[step]-today), c.v)
	}
	to.shift(factor * today)
}
