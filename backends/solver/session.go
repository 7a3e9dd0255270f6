package solver

import (
	"context"
	"slices"
	"sync"

	"lccc/backends/solver/internal/benders"
	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/partition"
	"lccc/backends/solver/internal/sparse"
	"lccc/compiler/model"
)

// NewSession returns a solver that starts each hourly model from what it learnt
// on the one before, if the two differ only in their numbers.
func (Solver) NewSession() model.Solver { return new(session) }

type session struct {
	mutex  sync.Mutex
	memory memory
}

// memory is the last decomposition, with the presolved problem that it was of.
type memory struct {
	problem       *milp.Problem
	parts         *partition.Partition
	decomposition *benders.Decomposition
}

func (s *session) Solve(ctx context.Context, m *model.Model, options model.Options) (*model.Solution, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return solveModel(ctx, m, options, &s.memory)
}

// fits reports whether a problem has the shape of the one remembered: the same
// kinds of columns, in the same rows.
func (m *memory) fits(p *milp.Problem) bool {
	if m == nil || m.problem == nil || p.NumRows() != m.problem.NumRows() || !slices.Equal(p.Kind, m.problem.Kind) {
		return false
	}
	sameColumn := func(a, b sparse.Entry) bool { return a.Index == b.Index }
	for i := range p.NumRows() {
		if !slices.EqualFunc(p.Rows.Line(i), m.problem.Rows.Line(i), sameColumn) {
			return false
		}
	}
	return true
}
