package fit

import "math"

// line is the heat in kW: base + slope × the degrees below the balance point.
type line struct{ base, slope, balance float64 }

func (l line) at(p period) float64 { return l.base + l.slope*p.degreesBelow(l.balance) }

// column returns one number for each period.
func column(periods []period, value func(period) float64) []float64 {
	values := make([]float64, len(periods))
	for i, p := range periods {
		values[i] = value(p)
	}
	return values
}

func powers(periods []period) []float64 {
	return column(periods, func(p period) float64 { return p.power })
}

func degreesBelow(periods []period, balance float64) []float64 {
	return column(periods, func(p period) float64 { return p.degreesBelow(balance) })
}

func (l line) misses(periods []period) []float64 {
	return column(periods, func(p period) float64 { return p.power - l.at(p) })
}

// lineAt returns the line of least squares for one balance point. A building
// has neither a base nor a slope below zero, so the line is held to that.
func lineAt(periods []period, balance float64) line {
	x, y := degreesBelow(periods, balance), powers(periods)
	l := line{balance: balance}
	if scatter(x, x) > 0 {
		l.slope = max(0, scatter(x, y)/scatter(x, x))
	}
	if l.base = mean(y) - l.slope*mean(x); l.base < 0 {
		l.base, l.slope = 0, dot(x, y)/dot(x, x)
	}
	return l
}

// bestLine tries every balance point, since the misses may have several minima:
// first to a quarter of a degree, and then closely around the best.
func bestLine(periods []period) line {
	const highest = 30 // °C
	best, least := line{}, math.Inf(1)
	search := func(from, to, step float64) {
		for i := math.Floor(from / step); i <= to/step; i++ {
			l := lineAt(periods, i*step)
			if misses := l.misses(periods); dot(misses, misses) < least {
				best, least = l, dot(misses, misses)
			}
		}
	}
	coldest, _ := extremeDays(periods)
	search(coldest, highest, 0.25)
	search(best.balance-0.25, best.balance+0.25, 0.01)
	return best
}

func extremeDays(periods []period) (coldest, warmest float64) {
	coldest, warmest = math.Inf(1), math.Inf(-1)
	for _, p := range periods {
		for _, day := range p.weather {
			coldest, warmest = min(coldest, day.outdoor), max(warmest, day.outdoor)
		}
	}
	return coldest, warmest
}

// heatedShares returns the share of each period's days that are below the balance point.
func (l line) heatedShares(periods []period) []float64 {
	return column(periods, func(p period) float64 {
		return p.mean(func(outdoor float64) float64 {
			if outdoor < l.balance {
				return 1
			}
			return 0
		})
	})
}

// alwaysHeats reports whether too few days are above the balance point to show the base.
func (l line) alwaysHeats(periods []period) bool { return mean(l.heatedShares(periods)) > 0.95 }

// openBalance chooses the balance point where the days are all heated, so that any
// point above them fits as well. It takes the indoor temperature, or the nearest
// point that leaves the base at zero or more.
func (l line) openBalance(periods []period, indoor float64) float64 {
	_, warmest := extremeDays(periods)
	return min(max(indoor, min(l.balance, warmest)), l.balance+l.base/l.slope)
}

// quality is how well a line fits.
type quality struct {
	cvRMSE, r2 float64
	// The slope's 95% confidence interval to either side, in kW/K: with the
	// balance point taken as known, and with its own uncertainty too.
	plainMargin, margin float64
}

// parameters counts what is fitted: the base, the slope and the balance point.
const parameters = 3

func (l line) quality(periods []period) quality {
	x, y, misses := degreesBelow(periods, l.balance), powers(periods), l.misses(periods)
	freedom := float64(len(periods) - parameters)
	variance := dot(misses, misses) / freedom
	q := quality{cvRMSE: math.Sqrt(variance) / mean(y), r2: 1 - dot(misses, misses)/scatter(y, y)}

	// A miss tends to last for several days, so each day is less than one new observation.
	lasting := min(max(correlation(misses[1:], misses[:len(misses)-1]), 0), 0.95)
	widen := studentT(freedom) * math.Sqrt((1+lasting)/(1-lasting))
	q.plainMargin = widen * math.Sqrt(variance/scatter(x, x))

	// Only the part of the degree-days that a change of the balance point cannot
	// imitate tells the slope. Cold periods weigh most in it, and often miss most.
	own := unexplained(x, l.heatedShares(periods))
	var weighted float64
	for i, miss := range misses {
		weighted += own[i] * own[i] * miss * miss
	}
	weight := max(dot(own, own), 1e-6*scatter(x, x))
	variance = max(variance, weighted/weight*float64(len(periods))/freedom)
	q.margin = widen * math.Sqrt(variance/weight)
	return q
}

// unexplained returns what is left of y after its line of least squares in x.
func unexplained(y, x []float64) []float64 {
	slope := 0.0
	if correlation(x, y) != 0 {
		slope = scatter(x, y) / scatter(x, x)
	}
	left, base := make([]float64, len(y)), mean(y)-slope*mean(x)
	for i := range y {
		left[i] = y[i] - base - slope*x[i]
	}
	return left
}

// studentT returns the 97.5% quantile of Student's t, by the Cornish-Fisher
// series. It is within 1% from two degrees of freedom, and 11% low at one.
func studentT(freedom float64) float64 {
	return 1.960 + (2.372+(2.823+(2.556+1.590/freedom)/freedom)/freedom)/freedom
}

func mean(x []float64) float64 {
	var sum float64
	for _, v := range x {
		sum += v
	}
	return sum / float64(len(x))
}

func dot(x, y []float64) float64 {
	var sum float64
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

// scatter sums the products of two series' distances from their means.
func scatter(x, y []float64) float64 {
	var sum float64
	meanX, meanY := mean(x), mean(y)
	for i := range x {
		sum += (x[i] - meanX) * (y[i] - meanY)
	}
	return sum
}

// correlation is 0 if either series is constant but for rounding.
func correlation(x, y []float64) float64 {
	const rounding = 1e-20
	if scatter(x, x) <= rounding*dot(x, x) || scatter(y, y) <= rounding*dot(y, y) {
		return 0
	}
	return scatter(x, y) / math.Sqrt(scatter(x, x)*scatter(y, y))
}
