package study

import (
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/lang"
)

// applies works out what follows "when". It reports whether the rule can apply
// in this year, and notes the yes-or-no unknown that decides whether it does.
func (q *requirement) applies(whole script.Bound) bool {
	b := q.settleIn(whole, nil, q.context)
	if both, ok := b.Expr.(*lang.Binary); ok && both.Op == "and" {
		return q.applies(script.Bound{Expr: both.X, Scope: b.Scope}) && q.applies(script.Bound{Expr: both.Y, Scope: b.Scope})
	}
	not, negated := b.Expr.(*lang.Unary)
	if negated = negated && not.Op == "not"; negated {
		b.Expr = not.X
	}
	v, hasUnknown := q.evalCondition(b)
	holds, settled := v.Constant()
	switch {
	case v.Type == eval.Bad && !hasUnknown:
		return false
	case v.Type == eval.Condition && settled:
		return (holds != 0) != negated
	case !q.isYesOrNo(v.Formula):
		q.Fail(whole.Expr.Span(), "when takes a condition on year and params, or one yes-or-no unknown").
			WithHint("write, for example: when year >= 2035, when pump.installed, or when year >= 2035 and not pump.installed")
		return false
	case q.when != nil:
		q.Fail(whole.Expr.Span(), "when takes only one yes-or-no unknown").WithHint("declare a binary var, and tie it to both by rules")
		return false
	}
	if q.when = v.Formula; negated {
		q.when = formula.Number(1).Minus(v.Formula)
	}
	return true
}

// evalCondition works out one part of what follows "when", and reports whether
// it holds an unknown. Unless that stands by itself, the value is Bad, and the
// error is left to the caller.
func (q *requirement) evalCondition(b script.Bound) (v eval.Value, hasUnknown bool) {
	context, reported := q.context, len(q.problems)
	context.Lookup = func(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
		v, known := q.unknown(name, scope)
		hasUnknown = hasUnknown || v.Formula != nil
		return v, known
	}
	v = q.Eval(b, context)
	if _, isName := q.Resolve(b, nil).Expr.(*lang.Name); hasUnknown && !isName {
		q.problems, v = q.problems[:reported], eval.Value{}
	}
	return v, hasUnknown
}

// isYesOrNo reports whether the formula that a word stands for is always 1 or 0.
func (c *checker) isYesOrNo(e *formula.Expr) bool {
	if e == nil {
		return false
	}
	q := e.Quantities()[0]
	if q.Kind != formula.Variable {
		return q.Kind == formula.Chosen || q.Kind == formula.Installed
	}
	owner, name := c, q.Name
	if site, rest, found := strings.Cut(name, "."); found && c.sites[site] != nil {
		owner, name = c.sites[site], rest
	}
	v := owner.variableNamed[strings.TrimPrefix(name, c.Qualify(""))]
	return v.Whole && v.Min >= 0 && v.Max <= 1
}
