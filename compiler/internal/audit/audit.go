// Package audit prices a plan again, by plain arithmetic on the study, and
// checks that it keeps every constraint in every hour.
//
// It is the second opinion on package lower and on the solver, so it shares no
// formula with them: it knows nothing of steps, normal forms or present-value
// factors. Every figure that a user sees comes from here.
package audit

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
)

// Audit is a plan that has been checked and priced.
type Audit struct {
	Study    *study.Study
	Decision *study.Decision

	LCC, Investment, Energy, CO2 float64
	Chosen                       []string // sorted
	Flow                         money.Flow
	Warnings                     []string

	tolerance float64
	fault     error
	discounts []float64 // by year
	parts     []plan.Part
	items     []item
	bills     []plan.Bill
	heat      heatBalance
	bought    map[*study.Meter]series.Series
}

// Check prices a plan. It fails if the plan breaks a constraint by more than
// the tolerance, which is relative.
func Check(s *study.Study, d *study.Decision, tolerance float64) (*Audit, error) {
	a := &Audit{Study: s, Decision: d, tolerance: tolerance, bought: map[*study.Meter]series.Series{}}
	a.openLedger()
	a.envelope()
	for _, p := range s.Plants {
		a.plant(p)
	}
	a.checkHeat()
	for _, m := range s.Meters {
		a.meter(m)
	}
	a.expenses()
	a.checkRules()
	slices.Sort(a.Chosen)
	if math.IsNaN(a.LCC) || math.IsInf(a.LCC, 0) {
		a.fail("its cost is %v", a.LCC)
	}
	return a, a.fault
}

func (a *Audit) fail(format string, args ...any) {
	if a.fault == nil {
		a.fault = fmt.Errorf(format, args...)
	}
}

// exceeds reports whether x is above a limit by more than the tolerance allows
// among numbers of some size.
func (a *Audit) exceeds(x, limit, size float64) bool {
	return !(x-limit <= a.tolerance*max(1, size, math.Abs(x), min(math.Abs(limit), 1e15)))
}

// unknown returns the value of an unknown of a rule or an expense.
func (a *Audit) unknown(q *formula.Quantity) reading {
	r := reading{value: a.Decision.Values[q], free: !q.Whole, floor: math.Inf(-1)}
	switch q.Kind {
	case formula.CO2:
		r.value = a.CO2
	case formula.Investment:
		if _, circular := a.Decision.Values[q]; !circular {
			r.value = a.Investment
		}
	case formula.Variable:
		at := slices.IndexFunc(a.Study.Variables, func(v *study.Variable) bool { return v.Value == q })
		r.floor = a.Study.Variables[at].Min
	case formula.Size, formula.Heat:
		at := slices.IndexFunc(a.Study.Plants, func(p *study.Plant) bool { return p.Size == q || p.Heat == q })
		if at < 0 || !a.Decision.Has(a.Study.Plants[at].Chosen) {
			return reading{}
		}
		if r.floor = 0; q.Kind == formula.Heat {
			r.value = a.heatFrom(a.Study.Plants[at]).Sum()
		}
	}
	return r
}

// Value returns what a sum of unknowns comes to in the plan.
func (a *Audit) Value(sum formula.Linear) float64 {
	value, _ := a.sum(sum)
	return value
}

func (a *Audit) sum(sum formula.Linear) (value, size float64) {
	value, size = sum.Constant, math.Abs(sum.Constant)
	for _, t := range sum.Terms {
		term := t.Coef * a.unknown(t.Quantity).value
		value, size = value+term, max(size, math.Abs(term))
	}
	return value, size
}

func (a *Audit) expenses() {
	// What is paid now comes first, since the rest may refer to the investment.
	for _, now := range []bool{true, false} {
		for _, e := range a.Study.Expenses {
			if e.Cost != nil && (e.Schedule.First == 0) == now {
				a.buy(plan.Expenses, e.Name, a.cheapest(e.Cost, 0, a.unknown), e.Schedule)
			}
			if e.Annual != nil && !now {
				a.payYearly(plan.Expenses, e.Name, a.cheapest(e.Annual, 0, a.unknown), e.Escalation)
			}
		}
	}
	if stated, circular := a.Decision.Values[a.Study.Investment]; circular && a.exceeds(math.Abs(stated-a.Investment), 0, math.Abs(stated)) {
		a.fail("its investment is %v, but what is paid now comes to %v", stated, a.Investment)
	}
}

func (a *Audit) checkRules() {
	for _, v := range a.Study.Variables {
		if x := a.Decision.Values[v.Value]; a.exceeds(x, v.Max, 0) || a.exceeds(-x, -v.Min, 0) {
			a.fail("%s is %v, outside its limits", v.Title(), x)
		}
	}
	for _, rule := range a.Study.Rules {
		value, size := a.sum(rule.Sum)
		if a.exceeds(value, 0, size) || rule.Equal && a.exceeds(-value, 0, size) {
			a.fail("it breaks the rule at %s by %v", rule.Span, math.Abs(value))
		}
	}
}
