package main

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"lccc/backends"
	"lccc/backends/report"
	"lccc/cmd/lccc/internal/progress"
	"lccc/compiler/model"
	"lccc/compiler/plan"
)

// modelOutput is a file that the model is to be written to.
type modelOutput struct{ path, format string }

// sortOutputs tells models from reports, by --format and by their endings.
func sortOutputs(paths []string, format string, json bool) (models []modelOutput, reports []string, err error) {
	if _, ok := backends.Writer(format); !ok && format != "" {
		return nil, nil, misuse("there is no format " + format + "; there are " + strings.Join(backends.Formats(), ", "))
	}
	for _, path := range paths {
		byEnding, isModel := backends.FormatOf(path)
		_, isReport := report.FormatOf(path)
		switch {
		case format != "" && (!isReport || len(paths) == 1):
			models = append(models, modelOutput{path, format})
		case isModel:
			models = append(models, modelOutput{path, byEnding})
		case path == "-" && !json:
			models = append(models, modelOutput{path, "mps"})
		case isReport || path == "-":
			reports = append(reports, path)
		default:
			return nil, nil, misuse("cannot tell what to write to " + path + ": end it in .mps, .lp, .html, .json, .csv, .xlsx or .txt, or give --format")
		}
	}
	if format != "" && len(models) == 0 {
		models = append(models, modelOutput{"-", format})
	}
	return models, reports, nil
}

func (a *app) writeModels(ctx context.Context, m *model.Model, outputs []modelOutput) error {
	for _, o := range outputs {
		writer, _ := backends.Writer(o.format)
		err := a.write(o.path, func(w io.Writer) error {
			if !strings.HasSuffix(strings.ToLower(o.path), ".gz") {
				return writer.Write(w, m)
			}
			packed := gzip.NewWriter(w)
			return errors.Join(writer.Write(packed, m), packed.Close())
		})
		if err != nil {
			return err
		}
		if errors.Is(ctx.Err(), context.Canceled) {
			return exitWith(exitStopped)
		}
	}
	return nil
}

// runOnModel solves an MPS or LP file, or writes it in another format.
func (f *solveFlags) runOnModel(ctx context.Context, a *app, path string, solver model.Solver, limit time.Duration) error {
	needsPlan := func(path string) bool {
		format, _ := report.FormatOf(path)
		return format != report.JSON && format != report.Text && path != "-"
	}
	if len(*f.set) > 0 || f.hours != "" || f.reasons.alternatives > 0 || f.reasons.whyNot || f.reasons.explain || slices.ContainsFunc(f.reports, needsPlan) {
		return misuse("a model file has no building in it: --set, --hours, --alternatives, --why-not, --explain and reports other than .json and .txt need the script")
	}
	file, name, err := a.open(path)
	if err != nil {
		return err
	}
	m, err := backends.ReadModel(file, name)
	a.inputs = append(a.inputs, f.solution)
	if err = errors.Join(err, file.Close(), a.checkOutputs(f.outputs...)); err != nil {
		return err
	}
	ctx, done := f.solver.start(ctx, a, limit)
	defer done()
	if err := a.writeModels(ctx, m, f.models); err != nil || len(f.models) > 0 && !f.wantsPlan() {
		return err
	}
	solution, err := f.solveModel(ctx, a, m, solver)
	if err != nil {
		return err
	}
	err = a.writeReports(f.reports, textOrJSON(f.json), func(w io.Writer, format report.Format) error {
		return writeSolution(w, format, m, solution)
	})
	if err != nil {
		return err
	}
	return exitFor(plan.Status(solution.Status))
}

func (f *solveFlags) solveModel(ctx context.Context, a *app, m *model.Model, solver model.Solver) (*model.Solution, error) {
	if f.solution != "" {
		return a.readSolution(f.solution, m)
	}
	line := progress.New(a.stderr, isTerminal(a.stderr))
	defer line.Clear()
	return solver.Solve(ctx, m, model.Options{Gap: f.solver.gap, Progress: line.Solving})
}

// modelResult is a model's solution as JSON. Variables that are 0 are left out.
type modelResult struct {
	Status    model.Status    `json:"status"`
	Objective *float64        `json:"objective"`
	Gap       *float64        `json:"gap"`
	Variables []plan.Variable `json:"variables"`
}

func writeSolution(w io.Writer, format report.Format, m *model.Model, s *model.Solution) error {
	result := modelResult{Status: s.Status, Variables: []plan.Variable{}}
	if objective, gap := s.Objective+0, model.Gap(s.Objective, s.Bound); s.Values != nil {
		if result.Objective = &objective; !math.IsInf(gap, 0) {
			result.Gap = &gap
		}
	}
	for j, x := range s.Values {
		if x != 0 {
			result.Variables = append(result.Variables, plan.Variable{Name: m.Vars[j].String(), Value: x})
		}
	}
	if format == report.JSON {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(result)
	}
	_, err := io.WriteString(w, result.text())
	return err
}

func (r modelResult) text() string {
	var text strings.Builder
	fmt.Fprintf(&text, "status     %s\n", r.Status)
	if r.Objective != nil {
		fmt.Fprintf(&text, "objective  %.12g\n", *r.Objective)
	}
	if r.Gap != nil {
		fmt.Fprintf(&text, "gap        %.2g\n", *r.Gap)
	}
	if len(r.Variables) > 0 {
		text.WriteString("\nVariables that are not 0:\n")
	}
	for _, v := range r.Variables {
		fmt.Fprintf(&text, "  %-24s %.10g\n", v.Name, v.Value)
	}
	return text.String()
}
