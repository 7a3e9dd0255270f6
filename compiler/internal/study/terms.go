package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/internal/study/unit"
	"lccc/lang"
)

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
	c.currency = c.Money.Currency
	c.checkExchange(r)
	c.Rate = r.number("rate")
	c.Horizon = max(1, int(r.number("horizon")))
	r.readClock()
	r.readStages()
	c.title = r.label
	r.keep("currency", c.currency)
	r.keep("exchange", fmt.Sprint(c.Money.Rates))
	r.keep("zone", c.Zone.String())
	c.sound["study"] = !r.failed
	if c.origin != nil && c.origin.Study != nil && !r.failed {
		c.checkOwnStudy()
	}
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
	if !unit.IsCurrency(above) || !unit.IsCurrency(below) || (above == c.currency) == (below == c.currency) {
		c.Fail(entry.Expr.Span(), "an exchange rate is a number in the study's currency per another").
			WithHint("write, for example: exchange 11.2 " + c.currency + "/" + cmp.Or(other(c.currency, above, below), "EUR"))
		return false
	}
	v := c.Eval(script.Bound{Expr: rate.X, Scope: entry.Scope}, eval.Context{})
	worth, single := v.Constant()
	code := other(c.currency, above, below)
	if v.Type != eval.Numeric || !single || v.HasUnit() || !(worth > 1/kinds.Huge && worth < kinds.Huge) || c.Money.Rates[code] != 0 {
		if v.Type != eval.Bad {
			c.Fail(rate.Span(), "the rate of "+code+" must be one number above 0, given once")
		}
		return false
	}
	if below == c.currency {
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

// checkOwnStudy compares the study that a site has for running alone with the
// one that it takes, where they decide what the site's numbers mean.
func (c *checker) checkOwnStudy() {
	own := &reader{checker: c, item: c.origin.Study}
	if code := own.word("currency", unit.IsCurrency); code != "" && code != c.currency {
		own.fail("currency", "the site's prices are in "+code+", but the study that uses it is in "+c.currency).
			WithHint("write the site's prices with their currency, such as 500 " + code + ", leave its study out, and give the using study an exchange rate")
	}
	if start := int(own.number("start")); start != c.Start && own.has("start") && !own.failed {
		c.problems.AddWarning(own.span("start"), fmt.Sprintf("the site's own study starts in %d, but it is planned from %d, and remaining counts from then", start, c.Start)).
			WithHint("give both studies the same start")
	}
}
