// Package process runs an outside program so that nothing of it outlives the call.
package process

import (
	"context"
	"errors"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// Job is one run of a program.
type Job struct {
	Path, Dir string
	Args      []string
	// Interrupt says that the program, on Ctrl-C, saves its work and ends.
	Interrupt bool
	// Grace is how long it has for that, or for ending by itself after a
	// deadline that it was told of.
	Grace time.Duration
	// Line is given each line of output, by one goroutine.
	Line func(string)
}

// ErrKilled says that the context ended and the program did not.
var ErrKilled = errors.New("killed")

// Run runs the job to its end.
func (j Job) Run(ctx context.Context) error {
	// On Linux the program dies with the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	output := &lineWriter{line: j.Line}
	cmd := exec.Command(j.Path, j.Args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = j.Dir, output, output
	cmd.WaitDelay = time.Second // for children of its own that hold the output open
	isolate(cmd)
	if err := cmd.Start(); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	err := j.wait(ctx, cmd, done)
	kill(cmd.Process)
	output.endLine()
	if errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	return err
}

func (j Job) wait(ctx context.Context, cmd *exec.Cmd, done <-chan error) error {
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	if j.Interrupt && interrupt(cmd.Process) || errors.Is(ctx.Err(), context.DeadlineExceeded) {
		select {
		case err := <-done:
			return err
		case <-time.After(j.Grace):
		}
	}
	kill(cmd.Process)
	if err := <-done; err == nil {
		return nil // it ended just in time
	}
	return ErrKilled
}

// lineWriter cuts output into lines, and keeps only the start of a long one.
type lineWriter struct {
	line    func(string)
	current []byte
}

func (w *lineWriter) Write(text []byte) (int, error) {
	const longest = 500
	for _, c := range text {
		if c == '\n' {
			w.endLine()
		} else if len(w.current) < longest {
			w.current = append(w.current, c)
		}
	}
	return len(text), nil
}

func (w *lineWriter) endLine() {
	if line := strings.TrimSpace(string(w.current)); line != "" {
		w.line(line)
	}
	w.current = w.current[:0]
}
