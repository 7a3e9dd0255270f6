package lower

import (
	"math"

	"lccc/compiler/internal/study"
)

// Every big-M of the model comes from a cap on each plant's size. A cap is
// valid if a plan that is larger can be cut down to it at no loss.
//
// A source is of no use beyond the highest need, with the stores filled on top.
// Beyond the last point at which size is rewarded in any other way, it can only
// cost. Stores, panels and batteries have no such limit, so theirs is the
// script's max. Where that is absent or absurd, the size is open: its cap must
// come from what it costs, which takes a solver.

// absurd is how many times its natural scale a limit may be and still serve.
const absurd = 100

// OpenSize is a size whose cap must be found by solving.
type OpenSize struct {
	Plant *study.Plant
	Scale float64 // a size in proportion to the building
}

// sizing bounds a plant's size: no best plan is beyond the limit, which may be
// absurd or infinite, nor beyond the cap, which is infinite while it is open.
type sizing struct{ limit, cap float64 }

func (l *lowering) sizings() map[*study.Plant]sizing {
	all := map[*study.Plant]sizing{}
	heat, power := l.scales()
	for _, p := range l.study.Plants {
		switch p.Role {
		case study.Store:
			all[p] = sizing{p.Max, l.settle(p, p.Max, 24*heat)}
			l.stored += all[p].cap
		case study.Battery:
			all[p] = sizing{p.Max, l.settle(p, p.Max, 24*power)}
		case study.Panels:
			all[p] = sizing{p.Max, l.settle(p, p.Max, 10*power)}
		}
	}
	for _, p := range l.study.Plants {
		if p.Role == study.Source {
			rewarded, useful := min(p.Max, l.rewardedUpTo(p)), min(p.Max, l.useful(p))
			all[p] = sizing{max(rewarded, useful, p.Min), max(l.settle(p, rewarded, heat/p.Rated), useful)}
		}
	}
	return all
}

// settle returns a limit if it can serve as a cap, and otherwise the cap that
// was found for the plant, or infinity while there is none.
func (l *lowering) settle(p *study.Plant, limit, scale float64) float64 {
	scale = max(scale, p.Min, 1)
	if limit <= absurd*scale {
		return max(limit, p.Min)
	}
	if found, ok := l.options.Caps[p.Size]; ok {
		return max(min(found, limit), p.Min)
	}
	l.Open = append(l.Open, OpenSize{p, scale})
	return math.Inf(1)
}

// scales returns the building's highest need for heat, and for power if all
// of that were met by electricity.
func (l *lowering) scales() (heat, power float64) {
	heat = l.need.designLoad().High
	for step := range l.time.Steps {
		heat = max(heat, l.need.in(step).High)
	}
	return heat, heat + l.study.Building.Electricity.Max()
}

// useful is the rating at which a source can do all the work alone.
func (l *lowering) useful(p *study.Plant) float64 {
	rating := 0.0
	if p.AtDesign > 0 {
		rating = l.need.designLoad().High / p.AtDesign
	}
	for i, step := range l.time.Steps {
		if efficiency := p.Efficiency.At(step.First); efficiency > 0 {
			rating = max(rating, (l.need.in(i).High+l.stored)/efficiency)
		}
	}
	return rating
}

// Demand is the least heat that the sources must give, whatever the envelope.
type Demand struct {
	DesignLoad float64 // kW
	Hour       int     // of the highest need
	Need       float64 // kW in that hour
	Yearly     float64 // kWh
}

// Demand returns what the sources must cover even with the best envelope.
func (l *Lowered) Demand() Demand {
	d := Demand{DesignLoad: l.need.designLoad().Low}
	for i, step := range l.time.Steps {
		need := l.need.in(i).Low
		if d.Yearly += need * float64(step.Hours); need > d.Need {
			d.Hour, d.Need = step.First, need
		}
	}
	return d
}
