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

// Yearly returns, for each year before end, the present value of 1 at today's
// prices that is paid at the end of that year.
func (t Terms) Yearly(e Escalation, end int) []float64 {
	worth, factor := make([]float64, end), 1.0
	for year := range worth {
		factor *= (1 + e.In(year+1)) / (1 + t.Rate)
		worth[year] = factor
	}
	return worth
}

// Purchase is one time that a thing is bought.
type Purchase struct {
	Time float64
	// Worth is the present value of paying 1 for it, less the share of it that
	// is unused at the horizon.
	Worth float64
}

// sameTime is far less than a day, in years. It absorbs the rounding in sums of lives.
const sameTime = 1e-9

// Year is the year in which the purchase is made.
func (p Purchase) Year() int { return YearOf(p.Time) }

// YearOf returns the whole years that have gone at some time.
func YearOf(time float64) int { return int(time + sameTime) }

// Purchases lists the purchases of a thing that is kept until some year. Only
// what is kept to the horizon has a residual value.
func (t Terms) Purchases(s Schedule, end int) []Purchase {
	var all []Purchase
	next := s.First
	for next < float64(end)-sameTime {
		all = append(all, Purchase{next, t.Discount(next)})
		next = s.First + float64(len(all))*s.Life
	}
	if horizon := float64(t.Horizon); end == t.Horizon && all != nil {
		all[len(all)-1].Worth -= max(0, next-horizon) / s.Life * t.Discount(horizon)
	}
	return all
}

// Discount is the present value of 1 in a year.
func (t Terms) Discount(year float64) float64 { return math.Pow(1+t.Rate, -year) }
