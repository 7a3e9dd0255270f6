package study

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/compiler/internal/system"
	"lccc/lang"
	"lccc/lang/diag"
)

// unknowns holds what a site's rules and expenses can speak of.
type unknowns struct {
	interned      map[planKey]*formula.Expr
	variableNamed map[string]*system.Variable
	decisions     map[string]eval.Value // by their words; Bad for one that could mean several options
	usedAt        map[total]diag.Span   // the first use of each total
}

type planKey struct {
	kind               formula.Kind
	name, site, letter string
}

// total is an unknown that sums over a site, or over all if site is "".
type total struct {
	kind formula.Kind
	site string
}

type measured struct {
	kind formula.Kind
	dim  unit.Dim
}

var (
	totalWords = map[string]measured{
		"investment": {formula.Investment, unit.Money}, "spending": {formula.Spending, unit.Money},
		"co2": {formula.CO2, unit.Mass}, "primary": {formula.Primary, unit.Energy}, "design_load": {formula.DesignLoad, unit.Power},
	}
	tariffWords = map[string]measured{
		"bought": {formula.Bought, unit.Energy}, "sold": {formula.Sold, unit.Energy},
		"peak": {formula.PeakBought, unit.Power}, "peak_sold": {formula.PeakSold, unit.Power},
	}
	// yieldingWords give way to a param or a decision of the same name.
	yieldingWords = []string{"year", "spending", "primary", "design_load"}
)

// planUnknown returns the one unknown that is like q, as a formula.
func (c *checker) planUnknown(q formula.Quantity) *formula.Expr {
	key := planKey{q.Kind, q.Name, q.Site, q.Letter}
	if c.interned == nil {
		c.interned = map[planKey]*formula.Expr{}
	}
	if c.interned[key] == nil {
		c.interned[key] = formula.Of(&q)
	}
	return c.interned[key]
}

func (c *checker) valueOf(v *system.Variable) eval.Value {
	return eval.Unknown(c.planUnknown(formula.Quantity{Kind: formula.Variable, Name: v.ID, Whole: v.Whole}), unit.Dim{})
}

func (c *checker) planContext() eval.Context {
	return eval.Context{Lookup: c.unknown, Words: c.unknownWords}
}

func (c *checker) unknownWords() []string {
	return slices.Concat(slices.Sorted(maps.Keys(c.allDecisions())), slices.Sorted(maps.Keys(totalWords)))
}

// unknown gives a word of a rule or an expense its meaning.
func (c *checker) unknown(name *lang.Name, scope *script.Scope) (eval.Value, bool) {
	head, rest := splitName(name.Text)
	if site := c.sites[head]; site != nil && strings.HasPrefix(rest, ".") {
		return c.unknownOfSite(site, rest[1:], name.Span()), true
	}
	if _, decided := c.allDecisions()[name.Text]; !decided && slices.Contains(yieldingWords, name.Text) && scope.Params[name.Text] != nil {
		return eval.Value{}, false
	}
	if c.origin != nil && !c.origin.Owns(scope) && c.parent.variableNamed[head] != nil {
		c.Fail(name.Span(), "a site's rules and expenses can use only its own unknowns, and var "+head+" is not the site's").
			WithHint("write the rule in the script that uses the site, with names such as " + c.Qualify("co2"))
		return eval.Value{}, true
	}
	v, known := c.find(c, scope.Global(head)+rest, name.Span())
	if !known && c.sites[head] != nil && scope.Params[head] == nil {
		c.Fail(name.Span(), "site "+head+" has no value by itself").WithHint("write, for example, " + head + ".co2 or " + head + ".spending")
		return v, true
	}
	if !known && strings.HasPrefix(rest, ".") && len(c.sites) > 0 && !c.script().Incomplete {
		hint := script.DidYouMean(head, c.Candidates(func() []string { return slices.Collect(maps.Keys(c.sites)) }))
		c.Fail(name.Span(), "there is no site called "+head).WithHint(cmp.Or(hint, "a site's unknowns start with its name: "+c.script().Sites[0].Name+"."+name.Text))
		return v, true
	}
	return v, known
}

