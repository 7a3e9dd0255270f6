package benders

import (
	"math"
	"testing"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/simplex"
	"lccc/backends/solver/internal/sparse"
)

// valley is a master that minimises an estimate, with a pool of tangents to
// the parabola estimate = size².
func valley() *pool {
	p := milp.New(0, 0, 0)
	size := p.AddColumn(0, 0, 10, milp.Continuous)
	estimate := p.AddColumn(1, 0, math.Inf(1), milp.Continuous)
	tangents := &pool{lp: simplex.New(p, simplex.Settings{}), columns: 2, byBlock: make([][]*cut, 1)}
	for at := 1.0; at <= 10; at++ {
		entries := []sparse.Entry{{Index: size, Value: -2 * at}, {Index: estimate, Value: 1}}
		tangents.add(0, cut{entries: entries, lower: -at * at})
	}
	return tangents
}

func solveFrom(t *testing.T, p *pool, size, negligible float64) float64 {
	t.Helper()
	p.lp.SetBounds(0, size, 10)
	point := make([]float64, 2)
	for again := true; again; again = p.loadViolated(point, negligible) {
		if status := p.lp.Solve(simplex.Unlimited()); status != milp.Optimal {
			t.Fatalf("the status is %v", status)
		}
		p.lp.Values(point)
	}
	return p.lp.Objective()
}

func TestBookmarkBringsBackRetiredCuts(t *testing.T) {
	p := valley()
	solveFrom(t, p, 2, 0)
	restore, first := p.bookmark(), p.loaded[0]
	solveFrom(t, p, 9, 0)
	p.keepLoaded(func(c *cut) bool { return c != first })

	restore()
	p.lp.SetBounds(0, 2, 10)
	if p.lp.Solve(simplex.Unlimited()); p.lp.Objective() != 4 || p.lp.Pivots() != 0 {
		t.Errorf("the objective is %v after %d pivots, want 4 after none", p.lp.Objective(), p.lp.Pivots())
	}
}

func TestNegligibleCutsStayInThePool(t *testing.T) {
	p := valley()
	solveFrom(t, p, 2, 0)
	// At 3 the tangent at 2 gives 8, which is 1 too little.
	if rough, exact := solveFrom(t, p, 3, 1.5), solveFrom(t, p, 3, 0.5); rough != 8 || exact != 9 {
		t.Errorf("the bounds are %v and %v, want 8 and 9", rough, exact)
	}
}
