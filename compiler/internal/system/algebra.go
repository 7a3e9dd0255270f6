package system

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/lang/diag"
)

// Algebra is what a script adds in its own terms. The unknowns of a site's
// algebra all belong to that site.
type Algebra struct {
	Expenses []*Expense
	Rules    []*Rule
}

// Uses reports whether a rule or an expense holds an unknown of some kind.
func (a *Algebra) Uses(kind formula.Kind) bool {
	uses := func(e *formula.Expr) bool { return e.Uses(kind) }
	return slices.ContainsFunc(a.Rules, func(r *Rule) bool { return r.Uses(kind) }) ||
		slices.ContainsFunc(a.Expenses, func(e *Expense) bool { return slices.ContainsFunc(e.Formulas(), uses) })
}

// Expense is any other cost. Either formula may be empty. Each is worked out
// for the year in which it is paid, with that year's unknowns.
type Expense struct {
	Decl
	Cost       Yearly[*formula.Expr] // it never holds Spending, of which it is a part
	Schedule   money.Schedule
	Once       bool // the cost is paid at Schedule.First only, and has no residual value
	Annual     Yearly[*formula.Expr]
	Escalation money.Escalation
}

// Formulas lists the cost and the annual amount of all years.
func (e *Expense) Formulas() []*formula.Expr { return slices.Concat(e.Cost, e.Annual) }

// Variable is an unknown of the script's own. It has one value for all years
// and futures.
type Variable struct {
	Decl
	ID       string // as its Quantity names it: "school.contract"
	Site     string // that declares it, or ""
	Whole    bool
	Min, Max float64
}

// Rule is a require.
type Rule struct {
	Span  diag.Span
	Text  string // as written, on one line, without the word require
	Equal bool
	// EveryYear is set if the rule speaks of the year, or of an unknown that
	// changes with it. Otherwise it is checked once.
	EveryYear bool
	Limits    Yearly[*Limit] // nil in a year in which it does not apply
}

// Limit says that a sum is at most 0, or for an Equal rule that it is 0.
type Limit struct {
	Sum formula.Linear
	// When, if set, is 1 or 0, and the limit holds only where it is 1. It is
	// made of yes-or-no unknowns.
	When *formula.Expr
}

// Years returns how many years, from 0, the rule must be checked in.
func (r *Rule) Years(horizon int) int {
	if r.EveryYear {
		return horizon
	}
	return 1
}

// Uses reports whether the rule holds an unknown of some kind.
func (r *Rule) Uses(kind formula.Kind) bool {
	return slices.ContainsFunc(r.Limits, func(l *Limit) bool { return l != nil && (l.Sum.Uses(kind) || l.When.Uses(kind)) })
}

// AtMost is the rule that an unknown is at most some value, in every year.
func AtMost(q *formula.Quantity, most float64) *Rule {
	sum := formula.Linear{Constant: -most, Terms: []formula.Term{{Quantity: q, Coef: 1}}}
	return &Rule{EveryYear: q.IsYearly(), Limits: Yearly[*Limit]{{Sum: sum}}}
}

// Force is the rule that an asset is in the plan, in every future.
func Force(id string) *Rule {
	rule := AtMost(&formula.Quantity{Kind: formula.Chosen, Name: id, Whole: true}, 1)
	rule.Equal = true
	return rule
}
