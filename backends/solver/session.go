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
// on the one before, if the two differ only in their numbers, or in
// some more rows among the choices and sizes.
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

// partitionOf returns the remembered blocks if they suit a problem, or nil. It
// must have the same kinds of columns in the same rows. Any further rows must be
// the master's, as those are that rule out the plans already listed.
func (m *memory) partitionOf(p *milp.Problem) *partition.Partition {
	if m == nil || m.problem == nil || p.NumRows() < m.problem.NumRows() || !slices.Equal(p.Kind, m.problem.Kind) {
		return nil
	}
	sameColumn := func(a, b sparse.Entry) bool { return a.Index == b.Index }
	for i := range m.problem.NumRows() {
		if !slices.EqualFunc(p.Rows.Line(i), m.problem.Rows.Line(i), sameColumn) {
			return nil
		}
	}
	parts := *m.parts
	inBlock := func(e sparse.Entry) bool { return parts.Column[e.Index] != partition.Master }
	for i := m.problem.NumRows(); i < p.NumRows(); i++ {
		if slices.ContainsFunc(p.Rows.Line(i), inBlock) {
			return nil
		}
		parts.Row = append(parts.Row, partition.Master)
	}
	return &parts
}
