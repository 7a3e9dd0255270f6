package lower

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// timeline merges the hours that nothing a plan can change tells apart.
//
// That is exact. Averaging a plan's operation over like hours keeps every sum
// of energy and raises no peak, so it raises no fee. Stores and mass need the
// hours in order, and a daily fee may reward making like days unlike.
func timeline(s *system.Site) *series.Timeline {
	b := s.Building
	if hasStore(s) || b.Capacity > 0 {
		return series.Merge(series.ByHour, nil)
	}
	grain, inputs := series.ByMonth, []series.Series{b.HotWater}
	if b.UA > 0 || b.Cooled || len(s.Options) > 0 {
		inputs = append(inputs, s.Climate.Temperature, b.Indoor, b.Gains)
		for _, part := range s.Parts {
			inputs = append(inputs, part.Sun)
		}
	}
	if b.Cooled {
		inputs = append(inputs, b.Upper)
	}
	for _, o := range s.Options {
		inputs = append(inputs, o.Gains, o.HotWater)
	}
	for _, p := range s.Plants {
		inputs = append(inputs, inputsOfDevice(p)...)
	}
	for _, m := range s.Meters {
		if isControlled(s, m) {
			grain, inputs = max(grain, grainOf(m)), append(inputs, inputsOf(s, m)...)
		}
	}
	return series.Merge(grain, inputs)
}

func inputsOfDevice(p *system.Plant) (inputs []series.Series) {
	if p.Generator != nil {
		inputs = append(inputs, p.Generator.Yield)
	}
	if p.Converter != nil {
		inputs = append(inputs, p.Converter.Available)
		for _, mode := range p.Converter.Modes {
			inputs = append(inputs, mode.Efficiency)
		}
	}
	return inputs
}

// isControlled reports whether a plan decides, step by step, what passes a meter.
func isControlled(s *system.Site, m *system.Meter) bool {
	return len(s.PlantsOn(m)) > 0 || m.Building && s.Building.Electricity.Min() < 0
}

func grainOf(m *system.Meter) series.Grain {
	grain := series.ByMonth
	for _, q := range loadQuantities(m) {
		if q.Kind == formula.Top || q.Kind == formula.PeakDay {
			grain = series.ByLikeDay
		}
	}
	for _, t := range m.Tariffs {
		for _, prices := range t.Prices {
			if slices.ContainsFunc(prices.Daily.Quantities(), (*formula.Quantity).IsLoad) {
				return series.ByDay
			}
		}
	}
	return grain
}

// inputsOf lists all that a meter's load and bills depend on.
func inputsOf(s *system.Site, m *system.Meter) (inputs []series.Series) {
	if m.Building {
		inputs = append(inputs, s.Building.Electricity)
		for _, o := range s.Options {
			inputs = append(inputs, o.Electricity)
		}
	}
	notConverter := func(p *system.Plant) bool { return p.Converter == nil }
	sells := m.Building && (s.Building.Electricity.Min() < 0 || slices.ContainsFunc(s.PlantsOn(m), notConverter))
	for _, t := range m.Tariffs {
		inputs = append(inputs, t.Surge)
		for _, prices := range t.Prices {
			if inputs = append(inputs, prices.Energy, prices.CO2, prices.Primary); sells {
				inputs = append(inputs, prices.Export)
			}
		}
	}
	for _, q := range loadQuantities(m) {
		inputs = append(inputs, q.Weight)
	}
	return inputs
}

// loadQuantities lists the unknowns of a meter's fees that depend on its load.
func loadQuantities(m *system.Meter) []*formula.Quantity {
	var all []*formula.Quantity
	for _, t := range m.Tariffs {
		for _, fee := range t.Fees() {
			for _, q := range fee.Expr.Quantities() {
				if q.IsLoad() && !slices.Contains(all, q) {
					all = append(all, q)
				}
			}
		}
	}
	return all
}

// IsHourly reports whether a system is one building whose year has thousands of
// steps, so that solving it takes far longer than anything else.
func IsHourly(s *system.System) bool {
	const manySteps = 1000
	return !s.IsStock() && len(timeline(s.Futures[0].Sites[0]).Steps) >= manySteps
}
