package audit

import (
	"math"

	"lccc/compiler/internal/money"
	"lccc/compiler/plan"
)

func (a *Audit) openLedger() {
	years := a.Study.Horizon + 1
	table := make([]float64, 5*years)
	column := func(i int) []float64 { return table[i*years : (i+1)*years : (i+1)*years] }
	a.Flow = money.Flow{Capital: column(0), Running: column(1), PresentCapital: column(2), PresentRunning: column(3)}
	a.discounts = column(4)
	a.discounts[0] = 1
	for year := 1; year < years; year++ {
		a.discounts[year] = a.discounts[year-1] / (1 + a.Study.Rate)
	}
}

// buy enters each purchase of a thing, and what is left of the last one at the
// horizon. It returns their present value.
func (a *Audit) buy(category plan.Category, name string, cost float64, s money.Schedule) float64 {
	horizon, present := float64(a.Study.Horizon), 0.0
	enter := func(time, amount float64) {
		year := int(math.Ceil(time))
		value := amount * a.discounts[year]
		if early := float64(year) - time; early > 0 {
			value *= math.Pow(1+a.Study.Rate, early)
		}
		a.Flow.Capital[year] += amount
		a.Flow.PresentCapital[year] += value
		present += value
	}
	time := s.First
	for n := 1.0; time < horizon-1e-9; n++ {
		enter(time, cost)
		time = s.First + n*s.Life
	}
	if s.First < horizon && time > horizon {
		enter(horizon, -cost*(time-horizon)/s.Life)
	}
	if s.First == 0 {
		a.Investment += cost
	}
	a.record(category, name, present)
	return present
}

// payYearly enters an amount at the end of each year, and returns the present
// value.
func (a *Audit) payYearly(category plan.Category, name string, amount float64, rises money.Escalation) float64 {
	present := 0.0
	for year := 1; year <= a.Study.Horizon; year++ {
		if len(rises) > 0 {
			amount *= 1 + rises[min(year, len(rises))-1]
		}
		a.Flow.Running[year] += amount
		a.Flow.PresentRunning[year] += amount * a.discounts[year]
		present += amount * a.discounts[year]
	}
	a.record(category, name, present)
	return present
}

func (a *Audit) record(category plan.Category, name string, present float64) {
	a.LCC += present
	if last := len(a.parts) - 1; last >= 0 && a.parts[last].Category == category && a.parts[last].Name == name {
		a.parts[last].Cost += present
	} else if present != 0 {
		a.parts = append(a.parts, plan.Part{Category: category, Name: name, Cost: present})
	}
}

// Turnover is the size of the sums that the LCC is made of, against which a
// difference in it is judged.
func (a *Audit) Turnover() float64 {
	sum := 1.0
	for _, part := range a.parts {
		sum += math.Abs(part.Cost)
	}
	return sum
}
