package study

import "lccc/compiler/internal/system"

func (r *reader) panels(p *system.Plant) {
	p.Meter = r.buildingsMeter()
	p.Generator = &system.Generator{Yield: r.yield()}
}
