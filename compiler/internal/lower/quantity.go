package lower

import (
	"cmp"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// This file writes the unknowns of fees. A peak is only held from below, which
// is exact since no fee falls as a peak rises.

type quantityKey struct {
	quantity *formula.Quantity
	kind     formula.Kind // Peak for the monthly parts of a longer peak
	period   series.Period
}

// quantity returns an unknown of a fee in one of the fee's periods.
func (l *lowering) quantity(m *meterModel, q *formula.Quantity, period series.Period) pwl.Sum {
	switch q.Kind {
	case formula.Rating, formula.PeakYear:
		period = series.Year()
	case formula.PeakLast:
		period = series.Month(series.MonthOf(period.Start))
	}
	key := quantityKey{q, q.Kind, period}
	if q.Kind == formula.PeakYear {
		key.kind = formula.Peak
	}
	return l.measured(m, key)
}

func (l *lowering) measured(m *meterModel, key quantityKey) pwl.Sum {
	if key.kind == formula.Peak {
		key.quantity = m.samePeak(key.quantity)
	}
	if sum, ok := m.quantities[key]; ok {
		return sum
	}
	q, period := key.quantity, key.period
	name := nth(named(m.label, "."+q.Name), indexOf(period))
	var sum pwl.Sum
	switch {
	case key.kind == formula.Rating:
		sum = l.rating(m)
	case key.kind == formula.Energy:
		sum = l.weighted(m, q.Weight, period)
	case key.kind == formula.PeakLast:
		sum = l.peakOfMonths(m, q, series.MonthOf(period.Start), q.N+1, name)
	case key.kind == formula.Peak && period == series.Year():
		sum = l.peakOfMonths(m, q, series.Months-1, series.Months, name)
	case key.kind == formula.Peak:
		sum = l.meanOfHighest(m, m.hours(q, period), 1, name)
	case key.kind == formula.PeakDay:
		sum = l.meanOfHighest(m, m.dailyMeans(q, period), 1, name)
	default:
		sum = l.meanOfHighest(m, m.dailyPeaks(q, period), min(q.N, period.Days()), name)
	}
	m.quantities[key] = sum
	return sum
}

// samePeak lets peak, peak_year and peak_last of the same hours share their
// monthly peaks.
func (m *meterModel) samePeak(q *formula.Quantity) *formula.Quantity {
	at := slices.IndexFunc(m.peaks, func(known *formula.Quantity) bool { return known == q || known.Weight.Equal(q.Weight) })
	if at < 0 {
		plain := *q
		plain.Name = "peak"
		at, m.peaks = len(m.peaks), append(m.peaks, &plain)
	}
	return m.peaks[at]
}

// indexOf numbers a month or a day from 0, and gives −1 for the year.
func indexOf(p series.Period) int {
	switch p.Days() {
	case series.Days:
		return -1
	case 1:
		return p.Start / 24
	}
	return series.MonthOf(p.Start)
}

func (l *lowering) rating(m *meterModel) pwl.Sum {
	var sum linear
	most := 0.0
	for _, p := range m.Plants {
		if p.Role == study.Source {
			sum, most = sum.plus(1, l.plants[p].size), most+l.plants[p].cap
		}
	}
	return l.newLeaf(pwl.Range{High: most}, &leaf{write: func(lean) linear { return sum }, builds: m.builds})
}

// weighted is the sum over a period's hours of a weight times what is bought.
func (l *lowering) weighted(m *meterModel, weight series.Series, period series.Period) pwl.Sum {
	from, to := m.time.Within(period)
	at := func(step int) float64 { return weight.At(m.time.Steps[step].First) * float64(m.time.Steps[step].Hours) }
	var r pwl.Range
	idle, heaviest := 0.0, 0.0
	for i := from; i < to; i++ {
		switch factor := at(i); {
		case factor > 0:
			heaviest = max(heaviest, factor)
			r.Low, r.High, idle = r.Low+factor*m.given[i], r.High+factor*m.most[i], idle+factor*m.idle[i]
		case factor < 0:
			r.Low, r.High, idle = r.Low+factor*m.most[i], r.High+factor*m.given[i], idle+factor*m.idle[i]
		}
	}
	if carries(l.study) && len(m.Plants) > 0 && heaviest > 0 {
		r.High = min(r.High, heaviest*l.mostIn(m, from, to))
	}
	return l.newLeaf(r, &leaf{builds: m.builds, idle: idle, write: once(func() linear {
		sum := linear{terms: make([]model.Term, 0, (to-from)*len(m.flows))}
		for i := from; i < to; i++ {
			sum = m.load(sum, at(i), i)
		}
		return sum
	})})
}

// share is a factor on the load of a step.
type share struct {
	step   int
	factor float64
}

// contender is one value among those whose highest are billed: the highest of
// its shares, or for a daily mean their sum. Like days share one contender.
type contender struct {
	shares []share
	summed bool
	count  int
}

func (c contender) value(loads []float64) float64 {
	value := 0.0
	for _, s := range c.shares {
		if c.summed {
			value += s.factor * loads[s.step]
		} else {
			value = max(value, s.factor*loads[s.step])
		}
	}
	return value
}

// hours is the one contender for a period's highest hour.
func (m *meterModel) hours(q *formula.Quantity, period series.Period) []contender {
	from, to := m.time.Within(period)
	return []contender{{shares: m.shares(q, from, to), count: 1}}
}

func (m *meterModel) shares(q *formula.Quantity, from, to int) []share {
	shares := make([]share, 0, to-from)
	for i := from; i < to; i++ {
		if weight := q.Weight.At(m.time.Steps[i].First); weight > 0 {
			shares = append(shares, share{i, weight})
		}
	}
	return shares
}

// days yields the steps of each set of like days in a period.
func (m *meterModel) days(period series.Period, yield func(from, to int)) {
	from, end := m.time.Within(period)
	for to := from; from < end; from = to {
		for to < end && m.time.Steps[to].Day == m.time.Steps[from].Day {
			to++
		}
		yield(from, to)
	}
}

func (m *meterModel) dailyPeaks(q *formula.Quantity, period series.Period) []contender {
	var all []contender
	m.days(period, func(from, to int) {
		all = append(all, contender{shares: m.shares(q, from, to), count: m.time.Steps[from].Days})
	})
	return all
}

// dailyMeans leaves out the days with an hour that does not count.
func (m *meterModel) dailyMeans(q *formula.Quantity, period series.Period) []contender {
	var all []contender
	m.days(period, func(from, to int) {
		shares := m.shares(q, from, to)
		for i, s := range shares {
			step := m.time.Steps[s.step]
			shares[i].factor *= float64(step.Hours) / float64(24*step.Days)
		}
		if len(shares) == to-from {
			all = append(all, contender{shares: shares, summed: true, count: 1})
		}
	})
	return all
}

// highestMean is the mean of the n highest contenders under given loads.
func highestMean(all []contender, n int, loads []float64) (mean, nth float64) {
	type entry struct {
		value float64
		count int
	}
	entries := make([]entry, len(all))
	for i, c := range all {
		entries[i] = entry{c.value(loads), c.count}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(b.value, a.value) })
	left := n
	for _, e := range entries {
		taken := min(left, e.count)
		mean += e.value * float64(taken) / float64(n)
		if left -= taken; left == 0 {
			return mean, e.value
		}
	}
	return mean, 0
}

