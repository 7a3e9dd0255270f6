package solver

import (
	"lccc/backends/solver/internal/colgen"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/presolve"
	"lccc/compiler/model"
)

// solveParts finds the optimum of a problem whose columns belong to the given
// parts, and the prices of the rows that couple them, if it has priced any.
func (r run) solveParts(p *milp.Problem, parts []int32) (milp.Result, map[int]float64) {
	if len(parts) == 0 || r.plain {
		return r.solve(p), nil
	}
	reduced := presolve.Reduce(p)
	if reduced == nil {
		return milp.Without(milp.Infeasible), nil
	}
	owner := make([]int32, reduced.NumColumns())
	for j, k := range reduced.Place[:min(len(parts), len(p.Cost))] {
		if k != presolve.Gone {
			owner[k] = parts[j]
		}
	}
	result, prices := colgen.Solve(reduced.Problem, owner, r.colgenSettings())
	if result.Status == milp.Failed {
		result = r.solveAfter(reduced.Problem, result)
	}
	if result.X != nil {
		result.X = reduced.Expand(result.X)
	}
	if len(prices) == 0 {
		return result, nil
	}
	byRow := map[int]float64{}
	for i, price := range prices {
		byRow[int(reduced.RowOrigin[i])] = price
	}
	return result, byRow
}

// solveAfter solves a problem as a whole. If that is stopped, an earlier try may
// have the better solution or bound.
func (r run) solveAfter(p *milp.Problem, earlier milp.Result) milp.Result {
	result := r.solve(p)
	if result.Status == milp.Stopped {
		if earlier.Objective < result.Objective {
			result.X, result.Objective = earlier.X, earlier.Objective
		}
		result.Bound = max(result.Bound, earlier.Bound)
	}
	return result
}

func (r run) colgenSettings() colgen.Settings {
	within := func(gap float64) run {
		inner := r
		inner.gap, inner.threads, inner.report = gap, 1, nil
		return inner
	}
	return colgen.Settings{
		Gap: r.gap, Interrupt: r.interrupt, Threads: r.threads, Report: r.report,
		Solve:      func(p *milp.Problem, known, gap float64) milp.Result { return within(gap).improve(p, known) },
		SolveWhole: r.restart,
	}
}

// withPrices gives a solution the prices, in the sense of its own objective.
func withPrices(s *model.Solution, prices map[int]float64, sense float64) *model.Solution {
	for i, price := range prices {
		if price != 0 {
			prices[i] = sense * price
		}
	}
	s.Prices = prices
	return s
}
