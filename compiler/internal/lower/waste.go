package lower

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// No plan may gain by throwing energy away. Forbidding that takes binaries for
// heat, and rows for batteries, so it is done only where waste could pay. Where
// it is merely free, a solution may still waste, and is then mended.

// whereWastePays finds the steps in which a plan could gain by using more energy
// than is needed.
func (p *period) whereWastePays() []bool {
	pays := make([]bool, len(p.time.Steps))
	anywhere := p.rewards.any(formula.Heat, formula.CO2, formula.Primary, formula.Bought)
	for _, m := range p.Meters {
		if !slices.ContainsFunc(p.devices, func(d *device) bool { return d.Meter == m && d.Generator == nil }) {
			continue
		}
		margin := p.leastMargin(m)
		for i, step := range p.time.Steps {
			pays[i] = pays[i] || margin.At(step.First) < 0
		}
		for _, t := range m.Tariffs {
			anywhere = anywhere || slices.ContainsFunc(t.Prices, func(in system.Prices) bool { return in.CO2.Min() < 0 || in.Primary.Min() < 0 })
		}
	}
	// Stores carry a gain in one hour to any other.
	if anywhere || hasStore(p.Site) && slices.Contains(pays, true) {
		return slices.Repeat([]bool{true}, len(pays))
	}
	return pays
}

// leastMargin returns the least present value of one more kWh on a meter in
// each hour.
func (p *period) leastMargin(m *system.Meter) (margin series.Series) {
	rate := func(q *formula.Quantity) pwl.Range {
		if q.Kind == formula.Energy {
			return pwl.Range{Low: q.Weight.Min(), High: q.Weight.Max()}
		}
		return pwl.Range{} // no fee falls as a peak rises
	}
	var s shapes
	for _, t := range m.Tariffs {
		for _, years := range p.pricesIn(t) {
			prices, charged, once := years.value, 0.0, 0.0
			for _, fee := range prices.Fees() {
				if slope := s.steepestFall(fee.Expr, fee.Periods, rate); fee.Charge {
					charged += slope
				} else {
					once += min(0, slope) * max(1, years.worth)
				}
			}
			margin = margin.Plus(1, prices.Energy.Map(func(price float64) float64 {
				if prices.Minimum != nil || prices.AnnualMinimum != nil {
					return once + years.worth*min(0, price, price+charged) // below the minimum, more is free
				}
				return once + years.worth*(price+charged)
			}))
		}
	}
	return margin
}

// WithoutWaste returns nil if a solution wastes nothing. Where energy is free,
// as under a minimum bill, a solver may pick an equally cheap solution that does.
// The model returned then forbids that, and holds the solution's options fixed.
func (l *Lowered) WithoutWaste(m *model.Model, values []float64) *model.Model {
	heat, power := false, false
	for p := range l.periods {
		heat, power = heat || p.wastesHeat(values), power || p.drainedMeter(values) != nil
	}
	if !heat && !power {
		return nil
	}
	mended := &lowering{Lowered: &Lowered{Model: m.Clone()}}
	for p := range l.periods {
		p.fixEnvelope(values, mended.Model)
		for _, meter := range p.meters {
			for step := 0; meter != nil && meter.drains && step < len(p.time.Steps); step++ {
				meter.addOverflow(mended.sum(), step).atMostZero(nth(named(meter.title, ".load"), step))
			}
		}
	}
	return mended.Model
}

// trace is what a solver's rounding may leave of a flow, relatively.
const trace = 1e-7

func (p *period) wastesHeat(values []float64) bool {
	return slices.ContainsFunc(p.envelope.slack, func(s slack) bool {
		exact := max(0, s.balance.value(values))
		return values[s.v]-exact > trace*max(1, exact)
	})
}

// drainedMeter returns a meter whose batteries give more than its load, or nil.
func (p *period) drainedMeter(values []float64) *meter {
	for _, m := range p.meters {
		for step := 0; m != nil && m.drains && step < len(p.time.Steps); step++ {
			if m.addOverflow(p.sum(), step).linear().value(values) > trace {
				return m
			}
		}
	}
	return nil
}

// fixEnvelope fixes a solution's options in a model, and caps each need at what
// those options make it.
func (p *period) fixEnvelope(values []float64, m *model.Model) {
	whole := map[model.Var]float64{}
	for _, o := range p.Options {
		if v := p.stands(o); v != none {
			whole[v] = rounded(values[v])
			m.Vars[v].Lower, m.Vars[v].Upper = whole[v], whole[v]
		}
	}
	exactly := func(e linear) float64 {
		total := e.constant
		for _, t := range e.terms {
			total += t.Coef * whole[t.Var]
		}
		return total
	}
	for v, total := range p.envelope.totals {
		whole[v] = exactly(total)
	}
	for _, s := range p.envelope.slack {
		m.Vars[s.v].Upper = max(0, exactly(s.balance))
	}
}
