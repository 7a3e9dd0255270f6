package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"lccc/cmd/internal/build"
)

// settings are the user's flags.
type settings struct {
	limit           time.Duration
	runs            int
	baseline        string // a program or a commit
	studies, models string // folders
}

// A bench is one run of the benchmark.
type bench struct {
	settings
	ctx     context.Context
	scratch string // a folder for this run's files
	lccc    string // the path of the binary

	rows    [][]string // of the group that is running
	met     int
	unmet   []string // the other targets, each with its verdict
	skipped []string // peers that are missing
	faults  []string // failed runs and wrong answers
}

func (b *bench) buildLccc() error {
	root, err := build.Root()
	if err != nil {
		return err
	}
	b.lccc = b.file(build.Host().Executable())
	return build.Binary(b.ctx, root, b.lccc, "benchmark", build.Host())
}

// file returns the path of a scratch file.
func (b *bench) file(name string) string {
	return filepath.Join(b.scratch, name)
}

// prepare runs a program without timing it.
func (b *bench) prepare(folder, program string, args ...string) error {
	cmd := exec.CommandContext(b.ctx, program, args...)
	cmd.Dir = folder
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w: %s", cmd, err, lastLine(output))
	}
	return nil
}

func lastLine(output []byte) string {
	text := strings.TrimSpace(string(output))
	return text[strings.LastIndexByte(text, '\n')+1:]
}

// has reports whether a program is installed, and notes it if not.
func (b *bench) has(program string) bool {
	_, err := exec.LookPath(program)
	if err != nil {
		b.skip(program + " is not installed")
	}
	return err == nil
}

func (b *bench) skip(reason string) {
	if !slices.Contains(b.skipped, reason) {
		b.skipped = append(b.skipped, reason)
	}
}

func (b *bench) fault(format string, args ...any) {
	b.faults = append(b.faults, fmt.Sprintf(format, args...))
}

// describeMachine returns a line on the hardware and the peers' versions.
func (b *bench) describeMachine() string {
	machine := fmt.Sprintf("%s/%s, %d cores", runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	cpus, _ := os.ReadFile("/proc/cpuinfo") // Linux alone has it.
	if name := lastMatch(`model name\s*: (.*)`, cpus); name != "" {
		machine += " (" + name + ")"
	}
	versions := []string{runtime.Version()}
	for _, p := range []struct{ program, flag string }{{"glpsol", "--version"}, {"cbc", "-quit"}, {"highs", "--version"}} {
		output, _ := exec.CommandContext(b.ctx, p.program, p.flag).Output() // A missing peer is noted where it is needed.
		if version := regexp.MustCompile(`\d+(\.\d+)+`).Find(output); version != nil {
			versions = append(versions, p.program+" "+string(version))
		}
	}
	return fmt.Sprintf("Measured on %s, with %s. Other solvers were stopped after %v.", machine, strings.Join(versions, ", "), b.limit)
}

// summarise prints the tally. A short target is a finding, and no error.
func (b *bench) summarise() error {
	fmt.Printf("%d of %d targets are met.\n", b.met, b.met+len(b.unmet))
	for _, target := range b.unmet {
		fmt.Println("-", target)
	}
	for _, reason := range b.skipped {
		fmt.Printf("\nSkipped: %s.\n", reason)
	}
	if len(b.faults) > 0 {
		return fmt.Errorf("not every run succeeded:\n  %s", strings.Join(b.faults, "\n  "))
	}
	return nil
}
