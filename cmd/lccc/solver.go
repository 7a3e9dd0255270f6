package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"lccc/backends"
	"lccc/compiler"
	"lccc/compiler/model"
)

// solverFlags are those that solve, sweep and serve share.
type solverFlags struct {
	name      string
	gap       float64
	timeLimit string
	flags     *pflag.FlagSet
}

func (f *solverFlags) declare(flags *pflag.FlagSet) {
	f.flags = flags
	flags.StringVar(&f.name, "solver", "builtin", "the solver's `NAME`: "+strings.Join(backends.Solvers(), ", "))
	flags.Float64Var(&f.gap, "gap", 1e-6, "the relative `GAP` within which a plan counts as optimal; 0.001 for a study with more than ten sites")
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

// gapFor returns the gap that the user has given, or else the one that suits a study.
func (f *solverFlags) gapFor(s *compiler.Study) float64 {
	if f.flags.Changed("gap") {
		return f.gap
	}
	return max(f.gap, s.DefaultGap())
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

// reasonFlags ask for the parts of a report that cost more solves.
type reasonFlags struct {
	alternatives    int
	whyNot, explain bool
}

func (f *reasonFlags) declare(flags *pflag.FlagSet) {
	flags.IntVar(&f.alternatives, "alternatives", 0, "list the `N` best distinct plans")
	flags.BoolVar(&f.whyNot, "why-not", false, "for each option passed over, find what forcing it costs and the price at which it is chosen")
	flags.BoolVar(&f.explain, "explain", false, "find what each measure saves and each rule costs, also for an hourly study or a large stock")
}

func (f *reasonFlags) check() error {
	if f.alternatives < 0 || f.alternatives > compiler.MaxAlternatives {
		return misuse(fmt.Sprintf("--alternatives is from 1 to %d", compiler.MaxAlternatives))
	}
	return nil
}
