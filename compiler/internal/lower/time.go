package lower

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
)

// timeline merges the hours that nothing a plan can steer tells apart.
//
// That is exact. Averaging a plan's operation over like hours keeps every sum
// of energy and raises no peak, so it raises no fee. Stores need the hours in
// order, and a daily fee may reward making like days unlike.
func timeline(s *study.Study) *series.Timeline {
	b := s.Building
	grain, inputs := series.ByMonth, []series.Series{}
	if b.UA > 0 || len(s.Options) > 0 {
		inputs = append(inputs, s.Climate.Temperature, b.Indoor, b.Gains)
		for _, part := range s.Parts {
			inputs = append(inputs, part.Sun)
		}
	}
	inputs = append(inputs, b.HotWater)
	for _, p := range s.Plants {
		inputs = append(inputs, p.Efficiency, p.Yield)
	}
	if carries(s) {
		grain = series.ByHour
	}
	for _, m := range s.Meters {
		if len(m.Plants) > 0 {
			grain, inputs = max(grain, grainOf(m)), append(inputs, inputsOf(s, m)...)
		}
	}
	return series.Merge(grain, inputs)
}

// carries reports whether energy can be kept from one hour to the next. The
// steps are then the hours.
func carries(s *study.Study) bool {
	return slices.ContainsFunc(s.Plants, func(p *study.Plant) bool { return p.Role == study.Store || p.Role == study.Battery })
}

func grainOf(m *study.Meter) series.Grain {
	grain := series.ByMonth
	for _, q := range loadQuantities(m) {
		if q.Kind == formula.Top || q.Kind == formula.PeakDay {
			grain = series.ByLikeDay
		}
	}
	for _, t := range m.Tariffs {
		if slices.ContainsFunc(t.Daily.Quantities(), (*formula.Quantity).IsLoad) {
			grain = series.ByDay
		}
	}
	return grain
}

func inputsOf(s *study.Study, m *study.Meter) []series.Series {
	var inputs []series.Series
	if m.Building {
		inputs = append(inputs, s.Building.Electricity)
	}
	for _, t := range m.Tariffs {
		inputs = append(inputs, t.Energy, t.CO2)
		if m.Sells() {
			inputs = append(inputs, t.Export)
		}
	}
	for _, q := range loadQuantities(m) {
		inputs = append(inputs, q.Weight)
	}
	return inputs
}

// loadQuantities lists the unknowns of a meter's fees that depend on its load.
func loadQuantities(m *study.Meter) []*formula.Quantity {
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
