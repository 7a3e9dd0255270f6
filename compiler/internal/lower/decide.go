package lower

import (
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// Decide reads what a solution of the model decides.
func (l *Lowered) Decide(values []float64) *study.Decision {
	d := &study.Decision{
		Values:    make(map[*formula.Quantity]float64, len(l.vars)),
		Operation: make(map[*formula.Quantity]study.Operation, len(l.plants)),
	}
	for q, v := range l.vars {
		d.Values[q] = values[v]
		if q.Whole {
			d.Values[q] = math.Round(values[v]) + 0
		}
	}
	read := func(f family) series.Series {
		return l.time.Spread(func(step int) float64 { return max(0, values[f.at(step)]) })
	}
	for _, m := range l.plants {
		var run study.Operation
		switch m.Role {
		case study.Source:
			run.In = read(m.in)
		case study.Store:
			run.Level = read(m.level)
		case study.Battery:
			run = study.Operation{In: read(m.in), Out: read(m.out), Level: read(m.level)}
		}
		d.Operation[m.Chosen] = run
	}
	if l.solar.hasUsed {
		d.Used = read(l.solar.used)
	}
	if l.solar.hasSold {
		d.Sold = read(l.solar.sold)
	}
	return d
}

// WithoutWaste returns nil if a solution supplies just the heat that is
// needed. Where heat is free, as under a minimum bill, a solver may pick an
// equally cheap solution that supplies more. The model returned then holds the
// solution's envelope, and its exact need, fixed.
func (l *Lowered) WithoutWaste(values []float64) *model.Model {
	wasted := false
	for _, s := range l.need.slack {
		exact := max(0, s.deficit.value(values))
		wasted = wasted || values[s.v]-exact > 1e-7*max(1, exact)
	}
	if !wasted {
		return nil
	}
	fixed := l.Model.Clone()
	whole := l.withEnvelopeOf(values, fixed)
	for _, s := range l.need.slack {
		fixed.Vars[s.v].Upper = max(0, s.deficit.value(whole))
	}
	return fixed
}

// withEnvelopeOf fixes a solution's options in a model, and returns the values
// with the sums of options made exact.
func (l *Lowered) withEnvelopeOf(values []float64, m *model.Model) []float64 {
	whole := append([]float64(nil), values...)
	for _, g := range l.need.groups {
		for _, c := range g.choices {
			whole[c.v] = math.Round(values[c.v])
			m.Vars[c.v].Lower, m.Vars[c.v].Upper = whole[c.v], whole[c.v]
		}
	}
	for v, sum := range l.need.totals {
		whole[v] = sum.value(whole)
	}
	return whole
}
