package explore

import (
	"context"
	"errors"
	"math"

	"lccc/compiler/internal/audit"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// Tolerances of the audit: for a solver's own values, and for those that have
// been through a text file with as few as six digits.
const (
	exact   = 1e-6
	printed = 3e-5
)

// claim is what a solver says of a model of a system.
type claim struct {
	*model.Solution
	system    *system.System
	lowered   *lower.Lowered
	model     *model.Model
	tolerance float64
	adopted   bool // it was found elsewhere
}

// Adopt audits a solution that was found elsewhere for a system's model.
func (e Explorer) Adopt(ctx context.Context, s *system.System, lowered *lower.Lowered, solution *model.Solution) (Result, error) {
	r, err := e.standBy(ctx, claim{solution, s, lowered, lowered.Model, printed, true})
	return tidy(r), err
}

// accept turns a solution into a result, if the audit agrees with it.
func (e Explorer) accept(ctx context.Context, s *system.System, lowered *lower.Lowered, solution *model.Solution) (Result, error) {
	return e.standBy(ctx, claim{solution, s, lowered, lowered.Model, exact, false})
}

// standBy audits a claim. If the plan is cheap only by standing on the edge of
// a band that it can never enter, the system is solved again with every edge
// as the script writes it.
func (e Explorer) standBy(ctx context.Context, c claim) (Result, error) {
	if c.Values == nil || c.Status == model.Infeasible || c.Status == model.Unbounded {
		return Result{Status: plan.Status(c.Status), Bound: c.Bound}, nil
	}
	r, err := e.check(ctx, c, false)
	switch {
	case r.Audit == nil || !r.OnEdge && !c.lowered.HasEdges():
		return r, err
	case err == nil && (!r.OnEdge || e.canLeaveEdges(ctx, c)):
		return r, nil
	}
	if asWritten, err := e.check(ctx, c, true); err == nil {
		return asWritten, nil
	}
	strict, failure := e.solveStrictly(ctx, c)
	switch {
	case failure != nil || !c.adopted:
		return strict, failure
	case err == nil && strict.Audit != nil && strict.LCC <= r.LCC+c.tolerance*r.Turnover():
		return r, nil // a real plan costs as little, so the edge has given it nothing
	}
	return Result{}, errors.New("the solution is cheap only by standing on the edge of a band that it cannot enter: " +
		"solve the study without the file, or move that edge a little")
}

func (e Explorer) solveStrictly(ctx context.Context, c claim) (_ Result, err error) {
	var problems diag.List
	if c.lowered, problems = c.lowered.WithRoom(); problems != nil {
		return Result{}, problems
	}
	c.model = c.lowered.Strictly()
	if c.Solution, err = e.Solver.Solve(ctx, c.model, e.Options); err != nil {
		return Result{}, err
	}
	if c.Values == nil {
		return Result{Status: plan.Status(c.Status), Bound: c.Bound}, nil
	}
	if r, err := e.backOnEdges(ctx, c); err == nil && r.Audit != nil {
		return r, nil
	}
	return e.check(ctx, c, true)
}

// backOnEdges gives a strict plan the cost that it can come as close to as one
// likes, by letting it stand on the edges that it has been kept clear of.
func (e Explorer) backOnEdges(ctx context.Context, c claim) (Result, error) {
	c.model = withChoices(c.lowered.Model.Clone(), c.Values)
	limit, err := e.Builtin.Solve(ctx, c.model, e.quietly(0))
	if err != nil || limit.Status != model.Optimal {
		return Result{}, err
	}
	limit.Status, limit.Bound = c.Status, c.Bound-(c.Objective-limit.Objective)
	c.Solution = limit
	r, err := e.check(ctx, c, false)
	if err == nil && r.LCC < limit.Objective-c.tolerance*r.Turnover() {
		return Result{}, nil // the audit has taken a side that the plan cannot
	}
	return r, err
}

// withChoices fixes a model's whole variables at their values.
func withChoices(m *model.Model, values []float64) *model.Model {
	for j := range m.Vars {
		if v := &m.Vars[j]; v.Integer && !v.Implied {
			v.Lower, v.Upper = math.Round(values[j]), math.Round(values[j])
		}
	}
	return m
}

// canLeaveEdges reports whether a plan with the same whole choices can stand
// clear of every edge. All plans between the two are then clear as well, so the
// plan's cost can be come as close to as one likes.
func (e Explorer) canLeaveEdges(ctx context.Context, c claim) bool {
	// There is usually one close by, where it is found sooner.
	near := withChoices(anyNear(c.lowered.Strictly(), c.Values), c.Values)
	if some, err := e.Builtin.Solve(ctx, near, e.quietly(1)); err == nil && some.Values != nil {
		return true
	}
	// The costs stay, since without them an hourly model takes far longer to solve.
	some, err := e.Builtin.Solve(ctx, withChoices(c.lowered.Strictly(), c.Values), e.quietly(1))
	return err != nil || some.Status != model.Infeasible
}

// anyNear takes away a model's costs, and holds its variables near some values.
func anyNear(m *model.Model, values []float64) *model.Model {
	const near = 0.01
	for j, x := range values {
		v, room := &m.Vars[j], near*(1+math.Abs(x))
		v.Lower, v.Upper, v.Cost = max(v.Lower, x-room), min(v.Upper, x+room), 0
	}
	return m
}

// check has the audit price a claim. Where the two disagree on the cost alone,
// it returns the audit with the error.
func (e Explorer) check(ctx context.Context, c claim, asWritten bool) (Result, error) {
	r := Result{Status: plan.Status(c.Status), Bound: c.Bound, Prices: pricesOf(c)}
	values, err := e.withoutWaste(ctx, c)
	if err != nil {
		return Result{}, err
	}
	decision := c.lowered.Decide(values)
	decision.AsWritten = asWritten
	if r.Audit, err = audit.Check(c.system, decision, c.tolerance); err != nil {
		return Result{}, fault("the solver's plan fails its check: %v", err)
	}
	// The model may overstate a plan's cost, by a peak that it holds too high,
	// but never understate it. Nor can a plan cost less than the bound.
	claimed, slack := c.model.Objective(values), c.tolerance*r.Turnover()
	if r.Status == plan.Optimal {
		claimed = min(claimed, c.Objective+e.Options.Gap*math.Abs(c.Objective))
	}
	if r.LCC > claimed+slack || r.LCC < r.Bound-slack && !math.IsInf(r.Bound, 0) {
		return r, fault("the plan costs %.2f when priced again, but the model says from %.2f to %.2f", r.LCC, r.Bound, claimed)
	}
	return r, nil
}

func (e Explorer) withoutWaste(ctx context.Context, c claim) ([]float64, error) {
	mended := c.lowered.WithoutWaste(c.model, c.Values)
	if mended == nil {
		return c.Values, nil
	}
	// This is quick, and must be done even for a plan that was interrupted.
	again, err := e.Builtin.Solve(context.WithoutCancel(ctx), mended, e.quietly(e.Options.Gap))
	if err != nil {
		return nil, err
	}
	if again.Values == nil {
		return nil, fault("the plan is %s once it uses no more energy than is needed", again.Status)
	}
	return again.Values, nil
}

func pricesOf(c claim) map[diag.Span]float64 {
	if c.Prices == nil {
		return nil
	}
	prices := map[diag.Span]float64{}
	for rule, rows := range c.lowered.RuleRows {
		for _, row := range rows {
			prices[rule] += c.Prices[row]
		}
	}
	return prices
}
