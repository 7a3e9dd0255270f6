package study

import "lccc/compiler/internal/system"

func (r *reader) heatStore(p *system.Plant) {
	p.Store = &system.Store{Serves: r.serves(), Loss: r.number("loss")}
}
