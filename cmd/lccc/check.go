package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"lccc/compiler"
)

var checkCommand = command{
	name:         "check",
	summary:      "check scripts without solving, and say how their data files were understood",
	usage:        "lccc check FILE... [flags]",
	examples:     "lccc check house.lcc",
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		set := setFlag(flags)
		return func(_ context.Context, a *app, args []string) error {
			if len(args) == 0 {
				return misuse("a file is needed")
			}
			if err := checkSettings(*set); err != nil {
				return err
			}
			return a.forEach(args, func(script compiler.Script) error {
				findings := compiler.Check(script.Name, script.Text, compiler.Options{Set: *set, Root: a.root})
				if findings.Diagnostics.HasErrors() {
					return findings.Diagnostics
				}
				a.show(findings.Diagnostics)
				return a.print(summary(script.Name, findings))
			})
		}
	},
}

// forEach works on each script in turn. One that is bad does not stop the rest.
func (a *app) forEach(paths []string, work func(compiler.Script) error) error {
	worst := exitDone
	for _, path := range paths {
		script, err := a.readScript(path)
		if err == nil {
			err = work(script)
		}
		worst = max(worst, a.finish(err))
	}
	return exitWith(worst)
}

func summary(name string, f compiler.Findings) string {
	var text strings.Builder
	for _, data := range f.Data {
		fmt.Fprintf(&text, "%s: %s\n", data.Name, data.Value)
	}
	text.WriteString(name + ": ok")
	if m := f.Model; m != nil {
		integers := 0
		for _, v := range m.Vars {
			if v.Integer {
				integers++
			}
		}
		fmt.Fprintf(&text, "; %d steps, %d variables (%d integer), %d rows", f.Steps, len(m.Vars), integers, len(m.Rows))
	}
	return text.String() + "\n"
}
