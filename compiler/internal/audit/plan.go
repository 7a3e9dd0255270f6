package audit

import (
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// Plan returns the figures in the user's terms, with those of each hour if
// they are asked for.
func (a *Audit) Plan(hourly bool) *plan.Plan {
	whole := a.whole()
	p := whole.plan()
	p.Label, p.Allowances = a.System.Label, a.allowances()
	for _, r := range a.Requires() {
		p.Rules = append(p.Rules, r.Rule)
	}
	for _, v := range a.System.Variables {
		p.Variables = append(p.Variables, plan.Variable{Name: v.ID, Value: a.Decision.Variables[v.ID]})
		label(p, v.ID, v.Decl)
	}
	for _, e := range a.futures[0].Expenses {
		label(p, e.Name, e.Decl)
	}
	if !a.System.IsStock() {
		whole.sites()[0].periods[0].describe(p, hourly)
		return p
	}
	for i, s := range whole.sites() {
		own := whole.ofSite(i).plan()
		own.Name, own.Label = s.Name, s.Building.Label
		s.periods[0].describe(own, hourly)
		p.Sites, p.Hours = append(p.Sites, own), append(p.Hours, own.Hours...)
	}
	ShareRules(p)
	a.shareVariables(p)
	return p
}

// shareVariables gives each site's plan the variables that are its own.
func (a *Audit) shareVariables(p *plan.Plan) {
	plans := map[string]*plan.Plan{}
	for _, own := range p.Sites {
		plans[own.Name] = own
	}
	for i, v := range a.System.Variables {
		if own := plans[v.Site]; own != nil {
			own.Variables = append(own.Variables, p.Variables[i])
			label(own, v.ID, v.Decl)
		}
	}
}

func (v view) plan() *plan.Plan {
	s, books := v.audit.System, v.ledger()
	first := books.years[0]
	p := &plan.Plan{
		LCC: books.lcc, Currency: s.Currency, Chosen: v.chosen(),
		Script: s.Source.Name, Rate: s.Rate, Horizon: s.Horizon, Start: s.Start,
		Investment: books.investment, Energy: first.Energy, CO2: first.CO2, Primary: first.Primary,
		Area: v.area(), Annuity: books.annuity(),
		Items: v.describeItems(), Parts: books.sortedParts(), CashFlow: books.cashFlow(),
		Roadmap: v.roadmap(books), Years: books.years,
	}
	for _, site := range v.sites() {
		p.Bills = append(p.Bills, site.ledger.bills...)
		Name(p, site.Site)
	}
	if v.futures[0].Name != "" {
		v.describeScenarios(p)
	}
	return p
}

// Area returns the heated floor area, or 0 unless every building states it.
func (a *Audit) Area() float64 { return a.whole().area() }

func (v view) area() float64 {
	sum := 0.0
	for _, s := range v.sites() {
		if s.Building.Area == 0 {
			return 0
		}
		sum += s.Building.Area
	}
	return sum
}

// Name adds to a plan what it takes to put a site's names into words: their
// labels, and the assets on offer.
func Name(p *plan.Plan, s *system.Site) {
	for _, part := range s.Parts {
		label(p, s.Qualify(part.Name), part.Decl)
	}
	for _, option := range s.Options {
		p.Offered = append(p.Offered, describeOption(s, option))
	}
	for _, plant := range s.Plants {
		p.Offered = append(p.Offered, describePlant(s, plant))
	}
	for _, asset := range s.Assets() {
		label(p, asset.ID, asset.Decl)
	}
	for _, m := range s.Meters {
		for _, t := range m.Tariffs {
			label(p, "tariff."+s.Qualify(t.Name), t.Decl)
		}
	}
	for _, e := range s.Expenses {
		label(p, s.Qualify(e.Name), e.Decl)
	}
}

func label(p *plan.Plan, name string, d system.Decl) {
	if d.Label == "" {
		return
	}
	if p.Labels == nil {
		p.Labels = map[string]string{}
	}
	p.Labels[name] = d.Label
}

func (v view) describeScenarios(p *plan.Plan) {
	for i, f := range v.futures {
		certain := v.ofFuture(i)
		books := certain.ledger()
		p.Scenarios = append(p.Scenarios, plan.Scenario{
			Name: f.Name, Probability: f.Probability, LCC: books.lcc,
			Chosen: certain.chosen(), Items: certain.describeItems(), Roadmap: certain.roadmap(books), Years: books.years,
		})
		label(p, f.Name, f.Decl)
	}
	if s := v.audit.System; s.Known < len(s.Stages) {
		p.Known = new(v.audit.yearOf(s.Known))
	}
}
