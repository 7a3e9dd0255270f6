package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"lccc/backends/report"
	"lccc/cmd/lccc/internal/output"
	"lccc/cmd/lccc/internal/progress"
	"lccc/compiler"
	"lccc/compiler/plan"
)

// sweepOutput runs a sweep, and passes each point on as it is finished.
type sweepOutput struct {
	app     *app
	study   *compiler.Study
	options compiler.SweepOptions
	line    *progress.Line

	sinks   []*sink
	refused int // points whose inputs were
}

// sink is one place that a sweep is written to.
type sink struct {
	w      io.Writer
	format report.Format
	live   bool // someone may be watching, so each row goes out at once
	stream *report.PointStream
}

// run opens the files one inside another, so that each is whole or absent.
func (o *sweepOutput) run(ctx context.Context, paths []string, json bool) error {
	var result *plan.Sweep
	files := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == "-" })
	toStdout := json || len(paths) == 0 || len(files) < len(paths)
	if toStdout {
		o.sinks = append(o.sinks, &sink{w: o.app.stdout, format: csvOrJSON(json), live: true})
	}
	if len(files) > 0 {
		output.SurviveClosedPipe()
	}
	var open func(rest []string) error
	open = func(rest []string) (err error) {
		if len(rest) == 0 {
			result, err = o.sweep(ctx, files)
			return err
		}
		return o.app.write(rest[0], func(w io.Writer) error {
			format, _ := report.FormatOf(rest[0])
			o.sinks = append(o.sinks, &sink{w: w, format: format})
			return open(rest[1:])
		})
	}
	if err := open(files); err != nil {
		return err
	}
	return o.conclude(result, toStdout, json)
}

func (o *sweepOutput) sweep(ctx context.Context, files []string) (*plan.Sweep, error) {
	options := o.options
	options.Start, options.Point, options.Progress = o.start, o.add, o.line.Counting
	result, err := o.study.Sweep(ctx, options)
	o.line.Clear()
	// The rows of a table may have named more files.
	o.app.inputs = append(o.app.inputs, o.study.Files()...)
	if err != nil {
		return nil, err
	}
	err = o.app.checkOutputs(files...)
	for _, s := range o.sinks {
		if s.stream != nil {
			err = errors.Join(err, s.stream.Close(result))
		} else {
			err = errors.Join(err, report.Sweep(s.w, s.format, result))
		}
	}
	return result, err
}

func (o *sweepOutput) start(names []string) {
	// CSV is one table, and the points give way to any other.
	otherTable := o.options.Flips || o.options.Tornado || o.options.Pareto != ""
	for _, s := range o.sinks {
		if s.format != report.CSV || !otherTable {
			s.stream = report.NewPointStream(s.w, s.format, names, false)
			s.stream.Table, s.stream.Staged = o.options.Table != nil, o.study.Staged()
		}
	}
}

func (o *sweepOutput) add(p plan.Point) error {
	if p.Status == plan.Invalid {
		o.refused++
	}
	if p.Message != "" {
		o.line.Clear()
		if o.options.Table == nil {
			o.app.say("lccc: at " + strings.Join(p.Values, ", ") + ": " + p.Message + "\n")
		} else {
			o.app.say(located(p.Message) + "\n")
		}
	}
	for _, s := range o.sinks {
		if s.stream == nil {
			continue
		}
		err := s.stream.Add(p)
		if s.live && err == nil {
			if isTerminal(s.w) {
				o.line.Clear()
			}
			err = s.stream.Flush()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// conclude says what the table on standard output, or the files, do not show
// at a glance, and returns how the program ends.
func (o *sweepOutput) conclude(result *plan.Sweep, toStdout, json bool) error {
	for _, warning := range result.Warnings[len(o.study.Warnings()):] {
		o.app.say("lccc: warning: " + warning + "\n")
	}
	if r := result.Regret; r != nil && toStdout && !json {
		among, suited := "", "its plant sized"
		if !r.Proved {
			among = " of the plans tried"
		}
		if result.Staged {
			suited += " and its measures timed"
		}
		o.app.say(fmt.Sprintf("least regret%s: %s, at most %.0f %s above the best plan at any point, with %s for that point\n", among, planName(r.Chosen), r.Regret, result.Currency, suited))
	}
	if summary := result.Regret != nil || result.Flips != nil || result.Tornado != nil || result.Pareto != nil; summary && !toStdout {
		brief := *result
		brief.Warnings, brief.Inputs = nil, nil
		if err := report.Sweep(o.app.stdout, report.Text, &brief); err != nil {
			return err
		}
	}
	switch {
	case result.Stopped:
		o.app.say("lccc: stopped; what was finished is kept\n")
		return exitWith(exitStopped)
	case o.refused > 0:
		return fmt.Errorf("%d of the points had inputs that were refused", o.refused)
	}
	return nil
}

func planName(chosen []string) string {
	if len(chosen) == 0 {
		return "doing nothing"
	}
	return strings.Join(chosen, " ")
}
