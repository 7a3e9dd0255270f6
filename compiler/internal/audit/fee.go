package audit

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
)

// load is what is bought on a meter, as one tariff measures it.
type load struct {
	energy   series.Series
	peaks    series.Series // the energy with the tariff's surge
	weighted map[*formula.Quantity]series.Series
	known    map[measureKey]float64
}

type measureKey struct {
	quantity *formula.Quantity
	period   series.Period
}

func (m *meter) newLoad(energy series.Series, t *system.Tariff) *load {
	return &load{
		energy: energy, peaks: m.withSurge(energy, t),
		weighted: map[*formula.Quantity]series.Series{}, known: map[measureKey]float64{},
	}
}

// measure returns an unknown of a fee in one of the fee's periods.
func (l *load) measure(q *formula.Quantity, period series.Period) float64 {
	if q.Kind == formula.PeakYear {
		period = series.Year()
	}
	key := measureKey{q, period}
	value, known := l.known[key]
	if !known {
		value = measure(q, l.counted(q), period)
		l.known[key] = value
	}
	return value
}

// counted returns the load in the hours that count for an unknown.
func (l *load) counted(q *formula.Quantity) series.Series {
	counted, known := l.weighted[q]
	if !known {
		counted = l.peaks
		if q.Kind == formula.Energy || q.Kind == formula.PeakDay {
			counted = l.energy
		}
		counted = times(counted, q.Weight)
		l.weighted[q] = counted
	}
	return counted
}

func measure(q *formula.Quantity, counted series.Series, period series.Period) float64 {
	if q.Kind == formula.Energy {
		return counted.SumIn(period)
	}
	if q.Kind == formula.Top {
		return meanOfTopDays(counted, period, q.N)
	}
	if q.Kind == formula.PeakDay {
		return highestDay(counted, q.Weight, period)
	}
	peak := counted.MaxIn(period)
	if q.Kind == formula.PeakLast {
		month := series.MonthOf(period.Start)
		for back := range min(q.N+1, series.Months) {
			peak = max(peak, counted.MaxIn(series.Month((month+series.Months-back)%series.Months)))
		}
	}
	return positive(peak)
}

func meanOfTopDays(counted series.Series, period series.Period, n int) float64 {
	var peaks []float64
	for day := period.Start / 24; day < period.End/24; day++ {
		peaks = append(peaks, positive(counted.MaxIn(series.Day(day))))
	}
	slices.Sort(peaks)
	peaks = peaks[max(0, len(peaks)-n):]
	sum := 0.0
	for _, peak := range peaks {
		sum += peak
	}
	return sum / float64(len(peaks))
}

// highestDay returns the highest daily mean, among the days whose hours all count.
func highestDay(counted, weight series.Series, period series.Period) float64 {
	peak := 0.0
	for day := period.Start / 24; day < period.End/24; day++ {
		if countsAllDay(weight, day) {
			peak = max(peak, counted.SumIn(series.Day(day))/24)
		}
	}
	return peak
}

func countsAllDay(weight series.Series, day int) bool {
	for hour := 24 * day; hour < 24*(day+1); hour++ {
		if weight.At(hour) == 0 {
			return false
		}
	}
	return true
}

// account is one tariff on one meter in one period.
type account struct {
	audit         *Audit
	meter         *meter
	tariff        *system.Tariff
	bought, least *load
}

func (a *Audit) newAccount(m *meter, t *system.Tariff) *account {
	return &account{audit: a, meter: m, tariff: t, bought: m.newLoad(m.bought, t), least: m.newLoad(m.least, t)}
}

// fee works out a fee in one of its periods, with a given P.
func (c *account) fee(e *formula.Expr, period series.Period, rating reading) float64 {
	return c.audit.cheapest(e, period.Start, func(q *formula.Quantity) reading {
		if q.Kind == formula.Rating {
			return rating
		}
		if q.Kind == formula.Variable {
			return c.audit.variable(q)
		}
		r := reading{value: c.bought.measure(q, period), free: c.meter.hasPlant}
		if r.free && !c.least.peaks.IsZero() {
			r.floor = c.least.measure(q, period)
		}
		return r
	})
}
