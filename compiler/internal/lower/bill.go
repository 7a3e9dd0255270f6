package lower

import (
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// tariffs pays each tariff of each meter.
func (l *lowering) tariffs() {
	for _, meter := range l.study.Meters {
		m := l.newMeter(meter)
		l.meters = append(l.meters, m)
		for _, t := range meter.Tariffs {
			l.bill(m, t)
			if t.Connection != nil && !meter.Connected {
				l.connection(m, t)
			}
			if t.Buys && l.solar.hasSold && meter.Building {
				l.export(t)
			}
		}
	}
}

func (l *lowering) connection(m *meterModel, t *study.Tariff) {
	in := feeScope(m, t, "connection")
	if slices.ContainsFunc(t.Connection.Quantities(), (*formula.Quantity).IsPeak) && l.rewardsRise(formula.Investment) {
		l.problems.AddError(in.span, "a rule or an expense rewards a higher investment, so with this fee a plan would gain by a higher peak").
			WithHint("write the connection in P, the rating, instead")
	}
	fee := l.fee(m, t.Connection, series.Year())
	l.pay(1, fee, in)
	l.outlays = append(l.outlays, outlay{fee, in})
}

func feeScope(m *meterModel, t *study.Tariff, name string) scope {
	span := t.At(name)
	return scope{model.Label{Name: t.Name + "." + name, Origin: originOf(span)}, span, m.on}
}

// bill pays a tariff's charges for each year:
//
//	month = max(minimum, energy + Σ daily + monthly)
//	year  = max(annual_minimum, Σ month + annual)
func (l *lowering) bill(m *meterModel, t *study.Tariff) {
	factor := l.study.Yearly(t.Escalation)
	in := feeScope(m, t, "bill")
	var year pwl.Sum
	for i := range series.Months {
		month := series.Month(i)
		charges := l.weighted(m, t.Energy, month).Plus(1, l.dailyFees(m, t.Daily, month)).Plus(1, l.fee(m, t.Monthly, month))
		if t.Minimum != nil {
			charges = l.builder.Max(charges, l.fee(m, t.Minimum, month))
		}
		year = year.Plus(1, charges)
	}
	year = year.Plus(1, l.fee(m, t.Annual, series.Year()))
	if t.AnnualMinimum != nil {
		year = l.builder.Max(year, l.fee(m, t.AnnualMinimum, series.Year()))
	}
	l.pay(factor, year, in)
}

func (l *lowering) fee(m *meterModel, e *formula.Expr, period series.Period) pwl.Sum {
	if e == nil {
		return pwl.Sum{}
	}
	return l.builder.Build(e, period.Start, func(q *formula.Quantity) pwl.Sum { return l.quantity(m, q, period) })
}

func (l *lowering) dailyFees(m *meterModel, e *formula.Expr, month series.Period) pwl.Sum {
	var sum pwl.Sum
	for start := month.Start; e != nil && start < month.End; start += 24 {
		sum = sum.Plus(1, l.fee(m, e, series.Day(start/24)))
	}
	return sum
}

func (l *lowering) export(t *study.Tariff) {
	if l.options.Goal != nil {
		return
	}
	factor := l.study.Yearly(t.Escalation)
	for i, step := range l.time.Steps {
		l.Model.Vars[l.solar.sold.at(i)].Cost -= factor * t.Export.At(step.First) * float64(step.Hours)
	}
}