func (c *checker) unknownOfSite(site *checker, text string, span diag.Span) eval.Value {
	v, known := c.find(site, text, span)
	if !known {
		c.Fail(span, "site "+site.Name+" has no "+text).WithHint(script.DidYouMean(text, c.Candidates(site.unknownWords)))
	}
	return v
}

// splitName parts "board@wall:0.10.installed" into "board" and the rest, in
// which a thickness is spelt as results spell it.
func splitName(text string) (head, rest string) {
	cut := strings.IndexAny(text+".", ".@")
	head, rest = text[:cut], text[cut:]
	if before, after, found := strings.Cut(rest, ":"); found {
		if metres := strings.TrimSuffix(after, ".installed"); strings.Contains(metres, ".") {
			rest = before + ":" + strings.TrimSuffix(strings.TrimRight(metres, "0"), ".") + after[len(metres):]
		}
	}
	return head, rest
}

// find looks a word up among the unknowns of a site. If the word is close
// enough to be meant for one, it reports what is wrong with it.
func (c *checker) find(site *checker, text string, span diag.Span) (eval.Value, bool) {
	v, known := site.allDecisions()[text]
	if v.Type != eval.Bad {
		return v, true
	}
	if word, isTotal := totalWords[text]; isTotal && !known {
		return c.totalOf(site, text, word, span), true
	}
	head, rest := splitName(text)
	item, word := site.named[head], tariffWords[strings.TrimPrefix(rest, ".")]
	switch {
	case site.isTariff(head) && word != measured{}:
		return c.unknownOfTariff(site, head, word, span), true
	case text == "year" && !known:
		return v, false
	case site.mayLack(head):
	case item == nil && site.isTariff(head) && rest != "":
		c.Fail(span, "there is no "+text).WithHint("a tariff has " + head + ".bought, .sold, .peak and .peak_sold")
	case item == nil:
		return v, false
	case known:
		c.Fail(span, item.Title()+" is offered for several parts, so this must say which").WithHint("write " + site.spellings(head, rest))
	case site.spellings(head, rest) != "":
		c.Fail(span, "there is no "+text).WithHint("write " + site.spellings(head, rest))
	case !site.problems.HasErrors():
		c.Fail(span, item.Title()+" is no decision, so it has no value here").WithHint("only options, plant and vars can stand in a rule or an expense")
	}
	return v, true
}

func (c *checker) totalOf(site *checker, text string, word measured, span diag.Span) eval.Value {
	if word.kind == formula.DesignLoad && len(site.sites) > 0 {
		c.Fail(span, "each site has its own design_load").WithHint("say which, as in: " + c.script().Sites[0].Name + ".design_load")
		return eval.Value{}
	}
	if c.usedAt == nil {
		c.usedAt = map[total]diag.Span{}
	}
	if _, used := c.usedAt[total{word.kind, site.Name}]; !used {
		c.usedAt[total{word.kind, site.Name}] = span
	}
	return eval.Unknown(site.planUnknown(formula.Quantity{Kind: word.kind, Name: text, Site: site.Name}), word.dim)
}

func (c *checker) unknownOfTariff(site *checker, name string, word measured, span diag.Span) eval.Value {
	switch {
	case len(site.sites) > 0:
		c.Fail(span, "each site has its own meter on tariff "+name).WithHint("say which, as in: " + c.script().Sites[0].Name + "." + span.Text())
	case len(site.metersWith(site.tariffs[name])) > 0:
		return eval.Unknown(site.planUnknown(formula.Quantity{Kind: word.kind, Name: name, Site: site.Name}), word.dim)
	case !site.problems.HasErrors():
		c.Fail(span, "nothing buys on tariff "+name+", so this has no value").WithHint("name the tariff of the building or of a plant")
	}
	return eval.Value{}
}
