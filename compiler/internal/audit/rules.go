package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// Require is one rule of the script, with what the plan makes of it.
type Require struct {
	plan.Rule
	Owner string // the site that states it, or ""
	// Forms holds the rule as each future has it. A future lacks it if its
	// params settle the rule.
	Forms []*system.Rule
}

// Requires lists the script's rules, in the order of a plan's Rules.
func (a *Audit) Requires() []*Require {
	type key struct {
		site, source, text string
		offset             int
	}
	var all []*Require
	known := map[key]*Require{}
	add := func(f *future, site string, rules []*system.Rule) {
		for _, rule := range rules {
			if rule.Span.Source == nil { // it was added to make a variant
				continue
			}
			k := key{site, rule.Span.Source.Name, rule.Text, rule.Span.Start}
			if known[k] == nil {
				line, _ := rule.Span.Position()
				known[k] = &Require{Rule: plan.Rule{Text: rule.Text, Source: fmt.Sprintf("%s:%d", k.source, line), Site: site}, Owner: site}
				all = append(all, known[k])
			}
			known[k].take(f, rule)
		}
	}
	for _, f := range a.futures {
		add(f, "", f.Rules)
		for _, s := range f.sites {
			add(f, s.Name, s.Rules)
		}
	}
	return all
}

// ShareRules gives each site of a plan those of the plan's rules that are about it.
func ShareRules(p *plan.Plan) {
	rules := map[string][]plan.Rule{}
	for _, rule := range p.Rules {
		rules[rule.Site] = append(rules[rule.Site], rule)
	}
	for _, own := range p.Sites {
		own.Rules = rules[own.Name]
	}
}

// take adds what one future makes of the rule.
func (r *Require) take(f *future, rule *system.Rule) {
	a := f.audit
	r.Forms = append(r.Forms, rule)
	total := limitedTotal(rule)
	if len(r.Forms) > 1 && (total == nil || r.Quantity == "") { // it must limit a total in all futures
		total, r.Quantity, r.Unit, r.Limits = nil, "", "", nil
	}
	if total != nil {
		r.Quantity, r.Unit = a.nameOfTotal(total.Kind)
		r.Site = cmp.Or(r.Site, total.Site)
	}
	for year := range rule.Years(a.System.Horizon) {
		limit := f.limitIn(rule, year)
		if limit == nil {
			continue
		}
		value, size := f.sum(limit.Sum, year)
		r.Binds = r.Binds || !a.exceeds(-value, 0, size)
		if total != nil {
			r.takeLimit(plan.Limit{Year: a.System.Start + year, Value: f.read(total, year).value, Most: 0 - limit.Sum.Constant/limit.Sum.Terms[0].Coef})
		}
	}
}

// takeLimit keeps, for each year, the limit that the plan comes closest to.
func (r *Require) takeLimit(limit plan.Limit) {
	at, known := slices.BinarySearchFunc(r.Limits, limit.Year, func(l plan.Limit, year int) int { return cmp.Compare(l.Year, year) })
	if !known {
		r.Limits = slices.Insert(r.Limits, at, limit)
	} else if limit.Most-limit.Value < r.Limits[at].Most-r.Limits[at].Value {
		r.Limits[at] = limit
	}
}

// limitedTotal returns the total that a rule sets an upper limit on, or nil if
// the rule is of any other shape.
func limitedTotal(rule *system.Rule) *formula.Quantity {
	totals := []formula.Kind{formula.Spending, formula.Investment, formula.CO2, formula.Primary}
	var total *formula.Quantity
	for _, limit := range rule.Limits {
		if limit == nil {
			continue
		}
		terms := limit.Sum.Terms
		if rule.Equal || len(terms) != 1 || terms[0].Coef <= 0 || math.IsInf(limit.Sum.Constant, 0) {
			return nil
		}
		q := terms[0].Quantity
		if !slices.Contains(totals, q.Kind) || total != nil && identityOf(total) != identityOf(q) {
			return nil
		}
		total = q
	}
	return total
}

func (a *Audit) nameOfTotal(kind formula.Kind) (name, unit string) {
	switch kind {
	case formula.CO2:
		return "co2", "kg"
	case formula.Primary:
		return "primary", "kWh"
	case formula.Spending:
		return "spending", a.System.Currency
	default:
		return "investment", a.System.Currency
	}
}

// allowances returns, for each year, the least CO2 at which some fine starts.
// Several futures have none, since their mean CO2 does not tell which is fined.
func (a *Audit) allowances() []plan.Limit {
	if len(a.futures) > 1 {
		return nil
	}
	var limits []plan.Limit
	f := a.futures[0]
	fines := slices.DeleteFunc(f.expenses(), func(e *expense) bool { return len(e.Annual) == 0 })
	for year := range a.System.Horizon {
		most := math.Inf(1)
		for _, e := range fines {
			most = min(most, allowanceIn(e.Annual.In(year)))
		}
		if !math.IsInf(most, 0) {
			limits = append(limits, plan.Limit{Year: a.System.Start + year, Value: f.total(formula.CO2, "", year), Most: most})
		}
	}
	return limits
}

// allowanceIn returns the limit in a fine that is written rate*max(0, co2 - limit)
// on the whole study's CO2, and infinity for any other formula.
func allowanceIn(fine *formula.Expr) float64 {
	for fine != nil && fine.Op == formula.Times && fine.Value.At(0) > 0 {
		fine = fine.Args[0]
	}
	if fine == nil || fine.Op != formula.Max || len(fine.Args) != 2 {
		return math.Inf(1)
	}
	for i, arg := range fine.Args {
		excess, linear := arg.Linear()
		floor, fixed := fine.Args[1-i].Linear()
		if !linear || !fixed || len(floor.Terms) > 0 || floor.Constant != 0 || len(excess.Terms) != 1 {
			continue
		}
		if t := excess.Terms[0]; t.Quantity.Kind == formula.CO2 && t.Quantity.Site == "" && t.Coef > 0 {
			return 0 - excess.Constant/t.Coef
		}
	}
	return math.Inf(1)
}
