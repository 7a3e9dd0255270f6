package study

import (
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// boiler builds a source of heat with one efficiency: a boiler, or a district
// heating substation.
func (r *reader) boiler(p *system.Plant) {
	efficiency, serves := r.number("efficiency"), r.serves()
	p.Meter = r.meterNamed(r)
	p.Converter = &system.Converter{
		Modes:     []system.Mode{{Serves: serves, Efficiency: series.Constant(efficiency)}},
		Available: series.Constant(1),
		Rated:     efficiency,
	}
	if serves.Has(system.Heating) {
		p.Converter.AtDesign = efficiency
	}
}
