package solver

import (
	"math"

	"lccc/backends/solver/internal/milp"
)

// confirmUnbounded settles a problem whose relaxation is unbounded: the problem
// is so too if it has any solution at all.
func (r run) confirmUnbounded(p *milp.Problem) milp.Result {
	costless := *p
	costless.Cost = make([]float64, len(p.Cost))
	r.report = nil
	result := r.solve(&costless)
	if result.X != nil {
		return milp.Without(milp.Unbounded)
	}
	return milp.Without(result.Status)
}

// hasRay reports whether there is a direction in which the cost falls and no
// bound is ever met. It looks for the steepest within a box.
func (r run) hasRay(p *milp.Problem) bool {
	rays := *p
	rays.Offset, rays.Kind = 0, make([]milp.Kind, len(p.Kind))
	rays.Lower, rays.Upper = directions(p.Lower, -1), directions(p.Upper, 1)
	rays.RowLower, rays.RowUpper = directions(p.RowLower, math.Inf(-1)), directions(p.RowUpper, math.Inf(1))
	r.report, r.seekingRay = nil, true
	result := r.solve(&rays)
	turnover := 0.0
	for j, x := range result.X {
		turnover += math.Abs(p.Cost[j] * x)
	}
	return result.Objective < -1e-6*(1+turnover)
}

// directions turns bounds on a point into bounds on a ray.
func directions(bounds []float64, open float64) []float64 {
	turned := make([]float64, len(bounds))
	for k, bound := range bounds {
		if !milp.Finite(bound) {
			turned[k] = open
		}
	}
	return turned
}
