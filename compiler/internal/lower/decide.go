package lower

import (
	"math"

	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// periods yields every period of every site and future.
func (l *Lowered) periods(yield func(*period) bool) {
	for _, f := range l.futures {
		for _, s := range f.sites {
			for _, p := range s.periods {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// rounded returns the nearest whole number, and never −0.
func rounded(x float64) float64 { return math.Round(x) + 0 }

// Decide reads what a solution of the model decides.
func (l *Lowered) Decide(values []float64) *system.Decision {
	d := &system.Decision{Variables: map[string]float64{}}
	for id, v := range l.variables {
		if d.Variables[id] = values[v]; l.Model.Vars[v].Integer {
			d.Variables[id] = rounded(values[v])
		}
	}
	for _, f := range l.futures {
		course := system.Course{Design: f.design(values), Investment: map[string]float64{}}
		for site, v := range f.circular {
			course.Investment[site] = values[v]
		}
		for _, s := range f.sites {
			var stages []system.Operation
			for _, p := range s.periods {
				stages = append(stages, p.operation(values))
			}
			course.Operation = append(course.Operation, stages)
		}
		d.Futures = append(d.Futures, course)
	}
	return d
}

func (f *future) design(values []float64) system.Design {
	design := system.Design{}
	for id, a := range f.assets {
		for stage, v := range a.installed {
			if v == none || values[v] < 0.5 {
				continue
			}
			placed, before := design[id]
			if !before {
				placed.From = stage
			}
			if placed.To = stage + 1; !before && a.plant != nil {
				placed.Size = values[a.sizes[stage]]
			}
			design[id] = placed
		}
	}
	return design
}

func (p *period) operation(values []float64) system.Operation {
	read := func(f family) series.Series {
		if !f.exists {
			return series.Series{}
		}
		return p.time.Spread(func(step int) float64 { return max(0, values[f.at(step)]) })
	}
	run := system.Operation{Plants: map[string]system.Flows{}}
	for _, d := range p.devices {
		if values[d.stands] < 0.5 {
			continue
		}
		flows, ports := system.Flows{Charged: read(d.charged), Discharged: read(d.discharged), Exported: read(d.exported)}, map[system.Bus]series.Series{}
		for _, port := range d.ports {
			ports[port.bus] = read(port.flow)
		}
		if d.Converter != nil {
			flows.Bought = ports
		} else {
			flows.Content = ports
		}
		run.Plants[d.ID] = flows
	}
	for _, m := range p.meters {
		if m != nil && m.declared.Building {
			run.Used, run.Sold = read(m.used), read(m.sold)
		}
	}
	return run
}
