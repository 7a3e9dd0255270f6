package solver

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
)

// direct is the relaxation that holds the whole problem in one LP.
type direct struct {
	run     run
	problem *milp.Problem
	lp      *simplex.LP
}

func (d *direct) Solve(cutoff float64) milp.Status {
	return d.lp.Solve(simplex.Limits{Cutoff: cutoff})
}

func (d *direct) Bookmark() (restore func()) { return d.lp.Bookmark() }

// Complete takes the LP's solution as it is if its integers are whole to
// rounding error. Otherwise it fixes them and solves for the rest again.
func (d *direct) Complete([]float64, float64) milp.Result {
	p := d.problem
	x := make([]float64, p.NumColumns())
	d.lp.Refine()
	d.lp.Values(x)
	integers, whole := 0, true
	for j, kind := range p.Kind {
		if kind != milp.Continuous {
			integers++
			whole = whole && math.Abs(x[j]-math.Round(x[j])) <= 1e-13*(1+math.Abs(x[j]))
		}
	}
	p.Round(x)
	if whole && p.Accept(x) {
		objective := p.Objective(x)
		return milp.Result{Status: milp.Optimal, X: x, Objective: objective, Bound: objective}
	}
	if integers == 0 {
		return milp.Without(milp.Failed)
	}
	// What was not worth decomposing is not worth it with its integers fixed.
	plain := d.run
	plain.plain = true
	return plain.solveFixed(p, x, func(int) bool { return true })
}

// solveFixed solves a problem with the chosen ones of its integers held at
// their values in x.
func (r run) solveFixed(p *milp.Problem, x []float64, chosen func(j int) bool) milp.Result {
	lower, upper := slices.Clone(p.Lower), slices.Clone(p.Upper)
	for j := range x {
		if p.Kind[j] != milp.Continuous && chosen(j) {
			lower[j], upper[j] = x[j], x[j]
		}
	}
	// If that fixes nothing, only the plain search can make headway.
	r.plain = r.plain || (slices.Equal(lower, p.Lower) && slices.Equal(upper, p.Upper))
	r.report = nil
	return r.solve(p.Within(lower, upper))
}
