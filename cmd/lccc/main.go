// Command lccc compiles building-retrofit studies, and finds the plan with the
// lowest life-cycle cost.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/spf13/pflag"

	"lccc/cmd/lccc/internal/output"
)

// command is one of lccc's commands.
type command struct {
	name     string
	summary  string
	usage    string
	examples string
	// readsScripts gives the command the flag --root.
	readsScripts bool
	// setup declares the flags, and returns what runs once they are parsed.
	setup func(flags *pflag.FlagSet) action
}

// declare declares all of the command's flags.
func (c command) declare(flags *pflag.FlagSet, root *string) action {
	act := c.setup(flags)
	if c.readsScripts {
		flags.StringVar(root, "root", "", "let scripts read only files in the folder `DIR`")
	}
	return act
}

type action func(ctx context.Context, a *app, args []string) error

func commands() []command {
	return []command{solveCommand, checkCommand, sweepCommand, billCommand, fitCommand, serveCommand, initCommand, stdCommand, importCommand, fmtCommand, lspCommand}
}

// app is what a command talks to.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	root           string   // the only folder that scripts may read, or ""
	inputs         []string // files that have been read, and must not be written
	// patient is set while an outside solver may be running, which must be
	// ended and cleared up after rather than left behind.
	patient atomic.Bool
	// interrupt starts the watch for Ctrl-C. Until then it ends the program at
	// once, as it should while nothing is at stake.
	interrupt func()
}

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	a.interrupt = sync.OnceFunc(func() { a.watchSignals(cancel) })
	defer a.exitOnPanic()
	return a.finish(a.dispatch(ctx, args))
}

// exitOnPanic is deferred at the top of a goroutine that has no caller to tell.
func (a *app) exitOnPanic() {
	if cause := recover(); cause != nil {
		output.Abandon()
		a.say(fmt.Sprintf("lccc: internal fault: %v\n%s", cause, debug.Stack()))
		os.Exit(exitFault)
	}
}

// watchSignals lets the first Ctrl-C stop the work and keep what it has found,
// and the second end the program.
func (a *app) watchSignals(cancel func()) {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		defer a.exitOnPanic()
		<-signals
		cancel()
		for range signals {
			if !a.patient.Load() {
				output.Abandon()
				os.Exit(exitStopped)
			}
		}
	}()
}

func (a *app) dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		a.say(overview())
		return exitWith(exitUsage)
	}
	switch args[0] {
	case "--version", "-V", "version":
		return a.print("lccc " + versionText() + "\n")
	case "--help", "-h", "help":
		return a.help(args[1:])
	}
	c := solveCommand
	if at := slices.IndexFunc(commands(), func(c command) bool { return c.name == args[0] }); at >= 0 {
		c, args = commands()[at], args[1:]
	} else if err := misspeltCommand(args[0]); err != nil {
		return err
	}
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := c.declare(flags, &a.root)
	switch err := flags.Parse(args); {
	case errors.Is(err, pflag.ErrHelp):
		return a.print(c.help())
	case err != nil:
		return usageError{c.name, flagProblem(err, flags)}
	}
	if flags.Changed("root") {
		if err := checkRoot(a.root); err != nil {
			return usageError{c.name, err.Error()}
		}
	}
	err := act(ctx, a, flags.Args())
	if misuse := (usageError{}); errors.As(err, &misuse) {
		return usageError{c.name, misuse.message}
	}
	return err
}

// print writes a result.
func (a *app) print(text string) error {
	_, err := io.WriteString(a.stdout, text)
	return err
}

// say writes to standard error. If that fails there is nowhere left to say so.
func (a *app) say(text string) { _, _ = io.WriteString(a.stderr, text) }
