package explore

import (
	"cmp"
	"context"
	"slices"

	"lccc/compiler/internal/system"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// RunnersUp visits the distinct plans after the best, the cheapest first, until
// visit returns false or there are no more. It reports false if it was stopped.
//
// Plans are distinct if they buy different things, and each is given at its best
// timing. Each plan found is ruled out and the study solved again. A plan that
// differs from an earlier one only by plant of no size is ruled out without a visit.
func (e Explorer) RunnersUp(ctx context.Context, best Result, visit func(Result) bool) (bool, error) {
	e = e.closely(best.System, 1e-7) // runners-up can be very close
	e.Solver = model.Session(e.Solver)
	seen, rest := [][]string{best.Bought()}, best.System.Excluding(best.Bought())
	for {
		next, err := e.solve(ctx, rest)
		if err != nil || next.Status != plan.Optimal {
			return next.Status != plan.Stopped, err
		}
		rest = rest.Excluding(next.Bought())
		next = tidy(next)
		if slices.ContainsFunc(seen, func(chosen []string) bool { return slices.Equal(chosen, next.Bought()) }) {
			continue
		}
		if seen = append(seen, next.Bought()); !visit(next) {
			return true, nil
		}
	}
}

// Alternatives returns the n best distinct plans, the best first, or as many
// as there are. It reports whether the search was finished.
func (e Explorer) Alternatives(ctx context.Context, best Result, n int) (all []plan.Alternative, finished bool, err error) {
	add := func(r Result) bool {
		installed, _ := r.Years()
		all = append(all, plan.Alternative{
			LCC: r.LCC, Chosen: r.Bought(), Years: installed, Extra: r.LCC - best.LCC,
			Added: without(r.Bought(), best.Bought()), Dropped: without(best.Bought(), r.Bought()),
		})
		return len(all) < n
	}
	if !add(best) {
		return all, true, nil
	}
	finished, err = e.RunnersUp(ctx, best, add)
	slices.SortStableFunc(all[1:], func(a, b plan.Alternative) int { return cmp.Compare(a.LCC, b.LCC) })
	return all, finished, err
}

// closely returns the explorer with a gap of at most so much, unless the system
// is too large for that.
func (e Explorer) closely(s *system.System, gap float64) Explorer {
	if IsLargeStock(s) {
		return e
	}
	return e.Within(gap)
}

func without(names, others []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(others, name) })
}
