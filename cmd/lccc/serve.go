package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"

	"github.com/spf13/pflag"

	"lccc/backends"
	"lccc/cmd/lccc/internal/serve"
	"lccc/compiler"
	"lccc/compiler/plan"
)

var serveCommand = command{
	name:         "serve",
	summary:      "show the report in the browser, with a slider for each param, and refresh it on each save",
	usage:        "lccc serve FILE [flags]",
	examples:     "lccc serve house.lcc\nlccc serve house.lcc --port 9000 --why-not",
	readsScripts: true,
	setup: func(flags *pflag.FlagSet) action {
		f := &serveFlags{}
		flags.Uint16Var(&f.port, "port", 8420, "listen on this `PORT` of 127.0.0.1; 0 picks a free one")
		flags.BoolVar(&f.noBrowser, "no-browser", false, "print the page's address, and do not open it")
		f.set = setFlag(flags)
		f.reasons.declare(flags)
		f.solver.declare(flags)
		return f.run
	},
}

type serveFlags struct {
	port      uint16
	noBrowser bool
	set       *[]string
	reasons   reasonFlags
	solver    solverFlags
}

func (f *serveFlags) run(ctx context.Context, a *app, args []string) error {
	path, err := oneFile(args)
	if err != nil {
		return err
	}
	if _, isModel := backends.FormatOf(path); isModel || path == "-" {
		return misuse("serve needs a script in a file, which it can watch for changes")
	}
	solver, limit, err := f.solver.check()
	if err = errors.Join(err, f.reasons.check(), checkSettings(*f.set)); err != nil {
		return err
	}
	if _, err := a.readScript(path); err != nil {
		return err
	}
	listener, err := serve.Listen(f.port)
	if err != nil {
		return err
	}
	a.interrupt()
	address := "http://" + listener.Addr().String() + "/"
	if err := a.print(fmt.Sprintf("%s is shown at %s\nPress Ctrl-C to stop.\n", path, address)); err != nil {
		return errors.Join(err, listener.Close())
	}
	if !f.noBrowser && isTerminal(a.stdout) {
		openBrowser(address)
	}
	return serve.Serve(ctx, listener, serve.Options{
		Path:    path,
		Set:     *f.set,
		Compile: func(set []string) (*compiler.Study, []string, error) { return a.recompile(path, set) },
		Solve: func(ctx context.Context, s *compiler.Study) (*plan.Plan, error) {
			ctx, done := f.solver.start(ctx, a, limit)
			defer done()
			return s.Solve(ctx, compiler.SolveOptions{
				Solver: solver, Gap: f.solver.gapFor(s), Hourly: reportsHours(s),
				Alternatives: f.reasons.alternatives, WhyNot: f.reasons.whyNot, Explain: f.reasons.explain,
			})
		},
	})
}

// recompile reads a study afresh. It also returns the files that the study
// depends on, even if it has errors, since saving one of them may mend it.
func (a *app) recompile(path string, set []string) (*compiler.Study, []string, error) {
	a.inputs = nil // nothing is written
	script, err := a.readScript(path)
	if err != nil {
		return nil, nil, err
	}
	options := compiler.Options{Set: set, Root: a.root}
	s, err := compiler.Compile(script.Name, script.Text, options)
	if err != nil {
		return nil, compiler.Check(script.Name, script.Text, options).Files, err
	}
	prepareHeapFor(s)
	return s, s.Files(), nil
}

// openBrowser may fail in silence, because the address has been printed.
func openBrowser(address string) {
	switch runtime.GOOS {
	case "darwin":
		_ = exec.Command("open", address).Start()
	case "windows":
		_ = exec.Command("rundll32", "url.dll,FileProtocolHandler", address).Start()
	default:
		_ = exec.Command("xdg-open", address).Start()
	}
}
