package main

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

const (
	highsVersion = "1.15.4"
	// At its defaults HiGHS stops within this gap.
	highsGap = 1e-4
)

//go:embed highs.cjs
var highsScript []byte

// solveJob has lccc solve a script or a model file.
func (b *bench) solveJob(path string, flags ...string) *job {
	return &job{name: "lccc", args: append([]string{b.lccc, "solve", path, "--json"}, flags...), read: readLccc}
}

// export writes a script's model for the peers, and returns its path.
func (b *bench) export(script string) (string, error) {
	mps := b.file("exported.mps")
	return mps, b.prepare("", b.lccc, script, "-o", mps)
}

// peerJob is a job for another program, skipped where that is missing.
func (b *bench) peerJob(read func([]byte) (float64, error), args ...string) *job {
	j := &job{name: args[0], args: args, read: read, isPeer: true}
	if !b.has(args[0]) {
		j.absent = skipped
	}
	return j
}

func (b *bench) glpsolJob(format, mps string) *job {
	return b.peerJob(readGlpsol, "glpsol", format, mps)
}

func (b *bench) cbcJob(mps string, options ...string) *job {
	return b.peerJob(readCbc, slices.Concat([]string{"cbc", mps}, options, []string{"solve"})...)
}

func (b *bench) highsJob(mps string) *job {
	script, err := b.installHighs()
	if err != nil {
		b.skip(fmt.Sprintf("HiGHS could not be installed: %v", err))
		return &job{name: "HiGHS", absent: skipped}
	}
	j := b.peerJob(readHighs, "node", script, mps)
	j.name, j.tolerance = "HiGHS", highsGap
	return j
}

// installHighs puts npm's highs in the user's cache, unless it is there, and
// returns the path of the script that runs it.
func (b *bench) installHighs() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = b.scratch
	}
	folder := filepath.Join(cache, "lccc", "highs-"+highsVersion)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", err
	}
	// The script is written last, so that it marks a whole installation.
	script := filepath.Join(folder, "solve.cjs")
	if _, err := os.Stat(script); err != nil {
		err := b.prepare(folder, "npm", "install", "--prefix", ".", "--ignore-scripts", "--no-audit", "--no-fund",
			"highs@"+highsVersion)
		if err != nil {
			return "", err
		}
	}
	return script, os.WriteFile(script, highsScript, 0o644)
}
