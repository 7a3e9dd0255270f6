package money

import (
	"math"
	"slices"
)

// Flow is what is paid in each year from 0 to the horizon, as it falls and as
// a present value.
type Flow struct {
	Capital, Running               []float64
	PresentCapital, PresentRunning []float64
}

// Gain is what one cash flow gains over another, by the definitions of NIST
// Handbook 135 as its BLCC program applies them. What is undefined is nil.
type Gain struct {
	RunningSavings    float64 // present value
	ExtraCapital      float64 // present value of purchases, less residual values
	SIR, AIRR         *float64
	IRR               *float64 // the discount rate at which the two cost the same
	SimplePayback     *int
	DiscountedPayback *int
}

// negligible is less money than any currency's smallest coin.
const negligible = 1e-3

// Compare measures a plan against a baseline.
func (t Terms) Compare(plan, baseline Flow) Gain {
	var g Gain
	simple := make([]float64, t.Horizon+1)
	discounted := make([]float64, t.Horizon+1)
	for year := range simple {
		savings := baseline.PresentRunning[year] - plan.PresentRunning[year]
		capital := plan.PresentCapital[year] - baseline.PresentCapital[year]
		g.RunningSavings += savings
		g.ExtraCapital += capital
		discounted[year] = savings - capital
		simple[year] = baseline.Running[year] + baseline.Capital[year] - plan.Running[year] - plan.Capital[year]
	}
	if g.ExtraCapital > negligible && g.RunningSavings > negligible {
		sir := g.RunningSavings / g.ExtraCapital
		airr := (1+t.Rate)*math.Pow(sir, 1/float64(t.Horizon)) - 1
		g.SIR, g.AIRR = &sir, &airr
	}
	g.SimplePayback, g.DiscountedPayback = payback(simple), payback(discounted)
	g.IRR = t.internalRate(simple)
	return g
}

// payback returns the first year by whose end the savings have covered the
// extra outlay, or 0 if the plan is never behind.
func payback(savings []float64) *int {
	sum, behind := 0.0, false
	for year, saved := range savings {
		sum += saved
		if sum < -negligible {
			behind = true
		} else if behind {
			return &year
		}
	}
	if behind {
		return nil
	}
	return new(int)
}

// internalRate returns the rate at which some yearly savings are worth nothing,
// or nil unless they begin with an outlay. Later replacements can give several
// such rates. The one returned is the first that is met from the study's own
// rate: above it if the savings are worth something there, and otherwise below.
func (t Terms) internalRate(savings []float64) *float64 {
	first := slices.IndexFunc(savings, func(saved float64) bool { return math.Abs(saved) > negligible })
	if first < 0 || savings[first] > 0 {
		return nil
	}
	pays := func(growth float64) bool {
		worth := 0.0
		for _, saved := range slices.Backward(savings[first:]) {
			worth = worth/growth + saved
		}
		return worth > 0
	}
	const leastGrowth, mostGrowth = 0.01, 1000
	near, stride := 1+t.Rate, 1.005
	paysNow := pays(near)
	if !paysNow {
		stride = 1 / stride
	}
	for pays(near*stride) == paysNow {
		if near *= stride; near < leastGrowth || near > mostGrowth {
			return nil
		}
	}
	far := near * stride
	for range 50 {
		if middle := (near + far) / 2; pays(middle) == paysNow {
			near = middle
		} else {
			far = middle
		}
	}
	return new(near - 1)
}
