package lower

import (
	"math"

	"lccc/compiler/internal/system"
)

// Every big-M of the model comes from a cap on each plant's size. A cap is
// valid if a plan that is larger can be cut down to it at no loss.
//
// A converter is of no use beyond the highest need, with the stores filled on
// top. Beyond the last point at which size is rewarded in any other way, it can
// only cost. Stores and generators have no such limit, so theirs is the script's
// max. Where that is absent or out of all proportion, the size is open: its cap
// must come from what it costs, which takes a solver.
//
// A plant has one size in all its stages, and may have to have it in all
// futures. So the need is taken over all envelopes, and the cap over all futures.

// outOfProportion is how many times its natural scale a limit may be and still
// serve as a big-M.
const outOfProportion = 100

// OpenSize is a size whose cap must be found by solving.
type OpenSize struct {
	Plant *system.Plant
	Scale float64 // a size in proportion to the building
}

// sizing bounds a plant's size: no best plan is beyond the limit, which may be
// huge or infinite, nor beyond the cap, which is infinite while it is open.
type sizing struct{ limit, cap float64 }

// findCaps sizes the stores first, since the converters must be able to fill them.
func (l *lowering) findCaps() {
	for i, first := range l.futures[0].sites {
		for _, converters := range []bool{false, true} {
			for j, p := range first.plants {
				if (p.Converter != nil) == converters {
					l.findCap(i, j)
				}
			}
		}
	}
}

func (l *lowering) findCap(siteIndex, plantIndex int) {
	first := l.futures[0].sites[siteIndex].Plants[plantIndex]
	var rewarded, useful, scale float64 // as sizes of the first future's plant
	for _, f := range l.futures {
		s := f.sites[siteIndex]
		p := s.Plants[plantIndex]
		factor := p.SizeFactor(first)
		rewarded = max(rewarded, factor*min(p.Max, l.justPast(s.rewardedUpTo(p))))
		useful = max(useful, factor*max(p.Min, min(p.Max, s.useful(p))))
		scale = max(scale, factor*max(s.scaleOf(p), p.Min), 1)
	}
	found := math.Inf(1) // by solving, and for every future as it is
	open := rewarded > outOfProportion*scale
	if known, ok := l.options.Caps[first.ID]; open && ok {
		found, open = known, false
	} else if open {
		l.Open = append(l.Open, OpenSize{first, scale})
	}
	for _, f := range l.futures {
		s := f.sites[siteIndex]
		p := s.plants[plantIndex]
		factor := first.SizeFactor(p.Plant)
		p.sizing = sizing{min(factor*max(rewarded, useful), p.Max), max(min(found, factor*rewarded), factor*useful)}
		if open {
			p.cap = math.Inf(1)
		} else if !math.IsInf(p.cap, 1) {
			p.cap = min(p.cap, p.Max)
		}
		if p.Store != nil && !p.IsBattery() {
			s.stored += p.cap
		}
	}
}

// justPast leaves room for a plan to stand clear of an edge at which a reward begins.
func (l *lowering) justPast(size float64) float64 {
	if size == 0 || !l.options.roomPastEdges {
		return size
	}
	return size + 2*clearance*max(1, size)
}

// scaleOf returns a size for a plant that is in proportion to the building.
func (s *site) scaleOf(p *system.Plant) float64 {
	heat := s.needs.designLoad().High
	for step := range s.time.Steps {
		heat = max(heat, s.needs.on(system.Heat, step).High, s.needs.on(system.Cold, step).High)
	}
	power := heat + max(s.Building.Electricity.Max(), -s.Building.Electricity.Min())
	switch {
	case p.Converter != nil:
		return heat / p.Converter.Rated
	case p.Generator != nil:
		return 10 * power
	case p.IsBattery():
		return 24 * power
	}
	return 24 * heat
}

// useful returns the size at which a converter can do all its work alone.
func (s *site) useful(p *system.Plant) (size float64) {
	c := p.Converter
	if c == nil {
		return 0
	}
	if c.AtDesign > 0 {
		size = s.needs.designLoad().High / c.AtDesign
	}
	bought := make([]float64, len(s.time.Steps))
	for _, bus := range s.buses {
		efficiency, _ := c.EfficiencyOn(bus)
		for i, step := range s.time.Steps {
			if each, available := efficiency.At(step.First), c.Available.At(step.First); each > 0 && available > 0 {
				bought[i] += s.mostTaken(bus, i) / each / available
				size = max(size, bought[i])
			}
		}
	}
	return size
}
