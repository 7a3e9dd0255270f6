package explore

import (
	"context"
	"errors"
	"math"
	"slices"

	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// massSearch drives a lower.Search. Each round solves the relaxed model, lists
// the combinations around its best plan, and solves the exact model of all that
// are listed. It ends when the relaxed model has nothing better to offer.
type massSearch struct {
	Explorer
	system  *system.System
	options lower.Options
	// exactly solves the exact model.
	exactly func(lower.Options) (*model.Solution, error)

	best    *model.Solution
	bound   float64       // on the choices of plant that are settled
	prices  *lower.Prices // under which the best plan was found
	offered lower.Plants  // by the last relaxed model
}

// roughGap serves while there is no plan, since a bound is of no use until then.
const roughGap = 5e-3

// solveWithMass is solve, for a system that needs a search.
func (e Explorer) solveWithMass(ctx context.Context, s *system.System, search *lower.Search) (Result, error) {
	if report := e.Options.Progress; report != nil {
		e.Options.Progress = func(p model.Progress) {
			p.Bound = math.Inf(-1) // it holds only for the combinations that are listed
			report(p)
		}
	}
	var best Result
	m := &massSearch{Explorer: e, system: s, options: lower.Options{Search: search}}
	m.exactly = func(options lower.Options) (*model.Solution, error) {
		r, err := e.solveAs(ctx, s, options)
		if r.Audit == nil {
			return &model.Solution{Status: model.Status(r.Status), Objective: math.Inf(1), Bound: r.Bound}, err
		}
		if best.Audit == nil || r.LCC < best.LCC {
			best = r
		}
		return &model.Solution{Status: model.Status(r.Status), Objective: r.LCC, Bound: r.Bound}, err
	}
	end, err := m.run(ctx)
	if noModel := (*NoModel)(nil); errors.As(err, &noModel) {
		end, err = m.end(model.Status(noModel.Status), math.Inf(-1)), nil
	}
	if err != nil {
		return Result{}, err
	}
	best.Status, best.Bound = plan.Status(end.Status), end.Bound
	return best, nil
}

func (m *massSearch) run(ctx context.Context) (*model.Solution, error) {
	search := m.options.Search
	m.best, m.bound = &model.Solution{Status: model.Infeasible, Objective: math.Inf(1), Bound: math.Inf(1)}, math.Inf(1)
	for {
		lowered, open, err := m.relaxed(ctx)
		if err != nil {
			return nil, err
		}
		if open.Status == model.Optimal && m.promises(open) {
			err = m.explore(lowered, open)
		}
		switch {
		case err != nil:
			return nil, err
		case open.Status == model.Stopped || m.best.Status == model.Stopped:
			return m.end(model.Stopped, math.Inf(-1)), nil
		case open.Status == model.Unbounded || m.best.Status == model.Unbounded:
			return m.end(model.Unbounded, math.Inf(-1)), nil
		case m.promises(open):
			m.reprice(lowered, open)
		case search.IsNarrowed():
			search.Settle()
			m.bound, search.Prices = min(m.bound, open.Bound), m.prices
		default:
			return m.end(m.best.Status, open.Bound), nil
		}
	}
}

func (m *massSearch) end(status model.Status, open float64) *model.Solution {
	m.best.Status, m.best.Bound = status, min(m.best.Bound, m.bound, open)
	return m.best
}

// promises reports whether the relaxed model leaves room for a better plan.
func (m *massSearch) promises(open *model.Solution) bool {
	const rounding = 1e-9
	if open.Status == model.Infeasible || math.IsInf(m.best.Objective, 1) {
		return open.Status != model.Infeasible
	}
	return open.Bound < m.best.Objective-max(m.Options.Gap, rounding)*max(1, math.Abs(m.best.Objective))
}

// relaxed solves the relaxed model. Open sizes get trial caps until there is a
// plan by whose cost they can be bounded.
func (m *massSearch) relaxed(ctx context.Context) (*lower.Lowered, *model.Solution, error) {
	m.options.Search.Exact = false
	options := m.options
	lowered, problems := lower.Lower(m.system, options)
	if problems == nil && len(lowered.Open) > 0 {
		options.Caps = capsAt(lowered.Open, trialCaps[1])
		if m.best.Status == model.Optimal && options.Goal == nil && !m.options.Search.IsNarrowed() {
			err := m.capByCost(ctx, m.system, lowered, budgetFor(m.best.Objective), options.Caps)
			if errors.Is(err, errOverBudget) {
				return lowered, &model.Solution{Status: model.Infeasible, Bound: math.Inf(1)}, nil
			} else if err != nil {
				return nil, nil, err
			}
			m.options.Caps = options.Caps
		}
		lowered, problems = lower.Lower(m.system, options)
	}
	if problems != nil {
		return nil, nil, problems
	}
	solution, err := m.bounding(ctx, lowered.Model)
	return lowered, solution, err
}

// bounding solves the relaxed model. It is Infeasible if it has nothing that is
// better than the best plan, and even then it has a Bound.
func (m *massSearch) bounding(ctx context.Context, relaxed *model.Model) (*model.Solution, error) {
	options, bound := m.quietly(max(m.Options.Gap, roughGap)), math.Inf(1)
	if cutoff := m.best.Objective; m.best.Status == model.Optimal {
		options.Gap, options.Cutoff = m.Options.Gap/2, &cutoff
		bound = cutoff - options.Gap*max(1, math.Abs(cutoff))
	}
	solution, err := m.Solver.Solve(ctx, relaxed, options)
	if err == nil && solution.Status == model.Infeasible {
		solution.Bound = bound
	}
	return solution, err
}

// explore solves the exact model, with the combinations around a plan listed too.
func (m *massSearch) explore(lowered *lower.Lowered, open *model.Solution) error {
	lowered.ListAround(open.Values)
	options := m.options
	options.Search.Exact, options.Caps = true, nil
	exact, err := m.exactly(options)
	if err != nil || exact.Status == model.Infeasible {
		return err
	}
	if exact.Objective < m.best.Objective {
		m.prices = nil // those of this plan follow
	}
	exact.Objective, exact.Bound = min(exact.Objective, m.best.Objective), min(exact.Bound, m.best.Bound)
	m.best = exact
	return nil
}

// reprice follows the plant of the plan that the relaxed model has offered. If
// that plan led to the best so far, its marginal costs become the search's. If
// not, it was probably cheap only by the wrong prices. Plant that does this twice
// in a row gets a search of its own, at its own prices.
func (m *massSearch) reprice(lowered *lower.Lowered, open *model.Solution) {
	search, plants := m.options.Search, lowered.PlantsAt(open.Values)
	priced := search.Prices.For != nil && slices.Equal(plants, search.Prices.For)
	switch {
	case m.prices == nil:
		if !priced {
			search.Prices = lowered.PricesAt(open.Values)
		}
		m.prices = search.Prices
	case !priced && slices.Equal(plants, m.offered):
		search.Prices = lowered.PricesAt(open.Values)
		search.Narrow(plants)
	}
	m.offered = plants
}
