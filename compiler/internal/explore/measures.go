package explore

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
)

// Measures interact: new windows save less once a heat pump makes the heat. So
// their savings are found by starting from the building as it stands, and adding
// one measure at a time, each time the one that saves most for its price. Each
// step is a solve of one year's operation with the design fixed.
//
// The rules are lifted, since the early steps would break them. But a heat pump
// that is bought for a carbon cap would then stand idle, and show no saving. So
// a new source gives at least the heat that it gives in the finished plan.
//
// Plant that the plan has retired by that year goes together with the last new
// source of heat or cold, if the building can do without it then. Whatever still
// separates the last step from the finished plan is a row without a name.

// mostReranked bounds the work. While more measures than this are left, they
// are taken in the order of what each saves by itself.
const mostReranked = 12

// Measures fills in the steps from the building as it stands to a plan, or to
// each site's plan in a stock. It leaves them out for a building that cannot be
// run at some step.
func (e Explorer) Measures(ctx context.Context, best Result, baseline *audit.Audit, p *plan.Plan) error {
	plans := p.Sites
	if plans == nil {
		plans = []*plan.Plan{p}
	}
	for site, own := range plans {
		c := newChain(e.SideBySide(), best.Audit, baseline, site, own.Comparison.After.Year-best.System.Start)
		measures, err := c.measures(ctx, own.Comparison)
		if err != nil {
			return err
		}
		own.Comparison.Measures = measures
	}
	return nil
}

// chain finds the steps for one site.
type chain struct {
	Explorer
	futures []*chainFuture
	left    []plan.Measure // with their prices, in expectation
}

// step is a design in each future, and the expected figures of a year with it.
type step struct {
	designs []system.Design
	figures plan.Figures
}

func newChain(e Explorer, best, baseline *audit.Audit, site, year int) *chain {
	c := &chain{Explorer: e}
	for i, f := range best.System.Futures {
		c.futures = append(c.futures, newChainFuture(best, baseline, i, site, year))
		c.addPrices(f.Probability, best.ItemsOf(i, site))
	}
	return c
}

func (c *chain) addPrices(probability float64, items []plan.Item) {
	for _, item := range items {
		if item.Action == plan.Keep || item.Action == plan.Renew {
			continue
		}
		at := slices.IndexFunc(c.left, func(m plan.Measure) bool { return m.Name == item.Name })
		if at < 0 {
			at, c.left = len(c.left), append(c.left, plan.Measure{Name: item.Name})
		}
		c.left[at].Price += probability * item.Price
		c.left[at].Grant += probability * item.Grant
	}
}

func (c *chain) measures(ctx context.Context, comparison *plan.Comparison) ([]plan.Measure, error) {
	var rows []plan.Measure
	now, err := c.run(ctx, func(_ int, f *chainFuture) []system.Design { return []system.Design{f.today} })
	for now != nil && err == nil && len(c.left) > 0 {
		tried := c.left
		if len(rows) > 0 && len(tried) > mostReranked {
			tried = tried[:1]
		}
		var ranked []trialStep
		if ranked, err = c.rank(ctx, now, tried); err == nil {
			for i, t := range ranked {
				c.left[i] = t.Measure
			}
			now, rows, c.left = ranked[0].after, append(rows, c.left[0]), c.left[1:]
		}
	}
	if now == nil || err != nil {
		return nil, err
	}
	return closing(rows, comparison), nil
}

// trialStep is a measure on top of those before it.
type trialStep struct {
	plan.Measure
	after *step // nil if the building cannot be run so
}

// profit is the yearly saving for each unit of money that the measure takes.
func (t trialStep) profit() float64 {
	if t.after == nil {
		return math.Inf(-1)
	}
	return t.Money / max(t.Price-t.Grant, 0.01)
}

// rank tries each of some measures as the next, and sorts the best first.
func (c *chain) rank(ctx context.Context, now *step, measures []plan.Measure) ([]trialStep, error) {
	trials, err := eachOnAllCores(ctx, measures, func(ctx context.Context, m plan.Measure) (trialStep, error) {
		after, err := c.run(ctx, func(i int, f *chainFuture) []system.Design { return f.adding(now.designs[i], m.Name) })
		if after != nil {
			m = saving(m, now.figures, after.figures)
		}
		return trialStep{m, after}, err
	})
	slices.SortStableFunc(trials, func(a, b trialStep) int { return cmp.Compare(b.profit(), a.profit()) })
	return trials, err
}

func saving(m plan.Measure, before, after plan.Figures) plan.Measure {
	m.Money, m.Energy = before.Running-after.Running, before.Energy-after.Energy
	m.CO2, m.Primary = before.CO2-after.CO2, before.Primary-after.Primary
	return m
}

// run solves the year in each future. It returns nil if in some future none of
// the designs can be run.
func (c *chain) run(ctx context.Context, designs func(int, *chainFuture) []system.Design) (*step, error) {
	s := &step{}
	for i, f := range c.futures {
		design, a, err := f.firstThatRuns(ctx, c.Explorer, designs(i, f))
		if a == nil {
			return nil, err
		}
		s.designs = append(s.designs, design)
		s.figures.Running += f.probability * a.Flow.Running[1]
		s.figures.Energy += f.probability * a.Energy
		s.figures.CO2 += f.probability * a.CO2
		s.figures.Primary += f.probability * a.Primary
	}
	return s, nil
}

// closing makes the rows sum to the whole difference, and adds their paybacks.
// A remainder too small to show goes into the last row.
func closing(rows []plan.Measure, c *plan.Comparison) []plan.Measure {
	rest := saving(plan.Measure{}, c.Before, c.After)
	for _, m := range rows {
		rest.Money, rest.Energy, rest.CO2, rest.Primary = rest.Money-m.Money, rest.Energy-m.Energy, rest.CO2-m.CO2, rest.Primary-m.Primary
	}
	shows := func(rest, whole float64) bool { return math.Abs(rest) > max(0.005, 1e-5*math.Abs(whole)) }
	if shows(rest.Money, c.Before.Running) || shows(rest.Energy, c.Before.Energy) || shows(rest.CO2, c.Before.CO2) || shows(rest.Primary, c.Before.Primary) {
		rows = append(rows, rest)
	} else if len(rows) > 0 {
		m := &rows[len(rows)-1]
		m.Money, m.Energy, m.CO2, m.Primary = m.Money+rest.Money, m.Energy+rest.Energy, m.CO2+rest.CO2, m.Primary+rest.Primary
	}
	for i, m := range rows {
		rows[i].Payback = audit.Payback(m.Price-m.Grant, m.Money)
	}
	return rows
}
