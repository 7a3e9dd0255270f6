package study

import (
	"fmt"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
)

// asset reads what options and plants have in common, apart from money.
func (r *reader) asset(noun string) system.Asset {
	a := system.Asset{Decl: r.decl(), ID: r.Qualify(r.item.Name), Noun: noun, Life: r.numberOr("life", float64(r.Horizon))}
	earliest, latest := r.yearOr("earliest", -system.Never), r.yearOr("latest", system.Never)
	if earliest > latest {
		r.fail("earliest", fmt.Sprintf("earliest is %d, which is after the latest of %d", r.Start+earliest, r.Start+latest)).WithNote(r.span("latest"), "latest is stated here")
	}
	a.Earliest, a.Latest = max(0, earliest), latest
	return a
}

// price is what the word cost stands for in a grant or an upkeep.
func (c *checker) price() eval.Value {
	return eval.Unknown(c.planUnknown(formula.Quantity{Kind: formula.Price, Name: "cost"}), unit.Money)
}

// readGrantAndUpkeep reads the two formulas that may use the asset's price,
// besides the words of a context.
func (r *reader) readGrantAndUpkeep(a *system.Asset, context eval.Context) {
	if !r.has("grant") && !r.has("upkeep") {
		return
	}
	context = offering(map[string]eval.Value{"cost": r.price()}, context)
	a.Grant = r.yearlyFormula("grant", func() *formula.Expr { return r.shareOrSum("grant", context) })
	a.Upkeep = r.yearlyFormula("upkeep", func() *formula.Expr { return r.shareOrSum("upkeep", context) })
}

// shareOrSum reads a sum of money, or a percentage, which is of the price.
func (r *reader) shareOrSum(name string, context eval.Context) *formula.Expr {
	v := r.value(name, context)
	e := r.formulaOf(name, v, series.WholeYear)
	if e == nil {
		return nil
	}
	x, single := v.Constant()
	// A sum that falls with the years may rightly end below 1.
	mayBeShare := r.Now.Year == r.Start || v.ScalesPercentage()
	if v.IsPercentage() {
		e, _ = formula.Product(e, r.price().Formula) // a percentage has unknowns only in its conditions
	} else if v.MixesPercentage() || mayBeShare && single && !v.HasUnit() && x > 0 && x < 1 {
		r.problems.AddWarning(r.span(name), "the share in this "+name+" is taken as a sum of money, less than 1 "+r.Money.Name()).
			WithHint("for a share of the price, multiply it by cost, as in: " + name + " 2% * cost")
	}
	if sum, linear := e.Linear(); name == "grant" && linear && isNegative(sum) {
		r.fail(name, "grant is below 0").WithHint("a grant is money received, so write it without a minus sign")
	}
	return e
}

// isNegative reports whether a sum is below 0 wherever its unknowns are above 0.
func isNegative(sum formula.Linear) bool {
	rises := slices.ContainsFunc(sum.Terms, func(t formula.Term) bool { return t.Coef > 0 })
	return !rises && (sum.Constant < 0 || sum.Constant == 0 && len(sum.Terms) > 0)
}
