package colgen

import (
	"slices"

	"lccc/backends/solver/internal/milp"
)

// search raises the bound, and then closes the gap that is left.
func (d *decomposition) search(root *generation) milp.Status {
	status := d.generate(root)
	if status == milp.Optimal {
		status = d.closeGap(root)
	}
	if status == milp.Optimal && d.settings.Interrupt.Raised() {
		return milp.Stopped // the continuous values may not be the best
	}
	return status
}

// generate raises the bound until it can rise by only a small share of the gap.
// That is often more than the proof needs, but the prices are then fit to report.
func (d *decomposition) generate(g *generation) milp.Status {
	const mostRounds = 200
	target := max(d.settings.Gap/20, tightestGap/2)
	for g.rounds < mostRounds {
		if status := g.round(target); status != milp.Optimal {
			return status
		}
		d.best.Bound = g.proved.bound
		done := g.distance() <= target
		if g.mix != nil && (d.best.X == nil || done) {
			d.seekSolution(g, 2)
		}
		switch {
		case g.rounds == 1 && d.isProved() && len(d.shared.columns) == 0:
			d.polished = true // no coupling row binds, and each part has its own optimum
			return milp.Optimal
		case done:
			return milp.Optimal
		case d.isBetterWhole() && (len(d.coupling) > 0 || g.rounds > 1):
			return milp.Failed
		}
	}
	return milp.Failed
}

// isBetterWhole reports whether the parts are too slow to solve again and again,
// given that so few of them, or so tight a gap, would leave work for the whole.
func (d *decomposition) isBetterWhole() bool {
	const fewParts, tightGap = 10, 1e-4
	return d.hasLargePart() && (len(d.parts) <= fewParts || d.settings.Gap < tightGap)
}

// closeGap lists the parts' choices within a growing margin of the bound, until
// they give a solution within the gap or hold every solution that matters.
func (d *decomposition) closeGap(root *generation) milp.Status {
	const mostSteps = 6
	if d.best.X == nil {
		d.seekSolution(root, 20)
	}
	if d.polish(root); d.isProved() {
		return milp.Optimal
	}
	if d.hasLargePart() {
		return milp.Failed
	}
	margin := min(d.shortfall(), loosestGap*abs(d.best.Bound)) / float64(len(d.parts))
	for step := 1; ; step++ {
		if margin = min(3*margin, d.shortfall()); step >= mostSteps && d.best.X != nil {
			margin = d.shortfall()
		}
		lists, status := d.listChoices(root.proved, margin)
		if status != milp.Optimal {
			return status
		}
		switch d.improve(root); {
		case d.isProved():
			return milp.Optimal
		case margin >= d.shortfall():
			return d.searchNarrowed(root.proved, lists)
		case step >= mostSteps && d.best.X == nil:
			return d.searchNarrowed(root.proved, make([][]choice, len(d.parts)))
		}
	}
}

// shortfall is how much higher the bound would have to be to prove the gap.
func (d *decomposition) shortfall() float64 {
	if d.best.X == nil {
		return infinity
	}
	return d.best.Objective - milp.Allowance(d.best.Objective, d.settings.Gap) - d.best.Bound
}

// searchNarrowed ends the search by branch and bound. The lists must hold every
// choice within the shortfall.
func (d *decomposition) searchNarrowed(at dual, lists [][]choice) milp.Status {
	margin := d.shortfall()
	for k := range lists {
		lists[k] = slices.DeleteFunc(lists[k], func(c choice) bool { return c.least > at.least[k]+margin })
	}
	result := d.settings.SolveWhole(d.narrowed(at, lists), d.best.Objective)
	if result.X != nil {
		d.best.X, d.best.Objective = result.X[:d.problem.NumColumns()], result.Objective
	}
	if result.Status == milp.Infeasible && d.best.X != nil {
		result.Status = milp.Optimal
	}
	if result.Status == milp.Optimal || result.Status == milp.Stopped {
		d.best.Bound = max(d.best.Bound, min(result.Bound, at.bound+margin))
	}
	return result.Status
}
