package compiler

import (
	"cmp"
	"fmt"
	"io/fs"

	"lccc/compiler/internal/fit"
	"lccc/compiler/internal/study/eval"
	"lccc/compiler/internal/study/kinds"
	"lccc/compiler/internal/study/script"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// FitOptions say what to fit a building to.
type FitOptions struct {
	// Use and Outdoor are columns of dated files, written as in a script:
	// csv("bills.csv", "gas") therm. Their paths are relative to the working folder.
	Use, Outdoor string
	// Efficiency is the heat that one kWh of use gives. By default it is 1.
	Efficiency float64
	// Indoor is the indoor temperature, written as in a script. By default it is 20 °C.
	Indoor string
	// FS and Root are as in Options.
	FS   fs.FS
	Root string
}

// Fitting is a fitted building, and what it was made from.
type Fitting struct {
	plan.Fit
	Diagnostics diag.List // the warnings about the files, with their places
	Files       []string  // that were read
}

// MaxEfficiency limits FitOptions.Efficiency, and leaves room for a heat pump's COP.
const MaxEfficiency = 10

// Fit finds a building's heat loss, balance point and base load from its use
// over any periods and the outdoor temperature of the same time.
func Fit(options FitOptions) (*Fitting, error) {
	data := fit.Data{Efficiency: cmp.Or(options.Efficiency, 1)}
	if !(data.Efficiency > 0 && data.Efficiency <= MaxEfficiency) {
		return nil, fmt.Errorf("the efficiency is %g, but must be above 0 and at most %d", data.Efficiency, MaxEfficiency)
	}
	s := script.Load("fit", nil, script.Options{AllowLibrary: true, TariffsOnly: true, FS: options.FS, Root: options.Root})
	in := &fitInputs{Evaluator: eval.Evaluator{Script: s, Diagnostics: &diag.List{}}}
	use := *kinds.Find("building").Attribute("hot_water")
	outdoor := *kinds.Find("climate").Attribute("temperature")
	use.Name, outdoor.Name = "the use", "the outdoor temperature"
	data.Use, data.Outdoor = in.history("--use", options.Use, &use), in.history("--outdoor", options.Outdoor, &outdoor)
	data.Indoor = in.indoor(cmp.Or(options.Indoor, "20"))
	problems := in.Diagnostics.Sorted()
	if problems.HasErrors() {
		return nil, problems
	}
	fitted, err := fit.Building(data)
	if err != nil {
		return nil, err
	}
	fitted.Data, fitted.Warnings = in.summaries, append(warningsOf(problems), fitted.Warnings...)
	return &Fitting{Fit: *fitted, Diagnostics: problems, Files: s.Files.Paths()}, nil
}

// fitInputs works out the expressions of a fit, and collects what is wrong with them.
type fitInputs struct {
	eval.Evaluator
	summaries []plan.Input
}

func (in *fitInputs) parse(flag, text string) (script.Bound, bool) {
	b, problems := in.Script.Expression(flag, text)
	*in.Diagnostics = append(*in.Diagnostics, problems...)
	return b, !problems.HasErrors()
}

func (in *fitInputs) history(flag, text string, spec *kinds.Attribute) []fit.Reading {
	b, ok := in.parse(flag, text)
	if !ok {
		return nil
	}
	h, ok := in.History(b, spec)
	if !ok {
		return nil
	}
	in.summaries = append(in.summaries, plan.Input{Name: flag[len("--"):], Value: h.Summary, Source: text})
	readings := make([]fit.Reading, len(h.Periods))
	for i, p := range h.Periods {
		readings[i] = fit.Reading{Start: p.Start, End: p.End, Value: p.Value}
	}
	return readings
}

func (in *fitInputs) indoor(text string) float64 {
	b, ok := in.parse("--indoor", text)
	if !ok {
		return 0
	}
	spec := kinds.Find("building").Attribute("indoor")
	v := in.InUnit(in.Eval(b, eval.Context{Spec: spec}), spec, b.Expr.Span())
	indoor, single := v.Constant()
	if v.Type != eval.Bad && !(single && spec.Limits.Allow(indoor)) {
		in.Fail(b.Expr.Span(), "the indoor temperature must be one number, "+spec.Limits.Describe()).
			WithHint(`a bare number is in °C; for Fahrenheit, write "68 degF"`)
	}
	return indoor
}
