package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"time"
)

// On Linux a child's peak memory starts at its parent's, and the benchmark
// holds whole model files. So each measurement is made by a launcher: a new
// copy of this program, which has used next to no memory. It finds its order
// in this environment variable, and prints a sample.
const orderVariable = "LCCC_BENCH_ORDER"

// An order tells a launcher what to run.
type order struct {
	Args   []string
	Folder string
	Output string // the file for standard output
	Times  int    // runs, one after the other
	Limit  time.Duration
}

// A sample is the measurement of one order.
type sample struct {
	Wall    time.Duration
	Peak    float64 // bytes; 0 if the system does not tell
	Stopped bool    // by the limit
}

// measure has a launcher carry out an order.
func measure(ctx context.Context, o order) (sample, error) {
	self, err := os.Executable()
	if err != nil {
		return sample{}, err
	}
	encoded, err := json.Marshal(o)
	if err != nil {
		return sample{}, err
	}
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, self)
	// A launcher that is killed would leave its child running.
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.Env = append(os.Environ(), orderVariable+"="+string(encoded))
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		return sample{}, errors.New(cmp.Or(strings.TrimSpace(stderr.String()), err.Error()))
	}
	var s sample
	err = json.Unmarshal(output, &s)
	return s, err
}

func isLauncher() bool {
	return os.Getenv(orderVariable) != ""
}

// launch is a launcher's main function. It returns the exit code.
func launch() int {
	var o order
	var s sample
	err := json.Unmarshal([]byte(os.Getenv(orderVariable)), &o)
	if err == nil {
		s, err = o.carryOut()
	}
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(s)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return 0
}

func (o order) carryOut() (s sample, err error) {
	output, err := os.Create(o.Output)
	if err != nil {
		return s, err
	}
	defer func() { err = errors.Join(err, output.Close()) }()
	// Go probes the kernel on its first use of a process. That must not be timed.
	if _, err := os.FindProcess(os.Getpid()); err != nil {
		return s, err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	ctx, cancel := context.WithTimeout(ctx, o.Limit)
	defer cancel()
	for range o.Times {
		cmd := exec.CommandContext(ctx, o.Args[0], o.Args[1:]...)
		cmd.Dir, cmd.Stdout, cmd.Stderr = o.Folder, output, os.Stderr
		start := time.Now()
		err := cmd.Run()
		s.Wall += time.Since(start)
		if cmd.ProcessState != nil {
			s.Peak = max(s.Peak, peakMemory(cmd.ProcessState))
		}
		if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
			s.Stopped = true
			return s, nil
		}
		if err != nil {
			return s, err
		}
	}
	return s, nil
}
