package main

import "slices"

// At its defaults HiGHS stops within this gap.
const highsGap = 1e-4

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
	j := b.peerJob(readHighs, "highs", mps)
	// HiGHS leaves a log file in its working folder.
	j.name, j.folder, j.tolerance = "HiGHS", b.scratch, highsGap
	return j
}
