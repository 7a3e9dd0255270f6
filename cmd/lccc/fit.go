package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"lccc/backends/report"
	"lccc/compiler"
)

var fitCommand = command{
	name:    "fit",
	summary: "find a building's heat loss from its bills and the outdoor temperature",
	usage:   "lccc fit --use EXPR|FILE --outdoor EXPR|FILE [flags]",
	examples: `lccc fit --use bills.csv --outdoor outdoor.csv --efficiency 85%
lccc fit --use 'csv("bills.csv", "kWh") kWh' --outdoor 'csv("outdoor.csv", "outdoor") degC' --indoor 21 -o fit.html`,
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		f := &fitFlags{}
		flags.StringVar(&f.use, "use", "", "the metered `USE` with its dates, in bills, days or hours: a file, or csv(FILE, COLUMN) UNIT")
		flags.StringVar(&f.outdoor, "outdoor", "", "the outdoor `TEMPERATURE` of the same time, by the day or the hour, written in the same way")
		flags.StringVar(&f.efficiency, "efficiency", "1", "the `SHARE` of the use that becomes heat, such as 0.85 or 85%")
		flags.StringVar(&f.indoor, "indoor", "20", "the indoor `TEMPERATURE` for the building line, in °C or as \"68 degF\"")
		flags.BoolVar(&f.json, "json", false, "print the fit as JSON")
		flags.StringArrayVarP(&f.outputs, "output", "o", nil, "write the fit to `FILE` (.html with a chart, .json, .csv, .xlsx, .txt)")
		return f.run
	},
}

type fitFlags struct {
	use, outdoor, efficiency, indoor string
	json                             bool
	outputs                          []string
}

func (f *fitFlags) run(_ context.Context, a *app, args []string) error {
	switch {
	case len(args) > 0:
		return misuse(fmt.Sprintf("fit takes only flags, and %s is none; put an expression with spaces in single quotes", args[0]))
	case f.use == "" || f.outdoor == "":
		return misuse("--use and --outdoor are needed")
	case strings.EqualFold(filepath.Ext(f.outdoor), ".epw"):
		return misuse("an EPW file is read as a typical year, and --outdoor needs a table of the temperatures that were measured on the dates of the use")
	}
	efficiency, err := parseEfficiency(f.efficiency)
	if err = errors.Join(err, checkReports(f.outputs)); err != nil {
		return err
	}
	fitting, err := compiler.Fit(compiler.FitOptions{
		Use: columnExpression(f.use), Outdoor: columnExpression(f.outdoor), Efficiency: efficiency, Indoor: f.indoor, Root: a.root,
	})
	if err != nil {
		return err
	}
	a.inputs = append(a.inputs, fitting.Files...)
	a.show(fitting.Diagnostics)
	if err := a.checkOutputs(f.outputs...); err != nil {
		return err
	}
	return a.writeReports(f.outputs, textOrJSON(f.json), func(w io.Writer, format report.Format) error {
		return report.Fit(w, format, &fitting.Fit)
	})
}

func parseEfficiency(text string) (float64, error) {
	number, percent := strings.CutSuffix(text, "%")
	efficiency, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if percent {
		efficiency /= 100
	}
	if err != nil || !(efficiency > 0 && efficiency <= compiler.MaxEfficiency) {
		return 0, misuse(fmt.Sprintf("--efficiency is a share above 0, such as 0.85 or 85%%, or a heat pump's COP of at most %d, and not %s", compiler.MaxEfficiency, text))
	}
	return efficiency, nil
}

// columnExpression lets a file's name stand for its only column of numbers.
func columnExpression(text string) string {
	if _, err := os.Stat(text); (err == nil || !strings.Contains(text, "(")) && !strings.Contains(text, `"`) {
		return `csv("` + text + `")`
	}
	return text
}