// meanOfHighest writes the mean of the n highest values as a threshold plus
// 1/n of what each has above it, which is least with the threshold at the nth.
func (l *lowering) meanOfHighest(m *meterModel, all []contender, n int, name model.Label) pwl.Sum {
	low, floor := highestMean(all, n, m.given)
	high, _ := highestMean(all, n, m.most)
	idle, _ := highestMean(all, n, m.idle)
	return l.newLeaf(pwl.Range{Low: low, High: high}, &leaf{builds: m.builds, idle: idle, write: once(func() linear {
		threshold := l.continuous(name, floor, model.Inf())
		mean, rows, excess := variable(threshold), named(name, ".over"), named(name, ".excess")
		for _, c := range all {
			if c.value(m.most) <= floor {
				continue
			}
			limit := variable(threshold)
			if n > 1 && c.count < n {
				above := l.continuous(nth(excess, m.time.Steps[c.shares[0].step].Day), 0, model.Inf())
				limit, mean = limit.plus(1, above), mean.plus(float64(c.count)/float64(n), above)
			}
			l.holdAbove(m, limit, c, floor, rows)
		}
		return mean
	})})
}

// holdAbove keeps a limit, which is at least floor, above a contender.
func (l *lowering) holdAbove(m *meterModel, limit linear, c contender, floor float64, name model.Label) {
	if c.summed {
		over := l.blank().add(-1, limit)
		for _, s := range c.shares {
			over = m.load(over, s.factor, s.step)
		}
		l.atMostZero(nth(name, c.shares[0].step), over)
		return
	}
	for _, s := range c.shares {
		if s.factor*m.most[s.step] > floor {
			l.atMostZero(nth(name, s.step), m.load(l.blank().add(-1, limit), s.factor, s.step))
		}
	}
}

// peakOfMonths is the highest of the monthly peaks up to a month, wrapping.
func (l *lowering) peakOfMonths(m *meterModel, q *formula.Quantity, last, count int, name model.Label) pwl.Sum {
	var months []pwl.Sum
	var r pwl.Range
	idle := 0.0
	for back := range min(count, series.Months) {
		month := l.measured(m, quantityKey{q, formula.Peak, series.Month((last - back + series.Months) % series.Months)})
		_, monthIdle := l.idleValue(month)
		months, idle = append(months, month), max(idle, monthIdle+month.Constant)
		r = pwl.Range{Low: max(r.Low, month.Range().Low), High: max(r.High, month.Range().High)}
	}
	return l.newLeaf(r, &leaf{builds: m.builds, idle: idle, write: once(func() linear {
		peak := l.continuous(name, r.Low, model.Inf())
		for _, month := range months {
			if month.Range().High > r.Low {
				l.atLeastZero(named(name, ".over"), variable(peak).add(-1, l.express(month, down, scope{on: always})))
			}
		}
		return variable(peak)
	})})
}
