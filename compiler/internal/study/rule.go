package study

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/system"
	"lccc/lang"
)

// requirement is one require while it is being read. It makes a rule of each
// comparison that "and" joins.
type requirement struct {
	*checker
	context eval.Context
	rules   []*system.Rule
	byPlace map[script.Bound]*system.Rule
	suffix  string // of each rule's text

	year int           // being worked out
	when *formula.Expr // the yes-or-no unknown that it depends on in that year, or nil
}

func (c *checker) checkRules() {
	for _, rule := range c.script().Rules {
		c.checkRule(rule)
	}
}

func (c *checker) checkRule(rule script.Rule) {
	q := &requirement{checker: c, context: c.planContext(), byPlace: map[script.Bound]*system.Rule{}}
	q.context.Spec = &kinds.Attribute{Name: "require", Per: "year"}
	if rule.When.Expr != nil {
		q.suffix = " when " + oneLine(rule.When.Expr.Span().Text())
		c.warnOfHiddenWords(rule.When, yieldingWords, c.decisionNamed)
	}
	reported, applied := len(c.problems), false
	usesYear := c.inYears(func(year int) {
		q.year, q.when = year, nil
		if rule.When.Expr == nil || q.applies(rule.When) {
			applied = true
			q.require(rule.Condition)
		}
	})
	if !applied && usesYear && len(c.problems) == reported && c.sound["study"] {
		c.problems.AddWarning(rule.When.Expr.Span(), fmt.Sprintf("this holds in no year from %d to %d, so the rule has no effect", c.Start, c.Start+c.Horizon-1)).
			WithHint("check the year, and the study's start and horizon")
	}
	for _, made := range q.rules {
		if usesYear {
			made.Limits = compact(append(made.Limits, make([]*system.Limit, c.Horizon-len(made.Limits))...), sameLimit)
		}
		made.EveryYear = usesYear || slices.ContainsFunc(unknownsOf(made), (*formula.Quantity).IsYearly)
		c.Rules = append(c.Rules, made)
	}
}

// decisionNamed returns the option, plant or var of a name, or nil.
func (c *checker) decisionNamed(name string) *script.Item {
	if _, known := c.allDecisions()[name]; !known {
		return nil
	}
	return c.named[name]
}

func (q *requirement) require(b script.Bound) {
	condition := q.Eval(b, q.context)
	span := b.Expr.Span()
	holds, settled := condition.Constant()
	switch {
	case condition.Type == eval.Bad:
	case condition.Type != eval.Condition || !settled && condition.Formula == nil:
		q.Fail(span, "require takes a comparison, such as: require investment <= 500_000")
	case settled && holds == 0 && q.when != nil:
		q.add(b, formula.Linear{Constant: 1}, false) // so the unknown must be 0
	case settled && holds == 0:
		q.Fail(span, "this does not hold: "+oneLine(span.Text()))
	case !settled:
		q.compare(q.settleIn(b, nil, q.context))
	}
}

func (q *requirement) compare(b script.Bound) {
	comparison, _ := b.Expr.(*lang.Binary)
	if comparison == nil {
		comparison = &lang.Binary{}
	}
	side := func(e lang.Expr) script.Bound { return script.Bound{Expr: e, Scope: b.Scope} }
	low, high, span := comparison.X, comparison.Y, b.Expr.Span()
	switch comparison.Op {
	case "and":
		q.require(side(low))
		q.require(side(high))
		return
	case "<", ">":
		q.Fail(comparison.OpSpan, "a plan can come as close to a limit as it likes, so "+comparison.Op+" sets none").WithHint("write " + comparison.Op + "=")
		return
	case ">=":
		low, high = high, low
	case "<=", "==":
	default:
		q.Fail(span, "a rule on unknowns is one linear comparison, with <=, >= or ==").WithHint("for either-or, add the choices up: require hp + dh >= 1")
		return
	}
	difference := q.Subtract(q.Eval(side(low), q.context), q.Eval(side(high), q.context), span)
	sum, linear := difference.Expr().Linear()
	tooLarge := func(t formula.Term) bool { return !(math.Abs(t.Coef) <= kinds.Huge) }
	switch {
	case difference.Type == eval.Bad:
	case !linear:
		q.Fail(span, "a rule must be linear, without max, min, abs, if or lists of unknowns").WithHint("write one require for each side of a max or a min")
	case slices.ContainsFunc(sum.Terms, tooLarge) || tooLarge(formula.Term{Coef: sum.Constant}):
		q.Fail(span, fmt.Sprintf("no number in a rule may be beyond ±%g", kinds.Huge))
	default:
		q.add(b, sum, comparison.Op == "==")
	}
}

// add gives the rule of a comparison its limit for this year.
func (q *requirement) add(b script.Bound, sum formula.Linear, equal bool) {
	rule := q.byPlace[b]
	if rule == nil {
		span := b.Expr.Span()
		rule = &system.Rule{Span: span, Text: oneLine(span.Text()) + q.suffix}
		q.rules, q.byPlace[b] = append(q.rules, rule), rule
	}
	rule.Equal = rule.Equal || equal
	rule.Limits = append(rule.Limits, make([]*system.Limit, q.year+1-len(rule.Limits))...)
	rule.Limits[q.year] = &system.Limit{Sum: sum, When: q.when}
}

func sameLimit(a, b *system.Limit) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Sum.Constant == b.Sum.Constant && slices.Equal(a.Sum.Terms, b.Sum.Terms) && sameFormula(a.When, b.When)
}

// unknownsOf lists a rule's unknowns, some of them more than once.
func unknownsOf(rule *system.Rule) []*formula.Quantity {
	var all []*formula.Quantity
	for _, limit := range slices.Compact(slices.Clone(rule.Limits)) {
		if limit == nil {
			continue
		}
		for _, term := range limit.Sum.Terms {
			all = append(all, term.Quantity)
		}
		all = append(all, limit.When.Quantities()...)
	}
	return all
}
