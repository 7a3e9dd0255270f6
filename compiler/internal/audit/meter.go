package audit

import (
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
)

// meter is what passes a meter in the plan.
type meter struct {
	bought, sold series.Series
	least        series.Series // that could be bought, whatever the plan
	rating       float64
	steered      bool // something is built on it
	known        map[measureKey]reading
}

type measureKey struct {
	quantity *formula.Quantity
	period   series.Period
}

func (a *Audit) meter(declared *study.Meter) {
	m := &meter{rating: declared.Rating, known: map[measureKey]reading{}}
	if declared.Building {
		m.bought = a.Study.Building.Electricity
	}
	if !declared.Has(study.Panels) && !declared.Has(study.Battery) {
		m.least = m.bought
	}
	var yield series.Series
	for _, p := range declared.Plants {
		run, size := a.Decision.Operation[p.Chosen], a.Decision.Values[p.Size]
		m.steered = m.steered || a.Decision.Has(p.Chosen)
		m.bought = m.bought.Plus(1, run.In).Plus(-1, run.Out)
		yield = yield.Plus(size, p.Yield)
		if p.Role == study.Source {
			m.rating += size
		}
	}
	if declared.Building {
		a.takeSolar(m, declared, yield)
	}
	if !declared.Building && !m.steered {
		return
	}
	a.bought[declared] = m.bought
	a.Energy += m.bought.Sum()
	for _, t := range declared.Tariffs {
		a.bill(m, declared, t)
	}
}

func (a *Audit) takeSolar(m *meter, declared *study.Meter, yield series.Series) {
	used, size := a.Decision.Used, max(m.bought.Max(), yield.Max())
	m.bought, m.sold = m.bought.Plus(-1, used), a.Decision.Sold
	negative := func(x float64) bool { return a.exceeds(0, x, size) }
	for _, left := range []series.Series{yield.Plus(-1, used).Plus(-1, m.sold), m.bought} {
		if hour, found := left.Find(negative); found {
			a.fail("on %s it uses or sells more than the panels and batteries give", series.Stamp(hour))
		}
	}
	if !declared.Sells() && !m.sold.IsZero() {
		a.fail("it sells on tariff %s, which buys nothing", declared.Name())
	}
	if both := series.Zip(m.bought, m.sold, math.Min).Sum(); both > 1e-3*m.sold.Sum()+1 {
		a.Warnings = append(a.Warnings, fmt.Sprintf("the plan sells %s kWh a year from the panels in hours when it also buys, "+
			"which takes a separate meter for the panels", study.Rough(both)))
	}
	if m.bought.Min() < 0 {
		m.bought = m.bought.Map(func(x float64) float64 { return math.Max(0, x) })
	}
}

// reader returns the values of a fee's unknowns in one of its periods.
func (m *meter) reader(period series.Period) func(*formula.Quantity) reading {
	return func(q *formula.Quantity) reading {
		if q.Kind == formula.Rating {
			return reading{value: m.rating, free: m.steered}
		}
		key := measureKey{q, period}
		if q.Kind == formula.PeakYear {
			key.period = series.Year()
		}
		if _, ok := m.known[key]; !ok {
			r := reading{value: measure(q, m.bought, key.period), free: m.steered}
			if m.steered && !m.least.IsZero() {
				r.floor = measure(q, m.least, key.period)
			}
			m.known[key] = r
		}
		return m.known[key]
	}
}

// measure works out an unknown of a fee from a load.
func measure(q *formula.Quantity, load series.Series, period series.Period) float64 {
	switch q.Kind {
	case formula.Energy:
		return total(load, q.Weight, period)
	case formula.PeakLast:
		peak, month := 0.0, series.MonthOf(period.Start)
		for back := 0; back <= q.N && back < series.Months; back++ {
			peak = math.Max(peak, highest(load, q.Weight, series.Month((month+series.Months-back)%series.Months)))
		}
		return peak
	case formula.PeakDay:
		peak := 0.0
		for day := period.Start / 24; day < period.End/24; day++ {
			if countsAllDay(q.Weight, day) {
				peak = math.Max(peak, total(load, q.Weight, series.Day(day))/24)
			}
		}
		return peak
	case formula.Top:
		var peaks []float64
		for day := period.Start / 24; day < period.End/24; day++ {
			peaks = append(peaks, highest(load, q.Weight, series.Day(day)))
		}
		slices.Sort(peaks)
		peaks = peaks[max(0, len(peaks)-q.N):]
		sum := 0.0
		for _, peak := range peaks {
			sum += peak
		}
		return sum / float64(len(peaks))
	}
	return highest(load, q.Weight, period)
}

func countsAllDay(weight series.Series, day int) bool {
	for hour := 24 * day; hour < 24*(day+1); hour++ {
		if weight.At(hour) == 0 {
			return false
		}
	}
	return true
}

// eachHour visits load × weight in the hours of a period. Where neither is
// hourly, the hours of a month are all alike, and are visited at once.
func eachHour(load, weight series.Series, period series.Period, visit func(value float64, hours int)) {
	for hour := period.Start; hour < period.End; {
		next := hour + 1
		if !load.IsHourly() && !weight.IsHourly() {
			next = min(period.End, series.Month(series.MonthOf(hour)).End)
		}
		visit(load.At(hour)*weight.At(hour), next-hour)
		hour = next
	}
}

func total(load, weight series.Series, period series.Period) float64 {
	sum := 0.0
	eachHour(load, weight, period, func(value float64, hours int) { sum += value * float64(hours) })
	return sum
}

func highest(load, weight series.Series, period series.Period) float64 {
	peak := 0.0
	eachHour(load, weight, period, func(value float64, _ int) { peak = max(peak, value) })
	return peak
}
