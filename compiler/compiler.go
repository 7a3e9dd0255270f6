// Package compiler is lccc's front door for Go programs. It compiles a .lcc
// script to a Study, which can be turned into a model, solved or swept.
//
// An error that is the script's fault is a diag.List. One that says that no
// plan exists is a *NoPlanError, and one that is lccc's own fault wraps
// ErrFault.
package compiler

import (
	"context"
	"errors"
	"io/fs"
	"strings"

	"lccc/backends/solver"
	"lccc/compiler/internal/explore"
	"lccc/compiler/internal/input/urdb"
	"lccc/compiler/internal/lower"
	"lccc/compiler/internal/study"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/model"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// ErrFault is wrapped by the errors that are lccc's own fault, such as a plan
// that does not cost what its model says.
var ErrFault = explore.ErrFault

// NoPlanError says that a study has no best plan, or that the work was stopped
// before any plan was found.
type NoPlanError struct {
	Status      plan.Status // Infeasible, Unbounded or Stopped
	Diagnostics diag.List   // the lines of the script that are the cause
}

func (e *NoPlanError) Error() string { return e.Diagnostics.Error() }

// Options say how to read a script.
type Options struct {
	// Set overrides params and attributes. Each is NAME=EXPR, such as
	// "price=0.5" or "tariff.dh.energy=52 öre/kWh".
	Set []string
	// Dir is the folder that the script's paths are relative to. By default
	// it is the folder in the script's name.
	Dir string
	// FS, if set, takes the place of the disk for all that the script reads.
	// The script's name, Dir and Root are then paths within it.
	FS fs.FS
	// Root, if set, is the only folder that the script may read from. On the
	// disk, symbolic links cannot lead out of it either. Set FS or Root for a
	// script from someone else: an error may quote the file that it is about.
	Root string
}

// Study is a checked script. It is safe for concurrent use.
type Study struct{ checked *study.Study }

// Compile checks a script. The name is for messages and for finding the files
// that the script refers to.
func Compile(name string, text []byte, options Options) (*Study, error) {
	checked, problems := check(script.Load(name, text, script.Options{Dir: options.Dir, FS: options.FS, Root: options.Root}), options.Set)
	if checked == nil {
		return nil, problems
	}
	return &Study{checked}, nil
}

func check(s *script.Script, set []string) (*study.Study, diag.List) {
	settings, problems := settingsOf(s, set)
	if problems.HasErrors() {
		// A name that cannot be found may be in a line that could not be read.
		if s.Diagnostics.HasErrors() {
			problems = nil
		}
		_, others := study.Check(s, settings)
		return nil, append(others, problems...).Sorted()
	}
	return study.Check(s, settings)
}

func settingsOf(s *script.Script, set []string) (script.Settings, diag.List) {
	var settings script.Settings
	var all diag.List
	for _, assignment := range set {
		name, text, found := strings.Cut(assignment, "=")
		if !found {
			span := diag.Span{Source: &diag.Source{Name: "--set", Text: assignment}, End: len(assignment)}
			all.AddError(span, "a setting is NAME=EXPR").WithHint("write, for example: --set study.rate=4%")
			continue
		}
		target, unknown := s.Target("--set", name)
		value, problems := s.Value("--set", target, text)
		if all = append(append(all, unknown...), problems...); unknown == nil && !problems.HasErrors() {
			settings = settings.WithValue(target, value)
		}
	}
	return settings, all
}

// Warnings returns what looks wrong in the script, though it is allowed.
func (s *Study) Warnings() diag.List { return s.checked.Warnings }

// Currency is the ISO code of the study's money.
func (s *Study) Currency() string { return s.checked.System.Currency }

// Staged reports whether the study has several stages.
func (s *Study) Staged() bool { return len(s.checked.System.Stages) > 1 }

// DefaultGap is the gap that a solve should ask for if its user names none. It
// is 0.1% for a stock of more than ten sites, and otherwise 0.
func (s *Study) DefaultGap() float64 {
	if explore.IsLargeStock(s.checked.System) {
		return explore.StockGap
	}
	return 0
}

// Files lists the files that have been read for the study, apart from the
// script itself.
func (s *Study) Files() []string { return s.checked.Script.Files.Paths() }

// Model returns the study as a mixed-integer linear model, whose optimum is
// the least life-cycle cost. It is instant, unless a size has no limit but its
// cost: that takes a few solves.
func (s *Study) Model(ctx context.Context) (*model.Model, error) {
	e := explorer(SolveOptions{})
	lowered, err := e.Model(ctx, s.checked.System)
	if err != nil {
		return nil, s.explained(ctx, e, err)
	}
	return lowered.Model, nil
}

func explorer(options SolveOptions) explore.Explorer {
	e := explore.Explorer{Solver: options.Solver, Builtin: solver.Solver{}}
	if e.Solver == nil {
		e.Solver = e.Builtin
	}
	e.Options = model.Options{Gap: options.Gap, Progress: options.Progress}
	return e
}

// explained turns the want of a model into the want of a plan.
func (s *Study) explained(ctx context.Context, e explore.Explorer, err error) error {
	if noModel := (*explore.NoModel)(nil); errors.As(err, &noModel) {
		return s.noPlan(ctx, e, noModel.Status)
	}
	return err
}

func (s *Study) noPlan(ctx context.Context, e explore.Explorer, status plan.Status) error {
	failure := &NoPlanError{Status: status}
	if status == plan.Stopped {
		failure.Diagnostics.AddError(diag.Span{}, "stopped before any plan was found")
	} else {
		failure.Diagnostics = e.WhyNoPlan(ctx, s.checked.System, status)
	}
	return failure
}

// Findings are what checking a script finds.
type Findings struct {
	Diagnostics diag.List
	Files       []string // that the script has read, or has tried to
	// The rest is filled in if there is no error.
	Data  []plan.Input // how each input from a file was understood
	Steps int          // that the year's hours were merged into; 0 if the script has nothing to build
	Model *model.Model // for its size only: bounds that take solving are left out
}

// Check finds all that is wrong with a script, without solving it. Unlike
// Compile it takes a script with nothing to build, such as a tariff, as it is.
func Check(name string, text []byte, options Options) Findings {
	s := script.Load(name, text, script.Options{Dir: options.Dir, FS: options.FS, Root: options.Root, AllowLibrary: true})
	checked, problems := check(s, options.Set)
	findings := Findings{Diagnostics: problems, Files: s.Files.Paths()}
	if checked == nil {
		return findings
	}
	findings.Data = dataOf(checked)
	if s.Library {
		return findings
	}
	lowered, problems := lower.Lower(checked.System, lower.Options{Search: lower.NewSearch(checked.System)})
	if findings.Diagnostics = append(findings.Diagnostics, problems...); lowered != nil {
		findings.Steps, findings.Model = lowered.Steps(), lowered.Model
	}
	return findings
}

func dataOf(s *study.Study) []plan.Input {
	var all []plan.Input
	for _, data := range s.Data {
		all = append(all, plan.Input{Name: data.Name, Value: data.Summary, Source: study.Input{Span: data.Span}.Source()})
	}
	return all
}

// ImportURDB returns an OpenEI URDB record as a script, and a warning for each
// field that changes the bill and is not modelled.
func ImportURDB(name string, record []byte) (text string, warnings []string, err error) {
	return urdb.Script(name, record, kinds.Vocabulary())
}
