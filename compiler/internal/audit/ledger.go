package audit

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"lccc/compiler/internal/money"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// ledger is all that is paid for one site, or for several together.
type ledger struct {
	audit           *Audit
	lcc, investment float64
	flow            money.Flow
	years           []plan.Figures // each year before the horizon
	parts           []plan.Part
	bills           []plan.Bill // of a site's first year
}

func (a *Audit) newLedger() *ledger {
	column := func() []float64 { return make([]float64, a.System.Horizon+1) }
	l := &ledger{
		audit: a, years: make([]plan.Figures, a.System.Horizon),
		flow: money.Flow{Capital: column(), Running: column(), PresentCapital: column(), PresentRunning: column()},
	}
	for year := range l.years {
		l.years[year].Year = a.System.Start + year
	}
	return l
}

func discounts(terms money.Terms) []float64 {
	all := make([]float64, terms.Horizon+1)
	all[0] = 1
	for year := 1; year < len(all); year++ {
		all[year] = all[year-1] / (1 + terms.Rate)
	}
	return all
}

// escalated returns the factor on each year's running costs. They are paid at
// the year's end, so even the first has risen once.
func escalated(rises money.Escalation, horizon int) []float64 {
	factors, factor := make([]float64, horizon), 1.0
	for year := range factors {
		if len(rises) > 0 {
			factor *= 1 + rises[min(year, len(rises)-1)]
		}
		factors[year] = factor
	}
	return factors
}

// yearsOf yields the years of a run of stages.
func (a *Audit) yearsOf(from, to int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for year := a.System.Begin(from); year < a.System.Begin(to) && yield(year); {
			year++
		}
	}
}

// instant is the time within which two times are the same, in years.
const instant = 1e-9

// yearAt returns the year that a time is in.
func yearAt(time float64) int { return int(min(time+instant, math.MaxInt32)) }

// enterCapital enters an amount in the cash flow, and returns its present value.
func (l *ledger) enterCapital(time, amount float64) float64 {
	end := int(math.Ceil(time))
	present := amount * l.audit.discounts[end]
	if early := float64(end) - time; early > 0 {
		present *= math.Pow(1+l.audit.System.Rate, early)
	}
	l.flow.Capital[end] += amount
	l.flow.PresentCapital[end] += present
	return present
}

// payCapital enters a payment before the horizon, and returns its present value.
func (l *ledger) payCapital(time, amount float64) float64 {
	l.years[min(yearAt(time), len(l.years)-1)].Spending += amount
	if time == 0 {
		l.investment += amount
	}
	return l.enterCapital(time, amount)
}

// purchases are the times at which a thing is bought, and what each costs.
type purchases struct {
	money.Schedule
	end      int // the year from which it is no longer bought
	price    func(year int) float64
	grant    float64 // on the first purchase
	residual bool    // what is left of the last purchase at the horizon is credited
}

// buy enters each purchase of a thing, and returns their present value.
func (l *ledger) buy(p purchases) float64 {
	end, present, last := float64(p.end), 0.0, 0.0
	time := p.First
	for n := 1.0; time < end-instant; n++ {
		last = p.price(yearAt(time))
		if n == 1 {
			last -= p.grant
			l.years[yearAt(time)].Grants += p.grant
		}
		present += l.payCapital(time, last)
		time = p.First + n*p.Life
	}
	if p.residual && time > end && last != 0 {
		present += l.enterCapital(end, -last*(time-end)/p.Life)
	}
	return present
}

// payRunning enters a running cost at a year's end, and returns its present value.
func (l *ledger) payRunning(year int, amount float64) float64 {
	present := amount * l.audit.discounts[year+1]
	l.years[year].Running += amount
	l.flow.Running[year+1] += amount
	l.flow.PresentRunning[year+1] += present
	return present
}

// record names a present value as a part of the LCC.
func (l *ledger) record(part plan.Part, present float64) {
	l.lcc += present
	if last := len(l.parts) - 1; last >= 0 && l.parts[last].Category == part.Category && l.parts[last].Name == part.Name {
		l.parts[last].Cost += present
	} else if present != 0 {
		part.Cost = present
		l.parts = append(l.parts, part)
	}
}

// partOf returns the part of the LCC for something with a name in results.
func partOf(category plan.Category, name string, d system.Decl, aspect string) plan.Part {
	part := plan.Part{Category: category, Name: name, Of: name, Declared: d.Name, Aspect: aspect}
	if aspect != "" {
		part.Name += ", " + aspect
	}
	if category == plan.Energy || category == plan.Fees {
		part.Of = "tariff." + name
	}
	return part
}

// addExpense adds to a year's entry for an expense.
func addExpense(f *plan.Figures, name string, amount float64) {
	at := slices.IndexFunc(f.Expenses, func(e plan.Expense) bool { return e.Name == name })
	if at < 0 {
		at, f.Expenses = len(f.Expenses), append(f.Expenses, plan.Expense{Name: name})
	}
	f.Expenses[at].Amount += amount
}

// carrier returns a year's entry for a carrier, which it adds if there is none.
func carrier(f *plan.Figures, name string) *plan.Carrier {
	at := slices.IndexFunc(f.Carriers, func(c plan.Carrier) bool { return c.Name == name })
	if at < 0 {
		at, f.Carriers = len(f.Carriers), append(f.Carriers, plan.Carrier{Name: name})
	}
	return &f.Carriers[at]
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
func (l *ledger) mergeParts() {
	var merged []plan.Part
	places := map[plan.Part]int{}
	for _, part := range l.parts {
		key := part
		key.Cost = 0
		if _, known := places[key]; !known {
			places[key], merged = len(merged), append(merged, key)
		}
		merged[places[key]].Cost += part.Cost
	}
	l.parts = merged
}

// sortedParts returns the parts of the LCC, by category.
func (l *ledger) sortedParts() []plan.Part {
	order := []plan.Category{plan.Envelope, plan.Plant, plan.Upkeep, plan.Energy, plan.Fees, plan.Expenses}
	parts := slices.Clone(l.parts)
	slices.SortStableFunc(parts, func(x, y plan.Part) int {
		return cmp.Compare(slices.Index(order, x.Category), slices.Index(order, y.Category))
	})
	return parts
}

// cashFlow returns what is paid in each year.
func (l *ledger) cashFlow() []plan.Year {
	years := make([]plan.Year, len(l.flow.Capital))
	for y := range years {
		years[y] = plan.Year{Year: y, Capital: l.flow.Capital[y], Running: l.flow.Running[y], Discounted: l.flow.PresentCapital[y] + l.flow.PresentRunning[y]}
	}
	return years
}

// annuity returns the even payment at the end of each year that is worth the LCC.
func (l *ledger) annuity() float64 {
	worth := 0.0
	for _, discount := range l.audit.discounts[1:] {
		worth += discount
	}
	return l.lcc / worth
}
