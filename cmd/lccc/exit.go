package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"lccc/compiler"
	"lccc/compiler/plan"
	"lccc/lang/diag"
)

// The exit codes.
const (
	exitDone    = 0
	exitInput   = 1
	exitUsage   = 2
	exitNoPlan  = 3
	exitStopped = 4
	exitFault   = 5
)

// exitWith ends the program with a code, where all has already been said.
type exitWith int

func (e exitWith) Error() string { return fmt.Sprintf("exit %d", int(e)) }

// exitFor returns the ending that goes with a status, or nil.
func exitFor(status plan.Status) error {
	switch status {
	case plan.Infeasible, plan.Unbounded:
		return exitWith(exitNoPlan)
	case plan.Stopped:
		return exitWith(exitStopped)
	default:
		return nil
	}
}

// usageError is a fault in the command line itself.
type usageError struct{ command, message string }

func (e usageError) Error() string { return e.message }

func misuse(message string) error { return usageError{message: message} }

// finish shows an error, and returns the exit code for it.
func (a *app) finish(err error) int {
	var (
		code     exitWith
		usage    usageError
		noPlan   *compiler.NoPlanError
		problems diag.List
	)
	switch {
	case err == nil:
		return exitDone
	case errors.As(err, &code):
		return int(code)
	case errors.As(err, &usage):
		a.say(fmt.Sprintf("lccc: %s\nsee: lccc help %s\n", usage.message, usage.command))
		return exitUsage
	case errors.As(err, &noPlan):
		a.show(noPlan.Diagnostics)
		return a.finish(exitFor(noPlan.Status))
	case errors.As(err, &problems):
		a.show(problems)
		return exitInput
	case errors.Is(err, compiler.ErrFault):
		a.say("lccc: " + err.Error() + "\nThis is a fault in lccc, not in your study, so no result is shown. Please report it with the script.\n")
		return exitFault
	}
	a.say(located(err.Error()) + "\n")
	return exitInput
}

// located leaves a message that starts "file:line:" as it is, for editors to
// follow, and says whose any other is.
func located(message string) string {
	for i := 1; i+1 < len(message) && message[i] != ' '; i++ {
		if message[i] == ':' && message[i+1] >= '0' && message[i+1] <= '9' {
			return message
		}
	}
	return "lccc: " + message
}

// show writes diagnostics, in colour on a terminal.
func (a *app) show(problems diag.List) {
	if len(problems) > 0 {
		a.say(problems.Render(isTerminal(a.stderr) && os.Getenv("NO_COLOR") == ""))
	}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}
