package main

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"lccc/cmd/lccc/internal/output"
	"lccc/compiler"
	"lccc/lang"
)

var fmtCommand = command{
	name:         "fmt",
	summary:      "lay scripts out in the one canonical way",
	usage:        "lccc fmt [FILE...] [flags]    with no FILE, standard input",
	examples:     "lccc fmt house.lcc\nlccc fmt -w house.lcc\nlccc fmt --check house.lcc",
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		f := &fmtFlags{}
		flags.BoolVarP(&f.write, "write", "w", false, "rewrite the files")
		flags.BoolVar(&f.check, "check", false, "list the files that would change, and exit 1 if there are any")
		return f.run
	},
}

type fmtFlags struct{ write, check bool }

func (f *fmtFlags) run(_ context.Context, a *app, args []string) error {
	if len(args) == 0 {
		args = []string{"-"}
	}
	switch {
	case f.write && f.check:
		return misuse("-w and --check do not go together")
	case f.write && slices.Contains(args, "-"):
		return misuse("-w needs files to rewrite")
	case f.write:
		a.interrupt()
	}
	return a.forEach(args, func(script compiler.Script) error { return f.format(a, script) })
}

func (f *fmtFlags) format(a *app, script compiler.Script) error {
	source, problems := lang.Decode(script.Name, script.Text)
	if problems.HasErrors() {
		return problems
	}
	text, more := lang.Format(source, compiler.Vocabulary())
	if problems = append(problems, more...); problems.HasErrors() {
		return problems
	}
	a.show(problems)
	switch {
	case !f.write && !f.check:
		return a.print(text)
	case text == string(script.Text):
		return nil
	case f.write:
		return output.Write(script.Name, nil, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
	}
	if err := a.print(script.Name + "\n"); err != nil {
		return err
	}
	return exitWith(exitInput)
}
