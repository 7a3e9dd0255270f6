package lower

import (
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// period is the operation of one site in one stage of one future. The variables
// of a step are mean kW, or for a store's content kWh.
type period struct {
	*site
	stage    int
	devices  []*device // of the plants that can stand in the stage
	envelope *envelope
	meters   []*meter // as the site's; nil for one that nothing can use
}

func (s *site) operate(stage int) *period {
	p := &period{site: s, stage: stage}
	for _, plant := range s.plants {
		if plant.installed[stage] != none {
			p.devices = append(p.devices, p.newDevice(plant))
		}
	}
	wastePays := p.whereWastePays()
	p.envelope = p.newEnvelope(wastePays)
	for _, bus := range s.buses {
		p.balance(bus, wastePays)
	}
	p.coverDesignLoad()
	for _, declared := range s.Meters {
		m := p.newMeter(declared, wastePays)
		if p.meters = append(p.meters, m); m != nil {
			for _, t := range declared.Tariffs {
				m.bill(t)
			}
		}
	}
	return p
}

// name labels something of the site's in this stage.
func (p *period) name(name string, from system.Decl) model.Label {
	return p.inStage(p.own(name, from), p.stage)
}

// years returns the first year of the stage, and the first after it.
func (p *period) years() (from, end int) { return p.Begin(p.stage), p.Begin(p.stage + 1) }

var busNames = map[system.Bus]string{system.Heat: "heat", system.Heating: "rooms", system.HotWater: "water", system.Cold: "cold"}

// balance says that in each step the devices give a bus just what is needed.
func (p *period) balance(bus system.Bus, wastePays []bool) {
	name := p.name(busNames[bus], p.Building.Decl)
	for step := range p.time.Steps {
		row := p.sum()
		for _, d := range p.devices {
			d.addSupply(row, bus, step)
		}
		if p.envelope.addNeed(row, -1, bus, step, wastePays[step]); !row.isEmpty() {
			row.isZero(nth(name, step))
		} else {
			row.release()
		}
	}
}

func (p *period) coverDesignLoad() {
	if p.needs.designLoad().High <= 0 {
		return
	}
	cover := p.sum().add(-1, p.envelope.designLoad())
	for _, d := range p.devices {
		if d.Converter != nil {
			cover.plus(d.Converter.AtDesign, d.size)
		}
	}
	cover.atLeastZero(p.name("design", p.Climate.Decl))
}
