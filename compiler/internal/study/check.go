package study

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/input/weather"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
	"lccc/lang/diag"
)

// checker builds a Study, kind by kind. Each check reports its own faults and
// keeps quiet about those that follow from another.
type checker struct {
	*Study
	eval.Evaluator
	problems diag.List

	weather    *weather.Year
	sound      map[string]bool // by kind, for those that others depend on
	named      map[string]*script.Item
	parts      map[string]*Part
	tariffs    map[string]*Tariff
	quantities []*formula.Quantity // of fees
	unknowns   map[string]eval.Value
}

// Check returns the study that a script describes, or nil if the diagnostics
// hold an error. They hold all that are independent of one another.
func Check(s *script.Script, settings script.Settings) (*Study, diag.List) {
	c := &checker{
		Study: &Study{
			Script: s, Settings: settings,
			Investment: &formula.Quantity{Kind: formula.Investment, Name: "investment"},
			CO2:        &formula.Quantity{Kind: formula.CO2, Name: "co2"},
		},
		problems: slices.Clone(s.Diagnostics),
		sound:    map[string]bool{},
		named:    map[string]*script.Item{},
		parts:    map[string]*Part{},
		tariffs:  map[string]*Tariff{},
	}
	c.Evaluator = eval.Evaluator{Script: s, Settings: settings, Diagnostics: &c.problems, Weekdays: sync.OnceValue(c.weekdays)}
	for _, item := range s.Items {
		if item.Kind.Name != "tariff" {
			c.named[item.Name] = item
		}
	}
	for _, step := range []func(){
		c.checkTerms, c.checkClimate, c.checkTariffs, c.checkParts, c.checkBuilding, c.checkOptions,
		c.checkPlants, c.checkMeters, c.checkVariables, c.checkExpenses, c.checkRules, c.checkUnusedParams, c.checkClock,
	} {
		step()
	}
	if problems := c.problems.Sorted(); problems.HasErrors() {
		return nil, problems
	}
	c.warnOfUnusedTariffs()
	c.Warnings = c.problems.Sorted()
	return c.Study, c.Warnings
}

func (c *checker) script() *script.Script { return c.Study.Script }

// only returns the item of a kind that a study has one of, or nil.
func (c *checker) only(kind string) *reader {
	items := c.script().OfKind(kind)
	if len(items) == 0 {
		return nil
	}
	return c.read(items[0])
}

// mayLack reports whether something may be missing because of another error.
func (c *checker) mayLack(word string) bool {
	return c.script().Incomplete || c.script().Faulty[word]
}

func (c *checker) whole() diag.Span { return diag.Span{Source: c.script().Source} }

func (c *checker) checkTerms() {
	r := c.only("study")
	if r == nil {
		c.Horizon = 1
		c.Money.Adopt = c.script().Library
		c.Money.Unknown = !c.script().Library
		if !c.script().Library && !c.mayLack("study") {
			c.Fail(c.whole(), "the script has no study, which gives the rate, the horizon and the currency").
				WithHint("add a line such as: study rate 4% horizon 30 currency EUR")
		}
		return
	}
	c.Money.Currency = r.word("currency", unit.IsCurrency)
	if c.Money.Currency != "" && !unit.IsCurrency(c.Money.Currency) {
		r.fail("currency", c.Money.Currency+" is not an ISO currency code").WithHint("write three capitals, such as SEK, EUR, GBP or USD")
	}
	c.Money.Unknown = r.failed
	c.Currency = c.Money.Currency
	c.checkExchange(r)
	c.Rate = r.number("rate")
	c.Horizon = max(1, int(r.number("horizon")))
	r.readClock()
}

func (c *checker) checkExchange(r *reader) {
	b, _ := r.bound("exchange")
	if b.Expr == nil || c.Money.Unknown {
		return
	}
	c.Money.Rates = map[string]float64{}
	for _, entry := range c.entries(b, nil) {
		if !c.addRate(entry) {
			c.Money.Unknown = true
		}
	}
}

// addRate reads "11.2 SEK/EUR" or "0.089 EUR/SEK".
func (c *checker) addRate(entry script.Bound) bool {
	if entry.Expr == nil {
		return false
	}
	var above, below string
	rate, ok := entry.Expr.(*lang.WithUnit)
	if ok {
		above, below, _ = strings.Cut(rate.Unit.Text, "/")
	}
	if !unit.IsCurrency(above) || !unit.IsCurrency(below) || (above == c.Currency) == (below == c.Currency) {
		c.Fail(entry.Expr.Span(), "an exchange rate is a number in the study's currency per another").
			WithHint("write, for example: exchange 11.2 " + c.Currency + "/" + cmp.Or(other(c.Currency, above, below), "EUR"))
		return false
	}
	v := c.Eval(script.Bound{Expr: rate.X, Scope: entry.Scope}, eval.Context{})
	worth, single := v.Constant()
	code := other(c.Currency, above, below)
	if v.Type != eval.Numeric || !single || v.HasUnit() || !(worth > 1/kinds.Huge && worth < kinds.Huge) || c.Money.Rates[code] != 0 {
		if v.Type != eval.Bad {
			c.Fail(rate.Span(), "the rate of "+code+" must be one number above 0, given once")
		}
		return false
	}
	if below == c.Currency {
		worth = 1 / worth
	}
	c.Money.Rates[code] = worth
	return true
}

// other returns the first of some codes that is a currency but not our own.
func other(own string, codes ...string) string {
	at := slices.IndexFunc(codes, func(code string) bool { return code != own && unit.IsCurrency(code) })
	if at < 0 {
		return ""
	}
	return codes[at]
}

// checkUnusedParams checks the params that no attribute has checked. They may
// be meant for any attribute, so every word of the language is let through.
func (c *checker) checkUnusedParams() {
	for _, p := range c.script().Params {
		if c.Used(p) || c.script().Excerpt || c.isWord(c.Definition(p)) {
			continue
		}
		fee := c.feeContext()
		context := eval.Context{Lenient: true, Call: fee.Call}
		context.Lookup = func(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
			if name.Text == "outdoor" {
				return anyOutdoor(name, scope)
			}
			if name.Text == "t" {
				return thickness(0.1), true
			}
			if name.Text == "Q" || name.Text == "S" {
				return eval.Unknown(formula.Of(&formula.Quantity{Kind: formula.Size}), unit.Dim{}), true
			}
			if v, ok := fee.Lookup(name, scope); ok {
				return v, true
			}
			return c.unknown(name, scope)
		}
		c.EvalParam(p, context)
	}
}

// isWord reports whether a value is the name of something, or a rate.
func (c *checker) isWord(b script.Bound) bool {
	name, ok := b.Expr.(*lang.Name)
	if !ok {
		return false
	}
	return c.named[name.Text] != nil || c.tariffs[name.Text] != nil || unit.IsCurrency(name.Text) || slices.Contains(compass, name.Text)
}
