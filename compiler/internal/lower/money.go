package lower

import (
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/pwl"
	"lccc/compiler/internal/system"
)

// pay adds a present value in this future to the expected life-cycle cost.
func (f *future) pay(amount pwl.Sum, in scope) {
	if f.options.Goal == nil {
		f.minimise(f.Probability, f.express(amount, down, in))
	}
}

// payLinear is like pay, for an expression that is already written.
func (f *future) payLinear(factor float64, e linear) {
	if f.options.Goal == nil {
		f.minimise(f.Probability*factor, e)
	}
}

// outlay is capital that is paid at some time.
type outlay struct {
	time   float64
	amount pwl.Sum
	in     scope
}

// ledger holds all capital that is paid, for rules and expenses to add up.
type ledger struct {
	outlays []outlay
	groups  []*groupModel
}

// capital returns what is paid at the times that pass a test.
func (l *lowering) capital(book *ledger, due func(time float64) bool) pwl.Sum {
	var outlays []outlay
	var r pwl.Range
	envelope := l.sum()
	for _, g := range book.groups {
		r = r.Plus(g.addPaid(envelope, due))
	}
	for _, o := range book.outlays {
		if due(o.time) {
			outlays, r = append(outlays, o), r.Plus(rangeIn(o.amount.Range(), o.in))
		}
	}
	onOptions := envelope.linear()
	return l.newLeaf(r, &leaf{write: func(d direction) linear {
		total := l.sum().add(1, onOptions)
		for _, o := range outlays {
			total.add(1, l.express(o.amount, d, o.in))
		}
		return total.linear()
	}})
}

// payment is one purchase of an asset, and what is paid for it.
type payment struct {
	money.Purchase
	amount pwl.Sum
}

// assetFormula returns one of an asset's formulas for a size, and for a price
// of its first purchase.
func assetFormula(b *pwl.Builder, e *formula.Expr, size, price pwl.Sum) pwl.Sum {
	if e == nil {
		return pwl.Sum{}
	}
	return b.Build(e, 0, func(q *formula.Quantity) pwl.Sum {
		if q.Kind == formula.Price {
			return price
		}
		return size
	})
}

// ownership is what an asset costs while it stands.
type ownership struct {
	payments []payment
	upkeep   pwl.Sum // a present value
}

// owning works out the cost of an asset that stands from one year to another,
// and is first bought at some time.
func owning(b *pwl.Builder, terms money.Terms, a *system.Asset, size pwl.Sum, from int, first float64, end int) ownership {
	var o ownership
	price := assetFormula(b, a.Price.In(int(first)), size, pwl.Sum{})
	for i, purchase := range terms.Purchases(money.Schedule{First: first, Life: a.Life}, end) {
		amount := assetFormula(b, a.Price.In(purchase.Year()), size, pwl.Sum{})
		if grant := a.Grant.In(purchase.Year()); i == 0 && grant != nil {
			// The grant is at most the price, so the rest is at least 0 or the price.
			rest := price.Plus(-1, assetFormula(b, grant, size, price))
			amount = b.Max(rest, b.Max(pwl.Sum{}, price.Scale(-1)).Scale(-1))
		}
		o.payments = append(o.payments, payment{purchase, amount})
	}
	for _, run := range runsOf(terms, a.Upkeep, from, end, nil, sameFormula) {
		o.upkeep = o.upkeep.Plus(run.worth, assetFormula(b, run.value, size, price))
	}
	return o
}

func (o ownership) presentValue() pwl.Sum {
	total := o.upkeep
	for _, p := range o.payments {
		total = total.Plus(p.Worth, p.amount)
	}
	return total
}

// run is some years in a row in which a yearly value is the same.
type run[T any] struct {
	value T
	worth float64 // the present value of paying 1 in each of them
}

func runsOf[T any](terms money.Terms, values system.Yearly[T], from, end int, rises money.Escalation, same func(a, b T) bool) []run[T] {
	var all []run[T]
	if len(values) == 0 {
		return nil
	}
	for year, worth := range terms.Yearly(rises, end)[from:] {
		value := values.In(from + year)
		if len(all) == 0 || len(values) > 1 && !same(all[len(all)-1].value, value) {
			all = append(all, run[T]{value: value})
		}
		all[len(all)-1].worth += worth
	}
	return all
}

func sameFormula(a, b *formula.Expr) bool { return a == b }
