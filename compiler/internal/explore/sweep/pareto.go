package sweep

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// Where cost trades smoothly against the quantity, the curve is sampled this
// many times over its whole length. Where it jumps, every plan is found, up to
// a limit.
const (
	paretoSteps     = 20
	maxParetoPoints = 80
)

// pareto lowers a limit on a quantity from that of the cheapest plan to the
// least that any plan has.
func (w *sweeper) pareto(ctx context.Context) error {
	q, unit, err := w.paretoQuantity()
	if err != nil {
		return err
	}
	r, err := w.baseResult(ctx)
	if err != nil {
		return err
	}
	sum := formula.Linear{Terms: []formula.Term{{Quantity: q, Coef: 1}}}
	least, err := w.leastOf(ctx, sum)
	if err != nil {
		return err
	}
	w.result.Pareto = &plan.Pareto{Quantity: q.Name, Unit: unit}
	w.Explorer.Options.Threads = 0 // one solve at a time from here on
	first := r.Value(sum)
	hair := 1e-5 * max(1, math.Abs(first), math.Abs(least))
	step, limit := (first-least)/paretoSteps, math.Inf(1)
	for tried := 1; r.Status == plan.Optimal; tried++ {
		value := r.Value(sum)
		w.addParetoPoint(r, value)
		if value <= least+hair {
			break
		}
		w.progress(int(100*(first-value)/(first-least)), 100)
		if onLimit := value > limit-hair; onLimit || tried > maxParetoPoints-paretoSteps {
			limit = value - max(step, hair)
		} else {
			limit = value - hair
		}
		limit = max(limit, least+1e-3*hair)
		if r, err = w.Best(ctx, w.base.With(study.Limit(q, limit))); err != nil {
			return err
		}
	}
	if r.Status == plan.Stopped {
		return errStopped
	}
	return nil
}

func (w *sweeper) paretoQuantity() (*formula.Quantity, string, error) {
	if w.Options.Pareto == "investment" {
		return w.base.Investment, w.base.Currency, nil
	}
	if !slices.ContainsFunc(w.base.Tariffs, func(t *study.Tariff) bool { return !t.CO2.IsZero() }) {
		return nil, "", errors.New("no tariff states co2, so there are no emissions to trade against cost: add co2, in kg per kWh, to each tariff")
	}
	return w.base.CO2, "kg/year", nil
}

func (w *sweeper) leastOf(ctx context.Context, sum formula.Linear) (float64, error) {
	solution, err := w.Least(ctx, w.base, sum)
	switch {
	case ctx.Err() != nil:
		return 0, errStopped
	case err != nil:
		return 0, err
	case solution.Status != model.Optimal:
		return 0, fmt.Errorf("%s has no least value in this study: limit it with a require", w.Options.Pareto)
	}
	return solution.Objective, nil
}

// addParetoPoint adds a point unless it differs from the last by only a hair,
// and drops those before it that cost as much.
func (w *sweeper) addParetoPoint(r explore.Result, value float64) {
	points := w.result.Pareto.Points
	if last := len(points) - 1; last >= 0 && slices.Equal(points[last].Chosen, r.Chosen) &&
		points[last].Value-value <= 1e-4*math.Abs(value) && r.LCC-points[last].LCC <= 1e-4*math.Abs(r.LCC) {
		return
	}
	points = slices.DeleteFunc(points, func(p plan.ParetoPoint) bool { return p.LCC >= r.LCC-1e-9*math.Abs(r.LCC) })
	w.result.Pareto.Points = append(points, plan.ParetoPoint{Value: value, LCC: r.LCC, Chosen: r.Chosen})
}
