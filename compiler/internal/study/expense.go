package study

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
)

func (c *checker) checkVariables() {
	c.variableNamed = map[string]*system.Variable{}
	for _, item := range c.script().OfKind("var") {
		r := c.read(item)
		binary := r.flag("binary")
		v := &system.Variable{Decl: r.decl(), ID: c.Qualify(item.Name), Site: c.Name, Whole: r.flag("integer") || binary}
		v.Min, v.Max = r.number("min"), r.numberOr("max", math.Inf(1))
		if binary {
			v.Min, v.Max = max(v.Min, 0), min(v.Max, 1)
		}
		if v.Whole {
			v.Min, v.Max = math.Ceil(v.Min), math.Floor(v.Max)
		}
		if v.Min > v.Max && !r.failed {
			r.fail("min", item.Title()+" has no value between its min and its max").WithHint("without min, a var is at least 0")
		}
		c.variables, c.variableNamed[v.Name] = append(c.variables, v), v
	}
}

func (c *checker) checkExpenses() {
	for _, item := range c.script().OfKind("expense") {
		r := c.read(item)
		e := &system.Expense{Decl: r.decl(), Schedule: r.schedule(), Once: r.flag("once"), Escalation: r.numbers("escalation")}
		e.Cost, e.Annual = r.payments("cost", c.planContext()), r.payments("annual", c.planContext())
		switch {
		case r.failed:
		case !r.has("cost") && !r.has("annual"):
			c.Fail(item.Span, item.Title()+" needs cost or annual").WithHint("cost is paid now, and annual every year")
		case slices.ContainsFunc(e.Cost, func(cost *formula.Expr) bool { return cost.Uses(formula.Spending) }):
			r.fail("cost", "an expense's cost is itself a part of spending, so it cannot use spending").WithHint("use annual for a yearly sum, or give each option and plant its grant")
		case e.Once && !r.has("cost"):
			r.fail("once", "once applies to cost, which this expense does not state").WithHint("write cost in place of annual")
		case e.Once && r.has("life"):
			r.fail("life", "an expense that is paid once has no life").WithHint("leave out either life or once")
		case r.has("escalation") && !r.has("annual"):
			c.problems.AddWarning(r.span("escalation"), "escalation applies to annual, which this expense does not state")
		case e.Cost.In(0).Uses(formula.Investment) && e.Schedule.First == 0:
			c.problems.AddWarning(r.span("cost"), "this is paid in year 0, so it is itself a part of the investment that it refers to").
				WithHint("for a grant of a share s of all the rest, write: -s/(1 - s) * investment")
		}
		c.Expenses = append(c.Expenses, e)
	}
}

// warnOfEarlyExpenses points out the costs that follow a purchase, but not its year.
func (c *checker) warnOfEarlyExpenses() {
	if len(c.Stages) == 1 || len(c.Expenses) == 0 {
		return
	}
	tied := c.tiedToPurchases()
	follows := func(q *formula.Quantity) bool { return isPurchase(q) || tied[q] }
	for _, e := range c.Expenses {
		if !slices.ContainsFunc(e.Cost, func(cost *formula.Expr) bool { return slices.ContainsFunc(cost.Quantities(), follows) }) {
			continue
		}
		paid := "at the start"
		if e.Schedule.First > 0 {
			paid = fmt.Sprintf("in year %d", c.Start+int(e.Schedule.First))
		}
		c.problems.AddWarning(e.At("cost"), "the cost of "+e.Title()+" depends on what is bought, but it is paid "+paid+", in whichever stage that is bought").
			WithHint("write it as the grant of the option or the plant, or as a part of its cost")
	}
}

// isPurchase reports whether an unknown says what is bought, but not when.
func isPurchase(q *formula.Quantity) bool {
	return q.Kind == formula.Chosen || q.Kind == formula.Size || q.Kind == formula.Investment
}

// tiedToPurchases returns the vars that rules tie to what is bought, directly
// or by way of other vars.
func (c *checker) tiedToPurchases() map[*formula.Quantity]bool {
	rulesOf := map[*formula.Quantity][]*system.Rule{}
	var pending []*system.Rule
	for _, rule := range c.Rules {
		for _, q := range unknownsOf(rule) {
			if q.Kind == formula.Variable {
				rulesOf[q] = append(rulesOf[q], rule)
			} else if isPurchase(q) || q.Kind == formula.Installed || q.Kind == formula.Spending {
				pending = append(pending, rule)
			}
		}
	}
	tied, seen := map[*formula.Quantity]bool{}, map[*system.Rule]bool{}
	for i := 0; i < len(pending); i++ {
		if seen[pending[i]] {
			continue
		}
		seen[pending[i]] = true
		for _, q := range unknownsOf(pending[i]) {
			if q.Kind == formula.Variable && !tied[q] {
				tied[q], pending = true, append(pending, rulesOf[q]...)
			}
		}
	}
	return tied
}
