package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"lccc/backends/report"
	"lccc/compiler"
)

var billCommand = command{
	name:    "bill",
	summary: "price a given load on tariffs, month by month and charge by charge",
	usage:   "lccc bill TARIFF... --load EXPR|FILE [flags]    a TARIFF is a script, a std/ path or a URDB record",
	examples: `lccc bill std/tariffs/flat --load 24000
lccc bill std/tariffs/flat std/tariffs/time-of-use --load "[3, 3, 2, 2, 1, 1, 1, 1, 1, 2, 2, 3] MWh"
lccc bill std/tariffs/time-of-use --load meter.csv --column kWh`,
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		f := &billFlags{}
		flags.StringVar(&f.load, "load", "", "the `LOAD`: kWh a year, a list of twelve months, or a CSV or xlsx file")
		flags.StringVar(&f.column, "column", "", "the load file's `COLUMN`, where it has several")
		flags.StringVar(&f.timeColumn, "time-column", "", "the load file's `COLUMN` of times, where it has several")
		flags.StringVar(&f.unit, "unit", "", "the load file's `UNIT`, such as Wh or kW, where it is not kWh")
		flags.Float64Var(&f.rating, "rating", 0, "P in the fees, in `KW`; by default the load's highest hour")
		f.set = setFlag(flags)
		flags.BoolVar(&f.json, "json", false, "print the bills as JSON")
		flags.StringArrayVarP(&f.outputs, "output", "o", nil, "write the bills to `FILE` (.html, .json, .csv, .xlsx, .txt)")
		return f.run
	},
}

type billFlags struct {
	load, column, timeColumn, unit string
	rating                         float64
	json                           bool
	set                            *[]string
	outputs                        []string
}

func (f *billFlags) run(_ context.Context, a *app, args []string) error {
	switch {
	case len(args) == 0 || f.load == "":
		return misuse("a tariff and --load are needed")
	case !(f.rating >= 0 && f.rating < 1e15):
		return misuse("--rating is a number of kW, from 0")
	}
	load, err := f.loadExpression()
	if err = errors.Join(err, checkSettings(*f.set), checkReports(f.outputs)); err != nil {
		return err
	}
	scripts := make([]compiler.Script, len(args))
	for i, path := range args {
		if scripts[i], err = a.readTariff(path); err != nil {
			return err
		}
	}
	billing, err := compiler.Bill(scripts, compiler.BillOptions{Load: load, Rating: f.rating, Set: *f.set, Root: a.root})
	if err != nil {
		return err
	}
	a.inputs = append(a.inputs, billing.Files...)
	a.show(billing.Diagnostics)
	for _, data := range billing.Data {
		a.say(strings.Replace(data.Name, "building.load.electricity", "load", 1) + ": " + data.Value + "\n")
	}
	return a.writeReports(f.outputs, textOrJSON(f.json), func(w io.Writer, format report.Format) error {
		return report.Bills(w, format, &billing.Billing)
	})
}

// loadExpression returns --load as an expression of the language.
func (f *billFlags) loadExpression() (string, error) {
	_, err := os.Stat(f.load)
	if err == nil || slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx"}, strings.ToLower(filepath.Ext(f.load))) {
		if err != nil {
			return "", cannotRead(f.load, err)
		}
		if strings.Contains(f.load+f.column+f.timeColumn, `"`) {
			return "", misuse("the names of the load's file and columns cannot hold a double quote")
		}
		return fmt.Sprintf(`csv("%s", "%s", "%s") %s`, f.load, f.column, f.timeColumn, f.unit), nil
	}
	if f.column+f.timeColumn+f.unit != "" {
		return "", misuse("--column, --time-column and --unit go with a file, and there is no file " + f.load)
	}
	if strings.Count(f.load, ",") == 11 && !strings.ContainsAny(f.load, "[(") {
		return "[" + f.load + "]", nil
	}
	return f.load, nil
}

// readTariff reads a script, or a URDB record as one.
func (a *app) readTariff(path string) (compiler.Script, error) {
	if !strings.EqualFold(filepath.Ext(path), ".json") {
		return a.readScript(path)
	}
	return a.importRecord(path)
}
