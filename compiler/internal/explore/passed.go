package explore

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/money"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// candidate is an option or a plant that the best plan leaves out.
type candidate struct {
	chosen *formula.Quantity
	option *study.Option
	plant  *study.Plant
}

// PassedOver says, for all that the best plan leaves out, what forcing it would
// cost and at what price it would be chosen. It reports whether it finished.
func (e Explorer) PassedOver(ctx context.Context, best Result) ([]plan.PassedOver, bool, error) {
	var left []candidate
	for _, o := range best.Study.Options {
		left = append(left, candidate{chosen: o.Chosen, option: o})
	}
	for _, p := range best.Study.Plants {
		left = append(left, candidate{chosen: p.Chosen, plant: p})
	}
	left = slices.DeleteFunc(left, func(c candidate) bool { return best.Decision.Has(c.chosen) })

	e = e.SideBySide().Within(1e-8)
	all := make([]plan.PassedOver, len(left))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, c := range left {
		group.Go(func() (err error) {
			all[i], err = e.whyNot(ctx, best, c)
			return err
		})
	}
	err := group.Wait()
	all = slices.DeleteFunc(all, func(p plan.PassedOver) bool { return p.Status == plan.Stopped })
	return all, len(all) == len(left), err
}

func (e Explorer) whyNot(ctx context.Context, best Result, c candidate) (plan.PassedOver, error) {
	s := best.Study
	p := plan.PassedOver{Name: c.chosen.Name, Status: plan.Stopped, Unit: s.Currency}
	if ctx.Err() != nil {
		return p, nil
	}
	forced, err := e.forcedAt(ctx, s, c, 1)
	if err != nil {
		return p, err
	}
	if p.Status = forced.Status; forced.Audit != nil {
		p.Extra, p.Chosen, p.Price = max(0, forced.LCC-best.LCC), forced.Chosen, forced.PriceOf(c.chosen)
		p.Idle = c.plant != nil && forced.Decision.Values[c.plant.Size] <= noSize
	}
	if c.option != nil {
		p.Price = c.option.Price
		if c.option.Part != nil {
			p.Unit += "/m²"
		}
	}
	err = e.findBreakEven(ctx, best, c, &p)
	if ctx.Err() != nil {
		p.Status = plan.Stopped
	}
	return p, err
}

// forcedAt solves with a candidate forced in, at a share of its price.
func (e Explorer) forcedAt(ctx context.Context, s *study.Study, c candidate, share float64) (Result, error) {
	variant := s.With(study.Force(c.chosen))
	if share != 1 {
		variant = variant.WithOptions(func(o *study.Option) bool {
			if o.Chosen == c.chosen {
				o.Price *= share
			}
			return true
		}).WithPlants(func(p *study.Plant) bool {
			if p.Chosen == c.chosen {
				p.Cost = p.Cost.Scale(share)
			}
			return true
		})
	}
	r, err := e.Best(ctx, variant)
	if problems := diag.List(nil); share != 1 && errors.As(err, &problems) {
		return Result{Status: plan.Unbounded}, nil // so cheap that nothing limits its size
	}
	return r, err
}

func (e Explorer) findBreakEven(ctx context.Context, best Result, c candidate, p *plan.PassedOver) error {
	s := best.Study
	linear := !s.Uses(formula.Investment)
	switch {
	case linear && p.Status != plan.Optimal:
		return nil
	case linear && c.option != nil:
		// An option's price enters the forced plan's cost and nothing else.
		worth := s.Purchases(money.Schedule{Life: c.option.Life})
		if c.option.Part != nil {
			worth *= c.option.Part.Area
		}
		if price := p.Price - p.Extra/worth; worth > 0 {
			p.BreakEven = &price
		}
		return nil
	}
	share, at, err := e.breakEvenShare(ctx, best, c, linear)
	if err != nil || at.Audit == nil {
		return err
	}
	if c.plant != nil {
		p.Price = at.PriceOf(c.chosen) / at.share
		p.Unit += " for " + study.Rough(at.Decision.Values[c.plant.Size]*c.plant.PerSize) + " " + sizeUnit(c.plant)
	}
	price := share * p.Price
	p.BreakEven = &price
	return nil
}

// pricedResult is the forced plan at a share of the price.
type pricedResult struct {
	Result
	share float64
}

// breakEvenShare finds the share of its price below which a candidate is
// chosen, and the plan just below it. The forced cost is the least of lines in
// the share, so from a share that wins, the root of the winning line is a better
// one, and these reach the answer. A budget bends that, and leaves bisection.
func (e Explorer) breakEvenShare(ctx context.Context, best Result, c candidate, linear bool) (float64, pricedResult, error) {
	const cheapest, close = 1e-4, 1e-6
	var winner pricedResult
	low, high, share := 0.0, 1.0, cheapest
	for range 60 {
		r, err := e.forcedAt(ctx, best.Study, c, share)
		if err != nil || r.Status == plan.Stopped {
			return 0, pricedResult{}, err
		}
		wins := r.Audit != nil && r.LCC < best.LCC-1e-9*best.Turnover()
		switch {
		case wins:
			low, winner = share, pricedResult{r, share}
		case r.Status == plan.Unbounded:
			low = share
		case share == cheapest:
			return 0, pricedResult{}, nil
		default:
			high = share
		}
		if linear && winner.Audit != nil {
			slope := winner.PriceOf(c.chosen) / winner.share * best.Study.Purchases(c.plant.Schedule)
			if root := winner.share + (best.LCC-winner.LCC)/slope; wins && root > low && root <= high {
				share = root
				continue
			}
			return min(high, share), winner, nil
		}
		if share = (low + high) / 2; high-low < close {
			break
		}
	}
	return low, winner, nil
}
