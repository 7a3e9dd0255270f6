package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"lccc/backends"
	"lccc/compiler/model"
)

// solverFlags are those that solve and sweep share.
type solverFlags struct {
	name      string
	gap       float64
	timeLimit string
}

func (f *solverFlags) declare(flags *pflag.FlagSet) {
	flags.StringVar(&f.name, "solver", "builtin", "the solver's `NAME`: "+strings.Join(backends.Solvers(), ", "))
	flags.Float64Var(&f.gap, "gap", 1e-6, "the relative `GAP` within which a plan counts as optimal")
	flags.StringVar(&f.timeLimit, "time-limit", "", "stop after this `TIME`, such as 30s or 5m, and keep what was found")
}

// check returns the solver and the time limit, which is 0 for none.
func (f *solverFlags) check() (model.Solver, time.Duration, error) {
	solver, ok := backends.Solver(f.name)
	if !ok {
		return nil, 0, misuse(fmt.Sprintf("there is no solver %s; there are %s", f.name, strings.Join(backends.Solvers(), ", ")))
	}
	if !(f.gap >= 0 && f.gap < 1) {
		return nil, 0, misuse("--gap is a fraction from 0 up to 1, such as 1e-6")
	}
	if f.timeLimit == "" {
		return solver, 0, nil
	}
	text := f.timeLimit
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return nil, 0, misuse("--time-limit is a time above 0, such as 30s or 5m")
	}
	return solver, limit, nil
}

// start returns the context of the work, which Ctrl-C and the time limit end.
func (f *solverFlags) start(ctx context.Context, a *app, limit time.Duration) (context.Context, func()) {
	a.patient.Store(f.name != "builtin")
	a.interrupt()
	if limit == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit)
}
