package sweep

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/system"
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

// tradeOff is the quantity that cost is traced against. One that has a value in
// each year counts by its highest in the last stage, in any future.
type tradeOff struct {
	system   *system.System
	quantity *formula.Quantity
	unit     string
}

func (w *sweeper) newTradeOff() (tradeOff, error) {
	s, name := w.base.System, w.Options.Pareto
	t := tradeOff{system: s, quantity: &formula.Quantity{Kind: formula.Investment, Name: name}, unit: s.Currency}
	switch name {
	case "co2":
		if t.quantity.Kind, t.unit = formula.CO2, "kg/year"; !w.base.StatesFactor(formula.CO2) {
			return t, errors.New("no tariff states co2, so there are no emissions to trade against cost: add co2, in kg per kWh, to each tariff")
		}
	case "primary":
		if t.quantity.Kind, t.unit = formula.Primary, "kWh/year"; !w.base.StatesFactor(formula.Primary) {
			return t, errors.New("no tariff states primary, so there is no primary energy to trade against cost: add the factor primary to each tariff")
		}
	}
	return t, nil
}

func (t tradeOff) sum() formula.Linear {
	return formula.Linear{Terms: []formula.Term{{Quantity: t.quantity, Coef: 1}}}
}

// firstYear returns the first of the years that count.
func (t tradeOff) firstYear() int {
	if !t.quantity.IsYearly() {
		return 0
	}
	return t.system.Begin(len(t.system.Stages) - 1)
}

// atMost returns the system with a limit on the quantity.
func (t tradeOff) atMost(most formula.Linear) *system.System {
	rule := system.AtMost(t.quantity, most.Constant)
	rule.Limits[0].Sum.Terms = append(rule.Limits[0].Sum.Terms, most.Scale(-1).Terms...)
	rule.Limits = append(make(system.Yearly[*system.Limit], t.firstYear()), rule.Limits...)
	return t.system.With(rule)
}

func (t tradeOff) pointOf(a *audit.Audit) plan.ParetoPoint {
	p := plan.ParetoPoint{Value: math.Inf(-1), LCC: a.LCC, Chosen: a.Bought()}
	p.Years, _ = a.Years()
	for future := range t.system.Futures {
		for year := t.firstYear(); year < t.system.Horizon; year++ {
			p.Value = max(p.Value, a.Value(future, year, t.sum()))
		}
	}
	return p
}

func (w *sweeper) pareto(ctx context.Context) error {
	t, err := w.newTradeOff()
	if err != nil {
		return err
	}
	w.Explorer.Options.Threads = 0 // one solve at a time from here on
	cheapest, err := w.baseResult(ctx)
	if err != nil {
		return err
	}
	least, err := w.leastOf(ctx, t)
	if err != nil {
		return err
	}
	baseline, _, err := w.AsItStands(ctx, cheapest)
	if err != nil {
		return err
	}
	w.result.Pareto = &plan.Pareto{Quantity: t.quantity.Name, Unit: t.unit, Area: cheapest.Area()}
	if baseline != nil {
		w.result.Pareto.Baseline = new(t.pointOf(baseline))
	}
	return w.trace(ctx, t, t.pointOf(cheapest.Audit), least)
}

// trace lowers the limit from the value of the cheapest plan to the least that
// any plan has.
func (w *sweeper) trace(ctx context.Context, t tradeOff, p plan.ParetoPoint, least float64) error {
	first := p.Value
	hair := 1e-5 * max(1, math.Abs(first), math.Abs(least))
	step, limit := (first-least)/paretoSteps, math.Inf(1)
	w.addParetoPoint(p)
	for tried := 1; p.Value > least+hair; tried++ {
		w.progress(int(100*(first-p.Value)/(first-least)), 100)
		if onLimit := p.Value > limit-hair; onLimit || tried > maxParetoPoints-paretoSteps {
			limit = p.Value - max(step, hair)
		} else {
			limit = p.Value - hair
		}
		limit = max(limit, least+1e-3*hair)
		r, err := w.Best(ctx, t.atMost(formula.Linear{Constant: limit}))
		if err == nil && r.Status == plan.Stopped {
			err = explore.ErrStopped
		}
		if err != nil || r.Audit == nil {
			return err
		}
		p = t.pointOf(r.Audit)
		w.addParetoPoint(p)
	}
	return nil
}

// leastOf finds the lowest limit that any plan can keep, by making it a variable.
func (w *sweeper) leastOf(ctx context.Context, t tradeOff) (float64, error) {
	const id = "the limit" // which no script can name
	limit := formula.Linear{Terms: []formula.Term{{Quantity: &formula.Quantity{Kind: formula.Variable, Name: id}, Coef: 1}}}
	s := t.atMost(limit)
	s.Variables = append(slices.Clip(s.Variables), &system.Variable{ID: id, Min: math.Inf(-1), Max: math.Inf(1)})
	solution, err := w.Least(ctx, s, limit)
	switch {
	case ctx.Err() != nil:
		return 0, explore.ErrStopped
	case err != nil:
		return 0, err
	case solution.Status != model.Optimal:
		return 0, fmt.Errorf("%s has no least value in this study: limit it with a require", w.Options.Pareto)
	}
	return solution.Objective, nil
}

// addParetoPoint adds a point unless it differs from the last by only a hair,
// and drops those before it that cost as much.
func (w *sweeper) addParetoPoint(p plan.ParetoPoint) {
	points := w.result.Pareto.Points
	if last := len(points) - 1; last >= 0 && slices.Equal(points[last].Chosen, p.Chosen) && maps.Equal(points[last].Years, p.Years) &&
		points[last].Value-p.Value <= 1e-4*math.Abs(p.Value) && p.LCC-points[last].LCC <= 1e-4*math.Abs(p.LCC) {
		return
	}
	points = slices.DeleteFunc(points, func(before plan.ParetoPoint) bool { return before.LCC >= p.LCC-1e-9*math.Abs(p.LCC) })
	w.result.Pareto.Points = append(points, p)
}
