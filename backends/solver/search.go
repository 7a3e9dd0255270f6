package solver

import (
	"lccc/backends/solver/internal/cuts"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/presolve"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/tree"
)

// searchWhole begins with a light search, which is all that most models need.
func (r run) searchWhole(p *milp.Problem, known float64) milp.Result {
	settings := r.treeSettings(known)
	settings.NodeLimit = min(150, 10+100_000/(1+len(p.Cost)))
	return r.search(p, settings)
}

// search runs branch and bound. If that breaks off, it starts again, thoroughly,
// on what the best solution so far leaves worth searching.
func (r run) search(p *milp.Problem, settings tree.Settings) milp.Result {
	lp := simplex.New(p, r.lpSettings())
	defer lp.Release()
	if settings.Thorough && !r.plain {
		cuts.Strengthen(p, lp)
	}
	s := tree.New(p, lp, &direct{r, p, lp}, settings)
	first := s.Run()
	if first.Status != milp.Unfinished {
		return first
	}
	if !settings.Thorough {
		r.searchCores(p, s)
	}
	proved := first.Bound
	rest, first := s.Remaining()
	if rest != nil && !settings.Thorough && !r.plain {
		rest = presolve.Probe(rest)
	}
	result := merge(first, r.restart(rest, first.Objective))
	result.Bound = max(result.Bound, proved)
	return result
}

// restart searches a problem thoroughly for a solution that is better than a
// known objective. A problem that is nil has none.
func (r run) restart(p *milp.Problem, known float64) milp.Result {
	if p == nil {
		return milp.Without(milp.Infeasible)
	}
	settings := r.treeSettings(known)
	settings.Thorough, settings.Restarts, settings.Subsearch = true, true, r.searchBriefly
	return presolved(p, func(q *milp.Problem) milp.Result { return r.search(q, settings) })
}

// merge gives the outcome of a search, whose bound is for what it did not
// leave, and of the search of what it left.
func merge(first, second milp.Result) milp.Result {
	if second.X == nil {
		second.X, second.Objective = first.X, first.Objective
	}
	if second.Status == milp.Infeasible && milp.Finite(second.Objective) {
		second.Status = milp.Optimal
	}
	second.Bound = min(first.Bound, second.Bound, second.Objective)
	return second
}

// searchCores looks for a good solution among the few integers that the last
// LP is least sure of. With many integers, that rules out most of the others.
func (r run) searchCores(p *milp.Problem, s *tree.Search) {
	for _, size := range [...]int{30, 100} {
		if core := s.Core(size); core != nil {
			s.Offer(r.searchBriefly(core, s.Best()))
		}
	}
}

// searchBriefly looks for a solution better than a known objective.
func (r run) searchBriefly(p *milp.Problem, known float64) milp.Result {
	r.report = nil
	settings := r.treeSettings(known)
	settings.NodeLimit = 500
	return presolved(p, func(q *milp.Problem) milp.Result {
		lp := simplex.New(q, r.lpSettings())
		defer lp.Release()
		return tree.New(q, lp, &direct{r, q, lp}, settings).Run()
	})
}

func (r run) treeSettings(known float64) tree.Settings {
	return tree.Settings{Gap: r.gap, Interrupt: r.interrupt, Known: known, Report: r.report}
}
