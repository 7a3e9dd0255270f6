package lower

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
)

// This file finds where a study rewards what is otherwise only a cost: a
// larger plant, or more heat than is needed. It may see a reward where there
// is none, which makes the model slower but never wrong.

// shapes looks at formulas before the ranges of their unknowns are known.
type shapes struct {
	pwl.Builder
	leaves     map[*formula.Quantity]*pwl.Node
	quantities map[*pwl.Node]*formula.Quantity
}

func (s *shapes) leaf(q *formula.Quantity) *pwl.Node {
	if s.leaves == nil {
		s.leaves, s.quantities = map[*formula.Quantity]*pwl.Node{}, map[*pwl.Node]*formula.Quantity{}
	}
	if s.leaves[q] == nil {
		r := pwl.Range{High: math.Inf(1)}
		if q.Kind == formula.Variable || q.Kind == formula.Investment || q.Kind == formula.CO2 {
			r.Low = math.Inf(-1)
		}
		s.leaves[q] = s.Leaf(r)
		s.quantities[s.leaves[q]] = q
	}
	return s.leaves[q]
}

// each yields a formula in each period, or once if it is the same in all.
func (s *shapes) each(e *formula.Expr, periods func() []series.Period, yield func(pwl.Sum)) {
	if e == nil {
		return
	}
	if !e.Varies() {
		periods = series.WholeYear
	}
	for _, p := range periods() {
		yield(s.Build(e, p.Start, func(q *formula.Quantity) pwl.Sum { return s.leaf(q).Sum() }))
	}
}

// risesFrom returns where a formula stops falling in one unknown.
func (s *shapes) risesFrom(e *formula.Expr, periods func() []series.Period, q *formula.Quantity) float64 {
	from := 0.0
	if slices.Contains(e.Quantities(), q) {
		s.each(e, periods, func(sum pwl.Sum) { from = max(from, s.RisesFrom(sum, s.leaf(q))) })
	}
	return from
}

// steepestFall returns the lowest slope of a formula as its unknowns rise at
// some rates.
func (s *shapes) steepestFall(e *formula.Expr, periods func() []series.Period, rate func(*formula.Quantity) pwl.Range) float64 {
	if !slices.ContainsFunc(e.Quantities(), func(q *formula.Quantity) bool { return rate(q) != pwl.Range{} }) {
		return 0
	}
	lowest := math.Inf(1)
	s.each(e, periods, func(sum pwl.Sum) {
		lowest = min(lowest, s.Slope(sum, func(n *pwl.Node) pwl.Range { return rate(s.quantities[n]) }).Low)
	})
	return lowest
}

// rewardedUpTo returns the rating beyond which a larger source gains nothing
// by its price, its tariff, an expense or a rule.
func (l *lowering) rewardedUpTo(p *study.Plant) float64 {
	if l.rewardsRise(formula.Investment) || l.study.Purchases(p.Schedule) < 0 {
		return math.Inf(1)
	}
	var s shapes
	upTo := max(s.risesFrom(p.Cost, series.WholeYear, p.Size), s.risesFrom(p.Upkeep, series.WholeYear, p.Size))
	for _, t := range p.Meter.Tariffs {
		for _, fee := range t.Fees() {
			for _, q := range fee.Expr.Quantities() {
				if q.Kind == formula.Rating {
					upTo = max(upTo, s.risesFrom(fee.Expr, fee.Periods, q))
				}
			}
		}
	}
	for _, e := range l.study.Expenses {
		upTo = max(upTo, s.risesFrom(e.Cost, series.WholeYear, p.Size), s.risesFrom(e.Annual, series.WholeYear, p.Size))
	}
	for _, rule := range l.study.Rules {
		upTo = max(upTo, l.eases(rule.Sum, p.Size))
		if rule.Equal {
			upTo = max(upTo, l.eases(rule.Sum.Scale(-1), p.Size))
		}
	}
	return upTo
}

// eases returns the size beyond which "sum ≤ 0" holds whatever the rest is, or
// 0 if size does not help it to.
func (l *lowering) eases(sum formula.Linear, size *formula.Quantity) float64 {
	at := slices.IndexFunc(sum.Terms, func(t formula.Term) bool { return t.Quantity == size })
	if at < 0 || sum.Terms[at].Coef > 0 {
		return 0
	}
	rest := sum.Constant
	for i, t := range sum.Terms {
		if i != at {
			rest += l.plainRange(t.Quantity).Scale(t.Coef).High
		}
	}
	return rest / -sum.Terms[at].Coef
}

