package compiler

import (
	"context"
	"fmt"
	"io"

	"lccc/compiler/internal/explore/sweep"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// SweepOptions say which inputs to vary, and what to find out.
type SweepOptions struct {
	Solver model.Solver // by default the built-in one
	Gap    float64

	// Vary holds NAME=FROM:TO:STEP or NAME=A,B,C for each name of a grid.
	Vary []string
	// Table, if set, opens a CSV or xlsx file with a column for each name, and
	// is called more than once. Each row is run at each point of the grid.
	Table     func() (io.ReadCloser, error)
	TableName string
	// Shard, from 1 to Shards, picks one of that many even runs of the points.
	Shard, Shards int

	Flips   bool   // find where the best plan changes along the one varied name
	Regret  bool   // find the plan whose worst regret over the points is least
	Tornado bool   // move each input by 20% either way
	Pareto  string // trace the LCC against "co2" or "investment"

	// Start, if set, is told the names before the first point. Point, if set,
	// takes each point in order as it is finished, and the result holds none.
	Start    func(names []string)
	Point    func(plan.Point) error
	Progress func(done, total int)
}

// Validate reports what is wrong with the options, whatever the study.
func (o SweepOptions) Validate() error {
	_, err := o.internal()
	return err
}

func (o SweepOptions) internal() (sweep.Options, error) {
	options := sweep.Options{
		Shard: o.Shard, Shards: o.Shards, Flips: o.Flips, Regret: o.Regret, Tornado: o.Tornado, Pareto: o.Pareto,
		Start: o.Start, Point: o.Point, Progress: o.Progress,
	}
	if o.Table != nil {
		options.Table = &sweep.Table{Name: o.TableName, Open: o.Table}
	}
	for _, text := range o.Vary {
		axis, err := sweep.ParseAxis(text)
		if err != nil {
			return options, fmt.Errorf("cannot vary %s: %w", text, err)
		}
		options.Axes = append(options.Axes, axis)
	}
	return options, options.Validate()
}

// Sweep solves the study again as its inputs change, on all cores. A point
// that is refused or has no plan says so, and does not stop the others. If the
// context ends, the result holds what was finished.
func (s *Study) Sweep(ctx context.Context, options SweepOptions) (*plan.Sweep, error) {
	internal, err := options.internal()
	if err != nil {
		return nil, err
	}
	e := explorer(SolveOptions{Solver: options.Solver, Gap: options.Gap})
	result, err := sweep.Run(ctx, e, s.checked, internal)
	if err != nil {
		return nil, s.explained(ctx, e, err)
	}
	result.Warnings, result.Inputs = append(warningsOf(s.checked.Warnings), result.Warnings...), inputsOf(s.checked)
	return result, nil
}
