package main

import (
	"fmt"
	"os"
	"path/filepath"

	"lccc/cmd/internal/build"
)

// correctedOptimum is how far an earlier lccc's optimum may lie from today's
// on a user's study. Corrections, such as to the yield of panels, change the model.
const correctedOptimum = 0.02

func (b *bench) againstBaseline() error {
	program, err := b.baselineProgram()
	if err != nil {
		return err
	}
	race := func(script string, tolerance float64) (time, memory comparison) {
		name, now, before := filepath.Base(script), b.solveJob(script), b.solveJob(script)
		before.name, before.args[0] = "lccc "+filepath.Base(b.baseline), program
		before.tolerance = tolerance
		b.raceToOptimum(name, now, before)
		return timeAgainst(name, now, before), memoryAgainst(name, now, before)
	}
	for _, study := range mathProgStudies {
		time, _ := race(hourlyCases+study+".lcc", sameOptimum)
		b.atMost(time, 1.25)
	}
	hard, _ := race(benchStudies+"hard.lcc", sameOptimum)
	b.faster(hard, 10)
	if b.studies == "" {
		return nil
	}

	scripts, err := scriptsIn(b.studies)
	if err != nil {
		return err
	}
	total := comparison{subject: fmt.Sprintf("%d studies, in all", len(scripts)), against: hard.against, unit: seconds}
	var durations, memories []comparison
	for _, script := range scripts {
		time, memory := race(script, correctedOptimum)
		total.own, total.other = total.own.plus(time.own), total.other.plus(time.other)
		durations, memories = append(durations, time), append(memories, memory)
	}
	b.faster(total, 3)
	for _, c := range []comparison{worst(durations), worst(memories)} {
		c.subject = "the worst of them (" + c.subject + ")"
		b.atMost(c, 1)
	}
	return nil
}

// baselineProgram returns the path of the earlier lccc, which it builds in a
// clone of the repository unless the flag names a file.
func (b *bench) baselineProgram() (string, error) {
	if _, err := os.Stat(b.baseline); err == nil {
		return filepath.Abs(b.baseline)
	}
	clone, program := b.file("baseline"), b.file("baseline-"+build.Host().Executable())
	if err := b.prepare("", "git", "clone", "--quiet", "--no-checkout", ".", clone); err != nil {
		return "", err
	}
	if err := b.prepare(clone, "git", "checkout", "--quiet", "--detach", b.baseline); err != nil {
		return "", fmt.Errorf("-baseline %s is neither a file nor a commit: %w", b.baseline, err)
	}
	return program, build.Binary(b.ctx, clone, program, "baseline", build.Host())
}
