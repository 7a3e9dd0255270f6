package lower

import (
	"math"
	"slices"
	"strconv"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

func (l *lowering) addVariables() {
	for _, v := range l.Variables {
		column := model.Variable{Label: model.Label{Name: v.ID, Origin: originOf(v.Span)}, Lower: v.Min, Upper: v.Max, Integer: v.Whole}
		l.within(l.futures[0].partOf(v.Site), func() { l.variables[v.ID] = l.column(column) })
	}
}

// partOf returns the number of a site, or 0 for a name that is none.
func (f *future) partOf(name string) int32 {
	if s := f.named[name]; s != nil {
		return s.number
	}
	return 0
}

// algebra adds the expenses and rules of a site, or with the name "" those that
// are for all sites.
func (f *future) algebra(a *system.Algebra, book *ledger, site string) {
	prefix := ""
	if site != "" {
		prefix = site + "."
	}
	f.refusePeakRewards(a)
	scopeOf := func(e *system.Expense, attribute string) scope {
		return scope{f.label(prefix+e.Name, e.Decl), e.At(attribute), none}
	}
	// What is due at the start is entered first, since the rest may refer to
	// the investment.
	closeInvestment := f.openInvestment(a, site)
	for _, atStart := range []bool{true, false} {
		for _, e := range a.Expenses {
			f.payCost(e, atStart, book, scopeOf(e, "cost"))
		}
		if atStart {
			closeInvestment()
		}
	}
	for _, e := range a.Expenses {
		f.payAnnual(e, scopeOf(e, "annual"))
	}
	for i, rule := range a.Rules {
		f.require(rule, nth(f.label(prefix+"require", system.Decl{Span: rule.Span}), i))
	}
}

// openInvestment gives the investment a variable if an expense that is a part of
// it refers to it. It returns what ties the variable to the sum of its parts.
func (f *future) openInvestment(a *system.Algebra, site string) (closeIt func()) {
	own := &formula.Quantity{Kind: formula.Investment, Site: site}
	circular := slices.ContainsFunc(a.Expenses, func(e *system.Expense) bool {
		isOwn := func(q *formula.Quantity) bool { return keyOf(q) == keyOf(own) }
		return e.Schedule.First == 0 && slices.ContainsFunc(e.Cost.In(0).Quantities(), isOwn)
	})
	if !circular {
		return func() {}
	}
	name, everything := f.label("investment", system.Decl{}), pwl.Range{Low: math.Inf(-1), High: math.Inf(1)}
	v := f.continuous(name, everything.Low, everything.High)
	f.circular[site] = v
	f.unknowns[datedKey{unknownKey: keyOf(own)}] = f.newLeaf(everything, &leaf{write: just(variable(v))})
	return func() {
		f.sum().add(1, f.express(f.total(own, 0), either, unconditional)).plus(-1, v).isZero(name)
	}
}

func (f *future) payCost(e *system.Expense, atStart bool, book *ledger, in scope) {
	if e.Cost.In(0) == nil {
		return
	}
	purchases := f.Purchases(e.Schedule, f.Horizon)
	if e.Once && len(purchases) > 0 {
		purchases = []money.Purchase{{Time: e.Schedule.First, Worth: f.Discount(e.Schedule.First)}}
	}
	var total pwl.Sum
	for _, purchase := range purchases {
		if atStart && purchase.Time > 0 {
			return // it is paid with the later ones, as one formula
		}
		amount := f.inYear(e.Cost.In(purchase.Year()), purchase.Year())
		if total = total.Plus(purchase.Worth, amount); atStart == (purchase.Time == 0) {
			book.outlays = append(book.outlays, outlay{purchase.Time, amount, in})
		}
	}
	if !atStart {
		f.pay(total, in)
	}
}

func (f *future) payAnnual(e *system.Expense, in scope) {
	if e.Annual.In(0) == nil {
		return
	}
	var total pwl.Sum
	for year, worth := range f.Yearly(e.Escalation, f.Horizon) {
		total = total.Plus(worth, f.inYear(e.Annual.In(year), year))
	}
	f.pay(total, in)
}

// inYear returns a formula of a rule or an expense in some year.
func (f *future) inYear(e *formula.Expr, year int) pwl.Sum {
	return f.builder.Build(e, 0, func(q *formula.Quantity) pwl.Sum { return f.unknown(q, year) })
}

func (f *future) linearInYear(l formula.Linear, year int) pwl.Sum {
	terms := []pwl.Sum{pwl.Number(l.Constant)}
	for _, t := range l.Terms {
		terms = append(terms, f.unknown(t.Quantity, year).Scale(t.Coef))
	}
	return pwl.Total(terms)
}

// limit is a rule in one year: value ≤ 0, or value = 0, wherever when is 1.
type limit struct {
	value, when pwl.Sum
	year        int
}

// implies reports whether one limit cannot hold without another holding too.
func (a limit) implies(b limit, equal bool) bool {
	if equal {
		return a.when.Equal(b.when) && a.value.Equal(b.value)
	}
	return a.when.Equal(b.when) && b.value.Plus(-1, a.value).Range().High <= 0
}

// limitsOf returns a rule in each year, but for those that follow from another
// year of the same stage. A stage's years are mostly alike.
func (f *future) limitsOf(rule *system.Rule) (all []limit) {
	stageStart := 0
	for year := range rule.Years(f.Horizon) {
		if year == f.Begin(f.StageOf(year)) {
			stageStart = len(all)
		}
		written := rule.Limits.In(year)
		if written == nil {
			continue
		}
		next := limit{f.linearInYear(written.Sum, year), pwl.Number(1), year}
		if written.When != nil {
			next.when = f.inYear(written.When, year)
		}
		stage := all[stageStart:]
		if !slices.ContainsFunc(stage, func(known limit) bool { return known.implies(next, rule.Equal) }) {
			stage = slices.DeleteFunc(stage, func(known limit) bool { return next.implies(known, rule.Equal) })
			all = append(all[:stageStart+len(stage)], next)
		}
	}
	return all
}

func (f *future) require(rule *system.Rule, name model.Label) {
	limits := f.limitsOf(rule)
	for _, l := range limits {
		in := scope{name, rule.Span, none}
		if len(limits) > 1 {
			in.label = named(name, ".y"+strconv.Itoa(f.Start+l.year))
		}
		switch {
		case l.when.IsConstant() && l.when.Constant == 0:
		case !l.when.IsConstant():
			f.requireWhen(l.value, l.when, in)
			if rule.Equal {
				f.requireWhen(l.value.Scale(-1), l.when, in)
			}
		case rule.Equal:
			f.sum().add(1, f.express(l.value, either, in)).isZero(in.label)
		case !rule.EveryYear || l.value.Range().High > 0:
			f.sum().add(1, f.express(l.value, down, in)).atMostZero(in.label)
			f.RuleRows[rule.Span] = append(f.RuleRows[rule.Span], len(f.Model.Rows)-1)
		}
	}
}

// requireWhen writes value ≤ most × (1 − when), where most is the highest that
// the value can be.
func (f *future) requireWhen(value, when pwl.Sum, in scope) {
	if most := value.Range().High; most > 0 && f.bounded(most, in) {
		f.sum().add(1, f.express(value, down, in)).shift(-most).add(most, f.express(when, up, in)).atMostZero(in.label)
	}
}

// buyRequired says that each required asset is bought in some future.
func (l *lowering) buyRequired() {
	for _, id := range l.Required {
		l.sum().add(1, l.boughtInAnyFuture(id)).shift(-1).isZero(model.Label{Name: id + ".required"})
	}
}

// exclude says, for each excluded set of assets, that the plan buys one more or
// one less.
func (l *lowering) exclude() {
	if len(l.Excluded) == 0 {
		return
	}
	bought := map[string]linear{}
	for a := range l.Assets() {
		bought[a.ID] = l.boughtInAnyFuture(a.ID)
	}
	for i, ids := range l.Excluded {
		changes := l.sum().shift(-1)
		for a := range l.Assets() {
			if slices.Contains(ids, a.ID) {
				changes.shift(1).add(-1, bought[a.ID])
			} else {
				changes.add(1, bought[a.ID])
			}
		}
		changes.atLeastZero(nth(model.Label{Name: "other"}, i))
	}
}

func (l *lowering) boughtInAnyFuture(id string) linear {
	first := l.futures[0].assets[id]
	if len(l.futures) == 1 || l.Known == len(l.Stages) {
		return first.chosen
	}
	name, bought := model.Label{Name: id + ".bought"}, none
	l.within(first.site.number, func() { bought = l.continuous(name, 0, 1) })
	inAll := l.sum().plus(-1, bought)
	for i, f := range l.futures {
		l.sum().plus(1, bought).add(-1, f.assets[id].chosen).atLeastZero(nth(name, i))
		inAll.add(1, f.assets[id].chosen)
	}
	inAll.atLeastZero(name)
	return variable(bought)
}

func (l *lowering) minimiseGoal() {
	if l.options.Goal == nil {
		return
	}
	var inEach []pwl.Sum
	for _, f := range l.futures {
		inEach = append(inEach, f.linearInYear(*l.options.Goal, l.options.GoalYear))
	}
	in := scope{label: model.Label{Name: "goal"}, on: none}
	if len(inEach) == 1 {
		l.minimise(1, l.express(inEach[0], down, in))
		return
	}
	highest := l.continuous(in.label, math.Inf(-1), math.Inf(1))
	for i, goal := range inEach {
		l.sum().add(1, l.express(goal, down, in)).plus(-1, highest).atMostZero(nth(in.label, i))
	}
	l.minimise(1, variable(highest))
}
