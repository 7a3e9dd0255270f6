package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"lccc/cmd/lccc/internal/output"
	"lccc/compiler"
)

var importCommand = command{
	name:     "import",
	summary:  "turn an OpenEI URDB tariff into a script",
	usage:    "lccc import RECORD.json [flags]",
	examples: "lccc import rate.json -o rate.lcc",
	setup: func(flags *pflag.FlagSet) action {
		target := flags.StringP("output", "o", "-", "write the script to `FILE`, which must not exist yet")
		return func(_ context.Context, a *app, args []string) error {
			path, err := oneFile(args)
			if err != nil {
				return err
			}
			script, err := a.importRecord(path)
			if err != nil {
				return err
			}
			return a.create(*target, string(script.Text))
		}
	},
}

func (a *app) importRecord(path string) (compiler.Script, error) {
	record, err := a.readScript(path)
	if err != nil {
		return record, err
	}
	text, warnings, err := compiler.ImportURDB(record.Name, record.Text)
	for _, warning := range warnings {
		a.say("lccc: warning: " + warning + "\n")
	}
	return compiler.Script{Name: record.Name + " (as imported)", Text: []byte(text)}, err
}

// create writes a script that users go on to edit, and so never over a file.
func (a *app) create(path, text string) error {
	if path == "-" {
		return a.print(text)
	}
	if err := output.CheckNew(path); err != nil {
		return err
	}
	return a.write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
