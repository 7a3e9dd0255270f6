package lower

import (
	"cmp"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/model"
)

// A peak is a variable that is only held from below. That is exact, since no
// fee, rule or expense may gain as a peak rises.

// reading is factor × (what is bought in a step + surge).
type reading struct {
	step          int
	factor, surge float64
}

func (r reading) of(loads []float64) float64 { return r.factor * (loads[r.step] + r.surge) }

// candidate is one value among those whose highest are billed: the highest of
// its readings, or for a daily mean their sum. Like days share one candidate.
type candidate struct {
	readings []reading
	summed   bool
	count    int
}

func (c candidate) value(loads []float64) float64 {
	value := 0.0
	for _, r := range c.readings {
		if c.summed {
			value += r.of(loads)
		} else {
			value = max(value, r.of(loads))
		}
	}
	return value
}

// hours returns the one candidate for a period's highest hour.
func (m *meter) hours(kind peakKind, period series.Period) []candidate {
	from, to := m.steps.Within(period)
	return []candidate{{readings: m.readings(kind, from, to), count: 1}}
}

func (m *meter) readings(kind peakKind, from, to int) []reading {
	all := make([]reading, 0, to-from)
	for i := from; i < to; i++ {
		hour := m.steps.Steps[i].First
		if weight := kind.weight.At(hour); weight > 0 {
			all = append(all, reading{i, weight, kind.surge.At(hour)})
		}
	}
	return all
}

// days yields the steps of each set of like days in a period.
func (m *meter) days(period series.Period, yield func(from, to int)) {
	from, end := m.steps.Within(period)
	for to := from; from < end; from = to {
		for to < end && m.steps.Steps[to].Day == m.steps.Steps[from].Day {
			to++
		}
		yield(from, to)
	}
}

func (m *meter) dailyPeaks(kind peakKind, period series.Period) []candidate {
	var all []candidate
	m.days(period, func(from, to int) {
		all = append(all, candidate{readings: m.readings(kind, from, to), count: m.steps.Steps[from].Days})
	})
	return all
}

// dailyMeans leaves out the days with an hour that does not count.
func (m *meter) dailyMeans(kind peakKind, period series.Period) []candidate {
	var all []candidate
	m.days(period, func(from, to int) {
		readings := m.readings(kind, from, to)
		for i, r := range readings {
			step := m.steps.Steps[r.step]
			readings[i].factor *= float64(step.Hours) / float64(24*step.Days)
		}
		if len(readings) == to-from {
			all = append(all, candidate{readings: readings, summed: true, count: 1})
		}
	})
	return all
}

// highestMean returns the mean of the n highest candidates under given loads,
// and the nth highest.
func highestMean(all []candidate, n int, loads []float64) (mean, nth float64) {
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
func (m *meter) meanOfHighest(all []candidate, n int, name model.Label) pwl.Sum {
	low, floor := highestMean(all, n, m.least)
	high, _ := highestMean(all, n, m.most)
	unmoved, _ := highestMean(all, n, m.unmoved)
	return m.newLeaf(pwl.Range{Low: low, High: high}, &leaf{movers: m.movers, unmoved: unmoved, write: once(func() linear {
		threshold := m.continuous(name, floor, model.Inf())
		mean, rows, excess := m.sum().plus(1, threshold), named(name, ".over"), named(name, ".excess")
		for _, c := range all {
			if c.value(m.most) <= floor {
				continue
			}
			limit := m.sum().plus(1, threshold)
			if n > 1 && c.count < n {
				above := m.continuous(nth(excess, m.steps.Steps[c.readings[0].step].Day), 0, model.Inf())
				limit.plus(1, above)
				mean.plus(float64(c.count)/float64(n), above)
			}
			m.holdAbove(limit.linear(), c, floor, rows)
		}
		return mean.linear()
	})})
}

// holdAbove keeps a limit, which is at least floor, above a candidate.
func (m *meter) holdAbove(limit linear, c candidate, floor float64, name model.Label) {
	if c.summed {
		over := m.sum().add(-1, limit)
		for _, r := range c.readings {
			m.addBought(over, r.factor, r.step)
		}
		over.atMostZero(nth(name, c.readings[0].step))
		return
	}
	for _, r := range c.readings {
		if r.of(m.most) > floor {
			m.addBought(m.sum().add(-1, limit).shift(r.factor*r.surge), r.factor, r.step).atMostZero(nth(name, r.step))
		}
	}
}

// peakOfMonths is the highest of the monthly peaks up to a month, wrapping.
func (m *meter) peakOfMonths(kind, last, count int, name model.Label) pwl.Sum {
	var months []pwl.Sum
	var r pwl.Range
	unmoved := 0.0
	for back := range min(count, series.Months) {
		month := m.measured(quantityKey{kind: formula.Peak, peak: kind, period: series.Month((last - back + series.Months) % series.Months)}, nil)
		_, inMonth := m.unmovedValue(month)
		months, unmoved = append(months, month), max(unmoved, inMonth+month.Constant)
		r = pwl.Range{Low: max(r.Low, month.Range().Low), High: max(r.High, month.Range().High)}
	}
	return m.newLeaf(r, &leaf{movers: m.movers, unmoved: unmoved, write: once(func() linear {
		peak := m.continuous(name, r.Low, model.Inf())
		for _, month := range months {
			if month.Range().High > r.Low {
				m.sum().plus(1, peak).add(-1, m.express(month, down, unconditional)).atLeastZero(named(name, ".over"))
			}
		}
		return variable(peak)
	})})
}

// peakSold is the highest hour of sales in the year.
func (m *meter) peakSold() pwl.Sum {
	most := 0.0
	for step := range m.steps.Steps {
		most = max(most, m.mostSold(step))
	}
	return m.newLeaf(pwl.Range{High: most}, &leaf{write: once(func() linear {
		name := named(m.title, ".peak_sold")
		peak := m.continuous(name, 0, model.Inf())
		for step := range m.steps.Steps {
			if m.mostSold(step) > 0 {
				m.addSold(m.sum().plus(-1, peak), 1, step).atMostZero(nth(name, step))
			}
		}
		return variable(peak)
	})})
}
