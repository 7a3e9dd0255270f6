package simplex

import (
	"math"
	"testing"

	"lccc/backends/solver/internal/milp"
)

func TestWhatProvesInfeasibility(t *testing.T) {
	for _, c := range []struct {
		name        string
		need, limit float64
		want        milp.Status
	}{
		{"the solver's own rounding error", 5e-11, 0, milp.Optimal},
		{"a model's tenth digit", 1000.0000001, 1000, milp.Optimal},
		{"a model's seventh digit", 1000.001, 1000, milp.Infeasible},
		{"a small need that is not met", 1e-7, 0, milp.Infeasible},
	} {
		// need ≤ x ≤ y ≤ limit
		p := milp.New(2, 1, 2)
		p.Rows.Add(p.AddColumn(1, c.need, math.Inf(1), milp.Continuous), 1)
		p.Rows.Add(p.AddColumn(1, 0, c.limit, milp.Continuous), -1)
		p.EndRow(math.Inf(-1), 0)
		if got := New(p, Settings{Strict: true}).Solve(Unlimited()); got != c.want {
			t.Errorf("%s: got status %v, want %v", c.name, got, c.want)
		}
	}
}
