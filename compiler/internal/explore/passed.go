package explore

import (
	"context"
	"errors"
	"math"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/figure"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/system"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// candidate is an option or a plant that the best plan leaves out.
type candidate struct {
	*system.Asset
	option *system.Option
	plant  *system.Plant
}

// PassedOver says, for all that the best plan leaves out, what forcing it would
// cost and at what price it would be chosen. It reports whether it finished.
func (e Explorer) PassedOver(ctx context.Context, best Result) ([]plan.PassedOver, bool, error) {
	var left []candidate
	for _, site := range best.System.Futures[0].Sites {
		for _, o := range site.Options {
			left = append(left, candidate{Asset: &o.Asset, option: o})
		}
		for _, p := range site.Plants {
			left = append(left, candidate{Asset: &p.Asset, plant: p})
		}
	}
	bought := best.Bought()
	left = slices.DeleteFunc(left, func(c candidate) bool { return slices.Contains(bought, c.ID) })

	e = e.SideBySide().closely(best.System, 1e-8)
	all, err := eachOnAllCores(ctx, left, func(ctx context.Context, c candidate) (plan.PassedOver, error) { return e.whyNot(ctx, best, c) })
	all = slices.DeleteFunc(all, func(p plan.PassedOver) bool { return p.Status == plan.Stopped })
	return all, len(all) == len(left), unlessStopped(err)
}

func (e Explorer) whyNot(ctx context.Context, best Result, c candidate) (plan.PassedOver, error) {
	s := best.System
	p := plan.PassedOver{Name: c.ID, Status: plan.Stopped, Unit: s.Currency, Year: s.Start}
	if ctx.Err() != nil {
		return p, nil
	}
	forced, err := e.forcedAt(ctx, s, c, 1)
	if err != nil {
		return p, err
	}
	if p.Status = forced.Status; forced.Audit != nil {
		p.Extra, p.Chosen = max(0, forced.LCC-best.LCC), forced.Bought()
		p.Idle = c.plant != nil && forced.FirstPurchase(c.ID).Size <= noSize
	}
	c.describePrice(&p, pricedResult{forced, 1}, s)
	err = e.findBreakEven(ctx, best, c, &p)
	if ctx.Err() != nil {
		p.Status = plan.Stopped
	}
	return p, err
}

// describePrice gives the year in which some plan buys a candidate, and its full
// price then. Without such a plan, an option has the price that the script states.
func (c candidate) describePrice(p *plan.PassedOver, at pricedResult, s *system.System) {
	bought := audit.Purchase{Option: c.option}
	if at.Audit != nil {
		bought = at.FirstPurchase(c.ID)
		p.Year, p.Price = s.Start+s.Begin(bought.From), bought.Price/at.share
	} else if c.option != nil {
		price, _ := c.Price.In(0).Linear()
		p.Price = price.Constant
	}
	switch {
	case bought.Option != nil && bought.Option.Part != nil:
		p.Price, p.Unit = p.Price/bought.Option.Part.Area, s.Currency+"/m²"
	case bought.Plant != nil:
		if p.Size, p.SizeUnit = bought.Size, c.plant.SizeUnit(); c.plant.Converter != nil {
			p.Size *= bought.Plant.Converter.Rated
		}
	}
}

// forcedAt solves with a candidate forced in, at a share of its price.
func (e Explorer) forcedAt(ctx context.Context, s *system.System, c candidate, share float64) (Result, error) {
	variant := s.Buying(c.ID).WithAssets(func(a *system.Asset) bool {
		if a.ID == c.ID {
			a.Price = slices.Clone(a.Price)
			for year, price := range a.Price {
				a.Price[year] = price.Scale(share)
			}
		}
		return true
	})
	r, err := e.Best(ctx, variant)
	if problems := diag.List(nil); share != 1 && errors.As(err, &problems) {
		return Result{Status: plan.Unbounded}, nil // so cheap that nothing limits its size
	}
	return r, err
}

// limitsCapital reports whether a price can matter other than by being paid.
func limitsCapital(s *system.System) bool {
	onCapital := func(a *system.Algebra) bool { return a.Uses(formula.Investment) || a.Uses(formula.Spending) }
	return slices.ContainsFunc(s.Futures, func(f *system.Future) bool { return slices.ContainsFunc(f.Algebras(), onCapital) })
}

func (e Explorer) findBreakEven(ctx context.Context, best Result, c candidate, p *plan.PassedOver) error {
	s := best.System
	if limited := limitsCapital(s); !limited && p.Status != plan.Optimal {
		return nil
	} else if !limited && c.option != nil && len(s.Stages)+len(s.Futures) == 2 && len(c.Price) == 1 && c.Grant.In(0) == nil && !c.Upkeep.In(0).Uses(formula.Price) {
		c.breakEvenDirectly(s, p)
		return nil
	}
	share, at, err := e.breakEvenShare(ctx, best, c)
	if err != nil || at.Audit == nil {
		return err
	}
	forced := *p
	if c.describePrice(p, at, s); len(forced.Chosen) > 0 {
		keepForcedPurchase(p, forced)
	}
	if c.plant != nil {
		bought := at.FirstPurchase(c.ID)
		p.Unit += " for " + figure.Rough(bought.Size*bought.Plant.PerSize) + " " + c.plant.SizeUnit()
	}
	price := share * p.Price
	p.BreakEven = &price
	return nil
}

// keepForcedPurchase keeps the year and the size that Extra is for, where the
// plan at the break-even price has others.
func keepForcedPurchase(p *plan.PassedOver, forced plan.PassedOver) {
	if p.Year != forced.Year {
		p.Year, p.PriceYear = forced.Year, new(p.Year)
	}
	if !forced.Idle && math.Abs(p.Size-forced.Size) > 1e-4*p.Size {
		p.ForcedSize = forced.Size
	}
}

// breakEvenDirectly serves for an option whose price enters the forced plan's
// cost in one fixed proportion, and nothing else.
func (c candidate) breakEvenDirectly(s *system.System, p *plan.PassedOver) {
	worth := 0.0
	for _, purchase := range s.Purchases(money.Schedule{Life: c.Life}, s.Horizon) {
		worth += purchase.Worth
	}
	if c.option.Part != nil {
		worth *= c.option.Part.Area
	}
	if price := p.Price - p.Extra/worth; worth > 0 {
		p.BreakEven = &price
	}
}

// pricedResult is the forced plan at a share of the price.
type pricedResult struct {
	Result
	share float64
}

// breakEvenShare finds the share of its price below which a candidate is
// chosen, and the plan just below it. The forced cost is mostly the least of
// some lines in the share. The line through two shares that win then meets the
// best plan's cost at or before the answer, and soon exactly there. Where a
// budget bends that, the interval is halved instead.
func (e Explorer) breakEvenShare(ctx context.Context, best Result, c candidate) (float64, pricedResult, error) {
	const cheapest, closeEnough = 1e-4, 1e-6
	var winner, earlier pricedResult
	low, high, share, onLine := 0.0, 1.0, cheapest, false
	for high-low > closeEnough {
		r, err := e.forcedAt(ctx, best.System, c, share)
		if err != nil || r.Status == plan.Stopped {
			return 0, pricedResult{}, err
		}
		switch tie := 1e-9 * best.Turnover(); {
		case r.Audit != nil && r.LCC < best.LCC-tie:
			low, earlier, winner = share, winner, pricedResult{r, share}
		case r.Status == plan.Unbounded:
			low = share
		case share == cheapest:
			return 0, pricedResult{}, nil
		case onLine && r.Audit != nil && math.Abs(r.LCC-best.LCC) <= 10*tie:
			return share, winner, nil
		default:
			high = share
		}
		share, onLine = (low+high)/2, false
		if earlier.Audit != nil {
			root := winner.share + (best.LCC-winner.LCC)*(winner.share-earlier.share)/(winner.LCC-earlier.LCC)
			if onLine = root > low && root < high; onLine {
				share = root
			}
		}
	}
	return low, winner, nil
}

// DoneNow says what it costs to do at once each thing that the plan does later.
// It reports whether it finished.
func (e Explorer) DoneNow(ctx context.Context, best Result) ([]plan.Timing, bool, error) {
	s := best.System
	var later []plan.Timing
	installed, _ := best.Years()
	for _, id := range best.Chosen {
		if year, staged := installed[id]; staged && year > s.Start {
			later = append(later, plan.Timing{Name: id, Year: year})
		}
	}
	e = e.SideBySide().closely(s, 1e-8)
	all, err := eachOnAllCores(ctx, later, func(ctx context.Context, t plan.Timing) (plan.Timing, error) {
		now, err := e.Best(ctx, s.With(system.Force(t.Name)).WithAssets(func(a *system.Asset) bool {
			if a.ID == t.Name {
				a.Latest = 0
			}
			return true
		}))
		if t.Status = now.Status; now.Audit != nil {
			t.Extra = max(0, now.LCC-best.LCC)
		}
		return t, err
	})
	all = slices.DeleteFunc(all, func(t plan.Timing) bool { return t.Status == plan.Stopped })
	return all, len(all) == len(later), unlessStopped(err)
}

// unlessStopped drops the error of work that was stopped, whose part is kept.
func unlessStopped(err error) error {
	if errors.Is(err, ErrStopped) {
		return nil
	}
	return err
}
