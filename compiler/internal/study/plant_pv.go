package study

import "lccc/compiler/internal/system"

func (r *reader) panels(p *system.Plant) {
	p.Generator, p.Meter = &system.Generator{Yield: r.yield()}, r.buildingsMeter()
}
