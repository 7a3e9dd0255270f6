package lower

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
)

// This file writes the unknowns of fees, each once for a meter.

// peakKind is the hours that a peak is taken over, and what it adds to each.
type peakKind struct{ weight, surge series.Series }

type quantityKey struct {
	kind   formula.Kind
	peak   int // the index of its peakKind
	n      int
	period series.Period
	name   string // of a var
}

// quantity returns an unknown of a tariff's fee in one of the fee's periods.
func (m *meter) quantity(t *system.Tariff, q *formula.Quantity, period series.Period) pwl.Sum {
	key := quantityKey{kind: q.Kind, n: q.N, period: period}
	switch q.Kind {
	case formula.Energy:
		return m.weighted(q.Weight, period, true)
	case formula.Rating, formula.Variable:
		key.period, key.name = series.Year(), q.Name
	case formula.PeakYear:
		key.kind, key.period = formula.Peak, series.Year()
	case formula.PeakLast:
		key.period = series.Month(series.MonthOf(period.Start))
	default:
	}
	if q.IsPeak() {
		key.peak = m.peakKindOf(t, q)
	}
	return m.measured(key, t)
}

func (m *meter) peakKindOf(t *system.Tariff, q *formula.Quantity) int {
	kind := peakKind{weight: q.Weight}
	if m.declared.Building && q.Kind != formula.PeakDay {
		kind.surge = t.Surge
	}
	at := slices.IndexFunc(m.peaks, func(known peakKind) bool { return known.weight.Equal(kind.weight) && known.surge.Equal(kind.surge) })
	if at < 0 {
		at, m.peaks = len(m.peaks), append(m.peaks, kind)
	}
	return at
}

func (m *meter) measured(key quantityKey, t *system.Tariff) pwl.Sum {
	if known, ok := m.quantities[key]; ok {
		return known
	}
	name := func(word string) model.Label { return nth(named(m.title, "."+word), indexOf(key.period)) }
	var unknown pwl.Sum
	switch period := key.period; {
	case key.kind == formula.Variable:
		unknown = m.switched(m.variableLeaf(key.name), scope{name(key.name), t.Span, m.on})
	case key.kind == formula.Rating:
		unknown = m.rating()
	case key.kind == formula.PeakLast:
		unknown = m.peakOfMonths(key.peak, series.MonthOf(period.Start), key.n+1, name("peak_last"))
	case key.kind == formula.Peak && period == series.Year():
		unknown = m.peakOfMonths(key.peak, series.Months-1, series.Months, name("peak"))
	case key.kind == formula.Peak:
		unknown = m.meanOfHighest(m.hours(m.peaks[key.peak], period), 1, name("peak"))
	case key.kind == formula.PeakDay:
		unknown = m.meanOfHighest(m.dailyMeans(m.peaks[key.peak], period), 1, name("peak_day"))
	default:
		unknown = m.meanOfHighest(m.dailyPeaks(m.peaks[key.peak], period), min(key.n, period.Days()), name("top"))
	}
	m.quantities[key] = unknown
	return unknown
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

func (m *meter) rating() pwl.Sum {
	total, most := m.sum(), 0.0
	for _, d := range m.behind {
		if d.Converter != nil {
			total.plus(1, d.size)
			most += d.cap
		}
	}
	return m.newLeaf(pwl.Range{High: most}, &leaf{write: just(total.linear()), movers: m.movers})
}

// weightedSum is the sum over some hours of a weight times what is bought.
type weightedSum struct {
	weight series.Series
	inFee  bool
	value  pwl.Sum
}

// weighted returns such a sum. That of a fee is kept apart from an equal one of
// prices, since joining them would only lengthen the rows of a minimum bill.
func (m *meter) weighted(weight series.Series, period series.Period, inFee bool) pwl.Sum {
	for _, known := range m.sums[period] {
		if known.inFee == inFee && known.weight.Equal(weight) {
			return known.value
		}
	}
	from, to := m.steps.Within(period)
	at := func(step int) float64 {
		return weight.At(m.steps.Steps[step].First) * float64(m.steps.Steps[step].Hours)
	}
	var r pwl.Range
	unmoved, heaviest := 0.0, 0.0
	for i := from; i < to; i++ {
		r = r.Plus(pwl.Range{Low: m.least[i], High: m.most[i]}.Scale(at(i)))
		unmoved, heaviest = unmoved+at(i)*m.unmoved[i], max(heaviest, at(i))
	}
	if hasStore(m.Site) && len(m.behind) > 0 && heaviest > 0 {
		r.High = max(r.Low, min(r.High, heaviest*m.mostIn(from, to)))
	}
	value := m.newLeaf(r, &leaf{movers: m.movers, unmoved: unmoved, write: once(func() linear {
		total := m.sum()
		for i := from; i < to; i++ {
			m.addBought(total, at(i), i)
		}
		return total.linear()
	})})
	m.sums[period] = append(m.sums[period], weightedSum{weight, inFee, value})
	return value
}

// yearly returns a year's purchases times a factor. A factor that is the same
// all year multiplies one shared unknown, so that the years can be compared.
func (m *meter) yearly(factor series.Series) pwl.Sum {
	if factor.IsConstant() {
		return m.weighted(series.Constant(1), series.Year(), false).Scale(factor.At(0))
	}
	return m.weighted(factor, series.Year(), false)
}

// soldFor returns the year's sales times a price.
func (m *meter) soldFor(price series.Series) pwl.Sum {
	total, r := m.sum(), pwl.Range{}
	for i, step := range m.steps.Steps {
		factor := price.At(step.First) * float64(step.Hours)
		m.addSold(total, factor, i)
		r = r.Plus(pwl.Range{High: m.mostSold(i)}.Scale(factor))
	}
	return m.newLeaf(r, &leaf{write: just(total.linear())})
}
