// Package money turns payments over the years into present values, and
// compares two cash flows.
package money

import "math"

// Terms are the study's discount rate and its horizon in years.
type Terms struct {
	Rate    float64
	Horizon int
}

// Escalation lists each year's rise over the year before, from year 1. The
// last rate goes on, and an empty list is no rise.
type Escalation []float64

// In returns the rise in a year.
func (e Escalation) In(year int) float64 {
	if len(e) == 0 {
		return 0
	}
	return e[min(year, len(e))-1]
}

// Schedule says when a thing is bought: in year First and then every Life
// years.
type Schedule struct{ First, Life float64 }

// Yearly is the present value of 1, at today's prices, at the end of each year.
func (t Terms) Yearly(e Escalation) float64 {
	sum, factor := 0.0, 1.0
	for year := 1; year <= t.Horizon; year++ {
		factor *= (1 + e.In(year)) / (1 + t.Rate)
		sum += factor
	}
	return sum
}

// Purchases is the present value of paying 1 on a schedule, less the unused
// share of the last purchase at the horizon.
func (t Terms) Purchases(s Schedule) float64 {
	horizon := float64(t.Horizon)
	if s.First >= horizon {
		return 0
	}
	lives := (horizon - s.First) / s.Life
	count := math.Ceil(lives)
	sum := 0.0
	for k := range int(count) {
		sum += t.Discount(s.First + float64(k)*s.Life)
	}
	return sum - (count-lives)*t.Discount(horizon)
}

// Discount is the present value of 1 in a year.
func (t Terms) Discount(year float64) float64 { return math.Pow(1+t.Rate, -year) }
