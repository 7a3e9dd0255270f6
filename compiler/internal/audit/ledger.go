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
	payments        []payment   // of a site's capital
}

// payment is capital that is paid for a part of the LCC. Its Cost is before
// grants, and is not discounted.
type payment struct {
	plan.Part
	year int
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
func (l *ledger) payCapital(part plan.Part, time, price, grant float64) float64 {
	year := min(yearAt(time), len(l.years)-1)
	part.Cost, l.years[year].Grants = price, l.years[year].Grants+grant
	l.payments = append(l.payments, payment{part, year})
	l.years[year].Spending += price - grant
	if time == 0 {
		l.investment += price - grant
	}
	return l.enterCapital(time, price-grant)
}

// purchases are the times at which a thing is bought, and what each costs.
type purchases struct {
	money.Schedule
	part     plan.Part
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
		price := p.price(yearAt(time))
		present += l.payCapital(p.part, time, price, p.grant)
		time, last, p.grant = p.First+n*p.Life, price-p.grant, 0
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
