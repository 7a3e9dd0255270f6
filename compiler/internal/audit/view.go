package audit

import (
	"slices"

	"lccc/compiler/internal/figure"
	"lccc/compiler/plan"
)

// view is the share of an audit that one plan describes: one site or all, in
// one future or in the expectation over all.
type view struct {
	audit   *Audit
	futures []*future
	site    int // its index, or allSites
}

const allSites = -1

func (a *Audit) whole() view { return view{audit: a, futures: a.futures, site: allSites} }

func (v view) ofSite(index int) view {
	v.site = index
	return v
}

func (v view) ofFuture(index int) view {
	v.futures = v.futures[index : index+1]
	return v
}

// weight returns the share of a future in the view's figures.
func (v view) weight(f *future) float64 {
	if len(v.futures) == 1 {
		return 1
	}
	return f.Probability
}

func (v view) sitesIn(f *future) []*site {
	if v.site == allSites {
		return f.sites
	}
	return f.sites[v.site : v.site+1]
}

// sites returns the view's sites in its first future.
func (v view) sites() []*site { return v.sitesIn(v.futures[0]) }

// ledger sums the ledgers of the view.
func (v view) ledger() *ledger {
	sum := v.audit.newLedger()
	for _, f := range v.futures {
		worst := make([]float64, len(sum.years))
		for _, s := range v.sitesIn(f) {
			sum.add(v.weight(f), s.ledger)
			for year := range worst {
				worst[year] = max(worst[year], s.ledger.years[year].OverheatingHours)
			}
		}
		if v.site == allSites {
			sum.add(v.weight(f), f.own)
		}
		for year, hours := range worst {
			sum.years[year].OverheatingHours += v.weight(f) * hours
		}
	}
	if len(v.futures) > 1 {
		sum.parts = mergeParts(sum.parts)
	}
	return sum
}

// add adds another ledger, times a weight. Parts are listed, not merged.
func (l *ledger) add(weight float64, other *ledger) {
	l.lcc += weight * other.lcc
	l.investment += weight * other.investment
	for year := range l.flow.Capital {
		l.flow.Capital[year] += weight * other.flow.Capital[year]
		l.flow.Running[year] += weight * other.flow.Running[year]
		l.flow.PresentCapital[year] += weight * other.flow.PresentCapital[year]
		l.flow.PresentRunning[year] += weight * other.flow.PresentRunning[year]
	}
	for year := range l.years {
		addFigures(&l.years[year], weight, &other.years[year])
	}
	for _, part := range other.parts {
		part.Cost *= weight
		l.parts = append(l.parts, part)
	}
}

// addFigures adds all figures but the hours of overheating, which do not add
// up over sites.
func addFigures(sum *plan.Figures, weight float64, f *plan.Figures) {
	sum.Spending += weight * f.Spending
	sum.Grants += weight * f.Grants
	sum.Bill += weight * f.Bill
	sum.Running += weight * f.Running
	sum.Energy += weight * f.Energy
	sum.Primary += weight * f.Primary
	sum.CO2 += weight * f.CO2
	sum.Heating += weight * f.Heating
	sum.Cooling += weight * f.Cooling
	sum.Overheating += weight * f.Overheating
	for _, e := range f.Expenses {
		addExpense(sum, e.Name, weight*e.Amount)
	}
	for _, c := range f.Carriers {
		entry := carrier(sum, c.Name)
		entry.Energy += weight * c.Energy
		entry.Bill += weight * c.Bill
	}
}

// mergeParts makes one part of those with the same category and name.
func mergeParts(parts []plan.Part) []plan.Part {
	var merged []plan.Part
	places := map[plan.Part]int{}
	for _, part := range parts {
		key := part
		key.Cost = 0
		if _, known := places[key]; !known {
			places[key], merged = len(merged), append(merged, key)
		}
		merged[places[key]].Cost += part.Cost
	}
	return merged
}

// items lists what all the view's futures install in the same year and size,
// with the expectation of its money. An item counts as retired only if all of
// them retire it in the same year.
func (v view) items() []item {
	var all []item
	for _, s := range v.sites() {
		for _, it := range s.items {
			if common, ok := v.common(it); ok {
				all = append(all, common)
			}
		}
	}
	return all
}

func (v view) common(first *item) (item, bool) {
	mean := item{Placement: first.Placement, site: first.site, asset: first.asset, option: first.option, plant: first.plant, part: first.part}
	for _, f := range v.futures {
		it, weight := f.items[first.asset.ID], v.weight(f)
		if it == nil || it.From != first.From || v.audit.differs(it.sizeAs(first), first.Size) {
			return item{}, false
		}
		if it.To != first.To {
			mean.To = len(v.audit.System.Stages)
		}
		mean.price += weight * it.price
		mean.grant += weight * it.grant
		mean.renewal += weight * it.renewal
		mean.investment += weight * it.investment
		mean.present += weight * it.present
	}
	return mean, true
}

// chosen returns the IDs of the view's items, sorted.
func (v view) chosen() []string {
	var ids []string
	for _, it := range v.items() {
		ids = append(ids, it.asset.ID)
	}
	slices.Sort(ids)
	return ids
}

// warnings has at most one warning for each site.
func (v view) warnings() []string {
	var all []string
	for i, s := range v.sites() {
		most := 0.0
		for _, f := range v.futures {
			for _, p := range v.sitesIn(f)[i].periods {
				most = max(most, p.soldWhileBuying())
			}
		}
		if most == 0 {
			continue
		}
		warning := "the plan sells " + figure.Rough(most) + " kWh a year from the panels in hours when it also buys, " +
			"which takes a separate meter for the panels"
		if s.Name != "" {
			warning = "at " + s.Name + ", " + warning
		}
		all = append(all, warning)
	}
	return all
}
