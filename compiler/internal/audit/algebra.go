package audit

import (
	"fmt"
	"math"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// Value returns what a sum of unknowns comes to in one year of a future.
func (a *Audit) Value(future, year int, sum formula.Linear) float64 {
	value, _ := a.futures[future].sum(sum, year)
	return value
}

// sum also returns the size of the largest term.
func (f *future) sum(sum formula.Linear, year int) (value, size float64) {
	value, size = sum.Constant, math.Abs(sum.Constant)
	for _, t := range sum.Terms {
		term := t.Coef * f.read(t.Quantity, year).value
		value, size = value+term, max(size, math.Abs(term))
	}
	return value, size
}

// in returns the reader of the unknowns in a year.
func (f *future) in(year int) func(*formula.Quantity) reading {
	return func(q *formula.Quantity) reading { return f.read(q, year) }
}

func (a *Audit) variable(q *formula.Quantity) reading {
	return reading{value: a.Decision.Variables[q.Name], free: !q.Whole, floor: a.variables[q.Name].Min}
}

// read returns an unknown of a rule or an expense.
func (f *future) read(q *formula.Quantity, year int) reading {
	stage := f.audit.System.StageOf(year)
	switch q.Kind {
	case formula.Variable:
		return f.audit.variable(q)
	case formula.Chosen, formula.Installed, formula.Size, formula.Heat:
		return f.items[q.Name].reading(q.Kind, stage)
	case formula.Investment, formula.Spending, formula.CO2, formula.Primary:
		if stated, circular := f.course.Investment[q.Site]; circular && q.Kind == formula.Investment {
			return reading{value: stated, free: true, floor: math.Inf(-1)}
		}
		return reading{value: f.total(q.Kind, q.Site, year), free: true, floor: math.Inf(-1)}
	default:
		value := 0.0
		for _, s := range f.sitesOf(q.Site) {
			value = s.periods[stage].accumulate(value, q)
		}
		// Only the choice of options moves the design load, and never by a little.
		return reading{value: value, free: q.Kind != formula.DesignLoad}
	}
}

// reading returns an unknown of an item, which is nil if it is never installed.
func (it *item) reading(kind formula.Kind, stage int) reading {
	switch {
	case it == nil:
		return reading{}
	case kind == formula.Chosen:
		return reading{value: 1}
	case kind == formula.Size:
		return reading{value: it.Size, free: true}
	case !it.Covers(stage):
		return reading{}
	case kind == formula.Installed:
		return reading{value: 1}
	}
	return reading{value: it.site.periods[stage].device(it.asset.ID).heat().Sum(), free: true}
}

// sitesOf returns the site of some name, or all for "".
func (f *future) sitesOf(name string) []*site {
	if name == "" {
		return f.sites
	}
	if s := f.named[name]; s != nil {
		return []*site{s}
	}
	return nil
}

// total returns one of the totals that the ledgers keep, for a site or for all.
func (f *future) total(kind formula.Kind, site string, year int) float64 {
	sum := 0.0
	if site == "" {
		sum = f.own.total(kind, year)
	}
	for _, s := range f.sitesOf(site) {
		sum += s.ledger.total(kind, year)
	}
	return sum
}

func (l *ledger) total(kind formula.Kind, year int) float64 {
	switch kind {
	case formula.Spending:
		return l.years[year].Spending
	case formula.CO2:
		return l.years[year].CO2
	case formula.Primary:
		return l.years[year].Primary
	default:
		return l.investment
	}
}

// accumulate takes the period's design load, or its figure on a tariff, into
// that of the sites before it.
func (p *period) accumulate(value float64, q *formula.Quantity) float64 {
	if q.Kind == formula.DesignLoad {
		return value + p.building.designLoad
	}
	for _, m := range p.meters {
		for _, t := range m.Tariffs {
			switch {
			case t.Name != q.Name:
			case q.Kind == formula.Bought:
				value += m.bought.Sum()
			case q.Kind == formula.Sold:
				value += m.sold.Sum()
			case q.Kind == formula.PeakBought:
				value = max(value, m.withSurge(m.bought, t).Max())
			case q.Kind == formula.PeakSold:
				value = max(value, m.sold.Max())
			}
		}
	}
	return value
}

// expense is an expense with the ledger that it is entered in.
type expense struct {
	*system.Expense
	part    plan.Part
	ledger  *ledger
	capital float64 // the present value of its cost
}

func (f *future) expenses() []*expense {
	var all []*expense
	for _, s := range f.sites {
		for _, e := range s.Expenses {
			all = append(all, &expense{Expense: e, part: partOf(plan.Expenses, s.Qualify(e.Name), e.Decl, ""), ledger: s.ledger})
		}
	}
	for _, e := range f.Expenses {
		all = append(all, &expense{Expense: e, part: partOf(plan.Expenses, e.Name, e.Decl, ""), ledger: f.own})
	}
	return all
}

// payExpenses enters what is paid now, then later costs, which may refer to the
// investment, and last the annual amounts, which may refer to the spending.
func (f *future) payExpenses() {
	all := f.expenses()
	for _, e := range all {
		if e.Schedule.First == 0 {
			e.ledger.record(e.part, f.payCost(e))
		}
	}
	for _, e := range all {
		if e.Schedule.First != 0 {
			e.capital = f.payCost(e)
		}
	}
	for _, e := range all {
		e.ledger.record(e.part, e.capital+f.payAnnual(e))
	}
	for site, stated := range f.course.Investment {
		if paid := f.total(formula.Investment, site, 0); f.audit.exceeds(math.Abs(stated-paid), 0, math.Abs(stated)) {
			f.audit.failIn(f.Future, "its investment is %v, but what is paid now comes to %v", stated, paid)
		}
	}
}

func (f *future) payCost(e *expense) float64 {
	if len(e.Cost) == 0 {
		return 0
	}
	p := purchases{Schedule: e.Schedule, part: e.part, end: f.audit.System.Horizon, residual: !e.Once}
	p.price = func(year int) float64 { return f.audit.cheapest(e.Cost.In(year), 0, f.in(year)) }
	if e.Once {
		p.Life = math.Inf(1)
	}
	return e.ledger.buy(p)
}

func (f *future) payAnnual(e *expense) float64 {
	if len(e.Annual) == 0 {
		return 0
	}
	present := 0.0
	for year, rise := range escalated(e.Escalation, f.audit.System.Horizon) {
		amount := rise * f.audit.cheapest(e.Annual.In(year), 0, f.in(year))
		present += e.ledger.payRunning(year, amount)
		addExpense(&e.ledger.years[year], e.Name, amount)
	}
	return present
}

// limitIn returns a rule's limit in a year, or nil if it does not apply then.
func (f *future) limitIn(rule *system.Rule, year int) *system.Limit {
	limit := rule.Limits.In(year)
	if limit == nil || limit.When != nil && f.audit.asWritten(limit.When, f.in(year)) < 0.5 {
		return nil
	}
	return limit
}

func (f *future) checkRules() {
	for _, algebra := range f.Algebras() {
		for _, rule := range algebra.Rules {
			f.checkRule(rule)
		}
	}
}

func (f *future) checkRule(rule *system.Rule) {
	a := f.audit
	for year := range rule.Years(a.System.Horizon) {
		limit := f.limitIn(rule, year)
		if limit == nil {
			continue
		}
		if value, size := f.sum(limit.Sum, year); a.exceeds(value, 0, size) || rule.Equal && a.exceeds(-value, 0, size) {
			when := ""
			if rule.EveryYear {
				when = fmt.Sprintf(" in year %d", a.System.Start+year)
			}
			a.failIn(f.Future, "it breaks the rule at %s by %v%s", rule.Span, math.Abs(value), when)
		}
	}
}