// plainRange returns the range that the script itself gives an unknown.
func (l *lowering) plainRange(q *formula.Quantity) pwl.Range {
	switch q.Kind {
	case formula.Chosen:
		return pwl.Range{High: 1}
	case formula.Size:
		at := slices.IndexFunc(l.study.Plants, func(p *study.Plant) bool { return p.Size == q })
		if at < 0 {
			return pwl.Range{}
		}
		return pwl.Range{High: l.study.Plants[at].Max}
	case formula.Heat:
		return pwl.Range{High: math.Inf(1)}
	case formula.Variable:
		at := slices.IndexFunc(l.study.Variables, func(v *study.Variable) bool { return v.Value == q })
		return pwl.Range{Low: l.study.Variables[at].Min, High: l.study.Variables[at].Max}
	}
	return pwl.Range{Low: math.Inf(-1), High: math.Inf(1)}
}

// rewardsRise reports whether a rule, an expense or the goal can gain by a
// rise in some kind of unknown.
func (l *lowering) rewardsRise(kind formula.Kind) bool {
	helps := func(sum formula.Linear, bothWays bool) bool {
		return slices.ContainsFunc(sum.Terms, func(t formula.Term) bool { return t.Quantity.Kind == kind && (bothWays || t.Coef < 0) })
	}
	rate := func(q *formula.Quantity) pwl.Range {
		if q.Kind == kind {
			return pwl.Range{High: 1}
		}
		return pwl.Range{}
	}
	var s shapes
	return l.options.Goal != nil && helps(*l.options.Goal, false) ||
		slices.ContainsFunc(l.study.Rules, func(r study.Rule) bool { return helps(r.Sum, r.Equal) }) ||
		slices.ContainsFunc(l.study.Expenses, func(e *study.Expense) bool {
			return s.steepestFall(e.Cost, series.WholeYear, rate) < 0 || s.steepestFall(e.Annual, series.WholeYear, rate) < 0
		})
}

// whereWastePays returns a test of whether a plan could gain by supplying more
// heat than a step needs.
func (l *lowering) whereWastePays() func(step int) bool {
	pays := make([]bool, len(l.time.Steps))
	anywhere := l.rewardsRise(formula.Heat) || l.rewardsRise(formula.CO2)
	for _, m := range l.study.Meters {
		if !m.Has(study.Source) {
			continue
		}
		margin := l.leastMargin(m)
		for i, step := range l.time.Steps {
			pays[i] = pays[i] || margin(step.First) < 0
		}
		for _, t := range m.Tariffs {
			anywhere = anywhere || t.CO2.Min() < 0
		}
	}
	// Stores carry a gain in one hour to any other.
	anywhere = anywhere || carries(l.study) && slices.Contains(pays, true)
	return func(step int) bool { return anywhere || pays[step] }
}

// leastMargin returns the least present value of one more kWh on a meter in
// each hour.
func (l *lowering) leastMargin(m *study.Meter) func(hour int) float64 {
	rate := func(q *formula.Quantity) pwl.Range {
		if q.Kind == formula.Energy {
			return pwl.Range{Low: q.Weight.Min(), High: q.Weight.Max()}
		}
		return pwl.Range{} // no fee falls as a peak rises
	}
	var s shapes
	fees, factors, once := make([]float64, len(m.Tariffs)), make([]float64, len(m.Tariffs)), 0.0
	for i, t := range m.Tariffs {
		factors[i] = l.study.Yearly(t.Escalation)
		for _, fee := range t.Fees() {
			switch slope := s.steepestFall(fee.Expr, fee.Periods, rate); fee.Name {
			case "daily", "monthly", "annual":
				fees[i] += slope
			default:
				once += min(0, slope) * max(1, factors[i])
			}
		}
	}
	return func(hour int) float64 {
		sum := once
		for i, t := range m.Tariffs {
			margin := t.Energy.At(hour) + fees[i]
			if t.Minimum != nil || t.AnnualMinimum != nil {
				margin = min(0, t.Energy.At(hour), margin) // below the minimum, more is free
			}
			sum += factors[i] * margin
		}
		return sum
	}
}
