package model

import (
	"context"
	"io"
	"math"
	"time"
)

// Writer writes a model in one file format. The same model gives the same
// bytes.
type Writer interface {
	Write(w io.Writer, m *Model) error
}

// Reader reads a model in one file format. The name is for messages, which
// start "name:line:".
type Reader interface {
	Read(r io.Reader, name string) (*Model, error)
}

// Solver finds a model's optimum, without changing the model. It may be
// called from several goroutines at once. When the context ends first, it
// returns the status Stopped with the best values so far, and no error.
type Solver interface {
	Solve(ctx context.Context, m *Model, options Options) (*Solution, error)
}

// SessionSolver is a Solver that can solve a series of like models faster than
// it solves each by itself.
type SessionSolver interface {
	Solver
	// NewSession returns a solver that may start each model from what it learnt
	// on the one before. Its answers are as good as any, but which of several
	// equally good solutions it returns may depend on the earlier models. It
	// solves one model at a time.
	NewSession() Solver
}

// Session returns a new session of a solver, or the solver itself if it has none.
func Session(s Solver) Solver {
	if able, ok := s.(SessionSolver); ok {
		return able.NewSession()
	}
	return s
}

// Options tune one solve.
type Options struct {
	// Gap is the relative gap at which a solution counts as optimal. Zero
	// asks for as tight a proof as the solver's arithmetic allows.
	Gap float64
	// Threads limits the cores used; zero means all. It never changes the
	// answer.
	Threads int
	// Cutoff, if set, says that only a solution with a better objective is
	// wanted. If there is none the status is Infeasible. It is a hint, which a
	// solver may ignore.
	Cutoff *float64
	// Progress, if set, is called now and then during a long solve, by one
	// goroutine at a time.
	Progress func(Progress)
}

// Progress is the state of a solve under way.
type Progress struct {
	Best    float64 // objective of the best solution so far; infinite if none
	Bound   float64 // no solution is better than this
	Nodes   int
	Elapsed time.Duration
}

// Status says how a solve ended.
type Status string

// The ways in which a solve ends.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Stopped    Status = "stopped"  // before proof
	Feasible   Status = "feasible" // read from a file that does not say how its solve ended
)

// Solution is the outcome of a solve.
type Solution struct {
	Status    Status
	Values    []float64 // one for each variable; nil where no solution was found
	Objective float64   // at Values, the constant included
	Bound     float64   // no solution is better than this; infinite if unknown
	// Prices holds, by row, the rate at which the objective changes as the
	// bounds of a row that couples the model's Parts are raised. The rates are
	// those of a relaxation in which each part may mix its plans. It is nil
	// if the solver did not price the parts.
	Prices map[int]float64
}

// Gap is the distance from an objective to its bound, relative to the
// objective, and absolute below 1.
func Gap(objective, bound float64) float64 {
	if !finite(objective) || !finite(bound) {
		return Inf()
	}
	return math.Abs(objective-bound) / max(1, math.Abs(objective))
}
