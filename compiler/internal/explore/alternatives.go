package explore

import (
	"cmp"
	"context"
	"slices"

	"lccc/compiler/internal/formula"
	"lccc/compiler/internal/study"
	"lccc/compiler/plan"
)

// Alternatives returns the n best distinct plans, the best first, or as many
// as there are. It reports whether the search was finished.
//
// Each plan found is ruled out and the study solved again. A plan that differs
// from an earlier one only by plant of no size is ruled out without being listed.
func (e Explorer) Alternatives(ctx context.Context, best Result, n int) ([]plan.Alternative, bool, error) {
	s := best.Study
	e.Options.Gap = min(e.Options.Gap, 1e-7) // runners-up can be very close
	found, rest := []Result{best}, s.With(otherThan(s, best.Decision))
	finished := true
	for len(found) < n && len(s.Decisions()) > 0 {
		next, err := e.solve(ctx, rest)
		if err != nil {
			return nil, false, err
		}
		if next.Status != plan.Optimal {
			finished = next.Status != plan.Stopped
			break
		}
		rest = rest.With(otherThan(s, next.Decision))
		next = withoutIdlePlant(s, next)
		if !slices.ContainsFunc(found, func(r Result) bool { return slices.Equal(r.Chosen, next.Chosen) }) {
			found = append(found, next)
		}
	}
	slices.SortStableFunc(found[1:], func(a, b Result) int { return cmp.Compare(a.LCC, b.LCC) })
	all := make([]plan.Alternative, len(found))
	for i, r := range found {
		all[i] = plan.Alternative{
			LCC: r.LCC, Chosen: r.Chosen, Extra: r.LCC - best.LCC,
			Added: without(r.Chosen, best.Chosen), Dropped: without(best.Chosen, r.Chosen),
		}
	}
	return all, finished, nil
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
