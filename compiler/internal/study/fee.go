package study

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
	"lccc/lang"
)

var feeWords = []string{"P", "E", "peak", "peak_year", "peak_last", "peak_day", "top"}

// feeKind returns the unknown that a word stands for in a fee.
func feeKind(word string) (formula.Kind, bool) {
	at := slices.Index(feeWords, word)
	return formula.Rating + formula.Kind(at), at >= 0
}

func takesCount(kind formula.Kind) bool { return kind == formula.PeakLast || kind == formula.Top }

func (r *reader) fee(name string, periods func() []series.Period) *formula.Expr {
	if !r.has(name) {
		return nil
	}
	e := r.formula(name, r.feeContext(), periods)
	if e.Uses(formula.PeakLast) && len(periods()) == 1 {
		r.fail(name, "peak_last looks back from a month, so it cannot stand in "+name).WithHint("write peak for the year's highest hour")
		return nil
	}
	return e
}

func (c *checker) feeContext() eval.Context {
	return eval.Context{Words: func() []string { return feeWords }, Call: c.feeCall, Lookup: c.feeWord}
}

func (c *checker) feeWord(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
	kind, ok := feeKind(name.Text)
	switch {
	case name.Text == "outdoor":
		return c.outdoor(name, scope)
	case !ok:
		return c.variableInFee(name, scope)
	case takesCount(kind):
		c.Fail(name.Span(), name.Text+" needs a count").WithHint("write, for example: " + name.Text + "(3)")
		return eval.Value{}, true
	}
	return c.quantity(formula.Quantity{Kind: kind, Name: name.Text, Weight: series.Constant(1)}), true
}

// variableInFee finds a var of the script that the fee is written in. A param
// of the same name wins.
func (c *checker) variableInFee(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
	owner := c
	if c.origin != nil && !c.origin.Owns(scope) {
		owner = c.parent
	}
	v := owner.variableNamed[scope.Global(name.Text)]
	switch {
	case scope.Params[name.Text] != nil:
		return eval.Value{}, false
	case v == nil:
		return eval.Value{}, c.script().Faulty[name.Text]
	case !c.script().Excerpt:
		return owner.valueOf(v), true
	case v.Min == v.Max:
		return eval.Number(v.Min), true
	}
	c.Fail(name.Span(), "a bill makes no plan, so it cannot choose "+v.Title()).
		WithHint(fmt.Sprintf("give it one value: --set var.%[1]s.min=VALUE --set var.%[1]s.max=VALUE", v.Name))
	return eval.Value{}, true
}

func (c *checker) feeCall(call *lang.Call, args []eval.Value) (eval.Value, bool) {
	kind, ok := feeKind(call.Func.Text)
	if !ok || kind == formula.Rating {
		return eval.Value{}, false
	}
	q := formula.Quantity{Kind: kind, Name: call.Func.Text, Weight: series.Constant(1)}
	if takesCount(kind) {
		if q.N, ok = c.count(call, args, kind); !ok {
			return eval.Value{}, true
		}
		args = args[1:]
	}
	if len(args) > 1 {
		c.Fail(call.Span(), q.Name+" takes one condition at most").WithHint("join conditions with and, or")
		return eval.Value{}, true
	}
	if len(args) == 1 {
		q.Weight = args[0].Numbers
		if args[0].Type == eval.Text || args[0].Formula != nil || args[0].HasUnit() || !(q.Weight.Min() >= 0 && q.Weight.Max() <= 1000) {
			c.Fail(call.Args[len(call.Args)-1].Span(), "this must be a calendar condition, or a weight for each hour from 0 to 1000")
			return eval.Value{}, true
		}
	}
	return c.quantity(q), true
}

func (c *checker) count(call *lang.Call, args []eval.Value, kind formula.Kind) (int, bool) {
	least, most, what := 1.0, float64(series.Days), "days"
	if kind == formula.PeakLast {
		least, most, what = 0, 1200, "months"
	}
	if len(args) > 0 && args[0].Type == eval.Numeric {
		if n, single := args[0].Constant(); single && n == math.Round(n) && n >= least && n <= most {
			return int(n), true
		}
	}
	c.Fail(call.Span(), fmt.Sprintf("%s takes first a whole number of %s, from %v to %v", call.Func.Text, what, least, most))
	return 0, false
}

// quantity returns the study's one unknown that is like q.
func (c *checker) quantity(q formula.Quantity) eval.Value {
	at := slices.IndexFunc(c.quantities, func(known *formula.Quantity) bool {
		return known.Kind == q.Kind && known.N == q.N && known.Weight.Equal(q.Weight)
	})
	if at < 0 {
		at, c.quantities = len(c.quantities), append(c.quantities, &q)
	}
	dim := unit.Power
	if q.Kind == formula.Energy {
		dim = unit.Energy
	}
	return eval.Unknown(formula.Of(c.quantities[at]), dim)
}

// checkRisesWithPeaks refuses a fee that falls as a peak rises, since a model
// can only bound a peak from below. Each peak is followed exactly, with the
// fee's other unknowns held at a spread of values; a fall that this misses is
// caught when the plan is priced again. A load that no plan can change is billed as
// it is, so there a band may start below the end of the one before.
func (c *checker) checkRisesWithPeaks(t *tariff, fee system.Fee, loadCanChange bool) bool {
	quantities := fee.Expr.Quantities()
	if !slices.ContainsFunc(quantities, (*formula.Quantity).IsPeak) {
		return true
	}
	periods, others := series.WholeYear(), []float64{0}
	if fee.Expr.Varies() {
		periods = fee.Periods()
	}
	if _, linear := fee.Expr.Linear(); !linear && len(quantities) > 1 {
		others = []float64{0, 3, 40, 700, 1e4, 3e5, 1e7}
	}
	budget := 2_000_000 // nodes visited, which keeps an enormous fee from taking minutes
	for _, period := range periods {
		for _, peak := range quantities {
			for _, other := range others {
				if budget -= fee.Expr.Nodes; !peak.IsPeak() || budget < 0 {
					continue
				}
				if at, falls := firstFall(along(fee.Expr, period.Start, peak, other), loadCanChange); falls {
					c.Fail(t.At(fee.Name), fmt.Sprintf("the %s fee falls as %s rises past %s kW, so that a plan would gain by wasting power", fee.Name, peak.Name, figure.Exact(at))).
						WithHint("a fee must not fall as a peak rises; where one band starts below the end of the last, lift it with max(…)")
					return false
				}
			}
		}
	}
	return true
}

// along returns a fee as a curve of one unknown, with the rest at one value.
func along(fee *formula.Expr, hour int, q *formula.Quantity, rest float64) pwl.Curve {
	var builder pwl.Builder
	x := builder.Leaf(pwl.Range{High: math.Inf(1)}).Sum()
	curve, _ := builder.Build(fee, hour, func(other *formula.Quantity) pwl.Sum {
		if other == q {
			return x
		}
		return pwl.Number(rest)
	}).CurveOf(x)
	return curve
}

func firstFall(curve pwl.Curve, jumpsToo bool) (float64, bool) {
	if curve.LineAfter(0).Slope < 0 || jumpsToo && curve.PointJump(0) < 0 {
		return 0, true
	}
	for i, x := range curve.Breaks {
		if x > 0 && (curve.Lines[i+1].Slope < 0 || jumpsToo && curve.Jump(i) < 0) {
			return x, true
		}
	}
	return 0, false
}
