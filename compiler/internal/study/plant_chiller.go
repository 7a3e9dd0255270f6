package study

import "lccc/compiler/internal/system"

// coolingRatedAt is the outdoor temperature at which a chiller's Q is rated, in °C.
const coolingRatedAt = 35

func (r *reader) chiller(p *system.Plant) {
	cop := r.compressor(p, coolingRatedAt)
	p.Converter.Modes = []system.Mode{{Serves: system.Cold, Efficiency: cop}}
	if r.sound["building"] && !r.Building.Cooled {
		r.problems.AddWarning(p.Span, "the building states no cooling, so "+p.Title()+" has nothing to do").
			WithHint("give the building the temperature above which it is cooled, such as: cooling 25")
	}
}
