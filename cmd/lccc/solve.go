package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"lccc/backends"
	"lccc/backends/external"
	"lccc/backends/report"
	"lccc/cmd/lccc/internal/progress"
	"lccc/compiler"
	"lccc/compiler/model"
)

var solveCommand = command{
	name:    "solve",
	summary: "find the plan with the lowest life-cycle cost, or write the model",
	usage:   "lccc [solve] FILE [flags]    FILE is a script, - for standard input, or a .mps or .lp model",
	examples: `lccc house.lcc
lccc house.lcc --set study.rate=3% --alternatives 5 --why-not
lccc house.lcc -o report.html --hours operation.csv
lccc house.lcc -o model.mps
lccc solve model.mps --json`,
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		f := &solveFlags{}
		flags.StringArrayVarP(&f.outputs, "output", "o", nil, "write the model (.mps, .lp) or a report (.html, .json, .csv, .xlsx, .txt) to `FILE`; may be repeated")
		flags.StringVar(&f.format, "format", "", "the model's `FORMAT`, where the file's ending does not say: mps, fixed-mps or lp")
		flags.BoolVar(&f.json, "json", false, "print the plan as JSON")
		f.set = setFlag(flags)
		f.reasons.declare(flags)
		flags.StringVar(&f.hours, "hours", "", "write the operation in each hour to `FILE`, as CSV")
		f.solver.declare(flags)
		flags.StringVar(&f.solution, "solution", "", "show the plan in a solution `FILE` that HiGHS, Gurobi, SCIP or CBC wrote for the model")
		return f.run
	},
}

type solveFlags struct {
	outputs                 []string
	format, hours, solution string
	json                    bool
	reasons                 reasonFlags
	set                     *[]string
	solver                  solverFlags

	models  []modelOutput
	reports []string
}

func (f *solveFlags) run(ctx context.Context, a *app, args []string) error {
	path, err := oneFile(args)
	if err != nil {
		return err
	}
	solver, limit, err := f.solver.check()
	if err = errors.Join(err, f.check()); err != nil {
		return err
	}
	if _, isModel := backends.FormatOf(path); isModel {
		return f.runOnModel(ctx, a, path, solver, limit)
	}
	s, err := a.compile(path, *f.set)
	if err != nil {
		return err
	}
	a.inputs = append(a.inputs, f.solution)
	if err := a.checkOutputs(append(slices.Clone(f.outputs), f.hours)...); err != nil {
		return err
	}
	ctx, done := f.solver.start(ctx, a, limit)
	defer done()
	if len(f.models) > 0 {
		m, err := s.Model(ctx)
		if err != nil {
			return err
		}
		if err := a.writeModels(ctx, m, f.models); err != nil || !f.wantsPlan() {
			return err
		}
	}
	return f.solve(ctx, a, s, solver)
}

func (f *solveFlags) check() (err error) {
	if err := f.reasons.check(); err != nil {
		return err
	}
	if f.models, f.reports, err = sortOutputs(f.outputs, f.format, f.json); err != nil {
		return err
	}
	modelToStdout := slices.ContainsFunc(f.models, func(o modelOutput) bool { return o.path == "-" })
	if modelToStdout && f.wantsPlan() || f.hours == "-" && f.json {
		return misuse("standard output can take only one result: name a file for the other")
	}
	return checkSettings(*f.set)
}

// wantsPlan reports whether anything but a model is asked for.
func (f *solveFlags) wantsPlan() bool {
	return len(f.reports) > 0 || f.json || f.hours != "" || f.reasons.alternatives > 0 || f.reasons.whyNot || f.reasons.explain || f.solution != ""
}

func (f *solveFlags) solve(ctx context.Context, a *app, s *compiler.Study, solver model.Solver) error {
	line := progress.New(a.stderr, isTerminal(a.stderr))
	options := compiler.SolveOptions{Solver: solver, Gap: f.solver.gapFor(s), Progress: line.Solving, Alternatives: f.reasons.alternatives, WhyNot: f.reasons.whyNot}
	options.Hourly = f.hours != "" || len(f.reports) > 0 && reportsHours(s)
	options.Explain = f.reasons.explain || slices.ContainsFunc(f.reports, isForClients)
	if f.solution != "" {
		options.Solution = func(m *model.Model) (*model.Solution, error) { return a.readSolution(f.solution, m) }
	}
	p, err := s.Solve(ctx, options)
	line.Clear()
	if noPlan := (*compiler.NoPlanError)(nil); errors.As(err, &noPlan) && f.json {
		const empty = "{\n  \"status\": %q,\n  \"lcc\": null,\n  \"gap\": null,\n  \"currency\": %q,\n  \"chosen\": []\n}\n"
		return errors.Join(err, a.print(fmt.Sprintf(empty, noPlan.Status, s.Currency())))
	}
	if err != nil {
		return err
	}
	if f.hours != "" {
		if err := a.write(f.hours, func(w io.Writer) error { return report.Hours(w, p) }); err != nil {
			return err
		}
	}
	if f.hours == "-" {
		a.stdout = io.Discard
	}
	err = a.writeReports(f.reports, textOrJSON(f.json), func(w io.Writer, format report.Format) error { return report.Plan(w, format, p) })
	if err != nil {
		return err
	}
	return exitFor(p.Status)
}

// reportsHours reports whether to keep each hour for a study's reports. For a
// large stock, the only study with a default gap, that could take gigabytes.
func reportsHours(s *compiler.Study) bool { return s.DefaultGap() == 0 }

// isForClients reports whether a report is of a kind that is handed over, and so must be complete.
func isForClients(path string) bool {
	format, _ := report.FormatOf(path)
	return format == report.HTML || format == report.XLSX
}

func (a *app) readSolution(path string, m *model.Model) (*model.Solution, error) {
	file, name, err := a.open(path)
	if err != nil {
		return nil, err
	}
	solution, err := external.ReadSolution(file, name, m)
	return solution, errors.Join(err, file.Close())
}
