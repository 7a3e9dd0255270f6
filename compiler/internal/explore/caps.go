package explore

import (
	"context"
	"fmt"
	"math"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// A size that the study's figures leave open is bounded by what it costs.
// First any plan is found, under trial caps. The best plan costs no more than
// that one, so its size is at most the largest that the relaxation allows at
// that cost. The trial caps never reach the final model.

// trialCaps are multiples of a size's natural scale. A study that has no plan
// within the last is taken to have none.
var trialCaps = []float64{1e2, 1e4, 1e6}

// NoModel says that the sizes could not be bounded: the study is unbounded, or
// the work was stopped.
type NoModel struct {
	Status      plan.Status
	Diagnostics diag.List
}

func (e *NoModel) Error() string { return "the study is " + string(e.Status) }

// Model returns the model of a study.
func (e Explorer) Model(ctx context.Context, s *system.System) (*lower.Lowered, error) {
	return (&capping{Explorer: e, system: s}).lower(ctx)
}

// capping is the search for a study's caps.
type capping struct {
	Explorer
	system  *system.System
	options lower.Options // with the caps, once they are found

	first      *model.Solution // the plan under trial caps, if one was needed
	firstModel *lower.Lowered
}

func (c *capping) lower(ctx context.Context) (*lower.Lowered, error) {
	lowered, problems := lower.Lower(c.system, c.options)
	if problems == nil && len(lowered.Open) > 0 {
		if err := c.findCaps(ctx, lowered); err != nil {
			return nil, err
		}
		lowered, problems = lower.Lower(c.system, c.options)
	}
	if problems != nil {
		return nil, problems
	}
	return lowered, nil
}

func capsAt(open []lower.OpenSize, multiple float64) map[string]float64 {
	caps := map[string]float64{}
	for _, size := range open {
		caps[size.Plant.ID] = multiple * size.Scale
	}
	return caps
}

func (e Explorer) trial(ctx context.Context, s *system.System, options lower.Options, gap float64) (*lower.Lowered, *model.Solution, error) {
	lowered, problems := lower.Lower(s, options)
	if problems != nil {
		return nil, nil, problems
	}
	solution, err := e.Builtin.Solve(ctx, lowered.Model, e.quietly(gap))
	if err == nil && solution.Status == model.Stopped {
		err = &NoModel{Status: plan.Stopped}
	}
	return lowered, solution, err
}

func (c *capping) findCaps(ctx context.Context, relaxed *lower.Lowered) error {
	for _, multiple := range trialCaps {
		c.options.Caps = capsAt(relaxed.Open, multiple)
		lowered, some, err := c.trial(ctx, c.system, c.options, 0.02)
		if some != nil && some.Values != nil && some.Status != model.Unbounded {
			c.first, c.firstModel = some, lowered
		}
		if err != nil || some.Status == model.Unbounded {
			return err
		}
		if some.Status == model.Optimal {
			budget := budgetFor(some.Objective)
			if done, err := c.capByDiscount(ctx, relaxed, budget); done || err != nil {
				return err
			}
			return c.capByCost(ctx, c.system, relaxed, budget, c.options.Caps)
		}
	}
	c.options.Caps = capsAt(relaxed.Open, trialCaps[0])
	return nil
}

// budgetFor returns a cost that the best plan is sure to keep within, given that of some plan.
func budgetFor(cost float64) float64 { return cost + 1e-4*max(1, math.Abs(cost)) }

// errOverBudget is a fault unless the relaxation leaves out the plan that set the budget.
var errOverBudget = fault("the relaxation is infeasible, though the study has a plan")

// largeModel is the number of rows from which a solve for each size is slow.
const largeModel = 5000

// capByDiscount bounds all sizes by one solve, less tightly than capByCost. If
// the relaxation costs at least L with a discount on each size, then no plan
// within the budget gets more than budget − L of discount.
func (c *capping) capByDiscount(ctx context.Context, relaxed *lower.Lowered, budget float64) (bool, error) {
	const discount = 0.25
	leastCost := func(open lower.OpenSize) float64 {
		least := math.Inf(1)
		for _, size := range relaxed.Sizes(open.Plant.ID) {
			least = min(least, relaxed.Model.Vars[size].Cost)
		}
		return least
	}
	free := func(open lower.OpenSize) bool { return leastCost(open) <= 0 }
	if len(relaxed.Model.Rows) < largeModel || slices.ContainsFunc(relaxed.Open, free) {
		return false, nil
	}
	m := relaxed.Model.Clone()
	for j := range m.Vars {
		m.Vars[j].Integer = false
	}
	for _, open := range relaxed.Open {
		for _, size := range relaxed.Sizes(open.Plant.ID) {
			m.Vars[size].Cost *= 1 - discount
		}
	}
	least, err := c.Builtin.Solve(ctx, m, c.quietly(1e-5))
	if err != nil || least.Status != model.Optimal {
		return false, err
	}
	for _, open := range relaxed.Open {
		limit := (budget - min(least.Bound, least.Objective)) / (discount * leastCost(open))
		if limit > trialCaps[0]*open.Scale {
			return false, nil
		}
		c.options.Caps[open.Plant.ID] = roundUp(limit)
	}
	return true, nil
}

// capByCost sets each cap to the largest size that costs no more than a budget.
func (e Explorer) capByCost(ctx context.Context, s *system.System, relaxed *lower.Lowered, budget float64, caps map[string]float64) error {
	m := relaxed.Model.Clone()
	var cost []model.Term
	for j := range m.Vars {
		cost = append(cost, model.Term{Var: model.Var(j), Coef: m.Vars[j].Cost})
		m.Vars[j].Cost, m.Vars[j].Integer = 0, false
	}
	m.AddRow(model.Row{Label: model.Label{Name: "budget"}, Lower: -model.Inf(), Upper: budget - m.Constant}, cost...)
	m.Constant = 0
	for _, open := range relaxed.Open {
		setCost := func(cost float64) {
			for _, size := range relaxed.Sizes(open.Plant.ID) {
				m.Vars[size].Cost = cost
			}
		}
		setCost(-1)
		largest, err := e.Builtin.Solve(ctx, m, e.quietly(1e-4))
		setCost(0)
		switch {
		case err != nil:
			return err
		case largest.Status == model.Unbounded:
			return e.whyUncapped(ctx, s, relaxed.Open, open.Plant)
		case largest.Status == model.Stopped:
			return &NoModel{Status: plan.Stopped}
		case largest.Status != model.Optimal:
			return errOverBudget
		}
		caps[open.Plant.ID] = roundUp(1.001*max(-largest.Objective, -largest.Bound) + noSize)
	}
	return nil
}

// roundUp keeps two figures, so that a model's bytes do not hang on a solver's
// last digits.
func roundUp(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(max(x, 1)))-1)
	return math.Ceil(x/unit) * unit
}

