package tree

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
)

// searchNeighbourhood looks for a solution near that of the LP, at the root and
// then at ever longer intervals. It holds the integers on which the LP and the
// best solution agree (RINS) or, without such a solution, those that the LP has
// whole (RENS).
func (s *Search) searchNeighbourhood() {
	const firstInterval = 200
	if s.settings.Subsearch == nil || s.nodes < s.neighbourhoodAt {
		return
	}
	s.neighbourhoodAt = 2*s.nodes + firstInterval
	lower, upper := slices.Clone(s.problem.Lower), slices.Clone(s.problem.Upper)
	held := 0
	for _, j := range s.integers {
		whole := math.Round(s.x[j])
		if milp.NearlyWhole(s.x[j]) && (s.best.X == nil || s.best.X[j] == whole) {
			lower[j], upper[j] = whole, whole
			held++
		}
	}
	if 2*held >= len(s.integers) {
		s.Offer(s.settings.Subsearch(s.problem.Within(lower, upper), s.best.Objective))
	}
}
