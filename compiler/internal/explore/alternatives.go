package explore

import (
	"cmp"
	"context"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
)

// RunnersUp visits the distinct plans after the best, the cheapest first, until
// visit returns false or there are no more. It reports false if it was stopped.
//
// Each plan found is ruled out and the study solved again. A plan that differs
// from an earlier one only by plant of no size is ruled out without a visit.
func (e Explorer) RunnersUp(ctx context.Context, best Result, visit func(Result) bool) (bool, error) {
	s := best.Study
	e = e.Within(1e-7) // runners-up can be very close
	seen, rest := [][]string{best.Chosen}, s.With(otherThan(s, best.Decision))
	for {
		next, err := e.solve(ctx, rest)
		if err != nil || next.Status != plan.Optimal {
			return next.Status != plan.Stopped, err
		}
		rest = rest.With(otherThan(s, next.Decision))
		next = withoutIdlePlant(s, next)
		if slices.ContainsFunc(seen, func(chosen []string) bool { return slices.Equal(chosen, next.Chosen) }) {
			continue
		}
		if seen = append(seen, next.Chosen); !visit(next) {
			return true, nil
		}
	}
}

// Alternatives returns the n best distinct plans, the best first, or as many
// as there are. It reports whether the search was finished.
func (e Explorer) Alternatives(ctx context.Context, best Result, n int) (all []plan.Alternative, finished bool, err error) {
	add := func(r Result) bool {
		all = append(all, plan.Alternative{
			LCC: r.LCC, Chosen: r.Chosen, Extra: r.LCC - best.LCC,
			Added: without(r.Chosen, best.Chosen), Dropped: without(best.Chosen, r.Chosen),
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

// otherThan is the rule that at least one decision goes the other way.
func otherThan(s *study.Study, d *study.Decision) study.Rule {
	sum := formula.Linear{Constant: 1}
	for _, q := range s.Decisions() {
		term := formula.Term{Quantity: q, Coef: -1}
		if d.Has(q) {
			term.Coef, sum.Constant = 1, sum.Constant-1
		}
		sum.Terms = append(sum.Terms, term)
	}
	return study.Rule{Sum: sum}
}

func without(names, others []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(others, name) })
}
