package main

import (
	"fmt"
	"math"
	"os"
)

const hourlyCases = "testdata/cases/hourly/"

// mathProgStudies have both a script and a MathProg model.
var mathProgStudies = []string{"three-sources", "heat-store"}

func (b *bench) compile([]string) error {
	t := newTable("Hourly studies: script to MPS",
		"Study", "lccc", "glpsol", "Speed-up", "lccc memory", "glpsol memory", "lccc / glpsol", "Target")
	for _, study := range mathProgStudies {
		lccc := b.compileJob(hourlyCases+study+".lcc", b.file("lccc.mps"))
		glpsol := b.translateJob(study, b.file("peer.mps"))
		b.race("compiling "+study, lccc, glpsol)
		speedUp, memory := glpsol.time().over(lccc.time()), lccc.memory().over(glpsol.memory())
		t.add(study, lccc.timeCell(), glpsol.timeCell(), speedUp.format(times),
			lccc.memoryCell(), glpsol.memoryCell(), memory.format(times), b.atMost(memory, 1))
	}
	fmt.Println(t)
	return nil
}

func (b *bench) hourly([]string) error {
	t := newTable("Hourly studies: script to proved optimum", "Study", "Program", "Time", "Memory", "lccc's speed-up", "Target")
	for _, study := range mathProgStudies {
		mps := b.file(study + ".mps")
		lccc := b.solveJob(hourlyCases + study + ".lcc")
		glpsol, cbc, highs := b.glpsolJob("--freemps", mps), b.cbcJob(mps), b.highsJob(mps)
		if glpsol.absent == skipped { // Nothing else translates MathProg.
			cbc.absent, highs.absent = skipped, skipped
		} else if err := b.translate(study, mps); err != nil {
			return err
		}
		b.raceToOptimum(study, lccc, glpsol, cbc, highs)

		t.add(study, lccc.name, lccc.timeCell(), lccc.memoryCell(), "", b.tally("≤ 200 MB", lccc.memory().atMost(200*megabyte)))
		add := func(peer *job, target float64) {
			speedUp := peer.time().over(lccc.time())
			t.add(study, peer.name, peer.timeCell(), peer.memoryCell(), speedUp.format(times), b.atLeast(speedUp, target))
		}
		// To beat the faster of these two by a factor is to beat both by it.
		add(glpsol, 20)
		add(cbc, 20)
		add(highs, 10)
	}
	fmt.Println(t)
	return nil
}

// translate writes the MathProg model of a study to a file that every peer reads.
func (b *bench) translate(study, mps string) error {
	j := b.translateJob(study, mps)
	if err := b.prepare(j.folder, j.args[0], j.args[1:]...); err != nil {
		return err
	}
	model, err := os.ReadFile(mps)
	if err != nil {
		return err
	}
	return os.WriteFile(mps, markFree(model), 0o644)
}

func (b *bench) scaling([]string) error {
	tenfold := []string{hourlyCases + "three-sources.lcc", "testdata/bench/many-sources.lcc", "testdata/bench/many-options.lcc"}
	growth := newGrowthTable("Compiling larger hourly studies")
	if err := b.addGrowth(growth, tenfold); err != nil {
		return err
	}
	fmt.Println(growth)

	t := newTable("Solving larger hourly studies", "Study", "Time", "Memory", "LCC")
	for _, script := range append(tenfold, "testdata/bench/everything.lcc") {
		lccc := b.solveJob(script)
		b.race(studyName(script), lccc)
		lcc := ""
		if lccc.optimum != nil {
			lcc = count(int(math.Round(*lccc.optimum)))
		}
		t.add(studyName(script), lccc.timeCell(), lccc.memoryCell(), lcc)
	}
	fmt.Println(t)
	return nil
}
