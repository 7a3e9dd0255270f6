// Bench times lccc beside other solvers, as whole processes, and prints each
// ratio beside its target. From the root of the repository:
//
//	go run ./cmd/bench [-limit TIME] [-runs N] [GROUP...]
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
	"strings"
	"time"
)

// A group is a set of measurements with a common subject.
type group struct {
	name, about  string
	run          func(b *bench, folders []string) error
	needsFolders bool
}

var groups = []group{
	{"estate", "estates against cbc, and compiling larger ones", (*bench).estate, false},
	{"compile", "hourly studies to MPS, against glpsol on MathProg", (*bench).compile, false},
	{"hourly", "hourly studies solved, against glpsol, cbc and HiGHS (slow)", (*bench).hourly, false},
	{"scaling", "hourly studies with more sources, more options and everything", (*bench).scaling, false},
	{"sweep", "sweeps of up to 100,000 points, against glpsol", (*bench).sweep, false},
	{"scripts", "the scripts in FOLDER, against cbc", (*bench).scripts, true},
	{"models", "the MPS files that FOLDER/optima.csv lists, against glpsol and cbc", (*bench).models, true},
}

// A request is a group to run, with the folders that were named after it.
type request struct {
	group   group
	folders []string
}

func main() {
	if isLauncher() {
		os.Exit(launch())
	}
	var s settings
	flag.DurationVar(&s.limit, "limit", 5*time.Minute, "stop a process after this `time`")
	flag.IntVar(&s.runs, "runs", 5, "run each process at least `n` times, unless it is slow")
	flag.Usage = usage
	flag.Parse()
	requests, err := parseRequests(flag.Args())
	if err == nil && (s.limit <= 0 || s.runs < 1) {
		err = errors.New("-limit and -runs must be above zero")
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "bench: %v\n\n", err)
		usage()
		os.Exit(2)
	}
	if err := run(s, requests); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func usage() {
	fmt.Fprint(os.Stderr, "Usage: go run ./cmd/bench [flags] [GROUP [FOLDER...]]...\n\n",
		"Groups (by default, all that need no folder):\n")
	for _, g := range groups {
		fmt.Fprintf(os.Stderr, "  %-8s %s\n", g.name, g.about)
	}
	fmt.Fprint(os.Stderr, "\nFlags:\n")
	flag.PrintDefaults()
}

func parseRequests(args []string) ([]request, error) {
	var requests []request
	if len(args) == 0 {
		for _, g := range groups {
			if !g.needsFolders {
				requests = append(requests, request{group: g})
			}
		}
	}
	for _, arg := range args {
		named := slices.IndexFunc(groups, func(g group) bool { return g.name == arg })
		last := len(requests) - 1
		switch {
		case named >= 0:
			requests = append(requests, request{group: groups[named]})
		case strings.HasPrefix(arg, "-"):
			return nil, fmt.Errorf("put %s before the groups", arg)
		case last < 0 || !requests[last].group.needsFolders:
			return nil, fmt.Errorf("%s is not a group", arg)
		case !isFolder(arg):
			return nil, fmt.Errorf("%s is neither a group nor a folder", arg)
		default:
			requests[last].folders = append(requests[last].folders, arg)
		}
	}
	for _, r := range requests {
		if r.group.needsFolders && len(r.folders) == 0 {
			return nil, fmt.Errorf("%s needs a folder after it", r.group.name)
		}
	}
	return requests, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func run(s settings, requests []request) (err error) {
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
	for _, r := range requests {
		if err := r.group.run(b, r.folders); err != nil {
			b.fault("%s: %v", r.group.name, err)
		}
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
	}
	return b.summarise()
}
