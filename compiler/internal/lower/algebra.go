package lower

import (
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/series"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
)

// algebra adds the script's own variables, expenses and rules.
func (l *lowering) algebra() {
	for _, v := range l.study.Variables {
		l.vars[v.Value] = l.Model.AddVar(model.Variable{Label: label(v.Name, v.Decl), Lower: v.Min, Upper: v.Max, Integer: v.Value.Whole})
	}
	l.expenses()
	for i, rule := range l.study.Rules {
		name := model.Label{Name: "require", Index: i + 1, Origin: originOf(rule.Span)}
		if rule.Equal {
			l.isZero(name, l.sum(rule.Sum, either, scope{name, rule.Span, always}))
		} else {
			l.atMostZero(name, l.sum(rule.Sum, down, scope{name, rule.Span, always}))
		}
	}
	if goal := l.options.Goal; goal != nil {
		l.minimise(l.sum(*goal, down, scope{label: model.Label{Name: "goal"}, on: always}))
	}
}

func (l *lowering) sum(sum formula.Linear, w lean, in scope) linear {
	e := number(sum.Constant)
	for _, t := range sum.Terms {
		if v, plain := l.vars[t.Quantity]; plain {
			e = e.plus(t.Coef, v)
		} else {
			e = e.add(t.Coef, l.express(l.unknown(t.Quantity), w.times(t.Coef), in))
		}
	}
	return e
}

// expenses pays what is due in year 0 first, since the investment must be
// known in full before anything can refer to it.
func (l *lowering) expenses() {
	paidNow := func(e *study.Expense) bool { return e.Cost != nil && e.Schedule.First == 0 }
	circular := slices.ContainsFunc(l.study.Expenses, func(e *study.Expense) bool { return paidNow(e) && e.Cost.Uses(formula.Investment) })
	name := model.Label{Name: "investment"}
	if circular {
		l.vars[l.study.Investment] = l.continuous(name, math.Inf(-1), math.Inf(1))
	}
	scopeOf := func(e *study.Expense, attribute string) scope {
		return scope{label(e.Name, e.Decl), e.At(attribute), always}
	}
	for _, e := range l.study.Expenses {
		if paidNow(e) {
			l.outlays = append(l.outlays, outlay{l.builder.Build(e.Cost, 0, l.unknown), scopeOf(e, "cost")})
		}
	}
	if circular {
		l.isZero(name, l.investment(either).plus(-1, l.vars[l.study.Investment]))
	}
	for _, e := range l.study.Expenses {
		if e.Cost != nil {
			l.pay(l.study.Purchases(e.Schedule), l.builder.Build(e.Cost, 0, l.unknown), scopeOf(e, "cost"))
		}
		if e.Annual != nil {
			l.pay(l.study.Yearly(e.Escalation), l.builder.Build(e.Annual, 0, l.unknown), scopeOf(e, "annual"))
		}
	}
}

// unknown returns an unknown of a rule or an expense.
func (l *lowering) unknown(q *formula.Quantity) pwl.Sum {
	if sum, ok := l.unknowns[q]; ok {
		return sum
	}
	var sum pwl.Sum
	switch v, plain := l.vars[q]; {
	case plain:
		sum = l.newLeaf(pwl.Range{Low: l.Model.Vars[v].Lower, High: l.Model.Vars[v].Upper}, &leaf{write: just(v)})
	case q.Kind == formula.Investment:
		sum = l.newLeaf(l.investmentRange(), &leaf{write: l.investment})
	case q.Kind == formula.CO2:
		sum = l.emissions()
	default:
		at := slices.IndexFunc(l.study.Plants, func(p *study.Plant) bool { return p.Heat == q })
		if at >= 0 { // what a variant of the study leaves out is 0
			sum = l.heatFrom(l.plants[l.study.Plants[at]])
		}
	}
	l.unknowns[q] = sum
	return sum
}

func (l *lowering) investment(w lean) linear {
	var sum linear
	for _, o := range l.outlays {
		sum = sum.add(1, l.express(o.amount, w, o.in))
	}
	return sum
}

func (l *lowering) investmentRange() pwl.Range {
	var sum pwl.Range
	for _, o := range l.outlays {
		r := o.amount.Range()
		if o.in.on != always {
			r = pwl.Range{Low: min(0, r.Low), High: max(0, r.High)}
		}
		sum = sum.Plus(r)
	}
	return sum
}

func (l *lowering) emissions() pwl.Sum {
	var sum pwl.Sum
	for _, m := range l.meters {
		for _, t := range m.Tariffs {
			sum = sum.Plus(1, l.weighted(m, t.CO2, series.Year()))
		}
	}
	return sum
}

func (l *lowering) heatFrom(p *plantModel) pwl.Sum {
	var sum linear
	most := 0.0
	for i, step := range l.time.Steps {
		heat := p.Efficiency.At(step.First) * float64(step.Hours)
		if heat > 0 {
			sum, most = sum.plus(heat, p.in.at(i)), most+heat*l.mostBought(p, i)
		}
	}
	return l.newLeaf(pwl.Range{High: most}, &leaf{write: func(lean) linear { return sum }, builds: p.builds})
}
