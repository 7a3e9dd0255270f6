package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"lccc/backends/report"
	"lccc/cmd/lccc/internal/progress"
	"lccc/compiler"
)

var sweepCommand = command{
	name:    "sweep",
	summary: "see how the best plan moves with the inputs, or run a study for each row of a table",
	usage:   "lccc sweep FILE [flags]",
	examples: `lccc sweep house.lcc --vary tariff.gas.energy=0.08:0.20:0.02 --flips
lccc sweep house.lcc --vary study.rate=2%,4%,6% --vary window.triple.cost=500:800:100 -o map.html
lccc sweep house.lcc --tornado
lccc sweep house.lcc --pareto co2
lccc sweep house.lcc --table rows.csv --shard 1/4`,
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		f := &sweepFlags{}
		flags.StringArrayVar(&f.options.Vary, "vary", nil, "vary a param or an attribute: `NAME=FROM:TO:STEP` or NAME=A,B,C; repeat it for a grid")
		flags.BoolVar(&f.options.Flips, "flips", false, "find the exact values at which the best plan changes")
		flags.BoolVar(&f.options.Tornado, "tornado", false, "rank the inputs by what 20% more or less of each does to the LCC")
		flags.StringVar(&f.options.Pareto, "pareto", "", "trace the LCC against a `QUANTITY`: co2, primary or investment")
		flags.BoolVar(&f.noRegret, "no-regret", false, "do not look for the plan of least regret")
		flags.StringVar(&f.options.TableName, "table", "", "run the study for each row of a CSV or xlsx `FILE` with a column for each name")
		flags.StringVar(&f.shard, "shard", "", "run only part `K/N` of the points")
		f.set = setFlag(flags)
		flags.BoolVar(&f.json, "json", false, "print JSON, not CSV")
		flags.StringArrayVarP(&f.outputs, "output", "o", nil, "write the results to `FILE` (.html, .json, .csv, .xlsx, .txt), and print a summary")
		f.solver.declare(flags)
		return f.run
	},
}

type sweepFlags struct {
	options        compiler.SweepOptions
	shard          string
	json, noRegret bool
	set            *[]string
	outputs        []string
	solver         solverFlags
}

func (f *sweepFlags) run(ctx context.Context, a *app, args []string) error {
	path, err := oneFile(args)
	if err != nil {
		return err
	}
	solver, limit, err := f.solver.check()
	if err = errors.Join(err, f.check(a), checkSettings(*f.set), checkReports(f.outputs)); err != nil {
		return err
	}
	s, err := a.compile(path, *f.set)
	if err != nil {
		return err
	}
	if err := a.checkOutputs(f.outputs...); err != nil {
		return err
	}
	ctx, done := f.solver.start(ctx, a, limit)
	defer done()
	f.options.Solver, f.options.Gap = solver, f.solver.gapFor(s)
	f.options.Regret = !f.noRegret && f.options.Shards <= 1

	prepareHeap()
	out := &sweepOutput{app: a, study: s, options: f.options, line: progress.New(a.stderr, isTerminal(a.stderr))}
	return out.run(ctx, f.outputs, f.json)
}

func (f *sweepFlags) check(a *app) error {
	if f.shard != "" {
		k, n, _ := strings.Cut(f.shard, "/")
		shard, badK := strconv.Atoi(k)
		shards, badN := strconv.Atoi(n)
		if badK != nil || badN != nil || shard < 1 {
			return misuse("--shard is K/N with K from 1 to N, such as 2/8")
		}
		f.options.Shard, f.options.Shards = shard, shards
	}
	if name := f.options.TableName; name != "" {
		a.inputs = append(a.inputs, name)
		f.options.Table = rereadable(a, name)
	}
	tables := 0
	for _, asked := range []bool{len(f.options.Vary) > 0 || f.options.Table != nil, f.options.Tornado, f.options.Pareto != ""} {
		if asked {
			tables++
		}
	}
	if tables > 1 && !f.json && len(f.outputs) == 0 {
		return misuse("CSV holds one table: for points, the tornado and a Pareto curve together, add --json or -o report.html")
	}
	if err := f.options.Validate(); err != nil {
		return misuse(err.Error())
	}
	return nil
}

// maxPiped limits a table that comes through a pipe, and so must be kept.
const maxPiped = 128 << 20

// rereadable opens a table each time that it is called.
func rereadable(a *app, path string) func() (io.ReadCloser, error) {
	var kept []byte
	return func() (io.ReadCloser, error) {
		if kept != nil {
			return io.NopCloser(bytes.NewReader(kept)), nil
		}
		file, name, err := a.open(path)
		if info, unknown := os.Stat(path); err != nil || unknown == nil && info.Mode().IsRegular() {
			return file, err
		}
		kept, err = io.ReadAll(io.LimitReader(file, maxPiped+1))
		if len(kept) > maxPiped {
			err = fmt.Errorf("a piped table is limited to %d MiB; save it as a file", maxPiped>>20)
		}
		if err = errors.Join(err, file.Close()); err != nil {
			return nil, cannotRead(name, err)
		}
		return io.NopCloser(bytes.NewReader(kept)), nil
	}
}

func csvOrJSON(json bool) report.Format {
	if json {
		return report.JSON
	}
	return report.CSV
}
