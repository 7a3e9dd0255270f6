package audit

import "lccc/compiler/plan"

// Against measures the audit's plan, and each of its sites, against the
// building as it stands.
func (a *Audit) Against(baseline *Audit, p *plan.Plan) {
	a.whole().against(baseline.whole(), p)
	for i, own := range p.Sites {
		a.whole().ofSite(i).against(baseline.whole().ofSite(i), own)
	}
}

func (v view) against(baseline view, p *plan.Plan) {
	after, before := v.ledger(), baseline.ledger()
	gain := v.audit.System.Compare(after.flow, before.flow)
	now, then := before.years[0], after.years[0]
	p.Baseline = &plan.Baseline{
		LCC: before.lcc, Chosen: baseline.chosen(), Investment: before.investment,
		Energy: now.Energy, CO2: now.CO2, Primary: now.Primary,
		Parts: before.sortedParts(), CashFlow: before.cashFlow(), Years: before.years, Annuity: before.annuity(),
		NetSavings: before.lcc - after.lcc, ExtraInvestment: after.investment - before.investment,
		RunningSavings: gain.RunningSavings, ExtraCapital: gain.ExtraCapital,
		SIR: gain.SIR, AIRR: gain.AIRR, IRR: gain.IRR, SimplePayback: gain.SimplePayback, DiscountedPayback: gain.DiscountedPayback,
		EnergySaved: now.Energy - then.Energy, CO2Saved: now.CO2 - then.CO2,
	}
	year, outlay := v.newAssets()
	p.Comparison = &plan.Comparison{Before: before.years[year], After: after.years[year]}
	p.Baseline.StaticPayback = Payback(outlay, before.years[year].Running-after.years[year].Running)
}

// newAssets returns the first year in which all that the plan buys is in place,
// and what it costs less grants.
func (v view) newAssets() (year int, outlay float64) {
	for _, f := range v.futures {
		for _, s := range v.sitesIn(f) {
			for _, it := range s.items {
				if it.isNew() {
					year = max(year, v.audit.System.Begin(it.From))
					outlay += v.weight(f) * (it.price + it.renewal - it.grant)
				}
			}
		}
	}
	return year, outlay
}

// coin is the least money that a report shows.
const coin = 0.005

// Payback returns the years in which a yearly saving covers an outlay, or nil
// if there is no outlay or no saving.
func Payback(outlay, saving float64) *float64 {
	if outlay < coin || saving < coin {
		return nil
	}
	return new(outlay / saving)
}
