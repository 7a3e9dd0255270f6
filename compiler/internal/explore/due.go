package explore

import (
	"cmp"
	"fmt"
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/system"
	"lccc/lang/diag"
)

// A renewal is no limit that a conflict could lift, yet it is what most often
// breaks a budget. So the payments that fall due in that year are named too.

// due is a payment whose time the script sets.
type due struct {
	span   diag.Span
	text   string
	amount float64 // 0 where it depends on the plan
}

// budgetYear is the year in which a budget is broken, in a system of one future.
type budgetYear struct {
	*system.System
	year   int
	limits []limit // of the conflict
	rule   *system.Rule
}

func isBudget(l limit) bool {
	return l.rule != nil && (l.rule.Uses(formula.Spending) || l.rule.Uses(formula.Investment))
}

// note adds the payments that count against the budget, the largest first.
func (b budgetYear) note(d *diag.Diagnostic) {
	var all []due
	for _, site := range b.Futures[0].Sites {
		if b.counts(site.Name) {
			all = slices.Concat(all, b.parts(site), b.plants(site), b.expenses(site.Expenses, site.Qualify))
		}
	}
	if b.counts("") {
		all = append(all, b.expenses(b.Futures[0].Expenses, func(name string) string { return name })...)
	}
	slices.SortStableFunc(all, func(a, b due) int { return cmp.Compare(b.amount, a.amount) })
	for _, payment := range all[:min(len(all), mostNotes)] {
		if payment.amount > 0 {
			payment.text += ", at " + figure.Rough(payment.amount) + " " + b.Currency
		}
		d.WithNote(payment.span, payment.text)
	}
}

// counts reports whether the budget limits what a site pays.
func (b budgetYear) counts(site string) bool {
	broken := b.rule.Limits.In(b.year)
	return broken != nil && slices.ContainsFunc(broken.Sum.Terms, func(t formula.Term) bool {
		q := t.Quantity
		capital := q.Kind == formula.Spending || q.Kind == formula.Investment && b.year == 0
		return capital && t.Coef > 0 && (q.Site == "" || q.Site == site)
	})
}

// purchase returns which of a schedule's purchases falls in the year, from 0, or else −1.
func (b budgetYear) purchase(schedule money.Schedule) int {
	return slices.IndexFunc(b.Purchases(schedule, b.Horizon), func(p money.Purchase) bool {
		return p.Year() == b.year && (p.Time == 0 || b.rule.Uses(formula.Spending))
	})
}

func (b budgetYear) says(kind, id, event string) string {
	return fmt.Sprintf("%s %s is %s in year %d", kind, id, event, b.Start+b.year)
}

func (b budgetYear) parts(site *system.Site) (all []due) {
	for _, part := range site.Parts {
		if amount := part.Renewal.In(b.year); amount > 0 && b.purchase(part.Schedule) >= 0 {
			all = append(all, due{part.At("renewal"), b.says(part.Kind, site.Qualify(part.Name), "due for renewal"), amount})
		}
	}
	return all
}

// plants lists those that the conflict may force to stand. A plan can do without the rest.
func (b budgetYear) plants(site *system.Site) (all []due) {
	for _, p := range site.Plants {
		forces := func(l limit) bool {
			return l.isNeed() && l.owner == site.Name && p.Converter != nil || l.owner == p.ID && l.attribute == "always"
		}
		if !slices.ContainsFunc(b.limits, forces) || b.Begin(b.StageOf(b.year)+1) > p.Until {
			continue
		}
		text := b.says(p.Kind, p.ID, "due for renewal")
		again := func(first int) bool {
			return p.Earliest <= first && first <= p.Latest && b.purchase(money.Schedule{First: float64(first), Life: p.Life}) > 0
		}
		if p.Existing && b.purchase(money.Schedule{First: p.Remaining, Life: p.Life}) >= 0 {
			all = append(all, due{span: p.At("remaining"), text: text})
		} else if stage := slices.IndexFunc(b.Stages, again); !p.Existing && stage >= 0 {
			all = append(all, due{span: p.At("life"), text: fmt.Sprintf("%s, if it is bought in year %d", text, b.Start+b.Begin(stage))})
		}
	}
	return all
}

func (b budgetYear) expenses(expenses []*system.Expense, qualify func(string) string) (all []due) {
	for _, e := range expenses {
		nth, cost := b.purchase(e.Schedule), e.Cost.In(b.year)
		if cost == nil || nth < 0 || nth > 0 && e.Once {
			continue
		}
		payment := due{span: e.At("cost"), text: b.says(e.Kind, qualify(e.Name), "due")}
		if sum, linear := cost.Linear(); linear && len(sum.Terms) == 0 {
			if payment.amount = sum.Constant; payment.amount <= 0 {
				continue // an income breaks no budget
			}
		}
		all = append(all, payment)
	}
	return all
}
