package solver

import (
	"context"
	"math"
	"runtime"
	"time"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/presolve"
	"lccc/backends/solver/internal/simplex"
	"lccc/compiler/model"
)

// method is one way to go about a solve.
type method struct {
	plain    bool // no cuts and no decomposition
	strict   bool
	unscaled bool
}

// methods are tried in turn until one gives an answer that passes the check.
func methods() [3]method {
	return [...]method{{}, {plain: true, strict: true}, {plain: true, strict: true, unscaled: true}}
}

// run is one attempt at a model.
type run struct {
	method
	interrupt  milp.Interrupt
	gap        float64
	seekingRay bool
	threads    int
	memory     *memory                              // of a session, or nil
	report     func(best, bound float64, nodes int) // may be nil
}

func newRun(ctx context.Context, m *model.Model, options model.Options, method method) run {
	r := run{method: method, interrupt: ctx.Done(), gap: options.Gap, threads: options.Threads}
	if r.threads <= 0 {
		r.threads = runtime.GOMAXPROCS(0)
	}
	if options.Progress != nil {
		r.report = reporter(options.Progress, sense(m))
	}
	return r
}

// reporter passes on the state of the search ten times a second.
func reporter(progress func(model.Progress), sense float64) func(best, bound float64, nodes int) {
	const interval = 100 * time.Millisecond
	start, due := time.Now(), interval
	total, lowest, highest := 0, math.Inf(1), math.Inf(-1)
	return func(best, bound float64, nodes int) {
		total += nodes
		lowest, highest = min(lowest, best), max(highest, bound)
		if elapsed := time.Since(start); elapsed >= due {
			due = elapsed + interval
			progress(model.Progress{Best: sense * lowest, Bound: sense * min(lowest, highest), Nodes: total, Elapsed: elapsed})
		}
	}
}

func (r run) lpSettings() simplex.Settings {
	return simplex.Settings{Interrupt: r.interrupt, Strict: r.strict, Unscaled: r.unscaled}
}

// solve finds the optimum of a problem.
func (r run) solve(p *milp.Problem) milp.Result { return r.improve(p, math.Inf(1)) }

// improve is solve, but may leave out a solution that is no better than a known
// objective.
func (r run) improve(p *milp.Problem, known float64) milp.Result {
	return presolved(p, func(q *milp.Problem) milp.Result {
		if !r.plain {
			if result, ok := r.decompose(q, known); ok {
				return result
			}
		}
		return r.searchWhole(q, known)
	})
}

// presolved applies a way of solving to the presolved problem.
func presolved(p *milp.Problem, solve func(*milp.Problem) milp.Result) milp.Result {
	reduced := presolve.Reduce(p)
	if reduced == nil {
		return milp.Without(milp.Infeasible)
	}
	result := solve(reduced.Problem)
	if result.X != nil {
		result.X = reduced.Expand(result.X)
	}
	return result
}
