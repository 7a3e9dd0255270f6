package sweep

import (
	"context"

	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/lower"
	"lccc/compiler/model"
)

// numLanes is how many series of points an hourly sweep solves side by side. It
// is fixed, so that the output does not depend on the number of cores.
const numLanes = 2

// lane is a series of points that one session of the solver takes in turn, each
// from what it learnt at the one before.
type lane struct {
	sweeper
	free chan struct{} // closed once the last point given to it is solved
}

// turn is a point's place in a lane.
type turn struct {
	point
	lane        *lane
	after, done chan struct{}
}

// solvePoints solves all points, and hands them over in order. The rows of a
// table may be unlike each other, and a small study has little to learn, so those
// are each solved afresh.
func (w *sweeper) solvePoints(ctx context.Context, take func(solved) error) error {
	_, hasSessions := w.Solver.(model.SessionSolver)
	if !hasSessions || w.Options.Table != nil || !lower.IsHourly(w.base.System) {
		return explore.InOrder(ctx, w.space.each, w.explainAt, take)
	}
	var lanes [numLanes]lane
	for k := range lanes {
		l := &lanes[k]
		l.sweeper, l.free = *w, make(chan struct{})
		l.Solver, l.Explorer.Options.Threads = model.Session(w.Solver), 0
		close(l.free)
	}
	turns := func(visit func(turn) bool) error {
		return w.space.each(func(p point) bool {
			l := &lanes[p.index%numLanes]
			next := turn{p, l, l.free, make(chan struct{})}
			l.free = next.done
			return visit(next)
		})
	}
	return explore.InOrder(ctx, turns, solveInTurn, take)
}

func solveInTurn(ctx context.Context, t turn) (solved, error) {
	defer close(t.done)
	select {
	case <-t.after:
	case <-ctx.Done(): // the point is then not solved, but reported as stopped
	}
	return t.lane.explainAt(ctx, t.point)
}
