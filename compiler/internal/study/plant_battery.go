package study

import (
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/system"
)

func (r *reader) battery(p *system.Plant) {
	p.Meter = r.buildingsMeter()
	p.Store = &system.Store{
		Serves:     system.Electricity,
		Efficiency: r.number("efficiency"),
		Duration:   r.number("duration"),
		Wear:       r.yearlyNumber("wear", eval.Context{}),
		Sells:      r.flag("sells"),
	}
	if p.Store.Sells && p.Meter != nil && !p.Meter.PaysForExport() {
		r.problems.AddWarning(p.At("sells"), "tariff "+p.Meter.Name()+" states no export price, so "+p.Title()+" cannot sell").
			WithHint("add export PRICE to the tariff")
	}
}
