package lower

import (
	"maps"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// This file finds where a study rewards what is otherwise only a cost: a
// larger plant, or more energy than is needed. It may see a reward where there
// is none, which makes the model slower but never wrong.

// rewards holds the kinds of unknown by whose rise a rule, an expense or the
// goal can gain, each with a place where that happens.
type rewards map[formula.Kind]diag.Span

func rewardsOf(a *system.Algebra, goal *formula.Linear) rewards {
	found := rewards{}
	inSum := func(sum formula.Linear, bothWays bool, span diag.Span) {
		for _, t := range sum.Terms {
			if bothWays || t.Coef < 0 {
				found[t.Quantity.Kind] = span
			}
		}
	}
	if goal != nil {
		inSum(*goal, false, diag.Span{})
	}
	for _, rule := range a.Rules {
		for _, l := range rule.Limits {
			if l != nil {
				inSum(l.Sum, rule.Equal, rule.Span)
			}
		}
	}
	for _, e := range a.Expenses {
		for _, written := range e.Formulas() {
			found.addFalls(written, e.Span)
		}
	}
	return found
}

// addFalls adds the kinds of unknown that a formula can fall with.
func (r rewards) addFalls(e *formula.Expr, span diag.Span) {
	var s shapes
	tried := map[formula.Kind]bool{}
	for _, q := range e.Quantities() {
		rate := func(other *formula.Quantity) pwl.Range {
			if other.Kind == q.Kind {
				return pwl.Range{High: 1}
			}
			return pwl.Range{}
		}
		if !tried[q.Kind] && s.steepestFall(e, series.WholeYear, rate) < 0 {
			r[q.Kind] = span
		}
		tried[q.Kind] = true
	}
}

func (r rewards) or(other rewards) rewards {
	maps.Copy(r, other)
	return r
}

func (r rewards) any(kinds ...formula.Kind) bool {
	return slices.ContainsFunc(kinds, func(kind formula.Kind) bool { _, found := r[kind]; return found })
}

func (r rewards) capital() bool { return r.any(formula.Investment, formula.Spending) }

// refusePeakRewards reports a gain from a higher peak, which the model can only
// hold from below.
func (f *future) refusePeakRewards(a *system.Algebra) {
	found := rewardsOf(a, nil)
	for _, kind := range []formula.Kind{formula.PeakBought, formula.PeakSold} {
		if span, gains := found[kind]; gains {
			f.problems.AddError(span, "this gains by a higher peak, so a plan would waste power for it").
				WithHint("a peak can have an upper limit (<=) or a cost that rises with it, and nothing else")
		}
	}
}

// rewardedUpTo returns the size beyond which a larger converter gains nothing by
// its price, its tariff, an expense or a rule. Other plant gains by size itself.
func (s *site) rewardedUpTo(p *system.Plant) float64 {
	if p.Converter == nil || s.rewards.capital() {
		return math.Inf(1)
	}
	var shape shapes
	size := &formula.Quantity{Kind: formula.Size, Name: p.ID}
	upTo := s.priceFallsUpTo(&shape, p, shape.leaf(size))
	for _, t := range p.Meter.Tariffs {
		for _, fee := range t.Fees() {
			upTo = max(upTo, shape.risesFrom(fee.Expr, fee.Periods, &formula.Quantity{Kind: formula.Rating}))
		}
	}
	if !s.rewards.any(formula.Size) {
		return upTo
	}
	for _, a := range []*system.Algebra{&s.Algebra, &s.Future.Algebra} {
		for _, e := range a.Expenses {
			for _, written := range e.Formulas() {
				upTo = max(upTo, shape.risesFrom(written, series.WholeYear, size))
			}
		}
		for _, rule := range a.Rules {
			upTo = max(upTo, s.easedUpTo(rule, p.ID))
		}
	}
	return upTo
}

// priceFallsUpTo returns the size beyond which no payment for a plant falls.
func (s *site) priceFallsUpTo(shape *shapes, p *system.Plant, size *pwl.Node) (upTo float64) {
	for _, t := range s.tenuresOf(p) {
		cost := s.owningFor(&shape.Builder, p, t, size.Sum())
		upTo = max(upTo, shape.RisesFrom(cost.upkeep, size), shape.RisesFrom(cost.presentValue(), size))
		for _, paid := range cost.payments {
			upTo = max(upTo, shape.RisesFrom(paid.amount, size))
		}
	}
	return upTo
}

// easedUpTo returns the size beyond which a larger plant no longer helps a rule to hold.
func (s *site) easedUpTo(rule *system.Rule, id string) (upTo float64) {
	for _, l := range rule.Limits {
		if l != nil {
			upTo = max(upTo, s.eases(l.Sum, id))
		}
		if l != nil && rule.Equal {
			upTo = max(upTo, s.eases(l.Sum.Scale(-1), id))
		}
	}
	return upTo
}

// eases returns the size beyond which "sum ≤ 0" holds whatever the rest is, or
// 0 if size does not help it to.
func (s *site) eases(sum formula.Linear, id string) float64 {
	isSize := func(t formula.Term) bool { return t.Quantity.Kind == formula.Size && t.Quantity.Name == id }
	coef, rest := 0.0, sum.Constant
	for _, t := range sum.Terms {
		if isSize(t) {
			coef += t.Coef
		}
	}
	if coef >= 0 {
		return 0
	}
	for _, t := range sum.Terms {
		if !isSize(t) {
			rest += s.statedRange(t.Quantity).Scale(t.Coef).High
		}
	}
	return rest / -coef
}

// statedRange returns the range that the script itself gives an unknown.
func (f *future) statedRange(q *formula.Quantity) pwl.Range {
	switch {
	case q.Kind == formula.Chosen || q.Kind == formula.Installed:
		return pwl.Range{High: 1}
	case q.Kind == formula.Variable:
		return pwl.Range{Low: f.declared[q.Name].Min, High: f.declared[q.Name].Max}
	case q.Kind == formula.DesignLoad && f.named[q.Site] != nil:
		return f.named[q.Site].needs.designLoad()
	case q.Kind == formula.Size:
		for _, s := range f.sites {
			if at := slices.IndexFunc(s.Plants, func(p *system.Plant) bool { return p.ID == q.Name }); at >= 0 {
				return pwl.Range{High: s.Plants[at].Max}
			}
		}
		return pwl.Range{}
	case slices.Contains(signed, q.Kind):
		return pwl.Range{Low: math.Inf(-1), High: math.Inf(1)}
	}
	return pwl.Range{High: math.Inf(1)}
}
