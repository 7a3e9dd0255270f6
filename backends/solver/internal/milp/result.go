package milp

import "math"

// Status says how the solving of a problem, or of its relaxation, ended.
type Status uint8

// The ways in which it ends.
const (
	Optimal    Status = iota
	Infeasible        // or nothing is better than the cutoff
	Unbounded         // the relaxation is; the integers may still be infeasible
	Stopped           // by the caller
	Unfinished        // a limit on the effort was reached
	Failed            // the arithmetic broke down
)

// Result is the outcome of a search.
type Result struct {
	Status    Status
	X         []float64 // the best solution found, or nil
	Objective float64   // at X; +∞ without one
	Bound     float64   // no solution is better
}

// Without returns a result that has no solution, and no bound but what the
// status implies.
func Without(status Status) Result {
	bound := math.Inf(-1)
	if status == Infeasible {
		bound = math.Inf(1)
	}
	return Result{Status: status, Objective: math.Inf(1), Bound: bound}
}

// Interrupt is closed when the caller wants the work to stop. Nil never is.
type Interrupt <-chan struct{}

// Raised reports whether the work should stop.
func (i Interrupt) Raised() bool {
	select {
	case <-i:
		return true
	default:
		return false
	}
}

// Allowance is how much better than an objective a solution must be to matter,
// at a relative gap. No gap is closer than the arithmetic can tell.
func Allowance(objective, gap float64) float64 {
	const tightest = 1e-9
	return max(gap, tightest) * max(1, math.Abs(objective))
}
