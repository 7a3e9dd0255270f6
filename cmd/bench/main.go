// Bench times lccc beside other solvers and beside an earlier lccc, as whole
// processes, and prints each ratio beside its target. From the root of the
// repository:
//
//	go run ./cmd/bench [flags] [GROUP...]
//
// docs/performance.md gives the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"time"
)

// A group is a set of measurements with a common subject.
type group struct {
	name, about string
	run         func(b *bench) error
}

var groups = []group{
	{"hourly", "two hourly studies, against glpsol, cbc and HiGHS", (*bench).hourly},
	{"stages", "plans in stages against cbc, and with more stages", (*bench).stages},
	{"mass", "a building with mass, against the same without", (*bench).mass},
	{"stock", "stocks of 20, 200 and 2,000 sites, against cbc", (*bench).stock},
	{"sweep", "sweeps, against single solves", (*bench).sweep},
	{"baseline", "the hourly studies, hard.lcc and any -studies, against an earlier lccc", (*bench).againstBaseline},
	{"models", "the model files in -models, against the fastest of glpsol, cbc and HiGHS", (*bench).modelFiles},
}

func main() {
	if isLauncher() {
		os.Exit(launch())
	}
	var s settings
	flag.DurationVar(&s.limit, "limit", 5*time.Minute, "stop another solver after this `time`")
	flag.IntVar(&s.runs, "runs", 5, "run each process at least `n` times, unless it is slow")
	flag.StringVar(&s.baseline, "baseline", "9f03d83", "the earlier lccc: a program's `file`, or a commit to build")
	flag.StringVar(&s.studies, "studies", "", "a `folder` of scripts for the group baseline")
	flag.StringVar(&s.models, "models", "", "a `folder` of MPS files, which its optima.csv lists")
	flag.Usage = usage
	flag.Parse()
	chosen, err := s.choose(flag.Args())
	if err != nil {
		fmt.Fprintf(os.Stderr, "bench: %v\n\n", err)
		usage()
		os.Exit(2)
	}
	if err := run(s, chosen); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func usage() {
	fmt.Fprint(os.Stderr, "Usage: go run ./cmd/bench [flags] [GROUP...]\n\nGroups (by default, all):\n")
	for _, g := range groups {
		fmt.Fprintf(os.Stderr, "  %-9s %s\n", g.name, g.about)
	}
	fmt.Fprint(os.Stderr, "\nFlags:\n")
	flag.PrintDefaults()
}

// choose checks the settings and returns the named groups, or all that can run.
func (s settings) choose(names []string) ([]group, error) {
	if s.limit <= 0 || s.runs < 1 {
		return nil, errors.New("-limit and -runs must be above zero")
	}
	for _, folder := range []string{s.studies, s.models} {
		if info, err := os.Stat(folder); folder != "" && (err != nil || !info.IsDir()) {
			return nil, fmt.Errorf("%s is not a folder", folder)
		}
	}
	lacksFolder := func(g group) bool { return g.name == "models" && s.models == "" }
	if len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(groups), lacksFolder), nil
	}
	var chosen []group
	for _, name := range names {
		at := slices.IndexFunc(groups, func(g group) bool { return g.name == name })
		if at < 0 {
			return nil, fmt.Errorf("%s is not a group; flags come before the groups", name)
		}
		if lacksFolder(groups[at]) {
			return nil, errors.New("the group models needs -models FOLDER")
		}
		chosen = append(chosen, groups[at])
	}
	return chosen, nil
}

func run(s settings, chosen []group) (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	scratch, err := os.MkdirTemp("", "lccc-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	b := &bench{settings: s, ctx: ctx, scratch: scratch}
	if err := b.buildLccc(); err != nil {
		return err
	}
	fmt.Printf("%s\n\n", b.describeMachine())
	for _, g := range chosen {
		b.rows = nil
		if err := g.run(b); err != nil {
			b.fault("%s: %v", g.name, err)
		}
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		fmt.Printf("### %s\n\n%s\n", g.name, markdown(b.rows))
	}
	return b.summarise()
}