// whyUncapped tells a size that pays without end from one that merely costs
// nothing.
func (e Explorer) whyUncapped(ctx context.Context, s *system.System, open []lower.OpenSize, p *system.Plant) error {
	var costs []float64
	for _, multiple := range []float64{1e3, 1e4} {
		caps := capsAt(open, multiple)
		lowered, solution, err := e.trial(ctx, s, lower.Options{Caps: caps, Search: lower.NewSearch(s)}, 1e-6)
		if err != nil {
			return err
		}
		if solution.Values == nil {
			break
		}
		costs = append(costs, solution.Objective)
		for _, size := range open {
			endless := len(costs) == 2 && costs[1] < costs[0]-1e-4*math.Abs(costs[0])
			atCap := func(v model.Var) bool { return solution.Values[v] > 0.5*caps[size.Plant.ID] }
			if endless && slices.ContainsFunc(lowered.Sizes(size.Plant.ID), atCap) {
				return endlessSize(size.Plant)
			}
		}
	}
	var problems diag.List
	problems.AddError(p.Span, fmt.Sprintf("nothing limits the size of %s: its cost does not rise with %s enough to bound it", p.Title(), p.Letter)).
		WithHint("add max, with the largest size that could be built")
	return problems
}

func endlessSize(p *system.Plant) error {
	e := &NoModel{Status: plan.Unbounded}
	e.Diagnostics.AddError(p.Span, "there is no best plan: "+p.Title()+" earns more than it costs at any size, so the study is unbounded").
		WithHint("add max, with the largest size that could be built, or check its cost and the prices")
	return e
}

// Least finds the least that a sum can be in the last year of any plan, and
// whether there is a plan.
func (e Explorer) Least(ctx context.Context, s *system.System, goal formula.Linear) (*model.Solution, error) {
	return e.leastIn(ctx, s, goal, s.Horizon-1)
}

// leastIn is Least for any year. Costs play no part, so open sizes get a large
// trial cap.
func (e Explorer) leastIn(ctx context.Context, s *system.System, goal formula.Linear, year int) (*model.Solution, error) {
	options := lower.Options{Goal: &goal, GoalYear: year, Search: lower.NewSearch(s)}
	if options.Search == nil {
		return e.leastAs(ctx, s, options)
	}
	e.Solver, e.Options = e.Builtin, e.quietly(goalGap(s))
	exactly := func(options lower.Options) (*model.Solution, error) { return e.leastAs(ctx, s, options) }
	return (&massSearch{Explorer: e, system: s, options: options, exactly: exactly}).run(ctx)
}

func (e Explorer) leastAs(ctx context.Context, s *system.System, options lower.Options) (*model.Solution, error) {
	relaxed, problems := lower.Lower(s, options)
	if problems != nil {
		return nil, problems
	}
	if len(relaxed.Open) == 0 {
		return e.Builtin.Solve(ctx, relaxed.Model, e.quietly(goalGap(s)))
	}
	options.Caps = capsAt(relaxed.Open, trialCaps[1])
	_, solution, err := e.trial(ctx, s, options, goalGap(s))
	return solution, err
}

// ManySites is the number of sites above which a stock is too hard to prove to
// the last digit, and StockGap the gap that then serves by default.
const (
	ManySites = 10
	StockGap  = 1e-3
)

// IsLargeStock reports whether a system has more than ManySites.
func IsLargeStock(s *system.System) bool { return len(s.Futures[0].Sites) > ManySites }

func goalGap(s *system.System) float64 {
	if IsLargeStock(s) {
		return StockGap
	}
	return 1e-7
}
