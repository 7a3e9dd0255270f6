package study

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
)

// formula reads a cost or a fee, or returns nil if there is none. It must be
// the same throughout each of its periods.
func (r *reader) formula(name string, context eval.Context, periods func() []series.Period) *formula.Expr {
	if !r.has(name) {
		return nil
	}
	return r.formulaOf(name, r.value(name, context), periods)
}

func (r *reader) formulaOf(name string, v eval.Value, periods func() []series.Period) *formula.Expr {
	if v.List != nil && len(periods()) == 1 {
		r.fail(name, name+" is one sum, not a list")
		return nil
	}
	if v = r.OverYear(v, r.span(name)); v.Type == eval.Bad {
		r.failed = true
		return nil
	}
	e, sound := v.Expr(), true
	e.Walk(func(part *formula.Expr) {
		if !sound {
			return
		}
		spec := r.item.Kind.Attribute(name)
		sound = r.allowed(spec, part.Value.Min(), "") && r.allowed(spec, part.Value.Max(), "") && r.steady(name, part.Value, periods)
	})
	if !sound {
		return nil
	}
	return e
}

func (r *reader) steady(name string, s series.Series, periods func() []series.Period) bool {
	if s.IsConstant() || !slices.ContainsFunc(periods(), func(p series.Period) bool { return !s.SteadyIn(p) }) {
		return true
	}
	within := map[int]string{1: "the year", series.Months: "a month", series.Days: "a day"}[len(periods())]
	d := r.fail(name, name+" is one sum, so it cannot change within "+within)
	if r.item.Kind.Name == "tariff" {
		d.WithHint("a price by the hour belongs in energy; to count some hours only, write E(CONDITION) or peak(CONDITION)")
	}
	return false
}

// sameFormula reports whether two formulas are alike in every part.
func sameFormula(a, b *formula.Expr) bool {
	if a == nil || b == nil || a == b {
		return a == b
	}
	return a.Op == b.Op && a.Quantity == b.Quantity && a.Value.Equal(b.Value) && slices.EqualFunc(a.Args, b.Args, sameFormula)
}
