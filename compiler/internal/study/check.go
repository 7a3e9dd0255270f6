package study

import (
	"maps"
	"slices"
	"sync"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/input/weather"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
	"lccc/lang"
	"lccc/lang/diag"
)

// checker builds one site. For a script with sites, one more checker reads what
// that script declares itself.
type checker struct {
	*Study // collects the site's Data
	*system.Site
	system.Calendar
	eval.Evaluator
	problems diag.List

	parent  *checker     // of the using script, for a site
	origin  *script.Site // or nil
	sites   map[string]*checker
	taken   map[*script.Item]bool // the tariffs that some site has checked
	written *asWritten

	title, currency string
	stagesDue       bool
	weather         *weather.Year
	sound           map[string]bool // by kind, for those that others depend on
	named           map[string]*script.Item
	parts           map[string]*system.Part
	tariffs         map[string]*tariff
	allTariffs      []*tariff // in the script's order, in use or not
	variables       []*system.Variable
	quantities      []*formula.Quantity // of fees
	unknowns
}

func newChecker(s *script.Script, settings script.Settings, written *asWritten) *checker {
	c := &checker{
		Study:    &Study{Script: s, Settings: settings},
		Site:     &system.Site{},
		problems: slices.Clone(s.Diagnostics),
		written:  written,
		sound:    map[string]bool{},
		named:    map[string]*script.Item{},
		parts:    map[string]*system.Part{},
		tariffs:  map[string]*tariff{},
	}
	c.Evaluator = eval.Evaluator{Script: s, Settings: settings, Diagnostics: &c.problems, Weekdays: sync.OnceValue(c.weekdays)}
	for _, item := range s.Items {
		if item.Kind.Name != "tariff" && item.Kind.Name != "scenario" {
			c.named[item.Name] = item
		}
	}
	return c
}

// checkSite builds the site. Each step may use what those before it have built.
func (c *checker) checkSite() {
	for _, step := range []func(){
		c.checkTerms, c.checkVariables, c.checkClimate, c.checkTariffs, c.checkParts, c.checkBuilding,
		c.checkOptions, c.checkPlants, c.checkMeters, c.checkExpenses, c.checkRules, c.checkClock,
	} {
		step()
	}
}

// reviewSite looks at a site without errors as a whole, once the stages are known.
func (c *checker) reviewSite() {
	for _, step := range []func(){
		c.checkNeedsAreServed, c.checkAssetYears, c.warnOfEarlyExpenses, c.warnOfMissingFactors, c.warnOfCoarseInputs, c.warnOfUnusedTariffs,
	} {
		step()
	}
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

// checkUnusedParams checks the params that no attribute has checked. They may
// be meant for any attribute, so every word of the language is let through.
func (c *checker) checkUnusedParams() {
	c.Now = &eval.Now{Start: c.Start, Year: c.Start}
	defer func() { c.Now = nil }()
	for _, p := range c.script().Params {
		if !c.Used(p) && !c.script().Excerpt && !c.isWord(c.Definition(p)) {
			c.EvalParam(p, eval.Context{Lenient: true, Call: c.feeCall, Lookup: c.anyWord})
		}
	}
}

// anyWord gives a value to each word that has a meaning in some attribute.
func (c *checker) anyWord(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
	switch name.Text {
	case "outdoor":
		return anyOutdoor(name, scope)
	case "t":
		return thickness(0.1), true
	case "Q", "S":
		return eval.Unknown(formula.Of(&formula.Quantity{Kind: formula.Size}), unit.Dim{}), true
	}
	if v, ok := c.feeWord(name, scope); ok {
		return v, true
	}
	if c.named[name.Text] == nil {
		words := map[string]eval.Value{"cost": c.price(), "today": eval.InEachHour(series.Constant(1))}
		maps.Copy(words, massWords())
		if v, ok := words[name.Text]; ok {
			return v, true
		}
	}
	return c.unknown(name, scope)
}

// isWord reports whether a value is the name of something, or a rate.
func (c *checker) isWord(b script.Bound) bool {
	name, ok := b.Expr.(*lang.Name)
	if !ok {
		return false
	}
	return c.named[name.Text] != nil || c.tariffs[name.Text] != nil || unit.IsCurrency(name.Text) ||
		slices.Contains(compass, name.Text) || needNames[name.Text] != 0 || name.Text == "due"
}
